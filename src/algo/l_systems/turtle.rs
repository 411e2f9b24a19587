//! The turtle, which reads a string as orders.

use glam::{DQuat, DVec3};

use super::{Event, Symbol};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Turtle {
    pub at: DVec3,
    /// In its own frame it faces +y, with its back to +z.
    pub frame: DQuat,
}

impl Turtle {
    pub fn heading(&self) -> DVec3 {
        self.frame * DVec3::Y
    }

    fn turn(&mut self, axis: DVec3, degrees: f64) {
        let turn = DQuat::from_axis_angle(axis, degrees.to_radians());
        self.frame = (self.frame * turn).normalize();
    }
}

/// What `]` makes of the turtle and the state that `[` saved.
pub type Restore = fn(Turtle, Turtle) -> Turtle;

pub fn restore(_: Turtle, saved: Turtle) -> Turtle {
    saved
}

/// A mistake: only the position comes back.
pub fn keep_heading(now: Turtle, saved: Turtle) -> Turtle {
    Turtle { at: saved.at, ..now }
}

/// The turtle before each symbol, and after the last.
pub fn walk(string: &[Symbol], angle: f64, restore: Restore, tracer: &mut impl Tracer<Event>) -> Vec<Turtle> {
    let (mut turtle, mut stack) = (Turtle::default(), Vec::new());
    let mut states = vec![turtle];
    for (index, symbol) in string.iter().enumerate() {
        let (length, angle) = (symbol.amount(1.0), symbol.amount(angle));
        match symbol.letter {
            'F' | 'G' | 'f' => turtle.at += length * turtle.heading(),
            '+' => turtle.turn(DVec3::Z, angle),
            '-' => turtle.turn(DVec3::Z, -angle),
            '^' => turtle.turn(DVec3::X, angle),
            '&' => turtle.turn(DVec3::X, -angle),
            '/' => turtle.turn(DVec3::Y, angle),
            '\\' => turtle.turn(DVec3::Y, -angle),
            '|' => turtle.turn(DVec3::Z, 180.0),
            '[' => stack.push(turtle),
            ']' => turtle = restore(turtle, stack.pop().unwrap_or(turtle)),
            _ => {}
        }
        states.push(turtle);
        tracer.step(Event::Obey { index, turtle, depth: stack.len() });
    }
    tracer.step(Event::Finish);
    states
}
