//! Problems and questions on `lines`.

use super::{Algorithm, Event, Lines, Params, TieRule};
use crate::topics::pixels::stroke::{compass, region, square};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Lines {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        // Where there is a division, its decimals must end.
        let divides = matches!(like.algorithm, Algorithm::Dda | Algorithm::Wu);
        let long = if divides { *random.pick(&[5, 8, 10]) } else { random.whole(7, 10) };
        let short = random.whole(2, long - 2);
        let delta = *random.pick(&[ivec2(long, short), ivec2(long, short), ivec2(long, -short), ivec2(short, long)]);
        let (p0, resolution) = (whole_point(random, [1, 1], [4, 8]).as_ivec2(), uvec2(15, 11));
        let p1 = p0 + delta;
        let fits = p1.min_element() >= 1 && (p1 + 1).cmplt(resolution.as_ivec2()).all();
        let Params { algorithm, tie, .. } = *like;
        (fits && 2 * short != long).then(|| Params { algorithm, tie, p0, p1, resolution, ..Params::default() })
    }

    fn statement(&self) -> String {
        let Params { algorithm, p0, p1, tie, .. } = self.params;
        let [long, short] = if self.octant.along.x == 0 { ["|Δy|", "|Δx|"] } else { ["|Δx|", "|Δy|"] };
        let method = match algorithm {
            Algorithm::Dda => "the DDA algorithm".to_owned(),
            Algorithm::Bresenham => format!("Bresenham's algorithm, in which d starts at 2·{short} − {long}"),
            Algorithm::Midpoint => format!("the midpoint algorithm, in which d starts at {short} − {long}/2"),
            Algorithm::Wu => "Wu's algorithm".to_owned(),
        };
        let tie = match tie {
            _ if algorithm == Algorithm::Wu => "",
            TieRule::Higher => " On a tie, take the pixel with the greater coordinate.",
            TieRule::Lower => " On a tie, take the pixel with the smaller coordinate.",
            TieRule::Diagonal => " On a tie, step diagonally.",
            TieRule::Straight => " On a tie, step straight on.",
        };
        format!("Draw the line from {} to {} by {method}.{tie}", point(p0), point(p1))
    }

    fn board(&self, taken: usize) -> Canvas {
        let region = region(&self.log);
        let mut canvas = Canvas::new("pixels", "", Axes::Pixels, region);
        canvas.rasters.push(Raster::framebuffer(self.log.at(taken), region).with_centers());
        let ends = [("p0", self.params.p0), ("p1", self.params.p1)];
        canvas.handles.extend(ends.map(|(name, end)| given(name, end.as_dvec2(), Role::Input)));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (events, line) = (self.trace.events(), self.octant);
        let outline = |pixel| Mark::rect(square(pixel), Role::Current).width(3.0);
        let click = |ask: String, pixel| Question::new(ask, Answer::Pixel(pixel, square(pixel)));
        // The last pixel is the end of the line, which is no question.
        if step + 1 >= events.len() {
            return None;
        }
        Some(match (events[step.saturating_sub(2)], events[step - 1]) {
            (Event::Start { .. }, Event::Decide { d, .. }) => {
                Question::new("What is d for the first decision?", Answer::Number(d))
            }
            (Event::Decide { d: was, pixel: from, diagonal }, Event::Decide { d, pixel, .. }) => {
                let way = compass(if diagonal { line.along + line.across } else { line.along }).0;
                let last = format!("The last decision tested d = {} and went {way}, to {}.", num(was), point(from));
                let question = match step % 2 {
                    0 => Question::new(format!("{last} What is d now?"), Answer::Number(d)),
                    _ => click(format!("{last} Which pixel is next?"), pixel),
                };
                question.about([outline(from)])
            }
            (_, Event::Round { exact, .. }) if step.is_multiple_of(2) => {
                let ask = format!("Where is the point (x, y) after {}, before it is rounded?", count(step - 1, "step"));
                Question::new(ask, Answer::Point(exact))
            }
            (Event::Round { exact, pixel: from }, Event::Round { pixel, .. }) => {
                click(format!("The last point was {}. Which pixel is next?", point(exact)), pixel)
                    .about([outline(from)])
            }
            (_, Event::Share { pixels, fraction, .. }) => {
                let (pixel, share) = [(pixels[0], 1.0 - fraction), (pixels[1], fraction)][step % 2];
                let ask = format!("What share of the ink, from 0 to 1, does pixel {} get?", point(pixel));
                Question::new(ask, Answer::Number(share)).about([outline(pixel)])
            }
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let line = self.octant;
        let row = |(number, event): (usize, &Event)| {
            let cells = match *event {
                Event::Decide { pixel, d, diagonal } => {
                    let way = compass(if diagonal { line.along + line.across } else { line.along }).0;
                    vec![num(d), way.to_owned(), point(pixel)]
                }
                Event::Round { pixel, exact } => vec![num(exact.x), num(exact.y), point(pixel)],
                Event::Share { pixels, fraction, .. } => {
                    vec![point(pixels[0]), num(1.0 - fraction), point(pixels[1]), num(fraction)]
                }
                Event::Start { .. } | Event::Done => return None,
            };
            Some([vec![number.to_string()], cells].concat())
        };
        let heading: &[&str] = match self.params.algorithm {
            Algorithm::Dda => &["move", "x", "y", "pixel"],
            Algorithm::Wu => &["move", "first pixel", "its share", "second pixel", "its share"],
            _ => &["move", "d that is tested", "direction", "pixel"],
        };
        vec![Working::new(heading, 1, self.trace.events().iter().enumerate().filter_map(row))]
    }
}
