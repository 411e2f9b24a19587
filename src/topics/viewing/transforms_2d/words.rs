//! The pseudocode, the sentences and the warnings of `transforms-2d`.

use glam::DMat3;

use super::calls::spelt;
use super::{Algorithm, Event, Mistake, Transform, Transforms2d};
use crate::geometry::signed_area;
use crate::topics::prelude::*;
use crate::trace::tidy_point;

pub fn code(algorithm: Algorithm) -> Vec<&'static str> {
    let product: &[&str] = match algorithm {
        Algorithm::Global => &["M = identity", "for each transform T, first to last", "    M = T · M"],
        Algorithm::Local => &["M = identity", "for each transform T, last to first", "    M = M · T"],
        Algorithm::Decompose => &[
            "split the product into T · R₂ · S · R₁",
            "M = identity",
            "for each part P of R₁, S, R₂, T",
            "    M = P · M",
        ],
    };
    let drawing =
        ["world = M · (x, y, 1), for each vertex", "V = the map from window to viewport", "fill the polygon V · world"];
    [product, &drawing].concat()
}

pub fn narrate(run: &Transforms2d, step: usize) -> Step {
    let (params, m) = (&run.params, run.product(step));
    let first = 1 + usize::from(params.algorithm == Algorithm::Decompose);
    let (p, d) = (m.transform_point2(params.probe), m.transform_vector2(params.direction));
    let told = match run.trace.events()[step - 1] {
        Event::Split => {
            let [most, least] = run.parts.scale.abs().to_array().map(tidy);
            let note = format!(
                "The product turns the unit circle into an ellipse with half-axes {most} and {least}: those are the factors of S."
            );
            Step::new("Take apart", 1, note)
        }
        Event::Start => {
            let note = format!(
                "M starts as the identity, which moves nothing. The point p = {} has w = 1, and the direction d has w = 0.",
                tidy_point(p)
            );
            Step::new("Multiply", first, note)
        }
        Event::Multiply { index, .. } => {
            Step::new("Multiply", first + 2, multiplied(run, index, run.product(step - 1), m)).also([first + 1])
        }
        Event::Move => Step::new("Move the shape", first + 3, moved(run)),
        Event::Map => Step::new("To the screen", first + 5, mapped(run)).also([first + 4]),
    };
    let clean = |v: DVec3| v.map(|c| if c.abs() < 1e-12 { 0.0 } else { c });
    let vars = [("row 1 of M", m.row(0)), ("row 2 of M", m.row(1)), ("M p", p.extend(1.0)), ("M d", d.extend(0.0))];
    vars.into_iter().fold(told, |told, (name, value)| told.var(name, clean(value))).var("det M", m.determinant())
}

fn multiplied(run: &Transforms2d, index: usize, before: DMat3, after: DMat3) -> String {
    let (factor, is_local) = (run.factors[index], run.params.algorithm == Algorithm::Local);
    let [from, to] = [before, after].map(|m| tidy_point(m.transform_point2(run.params.probe)));
    let [x, y, origin] = [after.x_axis, after.y_axis, after.z_axis].map(|column| tidy_point(column.truncate()));
    let given = run.listed(index).map_or(factor, |i| run.params.transforms[i]);
    let effect = match (factor, given) {
        (Transform::Rotate(_), Transform::RotateAbout(_, pivot)) => {
            format!("should turn about {}, but turns about the origin: p swings from {from} to {to}", tidy_point(pivot))
        }
        (Transform::Rotate(angle) | Transform::RotateAbout(angle, _) | Transform::Reflect(angle), _)
            if factor != given =>
        {
            format!(
                "has its angle read as radians, which makes {}°: p goes from {from} to {to}",
                tidy(angle.rem_euclid(360.0))
            )
        }
        (Transform::Translate(_), _) if is_local => {
            format!("walks along the frame's own axes, {x} and {y}, so its origin comes to {origin}")
        }
        (Transform::Rotate(_), _) if is_local => {
            format!("turns the frame about its own origin, {origin}, which stays put: its x axis becomes {x}")
        }
        (Transform::Scale(_), _) if is_local => {
            format!("stretches the frame along its own axes, not the world's: they become {x} and {y}")
        }
        _ if is_local => format!("acts within the frame, so it joins M on the right: the axes become {x} and {y}"),
        (Transform::Translate(_), _) => {
            format!("carries p from {from} to {to}. It cannot move d, whose w = 0 blanks the last column")
        }
        (Transform::Rotate(_), _) => {
            format!("turns everything about the world's origin, so p swings from {from} to {to}")
        }
        (Transform::RotateAbout(..), _) => {
            format!("takes its pivot to the origin, turns, and takes it back: p swings from {from} to {to}")
        }
        (Transform::Scale(_), _) => {
            format!("multiplies each distance from the world's axes, so p goes from {from} to {to}")
        }
        (Transform::Shear(_), _) => {
            format!("slides each point in proportion to its distance from an axis: p goes from {from} to {to}")
        }
        (Transform::Reflect(_), _) => {
            format!("swaps the two sides of its line, and left with right: p goes from {from} to {to}")
        }
        (Transform::Matrix(_), _) => {
            return format!(
                "The columns of {} are where it sends the x axis, the y axis and the origin: p goes from {from} to {to}.",
                run.name(index)
            );
        }
    };
    format!("{} {effect}.", spelt(given))
}

fn moved(run: &Transforms2d) -> String {
    let ([was, is], det) =
        ([&run.params.shape, &run.world].map(|shape| tidy(signed_area(shape).abs())), run.determinant());
    match det {
        0.0 => "det M = 0: the axes have fallen into one line, and the shape with them. No matrix can undo that."
            .to_owned(),
        ..0.0 => format!(
            "det M = {} is negative, so the shape is mirrored. Its size takes the area from {was} to {is}.",
            num(det)
        ),
        _ => format!(
            "One product moves every vertex. det M = {} is the area of the axes' parallelogram, so an area of {was} becomes {is}.",
            num(det)
        ),
    }
}

fn mapped(run: &Transforms2d) -> String {
    let (Some(view), Some(_)) = (run.view, &run.screen) else {
        return "The window is too thin to be stretched over the viewport, so nothing is drawn.".to_owned();
    };
    let [p, right] = [run.model, run.right].map(|m| m.transform_point2(run.params.probe));
    let (x, y) = (view.x_axis.x, view.y_axis.y);
    if run.is_wrong() {
        format!(
            "With this mistake M takes p to {}, where the list as written takes it to {}.",
            tidy_point(p),
            tidy_point(right)
        )
    } else if (x - y).abs() > 1e-9 * x.abs() {
        format!(
            "The viewport gives a unit {} pixels across but {} up: it has not the window's shape, so the picture is distorted.",
            num(x),
            num(y)
        )
    } else {
        let made = count(run.factors.len(), "transform");
        format!(
            "M stands for {made} and takes p to {}. Then V takes that to {} in pixels.",
            tidy_point(p),
            tidy_point(view.transform_point2(p))
        )
    }
}

pub fn warnings(run: &Transforms2d) -> Vec<&'static str> {
    let params = &run.params;
    let harmless = match params.mistake {
        Mistake::NoPivot => {
            "No rotation here depends on a pivot, so this mistake changes nothing. Try the preset “About a pivot”."
        }
        Mistake::DegreesAsRadians => "No angle matters here, so this mistake changes nothing.",
        _ => "These transforms give the same product in reverse, so this mistake changes nothing.",
    };
    let all = [
        (params.mistake != Mistake::None && !run.is_wrong(), harmless),
        (
            run.determinant() == 0.0,
            "The determinant is 0: the plane is flattened, so the shape has no area and M has no inverse.",
        ),
        (params.shape.len() < 3, "A shape with fewer than three vertices has no inside to fill."),
        (run.screen.is_none(), "The window has next to no width or height, so it cannot be mapped to the viewport."),
        (params.viewport.area() == 0.0, "The viewport has no area, so nothing is drawn."),
    ];
    all.into_iter().filter_map(|(applies, warning)| applies.then_some(warning)).collect()
}
