//! The pseudocode and the sentences of `color`.

use super::{Color, Event, Illuminant, Mistake, Patch, algo};
use crate::topics::prelude::*;

pub fn code(mistake: Mistake) -> Vec<&'static str> {
    vec![
        "E(λ) = the light's power",
        "P(λ) = E(λ) · reflectance(λ)",
        "for each λ: XYZ += P(λ) · matching(λ)",
        "XYZ = exposure · XYZ",
        "LMS = cones_from_xyz · XYZ",
        "(x, y) = (X, Y) / (X + Y + Z)",
        match mistake {
            Mistake::MultiplyRgb => "RGB = light's RGB · surface's RGB",
            Mistake::XyzAsRgb => "RGB = XYZ",
            _ => "RGB = rgb_from_xyz · XYZ",
        },
        "RGB = clamp(RGB, 0, 1)",
        if mistake == Mistake::NoEncoding { "pixel = round(255 · RGB)" } else { "pixel = round(255 · encode(RGB))" },
        "HSV = hue, saturation, value of pixel",
    ]
}

pub fn narrate(run: &Color, step: usize) -> Step {
    let Patch { seen, signal, .. } = run.patch;
    let (xyz, linear, bytes) = (vector(seen.xyz), vector(signal.linear), vector(signal.bytes));
    match run.trace.events()[step - 1] {
        Event::Light => Step::new("Spectrum", 1, lighting(run)),
        Event::Reflect => {
            let reflected = algo::product(&run.light, &run.surface);
            let i = (0..reflected.len()).max_by(|&i, &j| reflected[i].total_cmp(&reflected[j])).unwrap_or(0);
            let [nm, e, r, p] = [algo::wavelength(i), run.light[i], run.surface[i], reflected[i]].map(num);
            let note = format!("The surface returns its own share of each wavelength: at {nm} nm, {e} × {r} = {p}.");
            Step::new("Spectrum", 2, note)
        }
        Event::Band { first, last, part, sum } => {
            let [from, to, x, y, z] =
                [algo::wavelength(first), algo::wavelength(last), part.x, part.y, part.z].map(num);
            let note = format!(
                "Weighed by the three curves, the light from {from} to {to} nm adds {x} to X, {y} to Y and {z} to Z."
            );
            Step::new("XYZ", 3, note).var("XYZ", sum)
        }
        Event::Expose => {
            let (k, sum) = (num(seen.exposure), vector(seen.sum));
            let note =
                format!("An exposure of {k} lets a white card just fit in sRGB. It turns the sums {sum} into {xyz}.");
            Step::new("XYZ", 4, note).var("exposure", seen.exposure).var("XYZ", seen.xyz)
        }
        Event::Cones => {
            let note = format!(
                "The cones respond with {}. That is a matrix times XYZ, so each tells all that the other does.",
                vector(seen.lms)
            );
            Step::new("XYZ", 5, note).var("LMS", seen.lms)
        }
        Event::Project => Step::new(
            "XYZ",
            6,
            match seen.xy {
                Some(xy) => format!(
                    "Dividing by X + Y + Z = {} leaves the chromaticity {}.",
                    num(seen.xyz.element_sum()),
                    point(xy)
                ),
                None => "No light is reflected, and black has no chromaticity.".to_owned(),
            },
        )
        .var("XYZ", seen.xyz),
        Event::Linear => Step::new(
            "Linear RGB",
            7,
            match run.params.mistake {
                Mistake::MultiplyRgb => format!(
                    "The light's RGB times the surface's is {linear}, where the spectra give {}.",
                    vector(run.params.xyz_from_rgb().inverse() * seen.xyz)
                ),
                Mistake::XyzAsRgb => format!("XYZ is taken for RGB with no matrix: {linear}."),
                _ => format!("To make the same XYZ, the three primaries must shine with strengths {linear}."),
            },
        )
        .var("RGB", signal.linear),
        Event::Clip => {
            let clipped = vector(signal.clipped);
            let note = if !run.in_gamut() {
                format!(
                    "No primary can shine with strength {}: the colour is out of gamut, and is clipped to {clipped}.",
                    num(signal.linear.min_element())
                )
            } else if signal.linear != signal.clipped {
                format!("{linear} is brighter than the display can go, and is clipped to {clipped}.")
            } else {
                format!("All of {linear} lie from 0 to 1, so the display can mix them.")
            };
            Step::new("Linear RGB", 8, note).var("RGB", signal.clipped)
        }
        Event::Encode => Step::new(
            "Encoded",
            9,
            match run.params.mistake {
                Mistake::NoEncoding => format!(
                    "The linear values are stored as {bytes}, which the display will darken as it decodes them."
                ),
                _ => format!("The sRGB curve encodes {} as the bytes {bytes}.", vector(signal.clipped)),
            },
        )
        .var("pixel", signal.bytes),
        Event::Hsv => {
            let twin = match run.twin.signal.bytes {
                same if same == signal.bytes => {
                    "The metamer, with its different spectrum, gets the very same".to_owned()
                }
                other => format!("The metamer, which matches it in daylight, here gets {}", vector(other)),
            };
            let note = format!("The surface is stored as {bytes}, a hue of {:.0}°. {twin}.", signal.hsv.x);
            Step::new("Encoded", 10, note).var("pixel", signal.bytes).var("HSV", signal.hsv)
        }
    }
}

fn lighting(run: &Color) -> String {
    let what = match run.params.illuminant {
        Illuminant::Daylight => "Daylight has some power at every wavelength".to_owned(),
        Illuminant::EqualEnergy => "This light has the same power at every wavelength".to_owned(),
        Illuminant::BlackBody => format!("A body at {:.0} K glows by Planck's law", run.params.temperature),
        Illuminant::ThreeLines => "This light has power only at 450, 540 and 610 nm".to_owned(),
        Illuminant::OneLine => format!("This light has power only at {} nm", num(run.params.wavelength)),
    };
    format!("{what}. Its own chromaticity is {}.", point(run.card.seen.xy.unwrap_or_default()))
}
