//! Culling: throwing away what cannot be seen, before it
//! costs anything. Each test may keep too much, but must
//! never drop what shows. The cheapest go first.

pub mod faces;
pub mod frustum;
pub mod occlusion;
pub mod rooms;
#[cfg(test)]
mod tests;

use glam::DVec3;

use crate::trace::Tracer;
use faces::Face;
use frustum::{Plane, Sphere};
use occlusion::{Bounds, Screen};
use rooms::Door;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Start,
    Room { room: usize, sight: Option<rooms::Sight> },
    LookUp { piece: usize, kept: bool },
    Sphere { piece: usize, plane: usize, d: f64, kept: bool },
    Query { piece: usize, passed: Option<usize> },
    Face { piece: usize, face: usize, facing: f64 },
    Draw { piece: usize, faces: usize },
    Done,
}

/// One object, with the simple shapes that stand in for it.
pub struct Piece<'a> {
    pub sphere: Sphere,
    pub bounds: Bounds,
    /// The rooms that it reaches into. One that is taller
    /// than the walls belongs to them all.
    pub rooms: Vec<usize>,
    /// For a sphere of radius 1 at the origin.
    pub faces: &'a [Face],
}

/// The tests to make, each with what it needs.
pub struct Tests<'a> {
    /// The doors out of each room, and the eye's room.
    pub rooms: Option<(&'a [Vec<Door>], usize)>,
    pub frustum: Option<[Plane; 6]>,
    pub sphere_test: fn(f64, f64) -> bool,
    pub occlusion: bool,
    pub facing: Option<&'a dyn Fn(Face) -> f64>,
}

pub fn frame(pieces: &[Piece], eye: DVec3, tests: &Tests, screen: &mut impl Screen, tracer: &mut impl Tracer<Event>) {
    let mut left: Vec<usize> = (0..pieces.len()).collect();
    tracer.step(Event::Start);

    if let Some((doors, home)) = tests.rooms {
        // A game looks this up in a table made beforehand.
        let set = rooms::visible_set(doors, home, tracer);
        left.retain(|&piece| {
            let kept = pieces[piece].rooms.iter().any(|&room| set[room]);
            tracer.step(Event::LookUp { piece, kept });
            kept
        });
    }

    if let Some(planes) = &tests.frustum {
        left.retain(|&piece| {
            let Sphere { center, radius } = pieces[piece].sphere;
            let (plane, d) = frustum::worst_plane(planes, center);
            let kept = (tests.sphere_test)(d, radius);
            tracer.step(Event::Sphere { piece, plane, d, kept });
            kept
        });
    }

    // Only what is drawn already can hide anything.
    let distance = |piece: usize| pieces[piece].sphere.center.distance(eye);
    left.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));

    for piece in left {
        if tests.occlusion && occlusion::is_hidden(piece, pieces[piece].bounds, screen, tracer) {
            continue;
        }
        let kept = match tests.facing {
            Some(facing) => faces::front(piece, &pieces[piece], facing, tracer),
            None => (0..pieces[piece].faces.len()).collect(),
        };
        screen.draw(piece, &kept);
        tracer.step(Event::Draw { piece, faces: kept.len() });
    }
    tracer.step(Event::Done);
}
