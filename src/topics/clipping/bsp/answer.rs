//! A student's answer is the pieces of wall, from back to front.

use std::collections::HashMap;

use super::Bsp;
use crate::algo::bsp::Event;
use crate::topics::{Expected, Walls};

pub fn of(run: &Bsp) -> Expected {
    let painted = |(event, step): (&Event, usize)| match *event {
        Event::Paint { piece, .. } => Some((piece, step)),
        _ => None,
    };
    let steps: HashMap<usize, usize> = run.trace.events().iter().zip(1..).filter_map(painted).collect();
    let piece = |piece: &usize| (run.tree.pieces[*piece].ends, steps.get(piece).copied().unwrap_or(run.trace.len()));
    Expected::Walls(Walls {
        pane: "map",
        walls: run.params.walls.clone(),
        eye: run.params.eye,
        pieces: run.order.iter().map(piece).collect(),
        if_reversed: "sides-swapped",
        if_uncut: "no-splitting",
    })
}
