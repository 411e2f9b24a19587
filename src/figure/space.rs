//! The 3D pane: solids, with marks and handles among them. A drag turns it, and Shift or another button pans.
//!
//! ```ignore
//! let mut space = Space::new("world", "From outside", corners).floor(0.0).axes(1.0);
//! space.solids.push(Solid::new(mesh, world_from_model, Role::Input));
//! space.add(Mark::line(eye, target, Role::Guide).arrow());
//! space.handles.push(Handle::new("eye", 0, eye).label("eye"));
//! Figure::from(space)
//! ```

use std::ops::Range;
use std::sync::Arc;

use glam::{DMat4, DVec2, DVec3};

use super::lens::Lens;
use super::{Axes, Canvas, Figure, Handle, Mark, Role};
use crate::algo::camera::{Camera, heading};
use crate::geometry::Rect;
use crate::mesh::{Facets, Material, Mesh, Model};
use crate::render::pipeline::opaque;

/// A mesh that the pane lights, from both sides, and hides behind others.
#[derive(Clone, Debug)]
pub struct Solid {
    pub(super) mesh: Arc<Mesh>,
    pub(super) world_from_model: DMat4,
    /// Runs of the mesh's triangles, each with its colour.
    pub(super) coats: Vec<(Range<usize>, Role)>,
    /// If its edges are drawn.
    pub(super) facets: Option<Arc<Facets>>,
}

impl Solid {
    /// The matrix may be projective. Use `Role::Color` for a colour of the object's own.
    pub fn new(mesh: Arc<Mesh>, world_from_model: DMat4, role: Role) -> Self {
        Self { coats: vec![(0..mesh.triangles.len(), role)], mesh, world_from_model, facets: None }
    }

    /// Flat polygons with their edges.
    pub fn wired(facets: Arc<Facets>, world_from_model: DMat4, role: Role) -> Self {
        Self { facets: Some(facets.clone()), ..Self::new(facets.mesh.clone(), world_from_model, role) }
    }

    /// A model in the colours of its materials, or all in the first if it changes between them too often.
    pub fn painted(model: &Model, world_from_model: DMat4) -> Self {
        const MOST_COATS: usize = 16;
        let paint =
            |material: &Material| material.diffuse.max(material.emission / material.emission.max_element().max(1.0));
        let role = |material: u32| Role::Color(opaque(paint(&model.materials[material as usize])));
        let mut end = 0;
        let coat = |run: &[u32]| {
            end += run.len();
            (end - run.len()..end, role(run[0]))
        };
        let coats: Vec<_> = model.material_of.chunk_by(u32::eq).map(coat).take(MOST_COATS + 1).collect();
        let plain = Self::new(model.mesh.clone(), world_from_model, role(0));
        if coats.len() > MOST_COATS { plain } else { Self { coats, ..plain } }
    }
}

#[derive(Clone, Debug)]
enum Vantage {
    /// From these angles, until the user turns it.
    Orbit([f64; 2]),
    Fixed(Box<Lens>),
}

#[derive(Clone, Debug)]
pub struct Space {
    id: &'static str,
    title: String,
    vantage: Vantage,
    /// What must be in view.
    framed: Vec<DVec3>,
    /// The height of the floor's grid.
    pub(super) floor: Option<f64>,
    pub solids: Vec<Solid>,
    /// Drawn in this order, over the solids, and faintly where one is in front.
    pub marks: Vec<Mark<DVec3>>,
    pub handles: Vec<Handle<DVec3>>,
    pub legend: Vec<(Role, String)>,
    /// What handles snap to; 0 for nothing.
    pub snap: f64,
    /// The parameter that a click on an empty place sets, with [`Edit::Aim`](super::Edit::Aim).
    pub clicks: Option<&'static str>,
}

impl Space {
    /// The pane fits itself to the points in `framed`. Give the same ones at every step, so that it holds still.
    pub fn new(id: &'static str, title: impl Into<String>, framed: impl IntoIterator<Item = DVec3>) -> Self {
        Self {
            id,
            title: title.into(),
            vantage: Vantage::Orbit([32.0, 22.0]),
            framed: framed.into_iter().filter(|p| p.is_finite()).collect(),
            floor: None,
            solids: Vec::new(),
            marks: Vec::new(),
            handles: Vec::new(),
            legend: Vec::new(),
            snap: 0.0,
            clicks: None,
        }
    }

    /// Marks and handles to lie over a camera's picture, which covers `region`. It becomes that canvas's `space`.
    pub fn over(clip_from_world: DMat4, region: Rect) -> Self {
        Self { vantage: Vantage::Fixed(Box::new(Lens::new(clip_from_world, region, None))), ..Self::new("", "", []) }
    }

    /// Where it is first seen from: degrees round from +z towards +x, and above the horizon.
    pub fn seen_from(self, yaw: f64, pitch: f64) -> Self {
        Self { vantage: Vantage::Orbit([yaw, pitch]), ..self }
    }

    /// Rules a grid at this height, and drops a line to it from each free handle.
    pub fn floor(self, height: f64) -> Self {
        Self { floor: Some(height), ..self }
    }

    /// Adds the axes of the world, with their names.
    pub fn axes(mut self, length: f64) -> Self {
        let marks = Self::frame(DMat4::from_scale(DVec3::splat(length)), ["x", "y", "z"]);
        self.marks.extend(marks.into_iter().map(|mark| mark.width(1.5).faded(0.75).optional()));
        self
    }

    /// The colours of x, y and z, everywhere.
    pub const AXIS_ROLES: [Role; 3] = [Role::Series(3), Role::Series(1), Role::Series(0)];

    /// The three columns of a matrix as named arrows from its origin.
    pub fn frame(matrix: DMat4, names: [&str; 3]) -> Vec<Mark<DVec3>> {
        let origin = matrix.transform_point3(DVec3::ZERO);
        let arrow = |axis: usize| {
            let (tip, role) = (matrix.transform_point3(DVec3::AXES[axis]), Self::AXIS_ROLES[axis]);
            [Mark::line(origin, tip, role).width(2.5).arrow(), Mark::label(tip, names[axis], role)]
        };
        (0..3).flat_map(arrow).collect()
    }

    /// The corners of a box. Bit 0, 1 or 2 of a corner's index says that x, y or z is at its greatest.
    pub fn corners(min: DVec3, max: DVec3) -> [DVec3; 8] {
        std::array::from_fn(|i| DVec3::select([1, 2, 4].map(|bit| i & bit != 0).into(), max, min))
    }

    /// The twelve edges between corners that are in the order of [`Self::corners`].
    pub fn wire_box(corners: [DVec3; 8], role: Role) -> impl Iterator<Item = Mark<DVec3>> {
        let edges = (0..8).flat_map(|i| [1, 2, 4].map(|bit| (i, i | bit))).filter(|(i, j)| i != j);
        edges.map(move |(i, j)| Mark::line(corners[i], corners[j], role).width(1.5))
    }

    pub fn add(&mut self, mark: Mark<DVec3>) {
        self.marks.push(mark);
    }

    /// The centre and radius of a ball around what is framed.
    pub(super) fn ball(&self) -> (DVec3, f64) {
        let ends = |pick| self.framed.iter().copied().reduce(pick).unwrap_or_default();
        let center = (ends(DVec3::min as fn(DVec3, DVec3) -> DVec3) + ends(DVec3::max)) / 2.0;
        let radius = self.framed.iter().map(|p| p.distance(center)).fold(0.0, f64::max);
        (center, if radius > 1e-9 * center.length().max(1.0) { radius } else { 1.0 })
    }

    /// The lens, for the angles that the user has turned the pane to, and the bounds that fit what it then sees.
    pub(super) fn aim(&self, turned: Option<[f64; 2]>) -> (Lens, Option<Rect>) {
        let home = match &self.vantage {
            Vantage::Orbit(home) => *home,
            Vantage::Fixed(lens) => return (**lens, None),
        };
        let (target, radius) = self.ball();
        let from = |orbit @ [yaw, pitch]: [f64; 2]| {
            let eye = target + 5.0 * radius * heading(yaw, pitch.clamp(-89.9, 89.9));
            let camera = Camera { eye, target, fov: 24.0, aspect: 1.0, near: radius, far: 200.0 * radius };
            let lens = Lens::new(camera.clip_from_world(), Rect::new(-1.0, -1.0, 1.0, 1.0), Some(orbit));
            let seen = Rect::around(self.framed.iter().filter_map(|&p| Some(lens.project(p)?.truncate())));
            (lens, seen.union(Rect::centered(seen.center(), DVec2::splat(0.5))).grown(0.09))
        };
        // The first view's bounds are kept for as long as they will do, so that turning does not zoom.
        let (lens, bounds) = from(turned.unwrap_or(home));
        (lens, Some(bounds.union(from(home).1)))
    }
}

impl From<Space> for Canvas {
    fn from(mut space: Space) -> Self {
        let canvas = Self::new(space.id, std::mem::take(&mut space.title), Axes::Bare, Rect::default());
        Self { clicks: space.clicks, legend: std::mem::take(&mut space.legend), space: Some(space), ..canvas }
    }
}

impl From<Space> for Figure {
    fn from(space: Space) -> Self {
        Canvas::from(space).into()
    }
}
