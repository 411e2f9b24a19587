//! Problems and questions on `antialiasing`.

use super::{Antialiasing, Event, Filter, Params, Pattern, Sample};
use crate::geometry::signed_area;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Antialiasing {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let triangle = [(); 3].map(|()| whole_point(random, [0, 0], [6, 5]));
        let probe = triangle[0].lerp(triangle[1], random.number(0.2, 0.8)).floor().as_ivec2().min(ivec2(5, 4));
        (signed_area(&triangle) >= 6.0).then(|| Params {
            algorithm: like.algorithm,
            filter: like.filter,
            pattern: if like.pattern == Pattern::Grid || like.filter == Filter::Tent {
                Pattern::Grid
            } else {
                Pattern::RotatedGrid
            },
            samples_per_side: 2,
            triangle,
            probe,
            resolution: uvec2(6, 5),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        let (shift, region) = (whole_point(random, [-3, -3], [3, 3]) / 4.0, params.region());
        for vertex in &mut params.triangle {
            *vertex = (*vertex + shift + whole_point(random, [-1, -1], [1, 1]) / 4.0).clamp(region.min, region.max);
        }
        if random.whole(0, 1) == 1 {
            params.triangle = params.triangle.map(|vertex| vertex.with_x(region.max.x - vertex.x));
        }
    }

    /// The edge AB alone decides each sample, with no tie, and it parts them.
    fn is_fair(&self) -> bool {
        let is_box = self.params.filter == Filter::Box;
        let decides = |p: DVec2| {
            let [ab, bc, ca] = [0, 1, 2].map(|i| self.shape.edge_function(i, p));
            // A step's sentence gives the least edge function, which must be E where E is asked for.
            ab != 0.0 && bc.min(ca) > if is_box { ab.max(0.0) } else { 0.0 }
        };
        let enough = if is_box { 1..4 } else { 3..7 };
        enough.contains(&self.inside()) && self.samples.iter().all(|sample| decides(sample.at))
    }

    fn statement(&self) -> String {
        let ([a, b, c], pixel) = (self.params.triangle.map(point), point(self.params.probe));
        let filter = match self.params.filter {
            Filter::Box => format!("a box filter and samples at {}", self.listed(|sample| Some(point(sample.at)))),
            Filter::Tent => format!(
                "a tent filter. Its 16 samples have offsets dx and dy of ±0.25 and ±0.75 from the centre {}, and \
                 weights (1 − |dx|)(1 − |dy|)",
                point(self.params.center())
            ),
        };
        format!(
            "A white triangle A {a}, B {b}, C {c} lies on black. Find the light of pixel {pixel} by {}, with {filter}. \
             Only the edge AB matters: a sample (x, y) is inside if E = (Bx − Ax)(y − Ay) − (By − Ay)(x − Ax) is positive.",
            self.params.algorithm.to_string().to_lowercase(),
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let (params, region) = (&self.params, self.params.region());
        let mut canvas = Canvas::new("pixels", "", Axes::Pixels, region.grown(0.4));
        canvas.rasters.push(Raster::framebuffer(self.log.at(taken), region));
        canvas.add(Mark::polygon(params.triangle, Role::Input));
        canvas.add(Mark::rect(params.square(), Role::Ink));
        for (when, sample) in (2..).zip(&self.samples) {
            let (glyph, role) = match sample.inside {
                _ if when > taken => (Glyph::Cross, Role::Ink),
                true => (Glyph::Disc, Role::Done),
                false => (Glyph::Ring, Role::Guide),
            };
            canvas.add(Mark::glyph(sample.at, glyph, role).size(3.5));
        }
        let names = ["A", "B", "C"].into_iter().zip(params.triangle);
        canvas.handles.extend(names.map(|(name, vertex)| given(name, vertex, Role::Input)));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let number = |ask: String, answer| Question::new(ask, Answer::Number(answer));
        match (self.trace.events()[step - 1], self.params.filter) {
            (Event::Take { sample: Sample { at, .. }, .. }, Filter::Box) => {
                let ask = format!("What is E at the sample {}?", point(at));
                Some(number(ask, self.shape.edge_function(0, at)).about([halo(at)]))
            }
            (Event::Take { sample: Sample { at, weight, inside: true, .. }, .. }, Filter::Tent) => Some(
                number(format!("The sample {} is inside. What is its weight?", point(at)), weight).about([halo(at)]),
            ),
            (Event::Resolve { sum, divisor }, filter) => {
                let known = match filter {
                    Filter::Box => {
                        format!("The values of E are {}", self.listed(|s| Some(num(self.shape.edge_function(0, s.at)))))
                    }
                    Filter::Tent => format!(
                        "The samples inside weigh {}, and all sixteen weigh {}",
                        self.listed(|s| s.inside.then(|| sixteenths(s.weight))),
                        num(divisor)
                    ),
                };
                Some(number(format!("{known}. What is the pixel's light, from 0 to 1?"), sum / divisor))
            }
            _ => None,
        }
    }

    fn working(&self) -> Vec<Working> {
        let rows = self.samples.iter().map(|sample| {
            let inside = if sample.inside { "yes" } else { "no" };
            let weight = if self.params.filter == Filter::Box { num(sample.weight) } else { sixteenths(sample.weight) };
            vec![point(sample.at), num(self.shape.edge_function(0, sample.at)), inside.to_owned(), weight]
        });
        let totals = [
            vec!["light, from 0 to 1".to_owned(), num(self.probed.coverage)],
            vec!["shader runs, for its own samples".to_owned(), self.probed.shader_runs.to_string()],
        ];
        vec![
            Working::new(&["sample", "E", "inside?", "weight"], 1, rows),
            Working::new(&["the pixel's", "value"], 1, totals),
        ]
    }
}

impl Antialiasing {
    fn listed(&self, item: impl Fn(&Sample) -> Option<String>) -> String {
        self.samples.iter().filter_map(item).collect::<Vec<_>>().join(", ")
    }
}

fn sixteenths(weight: f64) -> String {
    format!("{}/16", num(16.0 * weight))
}
