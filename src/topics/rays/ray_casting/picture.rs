//! The picture that the rays make, and the scene that they cross.

use glam::{Vec3, vec3};

use super::objects::{self, FLOOR};
use super::{Followed, Mistake, Objects, Params, Projection, RayCasting};
use crate::algo::intersections::{Node, Ray, Shape, World, cast, facing};
use crate::render::film::Film;
use crate::topics::camera;
use crate::topics::prelude::*;

const HAZE: Vec3 = vec3(0.80, 0.85, 0.91);
const SKY: Vec3 = vec3(0.36, 0.56, 0.85);
const SUN: DVec3 = dvec3(0.36, 0.8, 0.48);
/// The most cells along a side of the grid in the scene.
const CELLS: u32 = 16;

pub fn normal(params: &Params, shape: &Shape, ray: Ray, p: DVec3) -> DVec3 {
    if params.mistake == Mistake::UnturnedNormal { shape.normal(p) } else { facing(shape.normal(p), ray) }
}

/// The film with more of its pixels cast.
pub fn exposed(film: &Film, params: &Params, world: &World, cancel: &Cancel) -> Film {
    let (rays, rule) = (params.rays(), params.rule());
    let paint = |node| {
        let [r, g, b, _] = color::SERIES[objects::rank(world, node) % color::SERIES.len()];
        Vec3::from([r, g, b].map(color::decode_byte)) + 0.04
    };
    let paints: Vec<Vec3> = (0..world.nodes.len()).map(paint).collect();
    let light = |ray: Ray| {
        let Some(hit) = cast(world, ray, rule, &mut Silent) else {
            return HAZE.lerp(SKY, (2.5 * ray.direction.y as f32).clamp(0.0, 1.0));
        };
        let p = ray.at(hit.t);
        if hit.shape == FLOOR {
            let check = (p.x.floor() as i64 ^ p.z.floor() as i64) & 1;
            let clearness = 1.0 / (1.0 + ((p.x * p.x + p.z * p.z) / 150.0).powi(2));
            return HAZE.lerp(Vec3::splat(if check == 0 { 0.68 } else { 0.46 }), clearness as f32);
        }
        let n = normal(params, objects::shape(world, hit.shape), ray, p);
        let from_eye = (-n.dot(ray.direction)).max(0.0);
        paints[hit.shape] * (0.08 + 0.75 * n.dot(SUN).max(0.0) + 0.45 * from_eye) as f32
    };
    film.exposed(cancel, |pixel, _| light(rays(pixel.as_dvec2() + 0.5)))
}

pub fn pane(run: &RayCasting, step: usize) -> Canvas {
    let params = &run.params;
    let mut canvas = camera::picture("picture", "One ray for each pixel", run.log.at(step));
    if step < run.trace.len() {
        canvas.rasters.insert(0, Raster::ghost(run.log.finished(), canvas.bounds));
    }
    (canvas.clicks, canvas.draws) = (Some("probe"), Some("eye"));
    if params.ray == Followed::Pixel {
        canvas.handles.push(Handle::new("probe", 0, params.pixel().as_dvec2() + 0.5).role(Role::Current));
    }
    canvas
}

pub fn scene(run: &RayCasting, step: usize) -> Space {
    let (params, ray) = (&run.params, run.ray);
    let size = params.resolution.as_dvec2();
    let corners = Rect::sized(DVec2::ZERO, size).corners().map(|at| params.on_grid(at));
    let half = dvec3(if params.objects == Objects::Shapes { 2.6 } else { 1.1 }, 1.2, 1.1);
    let tip = if params.ray == Followed::Free { params.toward } else { ray.at(params.reach()) };
    let middle = params.target;
    let half = if params.objects == Objects::Sphere { half.max(DVec3::splat(0.8 * params.radius)) } else { half };
    let others = [params.eye, ray.origin, middle + 2.7 * (middle - params.eye).normalize_or_zero()];
    let framed = Space::corners(middle - half, middle + half).into_iter().chain(corners).chain(others);
    // The grid of parallel rays is large enough to hide the objects, unless it is seen from the side.
    let yaw = if params.projection == Projection::Parallel { 102.0 } else { 80.0 };
    let mut space = Space::new("scene", "The camera's rays", framed).floor(0.0).seen_from(yaw, 20.0);
    (space.solids, space.snap) = (run.solids.clone(), 0.1);
    grid(run, step, &mut space);
    space.add(Mark::polygon(corners, Role::Ink).width(1.5));

    let is_done = step == run.trace.len();
    let hit = run.hit.filter(|hit| is_done && hit.t.abs() < 3.0 * params.reach());
    let stop = hit.map_or(tip, |hit| ray.at(hit.t));
    space.add(Mark::line(ray.origin, tip, Role::Current).width(1.25).dashed().on_top());
    space.add(Mark::line(ray.origin, stop, Role::Current).width(3.0).arrow());
    if let Some(hit) = hit {
        let n = normal(params, objects::shape(&run.world, hit.shape), ray, stop);
        space.add(Mark::line(stop, stop + 0.6 * n, Role::Ink).width(1.5).arrow().on_top());
        space.add(Mark::dot(stop, Role::Current).on_top());
        space.add(Mark::callout(stop, format!("t = {}", tidy(hit.t)), Role::Current));
    } else if let Some(node) = run.subject(step) {
        let limit = 1.5 * params.reach();
        for pair in run.roots(node).chunks(2) {
            let [from, to] = [0, 1].map(|i| ray.at(pair[i].t.clamp(-limit, limit)));
            space.add(Mark::line(from, to, Role::Current).width(6.0).faded(0.7).on_top());
        }
        for root in run.roots(node).iter().filter(|root| root.t.abs() < limit) {
            space.add(Mark::dot(ray.at(root.t), Role::Ink).size(3.5).on_top());
            space.add(Mark::label(ray.at(root.t), tidy(root.t), Role::Ink).size(12.0).optional());
        }
        if let Node::Shape(shape) = &run.world.nodes[node] {
            space.marks.extend(outline(shape).into_iter().map(|mark| mark.width(1.25).on_top()));
        }
    }

    space.handles.push(Handle::new("eye", 0, params.eye).label("eye"));
    space.handles.push(Handle::new("toward", 0, tip).role(Role::Current).label("tip"));
    space.handles.push(match params.ray {
        Followed::Free => Handle::new("origin", 0, ray.origin).role(Role::Current).label("o"),
        Followed::Pixel => {
            let at = params.on_grid(params.pixel().as_dvec2() + 0.5);
            Handle::new("probe", 0, at).across(params.camera().basis()[2]).snap(0.0).role(Role::Current)
        }
    });
    if !matches!(params.objects, Objects::Quadric | Objects::Carved) {
        space.handles.push(Handle::new("center", 0, params.center));
    }
    space
}

/// The pixels, or blocks of them if there are many, and some of their rays.
fn grid(run: &RayCasting, step: usize, space: &mut Space) {
    let (params, picture) = (&run.params, run.log.at(step));
    let (size, rays) = (params.resolution, params.rays());
    let side = size.max_element().div_ceil(CELLS);
    let mut cells = Vec::new();
    for (i, j) in (0..size.y.div_ceil(side)).flat_map(|j| (0..size.x.div_ceil(side)).map(move |i| (i, j))) {
        let (min, max) = (uvec2(i, j) * side, ((uvec2(i, j) + 1) * side).min(size));
        let (pixel, cell) = ((min + max) / 2, Rect { min: min.as_dvec2(), max: max.as_dvec2() });
        let corners = cell.corners().map(|at| params.on_grid(at));
        let color = picture.get(pixel.as_ivec2()).filter(|color| color[3] > 0);
        cells.extend(color.map(|color| Mark::polygon(corners, Role::Color(color)).shaded(0.85)));
        cells.push(Mark::polygon(corners, Role::Guide).width(0.5).faded(0.5));
        if i % 3 == 1 && j % 3 == 1 {
            let ray = rays(pixel.as_dvec2() + 0.5);
            let hit = cast(&run.world, ray, params.rule(), &mut Silent).filter(|hit| hit.t.abs() < params.reach());
            let end = ray.at(hit.map_or(params.reach() - 2.0, |hit| hit.t));
            space.add(Mark::line(ray.origin, end, Role::Guide).width(0.75).faded(0.45));
            space.marks.extend(hit.map(|_| Mark::dot(end, Role::Ink).size(1.75)));
            if params.projection == Projection::Parallel {
                space.add(Mark::dot(ray.origin, Role::Guide).size(1.75));
            }
        }
    }
    space.marks.extend(cells);
}

/// Lines that show a whole shape, of which a solid may keep only a part.
fn outline(shape: &Shape) -> Vec<Mark<DVec3>> {
    match *shape {
        Shape::Sphere { center, radius } => {
            DVec3::AXES.map(|axis| Mark::circle(center, axis, radius, Role::Ink)).into()
        }
        Shape::Quadric { center, squares, level } => {
            let axis = (squares - 1.0).abs().max_position();
            let ring = |along: f64| {
                let (way, square) = (DVec3::AXES[axis], level - squares[axis] * along * along);
                (square > 0.0).then(|| Mark::circle(center + along * way, way, square.sqrt(), Role::Ink))
            };
            (-3..=3).filter_map(|i| ring(0.5 * f64::from(i))).collect()
        }
        Shape::Box { min, max } => Space::wire_box(Space::corners(min, max), Role::Ink).collect(),
        Shape::Triangle(corners) => vec![Mark::polygon(corners, Role::Ink)],
        Shape::Polygon { origin, axes: [u, v], ref outline } => {
            vec![Mark::polygon(outline.iter().map(|p| origin + p.x * u + p.y * v), Role::Ink)]
        }
        Shape::Plane { .. } => Vec::new(),
    }
}
