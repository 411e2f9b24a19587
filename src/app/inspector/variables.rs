//! The variables of this step, and what each was before it.

use egui::{Label, ScrollArea, Ui, UiBuilder, vec2};

use crate::app::style::theme;
use crate::app::widgets::{self, text};
use crate::figure::Role;
use crate::scene::Shown;
use crate::text::Font;
use crate::trace::Vars;

/// Shows `code`, which would like to be `wanted` points high, and the variables under it.
pub fn under<R>(ui: &mut Ui, shown: &Shown, wanted: f32, code: impl FnOnce(&mut Ui) -> R) -> R {
    let room = ui.available_rect_before_wrap();
    let (above, below) =
        room.split_top_bottom_at_y(room.top() + wanted.min(room.height() - (room.height() * 0.36).min(170.0)));
    let asked = ui.scope_builder(UiBuilder::new().max_rect(above), code).inner;
    ui.scope_builder(UiBuilder::new().max_rect(below.with_min_y(below.top() + 6.0)), |ui| {
        widgets::rule(ui);
        ScrollArea::vertical().id_salt("variables").min_scrolled_height(0.0).auto_shrink(false).show(ui, |ui| {
            widgets::panel(theme(ui).panel, 14, 2).show(ui, |ui| {
                widgets::subheading(ui, "Variables");
                let before = (shown.now() > 1).then(|| shown.run.step(shown.now() - 1).vars).unwrap_or_default();
                list(ui, &shown.step().vars, &before);
            });
        });
    });
    asked
}

pub fn list(ui: &mut Ui, vars: &Vars, before: &Vars) {
    let theme = theme(ui);
    let names = vars.0.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0).clamp(4, 20);
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 17.0;
        ui.spacing_mut().item_spacing = vec2(10.0, 2.0);
        for (name, value) in &vars.0 {
            ui.horizontal_top(|ui| {
                ui.label(text(format!("{name:names$}"), Font::Mono, 12.5, theme.muted));
                ui.horizontal_wrapped(|ui| {
                    ui.add(Label::new(text(value.to_string(), Font::Mono, 12.5, theme.ink)).wrap());
                    if let Some(old) = before.get(name).filter(|old| old.to_string() != value.to_string()) {
                        ui.add(
                            Label::new(text(format!("was {old}"), Font::Regular, 12.5, theme.text(Role::Current)))
                                .wrap(),
                        );
                    }
                });
            });
        }
    });
}
