use glam::{dvec2, dvec3};

use super::grid::Grid;
use super::transfer::Transfer;
use super::*;
use crate::random::Random;
use crate::trace::Silent;

#[test]
fn a_uniform_slab_transmits_e_to_the_minus_sigma_d() {
    let mut random = Random::new(1);
    for _ in 0..100 {
        let (sigma, spacing) = (random.number(0.0, 4.0), random.number(0.01, 3.0));
        let way = dvec3(random.number(-0.2, 0.2), 0.0, -1.0).normalize();
        let stops = stretches(dvec3(0.0, 0.0, 3.0), way, spacing);
        let sample = |i: usize| Sample { alpha: alpha(sigma, stops[i].1), ..Sample::default() };
        let sum = front_to_back(stops.len(), sample, 1.0, &mut Silent);
        assert!((1.0 - sum.opacity - (sigma * 2.0 / way.z).exp()).abs() < 1e-9);
    }
}

#[test]
fn both_orders_agree_and_an_early_exit_loses_little() {
    let mut random = Random::new(2);
    for _ in 0..100 {
        let mut number = || random.number(0.0, 1.0);
        let samples = [(); 12].map(|()| Sample { alpha: number(), color: DVec3::splat(number()), ..Sample::default() });
        let back = back_to_front(12, |i| samples[i], &mut Silent);
        for (enough, error) in [(1.0, 1e-12), (0.9, 0.1)] {
            let front = front_to_back(12, |i| samples[i], enough, &mut Silent);
            assert!(front.color.abs_diff_eq(back.color, error) && (front.opacity - back.opacity).abs() <= error);
        }
    }
}

#[test]
fn a_linear_field_and_its_gradient_are_read_back_exactly() {
    let (slope, mut random) = (dvec3(0.1, -0.2, 0.3), Random::new(3));
    let grid = Grid::new(9, |p| p.dot(slope));
    for _ in 0..100 {
        let p = DVec3::from([(); 3].map(|()| random.number(-0.75, 0.75)));
        assert!((grid.trilinear(p) - p.dot(slope)).abs() < 1e-6 && grid.gradient(p).abs_diff_eq(slope, 1e-6));
    }
}

#[test]
fn a_ray_through_the_centre_meets_each_shell_twice() {
    let stops = shells(dvec3(0.0, 0.0, 2.0), DVec3::NEG_Z, 0.5, 2);
    assert_eq!(stops, [1.25, 1.5, 2.5, 2.75].map(|t| (t, 0.25)));
}

#[test]
fn a_transfer_function_joins_its_points_in_order() {
    let transfer = Transfer::new(vec![dvec2(0.75, 1.0), dvec2(0.25, 0.5)], [DVec3::ONE; 5]);
    assert_eq!([0.0, 0.5, 1.0].map(|value| transfer.strength(value)), [0.5, 0.75, 1.0]);
}
