//! The camera from outside, its picture, and its view volume on the way to the cube.

use super::{Event, Mistake, Projection, scenery};
use crate::algo::projection::Rays;
use crate::topics::camera;
use crate::topics::prelude::*;

/// The scenery and the camera's axes as far as `step` has found them, seen from beside the camera.
pub fn outside(run: &Projection, step: usize, also_framed: &[DVec3]) -> Space {
    let (frame, target) = (run.rig.frame, run.params.target);
    let length = 0.35 * frame.eye.distance(target).max(4.0);
    let axes = [(Event::Right, "u", frame.u), (Event::Up, "v", frame.v), (Event::Back, "w", frame.w)];
    let framed = Space::corners(scenery::EXTENT[0], scenery::EXTENT[1]).into_iter().chain([target]);
    let framed = framed.chain(axes.map(|(.., axis)| frame.eye + length * axis)).chain(also_framed.iter().copied());
    let mut space = Space::new("world", "From outside", framed).seen_from(82.0, 27.0);
    (space.solids, space.snap) = (scenery::solids(), 0.5);
    space.add(Mark::line(frame.eye, target, Role::Guide).dashed());
    for ((event, name, axis), usual) in axes.into_iter().zip(Space::AXIS_ROLES) {
        let role = match run.role(event, step) {
            Role::Future => continue,
            Role::Current => Role::Current,
            _ => usual,
        };
        let tip = frame.eye + length * axis;
        space.marks.extend([Mark::line(frame.eye, tip, role).width(2.5).arrow(), Mark::label(tip, name, role)]);
    }
    space
}

pub fn world(run: &Projection, step: usize) -> Space {
    let (rig, probe) = (&run.rig, run.params.probe);
    let corners = rig.corners().map(|p| rig.in_world(p));
    let mut space = outside(run, step, &corners);
    let role = run.role(Event::Window, step);
    space.marks.extend(shell(corners, role));
    if rig.volume.rays == Rays::Converging {
        let apex = rig.in_world(DVec3::ZERO);
        space.marks.extend(corners[..4].iter().map(|&corner| Mark::line(apex, corner, role).width(1.0).dashed()));
    }
    if run.role(Event::Right, step) == Role::Current {
        let (eye, up) = (rig.frame.eye, 2.5 * run.params.up.normalize_or_zero());
        space.marks.extend([Mark::line(eye, eye + up, Role::Input).arrow(), Mark::label(eye + up, "up", Role::Input)]);
    }
    if let (Some(role), Some(device)) = (probe_role(run, step), run.journey.device) {
        let image = rig.in_world(rig.projection.inverse().project_point3(device.with_z(-1.0)));
        space
            .marks
            .extend([Mark::line(probe, image, role).width(1.5), Mark::dot(image, role).size(3.0).key("probe", 0)]);
    }
    space.handles.extend(camera::handles(&rig.camera));
    space.handles.push(Handle::new("probe", 0, probe).label("p"));
    // A mistake moves the volume away from what its handles would set.
    if run.params.mistake == Mistake::None {
        space.handles.extend(rig.handles(&run.params));
    }
    space
}

/// The edges of a view volume, with its near face shaded.
fn shell(corners: [DVec3; 8], role: Role) -> impl Iterator<Item = Mark<DVec3>> {
    Space::wire_box(corners, role).chain([Mark::polygon([0, 1, 3, 2].map(|i| corners[i]), role).shaded(0.14)])
}

/// Nothing until the probe has been projected, or if it is clipped away.
fn probe_role(run: &Projection, step: usize) -> Option<Role> {
    match run.trace.events()[step - 1] {
        Event::Multiply | Event::Divide => Some(Role::Current),
        Event::Vanish | Event::Done => Some(Role::Ink),
        _ => None,
    }
    .filter(|_| run.sees_probe())
}

pub fn photograph(run: &Projection, step: usize) -> Canvas {
    let mut canvas = Canvas { draws: Some("eye"), ..camera::picture("picture", "Its picture", run.log.at(step)) };
    let region = canvas.bounds;
    let in_pixels = |device: DVec2| region.center() + device * region.size() / 2.0;
    // The pane grows a little to take in a vanishing point that is just outside the picture.
    let is_near = |at: &DVec2| run.params.vanishing_points && at.abs().max_element() < 1.4;
    for at in run.vanishing.into_iter().flatten().filter(is_near) {
        canvas.bounds = canvas.bounds.union(Rect::centered(in_pixels(at), region.size() / 12.0));
    }
    if canvas.bounds != region {
        canvas.add(Mark::rect(region, Role::Guide));
    }
    if run.role(Event::Divide, step) == Role::Future {
        canvas.rasters.insert(0, Raster::ghost(run.log.finished(), region));
        return canvas;
    }
    if run.params.vanishing_points && run.role(Event::Vanish, step) != Role::Future {
        let mut space = Space::over(run.rig.clip_from_world(), region);
        for (axis, at) in run.vanishing.into_iter().enumerate().filter_map(|(axis, at)| Some((axis, at?))) {
            let (role, name) = (Space::AXIS_ROLES[axis], ["x", "y", "z"][axis]);
            // The cube's four edges along this axis, drawn on for as good as ever, away from the eye.
            let away = DVec3::AXES[axis] * run.rig.clip_from_world().col(axis).w.signum();
            let corners = Space::corners(scenery::CUBE[0], scenery::CUBE[1]).into_iter();
            for start in corners.filter(|corner| (*corner - DVec3::Y).dot(away) < 0.0) {
                let distances = (0..14).map(|power| 2f64.powi(power) - 1.0);
                space.add(Mark::path(distances.map(|far| start + far * away), role).width(1.25).key("vanishing", axis));
            }
            if is_near(&at) {
                let at = in_pixels(at);
                canvas.add(Mark::glyph(at, Glyph::Diamond, role).key("vanishing", axis));
                canvas.add(Mark::label(at, format!("{name} vanishes"), role).size(12.0));
            }
            canvas.legend.push((role, format!("along {name}")));
        }
        canvas.space = Some(space);
    }
    if let (Some(role), Some(device)) = (probe_role(run, step), run.journey.device) {
        let at = in_pixels(device.truncate());
        canvas.marks.extend([Mark::dot(at, role).key("probe", 0), Mark::label(at, "p", role)]);
    }
    canvas
}

pub fn volume(run: &Projection, step: usize) -> Space {
    let (rig, morph) = (&run.rig, run.params.morph);
    let (made, is_cube) =
        (run.factors(step).count(), run.factors(step).count() == run.factors(run.trace.len()).count());
    // The cube is shown with z mirrored back, so that its near face stays on the same side.
    let mirror = DMat4::from_scale(dvec3(1.0, 1.0, if is_cube { -1.0 } else { 1.0 }));
    let [(start, eye), (end, origin)] =
        [DMat4::IDENTITY, mirror * run.product(step)].map(|to| fitted(to, rig.corners()));
    // A blend of the matrices, unlike one of the points, keeps straight lines straight all the way.
    let blend = start * (1.0 - morph) + end * morph;
    let corners = rig.corners().map(|p| blend.project_point3(p));

    let title = match made {
        _ if made == 0 || morph == 0.0 => "The volume in eye space",
        _ if morph < 1.0 => "The volume, part of the way",
        _ if is_cube => "The volume, made a cube",
        _ => "The volume, made a box",
    };
    let mut space =
        Space::new("volume", title, corners.into_iter().chain([eye.lerp(origin, morph)])).seen_from(62.0, 18.0);
    space.solids = scenery::visible(rig, |p| blend.project_point3(rig.view.transform_point3(p)));
    let is_now = made > run.factors(step - 1).count();
    space.marks.extend(shell(corners, if is_now { Role::Current } else { run.role(Event::Window, step) }));
    let mut name =
        |at, text, role| space.marks.extend([Mark::dot(at, role).size(3.0), Mark::label(at, text, role).size(12.0)]);
    if is_cube && morph == 1.0 {
        name(corners[0], "(−1, −1, −1)", Role::Ink);
        name(corners[7], "(1, 1, 1)", Role::Ink);
    } else if made == 0 || morph == 0.0 {
        name(eye, "eye", Role::Ink);
    } else if morph == 1.0 {
        name(origin, "origin", Role::Ink);
    }
    if let Some(role) = probe_role(run, step) {
        let at = blend.project_point3(run.journey.eye);
        space.marks.extend([Mark::dot(at, role).key("probe", 0), Mark::label(at, "p", role)]);
    }
    space
}

/// `matrix`, followed by what makes the volume and the origin fill the pane; and where that origin then is.
fn fitted(matrix: DMat4, corners: [DVec3; 8]) -> (DMat4, DVec3) {
    let moved = corners.map(|p| matrix.project_point3(p));
    let [min, max] = [DVec3::min, DVec3::max].map(|extreme| moved.into_iter().fold(DVec3::ZERO, extreme));
    let scale = 12f64.sqrt() / min.distance(max);
    let fit = DMat4::from_scale(DVec3::splat(scale)) * DMat4::from_translation(-(min + max) / 2.0);
    // With w = 1 in the middle of the volume, a blend of two such matrices moves evenly.
    let middle = matrix * corners[0].midpoint(corners[7]).extend(1.0);
    (fit * matrix * middle.w.recip(), fit.transform_point3(DVec3::ZERO))
}
