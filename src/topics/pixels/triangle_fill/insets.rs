//! The two small panes of `triangle-fill`, which look closely at one point: its weights, and its three half-planes.

use super::TriangleFill;
use super::words::{EDGES, VERTICES};
use crate::algo::triangles::{Event, Triangle, Verdict};
use crate::geometry::cut;
use crate::topics::prelude::*;

/// The point that is looked at, in the triangle that it is measured against.
#[derive(Clone, Copy)]
pub struct Focus<'a> {
    index: usize,
    triangle: &'a Triangle,
    p: DVec2,
    /// The pixel that the point stands for; none for the probe.
    pixel: Option<IVec2>,
}

impl<'a> Focus<'a> {
    /// A pixel of the step if it has one, or else the probe.
    pub fn at(run: &'a TriangleFill, step: usize) -> Option<Self> {
        let index = run.current(step).unwrap_or(0);
        let triangle = run.triangles.get(index)?;
        let pixel = match run.trace.events()[step - 1] {
            Event::Test { pixel, .. } => Some(pixel),
            Event::Row { span } => span.pixels().next(),
            // The corner that comes nearest to passing.
            Event::Tile { tile, verdict: Verdict::Outside { edge } } => {
                tile.corners().into_iter().max_by_key(|&corner| triangle.edges[edge].at(triangle.sample(corner)))
            }
            Event::Tile { tile, verdict } => tile.pixels().find(|&pixel| verdict.fills(tile, pixel)).or(Some(tile.min)),
            Event::Begin { .. } | Event::Done => None,
        };
        let p = pixel.map_or(run.params.probe, |pixel| Triangle::in_pixels(triangle.sample(pixel)));
        Some(Self { index, triangle, p, pixel })
    }

    fn corners(&self) -> [DVec2; 3] {
        self.triangle.vertices.map(Triangle::in_pixels)
    }

    /// A square around the triangle and the point, whose side is `room` times what they need.
    fn square(&self, room: f64) -> Rect {
        let tight = Rect::around(self.corners().into_iter().chain([self.p]));
        Rect::centered(tight.center(), DVec2::splat(room * tight.size().max_element().max(1e-3)))
    }

    fn role(&self) -> Role {
        if self.pixel.is_some() { Role::Current } else { Role::Ink }
    }
}

pub fn weights(run: &TriangleFill, focus: Option<Focus>) -> Canvas {
    let mut canvas = Canvas::new("weights", "Weights", Axes::Picture, Rect::new(0.0, 0.0, 1.0, 1.0));
    let Some(focus) = focus else { return canvas };
    let (corners, p, square) = (focus.corners(), focus.p, focus.square(1.3));
    canvas.title = format!("Weights at {}", point(p));
    // The strip below the triangle is for the three numbers.
    let strip = 0.14 * square.height();
    canvas.bounds = Rect {
        min: square.min - dvec2(0.1 * square.width(), strip),
        max: square.max + dvec2(0.1 * square.width(), 0.0),
    };
    let caption = |share: f64, text: String, role| {
        let at = canvas.bounds.min + dvec2(share * canvas.bounds.width(), 0.6 * strip);
        Mark::text(at, text, role).size(12.0)
    };

    let (colors, mut marks) = (run.params.colors_of(focus.index).map(Role::Color), Vec::new());
    if let Some(weights) = run.params.weights(focus.triangle, p) {
        for (vertex, edge) in run.params.pairing().into_iter().enumerate() {
            let (part, name) = ([p, corners[(edge + 1) % 3], corners[(edge + 2) % 3]], ["α", "β", "γ"][vertex]);
            let (weight, shape) = (weights[vertex], |role| Mark::polygon(part, role).key("edge", edge));
            marks.push(if weight < 0.0 {
                shape(Role::Error).filled(0.12).dashed()
            } else {
                shape(colors[vertex]).shaded(0.45)
            });
            marks.push(Mark::line(p, corners[vertex], Role::Ink).width(1.0));
            if weight.abs() > 0.06 {
                marks.push(Mark::text(part.iter().sum::<DVec2>() / 3.0, name, Role::Ink));
            }
            // Two digits are all that fit, but a small weight must not read as 0.
            let unit = 10f64.powf(weight.abs().max(1e-12).log10().floor() - 1.0).clamp(1e-12, 1.0);
            let shown = (weight / unit).round() * unit;
            let role = if weight < 0.0 { Role::Error } else { colors[vertex] };
            marks.push(caption([0.18, 0.5, 0.82][vertex], format!("{name} {}", num(shown)), role));
        }
    } else {
        marks.push(caption(0.5, "no area, so no weights".into(), Role::Guide));
    }
    canvas.marks = marks;
    canvas.add(Mark::polygon(corners, Role::Ink).width(1.5));
    for (i, corner) in corners.into_iter().enumerate() {
        canvas.marks.extend([Mark::dot(corner, colors[i]), Mark::label(corner, VERTICES[i], colors[i]).size(13.0)]);
    }
    canvas.add(if focus.pixel.is_some() {
        Mark::dot(p, Role::Current)
    } else {
        Mark::glyph(p, Glyph::Square, Role::Ink).key("probe", 0)
    });
    canvas
}

/// A row for each edge: a small map with its inner side shaded, and what it says of the point.
pub fn half_planes(focus: Option<Focus>) -> Canvas {
    let mut canvas = Canvas::new("half-planes", "Three half-planes", Axes::Picture, Rect::new(0.0, 0.0, 3.7, 3.1));
    let Some(focus) = focus else { return canvas };
    let square = focus.square(1.25);
    for (i, (edge, e)) in focus.triangle.edges.iter().zip(focus.triangle.edge_values(focus.p)).enumerate() {
        let map = Rect::sized(dvec2(0.1, 2.1 - i as f64), DVec2::splat(0.9));
        let place = |p: DVec2| map.min + (p - square.min) / square.size() * map.size();
        let [from, to] = [edge.from, edge.to].map(Triangle::in_pixels).map(place);
        let inner = cut(&map.corners(), |p| (to - from).perp_dot(p - from));
        canvas.add(Mark::polygon(inner, Role::Good).shaded(0.2).key("edge", i));
        canvas.add(Mark::rect(map, Role::Future).width(1.0));
        canvas.add(Mark::polygon(focus.corners().map(place), Role::Guide).width(1.0));
        canvas.add(Mark::line(from, to, Role::Ink).key("edge", i));
        canvas.add(Mark::dot(place(focus.p), focus.role()).size(3.0));

        let (verdict, role) = match e {
            0.0 if from == to => ("no length", Role::Guide),
            0.0 if edge.least == 0 => ("on it: kept", Role::Good),
            0.0 => ("on it: not kept", Role::Error),
            0.0.. => ("inside", Role::Good),
            _ => ("outside", Role::Error),
        };
        let line = |rise: f64, text: String, role| {
            Mark::text(dvec2(map.max.x + 0.15, map.center().y + rise), text, role).anchored(-1.0, 0.0).size(12.0)
        };
        canvas.add(line(0.18, format!("{}: e = {}", EDGES[i], num(e)), Role::Ink));
        canvas.add(line(-0.18, verdict.into(), role));
    }
    canvas
}
