//! Problems and questions on `ray-tracing`: one level ray through the glass ball.

use super::params::Params;
use super::{RayTracing, look, picture};
use crate::algo::whitted::{Kind, Node};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// The ball hangs well clear of everything else.
const CENTER: DVec3 = dvec3(0.0, 20.0, 0.0);

fn rounded(value: f32) -> f64 {
    (f64::from(value) * 1000.0).round() / 1000.0
}

impl Quiz for RayTracing {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let eye = CENTER + dvec3(0.0, *random.pick(&[0.48, 0.6, 0.72, 0.84, 0.9]), 2.5);
        Some(Params {
            glass: CENTER,
            ior: *random.pick(&[1.2, 1.25, 1.5, 1.6, 2.0]),
            eye,
            target: eye - DVec3::Z,
            light: dvec3(0.0, -5.0, 0.0),
            depth: 2,
            cutoff: 0.0,
            samples: 1,
            probe: IVec2::ZERO,
            resolution: UVec2::ONE,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.eye += dvec3(random.whole(-12, 12).into(), random.whole(-3, 6).into(), 0.0) / 10.0;
    }

    fn statement(&self) -> String {
        format!(
            "A level ray of weight 1 passes {} above the centre of a glass ball of radius 1 and index {}, in air. The \
             glass reflects F = {} of it on the way in, and the same on the way out. Follow it through the ball.",
            num(self.params.eye.y - CENTER.y),
            num(self.params.ior),
            num(self.nodes[0].glass().map_or(0.0, |glass| glass.reflectance))
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let flat = |p: DVec3| dvec2(self.params.glass.z - p.z, p.y - self.params.glass.y);
        let mut canvas = Canvas::new("section", "", Axes::Paper, Rect::new(-2.7, -1.6, 2.7, 1.6));
        let rim = (0..72).map(|i| DVec2::from_angle(f64::from(5 * i).to_radians()));
        canvas.add(Mark::polygon(rim, Role::Input).filled(0.1));
        for node in self.nodes.iter().take(taken.max(1)).filter(|node| node.is_traced() && node.kind != Kind::Shadow) {
            let (from, to) = (flat(node.ray.origin.as_dvec3()), flat(picture::tip(self, node)));
            canvas.add(Mark::line(from, to, look(node.kind).0).arrow());
            if node.glass().is_some() {
                canvas.add(Mark::line(DVec2::ZERO, 1.4 * to, Role::Guide).dashed());
            }
        }
        canvas.handles.push(given("eye", flat(self.params.eye), Role::Input));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (node, first) = (self.nodes.get(step - 1)?, self.nodes[0].glass()?);
        let reflectance = num(first.reflectance);
        let (ask, answer) = match *node {
            Node { kind: Kind::Eye, .. } => ("The ray enters the ball. What is sin θ₂?".to_owned(), first.sines()[1]),
            Node { kind: Kind::Refracted, depth: 1, .. } => {
                let [inside, outside] = node.glass()?.sines();
                (format!("It meets the far side with sin θ₁ = {}. What is sin θ₂ as it leaves?", num(inside)), outside)
            }
            Node { kind: Kind::Refracted, depth: 2, weight, .. } => (
                format!("F is {reflectance} at both surfaces. What is the weight of the ray that comes out?"),
                weight.x,
            ),
            Node { kind: Kind::Reflected, depth: 2, weight, .. } if node.glass().is_some() => (
                format!("F is {reflectance} at both surfaces. What is the weight of the ray that stays inside?"),
                weight.x,
            ),
            _ => return None,
        };
        Some(Question::new(ask, Answer::Number(rounded(answer))))
    }

    fn is_worked(&self, step: usize) -> bool {
        self.question(step).is_some()
    }

    /// The questions themselves would not do, since the second repeats the answer to the first.
    fn working(&self) -> Vec<Working> {
        let surfaces = ["going in", "coming out"].into_iter().zip(&self.nodes);
        let rows = surfaces.filter_map(|(name, node)| {
            let (glass, weight) = (node.glass()?, node.weight.x);
            let [sin1, sin2] = glass.sines();
            let numbers = [sin1, sin2, weight * (1.0 - glass.reflectance), weight * glass.reflectance];
            Some([name.to_owned()].into_iter().chain(numbers.map(|value| num(rounded(value)))).collect())
        });
        vec![Working::new(&["surface", "sin θ₁", "sin θ₂", "refracted weight", "reflected weight"], 1, rows)]
    }
}
