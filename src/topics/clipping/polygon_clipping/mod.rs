//! Which part of one polygon lies inside another?

mod answer;
mod passes;
mod picture;
mod quiz;
mod walk;
mod warnings;
mod words;

use crate::algo::polygon_clipping::{
    CLIP, Event, Lattice, Lists, Name, Outline, Rules, SUBJECT, Vertex, positions, sutherland_hodgman, weiler_atherton,
};
use crate::algo::polygon_fill::scanline;
use crate::geometry::{encloses, nearest_edge, signed_area};
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Clips against one edge of the clip polygon after another. The clip polygon must be convex.
    SutherlandHodgman = "sutherland-hodgman", "Sutherland–Hodgman";
    /// Walks along both outlines, switching where they meet. Both may be concave, and the result may be in pieces.
    WeilerAtherton = "weiler-atherton", "Weiler–Atherton";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The edge from the last vertex back to the first is never clipped, so every pass can lose a corner of the result.
    NoClosingEdge = "no-closing-edge", "Closing edge forgotten";
    /// An edge that enters emits its end before its intersection, so the outline doubles back and ties itself in bows.
    WrongOrder = "wrong-order", "Vertex before intersection";
    /// The inside is taken to be on the left of each clip edge. With a clockwise clip polygon, Sutherland–Hodgman
    /// leaves nothing, and Weiler–Atherton keeps the outside.
    WindingAssumed = "winding-assumed", "Winding assumed";
});

params! {
    /// How the polygon is clipped.
    algorithm: Algorithm = Algorithm::SutherlandHodgman;
    /// The vertices of the polygon that is cut, in either winding.
    subject: Vec<DVec2> = polygon(&[[6, 4], [10, 0], [17, 7], [11, 8], [7, 12], [0, 5]]);
    /// The vertices of the polygon whose inside is kept, in either winding.
    clip: Vec<DVec2> = polygon(&[[3, 2], [14, 2], [14, 10], [3, 10]]);
    /// How many pixels the framebuffer has along its longer side.
    pixels_across: u32 = 152, range(16, 512), limits(1, crate::framebuffer::MAX_SIDE), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// The parameters that hold the two polygons, in the order of [`SUBJECT`] and [`CLIP`].
const POLYGONS: [&str; 2] = ["subject", "clip"];

fn polygon(points: &[[i32; 2]]) -> Vec<DVec2> {
    points.iter().map(|&p| IVec2::from(p).as_dvec2()).collect()
}

pub struct PolygonClipping {
    params: Params,
    /// The subject and the clip polygon, as the algorithm got them.
    outlines: [Outline; 2],
    /// Whether each was given clockwise.
    clockwise: [bool; 2],
    /// Weiler–Atherton's; otherwise empty.
    lists: Lists,
    polygons: Vec<Vec<Vertex>>,
    verdict: Verdict,
    /// The right answer, to show beside one that is known to be wrong; otherwise empty.
    overlap: Vec<Vec<Vertex>>,
    viewport: Viewport,
    trace: Trace<Event>,
    log: PixelLog,
}

/// How far the result can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Verdict {
    Right,
    Mistaken,
    /// Sutherland–Hodgman was given a clip polygon with a dent at this vertex.
    Concave(Vertex),
    /// An outline crosses or touches itself.
    Tangled,
    Stopped,
}

impl Topic for PolygonClipping {
    const ABOUT: About = About {
        id: "polygon-clipping",
        title: "Polygon clipping",
        chapter: Chapter::Clipping,
        summary: "Which part of one polygon lies inside another?",
        hint: "Drag any vertex, or remove it. Double-click near an edge of either polygon to add one.",
        results: &[
            ("polygons", "The vertices of each polygon that is left; empty if nothing with any area is."),
            ("area", "The sum of their areas, by the shoelace formula."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let scene = |algorithm, subject: &[[i32; 2]], clip: &[[i32; 2]]| Params {
            algorithm,
            subject: polygon(subject),
            clip: polygon(clip),
            ..Params::default()
        };
        let u = [[2, 0], [14, 0], [14, 10], [10, 10], [10, 3], [6, 3], [6, 10], [2, 10]];
        let band = [[0, 5], [16, 5], [16, 8], [0, 8]];
        let arrow = [[0, 1], [13, 0], [9, 5], [13, 10], [0, 9], [4, 5]];
        let notched = [[6, 2], [17, 2], [17, 8], [7, 11], [7, 7], [14, 5]];
        use Algorithm::*;
        vec![
            Preset::new("window", "Through a window", Params::default())
                .showing(Mistake::NoClosingEdge)
                .showing(Mistake::WrongOrder),
            Preset::new("bridge", "A U, with a bridge", scene(SutherlandHodgman, &u, &band)),
            Preset::new("two-pieces", "A U, in two pieces", scene(WeilerAtherton, &u, &band)),
            Preset::new(
                "clockwise",
                "A clockwise clip polygon",
                scene(SutherlandHodgman, &[[0, 2], [16, 2], [8, 12]], &[[2, 8], [14, 8], [8, 0]]),
            )
            .showing(Mistake::WindingAssumed),
            Preset::new("concave-clip", "A concave clip goes wrong", {
                let dented = [[2, 0], [15, 0], [15, 10], [9, 6], [2, 10]];
                scene(SutherlandHodgman, &[[0, 2], [17, 3], [17, 8], [0, 8]], &dented)
            }),
            Preset::new("both-concave", "Both concave", scene(WeilerAtherton, &arrow, &notched)),
            Preset::new("touching", "Shared edges and a pinch", {
                let crown = [[2, 0], [14, 0], [14, 10], [8, 4], [2, 10]];
                scene(WeilerAtherton, &crown, &[[0, 4], [14, 4], [14, 8], [0, 8]])
            }),
            Preset::new("nested", "One inside the other", {
                let outer = [[0, 1], [16, 0], [14, 10], [8, 8], [2, 10]];
                scene(WeilerAtherton, &outer, &[[4, 3], [12, 2], [10, 6], [5, 7]])
            }),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        let polygons = [&mut params.subject, &mut params.clip];
        let list = |param| usize::from(param == POLYGONS[CLIP]);
        match edit {
            Edit::Move { param, index, to } if index < polygons[list(param)].len() => polygons[list(param)][index] = to,
            Edit::Remove { param, index } if index < polygons[list(param)].len() => {
                polygons[list(param)].remove(index);
            }
            Edit::Add { at, .. } => {
                let [subject, clip] = polygons.map(|polygon| (nearest_edge(polygon, at), polygon));
                let ((_, end), polygon) = if clip.0.0 < subject.0.0 { clip } else { subject };
                polygon.insert(end, at);
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let lattice = Lattice::holding(&params.subject, &params.clip);
        let subject = Outline::new(&params.subject, Name::Subject, lattice);
        let clip = Outline::new(&params.clip, Name::Clip, lattice);
        let clockwise = [subject.is_clockwise(), clip.is_clockwise()];
        let subject = if params.algorithm == Algorithm::WeilerAtherton { subject.counter_clockwise() } else { subject };
        let clip = if params.mistake == Mistake::WindingAssumed { clip } else { clip.counter_clockwise() };
        let rules = match params.mistake {
            Mistake::NoClosingEdge => Rules::NO_CLOSING_EDGE,
            Mistake::WrongOrder => Rules::VERTEX_FIRST,
            _ => Rules::RIGHT,
        };

        let mut trace = Trace::default();
        let outcome = match params.algorithm {
            Algorithm::SutherlandHodgman => sutherland_hodgman(&subject, &clip, rules, cancel, &mut trace)
                .map(|polygons| (polygons, Lists::default())),
            Algorithm::WeilerAtherton => weiler_atherton(&subject, &clip, cancel, &mut trace),
        };
        let outlines = [subject, clip];
        let verdict = match outcome {
            Ok(_) => warnings::judge(&params, &outlines, &mut trace),
            Err(_) => warnings::stopped(&params, &mut trace),
        };
        let (polygons, lists) = outcome.unwrap_or_default();
        let is_wrong = matches!(verdict, Verdict::Mistaken | Verdict::Concave(_));
        let overlap = if is_wrong { true_overlap(&outlines, cancel) } else { Vec::new() };

        let viewport = Viewport::covering(params.subject.iter().chain(&params.clip).copied(), params.pixels_across);
        let mut log = PixelLog::new(viewport.size).with_ids();
        for (index, polygon) in polygons.iter().enumerate().take_while(|_| !cancel.is_cancelled()) {
            let placed: Vec<_> = polygon.iter().map(|vertex| viewport.place(vertex.at)).collect();
            for span in scanline(&placed, viewport.size) {
                let write = Write::block(ivec2(span.start, span.y), ivec2(span.end, span.y + 1), color::INK);
                log.write(trace.len(), write.of(index));
            }
        }
        Self { params, outlines, clockwise, lists, polygons, verdict, overlap, viewport, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Outcome {
            polygons: Vec<Vec<[f64; 2]>>,
            area: f64,
        }
        let points = |polygon: &Vec<Vertex>| polygon.iter().map(|vertex| vertex.at.to_array()).collect();
        Outcome { polygons: self.polygons.iter().map(points).collect(), area: self.area() }
    }

    fn answer(&self) -> Expected {
        answer::of(self)
    }

    fn draw(&self, step: usize) -> Figure {
        match self.params.algorithm {
            Algorithm::SutherlandHodgman => passes::draw(self, step),
            Algorithm::WeilerAtherton => walk::draw(self, step),
        }
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let center = self.viewport.region.min + (pixel.as_dvec2() + 0.5) * self.viewport.pixel_size();
        Vars::default()
            .with("centre", center)
            .with("in the subject", encloses(&self.params.subject, center))
            .with("in the clip polygon", encloses(&self.params.clip, center))
    }
}

impl PolygonClipping {
    fn area(&self) -> f64 {
        self.polygons.iter().fold(0.0, |sum, polygon| sum + signed_area(&positions(polygon)).abs())
    }
}

/// Empty unless both outlines are simple.
fn true_overlap(outlines: &[Outline; 2], cancel: &Cancel) -> Vec<Vec<Vertex>> {
    if outlines.iter().any(|outline| outline.tangle().is_some()) {
        return Vec::new();
    }
    let [subject, clip] = outlines.clone().map(Outline::counter_clockwise);
    weiler_atherton(&subject, &clip, cancel, &mut Silent).unwrap_or_default().0
}

/// "S₁", "C₄", "I₂"
fn name(vertex: Vertex) -> String {
    match vertex.name {
        Name::Subject(i) => format!("S{}", subscript(i + 1)),
        Name::Clip(i) => format!("C{}", subscript(i + 1)),
        Name::Intersection(i) => format!("I{}", subscript(i + 1)),
    }
}

/// "I₂ (3, 4.5)"
fn located(vertex: Vertex) -> String {
    format!("{} {}", name(vertex), point(vertex.at))
}

/// "S₁→S₂"
fn edge_name([from, to]: [Vertex; 2]) -> String {
    format!("{}→{}", name(from), name(to))
}
