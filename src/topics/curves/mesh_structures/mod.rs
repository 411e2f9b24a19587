//! How should a mesh be stored?

mod charts;
mod models;
mod paint;
mod params;
mod quiz;
mod studies;
mod surface;
mod tables;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use params::{Algorithm, CACHE_SIZES, MOST_COPIES, Params, Study};
use serde_json::json;
use studies::{Cached, Walk};

use super::meshes::Tidied;
use crate::algo::camera::{Camera, aspect, orbited};
use crate::algo::mesh_structures::batches::Submitted;
use crate::algo::mesh_structures::topology::{Topology, topology};
use crate::algo::mesh_structures::{self as structures, Event, strips};
use crate::mesh::{Facets, Polygons};
use crate::params::Field;
use crate::topics::prelude::*;

enum Outcome {
    Walk(Walk),
    Cache(Cached),
    /// With the material of each copy.
    Calls(Vec<usize>, Submitted),
}

pub struct MeshStructures {
    params: Params,
    tidied: Arc<Tidied>,
    counts: [usize; 3],
    topology: Topology,
    /// In the order of [`Algorithm::ALL`].
    bytes: [usize; 7],
    outcome: Arc<Outcome>,
    facets: Arc<Facets>,
    log: PixelLog,
    trace: Trace<Event>,
}

impl Topic for MeshStructures {
    const ABOUT: About = About {
        id: "mesh-structures",
        title: "Mesh structures",
        chapter: Chapter::Curves,
        summary: "How should a mesh be stored?",
        hint: "Click a vertex to walk round it, and drag it to move it. Point at an entry of a table to see it on the \
               mesh. Drag the picture to turn the camera.",
        results: &[
            ("vertices", "V, after welding and cutting."),
            ("edges", "E, with the diagonals that cut polygons into triangles."),
            ("faces", "F: how many triangles there are."),
            ("euler", "V − E + F."),
            ("pieces", "How many connected pieces there are."),
            ("boundaries", "How many loops of boundary edges there are."),
            ("genus", "How many handles the pieces have in all."),
            ("bytes", "The size of each structure, by its name, at four bytes to a coordinate or an index."),
            ("around", "In a walk, the triangles found at the vertex, from 0, in the order of finding."),
            ("reads", "In a walk, how many triangles were visited to find them."),
            ("runs", "In a walk, the indices of each strip or fan; empty for other structures."),
            ("hits", "With the cache, how many corners were found in it."),
            ("misses", "With the cache, how many vertices were shaded."),
            ("misses_per_triangle", "With the cache, the misses divided by F."),
            ("draw_calls", "With copies, how many calls drew them."),
            ("state_changes", "With copies, how many times a material was bound, the first included."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    /// A mistake brings up a structure in which it can be made.
    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        let spoilt = params.mistake.spoils();
        if given("mistake") && !given("algorithm") && !spoilt.contains(&params.algorithm) {
            params.algorithm = spoilt[0];
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let tidied = Tidied::in_triangles(&params.model);
        let whole = |x: f64, [low, high]: [u32; 2]| (x.round() as u32).clamp(low, high) as usize;
        let positions = &tidied.mesh.positions;
        match edit {
            Edit::Aim { start, way, .. } => {
                let mut polygons = tidied.mesh.to_polygons();
                polygons.positions.iter_mut().for_each(|point| *point = tidied.fit.transform_point3(*point));
                if let Some((_, vertex)) = polygons.pick(start, way).filter(|&(_, v)| v != params.vertex) {
                    (params.vertex, params.offset) = (vertex, DVec3::ZERO);
                }
            }
            Edit::Place { to, .. } if let Some(&home) = positions.get(params.vertex).or(positions.last()) => {
                params.offset = (100.0 * (to - tidied.fit.transform_point3(home))).round() / 100.0 + 0.0;
            }
            Edit::Move { param: "cache_size", to, .. } => params.cache_size = whole(to.x, CACHE_SIZES),
            Edit::Move { param: "copies", to, .. } => params.copies = whole(to.x, [1, MOST_COPIES]),
            Edit::Draw { from, to, .. } => {
                params.eye = orbited(params.eye, DVec3::ZERO, (to - from) / f64::from(params.resolution.y));
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (tidied, mut trace) = (Tidied::in_triangles(&params.model), Trace::default());
        let mesh = &tidied.mesh;
        let packed = [true, false].map(|zigzag| strips::pack(mesh, zigzag));
        let bytes = match params.study {
            Study::Walk => structures::bytes(mesh, &packed[0].indices, &packed[1].indices, &mut trace),
            _ => structures::bytes(mesh, &packed[0].indices, &packed[1].indices, &mut Silent),
        };
        let outcome = match params.study {
            Study::Walk => Outcome::Walk(Walk::new(&params, &tidied, packed, &mut trace)),
            Study::Cache => Outcome::Cache(Cached::new(&params, mesh, &packed[0], &mut trace, cancel)),
            Study::DrawCalls => {
                let materials = studies::materials(&params, params.copies);
                let submitted = studies::submitted(&materials, params.batching, &mut trace);
                Outcome::Calls(materials, submitted)
            }
        };
        let placed = |corners: [u32; 3]| corners.map(|v| mesh.positions[v as usize]);
        let triangles = (0..mesh.face_edge.len() as u32).map(|t| match &outcome {
            Outcome::Walk(walk) => walk.triangle(mesh, t),
            Outcome::Cache(cached) => placed(cached.triangles[t as usize].0),
            Outcome::Calls(..) => placed(studies::corners(mesh, t)),
        });
        let (facets, counts, topology) = (studies::facets(&tidied, triangles), mesh.counts(), topology(mesh));
        let (log, outcome) = (PixelLog::new(params.resolution), Arc::new(outcome));
        let mut run = Self { params, tidied, counts, topology, bytes, outcome, facets, log, trace };
        words::warnings(&run).into_iter().for_each(|warning| run.trace.warn(warning));
        if !cancel.is_cancelled() {
            run.log = paint::log(&run);
        }
        run
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let ([v, e, f], Topology { euler, pieces, boundaries, genus }) = (self.counts, self.topology);
        let mut result = match &*self.outcome {
            Outcome::Walk(walk) => json!({ "around": walk.around, "reads": walk.reads, "runs": walk.runs() }),
            Outcome::Cache(cached) => json!({
                "hits": 3 * f - cached.misses, "misses": cached.misses, "misses_per_triangle": cached.per_triangle(),
            }),
            Outcome::Calls(_, sent) => json!({ "draw_calls": sent.calls, "state_changes": sent.changes }),
        };
        for (key, n) in [("vertices", v), ("edges", e), ("faces", f), ("pieces", pieces), ("boundaries", boundaries)] {
            result[key] = n.into();
        }
        (result["euler"], result["genus"]) = (euler.into(), genus.into());
        for (algorithm, bytes) in Algorithm::ALL.into_iter().zip(self.bytes) {
            result["bytes"][algorithm.to_value().text()] = bytes.into();
        }
        result
    }

    fn draw(&self, step: usize) -> Figure {
        let picture = charts::picture(self, step).into();
        let (upper, lower) = match &*self.outcome {
            Outcome::Walk(walk) => {
                let mut lower = vec![(1.25, charts::bytes(self).into()), (1.0, picture)];
                if self.params.algorithm != Algorithm::Separate {
                    lower.insert(0, (1.0, tables::vertices(self, walk, step).into()));
                }
                let mesh = surface::editable(self, walk, step).into();
                (vec![(1.2, mesh), (1.0, tables::records(self, walk, step).into())], Figure::Row(lower))
            }
            Outcome::Cache(cached) => (
                vec![(1.7, picture), (1.0, tables::cache(self, cached, step).into())],
                charts::misses(self, cached).into(),
            ),
            Outcome::Calls(_, submitted) => (
                vec![(1.7, picture), (1.0, tables::commands(self, submitted, step).into())],
                charts::calls(self, submitted).into(),
            ),
        };
        Figure::Column(vec![(2.0, Figure::Row(upper)), (1.0, lower)])
    }

    fn mesh(&self, _step: usize) -> Option<Polygons> {
        let mut polygons = self.tidied.mesh.to_polygons();
        if let Outcome::Walk(walk) = &*self.outcome
            && let Some(position) = polygons.positions.get_mut(walk.vertex as usize)
        {
            *position = walk.place;
        }
        Some(polygons)
    }
}

impl MeshStructures {
    fn event(&self, step: usize) -> Event {
        self.trace.events()[step - 1]
    }

    fn camera(&self) -> Camera {
        let (eye, aspect) = (self.params.eye, aspect(self.params.resolution));
        let reach = eye.length() + 1.0;
        Camera { eye, target: DVec3::ZERO, fov: 35.0, aspect, near: 0.02 * reach, far: 3.0 * reach }
    }

    /// The row and the face of each triangle that the first `taken` steps found, with its step.
    fn found(&self, walk: &Walk, taken: usize) -> Vec<(usize, u32, u32)> {
        let found = |(&event, step): (&Event, usize)| match event {
            Event::Scan { nth, row, found: true } => Some((step, row, walk.face(nth))),
            Event::Reach { row, face } => Some((step, row, face)),
            _ => None,
        };
        self.trace.events()[..taken].iter().zip(1..).filter_map(found).collect()
    }
}
