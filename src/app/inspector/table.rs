//! The whole trace as a table. Only the rows in view are put into words; a click on one goes to its step.

use std::sync::Arc;

use egui::text::{LayoutJob, TextFormat, TextWrapping};
use egui::{Align2, Rect, ScrollArea, Sense, Ui, vec2};

use super::mark_row;
use crate::app::style::{self, color, theme};
use crate::app::transport::Move;
use crate::app::widgets::as_button;
use crate::scene::Shown;
use crate::text::Font;
use crate::topics::Run;
use crate::trace::Var;

/// The panel is narrow, so a row has two lines: the step's variables, and under them its sentence.
const ROW: f32 = 38.0;
const SIZE: f32 = 11.5;
const WIDEST_CELL: usize = 16;

struct Column {
    name: String,
    /// In characters.
    width: usize,
    /// Its value, if every step has the same one. It is then not worth the room.
    constant: Option<Var>,
}

#[derive(Default)]
pub struct Columns {
    run: Option<Arc<dyn Run>>,
    columns: Vec<Column>,
}

impl Columns {
    /// Samples the run, so that a long one costs no more than a short one.
    fn measure(&mut self, run: &Arc<dyn Run>) {
        let last = run.steps();
        let sample = (1..last.min(50)).chain((50..last).step_by(last.div_ceil(250))).chain([last]);
        let steps: Vec<_> = sample.map(|step| run.step(step).vars).collect();
        self.columns.clear();
        for (name, value) in steps.iter().flat_map(|vars| &vars.0) {
            let width = value.to_string().chars().count().min(WIDEST_CELL);
            match self.columns.iter_mut().find(|column| column.name == *name) {
                Some(column) => column.width = width.max(column.width),
                None => {
                    let constant =
                        (last > 1 && steps.iter().all(|vars| vars.get(name) == Some(value))).then(|| value.clone());
                    self.columns.push(Column { name: name.clone(), width, constant });
                }
            }
        }
        self.run = Some(run.clone());
    }

    pub fn show(&mut self, ui: &mut Ui, shown: &Shown, follow: bool) -> Option<Move> {
        if !self.run.as_ref().is_some_and(|run| Arc::ptr_eq(run, &shown.run)) {
            self.measure(&shown.run);
        }
        let mut asked = None;
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().id_salt("trace").auto_shrink(false).show_rows(ui, ROW, shown.run.steps(), |ui, rows| {
            if follow {
                let top = ui.cursor().top() + (shown.now() as f32 - 1.0 - rows.start as f32) * ROW;
                ui.scroll_to_rect(
                    Rect::from_x_y_ranges(ui.max_rect().x_range(), top - ROW / 2.0..=top + 1.5 * ROW),
                    None,
                );
            }
            asked = rows.map(|row| row + 1).filter(|&number| self.row(ui, shown, number)).last().map(Move::To);
        });
        asked
    }

    /// True if it was clicked.
    fn row(&self, ui: &mut Ui, shown: &Shown, number: usize) -> bool {
        let (theme, step) = (theme(ui), shown.run.step(number));
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
        mark_row(ui, &response, f32::from(number == shown.now()));
        let (muted, ink) = (color(theme.muted), color(if number > shown.now() { theme.muted } else { theme.ink }));
        let (mono, gutter) =
            (style::font(Font::Mono, SIZE), 12.0 + shown.run.steps().to_string().len() as f32 * 0.6 * SIZE);
        ui.painter().text(rect.min + vec2(gutter, 3.0), Align2::RIGHT_TOP, number, mono.clone(), muted);

        let mut values = LayoutJob::default();
        for (name, value) in &step.vars.0 {
            let column = self.columns.iter().find(|column| column.name == *name);
            if column.is_none_or(|column| column.constant.as_ref() != Some(value)) {
                let width = column.map_or(0, |column| column.width);
                values.append(&format!("{name} "), 0.0, TextFormat::simple(mono.clone(), muted));
                values.append(&format!("{:width$}  ", value.to_string()), 0.0, TextFormat::simple(mono.clone(), ink));
            }
        }
        let sentence = LayoutJob::simple_singleline(step.note.clone(), style::font(Font::Regular, 12.0), ink);
        for (mut job, y) in [(values, 3.0), (sentence, 19.0)] {
            job.wrap = TextWrapping::truncate_at_width((rect.width() - gutter - 20.0).max(10.0));
            ui.painter().galley(rect.min + vec2(gutter + 10.0, y), ui.painter().layout_job(job), ink);
        }
        ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, (1.0, color(theme.grid)));
        as_button(ui, &response, &format!("Go to step {number}"));
        response.on_hover_text_at_pointer(&step.note).clicked()
    }
}
