//! The panes of `texture-mapping`.

use std::sync::Arc;

use glam::{Vec2, Vec3, i64vec2};

use super::words::{index, rgb};
use super::{Mapping, TextureMapping};
use crate::algo::mapping::{Filter, TRUNK};
use crate::framebuffer::Framebuffer;
use crate::render::pipeline::opaque;
use crate::topics::camera;
use crate::topics::prelude::*;

const UNIT: Rect = Rect::new(0.0, 0.0, 1.0, 1.0);
const NAMES: [&str; 4] = ["A", "B", "C", "D"];
const WHITE: Role = Role::Color([255; 4]);

/// The vertices of the probe's triangle, if they are where its coordinates come from.
fn triangle(run: &TextureMapping) -> Option<[(Vec3, Vec2, Vec2); 3]> {
    let (stage, triangle) = (&run.stage, run.spot?.triangle?);
    stage.is_per_vertex().then(|| stage.model.mesh.triangles[triangle].map(|i| stage.vertex(i as usize)))
}

pub fn scene(run: &TextureMapping, step: usize) -> Canvas {
    let (stage, params) = (&run.stage, &run.stage.params);
    let title = match run.trace.len() - step {
        0 => "The textured model",
        1 => "What the look-ups give, unlit",
        _ => "Coordinates: u in red, v in green",
    };
    let mut canvas = camera::photo("picture", title, run.reel.log().at(step), &params.camera());
    let mut marks = Vec::new();
    if let Some(corners) = triangle(run) {
        marks.push(Mark::polygon(corners.map(|(at, ..)| at.as_dvec3()), WHITE).width(1.25).faded(0.8));
    }
    // On a model as plain as the cube, the corners of the probe's face are A, B, C and D themselves.
    let mesh = &stage.model.mesh;
    if let Some(spot) = run.spot.filter(|_| triangle(run).is_some() && mesh.triangles.len() <= 12) {
        let face = (0..mesh.positions.len()).filter(|&i| mesh.normals[i].dot(spot.normal) > 0.99);
        for (at, st, _) in face.map(|i| stage.vertex(i)) {
            let corner = UNIT.corners().iter().position(|corner| corner.distance(st.as_dvec2()) < 1e-4);
            marks
                .extend(corner.map(|i| Mark::badge(at.as_dvec3(), NAMES[i], Role::Input).size(11.0).key("corners", i)));
        }
    }
    if stage.mapping == Mapping::Solid {
        let ends = [0.75, 1.3].map(|along| along * TRUNK.as_dvec3());
        marks.push(Mark::path(ends, Role::Input).dashed());
        marks.push(Mark::label(ends[1], "trunk's axis", Role::Input));
    }
    if let Some(space) = &mut canvas.space {
        marks.into_iter().for_each(|mark| space.add(mark.on_top()));
    }
    canvas.clicks = Some("probe");
    canvas
        .handles
        .push(Handle::new("probe", 0, params.nearest_pixel(params.probe).as_dvec2() + 0.5).role(Role::Current));
    canvas
}

fn pin(at: DVec2) -> [Mark; 2] {
    [Mark::dot(at, WHITE).size(6.5), Mark::dot(at, Role::Current)]
}

pub fn texture(run: &TextureMapping) -> Canvas {
    const MOST: f64 = 400.0;
    let (corners, lookup) = (run.stage.params.corners, run.stage.lookup(false));
    let held = Rect::around(corners).union(UNIT);
    let bounds = held.grown(0.17 * held.size().max_element());
    let size = lookup.image.size().as_dvec2();
    let title = format!("Texture space: {} × {} texels", size.x, size.y);
    let mut canvas = Canvas::new("texture", title, Axes::Paper, bounds);

    // What wrapping makes of the plane round the image, faintly. Beyond `MOST` texels across, some are skipped.
    let (low, high) = ((bounds.min * size).floor(), (bounds.max * size).ceil());
    let cells = (high - low).min(DVec2::splat(MOST)).as_uvec2();
    let stride = (high - low) / cells.as_dvec2();
    let colors = (0..cells.x * cells.y).map(|i| {
        let at = low + (uvec2(i % cells.x, i / cells.x).as_dvec2() + 0.5) * stride;
        let color = opaque(lookup.fetch(at.floor().as_i64vec2(), 1.0).color);
        if UNIT.contains(at / size) { color } else { color::faded(color, 0.35) }
    });
    let plane = Arc::new(Framebuffer::from_colors(cells, colors.collect()));
    canvas.rasters.push(Raster::image(plane, Rect::around([low / size, high / size])).without_grid());

    if let Some(corners) = triangle(run) {
        canvas.add(Mark::polygon(corners.map(|(.., uv)| uv.as_dvec2()), WHITE).width(1.25));
    }
    canvas.add(Mark::polygon(corners, Role::Input));
    if let Some(spot) = run.spot.filter(|_| !run.is_on_floor()) {
        canvas.marks.extend(pin(spot.uv));
    }
    canvas.handles.extend((0..4).map(|i| Handle::new("corners", i, corners[i]).label(NAMES[i])));
    canvas.snap = 0.05;
    canvas
}

pub fn light_map(run: &TextureMapping) -> Canvas {
    let mut canvas = Canvas::new("light-map", "Light map", Axes::Picture, UNIT);
    canvas.rasters.push(Raster::image(run.stage.light_map.clone(), UNIT).without_grid());
    if let Some(spot) = run.spot.filter(|_| run.is_on_floor()) {
        canvas.marks.extend(pin(spot.uv));
    }
    canvas
}

/// The texels round the probe, with the lower left of the four at the origin.
pub fn lookup(run: &TextureMapping, step: usize) -> Canvas {
    let bounds = Rect::new(-0.9, -0.62, 1.9, 1.62);
    let mut canvas = Canvas::new("lookup", "One look-up: texels and weights", Axes::Picture, bounds);
    let Some(at) = run.at() else {
        canvas.add(Mark::text(bounds.center(), "Click the model or the floor", Role::Guide));
        return canvas;
    };
    let (lookup, corner, point) = (run.stage.lookup(run.is_on_floor()), at.floor().as_i64vec2(), at.fract_gl());
    for offset in (0..16).map(|i| i64vec2(i % 4 - 1, i / 4 - 1)) {
        let (center, tap) = (offset.as_dvec2(), lookup.fetch(corner.saturating_add(offset), 0.0));
        let (square, color) = (Rect::centered(center, DVec2::splat(0.98)), opaque(tap.color));
        let is_near = UNIT.contains(center);
        canvas.add(Mark::rect(square.intersection(bounds), Role::Color(color)).shaded(if is_near {
            1.0
        } else {
            0.35
        }));
        if is_near {
            let outwards = dvec2(0.0, center.y - 0.5);
            canvas.add(Mark::dot(center, Role::On(color)).size(2.5));
            canvas
                .add(Mark::text(center + 0.72 * outwards, index(tap.wanted), Role::On(color)).size(11.0).within(0.95));
        }
    }
    for (when, tap) in run.taps().filter(|(when, _)| *when <= step) {
        let (center, ink) = ((tap.wanted - corner).as_dvec2(), Role::On(opaque(tap.color)));
        if lookup.filter == Filter::Bilinear && when == step {
            // A texel's weight is the area on the far side of the point.
            canvas.add(Mark::rect(Rect::around([point, 1.0 - center]), Role::Current).filled(0.35));
        }
        canvas.add(Mark::line(point, center, ink).width(0.5 + 4.0 * tap.weight).key("tap", when));
        let beside = center + dvec2(0.0, 0.32 * (center.y - 0.5));
        canvas.add(Mark::text(beside, num(tap.weight), ink).size(14.0).within(0.95).key("tap", when));
    }
    if step >= 2 {
        canvas.marks.extend(pin(point));
    }
    canvas
}

pub fn table(run: &TextureMapping, step: usize) -> Table {
    let mut table = Table::new("texels", "The weighted sum", &["texel", "weight", "linear colour"]);
    let row = |when: usize, texts: [String; 3]| {
        let role = if when == step { Role::Current } else { Role::Ink };
        Vec::from(texts.map(|text| Cell::new(if when <= step { text } else { "·".into() }, role).key("tap", when)))
    };
    table.rows.extend(run.taps().map(|(when, tap)| row(when, [point(tap.texel), num(tap.weight), rgb(tap.color)])));
    let total: f64 = run.taps().map(|(_, tap)| tap.weight).sum();
    table.rows.extend(run.filtered().map(|mix| row(run.trace.len() - 1, ["sum".into(), num(total), rgb(mix)])));
    table.focus = step.saturating_sub(3).min(table.rows.len().saturating_sub(1));
    table
}
