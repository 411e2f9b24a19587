//! The controls of a comparison: a link beside each parameter, and a second control for each that is unlinked.

use egui::{Ui, vec2};

use super::{control, row};
use crate::app::command::Command;
use crate::app::style::CONTROL;
use crate::app::widgets::{Icon, icon_button, muted};
use crate::figure::{Side, View};
use crate::params::{Spec, Value};

pub fn banner(ui: &mut Ui, view: &View) -> Option<Command> {
    ui.label(muted(ui, "Break a link to give the right side a value of its own.").size(12.0));
    let bar = ui.horizontal(|ui| {
        let swap = ui.button("Swap sides").on_hover_text("The steps, the code and the inspector follow the left side.");
        let marks = ui.checkbox(&mut !view.unmarked, "Mark differences");
        swap.clicked().then_some(Command::SwapSides).or(marks.changed().then_some(Command::ToggleMarks))
    });
    bar.inner
}

/// `right` is the value on the right, if the parameter is unlinked.
pub fn rows(ui: &mut Ui, spec: &Spec, left: &Value, right: Option<&Value>) -> Vec<Command> {
    let narrowed = |ui: &mut Ui, spec: &Spec, value, side| {
        let room = vec2(ui.available_width() - CONTROL - 2.0, CONTROL);
        ui.allocate_ui(room, |ui| {
            ui.set_width(room.x);
            ui.vertical(|ui| control(ui, spec, value, side)).inner
        })
        .inner
    };
    let mut asked = Vec::new();
    row(ui, &spec.label, spec.help, |ui| {
        ui.horizontal_top(|ui| {
            asked.extend(narrowed(ui, spec, left, Side::Left));
            ui.add_space(2.0 - ui.spacing().item_spacing.x);
            let (icon, verb, command) = match right {
                Some(_) => (Icon::Unlinked, "Link", Command::Link(spec.name)),
                None => (Icon::Linked, "Unlink", Command::Set(Side::Right, spec.name, left.clone())),
            };
            asked.extend(icon_button(ui, icon, &format!("{verb} {}", spec.label)).clicked().then_some(command));
        })
    });
    if let Some(right) = right {
        let spec = Spec { label: format!("{} on the right", spec.label), ..spec.clone() };
        ui.push_id(spec.name, |ui| {
            asked.extend(row(ui, "↳ on the right", "", |ui| narrowed(ui, &spec, right, Side::Right)))
        });
    }
    asked
}
