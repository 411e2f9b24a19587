//! PLY, as text and in both byte orders.

mod header;

use std::collections::HashMap;

use glam::{DVec3, Vec3};

use super::beside::Beside;
use super::draft::{Corner, Draft, NONE, check_size, checked, decoded};
use super::scalar::Scalar;
use super::words::{lines, number, on_line, quoted, split};
use crate::error::{Error, Result, refuse};
use crate::import::text::decode_characters;
use crate::mesh::Material;
use header::{Element, Encoding, Header};

const COLOR: [&[&str]; 3] =
    [&["red", "diffuse_red", "r"], &["green", "diffuse_green", "g"], &["blue", "diffuse_blue", "b"]];

/// The longest list in one element: two texture coordinates for each corner of the largest face.
const MAX_ITEMS: f64 = 2.0 * super::draft::MAX_CORNERS as f64;

pub fn is_ply(bytes: &[u8]) -> bool {
    bytes.split_first_chunk::<3>().is_some_and(|(magic, rest)| {
        magic.eq_ignore_ascii_case(b"ply") && rest.first().is_some_and(u8::is_ascii_whitespace)
    })
}

pub fn read(bytes: &[u8], beside: &mut Beside) -> Result<Draft> {
    let (header, rest) = Header::read(bytes)?;
    let promised = |name| header.elements.iter().filter(move |element| element.name == name);
    if promised("vertex").count() != 1 {
        refuse!("the header must have one line `element vertex`");
    }
    if promised("tristrips").count() > 0 {
        refuse!("PLY's triangle strips are not read; save the model with faces");
    }
    let [faces, vertices] = ["face", "vertex"].map(|name| promised(name).map(|it| it.count).max().unwrap_or(0));
    check_size(faces, vertices)?;
    let text;
    let mut body = match header.encoding.ok_or_else(|| Error::new("the header has no line `format`"))? {
        Encoding::Binary { is_big_endian } => Body::Binary { rest, is_big_endian },
        Encoding::Text => {
            text = decode_characters(rest)?;
            let lines = lines(text.trim_end_matches('\x1a')).map(|(number, line)| (header.last_line + number, line));
            Body::Text { lines: Box::new(lines), line: header.last_line, rest: "" }
        }
    };
    let mut draft = Draft::default();
    let vertex = promised("vertex").next().map(VertexLayout::of).transpose()?.unwrap_or_default();
    for element in header.elements.iter().filter(|element| element.count > 0 && !element.properties.is_empty()) {
        match element.name.as_str() {
            "vertex" => body.each(element, |row| vertex.add(row, element, &mut draft))?,
            "face" => read_faces(&mut body, element, (&vertex, vertices), &header.textures, &mut draft, beside)?,
            _ => body.each(element, |_| Ok(()))?,
        }
    }
    body.finish().map(|()| draft)
}

/// Which of a vertex's properties hold what.
#[derive(Default)]
struct VertexLayout {
    position: [usize; 3],
    normal: Option<[usize; 3]>,
    uv: Option<[usize; 2]>,
    color: Option<[usize; 3]>,
}

impl VertexLayout {
    fn of(element: &Element) -> Result<Self> {
        let position = element.find_all([&["x"], &["y"], &["z"]]);
        Ok(Self {
            position: position.ok_or_else(|| Error::new("a vertex needs the properties x, y and z"))?,
            normal: element.find_all([&["nx"], &["ny"], &["nz"]]),
            uv: element.find_all([&["s", "u", "texture_u", "texture_s"], &["t", "v", "texture_v", "texture_t"]]),
            color: element.find_all(COLOR),
        })
    }

    fn add(&self, row: &[Vec<f64>], element: &Element, draft: &mut Draft) -> Result<()> {
        let vector = |columns: [usize; 3]| DVec3::from_array(columns.map(|column| row[column][0]));
        draft.add_position(vector(self.position))?;
        self.normal.map(|columns| draft.add_normal(vector(columns))).transpose()?;
        self.uv.map(|[u, v]| draft.add_uv(row[u][0], row[v][0])).transpose()?;
        if let Some(columns) = self.color {
            draft.add_color(color(row, element, columns)?);
        }
        Ok(())
    }
}

fn color(row: &[Vec<f64>], element: &Element, columns: [usize; 3]) -> Result<Vec3> {
    checked(columns.map(|column| row[column][0] / element.properties[column].scalar.full()).into()).map(decoded)
}

fn read_faces(
    body: &mut Body,
    element: &Element,
    (vertex, vertices): (&VertexLayout, u64),
    textures: &[String],
    draft: &mut Draft,
    beside: &mut Beside,
) -> Result<()> {
    let Some(indices) = element.find(&["vertex_indices", "vertex_index"], true) else {
        refuse!("a face needs the list `vertex_indices`");
    };
    // A face's own texture coordinates would be mixed up with those of the vertices.
    let own_uvs = element.find(&["texcoord"], true).filter(|_| vertex.uv.is_none());
    let (own_color, own_texture) = (element.find_all(COLOR), element.find(&["texnumber"], false));
    let (mut corners, mut materials) = (Vec::new(), HashMap::new());
    body.each(element, |row| {
        corners.clear();
        for (i, &index) in row[indices].iter().enumerate() {
            if !(0.0..vertices as f64).contains(&index) || index.fract() != 0.0 {
                refuse!("a face uses vertex {index}, but the file has {vertices}, counted from 0");
            }
            let position = index as u32;
            let uv = match own_uvs.and_then(|column| row[column].get(2 * i..2 * i + 2)) {
                Some(uv) => draft.add_uv(uv[0], uv[1])?,
                None => vertex.uv.map_or(NONE, |_| position),
            };
            corners.push(Corner { position, uv, normal: vertex.normal.map_or(NONE, |_| position) });
        }
        let color = own_color.filter(|_| vertex.color.is_none()).map(|at| color(row, element, at)).transpose()?;
        let texture = textures.get(own_texture.map_or(0, |column| row[column][0] as usize));
        if color.is_none() && texture.is_none() {
            return draft.add_face(&corners, NONE);
        }
        let material =
            *materials.entry((color.map(|c| c.to_array().map(f32::to_bits)), texture)).or_insert_with(|| {
                let texture = texture.and_then(|name| beside.texture(name, None));
                let diffuse = color.or(texture.as_ref().map(|_| Vec3::ONE));
                let name = format!("material {}", draft.materials.len() + 1);
                draft.materials.push(diffuse.map(|diffuse| Material { name, diffuse, texture, ..Material::default() }));
                draft.materials.len() as u32 - 1
            });
        draft.add_face(&corners, material)
    })
}

/// What is left to read after the header.
enum Body<'a> {
    Text { lines: Box<dyn Iterator<Item = (usize, &'a str)> + 'a>, line: usize, rest: &'a str },
    Binary { rest: &'a [u8], is_big_endian: bool },
}

impl Body<'_> {
    /// Reads each of an element's rows, which have a list of numbers for each property.
    fn each(&mut self, element: &Element, mut take: impl FnMut(&[Vec<f64>]) -> Result<()>) -> Result<()> {
        let mut row = vec![Vec::new(); element.properties.len()];
        for index in 0..element.count {
            self.read_row(element, &mut row).and_then(|()| take(&row)).map_err(|error| {
                let error = error.within(format_args!("{} {} of {}", element.name, index + 1, element.count));
                if let Self::Text { line, .. } = self { on_line(*line)(error) } else { error }
            })?;
        }
        Ok(())
    }

    fn read_row(&mut self, element: &Element, row: &mut [Vec<f64>]) -> Result<()> {
        if let Self::Text { lines, line, rest } = self {
            (*line, *rest) = lines.next().ok_or_else(cut_short)?;
        }
        for (property, values) in element.properties.iter().zip(row) {
            let length = property.length.map_or(Ok(1.0), |scalar| self.number(scalar))?;
            if !(0.0..=MAX_ITEMS).contains(&length) || length.fract() != 0.0 {
                refuse!("{length} is not the length of a list, from 0 to {MAX_ITEMS}");
            }
            values.clear();
            for _ in 0..length as usize {
                values.push(self.number(property.scalar)?);
            }
        }
        match self {
            Self::Text { rest, .. } if !rest.is_empty() => refuse!("{} is more than the header promises", quoted(rest)),
            _ => Ok(()),
        }
    }

    fn number(&mut self, scalar: Scalar) -> Result<f64> {
        match self {
            Self::Text { rest: "", .. } => refuse!("there are fewer numbers than the header promises"),
            Self::Text { rest, .. } => {
                let word;
                (word, *rest) = split(rest);
                number(word)
            }
            Self::Binary { rest, is_big_endian } => {
                let number = scalar.read(rest, *is_big_endian).ok_or_else(cut_short)?;
                *rest = &rest[scalar.size()..];
                Ok(number)
            }
        }
    }

    /// Anything left over means that a count in the header is wrong.
    fn finish(self) -> Result<()> {
        match self {
            Self::Text { mut lines, .. } => match lines.next() {
                Some((line, _)) => refuse!("line {line}: the file has more lines than its header promises"),
                None => Ok(()),
            },
            Self::Binary { rest, .. } if rest.trim_ascii().is_empty() => Ok(()),
            Self::Binary { rest, .. } => refuse!("the file has {} bytes more than its header promises", rest.len()),
        }
    }
}

fn cut_short() -> Error {
    Error::new("the file is cut short")
}
