//! The ways to draw triangles into a target.

use bytemuck::cast;
use fearless_simd::SimdInto;
use glam::{Vec3, Vec4};

use super::lanes::{Blocks, Lanes, each, lanes, vectorized};
use super::lit::opaque_by_arithmetic;
use super::ordered::Shading;
use super::visible::Won;
use super::{Counts, Fragment, Pass, Target, Varying};
use crate::framebuffer::Rgba;

/// So many blocks are shaded, and then encoded. Two short loops keep more of a core busy than one long one.
const STRETCH: usize = 128;

impl<P: Copy + Send + Sync> Target<P> {
    /// Draws opaque triangles. Only the fragments that stay visible are shaded, unless there is a stencil test.
    ///
    /// `vertex` takes an index to a clip position and attributes. The counts are this draw's alone.
    pub fn draw<V: Varying>(
        &mut self,
        pass: Pass,
        vertex: impl Fn(usize) -> (Vec4, V) + Sync,
        fragment: impl Fn(&Fragment<V>) -> P + Sync,
    ) -> Counts {
        if self.needs_order(&pass) {
            return self.draw_blended(pass, vertex, |at, _| Some(fragment(at)));
        }
        let size = self.size();
        self.in_bands(&pass, &positions(&vertex), &|band, colors| {
            for blocks in band.visible().chunk_by(|a, b| std::ptr::eq(a.piece, b.piece)) {
                let piece = blocks[0].piece;
                let (source, plane) = (piece.interpolator(&pass, size, &vertex), piece.depth_plane(&pass));
                for won in blocks {
                    for lane in each(won.mask) {
                        let at = source.fragment(won.corner, lane, plane.depth(won.corner, lane));
                        colors[band.place(at.pixel)] = fragment(&at);
                    }
                }
            }
            Vec::new()
        })
    }

    /// Draws in the triangles' order. `fragment` is also given what the pixel holds, and returns what it is to hold,
    /// or nothing to discard the fragment.
    pub fn draw_blended<V: Varying>(
        &mut self,
        pass: Pass,
        vertex: impl Fn(usize) -> (Vec4, V) + Sync,
        fragment: impl Fn(&Fragment<V>, P) -> Option<P> + Sync,
    ) -> Counts {
        self.in_order(pass, Shading::IfItMatters, vertex, |at, under| Some((fragment(at, under)?, at.depth)))
    }

    /// As [`Self::draw_blended`], but `fragment` also returns the depth to test and store, so it runs before the tests.
    pub fn draw_with_depth<V: Varying>(
        &mut self,
        pass: Pass,
        vertex: impl Fn(usize) -> (Vec4, V) + Sync,
        fragment: impl Fn(&Fragment<V>, P) -> Option<(P, f32)> + Sync,
    ) -> Counts {
        self.in_order(pass, Shading::Always, vertex, fragment)
    }

    /// Changes depth, stencil and ids, but no colour: for shadow maps and shadow volumes.
    pub fn draw_depth(&mut self, pass: Pass, position: impl Fn(usize) -> Vec4 + Sync) -> Counts {
        let vertex = |index| (position(index), ());
        if self.needs_order(&pass) {
            return self.draw_blended(pass, vertex, |_, under| Some(under));
        }
        self.in_bands(&pass, &positions(&vertex), &|band, _| {
            band.visible();
            Vec::new()
        })
    }

    fn needs_order(&self, pass: &Pass) -> bool {
        pass.stencil.is_some() || self.frame.probe.is_some()
    }

    fn in_order<V: Varying>(
        &mut self,
        pass: Pass,
        shading: Shading,
        vertex: impl Fn(usize) -> (Vec4, V) + Sync,
        fragment: impl Fn(&Fragment<V>, P) -> Option<(P, f32)> + Sync,
    ) -> Counts {
        let (size, shading) = (self.size(), if self.frame.probe.is_some() { Shading::Recorded } else { shading });
        self.in_bands(&pass, &positions(&vertex), &|band, colors| {
            band.draw_in_order(colors, size, shading, &vertex, &fragment)
        })
    }
}

impl Target<Rgba> {
    /// As [`Self::draw`], for a stage that gives linear light and is plain arithmetic on `f32`, `Vec2` and `Vec3`.
    ///
    /// It shades eight pixels at once in vector registers, if `fragment` is marked `#[inline(always)]`. So
    /// it is also run just outside the triangle, where it must not panic and its result is dropped.
    pub fn draw_in_lanes<V: Varying>(
        &mut self,
        pass: Pass,
        vertex: impl Fn(usize) -> (Vec4, V) + Sync,
        fragment: impl Fn(&Fragment<V>) -> Vec3 + Sync,
    ) -> Counts {
        if self.needs_order(&pass) {
            return self.draw_blended(pass, vertex, |at, _| Some(cast(opaque_by_arithmetic(fragment(at)))));
        }
        let size = self.size();
        self.in_bands(&pass, &positions(&vertex), &|band, colors| {
            let (visible, mut colors) = (band.visible(), Blocks::new(colors, band.width, band.origin.y));
            let mut lights = [[[0.0; 8]; 3]; STRETCH];
            for stretch in visible.chunks(STRETCH) {
                vectorized!(_ => {
                    let mut lights = lights.iter_mut();
                    for blocks in stretch.chunk_by(|a, b| std::ptr::eq(a.piece, b.piece)) {
                        let piece = blocks[0].piece;
                        let (source, plane) = (piece.interpolator(&pass, size, &vertex), piece.depth_plane(&pass));
                        for (&Won { corner, .. }, light) in blocks.iter().zip(&mut lights) {
                            // Arrays of its own show the compiler that no lane can disturb another.
                            let [mut r, mut g, mut b] = [[0.0; 8]; 3];
                            for lane in 0..8 {
                                let at = source.fragment(corner, lane, plane.depth(corner, lane));
                                (r[lane], g[lane], b[lane]) = fragment(&at).into();
                            }
                            *light = [r, g, b];
                        }
                    }
                });
                encode(stretch, &lights, &mut colors);
            }
            Vec::new()
        })
    }
}

fn encode(blocks: &[Won], lights: &[[Lanes<f32>; 3]], colors: &mut Blocks) {
    vectorized!(simd => for (won, [r, g, b]) in blocks.iter().zip(lights) {
        let encoded = lanes(
            #[inline(always)]
            |lane| opaque_by_arithmetic(Vec3::new(r[lane], g[lane], b[lane])) as i32,
        );
        colors.store(simd, won.corner, won.mask, encoded.simd_into(simd));
    });
}

/// The vertex stage without its attributes, whose work the compiler then leaves out.
fn positions<V>(vertex: &(impl Fn(usize) -> (Vec4, V) + Sync)) -> impl Fn(usize, &mut [Vec4]) + Sync {
    move |first, clip| (first..).zip(clip).for_each(|(index, clip)| *clip = vertex(index).0)
}
