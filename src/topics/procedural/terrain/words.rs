//! The pseudocode and sentences of `terrain`.

use super::{Land, Mistake};
use crate::topics::prelude::*;

pub fn code(mistake: Mistake) -> Vec<&'static str> {
    vec![
        "queue the whole ground",
        "for each square in the queue",
        if mistake == Mistake::CenterDistance {
            "  d = distance to its centre"
        } else {
            "  d = distance to its nearest point"
        },
        "  if d < detail·side and level < depth",
        "    queue its four quarters",
        "  else",
        "    keep it as a patch",
        if mistake == Mistake::Cracks { "leave the borders open" } else { "hang a skirt from each patch's border" },
    ]
}

pub fn narrate(land: &Land, step: usize) -> Step {
    let params = &land.params;
    let Some(node) = land.nodes.get(step - 1) else {
        let patches = land.leaves(step).count();
        let skirts = match land.skirt_triangles() {
            0 => "no skirts close the gaps between levels".into(),
            n => format!("skirts of {n} more close the gaps between levels"),
        };
        let (triangles, uniform) = (patches * params.per_patch(), params.uniform());
        let note = format!(
            "The ground takes {triangles} triangles, where level {} everywhere would take {uniform}; {skirts}.",
            params.depth
        );
        return Step::new("Skirts", 8, note).var("patches", patches).var("triangles", triangles);
    };
    let side = node.square.width();
    let (d, reach) =
        (num(node.distance), format!("{} × {} = {}", num(params.detail), num(side), num(params.detail * side)));
    let (line, verdict) = match (node.is_split, node.level == params.depth) {
        (true, _) => (5, format!("is {d} away, less than {reach}: split it")),
        (_, true) => (7, format!("is {d} away, but level {} is the deepest: keep it", node.level)),
        _ => (7, format!("is {d} away, not less than {reach}: keep it")),
    };
    let note = format!("The square from {} to {} {verdict}.", point(node.square.min), point(node.square.max));
    Step::new(format!("Level {}", node.level), line, note)
        .also(if step == 1 { 1..5 } else { 2..5 })
        .var("level", node.level as usize)
        .var("side", side)
        .var("d", node.distance)
}
