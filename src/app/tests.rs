//! The window, driven as a person would drive it. The harness also fails on a missing glyph or an unnamed widget.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Role, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::memory::Memory;
use super::{App, Pace};
use crate::scene::Scene;
use crate::topics::{self, TOPICS};

pub type Window = Harness<'static, Option<App>>;

/// The app is made in the first frame and drawn from the second, when its fonts have arrived.
pub fn window_with(memory: Memory, size: [f32; 2]) -> Window {
    let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| match app {
        Some(app) => app.ui(ui),
        None => *app = Some(App::new(ui.ctx(), memory.clone(), Pace::Patient)),
    };
    let mut window =
        Harness::builder().with_size(size).with_step_dt(0.02).with_max_steps(60).build_ui_state(frame, None);
    window.run();
    window
}

pub fn open(topic: &str) -> Window {
    let mut window = window_with(Memory::default(), [1440.0, 900.0]);
    window.app().open_topic(topics::find(topic).unwrap());
    window.run();
    window
}

pub trait Driver {
    fn app(&mut self) -> &mut App;
    fn scene(&mut self) -> Scene;
    fn param(&mut self, name: &str) -> String;
    fn click(&mut self, label: &str);
    fn press(&mut self, modifiers: Modifiers, key: Key);
    fn enter(&mut self, text: &str);
    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool);
    fn click_at(&mut self, pos: Pos2, button: PointerButton);
    fn drag(&mut self, from: Pos2, to: Pos2);
    fn handle(&self, name: &str) -> Pos2;
    fn drop_file(&mut self, path: &Path);
    fn says(&self, words: &str) -> bool;
}

impl Driver for Window {
    fn app(&mut self) -> &mut App {
        self.state_mut().as_mut().unwrap()
    }

    fn scene(&mut self) -> Scene {
        self.app().document().unwrap().scene.clone()
    }

    fn param(&mut self, name: &str) -> String {
        self.scene().values().get(name).unwrap().to_string()
    }

    fn click(&mut self, label: &str) {
        self.get_all_by_label(label).last().unwrap().click();
        self.run();
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.key_press_modifiers(modifiers, key);
        self.run();
    }

    /// Replaces the text of the focused field, and presses Enter.
    fn enter(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.event(Event::Text(text.to_owned()));
        self.run();
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
        self.step();
    }

    fn click_at(&mut self, pos: Pos2, button: PointerButton) {
        self.hover_at(pos);
        self.button(pos, button, true);
        self.button(pos, button, false);
        self.run();
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.hover_at(from);
        self.button(from, PointerButton::Primary, true);
        for part in 1..=5 {
            self.hover_at(from.lerp(to, part as f32 / 5.0));
            self.step();
        }
        self.button(to, PointerButton::Primary, false);
        self.run();
    }

    fn handle(&self, name: &str) -> Pos2 {
        self.get_by_label(&format!("Handle {name}")).rect().center()
    }

    fn drop_file(&mut self, path: &Path) {
        #[derive(Debug)]
        struct Dropped(PathBuf);
        impl egui::DroppedFile for Dropped {
            fn path(&self) -> &Path {
                &self.0
            }

            fn bytes(&self) -> Result<Vec<u8>, String> {
                std::fs::read(&self.0).map_err(|error| error.to_string())
            }
        }
        self.input_mut().dropped_files.push(Arc::new(Dropped(path.to_owned())));
        self.run();
    }

    fn says(&self, words: &str) -> bool {
        self.query_all_by_label_contains(words).next().is_some()
    }
}

/// Where the centre of a pixel of the default `lines` scene is, worked out from its two handles.
pub fn pixel_of_lines(window: &Window, x: f32, y: f32) -> Pos2 {
    let (p0, p1) = (window.handle("p0 0"), window.handle("p1 0"));
    p0 + (p1 - p0) * vec2((x - 1.0) / 16.0, (y - 1.0) / 7.0)
}

#[test]
fn the_gallery_and_the_search_open_topics_and_each_keeps_its_scene() {
    let mut window = window_with(Memory::default(), [1440.0, 900.0]);
    window.click("Open Lines");
    window.click("Wu");
    window.press(Modifiers::COMMAND, Key::K);
    window.enter("weiler");
    assert_eq!(window.app().open, Some("polygon-clipping"));
    window.click("Lines");
    assert_eq!(window.param("algorithm"), "\"wu\"");
}

#[test]
fn a_drag_is_one_undo_and_keeps_the_step() {
    let mut window = open("lines");
    window.press(Modifiers::NONE, Key::Home);
    window.press(Modifiers::NONE, Key::ArrowRight);
    window.drag(window.handle("p1 0"), pixel_of_lines(&window, 11.2, 3.1));
    assert_eq!((window.param("p1"), window.scene().step), ("[11, 3]".into(), Some(2)));
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.param("p1"), "[17, 8]");
    assert!(!window.app().document().unwrap().can_undo());
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(window.param("p1"), "[11, 3]");
}

#[test]
fn a_selected_handle_moves_by_keys_and_numbers_can_be_typed() {
    let mut window = open("lines");
    window.click_at(window.handle("p0 0"), PointerButton::Primary);
    window.press(Modifiers::NONE, Key::ArrowUp);
    window.press(Modifiers::NONE, Key::ArrowLeft);
    assert_eq!((window.param("p0"), window.scene().step), ("[0, 2]".into(), None));
    window.click("p1 y");
    window.enter("-4");
    assert_eq!(window.param("p1"), "[17, -4]");
    window.get_by_role_and_label(Role::TextInput, "Resolution").click();
    window.run();
    window.enter("9000 x 3");
    assert!(window.says("4096 × 4096") && window.param("resolution") == "[19, 11]");
}

#[test]
fn points_are_added_and_removed_with_the_mouse() {
    let mut window = open("polygon-clipping");
    let count = |window: &mut Window| window.scene().values().get("subject").unwrap().items().len();
    let before = count(&mut window);
    window.click_at(window.handle("subject 1"), PointerButton::Secondary);
    assert_eq!(count(&mut window), before - 1);
    window.run_steps(40);
    let on_an_edge = window.handle("subject 0").lerp(window.handle("subject 1"), 0.5);
    window.click_at(on_an_edge, PointerButton::Primary);
    window.click_at(on_an_edge, PointerButton::Primary);
    assert_eq!(count(&mut window), before);
}

#[test]
fn the_transport_the_code_the_table_and_the_pixel_all_lead_to_steps() {
    let mut window = open("lines");
    window.click("First step");
    // d runs −2, 12, −6, …, so the third step is the first to go diagonally.
    window.click("Run to line 9: y ← y + 1");
    assert!(window.says("d = 12 is positive") && window.says("was −2"));
    window.click("Trace");
    window.click_at(window.get_by_label("Go to step 5").rect().left_center() + vec2(40.0, 0.0), PointerButton::Primary);
    assert_eq!(window.scene().step, Some(5));
    window.click_at(pixel_of_lines(&window, 8.0, 4.0), PointerButton::Primary);
    window.click("Step 8");
    assert!(window.says("go east, to (8, 4)"));
    window.click("Next stage");
    assert_eq!(window.scene().step, None);
    window.key_press(Key::Space);
    window.run_steps(75);
    assert_eq!(window.scene().step, Some(3));
}

#[test]
fn what_is_exported_is_what_was_on_screen_and_it_opens_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open("lines");
    window.click("Previous step");
    let (from, to) = (pixel_of_lines(&window, 6.0, 7.0), pixel_of_lines(&window, 9.0, 6.0));
    window.press(Modifiers::NONE, Key::Plus);
    window.drag(from, to);
    let on_screen = window.scene();
    assert!(on_screen.view.panes["pixels"].zoom > 1.0 && on_screen.view.panes["pixels"].center[0] < 8.0);
    for (key, name) in [(Key::E, "figure.svg"), (Key::E, "figure.png"), (Key::S, "scene.toml")] {
        let path = folder.path().join(name);
        window.press(Modifiers::COMMAND, key);
        window.enter(path.to_str().unwrap());
        assert!(path.is_file() && window.app().dialog.is_none(), "{name}");
        window.click("Scene");
        window.click("Reset");
        assert_ne!(window.scene(), on_screen);
        window.drop_file(&path);
        assert_eq!(window.scene(), on_screen);
    }
}

#[test]
fn a_bad_file_gets_a_notice_and_an_image_goes_to_mipmap() {
    let folder = tempfile::tempdir().unwrap();
    let (bad, photo) = (folder.path().join("bad.toml"), folder.path().join("photo.png"));
    std::fs::write(&bad, "topic = 'lines'\n[params]\np0 = 3").unwrap();
    image::RgbImage::new(6, 4).save(&photo).unwrap();
    let mut window = open("lines");
    let before = window.scene();
    window.press(Modifiers::COMMAND, Key::O);
    window.enter(bad.to_str().unwrap());
    assert!(window.says("line 3: parameter `p0`") && window.scene() == before);
    window.drop_file(&photo);
    assert!(window.app().open == Some("mipmap") && window.param("texture").contains("photo.png"));
}

#[test]
fn scenes_and_the_theme_survive_a_restart() {
    let mut window = open("lines");
    window.click("Midpoint");
    window.press(Modifiers::COMMAND, Key::D);
    let scene = window.scene();
    window.app().memory.keep(&scene);
    let stored = serde_json::to_string(&window.app().memory).unwrap();
    let mut window = window_with(serde_json::from_str(&stored).unwrap(), [1024.0, 640.0]);
    window.click("Open Lines");
    assert!(window.scene() == scene && window.app().memory.dark);
}

#[test]
fn every_topic_shows_in_every_tab_at_any_size_and_then_rests() {
    for size in [[320.0, 200.0], [1024.0, 640.0], [3840.0, 2160.0]] {
        let mut window = window_with(Memory::default(), size);
        for topic in TOPICS {
            window.app().open_topic(*topic).scene.view.pixel = Some([3, 3]);
            // `run` fails if the window keeps asking to be painted.
            window.run();
            window.app().inspector.asked_for = true;
            window.run();
            for tab in ["Rust", "Trace", "Pixel", "Pseudocode"] {
                window.get_by_role_and_label(Role::Tab, tab).click_accesskit();
                window.run();
            }
            for (modifiers, key) in [(Modifiers::COMMAND, Key::E), (Modifiers::NONE, Key::Questionmark)] {
                window.press(modifiers, key);
                assert!(window.app().dialog.is_some());
                window.app().dialog = None;
                window.run();
            }
        }
    }
}

#[test]
fn a_click_on_a_triangles_edge_picks_the_pixel_and_keeps_the_step() {
    let mut window = open("triangle-fill");
    window.click_at(window.handle("triangles 0").lerp(window.handle("triangles 1"), 0.52), PointerButton::Primary);
    assert_eq!((window.scene().view.pixel, window.scene().step), (Some([8, 3]), None));
    assert!(window.says("History"));
}

#[test]
fn a_comparison_shares_what_is_linked_and_is_undone_like_any_edit() {
    let mut window = open("lines");
    window.click("Compare");
    window.click("Unlink p1");
    window.drag(window.handle("p1 0 on the right"), window.handle("p0 0 on the right"));
    assert_eq!(window.param("p1"), "[17, 8]");
    assert!(window.says("A line of no length") && window.says("17 pixels join"));
    window.click("Link p1");
    assert!(!window.says("A line of no length"));
    (0..4).for_each(|_| window.click("Undo"));
    assert_eq!(window.scene().unlinked(), None);
}

#[test]
fn a_list_of_calls_is_reordered_shortened_extended_and_typed() {
    let mut window = open("transforms-2d");
    window.drag(window.handle("basis 2"), window.handle("shape 0"));
    window.click("Move Transforms 3 up");
    window.click("Remove Transforms 1");
    assert_eq!(window.param("transforms"), r#"["translate(0, 0)", "rotate(30)"]"#);
    window.click("Add to Transforms");
    window.click("reflect(degrees)");
    window.get_by_role_and_label(Role::TextInput, "Transforms 1").click();
    window.run();
    window.enter("Shear(1 0)");
    assert_eq!(window.param("transforms"), r#"["shear(1, 0)", "rotate(30)", "reflect(45)"]"#);
    window.drag(window.handle("list 0"), window.handle("list 2"));
    assert_eq!(window.param("transforms"), r#"["rotate(30)", "reflect(45)", "shear(1, 0)"]"#);
}
