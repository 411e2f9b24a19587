//! Practice takes over the whole window, so that none of the workbench's tools can give an answer away.

mod board;
mod panel;
#[cfg(test)]
mod tests;

use egui::{Align, CentralPanel, Key, Label, Layout, Modifiers, Panel, ScrollArea, Ui};

use super::command::Command;
use super::style::theme;
use super::widgets::{self, segmented, text};
use super::{App, Pace, keys};
use crate::practice::quiz::{Kind, Practice, Reply};
use crate::text::Font;

const KINDS: [(Kind, &str); 2] = [(Kind::Prediction, "What happens next?"), (Kind::Diagnosis, "What is wrong here?")];

pub struct Practising {
    practice: Practice,
    board: board::Board,
    typed: String,
    /// Why what was typed could not be read.
    complaint: Option<String>,
    /// Whether the keyboard is yet to go to the answer's field, or to the button that goes on.
    fresh: bool,
}

enum Action {
    Answer(Reply),
    GoOn,
    Start(Kind),
    /// Puts the solved problem on the workbench.
    Explore,
    Leave,
}

impl App {
    pub(super) fn start_practising(&mut self) {
        let Some(scene) = self.document().map(|document| document.scene.clone()) else { return };
        let clock = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_nanos() as u64);
        match Practice::new(scene, if self.pace == Pace::Patient { 1 } else { clock }) {
            Ok(practice) => {
                self.transport.playing = None;
                self.notices.clear();
                self.practising = Some(Practising {
                    practice,
                    board: Default::default(),
                    typed: String::new(),
                    complaint: None,
                    fresh: true,
                });
            }
            Err(error) => self.notices.report(Err(error)),
        }
    }

    /// The whole of a frame while practising. Otherwise false.
    pub(super) fn practise(&mut self, ui: &mut Ui) -> bool {
        // A dropped file is meant for the workbench.
        let dropped = ui.input(|input| !input.raw.dropped_files.is_empty());
        let Some(mut mode) = self.practising.take().filter(|_| !dropped) else { return false };
        let is_harmless = |command: &Command| matches!(command, Command::ToggleTheme | Command::ScaleInterface(_));
        self.commands.extend(keys::pressed(ui).into_iter().filter(is_harmless));
        self.obey_commands();

        let theme = theme(ui);
        let mut action = mode.key(ui);
        let bar =
            Panel::top("practice header").resizable(false).exact_size(50.0).frame(widgets::panel(theme.paper, 16, 0));
        action = bar.show(ui, |ui| mode.header(ui)).inner.or(action);
        let width = (0.34 * ui.available_width()).clamp(340.0, 460.0).min(0.6 * ui.available_width());
        let side =
            Panel::right("practice panel").resizable(false).exact_size(width).frame(widgets::panel(theme.panel, 0, 0));
        let contents = |ui: &mut Ui| widgets::panel(theme.panel, 18, 14).show(ui, |ui| mode.panel(ui)).inner;
        action =
            side.show(ui, |ui| ScrollArea::vertical().auto_shrink(false).show(ui, contents).inner).inner.or(action);
        let center = CentralPanel::no_frame().frame(widgets::panel(theme.paper, 16, 12));
        let clicked = center.show(ui, |ui| mode.board.show(ui, &mut self.textures, &mode.practice)).inner;
        self.notices.show(ui, false, self.jobs.labels());
        self.textures.drop_unused();

        let Some(action) = action.or(clicked.map(Action::Answer)) else {
            self.practising = Some(mode);
            return true;
        };
        self.ctx.request_repaint();
        match action {
            Action::Answer(reply) => mode.practice.answer(reply),
            Action::GoOn => self.notices.report(mode.practice.go_on()),
            Action::Start(kind) => self.notices.report(mode.practice.start(kind)),
            Action::Explore => {
                mode.practice.solved().into_iter().for_each(|scene| self.open_scene(scene.clone()));
                return true;
            }
            Action::Leave => return true,
        }
        self.practising =
            Some(Practising { board: Default::default(), typed: String::new(), complaint: None, fresh: true, ..mode });
        true
    }
}

impl Practising {
    fn key(&self, ui: &Ui) -> Option<Action> {
        const DIGITS: [Key; 9] =
            [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7, Key::Num8, Key::Num9];
        let (practice, is_open) = (&self.practice, self.practice.outcome().is_none());
        ui.input_mut(|input| {
            if input.consume_key(Modifiers::NONE, Key::Escape) {
                Some(Action::Leave)
            } else if input.consume_key(Modifiers::COMMAND, Key::N) {
                Some(Action::Start(practice.kind()))
            } else if is_open {
                let digit = DIGITS.iter().position(|&key| input.key_pressed(key))?;
                Reply::picked(&practice.card().answer, digit).map(Action::Answer)
            } else {
                input.key_pressed(Key::PageDown).then_some(Action::GoOn)
            }
        })
    }

    fn header(&self, ui: &mut Ui) -> Option<Action> {
        let (theme, practice, mut action) = (theme(ui), &self.practice, None);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Leave").on_hover_text("Back to your own scene, as you left it (Esc)").clicked() {
                action = Some(Action::Leave);
            }
            if ui.button("New problem").on_hover_text(widgets::keys_here("Ctrl N")).clicked() {
                action = Some(Action::Start(practice.kind()));
            }
            ui.add_space(8.0);
            ui.allocate_ui_with_layout(
                egui::vec2(290.0, super::style::CONTROL),
                Layout::left_to_right(Align::Center),
                |ui| {
                    let now = usize::from(practice.kind() != KINDS[0].0);
                    let chosen = segmented(ui, "Kind of question", &KINDS.map(|(_, title)| (title, "")), now);
                    action = chosen
                        .filter(|&index| index != now)
                        .map(|index| Action::Start(KINDS[index].0))
                        .or(action.take());
                },
            );
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(text(practice.title(), Font::Bold, 20.0, theme.ink)).truncate());
                ui.add_space(4.0);
                let score = match practice.score() {
                    (_, 0) => "Practice".to_owned(),
                    (right, answered) => format!("Score: {right} of {answered}"),
                };
                ui.add(Label::new(text(score, Font::Medium, 14.0, theme.muted)).truncate());
            });
        });
        action
    }
}
