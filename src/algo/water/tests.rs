use super::*;
use crate::random::Random;
use crate::trace::Trace;

fn rules(courant: f64) -> Rules {
    Rules { courant, damping: 0.0, mirror: 1.0, inertia: 1.0 }
}

fn run(pond: &mut Pond, rules: Rules, ticks: usize) -> Vec<Event> {
    let mut trace = Trace::default();
    (0..ticks).for_each(|_| pond.tick(&rules, &[], IVec2::ZERO, 1e6, &mut trace));
    trace.events().to_vec()
}

fn rough(cells: usize, seed: u64) -> Pond {
    let (mut pond, mut random) = (Pond::still(cells), Random::new(seed));
    pond.height.fill_with(|| random.number(-1.0, 1.0));
    pond
}

#[test]
fn from_rest_reflecting_walls_keep_the_volume() {
    for seed in 0..20 {
        let mut pond = rough(3 + seed as usize, seed);
        let volume: f64 = pond.height.iter().sum();
        let events = run(&mut pond, rules(0.035 * (seed + 1) as f64), 200);
        assert!(events.iter().all(|event| (event.volume - volume).abs() < 1e-8), "seed {seed}");
    }
}

#[test]
fn it_is_stable_up_to_one_over_root_two_and_no_further() {
    for seed in 0..4 {
        let peak = |courant| run(&mut rough(32, seed), rules(courant), 600)[599].peak;
        assert!(peak(0.5_f64.sqrt()) < 20.0, "seed {seed}");
        assert!(peak(0.71) > 1e6 && peak(0.71) < 1e7, "seed {seed}");
    }
}

#[test]
fn one_raised_cell_hands_a_quarter_to_each_neighbour() {
    let mut pond = Pond::still(3);
    pond.pour(&Drop { cell: IVec2::ONE, radius: 1.0, height: 16.0 });
    run(&mut pond, rules(0.5), 1);
    assert_eq!(pond.height, [0.0, 4.0, 0.0, 4.0, 0.0, 4.0, 0.0, 4.0, 0.0]);
}

#[test]
fn a_slosh_turns_over_in_the_time_that_a_wave_takes_to_cross() {
    let mut pond = Pond::still(40);
    let slosh = |i: usize| (PI * ((i % 40) as f64 + 0.5) / 40.0).cos();
    pond.height = (0..1600).map(slosh).collect();
    run(&mut pond, rules(0.5), 80);
    assert!((0..1600).all(|i| (pond.height[i] + slosh(i)).abs() < 1e-3));
}

#[test]
fn water_reflects_two_percent_from_above_and_all_at_a_graze() {
    assert!((surface::reflectance(1.0) - 0.0204).abs() < 1e-4);
    assert!((surface::reflectance(0.0) - 1.0).abs() < 1e-6);
}

#[test]
fn a_normal_leans_away_from_higher_water() {
    let mut pond = Pond::still(3);
    pond.height = (0..9).map(|i| f64::from(i % 3)).collect();
    let normal = surface::normals(&pond, 1.0).at(glam::Vec2::ONE);
    assert!(normal.abs_diff_eq(glam::vec3a(-1.0, 1.0, 0.0) / 2f32.sqrt(), 1e-6));
}
