use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn measured(shape: &Shape, sizes: &[i32]) -> f64 {
    let log = |&n: &i32| dvec2(f64::from(n).ln(), (boxes::touched(shape, n).len() as f64).ln());
    boxes::slope(&sizes.iter().map(log).collect::<Vec<_>>(), &mut Silent)
}

#[test]
fn the_koch_curve_has_dimension_1_2619_and_grows_by_a_third() {
    let shapes = koch(dvec2(0.5, 3f64.sqrt() / 6.0), 7, &mut Silent);
    assert!((similarity_dimension(&[1.0 / 3.0; 4]) - 1.2619).abs() < 5e-5);
    assert!((measured(&shapes[7], &[81, 243, 729]) - 1.2619).abs() < 0.03);
    assert!((shapes[3].measure(27.0) - 64.0).abs() < 1e-9);
}

#[test]
fn the_carpet_has_dimension_1_8928_and_the_sponge_2_7268() {
    for (axes, dimension) in [(2, 1.8928), (3, 2.7268)] {
        let shapes = carve(axes, IVec3::ONE, 3, &mut Silent);
        assert!((measured(&shapes[3], &[3, 9, 27]) - dimension).abs() < 5e-5);
        assert!((measured(&shapes[0], &[3, 9, 27]) - f64::from(axes)).abs() < 1e-9);
    }
}

#[test]
fn a_diagonal_enters_one_box_in_each_column() {
    assert_eq!(boxes::touched(&Shape::Curve(vec![DVec2::ONE, DVec2::ZERO]), 27).len(), 27);
}

#[test]
fn halved_displacements_stay_within_twice_the_first_and_whole_ones_fill_the_plane() {
    for seed in 0..10 {
        let ridge = |ratio| {
            let mut random = Random::new(seed);
            displace([0.0; 2], (0.3, ratio), 10, || random.number(-1.0, 1.0), &mut Silent).remove(10)
        };
        assert!(matches!(ridge(0.5), Shape::Curve(points) if points.iter().all(|p| p.y.abs() < 0.6)));
        // The limits are 1 and 2, which ten generations only approach.
        let [smooth, rough] = [0.5, 1.0].map(|ratio| measured(&ridge(ratio), &[16, 32, 64]));
        assert!(smooth < 1.35 && rough > 1.5, "{smooth} {rough}");
    }
}
