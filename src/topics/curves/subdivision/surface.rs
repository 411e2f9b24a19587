//! A run of a surface scheme: the cage as it was dragged, and each level.

use std::sync::{Arc, OnceLock};

use super::cages::Cage;
use super::{Beta, Mistake, Moment, Params, Scheme};
use crate::algo::camera::heading;
use crate::algo::half_edge::HalfEdgeMesh;
use crate::algo::subdivision::{self, Event, Level, catmull_clark, loop_scheme, mistakes, refine, subdivide};
use crate::mesh::{Facets, Polygons, triangulate};
use crate::params::{MAX_LIST, ModelSource};
use crate::topics::curves::controls;
use crate::topics::curves::meshes::Tidied;
use crate::topics::prelude::*;

/// The yaw and pitch from which a surface is first seen.
pub const VIEW: [f64; 2] = [28.0, 24.0];

pub struct Surface {
    pub tidied: Arc<Tidied>,
    pub cage: HalfEdgeMesh,
    pub scheme: subdivision::Scheme,
    pub levels: Vec<Level>,
    pub in_place: bool,
    cage_polygons: Polygons,
    /// Of each level, from the cage on, once it has been looked at.
    facets: Vec<OnceLock<Arc<Facets>>>,
}

impl Surface {
    pub fn new(params: &Params, cancel: &Cancel, trace: &mut Trace<Event>) -> Self {
        let (tidied, cut) = tidied(params);
        let mut cage = tidied.mesh.clone();
        cage.positions.iter_mut().zip(&params.offsets).for_each(|(position, offset)| *position += *offset);
        let scheme = match (params.scheme, params.beta) {
            (Scheme::Loop, Beta::Original) => loop_scheme::LOOP,
            (Scheme::Loop, Beta::Warren) => loop_scheme::WARREN,
            _ => catmull_clark::CATMULL_CLARK,
        };
        let scheme = match params.mistake {
            Mistake::RegularWeights => mistakes::with_regular_weights(scheme),
            Mistake::NoBoundaryRule => mistakes::without_boundary_rule(scheme),
            Mistake::None | Mistake::MovedPoints => scheme,
        };
        let in_place = params.mistake == Mistake::MovedPoints;
        let once = |mesh, trace: &mut Trace<Event>| {
            if in_place { mistakes::refine_in_place(mesh, scheme, trace) } else { refine(mesh, scheme, trace) }
        };
        let levels = subdivide(&cage, params.levels, once, cancel, trace);

        if cut > 0 {
            trace.warn(format!("Loop's scheme needs triangles, so {} had to be triangulated.", count(cut, "face")));
        }
        tidied.warnings().into_iter().for_each(|warning| trace.warn(warning));
        warn(params, &cage, trace);
        let facets = vec![OnceLock::new(); levels.len() + 1];
        Self { tidied, cage_polygons: cage.to_polygons(), cage, scheme, levels, in_place, facets }
    }

    pub fn level(&self, level: usize) -> &Polygons {
        level.checked_sub(1).map_or(&self.cage_polygons, |index| &self.levels[index].fine)
    }

    pub fn counts(&self) -> Vec<[usize; 3]> {
        let fine = |Level { coarse, edges, fine, .. }: &Level| {
            // Each edge is halved, and each corner of a face gains one edge inside it.
            [fine.positions.len(), 2 * edges.len() + coarse.edges.len(), fine.faces().len()]
        };
        [self.cage.counts()].into_iter().chain(self.levels.iter().map(fine)).collect()
    }

    /// The mesh part of the way through a level. What has not been averaged yet lies on the coarse mesh.
    pub fn at(&self, moment: Moment) -> Polygons {
        let mut mesh = self.level(moment.level).clone();
        if !moment.is_whole {
            let level = &self.levels[moment.level - 1];
            let (coarse, old) = (&level.coarse, &level.coarse.positions);
            if !moment.so_far.contains(&Event::VertexPoints) {
                mesh.positions[..old.len()].copy_from_slice(old);
            }
            for &h in level.edges.iter().filter(|_| !moment.so_far.contains(&Event::EdgePoints)) {
                let [a, b] = [coarse.edge(h).origin, coarse.target(h)].map(|v| old[v as usize]);
                mesh.positions[level.edge_point(h) as usize] = a.midpoint(b);
            }
        }
        mesh
    }

    /// From the model's own coordinates to those of the pictures, which a drag does not change.
    pub fn fitted(&self, p: DVec3) -> DVec3 {
        self.tidied.fit.transform_point3(p)
    }

    pub fn facets_of(&self, mut mesh: Polygons) -> Arc<Facets> {
        mesh.positions.iter_mut().for_each(|p| *p = self.fitted(*p));
        Arc::new(Facets::new(&mesh))
    }

    pub fn facets(&self, level: usize) -> Arc<Facets> {
        self.facets[level].get_or_init(|| self.facets_of(self.level(level).clone())).clone()
    }

    /// The vertex of the result that a ray in the picture points at.
    pub fn pick(&self, start: DVec3, way: DVec3) -> Option<usize> {
        let back = self.tidied.fit.inverse();
        Some(self.level(self.levels.len()).pick(back.transform_point3(start), back.transform_vector3(way))?.1)
    }
}

/// The model as the scheme needs it, and how many faces were cut into triangles for that.
fn tidied(params: &Params) -> (Arc<Tidied>, usize) {
    let given = &params.model.model().polygons;
    let cut = if params.scheme == Scheme::Loop { given.faces().filter(|face| face.len() > 3).count() } else { 0 };
    if cut == 0 {
        return (Tidied::of(&params.model), 0);
    }
    let mut triangles = Polygons::default();
    triangles.positions.clone_from(&given.positions);
    for face in given.faces().filter(|face| face.len() >= 3) {
        let corners: Vec<_> = face.iter().map(|&v| given.positions[v as usize]).collect();
        triangulate::cut(&corners, |triangle| triangles.add_face(triangle.map(|corner| face[corner])));
    }
    (Arc::new(Tidied::new(&triangles)), cut)
}

fn warn(params: &Params, cage: &HalfEdgeMesh, trace: &mut Trace<Event>) {
    let inner = || (0..cage.positions.len() as u32).filter(|&v| !cage.is_boundary(v));
    let (valence, is_loop) = (|v| cage.neighbours(v).count(), params.scheme == Scheme::Loop);
    if cage.face_edge.is_empty() {
        trace.warn("The model has no proper faces, so there is nothing to subdivide.");
    }
    if is_loop && params.levels > 1 && inner().any(|v| valence(v) == 2) {
        trace.warn("Two triangles lie back to back. Their inner edges coincide once split, and count as boundaries.");
    }
    if params.mistake == Mistake::NoBoundaryRule && inner().count() == cage.positions.len() {
        trace.warn("This surface has no boundary, so the mistake changes nothing. Try the open box.");
    }
    let is_regular = || {
        inner().all(|v| valence(v) == if is_loop { 6 } else { 4 })
            && (is_loop || (0..cage.face_edge.len() as u32).all(|f| cage.face_edges(f).count() == 4))
    };
    if params.mistake == Mistake::RegularWeights && is_regular() {
        trace.warn("Every inner vertex is regular, so the mistake changes nothing. Try the octahedron.");
    }
}

/// The cage's vertex that is nearest to the viewer.
pub fn front_vertex(model: &ModelSource<Cage>) -> usize {
    let (tidied, towards) = (Tidied::of(model), heading(VIEW[0], VIEW[1]));
    let depths = tidied.mesh.positions.iter().map(|p| p.dot(towards)).enumerate();
    depths.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

/// Puts a vertex of the cage at a place in the picture.
pub fn drag(params: &mut Params, index: usize, to: DVec3) {
    let (tidied, _) = tidied(params);
    let Some(&home) = tidied.mesh.positions.get(index).filter(|_| index < MAX_LIST) else { return };
    let back = tidied.fit.inverse();
    let offset = (back.transform_point3(to) - home).map(|along| controls::tidy(along, back.x_axis.x));
    // Where the mesh was cut, a vertex has copies. They move with it, or the cage would tear.
    for (copy, _) in tidied.mesh.positions.iter().enumerate().take(MAX_LIST).filter(|(_, at)| **at == home) {
        params.offsets.resize(params.offsets.len().max(copy + 1), DVec3::ZERO);
        params.offsets[copy] = offset;
    }
}
