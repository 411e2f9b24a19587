//! The pseudocode, and a sentence for each step.

use super::{Algorithm, Mistake, Params, Surfaces};
use crate::algo::surfaces::{Event, gap};
use crate::topics::prelude::*;

/// One line for each step, but that a patch's rows share two.
pub fn code(params: &Params) -> Vec<&'static str> {
    let mut lines = match params.algorithm {
        Algorithm::BezierPatch | Algorithm::Bicubic => vec![
            "for each row i of the net",
            "  Q[i] = cubic(row i, u)",
            "S = cubic(Q, v)",
            "Su = cubic(the rows' slopes at u, v)",
            "Sv = the slope of cubic(Q) at v",
        ],
        Algorithm::Extrusion => vec!["C = section(u)", "S = C + v·d", "Su = the section's slope at u", "Sv = d"],
        Algorithm::Revolution => vec![
            "(r, y) = profile(v)",
            "S = (r cos θ, y, −r sin θ), θ = u·angle",
            "Su = angle · (0, 1, 0) × S",
            "Sv = the profile's slope, turned by θ",
        ],
        Algorithm::Sweep => vec![
            "(x, y) = section(u)",
            match params.mistake {
                Mistake::UnturnedSection => "P = path(v); X, Y = the first frame",
                Mistake::FrenetFrame => "P = path(v); X = the way that it bends",
                _ => "P = path(v); carry X, Y there untwisted",
            },
            "S = P + x·X + y·Y",
            "Su = the section's slope, in X and Y",
            "Sv = the path's slope + spin × (S − P)",
        ],
    };
    lines.extend([
        "n = normalize(Su × Sv)",
        "sample the half v ≤ ½ on a grid",
        "sample the half v ≥ ½ on its own grid",
    ]);
    lines.extend((params.mistake != Mistake::Cracks).then_some("move fine seam vertices to coarse ones"));
    lines.push("return the mesh");
    lines
}

pub fn narrate(run: &Surfaces, step: usize) -> Step {
    let (params, event) = (&run.params, run.trace.events()[step - 1]);
    let line = if params.is_patch() { step.max(4) - 2 } else { step };
    let (u, v) = (num(params.probe.x), num(params.probe.y));
    let said =
        |stage: &str, note: String| Step::new(stage, line, note).var("u", params.probe.x).var("v", params.probe.y);
    match event {
        Event::Row(i, q) => {
            let shares = params.basis(params.mistake).at(params.probe.x).0;
            let why = match i {
                0 => "is a cubic curve by itself".to_owned(),
                1 => format!("takes the same weights, {}", shares.to_array().map(tidy).join(", ")),
                2 => "is blended in just the same way".to_owned(),
                _ => "gives the column its last point".to_owned(),
            };
            let note = format!("Row {i} {why}: at u = {u} it is at Q{} = {}.", subscript(i), vector(q));
            said("Rows", note).also([1]).var("i", i).var("weights", shares).var("Q", q)
        }
        Event::Flat(c) if params.has_section() => said(
            "Section",
            format!("u = {u} says how far round the section to go: to C = {}, in its own plane.", point(c)),
        )
        .var("C", c),
        Event::Flat(c) => {
            let note = format!(
                "v = {v} says how far along the profile to go: to a radius of {} at a height of {}.",
                num(c.x),
                num(c.y)
            );
            said("Profile", note).var("r", c.x).var("y", c.y)
        }
        Event::Frame(center, [x, y]) => {
            let how = match params.mistake {
                Mistake::UnturnedSection => "X and Y still point as they did at the start",
                Mistake::FrenetFrame => "X points into the bend, whichever way it pointed before",
                _ => "X and Y have tipped just enough to stay square to it",
            };
            said("Path", format!("At v = {v} the path is at {}; {how}.", vector(center)))
                .var("P", center)
                .var("X", x)
                .var("Y", y)
        }
        Event::Point(at) => {
            let how = match params.algorithm {
                Algorithm::BezierPatch => format!("Q₀ to Q₃ control one more Bézier curve, which at v = {v} reaches"),
                Algorithm::Bicubic => format!("One more cubic passes through Q₀ to Q₃, and at v = {v} reaches"),
                Algorithm::Extrusion => format!("Laid on the floor and slid {v} of the way along d, C reaches"),
                Algorithm::Revolution => format!(
                    "Turned {}° about y, C keeps its radius and height, and reaches",
                    num(params.probe.x * params.angle)
                ),
                Algorithm::Sweep => "Measured from the path along X and Y, C lands on".to_owned(),
            };
            said(if params.is_patch() { "Column" } else { "Point" }, format!("{how} S = {}.", vector(at))).var("S", at)
        }
        Event::AlongU(du) => {
            let note = format!(
                "Hold v at {v}, and S runs along a curve in the surface, with the velocity ∂S/∂u = {}.",
                vector(du)
            );
            said("Normal", note).var("Su", du)
        }
        Event::AlongV(dv) => {
            let note =
                format!("Hold u at {u} instead, and a second curve crosses the first, with ∂S/∂v = {}.", vector(dv));
            said("Normal", note).var("Sv", dv)
        }
        Event::Normal => match run.normal {
            Some(n) => said(
                "Normal",
                format!(
                    "Both tangents touch the surface, so their cross product stands square to it: n = {}.",
                    vector(n)
                ),
            )
            .var("n", n),
            None => said(
                "Normal",
                "The tangents are parallel, or one is zero, so their cross product has no direction here.".into(),
            ),
        },
        Event::Tile(half) => {
            let (tile, gap) = (&run.tiles[half], gap(&run.surface, &params.loose_tiles()));
            let cells = format!("{} × {} cells", tile.columns, tile.rows);
            let note = match half {
                0 => format!(
                    "A rasterizer needs flat faces, so the first half is cut into {cells} with their corners on the surface."
                ),
                _ if tile.columns == params.segments => {
                    format!("Its neighbour has {cells} too, so both put the same vertices on the seam.")
                }
                _ => format!(
                    "Its neighbour has only {cells}, and cuts corners along the seam: the two edges are up to {} apart.",
                    tidy(gap)
                ),
            };
            Step::new("Mesh", line, note).var("columns", tile.columns).var("rows", tile.rows)
        }
        Event::Stitch(moved) => {
            let note = match moved {
                0 => "The two sides already agree on every vertex of the seam, so none has to move.".to_owned(),
                _ => format!(
                    "Of the fine side's seam vertices, {moved} must move to the nearest coarse one. Now both sides share every edge."
                ),
            };
            Step::new("Mesh", line, note).var("moved", moved)
        }
        Event::Done => {
            let faces = run.skin.whole.faces().len();
            Step::new("Done", line, summary(run))
                .var("S", run.sample.point)
                .var("faces", faces)
                .var("deviation", run.skin.deviation)
        }
    }
}

fn summary(run: &Surfaces) -> String {
    let params = &run.params;
    let [fine, coarse] = params.levels();
    match if params.idle_mistake().is_some() { Mistake::None } else { params.mistake } {
        Mistake::Cracks => format!(
            "One side draws the seam with {fine} chords and the other with {coarse}, which leaves cracks up to {} wide.",
            tidy(run.gap())
        ),
        Mistake::NoBinomials => {
            let total: f64 =
                params.probe.to_array().map(|t| params.basis(params.mistake).at(t).0.element_sum()).iter().product();
            format!(
                "Without 1, 3, 3, 1 the shares at S add up to {}, not 1, so the patch sinks towards the origin between its corners.",
                num(total)
            )
        }
        Mistake::UnturnedSection => {
            "The section never turns, so the tube is squashed wherever the path runs close to the section's plane."
                .into()
        }
        Mistake::FrenetFrame => {
            "The section follows the way that the path bends, so the tube is wrung wherever that way swings round."
                .into()
        }
        Mistake::None if fine != coarse => format!(
            "A half with {fine} segments meets one with {coarse}. Both draw the seam with the same chords, so no crack opens."
        ),
        Mistake::None => {
            let made = match params.algorithm {
                Algorithm::BezierPatch => "Sixteen points pull the patch into shape",
                Algorithm::Bicubic => "The patch meets all sixteen points",
                Algorithm::Extrusion => "The section slides along a line",
                Algorithm::Revolution => "Each point of the profile draws a circle",
                Algorithm::Sweep => "The section rides the path untwisted",
            };
            let normal = if run.normal.is_some() { "give the normal" } else { "give no normal" };
            format!("{made}. At S = {}, the tangents of two curves {normal}.", vector(run.sample.point))
        }
    }
}
