//! The pseudocode and sentences of `sky`.

use super::params::{Algorithm, Mistake, Params};
use super::{Sky, luminance};
use crate::algo::sky::Event;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let [pick, add, twice] = match params.algorithm {
        Algorithm::Cosine => {
            ["    pick ω with density cos θ / π", "    sum += π · L(ω)", "    sum += π · L(ω) · cos θ"]
        }
        Algorithm::Uniform => {
            ["    pick ω with density 1 / 2π", "    sum += 2π · L(ω) · cos θ", "    sum += 2π · L(ω) · cos² θ"]
        }
    };
    vec![
        "tabulate L(ω) for sky and ground",
        "for each batch, and each normal n",
        "  for each sample",
        pick,
        if params.mistake == Mistake::CosineTwice { twice } else { add },
        "  E(n) = sum / samples so far",
        match params.mistake {
            Mistake::NoPi => "colour = albedo · (E(n) + sunlight)",
            _ => "colour = albedo / π · (E(n) + sunlight)",
        },
    ]
}

pub fn narrate(run: &Sky, step: usize) -> Step {
    let params = &run.params;
    match run.trace.events()[step - 1] {
        Event::Sky => {
            let (zenith, ground) = (run.zenith(), luminance(run.scene.dome.ground));
            let sky = match params.is_clear() {
                true => format!(
                    "With the sun {}° high and turbidity {}, the zenith has {zenith:.2} kcd/m²",
                    num(params.elevation),
                    num(params.turbidity)
                ),
                false => format!("The sky has {zenith:.2} kcd/m² everywhere"),
            };
            let note = format!("{sky}. The ground reflects {} of its light, and has {ground:.2}.", num(params.ground));
            Step::new("Sky", 1, note).var("zenith", zenith).var("ground", ground)
        }
        Event::Batch(batch) => {
            let (own, mean) = (luminance(batch.own), luminance(batch.mean));
            let (taken, above) = ((step - 1) * params.samples as usize, run.ways(step - 2).filter(|way| way.y >= 0.0));
            let note = format!(
                "Batch {} meets the sky in {} of {} and gives {own:.2} klx, or {:.2}π. The mean of {} is {mean:.2}; \
                 the integral is {:.2}.",
                step - 1,
                above.count(),
                count(params.samples as usize, "direction"),
                own / std::f64::consts::PI,
                count(taken, "sample"),
                run.reference
            );
            Step::new("Gather", 6, note)
                .also(2..=5)
                .var("n", params.facing().as_dvec3())
                .var("batch", own)
                .var("E", mean)
        }
        Event::Lit => {
            let (sky, sun, radiance) = (run.irradiance(), run.direct, run.radiance);
            let divide = if params.mistake == Mistake::NoPi { "" } else { " / π" };
            let note = format!(
                "At n, {sky:.2} klx comes from the map and {sun:.2} from the sun, so white paint there has \
                 ({sky:.2} + {sun:.2}){divide} = {radiance:.2} kcd/m²."
            );
            Step::new("Shade", 7, note).var("E", sky).var("sunlight", sun).var("radiance", radiance)
        }
    }
}
