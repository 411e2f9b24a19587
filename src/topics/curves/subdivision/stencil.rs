//! One weighted average in full, and its diagram.

use std::f64::consts::{PI, TAU};

use super::Moment;
use super::surface::Surface;
use crate::algo::half_edge::{NONE, some};
use crate::algo::subdivision::{Event, Level};
use crate::topics::prelude::*;

/// A stencil of more points than this is drawn only in part.
const MOST_NODES: usize = 200;

pub struct Node {
    pub index: usize,
    /// Where it was when it was read.
    pub at: DVec3,
    /// Its place in the diagram.
    pub flat: DVec2,
    /// 0 for a neighbour that has no say.
    pub weight: f64,
    pub is_face_point: bool,
}

pub struct Worked {
    /// What kind of point it makes.
    pub name: &'static str,
    pub index: usize,
    pub at: DVec3,
    pub flat: DVec2,
    pub nodes: Vec<Node>,
    /// The faces round it, in the diagram.
    pub faces: Vec<Vec<DVec2>>,
    pub is_boundary: bool,
}

/// "3/8", or a decimal where no small fraction is exact.
pub fn fraction(value: f64) -> String {
    let is_whole = |over: &f64| (value * over - (value * over).round()).abs() < 1e-10;
    match (1..=1024).map(f64::from).find(is_whole) {
        Some(over) if over > 1.0 => format!("{}/{over}", num((value * over).round())),
        _ => num(value),
    }
}

impl Worked {
    pub fn sources(&self) -> impl Iterator<Item = &Node> + Clone {
        self.nodes.iter().filter(|node| node.weight != 0.0)
    }

    pub fn weights(&self) -> Vec<f64> {
        self.sources().map(|node| node.weight).collect()
    }

    /// The points that are averaged, and their average, for the main pane.
    pub fn marks<P: Copy>(&self, place: impl Fn(DVec3) -> P) -> Vec<Mark<P>> {
        let (mut marks, to) = (Vec::new(), place(self.at));
        for node in self.sources().take(MOST_NODES) {
            let (at, glyph) = (place(node.at), if node.is_face_point { Glyph::Square } else { Glyph::Ring });
            let own = [
                Mark::line(at, to, Role::Current).width(1.5),
                Mark::glyph(at, glyph, Role::Current).size(4.0),
                Mark::label(at, fraction(node.weight), Role::Current).only_when_lit(),
            ];
            marks.extend(own.map(|mark| mark.key("source", node.index)));
        }
        marks.push(Mark::glyph(to, Glyph::Diamond, Role::Current).size(7.0).key("made", self.index));
        marks
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        canvas.title = format!("Stencil of vertex {}", self.index);
        let (faces, nodes) = (self.faces.iter().take(MOST_NODES), self.nodes.iter().take(MOST_NODES));
        canvas.marks.extend(faces.map(|face| Mark::polygon(face.iter().copied(), Role::Guide).filled(0.1)));
        if self.faces.is_empty() || self.is_boundary {
            let mut along: Vec<_> = self.nodes.iter().map(|node| node.flat).filter(|p| p.y.abs() < 1e-9).collect();
            along.sort_by(|a, b| a.x.total_cmp(&b.x));
            canvas.add(Mark::path(along, Role::Ink).width(3.0));
        }
        if self.nodes.iter().all(|node| node.flat != self.flat) {
            canvas.add(Mark::glyph(self.flat, Glyph::Diamond, Role::Current).size(7.0).key("made", self.index));
        }
        let room = (7.0 / self.nodes.len() as f64).min(0.66);
        for node in nodes {
            let role = match node {
                _ if node.flat == self.flat => Role::Current,
                Node { is_face_point: true, .. } => Role::Series(1),
                _ => Role::Ink,
            };
            let badge = Mark::badge(node.flat, fraction(node.weight), role).size(23.0).within(room);
            canvas.add(if node.is_face_point { badge.dashed() } else { badge }.key("source", node.index));
        }
        if self.nodes.iter().any(|node| node.is_face_point) {
            canvas.legend.push((Role::Series(1), "face point".into()));
        }
    }
}

/// What a fine vertex was made for.
#[derive(Clone, Copy)]
enum Origin {
    Vertex(u32),
    Edge(u32),
    Face(u32),
}

impl Origin {
    fn of(level: &Level, v: u32) -> Self {
        match (v as usize).checked_sub(level.coarse.positions.len()) {
            None => Self::Vertex(v),
            Some(edge) if edge < level.edges.len() => Self::Edge(level.edges[edge]),
            Some(_) => Self::Face(v - level.face_point(0)),
        }
    }

    /// A coarse half-edge that touches it.
    fn half_edge(self, level: &Level) -> u32 {
        match self {
            Self::Vertex(v) => level.coarse.vertex_edge[v as usize],
            Self::Edge(h) => h,
            Self::Face(f) => level.coarse.face_edge[f as usize],
        }
    }
}

/// A diagram: each vertex with its place, and the faces.
type Plan = (Vec<(u32, DVec2)>, Vec<Vec<DVec2>>);

impl Surface {
    /// The average of this step's kind that is nearest to the followed vertex, or to its forebear.
    pub fn worked(&self, moment: Moment, mut vertex: u32) -> Option<Worked> {
        let level = self.levels.get(moment.level.checked_sub(1)?).filter(|level| !level.edges.is_empty())?;
        for later in self.levels[moment.level..].iter().rev() {
            vertex = later.coarse.edge(Origin::of(later, vertex).half_edge(later)).origin;
        }
        let (mesh, own) = (&level.coarse, Origin::of(level, vertex));
        let h = own.half_edge(level);
        let origin = match moment.event {
            Event::FacePoints => Origin::Face(mesh.edge(h).face),
            Event::EdgePoints => Origin::Edge(h),
            Event::VertexPoints => Origin::Vertex(mesh.edge(h).origin),
            Event::Done => own,
            _ => return None,
        };
        let in_quads = self.scheme.face.is_some();
        let (name, index, stencil, is_boundary, (places, faces)) = match origin {
            Origin::Face(f) => ("Face point", level.face_point(f), self.scheme.face?(level, f), false, face(level, f)),
            Origin::Edge(h) => {
                let (stencil, is_boundary) = (self.scheme.edge_stencil(level, h), mesh.edge(h).twin == NONE);
                ("Edge point", level.edge_point(h), stencil, is_boundary, edge(level, h, in_quads))
            }
            Origin::Vertex(v) => {
                ("Vertex", v, self.scheme.vertex_stencil(level, v), mesh.is_boundary(v), fan(level, v, in_quads))
            }
        };
        // A stencil lists its points in the order of the diagram, but may skip some.
        let mut weights = stencil.iter().peekable();
        let node = |(v, flat): (u32, DVec2)| {
            let had_moved = self.in_place && v < index && !matches!(origin, Origin::Face(_));
            let old = mesh.positions.get(v as usize);
            let at = *old.filter(|_| !had_moved).unwrap_or(&level.fine.positions[v as usize]);
            let weight = weights.next_if(|source| source.0 == v).map_or(0.0, |source| source.1);
            Node { index: v as usize, at, flat, weight, is_face_point: old.is_none() }
        };
        let (nodes, at) = (places.into_iter().map(node).collect(), level.fine.positions[index as usize]);
        Some(Worked { name, index: index as usize, at, flat: DVec2::ZERO, nodes, faces, is_boundary })
    }
}

fn face(level: &Level, f: u32) -> Plan {
    let turn = TAU / level.coarse.face_edges(f).count() as f64;
    let place = |(i, v): (usize, u32)| (v, 1.1 * DVec2::from_angle((i as f64 + 0.5) * turn - PI / 2.0));
    let corners: Vec<_> = level.coarse.face_vertices(f).enumerate().map(place).collect();
    let outline = corners.iter().map(|corner| corner.1).collect();
    (corners, vec![outline])
}

fn edge(level: &Level, h: u32, in_quads: bool) -> Plan {
    let (mesh, [a, b]) = (&level.coarse, [-0.8, 0.8].map(|x| dvec2(x, 0.0)));
    let (mut places, mut faces) = (vec![(mesh.edge(h).origin, a), (mesh.target(h), b)], Vec::new());
    for (half, up) in [Some(h), some(mesh.edge(h).twin)].into_iter().flatten().zip([DVec2::Y, DVec2::NEG_Y]) {
        if in_quads {
            places.push((level.face_point(mesh.edge(half).face), 0.66 * up));
            faces.push(vec![a, b, b + 1.3 * up, a + 1.3 * up]);
        } else {
            places.push((mesh.target(mesh.edge(half).next), 1.05 * up));
            faces.push(vec![a, b, 1.05 * up]);
        }
    }
    (places, faces)
}

fn fan(level: &Level, v: u32, in_quads: bool) -> Plan {
    let mesh = &level.coarse;
    let sweep = if mesh.is_boundary(v) { PI } else { TAU };
    // A face must be narrower than half a turn to have any area.
    let turn = (sweep / mesh.outgoing(v).count() as f64).min(TAU / 3.0);
    let spoke = |i: f64| DVec2::from_angle(i * turn);
    let (mut places, mut faces) = (vec![(v, DVec2::ZERO)], Vec::new());
    places.extend(mesh.neighbours(v).zip(0..).map(|(u, i)| (u, 1.1 * spoke(i.into()))));
    for (h, i) in mesh.outgoing(v).zip((0..).map(f64::from)) {
        let (from, to, middle) = (1.1 * spoke(i), 1.1 * spoke(i + 1.0), spoke(i + 0.5));
        if in_quads {
            let far = 1.42 * middle;
            places.push((level.face_point(mesh.edge(h).face), if turn > 1.6 { 0.55 } else { 0.6 } * far));
            faces.push(vec![DVec2::ZERO, from, far, to]);
        } else {
            faces.push(vec![DVec2::ZERO, from, to]);
        }
    }
    (places, faces)
}
