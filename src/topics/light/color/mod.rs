//! How does a whole spectrum become three numbers?

mod diagram;
mod display;
mod plots;
mod quiz;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use glam::DMat3;

use crate::algo::colorimetry::{self as algo, Event, SAMPLES, Seen, Signal, Spectrum};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::snap;
use crate::topics::prelude::*;

choice!(Illuminant {
    /// The CIE's standard daylight, D65, which is the white of sRGB.
    Daylight = "daylight", "Daylight";
    /// The same power at every wavelength.
    EqualEnergy = "equal-energy", "Equal energy";
    /// Something hot, such as a flame or a filament.
    BlackBody = "black-body", "Black body";
    /// Lasers of 450, 540 and 610 nm, which together look a pinkish white.
    ThreeLines = "three-lines", "Three lines";
    /// A single wavelength, such as a sodium lamp's.
    OneLine = "one-line", "One line";
});

choice!(Curves {
    /// The CIE's three colour matching functions, which give X, Y and Z.
    Matching = "matching", "Matching functions";
    /// The sensitivities of the long, medium and short cones.
    Cones = "cones", "Cones";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The light's RGB is multiplied by the surface's. Daylight looks right, but metamers match under every light.
    MultiplyRgb = "multiply-rgb", "Multiply RGB, not spectra";
    /// X, Y and Z are sent as if they were R, G and B. Colours are washed out, and white in daylight is tinted.
    XyzAsRgb = "xyz-as-rgb", "Take XYZ for RGB";
    /// Linear values are stored as they are. White survives, but other colours are too dark and too strong.
    NoEncoding = "no-encoding", "Forget to encode";
});

const LIGHTS: [Illuminant; 5] =
    [Illuminant::Daylight, Illuminant::EqualEnergy, Illuminant::BlackBody, Illuminant::ThreeLines, Illuminant::OneLine];
const LINES: [f64; 3] = [450.0, 540.0, 610.0];
const CARD: Spectrum = [1.0; SAMPLES];

params! {
    /// The light that falls on the surface.
    illuminant: Illuminant = Illuminant::Daylight;
    /// The black body's temperature in kelvins.
    temperature: f64 = 2856.0, within(1000.0, 12000.0), logarithmic();
    /// The single line's wavelength in nanometres.
    wavelength: f64 = 590.0, within(400.0, 700.0);
    /// Which three curves are plotted.
    curves: Curves = Curves::Matching;
    /// The period, in nanometres, of the ripple that turns the surface into its metamer.
    ripple: f64 = 85.0, within(40.0, 160.0);
    /// The chromaticities of the display's red, green and blue. They must surround white.
    primaries: [DVec2; 3] = algo::SRGB, limits(0.0, 1.0);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
    /// The share of light that the surface reflects, at even intervals from 380 to 780 nm.
    reflectance: Vec<f64> = bump(495.0, 48.0, 0.18, 0.74), limits(0.0, 1.0), length(2, SAMPLES);
}

/// A reflectance with a value for each 10 nm.
fn sampled(reflectance: impl Fn(f64) -> f64) -> Vec<f64> {
    (0..SAMPLES).step_by(2).map(|i| snap(reflectance(algo::wavelength(i)), 0.01)).collect()
}

fn bump(center: f64, width: f64, low: f64, high: f64) -> Vec<f64> {
    sampled(|nm| low + (high - low) * (-0.5 * ((nm - center) / width).powi(2)).exp())
}

/// A surface under a light, all the way to the screen.
#[derive(Clone, Copy)]
struct Patch {
    seen: Seen,
    signal: Signal,
    /// What the display would emit, as nearly as sRGB can show it.
    shown: Rgba,
}

pub struct Color {
    params: Params,
    light: Spectrum,
    surface: Spectrum,
    metamer: Spectrum,
    patch: Patch,
    /// The metamer and the white card, under the same light.
    twin: Patch,
    card: Patch,
    trace: Trace<Event>,
    /// A column for each light; from the bottom, the metamer, the surface and the card.
    log: PixelLog,
}

impl Topic for Color {
    const ABOUT: About = About {
        id: "color",
        title: "Colour",
        chapter: Chapter::Light,
        summary: "How does a whole spectrum become three numbers?",
        hint: "Draw the surface's reflectance with the mouse. Drag the display's primaries. Click a column of swatches to \
               change the light.",
        results: &[
            ("xyz", "The surface's X, Y and Z, exposed so that a white card just fills one channel of sRGB."),
            ("lms", "The responses of the long, medium and short cones."),
            ("xy", "The chromaticity, or null for black."),
            ("linear", "The display's linear R, G and B, before clipping."),
            ("in_gamut", "Whether none of those is negative."),
            ("encoded", "The stored R, G and B, from 0 to 255."),
            ("hsv", "Their hue in degrees, saturation and value."),
            ("metamer", "The stored R, G and B of a second surface, which matches the first in daylight."),
            ("luminance_weights", "The luminance of each primary at full strength."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let with = |illuminant, reflectance| Params { illuminant, reflectance, ..Params::default() };
        let orange = sampled(|nm| 0.06 + 0.8 / (1.0 + ((575.0 - nm) / 16.0).exp()));
        let white = Params { curves: Curves::Cones, ..with(Illuminant::EqualEnergy, vec![0.8; 2]) };
        let emerald = with(Illuminant::Daylight, bump(515.0, 22.0, 0.02, 0.95));
        let wide = Params { primaries: [dvec2(0.7, 0.295), dvec2(0.12, 0.8), dvec2(0.14, 0.04)], ..emerald.clone() };
        Vec::from([
            Preset::new("turquoise", "Turquoise in daylight", Params::default()).showing(Mistake::NoEncoding),
            Preset::new("cones", "Three kinds of cone", white),
            Preset::new("filament", "An orange by lamplight", with(Illuminant::BlackBody, orange))
                .showing(Mistake::XyzAsRgb),
            Preset::new("metamers", "Metamers part", with(Illuminant::ThreeLines, vec![0.42; 2]))
                .showing(Mistake::MultiplyRgb),
            Preset::new("sodium", "Under a sodium lamp", with(Illuminant::OneLine, bump(450.0, 45.0, 0.2, 0.85))),
            Preset::new("out-of-gamut", "Too green for sRGB", emerald),
            Preset::new("wide-gamut", "A wider gamut", wide),
        ])
    }

    fn reconcile(params: &mut Params, _: &dyn Fn(&str) -> bool) -> Result<()> {
        let [r, g, b] = params.primaries.map(|primary| primary - algo::WHITE);
        let areas = dvec3(g.perp_dot(b), b.perp_dot(r), r.perp_dot(g));
        if areas.min_element() < 1e-5 && areas.max_element() > -1e-5 {
            refuse!(
                "parameter `primaries`: they must surround white, {}, or no mix of them is white",
                point(algo::WHITE)
            );
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "primaries", index, to } => params.primaries[index] = to.clamp(DVec2::ZERO, DVec2::ONE),
            Edit::Move { param: "illuminant", to, .. } if to.x >= 0.0 => {
                params.illuminant = LIGHTS[(to.x as usize).min(4)]
            }
            Edit::Move { param: "wavelength", to, .. } => params.wavelength = to.x.clamp(400.0, 700.0),
            Edit::Paint { from, to, erases, .. } => {
                let mut values: Vec<f64> = algo::through(&params.reflectance).into_iter().step_by(2).collect();
                for (i, value) in values.iter_mut().enumerate() {
                    let nm = algo::wavelength(2 * i);
                    if (from.x.min(to.x) - 5.0..=from.x.max(to.x) + 5.0).contains(&nm) {
                        let t = if from.x == to.x { 1.0 } else { ((nm - from.x) / (to.x - from.x)).clamp(0.0, 1.0) };
                        *value = if erases { 0.0 } else { snap(from.lerp(to, t).y.clamp(0.0, 1.0), 0.01) };
                    }
                }
                params.reflectance = values;
            }
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (light, surface) = (params.spectrum(params.illuminant), algo::through(&params.reflectance));
        let metamer = algo::metamer(&surface, &algo::daylight(), params.ripple);
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(uvec2(5, 3)));
        let patch = params.patch(&light, &surface, &mut trace);
        let [twin, card] = [&metamer, &CARD].map(|surface| params.patch(&light, surface, &mut Silent));
        log.write(trace.len() - 1, Write::pixel(ivec2(params.illuminant as i32, 1), patch.shown));

        let lights = LIGHTS.map(|light| params.spectrum(light));
        let row = |surface| lights.each_ref().map(|light| params.patch(light, surface, &mut Silent).shown);
        let chart = Framebuffer::from_colors(log.size(), [&metamer, &surface, &CARD].map(row).concat());
        log.write(trace.len(), Write::picture(Arc::new(chart)));
        if metamer == surface {
            trace.warn("The reflectance is 0 or 1 nearly everywhere, which leaves no room for a metamer's ripple.");
        }
        Self { params, light, surface, metamer, patch, twin, card, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.params.mistake)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let Patch { seen, signal, .. } = self.patch;
        let bytes = |signal: Signal| signal.bytes.as_uvec3().to_array();
        serde_json::json!({
            "xyz": seen.xyz.to_array(),
            "lms": seen.lms.to_array(),
            "xy": seen.xy.map(|xy| xy.to_array()),
            "linear": signal.linear.to_array(),
            "in_gamut": self.in_gamut(),
            "encoded": bytes(signal),
            "hsv": signal.hsv.to_array(),
            "metamer": bytes(self.twin.signal),
            "luminance_weights": self.params.xyz_from_rgb().row(1).to_array(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let left = vec![(2.1, diagram::chromaticity(self, step).into()), (1.0, display::chart(self, step).into())];
        let right = vec![
            (1.15, plots::spectra(self, step).into()),
            (0.95, plots::eye(self, step).into()),
            (1.0, display::signal(self, step).into()),
        ];
        Figure::Row(vec![(1.0, Figure::Column(left)), (1.05, Figure::Column(right))])
    }
}

impl Color {
    fn in_gamut(&self) -> bool {
        self.patch.signal.linear.min_element() > -1e-9
    }

    fn has(&self, event: Event, step: usize) -> bool {
        self.trace.events()[..step].contains(&event)
    }
}

impl Params {
    fn spectrum(&self, light: Illuminant) -> Spectrum {
        match light {
            Illuminant::Daylight => algo::daylight(),
            Illuminant::EqualEnergy => [1.0; SAMPLES],
            Illuminant::BlackBody => algo::black_body(self.temperature),
            Illuminant::ThreeLines => algo::lines(&LINES),
            Illuminant::OneLine => algo::lines(&[self.wavelength]),
        }
    }

    fn xyz_from_rgb(&self) -> DMat3 {
        algo::xyz_from_rgb(self.primaries)
    }

    fn patch(&self, light: &Spectrum, surface: &Spectrum, tracer: &mut impl Tracer<Event>) -> Patch {
        let (seen, matrix) = (algo::see(light, surface, tracer), self.xyz_from_rgb());
        let linear = match self.mistake {
            Mistake::MultiplyRgb => algo::multiply_rgb(light, surface, matrix.inverse()),
            Mistake::XyzAsRgb => seen.xyz,
            _ => matrix.inverse() * seen.xyz,
        };
        let curve = if self.mistake == Mistake::NoEncoding { std::convert::identity } else { color::encode };
        let signal = algo::send(linear, curve, tracer);
        let emitted = matrix * (signal.bytes / 255.0).map(color::decode);
        Patch { seen, signal, shown: swatch(algo::srgb_from_xyz(emitted)) }
    }
}

/// Linear sRGB, clipped and encoded.
fn swatch(linear: DVec3) -> Rgba {
    crate::render::pipeline::opaque(linear.clamp(DVec3::ZERO, DVec3::ONE).as_vec3())
}
