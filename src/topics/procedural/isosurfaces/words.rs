//! The pseudocode, and a sentence for each step.

use super::{Algorithm, Isosurfaces, Mistake, Params};
use crate::algo::isosurfaces::{Cut, Event, SQUARE, cases, corner, interpolate};
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let share = match (params.mistake, params.is_dual()) {
        (Mistake::Midpoints, _) => "    t = 1/2",
        (_, true) => "    find the zero p, and the normal n",
        (_, false) => "    t = fa / (fa − fb)",
    };
    let (join, end): (&[_], _) = match params.algorithm {
        Algorithm::MarchingSquares => (&["  join them: segments[case]"], "return the contour"),
        Algorithm::MarchingCubes => (&["  join them: triangles[case]"], "return the mesh"),
        Algorithm::DualContouring => {
            (&["  v = the x with least Σ (n · (x − p))²", "  add a quad round each new such edge"], "return the mesh")
        }
    };
    let start = [
        "sample f on the grid; apply the strokes",
        "for each cell with both signs",
        "  case = a bit for each corner with f < 0",
        "  for each edge ab that changes sign",
        share,
    ];
    [&start, join, &[end]].concat()
}

/// A cell's values, in the order of its case's bits, and its crossed edges.
pub fn working(run: &Isosurfaces, cut: Cut) -> (Vec<f64>, Vec<cases::Edge>) {
    let value = |i| run.sculpture.grid.get(cut.cell + corner(i));
    if run.params.is_flat() {
        (SQUARE.map(value).into(), cases::segments(cut.case).flatten().collect())
    } else {
        ((0..8).map(value).collect(), cases::crossed(cut.case).collect())
    }
}

fn cell(run: &Isosurfaces, cut: Cut) -> Step {
    let (params, (values, edges)) = (&run.params, working(run, cut));
    let ([a, b], bits) = (edges[0].map(|i| values[i]), format!("{:01$b}", cut.case, values.len()));
    let (t, vertex) = params.with_mesher(&run.sculpture.grid, |mesher| {
        ((mesher.share)(a, b), params.is_dual().then(|| mesher.dual_vertex(cut.cell)))
    });
    let place = if params.is_flat() { point(cut.cell.truncate()) } else { vector(cut.cell.as_dvec3()) };
    let outcome = match vertex {
        Some(at) => format!(
            "their tangent planes put its vertex at {}, and it adds {}",
            vector(at),
            count(cut.made / 2, "quad")
        ),
        None => {
            let made = count(cut.made, if params.is_flat() { "segment" } else { "triangle" });
            format!("the one from {} to {} is cut at t = {}, and the table gives {made}", num(a), num(b), num(t))
        }
    };
    let note = format!("Cell {place} is case {} ({bits}), with {} crossed edges: {outcome}.", cut.case, edges.len());
    let last = code(params).len();
    let step = Step::new("March", 6, note).also((2..last).filter(|&line| line != 6));
    let step = step.var("cell", cut.cell.to_array()).var("f", values).var("case", cut.case);
    if let Some(at) = vertex { step.var("v", at) } else { step.var("t", t) }
}

pub fn narrate(run: &Isosurfaces, step: usize) -> Step {
    let (params, sculpture) = (&run.params, &run.sculpture);
    match run.trace.events()[step - 1] {
        Event::Sampled => {
            let (n, h) = (params.cells + 1, sculpture.grid.spacing());
            let strokes = count(params.strokes.0.len(), "stroke");
            let mut note =
                format!("The field, negative inside, has {n} × {n} × {n} samples {} apart, and {strokes}", num(h));
            if let Some((values, edges)) = run.focus(step).map(|cut| working(run, cut)) {
                let [a, b] = edges[0].map(|i| values[i]);
                let t = num(interpolate(a, b));
                note += &format!(
                    "; between {} and {} it is zero at t = {} / {} = {t}",
                    num(a),
                    num(b),
                    num(a.abs()),
                    num((a - b).abs())
                );
            }
            note.push('.');
            Step::new("Sample", 1, note).var("spacing", h)
        }
        Event::Cell(cut) => cell(run, cut),
        Event::Done => {
            let (cut, made, noun, power) = if params.is_flat() {
                (run.squares.len(), run.contour.len(), "segment", 2)
            } else {
                let cut = sculpture.bricks.iter().map(|brick| brick.cuts.len()).sum();
                (cut, run.triangles().count(), "triangle", 3)
            };
            let all = count(params.cells.pow(power) as usize, "cell");
            let stroke = match sculpture.rebuilt() {
                0 => String::new(),
                n => format!("; the last stroke rebuilt {n} of {}", count(sculpture.bricks.len(), "brick")),
            };
            let gives = match run.focus(step).filter(|_| params.is_dual() && made == 0) {
                Some(lone) => {
                    format!("{} crossed edges, but none with four cells round it", cases::crossed(lone.case).count())
                }
                None => count(made, noun),
            };
            let note = format!("The surface cuts {cut} of {all}, giving {gives}{stroke}.");
            Step::new("Done", code(params).len(), note).var("cut cells", cut).var(format!("{noun}s"), made)
        }
    }
}
