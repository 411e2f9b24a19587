use super::*;
use crate::params::Value;
use crate::scene::Scene;

/// The list as it is stored, or why it was refused.
fn set(typed: &str) -> String {
    let mut scene = Scene::new(crate::topics::find("transforms-2d").unwrap());
    let outcome = scene.set([("transforms", Value::parse(typed))]);
    outcome.map_or_else(|error| error.to_string(), |()| scene.values().get("transforms").unwrap().to_string())
}

#[test]
fn a_list_is_read_as_people_write_it() {
    for typed in [
        r#"["rotate(-30)", "translate(0.5, 1)"]"#,
        "Rotate( −30.0 ) translate(.5 1)",
        "[rotate(-30), translate(5e-1,+1)]",
    ] {
        assert_eq!(set(typed), r#"["rotate(-30)", "translate(0.5, 1)"]"#);
    }
    assert_eq!([set("[]"), set("scale(2)")], ["[]", r#"["scale(2, 2)"]"#]);
}

#[test]
fn a_faulty_call_is_refused_with_the_way_to_write_it() {
    for (typed, reason) in [
        ("rotat(30)", "Did you mean `rotate`?"),
        ("rotate(30, 1)", "given 2 numbers; write rotate(degrees) or rotate(degrees, x, y)"),
        ("rotate(30deg)", "`30deg` is not a number"),
        ("translate(1,5 2,5)", "is not a number"),
        ("rotate(30", "round brackets"),
        ("rotate(nan)", "NaN"),
        ("scale(1e7)", "outside the limits"),
        ("[30]", "a call in quotes"),
        (&"rotate(1) ".repeat(21), "the limit is 20"),
    ] {
        assert!(set(typed).contains(reason), "{}", set(typed));
    }
}

#[test]
fn dragging_reorders_the_list_and_sets_the_columns() {
    let edited = |param, index, to| {
        let mut params = Params::default();
        Transforms2d::edit(&mut params, Edit::Move { param, index, to });
        params.transforms
    };
    let given = Params::default().transforms;
    assert_eq!(edited("list", 0, dvec2(0.0, -9.0)), [given[1], given[2], given[0]]);
    assert_eq!(edited("list", 2, dvec2(0.0, 3.0)), [given[2], given[0], given[1]]);
    assert_eq!(edited("basis", 2, dvec2(2.0, 3.0)), [given[0], given[1], Translate(dvec2(2.0, 3.0))]);
    assert_eq!(edited("basis", 0, dvec2(7.0, 1.0)), [Matrix([[2.0, -0.5, 5.0], [0.0, 0.866025, 1.0]])]);
}

#[test]
fn the_picture_stays_inside_the_viewport() {
    let viewport = Rect::new(10.0, 20.0, 30.0, 25.0);
    let params =
        Params { transforms: Vec::new(), window: Rect::new(0.25, 0.25, 0.75, 0.75), viewport, ..Params::default() };
    let pixels = Transforms2d::run(params, &Cancel::default()).log.finished();
    assert_eq!(pixels.color.iter().filter(|color| color[3] > 0).count(), 100);
}
