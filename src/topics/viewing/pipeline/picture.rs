//! The camera's picture, and the followed triangle's fragments from close by.

use std::sync::Arc;

use super::{Event, Pipeline, holder, ids};
use crate::framebuffer::Framebuffer;
use crate::topics::camera;
use crate::topics::prelude::*;

/// The most triangles that are outlined one by one.
const OUTLINED: usize = 1500;
const WIRE: color::Rgba = [20, 24, 32, 170];

pub fn screen(run: &Pipeline, step: usize) -> Canvas {
    let (now, scene) = (run.trace.events()[step - 1], &run.scene);
    let title = match now {
        Event::DepthTest => "The depth buffer: near is dark",
        Event::Shade | Event::Done => "The picture",
        _ => "The picture to come",
    };
    let mut canvas = camera::picture("picture", title, run.log.at(step));
    (canvas.draws, canvas.clicks) = (Some("eye"), Some("triangle"));
    let (region, is_outlined) = (canvas.bounds, matches!(now, Event::Viewport | Event::Cull | Event::Rasterize));
    match now {
        Event::Shade | Event::Done => {}
        Event::DepthTest => canvas.rasters.push(Raster::image(depths(&run.picture), region)),
        _ => canvas.rasters.insert(0, Raster::ghost(run.picture.clone(), region)),
    }
    if is_outlined && scene.triangles() <= OUTLINED {
        let journeys = (0..scene.triangles()).map(|triangle| scene.journey(triangle, &mut Silent));
        for journey in journeys.filter(|journey| !journey.corners.is_empty() && (now < Event::Cull || !journey.culled))
        {
            let outline = journey.corners.iter().map(|corner| corner.window.truncate());
            canvas.add(Mark::polygon(outline, Role::Done).width(0.6).faded(0.6));
        }
    } else if is_outlined || scene.params.wireframe {
        canvas.rasters.push(Raster::image(edges(&run.picture), region));
    }
    outline(run, now, &mut canvas);
    canvas
}

/// What clipping leaves of the followed triangle, with the names of its own vertices.
fn outline(run: &Pipeline, now: Event, canvas: &mut Canvas) {
    let corners = &run.journey.corners;
    if corners.is_empty() {
        return;
    }
    let polygon =
        Mark::polygon(corners.iter().map(|corner| corner.window.truncate()), Role::Current).key("triangle", 0);
    canvas.add(match now {
        _ if now >= Event::Cull && run.journey.culled => polygon.dashed(),
        Event::DepthTest | Event::Shade | Event::Done => polygon.width(2.5),
        _ => polygon.filled(0.25),
    });
    let is_small = run.journey.area.abs() < 0.002 * canvas.bounds.area();
    for (name, own) in ["a", "b", "c"].into_iter().zip(DVec3::AXES).filter(|_| !is_small) {
        let at = corners.iter().find(|corner| corner.weights == own).map(|corner| corner.window.truncate());
        canvas.marks.extend(at.map(|at| Mark::label(at, name, Role::Current)));
    }
    if is_small {
        canvas.add(Mark::callout(corners[0].window.truncate(), format!("triangle {}", run.triangle), Role::Current));
    }
}

pub fn close_up(run: &Pipeline, now: Event) -> Canvas {
    let size = run.picture.size();
    let whole = Rect::sized(DVec2::ZERO, size.as_dvec2());
    let around = Rect::around(run.journey.corners.iter().map(|corner| corner.window.truncate()));
    let side = (1.2 * around.size().max_element()).max(8.0);
    let bounds = Rect::centered(around.center(), side * dvec2(1.0, 0.85)).intersection(whole);
    let mut canvas = Canvas::new("fragments", "Its fragments", Axes::Bare, bounds);

    let mut alone = Framebuffer::new(size);
    for pixel in run.spans.iter().flat_map(|span| span.pixels()) {
        let is_seen = holder(&run.picture, pixel).is_some_and(|(id, _)| id == run.triangle);
        let index = (pixel.y * size.x as i32 + pixel.x) as usize;
        alone.color[index] = match (now, is_seen) {
            (Event::Rasterize, _) | (Event::DepthTest, true) => color::INK,
            (Event::DepthTest, false) => color::faded(color::SERIES[3], 0.35),
            (_, true) => run.picture.color[index],
            (_, false) => color::CLEAR,
        };
    }
    if now == Event::DepthTest {
        canvas.legend = vec![(Role::Color(color::INK), "kept".into()), (Role::Series(3), "hidden".into())];
    }
    canvas.rasters.push(Raster::image(Arc::new(alone), whole).with_centers());
    let outline = run.journey.corners.iter().map(|corner| corner.window.truncate());
    canvas.add(Mark::polygon(outline, Role::Current).key("triangle", 0));
    if let Some(fragment) = run.fragment.filter(|_| now > Event::Rasterize) {
        let center = fragment.pixel.as_dvec2() + 0.5;
        canvas
            .marks
            .extend([Mark::dot(center, Role::Ink).size(3.0), Mark::label(center, point(fragment.pixel), Role::Ink)]);
    }
    canvas
}

/// The depth plane in greys, stretched over the depths that occur.
fn depths(picture: &Framebuffer) -> Arc<Framebuffer> {
    let plane = || picture.depth.iter().flatten().zip(ids(picture));
    let used = plane().filter(|(_, id)| **id != 0).map(|(depth, _)| *depth);
    let (least, most) = used.fold((1.0f32, 0.0f32), |(least, most), depth| (least.min(depth), most.max(depth)));
    let grey = |(depth, id): (&f32, &u32)| {
        let grey = (50.0 + 170.0 * (depth - least) / (most - least).max(f32::EPSILON)) as u8;
        if *id == 0 { color::CLEAR } else { [grey, grey, grey, 255] }
    };
    Arc::new(Framebuffer::from_colors(picture.size(), plane().map(grey).collect()))
}

/// Where one triangle gives way to another in the id plane: a wireframe with its hidden lines removed.
fn edges(picture: &Framebuffer) -> Arc<Framebuffer> {
    let (ids, width) = (ids(picture), picture.size().x as usize);
    let mut edges = Framebuffer::new(picture.size());
    for (y, row) in ids.chunks(width).enumerate() {
        let below = &ids[y.saturating_sub(1) * width..][..width];
        for x in (0..width).filter(|&x| row[x] != row[x.saturating_sub(1)] || row[x] != below[x]) {
            edges.color[y * width + x] = WIRE;
        }
    }
    Arc::new(edges)
}
