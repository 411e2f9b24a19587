//! Stored colours, and the sRGB curve between them and linear light.

use std::sync::LazyLock;

/// Red, green and blue encoded as sRGB, then straight alpha.
pub type Rgba = [u8; 4];

pub const fn rgb(hex: u32) -> Rgba {
    [(hex >> 16) as u8, (hex >> 8) as u8, hex as u8, 255]
}

pub const CLEAR: Rgba = [0; 4];

/// What a topic with one colour draws in. It shows on both themes, and dark and light lines show on it.
pub const INK: Rgba = rgb(0x5ba3d0);

/// The Okabe–Ito colours, which colour-blind viewers can tell apart. Their orange is left out: it means "now".
pub const SERIES: [Rgba; 6] =
    [rgb(0x0072b2), rgb(0x009e73), rgb(0xcc79a7), rgb(0xd55e00), rgb(0x56b4e9), rgb(0x9c8f00)];

/// `color` with its alpha multiplied by `opacity`.
pub fn faded([r, g, b, a]: Rgba, opacity: f64) -> Rgba {
    [r, g, b, (f64::from(a) * opacity).round() as u8]
}

/// From an encoded value to linear light, both from 0 to 1.
pub fn decode(encoded: f64) -> f64 {
    if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

/// From linear light to an encoded value, both from 0 to 1.
pub fn encode(linear: f64) -> f64 {
    if linear <= 0.003_130_8 { linear * 12.92 } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}

/// [`decode`] for a stored byte, from a table.
pub fn decode_byte(encoded: u8) -> f32 {
    static TABLE: LazyLock<[f32; 256]> = LazyLock::new(|| std::array::from_fn(|i| decode(i as f64 / 255.0) as f32));
    TABLE[usize::from(encoded)]
}

/// [`encode`] to a stored byte, from a table. Near black one byte spans five entries, so it is never off by more than one.
#[inline]
pub fn encode_byte(linear: f32) -> u8 {
    const LAST: usize = 16383;
    static TABLE: LazyLock<[u8; LAST + 1]> =
        LazyLock::new(|| std::array::from_fn(|i| (encode(i as f64 / LAST as f64) * 255.0).round() as u8));
    // A float becomes a u16 far faster than a usize.
    TABLE[usize::from((linear * LAST as f32 + 0.5) as u16).min(LAST)]
}

/// The luminance of an opaque colour, from 0 to 1.
pub fn luminance([r, g, b, _]: Rgba) -> f32 {
    0.2126 * decode_byte(r) + 0.7152 * decode_byte(g) + 0.0722 * decode_byte(b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_the_light_is_188_and_bytes_survive_the_round_trip() {
        assert_eq!(encode_byte(0.5), 188);
        assert!((0..=255).all(|byte| encode_byte(decode_byte(byte)) == byte));
    }
}
