//! The pseudocode, and a sentence for each tick.

use super::{Happening, Method, Params, Particles};
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let method = params.physics().method;
    let [first, second] = match method {
        Method::ClosedForm => ["  t = t + Δt", "  x = x₀ + v₀·t + a·t²/2"],
        Method::Euler => ["  x = x + v·Δt", "  v = v + a·Δt"],
        Method::Verlet => ["  next = 2x − previous + a·Δt²", "  previous = x;  x = next"],
    };
    let rest: &[&str] = match method {
        _ if params.is_fountain() => &["  if too old: launch it again", "  if below the floor: bounce"],
        Method::ClosedForm => &["  keep it above the floor"],
        Method::Euler => &["  keep it above the floor", "a = gravity + the springs' pull"],
        Method::Verlet => {
            &["  keep it above the floor", "repeat, for each stick:", "  move both ends to mend its length"]
        }
    };
    [&["for each particle:", first, second], rest].concat()
}

pub fn narrate(run: &Particles, step: usize) -> Step {
    let (params, physics, tick) = (&run.params, run.params.physics(), run.trace.events()[step - 1]);
    let (before, after, dt, g) = (tick.before, tick.after, num(physics.dt), num(params.gravity));
    let (y, energy) = (tidy(after.position.y), tick.kinetic + tick.potential);
    let term = |value: f64| if value < -1e-12 { format!("({})", tidy(value)) } else { tidy(value) };
    let mut note = match (tick.what, physics.method) {
        (Happening::BlewUp, _) => {
            format!("The die has burst: a stick is out by {} m, so it is stopped", num(tick.error))
        }
        (what, _) if !params.is_fountain() => format!(
            "The die {}, with its centre at height {y}, and no stick's length is out by more than {} m",
            if what == Happening::Flew { "is in the air" } else { "touches the floor" },
            tidy(tick.error)
        ),
        (Happening::Reborn, _) => {
            format!("The followed particle has lived its {} s, and is launched again", num(params.lifetime))
        }
        (Happening::Bounced, _) => {
            format!("The followed particle meets the floor, and leaves it upwards at {} m/s", tidy(after.velocity.y))
        }
        (_, Method::ClosedForm) => format!(
            "The followed particle's height is {} + {}·{t} − {g}·{t}²/2 = {y}",
            tidy(after.path.start.y),
            term(after.path.velocity.y),
            t = num(after.flown)
        ),
        (_, Method::Euler) => format!(
            "The followed particle's height becomes {} + {}·{dt} = {y}, which is {} above its parabola",
            tidy(before.position.y),
            term(before.velocity.y),
            tidy(tick.error)
        ),
        (_, Method::Verlet) => format!(
            "The followed particle's height becomes 2·{} − {} − {g}·{dt}² = {y}",
            tidy(before.position.y),
            term(before.previous.y)
        ),
    };
    if step == params.ticks() {
        let what = if params.is_fountain() { "distance from the parabola" } else { "error in a stick" };
        note += &format!(". In {}, the greatest {what} was {} m", count(step, "tick"), num(run.error()));
        if params.is_fountain() && run.trace.events().iter().any(|tick| tick.what == Happening::Bounced) {
            note += "; each bounce starts a new parabola";
        }
    }
    let (line, also) = match tick.what {
        _ if !params.is_fountain() => (2, (3..=code(params).len()).collect()),
        Happening::Reborn => (4, vec![]),
        Happening::Bounced => (5, vec![2, 3]),
        _ => (2, vec![3]),
    };
    Step::new(format!("Second {}", ((step - 1) as f64 * physics.dt + 1e-9) as usize + 1), line, note + ".")
        .also([1])
        .also(also)
        .var("time", step as f64 * physics.dt)
        .var("x", after.position)
        .var("v", after.velocity)
        .var("energy", energy)
}
