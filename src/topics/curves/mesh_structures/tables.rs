//! The structures as tables. An entry shares its key with the thing that it names.

use std::ops::Range;

use super::studies::{Cached, MOST_STEPS, Walk};
use super::{Algorithm, Event, MeshStructures};
use crate::algo::half_edge::NONE;
use crate::algo::mesh_structures::batches::Submitted;
use crate::algo::mesh_structures::strips::RESTART;
use crate::topics::prelude::*;
use crate::trace::letters;

/// A kind of record: its key, and the letter before its number.
#[derive(Clone, Copy)]
pub struct Record(pub &'static str, char);

pub const VERTEX: Record = Record("vertex", 'v');
pub const FACE: Record = Record("face", 't');
pub const EDGE: Record = Record("edge", 'e');
pub const HALF_EDGE: Record = Record("half-edge", 'h');

impl Record {
    pub fn name(self, index: u32) -> String {
        if index == NONE { "none".into() } else { format!("{}{index}", self.1) }
    }

    fn cell(self, index: u32, role: Role) -> Cell {
        if index == NONE {
            Cell::new("–", role)
        } else {
            Cell::new(self.name(index), role).key(self.0, index as usize)
        }
    }
}

/// The rows that are listed, of a table that may have millions.
fn window(focus: u32, rows: usize) -> Range<u32> {
    let first = focus.saturating_sub(100);
    first..(first + 200).min(rows as u32)
}

/// To two decimals, so that it fits.
fn position(p: DVec3) -> String {
    let rounded = |x: f64| if x.abs() < 0.005 && p.abs().max_element() < 0.1 { x } else { (100.0 * x).round() / 100.0 };
    p.to_array().map(|x| tidy(rounded(x))).join(", ")
}

/// The kind of record that a structure's links lead to.
pub fn record_of(algorithm: Algorithm) -> Record {
    match algorithm {
        Algorithm::HalfEdge => HALF_EDGE,
        Algorithm::WingedEdge => EDGE,
        _ => FACE,
    }
}

pub fn vertices(run: &MeshStructures, walk: &Walk, step: usize) -> Table {
    let (algorithm, rows) = (run.params.algorithm, window(walk.vertex, run.counts[0]));
    let heading = ["", "x, y, z", "start"];
    let mut table = Table::new("vertices", "Vertices", &heading[..2 + usize::from(algorithm.has_links())]);
    table.focus = (walk.vertex - rows.start) as usize;
    table.part_of = Some((rows.start as usize, run.counts[0]));
    for v in rows {
        let role = if v == walk.vertex { Role::Input } else { Role::Ink };
        let mut row = vec![VERTEX.cell(v, role), Cell::new(position(walk.position(&run.tidied.mesh, v)), role)];
        let link = if v == walk.vertex && step == 2 { Role::Current } else { role };
        row.extend(algorithm.has_links().then(|| record_of(algorithm).cell(walk.starts[v as usize], link)));
        table.rows.push(row);
    }
    table
}

pub fn records(run: &MeshStructures, walk: &Walk, step: usize) -> Table {
    let (mesh, algorithm, found) = (&run.tidied.mesh, run.params.algorithm, run.found(walk, step));
    let (title, heading, count): (_, &[&str], _) = match algorithm {
        Algorithm::Separate => ("Triangles", &["", "x, y, z", "x, y, z", "x, y, z"], walk.faces.len()),
        Algorithm::Indexed => ("Triangles", &["", "a", "b", "c"], walk.faces.len()),
        Algorithm::Strips | Algorithm::Fans => {
            ("Indices", &["place", "index", "makes", "a", "b", "c"], walk.packed.indices.len())
        }
        Algorithm::Neighbours => ("Triangles", &["", "a", "b", "c", "ab", "bc", "ca"], walk.faces.len()),
        Algorithm::WingedEdge => {
            ("Edges", &["", "from", "to", "left", "prev", "next", "right", "prev", "next"], walk.wings.len())
        }
        Algorithm::HalfEdge => ("Half-edges", &["", "origin", "twin", "next", "prev", "face"], mesh.edges.len()),
    };
    let now = match run.event(step) {
        Event::Scan { row, .. } | Event::Reach { row, .. } => Some(row),
        _ => None,
    };
    let focus = now.or(found.get(found.len() / 2).map(|visit| visit.1)).unwrap_or(0);
    let rows = window(focus, count);
    let mut table = Table {
        focus: (focus - rows.start) as usize,
        part_of: Some((rows.start as usize, count)),
        ..Table::new("records", title, heading)
    };
    let (indices, ends) =
        (&walk.packed.indices, |row: usize| row < 2 || walk.packed.indices[row - 2..=row].contains(&RESTART));
    let mut nth = if algorithm.is_packed() { (0..rows.start as usize).filter(|&row| !ends(row)).count() } else { 0 };
    for row in rows {
        let is_found = found.iter().any(|visit| visit.1 == row);
        let role = if now == Some(row) {
            Role::Current
        } else if is_found {
            Role::Done
        } else {
            Role::Guide
        };
        let cells = |kind: Record, indices: [u32; 3]| indices.map(|index| kind.cell(index, role));
        let (mut line, i) = (vec![record_of(algorithm).cell(row, role)], row as usize);
        match algorithm {
            Algorithm::Separate => line.extend(walk.triangle(mesh, row).map(|p| Cell::new(position(p), role))),
            Algorithm::Indexed => line.extend(cells(VERTEX, walk.faces[i].0)),
            Algorithm::Strips | Algorithm::Fans => {
                let index =
                    if indices[i] == RESTART { Cell::new("restart", role) } else { VERTEX.cell(indices[i], role) };
                line = vec![Cell::new(row.to_string(), role), index];
                if !ends(i) {
                    let face = walk.packed.faces[nth];
                    line.push(FACE.cell(face, role));
                    line.extend(cells(VERTEX, walk.faces[face as usize].0));
                    nth += 1;
                }
                line.resize(heading.len(), Cell::new("", role));
            }
            Algorithm::Neighbours => {
                line.extend(cells(VERTEX, walk.triangles[i].corners));
                line.extend(cells(FACE, walk.triangles[i].across));
            }
            Algorithm::WingedEdge => {
                let edge = walk.wings[i];
                line.extend([edge.from, edge.to].map(|v| VERTEX.cell(v, role)));
                for wing in [edge.left, edge.right] {
                    line.extend([FACE.cell(wing.face, role), EDGE.cell(wing.prev, role), EDGE.cell(wing.next, role)]);
                }
            }
            Algorithm::HalfEdge => {
                let edge = mesh.edge(row);
                line.push(VERTEX.cell(edge.origin, role));
                line.extend(cells(HALF_EDGE, [edge.twin, edge.next, edge.prev]));
                line.push(FACE.cell(edge.face, role));
            }
        }
        table.rows.push(line);
    }
    table
}

/// The first triangles, with a star on each corner that missed.
pub fn cache(run: &MeshStructures, cached: &Cached, step: usize) -> Table {
    let mut table = Table::new("cache", "Corners (* missed)", &["", "a", "b", "c", "misses"]);
    let mut misses = 0;
    for (&(corners, missed), when) in cached.triangles.iter().take(MOST_STEPS + 1).zip(1..) {
        let (role, is_known) = (Role::in_time(when, step), when <= step);
        misses += missed.iter().filter(|&&missed| missed).count();
        let corner = |k: usize| format!("{}{}", VERTEX.name(corners[k]), if is_known && missed[k] { "*" } else { " " });
        let so_far = if is_known { misses.to_string() } else { String::new() };
        table
            .rows
            .push([when.to_string(), corner(0), corner(1), corner(2), so_far].map(|text| Cell::new(text, role)).into());
    }
    Table { focus: if step < run.trace.len() { step - 1 } else { 0 }, ..table }
}

pub fn commands(run: &MeshStructures, submitted: &Submitted, step: usize) -> Table {
    let mut table = Table { focus: step.saturating_sub(2), ..Table::new("commands", "Commands", &[]) };
    for (event, when) in run.trace.events().iter().zip(1..) {
        let command = match *event {
            Event::Bind { material } => format!("bind material {}", letters(material)),
            Event::Draw { first, count: 1 } => format!("  draw copy {}", submitted.queue[first] + 1),
            Event::Draw { count, .. } => format!("  draw {count} instances"),
            _ => continue,
        };
        table.rows.push(vec![Cell::new(command, Role::in_time(when, step))]);
    }
    table.focus = table.focus.min(table.rows.len() - 1);
    table
}
