use std::hint::black_box;
use std::io::Write;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use serde::Serialize;

use super::source::SceneOptions;
use crate::error::{Result, refuse};
use crate::export::{self, Options};
use crate::import::Medium;
use crate::mesh::shapes;
use crate::params::Value;
use crate::scene::Scene;
use crate::topics::TOPICS;

const EXAMPLES: &str = "Examples:
  rasterlab bench
  rasterlab bench bsp mipmap --json
  rasterlab bench lines --set 'resolution=[640,400]'
  rasterlab bench --case presets";

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Case {
    /// From a changed scene to its figure, for every preset
    Presets,
    /// From a changed step to its figure; with no source, in a line of 10,000 steps
    Step,
    /// From a changed scene to a PNG file's bytes
    Png,
    /// From the files that a scene names to their images and models; with none, from an OBJ of a million triangles
    Load,
}

/// Time the way from a changed scene to its finished figure
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Topic ids or scene files [default: every topic]
    #[arg(value_name = "SOURCE")]
    sources: Vec<String>,
    /// Measure something else
    #[arg(long, value_enum, value_name = "NAME", ignore_case = true)]
    case: Option<Case>,
    /// Write JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: SceneOptions,
}

#[derive(Serialize)]
struct Timing {
    topic: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    preset: Option<&'static str>,
    frame_ms: f64,
    p95_ms: f64,
    progressive: bool,
    resolution: [u32; 2],
    steps: usize,
}

pub fn run(args: Args, out: &mut dyn Write) -> Result<()> {
    let (mut scenes, mut scratch) = (scenes(&args)?, Vec::new());
    for scene in scenes.iter_mut().filter(|scene| args.case == Some(Case::Load) && scene.files().next().is_none()) {
        if !scene.topic.specs().iter().any(|spec| spec.name == "model") {
            refuse!("--case load needs a scene with a file of your own, or a topic that has `model`");
        }
        let file = large_obj()?;
        scene.set([("model", Value::open(Medium::Model, file.path())?)])?;
        scratch.push(file);
    }
    let timings = scenes.iter().map(|scene| measure(scene, args.case)).collect::<Result<Vec<_>>>()?;
    if args.json {
        return super::write_json(out, &timings);
    }
    writeln!(out, "{:38} {:>11} {:>7} {:>10} {:>10}", "scene", "framebuffer", "steps", "median ms", "95% ms")?;
    for Timing { topic, preset, frame_ms, p95_ms, resolution: [w, h], steps, .. } in timings {
        let name = format!("{topic} {}", preset.unwrap_or_default());
        writeln!(out, "{name:38} {:>11} {steps:>7} {frame_ms:>10.2} {p95_ms:>10.2}", format!("{w} × {h}"))?;
    }
    Ok(())
}

fn scenes(args: &Args) -> Result<Vec<Scene>> {
    if args.sources.is_empty() && args.case == Some(Case::Step) {
        let mut scene = args.options.load("lines")?.scene;
        let long = [("p0", "[0, 0]"), ("p1", "[9998, 3000]"), ("resolution", "[640, 400]")];
        scene.set(long.map(|(name, value)| (name, Value::parse(value))))?;
        return Ok(vec![scene]);
    }
    if args.sources.is_empty() && args.case == Some(Case::Load) {
        return Ok(vec![args.options.load(Medium::Model.home())?.scene]);
    }
    let every: Vec<String> = TOPICS.iter().map(|topic| topic.about().id.to_owned()).collect();
    let mut scenes = Vec::new();
    for source in if args.sources.is_empty() { &every } else { &args.sources } {
        let scene = args.options.show(source)?.0.scene;
        if args.case == Some(Case::Presets) {
            for preset in scene.topic.presets() {
                scenes.push(scene.with_preset(preset.name)?);
            }
        } else {
            scenes.push(scene);
        }
    }
    Ok(scenes)
}

/// A torus of a million triangles, with texture coordinates and normals.
fn large_obj() -> Result<tempfile::NamedTempFile> {
    let (mesh, file) = (shapes::torus(0.7, 0.3, 1000, 500), tempfile::NamedTempFile::new()?);
    let mut out = std::io::BufWriter::new(file.reopen()?);
    for ((p, n), uv) in mesh.positions.iter().zip(&mesh.normals).zip(&mesh.uvs) {
        writeln!(out, "v {:.6} {:.6} {:.6}\nvt {:.6} {:.6}", p.x, p.y, p.z, uv.x, uv.y)?;
        writeln!(out, "vn {:.4} {:.4} {:.4}", n.x, n.y, n.z)?;
    }
    for [a, b, c] in mesh.triangles.iter().map(|triangle| triangle.map(|index| index + 1)) {
        writeln!(out, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
    }
    out.flush()?;
    Ok(file)
}

fn reload(scene: &Scene) -> Result<()> {
    for spec in scene.topic.specs() {
        if let Some((medium, file)) = spec.kind.medium().zip(scene.values().get(spec.name).and_then(Value::file)) {
            black_box(Value::open(medium, file.path())?);
        }
    }
    Ok(())
}

/// A figure is finished when it has been laid out into primitives, sentence and all.
fn measure(scene: &Scene, case: Option<Case>) -> Result<Timing> {
    let (mut shown, options) = (scene.show()?, Options::default());
    let (started, mut times) = (Instant::now(), Vec::new());
    while times.len() < 5 || (times.len() < 200 && started.elapsed() < Duration::from_millis(700)) {
        let start = Instant::now();
        match case {
            // A large prime stride visits steps all over the trace.
            Some(Case::Step) => shown.scene.step = Some(1 + times.len() * 7919 % shown.run.steps()),
            Some(Case::Load) => reload(scene)?,
            _ => shown = black_box(scene).show()?,
        }
        if case == Some(Case::Png) {
            black_box(export::picture(&shown, &options, &crate::app::photograph)?.to_png(None)?);
        } else if case != Some(Case::Load) {
            black_box(export::slide(&shown, &options)?);
        }
        times.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    times.sort_by(f64::total_cmp);
    Ok(Timing {
        topic: scene.id(),
        preset: scene.preset,
        frame_ms: times[times.len() / 2],
        p95_ms: times[times.len() * 95 / 100],
        progressive: false,
        resolution: shown.run.log().size().to_array(),
        steps: shown.run.steps(),
    })
}
