//! The MTL files that hold an OBJ's materials.

use std::collections::{HashMap, HashSet};

use glam::{DVec3, Vec3};

use super::beside::Beside;
use super::draft::checked;
use super::words::{number, numbers, on_line, quoted, split, statements, uncommented};
use crate::error::{Result, refuse};
use crate::import::text::decode_characters;
use crate::mesh::Material;

#[derive(Default)]
pub struct Library {
    entries: Vec<Entry>,
    by_name: HashMap<String, usize>,
    /// For a name that is not matched exactly.
    by_loose_name: HashMap<String, usize>,
    /// What has followed `mtllib` so far.
    asked: HashSet<String>,
    has_lost_file: bool,
}

#[derive(Default)]
struct Entry {
    material: Material,
    diffuse: Option<Vec3>,
    /// `d`, which overrules `Tr`.
    opacity: Option<f32>,
    /// From the OBJ's folder. It is read only if the material is used.
    texture: Option<String>,
}

impl Library {
    /// `names` is one file, perhaps with spaces in its name, or several.
    pub fn load(&mut self, names: &str, beside: &mut Beside) -> Result<()> {
        if names.is_empty()
            || !self.asked.insert(names.to_owned())
            || self.load_file(names.trim_matches('"'), beside)?
        {
            return Ok(());
        }
        let names = uncommented(names);
        let are_several = names.split_ascii_whitespace().all(|name| name.to_lowercase().ends_with(".mtl"));
        for name in if are_several { names.split_ascii_whitespace().collect() } else { vec![names] } {
            if !self.load_file(name, beside)? {
                self.has_lost_file = true;
                beside
                    .notice(format!("the material file {} was not found, so a default material is used", quoted(name)));
            }
        }
        Ok(())
    }

    /// Whether there is such a file.
    fn load_file(&mut self, name: &str, beside: &mut Beside) -> Result<bool> {
        let Some(bytes) = beside.read(name)? else { return Ok(false) };
        let folder = &name[..name.rfind(['/', '\\']).map_or(0, |slash| slash + 1)];
        let first = self.entries.len();
        for (line, statement) in statements(&decode_characters(&bytes).map_err(|error| error.within(name))?) {
            let (keyword, rest) = split(&statement);
            if keyword.eq_ignore_ascii_case("newmtl") {
                self.by_name.insert(rest.to_owned(), self.entries.len());
                self.by_loose_name.insert(loose(rest), self.entries.len());
                let material = Material { name: rest.to_owned(), specular: Vec3::ZERO, ..Material::default() };
                self.entries.push(Entry { material, ..Entry::default() });
            } else if let Some(entry) = self.entries[first..].last_mut() {
                entry.set(keyword, rest, folder, beside).map_err(|error| on_line(line)(error).within(name))?;
            }
        }
        if self.entries.len() > first {
            beside.keep(name, &bytes);
        }
        Ok(true)
    }

    pub fn material(&self, name: &str, beside: &mut Beside) -> Option<Material> {
        let Some(&index) = self.by_name.get(name).or_else(|| self.by_loose_name.get(&loose(name))) else {
            // These are how exporters say that there is no material.
            if !self.has_lost_file && !["", "(null)", "none", "default"].contains(&loose(name).as_str()) {
                beside.notice(format!("no MTL file defines {}, so a default material is used", quoted(name)));
            }
            return None;
        };
        let entry = &self.entries[index];
        let texture = entry.texture.as_ref().and_then(|name| beside.texture(name, None));
        // Some exporters write black where a texture is to give the whole colour.
        let diffuse = entry.diffuse.filter(|&diffuse| diffuse != Vec3::ZERO || entry.texture.is_none());
        Some(Material {
            diffuse: diffuse.unwrap_or(if texture.is_some() { Vec3::ONE } else { entry.material.diffuse }),
            opacity: entry.opacity.unwrap_or(entry.material.opacity).clamp(0.0, 1.0),
            texture,
            ..entry.material.clone()
        })
    }
}

impl Entry {
    fn set(&mut self, keyword: &str, rest: &str, folder: &str, beside: &mut Beside) -> Result<()> {
        let scalar = |text| color(text).map(|numbers| numbers.x);
        match keyword.to_ascii_lowercase().as_str() {
            "kd" | "ks" | "ke" if ["spectral", "xyz"].contains(&split(rest).0) => {
                beside.notice("colours that are given as spectra or in XYZ are left out");
            }
            "kd" => self.diffuse = Some(color(rest)?),
            "ks" => self.material.specular = color(rest)?,
            "ke" => self.material.emission = color(rest)?,
            "ns" => self.material.shininess = scalar(rest)?,
            "ni" => self.material.ior = Some(scalar(rest)?).filter(|&ior| ior > 0.0).unwrap_or(1.0),
            "d" => self.opacity = Some(scalar(rest.trim_start_matches("-halo"))?),
            "tr" => self.material.opacity = 1.0 - scalar(rest)?,
            "map_kd" => {
                let name = file_after_options(rest, beside);
                self.texture =
                    (!name.is_empty()).then(|| [if name.starts_with('/') { "" } else { folder }, name].concat());
            }
            _ => {}
        }
        Ok(())
    }
}

fn loose(name: &str) -> String {
    uncommented(name).to_lowercase()
}

/// Three numbers, or one for grey.
fn color(text: &str) -> Result<Vec3> {
    let color = match numbers::<4>(text)? {
        ([grey, ..], 1) => DVec3::splat(grey),
        ([r, g, b, _], 3 | 4) => DVec3::new(r, g, b),
        _ => refuse!("expected one number, or three for a colour, but got {}", quoted(text)),
    };
    Ok(checked(color)?.max(DVec3::ZERO).as_vec3())
}

/// The file's name in a statement such as `map_Kd -s 1 1 1 -clamp on my wall.png`.
fn file_after_options<'a>(mut rest: &'a str, beside: &mut Beside) -> &'a str {
    while rest.starts_with('-') && !split(rest).1.is_empty() {
        let (option, after) = split(rest);
        // Every option has one argument, and some have more numbers.
        let mut argument;
        (argument, rest) = split(after);
        loop {
            if matches!((option, number(argument)), ("-s", Ok(n)) if n != 1.0)
                || matches!((option, number(argument)), ("-o", Ok(n)) if n != 0.0)
            {
                beside.notice("a texture's scale and offset are not applied");
            }
            if number(split(rest).0).is_err() {
                break;
            }
            (argument, rest) = split(rest);
        }
    }
    rest.split(" # ").next().unwrap_or(rest).trim_ascii_end().trim_matches('"')
}
