//! One web page that plays the steps, and needs nothing beside it.
//!
//! Steps differ little, so each distinct line of their SVG is stored once, and a step is a list of runs of those lines.

use std::collections::HashMap;

use serde::Serialize;

use crate::error::{Error, Result, refuse};
use crate::export::{Options, Photographer, Subject, scaled_drawing, svg};
use crate::figure::Theme;
use crate::scene::Shown;

const TEMPLATE: &str = include_str!("player.html");
const MAX_MEGABYTES: usize = 100;

#[derive(Serialize)]
struct Frame {
    step: usize,
    /// None, one, or one for each side of a comparison.
    sentences: Vec<String>,
    /// The first line of each run, and the one after its last.
    runs: Vec<[usize; 2]>,
}

#[derive(Default)]
struct Lines {
    numbers: HashMap<String, usize>,
    bytes: usize,
}

impl Lines {
    fn add(&mut self, text: &str) -> Vec<[usize; 2]> {
        let mut runs: Vec<[usize; 2]> = Vec::new();
        for line in text.lines() {
            let next = self.numbers.len();
            let number = *self.numbers.entry(line.to_owned()).or_insert(next);
            self.bytes += if number == next { line.len() } else { 0 };
            match runs.last_mut() {
                Some([_, end]) if *end == number => *end += 1,
                _ => runs.push([number, number + 1]),
            }
        }
        runs
    }

    fn in_order(self) -> Vec<String> {
        let mut lines: Vec<(String, usize)> = self.numbers.into_iter().collect();
        lines.sort_unstable_by_key(|(_, number)| *number);
        lines.into_iter().map(|(line, _)| line).collect()
    }
}

pub fn page(
    shown: &Shown,
    steps: impl Iterator<Item = Result<Shown>>,
    speed: f64,
    options: &Options,
    photographer: Photographer,
) -> Result<String> {
    // The page sets the sentence as text, which can be selected, translated and read aloud.
    let bare = Options { sentence: false, ..options.clone() };
    let (about, mut lines, mut frames) = (shown.scene.topic.about(), Lines::default(), Vec::new());
    for frame in steps {
        let frame = frame?;
        let runs = lines.add(&svg::document(&scaled_drawing(&frame, &bare, photographer)?, "", "", None)?);
        if lines.bytes > MAX_MEGABYTES * 1_000_000 {
            refuse!("the page passes its limit of {MAX_MEGABYTES} MB at step {}; choose fewer steps", frame.now());
        }
        let caption = frame.caption();
        let sentences = [caption.sentence].into_iter().chain(caption.beside).filter(|_| options.sentence).collect();
        frames.push(Frame { step: frame.now(), sentences, runs });
    }
    let data = serde_json::json!({
        "speed": speed,
        "total": shown.run.steps(),
        "warnings": if options.sentence { shown.caption().warnings } else { Vec::new() },
        "frames": frames,
        "lines": lines.in_order(),
    });
    // Only these two can end a script early.
    let data = serde_json::to_string(&data).map_err(Error::new)?.replace("</", "<\\/").replace("<!", "\\u003c!");
    Ok(TEMPLATE
        .replace("/*colors*/", &colors(Theme::new(options.dark)))
        .replace("{{kind}}", if options.subject == Subject::Figure { "figure" } else { "plane" })
        .replace("{{title}}", &svg::escape(about.title))
        .replace("{{summary}}", &svg::escape(about.summary))
        .replace("{{data}}", &data))
}

fn colors(theme: Theme) -> String {
    let Theme { paper, panel, ink, muted, rule, blue, now, error, .. } = theme;
    let names = ["paper", "panel", "ink", "muted", "rule", "blue", "now", "error"];
    let colors = names.iter().zip([paper, panel, ink, muted, rule, blue, now, error]);
    let variables: String = colors.map(|(name, [r, g, b, _])| format!("--{name}: #{r:02x}{g:02x}{b:02x}; ")).collect();
    format!("{variables}color-scheme: {};", if theme.is_dark { "dark" } else { "light" })
}
