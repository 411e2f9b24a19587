//! The plot of tests against the size of the scene, measured on random balls.

use std::array::from_fn;
use std::sync::OnceLock;

use super::structure::{Beam, Built, Structure, in_space};
use super::{Acceleration, Algorithm, Params};
use crate::algo::acceleration::{Ball, Tally};
use crate::random::Random;
use crate::topics::prelude::*;

const CURVES: [(Algorithm, &str); 5] = [
    (Algorithm::None, "none"),
    (Algorithm::Grid, "grid"),
    (Algorithm::Octree, "octree"),
    (Algorithm::BvhMedian, "median"),
    (Algorithm::BvhSah, "area"),
];

/// The mean tests of a ray among `n` balls in a unit box. They shrink as they multiply, and hide as much as before.
fn mean_tests<const D: usize>(algorithm: Algorithm, n: u32) -> f64 {
    const RAYS: u32 = 100;
    let mut random = Random::new(n.into());
    let mut point = || -> [f64; D] { from_fn(|_| random.number(0.0, 1.0)) };
    let radius = 0.4 / f64::from(n).powf(1.0 / (D - 1) as f64);
    let balls = (0..n).map(|_| Ball { center: point().map(|c| radius + c * (1.0 - 2.0 * radius)), radius }).collect();
    let cells = f64::from(n).powf(1.0 / D as f64).ceil() as u32;
    let params = Params { algorithm, cells, leaf_size: 2, depth: 8, ..Params::default() };
    let (built, mut tally) = (Built::new(balls, &params, &Cancel::default()), Tally::default());
    for _ in 0..RAYS {
        let (from, to) = (in_space(point()), in_space(point()));
        built.cast(Beam::new(from, to - from, f64::INFINITY), &mut tally);
    }
    tally.total() as f64 / f64::from(RAYS)
}

fn curves<const D: usize>() -> [[DVec2; 5]; 5] {
    let point = |algorithm, n: u32| dvec2(f64::from(n).log10(), mean_tests::<D>(algorithm, n).log10());
    CURVES.map(|(algorithm, _)| [4, 16, 64, 256, 1024].map(|n| point(algorithm, n)))
}

pub fn pane(run: &Acceleration) -> Canvas {
    static MEASURED: [OnceLock<[[DVec2; 5]; 5]>; 2] = [const { OnceLock::new() }; 2];
    let is_flat = run.params.is_flat();
    let measured = &MEASURED[usize::from(is_flat)];
    // They are measured only once, but a rough picture does not wait for that.
    if run.progress() == 1.0 {
        measured.get_or_init(if is_flat { curves::<2> } else { curves::<3> });
    }
    let here = DVec2::from([run.structure.shapes(), run.tally.total()].map(|n| (n.max(1) as f64).log10()));
    let bounds = Rect::around([dvec2(0.5, 0.4), dvec2(3.8, 3.1), here - 0.1, here + 0.2]);
    let title = format!("Tests per ray among n random {}", if is_flat { "discs" } else { "spheres" });
    let mut canvas = Canvas::new("growth", title, Axes::LogLog, bounds);
    // From the top down, so that each name can stand clear of the one above.
    let mut order: Vec<_> = measured.get().into_iter().flatten().copied().enumerate().collect();
    order.sort_by(|(_, a), (_, b)| b[4].y.total_cmp(&a[4].y));
    let mut height = f64::INFINITY;
    for (i, curve) in order {
        let ((algorithm, name), role, end) = (CURVES[i], Role::Series(i), curve[4]);
        let name = if is_flat && algorithm == Algorithm::Octree { "quadtree" } else { name };
        height = (height - 0.1 * bounds.height()).min(end.y + if i == 0 { 0.0 } else { 0.3 });
        canvas.add(Mark::path(curve, role).width(if algorithm == run.params.algorithm { 3.5 } else { 1.25 }));
        canvas.add(Mark::line(end, dvec2(end.x + 0.14, height), role).width(0.75).faded(0.6));
        canvas.add(Mark::text(dvec2(end.x + 0.16, height), name, role).anchored(-1.0, 0.0).size(12.0));
    }
    canvas.add(Mark::dot(here, Role::Current));
    canvas.legend.push((Role::Current, "this ray".into()));
    canvas
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_testing_everything_grows_in_proportion() {
        assert_eq!(mean_tests::<3>(Algorithm::None, 1024), 1024.0);
        for (algorithm, _) in &CURVES[1..] {
            assert!(mean_tests::<3>(*algorithm, 1024) < 4.0 * mean_tests::<3>(*algorithm, 64));
        }
    }
}
