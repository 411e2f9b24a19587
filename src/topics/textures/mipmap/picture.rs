//! The floor, and the plot of its error.

use super::{Mipmap, Params, Show};
use crate::algo::texture::Event;
use crate::render::floor::{Span, levels_read};
use crate::topics::prelude::*;

/// The colours of `versus` and of `filter`.
const SIDES: [Role; 2] = [Role::Series(2), Role::Series(0)];

/// A line along which a handle sets a value from 0 to `most`.
pub struct Track {
    pub from: DVec2,
    pub to: DVec2,
    pub most: f64,
}

impl Track {
    pub fn place(&self, value: f64) -> DVec2 {
        self.from.lerp(self.to, (value / self.most).clamp(0.0, 1.0))
    }

    pub fn value_at(&self, p: DVec2) -> f64 {
        let along = self.to - self.from;
        self.most * ((p - self.from).dot(along) / along.length_squared()).clamp(0.0, 1.0)
    }

    pub fn mark(&self) -> Mark {
        Mark::line(self.from, self.to, Role::Guide).width(2.0)
    }
}

/// It stands in a margin to the left of the picture.
pub fn tilt_track(params: &Params) -> Track {
    let size = params.resolution.as_dvec2();
    let x = -0.032 * size.max_element();
    Track { from: dvec2(x, 0.06 * size.y), to: dvec2(x, 0.88 * size.y), most: 90.0 }
}

pub fn floor(run: &Mipmap, step: usize) -> Canvas {
    let (params, track) = (&run.stage.params, tilt_track(&run.stage.params));
    let (size, split) = (params.resolution.as_dvec2(), f64::from(params.split()));
    let title = match (run.trace.events()[step - 1], params.show) {
        (Event::Built { level: 0 }, _) if params.uses_pyramid() => "The floor, with level 0 alone".to_owned(),
        (Event::Built { level }, _) if params.uses_pyramid() => format!("The floor, with levels 0 to {level}"),
        (_, Show::Levels) => "The floor, tinted and numbered by level".to_owned(),
        (_, Show::Error) => "The floor's error: black is right, white is 128 off".to_owned(),
        _ => format!("The floor, with the camera tilted {}° down", num(params.tilt)),
    };
    let mut canvas =
        Canvas::new("floor", title, Axes::Picture, Rect { min: dvec2(2.0 * track.from.x, 0.0), max: size });
    canvas.clicks = Some("pixel");
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), Rect::sized(DVec2::ZERO, size)));

    let divider = |role| Mark::line(dvec2(split, 0.0), dvec2(split, size.y), role);
    canvas.marks.extend([divider(Role::Color(color::rgb(0xffffff))).width(4.0), divider(Role::Input), track.mark()]);
    canvas.add(Mark::text(dvec2(track.to.x, 0.95 * size.y), "tilt", Role::Input).size(11.0));
    let left = if params.show == Show::Reference { "Supersampled".to_owned() } else { params.versus.to_string() };
    for (side, (name, from, to)) in
        [(left, 0.0, split), (params.filter.to_string(), split, size.x)].into_iter().enumerate()
    {
        if to - from > 0.15 * size.x {
            canvas.add(Mark::label(dvec2((from + to) / 2.0, 0.87 * size.y), name, SIDES[side]));
        }
    }
    if params.show == Show::Levels {
        number_levels(run, step, &mut canvas);
    }
    let role = if matches!(run.trace.events()[step - 1], Event::Built { .. }) { Role::Input } else { Role::Current };
    canvas.handles.extend([
        Handle::new("pixel", 0, run.pixel.as_dvec2() + 0.5).role(role).label(format!("pixel {}", point(run.pixel))),
        Handle::new("divider", 0, dvec2(split, size.y * if split < 0.04 * size.x { 0.06 } else { 0.94 })).square(),
        Handle::new("tilt", 0, track.place(params.tilt)).square(),
    ]);
    canvas
}

/// Numbers each level's band, where it is tall enough, on both sides of the divider.
fn number_levels(run: &Mipmap, step: usize, canvas: &mut Canvas) {
    let stage = run.stage.with_levels(step.min(run.stage.texture.levels.len()));
    let (size, split) = (stage.params.resolution.as_dvec2(), f64::from(stage.params.split()));
    for x in [split - 0.04 * size.x, split + 0.04 * size.x].into_iter().filter(|x| (0.0..size.x).contains(x)) {
        let sampler = stage.sampler(stage.params.filter_at(x as u32));
        let level = |y| levels_read(&stage.floor, &sampler, Span { x: x as u32, y, stride: 1 }, 1);
        let rows: Vec<(u32, f32)> = (0..).zip((0..stage.floor.rows()).flat_map(level).map(f32::round)).collect();
        for band in rows.chunk_by(|a, b| a.1 == b.1).filter(|band| band.len() as f64 > 0.04 * size.y) {
            let (y, level) = band[band.len() / 2];
            canvas.add(
                Mark::badge(dvec2(x, y.into()), num(level), Role::Ink).size(10.0).width(1.0).within(0.06 * size.y),
            );
        }
    }
}

pub fn errors(run: &Mipmap, step: usize) -> Canvas {
    let (params, rows) = (&run.stage.params, f64::from(run.stage.floor.rows().max(1)));
    let worst = run.bands.iter().map(|band| band.max_element()).fold(4.0, f64::max);
    let bounds = Rect::new(0.0, 0.0, rows, 1.45 * worst);
    let mut canvas = Canvas::new("error", "RMS error by row, near to far", Axes::Plot, bounds);
    let is_measured = step == run.trace.len();
    for (side, filter) in [params.versus, params.filter].into_iter().enumerate() {
        let role = if is_measured { SIDES[side] } else { Role::Future };
        let at = |(i, band): (usize, &DVec2)| dvec2((i as f64 + 0.5) * rows / run.bands.len() as f64, band[side]);
        let curve = Mark::path(run.bands.iter().enumerate().map(at), role).key("side", side);
        let y = bounds.max.y * (0.91 - 0.14 * side as f64);
        let key = Mark::line(dvec2(0.04 * rows, y), dvec2(0.15 * rows, y), role).key("side", side);
        canvas.marks.extend([curve, key].map(|mark| if side == 0 { mark.dashed() } else { mark }));
        let name = if is_measured { format!("{filter}: {:.1}", run.error[side]) } else { filter.to_string() };
        let role = if is_measured { role } else { Role::Guide };
        canvas.add(Mark::text(dvec2(0.15 * rows, y), name, role).size(11.5).anchored(-1.0, 0.0));
    }
    canvas
}
