//! The pseudocode, sentences and warnings of `simplification`.

use super::{Algorithm, Direction, LevelBy, Mistake, Params, Simplification};
use crate::algo::simplification::{Border, Collapse, Event, Refusal};
use crate::geometry::significant;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let stop = match params.level_by {
        LevelBy::Triangles => "draw the mesh",
        LevelBy::ScreenSize => "draw the coarsest level that looks right",
    };
    if params.direction == Direction::Split {
        return vec![
            "start from the coarsest mesh",
            "for each collapse, the last one first",
            "  split the vertex, and put both back",
            "  restore the triangles between them",
            stop,
        ];
    }
    let [know, price, merge] = match params.algorithm {
        Algorithm::QuadricError => [
            "Q of a vertex = sum over its planes",
            "cost of ab = least of (Qa + Qb)(v)",
            "  merge a and b at v; Q = Qa + Qb",
        ],
        Algorithm::ShortestEdge => ["list the edges", "cost of ab = its length", "  merge a and b at their midpoint"],
        Algorithm::VertexRemoval => [
            "fit a plane to each vertex's neighbours",
            "cost of a = its distance from that plane",
            "  remove a; fill the hole by a fan from b",
        ],
    };
    let flip = if params.mistake == Mistake::NoFlipTest {
        "  // no test for flips"
    } else {
        "  skip it if a triangle would flip"
    };
    let update =
        if params.mistake == Mistake::StaleCosts { "  // the old costs stay" } else { "  update the costs nearby" };
    vec![
        know,
        price,
        "while there are too many triangles",
        "  take the cheapest edge ab",
        flip,
        "  skip it if the surface would pinch",
        merge,
        update,
        stop,
    ]
}

pub fn warnings(run: &Simplification) -> Vec<String> {
    let (mut warnings, level) = (run.model.tidied.warnings(), run.progressive().levels[run.detail.level]);
    if level.triangles == 0 {
        warnings
            .push("The model has no triangle with three different corners, so there is nothing to simplify.".into());
    }
    if run.params.level_by == LevelBy::Triangles && level.triangles > run.params.triangles as usize {
        let border = if run.params.rules().border == Border::Kept { "move the border, " } else { "" };
        let left = count(level.triangles, "triangle");
        warnings.push(format!(
            "It stops at {left}: any further collapse would {border}pinch the surface or flip a triangle."
        ));
    }
    warnings
}

fn short(value: f64) -> String {
    num(if value > 0.0 { significant(value, 3) } else { 0.0 })
}

pub fn narrate(run: &Simplification, step: usize) -> Step {
    let mesh = run.progressive();
    let level = mesh.levels[run.level(step)];
    let (edges, triangles) = (count(level.edges, "edge"), count(level.triangles, "triangle"));
    let told = match run.event(step) {
        Event::Priced => {
            let note = match run.params.algorithm {
                Algorithm::QuadricError => format!(
                    "Each vertex sums the planes of its triangles into a quadric, and those put a price on the {edges}."
                ),
                Algorithm::ShortestEdge => {
                    format!("The {edges} are queued by length, in the hope that what is short will not be missed.")
                }
                Algorithm::VertexRemoval => format!(
                    "The {} are queued by how far each stands out from the plane of its neighbours.",
                    count(level.vertices, "vertex")
                ),
            };
            Step::new("Costs", 2, note).also([1])
        }
        Event::Collapse(k) => collapse(run, &mesh.collapses[k as usize], stage(run, level.triangles)),
        Event::Base => {
            let splits = count(mesh.collapses.len(), "split");
            Step::new(
                "Base mesh",
                1,
                format!(
                    "The base mesh has only {triangles}; with {splits} it holds the whole model, and every level between."
                ),
            )
        }
        Event::Split(k) => {
            let ([child, parent], coarser) =
                (mesh.collapses[k as usize].ends.map(|v| run.name(v)), mesh.levels[k as usize + 1]);
            let gained = count(level.triangles - coarser.triangles, "triangle");
            let note = format!(
                "{child} splits off {parent}, undoing collapse {}: the edge between them opens, and brings back {gained}.",
                k + 1
            );
            Step::new(stage(run, level.triangles), 3, note).also([2, 4])
        }
        Event::Done => Step::new("Done", code(&run.params).len(), summary(run)),
    };
    told.var("vertices", level.vertices)
        .var("edges", level.edges)
        .var("triangles", level.triangles)
        .var("error", level.error)
}

/// A stage halves the triangles.
fn stage(run: &Simplification, triangles: usize) -> String {
    let finest = run.progressive().levels[0].triangles;
    format!("{} or fewer", count(finest >> (finest / triangles.max(1)).max(1).ilog2(), "triangle"))
}

fn collapse(run: &Simplification, collapse: &Collapse, stage: String) -> Step {
    let ([a, b], cost) = (collapse.ends.map(|v| run.name(v)), short(collapse.cost));
    let (gone, stays) = if collapse.to == collapse.from[0] { (&b, &a) } else { (&a, &b) };
    let note = match (collapse.passed_over, run.params.algorithm) {
        _ if collapse.folds => {
            format!("{a}–{b} collapses unchecked: the vertex crosses the far side of a triangle, which turns over.")
        }
        _ if run.params.mistake == Mistake::StaleCosts => {
            format!("{a}–{b} comes next by the price that it was first given; by now it costs {cost}.")
        }
        (Some((refusal, ends)), _) => {
            let harm = if refusal == Refusal::Flip { "flip or flatten a triangle" } else { "pinch the surface" };
            let [p, q] = ends.map(|v| run.name(v));
            format!("{p}–{q} comes first but would {harm}, so {a}–{b} collapses instead, at a cost of {cost}.")
        }
        (_, Algorithm::QuadricError) if collapse.cost == 0.0 => {
            format!("{a}–{b} collapses for nothing: the new vertex lies in every plane of both quadrics.")
        }
        (_, Algorithm::QuadricError) => format!(
            "{a}–{b} is cheapest: at the best place for its vertex, the squared distances to its planes sum to {cost}."
        ),
        (_, Algorithm::ShortestEdge) => {
            let place = if collapse.from.contains(&collapse.to) {
                format!("{stays}, to spare the border")
            } else {
                "its midpoint".into()
            };
            format!("{a}–{b} is the shortest edge, at {cost}, so it shrinks to {place}.")
        }
        (_, Algorithm::VertexRemoval) => format!(
            "{gone} stands out least from its neighbours, by {cost}, so it goes, and a fan from {stays} fills the hole."
        ),
    };
    let runs =
        |line: &usize| !matches!((line, run.params.mistake), (5, Mistake::NoFlipTest) | (8, Mistake::StaleCosts));
    let told = Step::new(stage, 7, note).also([3, 4, 5, 6, 8].into_iter().filter(runs));
    told.var("a", a).var("b", b).var("v", collapse.to + run.model.origin).var("cost", collapse.cost)
}

fn summary(run: &Simplification) -> String {
    let (levels, detail) = (&run.progressive().levels, run.detail);
    let (level, pixels) = (levels[detail.level], |k: usize| short(run.in_pixels(levels[k].error)));
    let (triangles, error) = (count(level.triangles, "triangle"), pixels(detail.level));
    let left = format!(
        "{} leave {} of {}",
        count(detail.level, "collapse"),
        level.triangles,
        count(levels[0].triangles, "triangle")
    );
    let left = if detail.level == 1 { left.replace("leave", "leaves") } else { left };
    match run.params.level_by {
        LevelBy::ScreenSize if detail.next == detail.level => {
            format!("From here even the coarsest level, of {triangles}, is off by only {error} px.")
        }
        LevelBy::ScreenSize if detail.t > 0.0 => format!(
            "{triangles} are drawn, morphed {:.0}% of the way to the next level's {}, so nothing will jump when that takes over.",
            100.0 * detail.t,
            levels[detail.next].triangles
        ),
        LevelBy::ScreenSize => format!(
            "From here {triangles} are off by {error} px, which will do; the next level's {} would be off by {} px.",
            levels[detail.next].triangles,
            pixels(detail.next)
        ),
        _ if detail.level == 0 => format!("No edge is collapsed, so this is the whole model, with its {triangles}."),
        _ if level.folds > 0 => {
            format!("{left}, but with no test for flips, {} folded the surface; backs show in orange.", level.folds)
        }
        _ if level.error == 0.0 => {
            format!("{left} with no error: every vertex still lies in all the planes that it stands for.")
        }
        _ => format!(
            "{left}; the worst vertex is about {} from its planes, or {error} px on screen.",
            short(level.error)
        ),
    }
}
