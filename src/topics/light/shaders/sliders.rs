//! A slider for each number of each uniform that the scene does not supply.

use std::sync::Arc;

use super::Params;
use super::supplied::Uniform;
use crate::algo::glsl::{Base, Port, Program, Reading, Type};
use crate::geometry::{round_step, snap};
use crate::params::MAX_COORDINATE;
use crate::topics::prelude::*;

/// Where the tracks begin, as a share of the pane. The names are left of it.
const START: f64 = 0.25;

pub struct Slider {
    pub value: Reading,
    ends: [f64; 2],
}

/// Reads the parameter `uniforms`.
pub fn stored(text: &str) -> Result<Vec<(&str, Vec<f32>)>> {
    let number = |word: &str| word.trim().parse().ok().filter(|n: &f32| f64::from(n.abs()) <= MAX_COORDINATE);
    let mut all = Vec::new();
    for (line, text) in (1..).zip(text.lines()).filter(|(_, text)| !text.trim().is_empty()) {
        let read = text
            .split_once('=')
            .and_then(|(name, list)| Some((name.trim(), list.split(',').map(number).collect::<Option<Vec<_>>>()?)));
        let Some(entry) = read else {
            refuse!("parameter `uniforms`: line {line}, column 1: expected `name = 1, 0.5`, with numbers within ±1e6")
        };
        all.push(entry);
    }
    Ok(all)
}

/// One for each name and type, even if both shaders declare it.
pub fn all(programs: &[Arc<Program>], uniforms: &str) -> Vec<Slider> {
    let (stored, mut sliders) = (stored(uniforms).unwrap_or_default(), Vec::<Slider>::new());
    for program in programs {
        for port in program.uniforms.iter().filter(|port| Uniform::of(port).is_none()) {
            if matches!(port.ty, Type::Vector(..)) && !sliders.iter().any(|slider| slider.is_for(port)) {
                let given = stored.iter().rev().find(|(name, _)| *name == port.name);
                sliders.push(Slider::new(port, program, given.map_or(&[], |(_, numbers)| numbers)));
            }
        }
    }
    sliders
}

impl Slider {
    fn new(port: &Port, program: &Program, given: &[f32]) -> Self {
        let (base, name) = (port.ty.base(), port.name.to_lowercase());
        let usual = match base {
            _ if name.contains("shin") => 32.0,
            Some(Base::Float) => 0.5,
            _ => 1.0,
        };
        let initial = port.initial.clone().unwrap_or_else(|| vec![usual; port.regs.len()]);
        let largest = f64::from(initial.iter().fold(0.0, |most: f32, n| most.max(n.abs())));
        let reach = if base == Some(Base::Int) || name.contains("time") { 10.0 } else { 1.0 };
        let high = if largest <= reach { reach } else { round_step(2.0 * largest).min(MAX_COORDINATE) };
        let guess = [if initial.iter().any(|&n| n < 0.0) { -high } else { 0.0 }, high];
        let noted = program.text.lines().nth(port.line - 1).and_then(noted_ends).filter(|_| base != Some(Base::Bool));
        let number = |(i, initial): (usize, &f32)| match (*given.get(i).unwrap_or(initial), base) {
            (number, Some(Base::Bool)) => f32::from(number != 0.0),
            (number, Some(Base::Int)) => number.round(),
            (number, _) => number,
        };
        let numbers = initial.iter().enumerate().map(number).collect();
        let value = Reading { name: port.name.clone(), ty: port.ty.clone(), line: port.line, numbers };
        Self { value, ends: noted.unwrap_or(guess) }
    }

    pub fn is_for(&self, port: &Port) -> bool {
        self.value.name == port.name && self.value.ty == port.ty
    }

    /// The left and right of one component's track.
    fn track(&self, component: usize) -> [f64; 2] {
        let width = (1.0 - START) / self.value.numbers.len() as f64;
        [START + width * component as f64, START + width * (component + 1) as f64 - 0.12]
    }
}

/// From a comment such as `// 1 to 200`.
fn noted_ends(line: &str) -> Option<[f64; 2]> {
    let (low, high) = line.split_once("//")?.1.split_once(" to ")?;
    let ends: [f64; 2] = [low.trim().parse().ok()?, high.trim().parse().ok()?];
    (ends[0] + 1e-6 < ends[1] && ends.iter().all(|end| end.abs() <= MAX_COORDINATE)).then_some(ends)
}

pub fn drag(params: &mut Params, index: usize, x: f64) {
    let Ok(programs) = params.programs() else { return };
    let Some(slider) = all(&programs, &params.uniforms).into_iter().nth(index / 4) else { return };
    let ([left, right], [low, high]) = (slider.track(index % 4), slider.ends);
    let Reading { name, ty, mut numbers, .. } = slider.value;
    let step = if ty.base() == Some(Base::Float) { round_step((high - low) / 200.0) } else { 1.0 };
    if let Some(number) = numbers.get_mut(index % 4) {
        *number = snap(low + (high - low) * (x - left) / (right - left), step).clamp(low, high) as f32;
    }
    let others = params.uniforms.lines().filter(|line| line.split_once('=').is_some_and(|(old, _)| old.trim() != name));
    let mut lines: Vec<_> = others.map(str::to_owned).collect();
    lines.push(format!("{name} = {}", numbers.iter().map(f32::to_string).collect::<Vec<_>>().join(", ")));
    lines.sort();
    params.uniforms = lines.join("\n");
}

pub fn pane(sliders: &[Slider]) -> Canvas {
    let rows = sliders.len().max(4) as f64;
    let mut canvas = Canvas::new("uniforms", "Uniforms", Axes::Diagram, Rect::new(0.0, 0.5 - rows, 1.0, 0.5));
    if sliders.is_empty() {
        canvas.add(Mark::text(canvas.bounds.center(), "Declare `uniform float k;` to get a slider.", Role::Guide));
    }
    for (row, slider) in sliders.iter().enumerate() {
        let (at, [low, high]) = (|x| dvec2(x, -(row as f64)), slider.ends);
        canvas.add(Mark::text(at(0.01), &slider.value.name, Role::Ink).anchored(-1.0, 0.0));
        for (component, &number) in slider.value.numbers.iter().enumerate() {
            let [left, right] = slider.track(component);
            let knob = at(left + (right - left) * ((f64::from(number) - low) / (high - low)).clamp(0.0, 1.0));
            let role = if slider.value.numbers.len() > 1 && component < 3 {
                Space::AXIS_ROLES[component]
            } else {
                Role::Input
            };
            canvas.marks.extend([
                Mark::line(at(left), at(right), Role::Guide).width(4.0).faded(0.3),
                Mark::line(at(left), knob, role).width(4.0),
                Mark::text(at(right + 0.022), num(number), Role::Ink).size(12.0).anchored(-1.0, 0.0),
            ]);
            canvas.handles.push(Handle::new("uniforms", 4 * row + component, knob).role(role).square());
        }
    }
    canvas
}
