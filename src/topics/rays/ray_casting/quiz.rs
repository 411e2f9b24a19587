//! Problems and questions on `ray-casting`: a ray, the floor and a sphere, all cut by the plane z = 0.

use super::objects::FLOOR;
use super::{Followed, Objects, Params, RayCasting};
use crate::algo::intersections::{Event, Test};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for RayCasting {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let way = *random.pick(&[dvec2(4.0, -3.0), dvec2(3.0, -4.0)]);
        let origin = dvec2(random.whole(-3, 3).into(), -way.y * f64::from(random.whole(3, 4)));
        // Triangles with sides 3, 4 and 5 keep the roots whole.
        let (aside, radius) = *random.pick(&[(3.0, 5.0), (-3.0, 5.0), (4.0, 5.0), (-4.0, 5.0), (0.0, 2.0), (0.0, 3.0)]);
        let centers = (1..=12).map(|along| origin + (f64::from(along) * way + aside * way.perp()) / 5.0);
        let centers: Vec<_> = centers.filter(|p| *p == p.round() && p.distance(origin) != radius).collect();
        let center = random.pick(&centers).extend(0.0);
        Some(Params {
            ray: Followed::Free,
            origin: origin.extend(0.0),
            toward: (origin + way).extend(0.0),
            center,
            eye: center + dvec3(0.0, 4.0, 18.0),
            target: center,
            radius,
            resolution: uvec2(16, 10),
            ..Params::of(Objects::Sphere)
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.eye.x += f64::from(random.whole(-20, 20)) / 20.0;
        params.fov = random.whole(36, 44).into();
        params.resolution = uvec2(320, 200);
    }

    fn statement(&self) -> String {
        format!(
            "A ray starts at {} with the direction {}. Find where its line meets the floor y = 0 and the sphere of \
             radius {} about {}, and which root is the hit.",
            vector(self.ray.origin),
            vector(self.ray.direction),
            num(self.params.radius),
            vector(self.params.center)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let (origin, center, radius) = (self.ray.origin.truncate(), self.params.center.truncate(), self.params.radius);
        let bounds = Rect::around([origin, origin.with_y(0.0), center - radius, center + radius]).grown(2.0);
        let mut canvas = Canvas::new("scene", "", Axes::Paper, bounds);
        let around = (0..72).map(|i| center + radius * DVec2::from_angle(f64::from(5 * i).to_radians()));
        canvas.marks.extend([
            Mark::line(dvec2(bounds.min.x - 40.0, 0.0), dvec2(bounds.max.x + 40.0, 0.0), Role::Ink),
            Mark::polygon(around, Role::Input).filled(0.1),
            Mark::line(origin, self.ray.at(2.0).truncate(), Role::Current).arrow(),
        ]);
        canvas.handles.extend([given("o", origin, Role::Input), given("c", center, Role::Input)]);
        for root in self.visits.iter().flatten().filter(|(when, _)| *when <= taken).flat_map(|(_, roots)| roots) {
            if root.t.is_finite() {
                let at = self.ray.at(root.t).truncate();
                canvas.add(Mark::line(origin, at, Role::Guide).dashed());
                canvas
                    .marks
                    .extend([Mark::dot(at, Role::Ink), Mark::label(at, format!("t = {}", tidy(root.t)), Role::Ink)]);
            }
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (ask, t) = match self.trace.events()[step - 1] {
            Event::Tested(FLOOR, _) => ("At what t does the ray meet the floor?", self.roots(FLOOR).first()?.t),
            Event::Tested(node, _) => {
                ("What is the smaller root of the sphere's quadratic?", self.roots(node).first()?.t)
            }
            Event::Chosen => ("At what t is the hit?", self.hit?.t),
            _ => return None,
        };
        Some(Question::new(ask, Answer::Number((t * 1e6).round() / 1e6)))
    }

    fn working(&self) -> Vec<Working> {
        let mut rows = Vec::new();
        for event in self.trace.events() {
            match *event {
                Event::Tested(node, Test::Quadratic([_, b, c])) => {
                    rows.extend([("sphere: the coefficient of t", b), ("sphere: the constant term", c)]);
                    let names = ["sphere: smaller root", "sphere: larger root"];
                    rows.extend(names.into_iter().zip(self.roots(node).iter().map(|root| root.t)));
                }
                Event::Tested(node, _) => rows.extend(self.roots(node).first().map(|root| ("floor: root", root.t))),
                _ => {}
            }
        }
        rows.extend(self.hit.map(|hit| ("t of the hit", hit.t)));
        vec![Working::new(
            &["quantity", "value"],
            1,
            rows.into_iter().map(|(name, value)| vec![name.into(), tidy(value)]),
        )]
    }
}
