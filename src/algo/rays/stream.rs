//! The random numbers of one sample of one pixel. They depend on
//! nothing else, so any sample can be taken again, alone.
//!
//! Over a pixel's samples, the nth draw runs through Sobol's first two
//! dimensions, which fill the square evenly. Each draw shuffles and
//! scrambles them in its own way, so that draws are unrelated (Burley).

use glam::{IVec2, Vec2, vec2};

#[derive(Clone, Debug)]
pub struct Stream {
    /// Stands for the seed, the pixel and the number of draws so far.
    state: u64,
    /// The sample's number, with its bits reversed. None for plain noise.
    sample: Option<u32>,
}

impl Stream {
    #[inline]
    pub fn new(seed: u32, pixel: IVec2, sample: u32) -> Self {
        Self { state: key(seed, pixel), sample: Some(sample.reverse_bits()) }
    }

    /// Plain random numbers: samples know nothing of each other.
    #[inline]
    pub fn independent(seed: u32, pixel: IVec2, sample: u32) -> Self {
        Self { state: mix(key(seed, pixel) ^ u64::from(sample)), sample: None }
    }

    /// From 0 up to, but never, 1.
    #[inline]
    pub fn number(&mut self) -> f32 {
        self.pair().x
    }

    /// A point of the unit square.
    #[inline(always)]
    pub fn pair(&mut self) -> Vec2 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = mix(self.state);
        let Some(sample) = self.sample else {
            return vec2(fraction(bits as u32), fraction((bits >> 32) as u32));
        };
        let more = mix(bits);
        let index = scramble(sample, bits).reverse_bits();
        let x = scramble(index, more);
        let y = scramble(pascal(index), more.rotate_left(32) ^ bits);
        let both = (u64::from(x) << 32 | u64::from(y)).reverse_bits();
        vec2(fraction(both as u32), fraction((both >> 32) as u32))
    }
}

#[inline]
fn key(seed: u32, pixel: IVec2) -> u64 {
    let place = u64::from(pixel.x as u32) << 32 | u64::from(pixel.y as u32);
    mix(mix(u64::from(seed) + 1) ^ place)
}

/// SplitMix64's hash: each bit that goes in stirs all that come out.
#[inline]
fn mix(bits: u64) -> u64 {
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// Flips each bit or not, by a hash of the bits below it. Read from the
/// other end, this is Owen's scramble, which keeps points evenly spread.
#[inline]
fn scramble(mut bits: u32, key: u64) -> u32 {
    bits ^= bits.wrapping_mul(0x3d20_adea);
    bits = bits.wrapping_add(key as u32);
    bits = bits.wrapping_mul((key >> 32) as u32 | 1);
    bits ^= bits.wrapping_mul(0x0552_6c56);
    bits ^ bits.wrapping_mul(0x53a2_2864)
}

/// Multiplies by Pascal's triangle modulo 2: Sobol's second dimension.
#[inline]
fn pascal(mut bits: u32) -> u32 {
    bits ^= bits >> 1 & 0x5555_5555;
    bits ^= bits >> 2 & 0x3333_3333;
    bits ^= bits >> 4 & 0x0f0f_0f0f;
    bits ^= bits >> 8 & 0x00ff_00ff;
    bits ^ bits >> 16
}

/// The top 24 bits, which is all that an f32 holds, after the point.
#[inline]
fn fraction(bits: u32) -> f32 {
    (bits >> 8) as f32 / 16_777_216.0
}
