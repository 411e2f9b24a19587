//! The header of a PLY file, which says what the rest holds.

use crate::error::{Error, Result, refuse};
use crate::import::model::scalar::Scalar;
use crate::import::model::words::{lines, on_line, quoted, split};
use crate::import::text::decode_characters;

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Text,
    Binary { is_big_endian: bool },
}

#[derive(Default)]
pub struct Header {
    pub encoding: Option<Encoding>,
    pub elements: Vec<Element>,
    /// The files that comments of the form `TextureFile wall.png` name.
    pub textures: Vec<String>,
    /// The number of the line `end_header`.
    pub last_line: usize,
}

pub struct Element {
    pub name: String,
    pub count: u64,
    pub properties: Vec<Property>,
}

pub struct Property {
    pub name: String,
    pub scalar: Scalar,
    /// For a list, the kind of number that gives its length.
    pub length: Option<Scalar>,
}

impl Element {
    /// The index of the first property that has one of these names, and is a list or is not.
    pub fn find(&self, names: &[&str], is_list: bool) -> Option<usize> {
        self.properties.iter().position(|it| names.contains(&it.name.as_str()) && it.length.is_some() == is_list)
    }

    /// The same for several that are of use only together.
    pub fn find_all<const N: usize>(&self, names: [&[&str]; N]) -> Option<[usize; N]> {
        names.iter().map(|names| self.find(names, false)).collect::<Option<Vec<_>>>()?.try_into().ok()
    }
}

impl Header {
    /// The header, and what follows it.
    pub fn read(bytes: &[u8]) -> Result<(Self, &[u8])> {
        let starts_line =
            |&at: &usize| bytes[..at].iter().rfind(|b| !b" \t".contains(b)).is_some_and(|b| b"\r\n".contains(b));
        let Some(start) = memchr::memmem::find_iter(bytes, b"end_header").find(starts_line) else {
            refuse!("this PLY file has no line `end_header`");
        };
        let end = start + memchr::memchr2(b'\r', b'\n', &bytes[start..]).unwrap_or(bytes.len() - start);
        // Binary data may begin with a line feed, so one counts only if the header's other lines have it.
        let line_end = if bytes[end..].starts_with(b"\r\n") && bytes[..start].contains(&b'\n') { 2 } else { 1 };
        let mut header = Self::default();
        for (number, line) in lines(&decode_characters(&bytes[..end])?).skip(1) {
            header.last_line = number;
            header.add(line).map_err(on_line(number))?;
        }
        Ok((header, bytes.get(end + line_end..).unwrap_or_default()))
    }

    fn add(&mut self, line: &str) -> Result<()> {
        let lower = line.to_ascii_lowercase();
        let mut property = |name: &str, scalar, length| {
            let element = self.elements.last_mut().ok_or_else(|| Error::new("a property comes before any element"))?;
            element.properties.push(Property { name: name.to_owned(), scalar, length });
            Ok(())
        };
        match *lower.split_ascii_whitespace().take(6).collect::<Vec<_>>() {
            ["property", "list", length, item, name] => return property(name, scalar(item)?, Some(scalar(length)?)),
            ["property", kind, name] => return property(name, scalar(kind)?, None),
            ["format", "ascii", ..] => self.encoding = Some(Encoding::Text),
            ["format", "binary_little_endian", ..] => self.encoding = Some(Encoding::Binary { is_big_endian: false }),
            ["format", "binary_big_endian", ..] => self.encoding = Some(Encoding::Binary { is_big_endian: true }),
            ["element", name, count] if let Ok(count) = count.parse() => {
                self.elements.push(Element { name: name.to_owned(), count, properties: Vec::new() });
            }
            ["comment", "texturefile", _, ..] => self.textures.push(split(split(line).1).1.to_owned()),
            // Old versions of Blender left out the word "comment".
            ["comment" | "obj_info" | "created" | "end_header", ..] => {}
            _ => refuse!("{} is not a format, an element, a property or a comment", quoted(line)),
        }
        Ok(())
    }
}

fn scalar(name: &str) -> Result<Scalar> {
    Ok(match name {
        "char" | "int8" => Scalar::I8,
        "uchar" | "uint8" => Scalar::U8,
        "short" | "int16" => Scalar::I16,
        "ushort" | "uint16" => Scalar::U16,
        "int" | "int32" => Scalar::I32,
        "uint" | "uint32" => Scalar::U32,
        "float" | "float32" => Scalar::F32,
        "double" | "float64" => Scalar::F64,
        _ => refuse!("{} is not a type such as uchar, int, float or double", quoted(name)),
    })
}
