use egui::{PointerButton, vec2};

use crate::app::tests::{Driver, Window, open};
use crate::figure::Side;

fn pane(window: &mut Window, id: &'static str) -> egui::Rect {
    window.app().stage.contents_of((id, Side::Left)).unwrap()
}

#[test]
fn turning_a_3d_pane_is_no_edit_and_dragging_a_number_is_one() {
    let mut window = open("pipeline");
    let (before, corner) = (window.scene(), pane(&mut window, "space").left_bottom() + vec2(12.0, -4.0));
    window.drag(corner, corner + vec2(50.0, 0.0));
    assert!(window.scene().has_same_inputs(&before) && window.scene().view.orbits.contains_key("space"));
    let fov = window.handle("fov 0");
    window.drag(fov, fov + vec2(40.0, 0.0));
    assert!(window.param("fov").parse::<f64>().unwrap() > 45.0);
    window.click("Undo");
    assert!(window.scene().has_same_inputs(&before));
}

#[test]
fn a_dropped_model_opens_in_the_pipeline() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), open("lines"));
    let path = folder.path().join("One.OBJ");
    std::fs::write(&path, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").unwrap();
    window.drop_file(&path);
    assert!(window.scene().id() == "pipeline" && window.param("model").contains("One.OBJ"));
}

#[test]
fn each_stroke_of_paint_is_one_edit() {
    let mut window = open("flood-fill");
    let (bare, pixels) = (window.param("walls"), pane(&mut window, "pixels"));
    let [from, to] = [vec2(0.1, 0.15), vec2(0.8, 0.3)].map(|share| pixels.lerp_inside(share));
    window.drag(from, to);
    let painted = window.param("walls");
    window.click_at(to, PointerButton::Secondary);
    assert!(painted != bare && window.param("walls") != painted);
    for wanted in [painted, bare] {
        window.click("Undo");
        assert_eq!(window.param("walls"), wanted);
    }
}
