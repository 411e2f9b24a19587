//! Problems and questions on `polygon-clipping`.

use super::picture::{ROLES, directed};
use super::words::kind_name;
use super::{Algorithm, Params, PolygonClipping, Verdict, edge_name, located, name};
use crate::algo::polygon_clipping::{CLIP, Case, Event, Kind, Name, SUBJECT, Vertex, positions};
use crate::geometry::{edges, signed_area};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

const PAPER: Rect = Rect::new(-1.0, -1.0, 17.0, 13.0);

impl Quiz for PolygonClipping {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        // Even vertices and odd borders never coincide.
        let min = 2.0 * whole_point(random, [1, 1], [2, 1]) + 1.0;
        let window = Rect { min, max: 2.0 * whole_point(random, [5, 4], [6, 4]) + 1.0 };
        let subject: Vec<DVec2> = (0..4).map(|_| 2.0 * whole_point(random, [0, 0], [8, 6])).collect();
        let crosses_evenly = |(a, b): (DVec2, DVec2)| {
            let even_at = |axis: usize, limit: f64| {
                (a[axis] < limit) == (b[axis] < limit) || in_halves(a.lerp(b, (limit - a[axis]) / (b[axis] - a[axis])))
            };
            a.distance(b) > 3.0
                && (0..2).all(|axis| even_at(axis, window.min[axis]) && even_at(axis, window.max[axis]))
                && window.corners().iter().all(|&corner| (b - a).perp_dot(corner - a) != 0.0)
        };
        let inside = subject.iter().filter(|&&p| window.contains(p)).count();
        let has_corners = (0..4).all(|i| signed_area(&[0, 1, 2].map(|j| subject[(i + j) % 4])).abs() >= 6.0);
        (signed_area(&subject) >= 36.0
            && (1..=2).contains(&inside)
            && has_corners
            && edges(&subject).all(crosses_evenly))
        .then(|| Params { algorithm: like.algorithm, subject, clip: window.corners().into(), ..Params::default() })
    }

    fn is_fair(&self) -> bool {
        let vertices: usize = self.polygons.iter().map(Vec::len).sum();
        self.verdict == Verdict::Right && (6..=7).contains(&vertices) && super::words::bridge(self).is_none()
    }

    fn statement(&self) -> String {
        let [subject, clip] = self.outlines.each_ref().map(|outline| listed(&outline.vertices, located));
        let rule = match self.params.algorithm {
            Algorithm::SutherlandHodgman => {
                format!("Take the clip edges in order, starting with {}.", edge_name(self.outlines[CLIP].edge(0)))
            }
            Algorithm::WeilerAtherton => {
                "Name the contacts I₁, I₂, … in the order in which the subject meets them.".into()
            }
        };
        format!("Clip the subject {subject} to the polygon {clip}, by {}. {rule}", self.params.algorithm)
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = Canvas::new("plane", "", Axes::Paper, PAPER);
        for list in [SUBJECT, CLIP] {
            let vertices = &self.outlines[list].vertices;
            let outline = Mark::polygon(positions(vertices), ROLES[list]).width(1.5);
            canvas.add(if list == CLIP { outline.dashed() } else { outline });
            canvas.handles.extend(vertices.iter().map(|&vertex| given(&name(vertex), vertex.at, ROLES[list])));
        }
        let mut computed: Vec<Vertex> = Vec::new();
        if let [.., input, output] = &self.passes(taken)[..] {
            canvas.add(Mark::polygon(positions(input), Role::Done).filled(0.12).width(2.5));
            canvas.add(Mark::path(positions(output), Role::Ink).width(3.0));
            canvas.legend = vec![(Role::Done, "this pass's input".into()), (Role::Ink, "its output so far".into())];
            computed.extend(input.iter().chain(output.iter().filter(|vertex| !input.contains(vertex))));
        }
        for event in &self.trace.events()[..taken] {
            match *event {
                Event::Search { edge, .. } => computed.extend(self.contacts_on(edge)),
                Event::Follow { list, node, .. } => {
                    canvas.add(Mark::path(positions(&self.stretch(list, node)), Role::Ink).width(3.0))
                }
                _ => {}
            }
        }
        let crossings = computed.into_iter().filter(|vertex| matches!(vertex.name, Name::Intersection(_)));
        canvas.marks.extend(crossings.flat_map(|vertex| found(&name(vertex), vertex.at)));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let arrow = |ends: [Vertex; 2]| directed(ends.map(|end| end.at), Role::Current, 3.5);
        let nodes = &self.lists.nodes;
        Some(match self.trace.events()[step - 1] {
            Event::Edge { pass, s, p, case, emitted, .. } => {
                let border = self.outlines[CLIP].edge(pass);
                let (edge, against) = (edge_name([s, p]), edge_name(border));
                let question = match (case, emitted[0]) {
                    (Case::Leaves | Case::Enters, Some(crossing))
                        if step.is_multiple_of(2) && !self.params.clip.contains(&crossing.at) =>
                    {
                        Question::new(
                            format!("Where does {edge} cross the line through {against}?"),
                            Answer::Point(crossing.at),
                        )
                    }
                    // Most edges stay in, and would crowd out the other cases.
                    (Case::StaysIn, _) if !step.is_multiple_of(4) => return None,
                    _ => Question::choice(
                        format!("In the pass against {against}, what does the edge {edge} emit?"),
                        &[
                            &format!("{} alone", name(p)),
                            "A crossing alone",
                            "Nothing",
                            &format!("A crossing, then {}", name(p)),
                        ],
                        case as usize,
                    ),
                };
                let [a, b] = border.map(|end| end.at);
                question.about([Mark::line(a.lerp(b, -20.0), a.lerp(b, 20.0), Role::Good)]).about(arrow([s, p]))
            }
            Event::Search { edge, found: 1 } => {
                let ends = self.outlines[SUBJECT].edge(edge);
                let ask = format!("Where does {} meet the clip polygon?", edge_name(ends));
                Question::new(ask, Answer::Point(self.contacts_on(edge).next()?.at)).about(arrow(ends))
            }
            Event::Mark { node, kind: kind @ (Kind::Entry | Kind::Exit) } => {
                let vertex = nodes[SUBJECT][node].vertex;
                let ask = format!("Going round the subject in order, what is the contact {}?", name(vertex));
                Question::choice(ask, &["An entry", "An exit"], usize::from(kind == Kind::Exit))
                    .about([halo(vertex.at)])
            }
            Event::Follow { list, node, .. } => {
                let ([from, to], twin) = (self.stretch(list, node), nodes[list][node].twin?);
                let around = |list: usize, node| {
                    [self.lists.before(list, node), self.lists.after(list, node)].map(|i| name(nodes[list][i].vertex))
                };
                let mut options = [around(list, node), around(1 - list, twin)].concat();
                options.sort();
                options.dedup();
                let right = options.iter().position(|option| *option == name(to))?;
                Question::choice(format!("The walk is at {}. Where does it go next?", name(from)), &options, right)
                    .about([halo(from.at)])
            }
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        if self.params.algorithm == Algorithm::SutherlandHodgman {
            let row = |(pass, output): (usize, &Vec<Vertex>)| {
                vec![edge_name(self.outlines[CLIP].edge(pass)), listed(output, |vertex| point(vertex.at))]
            };
            let passes = self.passes(self.trace.len());
            return vec![Working::new(
                &["clip edge", "the output of its pass"],
                1,
                passes[1..].iter().enumerate().map(row),
            )];
        }
        let contacts = self.lists.nodes[SUBJECT].iter().enumerate().filter_map(|(index, node)| {
            let kind = self.lists.kind(index).filter(|_| node.twin.is_some())?;
            Some(vec![name(node.vertex), point(node.vertex.at), kind_name(kind).into()])
        });
        let lists = [("subject", SUBJECT), ("clip", CLIP)].map(|(title, list)| {
            let vertices: Vec<Vertex> = self.lists.nodes[list].iter().map(|node| node.vertex).collect();
            vec![title.to_owned(), listed(&vertices, name)]
        });
        let result = self.polygons.iter().map(|polygon| listed(polygon, name)).collect::<Vec<_>>().join("; and ");
        vec![
            Working::new(&["contact", "where", "entry or exit?"], 0, contacts),
            Working::new(&["list", "its nodes, in order"], 1, lists.into_iter().chain([vec!["result".into(), result]])),
        ]
    }
}

impl PolygonClipping {
    /// The subject, and then what each pass has emitted in the first `taken` steps.
    fn passes(&self, taken: usize) -> Vec<Vec<Vertex>> {
        let mut lists = vec![self.outlines[SUBJECT].vertices.clone()];
        for event in &self.trace.events()[..taken] {
            match *event {
                Event::Pass { .. } => lists.push(Vec::new()),
                Event::Edge { pass, emitted, .. } => lists[pass + 1].extend(emitted.iter().flatten()),
                _ => {}
            }
        }
        lists
    }

    fn contacts_on(&self, edge: usize) -> impl Iterator<Item = Vertex> {
        self.lists.nodes[SUBJECT]
            .iter()
            .filter(move |node| node.edge == edge && node.twin.is_some())
            .map(|node| node.vertex)
    }

    /// A node of a list, and the next.
    fn stretch(&self, list: usize, node: usize) -> [Vertex; 2] {
        [node, self.lists.after(list, node)].map(|node| self.lists.nodes[list][node].vertex)
    }
}

fn listed(vertices: &[Vertex], written: impl Fn(Vertex) -> String) -> String {
    vertices.iter().map(|&vertex| written(vertex)).collect::<Vec<_>>().join(", ")
}
