//! The lit picture of `lighting`, and each of its terms alone.

use super::params::Source;
use super::{Event, Lighting, TERMS, edit};
use crate::topics::camera;
use crate::topics::prelude::*;

pub fn photo(run: &Lighting, step: usize) -> Canvas {
    let (params, view) = (&run.params, run.params.camera());
    let title = match run.trace.events()[step - 1] {
        Event::Vectors => "The normals, as colours",
        Event::Ambient => "The ambient term",
        Event::Arriving => "The light that arrives, as E / (1 + E)",
        Event::Diffuse => "The diffuse term",
        Event::Cosine if run.is_blinn() => "n·h",
        Event::Cosine => "r·v",
        Event::Specular => "The specular term",
        Event::Sum => "Ambient + diffuse + specular",
    };
    let mut canvas = camera::photo("picture", title, run.reel.log().at(step), &view);
    canvas.clicks = Some("probe");
    let Some(space) = &mut canvas.space else { return canvas };
    let (p, lamp, back) = (run.spot.position.as_dvec3(), Role::Color(color::rgb(0xffd66b)), view.basis()[2]);
    let way = run.terms.l.as_dvec3().normalize_or_zero();
    let towards = if params.source == Source::Directional { p + 0.9 * way } else { params.light };
    space.add(Mark::line(p, towards, lamp).width(1.25).dashed());
    space.add(Mark::line(p, p + 0.45 * run.terms.n.as_dvec3(), Role::Color([255; 4])).arrow());
    space.add(Mark::glyph(p, Glyph::Ring, Role::Current).size(5.0));
    let name = if params.source == Source::Directional { "to the sun" } else { "light" };
    space.handles.push(Handle::new("light", edit::LAMP, params.light).across(back).role(Role::Current).label(name));
    if params.source == Source::Spot {
        space.handles.push(Handle::new("aim", 0, params.aim).across(DVec3::Y).label("aim"));
    }
    canvas
}

/// A term is a ghost until its step.
pub fn terms(run: &Lighting, step: usize) -> [Canvas; 3] {
    let region = Rect::sized(DVec2::ZERO, run.params.resolution.as_dvec2());
    [(0, "ambient", "Ambient"), (1, "diffuse", "Diffuse"), (2, "specular", "Specular")].map(|(i, id, title)| {
        let mut canvas = Canvas::new(id, title, Axes::Picture, region);
        let raster = if step < run.step_of(TERMS[i]) { Raster::ghost } else { Raster::image };
        canvas.rasters.push(raster(run.reel.picture(run.alone[i]), region).without_grid().smooth());
        canvas
    })
}
