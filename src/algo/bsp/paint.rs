//! Two ways to paint the view. Neither compares a depth.

use std::ops::ControlFlow;

use super::traverse::traverse;
use super::{Camera, Event, First, Tree};
use crate::trace::Tracer;

#[derive(Clone, Debug)]
pub struct Screen {
    /// The piece that was painted last in each column.
    pub shown: Vec<Option<usize>>,
    /// The pieces that were drawn, in turn.
    pub drawn: Vec<usize>,
}

/// The painter's algorithm: with the far side first,
/// each piece simply covers whatever is there.
pub fn paint_over(tree: &Tree, camera: &Camera, start: First, tracer: &mut impl Tracer<Event>) -> Screen {
    let (mut shown, mut drawn) = (vec![None; camera.size.x as usize], Vec::new());
    tracer.step(Event::Clear);

    let _ = traverse(tree, camera.eye, start, tracer, |node, piece, tracer| {
        let (mut columns, mut taken) = (0, 0);
        for x in camera.columns(tree, piece) {
            columns += 1;
            if shown[x as usize].replace(piece).is_some() {
                taken += 1;
            }
        }
        drawn.push(piece);
        tracer.step(Event::Paint { node, piece, columns, taken });
        ControlFlow::Continue(())
    });
    tracer.step(Event::Done);
    Screen { shown, drawn }
}

/// With the near side first, the first piece to reach
/// a column closes it. No pixel is painted twice.
pub fn paint_open_columns(tree: &Tree, camera: &Camera, start: First, tracer: &mut impl Tracer<Event>) -> Screen {
    let (mut shown, mut drawn) = (vec![None; camera.size.x as usize], Vec::new());
    let mut open = camera.size.x;
    tracer.step(Event::Clear);

    let _ = traverse(tree, camera.eye, start, tracer, |node, piece, tracer| {
        let (mut columns, mut taken) = (0, 0);
        for x in camera.columns(tree, piece) {
            columns += 1;
            if shown[x as usize].is_some() {
                taken += 1;
            } else {
                shown[x as usize] = Some(piece);
                open -= 1;
            }
        }
        drawn.push(piece);
        tracer.step(Event::Paint { node, piece, columns, taken });
        if open == 0 {
            tracer.step(Event::Full);
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    });
    tracer.step(Event::Done);
    Screen { shown, drawn }
}
