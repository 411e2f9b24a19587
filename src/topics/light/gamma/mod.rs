//! Why is half the light stored as 188, and not as 128?

mod picture;
mod plots;
mod quiz;
mod words;

use std::sync::Arc;

use crate::algo::gamma::{self as algo, Chain, Curve, Event, Journey};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::params::Image;
use crate::topics::pictures::{self, Picture};
use crate::topics::prelude::*;

/// About the least ΔL / L that shows as an edge in a picture.
const VISIBLE: f64 = 0.02;

choice!(Algorithm {
    /// The standard curve, in the file and in the screen: straight near black, then a power.
    Srgb = "srgb", "sRGB";
    /// Pure powers, one for the file and one for the screen.
    Power = "power", "Power law";
});

choice!(Pattern {
    /// Black and white pixels alternate both ways.
    Checker = "checker", "Checker";
    /// Black and white rows alternate, which some screens show more faithfully.
    Lines = "lines", "Lines";
});

choice!(Mistake {
    /// The chain as it should be.
    None = "none", "None";
    /// Light is stored as it is, and the screen still decodes it. Middle tones are too dark, and colours too strong.
    NoEncoding = "no-encoding", "No encoding";
    /// The value is encoded twice, and decoded once. The picture is pale and washed out.
    EncodeTwice = "encode-twice", "Encode twice";
});

params! {
    /// The transfer curve.
    algorithm: Algorithm = Algorithm::Srgb, label("Curve");
    /// Light is raised to 1 / γ before it is stored.
    gamma: f64 = 2.2, label("Encoding γ"), within(1.0, 3.0), when(|p| p.algorithm == Algorithm::Power);
    /// The simulated screen raises its signal to this power.
    screen_gamma: f64 = 2.2, label("Screen γ"), within(1.0, 3.0), when(|p| p.algorithm == Algorithm::Power);
    /// The light that is followed from the scene to the eye, as a share of white.
    intensity: f64 = 0.5, within(0.0, 1.0);
    /// The bits that store each channel.
    bits: u32 = 8, within(2, 8);
    /// What the screen adds to the signal. It sets the level of black.
    brightness: f64 = 0.0, within(-0.5, 0.5);
    /// What the screen multiplies the signal by. It sets the level of white.
    contrast: f64 = 1.0, within(0.25, 2.0);
    /// The room's light that the screen reflects, as a share of white.
    glare: f64 = 0.002, within(0.001, 0.2), logarithmic();
    /// The stored value that you match against the pattern, to measure your own screen.
    grey: u32 = 160, label("Your grey"), within(100, 230);
    /// How black and white pixels alternate.
    pattern: Pattern = Pattern::Checker;
    /// The colour at the left of the blends.
    blend_from: Rgba = color::rgb(0xff0000);
    /// The colour at the right of the blends.
    blend_to: Rgba = color::rgb(0x00ff00);
    /// The scene: a built-in picture, or an image file, which is read as sRGB.
    image: Image<Picture> = Image::BuiltIn(Picture::Scene);
    /// The most pixels that the picture has across and up.
    resolution: UVec2 = uvec2(576, 272), range(64, 640), limits(1, 1024), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct Gamma {
    params: Params,
    chain: Chain,
    journey: Journey,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Gamma {
    const ABOUT: About = About {
        id: "gamma",
        title: "Gamma",
        chapter: Chapter::Light,
        summary: "Why is half the light stored as 188, and not as 128?",
        hint: "Drag the light along the curve. Then stand back, and slide your grey until it melts into the pattern.",
        results: &[
            ("signal", "The intensity once it is encoded, from 0 to 1."),
            ("code", "The whole number that is stored."),
            ("drive", "The signal after the screen's contrast and brightness."),
            ("emitted", "The light that the screen gives, as a share of white."),
            ("seen", "The same with the glare."),
            ("jump", "Weber's fraction ΔL / L from this code to the next; for the top code, from the one below."),
            ("visible_jumps", "How many neighbouring codes differ by more than 2% in light."),
            ("contrast_ratio", "The light seen from the top code, over that from code 0."),
            ("measured_gamma", "The γ of a screen on which `grey` matches the pattern."),
            ("blends", "The middle of the blend as stored red, green and blue: mixed as `light`, and as `codes`."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let power =
            |gamma, screen_gamma| Params { algorithm: Algorithm::Power, gamma, screen_gamma, ..Params::default() };
        let few = |params| Params { bits: 5, intensity: 0.05, ..params };
        let preset = Preset::new;
        vec![
            preset("half-light", "Half the light", Params::default())
                .showing(Mistake::NoEncoding)
                .showing(Mistake::EncodeTwice),
            preset("linear-bits", "Five bits, linear", few(power(1.0, 1.0))),
            preset("encoded-bits", "Five bits, encoded", few(Params::default())),
            preset("mismatch", "The wrong screen", power(1.8, 2.8)),
            preset("crushed", "Too much contrast", Params { contrast: 1.6, brightness: -0.3, ..Params::default() }),
            preset("bright-room", "A bright room", Params { glare: 0.1, intensity: 0.05, ..Params::default() }),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "intensity", to, .. } => params.intensity = to.x.clamp(0.0, 1.0),
            Edit::Move { param: "grey", to, .. } => params.grey = to.x.round().clamp(100.0, 230.0) as u32,
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (chain, mut trace) = (params.chain(), Trace::default());
        let journey = chain.send(params.intensity, &mut trace);
        let scene = pictures::fitted(&params.image, params.resolution);
        let mut log = PixelLog::new(scene.size());
        // A channel has only 256 values, so each is sent once.
        let sent: [Journey; 256] = std::array::from_fn(|i| chain.send(color::decode(i as f64 / 255.0), &mut Silent));
        for (step, event) in (1..).zip(trace.events()) {
            let table = sent.map(|journey| {
                shown(match event {
                    Event::Scene => journey.light,
                    Event::Encode => journey.signal,
                    Event::Store => f64::from(journey.code) / f64::from(chain.top),
                    Event::Adjust => journey.drive,
                    Event::Emit => journey.emitted,
                    Event::See => journey.seen,
                })
            });
            let at = |byte: u8| table[usize::from(byte)];
            let colors = scene.color.iter().map(|&[r, g, b, a]| [at(r), at(g), at(b), a]).collect();
            log.write(step, Write::picture(Arc::new(Framebuffer::from_colors(scene.size(), colors))));
        }
        Self { params, chain, journey, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let (chain, journey) = (&self.chain, self.journey);
        let [light, codes] = [algo::blend_light, algo::blend].map(|mix| self.params.blend(mix, 0.5));
        serde_json::json!({
            "signal": journey.signal,
            "code": journey.code,
            "drive": journey.drive,
            "emitted": journey.emitted,
            "seen": journey.seen,
            "jump": chain.jump(self.lower_code()),
            "visible_jumps": (0..chain.top).filter(|&code| chain.jump(code) > VISIBLE).count(),
            "contrast_ratio": chain.seen(chain.top) / chain.seen(0),
            "measured_gamma": self.params.measured_gamma(),
            "blends": { "light": light[..3], "codes": codes[..3] },
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let row = |left: Canvas, right: Canvas| Figure::Row(vec![(1.4, left.into()), (1.0, right.into())]);
        Figure::Column(vec![
            (2.0, row(picture::scene(self, step), plots::curves(self, step))),
            (1.5, row(picture::ramps(self), plots::weber(self, step))),
            (0.9, picture::calibration(&self.params).into()),
        ])
    }
}

impl Gamma {
    /// The lower of the two codes whose jump is reported.
    fn lower_code(&self) -> u32 {
        self.journey.code.min(self.chain.top - 1)
    }
}

impl Params {
    fn chain(&self) -> Chain {
        let curve = |gamma| if self.algorithm == Algorithm::Srgb { Curve::Srgb } else { Curve::Power(gamma) };
        Chain {
            encoder: match self.mistake {
                Mistake::None => Curve::encode,
                Mistake::NoEncoding => algo::not_encoded,
                Mistake::EncodeTwice => algo::encoded_twice,
            },
            curve: curve(self.gamma),
            top: (1 << self.bits) - 1,
            contrast: self.contrast,
            brightness: self.brightness,
            screen: curve(self.screen_gamma),
            glare: self.glare,
        }
    }

    fn blend(&self, mix: fn(f64, f64, f64) -> f64, t: f64) -> Rgba {
        let channel =
            |i: usize| byte(mix(f64::from(self.blend_from[i]) / 255.0, f64::from(self.blend_to[i]) / 255.0, t));
        [channel(0), channel(1), channel(2), 255]
    }

    fn measured_gamma(&self) -> f64 {
        algo::measured_gamma(f64::from(self.grey) / 255.0)
    }
}

fn byte(signal: f64) -> u8 {
    (255.0 * signal).round() as u8
}

/// The byte that makes the user's real screen, taken to be sRGB, give this light.
fn shown(light: f64) -> u8 {
    byte(color::encode(light))
}
