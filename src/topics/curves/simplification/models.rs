//! The models of `simplification`, and their progressive meshes.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::Params;
use crate::algo::simplification::{Event, Progressive, Rules, simplify};
use crate::mesh::{Model, Polygons};
use crate::params::{BuiltIn, Field, Generated, ModelSource};
use crate::topics::curves::meshes::Tidied;
use crate::topics::prelude::*;

choice!(Sample {
    /// Two peaks on a plain, sampled on an even grid, with a border.
    Hills = "hills", "Hills";
    /// A flat square of 200 triangles, facing +z.
    Grid = "grid", "Flat grid";
    /// Three vertices that can be dragged, inside a hexagon that faces +z.
    Patch = "patch", "Small patch";
    /// A cube with rounded edges, whose flat sides have far more triangles than they need.
    Die = "die", "Rounded cube";
    /// A closed lump with five arms.
    Starfish = "starfish", "Starfish";
    /// A round teapot.
    Teapot = "teapot", "Teapot";
    /// A toy duck.
    Duck = "duck", "Duck";
    /// A trefoil knot.
    Knot = "knot", "Trefoil knot";
    /// A seashell.
    Shell = "shell", "Seashell";
    /// A chess pawn.
    Pawn = "pawn", "Chess pawn";
    /// An aeroplane of a few flat faces.
    Aeroplane = "aeroplane", "Aeroplane";
    /// A house of a few flat faces.
    House = "house", "House";
    /// Six squares, from −1 to 1.
    Cube = "cube", "Cube";
    /// Of radius 1, in lines of latitude and longitude.
    Sphere = "sphere", "Sphere";
    /// A ring about the y axis.
    Torus = "torus", "Torus";
});

/// The patch's border. Its three inner vertices come before these.
const HEXAGON: [[f64; 2]; 6] = [[2.0, 0.0], [6.0, 0.0], [8.0, 3.0], [6.0, 6.0], [2.0, 6.0], [0.0, 3.0]];
const PATCH: [[u32; 3]; 10] =
    [[0, 1, 2], [0, 3, 4], [0, 4, 1], [1, 4, 5], [1, 5, 6], [1, 6, 2], [2, 6, 7], [2, 7, 8], [2, 8, 0], [0, 8, 3]];

/// A model of triangles, all the way down.
pub struct Simplified {
    /// Its mesh has been used up.
    pub tidied: Tidied,
    pub progressive: Progressive,
    pub trace: Trace<Event>,
    /// Where the progressive mesh's origin is in the model. Far from zero, a quadric would lose its digits.
    pub origin: DVec3,
    /// Centres the progressive mesh, and scales it to radius 1.
    pub fit: DMat4,
    /// Some of the original vertices, for a pane to frame.
    pub outline: Vec<DVec3>,
}

impl Simplified {
    /// That of a user's file is kept, so that the slider only has to pick a level.
    pub fn of(params: &Params, cancel: &Cancel) -> Arc<Self> {
        /// Enough for both sides of a comparison, and for the setting before.
        const MOST_KEPT: usize = 3;
        type Kept = (Weak<Model>, Rules, Arc<Simplified>);
        static KEPT: Mutex<Vec<Kept>> = Mutex::new(Vec::new());
        let (rules, lock) = (params.rules(), || KEPT.lock().unwrap_or_else(PoisonError::into_inner));
        let make = || Arc::new(Self::new(&triangles(params), rules, cancel));
        lock().retain(|(owner, ..)| owner.strong_count() > 0);
        let ModelSource::User(file) = &params.model else { return make() };
        let found = {
            let mut kept = lock();
            let place =
                kept.iter().position(|(owner, by, _)| owner.as_ptr() == Arc::as_ptr(&file.model) && *by == rules);
            place.map(|place| kept.remove(place).2)
        };
        let is_whole = found.is_some();
        let simplified = found.unwrap_or_else(make);
        if is_whole || !cancel.is_cancelled() {
            let mut kept = lock();
            kept.insert(0, (Arc::downgrade(&file.model), rules, simplified.clone()));
            kept.truncate(MOST_KEPT);
        }
        simplified
    }

    fn new(triangles: &Polygons, rules: Rules, cancel: &Cancel) -> Self {
        let (mut tidied, mut trace) = (Tidied::new(triangles), Trace::default());
        let mut mesh = std::mem::take(&mut tidied.mesh);
        let shift = tidied.fit.w_axis.truncate();
        let origin = if shift.length() > 4.0 { -shift / tidied.fit.x_axis.x } else { DVec3::ZERO };
        mesh.positions.iter_mut().for_each(|position| *position -= origin);
        let outline = mesh.positions.iter().copied().step_by(1 + mesh.positions.len() / 2000).collect();
        let progressive = simplify(mesh, rules, cancel, &mut trace);
        Self { fit: tidied.fit * DMat4::from_translation(origin), tidied, progressive, trace, origin, outline }
    }

    pub fn radius(&self) -> f64 {
        self.fit.x_axis.x.recip()
    }
}

pub fn triangle_count(params: &Params) -> usize {
    match &params.model {
        ModelSource::User(file) => file.model.mesh.triangles.len(),
        ModelSource::BuiltIn(sample) => {
            generated(*sample, params).map_or_else(|| shared(*sample).mesh.triangles.len(), |own| own.faces().len())
        }
    }
}

fn shared(sample: Sample) -> Arc<Model> {
    BuiltIn::from_value(&sample.to_value()).model()
}

fn triangles(params: &Params) -> Polygons {
    match &params.model {
        ModelSource::User(file) => file.model.polygons.triangulated(),
        ModelSource::BuiltIn(sample) => {
            generated(*sample, params).unwrap_or_else(|| shared(*sample).polygons.triangulated())
        }
    }
}

fn generated(sample: Sample, params: &Params) -> Option<Polygons> {
    let mut mesh = Polygons::default();
    match sample {
        Sample::Hills => add_sheet(&mut mesh, 24, |p| dvec3(p.x, hills(p), -p.y)),
        Sample::Grid => add_sheet(&mut mesh, 10, |p| p.extend(0.0)),
        Sample::Patch => {
            mesh.positions.extend(params.inner.into_iter().chain(HEXAGON.map(|p| DVec2::from(p).extend(0.0))));
            PATCH.into_iter().for_each(|corners| mesh.add_face(corners));
        }
        Sample::Die => add_box(&mut mesh, 10, |p| {
            let core = p.clamp(DVec3::splat(-0.6), DVec3::splat(0.6));
            core + 0.4 * (p - core).normalize()
        }),
        Sample::Starfish => add_box(&mut mesh, 10, |p| {
            let p = p.normalize();
            let arms = (1.0 - p.z * p.z).powi(2) * (5.0 * p.x.atan2(p.y)).cos();
            p * dvec3(1.0, 1.0, 0.55) * (1.0 + 0.33 * arms)
        }),
        _ => return None,
    }
    Some(mesh)
}

fn hills(p: DVec2) -> f64 {
    let bump =
        |x: f64, y: f64, radius: f64| (1.0 - p.distance_squared(dvec2(x, y)) / (radius * radius)).max(0.0).powi(3);
    0.8 * bump(-0.25, 0.25, 0.75) + 0.42 * bump(0.5, -0.17, 0.5) + 0.012 * (2.3 * p.x + 1.1).sin() * (1.9 * p.y).cos()
}

/// Adds a grid over the square from −1 to 1, with so many cells each way.
fn add_sheet(mesh: &mut Polygons, cells: u32, place: impl Fn(DVec2) -> DVec3) {
    let (first, row) = (mesh.positions.len() as u32, cells + 1);
    let point = |i: u32| (2.0 * uvec2(i % row, i / row).as_dvec2() - f64::from(cells)) / f64::from(cells);
    mesh.positions.extend((0..row * row).map(|i| place(point(i))));
    for a in (0..row * cells).filter(|i| i % row < cells).map(|i| first + i) {
        mesh.add_face([a, a + 1, a + row + 1]);
        mesh.add_face([a, a + row + 1, a + row]);
    }
}

/// Adds a grid on each side of the cube from −1 to 1, joined at its edges.
fn add_box(mesh: &mut Polygons, cells: u32, place: impl Fn(DVec3) -> DVec3) {
    let mut cube = Polygons::default();
    for (axis, side) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
        let [u, v, w] = [0, 1, 2].map(|i| DVec3::AXES[(axis + i) % 3]);
        // Adding zero turns −0 into 0.
        add_sheet(&mut cube, cells, |p| u * p.x * side + v * p.y + w * side + 0.0);
    }
    let mut known = std::collections::HashMap::new();
    let mut number = |p: &DVec3| {
        *known.entry(p.to_array().map(f64::to_bits)).or_insert_with(|| {
            mesh.positions.push(place(*p));
            mesh.positions.len() as u32 - 1
        })
    };
    let numbers: Vec<u32> = cube.positions.iter().map(&mut number).collect();
    cube.faces().for_each(|face| mesh.add_face(face.iter().map(|&v| numbers[v as usize])));
}
