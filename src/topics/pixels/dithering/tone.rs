//! From stored bytes to the numbers that are dithered, and what became of them on average.

use std::sync::{Arc, LazyLock};

use super::{Channels, ColorSpace, Dithering, FOLLOWED};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::prelude::*;

/// The stored value of each level, before it is rounded to a byte.
pub fn level_values(bits: u32) -> impl Iterator<Item = f64> {
    let last = (1 << bits) - 1;
    (0..=last).map(move |level| f64::from(255 * level) / f64::from(last))
}

pub fn level_bytes(bits: u32) -> Vec<u8> {
    level_values(bits).map(|value| value.round() as u8).collect()
}

pub fn is_grey(picture: &Framebuffer) -> bool {
    picture.color.iter().all(|[r, g, b, _]| r == g && g == b)
}

impl ColorSpace {
    /// What is dithered, for a stored value. Light, too, runs from 0 to 255.
    pub fn value(self, stored: f64) -> f64 {
        match self {
            Self::Srgb => 255.0 * color::decode(stored / 255.0),
            Self::Linear => stored,
        }
    }

    pub fn table(self) -> &'static [f64; 256] {
        static TABLES: LazyLock<[[f64; 256]; 2]> = LazyLock::new(|| {
            [ColorSpace::Srgb, ColorSpace::Linear].map(|space| std::array::from_fn(|byte| space.value(byte as f64)))
        });
        &TABLES[self as usize]
    }

    pub fn quantity(self) -> &'static str {
        match self {
            Self::Srgb => "light",
            Self::Linear => "value",
        }
    }
}

impl Channels {
    /// A channel's stored value, before it is rounded to a byte.
    pub fn stored(self, color: Rgba, channel: usize) -> f64 {
        let [r, g, b, _] = color.map(f64::from);
        match self {
            Self::Rgb => color[channel].into(),
            Self::Luminance => 255.0 * color::encode(color::luminance(color).into()),
            Self::Luma => 0.299 * r + 0.587 * g + 0.114 * b,
            Self::Mean => (r + g + b) / 3.0,
        }
    }

    pub fn of(self, source: &Arc<Framebuffer>) -> Arc<Framebuffer> {
        if self == Self::Rgb {
            return source.clone();
        }
        let grey = |&color: &Rgba| {
            let value = self.stored(color, FOLLOWED).round() as u8;
            [value, value, value, color[3]]
        };
        Arc::new(Framebuffer::from_colors(source.size(), source.color.iter().map(grey).collect()))
    }
}

/// The followed channel as an eye sees it from afar: before and after, each averaged over a block about every pixel.
pub struct Averages {
    pub side: usize,
    pub before: Vec<f32>,
    pub after: Vec<f32>,
}

impl Averages {
    pub fn new(original: &Framebuffer, dithered: &Framebuffer, table: &[f64; 256]) -> Self {
        let side = 1 << (original.size().min_element() / 2).clamp(1, 8).ilog2();
        let blur = |picture| blurred(picture, side, table);
        let (before, after) = rayon::join(|| blur(original), || blur(dithered));
        Self { side, before, after }
    }

    pub fn errors(&self) -> impl Iterator<Item = f32> {
        self.after.iter().zip(&self.before).map(|(after, before)| after - before)
    }

    pub fn root_mean_square(&self) -> f64 {
        (self.errors().map(|error| f64::from(error * error)).sum::<f64>() / self.after.len() as f64).sqrt()
    }
}

/// At the borders a block is moved inwards, so that it is always whole.
fn blurred(picture: &Framebuffer, side: usize, table: &[f64; 256]) -> Vec<f32> {
    let [width, height] = picture.size().to_array().map(|side| side as usize);
    let start = |at: usize, length: usize| at.saturating_sub(side / 2).min(length - side);
    let (mut columns, mut added) = (vec![0.0; width], 0);
    let (mut running, mut means) = (vec![0.0; width + 1], Vec::with_capacity(width * height));
    for y in 0..height {
        while added < start(y, height) + side {
            let entering = [(Some(added), 1.0), (added.checked_sub(side), -1.0)];
            for (row, sign) in entering.into_iter().filter_map(|(row, sign)| Some((row?, sign))) {
                for (sum, color) in columns.iter_mut().zip(&picture.color[row * width..]) {
                    *sum += sign * table[usize::from(color[FOLLOWED])];
                }
            }
            added += 1;
        }
        (0..width).for_each(|x| running[x + 1] = running[x] + columns[x]);
        let sum = |x| running[start(x, width) + side] - running[start(x, width)];
        means.extend((0..width).map(|x| sum(x) as f32 / (side * side) as f32));
    }
    means
}

#[derive(Serialize)]
pub struct Means {
    pub before: f64,
    pub after: f64,
}

/// The means over the three channels, on a scale whose top is `white`.
pub fn means(run: &Dithering, space: ColorSpace, white: f64) -> Means {
    let table = space.table();
    let [before, after] = [&run.original, &run.dithered].map(|picture| {
        let sum = |color: &Rgba| color[..3].iter().map(|&byte| table[usize::from(byte)]).sum::<f64>();
        picture.color.iter().map(sum).sum::<f64>() / (3 * picture.color.len()) as f64 * (white / 255.0)
    });
    Means { before, after }
}

pub fn outcome(run: &Dithering) -> impl Serialize + use<> {
    #[derive(Serialize)]
    struct Outcome {
        size: [u32; 2],
        levels: Vec<u8>,
        stored: Means,
        light: Means,
        error: f64,
        #[serde(skip_serializing_if = "Option::is_none")]
        rows: Option<Vec<Vec<u8>>>,
    }
    let picture = &run.dithered;
    let rows = picture.top_down(&picture.color).map(|row| row.iter().map(|color| color[FOLLOWED]).collect());
    Outcome {
        size: picture.size().to_array(),
        levels: level_bytes(run.params.bits),
        stored: means(run, ColorSpace::Linear, 255.0),
        light: means(run, ColorSpace::Srgb, 1.0),
        error: run.averages.root_mean_square(),
        rows: (picture.color.len() <= 4096).then(|| rows.collect()),
    }
}
