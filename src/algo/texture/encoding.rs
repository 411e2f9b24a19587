//! Between the bytes that an image stores and values
//! that it makes sense to average.

use glam::{DVec4, Vec3, Vec4};

use crate::framebuffer::{Rgba, color};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Encoding {
    /// Light adds up; its sRGB code does not.
    pub srgb: bool,
    /// Weighted by alpha, a clear texel has no say in the colour.
    pub premultiplied: bool,
}

impl Encoding {
    pub fn decode(self, [r, g, b, a]: Rgba) -> Vec4 {
        let plain = |byte| f32::from(byte) / 255.0;
        let value = |byte| if self.srgb { color::decode_byte(byte) } else { plain(byte) };
        let weight = if self.premultiplied { plain(a) } else { 1.0 };
        (Vec3::new(value(r), value(g), value(b)) * weight).extend(plain(a))
    }

    /// Encoded values from 0 to 1, with straight alpha.
    pub fn encode(self, texel: Vec4) -> DVec4 {
        let rgb = self.straight(texel).as_dvec3();
        let rgb = if self.srgb { rgb.map(color::encode) } else { rgb };
        rgb.extend(texel.w.into()).clamp(DVec4::ZERO, DVec4::ONE)
    }

    pub fn bytes(self, texel: Vec4) -> Rgba {
        let [r, g, b, _] = self.opaque(self.straight(texel).extend(1.0));
        [r, g, b, (texel.w * 255.0 + 0.5) as u8]
    }

    /// The bytes of `texel` laid over an opaque `ground`.
    #[inline]
    pub fn over(self, texel: Vec4, ground: Vec4) -> Rgba {
        let weight = if self.premultiplied { 1.0 } else { texel.w };
        self.opaque(texel * weight + ground * (1.0 - texel.w))
    }

    fn straight(self, texel: Vec4) -> Vec3 {
        match self.premultiplied {
            false => texel.truncate(),
            true if texel.w > 0.0 => texel.truncate() / texel.w,
            true => Vec3::ZERO,
        }
    }

    #[inline]
    fn opaque(self, rgb: Vec4) -> Rgba {
        let byte = |v: f32| if self.srgb { color::encode_byte(v) } else { (v * 255.0 + 0.5) as u8 };
        [byte(rgb.x), byte(rgb.y), byte(rgb.z), 255]
    }
}
