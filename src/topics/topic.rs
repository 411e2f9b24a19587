//! What a topic must provide. Everything else that it can do is written once, elsewhere.

use glam::IVec2;
use serde::Serialize;

use super::{Expected, Verdict};
use crate::error::Result;
use crate::figure::{Edit, Figure};
use crate::framebuffer::{Framebuffer, PixelLog};
use crate::mesh::Polygons;
use crate::params::{Field, Params, Value};
use crate::trace::{Cancel, Step, Trace, Vars};

/// A value of this type is one finished run.
pub trait Topic: Send + Sync + Sized + 'static {
    const ABOUT: About;
    type Params: Params;
    type Event;

    /// The first is the default scene.
    fn presets() -> Vec<Preset<Self::Params>>;

    /// Makes the parameters agree with each other after some were set, or refuses them. Those for which `given` is
    /// true were just typed, and are never changed; the others may follow them.
    fn reconcile(_params: &mut Self::Params, _given: &dyn Fn(&str) -> bool) -> Result<()> {
        Ok(())
    }

    /// Carries out what the mouse did. An edit that leaves the parameters invalid is dropped.
    fn edit(params: &mut Self::Params, edit: Edit);

    /// As [`Self::edit`], for a topic to which it matters at which step that happened. Nothing stands for the last.
    fn edit_at(params: &mut Self::Params, edit: Edit, _step: Option<usize>) {
        Self::edit(params, edit);
    }

    /// Puts away any comparison of the topic's own, before a second scene is set beside it.
    fn stand_alone(_params: &mut Self::Params) {}

    /// Runs the algorithm, reporting at least one step.
    fn run(params: Self::Params, cancel: &Cancel) -> Self;

    /// As [`Self::run`], but it may keep whatever of this run still holds, such as a picture when only the picked pixel
    /// has moved. The window calls it. Once finished, the two must agree.
    fn rerun(&self, params: Self::Params, cancel: &Cancel) -> Self {
        Self::run(params, cancel)
    }

    /// How much of the work is done, from 0 to 1. A progressive topic's `run` gives a rough picture quickly.
    fn progress(&self) -> f64 {
        1.0
    }

    /// The run after a few hundredths of a second more work. It is asked for until [`Self::progress`] reaches 1.
    fn refined(&self, _cancel: &Cancel) -> Option<Self> {
        None
    }

    /// If the steps are ticks of a clock, how many there are in a second. They then play in real time.
    fn tick_rate(&self) -> Option<f64> {
        None
    }

    fn trace(&self) -> &Trace<Self::Event>;

    fn pixels(&self) -> &PixelLog;

    /// The pseudocode of the chosen algorithm, at most 44 characters to a line.
    fn code(&self) -> Vec<&'static str>;

    /// Puts a step, counted from 1, into words. The last step sums up the finished run.
    fn narrate(&self, step: usize) -> Step;

    /// The `result` of `trace --format json`.
    fn result(&self) -> impl Serialize;

    /// What a student's program should give for these inputs, for `check`. By default, the finished framebuffer.
    fn answer(&self) -> Expected {
        Expected::picture(self.pixels().finished(), self.trace().len())
    }

    /// For a topic with more right pictures than it could list: judges one that has the framebuffer's size, but other
    /// pixels.
    fn judge(&self, _theirs: &Framebuffer) -> Option<Verdict> {
        None
    }

    /// The picture when `step` has been taken.
    fn draw(&self, step: usize) -> Figure;

    /// The mesh that `step` shows, in the model's own coordinates, if the topic makes one. It can be exported as OBJ.
    fn mesh(&self, _step: usize) -> Option<Polygons> {
        None
    }

    /// The weights behind a pixel's colour, for the inspector.
    fn weights(&self, _pixel: IVec2) -> Vars {
        Vars::default()
    }
}

/// Runs a topic, and refines it to the end.
pub fn finished<T: Topic>(params: T::Params) -> T {
    let (mut run, cancel) = (T::run(params, &Cancel::default()), Cancel::default());
    while let Some(better) = (run.progress() < 1.0).then(|| run.refined(&cancel)).flatten() {
        run = better;
    }
    run
}

#[derive(Clone, Copy, Debug)]
pub struct About {
    pub id: &'static str,
    pub title: &'static str,
    pub chapter: Chapter,
    /// The question that the topic answers.
    pub summary: &'static str,
    /// What the mouse can do, in a sentence or two.
    pub hint: &'static str,
    /// Each key of the result, with its meaning.
    pub results: &'static [(&'static str, &'static str)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chapter {
    Pixels,
    Clipping,
    Viewing,
    Curves,
    Light,
    Textures,
    Rays,
    Procedural,
    Animation,
}

impl Chapter {
    pub fn title(self) -> &'static str {
        match self {
            Self::Pixels => "Pixels",
            Self::Clipping => "Clipping and visibility",
            Self::Viewing => "Transformations and viewing",
            Self::Curves => "Curves, surfaces and meshes",
            Self::Light => "Light and colour",
            Self::Textures => "Textures",
            Self::Rays => "Rays",
            Self::Procedural => "Procedural models",
            Self::Animation => "Animation",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Preset<P> {
    pub name: &'static str,
    pub title: &'static str,
    pub params: P,
    /// The mistakes that are plain to see on it.
    pub shows: Vec<Value>,
}

impl<P> Preset<P> {
    pub fn new(name: &'static str, title: &'static str, params: P) -> Self {
        Self { name, title, params, shows: Vec::new() }
    }

    pub fn showing(mut self, mistake: impl Field) -> Self {
        self.shows.push(mistake.to_value());
        self
    }
}
