//! Cohen–Sutherland: let four bits settle the easy cases, and cut the rest down to one.

use glam::DVec2;

use super::crossing::crossing;
use super::{Border, Clipped, Event, Outcode, Segment, Verdict};
use crate::geometry::Rect;
use crate::trace::Tracer;

/// The parts that are easy to get wrong.
#[derive(Clone, Copy)]
pub struct Rules {
    /// The borders that both ends are beyond.
    pub shared: fn(Outcode, Outcode) -> Outcode,
    pub crossing: fn(Segment, Border, Rect) -> DVec2,
    /// Whether an end that has moved gets a new outcode.
    pub recode: bool,
}

impl Rules {
    pub const RIGHT: Self = Self { shared: |a, b| a & b, crossing, recode: true };
}

/// Each end is clipped at most twice, unless a rule is wrong.
const MOST_CLIPS: usize = 4;

pub fn cohen_sutherland(
    line: Segment,
    window: Rect,
    order: [Border; 4],
    rules: Rules,
    tracer: &mut impl Tracer<Event>,
) -> Clipped {
    let mut ends = line;
    let mut codes = ends.map(|p| Outcode::of(p, window));
    tracer.step(Event::Encode { end: 0, code: codes[0] });
    tracer.step(Event::Encode { end: 1, code: codes[1] });

    let mut clips = 0;
    let segment = loop {
        if (rules.shared)(codes[0], codes[1]) != Outcode::INSIDE {
            tracer.step(Event::Test { verdict: Verdict::Reject });
            break None;
        }
        // Take an end that is outside, and a border that it is beyond.
        let end = usize::from(codes[0] == Outcode::INSIDE);
        let Some(border) = order.into_iter().find(|&border| codes[end].has(border)) else {
            tracer.step(Event::Test { verdict: Verdict::Accept });
            break Some(ends);
        };
        if clips == MOST_CLIPS {
            tracer.step(Event::Stuck);
            break None;
        }
        tracer.step(Event::Test { verdict: Verdict::Undecided });

        // Measured on the line as given, so that errors do not add up.
        ends[end] = (rules.crossing)(line, border, window);
        if rules.recode {
            codes[end] = Outcode::of(ends[end], window);
        }
        clips += 1;
        tracer.step(Event::Clip { end, border, to: ends[end], code: codes[end] });
    };
    tracer.step(Event::Done);
    Clipped { segment, clips }
}
