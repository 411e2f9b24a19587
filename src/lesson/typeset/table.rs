//! Tables, with columns as wide as their contents need.

use glam::dvec2;

use super::{Row, Typesetter};
use crate::figure::{Align, Drawing, Stroke};
use crate::lesson::prose::Span;
use crate::text::Font;

impl Typesetter {
    pub(super) fn table(&self, columns: &[Align], rows: &[Vec<Vec<Span>>]) -> Vec<Row> {
        let (gutter, padding) = (self.pen.size, 0.2 * self.pen.size);
        let setter = |row: usize| self.with(if row == 0 { Font::Bold } else { Font::Regular }, 0.93);
        let extent = |column: usize| {
            let cells = rows.iter().enumerate().filter_map(|(row, cells)| Some(setter(row).extent(cells.get(column)?)));
            cells.fold((gutter, gutter), |(least, most), (word, all)| {
                (least.max(word + 0.3 * gutter), most.max(all + 0.3 * gutter))
            })
        };
        let extents: Vec<(f64, f64)> = (0..columns.len()).map(extent).collect();
        // Each column gets its widest word, and they share what is left by how much more each could use.
        let least: f64 = extents.iter().map(|(least, _)| least + gutter).sum();
        let wanted: f64 = extents.iter().map(|(least, most)| most - least).sum();
        let share = ((self.width - least) / wanted.max(1e-9)).clamp(0.0, 1.0);
        let widths: Vec<f64> = extents.iter().map(|(least, most)| least + share * (most - least)).collect();
        let (whole, shrink) = (least + share * wanted, (self.width / least).min(1.0));
        let laid = rows.iter().enumerate().map(|(index, cells)| {
            let (mut row, mut x, mut height) = (Row::default(), gutter / 2.0, 0f64);
            for ((cell, &width), &align) in cells.iter().zip(&widths).zip(columns) {
                let cell = Row::stack(Self { width, ..setter(index) }.lines(cell, align));
                height = height.max(cell.drawing.size.y + 2.0 * padding);
                row.place(cell, dvec2(x, padding));
                x += width + gutter;
            }
            let rule = Stroke::new(if index == 0 { self.theme.muted } else { self.theme.rule }, 0.07 * gutter);
            row.drawing.line(dvec2(0.0, height), dvec2(whole, height), rule);
            let mut drawing = Drawing::new(dvec2(self.width, height * shrink));
            drawing.place(row.drawing, dvec2(0.0, 0.0), shrink);
            row.links.iter_mut().for_each(|(rect, _)| (rect.min, rect.max) = (rect.min * shrink, rect.max * shrink));
            Row { drawing, keeps_with_next: index == 0, ..row }
        });
        laid.collect()
    }
}
