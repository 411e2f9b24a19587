//! A scene as a block to paste into a lesson.

use std::path::Path;

use crate::scene::{Files, Scene};

/// Only what differs from the preset is written. Files are named from `folder`, if the lesson's is known.
pub fn scene_block(scene: &Scene, folder: Option<&Path>) -> String {
    let files = folder.map_or(Files::Named, Files::Beside);
    let whole = scene.to_toml(files);
    let start = scene.preset.and_then(|name| scene.with_preset(name).ok()).unwrap_or_else(|| Scene::new(scene.topic));
    let [mut table, start] =
        [&whole, &start.to_toml(files)].map(|text| text.parse::<toml::Table>().unwrap_or_default());
    if let Some(toml::Value::Table(params)) = table.get_mut("params") {
        params.retain(|name, value| start.get("params").and_then(|known| known.get(name)) != Some(value));
    }
    table.retain(|key, value| key != "format" && value.as_table().is_none_or(|table| !table.is_empty()));
    let brief = table.to_string();
    // A parameter that is left out may follow one that is given, rather than keep its default.
    let is_faithful = Scene::from_toml(&brief, folder.unwrap_or(Path::new(""))).is_ok_and(|read| read.scene == *scene);
    let text = if is_faithful { brief } else { whole };
    // A comment in a shader must not be able to end the block.
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).fold(2, usize::max) + 1);
    format!("{fence}scene\n{}\n{fence}\n", text.trim_end())
}
