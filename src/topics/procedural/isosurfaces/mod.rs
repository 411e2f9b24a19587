//! How does a field of numbers become a mesh?

mod quiz;
mod sculpture;
mod slice;
mod solid;
mod words;

use std::sync::Arc;

use crate::algo::isosurfaces::field::SIDE;
use crate::algo::isosurfaces::{self as algo, Cut, Event, Vertex};
use crate::mesh::Polygons;
use crate::params::{Field, Strokes, Value};
use crate::topics::prelude::*;
use sculpture::Sculpture;

const MIDDLE: f64 = SIDE / 2.0;
const SURFACE: Role = Role::Color(color::INK);
const REBUILT: Role = Role::Series(2);

choice!(Algorithm {
    /// Joins the crossings in each square of the slice with segments.
    MarchingSquares = "marching-squares", "Marching squares";
    /// Joins the crossings in each cube with triangles.
    MarchingCubes = "marching-cubes", "Marching cubes";
    /// Puts one vertex in each cube, where the tangent planes meet, and a quad round each crossed edge.
    DualContouring = "dual-contouring", "Dual contouring";
});

choice!(Shape {
    /// A body, a neck and a lip.
    Pot = "pot", "Pot";
    /// A ball of radius 5.3.
    Sphere = "sphere", "Sphere";
    /// A ring, with one hole.
    Torus = "torus", "Torus";
    /// Sharp edges that lie between the samples.
    Box = "box", "Box";
    /// Eight given values, interpolated. With one cell, this is any case of marching cubes.
    Corners = "corners", "Eight corners";
});

choice!(Brush {
    /// The minimum of the field and the distance to the brush.
    Add = "add", "Add";
    /// The maximum of the field and minus that distance.
    Subtract = "subtract", "Subtract";
    /// Moves each sample towards the mean of its six neighbours.
    Smooth = "smooth", "Smooth";
});

choice!(Form {
    /// Triangles.
    Mesh = "mesh", "Mesh";
    /// A cube round each sample that is inside.
    Voxels = "voxels", "Voxels";
    /// The mesh's vertices alone.
    Points = "points", "Points";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Only the signs are used. A smooth surface turns into terraces, and the contour runs only at multiples of 45°.
    Midpoints = "midpoints", "Vertices at edge midpoints";
});

params! {
    /// How the surface is found.
    algorithm: Algorithm = Algorithm::MarchingCubes;
    /// The solid before any stroke.
    shape: Shape = Shape::Pot;
    /// The values at the field's corners. Bits 0, 1 and 2 of a corner's number are its x, y and z.
    corners: [f64; 8] = [-3.0, 1.0, -1.0, 3.0, -2.0, 2.0, 4.0, 6.0], limits(-9, 9), when(|p| p.shape == Shape::Corners);
    /// The number of cells along each side of the field, which is 16 units wide.
    cells: i32 = 24, range(4, 64), limits(1, 128);
    /// How the solid is drawn.
    form: Form = Form::Mesh;
    /// The z of the slice, and of the next stroke. The nearest layer of samples is shown.
    slice: f64 = MIDDLE, within(0.0, SIDE);
    /// What the next stroke does. The right button always subtracts.
    brush: Brush = Brush::Add;
    /// The radius of the next stroke.
    radius: f64 = 1.0, within(0.3, 3.0);
    /// The cut cell nearest to this point of the slice is enlarged, at the first and last steps.
    pick: DVec2 = dvec2(2.0, 8.6), limits(0.0, SIDE);
    /// The paths of the brush, in x and y. One that says `erase` subtracts, whatever its brush.
    strokes: Strokes = strokes(JUG);
    /// Each stroke's brush; `add` beyond the end of the list.
    stroke_brushes: Vec<Brush> = vec![Brush::Subtract, Brush::Add], when(|p| !p.strokes.0.is_empty());
    /// Each stroke's z; 8 beyond the end of the list.
    stroke_slices: Vec<f64> = vec![MIDDLE; 2], limits(0.0, SIDE), when(|p| !p.strokes.0.is_empty());
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

const JUG: &str = "paint width 2.8 (7.4, 15) (7.4, 6) paint width 1.9 (10.4, 11) (12.6, 11.3) (13.8, 10.5) (14.2, 9) (13.6, 7.2) (11.6, 5.4)";

fn strokes(text: &str) -> Strokes {
    Strokes::from_value(&Value::Text(text.into()))
}

impl Params {
    fn plain(shape: Shape, cells: i32) -> Self {
        let (strokes, stroke_brushes, stroke_slices) = Default::default();
        let slice = if shape == Shape::Corners { 0.0 } else { MIDDLE };
        Self { shape, cells, slice, strokes, stroke_brushes, stroke_slices, ..Self::default() }
    }

    fn is_flat(&self) -> bool {
        self.algorithm == Algorithm::MarchingSquares
    }

    fn layer(&self) -> i32 {
        (self.slice / SIDE * f64::from(self.cells)).round() as i32
    }

    /// Gives every stroke a brush and a slice, and no more.
    fn align(&mut self) {
        self.stroke_brushes.resize(self.strokes.0.len(), Brush::Add);
        self.stroke_slices.resize(self.strokes.0.len(), MIDDLE);
    }
}

pub struct Isosurfaces {
    params: Params,
    sculpture: Sculpture,
    /// Marching squares on the slice, whichever algorithm is followed.
    squares: Vec<Cut>,
    contour: Vec<[DVec3; 2]>,
    log: PixelLog,
    trace: Trace<Event>,
}

fn cuts(events: &[Event]) -> impl Iterator<Item = Cut> {
    events.iter().filter_map(|event| if let Event::Cell(cut) = event { Some(*cut) } else { None })
}

impl Isosurfaces {
    fn new(params: Params, earlier: Option<&Self>, cancel: &Cancel) -> Self {
        let sculpture = Sculpture::new(&params, earlier.map(|run| (&run.params, &run.sculpture)), cancel);
        let mut trace = Trace::default();
        let contour = params.with_mesher(&sculpture.grid, |mesher| mesher.squares(params.layer(), &mut trace));
        let squares: Vec<Cut> = cuts(trace.events()).collect();
        if !params.is_flat() {
            trace = Trace::default();
            algo::gather(&sculpture.bricks, &mut trace);
        }
        if trace.len() == 2 {
            trace.warn("No cell has corners on both sides of zero, so there is nothing to find.");
        }
        let picture = slice::picture(&sculpture.grid, params.layer(), &squares, &contour);
        let mut log = PixelLog::new(picture.size());
        log.write(1, Write::picture(Arc::new(picture)));
        Self { params, sculpture, squares, contour, log, trace }
    }

    fn triangles(&self) -> impl Iterator<Item = &[Vertex; 3]> {
        self.sculpture.bricks.iter().flat_map(|brick| &brick.triangles)
    }

    /// How many cubes have been visited. Marching squares cuts through a finished solid.
    fn cubes_done(&self, step: usize) -> usize {
        if self.params.is_flat() || step == self.trace.len() { usize::MAX } else { step - 1 }
    }

    /// The cell that a step is about, or else the picked one.
    fn focus(&self, step: usize) -> Option<Cut> {
        if let Event::Cell(cut) = self.trace.events()[step - 1] {
            return Some(cut);
        }
        let grid = &self.sculpture.grid;
        let pick = (self.params.pick / grid.spacing() - 0.5).extend(self.params.layer().into());
        let distance = |cut: &Cut| ((cut.cell.as_dvec3() - pick) * dvec3(1.0, 1.0, 1e3)).length_squared();
        cuts(self.trace.events()).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

impl Topic for Isosurfaces {
    const ABOUT: About = About {
        id: "isosurfaces",
        title: "Isosurfaces",
        chapter: Chapter::Procedural,
        summary: "How does a field of numbers become a mesh?",
        hint: "Paint on the slice to sculpt; the right button carves. Drag the slice through the solid.",
        results: &[
            (
                "vertices",
                "How many vertices the mesh has. With `marching-squares`, the mesh is that of marching cubes.",
            ),
            ("edges", "How many edges it has."),
            ("faces", "How many triangles it has."),
            ("euler", "V − E + F."),
            ("closed", "Whether every edge has a triangle on each side."),
            ("contour", "The segments that marching squares finds in the slice, with the inside on their left."),
            ("case", "The case of the picked cell; `null` if no cell is cut."),
            ("bricks", "How many bricks, of 4 × 4 × 4 cells, the field has."),
            ("rebuilt", "How many of them the last stroke touched."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let ring = Params { algorithm: Algorithm::MarchingSquares, ..Params::plain(Shape::Torus, 12) };
        let sharp =
            Params { algorithm: Algorithm::DualContouring, pick: dvec2(2.0, 3.4), ..Params::plain(Shape::Box, 10) };
        let saddle = Params { corners: [-3.0, 1.0, 1.0, -3.0, 2.0, 2.0, 2.0, 2.0], ..Params::plain(Shape::Corners, 1) };
        let worn = Params {
            strokes: strokes("paint width 4 (5, 12) (5, 9) paint width 6 (13, 12) (13, 9)"),
            stroke_brushes: vec![Brush::Subtract, Brush::Smooth],
            stroke_slices: vec![12.0; 2],
            slice: 12.0,
            brush: Brush::Smooth,
            ..Params::plain(Shape::Box, 28)
        };
        vec![
            Preset::new("jug", "A jug in two strokes", Params::default()),
            Preset::new("sphere", "A closed sphere", Params::plain(Shape::Sphere, 12)).showing(Mistake::Midpoints),
            Preset::new("ring", "Squares first", ring),
            Preset::new("one-cell", "One cell", Params::plain(Shape::Corners, 1)),
            Preset::new("ambiguous", "An ambiguous face", saddle),
            Preset::new("sharp-box", "Corners kept", sharp),
            Preset::new("worn-box", "Carved and smoothed", worn),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if given("strokes") && !given("stroke_brushes") && !given("stroke_slices") {
            params.align();
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let rounded = |p: DVec2| (p * 20.0).round() / 20.0;
        match edit {
            Edit::Paint { from, to, erases, begins, .. } => {
                params.align();
                let brush = if erases { Brush::Subtract } else { params.brush };
                let goes_on =
                    params.stroke_brushes.last() == Some(&brush) && params.stroke_slices.last() == Some(&params.slice);
                params.strokes.brush(rounded(from), rounded(to), 2.0 * params.radius, erases, begins || !goes_on);
                params.stroke_brushes.resize(params.strokes.0.len(), brush);
                params.stroke_slices.resize(params.strokes.0.len(), params.slice);
            }
            Edit::Move { param: "pick", to, .. } => params.pick = rounded(to).clamp(DVec2::ZERO, DVec2::splat(SIDE)),
            Edit::Place { param: "slice", to, .. } => params.slice = to.z.clamp(0.0, SIDE),
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        Self::new(params, None, cancel)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        Self::new(params, Some(self), cancel)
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
        let mesh = algo::weld(self.triangles());
        let (vertices, faces, (edges, closed)) = (mesh.positions.len(), mesh.faces().len(), algo::edges(&mesh));
        let contour: Vec<_> = self.contour.iter().map(|ends| ends.map(|p| [p.x, p.y])).collect();
        serde_json::json!({
            "vertices": vertices, "edges": edges, "faces": faces, "euler": (vertices + faces) as i64 - edges as i64,
            "closed": closed, "contour": contour, "case": self.focus(1).map(|cut| cut.case),
            "bricks": self.sculpture.bricks.len(), "rebuilt": self.sculpture.rebuilt(),
        })
    }

    fn mesh(&self, step: usize) -> Option<Polygons> {
        let cubes = self.sculpture.bricks.iter().flat_map(|brick| &brick.cuts).take(self.cubes_done(step));
        Some(algo::weld(self.triangles().take(cubes.map(|cut| cut.made).sum())))
    }

    fn draw(&self, step: usize) -> Figure {
        let cell = solid::cell(self, self.focus(step), step > 1);
        Figure::Row(vec![
            (1.0, Figure::Column(vec![(1.65, solid::solid(self, step)), (1.0, cell.into())])),
            (1.0, Figure::Column(vec![(3.3, slice::slice(self, step)), (1.0, slice::cases(self, step))])),
        ])
    }
}
