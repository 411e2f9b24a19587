//! The pictures of one run. Each is first drawn quickly, and refined once the scene rests: a rasterized one is
//! antialiased, and a ray-traced one gathers its samples.
//!
//! ```ignore
//! let mut reel = Reel::new(size);
//! let lit = reel.draw(size, move |frame, jitter| scene.render(frame, jitter * camera.clip_from_world()));
//! reel.show(step, lit);
//! ```

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use glam::{DMat4, DVec2, IVec2, UVec2, Vec3, Vec4};
use rayon::prelude::*;

use super::film::Film;
use super::pipeline::{Frame, Rendering, Target, linear, opaque};
use crate::framebuffer::{Arrival, Deferred, Framebuffer, PixelLog, Rgba, Write, color};
use crate::trace::Cancel;

/// With the centre, five samples of which no two share a row or a column of the pixel.
const OFFSETS: [[f64; 2]; 4] = [[-0.4, -0.2], [-0.2, 0.4], [0.2, -0.4], [0.4, 0.2]];

/// Shorter than a film's own, since a figure may have several.
const FIRST_PASS: Duration = Duration::from_millis(3);

/// Names one picture of a reel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shot(usize);

#[derive(Clone)]
enum Take {
    Drawn(Drawn),
    Traced(Film, Arc<dyn Fn(IVec2, u32) -> Vec3 + Send + Sync>),
}

/// Clones share the pictures.
#[derive(Clone)]
pub struct Reel {
    takes: Vec<Take>,
    shown: Vec<(usize, Shot)>,
    /// From then on, every picture that is asked for is antialiased.
    is_settled: bool,
    is_drafted: bool,
    log: PixelLog,
}

impl Reel {
    /// `size` is that of the topic's framebuffer.
    pub fn new(size: UVec2) -> Self {
        Self { takes: Vec::new(), shown: Vec::new(), is_settled: false, is_drafted: false, log: PixelLog::new(size) }
    }

    /// For dear shading: until it is refined, a large picture is drawn at half its size and enlarged. `render` must take
    /// every size from its frame.
    pub fn drafted(size: UVec2) -> Self {
        Self { is_drafted: true, ..Self::new(size) }
    }

    /// A picture that is drawn when it is first looked at. `render` makes its target from the frame, and multiplies the
    /// matrix into its clip coordinates: it shifts the picture by a part of a pixel.
    pub fn draw(&mut self, size: UVec2, render: impl Fn(Frame, DMat4) -> Target<Rgba> + Send + Sync + 'static) -> Shot {
        let render = Arc::new(render);
        let center = render.clone();
        let center = Rendering::lazy(size, move |frame| center(frame, DMat4::IDENTITY));
        let draft = (self.is_drafted && size.element_product() > 100_000).then(Arc::default);
        self.add(Take::Drawn(Drawn { size, center, draft, render, smooth: Arc::default(), is_settled: false }))
    }

    /// A picture that is the mean of so many samples of linear light in each pixel. It takes its first pass at once.
    pub fn trace(
        &mut self,
        size: UVec2,
        samples: u32,
        sample: impl Fn(IVec2, u32) -> Vec3 + Send + Sync + 'static,
    ) -> Shot {
        let film = Film::new(size, samples).exposed_for(FIRST_PASS, &Cancel::default(), &sample);
        self.add(Take::Traced(film, Arc::new(sample)))
    }

    fn add(&mut self, take: Take) -> Shot {
        self.takes.push(take);
        Shot(self.takes.len() - 1)
    }

    /// Makes a shot the topic's framebuffer from `step` on. Steps never go back.
    pub fn show(&mut self, step: usize, shot: Shot) {
        let write = match &self.takes[shot.0] {
            Take::Drawn(drawn) => Write::deferred(Drawn { is_settled: self.is_settled, ..drawn.clone() }),
            Take::Traced(film, _) => Write::picture(film.picture()),
        };
        self.log.write(step, write);
        self.shown.push((step, shot));
    }

    pub fn log(&self) -> &PixelLog {
        &self.log
    }

    pub fn picture(&self, shot: Shot) -> Arc<Framebuffer> {
        match &self.takes[shot.0] {
            Take::Drawn(drawn) if self.is_settled => drawn.smooth(),
            Take::Drawn(drawn) => drawn.rough(),
            Take::Traced(film, _) => film.picture(),
        }
    }

    /// A drawn shot as sampled at the pixels' centres alone, which is cheaper to take figures from.
    pub fn plain(&self, shot: Shot) -> Arc<Framebuffer> {
        match &self.takes[shot.0] {
            Take::Drawn(drawn) => drawn.center.framebuffer(),
            Take::Traced(film, _) => film.picture(),
        }
    }

    pub fn progress(&self) -> f64 {
        let films = self
            .takes
            .iter()
            .filter_map(|take| if let Take::Traced(film, _) = take { Some(film.progress()) } else { None });
        if self.is_settled { 1.0 } else { 0.9 * films.reduce(f64::min).unwrap_or(0.5) }
    }

    /// Adds to a film, or antialiases a picture that is being looked at. With neither left to do, the reel is settled.
    pub fn refined(&self, cancel: &Cancel) -> Self {
        let (mut next, last) = (Self { takes: self.takes.clone(), ..Self::new(self.log.size()) }, self.shown.last());
        let is_due = |(index, take): &(usize, &mut Take)| match take {
            Take::Traced(film, _) => film.progress() < 1.0,
            Take::Drawn(drawn) => {
                drawn.smooth.get().is_none() && (drawn.is_seen() || last.is_some_and(|(_, shot)| shot.0 == *index))
            }
        };
        match next.takes.iter_mut().enumerate().find(is_due) {
            Some((_, Take::Traced(film, sample))) => *film = film.exposed(cancel, &**sample),
            Some((_, Take::Drawn(drawn))) => drop(drawn.smooth_unless(cancel)),
            None => next.is_settled = true,
        }
        self.shown.iter().for_each(|&(step, shot)| next.show(step, shot));
        next
    }
}

#[derive(Clone)]
struct Drawn {
    size: UVec2,
    center: Rendering,
    draft: Option<Arc<OnceLock<Arc<Framebuffer>>>>,
    render: Arc<dyn Fn(Frame, DMat4) -> Target<Rgba> + Send + Sync>,
    smooth: Arc<OnceLock<Arc<Framebuffer>>>,
    is_settled: bool,
}

impl Drawn {
    fn shifted(&self, probe: Option<IVec2>, offset: [f64; 2]) -> Vec<Rgba> {
        let shift = DMat4::from_translation((2.0 * DVec2::from(offset) / self.size.as_dvec2()).extend(0.0));
        (self.render)(Frame { size: self.size, probe }, shift).color
    }

    fn is_seen(&self) -> bool {
        self.center.is_drawn() || self.draft.as_ref().is_some_and(|draft| draft.get().is_some())
    }

    fn rough(&self) -> Arc<Framebuffer> {
        let Some(draft) = self.draft.as_ref().filter(|_| !self.center.is_drawn()) else {
            return self.center.framebuffer();
        };
        if let Some(known) = draft.get() {
            return known.clone();
        }
        let half = (self.render)(((self.size + 1) / 2).into(), DMat4::IDENTITY);
        let mut picture = Framebuffer::from_colors(self.size, doubled(&half.color, self.size));
        (picture.depth, picture.ids) = (Some(doubled(&half.depth, self.size)), Some(doubled(&half.ids, self.size)));
        draft.get_or_init(|| Arc::new(picture)).clone()
    }

    fn smooth(&self) -> Arc<Framebuffer> {
        self.smooth_unless(&Cancel::default()).unwrap_or_else(|| self.center.framebuffer())
    }

    /// Depths and ids stay those of the centres.
    fn smooth_unless(&self, cancel: &Cancel) -> Option<Arc<Framebuffer>> {
        if let Some(known) = self.smooth.get() {
            return Some(known.clone());
        }
        let others = OFFSETS.map(|offset| (!cancel.is_cancelled()).then(|| self.shifted(None, offset)));
        let [Some(a), Some(b), Some(c), Some(d)] = others else { return None };
        let mut picture = Framebuffer::clone(&self.center.framebuffer());
        let pixels = picture.color.par_iter_mut().enumerate().with_min_len(1 << 12);
        pixels.for_each(|(i, pixel)| *pixel = mean([*pixel, a[i], b[i], c[i], d[i]]));
        Some(self.smooth.get_or_init(|| Arc::new(picture)).clone())
    }
}

impl Deferred for Drawn {
    fn picture(&self) -> Arc<Framebuffer> {
        if self.is_settled { self.smooth() } else { self.rough() }
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        if !self.is_settled {
            return self.center.color_at(pixel);
        }
        let [a, b, c, d] = OFFSETS.map(|offset| self.shifted(Some(pixel), offset)[0]);
        mean([self.center.color_at(pixel), a, b, c, d])
    }

    fn arrivals(&self, pixel: IVec2) -> Option<Vec<Arrival>> {
        self.center.arrivals(pixel)
    }
}

/// A plane of `size`, from one of half that, rounded up.
fn doubled<T: Copy>(half: &[T], size: UVec2) -> Vec<T> {
    let (width, mut whole) = (size.x as usize, Vec::with_capacity(size.element_product() as usize));
    for row in half.chunks(width.div_ceil(2)).flat_map(|row| [row; 2]).take(size.y as usize) {
        whole.extend((0..width).map(|x| row[x / 2]));
    }
    whole
}

/// Of the light, weighted by alpha. Where the samples all but agree, the centre's stands, so that it can be worked by hand.
fn mean(samples: [Rgba; 5]) -> Rgba {
    if samples.iter().all(|sample| sample.iter().zip(samples[0]).all(|(a, b)| a.abs_diff(b) < 3)) {
        return samples[0];
    }
    let sum: Vec4 = samples.iter().map(|&sample| linear(sample).extend(1.0) * f32::from(sample[3])).sum();
    color::faded(opaque(sum.truncate() / sum.w.max(1.0)), f64::from(sum.w) / (5.0 * 255.0))
}

#[cfg(test)]
mod tests {
    use glam::{ivec2, uvec2, vec4};

    use super::*;
    use crate::render::pipeline::Pass;

    #[test]
    fn a_draft_of_odd_size_repeats_each_pixel() {
        assert_eq!(doubled(&[1, 2, 3, 4], uvec2(3, 3)), [1, 1, 2, 1, 1, 2, 3, 3, 4]);
    }

    #[test]
    fn an_edge_settles_to_its_coverage_in_linear_light() {
        // White to the left of x = 2.6, so three fifths of the third pixel: sRGB 203.
        let corners = [vec4(0.3, -9.0, 0.0, 1.0), vec4(0.3, 9.0, 0.0, 1.0), vec4(-9.0, 0.0, 0.0, 1.0)];
        let mut reel = Reel::new(uvec2(4, 1));
        let shot = reel.draw(uvec2(4, 1), move |frame, jitter| {
            let mut target = Target::new(frame, color::rgb(0));
            target.draw(Pass::new(&[[0, 1, 2]]), |i| (jitter.as_mat4() * corners[i], ()), |_| [255; 4]);
            target
        });
        reel.show(1, shot);
        let reds = |reel: &Reel| reel.log().finished().color.iter().map(|color| color[0]).collect::<Vec<_>>();
        assert_eq!(reds(&reel), [255, 255, 255, 0]);
        while reel.progress() < 1.0 {
            reel = reel.refined(&Cancel::default());
        }
        assert_eq!(reds(&reel), [255, 255, 203, 0]);
        assert_eq!(reel.log().history(ivec2(2, 0)).next().unwrap().1.color_at(ivec2(2, 0))[0], 203);
    }
}
