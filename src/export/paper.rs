//! A4 pages that are filled from the top, each with a title and its number at the foot.

use glam::{DVec2, dvec2};

use super::pdf;
use crate::error::Result;
use crate::figure::{Align, Drawing, Pen, Theme};
use crate::text::Font;

const A4: DVec2 = dvec2(595.28, 841.89);
const MARGIN: f64 = 60.0;

pub struct Paper {
    title: String,
    pages: Vec<Drawing>,
    /// How much of the last page's height is taken.
    used: f64,
}

impl Paper {
    /// The room inside the margins, in points.
    pub const ROOM: DVec2 = dvec2(A4.x - 2.0 * MARGIN, A4.y - 2.0 * MARGIN);

    pub fn new(title: &str) -> Self {
        Self { title: title.to_owned(), pages: vec![Drawing::new(A4)], used: 0.0 }
    }

    /// Starts a new page, unless this one is empty or has room for `height` more.
    pub fn need(&mut self, height: f64) {
        if self.used > 0.0 && self.used + height > Self::ROOM.y {
            self.pages.push(Drawing::new(A4));
            self.used = 0.0;
        }
    }

    /// Puts `drawing` a `gap` below the last one, or at the top of a new page. One that no page could hold shrinks.
    pub fn add(&mut self, drawing: Drawing, gap: f64) {
        let scale = (Self::ROOM.y / drawing.size.y).min(1.0);
        let height = drawing.size.y * scale;
        self.need(gap + height);
        let top = if self.used > 0.0 { self.used + gap } else { 0.0 };
        self.used = top + height;
        if let Some(page) = self.pages.last_mut() {
            page.place(drawing, dvec2(MARGIN, MARGIN + top), scale);
        }
    }

    pub fn into_pdf(self) -> Result<Vec<u8>> {
        let (pen, last) = (Pen::new(Font::Regular, 8.5, Theme::LIGHT.muted), self.pages.len());
        let numbered = (1..).zip(self.pages).map(|(number, mut page): (usize, Drawing)| {
            let foot = A4.y - 0.55 * MARGIN;
            page.text(dvec2(MARGIN, foot), Align::Left, pen.elide(&self.title, 0.8 * Self::ROOM.x), pen);
            page.text(dvec2(A4.x - MARGIN, foot), Align::Right, format!("{number} of {last}"), pen);
            Ok(page)
        });
        pdf::document(&self.title, numbered)
    }
}
