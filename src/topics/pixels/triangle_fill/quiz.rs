//! Problems and questions on `triangle-fill`.

use super::paint::refusing_edge;
use super::words::{EDGES, VERTICES, crossings};
use super::{Algorithm, Params, TieRule, TriangleFill};
use crate::algo::triangles::{Block, Event, Verdict};
use crate::geometry::square;
use crate::geometry::{distance_to_segment, edges, signed_area};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

const VERDICTS: [&str; 3] = ["Skip it whole", "Fill it whole", "Test each pixel"];
/// The most pixels that are tested by hand.
const CLOSE_CALLS: usize = 8;

impl Quiz for TriangleFill {
    /// A problem has one triangle, and so no shared edge.
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let Params { algorithm, tie, .. } = *like;
        let (low, high) = if algorithm == Algorithm::Tiles { ([0, 0], [12, 9]) } else { ([1, 1], [11, 8]) };
        let corners = [(); 3].map(|()| whole_point(random, low, high));
        // Then a row's crossings are quarters at worst.
        let is_even = |(a, b): (DVec2, DVec2)| a.y == b.y || (2.0 * (b.x - a.x) / (b.y - a.y)).fract() == 0.0;
        let slanting = edges(&corners).filter(|(a, b)| a.x != b.x && a.y != b.y).count();
        let fits = signed_area(&corners) >= 18.0 && slanting >= 2;
        (fits && (algorithm != Algorithm::Scanline || edges(&corners).all(is_even))).then(|| Params {
            algorithm,
            tie,
            tile_size: 3,
            triangles: vec![corners],
            probe: (corners.iter().sum::<DVec2>() / 3.0).floor() + 0.5,
            resolution: uvec2(12, 9),
            ..Params::default()
        })
    }

    /// Neighbours get colours far apart, so that a pixel that changes hands stands out.
    fn vary(params: &mut Params, random: &mut Random) {
        if params.triangles.len() == 2 {
            let pair = *random.pick(&[[0x0072b2, 0xf5b841], [0x8e44ad, 0x9be08a], [0xc2410c, 0x9fd8f5]]);
            params.colors = pair.map(|code| [color::rgb(code); 3]).into();
        }
    }

    fn is_fair(&self) -> bool {
        let has = |wanted| {
            self.trace
                .events()
                .iter()
                .any(|event| matches!(event, Event::Tile { verdict, .. } if kind(*verdict) == wanted))
        };
        match self.params.algorithm {
            Algorithm::EdgeFunctions => {
                let inside = self.close_calls().iter().filter(|(.., inside)| *inside).count();
                inside >= 3 && self.close_calls().len() - inside >= 3
            }
            Algorithm::Scanline => self.filled[0].len() >= 5,
            Algorithm::Tiles => (0..3).all(has),
        }
    }

    fn statement(&self) -> String {
        let [a, b, c] = self.params.triangles[0].map(point);
        let method = match self.params.algorithm {
            Algorithm::EdgeFunctions => {
                "by edge functions. For the edge from A to B, e = (B.x − A.x)·(p.y − A.y) − (B.y − A.y)·(p.x − A.x)"
            }
            Algorithm::Scanline => "by scanlines",
            Algorithm::Tiles => {
                "in tiles of 3 × 3 pixels. Cut each down to the bounding box, and judge it by its four corner pixels"
            }
        };
        let kept = if self.params.tie == TieRule::TopLeft { "top" } else { "bottom" };
        format!(
            "Fill the triangle A {a}, B {b}, C {c} {method}. Pixel (x, y) is tested at p = (x + ½, y + ½), and a point \
             on an edge is inside only if that is a {kept} or a left edge."
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let (region, corners) = (Rect::sized(DVec2::ZERO, self.params.resolution.as_dvec2()), self.params.triangles[0]);
        let mut canvas = Canvas::new("pixels", "", Axes::Pixels, region);
        canvas.rasters.push(Raster::framebuffer(self.log.at(taken), region).with_centers());
        if self.params.algorithm == Algorithm::Tiles {
            let tiles = (0..12).map(|i| Rect::sized(3.0 * ivec2(i % 4, i / 4).as_dvec2(), DVec2::splat(3.0)));
            canvas.marks.extend(tiles.map(|tile| Mark::rect(tile, Role::Guide)));
        }
        canvas.add(Mark::polygon(corners, Role::Ink));
        canvas.handles.extend(VERTICES.iter().zip(corners).map(|(name, at)| given(name, at, Role::Input)));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (triangle, frame) = (&self.triangles[0], |rect| Mark::rect(rect, Role::Current).width(3.0));
        Some(match self.trace.events()[step - 1] {
            Event::Test { pixel, inside } => {
                let turn = self.close_calls().iter().position(|(when, ..)| *when == step)?;
                let e = triangle.edge_values(pixel.as_dvec2() + 0.5);
                let least = (0..3).min_by(|&a, &b| e[a].total_cmp(&e[b]))?;
                let edge = refusing_edge(triangle, pixel).map_or(least, |(edge, _)| edge);
                let question = if turn % 2 == 0 && e[edge] != 0.0 {
                    let ask = format!("What is e for the edge {} at pixel {}?", EDGES[edge], point(pixel));
                    Question::new(ask, Answer::Number(e[edge]))
                } else {
                    let ask = format!("What happens to pixel {}?", point(pixel));
                    Question::choice(ask, &["It is skipped", "It is filled"], inside.into())
                };
                question.about([frame(square(pixel))])
            }
            Event::Row { span } if span.count() > 0 => {
                let (end, x) = [("first", span.first), ("last", span.end - 1)][step % 2];
                let (pixel, y) = (ivec2(x, span.y), f64::from(span.y) + 0.5);
                let ask = format!("Going from left to right, which is the {end} pixel that row {} fills?", span.y);
                let row = Mark::line(dvec2(0.0, y), dvec2(self.params.resolution.x.into(), y), Role::Current);
                Question::new(ask, Answer::Pixel(pixel, square(pixel))).about([row.dashed()])
            }
            Event::Tile { tile: Block { min, end }, verdict } => {
                Question::choice(format!("What is done with the tile at {}?", point(min)), &VERDICTS, kind(verdict))
                    .about([frame(Rect { min: min.as_dvec2(), max: end.as_dvec2() })])
            }
            _ => return None,
        })
    }

    fn is_worked(&self, step: usize) -> bool {
        step == 1 || self.question(step).is_some()
    }

    fn working(&self) -> Vec<Working> {
        let (triangle, calls) = (&self.triangles[0], self.close_calls());
        let row = |(step, event): (usize, &Event)| match *event {
            Event::Test { pixel, inside } if calls.iter().any(|(when, ..)| *when == step) => {
                let [a, b, c] = triangle.edge_values(pixel.as_dvec2() + 0.5).map(num);
                Some(vec![point(pixel), a, b, c, if inside { "yes" } else { "no" }.into()])
            }
            Event::Row { span } => {
                let [left, right] = crossings(triangle, span.y).map(num);
                let pixels = match span.count() {
                    0 => "none".to_owned(),
                    1 => span.first.to_string(),
                    _ => format!("{} to {}", span.first, span.end - 1),
                };
                Some(vec![span.y.to_string(), left, right, pixels])
            }
            Event::Tile { tile, verdict } => {
                let filled = tile.pixels().filter(|&pixel| verdict.fills(tile, pixel)).count();
                Some(vec![point(tile.min), VERDICTS[kind(verdict)].to_lowercase(), filled.to_string()])
            }
            _ => None,
        };
        let heading: &[&str] = match self.params.algorithm {
            Algorithm::EdgeFunctions => &["pixel", "e for BC", "e for CA", "e for AB", "filled?"],
            Algorithm::Scanline => &["row y", "left x", "right x", "x of the pixels filled"],
            Algorithm::Tiles => &["tile at", "skip, fill or test?", "pixels filled"],
        };
        vec![Working::new(heading, 1, (1..).zip(self.trace.events()).filter_map(row))]
    }
}

impl TriangleFill {
    /// The tests that are hardest to settle by eye, each with its step, its pixel and its outcome.
    fn close_calls(&self) -> Vec<(usize, IVec2, bool)> {
        let tests = (1..).zip(self.trace.events()).filter_map(|(step, event)| match *event {
            Event::Test { pixel, inside } => Some((step, pixel, inside)),
            _ => None,
        });
        let margin = |pixel: IVec2| {
            let distances =
                edges(&self.params.triangles[0]).map(|(a, b)| distance_to_segment(square(pixel).center(), a, b));
            distances.fold(f64::INFINITY, f64::min)
        };
        let mut calls: Vec<_> = tests.collect();
        calls.sort_by(|a, b| margin(a.1).total_cmp(&margin(b.1)));
        calls.truncate(CLOSE_CALLS);
        calls.sort_by_key(|(step, ..)| *step);
        calls
    }
}

/// Its place in [`VERDICTS`].
fn kind(verdict: Verdict) -> usize {
    match verdict {
        Verdict::Outside { .. } => 0,
        Verdict::Inside => 1,
        Verdict::Mixed { .. } => 2,
    }
}
