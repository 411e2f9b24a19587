//! Exporting many steps from the window.

use std::time::{Duration, Instant};

use egui::{Key, Modifiers};

use super::Dialog;
use crate::app::tests::{Driver, Window, open};
use crate::params::Value;

fn path(window: &mut Window) -> &mut String {
    let Some(Dialog::Export(dialog)) = &mut window.app().dialog else { panic!("the dialog is closed") };
    &mut dialog.path
}

fn wait_for(window: &mut Window, words: &str) {
    let start = Instant::now();
    while !window.says(words) {
        assert!(start.elapsed() < Duration::from_secs(120), "it never said {words}");
        std::thread::sleep(Duration::from_millis(20));
        window.step();
    }
    window.run();
}

#[test]
fn the_name_follows_the_steps_and_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open("lines");
    window.press(Modifiers::COMMAND, Key::E);
    *path(&mut window) = folder.path().join("a.png").display().to_string();
    let clicks =
        [("All", "a.gif"), ("PNG", "a-%03d.png"), ("This one", "a.png"), ("A range", "a.gif"), ("SVG", "a-%03d.svg")];
    for (label, name) in clicks {
        window.click(label);
        assert_eq!(*path(&mut window), folder.path().join(name).display().to_string());
    }
    window.click("To step");
    window.enter("2");
    window.click("Write the files");
    wait_for(&mut window, "a-001.svg to a-002.svg");
    assert!(window.app().dialog.is_none() && folder.path().read_dir().unwrap().count() == 2);
}

#[test]
fn cancelling_or_closing_keeps_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.gif");
    std::fs::write(&file, "old").unwrap();
    let mut window = open("lines");
    let long = [("resolution", Value::parse("[4000, 2]")), ("p1", Value::parse("[3999, 1]"))];
    window.app().document_mut().unwrap().scene.set(long).unwrap();
    window.run();
    window.press(Modifiers::COMMAND, Key::E);
    window.enter(file.to_str().unwrap());
    window.click("Cancel");
    wait_for(&mut window, "Nothing was written");
    window.click("Replace the file");
    window.click("Close");
    assert!(window.app().dialog.is_none());
    assert_eq!((std::fs::read(file).unwrap(), folder.path().read_dir().unwrap().count()), (b"old".to_vec(), 1));
}
