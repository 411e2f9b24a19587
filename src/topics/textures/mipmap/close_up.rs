//! Single texels and their weights: of one texel while its level is built, and then of the picked pixel.

use std::sync::Arc;

use super::lookup::{Lookup, Tap};
use super::{Mipmap, words};
use crate::algo::texture::{Event, Footprint};
use crate::framebuffer::Framebuffer;
use crate::topics::prelude::*;

/// From one window to the next; each is a unit square.
const PITCH: f64 = 1.08;
/// The most texels drawn across a window. A wider one shows a coarser level in their place.
const MAX_ACROSS: f64 = 128.0;

/// A square of one level's texels, enlarged.
struct Window {
    level: usize,
    /// In texels of the level.
    region: Rect,
    left: f64,
}

impl Window {
    /// The smallest square of whole texels that holds `points`, and is at least `least` across.
    fn around(level: usize, slot: usize, points: impl IntoIterator<Item = DVec2>, least: f64) -> Self {
        let tight = Rect::around(points);
        let (min, max) = (tight.min.floor(), tight.max.ceil());
        let side = (max - min).max_element().max(least);
        let region = Rect::sized(min - ((side - (max - min)) / 2.0).floor(), DVec2::splat(side));
        Self { level, region, left: slot as f64 * PITCH }
    }

    fn place(&self, at: DVec2) -> DVec2 {
        (at - self.region.min) / self.region.size() + dvec2(self.left, 0.0)
    }

    fn rect(&self, rect: Rect) -> Rect {
        Rect { min: self.place(rect.min), max: self.place(rect.max) }
    }

    fn color(&self, run: &Mipmap, at: DVec2) -> [u8; 4] {
        let (levels, pictures) = (&run.stage.texture.levels, &run.stage.texture.pictures);
        let coarser = (self.region.width() / MAX_ACROSS).log2().ceil() as usize;
        let shown = (self.level + coarser).min(levels.len() - 1);
        let at = at * levels[shown].size.as_dvec2() / levels[self.level].size.as_dvec2();
        pictures[shown].get(levels[shown].wrap(at.floor().as_i64vec2()).as_ivec2()).unwrap_or_default()
    }

    fn draw(&self, run: &Mipmap, caption: String, canvas: &mut Canvas) {
        let across = self.region.width().min(MAX_ACROSS) as u32;
        let center = |i: u32| (uvec2(i % across, i / across).as_dvec2() + 0.5) / f64::from(across);
        let colors = (0..across * across).map(|i| self.color(run, self.region.min + center(i) * self.region.size()));
        let (pixels, frame) =
            (Framebuffer::from_colors(UVec2::splat(across), colors.collect()), self.rect(self.region));
        canvas.rasters.push(Raster::image(Arc::new(pixels), frame));
        canvas.add(Mark::rect(frame, Role::Guide).width(1.0).key("level", self.level));
        canvas.add(Mark::text(dvec2(self.left + 0.5, -0.1), caption, Role::Ink).size(12.0));
    }

    fn outline(&self, tap: &Tap, role: Role) -> Mark {
        Mark::rect(self.rect(square(tap)), role).width(if self.region.width() > 8.0 { 1.25 } else { 2.0 })
    }

    /// The weight as a percentage, if there is room for it.
    fn weight(&self, run: &Mipmap, tap: &Tap) -> Mark {
        let ink = Role::On(self.color(run, square(tap).center()));
        let (percent, side) = (100.0 * tap.weight, self.region.width());
        let (text, size) = if side > 4.0 { (format!("{percent:.0}"), 10.0) } else { (format!("{percent:.0}%"), 11.0) };
        Mark::text(self.place(square(tap).center()), text, ink).size(size).within(1.15 / side)
    }
}

fn square(tap: &Tap) -> Rect {
    Rect::sized(tap.texel.as_dvec2(), DVec2::ONE)
}

pub fn pane(run: &Mipmap, step: usize) -> Canvas {
    let mut canvas = Canvas::new("texels", "", Axes::Picture, Rect::new(-0.05, -0.2, 2.0 * PITCH + 1.05, 1.05));
    match (run.trace.events()[step - 1], run.lookup.footprint) {
        (Event::Built { level }, _) => building(run, level, &mut canvas),
        (_, Some(footprint)) => looking_up(run, step, footprint, &mut canvas),
        (_, None) => {
            canvas.title = "Texels".into();
            canvas.add(Mark::text(canvas.bounds.center(), "The sky has no texels: click the floor.", Role::Guide));
        }
    }
    canvas
}

/// The texel under `uv`, and where it came from.
fn building(run: &Mipmap, level: usize, canvas: &mut Canvas) {
    let (texture, uv) = (&run.stage.texture, run.stage.params.uv);
    let size = texture.levels[level].size;
    let texel = (uv.fract_gl() * size.as_dvec2()).as_uvec2().min(size - 1);
    let made = Tap { level, texel: texel.as_i64vec2(), weight: 1.0 };
    let bytes = words::bytes(texture.pictures[level].get(texel.as_ivec2()).unwrap_or_default());
    let window = Window::around(
        level,
        if level == 0 { 1 } else { 2 },
        square(&made).corners(),
        if level == 0 { 9.0 } else { 3.0 },
    );
    window.draw(run, format!("level {level}"), canvas);
    canvas.add(window.outline(&made, Role::Current).width(3.0));
    canvas.title = format!("Texel {} of level {level}, under uv, is {bytes}", point(texel));
    let Some(fine) = level.checked_sub(1) else { return };

    let mut sources = Vec::new();
    texture.shrink.sources(texel, texture.levels[fine].size, size, |source, weight| {
        sources.push(Tap { level: fine, texel: source.as_i64vec2(), weight: weight.into() });
    });
    let window = Window::around(fine, 0, sources.iter().flat_map(|tap| square(tap).corners()), 4.0);
    window.draw(run, format!("level {fine}"), canvas);
    canvas.marks.extend(sources.iter().flat_map(|tap| [window.outline(tap, Role::Current), window.weight(run, tap)]));
    canvas.add(Mark::line(dvec2(PITCH + 0.1, 0.45), dvec2(PITCH + 0.9, 0.45), Role::Current).arrow());
    let verb = if sources.len() == 1 { "copy 1".to_owned() } else { format!("average {}", sources.len()) };
    canvas.add(Mark::text(dvec2(PITCH + 0.5, 0.6), verb, Role::Current));
}

/// The footprint on level 0, and on each level that is read.
fn looking_up(run: &Mipmap, step: usize, Footprint { uv, dx, dy }: Footprint, canvas: &mut Canvas) {
    let (levels, whole, now) = (&run.stage.texture.levels, &run.lookup, run.trace.events()[step - 1]);
    let so_far = Lookup::of(&run.trace.events()[..step]);
    let lambda = so_far.lambda.map_or(String::new(), |lambda| format!(", λ = {lambda:.2}").replace('-', "−"));
    let parts = if whole.taps.is_empty() { "the box around it" } else { "its texels' weights in %" };
    canvas.title = format!("The pixel's footprint, and {parts}{lambda}");

    let mut read: Vec<usize> = whole.taps.iter().map(|tap| tap.level).collect();
    read.sort_unstable();
    read.dedup();
    // The first window is for the footprint. The table's box gets one of its own too.
    let shown: Vec<usize> = [0].into_iter().chain(if read.is_empty() { vec![0] } else { read }).collect();
    for (slot, &level) in shown.iter().enumerate() {
        let size = levels[level].size.as_dvec2();
        let (center, scale) = (uv * size, size / levels[0].size.as_dvec2());
        let corners = [-dx - dy, dx - dy, dx + dy, dy - dx].map(|corner| center + scale * corner / 2.0);
        let in_level = |tap: &&Tap| tap.level == level;
        let mut points: Vec<DVec2> = whole.taps.iter().filter(in_level).flat_map(|tap| square(tap).corners()).collect();
        points.extend(whole.region.iter().flat_map(|region| region.grown(0.2 * region.size().max_element()).corners()));
        // A filter that ignores the footprint may read a speck of it, which must still be legible.
        let fits =
            Rect::around(corners).size().max_element() <= 2.0 * Rect::around(points.clone()).size().max_element();
        let with_footprint = slot == 0 || fits;
        points.extend(corners.iter().filter(|_| with_footprint));
        let mut window = Window::around(level, slot, points, if slot == 0 { 4.0 } else { 3.0 });
        window.left += (3 - shown.len()) as f64 * PITCH / 2.0;

        let taps: Vec<&Tap> = so_far.taps.iter().filter(in_level).collect();
        let share: f64 = taps.iter().map(|tap| tap.weight).sum();
        let is_blended = shown.len() > 2 && !matches!(now, Event::Bilinear { .. } | Event::Probe { .. });
        let caption = match whole.region {
            _ if slot == 0 => format!("{:.1} × {:.1} texels", dx.length(), dy.length()),
            Some(region) => format!("box {:.1} × {:.1}", region.width(), region.height()),
            None if taps.is_empty() || !is_blended => format!("level {level}"),
            None => format!("level {level}: {:.0}%", 100.0 * share),
        };
        window.draw(run, caption, canvas);

        if with_footprint {
            let role = if matches!(now, Event::Covers(_)) { Role::Current } else { Role::Color(color::INK) };
            let footprint = Mark::polygon(corners.map(|p| window.place(p)), role).key("pixel", 0);
            canvas.add(if slot == 0 { footprint.filled(0.35) } else { footprint.shaded(0.4) });
        }
        let is_current = |tap: &Tap| match now {
            Event::Bilinear { level, corner, .. } => {
                tap.level == level && (tap.texel - corner).to_array().iter().all(|offset| (0..2).contains(offset))
            }
            _ => !matches!(now, Event::Probe { .. }),
        };
        if slot > 0 {
            let (current, past): (Vec<&Tap>, _) = taps.iter().partition(|tap| is_current(tap));
            canvas.marks.extend(past.iter().map(|tap| window.outline(tap, Role::Done)));
            canvas.marks.extend(current.iter().map(|tap| window.outline(tap, Role::Current)));
            canvas.marks.extend(taps.iter().map(|tap| window.weight(run, tap)));
            table_marks(&so_far, now, &window, canvas);
        } else if so_far.probes.is_empty() {
            canvas.add(Mark::dot(window.place(center), Role::Current).size(3.0));
        } else {
            canvas
                .marks
                .extend(so_far.probes.iter().map(|uv| Mark::dot(window.place(uv * size), Role::Current).size(3.0)));
        }
    }
}

/// The box of a summed-area table, with the sign of each corner that has been read.
fn table_marks(so_far: &Lookup, now: Event, window: &Window, canvas: &mut Canvas) {
    let Some(region) = so_far.region else { return };
    canvas.add(Mark::rect(window.rect(region), Role::Current).filled(0.2));
    for &(at, sign) in &so_far.corners {
        let role = if matches!(now, Event::Corner { at: read, .. } if read == at) { Role::Current } else { Role::Ink };
        canvas.add(Mark::badge(window.place(at), if sign > 0.0 { "+" } else { "−" }, role).size(9.0).width(1.5));
    }
}
