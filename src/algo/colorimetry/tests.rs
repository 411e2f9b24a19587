use glam::{dvec2, dvec3};

use super::*;
use crate::framebuffer::color::encode;
use crate::random::Random;

const CARD: Spectrum = [1.0; SAMPLES];

#[test]
fn standard_lights_have_their_published_chromaticities() {
    let known = [
        (CARD, DVec2::splat(1.0 / 3.0)),
        (daylight(), dvec2(0.3127, 0.329)),
        (black_body(2856.0), dvec2(0.4476, 0.4074)),
    ];
    for (light, xy) in known {
        assert!(see(&light, &CARD, &mut Silent).xy.unwrap().abs_diff_eq(xy, 1e-4), "{xy}");
    }
}

#[test]
fn srgb_luminance_has_its_published_weights() {
    assert!(xyz_from_rgb(SRGB).row(1).abs_diff_eq(dvec3(0.2126, 0.7152, 0.0722), 5e-5));
    assert!(srgb_from_xyz(xyz_from_xyy(dvec2(0.64, 0.33), 0.2126)).abs_diff_eq(DVec3::X, 1e-3));
}

#[test]
fn half_grey_in_daylight_is_188() {
    let seen = see(&daylight(), &[0.501; SAMPLES], &mut Silent);
    assert_eq!(send(srgb_from_xyz(seen.xyz), encode, &mut Silent).bytes, DVec3::splat(188.0));
}

#[test]
fn the_cones_peak_near_565_540_and_445_nanometres() {
    for (cone, nm) in [565.0, 540.0, 445.0].into_iter().enumerate() {
        let peak = (0..SAMPLES).find(|&i| lms_from_xyz(matching(i))[cone] > 1.0 - 1e-9).unwrap();
        assert!((wavelength(peak) - nm).abs() <= 5.0);
    }
}

#[test]
fn metamers_are_real_surfaces_that_match_only_under_their_light() {
    let mut random = Random::new(1);
    for _ in 0..50 {
        let surface = through(&[(); 9].map(|()| random.number(0.1, 0.9)));
        let twin = metamer(&surface, &daylight(), random.number(70.0, 100.0));
        let gap = |light| xyz_of(&product(&light, &surface)).distance(xyz_of(&product(&light, &twin)));
        assert!(twin.iter().all(|r| (-1e-12..=1.0 + 1e-12).contains(r)));
        assert!(gap(daylight()) < 1e-9 && gap(lines(&[450.0, 540.0, 610.0])) > 0.01);
    }
}

#[test]
fn multiplying_rgb_is_right_in_daylight() {
    let (surface, matrix) = (through(&[0.1, 0.8, 0.3]), xyz_from_rgb(SRGB).inverse());
    let right = matrix * see(&daylight(), &surface, &mut Silent).xyz;
    assert!(multiply_rgb(&daylight(), &surface, matrix).abs_diff_eq(right, 1e-3));
}

#[test]
fn hsv_names_the_usual_colours_and_loses_nothing() {
    assert_eq!(hsv_from_rgb(dvec3(1.0, 0.5, 0.0)), dvec3(30.0, 1.0, 1.0));
    assert_eq!(hsv_from_rgb(dvec3(0.5, 0.25, 0.5)), dvec3(300.0, 0.5, 0.5));
    let mut random = Random::new(2);
    for _ in 0..200 {
        let rgb = DVec3::from([(); 3].map(|()| random.number(0.0, 1.0)));
        assert!(rgb_from_hsv(hsv_from_rgb(rgb)).abs_diff_eq(rgb, 1e-12));
    }
}
