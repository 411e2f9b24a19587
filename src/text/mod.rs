//! The built-in fonts: shaping, measuring and breaking lines. No system font is ever used.

mod formula;

pub use formula::Formula;

use std::ops::Range;
use std::sync::LazyLock;

use glam::DVec2;
use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use rustybuzz::{Direction, Face, ShapePlan, UnicodeBuffer, script};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Font {
    Regular,
    Medium,
    Bold,
    Mono,
    /// Stands in for any character that the others lack.
    Symbols,
    Italic,
}

/// The height of a capital letter, as a share of the font size.
pub const CAP_HEIGHT: f64 = 0.727;

impl Font {
    pub const ALL: [Self; 6] = [Self::Regular, Self::Medium, Self::Bold, Self::Mono, Self::Symbols, Self::Italic];

    pub fn bytes(self) -> &'static [u8] {
        static FILES: [&[u8]; 6] = [
            include_bytes!("../../assets/fonts/Inter-Regular.otf"),
            include_bytes!("../../assets/fonts/Inter-Medium.otf"),
            include_bytes!("../../assets/fonts/Inter-SemiBold.otf"),
            include_bytes!("../../assets/fonts/JetBrainsMono-Regular.ttf"),
            include_bytes!("../../assets/fonts/DejaVuSans.ttf"),
            include_bytes!("../../assets/fonts/Inter-Italic.otf"),
        ];
        FILES[self as usize]
    }

    fn loaded(self) -> &'static (Face<'static>, ShapePlan) {
        static LOADED: LazyLock<[(Face<'static>, ShapePlan); 6]> = LazyLock::new(|| {
            Font::ALL.map(|font| {
                let face = Face::from_slice(font.bytes(), 0).expect("the built-in fonts are sound");
                let plan = ShapePlan::new(&face, Direction::LeftToRight, Some(script::LATIN), None, &[]);
                (face, plan)
            })
        });
        &LOADED[self as usize]
    }

    pub fn units_per_em(self) -> f64 {
        f64::from(self.loaded().0.units_per_em())
    }

    /// Traces a glyph in font units, with y up.
    pub fn outline(self, glyph: u16, builder: &mut dyn OutlineBuilder) {
        self.loaded().0.outline_glyph(GlyphId(glyph), builder);
    }

    fn or_fallback(self, c: char) -> Self {
        if self.loaded().0.glyph_index(c).is_some() { self } else { Self::Symbols }
    }
}

/// A glyph placed on a line of text. Lengths are in ems, with y up. Id 0 is the missing-glyph box.
#[derive(Clone, Debug)]
pub struct Glyph {
    pub font: Font,
    pub id: u16,
    pub at: DVec2,
    pub advance: f64,
    /// The bytes of the text that it stands for.
    pub source: Range<usize>,
}

pub fn shape(text: &str, font: Font) -> Vec<Glyph> {
    let chars: Vec<(usize, char, Font)> = text.char_indices().map(|(i, c)| (i, c, font.or_fallback(c))).collect();
    let (mut glyphs, mut x) = (Vec::with_capacity(chars.len()), 0.0);
    for run in chars.chunk_by(|a, b| a.2 == b.2) {
        let (font, (last, last_char, _)) = (run[0].2, run[run.len() - 1]);
        let mut buffer = UnicodeBuffer::new();
        run.iter().for_each(|&(i, c, _)| buffer.add(c, i as u32));
        buffer.set_direction(Direction::LeftToRight);
        buffer.set_script(script::LATIN);
        let (face, plan) = font.loaded();
        let shaped = rustybuzz::shape_with_plan(face, plan, buffer);
        let (infos, em) = (shaped.glyph_infos(), font.units_per_em());
        for (i, (info, position)) in infos.iter().zip(shaped.glyph_positions()).enumerate() {
            let next = infos[i..].iter().find(|other| other.cluster != info.cluster);
            let source = info.cluster as usize..next.map_or(last + last_char.len_utf8(), |next| next.cluster as usize);
            let at = DVec2::new(x + f64::from(position.x_offset) / em, f64::from(position.y_offset) / em);
            let advance = f64::from(position.x_advance) / em;
            glyphs.push(Glyph { font, id: info.glyph_id as u16, at, advance, source });
            x += advance;
        }
    }
    glyphs
}

pub fn width(text: &str, font: Font, size: f64) -> f64 {
    shape(text, font).iter().map(|glyph| glyph.advance).sum::<f64>() * size
}

/// Breaks `text` at spaces into lines no wider than `room`; a word that is wider by itself is cut short.
pub fn wrap(text: &str, font: Font, size: f64, room: f64) -> Vec<String> {
    let space = width(" ", font, size);
    let (mut lines, mut used) = (Vec::<String>::new(), 0.0);
    for word in text.split([' ', '\n']).filter(|word| !word.is_empty()) {
        let wide = width(word, font, size);
        match lines.last_mut() {
            Some(line) if used + space + wide <= room => {
                line.extend([" ", word]);
                used += space + wide;
            }
            _ => {
                lines.push(elide(word, font, size, room));
                used = wide;
            }
        }
    }
    lines
}

/// `text`, or as much of it as fits in `room` with an ellipsis.
pub fn elide(text: &str, font: Font, size: f64, room: f64) -> String {
    let glyphs = shape(text, font);
    let passes = |limit: f64| glyphs.iter().find(|glyph| (glyph.at.x + glyph.advance) * size > limit + 0.01);
    match passes(room).and_then(|_| passes(room - size)) {
        Some(glyph) => format!("{}…", text[..glyph.source.start].trim_end()),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn monospaced_text_is_six_tenths_of_an_em_a_character() {
        assert!((width("x <= 10", Font::Mono, 10.0) - 42.0).abs() < 1e-9);
        assert_eq!(wrap("one two three", Font::Mono, 10.0, 43.0), ["one two", "three"]);
        assert_eq!(elide("abcdefghij", Font::Mono, 10.0, 36.0), "abcd…");
    }

    #[test]
    fn the_fallback_supplies_what_a_font_lacks() {
        assert!(shape("⌊x⌋ ∈ Δ₁", Font::Bold).iter().all(|glyph| glyph.id != 0));
    }
}
