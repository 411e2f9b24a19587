//! How does a grid of heights come to ripple, and to look wet?

mod court;
mod params;
mod picture;
mod quiz;
mod stage;
mod words;

use std::sync::Arc;

use params::{LONGEST, Mistake, Params, RATE, Walls};
use stage::Stage;

use super::timeline::{Simulation, Timeline};
use crate::algo::water::{Drop, Event, LIMIT, Pond, Rules};
use crate::geometry::snap;
use crate::topics::camera;
use crate::topics::prelude::*;

/// A run goes on for at least so many seconds after a click.
const AFTERMATH: f64 = 1.5;

struct Ripples {
    cells: usize,
    rules: Rules,
    probe: IVec2,
    /// Each with its tick.
    drops: Vec<(usize, Drop)>,
    /// Far higher than all the drops together could heap the water.
    ceiling: f64,
}

impl Ripples {
    fn new(params: &Params) -> Self {
        let rules = Rules {
            courant: if params.mistake == Mistake::PastLimit { 0.72 } else { params.courant },
            damping: params.damping,
            mirror: if params.walls == Walls::Pinned { -1.0 } else { 1.0 },
            inertia: if params.mistake == Mistake::NoVelocity { 0.0 } else { 1.0 },
        };
        let drop = |at: DVec3| Drop { cell: params.cell_of(at), radius: params.radius, height: params.height };
        Self {
            cells: params.cells as usize,
            rules,
            probe: params.nearest_cell(params.cell),
            drops: params.drops.iter().map(|&at| (at.z.round() as usize, drop(at))).collect(),
            ceiling: 20.0 * params.height * params.drops.len() as f64,
        }
    }

    fn landing(&self, tick: usize) -> Vec<Drop> {
        self.drops.iter().filter(|(when, _)| *when == tick).map(|(_, drop)| *drop).collect()
    }
}

impl Simulation for Ripples {
    type State = Pond;
    type Event = Event;

    fn start(&self) -> Pond {
        let mut pond = Pond::still(self.cells);
        self.landing(0).iter().for_each(|drop| pond.pour(drop));
        pond
    }

    fn tick(&self, pond: &mut Pond, number: usize, tracer: &mut impl Tracer<Event>) {
        pond.tick(&self.rules, &self.landing(number), self.probe, self.ceiling, tracer);
    }

    fn bytes(&self) -> usize {
        2 * size_of::<f64>() * self.cells * self.cells
    }
}

pub struct Water {
    params: Params,
    timeline: Arc<Timeline<Ripples>>,
    stage: Arc<Stage>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Water {
    const ABOUT: About = About {
        id: "water",
        title: "Water",
        chapter: Chapter::Animation,
        summary: "How does a grid of heights come to ripple, and to look wet?",
        hint: "Play, and click the pond to let a drop fall at that tick; drag to walk round it. On the map, drag the drops \
               and the stencil's cell.",
        results: &[
            ("ticks", "How many ticks were taken."),
            ("courant", "The Courant number that was used."),
            ("limit", "The greatest Courant number at which any pond is stable."),
            ("blown_up", "The tick at which the waves outgrew the drops twentyfold; null if they did not."),
            ("poured", "The litres that the drops brought."),
            ("volume", "The litres above the level of rest, at the end."),
            ("peak", "The furthest that the water is from that level at the end, in centimetres."),
            ("height", "The height of `cell` at the end, in centimetres."),
            ("reflectance", "The share of light that still water in the middle of the pond reflects to the eye."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        Self::edit_at(params, edit, None);
    }

    fn edit_at(params: &mut Params, edit: Edit, step: Option<usize>) {
        let cells = f64::from(params.cells);
        let tidied = |place: DVec2| place.map(|c| snap(c.clamp(0.0, 1.0), 0.001));
        let let_fall = |place: Option<DVec2>, params: &mut Params| {
            let Some(place) = place.filter(|place| Rect::new(0.0, 0.0, 1.0, 1.0).contains(*place)) else { return };
            let tick = step.unwrap_or(usize::MAX).min(params.ticks()) as f64;
            params.drops.push(tidied(place).extend(tick));
            params.seconds = params.seconds.max(snap(tick / RATE + AFTERMATH, 0.1)).min(LONGEST);
        };
        match edit {
            Edit::Move { param: "pond", to, .. } => let_fall(stage::place_under(params, to), params),
            Edit::Move { param: "map", to, .. } => let_fall(Some(to / cells), params),
            Edit::Move { param: "drops", index, to } if index < params.drops.len() => {
                params.drops[index] = tidied(to / cells).extend(params.drops[index].z);
            }
            Edit::Remove { param: "drops", index } if index < params.drops.len() => _ = params.drops.remove(index),
            Edit::Move { param: "cell", to, .. } => params.cell = params.nearest_cell(to.floor().as_ivec2()),
            Edit::Draw { param: "eye", .. } => {
                params.eye = camera::edited(params.camera(), params.resolution, edit).eye;
                params.eye = params.camera().eye;
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let timeline = Timeline::new(Ripples::new(&params), params.ticks(), cancel);
        Self::new(Arc::new(timeline), Arc::new(Stage::new(&params)), params)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        let (old, new, ticks) = (self.ripples(), Ripples::new(&params), params.ticks());
        // The ceiling follows the drops, so ticks are kept only while they are below both.
        let shared = (old.cells, old.rules, old.probe) == (new.cells, new.rules, new.probe);
        let ceiling = old.ceiling.min(new.ceiling);
        let agrees = |tick: usize| {
            old.landing(tick) == new.landing(tick) && (tick == 0 || self.trace.events()[tick - 1].peak <= ceiling)
        };
        let timeline = match (0..=self.trace.len()).take_while(|&tick| shared && agrees(tick)).last() {
            Some(same) => self.timeline.branched(new, ticks, same, cancel),
            None => Timeline::new(new, ticks, cancel),
        };
        let same_view = (self.params.eye, self.params.resolution) == (params.eye, params.resolution);
        let stage = if same_view { self.stage.clone() } else { Arc::new(Stage::new(&params)) };
        Self::new(Arc::new(timeline), stage, params)
    }

    fn progress(&self) -> f64 {
        self.timeline.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self::new(Arc::new(self.timeline.refined(cancel)), self.stage.clone(), self.params.clone()))
    }

    fn tick_rate(&self) -> Option<f64> {
        Some(RATE)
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
        let (ticks, ripples) = (self.trace.len(), self.ripples());
        let (last, pond) = (self.trace.events()[ticks - 1], self.timeline.at(ticks));
        let mut heap = Pond::still(ripples.cells);
        let until = self.blown_up().unwrap_or(ticks);
        ripples.drops.iter().filter(|(tick, _)| *tick <= until).for_each(|(_, drop)| heap.pour(drop));
        serde_json::json!({
            "ticks": ticks,
            "courant": ripples.rules.courant,
            "limit": LIMIT,
            "blown_up": self.blown_up(),
            "poured": self.litres(heap.height.iter().sum()),
            "volume": self.litres(last.volume),
            "peak": last.peak,
            "height": pond.height[pond.index(ripples.probe)],
            "reflectance": stage::mix(self.params.mistake, self.params.camera().eye.normalize().y as f32),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        picture::figure(self, step)
    }
}

impl Water {
    fn new(timeline: Arc<Timeline<Ripples>>, stage: Arc<Stage>, params: Params) -> Self {
        let trace = timeline.trace().clone();
        let (ponds, view, distortion, mistake) = (timeline.clone(), stage.clone(), params.distortion, params.mistake);
        let frame = move |step| Write::picture(Arc::new(view.picture(&ponds.at(step), distortion as f32, mistake)));
        let log = PixelLog::of_frames(params.resolution, trace.len(), frame);
        let mut run = Self { params, timeline, stage, trace, log };
        for warning in words::warnings(&run) {
            run.trace.warn(warning);
        }
        run
    }

    fn ripples(&self) -> &Ripples {
        &self.timeline.simulation
    }

    fn blown_up(&self) -> Option<usize> {
        self.trace.events().iter().position(|event| event.peak > self.ripples().ceiling).map(|index| index + 1)
    }

    /// From a sum of heights.
    fn litres(&self, sum: f64) -> f64 {
        sum * (court::SIDE / f64::from(self.params.cells)).powi(2) / 1000.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_is_a_drop_there_and_then_and_at_the_end_lengthens_the_run() {
        let mut params = Params { drops: Vec::new(), ..Params::default() };
        let seen = params.camera().clip_from_world().project_point3(dvec3(0.5, 0.0, -0.5)).truncate();
        let click = |to| Edit::Move { param: "pond", index: 0, to };
        let pixel = (seen + 1.0) / 2.0 * params.resolution.as_dvec2();
        Water::edit_at(&mut params, click(pixel), Some(20));
        assert_eq!(params.seconds, 4.0);
        Water::edit_at(&mut params, click(pixel), None);
        Water::edit_at(&mut params, click(dvec2(320.0, 399.0)), None);
        assert_eq!((params.drops, params.seconds), (vec![dvec3(0.75, 0.75, 20.0), dvec3(0.75, 0.75, 120.0)], 5.5));
    }
}
