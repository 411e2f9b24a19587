use std::array::from_fn;

use glam::{DVec3, dvec3};

use super::*;
use crate::random::Random;
use crate::trace::{Cancel, Silent};

/// On a coarse lattice, so that rays run along walls and through corners.
fn lattice<const D: usize>(random: &mut Random, reach: i32) -> [f64; D] {
    from_fn(|_| random.whole(-reach, reach).into())
}

fn all_agree<const D: usize, S: Shape<D>>(make: impl Fn(&mut Random) -> S) {
    let (mut random, cancel, mut hits) = (Random::new(1), Cancel::default(), 0);
    for n in 1..60 {
        let shapes: Vec<_> = (0..n).map(|_| make(&mut random)).collect();
        let boxes: Vec<_> = shapes.iter().map(S::bounds).collect();
        let bounds = Aabb::around(boxes.iter().copied());
        let grid = Grid::new(&boxes, bounds, 1 + n % 9, &mut Silent);
        let [median, area] =
            [Cut::Median, Cut::SurfaceArea].map(|cut| bvh(&boxes, cut, 1 + n % 3, &cancel, &mut Silent));
        let trees = [median, area, octree(&boxes, bounds, 2, 3, &cancel, &mut Silent)];
        for _ in 0..100 {
            let way: [f64; D] = lattice(&mut random, 2);
            let length = way.iter().map(|c| c * c).sum::<f64>().sqrt();
            if length == 0.0 {
                continue;
            }
            let far = *random.pick(&[4.321, f64::INFINITY]);
            let ray = Ray { origin: lattice(&mut random, 6), direction: way.map(|c| c / length), far };
            let t = |hit: Option<Hit>| hit.map_or(-1.0, |hit| hit.t);
            let right = t(test_all(&shapes, &ray, &mut Silent));
            hits += usize::from(right >= 0.0);
            let found = trees.iter().map(|tree| tree.nearest(&shapes, &ray, Stop::Sure, &mut Silent));
            for hit in found.chain([grid.nearest(&shapes, &ray, Stop::Sure, &mut Silent)]) {
                assert!((t(hit) - right).abs() < 1e-9, "{n} shapes, {ray:?}: {hit:?}, not {right}");
            }
        }
    }
    assert!(hits > 500);
}

#[test]
fn every_structure_finds_the_same_hit_as_testing_everything() {
    all_agree(|random| Ball::<2> { center: lattice(random, 5), radius: *random.pick(&[0.3, 0.5, 1.0]) });
    all_agree(|random| Ball::<3> { center: lattice(random, 5), radius: random.number(0.2, 2.0) });
    all_agree(|random| -> [DVec3; 3] { from_fn(|_| from_fn(|_| random.number(-5.0, 5.0)).into()) });
}

#[test]
fn shapes_and_boxes_agree_with_pencil_and_paper() {
    let ray = Ray { origin: [0.0, 0.0], direction: [0.8, 0.6], far: 99.0 };
    assert!((Ball { center: [8.0, 6.0], radius: 2.0 }.hit(&ray).unwrap() - 8.0).abs() < 1e-12);
    assert_eq!(Aabb { min: [4.0, 0.0], max: [12.0, 6.0] }.span(&ray), Some([5.0, 10.0]));
    assert_eq!(Aabb { min: [0.0; 3], max: [1.0, 2.0, 3.0] }.area(), 22.0);
    let down = Ray { origin: [0.25, 0.25, 3.0], direction: [0.0, 0.0, -1.0], far: 99.0 };
    assert_eq!([DVec3::Z, dvec3(1.0, 0.0, 1.0), dvec3(0.0, 1.0, 1.0)].hit(&down), Some(2.0));
}

#[test]
fn a_hit_beyond_the_cell_hides_a_nearer_shape() {
    // The ray meets the large disc at x = 7 − 3, and the small one at x = 3.
    let shapes = [Ball { center: [7.0, 5.0], radius: 5.0 }, Ball { center: [3.25, 1.0], radius: 0.25 }];
    let grid = Grid::new(&shapes.map(|s| s.bounds()), Aabb { min: [0.0; 2], max: [12.0; 2] }, 5, &mut Silent);
    let ray = Ray { origin: [0.0, 1.0], direction: [1.0, 0.0], far: 99.0 };
    let found = [Stop::Sure, Stop::AnyHit].map(|stop| grid.nearest(&shapes, &ray, stop, &mut Silent));
    assert_eq!(found, [Some(Hit { shape: 1, t: 3.0 }), Some(Hit { shape: 0, t: 4.0 })]);
}

#[test]
fn surface_area_sets_an_outlier_apart_and_the_median_does_not() {
    let boxes = [0.0, 1.0, 2.0, 30.0].map(|x| Ball { center: [x, 0.0], radius: 0.5 }.bounds());
    for (cut, held) in [(Cut::Median, 2), (Cut::SurfaceArea, 3)] {
        let tree = bvh(&boxes, cut, 1, &Cancel::default(), &mut Silent);
        assert_eq!((tree.nodes.len(), tree.nodes[1].held), (7, held));
    }
}
