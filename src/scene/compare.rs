//! Comparing: a second scene beside the first, which shares every parameter but those that are unlinked.

use glam::{IVec2, ivec2};

use super::{Scene, Shown};
use crate::error::Result;
use crate::figure::{Edit, Figure, Glyph, Role, Side};
use crate::params::{Kind, Spec, Value, Values};
use crate::trace::count;

impl Scene {
    /// The unlinked parameters, with the values that they have on the right; nothing unless this is a comparison.
    pub fn unlinked(&self) -> Option<&Values> {
        self.unlinked.as_ref()
    }

    /// The scene on the right, by itself.
    pub fn other(&self) -> Option<Scene> {
        let values = self.joined(&self.values, self.unlinked.as_ref()?, &[]).ok()?;
        Some(Scene { values, unlinked: None, ..self.clone() })
    }

    /// The values on the right, given those on the left.
    pub(super) fn joined(&self, left: &Values, unlinked: &Values, given: &[&str]) -> Result<Values> {
        let mut values = left.clone();
        unlinked.0.iter().for_each(|(name, value)| values.set(name, value.clone()));
        self.topic.reconcile(&values, given).map_err(|error| error.within("in the scene that it is compared with"))
    }

    /// Unlinks parameters and sets them on the right, all or none. This starts a comparison if there is none.
    pub fn set_other<N: AsRef<str>>(&mut self, changes: impl IntoIterator<Item = (N, Value)>) -> Result<()> {
        self.accept_other(self.checked(changes)?)
    }

    pub(super) fn accept_other(&mut self, changes: Vec<(&'static str, Value)>) -> Result<()> {
        let mut unlinked = self.unlinked.clone().unwrap_or_default();
        let given: Vec<&str> = changes.iter().map(|(name, _)| *name).collect();
        changes.into_iter().for_each(|(name, value)| unlinked.set(name, value));
        self.joined(&self.values, &unlinked, &given)?;
        self.unlinked = Some(unlinked);
        Ok(())
    }

    /// Makes the right follow the left in this parameter again.
    pub fn link(&mut self, name: &str) {
        self.unlinked.iter_mut().for_each(|unlinked| unlinked.0.retain(|(known, _)| *known != name));
    }

    pub fn stop_comparing(&mut self) {
        self.unlinked = None;
    }

    /// Starts with the comparison most likely to be wanted: right beside broken, or else two algorithms.
    pub fn start_comparing(&mut self) -> Result<()> {
        self.values = self.topic.stand_alone(&self.values);
        if let Some(mistake) = self.mistake() {
            self.set_other([("mistake", Value::Text(mistake.name.into()))])?;
            return self.set([("mistake", Value::Text("none".into()))]);
        }
        let another = |spec: &Spec| {
            let Kind::Choice(choices) = spec.kind else { return None };
            let now = self.values.get(spec.name)?.text();
            // A mistake is worth a comparison only where it shows.
            let preset = self.topic.presets().into_iter().find(|preset| preset.params == self.values);
            if let Some(shown) =
                preset.and_then(|preset| preset.shows.into_iter().next()).filter(|_| spec.name == "mistake")
            {
                return Some((spec.name, shown));
            }
            Some((spec.name, Value::Text(choices.iter().find(|choice| choice.name != now)?.name.into())))
        };
        self.set_other(self.topic.controls(&self.values).iter().find_map(another))
    }

    pub fn swap_sides(&mut self) {
        let Some((other, unlinked)) = self.other().zip(self.unlinked.as_mut()) else { return };
        for (name, value) in &mut unlinked.0 {
            value.clone_from(self.values.get(name).unwrap_or(&value.clone()));
        }
        self.values = other.values;
    }

    /// An edit on the right changes the unlinked parameters there, and the others on both sides.
    pub fn edit_on(&mut self, side: Side, edit: Edit) -> Result<()> {
        let Some(before) = self.other().filter(|_| side == Side::Right) else { return self.edit(edit) };
        let mut after = before.clone();
        after.edit(edit)?;
        let changes = after.values.0.into_iter().filter(|(name, value)| before.values.get(name) != Some(value));
        let (own, shared) =
            changes.partition(|(name, _)| self.unlinked.as_ref().is_some_and(|own| own.get(name).is_some()));
        let mut edited = self.clone();
        edited.accept(shared)?;
        edited.accept_other(own)?;
        *self = edited;
        Ok(())
    }

    /// What sets this side apart: its values of the parameters that are `unlinked`.
    fn heading(&self, unlinked: &Values) -> String {
        let specs = self.topic.specs().into_iter().filter(|spec| unlinked.get(spec.name).is_some());
        let describe = |spec: Spec| {
            let value = self.values.get(spec.name).unwrap_or(&spec.default);
            let choice = spec.kind.choices().iter().position(|choice| choice.name == value.text());
            match (spec.name, choice.map(|index| (index, spec.kind.choices()[index].title)), value) {
                ("mistake", Some((0, _)), _) => "No mistake".to_owned(),
                ("algorithm" | "mistake", Some((_, title)), _) => title.to_owned(),
                (_, Some((_, title)), _) => format!("{}: {title}", spec.label),
                (.., Value::Bool(on)) => format!("{}: {}", spec.label, if *on { "on" } else { "off" }),
                _ if let Some(file) = value.file() => file.name(),
                _ if value.to_string().len() > 24 => format!("Its own {}", spec.label.to_lowercase()),
                _ => format!("{} = {value}", spec.label),
            }
        };
        Some(specs.map(describe).collect::<Vec<_>>().join(" · "))
            .filter(|all| !all.is_empty())
            .unwrap_or("All linked".into())
    }
}

impl Shown {
    /// The right side of a comparison. It takes the same step as the left, and is finished when that is.
    pub fn other(&self) -> Option<Shown> {
        let Shown { mut scene, run, .. } = self.other.as_deref()?.clone();
        (scene.step, scene.view) = ((self.now() < self.run.steps()).then_some(self.now()), self.scene.view.clone());
        Some(Shown { scene, run, overlay: None, other: None })
    }

    /// The pixels whose colours differ between the two sides at this step, and still do at the end; nothing if the
    /// framebuffers do not lie over each other.
    pub fn differing_pixels(&self) -> Option<Vec<IVec2>> {
        let other = self.other()?;
        self.differences(&other, &mut self.run.figure(self.now()), &mut other.figure())
    }

    fn differences(&self, other: &Shown, left: &mut Figure, right: &mut Figure) -> Option<Vec<IVec2>> {
        let (ours, theirs) = (self.run.log().at(self.now()), other.run.log().at(other.now()));
        if ours.size() != theirs.size() || left.framebuffer_region() != right.framebuffer_region() {
            return None;
        }
        let width = ours.size().x as i32;
        // A pixel that one side has merely reached sooner is no disagreement.
        let ends = [self, other].map(|side| side.run.log().finished());
        let differs = |i: usize| ours.color[i] != theirs.color[i] && ends[0].color[i] != ends[1].color[i];
        Some(
            (0..ours.color.len() as i32)
                .filter(|&i| differs(i as usize))
                .map(|i| ivec2(i % width, i / width))
                .collect(),
        )
    }

    /// `left` with the right side next to it, if this is a comparison.
    pub(super) fn beside_other(&self, mut left: Figure) -> Figure {
        let Some((other, unlinked)) = self.other().zip(self.scene.unlinked()) else { return left };
        let mut right = other.figure();
        right.canvases_mut().into_iter().for_each(|canvas| canvas.side = Side::Right);
        // A blank title keeps the strip where a legend may come and go, so that the pane holds still between steps.
        for canvas in left.canvases_mut().into_iter().chain(right.canvases_mut()) {
            if canvas.title.is_empty() {
                canvas.title.push(' ');
            }
        }
        let verdict = match self.differences(&other, &mut left, &mut right) {
            None => "different pixel grids".to_owned(),
            Some(pixels) if pixels.is_empty() && self.now() < self.run.steps() => "no disagreement so far".to_owned(),
            Some(pixels) if pixels.is_empty() => "the same pixels".to_owned(),
            Some(pixels) => {
                // A large tint would hide what is being compared, so the left then stays clean.
                let marked = if self.scene.view.unmarked {
                    0
                } else if pixels.len() > 4000 {
                    1
                } else {
                    2
                };
                for figure in [&mut right, &mut left].into_iter().take(marked) {
                    figure.mark_pixels(&pixels, Role::Error, Glyph::Cross, "differs".into());
                }
                format!("{} differ{}", count(pixels.len(), "pixel"), if pixels.len() == 1 { "s" } else { "" })
            }
        };
        let headed =
            |scene: &Scene, remark, figure| (1.0, Figure::Headed(scene.heading(unlinked), remark, Box::new(figure)));
        Figure::Row(vec![headed(&self.scene, String::new(), left), headed(&other.scene, verdict, right)])
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use glam::dvec2;

    use super::*;
    use crate::scene::Files;

    fn read(text: &str) -> Result<Scene> {
        Scene::from_toml(text, Path::new("")).map(|loaded| loaded.scene)
    }

    const TIES: &str = "topic = 'lines'\n[params]\np0 = [0, 0]\np1 = [2, 1]\n[compare]\ntie = 'lower'";

    #[test]
    fn the_two_tie_rules_differ_in_the_two_pixels_of_the_tie() {
        let scene = read(TIES).unwrap();
        assert_eq!(scene.show().unwrap().differing_pixels(), Some(vec![ivec2(1, 0), ivec2(1, 1)]));
        assert_eq!(read(&scene.to_toml(Files::Carried)).unwrap(), scene);
        assert_eq!(
            read("topic = 'lines'\n[compare]\nresolution = [5, 5]").unwrap().show().unwrap().differing_pixels(),
            None
        );
    }

    #[test]
    fn being_ahead_is_not_differing() {
        let scene = read("topic = 'triangle-fill'\nstep = 40\n[compare]\nalgorithm = 'scanline'").unwrap();
        assert_eq!(scene.show().unwrap().differing_pixels(), Some(Vec::new()));
    }

    #[test]
    fn an_edit_on_the_right_is_shared_unless_its_parameter_is_unlinked() {
        let mut scene = read(&format!("{TIES}\np1 = [4, 4]")).unwrap();
        for param in ["p0", "p1"] {
            scene.edit_on(Side::Right, Edit::Move { param, index: 0, to: dvec2(7.0, 3.0) }).unwrap();
        }
        let ends = |scene: &Scene| ["p0", "p1"].map(|name| scene.values().get(name).unwrap().to_string());
        assert_eq!(
            (ends(&scene), ends(&scene.other().unwrap())),
            (["[7, 3]".into(), "[2, 1]".into()], ["[7, 3]".into(), "[7, 3]".into()])
        );
        scene.swap_sides();
        assert_eq!((&*ends(&scene)[1], &*ends(&scene.other().unwrap())[1]), ("[7, 3]", "[2, 1]"));
    }

    #[test]
    fn a_right_side_that_contradicts_the_left_is_refused_by_line() {
        let error = read("topic = 'bezier'\n[compare]\nweights = [1, 2]").unwrap_err().to_string();
        assert!(error.starts_with("line 2: in the scene that it is compared with"), "{error}");
    }
}
