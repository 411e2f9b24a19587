//! The pseudocode, sentences and warnings of `hidden-surfaces`.

use super::{Algorithm, HiddenSurfaces, Mistake, Params, name};
use crate::algo::visibility::{Event, Test};
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    match params.algorithm {
        Algorithm::ZBuffer => vec![
            match params.mistake {
                Mistake::DepthNotCleared => "clear the colour and the item buffer",
                Mistake::ComparisonReversed => "clear the buffers; every depth = 0",
                _ => "clear the buffers; every depth = 1",
            },
            "for each triangle T",
            "  for each pixel p that T covers",
            "    z = T's depth at p",
            if params.mistake == Mistake::ComparisonReversed { "    if z > depth[p]" } else { "    if z < depth[p]" },
            "      depth[p], item[p] = z, T",
            "      color[p] = T's colour at p",
            "show color; a click at p picks item[p]",
        ],
        Algorithm::RayCasting => vec![
            "for each pixel p: nearest = far",
            "  for each triangle T",
            "    if the ray through p hits T",
            "      t = the depth of the hit",
            "      if t < nearest",
            "        nearest, item[p] = t, T",
            "        color[p] = T's colour at the hit",
            "show color; a click at p picks item[p]",
        ],
        Algorithm::Painter => vec![
            "sort by farthest corner, farthest first",
            "while there is a first P in the list",
            "  for each Q that overlaps P in depth",
            "    if their boxes are apart: next Q",
            "    if P is behind Q's plane: next Q",
            "    if Q is before P's plane: next Q",
            "    if their outlines are apart: next Q",
            "    if Q has not been moved: Q goes first",
            if params.split { "    else cut one by the other's plane" } else { "    else give up on Q" },
            "  paint P, and take it off the list",
            "show color; a click at p picks item[p]",
        ],
    }
}

pub fn warnings(params: &Params) -> Vec<&'static str> {
    let misplaced = match (params.mistake, params.algorithm) {
        (Mistake::None, _) | (Mistake::SortOnly, Algorithm::Painter) => None,
        (Mistake::SortOnly, _) => Some("Only the painter's algorithm sorts, so this mistake changes nothing here."),
        (_, Algorithm::ZBuffer) => None,
        _ => Some("Only the z-buffer can make this mistake, so it changes nothing here."),
    };
    let is_flat = |&[a, b, c]: &[DVec3; 3]| (b - a).cross(c - a) == DVec3::ZERO;
    let flat = params
        .triangles
        .iter()
        .any(is_flat)
        .then_some("A triangle whose corners are in line has no area, and draws nothing.");
    [misplaced, flat, params.camera().oddity()].into_iter().flatten().collect()
}

pub fn narrate(run: &HiddenSurfaces, step: usize) -> Step {
    let (params, piece) = (&run.stage.params, |i: usize| run.name(i));
    let (pixel, is_rays) = (point(params.pixel()), params.algorithm == Algorithm::RayCasting);
    match run.trace.events()[step - 1] {
        Event::Clear { nearest } => {
            let note = match params.mistake {
                _ if is_rays => format!(
                    "The ray through pixel {pixel} has hit nothing yet: it runs to the far plane, t = {}.",
                    num(nearest)
                ),
                Mistake::DepthNotCleared => format!(
                    "The colour is cleared, but pixel {pixel} still holds the last frame's depth, {}.",
                    num(nearest)
                ),
                _ => format!(
                    "Each pixel starts at depth {}, so the first triangle to reach {pixel} will win it.",
                    num(nearest)
                ),
            };
            Step::new("Clear", 1, note).var("held", nearest)
        }
        Event::Offer { triangle, depth: None, nearest, .. } => {
            let how = if is_rays {
                format!("The ray through {pixel} misses {}", name(triangle))
            } else {
                format!("{} does not cover {pixel}", name(triangle))
            };
            let note = format!("{how}, so that pixel keeps {}.", num(nearest));
            Step::new("Triangles", 3, note).also([2]).var("T", triangle).var("held", nearest)
        }
        Event::Offer { triangle, depth: Some(depth), nearest, wins } => {
            let (measure, name) = (if is_rays { "t" } else { "z" }, name(triangle));
            let than = if depth < nearest {
                "nearer than"
            } else if depth > nearest {
                "farther than"
            } else {
                "the same as"
            };
            let outcome = if wins { format!("{name} takes the pixel") } else { "nothing is written".into() };
            let note = format!(
                "At {pixel}, {name} has {measure} = {}, {than} the {} held there: {outcome}.",
                num(depth),
                num(nearest)
            );
            let step =
                if wins { Step::new("Triangles", 6, note).also([5, 7]) } else { Step::new("Triangles", 5, note) };
            step.also([2, 3, 4]).var("T", triangle).var(measure, depth).var("held", nearest)
        }
        Event::Sort { ref list } => {
            let note = list.first().map_or(
                "There are 0 triangles in front of the eye, so there is nothing to sort.".into(),
                |&first| {
                    let (all, far) = (count(list.len(), "triangle"), num(run.pieces[first].depths().1));
                    format!(
                        "Of {all}, {} reaches farthest, to depth {far}. It heads the list, but that is only a guess.",
                        piece(first)
                    )
                },
            );
            Step::new("Sort", 1, note).var("list", list.iter().take(12).map(|&i| piece(i)).collect::<Vec<_>>())
        }
        Event::Compare { p, q, passed } => {
            let (p, q) = (piece(p), piece(q));
            let (line, why) = match passed {
                Test::Extents => (4, "their boxes on the screen are apart".to_owned()),
                Test::Behind => (5, format!("all of {p} is behind the plane of {q}")),
                Test::Before => (6, format!("all of {q} is on the eye's side of the plane of {p}")),
                Test::Outlines => (7, "their outlines on the screen do not meet".to_owned()),
            };
            let note =
                format!("{p} and {q} overlap in depth, but test {} passes: {why}. So {p} cannot hide {q}.", line - 3);
            Step::new("Order and paint", line, note).also(2..line).var("P", p).var("Q", q)
        }
        Event::Swap { p, q } => {
            let (p, q) = (piece(p), piece(q));
            let note = format!(
                "All 4 tests fail: {p} may hide part of {q}. So {q} moves to the head of the list, and is tested in turn."
            );
            Step::new("Order and paint", 8, note).also(2..8).var("P", p).var("Q", q)
        }
        Event::Split { cut, by, halves: [behind, before] } => {
            let [cut, by, behind, before] = [cut, by, behind, before].map(piece);
            let note = format!(
                "The swaps have come full circle. The plane of {by} cuts {cut} in 2: {behind} behind it, {before} before it."
            );
            Step::new("Order and paint", 9, note).also(2..9).var("cut", cut).var("by", by)
        }
        Event::Stuck { p, q } => {
            let (p, q) = (piece(p), piece(q));
            let note = format!(
                "All 4 tests fail, and {q} has been first already: a cycle. Uncut, {p} must be painted too soon."
            );
            Step::new("Order and paint", 9, note).also(2..9).var("P", p).var("Q", q)
        }
        Event::Paint { piece: i } => {
            let (near, far) = run.pieces[i].depths();
            let span = if near == far { num(near) } else { format!("{} to {}", num(near), num(far)) };
            let note =
                format!("{}, at depth {span}, is painted over whatever is there, with no test at any pixel.", piece(i));
            Step::new("Order and paint", 10, note).also([2]).var("P", piece(i))
        }
        Event::Done => {
            let ((picked, depth), shown) = (run.pick(step), run.visible().iter().filter(|&&pixels| pixels > 0).count());
            let pick = picked.map_or("nothing".into(), |i| format!("{}, at depth {}", name(i), num(depth)));
            let all = count(params.triangles.len(), "triangle");
            let note =
                format!("Of {all}, {shown} can be seen. A click at {pixel} reads the item buffer, and picks {pick}.");
            Step::new("Pick", code(params).len(), note)
                .var("picked", picked.map_or("nothing".into(), name))
                .var("depth", depth)
        }
    }
}
