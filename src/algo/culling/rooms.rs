//! Potentially visible sets. One room can be seen from
//! somewhere in another only if a straight line passes
//! through every door on some way between them.

use glam::{DVec2, DVec3};

use super::Event;
use crate::trace::Tracer;

/// A way out of a convex room, on the floor plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Door {
    pub to: usize,
    /// The posts, as they lie for someone going out.
    pub left: DVec2,
    pub right: DVec2,
}

/// How a room is seen: through how many doors, and where a
/// line of sight crosses the first and the last of them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sight {
    pub doors: usize,
    pub ends: [DVec2; 2],
}

/// For each room, whether it can be seen from `home`.
pub fn visible_set(doors: &[Vec<Door>], home: usize, tracer: &mut impl Tracer<Event>) -> Vec<bool> {
    let mut sights = vec![None; doors.len()];
    sights[home] = Some(Sight::default());
    explore(doors, home, home, &mut Vec::new(), &mut sights);
    for (room, &sight) in sights.iter().enumerate() {
        tracer.step(Event::Room { room, sight });
    }
    sights.iter().map(Option::is_some).collect()
}

/// Goes on from `room` while a line still threads `path`.
fn explore(doors: &[Vec<Door>], home: usize, room: usize, path: &mut Vec<Door>, sights: &mut [Option<Sight>]) {
    for &door in &doors[room] {
        // A line never comes back to a convex room.
        if door.to == home || path.iter().any(|past| past.to == door.to) {
            continue;
        }
        path.push(door);
        if let Some(ends) = thread(path) {
            if sights[door.to].is_none_or(|known| known.doors > path.len()) {
                sights[door.to] = Some(Sight { doors: path.len(), ends });
            }
            explore(doors, home, door.to, path, sights);
        }
        path.pop();
    }
}

/// A line with every left post on its left and every right
/// post on its right. If there is one, it can be slid and
/// turned until it touches two posts: so try each pair.
fn thread(path: &[Door]) -> Option<[DVec2; 2]> {
    if let [door] = path {
        return Some([door.left.midpoint(door.right); 2]);
    }
    // The line ax + by + c = 0 is kept as (a, b, c).
    let side = |line: DVec3, p: DVec2| line.dot(p.extend(1.0));
    let posts = || path.iter().flat_map(|door| [door.left, door.right]);
    let mut sum = None;
    for p in posts() {
        for q in posts().filter(|&q| q != p) {
            let line = p.extend(1.0).cross(q.extend(1.0));
            let passes = |door: &Door| side(line, door.left) > -1e-9 && side(line, door.right) < 1e-9;
            if path.iter().all(passes) {
                // A sum of such lines is one too, with room to spare.
                sum = Some(line + sum.unwrap_or(DVec3::ZERO));
            }
        }
    }
    let line = sum?;
    Some([path[0], path[path.len() - 1]].map(|door| {
        let (left, right) = (side(line, door.left), side(line, door.right));
        door.left.lerp(door.right, left / (left - right).max(1e-9))
    }))
}
