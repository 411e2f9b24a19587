use glam::dvec2;

use super::*;
use crate::random::Random;
use crate::trace::Trace;

fn rules(side: f64) -> Rules {
    Rules { world: DVec2::splat(side), radius: 1.0, weights: [1.0; 3], top_speed: 3.0, obstacle: (DVec2::ZERO, 0.0) }
}

fn scattered(count: usize, world: DVec2, seed: u64) -> Vec<Boid> {
    let mut random = Random::new(seed);
    let mut pair = || dvec2(random.number(-0.5, 0.5), random.number(-0.5, 0.5));
    (0..count).map(|_| Boid { at: pair() * world, velocity: 9.0 * pair() }).collect()
}

#[test]
fn the_grid_finds_what_a_full_search_finds() {
    for (seed, radius) in (0..).zip([0.3, 0.7, 1.0, 1.9, 3.0]) {
        let world = dvec2(12.0, 9.0);
        let boids = scattered(200, world, seed);
        let grid = Grid::new(&boids, world, radius);
        for (i, me) in boids.iter().enumerate() {
            let is_near = |&j: &usize| {
                let gap = (boids[j].at - me.at).abs();
                j != i && gap.min(world - gap).length() < radius
            };
            let mut found = Vec::new();
            grid.neighbors(i, me.at, |j, _, _| found.push(j));
            found.sort_unstable();
            assert_eq!(found, (0..200).filter(is_near).collect::<Vec<_>>());
        }
    }
}

#[test]
fn three_forces_by_hand() {
    let boids = [[0.0, 0.0, 1.0, 0.0], [1.0, 1.0, 0.0, 2.0], [-2.0, 1.0, 1.0, 1.0], [4.0, 0.0, 3.0, 0.0]]
        .map(|[x, y, u, v]| Boid { at: dvec2(x, y), velocity: dvec2(u, v) });
    let rules = Rules { radius: 3.0, ..rules(12.0) };
    let steering = steer(0, boids[0], &Grid::new(&boids, rules.world, 3.0), &rules);
    assert_eq!(steering.forces, [dvec2(-0.5, -0.5), dvec2(-0.5, 1.5), dvec2(-0.5, 1.0)]);
}

#[test]
fn at_one_density_each_boid_tests_nine_cells_worth_and_keeps_to_the_limits() {
    for side in [20, 70] {
        let (rules, mut trace) = (rules(side as f64), Trace::default());
        let mut boids = scattered(2 * side * side, rules.world, 1);
        tick(&mut boids, &rules, 0, &mut trace);
        assert!((trace.events()[0].tests as f64 / boids.len() as f64 - 18.0).abs() < 1.0);
        assert!(boids.iter().all(|b| b.velocity.length() < 3.000001 && b.at.abs().max_element() <= side as f64 / 2.0));
    }
}
