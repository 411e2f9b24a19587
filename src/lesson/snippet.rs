//! A scene as a block to paste into a lesson.

use std::path::Path;

use crate::scene::{Files, Scene};

/// Only what differs from the preset is written. Files are named from `folder`, if the lesson's is known.
pub fn scene_block(scene: &Scene, folder: Option<&Path>) -> String {
    let files = folder.map_or(Files::Named, Files::Beside);
    let whole = scene.to_toml(files);
    let start = scene.preset.and_then(|name| scene.with_preset(name).ok()).unwrap_or_else(|| Scene::new(scene.topic));
    let start = start.to_toml(files);
    let sections = whole.split("\n\n").filter_map(|section| {
        let is_implied = |line: &str| match section.starts_with("[params]") {
            true => line != "[params]" && start.lines().any(|known| known == line),
            false => line.starts_with("format = "),
        };
        let kept: Vec<&str> = section.lines().filter(|line| !is_implied(line)).collect();
        (kept != ["[params]"]).then(|| kept.join("\n"))
    });
    let brief = sections.collect::<Vec<_>>().join("\n\n");
    // A parameter that is left out may follow one that is given, rather than keep its default.
    let is_faithful = Scene::from_toml(&brief, folder.unwrap_or(Path::new(""))).is_ok_and(|read| read.scene == *scene);
    format!("```scene\n{}\n```\n", if is_faithful { &brief } else { whole.trim_end() })
}
