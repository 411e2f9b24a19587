//! The whole trace as a table. Only the rows in view are put into words; a click on one goes to its step.

use std::sync::Arc;

use egui::{Align2, Pos2, Rect, ScrollArea, Sense, Ui, vec2};

use super::mark_row;
use crate::app::style::{self, color, theme};
use crate::app::transport::Move;
use crate::app::widgets::as_button;
use crate::scene::Shown;
use crate::text::Font;
use crate::topics::Run;

const ROW: f32 = 22.0;
const SIZE: f32 = 11.5;
const SENTENCE_WIDTH: f32 = 900.0;
const WIDEST_CELL: usize = 22;

/// The variables of a run, each with the characters that its column needs.
#[derive(Default)]
pub struct Columns {
    run: Option<Arc<dyn Run>>,
    columns: Vec<(String, usize)>,
}

impl Columns {
    /// Samples the run, so that a long one costs no more than a short one.
    fn measure(&mut self, run: &Arc<dyn Run>) {
        let last = run.steps();
        self.columns = vec![("step".into(), last.to_string().len().max(4))];
        for step in (1..last.min(50)).chain((50..last).step_by(last.div_ceil(250))).chain([last]) {
            for (name, value) in run.step(step).vars.0 {
                let wide = value.to_string().chars().count().max(name.chars().count()).min(WIDEST_CELL);
                match self.columns[1..].iter_mut().find(|(known, _)| *known == name) {
                    Some((_, width)) => *width = wide.max(*width),
                    None => self.columns.push((name, wide)),
                }
            }
        }
        self.run = Some(run.clone());
    }

    pub fn show(&mut self, ui: &mut Ui, shown: &Shown, follow: bool) -> Option<Move> {
        if !self.run.as_ref().is_some_and(|run| Arc::ptr_eq(run, &shown.run)) {
            self.measure(&shown.run);
        }
        let (theme, mut asked) = (theme(ui), None);
        let width_of = |characters: usize| characters as f32 * 0.6 * SIZE + 12.0;
        let width = self.columns.iter().map(|(_, wide)| width_of(*wide)).sum::<f32>() + SENTENCE_WIDTH;
        let write_row = |painter: &egui::Painter, mut at: Pos2, cells: Vec<String>, sentence: &str, ink| {
            for (cell, (_, wide)) in cells.iter().zip(&self.columns) {
                at.x += width_of(*wide);
                let cell = crate::text::elide(cell, Font::Mono, SIZE.into(), (width_of(*wide) - 4.0).into());
                painter.text(at, Align2::RIGHT_CENTER, cell, style::font(Font::Mono, SIZE), color(ink));
            }
            painter.text(
                at + vec2(16.0, 0.0),
                Align2::LEFT_CENTER,
                sentence,
                style::font(Font::Regular, 12.0),
                color(ink),
            );
        };

        ui.spacing_mut().item_spacing.y = 0.0;
        let (_, heading) = ui.allocate_space(vec2(ui.available_width(), ROW));
        let mut left = heading.left();
        ScrollArea::both().id_salt("trace").auto_shrink(false).show_rows(ui, ROW, shown.run.steps(), |ui, rows| {
            left = ui.cursor().left();
            if follow {
                let top = ui.cursor().top() + (shown.now() as f32 - 1.0 - rows.start as f32) * ROW;
                let in_view = Rect::from_x_y_ranges(ui.clip_rect().x_range().shrink(20.0), top - ROW..=top + 2.0 * ROW);
                ui.scroll_to_rect(in_view, None);
            }
            for number in rows.map(|row| row + 1) {
                let (step, (rect, response)) =
                    (shown.run.step(number), ui.allocate_exact_size(vec2(width, ROW), Sense::click()));
                mark_row(ui, &response, f32::from(number == shown.now()));
                let values = self.columns[1..]
                    .iter()
                    .map(|(name, _)| step.vars.get(name).map(ToString::to_string).unwrap_or_default());
                let ink = if number > shown.now() { theme.muted } else { theme.ink };
                write_row(
                    ui.painter(),
                    rect.left_center(),
                    [number.to_string()].into_iter().chain(values).collect(),
                    &step.note,
                    ink,
                );
                as_button(ui, &response, &format!("Go to step {number}"));
                if response.on_hover_text_at_pointer(&step.note).clicked() {
                    asked = Some(Move::To(number));
                }
            }
        });
        let names = self.columns.iter().map(|(name, _)| name.clone()).collect();
        write_row(
            &ui.painter().with_clip_rect(heading),
            Pos2::new(left, heading.center().y),
            names,
            "what happens",
            theme.muted,
        );
        ui.painter().hline(heading.x_range(), heading.bottom(), (1.0, color(theme.rule)));
        asked
    }
}
