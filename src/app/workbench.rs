//! The arrangement around an open topic: header, side panel, stage, sentence and transport.

use egui::{Align, CentralPanel, Label, Layout, Margin, Panel, ScrollArea, Ui, vec2};

use super::App;
use super::command::Command;
use super::style::theme;
use super::widgets::{self, banner, text};
use crate::params::Value;
use crate::scene::{Shown, guarded};
use crate::text::Font;

/// In a narrower window the side panel folds away, so that the figure keeps its room: without a lesson, and with one.
const ROOMY: [f32; 2] = [840.0, 1340.0];

/// Nothing until the first run has finished.
type Outcome = Option<crate::error::Result<Shown>>;

impl App {
    /// Takes the steps that playing has made due, and gives the open scene's newest run.
    pub(super) fn advance_and_run(&mut self) -> Outcome {
        let document = self.documents.get_mut(self.open?)?;
        self.transport.advance(document, &self.ctx, self.ctx.time());
        document.shown().map(|shown| shown.and_then(|shown| guarded(|| shown.caption()).map(|_| shown)))
    }

    fn is_cramped(&self) -> bool {
        self.ctx.content_rect().width() < ROOMY[usize::from(self.shows_lesson())]
    }

    pub(super) fn shows_controls(&self) -> bool {
        if self.is_cramped() { self.inspector.asked_for } else { !self.memory.inspector_folded }
    }

    pub(super) fn toggle_controls(&mut self) {
        *if self.is_cramped() { &mut self.inspector.asked_for } else { &mut self.memory.inspector_folded } ^= true;
    }

    pub(super) fn workbench(&mut self, ui: &mut Ui) {
        let (theme, outcome) = (theme(ui), self.advance_and_run());
        let shown = outcome.as_ref().and_then(|outcome| outcome.as_ref().ok());

        self.header(ui);
        let cramped = self.is_cramped();
        let take_turns = cramped && self.shows_lesson();
        if take_turns && self.shows_controls() {
            self.side_panel_for_lesson(ui, shown);
        } else {
            self.lesson_panel(ui);
        }
        if self.shows_controls() && !take_turns {
            let most = (ui.available_width() * 0.55).max(200.0);
            let side = Panel::right(("side", cramped)).default_size(372.0).size_range(330f32.min(most)..=most);
            side.frame(widgets::panel(theme.panel, 0, 0)).show(ui, |ui| self.side_panel(ui, shown));
        }
        if let Some(shown) = shown {
            let frame =
                widgets::panel(theme.paper, 16, 0).inner_margin(Margin { left: 16, right: 16, top: 2, bottom: 8 });
            Panel::bottom("narration").resizable(false).show_separator_line(false).frame(frame).show(ui, |ui| {
                self.sentence(ui, shown, (ui.available_width() / 46.0).clamp(14.5, 22.0));
                self.verdict(ui);
                self.warnings(ui, shown);
                self.transport(ui, shown);
            });
        }
        self.inspector.picked = false;
        CentralPanel::no_frame()
            .frame(widgets::panel(theme.paper, 16, 10))
            .show(ui, |ui| self.stage_or_excuse(ui, &outcome));
        if take_turns && self.inspector.picked && !self.shows_controls() {
            self.commands.push(Command::ToggleInspector);
        }
    }

    /// The side panel in the lesson's place, with the way back where the button that led here was.
    fn side_panel_for_lesson(&mut self, ui: &mut Ui, shown: Option<&Shown>) {
        let fill = theme(ui).panel;
        Self::lesson_column(ui).frame(widgets::panel(fill, 0, 0)).show(ui, |ui| {
            Panel::bottom("way back").resizable(false).frame(widgets::panel(fill, 12, 8)).show(ui, |ui| {
                if widgets::primary_button(ui, "Back to the lesson").clicked() {
                    self.commands.push(Command::ToggleInspector);
                }
            });
            CentralPanel::no_frame().show(ui, |ui| self.side_panel(ui, shown));
        });
    }

    pub(super) fn stage_or_excuse(&mut self, ui: &mut Ui, outcome: &Outcome) {
        match outcome {
            Some(Ok(_)) => self.stage(ui),
            Some(Err(error)) => {
                _ = banner(ui, theme(ui).error, |ui| ui.label(format!("{error}\nUndo or reset the scene to go on.")))
            }
            None => _ = ui.centered_and_justified(|ui| ui.label(widgets::muted(ui, "Working…"))),
        }
    }

    fn side_panel(&mut self, ui: &mut Ui, shown: Option<&Shown>) {
        ui.set_min_size(ui.available_size());
        if !self.inspector.controls_folded {
            ScrollArea::vertical()
                .id_salt(self.open)
                .max_height(ui.available_height() * 0.47)
                .auto_shrink([false, true])
                .show(ui, |ui| {
                    widgets::panel(theme(ui).panel, 14, 10).show(ui, |ui| self.controls(ui));
                });
            widgets::rule(ui);
        }
        if let Some(shown) = shown {
            self.inspector(ui, shown);
        }
    }

    pub(super) fn sentence(&self, ui: &mut Ui, shown: &Shown, size: f32) {
        match shown.other() {
            None => told(ui, &shown.step().note, size, 2),
            Some(other) => ui.columns(2, |sides| {
                sides
                    .iter_mut()
                    .zip([shown, &other])
                    .for_each(|(ui, side)| told(ui, &side.step().note, (0.8 * size).max(13.0), 3));
            }),
        }
    }

    /// How to recognise the chosen mistake, and what the run has to say about itself.
    pub(super) fn warnings(&mut self, ui: &mut Ui, shown: &Shown) {
        let (theme, warnings) = (theme(ui), shown.caption().warnings);
        if warnings.is_empty() {
            return;
        }
        let mistake = shown.scene.mistake().map(|mistake| Value::Text(mistake.name.to_owned()));
        let mut presets = shown.scene.topic.presets().into_iter();
        let example = mistake.and_then(|mistake| {
            let mut scene =
                shown.scene.with_preset(presets.find(|preset| preset.shows.contains(&mistake))?.name).ok()?;
            scene.set([("mistake", mistake)]).ok().map(|()| scene)
        });
        banner(ui, theme.error, |ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.horizontal_wrapped(|ui| {
                ui.label(text(warnings.join(" "), Font::Regular, 13.0, theme.ink));
                if let Some(example) = example.filter(|example| !example.has_same_inputs(&shown.scene))
                    && ui
                        .link(text(
                            "Show it on a clear example",
                            Font::Medium,
                            13.0,
                            theme.text(crate::figure::Role::Input),
                        ))
                        .clicked()
                {
                    self.open_scene(example);
                }
            });
        });
    }
}

/// Room for so many `rows` is always kept, so that the figure holds still from step to step. Type shrinks a little to
/// stay within them, or to save a line that would hold only a word.
fn told(ui: &mut Ui, note: &str, size: f32, rows: usize) {
    let theme = theme(ui);
    banner(ui, theme.now, |ui| {
        let room = vec2(ui.available_width(), 1.25 * size * rows as f32);
        let needs = |size: f32| crate::text::wrap(note, Font::Medium, size.into(), f64::from(room.x) - 4.0).len();
        let size = match needs(size) {
            many if many > rows && needs(0.92 * size) > rows => 0.84 * size,
            many if many > rows || needs(0.92 * size) < many => 0.92 * size,
            _ => size,
        };
        ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(room);
            ui.add(Label::new(text(note, Font::Medium, size, theme.ink)).wrap());
        });
    });
}
