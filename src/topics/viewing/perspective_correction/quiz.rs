//! Problems and questions on `perspective-correction`: a floor tile between two rows of pixel centres.

use super::{Event, Params, PerspectiveCorrection, Placing, picture};
use crate::algo::perspective::correct;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for PerspectiveCorrection {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let (ratio, rows) = (*random.pick(&[2, 4, 5]), *random.pick(&[4, 5]));
        let (short, bottom) = (random.whole(2, 16 / ratio), f64::from(random.whole(1, 2)) + 0.5);
        let [near, far] = [short * ratio, short].map(|width| f64::from(width) / 2.0);
        let top = bottom + f64::from(rows);
        let corners =
            [dvec2(8.5 - near, bottom), dvec2(8.5 + near, bottom), dvec2(8.5 + far, top), dvec2(8.5 - far, top)];
        let (probe, resolution) = (ivec2(8, top as i32), uvec2(17, 9));
        Some(Params { placing: Placing::Corners, corners, checks: 2, probe, resolution, ..Params::default() })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.tilt = random.whole(42, 62).into();
        params.distance = f64::from(random.whole(190, 230)) / 100.0;
        params.checks = random.whole(6, 10) as u32;
    }

    fn statement(&self) -> String {
        let [a, b, c, d] = self.params.corners;
        format!(
            "A textured square is seen with its near edge from {} to {}, where v = 0 and w = 1, and its far edge from {} \
             to {}, where v = 1. Find the far edge's w, then v at the pixel centres in column {}.",
            point(a),
            point(b),
            point(d),
            point(c),
            self.params.probe.x
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = picture::screen(self, "correct", "");
        canvas.rasters.push(Raster::framebuffer(self.log.at(taken), canvas.bounds).with_centers());
        canvas.handles.extend(self.params.corners_on_screen().map(|at| given("", at, Role::Input)));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let [near, _, far, _] = self.corners?;
        match self.trace.events()[step - 1] {
            Event::Projected => Some(Question::new(
                "The two edges are equally long in space. What is w at the far one?",
                Answer::Number(far.w),
            )),
            Event::Pixel(fragment) if f64::from(fragment.pixel.y) + 1.0 < far.at.y => {
                let center = fragment.pixel.as_dvec2() + 0.5;
                let (what, answer) = if step == 3 { ("1/w", fragment.over_w().z) } else { ("v", correct(&fragment).y) };
                let ask = format!(
                    "w is 1 at y = {} and {} at y = {}. What is {what} at {}?",
                    num(near.at.y),
                    num(far.w),
                    num(far.at.y),
                    point(center)
                );
                Some(Question::new(ask, Answer::Number(answer)).about([halo(center)]))
            }
            _ => None,
        }
    }

    fn working(&self) -> Vec<Working> {
        let rows = self.column.iter().map(|fragment| {
            let mixed = fragment.over_w();
            [f64::from(fragment.pixel.y) + 0.5, mixed.y, mixed.z, correct(fragment).y].map(tidy).into()
        });
        vec![Working::new(&["y", "v/w", "1/w", "v"], 1, rows)]
    }
}
