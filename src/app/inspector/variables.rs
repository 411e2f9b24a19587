//! The variables of this step, and what each was before it.

use egui::{Label, ScrollArea, Ui, UiBuilder, vec2};

use crate::app::style::{self, theme};
use crate::app::widgets::{self, text};
use crate::figure::Role;
use crate::scene::Shown;
use crate::text::Font;
use crate::trace::Vars;
use egui::text::{LayoutJob, TextFormat};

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
                let before = shown.run.step((shown.now() - 1).max(1)).vars;
                let vars = shown.step().vars;
                if 19.0 * vars.0.len() as f32 + 30.0 > below.height() {
                    packed(ui, &vars, &before);
                } else {
                    widgets::subheading(ui, "Variables");
                    list(ui, &vars, &before);
                }
            });
        });
    });
    asked
}

/// Where a line each would not fit: several to a line, with those that changed in the accent.
fn packed(ui: &mut Ui, vars: &Vars, before: &Vars) {
    let theme = theme(ui);
    ui.spacing_mut().interact_size.y = 16.0;
    ui.spacing_mut().item_spacing = vec2(14.0, 1.0);
    ui.horizontal_wrapped(|ui| {
        for (name, value) in &vars.0 {
            let old = before.get(name).filter(|old| old.to_string() != value.to_string());
            let mut job = LayoutJob::default();
            for (words, ink) in [
                (format!("{name} "), theme.muted),
                (value.to_string(), if old.is_some() { theme.text(Role::Current) } else { theme.ink }),
            ] {
                job.append(&words, 0.0, TextFormat::simple(style::font(Font::Mono, 12.0), style::color(ink)));
            }
            job.wrap.max_width = ui.max_rect().width();
            let label = ui.add(Label::new(ui.painter().layout_job(job)).extend());
            if let Some(old) = old {
                label.on_hover_text(format!("was {old}"));
            }
        }
    });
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
