//! Every write to a framebuffer, by step: the picture at any step, and the history of any pixel.

use std::borrow::Cow;
use std::sync::Arc;

use glam::{IVec2, UVec2};

use super::{Framebuffer, Rgba, color};

/// Beyond this many, writes are painted but not remembered one by one.
const MAX_WRITES: usize = 500_000;

/// A whole picture that is too costly to make unless someone steps to it.
pub trait Deferred: Send + Sync {
    fn picture(&self) -> Arc<Framebuffer>;
    /// One pixel of the picture, without making the rest.
    fn color_at(&self, pixel: IVec2) -> Rgba;
    /// Every fragment that reached one pixel, in order, if the picture is made of fragments.
    fn arrivals(&self, _pixel: IVec2) -> Option<Vec<Arrival>> {
        None
    }
    /// Whether the picture goes on from the one before it, and its arrivals are only the new ones.
    fn goes_on(&self) -> bool {
        false
    }
}

/// A fragment that reached a pixel.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrival {
    pub color: Rgba,
    pub primitive: Option<u32>,
    pub depth: f32,
    /// As for a [`Write`].
    pub rejected: Option<&'static str>,
    /// Why it won or lost, in a sentence with the numbers.
    pub reason: String,
}

impl std::fmt::Debug for dyn Deferred {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Deferred")
    }
}

#[derive(Clone, Debug)]
enum Paint {
    Color(Rgba),
    Copy(Arc<Framebuffer>),
    Part(Arc<Framebuffer>),
    Deferred(Arc<dyn Deferred>),
}

/// One write, or refused write, to a block of pixels.
#[derive(Clone, Debug)]
pub struct Write {
    min: IVec2,
    end: IVec2,
    paint: Paint,
    pub primitive: Option<u32>,
    pub depth: Option<f32>,
    /// Why the pixels were left as they were.
    pub rejected: Option<&'static str>,
}

impl Write {
    pub fn pixel(at: IVec2, color: Rgba) -> Self {
        Self::block(at, at + 1, color)
    }

    /// The pixels from `min` up to, but short of, `end`: a span, a column or a tile.
    pub fn block(min: IVec2, end: IVec2, color: Rgba) -> Self {
        Self { min, end, paint: Paint::Color(color), primitive: None, depth: None, rejected: None }
    }

    /// A whole picture at once, for a topic whose steps are stages. It has the framebuffer's size.
    pub fn picture(picture: Arc<Framebuffer>) -> Self {
        Self { end: picture.size().as_ivec2(), paint: Paint::Copy(picture), ..Self::pixel(IVec2::ZERO, color::CLEAR) }
    }

    /// A block whose colours are those of the same pixels in `picture`, which has the framebuffer's size.
    pub fn part(picture: Arc<Framebuffer>, min: IVec2, end: IVec2) -> Self {
        Self { paint: Paint::Part(picture), ..Self::block(min, end, color::CLEAR) }
    }

    /// As [`Self::picture`], for one that is made only when it is looked at.
    pub fn deferred(picture: impl Deferred + 'static) -> Self {
        Self { end: IVec2::MAX, paint: Paint::Deferred(Arc::new(picture)), ..Self::pixel(IVec2::ZERO, color::CLEAR) }
    }

    /// Names the primitive, from 0, for the id plane.
    pub fn of(self, primitive: usize) -> Self {
        Self { primitive: Some(primitive as u32), ..self }
    }

    pub fn at_depth(self, depth: f32) -> Self {
        Self { depth: Some(depth), ..self }
    }

    /// Marks the write as refused. The reason completes "Not written: …".
    pub fn rejected(self, reason: &'static str) -> Self {
        Self { rejected: Some(reason), ..self }
    }

    pub fn color_at(&self, pixel: IVec2) -> Rgba {
        match &self.paint {
            Paint::Color(color) => *color,
            Paint::Copy(picture) | Paint::Part(picture) => picture.get(pixel).unwrap_or(color::CLEAR),
            Paint::Deferred(picture) => picture.color_at(pixel),
        }
    }

    /// See [`Deferred::goes_on`].
    pub fn goes_on(&self) -> bool {
        matches!(&self.paint, Paint::Deferred(picture) if picture.goes_on())
    }

    /// The fragments behind a whole picture's pixel, if it can tell.
    pub fn arrivals(&self, pixel: IVec2) -> Option<Vec<Arrival>> {
        match &self.paint {
            Paint::Deferred(picture) => picture.arrivals(pixel),
            _ => None,
        }
    }

    fn apply(&self, target: &mut Framebuffer) {
        if self.rejected.is_some() {
            return;
        }
        let color = match &self.paint {
            Paint::Color(color) => *color,
            Paint::Part(_) => color::CLEAR,
            Paint::Copy(picture) => return target.clone_from(picture),
            Paint::Deferred(picture) => return target.clone_from(&picture.picture()),
        };
        for y in self.min.y..self.end.y {
            let start = y as usize * target.size().x as usize;
            let row = start + self.min.x as usize..start + self.end.x as usize;
            match &self.paint {
                Paint::Part(picture) => target.color[row.clone()].copy_from_slice(&picture.color[row.clone()]),
                _ => target.color[row.clone()].fill(color),
            }
            if let Some(ids) = &mut target.ids {
                ids[row.clone()].fill(self.primitive.map_or(0, |index| index + 1));
            }
            if let (Some(plane), Some(depth)) = (&mut target.depth, self.depth) {
                plane[row].fill(depth);
            }
        }
    }
}

/// A framebuffer with its past.
#[derive(Clone, Debug)]
pub struct PixelLog {
    size: UVec2,
    has_depth: bool,
    has_ids: bool,
    writes: Vec<(usize, Write)>,
    frames: Option<Frames>,
}

/// The last step, and the whole picture at any step up to it.
#[derive(Clone)]
struct Frames(usize, Arc<dyn Fn(usize) -> Write + Send + Sync>);

impl std::fmt::Debug for Frames {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} frames", self.0)
    }
}

impl PixelLog {
    pub fn new(size: UVec2) -> Self {
        Self { size, has_depth: false, has_ids: false, writes: Vec::new(), frames: None }
    }

    /// For an animation: each step up to `last` has a fresh picture, which is made only when it is asked for.
    pub fn of_frames(size: UVec2, last: usize, frame: impl Fn(usize) -> Write + Send + Sync + 'static) -> Self {
        Self { frames: Some(Frames(last, Arc::new(frame))), ..Self::new(size) }
    }

    /// The log in which to look for a pixel's history at `step`. An animation's goes back no further than its frame.
    pub fn as_of(&self, step: usize) -> Cow<'_, Self> {
        let Some(Frames(last, frame)) = &self.frames else { return Cow::Borrowed(self) };
        let (mut log, step) = (Self::new(self.size), step.min(*last));
        log.write(step, frame(step));
        Cow::Owned(log)
    }

    pub fn with_depth(self) -> Self {
        Self { has_depth: true, ..self }
    }

    pub fn with_ids(self) -> Self {
        Self { has_ids: true, ..self }
    }

    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// Records a write made in `step`, which counts from 1 and never goes back. What lies outside is dropped.
    pub fn write(&mut self, step: usize, mut write: Write) {
        (write.min, write.end) = (write.min.max(IVec2::ZERO), write.end.min(self.size.as_ivec2()));
        if write.min.cmpge(write.end).any() {
            return;
        }
        if self.writes.len() == MAX_WRITES {
            self.writes.push((step, Write::picture(self.at(step))));
        }
        match self.writes.get_mut(MAX_WRITES) {
            Some((last_step, Write { paint: Paint::Copy(rest), .. })) => {
                *last_step = step;
                write.apply(Arc::make_mut(rest));
            }
            _ => self.writes.push((step, write)),
        }
    }

    /// The framebuffer when `step` has been taken.
    pub fn at(&self, step: usize) -> Arc<Framebuffer> {
        if self.frames.is_some() {
            return self.as_of(step).at(step);
        }
        let past = &self.writes[..self.writes.partition_point(|(when, _)| *when <= step)];
        match past.last() {
            Some((_, Write { paint: Paint::Copy(picture), rejected: None, .. })) => return picture.clone(),
            Some((_, Write { paint: Paint::Deferred(picture), rejected: None, .. })) => return picture.picture(),
            _ => {}
        }
        let mut framebuffer = Framebuffer::new(self.size);
        let count = framebuffer.color.len();
        framebuffer.depth = self.has_depth.then(|| vec![1.0; count]);
        framebuffer.ids = self.has_ids.then(|| vec![0; count]);
        past.iter().for_each(|(_, write)| write.apply(&mut framebuffer));
        Arc::new(framebuffer)
    }

    pub fn finished(&self) -> Arc<Framebuffer> {
        self.at(usize::MAX)
    }

    /// Each write that reached `pixel`, with its step.
    pub fn history(&self, pixel: IVec2) -> impl Iterator<Item = &(usize, Write)> {
        self.writes.iter().filter(move |(_, write)| pixel.cmpge(write.min).all() && pixel.cmplt(write.end).all())
    }
}

#[cfg(test)]
mod tests {
    use glam::{ivec2, uvec2};

    use super::*;

    const RED: Rgba = [255, 0, 0, 255];

    #[test]
    fn replays_to_any_step_and_keeps_refusals() {
        let mut log = PixelLog::new(uvec2(3, 2)).with_ids();
        log.write(1, Write::block(ivec2(-5, 1), ivec2(2, 9), color::INK).of(4));
        log.write(2, Write::pixel(ivec2(1, 1), RED).rejected("hidden"));
        log.write(3, Write::pixel(ivec2(1, 1), RED).of(0));
        assert_eq!(log.at(2).ids, Some(vec![0, 0, 0, 5, 5, 0]));
        assert_eq!(log.at(2).get(ivec2(1, 1)), Some(color::INK));
        assert_eq!(log.at(3).get(ivec2(1, 1)), Some(RED));
        assert_eq!(log.history(ivec2(1, 1)).map(|(step, _)| *step).collect::<Vec<_>>(), [1, 2, 3]);
    }

    #[test]
    fn writes_beyond_the_limit_are_still_painted() {
        let mut log = PixelLog::new(uvec2(1000, 600));
        (0..600_000).for_each(|i| log.write(1, Write::pixel(ivec2(i % 1000, i / 1000), RED)));
        assert!(log.finished().color.iter().all(|&color| color == RED));
        assert_eq!(log.writes.len(), MAX_WRITES + 1);
    }
}
