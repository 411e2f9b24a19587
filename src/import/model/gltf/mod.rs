//! glTF 2 and GLB. The default scene is flattened into one model, as it stands before any animation.

mod data;
mod material;
mod schema;

use std::collections::HashMap;

use glam::{DMat3, DMat4, DQuat, DVec2, DVec3, DVec4};

use super::beside::Beside;
use super::draft::{Corner, Draft, NONE, check_size, checked};
use super::words::quoted;
use crate::error::{Error, Result, refuse};
use crate::import::text::decode_characters;
use data::{Data, as_index};
use schema::{Node, Preamble, Primitive, Root, item};

/// Extensions that a file may require: each is followed, or changes nothing that is drawn here.
const UNDERSTOOD: [&str; 7] = [
    "EXT_texture_webp",
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_texture_transform",
];

const TRIANGLES: u32 = 4;
const STRIP: u32 = 5;
const FAN: u32 = 6;

pub fn is_glb(bytes: &[u8]) -> bool {
    // The header of a binary STL is free text, but would not go on with a small number.
    bytes.starts_with(b"glTF") && bytes.get(4).is_none_or(|version| *version < 9)
}

pub fn is_json(text: &str) -> bool {
    text.trim_ascii_start().starts_with('{')
}

pub fn read_glb(bytes: &[u8], beside: &mut Beside) -> Result<Draft> {
    let cut_short = || Error::new("this GLB is cut short");
    let word = |at: usize| {
        let word = bytes.get(at..).and_then(|rest| rest.first_chunk());
        word.map(|word| u32::from_le_bytes(*word) as usize).ok_or_else(cut_short)
    };
    if word(4)? != 2 {
        refuse!("this GLB is of version {}, and only version 2 is read", word(4)?);
    }
    let (mut at, mut json, mut binary) = (12, None, None);
    while at < word(8)? {
        let length = word(at)?;
        let chunk = bytes.get(at + 8..).and_then(|rest| rest.get(..length)).ok_or_else(cut_short)?;
        match &bytes[at + 4..at + 8] {
            b"JSON" => json = json.or(Some(chunk)),
            b"BIN\0" => binary = binary.or(Some(chunk)),
            _ => {}
        }
        at += 8 + length;
    }
    let json = json.ok_or_else(|| Error::new("this GLB has no JSON chunk"))?;
    // It should be padded with spaces, but some programs use zeros.
    let end = json.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    read(&decode_characters(&json[..end])?, binary, beside)
}

pub fn read(json: &str, binary: Option<&[u8]>, beside: &mut Beside) -> Result<Draft> {
    let invalid = |error| Error::new(format!("this is not valid glTF: {error}"));
    let Preamble { asset, extensions_required } = serde_json::from_str(json).map_err(invalid)?;
    let version = asset.version.as_str().map_or_else(|| asset.version.to_string(), str::to_owned);
    if version.split('.').next() != Some("2") {
        refuse!("this glTF is of version {}, and only version 2 is read", quoted(&version));
    }
    if let Some(name) = extensions_required.iter().find(|name| !UNDERSTOOD.contains(&name.as_str())) {
        refuse!("the model requires the extension {}, which is not supported; export it without that", quoted(name));
    }
    let root: Root = serde_json::from_str(json).map_err(invalid)?;
    let data = Data::load(&root, binary, beside)?;
    let pieces = pieces(&data, beside)?;
    let mut draft = Draft::default();
    // The specification asks for flat faces where there are no normals.
    draft.is_faceted = true;
    draft.materials.resize(root.materials.len(), None);
    let mut firsts = HashMap::new();
    for piece in &pieces {
        let mut add = || {
            if let Some(index) = piece.primitive.material
                && draft.materials.get(index).is_none_or(Option::is_none)
            {
                draft.materials[index] = Some(material::convert(index, &data, beside)?);
            }
            let first = match firsts.get(&piece.vertex_key(&root)) {
                Some(&first) => first,
                None => piece.add_vertices(&data, &mut draft)?,
            };
            firsts.insert(piece.vertex_key(&root), first);
            piece.add_faces(first, &data, &mut draft)
        };
        add().map_err(|error| error.within(format_args!("mesh {}", piece.mesh)))?;
    }
    Ok(draft)
}

/// A primitive of triangles, at one of the places where its mesh stands.
struct Piece<'a> {
    primitive: &'a Primitive,
    mesh: usize,
    /// Which of the places.
    instance: usize,
    matrix: DMat4,
    /// The accessor.
    positions: usize,
}

/// Everything that is to be drawn, having counted it against the limits.
fn pieces<'a>(data: &Data<'a>, beside: &mut Beside) -> Result<Vec<Piece<'a>>> {
    let (mut pieces, mut triangles, mut vertices) = (Vec::new(), 0, 0);
    let mut counted = std::collections::HashSet::new();
    for (instance, (index, matrix)) in instances(data.root, beside)?.into_iter().enumerate() {
        let mesh = item(&data.root.meshes, index, "mesh")?;
        if mesh.weights.iter().any(|&weight| weight != 0.0) {
            beside.notice("morph targets are not applied");
        }
        for primitive in &mesh.primitives {
            let mode = primitive.mode.unwrap_or(TRIANGLES);
            match primitive.attributes.get("POSITION") {
                _ if mode > FAN => refuse!("mesh {index}: {mode} is not a primitive's mode"),
                Some(&positions) if mode >= TRIANGLES => {
                    let corners = u64::from(data.count(primitive.indices.unwrap_or(positions))?);
                    triangles += (if mode == TRIANGLES { corners / 3 } else { corners.saturating_sub(2) }).max(1);
                    let piece = Piece { primitive, mesh: index, instance, matrix, positions };
                    if counted.insert(piece.vertex_key(data.root)) {
                        vertices += u64::from(data.count(positions)?);
                    }
                    pieces.push(piece);
                }
                _ => {
                    triangles += 1;
                    beside.notice("points and lines are left out");
                }
            }
            check_size(triangles, vertices)?;
        }
    }
    Ok(pieces)
}

/// Each mesh of the scene with its matrix, in the order of the tree.
fn instances(root: &Root, beside: &mut Beside) -> Result<Vec<(usize, DMat4)>> {
    if root.nodes.is_empty() {
        return Ok((0..root.meshes.len()).map(|mesh| (mesh, DMat4::IDENTITY)).collect());
    }
    let tops = if root.scenes.is_empty() {
        let children: std::collections::HashSet<_> = root.nodes.iter().flat_map(|node| &node.children).collect();
        (0..root.nodes.len()).filter(|node| !children.contains(node)).collect()
    } else {
        item(&root.scenes, root.scene.unwrap_or(0), "scene")?.nodes.clone()
    };
    let mut waiting: Vec<_> = tops.into_iter().rev().map(|node| (node, DMat4::IDENTITY)).collect();
    let (mut found, mut is_seen) = (Vec::new(), vec![false; root.nodes.len()]);
    while let Some((index, parent)) = waiting.pop() {
        let node = item(&root.nodes, index, "node")?;
        if std::mem::replace(&mut is_seen[index], true) {
            refuse!("node {index} is its own ancestor or has two parents, but the nodes must form a tree");
        }
        if node.skin.is_some() {
            beside.notice("a skinned mesh is shown in the pose that it was bound in");
        }
        if !node.extensions["EXT_mesh_gpu_instancing"].is_null() {
            beside.notice("a mesh that is repeated by EXT_mesh_gpu_instancing is shown once");
        }
        let matrix = parent * local_matrix(node);
        // Only its joints move a skinned mesh.
        found.extend(node.mesh.map(|mesh| (mesh, if node.skin.is_some() { DMat4::IDENTITY } else { matrix })));
        waiting.extend(node.children.iter().rev().map(|&child| (child, matrix)));
    }
    Ok(found)
}

fn local_matrix(node: &Node) -> DMat4 {
    let rotation = DQuat::from_vec4(node.rotation.map_or(DVec4::W, DVec4::from_array).normalize_or(DVec4::W));
    let scale = node.scale.map_or(DVec3::ONE, DVec3::from_array);
    let composed = || DMat4::from_scale_rotation_translation(scale, rotation, node.translation.into());
    node.matrix.as_ref().map_or_else(composed, DMat4::from_cols_array)
}

impl Piece<'_> {
    fn attribute(&self, name: &str) -> Option<usize> {
        self.primitive.attributes.get(name).copied()
    }

    fn coordinates(&self, root: &Root) -> (Option<usize>, glam::DAffine2) {
        let (set, map) = material::coordinates(self.primitive.material.and_then(|index| root.materials.get(index)));
        (self.attribute(&format!("TEXCOORD_{set}")), map)
    }

    /// The same for primitives that share their vertices, as those of one mesh often do.
    fn vertex_key(&self, root: &Root) -> (usize, [Option<usize>; 4], [u64; 6]) {
        let (uvs, map) = self.coordinates(root);
        let accessors = [Some(self.positions), self.attribute("NORMAL"), self.attribute("COLOR_0"), uvs];
        (self.instance, accessors, map.to_cols_array().map(f64::to_bits))
    }

    /// Returns the corner of the first vertex.
    fn add_vertices(&self, data: &Data, draft: &mut Draft) -> Result<Corner> {
        let (uvs, map) = self.coordinates(data.root);
        let (normals, colors) = (self.attribute("NORMAL"), self.attribute("COLOR_0"));
        for accessor in [normals, colors, uvs].into_iter().flatten() {
            if data.count(accessor)? != data.count(self.positions)? {
                refuse!("accessor {accessor} does not have one element for each position");
            }
        }
        let first = Corner {
            position: draft.polygons.positions.len() as u32,
            uv: uvs.map_or(NONE, |_| draft.uvs.len() as u32),
            normal: normals.map_or(NONE, |_| draft.normals.len() as u32),
        };
        let colors = colors.map(|accessor| data.read(accessor)).transpose()?.unwrap_or_default();
        for (i, position) in data.read(self.positions)?.into_iter().enumerate() {
            draft.add_position(self.matrix.transform_point3(position.into()))?;
            if let Some(&color) = colors.get(i) {
                draft.add_color(checked(DVec3::from_array(color))?.clamp(DVec3::ZERO, DVec3::ONE).as_vec3());
            }
        }
        let for_normals = DMat3::from_mat4(self.matrix).inverse().transpose();
        for normal in normals.map(|accessor| data.read(accessor)).transpose()?.unwrap_or_default() {
            // A matrix with no inverse leaves no normal, and one is made.
            draft.add_normal((for_normals * checked(DVec3::from_array(normal))?).normalize_or_zero())?;
        }
        for uv in uvs.map(|accessor| data.read(accessor)).transpose()?.unwrap_or_default() {
            let uv = map.transform_point2(DVec2::from_array(uv));
            draft.add_uv(uv.x, uv.y)?;
        }
        Ok(first)
    }

    fn add_faces(&self, first: Corner, data: &Data, draft: &mut Draft) -> Result<()> {
        let count = data.count(self.positions)?;
        let indices: Vec<u32> = match self.primitive.indices {
            Some(accessor) => {
                data.read(accessor)?.into_iter().map(|[index]| as_index(index, count)).collect::<Result<_>>()?
            }
            None => (0..count).collect(),
        };
        let mode = self.primitive.mode.unwrap_or(TRIANGLES);
        if mode == TRIANGLES && !indices.len().is_multiple_of(3) {
            refuse!("{} corners do not make whole triangles", indices.len());
        }
        let is_mirrored = self.matrix.determinant() < 0.0;
        for i in 0..if mode == TRIANGLES { indices.len() / 3 } else { indices.len().saturating_sub(2) } {
            let [a, b, c] = match mode {
                STRIP => [i, i + 1 + i % 2, i + 2 - i % 2],
                FAN => [i + 1, i + 2, 0],
                _ => [3 * i, 3 * i + 1, 3 * i + 2],
            };
            // `NONE` is the largest number, so it stays itself.
            let corners = (if is_mirrored { [a, c, b] } else { [a, b, c] }).map(|at| Corner {
                position: first.position + indices[at],
                uv: first.uv.saturating_add(indices[at]),
                normal: first.normal.saturating_add(indices[at]),
            });
            draft.add_face(&corners, self.primitive.material.map_or(NONE, |index| index as u32))?;
        }
        Ok(())
    }
}
