//! The sheet: the list as calls, and under it the arithmetic of the step.

use glam::DMat3;

use super::edit::ARGS;
use super::picture::{AXES, PROBE};
use super::{Event, Transform, Transforms2d, calls};
use crate::topics::prelude::*;

/// The most factors that are written out.
const MOST: usize = 4;

pub fn sheet(run: &Transforms2d, step: usize) -> Sheet {
    let (event, history, all) = (run.trace.events()[step - 1], run.history(step), run.factors.len());
    let now = if let Event::Multiply { index, .. } = event { Some(index) } else { None };
    let role = |factor: usize| {
        if event == Event::Split {
            Role::Ink
        } else {
            match Role::in_time(run.step_of(factor), step) {
                Role::Done => Role::Ink,
                other => other,
            }
        }
    };
    let first = now.unwrap_or(0).saturating_sub(MOST / 2).min(all.saturating_sub(MOST));
    let shown = first..all.min(first + MOST);
    // The first to act stands rightmost. Dots stand for the factors that are left out.
    let chain = |term: &dyn Fn(usize) -> Term, has: &dyn Fn(usize) -> bool| {
        let dots = |mut hidden: std::ops::Range<usize>| hidden.any(has).then(|| Term::text("…"));
        let terms = shown
            .clone()
            .rev()
            .filter(|&factor| has(factor))
            .map(|factor| term(factor).role(role(factor)).key("factor", factor));
        dots(shown.end..all).into_iter().chain(terms).chain(dots(0..shown.start)).collect::<Vec<_>>()
    };
    let written: Vec<Vec<Term>> =
        chain(&|factor| call(run, factor), &|_| true).into_iter().map(|term| vec![term]).collect();

    let is_whole = event == Event::Split || history.len() == all;
    let m = if event == Event::Split { run.model } else { run.product(step) };
    let product = product(m, is_whole && !run.is_wrong()).named(if is_whole { "M" } else { "M so far" });
    let sums = match event {
        Event::Start | Event::Move => {
            let given =
                [("probe", "p", run.params.probe.extend(1.0)), ("direction", "d", run.params.direction.extend(0.0))];
            let sum = |(param, name, v): (&'static str, &str, DVec3)| {
                let entry = |row: usize, _| {
                    if row < 2 {
                        Entry::number(v[row]).drags(param, row, 0.1)
                    } else {
                        Entry::number(v.z).role(Role::Current)
                    }
                };
                let image = Term::column(m * v).named(format!("M{name}")).role(PROBE);
                vec![product.clone(), Term::matrix(3, 1, entry).named(name).role(PROBE), Term::text("="), image]
            };
            given.map(sum).join(&Term::text("   "))
        }
        _ => {
            let matrix = |factor: usize| Term::mat3(run.factors[factor].matrix()).named(run.name(factor));
            let mut terms = chain(&matrix, &|factor| role(factor) != Role::Future);
            terms.extend((all > 0).then(|| Term::text("=")).into_iter().chain([product]));
            if let Some(view) = run.view.filter(|_| event == Event::Map) {
                terms.extend([Term::text(" "), Term::mat3(view).named("V, to the screen").key("window", 1)]);
            }
            terms
        }
    };
    Sheet::new("matrices", "").line(written.join(&Term::text("·"))).line(sums)
}

/// A factor as it was written, with numbers that drag; or a part of the product, whose numbers do not.
fn call(run: &Transforms2d, factor: usize) -> Term {
    let listed = run.listed(factor);
    let transform = listed.map_or(run.factors[factor], |i| run.params.transforms[i]);
    let (call, has_angle) = (
        calls::call(transform),
        matches!(transform, Transform::Rotate(_) | Transform::RotateAbout(..) | Transform::Reflect(_)),
    );
    let argument = |(k, &value): (usize, &f64)| {
        let (entry, step) = (Entry::number(value), if has_angle && k == 0 { 1.0 } else { 0.1 });
        vec![if let Some(i) = listed { entry.drags("transforms", i * ARGS + k, step) } else { entry }]
    };
    Term::call(call.name, call.args.iter().enumerate().map(argument))
}

/// Its first two columns have the colours of the axes that they are.
fn product(m: DMat3, drags: bool) -> Term {
    Term::matrix(3, 3, |row, column| {
        let entry = Entry::number(m.col(column)[row]);
        let entry = if drags && row < 2 { entry.drags("product", 3 * row + column, 0.1) } else { entry };
        if row < 2 { entry.role(*AXES.get(column).unwrap_or(&Role::Ink)) } else { entry }
    })
}
