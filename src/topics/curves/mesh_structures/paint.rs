//! The framebuffer: the triangles that the structure gives back, with back faces culled.

use std::sync::Arc;

use super::{Event, MeshStructures, Outcome};
use crate::framebuffer::Rgba;
use crate::framebuffer::color::{CLEAR, SERIES, rgb};
use crate::render::pipeline::{Cull, Ids, Lit, Pass, Rendering, Target};
use crate::topics::prelude::*;

pub const PLAIN: Rgba = rgb(0xd5dee6);
pub const FOUND: Rgba = rgb(0xf0a030);
/// For a triangle with 0 to 3 misses: the more, the darker.
pub const MISSES: [Rgba; 4] = [rgb(0xfdf3d0), rgb(0x7fc4b4), rgb(0x3a78b5), rgb(0x4a2a75)];
/// For strips and fans, in turn.
pub const RUNS: [Rgba; 5] = [rgb(0x7db8e0), rgb(0x7fcfae), rgb(0xdba0c4), rgb(0xb0a8e6), rgb(0xc4cf8a)];

pub fn material_color(material: usize) -> Rgba {
    SERIES[material]
}

/// A picture for each step that changes it. Only the last is drawn at once.
pub fn log(run: &MeshStructures) -> PixelLog {
    let (mut log, last) = (PixelLog::new(run.params.resolution), run.trace.len());
    let mut drawn = 0;
    for (&event, step) in run.trace.events().iter().zip(1..) {
        drawn = match event {
            Event::Store => 0,
            Event::Scan { found: true, .. } | Event::Reach { .. } | Event::Shade { .. } => drawn + 1,
            Event::Draw { first, count } => first + count,
            Event::Done => usize::MAX,
            _ => continue,
        };
        let rendering = picture(run, drawn);
        if step == last {
            rendering.framebuffer();
        }
        log.write(step, rendering.write());
    }
    log
}

/// When so many triangles have been found or shaded, or so many copies drawn.
fn picture(run: &MeshStructures, done: usize) -> Rendering {
    let (camera, facets, outcome) = (run.camera(), run.facets.clone(), Arc::clone(&run.outcome));
    Rendering::lazy(run.params.resolution, move |frame| {
        let (mut target, all) = (Target::new(frame, CLEAR), &facets.mesh.triangles);
        let mut draw = |triangles: &[[u32; 3]], color, world_from_object, ids| {
            let lit = Lit { world_from_object, ..Lit::new(&camera, color) };
            lit.draw_wired(&mut target, &facets, Pass { cull: Cull::Back, ids, ..Pass::new(triangles) });
        };
        let mut colors = vec![PLAIN; all.len()];
        match &*outcome {
            Outcome::Walk(walk) => {
                if !walk.packed.faces.is_empty() {
                    colors = walk.faces.iter().map(|(_, run)| RUNS[run % RUNS.len()]).collect();
                }
                walk.around.iter().take(done).for_each(|&face| colors[face as usize] = FOUND);
            }
            Outcome::Cache(cached) => {
                for (color, (_, missed)) in colors.iter_mut().zip(&cached.triangles).take(done) {
                    *color = MISSES[missed.iter().filter(|&&missed| missed).count()];
                }
            }
            Outcome::Calls(materials, submitted) => {
                for &copy in submitted.queue.iter().take(done) {
                    draw(all, material_color(materials[copy]), placed(copy, materials.len()), Ids::Same(copy as u32));
                }
                return target;
            }
        }
        for coat in [PLAIN, FOUND].into_iter().chain(RUNS).chain(MISSES).filter(|coat| colors.contains(coat)) {
            let coated: Vec<_> =
                all.iter().zip(&colors).filter(|(_, color)| **color == coat).map(|(t, _)| *t).collect();
            draw(&coated, coat, DMat4::IDENTITY, Ids::Keep);
        }
        target
    })
}

/// The copies stand in rows on the floor, from the back.
pub fn placed(copy: usize, copies: usize) -> DMat4 {
    let columns = (copies as f64).sqrt().ceil() as usize;
    let (grid, cell) = (dvec2(columns as f64, copies.div_ceil(columns) as f64), 1.7 / columns as f64);
    let at = (dvec2((copy % columns) as f64, (copy / columns) as f64) + 0.5 - grid / 2.0) * cell;
    DMat4::from_translation(dvec3(at.x, 0.1, at.y - 0.1)) * DMat4::from_scale(DVec3::splat(0.46 * cell))
}
