use serde_json::{Value as Json, json};

use super::*;
use crate::framebuffer::Framebuffer;
use crate::topics;

fn scene(topic: &str, preset: &str, set: &[(&str, &str)]) -> Scene {
    let mut scene = Scene::new(topics::find(topic).unwrap()).with_preset(preset).unwrap();
    scene.set(set.iter().map(|(name, value)| (name, Value::parse(value)))).unwrap();
    scene
}

fn verdict(scene: &Scene, text: &str) -> Json {
    Checker::new(scene).unwrap().check(AnswerFile::Text(text.into())).unwrap().to_json()
}

/// What a program that works as the scene does would hand in: its published result, its framebuffer, or both.
fn outputs(scene: &Scene) -> Vec<AnswerFile> {
    let run = scene.show().unwrap().run;
    let (list, image) =
        (AnswerFile::Text(run.result().get().into()), AnswerFile::Image((*run.log().finished()).clone()));
    match run.answer() {
        Expected::Pixels(_) => vec![list, image],
        Expected::Image(_) => vec![image],
        _ => vec![list],
    }
}

#[test]
fn every_topic_passes_its_own_output_and_names_its_own_mistakes() {
    for topic in topics::under_test() {
        for preset in topic.presets() {
            let mut right = Scene::new(topic).with_preset(preset.name).unwrap();
            let has_resolution = right.values().get("resolution").is_some();
            let run = right.show().unwrap().run;
            if has_resolution && matches!(run.answer(), Expected::Image(_)) && run.log().size().x > 160 {
                right.set([("resolution", Value::parse("[96, 60]"))]).unwrap();
            }
            let checker = Checker::new(&right).unwrap();
            for output in outputs(&right) {
                let report = checker.check(output).unwrap();
                assert!(report.is_same() && report.mistakes.is_empty(), "{}\n{right:?}", report.to_json());
            }
            for mistake in &preset.shows {
                let mut wrong = right.clone();
                wrong.set([("mistake", mistake.clone())]).unwrap();
                let reports: Vec<Json> =
                    outputs(&wrong).into_iter().map(|o| checker.check(o).unwrap().to_json()).collect();
                // A mistake that only turns the picture over is reported as that.
                let is_named = |r: &Json| r["likely_mistake"] == mistake.text() || r["convention"] == FLIPPED;
                assert!(reports.iter().any(is_named), "{reports:#?}\n{wrong:?}");
            }
        }
    }
}

#[test]
fn the_other_tie_rule_is_right_and_a_flip_is_not() {
    let line = scene("lines", "gentle-slope", &[("p0", "[0, 0]"), ("p1", "[2, 1]")]);
    assert_eq!(verdict(&line, "2 1\n0 0\n1 1").get("convention"), None);
    let lower = verdict(&line, "0 0\n1 0\n2 1");
    assert!(lower["same"] == true && lower["convention"].as_str().unwrap().contains("Ties"));
    let flipped = verdict(&line, "0 10\n1 9\n2 9");
    assert!(flipped["same"] == false && flipped["convention"] == FLIPPED);
    let holed = verdict(&line, "0 0\n2 1");
    assert_eq!((&holed["first_difference"]["step"], &holed["first_difference"]["pixel"]), (&json!(2), &json!([1, 1])));
}

#[test]
fn a_pixel_outside_the_framebuffer_has_its_step_and_all_such_may_be_left_out() {
    let line = scene("lines", "gentle-slope", &[("p0", "[-2, 0]"), ("p1", "[1, 0]")]);
    assert_eq!(verdict(&line, "-2 0\n0 0")["first_difference"]["step"], 2);
    assert_eq!(verdict(&line, "0 0\n1 0")["same"], true);
}

#[test]
fn an_image_may_be_enlarged_and_in_any_ink() {
    let line = scene("lines", "gentle-slope", &[("p0", "[0, 0]"), ("p1", "[5, 5]"), ("resolution", "[6, 6]")]);
    let size = glam::uvec2(18, 18);
    for (last, same) in [(5, true), (4, false)] {
        let color =
            |p: glam::IVec2| if p.x / 3 == p.y / 3 && p.x / 3 <= last { [0, 0, 0, 255] } else { [9, 200, 0, 255] };
        let picture = Framebuffer::from_colors(size, image::all_pixels(size).map(color).collect());
        assert_eq!(Checker::new(&line).unwrap().check(AnswerFile::Image(picture)).unwrap().is_same(), same);
    }
}

#[test]
fn a_segment_is_judged_to_its_digits_in_either_direction() {
    // y = 1 + 3(x + 5)/8 meets the window at (0, 2.875) and (10, 6.625).
    let line = scene("line-clipping", "crossing", &[]);
    for (text, same) in [
        ("10 6.63\n0 2.88", true),
        ("0 2.9 10 6.6", true),
        ("0 2.875 10 7", false),
        ("0 2.86 10 6.63", false),
        ("none", false),
    ] {
        assert_eq!(verdict(&line, text)["same"], same, "{text}");
    }
}

#[test]
fn a_rejection_is_put_down_to_the_mistake_that_does_not_hang() {
    assert_eq!(verdict(&scene("line-clipping", "crossing", &[]), "rejected")["likely_mistake"], "or-for-and");
}

#[test]
fn a_region_may_start_anywhere_and_have_spare_vertices() {
    let squares = [("subject", "[[0,0],[4,0],[4,4],[0,4]]"), ("clip", "[[2,2],[6,2],[6,6],[2,6]]")];
    let squares = scene("polygon-clipping", "window", &squares);
    for (text, same) in [
        ("4 4\n4 2\n2 2\n2 4", true),
        ("2 2\n3 2\n4 2\n\n4 4\n2 4\n2 2", true),
        ("2 2\n4 4\n4 2\n2 4", false),
        ("2 2\n4 2\n4 4", false),
        ("2.0 2.0\n4.0 2.0\n4.2 4.0\n2.0 4.0", false),
    ] {
        assert_eq!(verdict(&squares, text)["same"], same, "{text}");
    }
}

#[test]
fn points_must_lie_on_the_curve_and_span_it() {
    // This is y = x² from −2 to 2.
    let parabola = scene("bezier", "cubic", &[("points", "[[-2,4],[0,-4],[2,4]]")]);
    let samples =
        |xs: &[f64], lift: f64| xs.iter().map(|x| format!("{x:.3},{:.3}\n", x * x + lift)).collect::<String>();
    let all = [-2.0, -1.5, -1.0, 0.0, 0.5, 1.3, 2.0];
    assert_eq!(verdict(&parabola, &samples(&all, 0.0))["same"], true);
    for text in [samples(&all, 0.02), samples(&all[..6], 0.0), samples(&[-2.0, 2.0], 0.0), String::new()] {
        assert_eq!(verdict(&parabola, &text)["same"], false, "{text}");
    }
}

#[test]
fn any_valid_order_and_splitting_of_walls_is_right() {
    let map = scene("bsp", "courtyard", &[("walls", "[[[-1,2],[1,2]],[[-4,4],[4,4]]]"), ("eye", "[0,0]")]);
    for (text, same) in [
        ("-4 4 4 4\n1 2 -1 2", true),
        // The part beyond x = 2 is not hidden.
        ("-4 4 3 4\n-1 2 1 2\n3 4 4 4", true),
        ("-4 4 0 4\n-1 2 1 2\n0 4 4 4", false),
        ("-4 4 2 4\n-1 2 1 2", false),
        ("-4 4 4 4\n-1 2 1 2\n7 7 9 9", false),
    ] {
        assert_eq!(verdict(&map, text)["same"], same, "{text}");
    }
}

#[test]
fn a_level_is_judged_within_one_of_255() {
    let checker = Checker::new(&scene("mipmap", "horizon", &[("resolution", "[64, 40]")])).unwrap();
    let report = |grey: u8| {
        let texel = Framebuffer::from_colors(glam::UVec2::ONE, vec![[grey, grey, grey, 255]]);
        checker.check(AnswerFile::Image(texel)).unwrap().to_json()
    };
    // Half the light of white is 188.
    assert_eq!([187, 190].map(|grey| report(grey)["same"] == true), [true, false]);
    assert_eq!(report(128)["likely_mistake"], "average-encoded");
}

fn says(verdict: &Json, key: &str, words: &str) -> bool {
    verdict[key].as_str().is_some_and(|text| text.contains(words))
}

#[test]
fn coverage_is_judged_when_it_is_given() {
    let line = scene("lines", "smooth", &[("p0", "[0, 0]"), ("p1", "[3, 1]")]);
    let shaded =
        |full, most, least| format!("0 0 {full}\n1 0 {most}\n1 1 {least}\n2 0 {least}\n2 1 {most}\n3 1 {full}");
    for (text, same) in [
        (shaded("1", "0.67", "0.33"), true),
        (shaded("255", "170", "85"), true),
        (shaded("1", "0.33", "0.67"), false),
        (shaded("255", "85", "170"), false),
        (shaded("1", "1", "0"), false),
    ] {
        assert_eq!(verdict(&line, &text)["same"], same, "{text}");
    }
    let bare = verdict(&line, &shaded("", "", ""));
    assert!(bare["same"] == true && says(&bare, "summary", "not checked"));
}

#[test]
fn whole_numbers_pass_only_as_the_rounding_of_a_large_enough_shape() {
    let line =
        scene("line-clipping", "crossing", &[("p0", "[-0.5,0.1]"), ("p1", "[1.5,0.9]"), ("window", "[0,0,1,1]")]);
    assert_eq!(["0 0\n1 1", "0 0.3\n1 0.7"].map(|text| verdict(&line, text)["same"] == true), [false, true]);
    let clipped = |subject, clip| scene("polygon-clipping", "window", &[("subject", subject), ("clip", clip)]);
    let octagon = clipped("[[0.5,-0.2],[1.2,0.5],[0.5,1.2],[-0.2,0.5]]", "[[0,0],[1,0],[1,1],[0,1]]");
    let square = verdict(&octagon, "0 0\n1 0\n1 1\n0 1");
    assert!(square["same"] == false && says(&square, "summary", "more digits"));
    let triangle = clipped("[[1.4,1],[9,1],[5,8]]", "[[0,0],[10,0],[10,10],[0,10]]");
    let rounded = verdict(&triangle, "1 1\n9 1\n5 8");
    assert!(rounded["same"] == true && says(&rounded, "summary", "few digits"));
    assert_eq!(verdict(&triangle, "2 1\n9 1\n5 8")["same"], false);
}

#[test]
fn ties_may_be_broken_by_rules_that_the_topic_does_not_offer() {
    let line = scene("lines", "gentle-slope", &[("p0", "[0, 0]"), ("p1", "[4, 2]")]);
    let to_even = verdict(&line, "0 0\n1 0\n2 1\n3 2\n4 2");
    assert!(to_even["same"] == true && says(&to_even, "convention", "Ties"));
    assert_eq!(verdict(&line, "0 0\n1 0\n1 1\n2 1\n3 2\n4 2")["same"], false);
    let triangle = scene("triangle-fill", "one-triangle", &[("triangles", "[[[0.5,0.5],[2.5,0.5],[0.5,2.5]]]")]);
    let bottom_right = verdict(&triangle, "1 0\n2 0\n1 1");
    assert!(bottom_right["same"] == true && says(&bottom_right, "convention", "Bottom-right"), "{bottom_right}");
}

#[test]
fn a_gap_is_judged_by_the_answers_own_spacing() {
    let parabola = scene("bezier", "cubic", &[("points", "[[-2,4],[0,-4],[2,4]]")]);
    let xs = (0..=40).filter(|i| !(15..27).contains(i)).map(|i| f64::from(i) / 10.0 - 2.0);
    let holed = verdict(&parabola, &xs.map(|x| format!("{x:.3} {:.3}\n", x * x)).collect::<String>());
    assert!(holed["same"] == false && holed.get("likely_mistake").is_none(), "{holed}");
    let clamped = [("points", "[[-2,4],[0,-4],[2,4]]"), ("degree", "2"), ("knots", "[0,0,0,1,1,1]")];
    let mut spline = Scene::new(topics::find("b-spline").unwrap());
    spline.set(clamped.map(|(name, value)| (name, Value::parse(value)))).unwrap();
    let ends = verdict(&spline, "-2.00 4\n2 4");
    assert!(ends["same"] == false && ends.get("likely_mistake").is_none(), "{ends}");
    let quartic = scene("bezier", "cubic", &[("points", "[[8,3],[12,11],[17,0],[6,8],[14,9]]")]);
    assert_eq!(verdict(&quartic, "8 3\n11.516 6\n12.25 5.5\n11.141 6.75\n14 9")["same"], true);
}

#[test]
fn a_mistake_is_named_though_one_pixel_differs() {
    let line = scene("lines", "steep", &[("p0", "[12, 6]"), ("p1", "[13, 0]")]);
    assert_eq!(verdict(&line, "12 6\n12 5\n12 4\n12 3\n12 2\n12 1\n12 0")["likely_mistake"], "truncate");
}

#[test]
fn any_one_texel_of_four_is_decimation_and_level_0_is_called_unchanged() {
    let checker = Checker::new(&scene("mipmap", "odd-size", &[("resolution", "[64, 40]")])).unwrap();
    let Expected::Image(levels) = checker.right.run.answer() else { panic!() };
    let (texture, size) = (&levels[0].pixels, levels[1].pixels.size());
    for offset in image::all_pixels(glam::uvec2(2, 2)) {
        let picked = image::all_pixels(size).filter_map(|p| texture.get(2 * p + offset)).collect();
        let report = checker.check(AnswerFile::Image(Framebuffer::from_colors(size, picked))).unwrap().to_json();
        assert_eq!(report["likely_mistake"], "decimate", "{offset}");
    }
    assert!(checker.check(AnswerFile::Image((**texture).clone())).unwrap().summary().contains("unchanged"));
}

#[test]
fn a_shape_in_the_wrong_place_is_told_so() {
    let line = scene("lines", "gentle-slope", &[("p0", "[4, 2]"), ("p1", "[7, 3]")]);
    let report = Checker::new(&line).unwrap().check(AnswerFile::Text("0 0\n1 0\n2 1\n3 1".into())).unwrap();
    assert!(report.finding.summary.ends_with("moved by (−4, −2)."), "{}", report.finding.summary);
}
