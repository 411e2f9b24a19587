//! One vertex and one pixel, followed a statement at a time.

use super::{Act, FUEL, Machine, Port, Stage, Type};
use crate::trace::Tracer;

/// The most statements of one shader that become steps.
pub const MOST_STATEMENTS: usize = 1000;

/// A value as it stood at one moment.
#[derive(Clone, Debug)]
pub struct Reading {
    pub name: String,
    pub ty: Type,
    pub line: usize,
    pub numbers: Vec<f32>,
}

#[derive(Clone, Debug)]
pub enum Event {
    /// With the shader's inputs.
    Began(Stage, Vec<Reading>),
    Ran(Stage, Act, Reading),
    /// With its outputs.
    Ended(Stage, Vec<Reading>),
    Discarded,
    /// The fuel ran out on this line.
    Stopped(Stage, usize),
    /// No triangle covers the pixel.
    Missed,
}

/// Each machine has its inputs in its first lane.
/// Returns how many statements the longer of the two runs took.
pub fn follow(vertex: Option<Machine>, pixel: Option<Machine>, tracer: &mut impl Tracer<Event>) -> usize {
    let before = vertex.map_or(0, |machine| invoke(machine, tracer));
    // Between the two, the rasterizer mixes the outputs of the three
    // corners of each triangle, for each pixel that it covers.
    let Some(machine) = pixel else {
        tracer.step(Event::Missed);
        return before;
    };
    before.max(invoke(machine, tracer))
}

fn invoke(mut machine: Machine, tracer: &mut impl Tracer<Event>) -> usize {
    let (program, mut statements) = (machine.program, 0);
    let stage = program.stage;
    let all = |machine: &Machine, ports: &[Port]| ports.iter().map(|port| read(machine, port)).collect();
    tracer.step(Event::Began(stage, all(&machine, &program.inputs)));
    let outcome = machine.run(1, FUEL, &mut |machine, note| {
        let is_on = machine.lanes(note.mask)[0] != 0.0;
        statements += usize::from(is_on);
        if is_on && statements <= MOST_STATEMENTS {
            let value = read(machine, &note.value);
            tracer.step(Event::Ran(stage, note.act, value));
        }
    });
    let outputs = all(&machine, &program.outputs);
    match outcome {
        Err(line) => tracer.step(Event::Stopped(stage, line)),
        Ok(()) if !machine.is_alive(0) => tracer.step(Event::Discarded),
        Ok(()) => tracer.step(Event::Ended(stage, outputs)),
    }
    statements
}

fn read(machine: &Machine, port: &Port) -> Reading {
    let numbers = port.regs.iter().map(|&reg| machine.lanes(reg)[0]).collect();
    Reading { name: port.name.clone(), ty: port.ty.clone(), line: port.line, numbers }
}
