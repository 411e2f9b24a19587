//! What a surface is made of, in the terms of an MTL file.

use std::sync::Arc;

use glam::{IVec2, Vec2, Vec3, vec3};

use crate::framebuffer::{Framebuffer, Rgba, color};

/// Colours are linear light.
#[derive(Clone, Debug)]
pub struct Material {
    #[cfg_attr(not(test), expect(dead_code, reason = "no topic shows it, but the readers are tested by it"))]
    pub name: String,
    /// `Kd`
    pub diffuse: Vec3,
    /// `Ks`
    pub specular: Vec3,
    /// `Ns`, the exponent of the highlight.
    pub shininess: f32,
    /// `Ke`
    pub emission: Vec3,
    /// `Ni`, the index of refraction.
    pub ior: f32,
    /// `d`, from 0 to 1.
    pub opacity: f32,
    /// `map_Kd`, which multiplies `diffuse`. It is encoded as sRGB, and v = 0 is its bottom.
    pub texture: Option<Arc<Framebuffer>>,
}

/// Light grey, for a model that does not say.
impl Default for Material {
    fn default() -> Self {
        Self {
            name: "default".to_owned(),
            diffuse: Vec3::splat(0.7),
            specular: Vec3::splat(0.2),
            shininess: 48.0,
            emission: Vec3::ZERO,
            ior: 1.5,
            opacity: 1.0,
            texture: None,
        }
    }
}

impl Material {
    /// Glossy paint of a stored colour.
    pub fn painted(name: &str, color: Rgba) -> Self {
        Self { name: name.to_owned(), diffuse: linear(color), ..Self::default() }
    }

    /// `diffuse` times the texture, which repeats and is filtered bilinearly.
    pub fn diffuse_at(&self, uv: Vec2) -> Vec3 {
        let Some(texture) = &self.texture else { return self.diffuse };
        let size = texture.size().as_ivec2();
        let at = (uv - uv.floor()) * size.as_vec2() - 0.5;
        let (corner, weight) = (at.floor().as_ivec2(), at - at.floor());
        let texel = |x, y| {
            let texel = (corner + IVec2::new(x, y)).rem_euclid(size);
            linear(texture.color[(texel.y * size.x + texel.x) as usize])
        };
        let row = |y| texel(0, y).lerp(texel(1, y), weight.x);
        self.diffuse * row(0).lerp(row(1), weight.y)
    }
}

fn linear([r, g, b, _]: Rgba) -> Vec3 {
    vec3(color::decode_byte(r), color::decode_byte(g), color::decode_byte(b))
}
