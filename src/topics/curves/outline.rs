//! A whole curve: flattened into the framebuffer, and much more finely for the eye.

use crate::algo::curves::{Chord, Event, Piece, Weighted, flatten};
use crate::algo::lines::pixels_between;
use crate::topics::prelude::*;

/// Halving a piece costs the square of its degree. Beyond this one, a curve is sampled evenly instead.
pub const MAX_HALVED_DEGREE: usize = 100;

/// The most vertices in one path of a picture.
const MAX_VERTICES: usize = 20_000;

/// A curve as Bézier pieces.
pub struct Pieces {
    all: Vec<Piece>,
    is_sampled: bool,
}

impl Pieces {
    pub fn exact(all: Vec<Piece>) -> Self {
        Self { all, is_sampled: false }
    }

    /// Straight pieces between evenly spaced points of `curve`.
    pub fn sampled(curve: impl Fn(f64) -> Option<DVec2>, [from, to]: [f64; 2], pieces: usize, cancel: &Cancel) -> Self {
        let ts = (0..=pieces).map(|i| (from + (to - from) * i as f64 / pieces as f64).min(to));
        let samples: Vec<_> = ts.take_while(|_| !cancel.is_cancelled()).map(|t| (t, curve(t))).collect();
        let all =
            samples.windows(2).filter_map(|pair| Some(straight([pair[0].1?, pair[1].1?], [pair[0].0, pair[1].0])));
        Self { all: all.collect(), is_sampled: true }
    }

    /// Goes straight on from the curve's end to `to`.
    pub fn join(&mut self, to: DVec2) {
        let end = self.all.last().and_then(|last| Some((last.controls.last()?.at, last.t[1])));
        self.all.extend(end.map(|(from, t)| straight([from, to], [t, t])));
    }
}

fn straight(ends: [DVec2; 2], t: [f64; 2]) -> Piece {
    Piece { controls: ends.map(Weighted::plain).into(), t }
}

pub struct Outline {
    pub viewport: Viewport,
    pub log: PixelLog,
    pub chords: Vec<Chord>,
    /// In pixels.
    pub tolerance: f64,
    /// Whether the chords are even samples, which promise no tolerance.
    pub is_sampled: bool,
    /// Chords too short to be seen as such; none where there would be too many.
    pub fine: Option<Vec<Chord>>,
}

impl Outline {
    /// Flattens and draws, which are the last steps of a run.
    pub fn draw(pieces: Pieces, viewport: Viewport, tolerance: f64, trace: &mut Trace<Event>, cancel: &Cancel) -> Self {
        if pieces.is_sampled {
            let chords = count(pieces.all.len(), "even chord");
            trace.warn(format!("The degree is too high to flatten by halving: {chords} are drawn, to no tolerance."));
        }
        Self::flattened(pieces, viewport, tolerance, trace, |step, _| step, cancel)
    }

    /// For a run whose steps are not the chords: `step_of` tells in which step each is drawn.
    pub fn draw_in_steps(
        pieces: Pieces,
        viewport: Viewport,
        tolerance: f64,
        step_of: impl Fn(&Chord) -> usize,
        cancel: &Cancel,
    ) -> Self {
        Self::flattened(pieces, viewport, tolerance, &mut Trace::default(), |_, chord| step_of(chord), cancel)
    }

    fn flattened(
        pieces: Pieces,
        viewport: Viewport,
        tolerance: f64,
        trace: &mut Trace<Event>,
        step_of: impl Fn(usize, &Chord) -> usize,
        cancel: &Cancel,
    ) -> Self {
        let fine = (pieces.all.len() <= 300).then(|| finely(pieces.all.clone(), viewport));
        let mut log = PixelLog::new(viewport.size).with_ids();
        let (mut drawn, mut joint) = (0, None);
        let plot = |step, event: &Event| {
            let Event::Chord(chord) = event else { return };
            let ([a, b], step) = (chord.ends, step_of(step, chord));
            for pixel in pixels_between(viewport.pixel(a), viewport.pixel(b)) {
                if joint.replace(pixel) != Some(pixel) {
                    log.write(step, Write::pixel(pixel, color::INK).of(drawn));
                }
            }
            drawn += 1;
        };
        let wanted = pieces.all.into_iter().take_while(|_| !cancel.is_cancelled());
        let chords = flatten(wanted, tolerance * viewport.pixel_size(), &mut trace.watched(plot));
        Self { viewport, log, chords, tolerance, is_sampled: pieces.is_sampled, fine }
    }

    /// The curve between two values of t at which pieces meet.
    pub fn between(&self, from: f64, to: f64) -> Vec<DVec2> {
        let chords = self.fine.as_ref().unwrap_or(&self.chords);
        let first = chords.partition_point(|chord| chord.t[0] < from);
        path(&chords[first..chords.partition_point(|chord| chord.t[1] <= to).max(first)])
    }

    pub fn in_pixels(&self, distance: f64) -> f64 {
        distance / self.viewport.pixel_size()
    }

    /// The centre of a pixel, in the plane.
    pub fn center(&self, pixel: IVec2) -> DVec2 {
        self.viewport.region.min + (pixel.as_dvec2() + 0.5) * self.viewport.pixel_size()
    }

    /// The chords' ends, as a result lists them.
    pub fn polyline(&self) -> Vec<[f64; 2]> {
        let mut vertices: Vec<_> = self.chords.iter().flat_map(|chord| chord.ends.map(|end| end.to_array())).collect();
        vertices.dedup_by(|a, b| self.in_pixels(DVec2::from(*a).distance(DVec2::from(*b))) < 1e-9);
        vertices
    }
}

pub fn finely(pieces: Vec<Piece>, viewport: Viewport) -> Vec<Chord> {
    flatten(pieces, fine_tolerance(viewport), &mut Silent)
}

pub fn fine_tolerance(viewport: Viewport) -> f64 {
    viewport.region.size().max_element() / 8000.0
}

/// The chords as one path, which breaks where the curve jumps.
pub fn path(chords: &[Chord]) -> Vec<DVec2> {
    let mut path: Vec<DVec2> = Vec::new();
    for run in chords.chunks(chords.len().div_ceil(MAX_VERTICES).max(1)) {
        let (from, to) = (run[0].ends[0], run[run.len() - 1].ends[1]);
        match path.last() {
            None => path.push(from),
            Some(last) if last.distance(from) > 1e-6 * from.distance(to) => path.extend([DVec2::NAN, from]),
            Some(_) => {}
        }
        path.push(to);
    }
    path
}
