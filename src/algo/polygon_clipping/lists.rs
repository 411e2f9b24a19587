//! Weiler–Atherton's two circular lists, linked at the contacts.
//!
//! Cut at every contact, each stretch of one outline is wholly
//! inside the other, outside it, or along it. Entries and exits
//! follow from that, even where the outlines only touch.

use glam::I64Vec2;

use super::contacts::Contact;
use super::lattice::{cross, dot};
use super::{Event, Outline, Vertex};
use crate::trace::Tracer;

pub const SUBJECT: usize = 0;
pub const CLIP: usize = 1;

/// Where a stretch of one outline lies, as seen by the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Inside,
    Outside,
    /// Along it, with both insides on the same side.
    SameWay,
    /// Along it, back to back.
    OppositeWay,
}

/// What the subject does at a contact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Entry,
    Exit,
    /// An exit from one piece of the result, and an entry to another.
    Both,
    Touch,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub vertex: Vertex,
    /// The edge of its own outline that it starts or lies on.
    pub edge: usize,
    /// The same contact in the other list.
    pub twin: Option<usize>,
    /// Where the stretch from here to the next node lies.
    pub ahead: Side,
}

#[derive(Clone, Debug, Default)]
pub struct Lists {
    pub nodes: [Vec<Node>; 2],
}

impl Lists {
    pub fn link(outlines: [&Outline; 2], contacts: &[Contact]) -> Self {
        let [(mut subject, in_subject), (mut clip, in_clip)] =
            [SUBJECT, CLIP].map(|list| cut(list, outlines, contacts));
        for (s, c) in in_subject.into_iter().zip(in_clip) {
            (subject[s].twin, clip[c].twin) = (Some(c), Some(s));
        }
        Self { nodes: [subject, clip] }
    }

    /// Marks each contact, and returns the entries.
    pub fn entries(&self, tracer: &mut impl Tracer<Event>) -> Vec<usize> {
        let mut entries = Vec::new();
        for node in 0..self.nodes[SUBJECT].len() {
            let Some(kind) = self.kind(node) else { continue };
            if matches!(kind, Kind::Entry | Kind::Both) {
                entries.push(node);
            }
            tracer.step(Event::Mark { node, kind });
        }
        entries
    }

    /// The result's border passes from the clip polygon to the
    /// subject at an entry, and back at an exit.
    pub fn kind(&self, node: usize) -> Option<Kind> {
        let twin = self.nodes[SUBJECT][node].twin?;
        let entry = self.keeps(CLIP, self.before(CLIP, twin)) && self.keeps(SUBJECT, node);
        let exit = self.keeps(SUBJECT, self.before(SUBJECT, node)) && self.keeps(CLIP, twin);
        Some(match (entry, exit) {
            (true, false) => Kind::Entry,
            (false, true) => Kind::Exit,
            (true, true) => Kind::Both,
            (false, false) => Kind::Touch,
        })
    }

    /// Whether the stretch ahead of a node borders the result.
    /// One that is in both lists is taken from the subject's.
    pub fn keeps(&self, list: usize, node: usize) -> bool {
        matches!((self.nodes[list][node].ahead, list), (Side::Inside, _) | (Side::SameWay, SUBJECT))
    }

    pub fn after(&self, list: usize, node: usize) -> usize {
        (node + 1) % self.nodes[list].len()
    }

    pub fn before(&self, list: usize, node: usize) -> usize {
        node.checked_sub(1).unwrap_or(self.nodes[list].len() - 1)
    }
}

/// One outline's list, and the place of each contact in it.
fn cut(list: usize, outlines: [&Outline; 2], contacts: &[Contact]) -> (Vec<Node>, Vec<usize>) {
    let (own, other) = (outlines[list], outlines[1 - list]);
    let mut sorted: Vec<_> = contacts.iter().enumerate().collect();
    sorted.sort_by(|(_, a), (_, b)| a.edge[list].cmp(&b.edge[list]).then_with(|| a.along[list].compare(b.along[list])));

    // The side changes only at a contact, so the list starts
    // on the side on which its last contact leaves it.
    let mut ahead = match sorted.last() {
        Some((_, last)) => side_after(last, list, outlines),
        None if !own.is_empty() && other.encloses(own.whole_edge(0)[0]) => Side::Inside,
        None => Side::Outside,
    };
    let (mut nodes, mut places) = (Vec::new(), vec![0; contacts.len()]);
    let mut sorted = sorted.into_iter().peekable();
    for (edge, &vertex) in own.vertices.iter().enumerate() {
        nodes.push(Node { vertex, edge, twin: None, ahead });
        while let Some((index, contact)) = sorted.next_if(|(_, contact)| contact.edge[list] == edge) {
            ahead = side_after(contact, list, outlines);
            let vertex = if contact.along[list].is_zero() {
                nodes.pop();
                vertex
            } else {
                contact.vertex
            };
            places[index] = nodes.len();
            nodes.push(Node { vertex, edge, twin: None, ahead });
        }
    }
    (nodes, places)
}

/// Compares the way on from a contact with the corner that the
/// other outline makes there. Its inside is on its left.
fn side_after(contact: &Contact, list: usize, outlines: [&Outline; 2]) -> Side {
    let [_, way] = outlines[list].corner(contact.edge[list]);
    let [into, out] = outlines[1 - list].corner(contact.edge[1 - list]);
    let into = if contact.along[1 - list].is_zero() { into } else { out };

    let runs_along = |edge: I64Vec2| cross(edge, way) == 0 && dot(edge, way) > 0;
    let left_of = |edge: I64Vec2| cross(edge, way) > 0;
    let convex = cross(into, out) > 0;
    if runs_along(out) {
        Side::SameWay
    } else if runs_along(-into) {
        Side::OppositeWay
    } else if (left_of(into) && left_of(out)) || (!convex && (left_of(into) || left_of(out))) {
        Side::Inside
    } else {
        Side::Outside
    }
}
