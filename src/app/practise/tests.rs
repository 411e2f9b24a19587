use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use crate::app::tests::{Driver, Window, open};
use crate::topics::{Answer, TOPICS};

/// Answers rightly, with the keyboard alone.
fn answer(window: &mut Window) {
    match window.app().practising.as_ref().unwrap().practice.card().answer.clone() {
        Answer::Choice(_, right) => window.press(Modifiers::NONE, Key::from_name(&(right + 1).to_string()).unwrap()),
        typed => window.enter(&typed.written()),
    }
}

#[test]
fn every_topic_is_practised_by_keyboard_with_the_workbench_out_of_reach() {
    for topic in TOPICS {
        let mut window = open(topic.about().id);
        let before = window.scene();
        window.click("Practise");
        for key in [Key::E, Key::S] {
            window.press(Modifiers::COMMAND, key);
        }
        for tool in ["Export", "Trace", "Mistake", "Play", "Scene"] {
            assert!(window.query_by_label(tool).is_none() && window.app().dialog.is_none(), "{tool}");
        }
        for answered in 1..=2 {
            assert!(!window.says("Right:"));
            answer(&mut window);
            assert!(window.says("Right:") && window.says(&format!("Score: {answered} of {answered}")), "{before:?}");
            window.press(Modifiers::NONE, Key::Enter);
        }
        window.press(Modifiers::NONE, Key::Escape);
        assert!(window.says("Export") && window.scene() == before && !window.app().document().unwrap().can_undo());
    }
}

#[test]
fn a_slip_of_the_keys_is_not_scored_and_a_wrong_answer_is_explained() {
    let mut window = open("bezier");
    window.click("Practise");
    window.enter("here");
    assert!(window.says("could not be read") && !window.says("Score"));
    window.enter("100, 100");
    assert!(window.says("Not quite") && window.says("of the way from") && window.says("Score: 0 of 1"));
}

#[test]
fn a_diagnosed_picture_opens_on_the_workbench_and_can_be_undone() {
    let mut window = open("lines");
    let before = window.scene();
    window.click("Practise");
    window.click("What is wrong here?");
    assert!(!window.says("Open on the workbench") && !window.says("Pseudocode"));
    answer(&mut window);
    window.click("Open on the workbench");
    assert!(window.scene().mistake().is_some());
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(window.scene() == before);
}

#[test]
fn the_scene_menu_writes_a_worksheet_and_its_key() {
    let (mut window, folder) = (open("lines"), tempfile::tempdir().unwrap());
    window.click("Scene");
    window.click("Make a worksheet…");
    window.enter(folder.path().join("week-3").to_str().unwrap());
    for name in ["week-3.pdf", "week-3-key.pdf"] {
        assert!(std::fs::read(folder.path().join(name)).unwrap().starts_with(b"%PDF"));
    }
}

#[test]
fn a_worksheet_replaces_no_file_without_saying_so() {
    let (mut window, folder) = (open("lines"), tempfile::tempdir().unwrap());
    let theirs = ["worksheet.pdf", "worksheet-2-key.pdf"].map(|name| folder.path().join(name));
    theirs.iter().for_each(|path| std::fs::write(path, "mine").unwrap());
    window.app().remember_folder(&theirs[0]);
    window.click("Scene");
    window.click("Make a worksheet…");
    assert!(!window.says("there already"));
    window.press(Modifiers::NONE, Key::Enter);
    assert!(theirs.iter().all(|path| std::fs::read(path).unwrap() == b"mine"));
    assert!(folder.path().join("worksheet-3.pdf").is_file() && folder.path().join("worksheet-3-key.pdf").is_file());

    window.click("Scene");
    window.click("Make a worksheet…");
    for (name, button) in
        [("worksheet", "Replace the sheet"), ("worksheet-2", "Replace the key"), ("worksheet-3", "Replace both")]
    {
        window.press(Modifiers::COMMAND, Key::A);
        window.event(egui::Event::Text(folder.path().join(name).display().to_string()));
        window.run();
        assert!(window.says(button) && window.says("there already"), "{name}");
    }
}

#[test]
fn the_list_of_keys_has_those_of_practice() {
    let mut window = open("lines");
    window.press(Modifiers::NONE, Key::Questionmark);
    assert!(window.says("In practice"));
}
