use std::path::Path;
use std::time::{Duration, Instant};

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use crate::app::command::Command;
use crate::app::files::Errand;
use crate::app::memory::Memory;
use crate::app::tests::{Driver, Window, open, pixel_of_lines, window_with};
use crate::topics::TOPICS;

/// The line from (1, 1) to (17, 8) lights 17 pixels, one a step after the step that sets up.
const LESSON: &str = r#"# Slopes
## First
It lights {{result.pixels.len}} pixels, since $\Delta x = 16$.
```scene
topic = "lines"
step = 17
[params]
p0 = [1, 1]
p1 = [17, 8]
```
```question
ask = "How many rows?"
answer = 8
why = "From 1 to 8."
```
```question
ask = "Which axis leads?"
choices = ["the x axis", "the y axis"]
answer = "the x axis"
why = "It is the longer."
```
## Second
```task
do = "Light ten pixels."
until = "result.pixels.len == 10"
hint = "Shorten it."
solution = { p1 = [10, 2] }
```
"#;

fn reading(file: &Path, memory: Memory) -> Window {
    let mut window = window_with(memory, [1440.0, 900.0]);
    window.drop_file(file);
    window
}

fn written(text: &str) -> (tempfile::TempDir, std::path::PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("slopes.md");
    std::fs::write(&file, text).unwrap();
    (folder, file)
}

fn title(window: &mut Window) -> String {
    window.app().lesson_place().unwrap_or_default().0
}

fn wait_for(window: &mut Window, words: &str) {
    let start = Instant::now();
    while !window.says(words) {
        assert!(start.elapsed() < Duration::from_secs(30), "never said: {words}");
        std::thread::sleep(Duration::from_millis(50));
        window.run();
    }
}

#[test]
fn answers_are_explained_tasks_are_noticed_and_progress_survives_a_restart() {
    let (_folder, file) = written(LESSON);
    let mut window = reading(&file, Memory::default());
    assert!(window.says("It lights 17 pixels") && window.scene().step == Some(17));
    window.click("Your answer");
    window.enter("7");
    assert!(window.says("Not quite") && !window.says("From 1 to 8."));
    window.click("Your answer");
    window.enter("16/2");
    assert!(window.says("From 1 to 8.") && window.says("Page 1: First (begun)"));
    window.click("the y axis");
    window.click("Show the answer");
    assert!(window.says("It is the longer.") && window.says("First (begun)"));
    window.click("the x axis");
    assert!(window.says("First (done)") && window.says("Second (not yet read)"));

    window.click("Next page");
    window.click("Hint");
    window.click("Show a solution");
    assert!(window.param("p1") == "[10, 2]" && window.says("Shorten it.") && window.says("Second (begun)"));
    window.click("Restore the scene");
    window.drag(window.handle("p1 0"), pixel_of_lines(&window, 10.0, 5.0));
    assert!(window.says("That does it.") && window.says("Second (done)"));

    let stored = serde_json::to_string(&window.app().memory).unwrap();
    let mut window = reading(&file, serde_json::from_str(&stored).unwrap());
    assert!(title(&mut window) == "Second" && window.says("First (done)") && window.says("Second (done)"));
    window.click("Contents");
    window.click("Start this lesson afresh");
    assert!(window.says("First (done)"));
    window.press(Modifiers::NONE, Key::Escape);
    window.click("Contents");
    window.click("Start this lesson afresh");
    window.click("Click again to forget your progress");
    assert!(window.says("First (begun)") && window.says("Second (not yet read)"));
}

#[test]
fn a_clicker_goes_through_steps_and_then_pages() {
    let (_folder, file) = written(LESSON);
    let mut window = reading(&file, Memory::default());
    let mut press = |key| {
        window.press(Modifiers::NONE, key);
        (title(&mut window), window.scene().step)
    };
    let seen = [Key::PageDown, Key::PageDown, Key::PageDown, Key::PageUp, Key::PageUp].map(&mut press);
    let wanted = [("First", None), ("Second", None), ("Second", None), ("First", None), ("First", Some(17))];
    assert_eq!(seen, wanted.map(|(title, step)| (title.to_owned(), step)));
}

#[test]
fn a_long_run_takes_few_presses_and_page_up_undoes_each() {
    let scene = "```scene\ntopic = 'lines'\nstep = 6\n[params]\np1 = [150, 8]\n```";
    let (_folder, file) = written(&format!("## A\n{scene}\n## B\nMore.\n## C\n{scene}"));
    let mut window = reading(&file, Memory::default());
    let place = |window: &mut Window| (title(window), window.scene().step);
    let mut trail = Vec::new();
    while title(&mut window) != "C" {
        trail.push(place(&mut window));
        assert!(trail.len() <= 19, "{trail:?}");
        window.press(Modifiers::NONE, Key::PageDown);
    }
    assert_eq!((trail[12].1, trail.last()), (Some(18), Some(&("B".to_owned(), None))));
    while let Some(before) = trail.pop() {
        window.press(Modifiers::NONE, Key::PageUp);
        assert_eq!(place(&mut window), before);
    }
    window.press(Modifiers::SHIFT, Key::PageDown);
    assert_eq!(place(&mut window), ("B".to_owned(), Some(6)));
}

#[test]
fn a_presented_lesson_shows_its_text_and_turns_its_pages() {
    let (_folder, file) = written(LESSON);
    let mut window = window_with(Memory::default(), [1000.0, 580.0]);
    window.drop_file(&file);
    window.press(Modifiers::NONE, Key::F5);
    assert!(window.says("page 1 of 2") && !window.says("It lights"));
    window.press(Modifiers::NONE, Key::T);
    assert!(window.says("It lights 17 pixels") && window.says("How many rows?"));
    window.click("Next page");
    assert!(window.says("page 2 of 2") && window.says("Light ten pixels."));
}

#[test]
fn closing_a_lesson_gives_back_the_readers_scenes() {
    let (_folder, file) = written(&format!("{LESSON}## Third\n```scene\ntopic = 'bezier'\n```"));
    let mut window = open("lines");
    window.click("Wu");
    let own = window.scene();
    window.drop_file(&file);
    assert!(window.scene() != own && window.app().own_scenes().any(|scene| *scene == own));
    window.click("Next page");
    window.click("Next page");
    window.click("Close the lesson");
    assert_eq!(window.scene(), own);
    window.click("Lesson");
    assert_eq!((title(&mut window).as_str(), window.scene().id()), ("Third", "bezier"));
    window.click("Finish");
    assert_eq!(window.scene(), own);
}

#[test]
fn a_handout_is_named_after_the_lessons_file() {
    let (_folder, file) = written(LESSON);
    let mut window = reading(&file, Memory::default());
    assert!(window.app().suggested_path_for(Errand::SaveHandout).ends_with("slopes.pdf"));
    assert!(window.app().suggested_path_for(Errand::SaveScene).ends_with("lines.toml"));
}

#[test]
fn a_saved_fault_is_shown_by_line_over_the_last_good_version() {
    let (_folder, file) = written(LESSON);
    let mut window = reading(&file, Memory::default());
    std::fs::write(&file, LESSON.replace("p1 = [17, 8]", "p2 = [17, 8]\n")).unwrap();
    wait_for(&mut window, "slopes.md: line 9: unknown parameter `p2`");
    assert!(window.says("It lights 17 pixels"));
    std::fs::write(&file, LESSON.replace("p1 = [17, 8]", "p1 = [118, 8]")).unwrap();
    wait_for(&mut window, "It lights 118 pixels");
    assert!(window.param("p1") == "[118, 8]" && !window.says("to mend"));
}

#[test]
fn a_folder_opens_as_a_course_at_the_lesson_that_was_read_last() {
    let folder = tempfile::tempdir().unwrap();
    for week in [10, 9] {
        std::fs::write(folder.path().join(format!("week{week}.md")), format!("## Week {week}\nNo scene.")).unwrap();
    }
    let mut window = reading(folder.path(), Memory::default());
    assert_eq!(title(&mut window), "Week 9");
    window.click("Next lesson");
    let memory = window.app().memory.clone();
    assert_eq!(title(&mut reading(folder.path(), memory)), "Week 10");
}

#[test]
fn a_narrow_window_folds_the_controls_for_a_lesson_and_gives_them_back() {
    let (_folder, file) = written(LESSON);
    let mut window = window_with(Memory::default(), [1024.0, 640.0]);
    window.drop_file(&file);
    assert!(!window.says("Pseudocode"));
    window.click("Close the lesson");
    assert!(window.says("Pseudocode") && !window.says("It lights"));
    window.click("Lesson");
    let handle = window.handle("p1 0");
    window.click("Controls");
    assert!(window.says("Pseudocode") && !window.says("It lights") && window.handle("p1 0") == handle);
    window.click("Back to the lesson");
    assert!(window.says("It lights"));
    window.click_at(pixel_of_lines(&window, 8.0, 4.0), egui::PointerButton::Primary);
    assert!(window.says("Back to the lesson") && window.scene().view.pixel.is_some());
}

#[test]
fn every_built_in_page_is_drawn_and_the_lesson_follows_the_topic() {
    let mut window = window_with(Memory::default(), [1440.0, 900.0]);
    window.click("Start here");
    assert_eq!(window.app().reading().unwrap().edition.key(), "welcome");
    window.click("Next page");
    window.click("Lesson");
    window.app().open_topic(TOPICS[1]);
    window.click("Lesson");
    for topic in TOPICS {
        window.app().commands.push(Command::Topic(*topic));
        window.run();
        assert_eq!(window.app().reading().unwrap().edition.key(), topic.about().id);
        while window.says("Next page") {
            window.click("Next page");
        }
    }
}

#[test]
fn the_scene_is_copied_as_a_block() {
    let mut window = open("lines");
    window.click("Wu");
    window.click("Scene");
    window.get_by_label("Copy as lesson block").click();
    window.step();
    let block = "```scene\ntopic = \"lines\"\n\n[params]\nalgorithm = \"wu\"\n```\n";
    assert_eq!(window.output().platform_output.commands, [egui::OutputCommand::CopyText(block.to_owned())]);
}
