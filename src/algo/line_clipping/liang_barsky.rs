//! Liang–Barsky: the line is p0 + t·(p1 − p0), and each border trims the interval of t.

use super::crossing::crossing;
use super::ratio::Ratio;
use super::{Border, Clipped, Event, Segment};
use crate::geometry::Rect;
use crate::trace::Tracer;

/// Leaving `test_parallel` off is a mistake.
pub fn liang_barsky(
    line: Segment,
    window: Rect,
    order: [Border; 4],
    test_parallel: bool,
    tracer: &mut impl Tracer<Event>,
) -> Clipped {
    let (mut t0, mut t1) = (Ratio::ZERO, Ratio::ONE);
    // The borders that set t0 and t1.
    let mut cuts = [None, None];
    let (mut clips, mut rejected) = (0, false);
    tracer.step(Event::Begin);

    for border in order {
        // The line is inside this border wherever p·t ≤ q.
        let p = (line[1] - line[0])[border.axis()] * border.outward();
        let q = border.depth(line[0], window);

        if p == 0.0 {
            rejected = test_parallel && q < 0.0;
            tracer.step(Event::Parallel { border, q, rejected });
        } else {
            let t = Ratio::along(line, border.axis(), border.limit(window)); // q / p
            clips += 1;
            let (enters, leaves) = (p < 0.0 && t > t0, p > 0.0 && t < t1);
            if enters {
                (t0, cuts[0]) = (t, Some(border));
            } else if leaves {
                (t1, cuts[1]) = (t, Some(border));
            }
            rejected = t0 > t1;
            let interval = [t0.value(), t1.value()];
            tracer.step(Event::Meet { border, p, q, narrowed: enters || leaves, interval, rejected });
        }
        if rejected {
            break;
        }
    }

    // Only now is any point computed.
    let point = |end: usize| cuts[end].map_or(line[end], |border| crossing(line, border, window));
    let segment = (!rejected).then(|| [point(0), point(1)]);
    tracer.step(Event::Done);
    Clipped { segment, clips }
}
