use egui::{Key, Modifiers};

use crate::app::tests::{Driver, Window, open};

/// The default line from (1, 1) to (17, 8), with y = 1 + 7(x − 1)/16 made whole by `whole`.
fn line(whole: fn(f64) -> f64) -> String {
    (1..=17).map(|x| format!("({x}, {})\n", whole(1.0 + 7.0 * f64::from(x - 1) / 16.0))).collect()
}

fn is_marked(window: &mut Window) -> bool {
    let mut figure = window.app().document_mut().unwrap().finished().unwrap().figure();
    figure.canvases_mut().iter().any(|canvas| canvas.legend.iter().any(|(_, words)| words.contains("missing from")))
}

#[test]
fn a_dropped_answer_is_marked_and_its_mistake_can_be_switched_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.txt");
    std::fs::write(&path, line(f64::floor)).unwrap();
    let mut window = open("lines");
    window.drop_file(&path);
    // At x = 3 the line is at 1.875.
    assert!(window.says("mine.txt differs") && window.says("(3, 2)") && is_marked(&mut window));
    assert_eq!(window.scene().step, Some(3));

    window.click("Switch the mistake on");
    assert_eq!([window.param("mistake"), window.param("algorithm")], ["\"truncate\"", "\"dda\""]);
    window.click("Switch the mistake off");
    window.click("Midpoint");
    assert!(window.says("The scene has changed") && !is_marked(&mut window));

    std::fs::write(&path, line(f64::round)).unwrap();
    window.click("Check again");
    assert!(window.says("mine.txt is right"));
    window.click("Close the check");
    assert!(!window.says("mine.txt"));
}

#[test]
fn a_typed_path_is_checked_and_a_bad_line_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.csv");
    std::fs::write(&path, "1,1\n2,oops\n").unwrap();
    let mut window = open("lines");
    window.click("Scene");
    window.click("Check a typed path…");
    window.enter(path.to_str().unwrap());
    assert!(window.says("mine.csv: line 2"));
}

#[test]
fn an_image_that_could_be_a_texture_or_an_answer_is_asked_about() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("red.png");
    image::RgbImage::from_pixel(1, 1, image::Rgb([255, 0, 0])).save(&path).unwrap();
    let mut window = open("mipmap");
    window.drop_file(&path);
    window.click("Check it as my answer");
    assert!(window.says("red.png differs") && window.param("texture") == "\"checker\"");
    window.drop_file(&path);
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.param("texture").contains("red.png"));
}
