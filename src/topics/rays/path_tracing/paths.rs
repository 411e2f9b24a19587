//! The picked pixel's paths as far as a step has taken them: as marks in space, and as a table.

use glam::Vec3;

use super::PathTracing;
use super::words::rgb;
use crate::algo::paths::{Ending, Event};
use crate::topics::prelude::*;

/// A surface that a path has met.
pub struct Vertex {
    pub step: usize,
    pub at: DVec3,
    /// The throughput with which the path arrived.
    pub throughput: Vec3,
    pub gain: Vec3,
    /// The step of its shadow ray, where that went, and whether it brought light.
    shadow: Option<(usize, DVec3, bool)>,
}

pub struct Path {
    pub sample: u32,
    pub step: usize,
    from: DVec3,
    pub vertices: Vec<Vertex>,
    pub throughput: Vec3,
    /// The ray that has been chosen, and has met nothing yet.
    onward: Option<DVec3>,
    pub ending: Option<Ending>,
}

impl Path {
    pub fn light(&self) -> Vec3 {
        self.vertices.iter().map(|vertex| vertex.gain).sum()
    }
}

pub fn until(run: &PathTracing, last: usize) -> Vec<Path> {
    let (mut paths, scene) = (Vec::new(), &run.scene);
    for (step, event) in (1..=last).map(|step| (step, run.event(step))) {
        if let Event::Shoot { sample, from, direction } = event {
            let (from, onward) = (scene.place(from), Some(direction.as_dvec3()));
            paths.push(Path { sample, step, from, vertices: Vec::new(), throughput: Vec3::ONE, onward, ending: None });
        }
        let Some(path) = paths.last_mut() else { continue };
        match event {
            Event::Hit { at, found, .. } => {
                let (at, gain) = (scene.place(at), found.map_or(Vec3::ZERO, |found| found.gain));
                path.vertices.push(Vertex { step, at, throughput: path.throughput, gain, shadow: None });
                path.onward = None;
            }
            Event::Connect { to, found, .. } if let Some(vertex) = path.vertices.last_mut() => {
                vertex.gain += found.map_or(Vec3::ZERO, |found| found.gain);
                vertex.shadow = Some((step, scene.place(to), found.is_ok()));
            }
            Event::Scatter { direction, throughput } => {
                (path.onward, path.throughput) = (Some(direction.as_dvec3()), throughput);
            }
            Event::Survive { throughput, .. } => path.throughput = throughput,
            Event::End { why, .. } => {
                path.onward = path.onward.filter(|_| why == Ending::Escaped);
                path.ending = Some(why);
            }
            _ => {}
        }
    }
    paths
}

/// The path that a step is about. The finished run shows the first.
pub fn current<'a>(run: &PathTracing, step: usize, paths: &'a [Path]) -> Option<&'a Path> {
    if step == run.trace().len() { paths.first() } else { paths.last() }
}

/// A line is as wide as the throughput along it. Seen from the eye, the first ray is a point, and is left out.
pub fn marks(run: &PathTracing, step: usize, path: &Path, from_eye: bool) -> Vec<Mark<DVec3>> {
    let width = |throughput: Vec3| 1.2 + 2.2 * f64::from(throughput.max_element().min(1.0));
    let (mut marks, mut from) = (Vec::new(), path.from);
    for (i, vertex) in path.vertices.iter().enumerate() {
        if let Some((when, to, is_lit)) = vertex.shadow {
            let line = Mark::line(vertex.at, to, if is_lit { Role::Good } else { Role::Rejected }).dashed();
            marks.push(line.width(if when == step { 3.0 } else { 1.3 }).links_to(when));
        }
        if i > 0 || !from_eye {
            marks.push(Mark::line(from, vertex.at, Role::Current).width(width(vertex.throughput)));
        }
        from = vertex.at;
    }
    if let Some(way) = path.onward.filter(|_| !(from_eye && path.vertices.is_empty())) {
        let reach = run.scene.radius() * if path.ending.is_some() { 0.8 } else { 0.3 };
        marks.push(Mark::line(from, from + reach * way, Role::Current).width(width(path.throughput)).arrow());
    }
    for (i, vertex) in path.vertices.iter().enumerate() {
        let badge = Mark::badge(vertex.at, (i + 1).to_string(), Role::Current).size(9.0);
        marks.push(badge.key("vertex", i).links_to(vertex.step));
    }
    marks
}

/// A path that is not the subject, as one thin line.
pub fn thread(path: &Path) -> Mark<DVec3> {
    let points = path.vertices.iter().map(|vertex| vertex.at);
    Mark::path(points, Role::Done).width(1.2).key("sample", path.sample as usize).links_to(path.step)
}

pub fn table(run: &PathTracing, step: usize, paths: &[Path]) -> Table {
    let path = current(run, step, paths);
    let title =
        path.map_or("No path yet".into(), |path| format!("Path {} brings {}", path.sample + 1, rgb(path.light())));
    let mut table = Table::new("path", title, &["hit", "throughput", "light added"]);
    let Some(path) = path else { return table };
    table.focus = path.vertices.len().saturating_sub(1);
    for (i, vertex) in path.vertices.iter().enumerate() {
        let role = if i == table.focus && path.ending.is_none() { Role::Current } else { Role::Ink };
        let texts = [(i + 1).to_string(), rgb(vertex.throughput), rgb(vertex.gain)];
        table.rows.push(texts.map(|text| Cell::new(text, role).key("vertex", i)).into());
    }
    table
}
