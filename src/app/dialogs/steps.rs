//! The export dialog's choice of steps, and the names of the files that go with it.

use std::path::Path;

use egui::Ui;

use crate::app::controls::row;
use crate::app::widgets::{number, segmented};
use crate::export::Format;
use crate::export::animation::{Animation, DEFAULT_SPEED, Pattern, SPEEDS};

#[derive(Clone, Copy, PartialEq)]
enum Which {
    One,
    All,
    Range,
}

pub struct StepChoice {
    which: Which,
    range: [usize; 2],
    total: usize,
    speed: f64,
}

impl StepChoice {
    pub fn new(total: usize, tick_rate: Option<f64>) -> Self {
        Self { which: Which::One, range: [1, total], total, speed: tick_rate.unwrap_or(DEFAULT_SPEED) }
    }

    /// Nothing if only the step on screen is wanted.
    pub fn animation(&self) -> Option<Animation> {
        let [first, last] = if self.which == Which::Range { self.range } else { [1, self.total] };
        (self.which != Which::One).then_some(Animation { steps: first..=last, speed: self.speed })
    }

    /// True when the choice went from one step to many, or back.
    pub fn show(&mut self, ui: &mut Ui, path: &str) -> bool {
        let path = Path::new(path.trim());
        // Typing a name that only an animation can have is a way of asking for one.
        if self.which == Which::One && (Format::of(path).is_ok_and(Format::plays) || Pattern::of(path).is_some()) {
            self.which = Which::All;
        }
        let was_one = self.which == Which::One;
        row(ui, "Steps", "Many steps make an animation, a PDF with a page for each, or numbered files.", |ui| {
            let items = [("This one", ""), ("All", ""), ("A range", "")];
            if let Some(index) = segmented(ui, "Steps", &items, self.which as usize) {
                self.which = [Which::One, Which::All, Which::Range][index];
            }
            if self.which == Which::Range {
                ui.horizontal(|ui| self.ends(ui));
            }
        });
        was_one != (self.which == Which::One)
    }

    /// An end that passes the other takes it along.
    fn ends(&mut self, ui: &mut Ui) {
        let (width, total) = ((ui.available_width() - ui.spacing().item_spacing.x) / 2.0, self.total);
        let mut field = |name, prefix, step: usize| {
            number(ui, name, prefix, step as f64, None, width).map(|typed| (typed as usize).min(total).max(1))
        };
        if let Some(first) = field("From step", "from", self.range[0]) {
            self.range = [first, self.range[1].max(first)];
        }
        if let Some(last) = field("To step", "to", self.range[1]) {
            self.range = [self.range[0].min(last), last];
        }
    }

    pub fn speed(&mut self, ui: &mut Ui) {
        let typed = row(ui, "Speed", "From 0.1 to 50.", |ui| {
            number(ui, "Steps a second", "steps a second", self.speed, Some(0.1), ui.available_width())
        });
        if let Some(speed) = typed.filter(|speed| speed.is_finite()) {
            self.speed = speed.clamp(*SPEEDS.start(), *SPEEDS.end());
        }
    }

    /// `path` with the ending of `format`, and with a place for the number just when it needs one.
    pub fn renamed(&self, path: &str, format: Format) -> String {
        let path = Path::new(path.trim()).with_extension(format.extension());
        let path = match (Pattern::of(&path), self.which != Which::One && format.is_numbered()) {
            (Some(pattern), false) => pattern.plain(),
            (None, true) => {
                let (stem, digits) = (path.file_stem().unwrap_or_default(), self.total.to_string().len().max(3));
                path.with_file_name(format!("{}-%0{digits}d.{}", stem.display(), format.extension()))
            }
            _ => path.clone(),
        };
        path.display().to_string()
    }

    /// What will be written, in a few words.
    pub fn summary(&self, format: Format) -> Option<String> {
        let count = self.animation()?.count();
        let so_many = |thing: &str| format!("{count} {thing}{}", if count == 1 { "" } else { "s" });
        Some(match format {
            Format::Gif => format!("{} in {:.0} s, on a loop", so_many("frame"), count as f64 / self.speed),
            Format::Html => format!("A web page that plays {}", so_many("step")),
            Format::Pdf => so_many("page"),
            _ => so_many("file"),
        })
    }
}
