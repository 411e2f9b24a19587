//! Laying out a sheet of matrices. Everything is measured in ems until the size of the type is chosen.

use glam::{DVec2, dvec2};

use super::{Page, PlacedHandle, Target};
use crate::figure::handle::Grip;
use crate::figure::{Align, Entry, Handle, Pen, Prim, Role, Sheet, Stroke, Term};
use crate::framebuffer::color::faded;
use crate::geometry::Rect;
use crate::text::{self, Font};

const ROW: f64 = 1.42;
const NAME: f64 = 1.3;
const BRACKET: f64 = 0.3;
const GAP: DVec2 = dvec2(0.55, 0.55);

struct Measured<'a> {
    term: &'a Term,
    columns: Vec<f64>,
    /// Without the name.
    body: DVec2,
    width: f64,
}

impl<'a> Measured<'a> {
    fn new(term: &'a Term) -> Self {
        let mut columns = vec![0.0; term.rows.first().map_or(0, Vec::len)];
        for (column, entry) in term.rows.iter().flat_map(|row| row.iter().enumerate()) {
            let width = text::width(&entry.text, Font::Medium, 1.0);
            // Widths go up in steps, so that a matrix does not shiver while its numbers change.
            let width = if term.is_matrix { (width / 0.8).ceil() * 0.8 + 0.6 } else { width };
            columns[column] = f64::max(columns[column], width + if entry.drags.is_some() { 0.4 } else { 0.0 });
        }
        let brackets = if term.is_matrix { 2.0 * BRACKET } else { 0.0 };
        let body = dvec2(columns.iter().sum::<f64>() + brackets, ROW * term.rows.len() as f64);
        let name = term.name.as_ref().map_or(0.0, |name| text::width(name, Font::Bold, 0.9));
        Self { term, columns, body, width: body.x.max(name) }
    }
}

/// Terms that stand side by side.
struct Line<'a>(&'a [Measured<'a>]);

impl Line<'_> {
    /// The room over the terms, for their names.
    fn head(&self) -> f64 {
        let tallest = self.body();
        let named = self.0.iter().filter(|term| term.term.name.is_some());
        named.map(|term| NAME - (tallest - term.body.y) / 2.0).fold(0.0, f64::max)
    }

    fn body(&self) -> f64 {
        self.0.iter().map(|term| term.body.y).fold(0.0, f64::max)
    }

    fn size(&self) -> DVec2 {
        dvec2(self.0.iter().map(|term| term.width + GAP.x).sum::<f64>() - GAP.x, self.head() + self.body())
    }
}

fn wrapped<'a>(lines: &'a [Vec<Measured<'a>>], room: f64) -> Vec<Line<'a>> {
    let mut wrapped = Vec::new();
    for mut rest in lines.iter().map(Vec::as_slice) {
        while !rest.is_empty() {
            let mut count = (2..=rest.len()).take_while(|&n| Line(&rest[..n]).size().x <= room).last().unwrap_or(1);
            // A sign such as "=" goes down with what follows it.
            count -= usize::from(count > 1 && count < rest.len() && rest[count - 1].width < 1.2);
            wrapped.push(Line(&rest[..count]));
            rest = &rest[count..];
        }
    }
    wrapped
}

fn extent(lines: &[Line]) -> DVec2 {
    let stack = |all: DVec2, size: DVec2| dvec2(all.x.max(size.x), all.y + size.y + GAP.y);
    lines.iter().map(Line::size).fold(dvec2(0.0, 0.0), stack)
}

impl Page<'_> {
    pub(super) fn sheet(&mut self, sheet: &Sheet, area: Rect) {
        let measured: Vec<Vec<Measured>> =
            sheet.lines.iter().map(|line| line.iter().take(40).map(Measured::new).collect()).collect();
        let room = area.size() - dvec2(8.0, 0.0);
        let fitted = |ems: f64| {
            let lines = wrapped(&measured, ems);
            ((room / extent(&lines)).min_element().min(16.5), lines)
        };
        // Lines are broken only for type that is clearly larger.
        let whole = fitted(f64::INFINITY);
        let broken = (7..17).map(|size| fitted(room.x / f64::from(size))).max_by(|a, b| a.0.total_cmp(&b.0));
        let (em, lines) = broken.filter(|broken| whole.0 < 12.0 && broken.0 > 1.1 * whole.0).unwrap_or(whole);

        let mut y = area.min.y + ((room.y - extent(&lines).y * em) / 2.0).min(em) + GAP.y * em / 2.0;
        for line in &lines {
            let mut x = area.center().x - line.size().x * em / 2.0;
            for term in line.0 {
                let center = dvec2(x + term.width * em / 2.0, y + (line.head() + line.body() / 2.0) * em);
                self.term(term, Rect::centered(center, term.body * em), em);
                x += (term.width + GAP.x) * em;
            }
            y += (line.size().y + GAP.y) * em;
        }
    }

    fn term(&mut self, Measured { term, columns, .. }: &Measured, rect: Rect, em: f64) {
        if term.role == Role::Current || self.is_lit(term.key) {
            self.out.drawing.fill(rect.grown(0.12 * em), 3.0, faded(self.theme.color(term.role), 0.18));
        }
        if term.key.is_some() {
            self.out.targets.push(Target { outline: rect.corners().into(), solid: true, key: term.key, step: None });
        }
        if let Some(name) = &term.name {
            let pen = Pen::new(Font::Bold, 0.9 * em, self.theme.text(term.role));
            self.out.drawing.text(dvec2(rect.center().x, rect.min.y - 0.75 * em), Align::Center, name, pen);
        }
        let inset = if term.is_matrix { BRACKET * em } else { 0.0 };
        for (x, lip) in [(rect.min.x, inset), (rect.max.x, -inset)].into_iter().filter(|_| term.is_matrix) {
            let points = [(lip, rect.min.y), (0.0, rect.min.y), (0.0, rect.max.y), (lip, rect.max.y)];
            let stroke = Some(Stroke::new(self.theme.color(term.role), 0.09 * em));
            let points = points.map(|(dx, y)| dvec2(x + dx, y)).into();
            self.out.drawing.prims.push(Prim::Path { points, closed: false, fill: None, stroke });
        }
        for (row, entries) in term.rows.iter().enumerate() {
            let mut corner = rect.min + dvec2(inset, row as f64 * ROW * em);
            for (entry, width) in entries.iter().zip(columns) {
                self.entry(entry, term, Rect::sized(corner, dvec2(*width, ROW) * em), em);
                corner.x += width * em;
            }
        }
    }

    fn entry(&mut self, entry: &Entry, term: &Term, cell: Rect, em: f64) {
        let role = match (entry.role, entry.drags, term.role) {
            (Some(role), ..) => role,
            (_, Some(_), _) => Role::Input,
            (.., Role::Future) => Role::Future,
            // Zeros step back, so that the shape of a matrix shows.
            _ if term.is_matrix && entry.text == "0" => Role::Guide,
            _ => Role::Ink,
        };
        let font = if matches!(role, Role::Future | Role::Guide) { Font::Regular } else { Font::Medium };
        let pen = Pen::new(font, em, if role == Role::Current { self.theme.ink } else { self.theme.text(role) });
        let plate = Rect::centered(cell.center(), dvec2(pen.width(&entry.text) + 0.4 * em, 1.24 * em));
        if role == Role::Current {
            self.out.drawing.fill(plate, 3.0, faded(self.theme.now, 0.3));
        }
        if let Some((key, step)) = entry.drags {
            let (color, selected) = (self.theme.color(role), self.focus.selected == Some(key));
            self.out.drawing.fill(plate, 3.0, faded(color, if self.is_lit(Some(key)) { 0.3 } else { 0.1 }));
            let [left, right] = [plate.min.x + 1.5, plate.max.x - 1.5].map(|x| dvec2(x, plate.max.y));
            self.out.drawing.line(left, right, Stroke::new(color, 1.2));
            if selected {
                self.out.drawing.frame(plate, 3.0, Stroke::new(self.theme.ink, 2.0));
            }
            let grip = Grip::Number { value: entry.value, step };
            let handle = Handle { grip, ..Handle::new(key.0, key.1, DVec2::ZERO) };
            let (pane, on_screen) = (self.out.frames.len(), cell.center());
            self.out.handles.push(PlacedHandle { handle, pane, on_screen, in_space: None });
        }
        self.out.drawing.text(cell.center(), Align::Center, &entry.text, pen);
    }
}
