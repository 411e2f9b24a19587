//! The picture, and what each choice costs.

use super::paint::{MISSES, material_color};
use super::params::{Batching, CACHE_SIZES, MOST_COPIES, Order};
use super::studies::{self, Cached};
use super::{Algorithm, MeshStructures, Outcome};
use crate::algo::mesh_structures::batches::Submitted;
use crate::topics::camera;
use crate::topics::prelude::*;
use crate::trace::letters;

pub fn picture(run: &MeshStructures, step: usize) -> Canvas {
    let (title, legend) = match &*run.outcome {
        Outcome::Walk(_) => ("As drawn", Vec::new()),
        Outcome::Cache(_) => ("Misses", (0..4).map(|n| (Role::Color(MISSES[n]), n.to_string())).collect()),
        Outcome::Calls(..) => {
            ("Materials", (0..run.params.materials).map(|m| (Role::Color(material_color(m)), letters(m))).collect())
        }
    };
    let mut canvas = Canvas { legend, ..camera::view("picture", title, run.log.at(step), &run.camera()) };
    if let (Outcome::Cache(_), Some(space)) = (&*run.outcome, &mut canvas.space) {
        run.tidied.mark_flaws(space, run.tidied.fit);
    }
    canvas
}

pub fn bytes(run: &MeshStructures) -> Canvas {
    let mut canvas = Canvas::new("bytes", "Bytes", Axes::Diagram, Rect::new(-1.2, -6.5, 1.65, 0.5));
    let most = run.bytes.into_iter().fold(1, usize::max) as f64;
    for (algorithm, bytes) in Algorithm::ALL.into_iter().zip(run.bytes) {
        let (y, length) = (-(algorithm as usize as f64), bytes as f64 / most);
        let (bar, ink) = if algorithm == run.params.algorithm { (0.9, Role::Input) } else { (0.3, Role::Guide) };
        let name = if algorithm == Algorithm::Separate { "Separate".into() } else { algorithm.to_string() };
        canvas.add(Mark::text(dvec2(-0.06, y), name, ink).anchored(1.0, 0.0).size(12.0));
        canvas.add(Mark::rect(Rect::new(0.0, y - 0.34, length, y + 0.34), ink).shaded(bar));
        canvas.add(Mark::text(dvec2(length + 0.05, y), bytes.to_string(), ink).anchored(-1.0, 0.0).size(12.0));
    }
    canvas
}

/// One of several curves, with its entry in the legend.
fn plot(canvas: &mut Canvas, points: Vec<DVec2>, series: usize, name: String, is_chosen: bool) {
    let path = Mark::path(points, Role::Series(series));
    canvas.add(if is_chosen { path.width(3.0) } else { path.width(1.5).dashed() });
    canvas.legend.push((Role::Series(series), name));
}

pub fn misses(run: &MeshStructures, cached: &Cached) -> Canvas {
    let bounds = Rect::new(0.0, 0.0, f64::from(CACHE_SIZES[1]) + 1.0, 3.2);
    let mut canvas = Canvas::new("misses", "Misses per triangle, by cache size", Axes::Counted, bounds);
    for (order, curve) in Order::ALL.into_iter().zip(&cached.curves) {
        plot(&mut canvas, curve.clone(), order as usize, order.to_string(), order == run.params.order);
    }
    let at = dvec2(run.params.cache_size as f64, cached.per_triangle());
    canvas.handles.push(Handle::new("cache_size", 0, at).square().label(num(at.y)));
    canvas
}

pub fn calls(run: &MeshStructures, submitted: &Submitted) -> Canvas {
    let (most, copies) = (f64::from(MOST_COPIES), run.params.copies);
    let bounds = Rect::new(0.0, 0.0, most + 1.0, 2.0 * most);
    let mut canvas = Canvas::new("calls", "Calls + binds, by copies", Axes::Counted, bounds);
    let materials = studies::materials(&run.params, MOST_COPIES as usize);
    let point = |copies: usize, sent: &Submitted| dvec2(copies as f64, (sent.calls + sent.changes) as f64);
    for batching in [Batching::Unsorted, Batching::Sorted, Batching::Instanced] {
        let curve =
            (1..=materials.len()).map(|n| point(n, &studies::submitted(&materials[..n], batching, &mut Silent)));
        plot(&mut canvas, curve.collect(), batching as usize, batching.to_string(), batching == run.params.batching);
    }
    let label = format!("{} + {}", submitted.calls, submitted.changes);
    canvas.handles.push(Handle::new("copies", 0, point(copies, submitted)).square().label(label));
    canvas
}
