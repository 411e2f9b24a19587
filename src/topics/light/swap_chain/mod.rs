//! How does a finished picture reach the screen in one piece?

mod picture;
mod quiz;
mod scenery;
mod words;

use std::ops::Range;

use crate::algo::swap_chain::{Chain, Event, Frame, Rates, Refresh, Row, Setup, measure};
use crate::random::Random;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// The program draws into the buffer that the display is reading.
    Single = "single", "One buffer";
    /// The program draws into a back buffer, and then the two change places.
    Double = "double", "Two buffers";
    /// A third buffer lets the program go on. A finished frame replaces one that is still waiting.
    Triple = "triple", "Three, newest wins";
    /// A third buffer lets the program go on. Every frame waits its turn.
    Queue = "queue", "Three, in a queue";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Swaps are paced by a timer with the display's rate but not its phase. A tear stands still, half way down.
    SwapMidScan = "swap-mid-scan", "Swap during scan-out";
});

params! {
    /// How many buffers there are, and which frame is shown next.
    algorithm: Algorithm = Algorithm::Double;
    /// Whether a swap waits for the blank between two refreshes.
    vsync: bool = false, label("V-sync"), when(|p| p.algorithm != Algorithm::Single);
    /// How long a frame takes to draw, in milliseconds.
    frame_time: f64 = 8.0, range(2, 50), limits(1, 100);
    /// The display's refreshes in a second.
    refresh_rate: u32 = 60, within(24, 240);
    /// The share by which each frame after the first may be quicker or slower.
    variation: f64 = 0.0, within(0.0, 0.8);
    /// Chooses the frames' times.
    seed: u32 = 1, range(1, 100), limits(0, 1_000_000), when(|p| p.variation > 0.0);
    /// How fast the camera pans, in pixels a millisecond.
    speed: f64 = 2.5, within(0.0, 8.0);
    /// How many refreshes are followed.
    refreshes: usize = 6, within(2, 16);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// The arrangements that the table compares: each with its name, and whether it has v-sync.
const RIVALS: [(&str, Algorithm, bool); 5] = [
    ("1", Algorithm::Single, false),
    ("2", Algorithm::Double, false),
    ("2, v-sync", Algorithm::Double, true),
    ("3, newest", Algorithm::Triple, true),
    ("3, queue", Algorithm::Queue, true),
];

pub struct SwapChain {
    params: Params,
    frames: Vec<Frame>,
    refreshes: Vec<Refresh>,
    rates: Rates,
    rivals: [Rates; 5],
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for SwapChain {
    const ABOUT: About = About {
        id: "swap-chain",
        title: "The swap chain",
        chapter: Chapter::Light,
        summary: "How does a finished picture reach the screen in one piece?",
        hint: "In the timeline, drag the end of frame 1 or of the first refresh. Click a refresh to see what it showed.",
        results: &[
            ("drawn", "Frames finished in a second, measured over two seconds."),
            ("shown", "Frames in a second of which at least one row reaches the screen."),
            ("latency", "The mean milliseconds from a frame's start to the reading of its rows; null if none is read."),
            ("torn", "The share of refreshes that are not one whole frame."),
            (
                "screens",
                "For each refresh, its bands from the top: the first `row`, and the `frame`, or null if clear.",
            ),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let synced = |algorithm, frame_time| Params { algorithm, frame_time, vsync: true, ..Params::default() };
        let single = Params { vsync: false, ..synced(Algorithm::Single, 12.0) };
        let uneven = Params { variation: 0.4, refreshes: 10, ..synced(Algorithm::Double, 16.0) };
        vec![
            Preset::new("tearing", "A torn picture", Params::default()),
            Preset::new("flicker", "One buffer", single),
            Preset::new("v-sync", "Wait for the blank", synced(Algorithm::Double, 12.0)).showing(Mistake::SwapMidScan),
            Preset::new("just-too-slow", "Just too slow", synced(Algorithm::Double, 20.0)),
            Preset::new("third-buffer", "A third buffer", synced(Algorithm::Triple, 20.0)),
            Preset::new("lag", "A full queue", synced(Algorithm::Queue, 6.0)),
            Preset::new("stutter", "Uneven frames", uneven),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "frame_time", to, .. } => params.frame_time = to.x.clamp(1.0, 100.0),
            Edit::Move { param: "refresh_rate", to, .. } => {
                params.refresh_rate = (1000.0 / to.x.max(1.0)).round().clamp(24.0, 240.0) as u32;
            }
            _ => {}
        }
    }

    fn run(params: Params, _cancel: &Cancel) -> Self {
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(scenery::SIZE));
        let mut chain = Chain::new(params.setup(), params.costs());
        let refreshes = chain.run(params.refreshes, &mut trace);
        for (i, refresh) in refreshes.iter().enumerate() {
            log.write(i + 1, Write::picture(scenery::picture(&refresh.screen, &chain.frames, params.speed)));
        }
        if params.mistake == Mistake::SwapMidScan && !params.waits() {
            trace.warn("These swaps wait for nothing. Choose two or three buffers and v-sync to see this mistake.");
        }
        let rates = measure(params.setup(), params.costs());
        let rivals = RIVALS.map(|(_, algorithm, vsync)| {
            let rival = Params { algorithm, vsync, ..params.clone() };
            if rival == params { rates } else { measure(rival.setup(), rival.costs()) }
        });
        Self { params, frames: chain.frames, refreshes, rates, rivals, trace, log }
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
        let band = |(rows, frame): (Range<usize>, Row)| serde_json::json!({ "row": rows.start, "frame": frame });
        let screens: Vec<Vec<_>> = self.refreshes.iter().map(|r| bands(&r.screen).map(band).collect()).collect();
        let Rates { drawn, shown, latency, torn } = self.rates;
        serde_json::json!({ "drawn": drawn, "shown": shown, "latency": latency, "torn": torn, "screens": screens })
    }

    fn draw(&self, step: usize) -> Figure {
        let taken = step.clamp(1, self.refreshes.len());
        let side = vec![(1.0, picture::buffers(self, taken).into()), (1.0, picture::rates(self).into())];
        let top = vec![(1.5, picture::screen(self, taken).into()), (1.0, Figure::Column(side))];
        Figure::Column(vec![(1.6, Figure::Row(top)), (1.0, picture::timeline(self, taken).into())])
    }
}

impl Params {
    fn waits(&self) -> bool {
        self.vsync && self.algorithm != Algorithm::Single
    }

    fn setup(&self) -> Setup {
        let rows = scenery::SIZE.y as usize;
        Setup {
            buffers: match self.algorithm {
                Algorithm::Single => 1,
                Algorithm::Double => 2,
                Algorithm::Triple | Algorithm::Queue => 3,
            },
            keeps_newest: self.algorithm == Algorithm::Triple,
            swap_row: self.waits().then_some(if self.mistake == Mistake::SwapMidScan { rows / 2 } else { 0 }),
            period: 1000.0 / f64::from(self.refresh_rate),
            rows,
        }
    }

    fn costs(&self) -> impl FnMut(usize) -> f64 + use<> {
        let (mut random, time, variation) = (Random::new(self.seed.into()), self.frame_time, self.variation);
        move |frame| if frame <= 1 { time } else { time * (1.0 + variation * random.number(-1.0, 1.0)) }
    }
}

/// The runs of rows that hold the same frame.
fn bands(rows: &[Row]) -> impl Iterator<Item = (Range<usize>, Row)> {
    let mut end = 0;
    rows.chunk_by(Row::eq).map(move |run| {
        end += run.len();
        (end - run.len()..end, run[0])
    })
}
