//! Imports point down the list of layers, and only the window knows egui.

use std::path::{Path, PathBuf};

use crate::repo;

const LAYERS: [&str; 19] = [
    "cli",
    "app",
    "lesson",
    "practice",
    "export",
    "scene",
    "topics",
    "params",
    "figure",
    "text",
    "import",
    "render",
    "algo",
    "trace",
    "mesh",
    "framebuffer",
    "geometry",
    "random",
    "error",
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// The word that follows each `prefix`.
fn after<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(prefix).skip(1).map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap())
}

#[test]
fn imports_point_down_and_only_the_window_names_egui() {
    let rank =
        |name: &str| LAYERS.iter().position(|layer| *layer == name).unwrap_or_else(|| panic!("no layer `{name}`"));
    for path in sources(&repo("src")).into_iter().filter(|path| !path.ends_with("main.rs")) {
        let first = path.strip_prefix(repo("src")).unwrap().iter().next().unwrap().to_str().unwrap();
        let (layer, text) = (first.trim_end_matches(".rs"), std::fs::read_to_string(&path).unwrap());
        assert!(
            layer == "app" || !["egui::", "eframe::", "egui_plot::"].iter().any(|name| text.contains(name)),
            "{path:?}"
        );
        // Tests may drive their subject from above: a topic through a scene, or an algorithm on the ray tracer.
        if !path.ends_with("contract.rs") && !path.ends_with("tests.rs") {
            after(&text, "crate::").for_each(|used| assert!(rank(used) >= rank(layer), "{path:?} imports {used}"));
        }
    }
}

#[test]
fn topics_do_not_import_each_other() {
    let is_folder = |path: &PathBuf| path.is_dir();
    let inside =
        |folder: PathBuf| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(is_folder);
    let topics: Vec<PathBuf> = inside(repo("src/topics")).flat_map(inside).collect();
    assert!(topics.len() >= 8);
    for topic in &topics {
        for path in sources(topic) {
            let text = std::fs::read_to_string(&path).unwrap();
            let imports = text.lines().filter(|line| line.contains("super::") || line.contains("crate::topics::"));
            let names_other = |line: &str| {
                topics.iter().any(|other| {
                    other != topic && line.contains(&format!("::{}::", other.file_name().unwrap().display()))
                })
            };
            assert_eq!(imports.into_iter().find(|line| names_other(line)), None, "{path:?}");
        }
    }
}
