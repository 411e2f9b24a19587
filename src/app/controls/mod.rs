//! A control for each parameter, made from its declaration.

mod comparing;
mod editors;
mod source;

use egui::{Align, Label, Layout, Ui, vec2};

use super::App;
use super::command::Command;
use super::files::Errand;

use super::widgets::{self, drop_down, muted};
use crate::figure::Side;
use crate::params::{Kind, Spec, Value};
use crate::scene::Scene;

const LABEL_WIDTH: f32 = 88.0;

/// A label, and to its right a column for the control.
pub fn row<R>(ui: &mut Ui, label: &str, help: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    let room = vec2(LABEL_WIDTH, ui.spacing().interact_size.y);
    let whole = ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(room);
            let fits = crate::text::width(label, crate::text::Font::Regular, 13.0) <= LABEL_WIDTH.into();
            let shown = ui.add(Label::new(muted(ui, label).size(if fits { 13.0 } else { 11.5 })).wrap());
            if !help.is_empty() {
                shown.on_hover_text(help);
            }
        });
        ui.push_id(label, |ui| ui.vertical(control).inner).inner
    });
    whole.inner
}

impl App {
    pub(super) fn controls(&mut self, ui: &mut Ui) {
        let Some(document) = self.open.and_then(|id| self.documents.get_mut(id)) else { return };
        ui.spacing_mut().item_spacing = vec2(6.0, 5.0);
        row(ui, "Preset", "An example to start from.", |ui| presets(ui, &mut document.scene));
        let scene = &document.scene;
        let mut specs = scene.topic.controls(scene.values());
        if let Some(other) = scene.other() {
            self.commands.extend(comparing::banner(ui, &scene.view));
            let applies_there =
                |spec: &Spec| scene.topic.controls(other.values()).iter().any(|known| known.name == spec.name);
            let hidden: Vec<Spec> = scene
                .topic
                .specs()
                .into_iter()
                .filter(|spec| specs.iter().all(|known| known.name != spec.name))
                .collect();
            specs.extend(hidden.into_iter().filter(applies_there));
        }
        // The mistake stays in view however many controls follow.
        specs.sort_by_key(|spec| ["algorithm", "mistake"].iter().position(|name| *name == spec.name).unwrap_or(2));
        for spec in specs {
            let value = scene.values().get(spec.name).unwrap_or(&spec.default);
            match scene.unlinked() {
                Some(unlinked) => self.commands.extend(comparing::rows(ui, &spec, value, unlinked.get(spec.name))),
                None if spec.kind == Kind::Text => {
                    ui.label(muted(ui, &spec.label)).on_hover_text(spec.help);
                    let typed = source::editor(ui, &spec, value.text(), &|text| scene.clone().set([(spec.name, text)]));
                    self.commands.extend(typed.map(|text| Command::Set(Side::Left, spec.name, text)));
                }
                None => {
                    self.commands.extend(row(ui, &spec.label, spec.help, |ui| control(ui, &spec, value, Side::Left)))
                }
            }
        }
        ui.add_space(2.0);
        ui.label(muted(ui, document.scene.topic.about().hint).size(12.0));
    }
}

fn control(ui: &mut Ui, spec: &Spec, value: &Value, side: Side) -> Option<Command> {
    let Some(medium) = spec.kind.medium() else {
        return editors::edit(ui, spec, value).map(|value| Command::Set(side, spec.name, value));
    };
    let (built_in, own) = (spec.kind.choices(), format!("Your own {}…", medium.noun()));
    let mut items: Vec<_> = built_in.iter().map(|choice| (choice.title, choice.help)).collect();
    items.extend([(own.as_str(), "You can also drop a file on the window."), ("Your own, by typed path…", "")]);
    let shown = match value.file() {
        Some(file) => file.name(),
        None => built_in.iter().find(|choice| choice.name == value.text()).map_or("", |choice| choice.title).into(),
    };
    let picked = drop_down(ui, &spec.label, &items, &shown, ui.available_width());
    let open = ui.button(format!("Open {}…", medium.with_article())).on_hover_text(medium.endings().join(", "));
    let index = picked.or(open.clicked().then_some(built_in.len()))?;
    Some(match built_in.get(index) {
        Some(choice) => Command::Set(side, spec.name, Value::Text(choice.name.to_owned())),
        None if index == built_in.len() => Command::Browse(Errand::Load(medium, side, spec.name)),
        None => Command::Type(Errand::Load(medium, side, spec.name)),
    })
}

/// Choosing a preset keeps the mistake, so that it can be tried on one example after another.
fn presets(ui: &mut Ui, scene: &mut Scene) {
    let presets = scene.topic.presets();
    let is_as_given = |preset: &&crate::topics::Preset<crate::params::Values>| {
        preset.params.0.iter().all(|(name, value)| *name == "mistake" || scene.values().get(name) == Some(value))
    };
    let shown = presets.iter().find(is_as_given).map_or("Your own scene", |preset| preset.title);
    let items: Vec<_> = presets.iter().map(|preset| (preset.title, "")).collect();
    if let Some(index) = widgets::drop_down(ui, "Preset", &items, shown, ui.available_width())
        && let Ok(mut fresh) = scene.with_preset(presets[index].name)
        && fresh.set(scene.values().get("mistake").map(|mistake| ("mistake", mistake.clone()))).is_ok()
    {
        // What was unlinked stays so, where it still makes sense.
        let _ = scene.unlinked().map(|unlinked| fresh.set_other(unlinked.0.clone()));
        fresh.view.hidden = std::mem::take(&mut scene.view.hidden);
        *scene = fresh;
    }
}
