//! glTF's physically based materials, as the nearest that MTL's terms allow.

use std::sync::Arc;

use glam::{DAffine2, DVec2, DVec3, DVec4};
use serde_json::Value;

use super::data::{Data, Uri};
use super::schema::{self, TextureUse, item};
use crate::error::{Result, refuse};
use crate::framebuffer::Framebuffer;
use crate::import::model::beside::Beside;
use crate::import::model::draft::checked;
use crate::mesh::Material;

pub fn convert(index: usize, data: &Data, beside: &mut Beside) -> Result<Material> {
    let given = item(&data.root.materials, index, "material")?;
    let pbr = &given.pbr_metallic_roughness;
    let extension = |name: &str, key: &str| given.extensions[name][key].as_f64();
    let base = pbr.base_color_factor.map_or(DVec4::ONE, DVec4::from_array).clamp(DVec4::ZERO, DVec4::ONE);
    // A factor that goes with a texture that is not read is only an upper bound, so a middling surface stands in.
    let (metal_share, rough_share) = if pbr.metallic_roughness_texture.is_some() { (0.0, 0.5) } else { (1.0, 1.0) };
    let metallic = (pbr.metallic_factor.unwrap_or(1.0) * metal_share).clamp(0.0, 1.0);
    let roughness = (pbr.roughness_factor.unwrap_or(1.0) * rough_share).clamp(0.1, 1.0);
    let strength = extension("KHR_materials_emissive_strength", "emissiveStrength").unwrap_or(1.0);
    let strength = if given.emissive_texture.is_some() { 0.0 } else { strength };
    let texture = pbr.base_color_texture.as_ref().and_then(|used| {
        texture(used, data, beside).map_err(|why| beside.notice(format!("{why}, so a plain colour is used"))).ok()?
    });
    Ok(Material {
        name: given.name.clone().unwrap_or_else(|| format!("material {index}")),
        diffuse: base.truncate().as_vec3(),
        // A wholly rough surface has no highlight to speak of.
        specular: (DVec3::splat(0.04).lerp(base.truncate(), metallic) * (1.0 - roughness * roughness)).as_vec3(),
        // The exponent whose highlight is as wide as that of microfacets of this roughness.
        shininess: (2.0 / roughness.powi(4) - 2.0).clamp(1.0, 1000.0) as f32,
        emission: checked(DVec3::from_array(given.emissive_factor) * strength)?.max(DVec3::ZERO).as_vec3(),
        ior: extension("KHR_materials_ior", "ior").unwrap_or(1.5).clamp(1.0, 10.0) as f32,
        opacity: if given.alpha_mode == "BLEND" { base.w as f32 } else { 1.0 },
        texture,
    })
}

fn texture(used: &TextureUse, data: &Data, beside: &mut Beside) -> Result<Option<Arc<Framebuffer>>> {
    let texture = item(&data.root.textures, used.index, "texture")?;
    let webp = texture.extensions["EXT_texture_webp"]["source"].as_u64().map(|source| source as usize);
    let Some(source) = texture.source.or(webp) else { refuse!("texture {} has no image that can be read", used.index) };
    let (image, name) = (item(&data.root.images, source, "image")?, format!("image {source}"));
    Ok(match (image.uri.as_deref().map(Uri::parse).transpose()?, image.buffer_view) {
        (Some(Uri::File(name)), _) => beside.texture(&name, None),
        (Some(Uri::Data(bytes)), _) => beside.texture(&name, Some(&bytes)),
        (None, Some(view)) => beside.texture(&name, Some(data.view(view)?.0)),
        (None, None) => refuse!("{name} has no data"),
    })
}

/// The set of texture coordinates that a material's colour uses, and the map from them to ours, in which v runs up.
pub fn coordinates(material: Option<&schema::Material>) -> (u64, DAffine2) {
    let flip = DAffine2::from_cols(DVec2::X, DVec2::NEG_Y, DVec2::Y);
    let used = material.and_then(|material| material.pbr_metallic_roughness.base_color_texture.as_ref());
    let Some(used) = used else { return (0, flip) };
    let given = &used.extensions["KHR_texture_transform"];
    let pair = |value: &Value, default: f64| DVec2::from_array([0, 1].map(|i| value[i].as_f64().unwrap_or(default)));
    // Counter-clockwise on an image whose v runs down.
    let angle = -given["rotation"].as_f64().unwrap_or(0.0);
    let transform =
        DAffine2::from_scale_angle_translation(pair(&given["scale"], 1.0), angle, pair(&given["offset"], 0.0));
    (given["texCoord"].as_u64().unwrap_or(used.tex_coord), flip * transform)
}
