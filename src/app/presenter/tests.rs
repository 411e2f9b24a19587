use egui::{Key, Modifiers};

use crate::app::tests::{Driver, Window, open};

fn presenting() -> Window {
    let mut window = open("lines");
    // At the size that the presenter wants, it leaves the scale alone, and the harness's coordinates hold.
    window.set_size(super::SCREEN);
    window.press(Modifiers::NONE, Key::F5);
    window
}

#[test]
fn only_the_figure_and_the_sentence_show_until_a_key_asks_for_more() {
    let mut window = presenting();
    assert!(window.says("17 pixels join") && !window.says("Export") && !window.says("Run to line"));
    window.press(Modifiers::NONE, Key::C);
    assert!(window.says("Run to line 6") && !window.says("Midpoint"));
    window.press(Modifiers::NONE, Key::A);
    assert!(window.says("Midpoint") && !window.says("Run to line"));
    window.press(Modifiers::NONE, Key::Escape);
    assert!(window.says("Export"));
}

#[test]
fn the_clicker_steps_but_first_ends_a_blank_screen() {
    let mut window = presenting();
    window.press(Modifiers::NONE, Key::Home);
    window.press(Modifiers::NONE, Key::Period);
    assert!(!window.says("Plot (1, 1)"));
    window.press(Modifiers::NONE, Key::PageDown);
    assert!(window.says("Plot (1, 1)"));
    window.press(Modifiers::NONE, Key::PageDown);
    assert_eq!(window.scene().step, Some(2));
}

#[test]
fn handles_drag_under_the_laser_and_the_pen_draws_instead() {
    let mut window = presenting();
    let strokes = |window: &mut Window| window.app().presenter.as_ref().unwrap().ink.strokes.len();
    let (from, to) = (window.handle("p1 0"), window.handle("p0 0"));
    window.press(Modifiers::NONE, Key::P);
    window.drag(from, to);
    assert_eq!((strokes(&mut window), window.param("p1")), (1, "[17, 8]".into()));
    window.press(Modifiers::NONE, Key::E);
    window.press(Modifiers::NONE, Key::L);
    window.drag(from, to);
    assert_eq!((strokes(&mut window), window.param("p1")), (0, "[1, 1]".into()));
}
