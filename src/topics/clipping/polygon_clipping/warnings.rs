//! What the user must be told about input that an algorithm was not made for.

use super::{Algorithm, CLIP, Event, Mistake, Outline, Params, SUBJECT, Verdict, edge_name, located};
use crate::algo::polygon_clipping::{MAX_CONTACTS, MAX_VERTICES};
use crate::topics::prelude::*;

pub const TITLES: [&str; 2] = ["subject", "clip polygon"];

pub fn judge(params: &Params, outlines: &[Outline; 2], trace: &mut Trace<Event>) -> Verdict {
    let by_passes = params.algorithm == Algorithm::SutherlandHodgman;
    let mut verdict = Verdict::Right;
    for (list, (outline, title)) in outlines.iter().zip(TITLES).enumerate() {
        if outline.is_empty() {
            trace.warn(format!("The {title} has no area, so nothing is left."));
        } else if outline.had_spike {
            trace.warn(format!("The {title} doubles back on itself. That spike has no area, and is left out."));
        }
        if let Some(edges) = outline.tangle() {
            let [first, second] = edges.map(|i| edge_name(outline.edge(i)));
            let effect = if by_passes && list == SUBJECT {
                "The result may do so too, and then loops that wind opposite ways cancel in its area"
            } else {
                "Its inside is then not always on the same side of its edges, so the result may be wrong"
            };
            trace.warn(format!("The {title} crosses or touches itself, where {first} meets {second}. {effect}."));
            verdict = Verdict::Tangled;
        }
    }
    if by_passes && let Some(dent) = outlines[CLIP].dent() {
        trace.warn(format!(
            "The clip polygon is concave at {}. Sutherland–Hodgman cuts along the whole line through each edge, so it \
             wrongly removes any of the overlap that lies beyond those lines. Weiler–Atherton does not.",
            located(dent)
        ));
        verdict = Verdict::Concave(dent);
    }
    match params.mistake {
        Mistake::None => {}
        Mistake::WindingAssumed if !outlines[CLIP].is_clockwise() => {
            trace.warn("The clip polygon does run counter-clockwise, so assuming that it does changes nothing.")
        }
        Mistake::NoClosingEdge | Mistake::WrongOrder if !by_passes => {
            trace.warn("This mistake belongs to Sutherland–Hodgman's loop, so it changes nothing in Weiler–Atherton.")
        }
        _ => verdict = Verdict::Mistaken,
    }
    verdict
}

pub fn stopped(params: &Params, trace: &mut Trace<Event>) -> Verdict {
    let reason = match params.algorithm {
        Algorithm::SutherlandHodgman => format!("The list grew beyond the limit of {MAX_VERTICES} vertices"),
        Algorithm::WeilerAtherton => format!("The outlines meet at more than the limit of {MAX_CONTACTS} points"),
    };
    trace.warn(format!("{reason}, so the run was stopped with no result."));
    Verdict::Stopped
}
