//! The view, the map and the counts.

use super::{Land, Terrain};
use crate::algo::terrain::GROUND;
use crate::topics::camera;
use crate::topics::prelude::*;

pub fn view(run: &Terrain, step: usize) -> Canvas {
    let mut canvas = camera::picture("view", "From the eye", run.log.at(step));
    canvas.rasters = canvas.rasters.into_iter().map(Raster::smooth).collect();
    canvas
}

pub fn map(land: &Land, step: usize) -> Canvas {
    let (params, ink) = (&land.params, Role::Color(color::rgb(0x1a2433)));
    let bounds = GROUND.union(Rect::around([params.eye, params.target]).grown(3.0));
    let mut canvas = Canvas { snap: 1.0, ..Canvas::new("map", "The quadtree", Axes::Pixels, bounds) };
    canvas.rasters.push(Raster::image(land.map.clone(), GROUND).smooth().without_grid());
    let camera = params.camera();
    let sides = [-1.0, 1.0].map(|x| camera.ray(dvec2(x, 0.0))).map(|ray| params.eye + 18.0 * dvec2(ray.x, -ray.z));
    canvas.add(Mark::polygon([sides[0], params.eye, sides[1]], Role::Color([255; 4])).shaded(0.35));
    for (i, node) in land.leaves(step) {
        canvas.add(Mark::rect(node.square, ink).width(1.0).faded(if i < step { 0.85 } else { 0.35 }).links_to(i + 1));
    }
    if let Some(node) = land.nodes.get(step - 1) {
        let Rect { min, max } = node.square;
        let is_right = params.mistake != super::Mistake::CenterDistance;
        let to = if is_right { params.eye.clamp(min, max) } else { node.square.center() };
        canvas.add(Mark::rect(node.square, Role::Current).filled(0.35).width(2.5));
        canvas.add(Mark::line(params.eye, to, Role::Current).width(2.5));
        canvas.add(Mark::dot(to, Role::Current));
    }
    canvas.handles =
        [("eye", params.eye), ("target", params.target)].map(|(name, at)| Handle::new(name, 0, at).label(name)).into();
    canvas
}

pub fn counts(land: &Land, step: usize) -> Table {
    let mut table = Table::new("counts", "Patches by level", &["level", "side", "patches", "triangles"]);
    let now = land.nodes.get(step - 1).map(|node| node.level as usize);
    for (level, patches) in land.levels(step).into_iter().enumerate().filter(|&(level, n)| n > 0 || now == Some(level))
    {
        let role = if now == Some(level) { Role::Current } else { Role::Ink };
        let row = [
            level as f64,
            GROUND.width() / f64::from(1 << level),
            patches as f64,
            (patches * land.params.per_patch()) as f64,
        ];
        table.rows.push(row.map(|value| Cell::new(num(value), role)).into());
    }
    table
}

/// The ground's triangles after each test. A split adds three patches.
pub fn growth(land: &Land, step: usize) -> Canvas {
    let mut patches = 1;
    let points = land.nodes.iter().zip(1..).map(|(node, tested)| {
        patches += 3 * usize::from(node.is_split);
        dvec2(f64::from(tested), (patches * land.params.per_patch()) as f64)
    });
    let points: Vec<_> = points.collect();
    let (end, taken) = (points[points.len() - 1], step.min(points.len()));
    let title =
        format!("Triangles after each test: {} of a possible {}", num(points[taken - 1].y), land.params.uniform());
    let mut plot = Canvas::new("growth", title, Axes::Counted, Rect::new(0.0, 0.0, end.x + 1.0, 1.1 * end.y));
    plot.add(Mark::path(points[taken - 1..].iter().copied(), Role::Future));
    plot.add(Mark::path(points[..taken].iter().copied(), Role::Done));
    plot.add(Mark::dot(points[taken - 1], Role::Current));
    plot
}
