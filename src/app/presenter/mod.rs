//! Presenting: the figure and the sentence alone, full screen and large.

mod ink;
#[cfg(test)]
mod tests;

use egui::{
    Align, Align2, Area, Button, CentralPanel, Id, Layout, Order, Panel, ScrollArea, Ui, ViewportCommand, vec2,
};

use self::ink::Ink;
use super::App;
use super::command::Command;
use super::style::{self, color, theme};
use super::widgets::{self, text};
use crate::scene::Shown;
use crate::text::Font;

/// The screen counts as this many points whatever its pixels, so that type is the same share of any projector.
const SCREEN: egui::Vec2 = vec2(1000.0, 580.0);

/// How long the bar of tools stays at the start, in seconds. After that it comes when the pointer is at the top.
const BAR_LIFE: f64 = 4.0;

/// What can be switched on and off while presenting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aid {
    Code,
    Controls,
    Pen,
    Laser,
    Blank,
}

pub struct Presenter {
    since: f64,
    /// The code or the controls.
    side: Option<Aid>,
    /// The pen or the laser.
    pointer: Option<Aid>,
    blank: bool,
    pub ink: Ink,
}

impl Presenter {
    pub fn toggle(&mut self, aid: Aid) {
        let slot = match aid {
            Aid::Code | Aid::Controls => &mut self.side,
            Aid::Pen | Aid::Laser => &mut self.pointer,
            Aid::Blank => return self.blank = !self.blank,
        };
        *slot = (*slot != Some(aid)).then_some(aid);
    }

    /// Ends a blank screen, and says whether there was one: the key that ends it does nothing else.
    pub fn wake(&mut self) -> bool {
        std::mem::take(&mut self.blank)
    }
}

impl App {
    pub(super) fn start_presenting(&mut self) {
        if self.open.is_none() {
            self.open_topic(crate::topics::TOPICS[0]);
        }
        self.presenter =
            Some(Presenter { since: self.ctx.time(), side: None, pointer: None, blank: false, ink: Ink::default() });
        self.ctx.memory_mut(egui::Memory::stop_text_input);
        self.ctx.send_viewport_cmd(ViewportCommand::Fullscreen(true));
    }

    pub(super) fn stop_presenting(&mut self) {
        if self.presenter.take().is_some() {
            self.ctx.send_viewport_cmd(ViewportCommand::Fullscreen(false));
            self.ctx.set_zoom_factor(self.memory.interface_scale());
        }
    }

    pub(super) fn present(&mut self, ui: &mut Ui) {
        let Some(Presenter { side, pointer, blank, .. }) = self.presenter else { return };
        let fitting = (ui.ctx().viewport_rect().size() * self.ctx.zoom_factor() / SCREEN).min_elem();
        let zoom = (fitting * self.memory.interface_scale()).clamp(0.5, 8.0);
        if (zoom / self.ctx.zoom_factor() - 1.0).abs() > 0.02 {
            self.ctx.set_zoom_factor(zoom);
        }
        if blank {
            ui.painter().rect_filled(ui.ctx().viewport_rect(), 0, egui::Color32::BLACK);
            return ui.ctx().set_cursor_icon(egui::CursorIcon::None);
        }
        let (theme, outcome) = (theme(ui), self.advance_and_run());
        let shown = outcome.as_ref().and_then(|outcome| outcome.as_ref().ok());
        if let Some(side) = side {
            Panel::right("aside").resizable(false).exact_size(350.0).frame(widgets::panel(theme.panel, 0, 10)).show(
                ui,
                |ui| match shown {
                    Some(shown) if side == Aid::Code => self.code_and_variables(ui, shown),
                    _ => {
                        _ = ScrollArea::vertical()
                            .show(ui, |ui| widgets::panel(theme.panel, 12, 0).show(ui, |ui| self.controls(ui)))
                    }
                },
            );
        }
        if let Some(shown) = shown {
            Panel::bottom("told")
                .resizable(false)
                .show_separator_line(false)
                .frame(widgets::panel(theme.paper, 14, 4))
                .show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 3.0;
                    self.sentence(ui, shown, 20.0);
                    self.warnings(ui, shown);
                    self.progress_line(ui, shown);
                });
        }
        CentralPanel::no_frame()
            .frame(widgets::panel(theme.paper, 14, 8))
            .show(ui, |ui| self.stage_or_excuse(ui, &outcome));
        let topic = self.open.map(str::to_owned);
        if let Some(presenter) = &mut self.presenter {
            presenter.ink.show(ui, &self.stage, topic, pointer);
        }
        self.tool_bar(ui);
    }

    /// Where we are, in small type: for the teacher, not for the room.
    fn progress_line(&self, ui: &mut Ui, shown: &Shown) {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 12.0));
        let (font, ink) = (style::font(Font::Medium, 10.0), color(theme(ui).muted));
        let title = self.lesson_page_title().unwrap_or_else(|| shown.scene.topic.about().title.to_owned());
        ui.painter().text(rect.left_center(), Align2::LEFT_CENTER, title, font.clone(), ink);
        ui.painter().text(
            rect.right_center(),
            Align2::RIGHT_CENTER,
            format!("{} of {}", shown.now(), shown.run.steps()),
            font,
            ink,
        );
    }

    fn tool_bar(&mut self, ui: &Ui) {
        let Some(Presenter { since, side, pointer, .. }) = self.presenter else { return };
        let (id, left) = (Id::unique("presenter's tools"), since + BAR_LIFE - self.ctx.time());
        let over_bar = self.ctx.read_response(id.with("bar")).is_some_and(|bar| bar.contains_pointer());
        let at_top =
            ui.input(|input| !input.pointer.any_down() && input.pointer.hover_pos().is_some_and(|at| at.y < 14.0));
        if left > 0.0 {
            self.ctx.request_repaint_after_secs(left as f32 + 0.05);
        } else if !at_top && !over_bar {
            return;
        }
        let is_on = |aid| side == Some(aid) || pointer == Some(aid);
        let switch = |title, key, aid| (title, key, is_on(aid), Command::Aid(aid));
        let tools = [
            switch("Code", "C", Aid::Code),
            switch("Controls", "A", Aid::Controls),
            switch("Pen", "P", Aid::Pen),
            ("Erase", "E", false, Command::Erase),
            switch("Laser", "L", Aid::Laser),
            switch("Blank", "B", Aid::Blank),
            ("Leave", "Esc", false, Command::Present),
        ];
        Area::new(id).order(Order::Foreground).anchor(Align2::CENTER_TOP, vec2(0.0, 0.0)).show(ui.ctx(), |ui| {
            let bar = egui::Frame::popup(ui.style()).show(ui, |ui| {
                ui.allocate_ui_with_layout(vec2(0.0, style::CONTROL), Layout::left_to_right(Align::Center), |ui| {
                    for (title, key, on, command) in tools {
                        let button = Button::selectable(on, (title, text(key, Font::Regular, 11.5, theme(ui).muted)));
                        if widgets::named(ui.add(button), title).clicked() {
                            self.commands.push(command);
                        }
                    }
                });
            });
            widgets::named(ui.interact(bar.response.rect, id.with("bar"), egui::Sense::hover()), "Presenter's tools");
        });
    }
}
