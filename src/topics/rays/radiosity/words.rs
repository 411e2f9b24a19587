//! The pseudocode and sentences of `radiosity`.

use super::{Algorithm, Mistake, Params, Radiosity, mean};
use crate::algo::radiosity::{Event, Patch, State, arriving};
use crate::params::ModelSource;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let factor = match params.mistake {
        Mistake::None => "F[i,j] = mean of V cos cos A[j] / (π r²)",
        Mistake::NoVisibility => "F[i,j] = mean of cos cos A[j] / (π r²)",
        Mistake::NoPi => "F[i,j] = mean of V cos cos A[j] / r²",
    };
    let solver: &[_] = match params.algorithm {
        Algorithm::Gather => {
            &["B = E", "repeat, for all patches i at once", "  H = sum over j of F[i,j] B[j]", "  B[i] = E[i] + ρ[i] H"]
        }
        Algorithm::Shoot => &[
            "B = E, and unshot U = E",
            "repeat, with i the largest U[i] A[i]",
            "  add ρ[j] F[j,i] U[i] to each B[j], U[j]",
            "  U[i] = 0",
        ],
    };
    [&["cut the surfaces into patches", factor], solver, &["draw each patch with its B"]].concat()
}

pub fn patches(count: usize) -> String {
    format!("{count} {}", if count == 1 { "patch" } else { "patches" })
}

/// The picked patch; but of only two, the one that the step lights, since the other does not change.
fn followed(run: &Radiosity, event: &Event) -> Option<usize> {
    match (run.solution.patches.len(), event) {
        (2, Event::Gather(state)) => Some(state.rows / 2 % 2),
        (2, Event::Shoot { from, .. }) => Some(1 - from),
        _ => run.picked,
    }
}

/// Sampling is blamed only where the true sum is known to be 1.
fn why_not_one(run: &Radiosity, sum: f64) -> &'static str {
    let is_closed = run.params.has_walls() && matches!(run.params.model, ModelSource::BuiltIn(_));
    if !run.survey.is_finished() {
        " The rest are still being measured."
    } else if is_closed && run.params.mistake == Mistake::None && (0.0005..0.1).contains(&(sum - 1.0).abs()) {
        " The exact sum is 1: the difference is sampling error."
    } else {
        ""
    }
}

pub fn narrate(run: &Radiosity, step: usize) -> Step {
    let (solution, event) = (&run.solution, &run.trace.events()[step - 1]);
    let Some(i) = followed(run, event) else {
        return Step::new("Patches", 1, "No face has any area, so there are 0 patches to light.");
    };
    let (patch, all, row) = (&solution.patches[i], solution.patches.len(), &solution.factors[i]);
    let before = solution.state(step - 1).unwrap_or(&solution.last);
    let b = |state: &State| num(mean(state.radiosity[i]));
    let said = match event {
        Event::Cut => {
            let (count, size) = (patches(all), num(run.survey.size));
            let note = format!("The surfaces are cut into {count}, up to {size} across, each with one unknown B.");
            Step::new("Patches", 1, note).var("A", patch.area)
        }
        Event::Factors => {
            let (sum, lamp) = (solution.share(i, |_| true), solution.share(i, Patch::is_lamp));
            let note = format!(
                "Patch {i} sees {}. Its form factors sum to {}, of which {} is to the lamp.{}",
                patches(row.len()),
                num(sum),
                num(lamp),
                why_not_one(run, sum)
            );
            Step::new("Form factors", 2, note).var("Σ F", sum).var("pairs", run.links())
        }
        Event::Emit(_) => {
            let lamps = solution.patches.iter().filter(|patch| patch.is_lamp());
            let power = lamps.clone().fold(0.0, |sum, lamp| sum + lamp.power(lamp.emission));
            let note = format!("At first only the lamp shines: {}, of power {}.", patches(lamps.count()), num(power));
            Step::new("Emission", 3, note).var("E", patch.emission.as_dvec3())
        }
        Event::Gather(state) => {
            let arrived = arriving(row, &before.radiosity);
            let note = format!(
                "Bounce {}: patch {i} gathers H = {} and reflects {}, so with E = {} its B becomes {} (means of R, G, B).",
                state.rows / all,
                num(mean(arrived)),
                num(mean(patch.albedo * arrived)),
                num(mean(patch.emission)),
                b(state)
            );
            let stage = if state.rows == all { "Direct light" } else { "Indirect light" };
            Step::new(stage, 6, note).also([4, 5]).var("H", arrived.as_dvec3())
        }
        Event::Shoot { from, unshot, state } => {
            let (stage, which) = match state.rows - before.rows {
                1 => ("Single shots", format!("Shot {}:", state.rows)),
                _ => ("Many shots", format!("Shots {} to {}: in the last,", before.rows + 1, state.rows)),
            };
            let note = format!(
                "{which} patch {from} has the most unshot power, {}, and sends it. Patch {i} goes from B = {} to {} (means of R, G, B).",
                num(solution.patches[*from].power(*unshot)),
                b(before),
                b(state)
            );
            Step::new(stage, 5, note).also([4, 6]).var("shooter", *from).var("U", unshot.as_dvec3())
        }
        Event::Done(state) => {
            let work = match run.params.algorithm {
                Algorithm::Gather => count(state.rows / all, "bounce"),
                Algorithm::Shoot => count(state.rows, "shot"),
            };
            let left = match state.residual > 1.0 {
                true => {
                    format!("{} times the lamp's power is in flight: the room is making light", num(state.residual))
                }
                false => format!("{}% of the lamp's power has yet to be passed on", num(100.0 * state.residual)),
            };
            Step::new(
                "Done",
                7,
                format!("After {work}, patch {i} has B = {} (the mean of R, G, B), and {left}.", b(state)),
            )
        }
    };
    let said = said.var("patch", i).var("ρ", patch.albedo.as_dvec3());
    match solution.state(step) {
        Some(state) => said.var("B", state.radiosity[i].as_dvec3()).var("residual", state.residual),
        None => said,
    }
}
