//! Problems and questions on `pipeline`: one vertex of a cube, all the way to the window.

use super::{Cull, Event, Params, Pipeline};
use crate::algo::camera::orbited;
use crate::params::BuiltIn;
use crate::params::ModelSource;
use crate::topics::camera;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Pipeline {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let mut whole = |low, high| f64::from(random.whole(low, high));
        let position = dvec3(whole(-2, 2), whole(-2, 2), whole(-3, 0));
        let target = dvec3(whole(-1, 1), whole(-1, 1), 0.0);
        let (eye, turn) = (target + whole(2, 6) * DVec3::Z, 90.0 * whole(0, 1));
        let (near, far) = *random.pick(&[(1.0, 9.0), (1.0, 11.0), (2.0, 10.0)]);
        Some(Params {
            model: ModelSource::BuiltIn(BuiltIn::Cube),
            fit: false,
            triangle: random.whole(0, 11),
            cull: Cull::Back,
            fov: 90.0,
            resolution: *random.pick(&[uvec2(200, 100), uvec2(160, 160), uvec2(240, 120)]),
            position,
            turn,
            eye,
            target,
            near,
            far,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.eye = orbited(params.eye, params.target, dvec2(random.number(-0.15, 0.15), random.number(-0.08, 0.05)));
    }

    fn is_fair(&self) -> bool {
        let is_inside = |p: &DVec4| p.truncate().abs().max_element() < p.w - 1e-6;
        let clip = self.journey.spaces[3];
        let is_short = |p: DVec3| (1000.0 * p).abs_diff_eq((1000.0 * p).round(), 1e-6);
        clip.iter().all(is_inside)
            && self.journey.area.abs() > 30.0
            && self.scene.params.position != DVec3::ZERO
            && self
                .first_corner()
                .is_some_and(|a| is_short(a.device) && is_short(a.window) && a.device.x * a.device.y != 0.0)
    }

    fn statement(&self) -> String {
        let Params { position, turn, eye, near, far, resolution, .. } = self.scene.params;
        let turned = if turn == 0.0 { "" } else { "turned by 90° about y, which takes z to x, and then " };
        format!(
            "A cube has a vertex a at {} in object space. The cube is {turned}moved by {}. The eye is at {} and looks \
             along −z, with y up. The projection is OpenGL's, with a vertical field of view of 90°, near = {} and far = {}, \
             for a window of {} × {} pixels. Take a to the window.",
            vector(self.journey.spaces[0][0].truncate()),
            vector(position),
            vector(eye),
            num(near),
            num(far),
            resolution.x,
            resolution.y
        )
    }

    fn board(&self, _: usize) -> Canvas {
        let (camera, matrix) = (self.scene.params.camera(), self.scene.world_from_object);
        let cube = Space::corners(DVec3::NEG_ONE, DVec3::ONE).map(|corner| matrix.transform_point3(corner));
        let far = 1.5 * camera.near;
        let framed = cube.into_iter().chain(camera::volume(&camera, far)).chain([camera.eye, DVec3::ZERO]);
        let mut space = Space::new("space", "", framed).seen_from(62.0, 20.0).axes(1.0);
        space.solids.push(Solid::new(self.scene.model.mesh.clone(), matrix, Role::Color(color::INK)));
        space.marks.extend(camera::frustum(&camera, far, Role::Guide));
        for (name, at) in [("eye", camera.eye), ("a", self.journey.spaces[1][0].truncate())] {
            space.marks.extend([Mark::dot(at, Role::Ink), Mark::label(at, name, Role::Ink)]);
        }
        space.into()
    }

    fn question(&self, step: usize) -> Option<Question> {
        let ([object, world, eye, clip], a) = (self.journey.spaces.map(|[a, ..]| a.truncate()), self.first_corner()?);
        let (params, projection) = (&self.scene.params, self.scene.matrices[2]);
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Model => (format!("a is at {} in object space. Where is it in the world?", vector(object)), world),
            Event::View => (format!("a is at {} in the world. Where is it in eye space?", vector(world)), eye),
            Event::Project => {
                let [x, y, z, offset] =
                    [projection.x_axis.x, projection.y_axis.y, projection.z_axis.z, -projection.w_axis.z].map(tidy);
                let matrix = format!("P gives ({x}·x, {y}·y, {z}·z − {offset}, −z)");
                (
                    format!("a is at {} in eye space, and {matrix}. What are x, y and z in clip space?", vector(eye)),
                    clip,
                )
            }
            Event::Divide => {
                let ask = format!("In clip space a is {}, with w = {}.", vector(clip), num(a.clip.w));
                (ask + " Where is it in device space?", a.device)
            }
            Event::Viewport => {
                let UVec2 { x, y } = params.resolution;
                let ask = format!("In device space a is {}.", vector(a.device));
                (format!("{ask} What are its x, y and depth in a window of {x} × {y}?"), a.window)
            }
            _ => return None,
        };
        Some(Question::new(ask, Answer::Vector(answer)))
    }

    fn is_worked(&self, step: usize) -> bool {
        self.question(step).is_some()
    }

    fn working(&self) -> Vec<Working> {
        let divided = self.first_corner().into_iter().flat_map(|a| [a.device, a.window]).map(|p| p.extend(1.0));
        let places = self.journey.spaces.map(|[a, ..]| a).into_iter().chain(divided);
        let rows = ["object", "world", "eye", "clip", "device", "window"].into_iter().zip(places);
        let row = |(name, a): (&str, DVec4)| [vec![name.to_owned()], a.to_array().map(tidy).into()].concat();
        vec![Working::new(&["space", "x", "y", "z", "w"], 1, rows.map(row))]
    }
}
