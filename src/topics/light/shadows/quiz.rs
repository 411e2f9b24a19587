//! Problems and questions on `shadows`: one point, taken through the passes by hand.

use super::params::{Algorithm, Params};
use super::words::rounded;
use super::{Event, Shadows, picture};
use crate::params::{BuiltIn, ModelSource};
use crate::topics::prelude::*;
use crate::topics::quiz::*;
use crate::trace::listed;

impl Shadows {
    fn black_columns(&self) -> Vec<i32> {
        let Some((map, seen)) = self.scene.map().zip(self.probe.seen) else { return Vec::new() };
        (0..map.size).filter(|&x| map.stored(seen.texel.with_x(x)) < map.far).collect()
    }

    /// The depths that the probe is compared with.
    fn taps(&self) -> Vec<f32> {
        let read = self.scene.map().zip(self.probe.seen);
        read.map_or(Vec::new(), |(map, seen)| map.around(seen.texel, 1).collect())
    }
}

impl Quiz for Shadows {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let is_planar = like.algorithm == Algorithm::Planar;
        let light = dvec3(random.whole(-5, -2).into(), *random.pick(&[3.0, 4.0, 6.0]), random.whole(-2, 3).into());
        Some(Params {
            algorithm: like.algorithm,
            counting: like.counting,
            model: ModelSource::BuiltIn(if is_planar { BuiltIn::Sphere } else { BuiltIn::Cube }),
            light,
            map_size: 20,
            bias: *random.pick(&[0.2, 0.3, 0.5]),
            slope_bias: 0.0,
            probe: ivec2(random.whole(19, 26), random.whole(6, 11)),
            resolution: uvec2(32, 20),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.light.z = f64::from(random.whole(-10, 10)) / 10.0;
    }

    /// Rounding the given numbers must not change an answer.
    fn is_fair(&self) -> bool {
        let (params, probe) = (&self.scene.params, &self.probe);
        if !self.trace.warnings().is_empty() {
            return false;
        }
        let Some(seen) = probe.seen else {
            let is_clear = probe.crossings.iter().all(|face| (face.distance - probe.distance).abs() > 0.1);
            return params.algorithm == Algorithm::Planar || (is_clear && (2..=6).contains(&probe.crossings.len()));
        };
        let within = ((seen.device.x + 1.0) * 10.0).fract();
        let is_clear = |stored: &f32| *stored < 20.0 && (seen.depth - params.biases().0 - stored).abs() > 0.011;
        let is_partial = probe.visibility > 0.0 && probe.visibility < 1.0 && self.taps().iter().all(is_clear);
        seen.device.abs().max_element() < 0.9
            && (0.1..0.9).contains(&within)
            && if params.algorithm == Algorithm::Map {
                is_partial
            } else {
                !probe.is_on_model && self.black_columns().len() > 1
            }
    }

    fn statement(&self) -> String {
        let (params, probe) = (&self.scene.params, &self.probe);
        if let Event::Flattened { from, .. } = self.trace.events()[1] {
            let (light, top) = (vector(params.light), vector(rounded(from)));
            return format!("A lamp is at {light}. Where on the floor y = 0 is the shadow of the ball's top, {top}?");
        }
        let Some(seen) = probe.seen else {
            let side = |front| if front { "front" } else { "back" };
            let faces = probe.crossings.iter().map(|face| format!("{:.1} ({})", face.distance, side(face.front)));
            return format!(
                "A pixel sees P at a distance of {:.1}. Its ray meets faces of shadow volumes at {}. {} counting starts \
                 from 0. Find the stencil value after each of its two passes.",
                probe.distance,
                listed(faces),
                params.counting
            );
        };
        let place = format!(
            "The light's picture is 20 texels wide, from device x = −1 to 1. P is at x = {}. Find its column, from 0.",
            num(rounded(seen.device.extend(0.0)).x)
        );
        if params.algorithm == Algorithm::Texture {
            let black = listed(self.black_columns().iter().map(i32::to_string));
            return format!("{place} In P's row, the black columns are {black}. Is P lit?");
        }
        format!(
            "{place} P's depth is {:.2}, the bias is {}, and the 3 × 3 texels round it hold {}. How many find P lit?",
            seen.depth,
            num(params.bias),
            listed(self.taps().iter().map(|stored| format!("{stored:.2}")))
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut space = picture::world(self, taken);
        if let Event::Flattened { from, to } = self.trace.events()[1] {
            space.marks = vec![Mark::dot(from.as_dvec3(), Role::Input).on_top()];
            let ray = |to: glam::Vec3| Mark::line(self.scene.params.light, to.as_dvec3(), Role::Done).arrow();
            space.marks.extend(to.filter(|_| taken >= 2).map(ray));
        }
        space.into()
    }

    fn question(&self, step: usize) -> Option<Question> {
        let number = |ask: &str, answer: f64| Some(Question::new(ask, Answer::Number(answer)));
        match self.trace.events()[step - 1] {
            Event::Matrix => {
                number("The matrix gives w = Ly − y. What is w for the ball's top?", self.scene.params.light.y - 2.0)
            }
            Event::Flattened { to, .. } => {
                Some(Question::new("Where does the top land?", Answer::Vector(rounded(to?))))
            }
            Event::Projected => number("Which column is P in?", self.probe.seen?.texel.x.into()),
            Event::Compared { passed, .. } => number("How many of the 9 texels find P lit?", passed.into()),
            Event::Masked { is_covered } => {
                Some(Question::choice("Is P lit?", &["lit", "in shadow"], is_covered.into()))
            }
            Event::Counted { stencil, .. } => {
                let pass = if step == 3 { "the pass that adds" } else { "both passes" };
                number(&format!("What is the stencil value after {pass}?"), stencil.into())
            }
            Event::Shaded { visibility } if self.scene.params.algorithm == Algorithm::Volume => {
                Some(Question::choice("What does the count say of P?", &["in shadow", "lit"], visibility as usize))
            }
            _ => None,
        }
    }
}
