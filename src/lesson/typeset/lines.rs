//! Breaking text and formulas into lines.

use std::sync::Arc;

use glam::dvec2;

use super::{FORMULA_SCALE, Row, Typesetter};
use crate::figure::{Align, Drawing, Pen, Prim, Stroke};
use crate::geometry::Rect;
use crate::lesson::prose::{Emphasis, Span};
use crate::text::Formula;

/// The room that a line of plain text takes above and below its baseline, in ems.
const ASCENT: f64 = 1.11;
const DESCENT: f64 = 0.39;

enum Content<'a> {
    Text(String, Pen, &'a Emphasis),
    /// With its size.
    Formula(&'a Arc<Formula>, f64),
    Break,
}

/// A word, or the part of one that has a single style.
struct Piece<'a> {
    content: Content<'a>,
    width: f64,
    /// The space before it, at which a line may break; none inside a word.
    space: Option<f64>,
}

impl Typesetter {
    pub fn lines(&self, spans: &[Span], align: Align) -> Vec<Row> {
        let pieces = self.pieces(spans);
        let (mut lines, mut used): (Vec<Vec<&Piece>>, f64) = (vec![Vec::new()], 0.0);
        for word in pieces.chunk_by(|_, next| next.space.is_none()) {
            let (space, width) = (word[0].space.unwrap_or(0.0), word.iter().map(|piece| piece.width).sum::<f64>());
            if matches!(word[0].content, Content::Break) || (used > 0.0 && used + space + width > self.width + 0.01) {
                lines.push(Vec::new());
                used = 0.0;
            }
            used += if used > 0.0 { space + width } else { width };
            lines.last_mut().into_iter().for_each(|line| line.extend(word));
        }
        lines.iter().map(|line| self.line(line, align)).collect()
    }

    /// The width of the widest word, and of all of them on one line.
    pub(super) fn extent(&self, spans: &[Span]) -> (f64, f64) {
        let pieces = self.pieces(spans);
        let words = pieces.chunk_by(|_, next| next.space.is_none());
        let widest = words.map(|word| word.iter().map(|piece| piece.width).sum()).fold(0.0, f64::max);
        (widest, pieces.iter().map(|piece| piece.space.unwrap_or(0.0) + piece.width).sum())
    }

    fn pieces<'a>(&self, spans: &'a [Span]) -> Vec<Piece<'a>> {
        let (mut pieces, mut space) = (Vec::new(), None);
        for span in spans {
            match span {
                Span::Text(text, style) => {
                    let pen = self.pen_for(style);
                    let blank = pen.width(" ");
                    for (index, word) in text.split([' ', '\n', '\t']).enumerate() {
                        space = if index > 0 { Some(blank) } else { space };
                        for (index, (part, width)) in self.fitted(word, pen).into_iter().enumerate() {
                            let space = if index > 0 { Some(0.0) } else { space.take() };
                            pieces.push(Piece { content: Content::Text(part, pen, style), width, space });
                        }
                    }
                }
                Span::Formula(formula) => {
                    // A formula is never broken; one that is too wide shrinks, leaving room for a comma after it.
                    let room = (self.width - 0.3 * self.pen.size) / formula.width;
                    let size = (self.pen.size * FORMULA_SCALE).min(room);
                    let content = Content::Formula(formula, size);
                    pieces.push(Piece { content, width: formula.width * size, space: space.take() });
                }
                Span::Break => pieces.push(Piece { content: Content::Break, width: 0.0, space: Some(0.0) }),
            }
        }
        pieces
    }

    /// `word` with its width, or its parts if it is longer than a line, as an address may be.
    fn fitted(&self, word: &str, pen: Pen) -> Vec<(String, f64)> {
        let mut parts: Vec<(usize, f64)> = Vec::new();
        for glyph in crate::text::shape(word, pen.font) {
            let advance = glyph.advance * pen.size;
            match parts.last_mut() {
                Some((_, width)) if *width + advance <= self.width + 0.01 => *width += advance,
                _ => parts.push((glyph.source.start, advance)),
            }
        }
        let ends = parts.iter().skip(1).map(|(start, _)| *start).chain([word.len()]);
        parts.iter().zip(ends).map(|(&(start, width), end)| (word[start..end].to_owned(), width)).collect()
    }

    fn line(&self, pieces: &[&Piece], align: Align) -> Row {
        let em = self.pen.size;
        let (ascent, descent) =
            pieces.iter().fold((ASCENT * em, DESCENT * em), |(up, down), piece| match piece.content {
                Content::Formula(formula, size) => {
                    (up.max(formula.ascent * size + 0.1 * em), down.max(formula.descent * size + 0.1 * em))
                }
                _ => (up, down),
            });
        let pieces: Vec<&Piece> =
            pieces.iter().copied().filter(|piece| !matches!(piece.content, Content::Break)).collect();
        let leading_space = pieces.first().and_then(|piece| piece.space).unwrap_or(0.0);
        let width = pieces.iter().map(|piece| piece.space.unwrap_or(0.0) + piece.width).sum::<f64>() - leading_space;
        let mut x = match align {
            Align::Left => 0.0,
            Align::Center => (self.width - width) / 2.0,
            Align::Right => self.width - width,
        } - leading_space;
        let mut row = Row { baseline: ascent, ..Row::of(Drawing::new(dvec2(self.width, ascent + descent))) };
        let alike = |a: &&Piece, b: &&Piece| matches!((&a.content, &b.content), (Content::Text(.., a), Content::Text(.., b)) if a == b);
        for run in pieces.chunk_by(alike) {
            let at = dvec2(x + run[0].space.unwrap_or(0.0), ascent);
            x += run.iter().map(|piece| piece.space.unwrap_or(0.0) + piece.width).sum::<f64>();
            match &run[0].content {
                Content::Text(_, pen, style) => {
                    row.drawing.prims.push(Prim::Text { at, text: joined(run), pen: *pen });
                    if let Some(address) = &style.link {
                        let under = at.y + 0.16 * em;
                        row.drawing.line(dvec2(at.x, under), dvec2(x, under), Stroke::new(pen.color, 0.06 * em));
                        row.links.push((Rect::new(at.x, 0.0, x, ascent + descent), address.clone()));
                    }
                }
                &Content::Formula(formula, size) => {
                    row.drawing.prims.push(Prim::Formula { at, formula: formula.clone(), size, color: self.pen.color });
                }
                Content::Break => {}
            }
        }
        row
    }
}

fn joined(run: &[&Piece]) -> String {
    let words = run.iter().flat_map(|piece| match &piece.content {
        Content::Text(word, ..) => [if piece.space > Some(0.0) { " " } else { "" }, word],
        _ => [""; 2],
    });
    words.skip(1).collect()
}
