//! How does light of any strength fit on a screen?

mod params;
mod picture;
mod quiz;
mod scenes;
mod words;

use std::sync::{Arc, OnceLock};

use glam::Vec3;
use rayon::prelude::*;

use self::params::{Params, SHUTTERS, WHITES, plain_byte};
use self::picture::Histogram;
use self::scenes::Light;
use crate::algo::tone::{Event, capture, develop, photograph};
use crate::framebuffer::{Deferred, Framebuffer, Rgba};
use crate::geometry::significant;
use crate::topics::prelude::*;

/// The exposed light of a middling surface.
const GRAY: f64 = 0.18;

pub struct ToneMapping {
    params: Params,
    light: Arc<Light>,
    histogram: Arc<Histogram>,
    probe: IVec2,
    trace: Trace<Event>,
    log: PixelLog,
}

/// What the followed pixel has become so far.
#[derive(Default)]
struct Followed {
    light: Vec3,
    merged: Option<Vec3>,
    exposed: Option<Vec3>,
    mapped: Option<Vec3>,
    bytes: Option<[u8; 3]>,
}

impl Topic for ToneMapping {
    const ABOUT: About = About {
        id: "tone-mapping",
        title: "Tone mapping",
        chapter: Chapter::Light,
        summary: "How does light of any strength fit on a screen?",
        hint: "Click the picture to follow a pixel. Drag mid-grey along the histogram to change the exposure.",
        results: &[
            ("exposure", "What the light is multiplied by: 1 at f/8 and 1/60 s."),
            ("range", "The stops from the dimmest pixel that is not black to the brightest, by luminance."),
            ("light", "The scene's linear light at the probe."),
            ("merged", "That light as recovered from the shots; null unless they are merged."),
            ("exposed", "The probe's light after exposure."),
            ("mapped", "The same after the curve, from 0 to 1."),
            ("bytes", "The three levels that are stored."),
            ("burnt", "The share of the pixels that have a channel at 255."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        let Edit::Move { param, to, .. } = edit else { return };
        let exposed = params.exposure() * to.x.clamp(-60.0, 60.0).exp2();
        let within = |value: f64, (low, high)| significant(value, 3).clamp(low, high);
        match param {
            "shutter" => params.shutter = within(params.shutter * exposed / GRAY, SHUTTERS),
            "white" => params.white = within(exposed, WHITES),
            _ => params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1),
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        Self::under(Light::draft(&params.image, params.resolution), params)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        if params.image != self.params.image || params.resolution != self.params.resolution {
            return Self::run(params, cancel);
        }
        Self::new(params, self.light.clone(), self.histogram.clone())
    }

    fn progress(&self) -> f64 {
        if self.light.is_draft() { 0.25 } else { 1.0 }
    }

    fn refined(&self, _: &Cancel) -> Option<Self> {
        let params = &self.params;
        self.light.is_draft().then(|| Self::under(Light::exact(&params.image, params.resolution), params.clone()))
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
        let (pixel, picture) = (self.followed(self.trace.len()), self.log.finished());
        let burnt = picture.color.iter().filter(|color| color[..3].contains(&255)).count();
        serde_json::json!({
            "exposure": self.params.exposure(),
            "range": self.histogram.range,
            "light": pixel.light.to_array(),
            "merged": pixel.merged.map(|light| light.to_array()),
            "exposed": pixel.exposed.map(|light| light.to_array()),
            "mapped": pixel.mapped.map(|light| light.to_array()),
            "bytes": pixel.bytes,
            "burnt": burnt as f64 / picture.color.len() as f64,
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let above = vec![(3.0, picture::view(self, step).into()), (1.0, picture::bracket(self, step).into())];
        Figure::Column(vec![(1.9, Figure::Row(above)), (1.0, picture::response(self, step).into())])
    }
}

impl ToneMapping {
    fn under(light: Light, params: Params) -> Self {
        let histogram = Arc::new(Histogram::of(&light.level));
        Self::new(params, Arc::new(light), histogram)
    }

    fn new(params: Params, light: Arc<Light>, histogram: Arc<Histogram>) -> Self {
        let probe = params.probe.clamp(IVec2::ZERO, light.size.as_ivec2() - 1);
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(light.size));
        let (bracket, exposure) = (if params.merge { params.bracket() } else { Vec::new() }, params.exposure() as f32);
        let known = capture(light.at(probe), &bracket, &mut trace);
        develop(known, exposure, |x| params.map(x), |y| params.encode(y), &mut trace);

        for (before, &event) in trace.events().iter().enumerate() {
            let (params, bracket) = (params.clone(), bracket.clone());
            let bytes = move |light: Vec3| {
                let known = || capture(light, &bracket, &mut Silent);
                match event {
                    Event::Arrived(_) => picture::false_color(picture::stops(light)),
                    Event::Shot { index, .. } => photograph(light, bracket[index]),
                    Event::Merged(_) => picture::false_color(picture::stops(known())),
                    Event::Exposed(_) => photograph(known(), exposure),
                    Event::Mapped(_) => develop(known(), exposure, |x| params.map(x), plain_byte, &mut Silent),
                    Event::Encoded(_) => {
                        develop(known(), exposure, |x| params.map(x), |y| params.encode(y), &mut Silent)
                    }
                }
            };
            log.write(before + 1, Write::deferred(Print { light: light.clone(), bytes, made: OnceLock::new() }));
        }
        Self { params, light, histogram, probe, trace, log }
    }

    fn followed(&self, taken: usize) -> Followed {
        let start = Followed { light: self.light.at(self.probe), ..Followed::default() };
        self.trace.events().iter().take(taken).fold(start, |pixel, event| match *event {
            Event::Merged(light) => Followed { merged: Some(light), ..pixel },
            Event::Exposed(x) => Followed { exposed: Some(x), ..pixel },
            Event::Mapped(y) => Followed { mapped: Some(y), ..pixel },
            Event::Encoded(bytes) => Followed { bytes: Some(bytes), ..pixel },
            _ => pixel,
        })
    }
}

/// The picture of one step, made when it is first looked at.
struct Print<F> {
    light: Arc<Light>,
    bytes: F,
    made: OnceLock<Arc<Framebuffer>>,
}

impl<F: Fn(Vec3) -> [u8; 3] + Send + Sync> Deferred for Print<F> {
    fn picture(&self) -> Arc<Framebuffer> {
        self.made.get().cloned().unwrap_or_else(|| {
            let (size, level) = (self.light.size, &self.light.level);
            let texels = level.texels.par_iter().with_min_len(1 << 13);
            let mut colors: Vec<_> = texels.map(|texel| rgba((self.bytes)(texel.truncate()))).collect();
            if self.light.is_draft() {
                let mut enlarged = Vec::with_capacity(size.element_product() as usize);
                for row in colors.chunks(level.size.x as usize).flat_map(|row| [row; 2]).take(size.y as usize) {
                    enlarged.extend((0..size.x as usize).map(|x| row[x / 2]));
                }
                colors = enlarged;
            }
            self.made.get_or_init(|| Arc::new(Framebuffer::from_colors(size, colors))).clone()
        })
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        rgba((self.bytes)(self.light.at(pixel)))
    }
}

fn rgba([r, g, b]: [u8; 3]) -> Rgba {
    [r, g, b, 255]
}
