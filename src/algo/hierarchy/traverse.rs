//! Depth-first traversal with a matrix stack. The top of
//! the stack maps the current part's frame to the world.

use glam::DMat3;

use super::{Action, Event, Part};
use crate::algo::transforms_2d::Transform::{Rotate, Translate};
use crate::trace::Tracer;

/// The frame in which each part is drawn.
pub fn traverse(parts: &[Part], rules: Rules, tracer: &mut impl Tracer<Event>) -> Vec<DMat3> {
    let mut walk =
        Walk { parts, rules, top: DMat3::IDENTITY, saved: Vec::new(), frames: vec![DMat3::IDENTITY; parts.len()] };
    for root in children(parts, None) {
        walk.visit(root, tracer);
    }
    tracer.step(Event::Done { depth: walk.saved.len() + 1 });
    walk.frames
}

struct Walk<'a> {
    parts: &'a [Part],
    rules: Rules,
    /// The stack: its top, and all that lies under that.
    top: DMat3,
    saved: Vec<DMat3>,
    frames: Vec<DMat3>,
}

impl Walk<'_> {
    fn visit(&mut self, part: usize, tracer: &mut impl Tracer<Event>) {
        // Keep the parent's frame for its other children.
        self.saved.push(self.top);
        tracer.step(self.event(Action::Push, part));

        // Go to the joint, and turn there.
        let Part { offset, angle, .. } = self.parts[part];
        let (go, turn) = (Translate(offset).matrix(), Rotate(angle).matrix());
        self.top = (self.rules.combine)(self.top, go, turn);
        tracer.step(self.event(Action::Transform, part));

        self.frames[part] = self.top;
        tracer.step(self.event(Action::Draw, part));

        for child in children(self.parts, Some(part)) {
            self.visit(child, tracer);
        }

        // Back to the parent's frame, with no inverse needed.
        if let Some(parent) = self.saved.pop_if(|_| self.rules.pops) {
            self.top = parent;
        }
        tracer.step(self.event(Action::Pop, part));
    }

    fn event(&self, action: Action, part: usize) -> Event {
        Event::Visit { action, part, top: self.top, depth: self.saved.len() + 1 }
    }
}

fn children(parts: &[Part], parent: Option<usize>) -> impl Iterator<Item = usize> {
    (0..parts.len()).filter(move |&i| parts[i].parent == parent)
}

#[derive(Clone, Copy)]
pub struct Rules {
    combine: fn(DMat3, DMat3, DMat3) -> DMat3,
    pops: bool,
}

impl Rules {
    /// On the right, a transform acts in the parent's frame.
    pub const RIGHT: Self = Self { combine: |top, go, turn| top * go * turn, pops: true };

    // The classic mistakes.
    pub const NO_POP: Self = Self { pops: false, ..Self::RIGHT };
    pub const TURN_FIRST: Self = Self { combine: |top, go, turn| top * turn * go, ..Self::RIGHT };
    pub const ON_THE_LEFT: Self = Self { combine: |top, go, turn| go * turn * top, ..Self::RIGHT };
}
