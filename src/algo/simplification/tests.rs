use glam::{DVec3, dvec3};

use super::*;
use crate::algo::half_edge::HalfEdgeMesh;
use crate::mesh::{Polygons, area_normal};
use crate::random::Random;
use crate::trace::{Cancel, Silent};

const METRICS: [Metric; 3] = [Metric::Flatness, Metric::Length, Metric::Quadric];

/// Eight squares each way, of side 1.
fn grid(mut height: impl FnMut(f64, f64) -> f64) -> HalfEdgeMesh {
    let mut grid = Polygons::default();
    grid.positions =
        (0..81).map(|i| (f64::from(i % 9), f64::from(i / 9))).map(|(x, y)| dvec3(x, y, height(x, y))).collect();
    for a in (0..72).filter(|a| a % 9 < 8) {
        grid.add_face([a, a + 1, a + 10]);
        grid.add_face([a, a + 10, a + 9]);
    }
    HalfEdgeMesh::tidied(&grid).0
}

fn simplified(mesh: HalfEdgeMesh, metric: Metric, border: Border) -> Progressive {
    simplify(mesh, Rules { metric, border, tests_flips: true, updates_costs: true }, &Cancel::default(), &mut Silent)
}

fn triangles(mesh: &Polygons) -> Vec<Vec<DVec3>> {
    mesh.faces().map(|face| face.iter().map(|&v| mesh.positions[v as usize]).collect()).collect()
}

fn sorted(mesh: &Polygons) -> Vec<String> {
    let mut written: Vec<_> = triangles(mesh).iter().map(|corners| format!("{corners:?}")).collect();
    written.sort();
    written
}

#[test]
fn a_flat_grid_whose_border_is_kept_simplifies_with_no_error() {
    for metric in METRICS {
        let mesh = simplified(grid(|x, y| 0.3 * x - 0.7 * y), metric, Border::Kept);
        for (k, level) in mesh.levels.iter().enumerate() {
            let polygons = mesh.mesh(k);
            let areas: Vec<_> = triangles(&polygons).into_iter().map(|corners| area_normal(corners).z / 2.0).collect();
            assert!(areas.iter().all(|&area| area > 0.0) && (areas.iter().sum::<f64>() - 64.0).abs() < 1e-9);
            assert!(
                level.error == 0.0 && polygons.positions.iter().all(|p| (0.3 * p.x - 0.7 * p.y - p.z).abs() < 1e-12)
            );
        }
        assert!(mesh.levels.last().unwrap().vertices <= 34, "{metric:?}: the border has 32");
    }
}

#[test]
fn a_roof_keeps_its_ridge_and_corners() {
    let mesh = simplified(grid(|x, _| 4.0 - (x - 4.0).abs()), Metric::Quadric, Border::Guarded);
    let level = mesh.level_for(4);
    assert_eq!((mesh.levels[level].vertices, mesh.levels[level].error), (6, 0.0));
    for corner in [0.0, 8.0].into_iter().flat_map(|y| [dvec3(0.0, y, 0.0), dvec3(4.0, y, 4.0), dvec3(8.0, y, 0.0)]) {
        assert!(mesh.positions(level).iter().any(|p| p.distance(corner) < 1e-9), "{corner}");
    }
}

#[test]
fn every_level_is_the_sound_mesh_that_its_collapses_make() {
    for seed in 0..9 {
        let mut random = Random::new(seed as u64);
        let mut plain = grid(|_, _| random.number(0.0, 1.0));
        let border = [Border::Kept, Border::Guarded, Border::Ignored][seed / 3];
        let mesh = simplified(plain.clone(), METRICS[seed % 3], border);
        assert_eq!(sorted(&mesh.mesh(0)), sorted(&plain.to_polygons()));
        for (k, Collapse { ends: [gone, kept], to, .. }) in mesh.collapses.iter().enumerate() {
            let h = plain.outgoing(*gone).find(|&h| plain.target(h) == *kept).unwrap();
            plain.collapse(h, *to);
            let level = mesh.levels[k + 1];
            assert_eq!((plain.check(), plain.counts()), (Ok(()), [level.vertices, level.edges, level.triangles]));
            assert_eq!(sorted(&mesh.mesh(k + 1)), sorted(&plain.to_polygons()), "seed {seed}");
        }
    }
}

#[test]
fn no_legal_edge_is_cheaper_than_the_one_that_is_collapsed() {
    for (metric, seed) in [Metric::Length, Metric::Quadric, Metric::Flatness].into_iter().zip(0..) {
        let mut random = Random::new(seed);
        let start = grid(|_, _| random.number(0.0, 1.0));
        let rules = Rules { metric, border: Border::Guarded, tests_flips: true, updates_costs: true };
        let mut slow = cost::Priced::new(start.clone(), rules);
        for Collapse { ends: [gone, kept], to, cost, .. } in simplified(start, metric, rules.border).collapses {
            for h in (0..81).flat_map(|v| slow.mesh.outgoing(v)).filter(|&h| slow.mesh.can_collapse(h)) {
                let plan = slow.plan(h).unwrap();
                assert!(plan.cost >= cost - 1e-9 || slow.sharpest_turn(h, plan.to) < 0.2501, "{metric:?}");
            }
            let h = slow.mesh.outgoing(gone).find(|&h| slow.mesh.target(h) == kept).unwrap();
            slow.mesh.collapse(h, to);
            slow.quadrics[kept as usize] = slow.quadrics[gone as usize] + slow.quadrics[kept as usize];
            (0..81).for_each(|v| slow.measure(v));
        }
    }
}

#[test]
fn a_quadric_sums_squared_distances_and_is_least_where_its_planes_meet() {
    let corner = dvec3(1.0, 2.0, 3.0);
    let sum = DVec3::AXES.into_iter().fold(Quadric::default(), |sum, axis| sum + Quadric::plane(5.0 * axis, corner));
    assert!((sum.error(DVec3::ZERO) - 14.0).abs() < 1e-12);
    assert!(sum.best(DVec3::ZERO, DVec3::splat(2.0)).distance(corner) < 1e-12);
}

#[test]
fn a_finished_morph_has_the_shape_of_the_coarse_level() {
    let mesh = simplified(grid(|x, y| (x * y / 9.0).sin()), Metric::Quadric, Border::Guarded);
    let area = |mesh: &Polygons| triangles(mesh).into_iter().map(|corners| area_normal(corners).length()).sum::<f64>();
    assert!((area(&mesh.morphed(10, 50, 1.0)) - area(&mesh.mesh(50))).abs() < 1e-9);
}
