//! The calls that make the camera, and the matrices that the present step is about.

use super::{Algorithm, Event, Projection};
use crate::topics::camera;
use crate::topics::prelude::*;

pub fn sheet(run: &Projection, step: usize) -> Sheet {
    let (rig, params) = (&run.rig, &run.params);
    let look_at = [("eye", rig.camera.eye), ("target", rig.camera.target), ("up", params.up)];
    let look_at = Term::call("lookAt", look_at.map(|(name, value)| Entry::vector(name, value, 0.1)));
    let view = || Term::mat4(rig.view).named("V, the view");
    let projection = || Term::mat4(rig.projection).named("P, the projection");
    let factor = |matrix, name| {
        let product = (run.factors(step).count() > 1).then(|| Term::mat4(run.product(step)).named("P so far"));
        [Term::mat4(matrix).named(name).role(Role::Current)].into_iter().chain(product).collect()
    };
    let clip = || Term::column(run.journey.clip).named("clip");
    let terms = match run.trace.events()[step - 1] {
        Event::Place | Event::Back | Event::Right | Event::Up => vec![placement(run, step)],
        Event::View => vec![placement(run, step), view().role(Role::Current)],
        Event::Window => vec![view(), projection().role(Role::Future)],
        Event::Box(matrix) => factor(matrix, if params.converges() { "squeeze" } else { "shear" }),
        Event::Center(matrix) => factor(matrix, "translate"),
        Event::Scale(matrix) => factor(matrix, "scale"),
        Event::Multiply => {
            let eye = Term::column(run.journey.eye.extend(1.0)).named("V · p");
            vec![projection(), eye, Term::text("="), clip().role(Role::Current)]
        }
        Event::Divide => {
            let device = run.journey.device.map(|p| Term::column(p).named("device").role(Role::Current));
            let divide = Term::text(format!("/ {} =", tidy(run.journey.clip.w)));
            vec![clip(), divide, device.unwrap_or_else(|| Term::text("no point"))]
        }
        Event::Vanish => {
            let matrix = rig.clip_from_world();
            let entry = |row, column| {
                let role = Space::AXIS_ROLES.get(column).copied().unwrap_or(Role::Ink);
                Entry::number(matrix.col(column)[row]).role(role)
            };
            vec![Term::matrix(4, 4, entry).named("P · V: columns 1 to 3 are where x, y and z go")]
        }
        Event::Done => vec![view(), projection()],
    };
    Sheet::new("matrices", "The matrices").line([look_at]).line(lens(run)).line(terms)
}

/// The camera's own matrix, which the look-at basis fills in column by column.
fn placement(run: &Projection, step: usize) -> Term {
    let matrix = run.rig.frame.placement();
    let entry = |row, column: usize| match run.role([Event::Right, Event::Up, Event::Back, Event::Place][column], step)
    {
        Role::Future => Entry::text("?").role(Role::Guide),
        Role::Current => Entry::number(matrix.col(column)[row]).role(Role::Current),
        _ => Entry::number(matrix.col(column)[row]),
    };
    Term::matrix(4, 4, entry).named("the camera: u, v, w, eye")
}

fn lens(run: &Projection) -> Vec<Term> {
    let (camera, params) = (&run.rig.camera, &run.params);
    let number = |name, value, step| vec![Entry::number(value).drags(name, 0, step)];
    let mut terms = vec![if params.converges() {
        camera::perspective(camera)
    } else {
        let (height, aspect) = (number("height", params.height, 0.1), vec![Entry::number(camera.aspect)]);
        Term::call("parallel", [height, aspect, number("near", camera.near, 0.1), number("far", camera.far, 0.5)])
    }];
    if params.algorithm == Algorithm::OffAxis {
        terms.push(Term::call("shift", [0, 1].map(|i| vec![Entry::number(params.shift[i]).drags("shift", i, 0.05)])));
    }
    if let Some(length) = params.recession() {
        terms.push(Term::call("slant", [vec![Entry::number(length)], number("angle", params.angle, 1.0)]));
    }
    terms
}
