use std::sync::atomic::{AtomicU32, Ordering};

use glam::{ivec2, vec3};

use super::*;
use crate::algo::rays::Stream;

/// Neither side is a whole number of tiles.
const SIZE: UVec2 = uvec2(37, 21);

fn pixels() -> impl Iterator<Item = IVec2> {
    (0..SIZE.y as i32).flat_map(|y| (0..SIZE.x as i32).map(move |x| ivec2(x, y)))
}

fn noise(pixel: IVec2, sample: u32) -> Vec3 {
    let mut stream = Stream::independent(1, pixel, sample);
    stream.pair().extend(stream.number())
}

fn finished(mut film: Film, pass: Duration) -> Film {
    while film.progress() < 1.0 {
        let next = film.exposed_for(pass, &Cancel::default(), &noise);
        assert!(next.progress() > film.progress());
        film = next;
    }
    film
}

fn assert_replays(film: &Film, samples: u32) {
    assert_eq!(film.samples_taken(), samples);
    for pixel in pixels() {
        let sum = (0..samples).fold(Vec3::ZERO, |sum, sample| sum + noise(pixel, sample));
        assert_eq!(film.light(pixel), sum / samples as f32);
    }
}

#[test]
fn a_pixel_replays_whatever_the_threads_and_the_clock() {
    let films = [(1, Duration::ZERO, 3), (1, LATER_PASS, 21), (3, Duration::from_micros(200), 21)];
    let [_, one, three] = films.map(|(threads, pass, samples)| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let film = pool.install(|| finished(Film::new(SIZE, samples), pass));
        assert_replays(&film, samples);
        (film.picture(), film.mean())
    });
    assert_eq!(one, three);
    assert!(one.1.abs_diff_eq(DVec3::splat(0.5), 0.01));
}

#[test]
fn the_picture_is_whole_after_one_sample_and_always_shows_the_light() {
    let (mut film, place) = (Film::new(SIZE, 2), |pixel: IVec2, _| pixel.as_vec2().extend(1.0));
    for pass in 0..1600 {
        film = film.exposed_for(Duration::ZERO, &Cancel::default(), &place);
        if pass < 30 || pass % 100 == 0 {
            let bytes = |light: Vec3| [light.x as u8, light.y as u8, light.z as u8, 255];
            let picture = film.developed(bytes);
            assert!(pixels().all(|at| film.light(at).z == 1.0 && picture.get(at) == Some(bytes(film.light(at)))));
        }
    }
    assert!(pixels().all(|pixel| film.light(pixel) == place(pixel, 0)));
    assert_eq!(film.mean(), DVec3::new(18.0, 10.0, 1.0));
}

#[test]
fn dear_samples_and_cancelling_end_a_pass() {
    let (taken, cancel, threads) = (AtomicU32::new(0), Cancel::default(), rayon::current_num_threads() as u32);
    let film = Film::new(UVec2::splat(4096), 4).exposed(&cancel, |_, _| {
        taken.fetch_add(1, Ordering::Relaxed);
        std::thread::sleep(Duration::from_millis(4));
        Vec3::ONE
    });
    assert!(taken.swap(0, Ordering::Relaxed) <= 5 * threads);
    assert_eq!(film.light(IVec2::splat(4095)), Vec3::ONE);
    film.exposed(&cancel, |_, _| {
        cancel.cancel();
        Vec3::splat(taken.fetch_add(1, Ordering::Relaxed) as f32)
    });
    assert!(taken.into_inner() <= 2 * threads);
}

#[test]
fn changing_the_samples_keeps_what_it_can() {
    let film = finished(Film::new(SIZE, 4), LATER_PASS);
    assert_eq!(film.with_samples(8).progress(), 0.5);
    assert_replays(&finished(film.with_samples(8), LATER_PASS), 8);
    assert_replays(&finished(film.with_samples(3), LATER_PASS), 3);
    let ahead = film.with_samples(8).exposed_for(Duration::ZERO, &Cancel::default(), &noise);
    assert_replays(&finished(ahead.with_samples(4), LATER_PASS), 4);
}

#[test]
fn odd_samples_and_sizes_do_no_harm() {
    let samples = [vec3(f32::NAN, 1.0, 1.0), Vec3::INFINITY, vec3(2.0, f32::MAX, -1.0), vec3(2.0, f32::MAX, -1.0)];
    let mut film = Film::new(UVec2::ONE, 4);
    while film.progress() < 1.0 {
        film = film.exposed(&Cancel::default(), |_, sample| samples[sample as usize]);
    }
    assert_eq!(film.light(IVec2::ZERO), vec3(1.0, f32::MAX, -0.5));
    assert_eq!(film.picture().color, [[255, 255, 0, 255]]);
    assert_eq!(film.light(IVec2::NEG_ONE), Vec3::ZERO);

    let empty = Film::new(uvec2(0, 5), 0).exposed(&Cancel::default(), noise);
    assert_eq!((empty.progress(), empty.mean(), empty.picture().color.len()), (1.0, DVec3::ZERO, 0));
}
