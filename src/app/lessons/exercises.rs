//! The cards of questions and tasks.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{Align2, Frame, Key, Margin, Response, Sense, Shape, Stroke, StrokeKind, Ui, vec2};

use super::App;
use super::prose::Prose;
use crate::app::style::{self, RADIUS, color, theme};
use crate::app::widgets::{self, banner, text};
use crate::figure::Role;
use crate::framebuffer::Rgba;
use crate::lesson::{Answer, Block, Part, Question, Task, letter, plain_text, read_number};
use crate::text::Font;

/// What the reader has done about one exercise since the lesson was opened.
#[derive(Default)]
pub struct Attempt {
    typed: String,
    /// The choices that have been tried.
    picked: BTreeSet<usize>,
    verdict: Option<Verdict>,
    wants_hint: bool,
    /// The answer or the solution has been asked for.
    revealed: bool,
    /// Of its card, when that was last drawn.
    size: Option<egui::Vec2>,
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Right,
    Wrong,
    NotANumber,
}

/// An exercise, and whether it has ever been solved.
pub struct Card<'a, 'b> {
    pub prose: &'a mut Prose<'b>,
    pub attempt: &'a mut Attempt,
    pub solved: bool,
}

impl Card<'_, '_> {
    /// True when it has just been answered rightly.
    pub fn question(&mut self, ui: &mut Ui, question: &Question) -> bool {
        let before = self.attempt.verdict;
        let accent = if before == Some(Verdict::Right) { theme(ui).good } else { theme(ui).blue };
        self.frame(ui, accent, "Question", "✓ Answered", |card, ui| {
            card.prose.show(ui, "ask", &question.ask);
            match &question.answer {
                Answer::Choice { choices, right } => card.choices(ui, choices, *right),
                &Answer::Number { value, tolerance, .. } => card.number(ui, value, tolerance),
            }
            card.explanation(ui, question);
        });
        self.attempt.verdict == Some(Verdict::Right) && before != self.attempt.verdict
    }

    /// True when its solution is asked for.
    pub fn task(&mut self, ui: &mut Ui, task: &Task) -> bool {
        let is_met = self.attempt.verdict == Some(Verdict::Right);
        let mut wants_solution = false;
        self.frame(ui, if is_met { theme(ui).good } else { theme(ui).now }, "Task", "✓ Done", |card, ui| {
            card.prose.show(ui, "goal", &task.goal);
            if card.attempt.wants_hint {
                widgets::subheading(ui, "Hint");
                card.prose.show(ui, "hint", &task.hint);
            }
            if card.attempt.revealed {
                widgets::subheading(ui, "One solution, now on the stage");
                return card.prose.show(ui, "solution", &task.solution);
            }
            if is_met {
                remark(ui, "That does it.", Role::Good);
            }
            ui.horizontal(|ui| {
                card.attempt.wants_hint |= !task.hint.is_empty() && !card.attempt.wants_hint && button(ui, "Hint");
                wants_solution = button(ui, "Show a solution");
            });
        });
        self.attempt.revealed |= wants_solution;
        wants_solution
    }

    fn frame(&mut self, ui: &mut Ui, accent: Rgba, kind: &str, done: &str, inside: impl FnOnce(&mut Self, &mut Ui)) {
        let card = ui.scope(|ui| {
            banner(ui, accent, |ui| {
                ui.spacing_mut().item_spacing.y = 7.0;
                let (_, row) = ui.allocate_space(vec2(ui.available_width(), 18.0));
                let (font, theme) = (style::font(Font::Bold, 12.0), theme(ui));
                ui.painter().text(row.left_bottom(), Align2::LEFT_BOTTOM, kind, font.clone(), color(theme.muted));
                if self.solved {
                    ui.painter().text(
                        row.right_bottom(),
                        Align2::RIGHT_BOTTOM,
                        done,
                        font,
                        color(theme.text(Role::Good)),
                    );
                }
                inside(self, ui);
                ui.add_space(3.0);
            })
        });
        // A card that has grown has something new to say, which may be below the edge of the panel.
        let size = card.response.rect.size();
        let before = self.attempt.size.replace(size);
        if before.is_some_and(|before| before.x == size.x && before.y + 1.0 < size.y) {
            card.response.scroll_to_me(None);
        }
    }

    fn choices(&mut self, ui: &mut Ui, choices: &[Vec<Block>], right: usize) {
        ui.spacing_mut().item_spacing.y = 5.0;
        for (index, choice) in choices.iter().enumerate() {
            let mark = (self.attempt.picked.contains(&index) || (self.attempt.revealed && index == right))
                .then_some(index == right);
            if self.choice(ui, index, choice, mark).clicked() && self.attempt.verdict != Some(Verdict::Right) {
                self.attempt.picked.insert(index);
                self.attempt.verdict = Some(if index == right { Verdict::Right } else { Verdict::Wrong });
            }
        }
    }

    /// `is_right` is nothing until the reader is meant to know.
    fn choice(&mut self, ui: &mut Ui, index: usize, choice: &[Block], is_right: Option<bool>) -> Response {
        let (theme, backing) = (theme(ui), ui.painter().add(Shape::Noop));
        let margin = Margin { left: 32, right: 8, top: 4, bottom: 4 };
        let name = letter(index).to_string();
        let rect = Frame::new().inner_margin(margin).show(ui, |ui| self.prose.paint(ui, &name, choice)).response.rect;
        let response = ui.interact(rect, ui.make_persistent_id(index), Sense::click());
        let (sign, role, border) = match is_right {
            Some(true) => ("✓", Role::Good, theme.good),
            Some(false) => ("✗", Role::Error, theme.error),
            None => (name.as_str(), Role::Guide, if response.hovered() { theme.blue } else { theme.rule }),
        };
        let border = Stroke::new(if is_right.is_some() { 1.5 } else { 1.0 }, color(border));
        let shape = egui::epaint::RectShape::new(rect, RADIUS, color(theme.paper), border, StrokeKind::Inside);
        ui.painter().set(backing, shape);
        let (at, font) = (rect.left_center() + vec2(17.0, 0.0), style::font(Font::Bold, 13.0));
        ui.painter().text(at, Align2::CENTER_CENTER, sign, font, color(theme.text(role)));
        widgets::as_button(ui, &response, &plain_text(choice));
        followed(response)
    }

    fn number(&mut self, ui: &mut Ui, answer: f64, tolerance: f64) {
        ui.horizontal(|ui| {
            let field = followed(widgets::text_box(ui, "Your answer", &mut self.attempt.typed, "A number", 130.0));
            let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            if button(ui, "Check") || entered {
                self.attempt.verdict = Some(match read_number(&self.attempt.typed) {
                    Some(given) if (given - answer).abs() <= tolerance => Verdict::Right,
                    Some(_) => Verdict::Wrong,
                    None => Verdict::NotANumber,
                });
            } else if field.changed() {
                self.attempt.verdict = None;
            }
        });
    }

    fn explanation(&mut self, ui: &mut Ui, question: &Question) {
        match (self.attempt.verdict, &question.answer) {
            (Some(Verdict::Right), _) => remark(ui, "Right.", Role::Good),
            (_, Answer::Number { written, .. }) if self.attempt.revealed => {
                remark(ui, &format!("The answer is {written}."), Role::Ink);
            }
            (_, Answer::Choice { right, .. }) if self.attempt.revealed => {
                remark(ui, &format!("The answer is {}.", letter(*right)), Role::Ink);
            }
            (None, _) => return,
            (Some(verdict), _) => {
                let words = if verdict == Verdict::Wrong {
                    "Not quite. Try again."
                } else {
                    "Type a number, such as −2.5 or 1/3."
                };
                remark(ui, words, Role::Error);
                return self.attempt.revealed = button(ui, "Show the answer");
            }
        }
        self.prose.show(ui, "why", &question.why);
    }
}

fn remark(ui: &mut Ui, words: &str, role: Role) {
    ui.label(text(words, Font::Bold, 14.0, theme(ui).text(role)));
}

fn button(ui: &mut Ui, label: &str) -> bool {
    followed(ui.button(label)).clicked()
}

/// Keeps what Tab has reached in sight.
fn followed(response: Response) -> Response {
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

impl App {
    /// Tests the page's tasks on each new run. A solution that was only shown does not count.
    pub(super) fn notice_tasks(&mut self) {
        let has_task = |part: &Part| matches!(part, Part::Task(_));
        if !self.reading().is_some_and(|reading| reading.page().parts.iter().any(has_task)) {
            return;
        }
        // The newest finished run may still be that of the page before.
        let Some(document) = self.document_mut() else { return };
        let shown = document.finished().filter(|shown| shown.scene.has_same_inputs(&document.scene));
        let Some((shown, reading)) = shown.zip(self.reading.as_mut()) else { return };
        if reading.tested.replace(shown.run.clone()).is_some_and(|tested| Arc::ptr_eq(&tested, &shown.run)) {
            return;
        }
        let (page, mut solved) = (&reading.edition.lesson.pages[reading.page], Vec::new());
        for part in &page.parts {
            let (Part::Task(task), Some(name)) = (part, page.name_of(part)) else { continue };
            let attempt = reading.attempts.entry(name.clone()).or_default();
            attempt.revealed &= shown.scene.has_same_inputs(&task.solved);
            attempt.verdict = (shown.progress() >= 1.0 && task.test(&shown).is_ok()).then_some(Verdict::Right);
            solved.extend(attempt.verdict.filter(|_| !attempt.revealed).map(|_| name));
        }
        solved.into_iter().for_each(|name| self.record_progress(Some(name)));
    }
}
