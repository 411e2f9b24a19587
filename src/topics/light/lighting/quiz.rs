//! Problems and questions on `lighting`: a point of the floor, whose light and eye lie along 3-4-5 triangles.

use super::params::Source;
use super::words::triple;
use super::{Event, Lighting, Params, short, shorts};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Lighting {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let ways = [[4.0, 3.0], [3.0, 4.0], [24.0, 7.0], [7.0, 24.0], [8.0, 6.0], [6.0, 8.0]];
        let ([lx, ly], [vx, vy]) = (*random.pick(&ways), *random.pick(&ways));
        // Nothing stands between this point and an eye to its right.
        let target = dvec3(0.0, 0.0, 2.0);
        (lx * vy != ly * vx).then(|| Params {
            algorithm: like.algorithm,
            source: Source::Directional,
            light: dvec3(-lx, ly, 0.0),
            intensity: 1.0,
            shininess: random.whole(2, 4).into(),
            eye: target + dvec3(vx, vy, 0.0),
            target,
            fov: 1.0,
            probe: ivec2(8, 8),
            resolution: uvec2(17, 17),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.shininess = random.whole(10, 40).into();
        params.light.y = f64::from(random.whole(15, 20)) / 10.0;
    }

    fn statement(&self) -> String {
        let params = &self.params;
        format!(
            "A floor has the normal (0, 1, 0). From a point on it, the light lies along {} and the eye along {}. Find \
             the diffuse factor, and {}'s specular factor for a shininess of {}.",
            vector(params.light),
            vector(params.eye - params.target),
            if self.is_blinn() { "Blinn–Phong" } else { "Phong" },
            num(params.shininess)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = Canvas::new("vectors", "", Axes::Bare, Rect::new(-1.4, -0.2, 1.4, 1.25));
        canvas.add(Mark::rect(Rect::new(-1.3, -0.1, 1.3, 0.0), Role::Guide).shaded(0.2));
        let t = &self.terms;
        let mut arrows = vec![("n", t.n, Role::Ink), ("l", t.l, Role::Input), ("v", t.v, Role::Input)];
        if taken >= self.step_of(Event::Cosine) {
            arrows.push(if self.is_blinn() { ("h", self.h(), Role::Done) } else { ("r", self.r(), Role::Done) });
        }
        for (name, way, role) in arrows {
            let tip = way.as_dvec3().normalize_or_zero().truncate();
            canvas.marks.extend([Mark::line(DVec2::ZERO, tip, role).arrow(), Mark::label(tip, name, role)]);
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (t, product) = (&self.terms, if self.is_blinn() { "n·h" } else { "r·v" });
        let number = |ask: String, value| Some(Question::new(ask, Answer::Number(short(value))));
        match self.trace.events()[step - 1] {
            Event::Vectors => {
                let ask = format!("The light lies along {}. What is the unit vector l?", vector(self.params.light));
                Some(Question::new(ask, Answer::Vector(shorts(t.l))))
            }
            Event::Diffuse => number(format!("l = {}. What is the diffuse factor?", triple(t.l)), t.lambert),
            Event::Cosine => {
                number(format!("l = {} and v = {}. What is {product}?", triple(t.l), triple(t.v)), t.cosine)
            }
            Event::Specular => {
                let (c, s) = (num(short(t.cosine)), num(self.params.shininess));
                number(format!("{product} = {c} and the shininess is {s}. What is the specular factor?"), t.gloss)
            }
            _ => None,
        }
    }

    fn working(&self) -> Vec<Working> {
        let t = &self.terms;
        let (name, way, product) = if self.is_blinn() { ("h", self.h(), "n·h") } else { ("r", self.r(), "r·v") };
        let vectors = [("l", t.l), ("v", t.v), (name, way)].map(|(name, way)| vec![name.into(), triple(way)]);
        let numbers = [("diffuse factor", t.lambert), (product, t.cosine), ("specular factor", t.gloss)]
            .map(|(name, value)| vec![name.into(), num(short(value))]);
        vec![Working::new(&["quantity", "value"], 1, vectors.into_iter().chain(numbers))]
    }
}
