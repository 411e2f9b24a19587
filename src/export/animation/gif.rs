//! A GIF, written a frame at a time.
//!
//! Each frame holds only the pixels that changed, with a palette chosen for them alone. So what stands still cannot
//! flicker, and the picture as a whole can have far more than 256 colours.

use std::collections::HashMap;
use std::io::Write;

use gif::{DisposalMethod, Encoder, Frame, Repeat};
use glam::USizeVec2;

use super::Animation;
use super::palette::{Palette, Rgb};
use crate::error::{Error, Result};
use crate::export::Picture;
use crate::figure::Theme;

/// How much longer the last frame stays before the loop begins again, in hundredths of a second.
const HOLD: u16 = 200;

/// The `pictures` all have one size, which has been checked against the limits.
pub fn write(
    file: &mut dyn Write,
    pictures: impl Iterator<Item = Result<Picture>>,
    animation: &Animation,
    dark: bool,
) -> Result<()> {
    let mut pictures = pictures.peekable();
    let Some(first) = pictures.peek() else { return Ok(()) };
    let size = first.as_ref().map_err(Error::clone)?.size;
    let mut encoder = Encoder::new(file, size.x as u16, size.y as u16, &[]).map_err(Error::new)?;
    encoder.set_repeat(Repeat::Infinite).map_err(Error::new)?;
    // Rounding each start, not each delay, keeps the speed true over many frames.
    let start = |index: usize| (100.0 * index as f64 / animation.speed).round();
    let mut before = Vec::new();
    for (index, picture) in pictures.enumerate() {
        let now = on_paper(picture?, dark);
        let delay = (start(index + 1) - start(index)) as u16 + if index + 1 == animation.count() { HOLD } else { 0 };
        encoder.write_frame(&Frame { delay, ..changes(&before, &now, size.x as usize) }).map_err(Error::new)?;
        before = now;
    }
    encoder.into_inner().map(drop).map_err(Error::new)
}

fn on_paper(picture: Picture, dark: bool) -> Vec<Rgb> {
    let paper = Theme::new(dark).paper;
    let flatten = |&[r, g, b, a]: &[u8; 4]| {
        let mix = |top, under| (u32::from(top) * u32::from(a) + u32::from(under) * u32::from(255 - a) + 127) / 255;
        if a == 255 { [r, g, b] } else { [mix(r, paper[0]) as u8, mix(g, paper[1]) as u8, mix(b, paper[2]) as u8] }
    };
    picture.into_rgba().as_chunks::<4>().0.iter().map(flatten).collect()
}

/// The smallest rectangle that turns `before`, which is empty at first, into `now`.
fn changes(before: &[Rgb], now: &[Rgb], width: usize) -> Frame<'static> {
    let changed = |index: usize| (before.get(index) != Some(&now[index])).then_some(now[index]);
    let (mut min, mut max, mut counts) = (USizeVec2::MAX, USizeVec2::ZERO, HashMap::new());
    for (y, row) in now.chunks(width).enumerate() {
        if before.get(y * width..(y + 1) * width) == Some(row) {
            continue;
        }
        for (x, color) in (0..width).filter_map(|x| Some((x, changed(y * width + x)?))) {
            (min, max) = (min.min(USizeVec2::new(x, y)), max.max(USizeVec2::new(x, y)));
            *counts.entry(color).or_default() += 1;
        }
    }
    // A step that changes nothing still takes its time, as one transparent pixel.
    let min = min.min(max);
    let Palette { colors, places } = Palette::new(counts);
    let as_before = colors.len() as u8;
    let indices = (min.y..=max.y).flat_map(|y| (min.x..=max.x).map(move |x| y * width + x));
    Frame {
        left: min.x as u16,
        top: min.y as u16,
        width: (max.x - min.x + 1) as u16,
        height: (max.y - min.y + 1) as u16,
        dispose: DisposalMethod::Keep,
        transparent: (!before.is_empty()).then_some(as_before),
        buffer: indices.map(|index| changed(index).map_or(as_before, |color| places[&color])).collect(),
        palette: Some([colors.as_flattened(), &[0; 3]].concat()),
        ..Frame::default()
    }
}
