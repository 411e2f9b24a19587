//! Problems and questions on `simplification`: one collapse in a patch of ten triangles.

use super::{Algorithm, Event, Params, Sample, Simplification};
use crate::mesh::area_normal;
use crate::params::ModelSource;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Simplification {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let boxes = [([2, 1], [3, 2]), ([5, 1], [6, 3]), ([3, 4], [4, 5])];
        let inner = boxes.map(|(low, high)| whole_point(random, low, high).extend(random.whole(0, 2).into()));
        let (model, algorithm) = (ModelSource::BuiltIn(Sample::Patch), like.algorithm);
        let view = Params { yaw: 0.0, pitch: 10.0, distance: 4.0, resolution: uvec2(160, 100), ..Params::default() };
        Some(Params { model, algorithm, inner, keep_border: true, triangles: 8, ..view })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.yaw += f64::from(random.whole(-20, 20));
        params.pitch += f64::from(random.whole(0, 12));
    }

    /// Nothing is passed over, nothing costs nothing, and there is no tie for the shortest edge.
    fn is_fair(&self) -> bool {
        let Some(first) = self.progressive().collapses.first() else { return false };
        let ties = self.inner_edges().iter().filter(|&&[a, b]| self.at(a).distance(self.at(b)) == first.cost).count();
        first.passed_over.is_none() && first.cost > 0.0 && ties <= 1
    }

    fn statement(&self) -> String {
        let vertices: Vec<_> = (0..9).map(|v| format!("{} {}", self.name(v), vector(self.at(v)))).collect();
        let faces: Vec<_> = self.faces(0).iter().map(|face| self.spell(face)).collect();
        format!(
            "A mesh has the vertices {}, and the triangles {}. Its border is kept, and one collapse is made by {}.",
            vertices.join(", "),
            faces.join(", "),
            self.params.algorithm.to_string().to_lowercase()
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        if !self.params.is_patch() {
            let bounds = Rect::sized(DVec2::ZERO, self.params.resolution.as_dvec2());
            return Canvas::new("screen", "", Axes::Picture, bounds);
        }
        let mesh = self.progressive().mesh(if taken == 0 { 0 } else { self.level(taken) });
        let mut canvas = Canvas::new("mesh", "Seen along z", Axes::Paper, Rect::new(-1.5, -1.0, 9.5, 7.0));
        let outline =
            |face: &[u32]| Mark::polygon(face.iter().map(|&v| mesh.positions[v as usize].truncate()), Role::Done);
        canvas.marks.extend(mesh.faces().map(|face| outline(face).filled(0.1).width(1.25)));
        for (&at, &v) in mesh.positions.iter().zip(&self.progressive().names) {
            let label = Mark::label(at.truncate(), format!("{} {}", self.name(v), vector(at)), Role::Ink).size(13.0);
            canvas.marks.extend([Mark::dot(at.truncate(), Role::Ink), label]);
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let collapse = self.progressive().collapses.first()?;
        Some(match self.event(step) {
            Event::Priced => self.cost_question(),
            Event::Collapse(_) if self.params.algorithm == Algorithm::ShortestEdge => {
                let ask = format!("The shortest edge is {}. Where does its new vertex go?", self.spell(&collapse.ends));
                Question::new(ask, Answer::Vector(collapse.to))
            }
            Event::Collapse(_) => {
                let ask = format!(
                    "The edge {} collapses. How many triangles meet at its new vertex?",
                    self.spell(&collapse.ends)
                );
                let fan = self.faces(1).iter().filter(|face| face.contains(&collapse.ends[1])).count();
                Question::new(ask, Answer::Number(fan as f64)).about(collapse.from.map(|at| halo(at.truncate())))
            }
            _ => {
                let edges = self.progressive().levels[1].edges as f64;
                Question::new("The mesh had 18 edges. How many has it after the collapse?", Answer::Number(edges))
            }
        })
    }
}

impl Simplification {
    /// Where a vertex of the original mesh is.
    fn at(&self, name: u32) -> DVec3 {
        let mesh = self.progressive();
        mesh.positions(0)[mesh.names.iter().position(|&v| v == name).unwrap_or(0)]
    }

    /// The triangles of a level, in the original mesh's numbers and in an order that gives nothing away.
    fn faces(&self, level: usize) -> Vec<Vec<u32>> {
        let mesh = self.progressive();
        let mut faces: Vec<Vec<u32>> =
            mesh.mesh(level).faces().map(|face| face.iter().map(|&v| mesh.names[v as usize]).collect()).collect();
        faces.sort();
        faces
    }

    fn inner_edges(&self) -> Vec<[u32; 2]> {
        let sides = self.faces(0).into_iter().flat_map(|face| [0, 1, 2].map(|i| [face[i], face[(i + 1) % 3]]));
        sides.filter(|&[a, b]| a < b && a < 3).collect()
    }

    fn spell(&self, vertices: &[u32]) -> String {
        vertices.iter().map(|&v| self.name(v)).collect()
    }

    fn cost_question(&self) -> Question {
        let [a, b, c, d, e, i] = [0, 1, 2, 3, 4, 8].map(|v| self.at(v));
        let (ask, answer) = match self.params.algorithm {
            Algorithm::QuadricError => {
                let normal = area_normal([a, d, e]);
                let ask = format!(
                    "Triangle ADE has the normal {}. What does its plane add to A's quadric at C, as a squared distance?",
                    vector(normal)
                );
                (ask, normal.dot(c - a).powi(2) / normal.length_squared())
            }
            Algorithm::ShortestEdge => {
                let shortest = self.progressive().collapses[0].cost;
                (
                    "What is the squared length of the shortest edge that is not on the border?".into(),
                    (shortest * shortest).round(),
                )
            }
            Algorithm::VertexRemoval => {
                let ring = [d, e, b, c, i];
                let (normal, center) = (area_normal(ring), ring.iter().sum::<DVec3>() / 5.0);
                let ask = format!(
                    "The average plane of A's neighbours goes through {} with the normal {}. How far is A from it?",
                    vector(center),
                    vector(normal)
                );
                (ask, normal.normalize_or_zero().dot(a - center).abs())
            }
        };
        Question::new(ask, Answer::Number(if answer < 1e-9 { 0.0 } else { answer }))
    }
}
