//! Moving through the steps: by hand, by stage, or playing.

use egui::{Align2, Context, Sense, Ui, vec2};

use super::App;
use super::command::Command;
use super::document::Document;
use super::style::{self, CONTROL, color, theme};
use super::widgets::{self, Icon, round_button};
use crate::scene::Shown;
use crate::text::Font;

const STEPS_A_SECOND: f64 = 1.5;
const SPEEDS: [(&str, f64); 7] =
    [("¼×", 0.25), ("½×", 0.5), ("1×", 1.0), ("2×", 2.0), ("5×", 5.0), ("20×", 20.0), ("200×", 200.0)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    First,
    BackStage,
    Back,
    Next,
    NextStage,
    Last,
    To(usize),
    /// To the next step that runs this line of pseudocode, going round to the start if need be.
    ToLine(usize),
    /// The same for a line of the Rust file that is shown.
    ToSourceLine(usize),
}

impl Move {
    pub fn apply(self, document: &mut Document) {
        let Some(shown) = document.finished() else { return };
        let (run, now, last) = (&shown.run, shown.now(), shown.run.steps());
        let mut onwards = (now + 1..=last).chain(1..=now);
        let step = match self {
            Self::First => 1,
            Self::Back => now - 1,
            Self::Next => now + 1,
            Self::Last => last,
            Self::To(step) => step,
            Self::NextStage => {
                let stage = run.step(now).stage;
                (now + 1..last).find(|&step| run.step(step).stage != stage).unwrap_or(last)
            }
            Self::BackStage => {
                let stage = run.step((now - 1).max(1)).stage;
                (1..now).rev().take_while(|&step| run.step(step).stage == stage).last().unwrap_or(1)
            }
            Self::ToLine(line) => onwards.find(|&step| run.step(step).runs(line)).unwrap_or(now),
            Self::ToSourceLine(line) => {
                let file = run.source(now).file;
                // A line that reports nothing stands for the next one that does.
                let below =
                    onwards.map(|step| (run.source(step), step)).filter(|(at, _)| at.file == file && at.line >= line);
                below.min_by_key(|(at, _)| at.line).map_or(now, |(_, step)| step)
            }
        };
        document.go_to(step, last);
    }
}

pub struct Transport {
    /// While playing, the time of the latest step.
    pub playing: Option<f64>,
    speed: usize,
}

impl Default for Transport {
    fn default() -> Self {
        Self { playing: None, speed: 2 }
    }
}

impl Transport {
    pub fn toggle(&mut self, document: &mut Document, time: f64) {
        self.playing = self.playing.is_none().then_some(time);
        if self.playing.is_some() && document.finished().is_some_and(|shown| shown.now() == shown.run.steps()) {
            Move::First.apply(document);
        }
    }

    /// Takes the steps that have fallen due, and asks for a frame when the next will.
    pub fn advance(&mut self, document: &mut Document, ctx: &Context, time: f64) {
        let Some((since, shown)) = self.playing.and_then(|since| Some((since, document.finished()?))) else { return };
        let period = 1.0 / (shown.run.tick_rate().unwrap_or(STEPS_A_SECOND) * SPEEDS[self.speed].1);
        let due = ((time - since) / period).floor();
        let (step, last) = (shown.now() + due as usize, shown.run.steps());
        // A simulation that is still being computed has more steps to come.
        let last = if shown.run.tick_rate().is_some() && shown.progress() < 1.0 { usize::MAX } else { last };
        document.go_to(step.max(document.scene.step.unwrap_or(0)), last);
        self.playing = (step < last).then_some(since + due * period);
        if let Some(since) = self.playing {
            ctx.request_repaint_after_secs((since + period - time) as f32);
        }
    }
}

impl App {
    pub(super) fn transport(&mut self, ui: &mut Ui, shown: &Shown) {
        let (theme, now, last) = (theme(ui), shown.now(), shown.run.steps());
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 40.0),
            egui::Layout::left_to_right(egui::Align::Center),
            |ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                self.icon_command(ui, Icon::First, "First step", now > 1, Command::Go(Move::First));
                self.icon_command(ui, Icon::Back, "Previous step", now > 1, Command::Go(Move::Back));
                let (icon, name) =
                    if self.transport.playing.is_some() { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
                if round_button(ui, icon, name).clicked() {
                    self.commands.push(Command::Play);
                }
                self.icon_command(ui, Icon::Next, "Next step", now < last, Command::Go(Move::Next));
                self.icon_command(ui, Icon::NextStage, "Next stage", now < last, Command::Go(Move::NextStage));
                self.icon_command(ui, Icon::Last, "Last step", now < last, Command::Go(Move::Last));

                let (span, counter) = ((last - 1).max(1) as f64, 104.0);
                let has_speed = ui.available_width() > counter + 140.0;
                let width = ui.available_width() - counter - if has_speed { 78.0 } else { 4.0 };
                if let Some(share) = widgets::slider(ui, "Step", (now - 1) as f64 / span, 1.0 / span, width) {
                    self.commands.push(Command::Go(Move::To(1 + (share * span).round() as usize)));
                }
                let (rect, response) = ui.allocate_exact_size(vec2(counter, CONTROL), Sense::hover());
                let (count, stage) = (
                    format!("{now} of {last}"),
                    crate::text::elide(&shown.step().stage, Font::Regular, 11.0, counter.into()),
                );
                ui.painter().text(
                    rect.center() + vec2(0.0, 1.0),
                    Align2::CENTER_BOTTOM,
                    &count,
                    style::font(Font::Medium, 13.0),
                    color(theme.ink),
                );
                ui.painter().text(
                    rect.center() + vec2(0.0, 2.0),
                    Align2::CENTER_TOP,
                    stage,
                    style::font(Font::Regular, 11.0),
                    color(theme.muted),
                );
                response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, &count));

                let speeds = SPEEDS.map(|(title, _)| (title, ""));
                if has_speed
                    && let Some(speed) = widgets::drop_down(ui, "Speed", &speeds, SPEEDS[self.transport.speed].0, 70.0)
                {
                    self.transport.speed = speed;
                    self.transport.playing = self.transport.playing.map(|_| self.ctx.time());
                }
            },
        );
    }
}
