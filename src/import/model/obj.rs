//! Wavefront OBJ.

use std::collections::HashMap;

use glam::DVec3;

use super::beside::Beside;
use super::draft::{Corner, Draft, NONE, check_corners, decoded};
use super::mtl::Library;
use super::words::{lines, numbers, on_line, quoted, split, statements, uncommented};
use crate::error::{Error, Result, refuse};
use crate::trace::count;

/// What the three numbers of a corner point at, in the order that they are written.
const LISTS: [&str; 3] = ["vertex", "texture coordinate", "normal"];

/// Statements that change nothing that is drawn here, or that only go with one that gets a notice.
const IGNORED: &str = "o g s mg vp cstype deg bmat step parm trim hole scrv sp end con curv2 bevel c_interp d_interp \
    lod maplib usemap shadow_obj trace_obj ctech stech";

pub fn has_statement(text: &str, keyword: &str) -> bool {
    lines(text).any(|(_, line)| split(line).0.eq_ignore_ascii_case(keyword))
}

pub fn read(text: &str, beside: &mut Beside) -> Result<Draft> {
    let mut reader = Reader { material: NONE, ..Reader::default() };
    for (line, statement) in statements(text) {
        reader.line = line;
        let (keyword, rest) = split(&statement);
        reader.statement(keyword, rest, beside).map_err(on_line(line))?;
    }
    reader.finish(beside)
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    line: usize,
    library: Library,
    /// Each material that a `usemtl` names, and its index.
    used: HashMap<String, u32>,
    material: u32,
    /// For each of [`LISTS`], the highest number that a face uses, and where. A face may come before its vertices.
    highest: [(u32, usize); 3],
    /// The colours that follow positions, as they are written.
    colors: Vec<(u32, [f32; 3])>,
    corners: Vec<Corner>,
    has_skipped: bool,
}

impl Reader {
    fn statement(&mut self, keyword: &str, rest: &str, beside: &mut Beside) -> Result<()> {
        match keyword {
            "v" => match numbers::<7>(rest)? {
                // A fourth number is a weight, which only curves use.
                ([x, y, z, ..], 3 | 4) => drop(self.draft.add_position(DVec3::new(x, y, z))?),
                ([x, y, z, r, g, b, _], 6 | 7) => {
                    self.colors.push((self.draft.add_position(DVec3::new(x, y, z))?, [r, g, b].map(|c| c as f32)));
                }
                (_, given) => refuse!("a vertex is x y z, or x y z r g b, and this has {}", count(given, "number")),
            },
            "vt" => match numbers(rest)? {
                ([u, v, _], 1..) => drop(self.draft.add_uv(u, v)?),
                _ => refuse!("`vt` needs the numbers u and v"),
            },
            "vn" => match numbers(rest)? {
                (normal, 3) => drop(self.draft.add_normal(DVec3::from_array(normal))?),
                (_, given) => refuse!("a normal is x y z, and this has {}", count(given, "number")),
            },
            "f" | "fo" => {
                self.corners.clear();
                for word in uncommented(rest).split_ascii_whitespace() {
                    let corner = self.corner(word)?;
                    self.corners.push(corner);
                    check_corners(self.corners.len() as u64)?;
                }
                self.draft.add_face(&self.corners, self.material)?;
            }
            "usemtl" => {
                let next = self.used.len() as u32;
                self.material = *self.used.entry(rest.to_owned()).or_insert(next);
            }
            "mtllib" => self.library.load(rest, beside)?,
            "l" | "p" | "curv" | "surf" => beside.notice("points, lines and free-form surfaces are left out"),
            _ if IGNORED.split(' ').any(|known| known == keyword) => {}
            _ if keyword.bytes().any(|byte| byte.is_ascii_uppercase()) => {
                self.statement(&keyword.to_ascii_lowercase(), rest, beside)?;
            }
            // Some programs add statements of their own.
            _ if keyword.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'_') => {
                if !std::mem::replace(&mut self.has_skipped, true) {
                    beside.notice(format!(
                        "unknown statements are skipped, first {} on line {}",
                        quoted(keyword),
                        self.line
                    ));
                }
            }
            _ => refuse!("{} is not an OBJ statement such as v, vt, vn or f", quoted(keyword)),
        }
        Ok(())
    }

    /// `v`, `v/vt`, `v//vn` or `v/vt/vn`. Each counts from 1, or back from the latest if it is negative.
    fn corner(&mut self, word: &str) -> Result<Corner> {
        let malformed = || Error::new(format!("{} is not a corner such as 7, 7/2, 7//3 or 7/2/3", quoted(word)));
        let so_far = [self.draft.polygons.positions.len(), self.draft.uvs.len(), self.draft.normals.len()];
        let mut indices = [NONE; 3];
        for (list, digits) in word.as_bytes().split(|&byte| byte == b'/').enumerate() {
            if digits.is_empty() && (1..3).contains(&list) {
                continue;
            }
            let written = whole(digits).filter(|_| list < 3).ok_or_else(malformed)?;
            let number = if written < 0 { so_far[list] as i64 + 1 + written } else { written };
            if written == 0 {
                refuse!("a face uses {} 0, but OBJ counts from 1", LISTS[list]);
            }
            if !(1..i64::from(NONE)).contains(&number) {
                refuse!("a face uses {} {written}, but the file has {} so far", LISTS[list], so_far[list]);
            }
            if number as u32 > self.highest[list].0 {
                self.highest[list] = (number as u32, self.line);
            }
            indices[list] = number as u32 - 1;
        }
        Ok(Corner { position: indices[0], uv: indices[1], normal: indices[2] })
    }

    fn finish(self, beside: &mut Beside) -> Result<Draft> {
        let Self { mut draft, library, used, highest, colors, .. } = self;
        let lengths = [draft.polygons.positions.len(), draft.uvs.len(), draft.normals.len()];
        for (list, (number, line)) in highest.into_iter().enumerate() {
            if number as usize > lengths[list] {
                refuse!("line {line}: a face uses {} {number}, but the file has {}", LISTS[list], lengths[list]);
            }
        }
        let full = if colors.iter().any(|(_, color)| color.iter().any(|&c| c > 1.5)) { 255.0 } else { 1.0 };
        for (position, color) in colors {
            draft.colors.resize(position as usize, glam::Vec3::ONE);
            draft.colors.push(decoded(DVec3::from_array(color.map(f64::from)) / full));
        }
        let mut names: Vec<(u32, String)> = used.into_iter().map(|(name, index)| (index, name)).collect();
        names.sort();
        draft.materials = names.iter().map(|(_, name)| library.material(name, beside)).collect();
        Ok(draft)
    }
}

/// Most of a large file is these, and this is faster than `str::parse`.
fn whole(text: &[u8]) -> Option<i64> {
    let (sign, digits) = match text {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let add = |sum: i64, digit: &u8| digit.is_ascii_digit().then(|| sum * 10 + i64::from(digit - b'0'));
    (1..=18).contains(&digits.len()).then(|| digits.iter().try_fold(0, add)).flatten().map(|size| sign * size)
}
