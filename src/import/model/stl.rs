//! STL, as text and as binary. Its triangles share nothing, so corners in one place are made one vertex. Its normals
//! are often wrong or zero, and are not used.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use glam::DVec3;

use super::beside::Beside;
use super::draft::{Corner, Draft, NONE, check_size};
use super::words::{lines, number, on_line, quoted, split};
use crate::error::{Error, Result, refuse};

const HEADER: usize = 84;
const RECORD: usize = 50;

/// Only its length tells: many binary files begin with "solid" too.
pub fn is_binary(bytes: &[u8]) -> bool {
    promised(bytes).is_some_and(|count| (bytes.len() - HEADER) as u64 == count * RECORD as u64)
}

pub fn is_text(text: &str) -> bool {
    text.trim_ascii_start().get(..5).is_some_and(|start| start.eq_ignore_ascii_case("solid"))
}

fn promised(bytes: &[u8]) -> Option<u64> {
    Some(u32::from_le_bytes(*bytes.get(HEADER - 4..)?.first_chunk()?).into())
}

pub fn read_binary(bytes: &[u8], beside: &mut Beside) -> Result<Draft> {
    let Some(count) = promised(bytes) else { refuse!("this binary STL ends within its header") };
    check_size(count, 0).map_err(|error| error.within(format_args!("the header promises {count} triangles")))?;
    let records = bytes[HEADER..].as_chunks::<RECORD>().0;
    if (records.len() as u64) < count {
        refuse!("this binary STL is cut short: it promises {count} triangles, and holds {}", records.len());
    }
    if records.len() as u64 > count {
        beside.notice(format!("the header promises {count} triangles, and what follows them is left out"));
    }
    let mut welder = Welder::default();
    for (record, triangle) in records.iter().zip(1..=count) {
        let floats = record.as_chunks::<4>().0;
        let point = |i: usize| DVec3::from_array([0, 1, 2].map(|axis| f32::from_le_bytes(floats[3 * i + axis]).into()));
        let added = (1..=3).try_for_each(|i| welder.add_corner(point(i))).and_then(|()| welder.end_face());
        added.map_err(|error| error.within(format_args!("triangle {triangle}")))?;
    }
    Ok(welder.draft)
}

pub fn read_text(text: &str) -> Result<Draft> {
    let (mut welder, mut last, mut in_facet, mut has_ended) = (Welder::default(), 1, false, false);
    for (line, mut rest) in lines(text) {
        last = line;
        let mut read = || {
            while !rest.is_empty() {
                let word;
                (word, rest) = split(rest);
                let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
                has_ended = is("endsolid") || is("end");
                if is("vertex") && in_facet {
                    let mut point = DVec3::ZERO;
                    for axis in 0..3 {
                        let (word, after) = Some(split(rest)).filter(|_| !rest.is_empty()).ok_or_else(too_few)?;
                        (point[axis], rest) = (number(word)?, after);
                    }
                    welder.add_corner(point)?;
                } else if is("normal") && in_facet {
                    (0..3).for_each(|_| rest = split(rest).1);
                } else if is("facet") && !in_facet {
                    in_facet = true;
                } else if is("endfacet") && in_facet {
                    in_facet = false;
                    welder.end_face()?;
                } else if !in_facet && (is_text(word) || has_ended || is("color")) {
                    // The rest of the line is a name.
                    rest = "";
                } else if !(in_facet && (is("outer") || is("loop") || is("endloop"))) {
                    let expected = if in_facet { "`vertex` or `endfacet`" } else { "`facet` or `endsolid`" };
                    refuse!("expected {expected}, but got {}", quoted(word));
                }
            }
            Ok(())
        };
        read().map_err(on_line(line))?;
    }
    if !has_ended {
        refuse!(
            "line {last}: the file is cut short: it ends before `{}`",
            if in_facet { "endfacet" } else { "endsolid" }
        );
    }
    Ok(welder.draft)
}

fn too_few() -> Error {
    Error::new("a vertex needs the three numbers x y z")
}

#[derive(Default)]
struct Welder {
    draft: Draft,
    known: HashMap<[u64; 3], u32>,
    corners: Vec<Corner>,
}

impl Welder {
    fn add_corner(&mut self, point: DVec3) -> Result<()> {
        // Adding zero turns −0 into 0.
        let position = match self.known.entry((point + 0.0).to_array().map(f64::to_bits)) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => *new.insert(self.draft.add_position(point)?),
        };
        self.corners.push(Corner { position, uv: NONE, normal: NONE });
        Ok(())
    }

    fn end_face(&mut self) -> Result<()> {
        self.draft.add_face(&self.corners, NONE)?;
        self.corners.clear();
        Ok(())
    }
}
