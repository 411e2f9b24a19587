//! The verdict on one answer, in words and as JSON.

use serde_json::{Value, json};

use super::finding::{Fault, Finding, Spot};
use super::marks;
use crate::params::Choice;
use crate::scene::{Overlay, Scene};

pub struct Report {
    /// The scene that was checked against: with no mistake, and no second side.
    pub scene: Scene,
    pub(super) finding: Finding,
    pub(super) convention: Option<String>,
    /// The likeliest first.
    pub mistakes: Vec<Likely>,
    /// Sentences on how the file was read.
    pub warnings: Vec<String>,
}

pub struct Likely {
    pub mistake: Choice,
    /// The scene that makes it.
    pub scene: Scene,
    /// A sentence.
    pub(super) reason: String,
}

impl Report {
    pub fn is_same(&self) -> bool {
        self.finding.is_right()
    }

    /// The first step at which the answer departs.
    pub fn step(&self) -> Option<usize> {
        self.finding.first.as_ref().map(|first| first.step)
    }

    pub fn convention(&self) -> Option<&str> {
        self.convention.as_deref()
    }

    pub fn summary(&self) -> &str {
        &self.finding.summary
    }

    /// How many things are missing, extra and wrong.
    pub fn counts(&self) -> [usize; 3] {
        [Fault::Missing, Fault::Extra, Fault::Wrong].map(|fault| self.finding.count(fault))
    }

    pub fn overlay(&self) -> Overlay {
        marks::overlay(self.finding.clone())
    }

    /// What follows the summary, a sentence or two each.
    pub fn details(&self) -> Vec<String> {
        let first =
            self.finding.first.iter().map(|first| format!("First difference, at step {}: {}", first.step, first.note));
        let likely = self.mistakes.first().map(|likely| likely.reason.clone());
        let others = self.mistakes.iter().skip(1).map(|other| format!("“{}” gives the same.", other.mistake.title));
        first.chain(self.convention.clone()).chain(likely).chain(others).collect()
    }

    pub fn to_json(&self) -> Value {
        let [missing, extra, wrong] = self.counts();
        let mut report = json!({ "same": self.is_same() });
        if let Some(first) = &self.finding.first {
            let (key, spot) = match first.spot {
                Spot::Pixel(pixel) => ("pixel", json!(pixel.to_array())),
                Spot::Point(point) => ("point", json!(point.to_array())),
                Spot::Segment(ends) => ("segment", json!(ends.map(|end| end.to_array()))),
            };
            report["first_difference"] =
                json!({ "step": first.step, "kind": first.fault, key: spot, "note": first.note });
        }
        if let [likely, others @ ..] = &self.mistakes[..] {
            report["likely_mistake"] = likely.mistake.name.into();
            if !others.is_empty() {
                report["other_mistakes"] = others.iter().map(|other| other.mistake.name).collect();
            }
        }
        if let Some(convention) = self.convention() {
            report["convention"] = convention.into();
        }
        if !self.warnings.is_empty() {
            report["warnings"] = self.warnings.clone().into();
        }
        report["counts"] = json!({ "missing": missing, "extra": extra, "wrong": wrong });
        report["summary"] = self.summary().into();
        report
    }
}
