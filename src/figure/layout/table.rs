//! Laying out a table: type as large as fits, and the rows around the focus when not all do.

use glam::dvec2;

use super::{Page, TITLE_HEIGHT, Target};
use crate::figure::{Align, Pen, Role, Stroke, Table};
use crate::framebuffer::color::faded;
use crate::geometry::Rect;
use crate::text::{self, Font};

const SIZES: (f64, f64) = (10.5, 14.5);
/// In ems.
const ROW_HEIGHT: f64 = 1.7;
const PADDING: f64 = 0.5;

impl Page<'_> {
    pub(super) fn table(&mut self, table: &Table, mut area: Rect) {
        area.min.y += if table.title.is_empty() { 0.0 } else { TITLE_HEIGHT };
        if area.size().min_element() < 10.0 {
            return;
        }
        self.title(&table.title, &[], area);
        let headed = usize::from(!table.heading.is_empty());
        let tall = (area.height() / ((table.rows.len() + headed) as f64 * ROW_HEIGHT)).clamp(SIZES.0, SIZES.1);
        let room = ((area.height() / (tall * ROW_HEIGHT) + 1e-6) as usize).saturating_sub(headed);
        // When rows are left out, the last line says so.
        let count = if table.rows.len() > room { room.saturating_sub(1) } else { table.rows.len() };
        let first = table.focus.saturating_sub(count / 2).min(table.rows.len() - count);
        let rows = &table.rows[first..first + count];

        let mut ems = vec![0.0; rows.iter().map(Vec::len).fold(table.heading.len(), usize::max)];
        let cells = rows.iter().flat_map(|row| row.iter().map(|cell| &cell.text).enumerate());
        for (column, text) in cells.chain(table.heading.iter().enumerate()) {
            ems[column] = (text::width(text, Font::Medium, 1.0) + 2.0 * PADDING).max(ems[column]);
        }
        let total: f64 = ems.iter().sum();
        let size = (area.width() / total).clamp(SIZES.0 - 1.0, tall);
        let slack = area.width() - total * size;
        let widths =
            ems.iter().map(|em| em * size + slack * if slack > 0.0 { 1.0 / ems.len() as f64 } else { em / total });
        let widths: Vec<f64> = widths.collect();
        let slot = |row: usize, column: usize| {
            let corner = dvec2(widths[..column].iter().sum(), row as f64 * tall * ROW_HEIGHT);
            Rect::sized(area.min + corner, dvec2(widths[column], tall * ROW_HEIGHT))
        };

        let muted = Pen::new(Font::Medium, size, self.theme.muted);
        for (column, text) in table.heading.iter().enumerate() {
            self.cell_text(slot(0, column), text, muted);
        }
        let rule = area.min.y + headed as f64 * tall * ROW_HEIGHT;
        self.out.drawing.line(dvec2(area.min.x, rule), dvec2(area.max.x, rule), Stroke::new(self.theme.rule, 1.0));
        for (row, cells) in rows.iter().enumerate() {
            for (column, cell) in cells.iter().enumerate() {
                let (rect, current) = (slot(row + headed, column), cell.role == Role::Current);
                if current || self.is_lit(cell.key) {
                    self.out.drawing.fill(rect, 0.0, faded(self.theme.color(cell.role), 0.24));
                }
                let color = if current { self.theme.ink } else { self.theme.text(cell.role) };
                let font =
                    if matches!(cell.role, Role::Future | Role::Rejected) { Font::Regular } else { Font::Medium };
                self.cell_text(rect, &cell.text, Pen::new(font, size, color));
                if cell.key.is_some() {
                    self.out.targets.push(Target {
                        outline: rect.corners().into(),
                        solid: true,
                        key: cell.key,
                        step: None,
                    });
                }
            }
        }
        if count < table.rows.len() && count > 0 {
            let last = Rect::sized(
                dvec2(area.min.x, rule + count as f64 * tall * ROW_HEIGHT),
                dvec2(area.width(), tall * ROW_HEIGHT),
            );
            let (before, all) = table.part_of.unwrap_or((0, table.rows.len()));
            let text = format!("rows {} to {} of {all}", before + first + 1, before + first + count);
            self.cell_text(last, &text, Pen { font: Font::Regular, ..muted });
        }
    }

    fn cell_text(&mut self, rect: Rect, text: &str, pen: Pen) {
        if !text.is_empty() {
            let at = dvec2(rect.min.x + PADDING * pen.size, rect.center().y);
            self.out.drawing.text(at, Align::Left, pen.elide(text, rect.width() - PADDING * pen.size), pen);
        }
    }
}
