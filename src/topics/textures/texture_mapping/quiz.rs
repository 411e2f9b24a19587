//! Problems and questions on `texture-mapping`: one look-up in 4 × 4 texels, near or beyond an edge.

use std::sync::Arc;

use super::images::Painted;
use super::words::index;
use super::{Algorithm, Params, TextureMapping};
use crate::algo::mapping::Event;
use crate::params::Image;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for TextureMapping {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let whole = dvec2((*random.pick(&[-2, -1, 3, 4, 5])).into(), random.whole(0, 3).into());
        let tenths = DVec2::from([(); 2].map(|()| f64::from(*random.pick(&[1, 2, 3, 4, 6, 7, 8, 9]))));
        Some(Params {
            texture: Image::BuiltIn(Painted::Swatches),
            // With all four corners there, every pixel of the model makes this look-up.
            corners: [(10.0 * whole + tenths + 5.0) / 40.0; 4],
            algorithm: like.algorithm,
            wrap: like.wrap,
            light_map: 4,
            probe: ivec2(8, 8),
            resolution: uvec2(16, 16),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.eye.x += f64::from(random.whole(-6, 6)) / 10.0;
        params.eye.y += f64::from(random.whole(-3, 3)) / 10.0;
    }

    fn statement(&self) -> String {
        let params = &self.stage.params;
        format!(
            "A texture of 4 × 4 texels, numbered from 0, is read at (u, v) = {} with the {} filter, and wrapping set to \
             {}. Find (x, y), in texels whose centres are at whole numbers; then each texel that is read, and its weight.",
            point(params.corners[0]),
            params.algorithm.to_string().to_lowercase(),
            params.wrap.to_string().to_lowercase()
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let region = Rect::sized(DVec2::splat(-0.5), self.image().size().as_dvec2());
        let mut canvas = Canvas::new("texture", "", Axes::Paper, region.union(Rect::new(-2.5, -1.0, 6.5, 4.5)));
        canvas.rasters.push(Raster::image(Arc::new(self.image().clone()), region).without_grid());
        for (_, tap) in self.taps().filter(|(when, _)| *when <= taken) {
            canvas.add(Mark::rect(Rect::centered(tap.wanted.as_dvec2(), DVec2::ONE), Role::Ink));
        }
        canvas.marks.extend(self.at().filter(|_| taken >= 2).into_iter().flat_map(|at| found("", at)));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (at, is_nearest) = (self.at()?, self.stage.params.algorithm == Algorithm::Nearest);
        let rounded = |value: f64| crate::geometry::snap(value, 0.01);
        Some(match self.trace.events()[step - 1] {
            Event::Scaled(_) => Question::new(
                format!("What is (x, y) for (u, v) = {}?", point(self.spot?.uv)),
                Answer::Point(at.map(rounded)),
            ),
            Event::Fetched(tap) if is_nearest => Question::new(
                format!("(x, y) is {}. Which texel is read, after wrapping?", point(at)),
                Answer::Point(tap.texel.as_dvec2()),
            ),
            Event::Fetched(tap) if step.is_multiple_of(2) && tap.wanted != tap.texel.as_i64vec2() => Question::new(
                format!("Which texel of the image stands in for {}?", index(tap.wanted)),
                Answer::Point(tap.texel.as_dvec2()),
            ),
            Event::Fetched(tap) => Question::new(
                format!("(x, y) is {}. What is the weight of texel {}?", point(at), index(tap.wanted)),
                Answer::Number(rounded(tap.weight)),
            ),
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let scaled = self.spot.zip(self.at()).map(|(spot, at)| vec![point(spot.uv), point(at)]);
        let taps = self.taps().map(|(_, tap)| vec![index(tap.wanted), point(tap.texel), num(tap.weight)]);
        vec![Working::new(&["(u, v)", "(x, y)"], 1, scaled), Working::new(&["texel", "wrapped", "weight"], 0, taps)]
    }
}
