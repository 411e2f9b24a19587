use std::path::Path;

use super::*;
use crate::figure::Camera;

fn read(text: &str) -> Result<Scene> {
    Scene::from_toml(text, Path::new("")).map(|loaded| loaded.scene)
}

#[test]
fn names_may_have_any_case_and_whole_numbers_any_form() {
    let scene = read("Topic = 'LINES'\nstep = 2.0\n[Params]\nAlgorithm = 'DDA'\nP0 = [2.0, 3]").unwrap();
    let shown = |name| scene.values().get(name).unwrap().to_string();
    assert_eq!((scene.step, shown("algorithm"), shown("p0")), (Some(2), "\"dda\"".into(), "[2, 3]".into()));
}

#[test]
fn what_a_word_processor_does_to_a_scene_is_undone() {
    assert_eq!(
        read("topic =\u{a0}“lines”\n[params]\np0 = [−2, 3]").unwrap(),
        read("topic = 'lines'\n[params]\np0 = [-2, 3]").unwrap()
    );
}

#[test]
fn errors_name_the_line_the_cause_and_the_cure() {
    for (text, wanted) in [
        ("topic = 'line'", "line 1: unknown topic `line`. Did you mean `lines`?"),
        (
            "topic = 'lines'\n\n[params]\nalgoritm = 'wu'",
            "line 4: unknown parameter `algoritm`. Did you mean `algorithm`?",
        ),
        ("topic = 'lines'\n[params]\np0 = [1, nan]", "line 3: parameter `p0`: NaN and infinity are not allowed"),
        ("topic = 'lines'\n[params]\np0 = [1, 2, 3]", "expected a pixel [x, y]"),
        ("topic = 'lines'\n[params]\np0 = [1, 2e6]", "outside the limits, -1000000 to 1000000"),
        ("topic = 'lines'\n[params]\np0 = [1, 2]\nP0 = [3, 4]", "given twice"),
        ("topic = 'lines'\n[params]\nresolution = [5000, 1]", "4096 × 4096"),
        ("topic = 'lines'\np0 = [1, 2]", "line 2: `p0` belongs under [params]"),
        ("topic = 'lines'\nstep = 0", "line 2: `step` is 0"),
        ("format = 2\ntopic = 'anything'", "format 2"),
        ("topic = 'lines'\npreset = ", "line 2: this is not valid TOML"),
        ("topic = 'lines'\n[view.panes.plot]\nzoom = 0\ncenter = [0, 0]", "zoom of pane `plot`"),
        ("", "needs a line such as"),
        ("topic = \"C:\\Users\"", "write a path with /"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(wanted), "{message}");
    }
}

#[test]
fn the_step_and_the_view_survive_saving() {
    let mut scene = read("topic = 'lines'\npreset = 'steep'\nstep = 4").unwrap();
    scene.view.pixel = Some([3, 4]);
    scene.view.hidden.insert("plot".into());
    scene.view.panes.insert("pixels".into(), Camera { zoom: 2.5, center: [0.1, -7.0] });
    assert_eq!(read(&scene.to_toml(Files::Carried)).unwrap(), scene);
}

#[test]
fn a_refused_change_leaves_the_scene_as_it_was() {
    let mut scene = read("topic = 'lines'").unwrap();
    let before = scene.clone();
    assert!(scene.set([("p0", Value::parse("[5, 5]")), ("p1", Value::parse("far"))]).is_err());
    assert_eq!(scene, before);
}

#[test]
fn a_picked_pixel_keeps_its_place_when_the_resolution_changes() {
    let mut scene = Scene::new(crate::topics::find("depth-precision").unwrap());
    scene.set([("resolution", Value::parse("[100, 100]")), ("probe", Value::parse("[10, 70]"))]).unwrap();
    scene.set([("resolution", Value::parse("[300, 10]"))]).unwrap();
    assert_eq!(scene.values().get("probe"), Some(&Value::parse("[31, 7]")));
}
