//! The built-in pictures with alpha: flowers made of round strokes.

use std::f64::consts::TAU;

use crate::algo::compositing::{Blend, Form, Operator, unpremultiply};
use crate::framebuffer::Framebuffer;
use crate::geometry::distance_to_segment;
use crate::topics::pictures::Painted;
use crate::topics::prelude::*;

choice!(CutOut {
    /// A white seed head with hairs finer than a pixel.
    Dandelion = "dandelion", "Dandelion";
    /// Only 24 texels across, each opaque or clear. The clear ones still hold the green that it was cut from.
    Daisy = "daisy", "Daisy";
    /// A blue flower, which a blue screen swallows.
    Cornflower = "cornflower", "Cornflower";
});

/// Its ends and radius in a unit square, and its colour.
type Stroke = (DVec2, DVec2, f64, u32);

impl CutOut {
    fn strokes(self) -> Vec<Stroke> {
        let head = if self == Self::Daisy { DVec2::splat(0.5) } else { dvec2(0.5, 0.6) };
        let bend = |i: i32| head + dvec2(0.0005 * f64::from(i * i), -0.05 * f64::from(i));
        let stem = (0..12).map(|i| (bend(i), bend(i + 1), 0.009, 0x7a9a48));
        let ring = |n: i32| (0..n).map(move |i| DVec2::from_angle(TAU * (f64::from(i) + 0.3) / f64::from(n)));
        let mut strokes: Vec<Stroke> = if self == Self::Daisy { Vec::new() } else { stem.collect() };
        match self {
            Self::Dandelion => {
                // Seeds spread evenly over the near half of a ball.
                for i in (0..110).map(f64::from) {
                    let (way, depth) = (DVec2::from_angle(2.399_963 * i), (i + 0.5) / 110.0);
                    let tip = head + way * 0.3 * (1.0 - depth * depth).sqrt();
                    strokes.push((head, tip, 0.0003, 0xe8e8e8));
                    strokes.extend(ring(11).map(|hair| {
                        let spread = way.rotate(dvec2(0.4 + hair.x * depth.max(0.3), hair.y));
                        (tip, tip + 0.05 * spread, 0.0004, 0xffffff)
                    }));
                }
                strokes.push((head, head, 0.035, 0x9a7440));
            }
            Self::Daisy => {
                strokes.extend(ring(7).map(|way| (head + 0.2 * way, head + 0.37 * way, 0.075, 0xffffff)));
                strokes.push((head, head, 0.14, 0xffc820));
            }
            Self::Cornflower => {
                for way in ring(9) {
                    let teeth = [-0.2, 0.0, 0.2].map(|turn| head + 0.32 * way.rotate(DVec2::from_angle(turn)));
                    strokes.extend(teeth.map(|tooth| (head + 0.07 * way, tooth, 0.022, 0x5a82f0)));
                }
                strokes.push((head, head, 0.07, 0xf0d8a0));
            }
        }
        strokes
    }
}

impl Painted for CutOut {
    fn paint(self, size: UVec2) -> Framebuffer {
        let side = size.min_element().min(if self == Self::Daisy { 24 } else { 768 });
        let (scale, mut light) = (f64::from(side), vec![DVec4::ZERO; (side * side) as usize]);
        for (from, to, radius, hex) in self.strokes() {
            let (from, to, radius) = (from * scale, to * scale, radius * scale);
            let [r, g, b, _] = color::rgb(hex).map(|byte| f64::from(color::decode_byte(byte)));
            let reach = Rect::around([from, to]).grown(radius + 1.0);
            let (min, end) = (reach.min.as_uvec2(), reach.max.ceil().as_uvec2().min(UVec2::splat(side)));
            for at in (min.y..end.y).flat_map(|y| (min.x..end.x).map(move |x| uvec2(x, y))) {
                let cover = (radius + 0.5 - distance_to_segment(at.as_dvec2() + 0.5, from, to)).min(2.0 * radius);
                if cover > 0.0 {
                    let (texel, paint) = (&mut light[(at.y * side + at.x) as usize], dvec4(r, g, b, 1.0));
                    *texel = Blend::new(paint * cover.min(1.0), Operator::OVER, *texel, Form::Premultiplied).out;
                }
            }
        }
        let stored = light.into_iter().map(|texel| super::ColorSpace::Srgb.bytes(unpremultiply(texel)));
        let cut = |[r, g, b, a]: [u8; 4]| if a < 128 { [0, 200, 0, 0] } else { [r, g, b, 255] };
        let stored = stored.map(|texel| if self == Self::Daisy { cut(texel) } else { texel });
        Framebuffer::from_colors(UVec2::splat(side), stored.collect())
    }
}
