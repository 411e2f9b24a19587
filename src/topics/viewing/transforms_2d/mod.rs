//! How do several moves, turns and stretches become one matrix?

mod calls;
mod edit;
mod matrices;
mod picture;
mod quiz;
#[cfg(test)]
mod tests;
mod words;

use glam::DMat3;

use crate::algo::polygon_fill::scanline;
use crate::algo::transforms_2d::Transform::{self, *};
use crate::algo::transforms_2d::{Decomposition, Event, decompose, global, local, to_screen, window_to_viewport};
use crate::geometry::signed_area;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Reads the list from first to last. Each transform moves the shape along the world's fixed axes.
    Global = "global", "Global";
    /// Reads the list from last to first. Each transform moves the shape's own frame, along that frame's axes.
    Local = "local", "Local";
    /// Takes the product apart into a rotation, a scale, a rotation and a translation, and applies those.
    Decompose = "decompose", "Taken apart";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The matrices are multiplied the other way round. The area is right, but a translation is itself turned or
    /// stretched, so the shape lands somewhere else.
    ReverseOrder = "reverse-order", "Reverse order";
    /// A rotation turns about the origin in place of its pivot. The shape faces the right way, but has swung round
    /// the origin.
    NoPivot = "no-pivot", "Pivot forgotten";
    /// An angle in degrees is given to a sine that takes radians, so the shape faces a way that seems random.
    DegreesAsRadians = "degrees-as-radians", "Degrees as radians";
});

params! {
    /// Up to 20 transforms, in the order in which they act on a point: `translate(x, y)`, `rotate(degrees)`,
    /// `rotate(degrees, x, y)` about a pivot, `scale(x, y)`, `scale(factor)`, `shear(x by y, y by x)`,
    /// `reflect(degrees)` in a line through the origin, and `matrix(a, b, x, c, d, y)`, row by row.
    transforms: Vec<Transform> = vec![Scale(dvec2(1.5, 1.0)), Rotate(30.0), Translate(dvec2(5.0, 1.0))], length(0, 20);
    /// How the product is built.
    algorithm: Algorithm = Algorithm::Global, label("Reading");
    /// The vertices of the shape, before it is transformed.
    shape: Vec<DVec2> = letter(DVec2::ZERO);
    /// A point to follow, with w = 1.
    probe: DVec2 = dvec2(0.5, 2.0), label("Point p");
    /// A direction to follow, with w = 0. It is drawn from the point.
    direction: DVec2 = dvec2(1.5, 0.0), label("Direction d");
    /// The part of the world that is shown on the screen.
    window: Rect = Rect::new(-2.0, -1.0, 8.5, 6.0);
    /// Where the window is shown, in pixels. Setting the resolution alone makes it the whole framebuffer.
    viewport: Rect = Rect::new(0.0, 0.0, 84.0, 56.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(84, 56), range(12, 384), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// An L, which looks different however it is turned or mirrored.
fn letter(corner: DVec2) -> Vec<DVec2> {
    [[0, 0], [2, 0], [2, 1], [1, 1], [1, 3], [0, 3]].map(|p| corner + IVec2::from(p).as_dvec2()).into()
}

pub struct Transforms2d {
    params: Params,
    /// What was multiplied, in the order in which it acts: the list as the mistake left it, or the product's parts.
    factors: Vec<Transform>,
    model: DMat3,
    /// What `model` is with no mistake.
    right: DMat3,
    parts: Decomposition,
    view: Option<DMat3>,
    world: Vec<DVec2>,
    screen: Option<Vec<DVec2>>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Transforms2d {
    const ABOUT: About = About {
        id: "transforms-2d",
        title: "2D transforms",
        chapter: Chapter::Viewing,
        summary: "How do several moves, turns and stretches become one matrix?",
        hint: "Drag the list's squares to reorder it, or any blue number. Drag the tip of an axis, and the list becomes \
               one matrix. Double-click to add a vertex.",
        results: &[
            ("matrix", "The product of the transforms, as three rows."),
            ("determinant", "Its determinant: the ratio of areas, negative if it mirrors."),
            ("shape", "The vertices after the transforms."),
            ("area", "The area of that shape, by the shoelace formula."),
            ("point", "Where the probe goes."),
            ("direction", "What the direction becomes."),
            (
                "decomposition",
                "The product as `first_rotation`, `scale`, `second_rotation` and `translation`, in the order in which they act.",
            ),
            (
                "window_to_viewport",
                "The matrix from the world to pixels, as three rows; null if the window has no area.",
            ),
            ("screen", "The vertices in pixels; null if the window has no area."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let list = |algorithm, transforms: &[Transform]| Params {
            algorithm,
            transforms: transforms.into(),
            ..Params::default()
        };
        let (pivot, corner) = (dvec2(2.0, 1.0), dvec2(3.5, 0.0));
        let placed =
            |transforms| Params { shape: letter(corner), probe: corner + dvec2(0.5, 2.0), ..list(Global, transforms) };
        let (about, by_hand) = ([RotateAbout(90.0, pivot)], [Translate(-pivot), Rotate(90.0), Translate(pivot)]);
        use Algorithm::*;
        vec![
            Preset::new("place", "Scale, rotate, translate", Params::default())
                .showing(Mistake::ReverseOrder)
                .showing(Mistake::DegreesAsRadians),
            Preset::new(
                "moving-frame",
                "The same, as a moving frame",
                Params { algorithm: Local, ..Params::default() },
            ),
            Preset::new("pivot", "About a pivot", Params { window: Rect::new(-3.5, -1.0, 7.0, 6.0), ..placed(&about) })
                .showing(Mistake::NoPivot),
            Preset::new("pivot-by-hand", "About a pivot, in three moves", placed(&by_hand)),
            Preset::new("basis", "Columns are axes", list(Global, &[Matrix([[1.5, -0.5, 4.5], [0.5, 1.5, 0.5]])])),
            Preset::new(
                "mirror",
                "A mirror image",
                list(Global, &[Reflect(90.0), Shear(dvec2(0.5, 0.0)), Translate(dvec2(6.0, 2.0))]),
            ),
            Preset::new(
                "taken-apart",
                "A shear, taken apart",
                list(Decompose, &[Shear(DVec2::X), Translate(dvec2(4.0, 2.0))]),
            ),
            Preset::new("flattened", "Flattened for good", list(Global, &[Matrix([[1.0, 1.0, 3.5], [0.5, 0.5, 2.0]])])),
            Preset::new("viewport", "A viewport of another shape", {
                Params {
                    window: Rect::new(3.0, 0.0, 9.0, 6.0),
                    viewport: Rect::new(6.0, 12.0, 78.0, 42.0),
                    ..Params::default()
                }
            }),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if given("resolution") && !given("viewport") {
            params.viewport = Rect::sized(DVec2::ZERO, params.resolution.as_dvec2());
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        edit::apply(params, edit);
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (mut trace, mut factors) = (Trace::default(), mistaken(&params.transforms, params.mistake));
        let (product, right) = (global(&factors, &mut Silent), global(&params.transforms, &mut Silent));
        if params.algorithm == Algorithm::Decompose {
            factors = decompose(product, &mut trace).transforms();
        }
        let model = match params.algorithm {
            Algorithm::Local => local(&factors, &mut trace),
            Algorithm::Global | Algorithm::Decompose => global(&factors, &mut trace),
        };
        let view = window_to_viewport(params.window, params.viewport);
        let (world, screen) = to_screen(&params.shape, model, view, &mut trace);
        let screen = screen.filter(|points| points.iter().all(|p| p.is_finite()));

        // Only pixels whose centres are in the viewport may be written.
        let [min, end] = [params.viewport.min, params.viewport.max].map(|corner| (corner - 0.5).ceil().as_ivec2());
        let mut log = PixelLog::new(params.resolution).with_ids();
        for span in scanline(screen.as_deref().unwrap_or_default(), params.resolution) {
            let (from, to) = (ivec2(span.start, span.y).max(min), ivec2(span.end, span.y + 1).min(end));
            log.write(trace.len(), Write::block(from, to, color::INK).of(0));
        }
        let parts = decompose(product, &mut Silent);
        let mut run = Self { params, factors, model, right, parts, view, world, screen, trace, log };
        words::warnings(&run).into_iter().for_each(|warning| run.trace.warn(warning));
        run
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.params.algorithm)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        // Adding zero turns −0 into 0.
        let pair = |p: DVec2| (p + 0.0).to_array();
        let points = |points: &Vec<DVec2>| points.iter().copied().map(pair).collect::<Vec<_>>();
        let rows = |m: DMat3| [0, 1, 2].map(|row| (m.row(row) + 0.0).to_array());
        serde_json::json!({
            "matrix": rows(self.model),
            "determinant": self.determinant() + 0.0,
            "shape": points(&self.world),
            "area": signed_area(&self.world).abs(),
            "point": pair(self.model.transform_point2(self.params.probe)),
            "direction": pair(self.model.transform_vector2(self.params.direction)),
            "decomposition": {
                "first_rotation": self.parts.first + 0.0,
                "scale": pair(self.parts.scale),
                "second_rotation": self.parts.second + 0.0,
                "translation": pair(self.parts.shift),
            },
            "window_to_viewport": self.view.map(rows),
            "screen": self.screen.as_ref().map(points),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let side =
            Figure::Column(vec![(1.0, picture::list(self, step).into()), (1.25, picture::screen(self, step).into())]);
        let top = Figure::Row(vec![(2.3, picture::plane(self, step).into()), (1.0, side)]);
        Figure::Column(vec![(3.1, top), (1.0, matrices::sheet(self, step).into())])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let back = |m: DMat3, p: DVec2| Some(m.inverse().transform_point2(p)).filter(|p| p.is_finite());
        let world = self.view.and_then(|view| back(view, pixel.as_dvec2() + 0.5));
        let places =
            [("centre in the world", world), ("before the transforms", world.and_then(|p| back(self.model, p)))];
        places
            .into_iter()
            .filter_map(|(name, p)| Some((name, p?)))
            .fold(Vars::default(), |vars, (name, p)| vars.with(name, p))
    }
}

impl Transforms2d {
    /// Each factor that has joined the product by `step`, with the product before it and after it.
    fn history(&self, step: usize) -> Vec<(usize, DMat3, DMat3)> {
        let mut before = DMat3::IDENTITY;
        let joined = self.trace.events()[..step].iter().filter_map(|event| match *event {
            Event::Multiply { index, product } => Some((index, std::mem::replace(&mut before, product), product)),
            _ => None,
        });
        joined.collect()
    }

    fn product(&self, step: usize) -> DMat3 {
        self.history(step).last().map_or(DMat3::IDENTITY, |(.., product)| *product)
    }

    /// The step in which a factor joins the product.
    fn step_of(&self, factor: usize) -> usize {
        let joins = |event: &Event| matches!(*event, Event::Multiply { index, .. } if index == factor);
        self.trace.events().iter().position(joins).unwrap_or(0) + 1
    }

    /// A factor's place in the user's list, unless it is a part of the product.
    fn listed(&self, factor: usize) -> Option<usize> {
        let reversed = self.params.mistake == Mistake::ReverseOrder;
        let place = if reversed { self.factors.len() - 1 - factor } else { factor };
        (self.params.algorithm != Algorithm::Decompose).then_some(place)
    }

    /// "M₂"
    fn name(&self, factor: usize) -> String {
        self.listed(factor)
            .map_or_else(|| ["R₁", "S", "R₂", "T"][factor].to_owned(), |i| format!("M{}", subscript(i + 1)))
    }

    /// Taken factor by factor, so that it is exactly 0 if any one of them flattens the plane.
    fn determinant(&self) -> f64 {
        mistaken(&self.params.transforms, self.params.mistake)
            .iter()
            .map(|factor| factor.matrix().determinant())
            .product()
    }

    fn is_wrong(&self) -> bool {
        let product = global(&mistaken(&self.params.transforms, self.params.mistake), &mut Silent);
        let size = self.right.to_cols_array().into_iter().fold(0.0, |most, entry| entry.abs().max(most));
        !product.abs_diff_eq(self.right, 1e-12 * size)
    }
}

/// The list that a program with this mistake really multiplies.
fn mistaken(transforms: &[Transform], mistake: Mistake) -> Vec<Transform> {
    let misread = transforms.iter().map(|&transform| match (mistake, transform) {
        (Mistake::NoPivot, RotateAbout(angle, _)) => Rotate(angle),
        (Mistake::DegreesAsRadians, Rotate(angle)) => Rotate(angle.to_degrees()),
        (Mistake::DegreesAsRadians, RotateAbout(angle, pivot)) => RotateAbout(angle.to_degrees(), pivot),
        (Mistake::DegreesAsRadians, Reflect(angle)) => Reflect(angle.to_degrees()),
        _ => transform,
    });
    if mistake == Mistake::ReverseOrder { misread.rev().collect() } else { misread.collect() }
}
