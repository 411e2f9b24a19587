//! What the mesh topics share: a model as a half-edge mesh, and what had to be mended to make it one.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use glam::{DMat4, DVec3};

use crate::algo::half_edge::{Flaws, HalfEdgeMesh};
use crate::figure::{Glyph, Mark, Role, Space};
use crate::mesh::{Model, Polygons, triangulate};
use crate::params::{Generated, ModelSource};
use crate::trace::{count, vector};

/// The most places of each kind of flaw that are marked.
const MOST_MARKS: usize = 300;

type Kept = Mutex<Vec<(Weak<Model>, Arc<Tidied>)>>;

#[derive(Debug)]
pub struct Tidied {
    /// In the model's own coordinates.
    pub mesh: HalfEdgeMesh,
    pub flaws: Flaws,
    /// Centres the mesh, and scales it to radius 1.
    pub fit: DMat4,
}

impl Tidied {
    pub fn new(polygons: &Polygons) -> Self {
        let (mesh, flaws) = HalfEdgeMesh::tidied(polygons);
        let points = || mesh.positions.iter().copied();
        let [min, max] = [DVec3::min, DVec3::max].map(|extreme| points().reduce(extreme).unwrap_or_default());
        let center = min.midpoint(max);
        let radius = points().map(|point| point.distance(center)).fold(0.0, f64::max);
        let scale = DVec3::splat(if radius > 0.0 { radius.recip() } else { 1.0 });
        Self { mesh, flaws, fit: DMat4::from_scale(scale) * DMat4::from_translation(-center) }
    }

    /// Made once, and kept for as long as the model lives.
    pub fn of<B: Generated>(source: &ModelSource<B>) -> Arc<Self> {
        static KEPT: Kept = Mutex::new(Vec::new());
        Self::kept(&KEPT, &source.model(), Self::new)
    }

    /// The same, with every polygon cut into triangles first.
    pub fn in_triangles<B: Generated>(source: &ModelSource<B>) -> Arc<Self> {
        static KEPT: Kept = Mutex::new(Vec::new());
        Self::kept(&KEPT, &source.model(), |polygons| {
            let (mut triangles, mut corners) = (Polygons::default(), Vec::new());
            triangles.positions.clone_from(&polygons.positions);
            for face in polygons.faces().filter(|face| face.len() >= 3) {
                corners.clear();
                corners.extend(face.iter().map(|&v| polygons.positions[v as usize]));
                triangulate::cut(&corners, |triangle| triangles.add_face(triangle.map(|corner| face[corner])));
            }
            Self::new(&triangles)
        })
    }

    fn kept(kept: &Kept, model: &Arc<Model>, make: fn(&Polygons) -> Self) -> Arc<Self> {
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.retain(|(owner, _)| owner.strong_count() > 0);
        if let Some((_, tidied)) = kept.iter().find(|(owner, _)| owner.as_ptr() == Arc::as_ptr(model)) {
            return tidied.clone();
        }
        let tidied = Arc::new(make(&model.polygons));
        kept.push((Arc::downgrade(model), tidied.clone()));
        tidied
    }

    /// A sentence for each kind of flaw, for `Trace::warn`.
    pub fn warnings(&self) -> Vec<String> {
        let Flaws { welded, unused, degenerate, crowded, miswound, pinched } = &self.flaws;
        let edge = |edges: &[[DVec3; 2]], look: &str| {
            let first = edges.first().map(|&[a, b]| format!("from {} to {}", vector(a), vector(b)));
            format!(", so the mesh is cut there: see the {look} line {}", first.unwrap_or_default())
        };
        let spot = |places: &[DVec3], what: &str, look: &str| {
            format!("{what}: see the {look} at {}", places.first().map(|&at| vector(at)).unwrap_or_default())
        };
        let (copied, improper) = (", so each fan has its own copy", " with a repeated corner or fewer than three");
        let kinds = [
            (crowded.len(), "edge", "More than two faces meet at", edge(crowded, "solid")),
            (miswound.len(), "edge", "Faces wind opposite ways, or one is given twice, at", edge(miswound, "dashed")),
            (pinched.len(), "vertex", "Separate fans of faces touch at", spot(pinched, copied, "diamond")),
            (degenerate.len(), "face", "The mesh leaves out", spot(degenerate, improper, "cross")),
            (*welded, "repeated vertex", "Welding removed", ", so the numbers differ from the file's".into()),
            (*unused, "vertex", "The mesh leaves out", " that no face uses".into()),
        ];
        let found = kinds.into_iter().filter(|kind| kind.0 > 0);
        found.map(|(n, noun, before, after)| format!("{before} {}{after}.", count(n, noun))).collect()
    }

    /// Shows where the mesh was cut or lost a face, with a legend.
    pub fn mark_flaws(&self, space: &mut Space, world_from_model: DMat4) {
        let Flaws { degenerate, crowded, miswound, pinched, .. } = &self.flaws;
        let place = |point: DVec3| world_from_model.transform_point3(point);
        let line = |&[a, b]: &[DVec3; 2]| Mark::line(place(a), place(b), Role::Error).width(3.5);
        let glyph = |&at: &DVec3, glyph| Mark::glyph(place(at), glyph, Role::Error).size(6.0);
        let before = space.marks.len();
        space.marks.extend(crowded.iter().take(MOST_MARKS).map(line));
        space.marks.extend(miswound.iter().take(MOST_MARKS).map(|edge| line(edge).dashed()));
        space.marks.extend(pinched.iter().take(MOST_MARKS).map(|at| glyph(at, Glyph::Diamond)));
        space.marks.extend(degenerate.iter().take(MOST_MARKS).map(|at| glyph(at, Glyph::Cross)));
        if space.marks.len() > before {
            space.legend.push((Role::Error, "flaw in the model".into()));
        }
    }
}
