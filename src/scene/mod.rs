//! A scene: a topic with its parameters, step and view. It is all that the window edits and all that a file stores.

mod carrier;
mod compare;
mod file;
mod paths;
mod shown;
#[cfg(test)]
mod tests;

pub use carrier::{PNG_KEYWORD, carries_scene, svg_metadata};
pub use file::{Files, Loaded, line_at};
pub use paths::resolved;
pub use shown::{Overlay, Shown, guarded};

use std::fmt;

use glam::DVec2;

use crate::error::{Result, find_named};
use crate::figure::{Edit, View};
use crate::import::UserFile;
use crate::params::{Choice, Field, Kind, Spec, Value, Values};
use crate::topics::AnyTopic;

#[derive(Clone)]
pub struct Scene {
    pub topic: &'static dyn AnyTopic,
    /// The preset that the values started from.
    pub preset: Option<&'static str>,
    values: Values,
    /// In a comparison, the values in which the scene on the right differs.
    unlinked: Option<Values>,
    /// From 1. Nothing stands for the finished run, however long that becomes.
    pub step: Option<usize>,
    pub view: View,
}

impl Scene {
    pub fn new(topic: &'static dyn AnyTopic) -> Self {
        Self { topic, preset: None, values: topic.defaults(), unlinked: None, step: None, view: View::default() }
    }

    pub fn id(&self) -> &'static str {
        self.topic.about().id
    }

    /// Always valid for the topic.
    pub fn values(&self) -> &Values {
        &self.values
    }

    /// Starts afresh from a preset.
    pub fn with_preset(&self, name: &str) -> Result<Self> {
        let presets = self.topic.presets();
        let preset = find_named("preset", name, &presets, |preset| preset.name)?;
        Ok(Self { preset: Some(preset.name), values: preset.params.clone(), ..Self::new(self.topic) })
    }

    /// Sets parameters by name, all or none. Paths are relative to the working folder.
    pub fn set<N: AsRef<str>>(&mut self, changes: impl IntoIterator<Item = (N, Value)>) -> Result<()> {
        self.accept(self.checked(changes)?)
    }

    fn checked<N: AsRef<str>>(
        &self,
        changes: impl IntoIterator<Item = (N, Value)>,
    ) -> Result<Vec<(&'static str, Value)>> {
        let specs = self.topic.specs();
        let read = |(name, value): (N, Value)| {
            let spec = Spec::find(&specs, name.as_ref())?;
            Ok((spec.name, spec.read(&value, &mut Value::open)?))
        };
        changes.into_iter().map(read).collect()
    }

    /// Carries out what the mouse did, if the outcome is valid.
    pub fn edit(&mut self, edit: Edit) -> Result<()> {
        let edited = self.topic.edit(&self.values, edit, self.step).0.into_iter();
        self.set(edited.filter(|(name, value)| self.values.get(name) != Some(value)).collect::<Vec<_>>())
    }

    /// Takes values that have each been checked, and checks them against each other.
    fn accept(&mut self, changes: Vec<(&'static str, Value)>) -> Result<()> {
        if changes.is_empty() {
            return Ok(());
        }
        let mut values = self.values.clone();
        let given: Vec<&str> = changes.iter().map(|(name, _)| *name).collect();
        changes.into_iter().for_each(|(name, value)| values.set(name, value));
        if given.contains(&"resolution") && !given.contains(&"probe") {
            self.carry_probe(&mut values);
        }
        let values = self.topic.reconcile(&values, &given)?;
        self.unlinked.iter().try_for_each(|unlinked| self.joined(&values, unlinked, &[]).map(drop))?;
        self.values = values;
        Ok(())
    }

    /// Keeps a picked pixel on the same part of the picture when the resolution becomes that of `values`.
    fn carry_probe(&self, values: &mut Values) {
        if self.topic.specs().iter().any(|spec| spec.name == "probe" && spec.kind == Kind::Pixel) {
            let pair = |values: &Values, name| values.get(name).map_or(DVec2::ONE, DVec2::from_value);
            let (from, to) = (pair(&self.values, "resolution"), pair(values, "resolution"));
            let moved = ((pair(values, "probe") + 0.5) * to / from).floor();
            values.set(
                "probe",
                if from == to { pair(values, "probe") } else { moved.clamp(DVec2::ZERO, to - 1.0) }.to_value(),
            );
        }
    }

    /// Whether the two would give the same run, however they are looked at.
    pub fn has_same_inputs(&self, other: &Self) -> bool {
        self.id() == other.id() && self.values == other.values && self.unlinked == other.unlinked
    }

    /// The user's images and models, on both sides of a comparison.
    pub fn files(&self) -> impl Iterator<Item = &dyn UserFile> {
        [&self.values].into_iter().chain(&self.unlinked).flat_map(Values::files)
    }

    /// What was done to those files that their owner should know.
    pub fn notices(&self) -> impl Iterator<Item = String> {
        self.files().flat_map(|file| file.notices()).cloned()
    }

    /// The mistake that is being made, if any.
    pub fn mistake(&self) -> Option<Choice> {
        let chosen = self.values.get("mistake")?.text();
        let choices = Spec::find(&self.topic.specs(), "mistake").ok()?.kind.choices();
        choices.iter().skip(1).find(|choice| choice.name == chosen).copied()
    }
}

impl PartialEq for Scene {
    fn eq(&self, other: &Self) -> bool {
        self.has_same_inputs(other) && (self.preset, self.step, &self.view) == (other.preset, other.step, &other.view)
    }
}

/// As a scene file, so that a failing test prints how to replay it.
impl fmt::Debug for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_toml(Files::Named))
    }
}
