use glam::{DVec2, dvec2};

use super::*;
use crate::geometry::distance_to_segment;
use crate::random::Random;
use crate::trace::Silent;

fn controls(count: usize, random: &mut Random) -> Vec<Weighted> {
    let heavy = random.whole(0, 1) == 1;
    let one = |_| Weighted {
        at: dvec2(random.whole(-5, 5).into(), random.whole(-5, 5).into()),
        weight: if heavy { random.number(0.2, 4.0) } else { 1.0 },
    };
    (0..count).map(one).collect()
}

/// Seeded Bézier curves, each with a t.
fn beziers() -> impl Iterator<Item = (Vec<Weighted>, f64)> {
    let mut random = Random::new(1);
    (0..300).map(move |round| (controls(1 + round % 9, &mut random), random.number(0.0, 1.0)))
}

/// Seeded splines whose knots often repeat, each with a t: the domain's start, its end, or between.
fn splines() -> impl Iterator<Item = (Spline, f64)> {
    let mut random = Random::new(2);
    let all = (0..900).map(move |round| {
        let degree = round % 5;
        let controls = controls(degree + random.whole(1, 6) as usize, &mut random);
        let mut knots: Vec<f64> = (0..=controls.len() + degree).map(|_| random.whole(0, 6).into()).collect();
        knots.sort_by(f64::total_cmp);
        let spline = Spline { controls, degree, knots };
        let [from, to] = spline.domain();
        (spline, [from, to, random.number(from, to)][round % 3])
    });
    all.filter(|(spline, _)| spline.spans().next().is_some())
}

fn on_bezier(controls: &[Weighted], t: f64) -> DVec2 {
    de_casteljau(controls, t, &mut Silent).point().at
}

fn on_spline(spline: &Spline, t: f64) -> DVec2 {
    de_boor(spline, spline.span(t, &mut Silent).unwrap(), t, &mut Silent).point().at
}

#[track_caller]
fn assert_near(a: DVec2, b: DVec2, case: impl std::fmt::Debug) {
    assert!(a.distance(b) < 1e-9, "{a} is not {b} for {case:?}");
}

#[test]
fn de_casteljau_equals_the_bernstein_sum() {
    for (curve, t) in beziers().chain([(controls(1200, &mut Random::new(3)), 0.37)]) {
        let shares = rational(&bernstein(curve.len() - 1, t, &mut Silent), &curve);
        assert_near(on_bezier(&curve, t), blend(&shares, &curve, 0, &mut Silent), (&curve, t));
    }
}

#[test]
fn weights_make_an_exact_quarter_circle() {
    let arc = [(1.0, 0.0, 1.0), (1.0, 1.0, 0.5f64.sqrt()), (0.0, 1.0, 1.0)];
    let arc = arc.map(|(x, y, weight)| Weighted { at: dvec2(x, y), weight });
    for i in 0..=20 {
        let ladder = de_casteljau(&arc, f64::from(i) / 20.0, &mut Silent);
        assert!((ladder.point().at.length() - 1.0).abs() < 1e-14);
        assert!(ladder.tangent().dot(ladder.point().at).abs() < 1e-14);
        assert!((ladder.curvature() - 1.0).abs() < 1e-12);
    }
}

#[test]
fn the_halves_and_the_raised_curve_retrace_it() {
    for (curve, t) in beziers() {
        let (ladder, raised) = (de_casteljau(&curve, t, &mut Silent), raise_degree(&curve, &mut Silent));
        for s in [0.0, 0.3, 0.8, 1.0] {
            assert_near(on_bezier(&ladder.left, s), on_bezier(&curve, s * t), (&curve, t));
            assert_near(on_bezier(&ladder.right, s), on_bezier(&curve, t + s * (1.0 - t)), (&curve, t));
            assert_near(on_bezier(&raised, s), on_bezier(&curve, s), &curve);
        }
    }
}

#[test]
fn the_tangent_is_the_difference_quotient() {
    for (curve, t) in beziers() {
        let quotient = (on_bezier(&curve, t + 1e-6) - on_bezier(&curve, t - 1e-6)) / 2e-6;
        assert!(de_casteljau(&curve, t, &mut Silent).tangent().distance(quotient) < 1e-5, "{curve:?} at {t}");
    }
}

#[test]
fn chords_keep_to_the_tolerance_even_with_a_weightless_point() {
    for (round, (mut curve, t)) in beziers().enumerate().filter(|(_, (curve, _))| curve.len() > 1) {
        let weightless = round / 9 % curve.len();
        curve[weightless].weight *= (round % 2) as f64;
        let chords = flatten([Piece { controls: curve.clone(), t: [0.0, 1.0] }], 0.01, &mut Silent);
        let [a, b] = chords.iter().find(|chord| t <= chord.t[1]).unwrap().ends;
        assert!(distance_to_segment(on_bezier(&curve, t), a, b) <= 0.01 + 1e-12, "{curve:?} at {t}");
        assert!(chords.windows(2).all(|pair| pair[0].ends[1] == pair[1].ends[0]), "{curve:?}");
    }
}

#[test]
fn the_basis_sums_to_one_and_agrees_with_de_boor() {
    for (spline, t) in splines() {
        let (k, p) = (spline.span(t, &mut Silent).unwrap(), spline.degree);
        let basis = cox_de_boor(&spline.knots, p, k, t, &mut Silent);
        assert!((basis.iter().sum::<f64>() - 1.0).abs() < 1e-12 && basis.iter().all(|&n| n >= 0.0), "{spline:?} {t}");
        let sum = blend(&rational(&basis, &spline.controls[k - p..]), &spline.controls, k - p, &mut Silent);
        assert_near(sum, on_spline(&spline, t), (&spline, t));
    }
}

#[test]
fn a_uniform_cubic_weighs_one_four_one_at_a_knot() {
    let basis = cox_de_boor(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0], 3, 3, 3.0, &mut Silent);
    assert!(basis.iter().zip([1.0, 4.0, 1.0, 0.0]).all(|(n, sixths)| (6.0 * n - sixths).abs() < 1e-14));
}

#[test]
fn insertion_and_bezier_pieces_leave_the_curve_unchanged() {
    for (spline, knot) in splines() {
        let refined = insert_knot(&spline, spline.span(knot, &mut Silent).unwrap(), knot, &mut Silent);
        assert_eq!(refined.controls.len(), spline.controls.len() + 1);
        for piece in spline.spans().map(|k| bezier_piece(&spline, k)) {
            let t = 0.6 * piece.t[0] + 0.4 * piece.t[1];
            assert_near(on_spline(&refined, t), on_spline(&spline, t), (&spline, knot));
            assert_near(on_bezier(&piece.controls, 0.4), on_spline(&spline, t), &spline);
        }
    }
}

#[test]
fn clamped_with_no_inner_knots_is_a_bezier_curve() {
    for (curve, t) in beziers() {
        let knots = [vec![0.0; curve.len()], vec![1.0; curve.len()]].concat();
        let spline = Spline { degree: curve.len() - 1, controls: curve.clone(), knots };
        assert_near(on_spline(&spline, t), on_bezier(&curve, t), (&curve, t));
        assert_eq!(spline.half_open_span(1.0, &mut Silent), None);
    }
}
