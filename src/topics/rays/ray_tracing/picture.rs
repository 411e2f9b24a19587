//! The picture, and the probe's rays among the objects.

use super::params::{Finish, UNIT};
use super::studio::{BALL_RADIUS, PAINTS, world_from_model};
use super::{RayTracing, role};
use crate::algo::whitted::{End, Event, Kind, Node};
use crate::params::{BuiltIn, Generated};
use crate::topics::camera;
use crate::topics::prelude::*;

/// How much is drawn of a ray that never ends, and of one that ends far away.
const TO_SKY: f32 = 2.5;
const LONGEST: f32 = 14.0;

pub fn view(run: &RayTracing, step: usize) -> Canvas {
    let params = &run.params;
    let title = format!("The picture, with {} to a pixel", count(params.samples as usize, "sample"));
    let mut canvas = camera::view("picture", title, run.log.at(step), &params.view());
    canvas.clicks = Some("probe");
    canvas.handles.push(Handle::new("probe", 0, params.pixel().as_dvec2() + 0.5).role(Role::Current));
    canvas
}

/// Where the drawing of a ray stops.
pub fn tip(run: &RayTracing, node: &Node) -> DVec3 {
    let length = match node.end {
        End::Surface { t, .. } => t,
        End::Lamp { distance, .. } => run.blocker(node).map_or(distance, |(_, t)| t),
        End::Sky if node.kind == Kind::Eye => LONGEST,
        End::Sky => TO_SKY,
        _ => 0.4,
    };
    node.ray.at(length.min(LONGEST)).as_dvec3()
}

pub fn world(run: &RayTracing, step: usize) -> Space {
    let params = &run.params;
    let around = |center: DVec3| DVec3::AXES.into_iter().flat_map(move |axis| [center - axis, center + axis]);
    let objects = [params.glass, params.mirror, params.stand + DVec3::Y].into_iter().flat_map(around);
    let framed = objects
        .chain(params.balls.iter().map(|ball| ball - BALL_RADIUS * DVec3::Y))
        .chain([params.eye, params.light + params.light_radius * DVec3::Y]);
    let mut space = Space::new("world", "Its rays in the scene", framed).floor(0.0).seen_from(52.0, 20.0);
    space.snap = 0.1;
    add_objects(run, &mut space);

    let (view, eye) = (params.view(), params.eye);
    let frame = view.corners_at(1.3);
    space.add(Mark::polygon(frame, Role::Guide).filled(0.1));
    space.marks.extend(frame.map(|corner| Mark::line(eye, corner, Role::Guide).width(0.75)));
    if params.has_lens() {
        space.add(Mark::circle(eye, view.basis()[2], params.aperture() / 2.0 / UNIT, Role::Input));
        let sharp = view.corners_at(params.focus / UNIT);
        space.add(Mark::polygon(sharp, Role::Input).width(1.0).dashed().filled(0.06));
    }
    if params.light_radius > 0.0 {
        space.add(Mark::circle(params.light, params.light, params.light_radius, Role::Input).width(1.0).filled(0.15));
    }
    add_other_samples(run, step, &mut space);
    for (index, node) in run.nodes.iter().enumerate().filter(|(index, node)| node.is_traced() || index + 1 == step) {
        let (from, to, role) = (node.ray.origin.as_dvec3(), tip(run, node), role(node, index, step));
        let width = if role == Role::Current { 3.5 } else { 1.3 + 1.4 * f64::from(node.weight.max_element().sqrt()) };
        let line = Mark::line(from, to, role).width(width).on_top().key("ray", index).links_to(index + 1);
        space.add(match node.end {
            End::Lamp { .. } if role == Role::Current => line.dashed(),
            End::Lamp { .. } => line.dashed().width(1.25),
            End::Surface { .. } => line,
            _ => line.arrow(),
        });
        match node.end {
            _ if role == Role::Future => continue,
            End::Surface { .. } => space.add(Mark::dot(to, role).size(3.0).on_top()),
            End::Lamp { is_blocked: true, .. } => space.add(Mark::glyph(to, Glyph::Cross, role).on_top()),
            _ => {}
        }
        let label = Mark::label(from.midpoint(to), (index + 1).to_string(), role).size(12.0).on_top().key("ray", index);
        space.add(match role {
            Role::Current => label,
            _ if node.weight.max_element() > 0.1 => label.optional(),
            _ => label.only_when_lit(),
        });
    }
    space
}

fn add_objects(run: &RayTracing, space: &mut Space) {
    const GLASS: u32 = 0xd8f0f7;
    let (params, tint) = (&run.params, |hex| Role::Color(color::rgb(hex)));
    let (model, placed) = (params.model.model(), world_from_model(params));
    space.solids.push(match params.finish {
        Finish::Own => Solid::painted(&model, placed),
        Finish::Glass => Solid::new(model.mesh.clone(), placed, tint(GLASS)),
        Finish::Gold => Solid::new(model.mesh.clone(), placed, tint(0xe8c36a)),
    });
    let painted = params.balls.iter().zip(PAINTS.iter().cycle()).map(|(&center, &hex)| (center, BALL_RADIUS, hex));
    for (center, radius, hex) in [(params.glass, 1.0, GLASS), (params.mirror, 1.0, 0xb9bec6)].into_iter().chain(painted)
    {
        let placed = DMat4::from_translation(center) * DMat4::from_scale(DVec3::splat(radius));
        space.solids.push(Solid::new(BuiltIn::Sphere.model().mesh.clone(), placed, tint(hex)));
    }
    space.handles.extend([
        Handle::new("glass", 0, params.glass),
        Handle::new("mirror", 0, params.mirror),
        Handle::new("stand", 0, params.stand),
        Handle::new("light", 0, params.light).label("lamp"),
        Handle::new("eye", 0, params.eye).label("eye"),
    ]);
    space.handles.extend(params.balls.iter().enumerate().map(|(index, &at)| Handle::new("balls", index, at)));
}

/// The first ray of each other sample so far, and its first shadow ray if the lamp is large.
fn add_other_samples(run: &RayTracing, step: usize, space: &mut Space) {
    const MOST: usize = 24;
    let taken = run.trace.events()[..step].iter().enumerate().rev().take(MOST);
    for (index, event) in taken {
        let Event::Sample(sample, ..) = *event else { continue };
        let (mut trace, (ray, u)) = (Trace::default(), run.studio.start(run.params.pixel(), sample));
        run.studio.scene.light(ray, u, &mut trace);
        let role = if index + 1 == step { Role::Current } else { Role::Guide };
        for event in trace.events().iter().take(2) {
            if let Event::Ray(node) = event
                && (node.kind == Kind::Eye || node.kind == Kind::Shadow && run.params.light_radius > 0.0)
            {
                let width = if role == Role::Current { 2.5 } else { 0.75 };
                space.add(Mark::line(node.ray.origin.as_dvec3(), tip(run, node), role).width(width));
            }
        }
    }
}
