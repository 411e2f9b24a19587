//! A figure as it leaves the app: with its sentence under it and its code beside it, if they are wanted.

use glam::{DVec2, dvec2};

use super::{Align, Drawing, Figure, Focus, Pen, Theme, View, lay_out};
use crate::framebuffer::Rgba;
use crate::framebuffer::color::faded;
use crate::geometry::Rect;
use crate::text::Font;

/// The size that a slide's type and margins are chosen for; other sizes scale them.
const PAGE: DVec2 = dvec2(1000.0, 625.0);
const MARGIN: f64 = 18.0;

#[derive(Clone, Debug, Default)]
pub struct Caption {
    pub sentence: String,
    /// The sentence of the right side of a comparison.
    pub beside: Option<String>,
    /// How to recognise the chosen mistake, and the run's warnings.
    pub warnings: Vec<String>,
}

/// Pseudocode, with the lines of the current step.
#[derive(Clone, Debug)]
pub struct Listing {
    pub lines: Vec<&'static str>,
    pub current: usize,
    pub also: Vec<usize>,
}

pub struct Slide<'a> {
    pub figure: &'a Figure,
    pub view: &'a View,
    pub caption: Option<Caption>,
    pub listing: Option<Listing>,
    pub theme: Theme,
    pub transparent: bool,
    /// Pixels to a unit of the size.
    pub density: f64,
}

impl Slide<'_> {
    /// The sentence's strip is tall enough for any of the `others` too, so that an animation holds still.
    pub fn draw(&self, size: DVec2, others: &[String]) -> Drawing {
        let scale = (size.element_product() / PAGE.element_product()).sqrt().min(size.min_element() / 400.0);
        let mut page = Drawing::new(size / scale);
        let whole = Rect::sized(DVec2::ZERO, page.size);
        if !self.transparent {
            page.fill(whole.grown(1.0), 0.0, self.theme.paper);
        }
        let mut room = whole.grown(-MARGIN);
        if let Some(caption) = &self.caption {
            for warning in caption.warnings.iter().take(3).rev() {
                self.banner(
                    &mut page,
                    &mut room,
                    warning,
                    Pen::new(Font::Regular, 13.0, self.theme.ink),
                    (1, &[]),
                    self.theme.error,
                );
            }
            // Two lines are always kept, so that the figure holds still from step to step.
            let sentences: Vec<&String> = [&caption.sentence].into_iter().chain(&caption.beside).collect();
            let (whole, share) = (room, (room.width() + 16.0) / sentences.len() as f64);
            let pen = Pen::new(Font::Medium, if caption.beside.is_some() { 14.0 } else { 16.0 }, self.theme.ink);
            for (sentence, left) in sentences.into_iter().zip([whole.min.x, whole.min.x + share]) {
                let mut column = Rect::new(left, whole.min.y, left + share - 16.0, whole.max.y);
                self.banner(&mut page, &mut column, sentence, pen, (2, others), self.theme.now);
                room.max.y = room.max.y.min(column.max.y);
            }
            room.max.y -= 4.0;
        }
        if let Some(listing) = &self.listing {
            self.code(&mut page, &mut room, listing);
        }
        let focus = Focus { density: Some(scale * self.density), ..Focus::default() };
        let layout = lay_out(self.figure, self.view, &focus, self.theme, room.size());
        page.place(layout.drawing, room.min, layout.scale);
        let mut drawing = Drawing::new(size);
        drawing.place(page, DVec2::ZERO, scale);
        drawing
    }

    /// Takes a strip off the bottom of `room` for `text`, which shrinks a little to stay within `rows` lines.
    fn banner(
        &self,
        page: &mut Drawing,
        room: &mut Rect,
        text: &str,
        pen: Pen,
        (rows, others): (usize, &[String]),
        accent: Rgba,
    ) {
        let (least, width) = (rows as f64 * (pen.size * 1.35), room.width() - 32.0);
        let set = |text: &str| {
            let pen =
                if pen.wrap(text, width).len() > rows.max(2) { Pen { size: pen.size * 0.86, ..pen } } else { pen };
            let lines = pen.wrap(text, width);
            (lines.len() as f64 * pen.size * 1.35, lines, pen)
        };
        let (written, lines, pen) = set(text);
        let height = others.iter().map(|other| set(other).0).fold(written.max(least), f64::max) + 12.0;
        let strip = Rect::new(room.min.x, room.max.y - height, room.max.x, room.max.y);
        page.fill(strip, 6.0, self.theme.tint(accent));
        page.fill(Rect::sized(strip.min, dvec2(4.0, height)), 2.0, accent);
        for (row, line) in lines.into_iter().enumerate() {
            let y = strip.center().y - written / 2.0 + (row as f64 + 0.5) * pen.size * 1.35;
            page.text(dvec2(strip.min.x + 18.0, y), Align::Left, line, pen);
        }
        room.max.y -= height + 6.0;
    }

    /// Takes a column off the right of `room` for the pseudocode.
    fn code(&self, page: &mut Drawing, room: &mut Rect, listing: &Listing) {
        let widest =
            listing.lines.iter().map(|line| crate::text::width(line, Font::Mono, 1.0)).fold(0.0, f64::max) + 4.0;
        let rows = listing.lines.len() as f64 + 1.0;
        let size = (0.38 * room.width() / widest).min(room.height() / (1.75 * rows)).clamp(1.0, 14.0);
        let column = Rect::new(room.max.x - widest * size, room.min.y, room.max.x, room.max.y);
        page.fill(column, 6.0, self.theme.panel);
        let top = column.center().y - 1.75 * size * (rows - 1.0) / 2.0;
        for (number, line) in (1..).zip(&listing.lines) {
            let row = Rect::sized(
                dvec2(column.min.x, top + 1.75 * size * (number - 1) as f64),
                dvec2(column.width(), 1.75 * size),
            );
            if number == listing.current {
                page.fill(row, 0.0, faded(self.theme.now, 0.26));
                page.fill(Rect::sized(row.min, dvec2(3.5, row.height())), 0.0, self.theme.now);
            } else if listing.also.contains(&number) {
                page.fill(row, 0.0, faded(self.theme.now, 0.1));
            }
            let at = dvec2(row.min.x + 2.2 * size, row.center().y);
            page.text(at, Align::Right, number.to_string(), Pen::new(Font::Mono, size * 0.85, self.theme.muted));
            page.text(at + dvec2(size, 0.0), Align::Left, *line, Pen::new(Font::Mono, size, self.theme.ink));
        }
        room.max.x = column.min.x - MARGIN;
    }
}
