//! When each node and piece came about, so that any step can be drawn without replaying the trace.

use crate::algo::bsp::Event;
use crate::trace::subscript;

/// The step of something that never happens.
pub const NEVER: usize = usize::MAX;

/// A piece cut more often than this is named by its number.
const MAX_SUBSCRIPTS: usize = 4;

#[derive(Clone, Copy)]
pub struct Life {
    /// The piece that it was cut from, and which half of that it is.
    from: Option<(usize, usize)>,
    pub born: usize,
    pub cut: usize,
    pub painted: usize,
    /// The node that it ends up in.
    pub node: usize,
}

impl Life {
    const WALL: Self = Self { from: None, born: 0, cut: NEVER, painted: NEVER, node: 0 };
}

pub struct History {
    pub pieces: Vec<Life>,
    /// The step in which each node's splitter was chosen.
    pub chosen: Vec<usize>,
    /// The step in which each node was visited.
    pub visited: Vec<usize>,
    /// The step between building and painting.
    pub cleared: usize,
}

impl History {
    pub fn new(walls: usize) -> Self {
        Self { pieces: vec![Life::WALL; walls], chosen: Vec::new(), visited: Vec::new(), cleared: NEVER }
    }

    pub fn record(&mut self, step: usize, event: &Event) {
        match *event {
            Event::Choose { node, splitter, .. } => {
                self.pieces[splitter].node = node;
                self.chosen.push(step);
                self.visited.push(NEVER);
            }
            Event::Classify { node, piece, .. } => self.pieces[piece].node = node,
            Event::Split { piece, .. } => {
                self.pieces[piece].cut = step;
                self.pieces.extend([0, 1].map(|half| Life { from: Some((piece, half)), born: step, ..Life::WALL }));
            }
            Event::Clear => self.cleared = step,
            Event::Visit { node, .. } => self.visited[node] = step,
            Event::Paint { piece, .. } => self.pieces[piece].painted = step,
            Event::Full | Event::Done => {}
        }
    }

    /// Walls are A, B, …, Z, AA, AB, …; cutting A gives A₁ and A₂, and cutting A₂ gives A₂₁ and A₂₂.
    pub fn name(&self, piece: usize, wall: usize) -> String {
        let letters = crate::trace::letters(wall);
        let cuts = std::iter::successors(self.pieces[piece].from, |&(whole, _)| self.pieces[whole].from);
        let halves: Vec<String> = cuts.take(MAX_SUBSCRIPTS + 1).map(|(_, half)| subscript(half + 1)).collect();
        if halves.len() > MAX_SUBSCRIPTS {
            return format!("{letters}#{piece}");
        }
        halves.iter().rev().fold(letters, |name, half| name + half)
    }
}
