//! The panes of `simplification`: the mesh, one collapse from close by, and error against triangles.

use std::sync::Arc;

use glam::DMat3;

use super::{Algorithm, Direction, LevelBy, Simplification, Surface, picture};
use crate::algo::simplification::{Event, Quadric, halvings};
use crate::mesh::{Mesh, Polygons, area_normal, shapes};
use crate::topics::prelude::*;

const SKIN: Role = Role::Color(color::rgb(0xb4d4ea));
const QUADRIC: Role = Role::Color(color::rgb(0x35b58b));
const MOST_ELLIPSOIDS: usize = 500;
/// The large pane shows a finer mesh in the camera's own picture: drawing it twice would not keep up with the slider.
const MOST_DRAWN_TWICE: usize = 12_000;

/// The collapse that a step does or undoes, or else the one that would come next.
fn subject(run: &Simplification, step: usize) -> Option<usize> {
    let (level, all) = (run.level(step), run.progressive().collapses.len());
    match (run.event(step), run.params.direction) {
        (Event::Collapse(k) | Event::Split(k), _) => Some(k as usize),
        (_, Direction::Collapse) if level < all => Some(level),
        _ => level.checked_sub(1).or((all > 0).then_some(0)),
    }
}

/// The next few collapses whose edges are already as they will be: the head of the queue.
fn cheapest(run: &Simplification, level: usize) -> Vec<usize> {
    let (mesh, mut touched) = (run.progressive(), Vec::new());
    let is_ready = |&k: &usize| {
        let ends = mesh.ends(k);
        let is_ready = !ends.iter().any(|v| touched.contains(v));
        touched.extend(ends);
        is_ready
    };
    (level..mesh.collapses.len()).take(5).filter(is_ready).collect()
}

fn around(mesh: &Polygons, ends: [u32; 2]) -> impl Iterator<Item = &[u32]> {
    /// A hub's triangles are too thin to tell apart anyway.
    const MOST: usize = 200;
    mesh.faces().filter(move |face| face.iter().any(|v| ends.contains(v))).take(MOST)
}

/// The surface v·Av = constant, about `at`. A flat's would have no end, so A is stiffened a little.
fn ellipsoid(quadric: &Quadric, at: DVec3, reach: f64) -> DMat4 {
    let a = quadric.a() / quadric.planes().max(1.0) + DMat3::IDENTITY * 0.012;
    // Axes that are perpendicular and of unit length as A measures them carry the unit sphere onto that surface.
    let mut axes = DVec3::AXES;
    for i in 0..3 {
        let axis = (0..i).fold(axes[i], |axis, j| axis - axes[j] * axis.dot(a * axes[j]));
        axes[i] = axis / axis.dot(a * axis).sqrt();
    }
    let shape = DMat3::from_cols(axes[0], axes[1], axes[2]) * reach * 0.012_f64.sqrt();
    DMat4::from_translation(at) * DMat4::from_mat3(shape)
}

pub fn mesh(run: &Simplification, step: usize, surface: &Surface) -> Canvas {
    let (mesh, level, fit, params) = (run.progressive(), run.level(step), run.model.fit, &run.params);
    let at = |v: u32| fit.transform_point3(surface.polygons.positions[v as usize]);
    let title = format!(
        "{}: {} of {}",
        params.model,
        mesh.levels[level].triangles,
        count(mesh.levels[0].triangles, "triangle")
    );
    // The patch stays in its own coordinates, in which its handles are dragged.
    let world = if params.is_patch() { fit.inverse() } else { DMat4::IDENTITY };
    let (at, fit) = (|v| world.transform_point3(at(v)), world * fit);
    let framed = run.model.outline.iter().map(|&p| fit.transform_point3(p));
    let is_fine = matches!(run.event(step), Event::Done) && mesh.levels[level].triangles > MOST_DRAWN_TWICE;
    let mut space = Space::new("mesh", &title, framed).seen_from(params.yaw, 0.75 * params.pitch);
    if is_fine {
        space = picture::overlay(params);
    } else {
        space.solids.push(surface.solid(fit, SKIN));
    }
    run.model.tidied.mark_flaws(&mut space, world * run.model.tidied.fit);

    let vertices = mesh.levels[level].vertices;
    if params.quadrics && (1..=MOST_ELLIPSOIDS).contains(&vertices) {
        let (ball, reach) = (shapes::sphere(8, 5), (1.1 / (vertices as f64).sqrt()).min(0.25) * world.x_axis.x);
        let quadrics = mesh.quadrics(level);
        let balls =
            quadrics.iter().zip(0..).map(|(q, v)| ball.clone().transformed(ellipsoid(q, at(v), reach).as_mat4()));
        space.solids.push(Solid::new(Arc::new(Mesh::joined(balls)), DMat4::IDENTITY, QUADRIC));
        space.legend.push((QUADRIC, "quadric".into()));
    }
    if let Event::Collapse(k) | Event::Split(k) = run.event(step) {
        let ends = mesh.ends(k as usize).map(|v| mesh.ancestor(v, level));
        let faces = around(&surface.polygons, ends);
        space.marks.extend(
            faces.map(|face| Mark::polygon(face.iter().map(|&v| at(v)), Role::Current).filled(0.3).width(1.25)),
        );
        space.marks.extend(ends.map(|v| Mark::dot(at(v), Role::Current).key("collapse", k as usize)));
        space.legend.push((Role::Current, "just changed".into()));
    }
    let next = if params.direction == Direction::Collapse { cheapest(run, level) } else { Vec::new() };
    for &k in &next {
        let role = if subject(run, step) == Some(k) { Role::Current } else { Role::Ink };
        let [p, q] = mesh.ends(k).map(at);
        space.add(Mark::line(p, q, role).width(3.5).key("collapse", k));
        space.add(Mark::label(p.midpoint(q), (k + 1 - level).to_string(), role).size(13.0).optional());
    }
    if !next.is_empty() {
        space.legend.push((Role::Ink, "cheapest edges, in order".into()));
    }
    if params.is_patch() {
        let handle = |(i, &p): (usize, &DVec3)| Handle::new("inner", i, p).across(DVec3::Z).label(run.name(i as u32));
        space.handles.extend(params.inner.iter().enumerate().map(handle));
        space.snap = 0.5;
    }
    if is_fine {
        Canvas { id: "mesh", title, legend: space.legend.clone(), space: Some(space), ..picture::pane(run, step) }
    } else {
        space.into()
    }
}

/// The triangles round one edge, and the fan that takes their place, seen from outside.
pub fn close_up(run: &Simplification, step: usize, surface: &Surface) -> Space {
    let mesh = run.progressive();
    let Some(k) = subject(run, step) else { return Space::new("edge", "No edge can be collapsed", []) };
    let (collapse, ends) = (mesh.collapses[k], mesh.ends(k));
    let finer = (k != run.level(step) || run.detail.t > 0.0).then(|| mesh.mesh(k));
    let before = finer.as_ref().unwrap_or(&surface.polygons);
    let (faces, position): (Vec<_>, _) = (around(before, ends).collect(), |v: &u32| before.positions[*v as usize]);

    // It is turned to lie flat, with the edge running to the right.
    let corners = || faces.iter().flat_map(|face| face.iter().map(position));
    let normal = faces.iter().map(|face| area_normal(face.iter().map(position))).sum::<DVec3>().normalize_or(DVec3::Y);
    let right = (collapse.from[1] - collapse.from[0]).reject_from(normal).normalize_or(normal.any_orthonormal_vector());
    let size = corners().map(|p| p.distance(collapse.to)).fold(1e-100, f64::max);
    let turn = DMat3::from_cols(right, normal, right.cross(normal)).transpose();
    let place = |p: DVec3| turn * (p - collapse.to) / size;

    let title = match (run.event(step), k == run.level(step)) {
        (Event::Collapse(_), _) => "This collapse",
        (Event::Split(_), _) => "This split",
        (_, true) => "The next collapse",
        _ if run.params.direction == Direction::Split => "The next split",
        _ => "The last collapse",
    };
    let mut space = Space::new("edge", title, corners().map(place)).seen_from(0.0, 62.0);
    for face in &faces {
        let outline = || face.iter().map(|v| place(position(v)));
        if ends.iter().all(|v| face.contains(v)) {
            space.add(Mark::polygon(outline(), Role::Current).shaded(0.22));
        }
        space.add(Mark::polygon(outline(), Role::Guide).width(1.25));
    }
    let mut rim: Vec<_> = faces.iter().flat_map(|face| face.iter()).filter(|v| !ends.contains(v)).collect();
    rim.sort_unstable();
    rim.dedup();
    space
        .marks
        .extend(rim.iter().map(|v| Mark::line(DVec3::ZERO, place(position(v)), Role::Input).width(1.0).dashed()));
    let from = collapse.from.map(place);
    // Finding a quadric means undoing every split before it.
    if run.params.algorithm == Algorithm::QuadricError && mesh.levels[k].vertices <= 20_000 {
        let (quadrics, ball) = (mesh.quadrics(k), Arc::new(shapes::sphere(20, 12)));
        let (turn, reach) = (DMat4::from_mat3(turn), (0.45 * from[0].distance(from[1])).clamp(0.1, 0.3));
        for (v, at) in ends.into_iter().zip(from) {
            let shape = ellipsoid(&quadrics[v as usize], DVec3::ZERO, reach);
            space.solids.push(Solid::new(ball.clone(), DMat4::from_translation(at) * turn * shape, QUADRIC));
        }
        space.legend.push((QUADRIC, "quadric".into()));
    }
    space.add(Mark::line(from[0], from[1], Role::Current).width(3.5).key("collapse", k).on_top());
    for (v, at) in collapse.ends.into_iter().zip(from) {
        space
            .marks
            .extend([Mark::dot(at, Role::Ink).size(3.5).on_top(), Mark::label(at, run.name(v), Role::Ink).on_top()]);
    }
    space.add(Mark::glyph(DVec3::ZERO, Glyph::Diamond, Role::Input).size(6.0).on_top());
    space
}

/// Errors are in radii of the model. One that is off the bottom, as zero is, lies along it.
pub fn plot(run: &Simplification, step: usize) -> Canvas {
    let (mesh, params) = (run.progressive(), &run.params);
    let height = |level: usize| (mesh.levels[level].error / run.model.radius()).log10();
    let (finest, last) = (mesh.levels[0].triangles.max(2), mesh.collapses.len());
    let low = if height(last / 2).is_finite() { (height(last / 2) - 0.5).floor().clamp(-8.0, -3.0) } else { -3.0 };
    let bounds = Rect::new(0.0, low - 0.15, (finest as f64).log10() + 0.15, 0.0);
    let at = |k: usize| dvec2((mesh.levels[k].triangles.max(1) as f64).log10(), height(k).clamp(low, 0.0));
    let mut canvas = Canvas::new("error", "Error ÷ radius, by triangles", Axes::LogLog, bounds);

    let level = run.level(step);
    let samples = (0..=160).map(|i| mesh.level_for((finest as f64).powf(1.0 - f64::from(i) / 160.0).round() as usize));
    let (finer, coarser): (Vec<_>, Vec<_>) = samples.partition(|&k| k < level);
    let [past, future] =
        if params.direction == Direction::Collapse { [Role::Done, Role::Future] } else { [Role::Future, Role::Done] };
    canvas.add(Mark::path(finer.into_iter().chain([level]).map(at), past));
    canvas.add(Mark::path([level].into_iter().chain(coarser).map(at), future));
    if params.level_by == LevelBy::ScreenSize {
        let allowed = (params.tolerance * params.pixel()).log10().clamp(low, 0.0);
        canvas.marks.extend(halvings(mesh).into_iter().map(|k| Mark::glyph(at(k), Glyph::Ring, Role::Ink).size(3.5)));
        canvas.add(Mark::line(dvec2(0.0, allowed), dvec2(bounds.max.x, allowed), Role::Input).width(1.25).dashed());
        let label = format!("{} px", num(params.tolerance));
        canvas.handles.push(Handle::new("distance", 0, dvec2(0.3, allowed)).square().label(label));
    } else {
        let x = f64::from(params.triangles).log10().min(bounds.max.x);
        canvas.add(Mark::line(dvec2(x, bounds.min.y), dvec2(x, 0.0), Role::Input).width(1.25).dashed());
        canvas.handles.push(Handle::new("triangles", 0, dvec2(x, -0.35)).square().label(params.triangles.to_string()));
    }
    canvas.add(Mark::dot(at(level), Role::Current));
    if height(level) < low {
        canvas.add(Mark::label(at(level), num(mesh.levels[level].error / run.model.radius()), Role::Current));
    }
    canvas
}
