//! The running shader's text with its values, and what goes in and comes out.

use super::{Event, Shaders, Stage, words};
use crate::topics::prelude::*;

/// The most lines that are laid out around the current one.
const SHOWN: usize = 80;

pub fn source(run: &Shaders, step: usize) -> Table {
    let events = &run.trace.events()[..step];
    let (now, stage) = (&events[step - 1], words::stage(&events[step - 1]));
    let lines: Vec<_> = run.scene.programs[stage as usize].text.lines().collect();
    let ran = || {
        events.iter().rev().filter_map(|event| match event {
            Event::Ran(of, act, reading) if *of == stage => Some((*act, reading)),
            _ => None,
        })
    };
    let current = match now {
        Event::Stopped(_, line) => Some(*line),
        _ => ran().next().map(|(_, reading)| reading.line),
    };
    let focus = current.unwrap_or(1).min(lines.len()).saturating_sub(1);
    let first = focus.saturating_sub(SHOWN / 2);
    let mut table = Table::new("source", format!("The {} shader", words::named(stage)), &[]);
    for (line, text) in (1..).zip(&lines).skip(first).take(SHOWN) {
        let value = ran().find(|(_, reading)| reading.line == line).map(|(_, reading)| words::brief(reading));
        let role = |usual| if current == Some(line) { Role::Current } else { usual };
        // The type is proportional, and its spaces are narrow.
        let indent = "  ".repeat((text.len() - text.trim_start().len()).min(16));
        let text: String = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c }).take(100).collect();
        table.rows.push(vec![
            Cell::new(
                format!("{line:02}   {indent}{text}"),
                role(if value.is_some() { Role::Ink } else { Role::Guide }),
            ),
            Cell::new(value.unwrap_or_default(), role(Role::Input)),
        ]);
    }
    Table { focus: focus - first, part_of: Some((first, lines.len())), ..table }
}

pub fn ports(run: &Shaders, step: usize) -> Table {
    let stage = words::stage(&run.trace.events()[step - 1]);
    let (program, known) = (&run.scene.programs[stage as usize], run.latest(stage, step));
    let title = match stage {
        Stage::Vertex => format!("In and out at vertex {}", run.vertex),
        Stage::Fragment => format!("In and out at pixel {}", point(run.scene.params.pixel())),
    };
    let mut table = Table::new("ports", title, &[]);
    for (way, ports) in [("in", &program.inputs), ("out", &program.outputs)] {
        for port in ports {
            let value = known.iter().find(|reading| reading.name == port.name);
            table.rows.push(vec![
                Cell::new(format!("{way} {} {}", port.ty, port.name), Role::Ink),
                value.map_or_else(
                    || Cell::new("not set", Role::Guide),
                    |value| Cell::new(words::written(value), Role::Input),
                ),
            ]);
        }
    }
    table
}
