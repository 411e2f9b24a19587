use std::hint::black_box;
use std::io::Write;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use glam::DVec2;
use serde::Serialize;

use super::source::SceneOptions;
use crate::error::{Result, refuse};
use crate::export::{self, Options};
use crate::figure::Edit;
use crate::geometry::Rect;
use crate::import::Medium;
use crate::mesh::shapes;
use crate::params::Value;
use crate::scene::{Loaded, Scene, Shown};
use crate::topics::TOPICS;
use crate::trace::Cancel;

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
    /// From a changed scene to its last figure, where a progressive topic is otherwise timed to its first
    Finished,
    /// From a stroke of the brush to its figure, keeping what the stroke left alone
    Stroke,
    /// From a changed scene to a PNG file's bytes
    Png,
    /// From the files that a scene names to their images and models; with none, from an OBJ of a million triangles
    Load,
    /// Simplifying meshes of 10,000 to 1,000,000 triangles, and from a moved slider to its figure
    Simplify,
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

#[derive(Serialize)]
struct Simplifying {
    topic: &'static str,
    triangles: u32,
    /// From the loaded file to the first figure, at 1,000 triangles.
    simplify_ms: f64,
    /// From a moved slider to the figure, at levels all along it.
    frame_ms: f64,
    p95_ms: f64,
}

pub fn run(args: Args, out: &mut dyn Write) -> Result<()> {
    if args.case == Some(Case::Simplify) {
        return simplify(&args, out);
    }
    let (mut scenes, mut scratch) = (scenes(&args)?, Vec::new());
    for scene in scenes.iter_mut().filter(|scene| args.case == Some(Case::Load) && scene.files().next().is_none()) {
        if !scene.topic.specs().iter().any(|spec| spec.name == "model") {
            refuse!("--case load needs a scene with a file of your own, or a topic that has `model`");
        }
        let file = torus_obj(1000, 500)?;
        scene.set([("model", Value::open(Medium::Model, file.path())?)])?;
        scratch.push(file);
    }
    let timings = scenes.iter().map(|scene| measure(scene, args.case)).collect::<Result<Vec<_>>>()?;
    if args.json {
        return super::write_json(out, &timings);
    }
    writeln!(out, "{:38} {:>11} {:>7} {:>10} {:>10}", "scene", "framebuffer", "steps", "median ms", "95% ms")?;
    for Timing { topic, preset, frame_ms, p95_ms, resolution: [w, h], steps, progressive } in timings {
        let name = format!("{topic} {}{}", preset.unwrap_or_default(), if progressive { " (progressive)" } else { "" });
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
        let Loaded { scene, warnings } = args.options.load(source)?;
        super::warn(&warnings.into_iter().chain(scene.notices()).collect::<Vec<_>>());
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

fn simplify(args: &Args, out: &mut dyn Write) -> Result<()> {
    if args.sources.iter().any(|source| !source.eq_ignore_ascii_case("simplification")) {
        refuse!("--case simplify makes its own meshes for `simplification`, so it takes no other source");
    }
    let mut rows = Vec::new();
    for (slices, sides) in [(100, 50), (250, 200), (1000, 500)] {
        let (mut scene, file) = (args.options.load("simplification")?.scene, torus_obj(slices, sides)?);
        let slide_to = |scene: &mut Scene, triangles: f64| -> Result<f64> {
            let start = Instant::now();
            scene.set([("triangles", Value::Number(triangles.round()))])?;
            black_box(export::slide(&scene.show()?, &Options::default())?);
            Ok(start.elapsed().as_secs_f64() * 1000.0)
        };
        let (triangles, mut first) = (2 * slices * sides, Vec::new());
        for _ in 0..3 {
            // A file that is opened again is simplified again.
            scene.set([("model", Value::open(Medium::Model, file.path())?)])?;
            first.push(slide_to(&mut scene, 1000.0)?);
        }
        // The slider is logarithmic, so these are evenly spaced along it.
        let stops = (0..=60).map(|i| f64::from(triangles).powf(f64::from(i) / 60.0));
        let (frame_ms, p95_ms) = spread(stops.map(|stop| slide_to(&mut scene, stop)).collect::<Result<_>>()?);
        rows.push(Simplifying { topic: scene.id(), triangles, simplify_ms: spread(first).0, frame_ms, p95_ms });
    }
    if args.json {
        return super::write_json(out, &rows);
    }
    writeln!(out, "{:>10} {:>12} {:>18} {:>10}", "triangles", "simplify ms", "slider median ms", "95% ms")?;
    for Simplifying { triangles, simplify_ms, frame_ms, p95_ms, .. } in rows {
        writeln!(out, "{triangles:>10} {simplify_ms:>12.1} {frame_ms:>18.2} {p95_ms:>10.2}")?;
    }
    Ok(())
}

/// The median and the 95th percentile.
fn spread(mut times: Vec<f64>) -> (f64, f64) {
    times.sort_by(f64::total_cmp);
    (times[times.len() / 2], times[times.len() * 95 / 100])
}

/// A torus of two triangles for each slice and side, with texture coordinates and normals.
fn torus_obj(slices: u32, sides: u32) -> Result<tempfile::NamedTempFile> {
    let (mesh, file) = (shapes::torus(0.7, 0.3, slices, sides), tempfile::NamedTempFile::new()?);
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

/// The run after one short stroke near the middle of the pane that can be painted, in a new direction each `turn`.
fn stroked(before: &Shown, canvas: &Option<(&'static str, Rect)>, turn: usize) -> Result<Shown> {
    let Some((param, bounds)) = *canvas else { refuse!("--case stroke needs a topic that the mouse can paint") };
    let [from, to] = [0.15, 0.25].map(|reach| bounds.center() + reach * bounds.size() * DVec2::from_angle(turn as f64));
    let mut scene = before.scene.clone();
    scene.edit(Edit::Paint { param, from, to, erases: false, begins: true })?;
    scene.begin(Some(before), &Cancel::default())?.finished(&|_| Ok(()))
}

/// A figure is finished when it has been laid out into primitives, sentence and all.
fn measure(scene: &Scene, case: Option<Case>) -> Result<Timing> {
    let first = || black_box(scene).begin(None, &Cancel::default());
    let (mut shown, options) = (first()?, Options::default());
    let is_simulation = shown.run.tick_rate().is_some() && matches!(case, None | Some(Case::Presets));
    if is_simulation || matches!(case, Some(Case::Step | Case::Stroke)) {
        shown = shown.finished(&|_| Ok(()))?;
    }
    let (progressive, still) = (shown.progress() < 1.0, shown.clone());
    let canvas = still.figure().canvases_mut().into_iter().find_map(|canvas| Some((canvas.paints?, canvas.bounds)));
    let (started, mut times) = (Instant::now(), Vec::new());
    while times.len() < 5 || (times.len() < 200 && started.elapsed() < Duration::from_millis(700)) {
        let start = Instant::now();
        match case {
            // A large prime stride visits steps all over the trace.
            Some(Case::Step) => shown.scene.step = Some(1 + times.len() * 7919 % shown.run.steps()),
            _ if is_simulation => {
                shown.scene.step = Some(1 + (shown.run.steps() / 2 + times.len()) % shown.run.steps())
            }
            Some(Case::Stroke) => shown = stroked(&still, &canvas, times.len())?,
            Some(Case::Load) => reload(scene)?,
            Some(Case::Png | Case::Finished) => shown = black_box(scene).show()?,
            _ => shown = first()?,
        }
        if case == Some(Case::Png) {
            black_box(export::picture(&shown, &options, &crate::app::photograph)?.to_png(None)?);
        } else if case != Some(Case::Load) {
            black_box(export::slide(&shown, &options)?);
        }
        times.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    let (frame_ms, p95_ms) = spread(times);
    Ok(Timing {
        topic: scene.id(),
        preset: scene.preset,
        frame_ms,
        p95_ms,
        progressive,
        resolution: shown.run.log().size().to_array(),
        steps: shown.run.steps(),
    })
}
