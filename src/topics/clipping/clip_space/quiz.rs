//! Problems and questions on `clip-space`.

use super::words::{formula, four, name};
use super::{ClipSpace, Params};
use crate::algo::clip_space::{self, Event, Vertex};
use crate::topics::camera;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for ClipSpace {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        // With these, and a square view of 90°, the matrix has whole entries.
        let (near, far) = *random.pick(&[(1, 3), (2, 4), (2, 6), (3, 6), (3, 9)]);
        let triangle = [(-2, near - 1), (near + 1, far + 2), (near + 1, far - 1)]
            .map(|(low, high)| whole_point(random, [-5, -3], [5, 3]).extend(f64::from(-random.whole(low, high))));
        let (near, far, plane_order) = (near.into(), far.into(), like.plane_order);
        let params =
            Params { triangle, fov: 90.0, near, far, plane_order, resolution: uvec2(400, 400), ..Params::default() };

        // It is clipped here, since most tries fail and a whole run would draw each of them.
        let (planes, mut trace) = (params.planes(), Trace::default());
        let given = clip_space::project(triangle, params.camera().clip_from_eye(), &mut Silent);
        let left = clip_space::clip(given, &planes, &mut trace);
        let passes = trace
            .events()
            .iter()
            .filter_map(|event| if let Event::Pass { cuts, .. } = event { Some(cuts) } else { None });
        let cuts: Vec<_> = passes.flatten().collect();
        let touches = |v: &Vertex| planes.iter().filter(|plane| plane.distance(v.clip).abs() < 1e-9).count();
        let is_round = |t: f64| (20.0 * t - (20.0 * t).round()).abs() < 1e-9;
        let is_neat =
            cuts.iter().all(|cut| is_round(cut.t) && touches(&cut.made) == 1) && given.iter().all(|v| touches(v) == 0);
        (is_neat && !left.is_empty() && cuts.len() <= 4).then_some(params)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        let flip = dvec3(*random.pick(&[1.0, -1.0]), *random.pick(&[1.0, -1.0]), 1.0);
        params.triangle = params.triangle.map(|p| flip * p + (whole_point(random, [-2, -1], [2, 1]) / 4.0).extend(0.0));
    }

    fn is_fair(&self) -> bool {
        self.trace.warnings().is_empty()
    }

    fn statement(&self) -> String {
        let ([a, b, c], matrix) = (self.params.triangle.map(vector), self.params.camera().clip_from_eye());
        let order: Vec<&str> = self.planes.iter().map(|plane| plane.name).collect();
        format!(
            "A projection takes (x, y, z) in eye space to (x, y, {}z − {}, −z) in clip space. Clip the triangle A {a}, B {b}, \
             C {c} to −w ≤ x, y, z ≤ w. The bits of an outcode, and the order of the planes, are {}.",
            num(matrix.z_axis.z),
            num(-matrix.w_axis.z),
            order.join(", ")
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let (camera, triangle) = (self.params.camera(), self.params.triangle);
        let framed = camera::volume(&camera, camera.far).into_iter().chain(triangle).chain([DVec3::ZERO]);
        let mut space = Space::new("eye", "", framed).seen_from(62.0, 30.0);
        space.marks.extend(camera::frustum(&camera, camera.far, Role::Guide));
        space.add(Mark::polygon(triangle, Role::Guide).dashed());
        let place = |v: &Vertex| (0..3).map(|i| v.weights[i] * triangle[i]).sum::<DVec3>();
        let polygon = self.polygon_after(taken);
        space.add(Mark::polygon(polygon.iter().map(place), Role::Input).filled(0.2));
        for v in polygon.iter().filter(|v| v.id >= 3) {
            space.marks.extend([Mark::dot(place(v), Role::Ink), Mark::label(place(v), name(v), Role::Ink)]);
        }
        for (v, at) in self.given.iter().zip(triangle) {
            space.marks.extend([
                Mark::dot(at, Role::Input),
                Mark::label(at, format!("{} {}", name(v), vector(at)), Role::Input),
            ]);
        }
        space.into()
    }

    fn question(&self, step: usize) -> Option<Question> {
        let at = |v: &Vertex| format!("{} = {}", name(v), four(v.clip));
        Some(match &self.trace.events()[step - 1] {
            Event::Project => {
                Question::new("What is the w of A in clip space?", Answer::Number(self.given[0].clip.w + 0.0))
            }
            Event::Encode { index } => {
                let v = &self.given[*index];
                Question::new(format!("In clip space, {}. What is its outcode?", at(v)), Answer::Bits(self.outcode(v)))
            }
            Event::Pass { plane, cuts, .. } => {
                let cut = cuts.first()?;
                let ask = format!(
                    "How far along the edge from {} to {} is the {} plane, as t?",
                    at(&cut.inside),
                    at(&cut.outside),
                    plane.name
                );
                Question::new(ask, Answer::Number(cut.t))
            }
            Event::Divide => {
                let ask = format!("What are the device coordinates of {}?", at(&self.polygon[0]));
                Question::new(ask, Answer::Vector(self.device[0]))
            }
            Event::Done => {
                let ask = format!("{} are left. How many triangles are drawn?", count(self.polygon.len(), "vertex"));
                Question::new(ask, Answer::Number(self.polygon.len() as f64 - 2.0))
            }
            Event::Test { .. } => return None,
        })
    }

    fn is_worked(&self, step: usize) -> bool {
        !matches!(&self.trace.events()[step - 1], Event::Pass { cuts, .. } if cuts.is_empty())
    }

    fn working(&self) -> Vec<Working> {
        let mut made = Vec::new();
        for event in self.trace.events() {
            let Event::Pass { plane, cuts, .. } = event else { continue };
            made.extend(cuts.iter().map(|cut| {
                let (edge, vertex) =
                    (name(&cut.inside) + &name(&cut.outside), format!("{} {}", name(&cut.made), four(cut.made.clip)));
                vec![plane.name.to_owned(), formula(*plane), edge, num(cut.t), vertex]
            }));
        }
        vec![
            Working::new(
                &["vertex", "in clip space", "outcode"],
                1,
                self.given.map(|v| vec![name(&v), four(v.clip), self.outcode(&v)]),
            ),
            Working::new(&["plane", "d", "edge, from inside", "t", "new vertex"], 0, made),
            Working::new(&["what is left, in order"], 0, [vec![self.polygon.iter().map(name).collect()]]),
        ]
    }
}
