use glam::{DVec2, DVec3, dvec2, dvec3, ivec2};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn points() -> impl Iterator<Item = DVec3> {
    let mut random = Random::new(1);
    (0..2000).map(move |_| DVec3::from([(); 3].map(|()| random.number(-50.0, 50.0))))
}

#[test]
fn gradient_noise_in_space_is_zero_on_the_lattice() {
    for p in points() {
        assert_eq!(gradient(p.round(), 3), 0.0);
        assert_eq!(fractal(p.round(), 4, 3), 0.0);
    }
}

#[test]
fn it_is_bounded_balanced_and_continuous_across_cells() {
    let values: Vec<f64> = points().map(|p| gradient(p, 7)).collect();
    assert!(values.iter().all(|value| value.abs() < 1.04) && values.iter().any(|value| value.abs() > 0.6));
    assert!((values.iter().sum::<f64>() / 2000.0).abs() < 0.03);
    for p in points() {
        let (wall, hair) = (dvec3(p.x.round(), p.y, p.z), DVec3::X * 1e-7);
        assert!((gradient(wall - hair, 7) - gradient(wall + hair, 7)).abs() < 1e-5);
    }
}

#[test]
fn the_generator_has_its_full_period_and_the_table_is_a_permutation() {
    // Hull and Dobell: c is odd and 4 divides a − 1.
    let period = std::iter::successors(Some(table::next(1, 25173)), |&x| Some(table::next(x, 25173)));
    assert_eq!(period.take_while(|&x| x != 1).count() + 1, 65536);
    let table = table::Table::shuffled(1, 25173, &mut Silent);
    let mut numbers: Vec<u8> = (0..256).map(|y| table.number(ivec2(3, y), 0)).collect();
    numbers.sort();
    assert!(numbers.into_iter().eq(0..=255));
}

#[test]
fn in_the_plane_it_is_zero_on_the_lattice_with_the_slope_of_its_gradient() {
    let table = table::Table::shuffled(1, 25173, &mut Silent);
    let noise = |p| plane::lattice(p, |corner, offset| table.gradient(corner, 0).dot(offset), quintic, &mut Silent);
    for p in points().map(|p| p.truncate().round()) {
        assert_eq!(noise(p), 0.0);
        let slope = DVec2::from(DVec2::AXES.map(|axis| noise(p + 1e-6 * axis) / 1e-6));
        assert!(slope.abs_diff_eq(table.gradient(p.as_ivec2(), 0), 1e-4));
    }
}

#[test]
fn only_linear_weights_leave_a_crease() {
    let kink = |fade: fn(f64) -> f64| {
        let noise = |x| plane::lattice(dvec2(x, 0.3), |corner, _| f64::from(corner.x % 2), fade, &mut Silent);
        (2.0 * noise(1.0) - noise(1.0 - 1e-5) - noise(1.0 + 1e-5)) / 1e-5
    };
    assert!((kink(|t| t) - 2.0).abs() < 1e-6 && kink(plane::cubic) < 1e-3 && kink(quintic) < 1e-3);
}

#[test]
fn bias_moves_the_middle_and_gain_keeps_it() {
    for b in [0.1, 0.5, 0.8] {
        assert!((pattern::bias(0.5, b) - b).abs() < 1e-12);
        assert!([0.0, 0.5, 1.0].iter().all(|&t| (pattern::gain(t, b) - t).abs() < 1e-12));
    }
}
