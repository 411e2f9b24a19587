//! Problems and questions on `mesh-structures`, in the chosen study and structure.

use super::models::Shape;
use super::params::{Batching, Order, Params, Study};
use super::studies::{Walk, corners};
use super::tables::{FACE, VERTEX};
use super::words::triple;
use super::{Algorithm, Event, MeshStructures, Outcome, charts, surface};
use crate::algo::camera::orbited;
use crate::params::ModelSource;
use crate::topics::prelude::*;
use crate::topics::quiz::*;
use crate::trace::{letters, listed};

impl Quiz for MeshStructures {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let solid = dvec3(1.0, 0.8, 3.2);
        let patch = (Shape::Patch, 8, Params::default().eye);
        let (shape, last, eye) = *random.pick(&[patch, patch, (Shape::Octahedron, 5, solid)]);
        Some(Params {
            study: like.study,
            algorithm: like.algorithm,
            batching: like.batching,
            model: ModelSource::BuiltIn(shape),
            vertex: random.whole(0, last) as usize,
            order: *random.pick(&Order::ALL),
            cache_size: random.whole(3, 5) as usize,
            copies: random.whole(7, 10) as usize,
            seed: random.whole(0, 99) as usize,
            eye: if like.study == Study::DrawCalls { dvec3(0.0, 2.6, 1.8) } else { eye },
            resolution: uvec2(320, 240),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.eye = orbited(params.eye, DVec3::ZERO, dvec2(random.number(-0.15, 0.15), random.number(-0.15, 0.15)));
        params.resolution = uvec2(400, 300);
    }

    fn is_fair(&self) -> bool {
        match &*self.outcome {
            Outcome::Walk(walk) => walk.around.len() >= 3,
            Outcome::Cache(cached) => cached.misses > self.counts[0],
            Outcome::Calls(_, submitted) => submitted.changes >= 3,
        }
    }

    fn statement(&self) -> String {
        match &*self.outcome {
            Outcome::Walk(walk) => self.walk_statement(walk),
            Outcome::Cache(cached) => format!(
                "A vertex cache holds {}, first in, first out, and starts empty. A hit changes nothing. These triangles \
                 are drawn, corner by corner: {}. How many vertices does each one shade?",
                self.params.cache_size,
                listed(cached.triangles.iter().map(|triangle| triple(triangle.0)))
            ),
            Outcome::Calls(materials, _) => format!(
                "Copies of one mesh have the materials {}. They are drawn {}. A material is bound only when it is not \
                 the one in use. Count the calls and the binds.",
                listed(materials.iter().map(|&material| letters(material))),
                match self.params.batching {
                    Batching::Unsorted => "one by one, in that order",
                    Batching::Sorted => "one by one, sorted by material",
                    Batching::Instanced => "sorted by material, with instancing",
                }
            ),
        }
    }

    fn board(&self, taken: usize) -> Canvas {
        let Outcome::Walk(walk) = &*self.outcome else { return charts::picture(self, taken) };
        let (mut space, at) = (surface::space(self, walk, taken), self.tidied.fit.transform_point3(walk.place));
        space.marks.extend([Mark::dot(at, Role::Input), Mark::label(at, VERTEX.name(walk.vertex), Role::Input)]);
        space.into()
    }

    fn question(&self, step: usize) -> Option<Question> {
        let number = |ask: String, n: usize| Question::new(ask, Answer::Number(n as f64));
        let algorithm = self.params.algorithm;
        Some(match (&*self.outcome, self.event(step)) {
            (_, Event::Store) => {
                number("How many bytes does the structure take?".into(), self.bytes[algorithm as usize])
            }
            (Outcome::Walk(walk), Event::Scan { nth, row, .. }) if algorithm.is_packed() && nth % 3 == 1 => {
                let [a, b, c] = walk.faces[walk.face(nth) as usize].0;
                let mut options = [[a, b, c], [b, a, c]];
                options.sort_unstable();
                let ask = format!("Which triangle does the index in place {row} make, counting places from 0?");
                Question::choice(ask, &options.map(triple), usize::from(a > b))
            }
            (Outcome::Walk(walk), Event::Reach { row, face }) if step > 2 => {
                let (_, from_row, from) = *self.found(walk, step - 1).last()?;
                if algorithm == Algorithm::HalfEdge {
                    number(format!("What is the number of twin(prev(h{from_row}))?"), row as usize)
                } else {
                    number(format!("What is the number of the triangle that follows t{from}?"), face as usize)
                }
            }
            (Outcome::Walk(walk), Event::Done) if !algorithm.has_links() => {
                number(format!("How many triangles must be read to find all those at v{}?", walk.vertex), walk.reads)
            }
            (_, Event::Shade { nth, missed }) if nth > 0 => {
                let misses = missed.iter().filter(|&&missed| missed).count();
                number(format!("How many vertices does triangle {} shade?", nth + 1), misses)
            }
            (Outcome::Calls(_, sent), Event::Queue) => number("How many calls will there be?".into(), sent.calls),
            (Outcome::Calls(_, sent), Event::Done) => number("How many binds were there?".into(), sent.changes),
            _ => return None,
        })
    }
}

impl MeshStructures {
    fn walk_statement(&self, walk: &Walk) -> String {
        let (algorithm, v) = (self.params.algorithm, VERTEX.name(walk.vertex));
        let mesh = if algorithm.is_packed() {
            let run = |run: &&[u32]| run.iter().map(u32::to_string).collect::<Vec<_>>().join(", ");
            let indices = walk.runs().iter().map(run).collect::<Vec<_>>().join(", restart, ");
            format!("the {} {indices}", algorithm.to_string().to_lowercase())
        } else {
            let face = |t: u32| format!("{} = {}", FACE.name(t), triple(corners(&self.tidied.mesh, t)));
            format!("the triangles {}", (0..self.counts[2] as u32).map(face).collect::<Vec<_>>().join(", "))
        };
        let holds = match algorithm {
            Algorithm::Separate => "Each triangle stores its three positions",
            Algorithm::Indexed => "Each position is stored once, and each triangle as indices",
            Algorithm::Strips | Algorithm::Fans => "Each position is stored once, and a restart is an index",
            Algorithm::Neighbours => {
                "A vertex stores its position and a triangle; a triangle, its corners and neighbours"
            }
            Algorithm::WingedEdge => "A vertex stores its position and an edge; a face, an edge; an edge, 8 indices",
            Algorithm::HalfEdge => {
                "Half-edge 3t + k leaves corner k of triangle t, from k = 0, and stores 5 indices. A vertex stores its \
                 position and a half-edge; a face, a half-edge"
            }
        };
        let task = match walk.around.first().filter(|_| algorithm.has_links()) {
            Some(first) => format!("Walk counter-clockwise round {v}, from t{first}"),
            None => format!("Find the triangles at {v}"),
        };
        format!("A mesh of {} vertices has {mesh}. {holds}. Each number takes 4 bytes. {task}.", self.counts[0])
    }
}
