//! Two diagrams from the side: what happens at one surface, and what the lens does.

use super::studio::name;
use super::words::degrees;
use super::{RayTracing, look, role};
use crate::algo::optics::image_distance;
use crate::algo::whitted::{End, Kind};
use crate::topics::prelude::*;

/// The surface that the step's ray meets or leaves, with each ray at its true angle to the normal.
pub fn surface(run: &RayTracing, step: usize) -> Canvas {
    let index = match run.nodes.get(step - 1) {
        Some(node) if matches!(node.end, End::Surface { .. }) => step - 1,
        Some(_) => run.parent(step - 1).unwrap_or(0),
        None => run.nodes.iter().position(|node| node.glass().is_some_and(|glass| glass.bent.is_none())).unwrap_or(0),
    };
    let (node, bounds) = (&run.nodes[index], Rect::new(-1.9, -1.05, 1.9, 1.15));
    let End::Surface { part, normal, glass, .. } = node.end else {
        let mut canvas = Canvas::new("surface", "At the surface", Axes::Bare, bounds);
        canvas.add(Mark::text(DVec2::ZERO, "The ray meets only the sky.", Role::Guide));
        return canvas;
    };
    let mut canvas =
        Canvas::new("surface", format!("Where ray {} meets {}", index + 1, name(part)), Axes::Bare, bounds);
    let solid = if glass.is_some_and(|glass| !glass.enters) { 9.0 } else { -9.0 };
    let fill = if glass.is_some() { Role::Series(4) } else { Role::Guide };
    canvas.marks.extend([
        Mark::polygon([dvec2(-9.0, 0.0), dvec2(9.0, 0.0), dvec2(9.0, solid), dvec2(-9.0, solid)], fill).shaded(0.16),
        Mark::line(dvec2(-9.0, 0.0), dvec2(9.0, 0.0), Role::Guide),
        Mark::line(dvec2(0.0, -1.0), DVec2::Y, Role::Guide).dashed(),
    ]);
    if let Some(glass) = glass {
        for (text, side) in [(format!("n₁ = {}", num(glass.n1)), 1.0), (format!("n₂ = {}", num(glass.n2)), -1.0)] {
            canvas.add(Mark::text(dvec2(-1.15, 0.05 * side), text, Role::Guide).anchored(1.0, -side).size(12.0));
        }
    }
    let children = (index + 1..run.nodes.len()).filter(|&child| run.parent(child) == Some(index));
    for i in [index].into_iter().chain(children) {
        let (ray, role) = (&run.nodes[i], role(&run.nodes[i], i, step));
        let cos = ray.ray.direction.dot(normal).clamp(-1.0, 1.0);
        let sin = (1.0 - cos * cos).sqrt();
        let (way, angle) = (dvec2(sin.into(), cos.into()), degrees(sin).unwrap_or(90.0));
        let part = 100.0 * ray.weight.max_element() / node.weight.max_element().max(f32::MIN_POSITIVE);
        let (line, at, text) = match ray.kind {
            _ if i == index => (Mark::line(-way, DVec2::ZERO, role), -way, format!("{angle:.1}°")),
            Kind::Shadow => (Mark::line(DVec2::ZERO, 0.7 * way, role).dashed(), 0.7 * way, "to the lamp".to_owned()),
            Kind::Refracted => (Mark::line(DVec2::ZERO, way, role), way, format!("{angle:.1}°, {part:.1}%")),
            _ => (Mark::line(DVec2::ZERO, way, role), way, format!("{part:.1}%")),
        };
        canvas.add(line.arrow().key("ray", i).links_to(i + 1));
        if role != Role::Future {
            canvas.add(Mark::label(at, text, role).size(12.0));
        }
    }
    canvas
}

/// The cone of light from the probe's point, moved onto the axis. To the left, x is in millimetres.
pub fn lens(run: &RayTracing) -> Canvas {
    let params = &run.params;
    let (reach, subject) = (1600.0_f64.max(1.05 * params.focus), run.subject());
    let sensor = image_distance(params.focal_length, params.focus);
    // The short way behind the lens is enlarged. Heights are in radii of the lens.
    let behind = 0.45 * reach;
    let bounds = Rect::new(-reach, -1.9, 1.5 * behind, 1.9);
    let mut canvas = Canvas::new("lens", "The lens, enlarged on the sensor's side", Axes::Diagram, bounds);
    let (start, cone) = (subject.min(reach), look(Kind::Refracted).0);
    let at_sensor = 1.0 - sensor / image_distance(params.focal_length, subject);
    let edge =
        |side: f64| [dvec2(-start, side * (1.0 - start / subject)), dvec2(0.0, side), dvec2(behind, side * at_sensor)];
    let outline = (0..32).map(|i| DVec2::from_angle(f64::from(i) * std::f64::consts::PI / 16.0));
    let upright = |x: f64, height: f64, role| Mark::line(dvec2(x, -height), dvec2(x, height), role);
    let text = |x: f64, y: f64, text: String, role| Mark::text(dvec2(x, y), text, role).size(12.0);
    canvas.marks.extend([
        Mark::line(dvec2(-reach, 0.0), dvec2(behind, 0.0), Role::Guide).width(0.75),
        Mark::polygon(edge(1.0).into_iter().chain(edge(-1.0).into_iter().rev()), cone).filled(0.14).width(1.5),
        Mark::polygon(outline.map(|p| p * dvec2(0.015 * reach, 1.1)), Role::Ink).filled(0.1).width(1.25),
        upright(-params.focus, 1.2, Role::Input).dashed(),
        upright(behind, 1.2, Role::Ink),
        upright(behind, at_sensor.abs(), Role::Current).width(6.0),
        text(-params.focus, 1.5, format!("sharp at {} mm", num(params.focus)), Role::Input),
        text(behind, 1.5, format!("sensor at {sensor:.1} mm"), Role::Ink),
        text(0.0, -1.5, format!("f = {} mm", num(params.focal_length)), Role::Ink),
        text(behind, -1.5, format!("blur {:.1} px", run.blur()), Role::Current),
    ]);
    if subject <= reach {
        let at = dvec2(-subject, 0.0);
        canvas.marks.extend([Mark::dot(at, cone), Mark::label(at, format!("{subject:.0} mm"), cone).size(12.0)]);
    }
    canvas.handles.push(Handle::new("focus", 0, dvec2(-params.focus, -1.2)).square());
    canvas
}
