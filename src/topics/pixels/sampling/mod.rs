//! What do samples keep of a signal, and what do they make up?

mod image;
mod plots;
mod quiz;
mod words;

use crate::algo::sampling::{self, Event, Filter, Sample, Wave};
use crate::params::Image;
use crate::topics::prelude::*;
use image::{Pattern, Pictures};

choice!(Signal {
    /// One sine wave.
    Sine = "sine", "Sine wave";
    /// A slow wave of 1 Hz, with a weaker ripple of the chosen frequency on it.
    Ripple = "ripple", "Slow wave with a ripple";
    /// The first five waves of a square wave: 1, 3, 5, 7 and 9 times the frequency.
    Square = "square", "Nearly square wave";
});

choice!(Prefilter {
    /// Each sample looks at one point.
    None = "none", "None";
    /// The plain mean over one sample's interval.
    Box = "box", "Box";
    /// A mean that fades out towards the two neighbouring samples.
    Tent = "tent", "Tent";
    /// Keeps all below the Nyquist limit, and nothing above. The picture gets its short form, Lanczos 3.
    Sinc = "sinc", "Sinc";
});

choice!(Reconstruction {
    /// The nearest sample: stairs, and square pixels.
    Box = "box", "Box";
    /// Straight lines between the samples; in a picture, bilinear interpolation.
    Tent = "tent", "Tent";
    /// The smoothest curve through the samples. It is faded out over 48 lobes for the signal, and 3 for the picture.
    Sinc = "sinc", "Sinc";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The samples are blurred in place of the signal. Everything goes soft, yet the broad false patterns remain.
    BlurAfter = "blur-after", "Blur after sampling";
    /// The prefilter is as wide as a pixel of the original, not as the gap between samples. The moiré stays crisp.
    NarrowPrefilter = "narrow-prefilter", "Prefilter not widened";
    /// The picture's sRGB codes are averaged as if they were light, so fine detail fades to too dark a grey.
    AverageEncoded = "average-encoded", "Average sRGB values";
});

params! {
    /// What is sampled in the plot.
    signal: Signal = Signal::Sine;
    /// The signal's frequency, in cycles a second.
    frequency: f64 = 10.0, range(0.0, 24.0), limits(0.0, 1e6);
    /// How far through its cycle the wave is at time 0, in degrees.
    phase: f64 = 0.0, range(0.0, 180.0);
    /// How many samples of the signal are taken each second.
    rate: f64 = 12.0, range(2.0, 48.0), limits(1.0, 1e6);
    /// The blur that comes before sampling, for the signal and the picture alike.
    prefilter: Prefilter = Prefilter::None;
    /// The filter that fills in between the samples, for the signal and the picture alike.
    filter: Reconstruction = Reconstruction::Sinc, label("Reconstruction");
    /// The time at which the reconstruction is read, in seconds. It is held to the stretch that is plotted.
    t: f64 = 0.625, label("t"), within(0.0, 1.0);
    /// The picture that is sampled: a built-in one, or your own, which is first reduced to fit 576 × 384.
    image: Image<Pattern> = Image::BuiltIn(Pattern::ZonePlate);
    /// How many pixels of the picture lie between one of its samples and the next.
    spacing: f64 = 6.0, range(1.0, 24.0), limits(1.0, 4096.0);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// How many lobes of the sinc the signal gets on each side.
const LOBES: f64 = 48.0;
/// Above this rate, less than a second is plotted.
const MOST_SAMPLES: f64 = 64.0;

impl Params {
    fn waves(&self) -> Vec<Wave> {
        let (frequency, phase) = (self.frequency, self.phase / 360.0);
        let harmonic = |k: f64| Wave { frequency: k * frequency, amplitude: 1.0 / k, phase: k * phase };
        match self.signal {
            Signal::Sine => vec![harmonic(1.0)],
            Signal::Ripple => {
                vec![Wave { frequency: 1.0, amplitude: 0.6, phase: 0.0 }, Wave { frequency, amplitude: 0.4, phase }]
            }
            Signal::Square => [1.0, 3.0, 5.0, 7.0, 9.0].map(harmonic).into(),
        }
    }

    /// The prefilter, if one is applied before sampling.
    fn before(&self, lobes: f64) -> Option<Filter> {
        match self.prefilter {
            _ if self.mistake == Mistake::BlurAfter => None,
            Prefilter::None => None,
            Prefilter::Box => Some(Filter::Box),
            Prefilter::Tent => Some(Filter::Tent),
            Prefilter::Sinc => Some(Filter::Sinc { lobes }),
        }
    }

    /// The rate for which the prefilter is made.
    fn prefilter_rate(&self) -> f64 {
        if self.mistake == Mistake::NarrowPrefilter { self.rate * self.spacing } else { self.rate }
    }

    fn after(&self, lobes: f64) -> Filter {
        match self.filter {
            Reconstruction::Box => Filter::Box,
            Reconstruction::Tent => Filter::Tent,
            Reconstruction::Sinc => Filter::Sinc { lobes },
        }
    }

    /// How many seconds are plotted.
    fn span(&self) -> f64 {
        if self.rate <= MOST_SAMPLES { 1.0 } else { crate::geometry::round_step(20.0 / self.rate) }
    }

    /// The number of the last sample in the plot.
    fn last(&self) -> i32 {
        (self.span() * self.rate + 1e-9) as i32
    }

    fn time(&self) -> f64 {
        self.t.min(self.span())
    }
}

pub struct Sampling {
    params: Params,
    waves: Vec<Wave>,
    filtered: Vec<Wave>,
    aliases: Vec<Wave>,
    highest: f64,
    /// Those beyond the ends of the plot too, as far as the filter reaches.
    samples: Vec<Sample>,
    /// The reconstruction at `t`.
    value: f64,
    pictures: Pictures,
    trace: Trace<Event>,
    log: PixelLog,
}

/// Leaves out the steps of the samples beyond the ends of the plot.
struct InView {
    trace: Trace<Event>,
    last: i32,
}

impl Tracer<Event> for InView {
    fn step(&mut self, event: Event) {
        if !matches!(event, Event::Sample(sample) | Event::Add(sample) if !(0..=self.last).contains(&sample.n)) {
            self.trace.step(event);
        }
    }
}

impl Topic for Sampling {
    const ABOUT: About = About {
        id: "sampling",
        title: "Sampling and aliasing",
        chapter: Chapter::Pixels,
        summary: "What do samples keep of a signal, and what do they make up?",
        hint: "In the spectrum, drag the frequency f and the rate s. Drag t along the reconstruction.",
        results: &[
            ("nyquist", "Half the rate."),
            ("alias", "Where `frequency` reappears: its distance from the nearest multiple of the rate."),
            ("gain", "What the prefilter multiplies a wave of that frequency by; 1 with no prefilter."),
            ("waves", "Each wave's `frequency` and `amplitude`, its amplitude once `filtered`, and its `alias`."),
            ("samples", "The samples in the plot, from time 0: those of one second, unless the rate is above 64."),
            ("value", "The reconstruction at `t`."),
            ("picture_samples", "How many samples the picture has, across and up."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let plain = Params::default;
        let [stripes, scene] = [Pattern::Stripes, Pattern::Scene].map(Image::BuiltIn);
        let ripple = || Params { signal: Signal::Ripple, frequency: 11.0, rate: 14.0, t: 0.25, ..plain() };
        let slow = |filter| Params { frequency: 2.0, filter, image: scene.clone(), spacing: 12.0, t: 0.55, ..plain() };
        let square = Params { signal: Signal::Square, rate: 22.0, prefilter: Prefilter::Sinc, ..slow(plain().filter) };
        vec![
            Preset::new("aliasing", "A wave in disguise", plain()).showing(Mistake::BlurAfter),
            Preset::new("fast-enough", "Fast enough", Params { frequency: 4.0, t: 0.55, spacing: 2.0, ..plain() }),
            Preset::new("nyquist", "Exactly at the limit", Params { frequency: 6.0, spacing: 4.0, ..plain() }),
            Preset::new("moire", "Moiré in stripes", Params { image: stripes, ..ripple() }),
            Preset::new("prefiltered", "Blur first", Params { prefilter: Prefilter::Sinc, ..ripple() })
                .showing(Mistake::NarrowPrefilter)
                .showing(Mistake::AverageEncoded),
            Preset::new(
                "stairs",
                "Stairs and square pixels",
                Params { prefilter: Prefilter::Box, ..slow(Reconstruction::Box) },
            ),
            Preset::new("ringing", "Ringing at edges", square),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "frequency", to, .. } => params.frequency = to.x.max(0.0),
            Edit::Move { param: "rate", to, .. } => params.rate = to.x.max(1.0),
            Edit::Move { param: "t", to, .. } => params.t = to.x.clamp(0.0, params.span()),
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (rate, last, filter) = (params.rate, params.last(), params.after(LOBES));
        let mut tracer = InView { trace: Trace::default(), last };
        let waves = params.waves();
        let highest = sampling::analyse(&waves, &mut tracer);
        let mut filtered = waves.clone();
        if let Some(prefilter) = params.before(LOBES) {
            sampling::prefilter(&mut filtered, prefilter, params.prefilter_rate(), &mut tracer);
        }
        let margin = filter.radius() as i32 + 3;
        let mut samples = sampling::sample(&filtered, rate, -margin..=last + margin, &mut tracer);
        let pictures = Pictures::new(&params, &mut tracer);
        let aliases = sampling::fold(&filtered, rate, &mut tracer);
        if params.mistake == Mistake::BlurAfter {
            samples = sampling::blur_samples(&samples, &mut tracer);
        }
        let value = sampling::reconstruct(&samples, rate, filter, &[params.time()], &mut tracer)[0];
        let mut trace = tracer.trace;
        words::warnings(&params, &filtered, &aliases).for_each(|warning| trace.warn(warning));
        let log = pictures.log(trace.events(), last);
        Self { params, waves, filtered, aliases, highest, samples, value, pictures, trace, log }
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
        let wave = |((wave, filtered), alias): ((&Wave, &Wave), &Wave)| {
            serde_json::json!({
                "frequency": wave.frequency,
                "amplitude": wave.amplitude,
                "filtered": filtered.amplitude,
                "alias": alias.frequency.abs(),
            })
        };
        let chosen = self.chosen();
        serde_json::json!({
            "nyquist": self.params.rate / 2.0,
            "alias": self.aliases[chosen].frequency.abs(),
            "gain": self.filtered[chosen].amplitude / self.waves[chosen].amplitude,
            "waves": self.waves.iter().zip(&self.filtered).zip(&self.aliases).map(wave).collect::<Vec<_>>(),
            "samples": self.plotted().map(|sample| sample.value).collect::<Vec<_>>(),
            "value": self.value,
            "picture_samples": self.pictures.count.to_array(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let row = |weight, left: Canvas, right: Canvas| Figure::Row(vec![(weight, left.into()), (1.0, right.into())]);
        let [original, rebuilt] = image::panes(self, step);
        let plots = row(1.45, plots::signal(self, step), plots::spectrum(self, step));
        Figure::Column(vec![(1.1, plots), (1.0, row(1.0, original, rebuilt))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        self.pictures.weights(pixel, &self.params)
    }
}

impl Sampling {
    /// Which wave has the frequency that the user sets.
    fn chosen(&self) -> usize {
        usize::from(self.params.signal == Signal::Ripple)
    }

    fn plotted(&self) -> impl Iterator<Item = &Sample> {
        let range = 0..=self.params.last();
        self.samples.iter().filter(move |sample| range.contains(&sample.n))
    }

    fn event(&self, step: usize) -> Event {
        self.trace.events()[step - 1]
    }
}
