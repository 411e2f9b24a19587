//! `export --steps`: its arguments, its progress bar, and Ctrl-C.

use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use crate::app;
use crate::error::{Error, Result, refuse};
use crate::export::animation::{Animation, DEFAULT_SPEED, Pattern};
use crate::export::{self, Format, Options};
use crate::scene::Shown;
use crate::trace::Cancel;

/// What shells report for a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

#[derive(Clone, Copy)]
enum Steps {
    All,
    Range(usize, usize),
}

#[derive(clap::Args)]
#[command(next_help_heading = "Animation")]
pub struct StepOptions {
    /// Write these steps, both ends included, to a .gif, .pdf or .html, or to a name such as step-%03d.png or .svg
    #[arg(long, value_name = "all|A..B", value_parser = parse_steps, conflicts_with = "step", allow_hyphen_values = true)]
    steps: Option<Steps>,
    /// Steps a second in a GIF or a web page, from 0.1 to 50 [default: 2; for a simulation, real time]
    #[arg(long, value_name = "N", requires = "steps", allow_negative_numbers = true)]
    speed: Option<f64>,
}

fn parse_steps(text: &str) -> std::result::Result<Steps, String> {
    let range = text.split_once("..").and_then(|(a, b)| Some((a.trim().parse().ok()?, b.trim().parse().ok()?)));
    match range {
        Some((first, last)) => Ok(Steps::Range(first, last)),
        None if text.eq_ignore_ascii_case("all") => Ok(Steps::All),
        None => Err("expected `all`, or the first and last step, such as 3..12".to_owned()),
    }
}

impl StepOptions {
    /// Writes the steps that were asked for, or else the one that is shown, and returns the warnings.
    pub fn save(&self, shown: &Shown, options: &Options, path: &Path) -> Result<Vec<String>> {
        let (plays, name) = (Format::of(path)?.plays(), path.display());
        let steps = match self.steps {
            Some(Steps::All) => 1..=shown.run.steps(),
            Some(Steps::Range(first, last)) => first..=last,
            None if plays || Pattern::of(path).is_some() => {
                refuse!("{name}: this is for many steps; add --steps all, or --steps 1..{}", shown.run.steps())
            }
            None => return export::save(shown, options, path, &app::photograph),
        };
        if self.speed.is_some() && !plays {
            refuse!("{name}: --speed applies only to .gif and .html, which play by themselves");
        }
        save_watched(
            &Animation { steps, speed: self.speed.or(shown.run.tick_rate()).unwrap_or(DEFAULT_SPEED) },
            shown,
            options,
            path,
        )
    }
}

fn save_watched(animation: &Animation, shown: &Shown, options: &Options, path: &Path) -> Result<Vec<String>> {
    animation.check(shown, options, path)?;
    // Ctrl-C only raises a flag, so that the export can stop in good order and take its temporary files away.
    let cancel = Cancel::default();
    let flag = cancel.clone();
    ctrlc::set_handler(move || flag.cancel()).map_err(Error::new)?;
    // The bar draws nothing unless standard error is a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} steps, {eta} left. Ctrl-C cancels.   ");
    let bar = ProgressBar::new(animation.count() as u64).with_style(style.map_err(Error::new)?);
    let outcome = animation.save(shown, options, path, &app::photograph, &|done| {
        bar.set_position(done as u64);
        if cancel.is_cancelled() { Err(Error::new("cancelled")) } else { Ok(()) }
    });
    bar.finish_and_clear();
    if outcome.is_err() && cancel.is_cancelled() {
        super::tell("cancelled", "nothing was written");
        std::process::exit(INTERRUPTED);
    }
    outcome
}
