//! Topics and their runs with the types taken off, for the code that serves them all alike.

use std::marker::PhantomData;
use std::sync::Arc;

use glam::IVec2;
use serde::Serialize;
use serde_json::value::RawValue;

use super::quiz::{self, Question, Quiz, Working};
use super::{About, Expected, Preset, Source, Verdict};
use crate::error::Result;
use crate::figure::{Canvas, Edit, Figure};
use crate::framebuffer::{Arrival, Framebuffer, PixelLog, Rgba, Write};
use crate::mesh::Polygons;
use crate::params::{Params, Spec, Values};
use crate::random::Random;
use crate::trace::{Cancel, Step, Vars};

pub trait AnyTopic: Sync {
    fn about(&self) -> About;
    fn specs(&self) -> Vec<Spec>;
    /// The parameters that have an effect on these values, with their present ranges.
    fn controls(&self, values: &Values) -> Vec<Spec>;
    fn defaults(&self) -> Values;
    fn presets(&self) -> Vec<Preset<Values>>;
    fn reconcile(&self, values: &Values, given: &[&str]) -> Result<Values>;
    fn edit(&self, values: &Values, edit: Edit, step: Option<usize>) -> Values;
    fn stand_alone(&self, values: &Values) -> Values;
    fn run(&self, values: &Values, cancel: &Cancel) -> Arc<dyn Run>;
    /// A problem to work by hand, with the algorithm and the conventions of `like`.
    fn problem(&self, like: &Values, random: &mut Random) -> Option<Values>;
    /// A preset's values, changed by [`Quiz::vary`].
    fn vary(&self, values: &Values, random: &mut Random) -> Values;
    /// Whether its problems make pictures on which its mistakes can be seen.
    fn shows_mistakes(&self) -> bool;
}

/// A run, which is finished once its progress is 1. Steps count from 1 to [`Run::steps`].
pub trait Run: Send + Sync {
    fn rerun(&self, values: &Values, cancel: &Cancel) -> Arc<dyn Run>;
    fn progress(&self) -> f64;
    fn refined(&self, cancel: &Cancel) -> Option<Arc<dyn Run>>;
    fn tick_rate(&self) -> Option<f64>;
    fn steps(&self) -> usize;
    fn step(&self, step: usize) -> Step;
    fn code(&self) -> Vec<&'static str>;
    fn source(&self, step: usize) -> Source;
    /// Left as text: a result may hold millions of pixels.
    fn result(&self) -> Box<RawValue>;
    fn answer(&self) -> Expected;
    fn judge(&self, theirs: &Framebuffer) -> Option<Verdict>;
    fn warnings(&self) -> Vec<String>;
    fn figure(&self, step: usize) -> Figure;
    fn mesh(&self, step: usize) -> Option<Polygons>;
    fn log(&self) -> &PixelLog;
    /// What had happened to a pixel by `step`; nothing if it is outside the framebuffer.
    fn inspect(&self, pixel: IVec2, step: usize) -> Option<PixelReport>;
    /// This and the next four are [`Quiz`]'s, and are only for the run of a problem.
    fn statement(&self) -> String;
    fn board(&self, taken: usize) -> Canvas;
    fn question(&self, step: usize) -> Option<Question>;
    fn is_worked(&self, step: usize) -> bool;
    fn working(&self) -> Vec<Working>;
}

#[derive(Clone, Debug, Serialize)]
pub struct PixelReport {
    pub pixel: [i32; 2],
    pub color: Rgba,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub primitive: Option<u32>,
    pub weights: Vars,
    pub history: Vec<PixelEvent>,
}

#[derive(Clone, Debug, Serialize)]
pub struct PixelEvent {
    pub step: usize,
    pub note: String,
    pub color: Rgba,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub primitive: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rejected: Option<&'static str>,
}

impl PixelReport {
    /// The value in each plane, then the topic's weights.
    pub fn facts(&self) -> Vars {
        let mut facts = Vars::default().with("RGBA", self.color.map(u32::from));
        facts.0.extend(self.depth.map(|depth| ("depth".into(), depth.into())));
        facts.0.extend(self.primitive.map(|index| ("primitive".into(), index.into())));
        facts.0.extend(self.weights.0.iter().cloned());
        facts
    }
}

impl PixelEvent {
    pub fn outcome(&self) -> String {
        let [r, g, b, a] = self.color;
        self.rejected.map_or_else(|| format!("Wrote ({r}, {g}, {b}, {a})."), |reason| format!("Not written: {reason}."))
    }
}

struct Entry<T>(PhantomData<fn() -> T>);

pub const fn entry<T: Quiz>() -> &'static dyn AnyTopic {
    &Entry::<T>(PhantomData)
}

impl<T: Quiz> AnyTopic for Entry<T> {
    fn about(&self) -> About {
        T::ABOUT
    }

    fn specs(&self) -> Vec<Spec> {
        T::Params::declared().iter().map(|declared| declared.spec_for(&Default::default())).collect()
    }

    fn controls(&self, values: &Values) -> Vec<Spec> {
        let (params, all) = (T::Params::from_values(values), T::Params::declared());
        all.iter().filter(|declared| declared.applies(&params)).map(|declared| declared.spec_for(&params)).collect()
    }

    fn defaults(&self) -> Values {
        T::Params::default().to_values()
    }

    fn presets(&self) -> Vec<Preset<Values>> {
        let erase = |Preset { name, title, params, shows }| Preset {
            name,
            title,
            params: T::Params::to_values(&params),
            shows,
        };
        T::presets().into_iter().map(erase).collect()
    }

    fn reconcile(&self, values: &Values, given: &[&str]) -> Result<Values> {
        let mut params = T::Params::from_values(values);
        T::reconcile(&mut params, &|name| given.contains(&name))?;
        Ok(params.to_values())
    }

    fn edit(&self, values: &Values, edit: Edit, step: Option<usize>) -> Values {
        let mut params = T::Params::from_values(values);
        T::edit_at(&mut params, edit, step);
        params.to_values()
    }

    fn stand_alone(&self, values: &Values) -> Values {
        let mut params = T::Params::from_values(values);
        T::stand_alone(&mut params);
        params.to_values()
    }

    fn run(&self, values: &Values, cancel: &Cancel) -> Arc<dyn Run> {
        Arc::new(Erased(T::run(T::Params::from_values(values), cancel)))
    }

    fn problem(&self, like: &Values, random: &mut Random) -> Option<Values> {
        quiz::problem::<T>(&T::Params::from_values(like), random).map(|params| params.to_values())
    }

    fn vary(&self, values: &Values, random: &mut Random) -> Values {
        let mut params = T::Params::from_values(values);
        T::vary(&mut params, random);
        params.to_values()
    }

    fn shows_mistakes(&self) -> bool {
        T::SHOWS_MISTAKES
    }
}

struct Erased<T>(T);

impl<T: Quiz> Run for Erased<T> {
    fn rerun(&self, values: &Values, cancel: &Cancel) -> Arc<dyn Run> {
        Arc::new(Self(self.0.rerun(T::Params::from_values(values), cancel)))
    }

    fn progress(&self) -> f64 {
        self.0.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Arc<dyn Run>> {
        Some(Arc::new(Self(self.0.refined(cancel)?)))
    }

    fn tick_rate(&self) -> Option<f64> {
        self.0.tick_rate()
    }

    fn steps(&self) -> usize {
        self.0.trace().len()
    }

    fn step(&self, step: usize) -> Step {
        self.0.narrate(step)
    }

    fn code(&self) -> Vec<&'static str> {
        self.0.code()
    }

    fn source(&self, step: usize) -> Source {
        Source::at(self.0.trace().place(step))
    }

    fn result(&self) -> Box<RawValue> {
        serde_json::value::to_raw_value(&self.0.result()).expect("a result is plain data")
    }

    fn answer(&self) -> Expected {
        self.0.answer()
    }

    fn judge(&self, theirs: &Framebuffer) -> Option<Verdict> {
        self.0.judge(theirs)
    }

    fn warnings(&self) -> Vec<String> {
        self.0.trace().warnings()
    }

    fn figure(&self, step: usize) -> Figure {
        self.0.draw(step)
    }

    fn statement(&self) -> String {
        self.0.statement()
    }

    fn board(&self, taken: usize) -> Canvas {
        self.0.board(taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.0.question(step)
    }

    fn is_worked(&self, step: usize) -> bool {
        self.0.is_worked(step)
    }

    fn working(&self) -> Vec<Working> {
        self.0.working()
    }

    fn mesh(&self, step: usize) -> Option<Polygons> {
        self.0.mesh(step)
    }

    fn log(&self) -> &PixelLog {
        self.0.pixels()
    }

    fn inspect(&self, pixel: IVec2, step: usize) -> Option<PixelReport> {
        let log = self.log().as_of(step);
        let framebuffer = log.at(step);
        let index = framebuffer.index(pixel)?;
        let (mut history, mut listed) = (Vec::new(), Vec::new());
        for &(step, ref write) in log.history(pixel).take_while(|(when, _)| *when <= step) {
            if let Some(arrivals) = write.arrivals(pixel) {
                // A picture that adds to the last one begins with the same fragments. Any other starts afresh.
                let known = if arrivals.starts_with(&listed) && !write.goes_on() { listed.len() } else { 0 };
                if known == 0 && !write.goes_on() {
                    history.clear();
                }
                listed.clone_from(&arrivals);
                history.extend(arrivals.into_iter().skip(known).map(
                    |Arrival { color, primitive, depth, rejected, reason }| PixelEvent {
                        step,
                        note: reason,
                        color,
                        primitive,
                        depth: Some(depth),
                        rejected,
                    },
                ));
            } else {
                let (note, color, Write { primitive, depth, rejected, .. }) =
                    (self.step(step).note, write.color_at(pixel), write);
                history.push(PixelEvent {
                    step,
                    note,
                    color,
                    primitive: *primitive,
                    depth: *depth,
                    rejected: *rejected,
                });
            }
        }
        Some(PixelReport {
            pixel: pixel.to_array(),
            color: framebuffer.color[index],
            depth: framebuffer.depth.as_ref().map(|depth| depth[index]),
            primitive: framebuffer.ids.as_ref().and_then(|ids| ids[index].checked_sub(1)),
            weights: self.0.weights(pixel),
            history,
        })
    }
}
