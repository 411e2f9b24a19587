//! Runs the two programs around the pipeline. It finds what each pixel sees; those fragments are then shaded in batches.

use std::sync::Arc;

use glam::{Vec3, Vec4};
use rayon::prelude::*;

use super::Params;
use super::sliders::{self, Slider};
use super::supplied::{Uniform, attribute};
use crate::algo::glsl::{FUEL, LANES, Machine, Port, Program, Stage};
use crate::framebuffer::Rgba;
use crate::mesh::Model;
use crate::render::pipeline::{Fragment, Frame, Pass, Target, opaque};
use crate::topics::prelude::*;
use crate::topics::studio;

/// What all the batches of one stage may burn together.
const ALL_FUEL: usize = 60_000_000;
/// How many discarded fragments a pixel can see through.
const LAYERS: usize = 8;
const STOPPED: Rgba = [214, 60, 170, 255];

/// Where a shader ran out of fuel.
#[derive(Clone, Copy)]
pub struct Stop {
    pub stage: Stage,
    pub line: usize,
}

/// A fragment that is yet to be shaded.
#[derive(Clone, Copy)]
pub struct Hit {
    pub triangle: u32,
    pub weights: Vec3,
    /// `gl_FragCoord`.
    pub coord: [f32; 4],
    front: bool,
}

pub struct Drawn {
    pub target: Target<Rgba>,
    pub probed: Option<Hit>,
    pub shaded: usize,
    pub stop: Option<Stop>,
}

pub struct Scene {
    pub params: Params,
    pub model: Arc<Model>,
    pub programs: [Arc<Program>; 2],
    pub sliders: Vec<Slider>,
    /// For each stage, the numbers of each of its uniforms.
    uniforms: [Vec<Vec<f32>>; 2],
    /// `stride` numbers for each vertex, from its clip position on.
    outputs: Result<Vec<f32>, Stop>,
    stride: usize,
}

type Result<T, E> = std::result::Result<T, E>;

impl Scene {
    pub fn new(params: Params, cancel: &Cancel) -> Self {
        let programs =
            params.programs().or_else(|_| Params::default().programs()).expect("the default shaders compile");
        let (model, sliders) = (params.model.model(), sliders::all(&programs, &params.uniforms));
        let numbers = |port: &Port| match (Uniform::of(port), sliders.iter().find(|slider| slider.is_for(port))) {
            (Some(uniform), _) => uniform.numbers(&port.ty, &params, &model),
            (None, Some(slider)) => slider.value.numbers.clone(),
            (None, None) => port.initial.clone().unwrap_or_default(),
        };
        let uniforms = programs.each_ref().map(|program| program.uniforms.iter().map(numbers).collect());
        let regs: Vec<_> = programs[0].outputs.iter().flat_map(|port| port.regs.clone()).collect();
        let scene = Self { params, model, programs, sliders, uniforms, outputs: Ok(Vec::new()), stride: regs.len() };

        let vertices: Vec<_> = (0..scene.model.mesh.positions.len()).collect();
        let mut outputs = vec![0.0; vertices.len() * regs.len()];
        let stop =
            scene.in_batches(Stage::Vertex, &vertices, &mut outputs, cancel, Self::feed_vertices, |machine, out| {
                for (lane, vertex) in out.chunks_mut(regs.len()).enumerate() {
                    vertex.iter_mut().zip(&regs).for_each(|(number, &reg)| *number = machine.lanes(reg)[lane]);
                }
            });
        Self { outputs: stop.map_or(Ok(outputs), Err), ..scene }
    }

    fn machine(&self, stage: Stage) -> Machine<'_> {
        Machine::new(&self.programs[stage as usize], &self.uniforms[stage as usize])
    }

    /// The first batch to run out of fuel ends them all. Fuel, unlike a clock, gives the same picture everywhere.
    fn in_batches<I: Sync, O: Send>(
        &self,
        stage: Stage,
        items: &[I],
        results: &mut [O],
        cancel: &Cancel,
        feed: fn(&Self, &mut Machine, &[I]),
        collect: impl Fn(&Machine, &mut [O]) + Sync,
    ) -> Option<Stop> {
        let each = results.len().checked_div(items.len())?;
        let fuel = FUEL.min(ALL_FUEL / items.len().div_ceil(LANES));
        let batches = items.par_chunks(LANES).zip(results.par_chunks_mut(LANES * each)).with_min_len(16);
        let run = |machine: &mut Machine, (items, results): (&[I], &mut [O])| {
            if cancel.is_cancelled() {
                return None;
            }
            feed(self, machine, items);
            let stop = machine.run(items.len(), fuel, &mut |_, _| {}).err();
            collect(machine, results);
            stop.map(|line| Stop { stage, line })
        };
        batches.map_init(|| self.machine(stage), run).find_map_first(|stop| stop)
    }

    fn feed_vertices(&self, machine: &mut Machine, vertices: &[usize]) {
        for (port, read) in machine.program.inputs.iter().filter_map(|port| Some((port, attribute(port)?))) {
            for (lane, &vertex) in vertices.iter().enumerate() {
                let numbers = read(&self.model, vertex).to_array();
                port.regs.iter().zip(numbers).for_each(|(&reg, number)| machine.lanes_mut(reg)[lane] = number);
            }
        }
    }

    /// Where among a vertex's outputs a fragment's input comes from.
    pub fn source_of(&self, input: &Port) -> Option<usize> {
        let outputs = &self.programs[0].outputs;
        let index = outputs.iter().position(|output| output.name == input.name && output.ty == input.ty)?;
        Some(outputs[..index].iter().map(|port| port.regs.len()).sum())
    }

    fn feed_pixels(&self, machine: &mut Machine, hits: &[Hit]) {
        let (Ok(outputs), mut corners) = (&self.outputs, [[0; 3]; LANES]) else { return };
        for (corners, hit) in corners.iter_mut().zip(hits) {
            *corners = self.model.mesh.triangles[hit.triangle as usize].map(|vertex| vertex as usize * self.stride);
        }
        for port in &machine.program.inputs {
            let source = self.source_of(port);
            for (k, &reg) in port.regs.iter().enumerate() {
                let lanes = machine.lanes_mut(reg).iter_mut().zip(hits).zip(&corners);
                match (source.map(|start| &outputs[start + k..]), port.name.as_str()) {
                    (Some(from), _) if port.is_flat => lanes.for_each(|((lane, _), at)| *lane = from[at[2]]),
                    (Some(from), _) => {
                        lanes.for_each(|((lane, hit), at)| {
                            *lane = hit.weights.dot(Vec3::new(from[at[0]], from[at[1]], from[at[2]]))
                        });
                    }
                    (_, "gl_FragCoord") => lanes.for_each(|((lane, hit), _)| *lane = hit.coord[k % 4]),
                    (_, "gl_FrontFacing") => lanes.for_each(|((lane, hit), _)| *lane = hit.front.into()),
                    _ => {}
                }
            }
        }
    }

    /// Each one's colour, or nothing if it was discarded.
    fn shade(&self, hits: &[Hit], cancel: &Cancel) -> Result<Vec<Option<Rgba>>, Stop> {
        let mut colors = vec![None; hits.len()];
        let stop = self.in_batches(Stage::Fragment, hits, &mut colors, cancel, Self::feed_pixels, |machine, colors| {
            let [r, g, b] = [0, 1, 2].map(|i| machine.lanes(machine.program.outputs[0].regs[i]));
            for (i, color) in colors.iter_mut().enumerate() {
                *color = machine.is_alive(i).then(|| opaque(Vec3::new(r[i], g[i], b[i]).max(Vec3::ZERO)));
            }
        });
        stop.map_or(Ok(colors), Err)
    }

    pub fn clip(&self, vertex: usize) -> Vec4 {
        self.outputs.as_ref().map_or(Vec4::NAN, |outputs| Vec4::from_slice(&outputs[vertex * self.stride..]))
    }

    /// In pixels; nothing if it is behind the eye, or absurdly far out.
    pub fn on_screen(&self, vertex: usize) -> Option<DVec2> {
        let clip = self.clip(vertex).as_dvec4();
        let at = (dvec2(clip.x, clip.y) / clip.w + 1.0) / 2.0 * self.params.resolution.as_dvec2();
        (clip.w > 0.0 && at.length() < 1e6).then_some(at)
    }

    /// The nearest fragment of each pixel that lies beyond that pixel's entry in `peeled`, if there are entries.
    fn hits(&self, frame: Frame, jitter: DMat4, peeled: &[f32], cancel: &Cancel) -> Target<Option<Hit>> {
        let (mut target, jitter) = (Target::new(frame, None), jitter.as_mat4());
        let pass = Pass { cancel: Some(cancel), ..Pass::new(&self.model.mesh.triangles) };
        let vertex = |i| (jitter * self.clip(i), ());
        let hit = |at: &Fragment<()>| {
            let coord = [at.pixel.x as f32 + 0.5, at.pixel.y as f32 + 0.5, at.depth, 1.0 / at.w];
            Some(Hit { triangle: at.triangle as u32, weights: at.weights, coord, front: at.front })
        };
        if frame.probe.is_some() {
            target.draw_blended(pass, vertex, |at, _| {
                let is_kept = |hit: &Hit| self.shade(&[*hit], cancel).map_or(true, |colors| colors[0].is_some());
                hit(at).filter(is_kept).map(Some)
            });
        } else if peeled.is_empty() {
            target.draw(pass, vertex, hit);
        } else {
            let floor = |pixel: IVec2| peeled[(pixel.y * frame.size.x as i32 + pixel.x) as usize];
            target.draw_blended(pass, vertex, |at, _| (at.depth > floor(at.pixel)).then(|| hit(at)));
        }
        target
    }

    pub fn render(&self, frame: Frame, jitter: DMat4, cancel: &Cancel) -> Drawn {
        let (mut colors, mut stop) = (studio::backdrop(frame).color, self.outputs.as_ref().err().copied());
        let mut seen = self.hits(frame, jitter, &[], cancel);
        if frame.probe.is_some() {
            let color = |hit| self.shade(&[hit], cancel).map_or(Some(STOPPED), |colors| colors[0]);
            let target = seen.map(|_, hit, _| hit.and_then(color).unwrap_or(colors[0]));
            return Drawn { target, probed: None, shaded: 0, stop };
        }
        let probed = seen.index(self.params.pixel()).and_then(|index| seen.color[index]);
        let (mut peeled, mut shaded) = (Vec::new(), 0);
        let mut waiting: Vec<_> = (0..colors.len()).filter(|&i| seen.ids[i] != 0).collect();
        // Where a fragment is discarded, the one behind it is tried.
        for _ in 0..LAYERS {
            let hits: Vec<_> = waiting.iter().filter_map(|&i| seen.color[i]).collect();
            shaded += hits.len();
            let made = self.shade(&hits, cancel).inspect_err(|&at| stop = Some(at));
            let mut made = made.unwrap_or_else(|_| vec![Some(STOPPED); hits.len()]).into_iter();
            waiting.retain(|&i| made.next().flatten().map(|color| colors[i] = color).is_none());
            if waiting.is_empty() || cancel.is_cancelled() {
                break;
            }
            peeled.resize(colors.len(), -1.0);
            waiting.iter().for_each(|&i| peeled[i] = seen.depth[i]);
            seen = self.hits(frame, jitter, &peeled, cancel);
            waiting.retain(|&i| seen.color[i].is_some());
        }
        let mut target = Target::new(frame, color::CLEAR);
        (target.color, target.depth, target.ids) = (colors, seen.depth, seen.ids);
        Drawn { target, probed, shaded, stop }
    }

    /// The triangles as the vertex shader leaves them, before any is shaded.
    pub fn wires(&self, frame: Frame, jitter: DMat4) -> Target<Rgba> {
        let (mut target, jitter) = (studio::backdrop(frame), jitter.as_mat4());
        let corners: Vec<_> =
            (0..self.model.mesh.triangles.len() as u32).map(|i| [0, 1, 2].map(|k| 3 * i + k)).collect();
        let vertex =
            |i: usize| (jitter * self.clip(self.model.mesh.triangles[i / 3][i % 3] as usize), Vec3::AXES[i % 3]);
        target.draw(Pass::new(&corners), vertex, |at| {
            let to_edge = (at.varying / (at.dx().abs() + at.dy().abs() + 1e-9)).min_element();
            opaque(Vec3::new(0.35, 0.5, 0.7).lerp(Vec3::new(0.02, 0.03, 0.05), (1.5 * to_edge).clamp(0.0, 1.0)))
        });
        target
    }

    /// The corner that counts most at the hit; without one, the vertex that is seen nearest to the probe.
    pub fn vertex_near(&self, hit: Option<Hit>) -> usize {
        if let Some(hit) = hit {
            return self.model.mesh.triangles[hit.triangle as usize][hit.weights.max_position()] as usize;
        }
        let gap = |i| self.on_screen(i).map_or(f64::INFINITY, |at| at.distance(self.params.pixel().as_dvec2()));
        (0..self.model.mesh.positions.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b))).unwrap_or(0)
    }

    pub fn at_vertex(&self, vertex: usize) -> Option<Machine<'_>> {
        self.model.mesh.positions.get(vertex)?;
        let mut machine = self.machine(Stage::Vertex);
        self.feed_vertices(&mut machine, &[vertex]);
        Some(machine)
    }

    pub fn at_pixel(&self, hit: Hit) -> Machine<'_> {
        let mut machine = self.machine(Stage::Fragment);
        self.feed_pixels(&mut machine, &[hit]);
        machine
    }
}
