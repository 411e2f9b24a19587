//! How an answer compares with one run.

use glam::{DVec2, IVec2, UVec2};
use serde::Serialize;

use crate::geometry::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Fault {
    Missing,
    Extra,
    Wrong,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    Pixel(IVec2),
    Point(DVec2),
    Segment([DVec2; 2]),
}

/// Where an answer first departs from the run.
#[derive(Clone, Debug)]
pub struct Difference {
    pub step: usize,
    pub fault: Fault,
    pub spot: Spot,
    /// A sentence.
    pub note: String,
}

#[derive(Clone, Debug, Default)]
pub struct Finding {
    /// Nothing if the answer is right.
    pub first: Option<Difference>,
    pub faults: Vec<(Fault, Spot)>,
    /// A sentence on the answer as a whole.
    pub summary: String,
    /// How a right answer differs from ours.
    pub convention: Option<String>,
    /// Whether this very run would have given the answer. A mistaken run is recognised by this.
    pub alike: bool,
    /// How many pixels are as in this run.
    pub agreed: usize,
    /// What else is as in this run, though it is not judged: "colours", for instance.
    pub echo: Option<&'static str>,
    /// The mistake that the faults point to, even if no run gives just this answer.
    pub suspect: Option<&'static str>,
    pub stage: Stage,
    /// The answer itself, to draw.
    pub paths: Vec<Vec<DVec2>>,
    pub dots: Vec<DVec2>,
}

/// Where the spots are shown.
#[derive(Clone, Copy, Debug, Default)]
pub enum Stage {
    #[default]
    Framebuffer,
    Pane(&'static str),
    /// An image of this size, which covers a part of a pane.
    Inset(&'static str, Rect, UVec2),
}

impl Finding {
    pub fn is_right(&self) -> bool {
        self.first.is_none()
    }

    pub fn count(&self, fault: Fault) -> usize {
        self.faults.iter().filter(|(kind, _)| *kind == fault).count()
    }

    /// How many things differ, a displaced one counting once.
    pub fn distance(&self) -> usize {
        self.count(Fault::Missing).max(self.count(Fault::Extra)) + self.count(Fault::Wrong)
    }

    /// Records a fault. `note` is asked for only if this is the earliest so far.
    pub fn add(&mut self, step: usize, fault: Fault, spot: Spot, note: impl FnOnce() -> String) {
        self.faults.push((fault, spot));
        if self.first.as_ref().is_none_or(|first| step < first.step) {
            self.first = Some(Difference { step, fault, spot, note: note() });
        }
    }

    /// "2 pixels missing, 1 extra."
    pub fn tally(&self, noun: &str) -> String {
        let counts = [(Fault::Missing, "missing"), (Fault::Extra, "extra"), (Fault::Wrong, "wrong")];
        let counts = counts.into_iter().map(|(fault, word)| (self.count(fault), word)).filter(|(n, _)| *n > 0);
        let said = counts.enumerate().map(|(index, (n, word))| match index {
            0 => format!("{} {word}", crate::trace::count(n, noun)),
            _ => format!("{n} {word}"),
        });
        said.collect::<Vec<_>>().join(", ") + "."
    }
}
