//! The model from outside, in whichever space it has reached.

use std::sync::Arc;

use super::scene::Scene;
use super::{Event, Journey, Mistake, Pipeline};
use crate::algo::camera::Camera;
use crate::mesh::Mesh;
use crate::topics::camera;
use crate::topics::prelude::*;

/// The finished figure must not cost a second render, so there a model with more triangles is shown by a few vertices.
const LIGHT: usize = 1000;
const DOTS: usize = 400;
/// The most triangles that are taken through the plain version of the pipeline.
const PLAIN: usize = 40_000;
const CLAY: Role = Role::Color(color::rgb(0xa9bfd1));

pub fn pane(run: &Pipeline, now: Event) -> Space {
    let mut space = match now {
        Event::Fetch => object(run),
        Event::Model | Event::View | Event::Project | Event::Clip | Event::Done => before_divide(run, now),
        _ => after_divide(run, now),
    };
    space.snap = 0.1;
    space
}

/// How a point of four coordinates is drawn at a stage. Clip space is drawn by its x, y and w.
fn placed(p: DVec4, now: Event) -> DVec3 {
    if matches!(now, Event::Project | Event::Clip) { dvec3(p.x, p.y, -p.w) } else { p.truncate() }
}

fn bounding_box(scene: &Scene, matrix: DMat4) -> [DVec3; 8] {
    Space::corners(scene.model.bounds.min, scene.model.bounds.max).map(|corner| matrix.transform_point3(corner))
}

fn follow(space: &mut Space, outline: &[DVec3], a: Option<DVec3>) {
    if !outline.is_empty() {
        space.add(Mark::polygon(outline.iter().copied(), Role::Current).filled(0.45).key("triangle", 0));
    }
    if let Some(a) = a {
        space.marks.extend([Mark::dot(a, Role::Current).size(3.5), Mark::label(a, "a", Role::Current)]);
    }
}

fn object(run: &Pipeline) -> Space {
    let (model, vertices) = (&run.scene.model, run.journey.spaces[0].map(DVec4::truncate));
    let reach = 1.15 * model.bounds.radius;
    let framed = bounding_box(&run.scene, DMat4::IDENTITY).into_iter().chain(DVec3::AXES.map(|axis| reach * axis));
    let mut space = Space::new("space", "Object space", framed).axes(reach);
    space.solids.push(Solid::new(model.mesh.clone(), DMat4::IDENTITY, CLAY));
    follow(&mut space, &vertices, Some(vertices[0]));
    space
}

fn before_divide(run: &Pipeline, now: Event) -> Space {
    let (scene, camera) = (&run.scene, run.scene.params.camera());
    let (acted, title) = match now {
        Event::View => (2, "Eye space"),
        Event::Project => (3, "Clip space: x, y and w"),
        Event::Clip => (3, "Clip space, after clipping"),
        _ => (1, "World space"),
    };
    let is_reversed = scene.params.mistake == Mistake::ReverseOrder && now != Event::Done;
    let product = if now == Event::Done { scene.world_from_object } else { scene.product(acted) };
    let is_flat = scene.params.mistake == Mistake::NoDivide;
    // With no w to draw, z takes its place.
    let place =
        |p: DVec4| if is_flat && acted == 3 { dvec3(p.x, p.y, -camera.far * p.z / 2.0) } else { placed(p, now) };
    let [x, y, z, w] = [0, 1, 2, 3].map(|column| place(product.col(column)));
    let matrix = DMat4::from_cols(x.extend(0.0), y.extend(0.0), z.extend(0.0), w.extend(1.0));
    let bounds = bounding_box(scene, matrix);

    // The view volume is drawn only a little beyond the model, which would otherwise be a speck in it.
    let (eye_from_object, ball) = (camera.eye_from_world() * scene.world_from_object, scene.model.bounds);
    let behind = ball.radius * eye_from_object.x_axis.length() - eye_from_object.transform_point3(ball.center()).z;
    let far = behind.max(1.2 * camera.near).min(camera.far);
    let lens = match acted {
        _ if is_reversed || (is_flat && acted == 3) => None,
        1 => Some(camera),
        2 => Some(Camera { eye: DVec3::ZERO, target: DVec3::NEG_Z, ..camera }),
        _ => Some(Camera { eye: DVec3::ZERO, target: DVec3::NEG_Z, fov: 90.0, aspect: 1.0, ..camera }),
    };
    let volume = lens.iter().flat_map(|lens| camera::volume(lens, far).into_iter().chain([lens.eye]));
    let title = if is_reversed { format!("After {}", scene.names()[..acted].join(", then ")) } else { title.into() };
    let mut space = Space::new("space", title, bounds.into_iter().chain(volume));
    space = if acted == 1 { space.seen_from(-28.0, 26.0) } else { space.seen_from(-48.0, 20.0) };
    space.marks.extend(lens.iter().flat_map(|lens| camera::frustum(lens, far, Role::Guide)));
    if acted == 1 && !is_reversed {
        space = space.floor(bounds.iter().map(|p| p.y).fold(f64::INFINITY, f64::min));
        let [eye, _] = camera::handles(&camera);
        space.handles.extend([eye, Handle::new("position", 0, scene.params.position)]);
    } else if lens.is_some() {
        space.marks.extend([Mark::dot(DVec3::ZERO, Role::Ink), Mark::label(DVec3::ZERO, "eye", Role::Ink)]);
    }

    let vertices = run.journey.spaces[0].map(|p| place(product * p));
    if now == Event::Clip {
        let outline = |journey: &Journey| journey.corners.iter().map(|corner| place(corner.clip)).collect::<Vec<_>>();
        survivors(&mut space, scene, outline);
        space.add(Mark::polygon(vertices, Role::Current).width(1.0).dashed());
        follow(&mut space, &outline(&run.journey), Some(vertices[0]));
        return space;
    }
    if now == Event::Done && scene.triangles() > LIGHT {
        let positions = &scene.model.mesh.positions;
        // The golden ratio spreads the choice, however regular the mesh is.
        let sample = (0..DOTS).map(|i| positions[((i as f64 * 0.618_034).fract() * positions.len() as f64) as usize]);
        space.marks.extend(sample.map(|p| Mark::dot(matrix.transform_point3(p.as_dvec3()), Role::Done).size(1.0)));
        space.legend.push((Role::Done, format!("{DOTS} vertices")));
    } else {
        space.solids.push(Solid::new(scene.model.mesh.clone(), matrix, CLAY));
    }
    follow(&mut space, &vertices, (now != Event::Done).then_some(vertices[0]));
    space
}

fn after_divide(run: &Pipeline, now: Event) -> Space {
    let size = run.scene.params.resolution.as_dvec2();
    let (title, half, names) = match now {
        Event::Divide => ("Device space", DVec3::ONE, ["(−1, −1, −1)".to_owned(), "(1, 1, 1)".to_owned()]),
        _ => ("Window space", (size / size.y).extend(1.0), ["(0, 0, 0)".to_owned(), vector(size.extend(1.0))]),
    };
    // Depth grows away from the viewer here, so z is drawn the other way round.
    let place = |device: DVec3| device * half * dvec3(1.0, 1.0, -1.0);
    let cube = Space::corners(DVec3::NEG_ONE, DVec3::ONE).map(place);
    let mut space = Space::new("space", title, cube).seen_from(-38.0, 18.0);
    space.marks.extend(Space::wire_box(cube, Role::Guide));
    space.add(Mark::polygon([0, 1, 3, 2].map(|i| cube[i]), Role::Guide).shaded(0.1));
    space
        .marks
        .extend([0, 7].into_iter().zip(names).map(|(i, name)| Mark::label(cube[i], name, Role::Guide).size(11.5)));
    let outline = |journey: &Journey| journey.corners.iter().map(|corner| place(corner.device)).collect::<Vec<_>>();
    let kept = |journey: &Journey| if now >= Event::Cull && journey.culled { Vec::new() } else { outline(journey) };
    survivors(&mut space, &run.scene, kept);
    let a = run.first_corner().map(|corner| place(corner.device));
    follow(&mut space, &outline(&run.journey), a);
    space
}

/// Adds a solid of what is left of each triangle.
fn survivors(space: &mut Space, scene: &Scene, outline: impl Fn(&Journey) -> Vec<DVec3>) {
    let stride = scene.triangles().div_ceil(PLAIN).max(1);
    if stride > 1 {
        space.legend.push((CLAY, format!("1 triangle in {stride}")));
    }
    let fans = (0..scene.triangles()).step_by(stride).flat_map(|triangle| {
        let corners = outline(&scene.journey(triangle, &mut Silent));
        (2..corners.len()).map(move |i| [0, i - 1, i].map(|i| corners[i].as_vec3()))
    });
    space.solids.push(Solid::new(Arc::new(Mesh::faceted(fans)), DMat4::IDENTITY, CLAY));
}
