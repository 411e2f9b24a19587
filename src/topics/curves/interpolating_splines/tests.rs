use super::*;
use crate::algo::interpolation::Continuity as Found;
use crate::random::Random;
use crate::topics::quiz::whole_point;

fn run(params: Params) -> InterpolatingSplines {
    InterpolatingSplines::run(params, &Cancel::default())
}

/// Seeded points, no two alike, with tangents.
fn scenes() -> impl Iterator<Item = Params> {
    let mut random = Random::new(3);
    (0..120).map(move |round| {
        let mut list =
            || (0..2 + round % 9).map(|_| dvec2(random.number(-9.0, 9.0), random.number(-9.0, 9.0))).collect();
        let (points, tangents, incoming) = (list(), list(), list());
        let ends = *random.pick(&[Ends::Reflect, Ends::Repeat, Ends::Closed]);
        Params { points, tangents, incoming, ends, alpha: *random.pick(&[0.0, 0.3, 0.5, 1.0]), ..Params::default() }
    })
}

#[test]
fn every_algorithm_passes_through_every_point() {
    for scene in scenes() {
        for algorithm in [Algorithm::CatmullRom, Algorithm::Hermite, Algorithm::FourPoints] {
            let run = run(Params { algorithm, ..scene.clone() });
            assert_eq!(run.segments.len(), run.params.segment_count());
            let sixths = |segment: &Segment| [0, 2, 3, 4, 6].map(|i| segment.cubic.point(f64::from(i) / 6.0));
            let met: Vec<DVec2> = run.segments.iter().flat_map(sixths).collect();
            assert!(scene.points.iter().all(|p| met.iter().any(|q| p.distance(*q) < 1e-10)), "{:?}", run.params);
        }
    }
}

#[test]
fn uniform_catmull_rom_has_the_published_matrix() {
    let doubled = [[-1, 3, -3, 1], [2, -5, 4, -1], [-1, 0, 1, 0], [0, 2, 0, 0]];
    assert_eq!(run(Params::default()).segments[1].basis, doubled.map(|row| row.map(|x| f64::from(x) / 2.0)));
}

#[test]
fn catmull_rom_and_its_matrix_agree_with_the_pyramid_of_barry_and_goldman() {
    for scene in scenes().filter(|scene| scene.ends != Ends::Repeat) {
        for segment in run(scene.clone()).segments {
            let (p, mut knots) = (segment.geometry, [0.0; 4]);
            for i in 1..4 {
                knots[i] = knots[i - 1] + p[i].distance(p[i - 1]).powf(scene.alpha);
            }
            let t = 0.7 * knots[1] + 0.3 * knots[2];
            let mix = |a: DVec2, b, i: usize, j: usize| a.lerp(b, (t - knots[i]) / (knots[j] - knots[i]));
            let [a, b, c] = [0, 1, 2].map(|i| mix(p[i], p[i + 1], i, i + 1));
            let expected = mix(mix(a, b, 0, 2), mix(b, c, 1, 3), 1, 2);
            let blended: DVec2 = segment.blending(0.3).iter().zip(p).map(|(share, p)| share * p).sum();
            assert!(segment.cubic.point(0.3).distance(expected) + blended.distance(expected) < 1e-9, "{scene:?}");
        }
    }
}

#[test]
fn joins_are_as_smooth_as_promised_and_no_smoother() {
    let promises = [
        (Continuity::C0, Found::C0),
        (Continuity::G1, Found::G1),
        (Continuity::C1, Found::C1),
        (Continuity::C2, Found::C2),
    ];
    for scene in scenes().filter(|scene| scene.points.len() > 4) {
        assert_eq!(run(scene.clone()).roughest(), Some(Found::C1), "{scene:?}");
        for (continuity, found) in promises {
            let run = run(Params { algorithm: Algorithm::Hermite, continuity, ..scene.clone() });
            assert!(run.joins.iter().all(|join| join.continuity == found), "{:?}", run.params);
        }
    }
}

#[test]
fn the_natural_spline_does_not_bend_at_its_ends() {
    for Params { points, .. } in scenes() {
        let all =
            run(Params { algorithm: Algorithm::Hermite, continuity: Continuity::C2, points, ..Params::default() })
                .segments;
        assert!(all[0].acceleration(0.0).length() + all[all.len() - 1].acceleration(1.0).length() < 1e-10);
    }
}

#[test]
fn mouse_edits_keep_the_lists_in_step_and_the_curve_finite() {
    let mut random = Random::new(5);
    for mut params in InterpolatingSplines::presets().into_iter().map(|preset| preset.params) {
        for _ in 0..80 {
            let (to, index) = (whole_point(&mut random, [0, 0], [3, 3]), random.whole(0, 8) as usize);
            let param = *random.pick(&["points", "tangents", "incoming"]);
            let edits = [
                Edit::Move { param, index, to },
                Edit::Set { param, index, value: to.x },
                Edit::Add { param, at: to },
                Edit::Remove { param: "points", index },
            ];
            InterpolatingSplines::edit(&mut params, *random.pick(&edits));
            assert!(params.reconcile_tangents(&|_| true).is_ok(), "{params:?}");
            assert!(params.segments(&mut Silent).iter().all(|s| s.cubic.point(0.5).is_finite()), "{params:?}");
        }
    }
}
