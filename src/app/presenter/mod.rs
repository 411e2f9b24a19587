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
use super::lessons::LessonCommand;
use super::style::{self, theme};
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
    /// The lesson's page.
    Text,
    Code,
    Controls,
    Pen,
    Laser,
    Blank,
}

pub struct Presenter {
    since: f64,
    /// The lesson's page, the code or the controls.
    side: Option<Aid>,
    /// The pen or the laser.
    pointer: Option<Aid>,
    blank: bool,
    pub ink: Ink,
}

impl Presenter {
    pub fn toggle(&mut self, aid: Aid) {
        let slot = match aid {
            Aid::Text | Aid::Code | Aid::Controls => &mut self.side,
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
        if side == Some(Aid::Text) {
            self.page_aside(ui);
        } else if let Some(side) = side {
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

    fn page_aside(&mut self, ui: &mut Ui) {
        if !self.shows_lesson() {
            return;
        }
        let presses =
            |key| ui.input(|input| if input.modifiers.is_none() { input.num_presses(key) as f32 } else { 0.0 });
        let is_free = ui.memory(|memory| memory.focused().is_none());
        let scroll = if is_free { 120.0 * (presses(egui::Key::ArrowDown) - presses(egui::Key::ArrowUp)) } else { 0.0 };
        let panel = Panel::left("presented page").resizable(false).exact_size(0.4 * ui.available_width());
        panel.frame(widgets::panel(theme(ui).paper, 0, 0)).show(ui, |ui| self.lesson_page(ui, scroll));
    }

    /// Where we are. A lesson's page is named for the room; the rest is small, for the teacher.
    fn progress_line(&self, ui: &mut Ui, shown: &Shown) {
        let (theme, step) = (theme(ui), format!("{} of {}", shown.now(), shown.run.steps()));
        let (title, place, size, ink) = match self.lesson_place() {
            Some((title, page, pages)) => (title, format!("page {page} of {pages}  ·  step {step}"), 16.0, theme.ink),
            None => (shown.scene.topic.about().title.to_owned(), step, 10.0, theme.muted),
        };
        let row = vec2(ui.available_width(), 1.25 * size);
        ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
            ui.label(text(place, Font::Medium, size.min(13.0), theme.muted));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(egui::Label::new(text(title, Font::Medium, size, ink)).truncate());
            });
        });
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
        let turn = |title, pages| (title, "", false, Command::Lesson(LessonCommand::TurnBy(pages)));
        let for_lesson = self.lesson_place().into_iter().flat_map(|(_, page, pages)| {
            [
                (turn("Previous page", -1), page > 1),
                (turn("Next page", 1), page < pages),
                (switch("Text", "T", Aid::Text), true),
            ]
        });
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
                    for ((title, key, on, command), enabled) in for_lesson.chain(tools.map(|tool| (tool, true))) {
                        let button = Button::selectable(on, (title, text(key, Font::Regular, 11.5, theme(ui).muted)));
                        if widgets::named(ui.add_enabled(enabled, button), title).clicked() {
                            self.commands.push(command);
                        }
                    }
                });
            });
            widgets::named(ui.interact(bar.response.rect, id.with("bar"), egui::Sense::hover()), "Presenter's tools");
        });
    }
}
