use glam::{DVec3, dvec3};

use super::*;
use crate::random::Random;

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
