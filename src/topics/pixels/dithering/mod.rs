//! How can a few levels show every shade?

mod close_up;
mod judge;
mod picture;
mod quiz;
mod steps;
#[cfg(test)]
mod tests;
mod tone;
mod words;

use std::sync::Arc;

use self::steps::Steps;
use self::tone::Averages;
use crate::algo::dithering::{self, Event, Levels, Path};
use crate::framebuffer::{Framebuffer, MAX_SIDE};
use crate::params::Image;
use crate::random::Random;
use crate::topics::Verdict;
use crate::topics::pictures::{self, Picture};
use crate::topics::prelude::*;

/// A user's image of up to this many pixels is dithered at its own size.
const OWN_SIZE: usize = 1 << 20;

/// The channel whose steps are shown: green, which carries most of the brightness.
const FOLLOWED: usize = 1;

choice!(Algorithm {
    /// Takes the nearest level, with no dithering.
    Round = "round", "Rounding";
    /// Gives each pixel a random threshold.
    Noise = "noise", "Noise";
    /// Takes the thresholds from Bayer's matrix, repeated from the top left corner.
    Ordered = "ordered", "Ordered";
    /// Rounds, and hands each pixel's error on to four neighbours.
    FloydSteinberg = "floyd-steinberg", "Floyd–Steinberg";
});

choice!(BuiltIn {
    /// A balloon over a lake at sunset.
    Scene = "scene", "Sunset";
    /// Stored values that rise evenly from 0 on the left to 255 on the right.
    Ramp = "ramp", "Ramp";
    /// The value `grey` everywhere.
    Grey = "grey", "Flat grey";
    /// The numbers in `values`.
    Typed = "typed", "Typed values";
});

choice!(ColorSpace {
    /// The image holds sRGB colours: decode them and dither the light, which keeps the brightness.
    Srgb = "srgb", "sRGB: dither the light";
    /// Dither the numbers as they are stored, as most programs and exercises do.
    Linear = "linear", "Linear: dither stored values";
});

choice!(Channels {
    /// Red, green and blue, each by itself.
    Rgb = "rgb", "Colour";
    /// The grey that gives off as much light.
    Luminance = "luminance", "Grey: luminance";
    /// The grey 0.299 R + 0.587 G + 0.114 B of the stored values.
    Luma = "luma", "Grey: luma";
    /// The grey (R + G + B) / 3 of the stored values.
    Mean = "mean", "Grey: mean of R, G, B";
});

choice!(Scan {
    /// Rows from the top, each from left to right.
    Down = "down", "From the top";
    /// Rows from the top, every second one from right to left.
    Serpentine = "serpentine", "Serpentine";
    /// Rows from the bottom, each from left to right.
    Up = "up", "From the bottom";
});

choice!(Matrix {
    /// Four thresholds.
    Two = "2x2", "2 × 2";
    /// Sixteen thresholds.
    Four = "4x4", "4 × 4";
    /// 64 thresholds.
    Eight = "8x8", "8 × 8";
    /// 256 thresholds.
    Sixteen = "16x16", "16 × 16";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Floyd–Steinberg's error never reaches the neighbours, so there is no grain: only the flat bands of rounding.
    ErrorNotCarried = "error-not-carried", "Error not carried on";
    /// The error is taken as level minus value, so each pixel pushes its neighbours the same way: there is no
    /// grain, and the flat bands spread over what lies beside them.
    ErrorReversed = "error-reversed", "Error's sign reversed";
    /// The fraction is cut off where it should be rounded, so the picture is half a level too dark. Floyd–Steinberg
    /// makes most of that good.
    Truncate = "truncate", "Truncate, not round";
});

params! {
    /// How each pixel's level is chosen.
    algorithm: Algorithm = Algorithm::FloydSteinberg;
    /// A built-in picture, or an image file. One of up to 1024 × 1024 pixels in all, with no side over 2048, keeps its size.
    image: Image<BuiltIn> = Image::BuiltIn(BuiltIn::Scene);
    /// The stored value of the flat grey.
    grey: u32 = 100, within(0, 255), when(|p| p.image == Image::BuiltIn(BuiltIn::Grey));
    /// Rows of stored values from 0 to 255, the top row first.
    values: Vec<Vec<u32>> = vec![vec![96; 6]; 4], limits(0, 255), when(|p| p.image == Image::BuiltIn(BuiltIn::Typed));
    /// The bits that are kept of each channel.
    bits: u32 = 2, within(1, 8);
    /// Whether light or stored values are dithered.
    color_space: ColorSpace = ColorSpace::Srgb, label("Colour space");
    /// Whether the picture stays in colour, or how it is first made grey.
    channels: Channels = Channels::Rgb, when(|p| matches!(p.image, Image::User(_) | Image::BuiltIn(BuiltIn::Scene)));
    /// The order in which the pixels are visited.
    scan: Scan = Scan::Down, when(|p| p.algorithm == Algorithm::FloydSteinberg);
    /// The size of Bayer's matrix.
    matrix: Matrix = Matrix::Four, when(|p| p.algorithm == Algorithm::Ordered);
    /// Chooses the random thresholds.
    seed: u32 = 1, range(1, 100), limits(0, 1_000_000), when(|p| p.algorithm == Algorithm::Noise);
    /// The size of a built-in picture, and the size that a larger image file is reduced to fit.
    resolution: UVec2 = uvec2(240, 150), range(8, 1024), logarithmic(), when(|p| p.own_size().is_none());
    /// The pixel that is seen close up. The pixels around it get a step each.
    probe: IVec2 = ivec2(72, 108);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn own_size(&self) -> Option<UVec2> {
        match &self.image {
            Image::User(file) => (file.pixels.color.len() <= OWN_SIZE).then(|| file.pixels.size()),
            Image::BuiltIn(BuiltIn::Typed) => Some(uvec2(self.values[0].len() as u32, self.values.len() as u32)),
            Image::BuiltIn(_) => None,
        }
    }

    fn source(&self) -> Arc<Framebuffer> {
        let size = self.own_size().unwrap_or(self.resolution);
        let grey = |value: &u32| color::rgb(value * 0x010101);
        let colors = match &self.image {
            Image::User(file) => return pictures::fitted(&Image::<Picture>::User(file.clone()), size),
            Image::BuiltIn(BuiltIn::Scene) => return pictures::fitted(&Image::BuiltIn(Picture::Scene), size),
            Image::BuiltIn(BuiltIn::Ramp) => return pictures::fitted(&Image::BuiltIn(Picture::Ramp), size),
            Image::BuiltIn(BuiltIn::Grey) => vec![grey(&self.grey); size.element_product() as usize],
            Image::BuiltIn(BuiltIn::Typed) => self.values.iter().rev().flatten().map(grey).collect(),
        };
        Arc::new(Framebuffer::from_colors(size, colors))
    }

    fn path(&self, size: UVec2) -> Path {
        let scan = if self.algorithm == Algorithm::FloydSteinberg { self.scan } else { Scan::Down };
        Path { size: size.as_ivec2(), downwards: scan != Scan::Up, serpentine: scan == Scan::Serpentine }
    }

    /// What is added to every threshold.
    fn bias(&self) -> f64 {
        if self.mistake == Mistake::Truncate { 0.5 } else { 0.0 }
    }

    /// The error that Floyd–Steinberg hands on.
    fn error(&self, value: f64, level: f64) -> f64 {
        match self.mistake {
            Mistake::ErrorNotCarried => 0.0,
            Mistake::ErrorReversed => level - value,
            Mistake::None | Mistake::Truncate => value - level,
        }
    }
}

impl Matrix {
    fn side(self) -> i32 {
        2 << self as i32
    }

    fn threshold(self, at: IVec2) -> f64 {
        (f64::from(dithering::bayer(self.side(), at)) + 0.5) / f64::from(self.side().pow(2))
    }
}

pub struct Dithering {
    params: Params,
    source: Arc<Framebuffer>,
    /// The source, made grey if that was asked for.
    original: Arc<Framebuffer>,
    dithered: Arc<Framebuffer>,
    is_grey: bool,
    levels: Levels,
    averages: Averages,
    steps: Steps,
    log: PixelLog,
}

impl Topic for Dithering {
    const ABOUT: About = About {
        id: "dithering",
        title: "Dithering",
        chapter: Chapter::Pixels,
        summary: "How can a few levels show every shade?",
        hint: "Drag the probe to see other pixels close up, and to plot another row. Drop an image to dither your own.",
        results: &[
            ("size", "The picture's width and height."),
            ("levels", "The stored values that a channel may take."),
            ("stored", "The mean stored value, from 0 to 255: `before` and `after`."),
            ("light", "The mean light of the three channels, from 0 to 1: `before` and `after`."),
            ("error", "The root mean square of the error in green, averaged over blocks of up to 8 × 8, out of 255."),
            ("rows", "For up to 4,096 pixels: the result's stored greys, or greens, the top row first."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let of = |algorithm, image, bits| Params { algorithm, image: Image::BuiltIn(image), bits, ..Params::default() };
        let stored = |params| Params { color_space: ColorSpace::Linear, ..params };
        let coarse = |params| Params { resolution: uvec2(128, 80), probe: ivec2(58, 44), ..params };
        use {Algorithm::*, BuiltIn::*};
        vec![
            Preset::new("sunset", "Sunset in 64 colours", Params::default())
                .showing(Mistake::ErrorNotCarried)
                .showing(Mistake::ErrorReversed),
            Preset::new("banding", "Rounded: bands", of(Round, Scene, 3)),
            Preset::new(
                "one-bit",
                "Black and white",
                Params { channels: Channels::Luminance, ..of(FloydSteinberg, Scene, 1) },
            ),
            Preset::new("noise", "A ramp, with noise", coarse(stored(of(Noise, Ramp, 1)))),
            Preset::new("bayer", "A ramp, by Bayer's matrix", coarse(stored(of(Ordered, Ramp, 1))))
                .showing(Mistake::Truncate),
            Preset::new(
                "worms",
                "Worms in a dark grey",
                coarse(stored(Params { grey: 12, ..of(FloydSteinberg, Grey, 1) })),
            ),
            Preset::new(
                "by-hand",
                "Small enough to work by hand",
                stored(Params { probe: ivec2(1, 3), ..of(FloydSteinberg, Typed, 1) }),
            ),
        ]
    }

    fn reconcile(params: &mut Params, _: &dyn Fn(&str) -> bool) -> Result<()> {
        let (width, height) = (params.values.first().map_or(0, Vec::len), params.values.len());
        if let Some(row) = params.values.iter().position(|row| row.len() != width) {
            let found = count(params.values[row].len(), "value");
            refuse!("values: row {} has {found}, and the first has {width}; all must be as long", row + 1);
        }
        if width == 0 || width.max(height) > MAX_SIDE as usize {
            refuse!("values: give 1 to {MAX_SIDE} rows of 1 to {MAX_SIDE} values, such as [[96, 200], [40, 130]]");
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        if let Edit::Move { param: "probe", to, .. } = edit {
            params.probe = to.round().as_ivec2().clamp(IVec2::ZERO, params.source().size().as_ivec2() - 1);
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let source = params.source();
        let original = params.channels.of(&source);
        let is_grey = tone::is_grey(&original);
        let (bytes, table) = (tone::level_bytes(params.bits), params.color_space.table());
        let levels = Levels(bytes.iter().map(|&byte| table[usize::from(byte)]).collect());
        let path = params.path(source.size());
        let plane = |channel: usize| original.color.iter().map(|color| table[usize::from(color[channel])]).collect();

        let mut steps = Steps::new(path, params.probe);
        let other = |channel| {
            (!is_grey && !cancel.is_cancelled()).then(|| dither(&params, plane(channel), path, &levels, &mut Silent))
        };
        let (green, (red, blue)) = rayon::join(
            || dither(&params, plane(FOLLOWED), path, &levels, &mut steps),
            || rayon::join(|| other(0), || other(2)),
        );
        let [red, blue] = [&red, &blue].map(|channel| channel.as_ref().unwrap_or(&green));
        let colors = original.color.iter().enumerate().map(|(i, color)| {
            let [r, g, b] = [red[i], green[i], blue[i]].map(|level| bytes[usize::from(level)]);
            [r, g, b, color[3]]
        });
        let dithered = Arc::new(Framebuffer::from_colors(source.size(), colors.collect()));

        words::warn(&params, source.size(), &mut steps.trace);
        let (averages, log) = (Averages::new(&original, &dithered, table), steps.log(&dithered));
        Self { params, source, original, dithered, is_grey, levels, averages, steps, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.steps.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        tone::outcome(self)
    }

    fn judge(&self, theirs: &Framebuffer) -> Option<Verdict> {
        judge::verdict(self, theirs)
    }

    fn draw(&self, step: usize) -> Figure {
        picture::figure(self, step)
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let Some([r, g, b, _]) = self.original.get(pixel) else { return Vars::default() };
        Vars::default().with("original", [r, g, b].map(u32::from))
    }
}

/// The level of each pixel of one channel. Every channel gets the same thresholds, so that greys stay grey.
fn dither(params: &Params, image: Vec<f64>, path: Path, levels: &Levels, tracer: &mut impl Tracer<Event>) -> Vec<u8> {
    let (bias, mut random) = (params.bias(), Random::new(params.seed.into()));
    match params.algorithm {
        Algorithm::Round => dithering::by_threshold(&image, path, levels, |_| 0.5 + bias, tracer),
        Algorithm::Noise => {
            dithering::by_threshold(&image, path, levels, |_| 1.0 - random.number(0.0, 1.0) + bias, tracer)
        }
        Algorithm::Ordered => {
            dithering::by_threshold(&image, path, levels, |at| params.matrix.threshold(at) + bias, tracer)
        }
        Algorithm::FloydSteinberg => dithering::floyd_steinberg(
            image,
            path,
            levels,
            0.5 + bias,
            |value, level| params.error(value, level),
            tracer,
        ),
    }
}
