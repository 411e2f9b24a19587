//! The pane of levels, with the sample that is dragged over them.

use super::lookup::Lookup;
use super::picture::Track;
use super::stage::tint;
use super::{Mipmap, Params, Show, rounded, words};
use crate::algo::texture::{Event, nearest_level};
use crate::topics::prelude::*;

const BOUNDS: Rect = Rect::new(-0.06, -0.88, 1.62, 1.17);

/// Where a level is drawn. The first three are to scale; the rest would be too small to see.
pub fn place(params: &Params, level: usize) -> Rect {
    let (left, top, side) = match level {
        0 => (0.0, 1.0, 1.0),
        1 => (1.06, 1.0, 0.5),
        2 => (1.06, 0.3, 0.25),
        _ => {
            let pitch = (1.6 / (f64::from(params.top_level()) - 2.0)).min(0.27);
            (pitch * (level - 3) as f64, -0.17, (pitch - 0.04).min(0.2))
        }
    };
    let size = params.texture_size().as_dvec2();
    let size = side * (size / size.max_element()).max(DVec2::splat(0.3));
    Rect::sized(dvec2(left, top - size.y), size)
}

/// The level on which the sample's handle stands.
fn sample_level(params: &Params) -> usize {
    nearest_level(params.lod).min(params.top_level() as usize)
}

pub fn lod_track(params: &Params) -> Track {
    Track { from: dvec2(0.52, -0.53), to: dvec2(1.52, -0.53), most: params.top_level().max(1).into() }
}

/// Puts the sample at `to` on the nearest level.
pub fn move_sample(params: &mut Params, to: DVec2) {
    let distance = |(_, rect): &(usize, Rect)| to.distance(to.clamp(rect.min, rect.max));
    let places = (0..=params.top_level() as usize).map(|level| (level, place(params, level)));
    let Some((level, rect)) = places.min_by(|a, b| distance(a).total_cmp(&distance(b))) else { return };
    params.uv = ((to - rect.min) / rect.size()).map(|t| rounded(t.clamp(0.0, 0.999), 3));
    if level != sample_level(params) {
        params.lod = level as f64;
    }
}

pub fn pane(run: &Mipmap, step: usize) -> Canvas {
    let (params, texture, now) = (&run.stage.params, &run.stage.texture, run.trace.events()[step - 1]);
    let mut canvas = Canvas::new("pyramid", "The pyramid", Axes::Picture, BOUNDS);
    canvas.clicks = Some("uv");
    let lookup = Lookup::of(&run.trace.events()[..step]);
    for (level, picture) in texture.pictures.iter().enumerate() {
        let (rect, is_built) = (place(params, level), level < step);
        canvas.rasters.push(if is_built {
            Raster::image(picture.clone(), rect)
        } else {
            Raster::ghost(picture.clone(), rect)
        });
        let is_current = match now {
            Event::Built { level: current }
            | Event::Bilinear { level: current, .. }
            | Event::Rounded { level: current, .. } => level == current,
            _ => lookup.taps.iter().any(|tap| tap.level == level),
        };
        let role = if is_current { Role::Current } else { Role::Guide };
        let outline = match params.show {
            Show::Levels if is_built => Mark::rect(rect, Role::Color(tint(level))).filled(0.5),
            _ => Mark::rect(rect, role).width(if is_current { 2.5 } else { 1.0 }),
        };
        canvas.add(outline.key("level", level));
        let name = if level < 2 { format!("{level}: {}", words::sides(picture.size())) } else { level.to_string() };
        let name = if level == 1 && name.chars().count() > 10 { level.to_string() } else { name };
        canvas
            .add(Mark::text(dvec2(rect.min.x - 0.04, rect.max.y - 0.015), name, role).size(11.0).anchored(-1.0, -1.0));
    }

    let (rect, track) = (place(params, sample_level(params)), lod_track(params));
    let bytes = texture.encoding.bytes(run.sample);
    let swatch = Rect::new(0.0, -0.82, 0.16, -0.66);
    canvas.marks.extend([
        track.mark(),
        Mark::text(dvec2(-0.04, track.from.y), format!("lod {}", num(params.lod)), Role::Input)
            .size(11.5)
            .anchored(-1.0, 0.0),
        Mark::rect(swatch, Role::Color([bytes[0], bytes[1], bytes[2], 255])).shaded(f64::from(bytes[3]) / 255.0),
        Mark::rect(swatch, Role::Guide).width(1.0),
        Mark::text(dvec2(swatch.max.x, swatch.center().y), format!("sample {}", words::bytes(bytes)), Role::Input)
            .size(11.0)
            .anchored(-1.0, 0.0),
    ]);
    canvas.handles.extend([
        Handle::new("uv", 0, rect.min + params.uv.fract_gl() * rect.size()).label("uv"),
        Handle::new("lod", 0, track.place(params.lod)).square(),
    ]);
    canvas
}
