//! Short messages in the corner of the window.

use egui::{Align2, Area, Id, Label, Order, Ui, vec2};

use super::style::theme;
use super::widgets::{Icon, banner, icon_button};
use crate::error::Result;
use crate::figure::Role;

/// How long good news stays, in seconds. Bad news stays until it is dismissed.
const LIFE: f64 = 4.0;
const MAX_SHOWN: usize = 3;

struct Notice {
    text: String,
    role: Role,
    until: Option<f64>,
}

#[derive(Default)]
pub struct Notices(Vec<Notice>);

impl Notices {
    fn push(&mut self, text: String, role: Role) {
        self.0.retain(|notice| notice.text != text);
        self.0.drain(..(self.0.len() + 1).saturating_sub(MAX_SHOWN));
        self.0.push(Notice { text, role, until: None });
    }

    /// Good news, which also takes away the errors that came before it.
    pub fn tell(&mut self, text: impl Into<String>) {
        self.forget_errors();
        self.push(text.into(), Role::Good);
    }

    pub fn forget_errors(&mut self) {
        self.0.retain(|notice| notice.role != Role::Error);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.push(text.into(), Role::Current);
    }

    /// Shows an error; a success takes the earlier ones away.
    pub fn report(&mut self, outcome: Result<()>) {
        match outcome {
            Err(error) => self.push(error.to_string(), Role::Error),
            Ok(()) => self.forget_errors(),
        }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Shows the notices, and under them the `work` that is going on.
    pub fn show(&mut self, ui: &Ui, over_dialog: bool, work: impl Iterator<Item = String>) {
        let (theme, now, work) = (theme(ui), ui.ctx().time(), work.collect::<Vec<_>>());
        for notice in self.0.iter_mut().filter(|notice| notice.role == Role::Good) {
            let until = *notice.until.get_or_insert(now + LIFE);
            ui.ctx().request_repaint_after_secs((until - now).max(0.0) as f32 + 0.05);
        }
        self.0.retain(|notice| notice.until.is_none_or(|until| now < until));
        if self.0.is_empty() && work.is_empty() {
            return;
        }
        // Under menus, and clear of a dialog's title.
        let (order, y) = if over_dialog { (Order::Tooltip, 2.0) } else { (Order::Middle, 54.0) };
        let area =
            Area::new(Id::unique(("notices", over_dialog))).order(order).anchor(Align2::CENTER_TOP, vec2(0.0, y));
        area.show(ui.ctx(), |ui| {
            ui.set_width((if over_dialog { 760f32 } else { 440.0 }).min(ui.ctx().content_rect().width() - 24.0));
            let card = egui::Frame::new().shadow(ui.visuals().popup_shadow).corner_radius(6);
            self.0.retain(|notice| {
                let row = |ui: &mut Ui| {
                    ui.scope(|ui| {
                        ui.set_width(ui.available_width() - 36.0);
                        ui.add(Label::new(&notice.text).wrap());
                    });
                    icon_button(ui, Icon::Close, "Dismiss").clicked()
                };
                !card.show(ui, |ui| banner(ui, theme.color(notice.role), |ui| ui.horizontal(row).inner)).inner
            });
            for label in work {
                card.show(ui, |ui| banner(ui, theme.blue, |ui| ui.label(label)));
            }
        });
    }
}
