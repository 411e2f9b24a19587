use super::*;
use crate::random::Random;

fn run(params: Params) -> BSpline {
    BSpline::run(params, &Cancel::default())
}

#[test]
fn typed_lists_must_agree_and_the_others_follow() {
    let circle = BSpline::presets().into_iter().find(|preset| preset.name == "circle").unwrap().params;
    let fewer = Params { points: circle.points[..5].to_vec(), ..circle };
    for typed in ["knots", "weights"] {
        assert!(BSpline::reconcile(&mut fewer.clone(), &|name| name == "points" || name == typed).is_err());
    }
    let mut followed = fewer;
    BSpline::reconcile(&mut followed, &|name| name == "points").unwrap();
    assert_eq!((followed.knots.len(), followed.weights.len()), (0, 5));

    let mut falling = Params { knots: (0..11).rev().map(f64::from).collect(), ..Params::default() };
    assert!(BSpline::reconcile(&mut falling, &|name| name == "knots").is_err());
}

#[test]
fn any_run_of_mouse_edits_keeps_the_lists_valid_and_a_loop_closed() {
    let mut random = Random::new(5);
    for mut params in BSpline::presets().into_iter().map(|preset| preset.params) {
        for _ in 0..150 {
            let to = dvec2(random.whole(0, 8).into(), random.whole(0, 8).into());
            let index = random.whole(0, params.points.len() as i32 + 2) as usize;
            let edits = [
                Edit::Add { param: "points", at: to },
                Edit::Remove { param: "points", index },
                Edit::Remove { param: "points", index: 0 },
                Edit::Move { param: "knots", index, to },
                Edit::Move { param: "weights", index, to },
            ];
            BSpline::edit(&mut params, *random.pick(&edits));
            BSpline::reconcile(&mut params, &|_| true).unwrap_or_else(|error| panic!("{error}\n{params:?}"));
            assert!(!params.is_closed() || params.is_periodic(), "{params:?}");
            run(params.clone()).draw(1);
        }
    }
}

#[test]
fn a_closed_curve_ends_as_it_starts_with_one_basis_value_for_each_point() {
    let [start, end] = [0.0, 7.0].map(|t| run(Params { ends: Ends::Closed, t, ..Params::default() }));
    assert!(start.point.unwrap().distance(end.point.unwrap()) < 1e-12);
    assert!(start.tangent().unwrap().distance(end.tangent().unwrap()) < 1e-12);
    let sixths = end.basis_and_shares(7.0)[0].iter().map(|n| (6.0 * n).round()).collect::<Vec<_>>();
    assert_eq!(sixths, [1.0, 4.0, 1.0, 0.0, 0.0, 0.0, 0.0]);
}

#[test]
fn both_mistakes_reach_the_origin() {
    let clamped = run(Params { mistake: Mistake::HalfOpenEnd, t: 4.0, ..Params::default() });
    let uniform = run(Params { mistake: Mistake::OutsideDomain, ends: Ends::Uniform, t: 0.0, ..Params::default() });
    for wrong in [clamped, uniform] {
        assert_eq!((wrong.point, wrong.outline.polyline().pop()), (Some(DVec2::ZERO), Some([0.0, 0.0])));
    }
}
