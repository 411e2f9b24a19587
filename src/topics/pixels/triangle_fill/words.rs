//! The pseudocode and the sentences of `triangle-fill`.

use super::paint::refusing_edge;
use super::{Algorithm, Mistake, Params, TieRule, TriangleFill};
use crate::algo::triangles::{Block, Edge, Event, Span, Triangle, Verdict};
use crate::geometry::x_at;
use crate::topics::prelude::*;

pub const VERTICES: [&str; 3] = ["A", "B", "C"];
/// Each lies opposite the vertex with its index.
pub const EDGES: [&str; 3] = ["BC", "CA", "AB"];

pub fn code(params: &Params) -> Vec<&'static str> {
    let made = |mistake, wrong, right| if params.mistake == mistake { wrong } else { right };
    let head = [
        "snap A, B and C to 1/256 pixel",
        made(
            Mistake::ClockwiseVanishes,
            "assume that ABC runs counter-clockwise",
            "if ABC runs clockwise, reverse its edges",
        ),
        "box ← the pixels that ABC might cover",
    ];
    let body = match params.algorithm {
        Algorithm::EdgeFunctions => vec![
            "for each pixel (x, y) in box",
            made(Mistake::SampleCorners, "    p ← (x, y)", "    p ← (x + ½, y + ½)"),
            "    e ← (E(B,C,p), E(C,A,p), E(A,B,p))",
            "    if p is inside all three edges",
            made(Mistake::WrongVertex, "        (β, γ, α) ← e / (2·area)", "        (α, β, γ) ← e / (2·area)"),
            "        plot(x, y, α·A + β·B + γ·C)",
        ],
        Algorithm::Scanline => vec![
            "for each row y of box",
            made(Mistake::SampleCorners, "    h ← y", "    h ← y + ½"),
            "    left ← x of the left edge at h",
            "    right ← x of the right edge at h",
            "    for each pixel inside left … right",
            "        plot(x, y, α·A + β·B + γ·C)",
        ],
        Algorithm::Tiles => vec![
            "for each tile that meets box",
            "    find e at its four corner pixels",
            "    if one edge has all four outside",
            "        skip the tile",
            "    else if all four are inside ABC",
            "        plot every pixel, untested",
            "    else",
            "        test each pixel, and plot if inside",
        ],
    };
    let ties = match (params.mistake, params.tie) {
        (Mistake::SharedEdgeTwice, _) => "// inside: e ≥ 0, on every edge",
        (Mistake::SharedEdgeNever, _) => "// inside: e > 0, on every edge",
        (_, TieRule::TopLeft) => "// on an edge: inside if it is top or left",
        (_, TieRule::BottomLeft) => "// on an edge: inside if bottom or left",
    };
    head.into_iter().chain(body).chain([ties]).collect()
}

pub fn narrate(run: &TriangleFill, step: usize) -> Step {
    let Some(index) = run.current(step) else {
        let pixels: usize = run.filled.iter().flatten().map(|span| span.count()).sum();
        let told = Step::new("Done", 4, closing(run, pixels)).var("pixels", pixels).var("tested", run.tested);
        return told.var("holes", run.audit.holes.len()).var("double hits", run.audit.double_hits.len());
    };
    let triangle = &run.triangles[index];
    let told = match run.trace.events()[step - 1] {
        Event::Test { pixel, .. } => test(run, triangle, pixel),
        Event::Row { span } => row(triangle, span),
        Event::Tile { tile: block, verdict } => tile(block, verdict),
        Event::Begin { .. } | Event::Done => Step::new("Set up", 3, opening(run, index)).also([1, 2]),
    };
    let stage = if run.triangles.len() > 1 { format!("Triangle {}", index + 1) } else { told.stage.clone() };
    Step { stage, ..told }.var("triangle", index + 1).var("area", area(triangle))
}

/// In pixels. It is negative if the edges run clockwise.
fn area(triangle: &Triangle) -> f64 {
    triangle.twice_area() as f64 / (2 * Triangle::PIXEL.pow(2)) as f64
}

/// Where the samples of row `y` enter and leave the triangle.
pub fn crossings(triangle: &Triangle, y: i32) -> [f64; 2] {
    let start = triangle.sample(ivec2(0, y));
    let active = triangle.edges.iter().filter(|edge| edge.reaches(start.y) && edge.from.y != edge.to.y);
    let xs = active
        .map(|edge| x_at(Triangle::in_pixels(edge.from), Triangle::in_pixels(edge.to), Triangle::in_pixels(start).y));
    xs.fold([f64::INFINITY, f64::NEG_INFINITY], |[left, right], x| [left.min(x), right.max(x)])
}

/// Which side of its triangle an edge is, as seen on screen.
fn side(edge: &Edge) -> &'static str {
    match ((edge.to.y - edge.from.y).signum(), edge.to.x < edge.from.x) {
        (-1, _) => "left",
        (1, _) => "right",
        (_, true) => "top",
        (_, false) => "bottom",
    }
}

fn opening(run: &TriangleFill, index: usize) -> String {
    let triangle = &run.triangles[index];
    let name = if run.triangles.len() > 1 { format!("Triangle {}", index + 1) } else { "ABC".into() };
    let (bounds, area) = (triangle.bounding_box(run.params.resolution), area(triangle));
    let size = bounds.end - bounds.min;
    if area == 0.0 {
        return format!("{name} has area 0: once snapped, its vertices lie on one line, so it covers no pixel.");
    }
    if bounds.count() == 0 {
        return format!("{name} has area {}, but no pixel of the framebuffer is in its bounding box.", num(area.abs()));
    }
    let winding = match (triangle.clockwise, area < 0.0) {
        (true, true) => {
            return format!(
                "{name} runs clockwise and is left so: its area is {}, and its edges face outwards.",
                num(area)
            );
        }
        (true, false) => "runs clockwise, so its edges are reversed",
        (false, _) => "runs counter-clockwise",
    };
    format!(
        "{name} {winding}. Its area is {}, and only a box of {} × {} pixels can be in it.",
        num(area),
        size.x,
        size.y
    )
}

fn test(run: &TriangleFill, triangle: &Triangle, pixel: IVec2) -> Step {
    let p = Triangle::in_pixels(triangle.sample(pixel));
    let (e, at) = (triangle.edge_values(p), point(p));
    let weights = run.params.weights(triangle, p).unwrap_or_default();
    let listed = |values: [f64; 3]| values.map(num).join(", ");
    let on = |edge: usize| format!("{at} is exactly on {}, a {} edge", EDGES[edge], side(&triangle.edges[edge]));
    let refused = refusing_edge(triangle, pixel);
    let note = match (refused, e.iter().position(|&e| e == 0.0), run.params.mistake) {
        (Some((edge, false)), ..) => {
            format!(
                "At {at}, edge {} gives e = {}: negative, so the point is outside. Skip the pixel.",
                EDGES[edge],
                num(e[edge])
            )
        }
        (Some((edge, true)), _, Mistake::SharedEdgeNever) => {
            format!("{}. e > 0 fails, as it will for a neighbour: skip the pixel.", on(edge))
        }
        (Some((edge, true)), ..) => format!("{}, which the tie rule leaves to a neighbour: skip the pixel.", on(edge)),
        (None, Some(edge), Mistake::SharedEdgeTwice) => {
            format!("{}. e ≥ 0 holds, as it will for a neighbour: fill the pixel.", on(edge))
        }
        (None, Some(edge), _) => format!("{}, which the tie rule keeps: fill the pixel.", on(edge)),
        (None, None, _) => {
            format!(
                "At {at}, e = ({}) is all positive, so it is inside: fill, with weights {}.",
                listed(e),
                listed(weights)
            )
        }
    };
    let told = if refused.is_some() { Step::new("Pixels", 7, note) } else { Step::new("Pixels", 9, note).also([7, 8]) };
    let told = told.also([4, 5, 6]).var("x", pixel.x).var("y", pixel.y).var("e", e).var("inside", refused.is_none());
    told.var("α", weights[0]).var("β", weights[1]).var("γ", weights[2])
}

fn row(triangle: &Triangle, span: Span) -> Step {
    let (start, [left, right]) = (triangle.sample(ivec2(0, span.y)), crossings(triangle, span.y));
    let h = Triangle::in_pixels(start).y;
    let level = (0..3).find(|&i| triangle.edges[i].from.y == start.y && triangle.edges[i].to.y == start.y);
    let between = format!("At height {} the edges are at x = {} and {}", num(h), num(left), num(right));
    let filled = match span.count() {
        0 => "no pixel between them is inside".into(),
        1 => format!("fill the one pixel at x = {}", span.first),
        n => format!("fill the {n} pixels from x = {} to {}", span.first, span.end - 1),
    };
    let offset = Triangle::in_pixels(start).x;
    let ties: Vec<String> = [("left", left), ("right", right)]
        .into_iter()
        .filter(|(_, x)| (x - offset).fract() == 0.0 && span.count() > 0)
        .map(|(side, x)| {
            let kept = (span.first..span.end).contains(&((x - offset) as i32));
            format!("{} on the {side}", if kept { "kept" } else { "dropped" })
        })
        .collect();
    let note = match level.map(|i| (EDGES[i], &triangle.edges[i])) {
        _ if triangle.twice_area() < 0 => format!("{between}, but left and right are swapped, so the span is empty."),
        Some((name, edge)) if edge.least > 0 => {
            format!("Height {} runs along {name}, a {} edge, which is not kept: fill nothing.", num(h), side(edge))
        }
        Some((name, edge)) => {
            format!("Height {} runs along {name}, a {} edge, which is kept: {filled}.", num(h), side(edge))
        }
        None if ties.is_empty() => format!("{between}: {filled}."),
        None => format!("{between}: {filled}. A tie is {}.", ties.join(", ")),
    };
    let told = if span.count() > 0 { Step::new("Rows", 9, note).also([8]) } else { Step::new("Rows", 8, note) };
    told.also([4, 5, 6, 7]).var("y", span.y).var("left", left).var("right", right).var("pixels", span.count())
}

fn tile(tile: Block, verdict: Verdict) -> Step {
    let (at, all) = (point(tile.min), count(tile.count(), "pixel"));
    let filled = tile.pixels().filter(|&pixel| verdict.fills(tile, pixel)).count();
    let told = match verdict {
        Verdict::Outside { edge } => {
            let note = format!(
                "All four corners of the tile at {at} are outside {}, so all of it is: skip {all}.",
                EDGES[edge]
            );
            Step::new("Tiles", 7, note)
        }
        Verdict::Inside => {
            let note =
                format!("All four corners of the tile at {at} are inside, so all of it is: fill {all} untested.");
            Step::new("Tiles", 9, note).also([8])
        }
        Verdict::Mixed { .. } => {
            let note =
                format!("The corners do not settle the tile at {at}, so test its {all} one by one, and fill {filled}.");
            Step::new("Tiles", 11, note).also([8, 10])
        }
    };
    told.also([4, 5, 6]).var("x", tile.min.x).var("y", tile.min.y).var("pixels", filled)
}

fn closing(run: &TriangleFill, pixels: usize) -> String {
    let (holes, doubles) = (run.audit.holes.len(), run.audit.double_hits.len());
    let (filled, mistake) = (count(pixels, "pixel"), run.params.mistake);
    let whole = match run.triangles.len() {
        0 => return "There are 0 triangles, so nothing is filled. Double-click to add one.".into(),
        1 => format!("The triangle fills {filled}"),
        n if doubles > 0 => format!("{n} triangles make {}", count(pixels, "write")),
        n => format!("{n} triangles fill {filled}"),
    };
    let first = &run.triangles[0];
    match mistake {
        Mistake::WrongVertex if pixels > 0 => {
            format!("{whole}, but each weight comes from an edge beside its vertex, so the colours have turned.")
        }
        Mistake::SampleCorners => {
            format!(
                "{whole}, half a pixel too far up and right: {} with a centre inside got nothing.",
                count(holes, "pixel")
            )
        }
        Mistake::ClockwiseVanishes if holes > 0 => {
            format!(
                "{whole}, leaving {}: no point is inside all three edges of a clockwise triangle.",
                count(holes, "hole")
            )
        }
        _ if holes > 0 => format!("{whole}, leaving {} where no triangle keeps the shared edge.", count(holes, "hole")),
        Mistake::SharedEdgeTwice if doubles > 0 => {
            format!("{whole}, with {}: both neighbours keep the edge that they share.", count(doubles, "double hit"))
        }
        _ if doubles > 0 => {
            format!("{whole}, with {} where they overlap; the later one wins.", count(doubles, "double hit"))
        }
        _ if run.triangles.len() > 1 => format!("{whole}, each exactly once: there is no hole and no double hit."),
        _ if first.twice_area() == 0 => format!("{whole}: its vertices lie on one line, so it has no inside."),
        _ => {
            let boxed = first.bounding_box(run.params.resolution).count();
            let cost = match run.params.algorithm {
                Algorithm::EdgeFunctions => format!("Finding them took a test of all {boxed} in its box"),
                Algorithm::Scanline => "Two crossings in each row found them, with no pixel tested".into(),
                Algorithm::Tiles => {
                    format!("Tiles left {} of the {boxed} in its box to be tested one by one", run.tested)
                }
            };
            format!("{whole}, for an area of {}. {cost}.", num(area(first).abs()))
        }
    }
}
