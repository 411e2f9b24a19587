//! The painter's algorithm, with the tests of Newell, Newell and Sancha.

use super::{Event, Piece};
use crate::trace::Tracer;

/// So many swaps and cuts are made, and then no more, so that it ends.
const PATIENCE: usize = 400;

/// Ways to show that P hides nothing of Q, the cheapest first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    Extents,
    Behind,
    Before,
    Outlines,
}

impl Test {
    pub const ALL: [Self; 4] = [Self::Extents, Self::Behind, Self::Before, Self::Outlines];

    fn clears(self, p: &Piece, q: &Piece) -> bool {
        match self {
            Self::Extents => p.extent().intersection(q.extent()).area() == 0.0,
            Self::Behind => p.is_behind(q),
            Self::Before => q.is_before(p),
            Self::Outlines => p.is_beside(q),
        }
    }
}

/// The order in which to paint, and whether it is sure to be right.
/// Halves of pieces that are cut are added to `pieces`.
pub fn painter(
    pieces: &mut Vec<Piece>,
    overlap_in_depth: impl Fn(&Piece, &Piece) -> bool,
    may_split: bool,
    tracer: &mut impl Tracer<Event>,
) -> (Vec<usize>, bool) {
    let mut list: Vec<usize> = (0..pieces.len()).collect();
    list.sort_by(|&a, &b| pieces[b].depths().1.total_cmp(&pieces[a].depths().1));
    tracer.step(Event::Sort { list: list.clone() });

    let (mut painted, mut moved) = (Vec::new(), Vec::new());
    let (mut is_sure, mut changes) = (true, 0);
    'next: while let Some(&p) = list.first() {
        for place in 1..list.len() {
            let q = list[place];
            if !overlap_in_depth(&pieces[p], &pieces[q]) {
                continue;
            }
            let clears = |test: &Test| test.clears(&pieces[p], &pieces[q]);
            if let Some(passed) = Test::ALL.into_iter().find(clears) {
                tracer.step(Event::Compare { p, q, passed });
                continue;
            }
            // To come back to a piece that was moved is to go round a cycle.
            let is_cycle = moved.contains(&q);
            if changes == PATIENCE || (is_cycle && !may_split) {
                is_sure = false;
                tracer.step(Event::Stuck { p, q });
                break;
            }
            changes += 1;
            let split = |(at, by): (usize, usize)| Some((at, by, pieces[list[at]].split(&pieces[by])?));
            if is_cycle && let Some((at, by, parts)) = [(0, q), (place, p)].into_iter().find_map(split) {
                let halves = [pieces.len(), pieces.len() + 1];
                tracer.step(Event::Split { cut: list[at], by, halves });
                pieces.extend(parts);
                list.splice(at..=at, halves);
                moved.clear();
            } else {
                tracer.step(Event::Swap { p, q });
                list[..=place].rotate_right(1);
                moved.extend([p, q]);
            }
            continue 'next;
        }
        tracer.step(Event::Paint { piece: p });
        painted.push(list.remove(0));
        moved.clear();
    }
    tracer.step(Event::Done);
    (painted, is_sure)
}
