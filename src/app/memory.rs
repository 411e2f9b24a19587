//! What the app keeps across restarts.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::lessons::Progress;
use crate::export::Options;
use crate::scene::{Files, Loaded, Scene};
use crate::topics::AnyTopic;

pub const SCALES: [f32; 9] = [0.7, 0.8, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0];

/// A field may be added but never change its meaning: every later release reads this.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Memory {
    pub dark: bool,
    pub scale: f32,
    pub inspector_folded: bool,
    /// Where a file was last opened or saved.
    pub folder: Option<String>,
    pub export: Option<Options>,
    /// The extension of the figure that was last exported.
    pub export_ending: String,
    /// By a built-in lesson's id, or a file's path.
    pub lessons: BTreeMap<String, Progress>,
    /// Each topic's scene as the text of a scene file, so that it is migrated as files are.
    scenes: BTreeMap<String, String>,
}

impl Memory {
    pub fn interface_scale(&self) -> f32 {
        if SCALES.contains(&self.scale) { self.scale } else { 1.0 }
    }

    pub fn keep(&mut self, scene: &Scene) {
        self.scenes.insert(scene.id().to_owned(), scene.to_toml(Files::Beside(Path::new("/"))));
    }

    pub fn recall(&self, topic: &'static dyn AnyTopic) -> Loaded {
        let fresh = |warnings| Loaded { scene: Scene::new(topic), warnings };
        match self.scenes.get(topic.about().id).map(|text| Scene::from_toml(text, Path::new("/"))) {
            Some(Ok(loaded)) if loaded.scene.id() == topic.about().id => loaded,
            Some(Err(error)) => fresh(vec![format!("The scene that was kept for this topic cannot be read: {error}")]),
            _ => fresh(Vec::new()),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::*;

    /// Whether `all` has everything that `part` has.
    fn holds(all: &Value, part: &Value) -> bool {
        part.as_object().map_or(all == part, |fields| fields.iter().all(|(key, value)| holds(&all[key], value)))
    }

    #[test]
    fn what_an_earlier_release_remembered_is_read_whole() {
        let stored = include_str!("../../tests/memory-1.json");
        let memory: Memory = serde_json::from_str(stored).unwrap();
        assert!(holds(&serde_json::to_value(&memory).unwrap(), &serde_json::from_str(stored).unwrap()));
        assert_eq!(memory.recall(crate::topics::find("lines").unwrap()).scene.step, Some(4));
    }
}
