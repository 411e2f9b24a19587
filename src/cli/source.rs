//! The arguments that name a scene, which most commands share.

use std::path::Path;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::error::{Error, Result, refuse};
use crate::import::{Medium, is_model};
use crate::params::Value;
use crate::scene::{Loaded, Scene, Shown};
use crate::topics;

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Scene options")]
pub struct SceneOptions {
    /// Start from this preset; `describe` lists them
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// Set a parameter to a TOML value or a bare word; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Show a second scene beside it, which differs in this parameter; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    compare: Vec<String>,
    /// Stop at this step, counted from 1 [default: the finished run]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    step: Option<i64>,
}

#[derive(clap::Args)]
pub struct Source {
    /// A topic id, a scene file, or a PNG or SVG that `export` wrote
    source: String,
    #[command(flatten)]
    options: SceneOptions,
}

impl Source {
    pub fn show(&self) -> Result<(Shown, Vec<String>)> {
        self.options.show(&self.source)
    }
}

impl SceneOptions {
    /// Opens `source` and applies the options.
    pub fn load(&self, source: &str) -> Result<Loaded> {
        let path = Path::new(source);
        let Loaded { mut scene, warnings } = match topics::find(source) {
            Ok(topic) => Loaded { scene: Scene::new(topic), warnings: Vec::new() },
            Err(_) if path.exists() || source.contains(['.', '/', '\\']) => Scene::open(path).map_err(|error| {
                let hint = format!("{source} is a model; show it with `{} --set model={source}`", Medium::Model.home());
                if path.is_file() && is_model(path) { Error::new(hint) } else { error }
            })?,
            Err(unknown) => return Err(unknown),
        };
        if let Some(preset) = &self.preset {
            scene = scene.with_preset(preset)?;
        }
        scene.set(assignments("--set", &self.set)?)?;
        if !self.compare.is_empty() {
            scene.set_other(assignments("--compare", &self.compare)?)?;
        }
        match self.step {
            Some(step @ ..1) => refuse!("--step {step}: steps count from 1"),
            Some(step) => scene.step = Some(step as usize),
            None => {}
        }
        Ok(Loaded { scene, warnings })
    }

    /// Runs the scene too, and returns every warning, having printed them.
    pub fn show(&self, source: &str) -> Result<(Shown, Vec<String>)> {
        let Loaded { scene, mut warnings } = self.load(source)?;
        let shown = finish(&scene)?;
        let last = shown.run.steps();
        match scene.step.filter(|&step| step > last) {
            Some(step) if self.step.is_some() => refuse!("--step {step}: this run has steps 1 to {last}"),
            Some(step) => warnings.push(format!("The scene asks for step {step}, but the run ends at step {last}.")),
            None => {}
        }
        warnings.extend(shown.warnings());
        super::warn(&warnings);
        Ok((shown, warnings))
    }
}

/// Waits for a progressive picture, behind a bar that draws nothing unless standard error is a terminal.
fn finish(scene: &Scene) -> Result<Shown> {
    let style = ProgressStyle::with_template("{wide_bar} {percent}% rendered, {eta} left   ").map_err(Error::new)?;
    let bar = ProgressBar::new(1000).with_style(style).with_finish(ProgressFinish::AndClear);
    scene.show_watched(&|share| {
        bar.set_position((1000.0 * share) as u64);
        Ok(())
    })
}

pub fn assignments<'a>(flag: &str, pairs: &'a [String]) -> Result<Vec<(&'a str, Value)>> {
    let read = |pair: &'a String| {
        let split = pair.split_once('=').map(|(name, value)| (name, Value::parse(value)));
        split.ok_or_else(|| Error::new(format!("{flag} {pair}: expected NAME=VALUE, such as {flag} algorithm=dda")))
    };
    pairs.iter().map(read).collect()
}
