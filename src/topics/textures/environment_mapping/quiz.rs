//! Problems and questions on `environment-mapping`: one ray, reflected in a side of a cube and found in the map.

use glam::IVec3;

use super::params::{Algorithm, Params};
use super::{EnvironmentMapping, Event, unfolded, words};
use crate::geometry::snap;
use crate::params::{BuiltIn, Image, ModelSource};
use crate::topics::environments::Surroundings;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl EnvironmentMapping {
    /// The ray from the eye, and the normal, in whole numbers.
    fn posed(&self) -> [DVec3; 2] {
        let normal = self.hit.map_or(DVec3::Y, |hit| hit.normal.as_dvec3());
        [self.params.target - self.params.eye, normal].map(|vector| vector.round() + 0.0)
    }
}

impl Quiz for EnvironmentMapping {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        // Reflected rays whose coordinates come out as simple fractions.
        let mut r = IVec3::from(match like.algorithm {
            Algorithm::Cube => {
                let m = random.whole(4, 5);
                let mut r = [m, random.whole(1, m - 1), random.whole(1, m - 1)];
                r.rotate_left(random.whole(0, 2) as usize);
                r
            }
            Algorithm::Sphere => *random.pick(&[[4, 8, -1], [8, 4, -1], [4, 4, -7], [24, 0, 7], [0, 24, -7]]),
            Algorithm::LatLong => random.pick(&[[1, 0, 1], [1, 1, 0], [0, 1, -1]]).map(|part| part * 3),
        });
        let keeps_z = like.algorithm == Algorithm::Sphere || r.x == 0;
        (0..if keeps_z { 2 } else { 3 }).for_each(|axis| r[axis] *= random.pick(&[-1, 1]));
        let (r, axis) = (r.as_dvec3(), DVec3::AXES[random.whole(0, 2) as usize]);
        let n = (r * axis).try_normalize()?;
        // Just inside the middle of a side of the cube, once that is scaled to radius 1.
        let target = 0.57 * n;
        Some(Params {
            algorithm: like.algorithm,
            model: ModelSource::BuiltIn(BuiltIn::Cube),
            environment: Image::BuiltIn(Surroundings::Axes),
            texels: 40,
            balls: Vec::new(),
            eye: target - r.reflect(n),
            target,
            probe: ivec2(16, 10),
            resolution: uvec2(33, 21),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.fov = random.whole(38, 48).into();
    }

    fn statement(&self) -> String {
        let layout = match self.params.algorithm {
            Algorithm::Cube => {
                "a cube map. On the face +x, s grows along −z; on −x, along +z; on −z, along −x; and on the rest, along \
                 +x. On +y, t grows along +z; on −y, along −z; and on the rest, along −y"
            }
            Algorithm::Sphere => {
                "a sphere map, which is a mirror ball seen from far along +z, with s along x and t along y"
            }
            Algorithm::LatLong => {
                "a latitude-longitude map, which has −z in the middle, +x at s = 0.75, and +y at t = 1"
            }
        };
        let [d, n] = self.posed().map(vector);
        format!(
            "A ray along d = {d} meets a mirror whose normal is n = {n}. Find the reflected direction r, and its \
             coordinates (s, t), from 0 to 1, in {layout}."
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        unfolded::map(self, taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let [d, n] = self.posed();
        let r = (self.lookup(step).direction?.as_dvec3() * d.length()).round() + 0.0;
        Some(match self.trace.events()[step - 1] {
            Event::Reflected(_) => {
                let ask = format!("d = {} and n = {}. What is r, as long as d?", vector(d), vector(n));
                Question::new(ask, Answer::Vector(r))
            }
            Event::Chose(face) => {
                Question::choice(format!("Which face holds r = {}?", vector(r)), &words::FACES, face as usize)
            }
            Event::Located(place) => {
                let st = place.st.as_dvec2().map(|part| snap(part, 0.001));
                Question::new(format!("What is (s, t) for r = {}?", vector(r)), Answer::Point(st))
            }
            _ => return None,
        })
    }
}
