use std::io::Write;

use serde_json::json;

use crate::error::Result;
use crate::params::{Kind, Spec, Value};
use crate::scene::Scene;
use crate::topics::{self, AnyTopic};

/// Describe a topic's parameters, presets and results
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  rasterlab describe lines\n  rasterlab describe b-spline --json")]
pub struct Args {
    /// A topic id; `list` shows them
    topic: String,
    /// Write JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut dyn Write) -> Result<()> {
    let topic = topics::find(&args.topic)?;
    let (about, specs, presets) = (topic.about(), topic.specs(), topic.presets());
    if args.json {
        let params: Vec<_> = specs.iter().map(param_json).collect();
        let presets: Vec<_> =
            presets.iter().map(|preset| json!({"name": preset.name, "title": preset.title})).collect();
        return super::write_json(
            out,
            &json!({"id": about.id, "title": about.title, "params": params, "presets": presets}),
        );
    }
    writeln!(out, "{} ({})\n{}\n\nParameters", about.title, about.id, about.summary)?;
    for spec in &specs {
        writeln!(out, "  {} = {}  ({})\n      {}", spec.name, spec.default, kind_in_words(spec), spec.help)?;
        spec.kind.choices().iter().try_for_each(|choice| writeln!(out, "      {}: {}", choice.name, choice.help))?;
    }
    writeln!(out, "\nPresets")?;
    presets.iter().try_for_each(|preset| writeln!(out, "  {}: {}", preset.name, preset.title))?;
    writeln!(out, "\nResult")?;
    about.results.iter().try_for_each(|(key, meaning)| writeln!(out, "  {key}: {meaning}"))?;
    Ok(writeln!(out, "\nPanes\n  {}", pane_ids(topic)?.join(", "))?)
}

fn slider(spec: &Spec) -> Option<[Value; 2]> {
    spec.range
        .filter(|_| matches!(spec.kind, Kind::Integer | Kind::Number))
        .map(|(low, high)| [low, high].map(Value::Number))
}

pub fn kind_in_words(spec: &Spec) -> String {
    slider(spec).map_or(spec.kind.word(), |[low, high]| format!("{}, {low} to {high}", spec.kind.word()))
}

/// The panes that any preset has.
pub fn pane_ids(topic: &'static dyn AnyTopic) -> Result<Vec<&'static str>> {
    let mut ids = Vec::new();
    for preset in topic.presets() {
        let figure = Scene::new(topic).with_preset(preset.name)?.begin(None, &Default::default())?.figure();
        let new: Vec<_> = figure.panes().into_iter().map(|(id, _)| id).filter(|id| !ids.contains(id)).collect();
        ids.extend(new);
    }
    Ok(ids)
}

fn param_json(spec: &Spec) -> serde_json::Value {
    let mut entry = json!({"name": spec.name, "kind": spec.kind.word(), "default": spec.default, "help": spec.help});
    if let Some([low, high]) = slider(spec) {
        (entry["min"], entry["max"]) = (json!(low), json!(high));
    }
    if !spec.kind.choices().is_empty() {
        entry["choices"] = spec.kind.choices().iter().map(|choice| choice.name).collect();
    }
    entry
}
