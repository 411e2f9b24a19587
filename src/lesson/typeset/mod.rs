//! Prose laid out as rows of drawings. The window stacks the rows, and a handout deals them onto pages.

mod lines;
mod table;

use std::sync::Arc;

use glam::{DVec2, dvec2};

use super::prose::{Block, Emphasis, Span};
use crate::figure::{Align, Drawing, Fit, Pen, Prim, Stroke, Theme};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::Rect;
use crate::text::{CAP_HEIGHT, Font};

/// TeX's letters are small beside ours at the same size.
pub const FORMULA_SCALE: f64 = 1.16;

/// What a page break never cuts: a line of text, a formula, a picture or a row of a table.
#[derive(Default)]
pub struct Row {
    pub drawing: Drawing,
    /// The space above it, which is dropped at the top of a page.
    pub gap: f64,
    /// From its top to its first baseline.
    pub baseline: f64,
    pub keeps_with_next: bool,
    pub links: Vec<(Rect, Arc<str>)>,
}

impl Row {
    pub fn of(drawing: Drawing) -> Self {
        Self { drawing, ..Self::default() }
    }

    fn place(&mut self, other: Row, offset: DVec2) {
        let moved = |(rect, address): (Rect, _)| (Rect::sized(rect.min + offset, rect.size()), address);
        self.links.extend(other.links.into_iter().map(moved));
        self.drawing.place(other.drawing, offset, 1.0);
    }

    fn indented(self, indent: f64) -> Self {
        let drawing = Drawing::new(self.drawing.size + dvec2(indent, 0.0));
        let mut row = Self { drawing, links: Vec::new(), ..self };
        row.place(self, dvec2(indent, 0.0));
        row
    }

    /// One under another, as a single row.
    pub fn stack(rows: Vec<Row>) -> Self {
        let mut all = Self { baseline: rows.first().map_or(0.0, |row| row.baseline), ..Self::default() };
        for (index, row) in rows.into_iter().enumerate() {
            let top = if index == 0 { 0.0 } else { all.drawing.size.y + row.gap };
            all.drawing.size = dvec2(all.drawing.size.x.max(row.drawing.size.x), top + row.drawing.size.y);
            all.place(row, dvec2(0.0, top));
        }
        all
    }
}

/// Sets the space above the first of `rows`.
pub fn spaced(mut rows: Vec<Row>, gap: f64) -> Vec<Row> {
    rows.iter_mut().take(1).for_each(|row| row.gap = gap);
    rows
}

#[derive(Clone, Copy, PartialEq)]
pub struct Typesetter {
    pub width: f64,
    /// The pen of plain text.
    pub pen: Pen,
    pub theme: Theme,
}

impl Typesetter {
    pub fn new(width: f64, size: f64, theme: Theme) -> Self {
        Self { width, pen: Pen::new(Font::Regular, size, theme.ink), theme }
    }

    pub fn narrowed(self, by: f64) -> Self {
        Self { width: (self.width - by).max(3.0 * self.pen.size), ..self }
    }

    pub fn with(self, font: Font, scale: f64) -> Self {
        Self { pen: Pen { font, size: self.pen.size * scale, ..self.pen }, ..self }
    }

    pub fn rows(&self, blocks: &[Block]) -> Vec<Row> {
        let em = self.pen.size;
        let gap_above = |index: usize| match (&blocks[index], index.checked_sub(1).map(|before| &blocks[before])) {
            (Block::Heading(..), _) => 1.5 * em,
            (_, None | Some(Block::Heading(..))) => 0.45 * em,
            _ => 0.75 * em,
        };
        blocks.iter().enumerate().flat_map(|(index, block)| spaced(self.block(block), gap_above(index))).collect()
    }

    fn block(&self, block: &Block) -> Vec<Row> {
        let em = self.pen.size;
        match block {
            Block::Paragraph(spans) => self.lines(spans, Align::Left),
            Block::Heading(level, spans) => {
                let scale = [2.1, 1.36].get(level - 1).copied().unwrap_or(1.07);
                let lines = self.with(Font::Bold, scale).lines(spans, Align::Left);
                lines.into_iter().map(|row| Row { keeps_with_next: true, gap: -0.2 * scale * em, ..row }).collect()
            }
            Block::Formula(formula) => self.lines(&[Span::Formula(formula.clone())], Align::Center),
            Block::Code(code) => self.code(code),
            Block::List { first, items } => {
                let marker = |index: u64| first.map_or("•".to_owned(), |first| format!("{}.", first + index));
                let indent = self.pen.width(&marker(items.len() as u64)) + 0.9 * em;
                let item =
                    |(index, item): (u64, &Vec<Block>)| spaced(self.marked(&marker(index), indent, item), 0.3 * em);
                (0..).zip(items).flat_map(item).collect()
            }
            Block::Quote(blocks) => self.barred(self.narrowed(em).rows(blocks), self.theme.rule),
            Block::Table { columns, rows } => self.table(columns, rows),
            Block::Image { pixels, .. } => vec![self.image(pixels)],
            Block::Rule => {
                let mut drawing = Drawing::new(dvec2(self.width, em));
                drawing.line(dvec2(0.0, em / 2.0), dvec2(self.width, em / 2.0), Stroke::new(self.theme.rule, 1.0));
                vec![Row::of(drawing)]
            }
        }
    }

    /// `blocks`, indented, with `marker` beside their first line.
    pub fn marked(&self, marker: &str, indent: f64, blocks: &[Block]) -> Vec<Row> {
        let mut rows: Vec<Row> =
            self.narrowed(indent).rows(blocks).into_iter().map(|row| row.indented(indent)).collect();
        if let Some(row) = rows.first_mut() {
            let middle = row.baseline.max(self.pen.size) - CAP_HEIGHT * self.pen.size / 2.0;
            let pen = Pen { color: self.theme.muted, ..self.pen };
            row.drawing.text(dvec2(indent - 0.55 * self.pen.size, middle), Align::Right, marker, pen);
        }
        rows
    }

    /// `rows`, indented by an em, with a bar down their left side.
    pub fn barred(&self, rows: Vec<Row>, color: Rgba) -> Vec<Row> {
        let bar = |(index, row): (usize, Row)| {
            let mut row = row.indented(self.pen.size);
            let top = if index == 0 { 0.0 } else { -row.gap - 0.3 };
            row.drawing.fill(Rect::new(0.0, top, 0.22 * self.pen.size, row.drawing.size.y), 0.0, color);
            row
        };
        rows.into_iter().enumerate().map(bar).collect()
    }

    /// Code keeps its lines: it shrinks a little to fit, and only then wraps.
    fn code(&self, code: &str) -> Vec<Row> {
        /// The width of every character of the monospaced font, in ems.
        const ADVANCE: f64 = 0.6;
        let (margin, longest) = (0.7 * self.pen.size, code.lines().map(|line| line.chars().count()).max().unwrap_or(1));
        let room = self.narrowed(2.0 * margin).width;
        let size = (room / (ADVANCE * longest as f64)).clamp(0.72 * self.pen.size, 0.88 * self.pen.size);
        let (pen, columns) = (Pen { font: Font::Mono, size, ..self.pen }, (room / (ADVANCE * size) + 0.01) as usize);
        let wrapped = code.lines().flat_map(|line| {
            let letters: Vec<char> = if line.is_empty() { vec![' '] } else { line.chars().collect() };
            letters.chunks(columns).map(String::from_iter).collect::<Vec<_>>()
        });
        let strip = |height: f64| {
            let mut drawing = Drawing::new(dvec2(self.width, height));
            // Strips overlap a little, or a viewer would show the seams.
            drawing.fill(Rect::new(0.0, -0.4, self.width, height), 0.0, self.theme.panel);
            Row::of(drawing)
        };
        let line = |text: String| {
            let mut row = strip(1.55 * size);
            row.drawing.text(dvec2(margin, 0.75 * size), Align::Left, text, pen);
            row
        };
        let top = Row { keeps_with_next: true, ..strip(margin / 1.5) };
        [top].into_iter().chain(wrapped.map(line)).chain([strip(margin / 1.5)]).collect()
    }

    fn image(&self, pixels: &Arc<Framebuffer>) -> Row {
        let natural = pixels.size().as_dvec2() * self.pen.size / 15.0;
        let size = natural * (self.width / natural.max_element()).min(1.0);
        let rect = Rect::sized(dvec2((self.width - size.x) / 2.0, 0.0), size);
        let prims = vec![Prim::Image { rect, pixels: pixels.clone(), opacity: 1.0, fit: Fit::Sharp }];
        Row::of(Drawing { size: dvec2(self.width, size.y), prims })
    }

    fn pen_for(&self, style: &Emphasis) -> Pen {
        let (font, scale) = match style {
            Emphasis { code: true, .. } => (Font::Mono, 0.92),
            Emphasis { bold: true, .. } => (Font::Bold, 1.0),
            Emphasis { italic: true, .. } if self.pen.font == Font::Regular => (Font::Italic, 1.0),
            _ => (self.pen.font, 1.0),
        };
        let color = if style.link.is_some() { self.theme.text(crate::figure::Role::Input) } else { self.pen.color };
        Pen::new(font, self.pen.size * scale, color)
    }
}
