//! The panel beside the figure: the problem, the question, the means to answer it, and then the reason.

use egui::{Align2, Button, Key, Sense, Stroke, Ui, vec2};

use super::{Action, Practising};
use crate::app::style::{self, color, theme};
use crate::app::widgets::{self, banner, primary_button, subheading, text, text_box};
use crate::figure::Role;
use crate::practice::quiz::{Reply, unbroken};
use crate::text::Font;
use crate::topics::Answer;

impl Practising {
    pub(super) fn panel(&mut self, ui: &mut Ui) -> Option<Action> {
        let theme = theme(ui);
        ui.set_width(ui.available_width());
        subheading(ui, "The problem");
        ui.label(text(unbroken(self.practice.statement()), Font::Regular, 14.0, theme.ink));
        ui.add_space(8.0);
        banner(ui, theme.now, |ui| ui.label(text(unbroken(&self.practice.card().ask), Font::Medium, 15.5, theme.ink)));
        ui.add_space(4.0);
        let action = if self.practice.outcome().is_some() { self.verdict(ui) } else { self.inputs(ui) };
        self.fresh &= ui.is_sizing_pass();
        self.code(ui);
        action
    }

    fn inputs(&mut self, ui: &mut Ui) -> Option<Action> {
        let (theme, answer, mut reply) = (theme(ui), &self.practice.card().answer, None);
        if let Answer::Choice(options, _) = answer {
            for (index, option) in options.iter().enumerate() {
                let number = text((index + 1).to_string(), Font::Mono, 12.5, theme.muted);
                let button =
                    Button::new((number, text(option, Font::Medium, 14.0, theme.ink), egui::Atom::grow())).gap(10.0);
                let response = widgets::named(ui.add(button.min_size(vec2(ui.available_width(), 32.0))), option);
                widgets::focus_ring(ui, &response);
                reply = reply.or(Reply::picked(answer, index).filter(|_| response.clicked()));
            }
        } else {
            ui.horizontal(|ui| {
                let field = text_box(ui, "Your answer", &mut self.typed, "Your answer", ui.available_width() - 72.0);
                let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
                let submitted = primary_button(ui, "Check").clicked() || entered;
                if submitted && !self.typed.trim().is_empty() {
                    match Reply::typed(answer, &self.typed) {
                        Ok(read) => reply = Some(read),
                        Err(error) => self.complaint = Some(error.to_string()),
                    }
                }
                if self.fresh || (submitted && reply.is_none()) {
                    field.request_focus();
                }
            });
        }
        ui.label(match &self.complaint {
            Some(complaint) => text(complaint, Font::Regular, 12.5, theme.text(Role::Error)),
            None => text(Reply::form(answer), Font::Regular, 12.5, theme.muted),
        });
        reply.map(Action::Answer)
    }

    fn verdict(&self, ui: &mut Ui) -> Option<Action> {
        let (theme, (reply, step)) = (theme(ui), self.practice.outcome()?);
        let (role, right) =
            (if reply.is_right { Role::Good } else { Role::Error }, self.practice.card().answer.written());
        banner(ui, theme.color(role), |ui| {
            let headline =
                if reply.is_right { format!("Right: {right}") } else { format!("Not quite. The answer: {right}") };
            ui.label(text(unbroken(&headline), Font::Bold, 14.5, theme.text(role)));
            if !reply.is_right {
                ui.label(text(format!("You gave: {}", reply.written), Font::Regular, 13.0, theme.muted));
            }
            ui.label(text(unbroken(&step.note), Font::Regular, 14.0, theme.ink));
        });
        ui.add_space(4.0);
        let is_solved = self.practice.solved().is_some();
        let buttons = |ui: &mut Ui| {
            let next = primary_button(ui, if is_solved { "Next problem" } else { "Next question" });
            if self.fresh {
                next.request_focus();
                next.scroll_to_me(None);
            }
            let help = "Step through this problem with every tool. Undo brings your own scene back.";
            let explore = is_solved && ui.button("Open on the workbench").on_hover_text(help).clicked();
            next.clicked().then_some(Action::GoOn).or(explore.then_some(Action::Explore))
        };
        ui.horizontal(buttons).inner
    }

    /// A line is lit only once the question is answered, since it would tell the branch.
    fn code(&self, ui: &mut Ui) {
        let (theme, code) = (theme(ui), self.practice.code());
        let Some(longest) = code.iter().map(|line| line.chars().count()).max() else { return };
        ui.add_space(12.0);
        subheading(ui, "Pseudocode");
        let font = style::font(Font::Mono, ((ui.available_width() - 12.0) / (0.6 * longest as f32)).clamp(9.0, 13.0));
        ui.spacing_mut().item_spacing.y = 0.0;
        for (number, line) in (1..).zip(code) {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 21.0), Sense::hover());
            response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, line.trim()));
            if let Some((_, step)) = self.practice.outcome().filter(|(_, step)| step.runs(number)) {
                let strength = if step.line == number { 0.26 } else { 0.09 };
                ui.painter().rect(
                    rect,
                    0.0,
                    color(theme.now).gamma_multiply(strength),
                    Stroke::NONE,
                    egui::StrokeKind::Inside,
                );
            }
            ui.painter().text(
                rect.left_center() + vec2(6.0, 0.0),
                Align2::LEFT_CENTER,
                line,
                font.clone(),
                color(theme.ink),
            );
        }
    }
}
