//! Problems and questions on `circles`.

use super::{Algorithm, Circles, Event, Params, Region, decision};
use crate::topics::pixels::stroke::{compass, region, square};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Circles {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let radii = match like.algorithm {
            Algorithm::Circle => IVec2::splat(random.whole(6, 13)),
            // Even radii keep d whole.
            Algorithm::Ellipse => 2 * ivec2(random.whole(2, 5), random.whole(2, 4)),
        };
        let framed = Params::framed(like.algorithm, radii);
        let shift = whole_point(random, [0, 0], [3, 3]).as_ivec2();
        let is_round = like.algorithm == Algorithm::Ellipse && radii.x == radii.y;
        (!is_round).then(|| Params { center: framed.center + shift, resolution: framed.resolution + 3, ..framed })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.radius_x -= random.whole(0, 4);
        params.center = params.resolution.as_ivec2() / 2 + whole_point(random, [-1, -3], [1, 3]).as_ivec2();
    }

    /// An ellipse needs both regions, and must change between them by its slope, as the statement says.
    fn is_fair(&self) -> bool {
        let radii = self.params.radii();
        let turns = |event: &Event| matches!(*event, Event::Turn { last, .. } if last.y >= 2 && radii.x.pow(2) * last.y <= radii.y.pow(2) * last.x);
        self.params.algorithm == Algorithm::Circle || self.trace.events().iter().any(turns)
    }

    fn statement(&self) -> String {
        let (center, [a, b]) = (point(self.params.center), self.params.radii().to_array());
        match self.params.algorithm {
            Algorithm::Circle => format!(
                "Draw one octant of the circle of radius {a} about {center} by the midpoint algorithm. Measure x and y \
                 from the centre, start at (0, {a}) with d = 1 − r, and go on while x < y."
            ),
            Algorithm::Ellipse => format!(
                "Draw one quadrant of the ellipse with a = {a} and b = {b} about {center} by the midpoint algorithm. \
                 Measure x and y from the centre, and start at (0, {b}). d is b²x² + a²y² − a²b² at the next midpoint, \
                 and region 1 lasts while a²y > b²x."
            ),
        }
    }

    fn board(&self, taken: usize) -> Canvas {
        let (center, region) = (self.params.center, region(&self.log));
        let quadrant = square(center - 1).union(square(center + self.params.radii() + 1));
        let mut canvas = Canvas::new("pixels", "", Axes::Pixels, quadrant);
        canvas.rasters.push(Raster::framebuffer(self.log.at(taken), region).with_centers());
        canvas.handles.push(given("centre", center.as_dvec2(), Role::Input));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (events, center) = (self.trace.events(), self.params.center);
        let outline = |at| [Mark::rect(square(center + at), Role::Current).width(3.0)];
        match events[step - 1] {
            Event::Start { d, .. } => Some(Question::new("What is d for the first decision?", Answer::Number(d))),
            Event::Turn { last, d } => {
                let ask = format!("Region 1 ends at (x, y) = {}. What is d for the next decision?", point(last));
                Some(Question::new(ask, Answer::Number(d)).about(outline(last)))
            }
            now @ Event::Decide { at, d, region, .. } => {
                let (from, before) = (at - decision(now, center)?.way(), events[step - 2]);
                // A step across the diagonal lands on a pixel that a mirror has drawn.
                let is_drawn = self.params.algorithm == Algorithm::Circle && at.x > at.y;
                let question = match (before, decision(before, center)) {
                    (Event::Decide { d: was, .. }, Some(last)) if step % 2 == 1 || is_drawn => {
                        let (was, way) = (num(was), compass(last.way()).0);
                        let last =
                            format!("The last decision tested d = {was} and went {way}, to (x, y) = {}.", point(from));
                        Question::new(format!("{last} What is d now?"), Answer::Number(d))
                    }
                    _ => {
                        let place = if region == Region::Steep { " in region 2" } else { "" };
                        let ask = format!(
                            "At (x, y) = {}{place}, which is pixel {}, d = {}. Which pixel is next?",
                            point(from),
                            point(center + from),
                            num(d)
                        );
                        Question::new(ask, Answer::Pixel(center + at, square(center + at)))
                    }
                };
                Some(question.about(outline(from)))
            }
            _ => None,
        }
    }

    fn working(&self) -> Vec<Working> {
        let center = self.params.center;
        let cells = |&event: &Event| {
            let (Event::Decide { at, d, .. }, Some(choice)) = (event, decision(event, center)) else { return None };
            Some([num(d), compass(choice.way()).0.to_owned(), point(at), point(choice.pixel)])
        };
        let moves = self.trace.events().iter().filter_map(cells).zip(1..);
        let rows = moves.map(|(cells, number)| [num(number)].into_iter().chain(cells).collect());
        vec![Working::new(&["move", "d that is tested", "direction", "(x, y)", "pixel"], 1, rows)]
    }
}
