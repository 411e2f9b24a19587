//! Problems and questions on `deferred-shading`: what three lights cost, on a tiny picture that the table fills.

use super::panes::rect;
use super::{Algorithm, DeferredShading, Event, Params};
use crate::framebuffer::Framebuffer;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for DeferredShading {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let resolution = whole_point(random, [10, 7], [12, 9]).as_uvec2();
        let lights = [-1.5, 0.0, 1.5].map(|x| dvec3(x, 0.5, f64::from(random.whole(-2, 2)) / 2.0)).into();
        let (reach, eye) = (f64::from(random.whole(6, 10)) / 10.0, dvec3(0.0, 6.0, 1.0));
        Some(Params {
            algorithm: like.algorithm,
            lights,
            reach,
            eye,
            resolution,
            probe: ivec2(5, 4),
            outlines: false,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.eye.x = f64::from(random.whole(-10, 10)) / 10.0;
    }

    fn is_fair(&self) -> bool {
        self.covered() == self.geometry.g.surfaces.len() && self.geometry.fragments > self.covered()
    }

    fn statement(&self) -> String {
        let (params, volumes) = (self.params(), &self.scene.volumes);
        let spans = volumes.iter().map(|volume| format!("{} to {}", point(volume.min), point(volume.end)));
        format!(
            "Every pixel of a picture {} wide and {} high sees a surface, and {} fragments passed the depth test as it was \
             drawn. Its {} have rectangles with corners {}. Count the evaluations of a light, one light at a time, for {}.",
            params.resolution.x,
            params.resolution.y,
            self.geometry.fragments,
            count(volumes.len(), "light"),
            crate::trace::listed(spans),
            method(params.algorithm)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let region = rect(self.geometry.g.block);
        let mut canvas = Canvas::new("picture", "", Axes::Pixels, region);
        canvas.rasters.push(Raster::image(Framebuffer::new(self.params().resolution).into(), region));
        for (k, &volume) in self.scene.volumes.iter().enumerate() {
            let fill = if self.trace.events()[..taken].contains(&Event::Lamp(k)) { 0.25 } else { 0.0 };
            canvas.add(Mark::rect(rect(volume), Role::Series(k)).filled(fill));
            canvas.add(Mark::text(rect(volume).center(), format!("light {}", k + 1), Role::Series(k)));
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let algorithm = self.params().algorithm;
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Geometry => {
                ("How many fragments were drawn and later covered?".into(), self.geometry.fragments - self.covered())
            }
            Event::Lamp(k) => {
                let [before, after] = [k, k + 1].map(|lit| algorithm.pays(self.costs[lit]));
                (format!("There have been {before} evaluations. How many are there after light {}?", k + 1), after)
            }
            Event::Done => {
                let other = if algorithm == Algorithm::Forward { Algorithm::Volumes } else { Algorithm::Forward };
                (format!("How many evaluations would there be in all for {}?", method(other)), other.pays(self.cost()))
            }
            Event::Ambient | Event::Edges => return None,
        };
        Some(Question::new(ask, Answer::Number(answer as f64)))
    }

    fn working(&self) -> Vec<Working> {
        let rows = self.costs.iter().enumerate().skip(1);
        let rows = rows.map(|(k, cost)| [k, cost.forward, cost.deferred, cost.volumes].map(|n| n.to_string()).into());
        vec![Working::new(&["lights so far", "forward", "deferred", "light volumes"], 1, rows)]
    }
}

fn method(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Forward => "forward shading",
        Algorithm::Deferred => "deferred shading over the whole screen",
        Algorithm::Volumes => "deferred shading with light volumes",
    }
}
