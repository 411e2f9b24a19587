//! One fragment after another, as OpenGL describes it: for blending, discarding, the stencil and the inspector.

use glam::{IVec2, UVec2, Vec4};

use super::band::Band;
use super::lanes::{each, unit_range, vectorized};
use super::piece::Piece;
use super::{Fate, Fragment, Varying, Visit};

#[derive(Clone, Copy, PartialEq)]
pub enum Shading {
    /// The stage keeps the fragment's depth, so one that is sure to fail without a trace need not be shaded.
    IfItMatters,
    Always,
    /// Always, and each fragment is recorded.
    Recorded,
}

impl Band<'_> {
    pub fn draw_in_order<P: Copy, V: Varying>(
        &mut self,
        colors: &mut [P],
        size: UVec2,
        shading: Shading,
        vertex: &impl Fn(usize) -> (Vec4, V),
        fragment: &impl Fn(&Fragment<V>, P) -> Option<(P, f32)>,
    ) -> Vec<Visit<P>> {
        let (pass, index, mut visits, mut blocks) = (self.pass, self.index, Vec::new(), Vec::new());
        // Whether a fragment that fails may change the stencil depends on whether it is discarded.
        let skips_hidden = shading == Shading::IfItMatters && pass.stencil.is_none();
        let pieces = self.batches.iter().flat_map(|batch| batch.pieces_in(index));
        for piece in pieces.take_while(|_| !pass.is_cancelled()) {
            self.cover(piece, &mut blocks);
            if blocks.is_empty() {
                continue;
            }
            let (source, plane) = (piece.interpolator(pass, size, vertex), piece.depth_plane(pass));
            let primitive = pass.primitive(self.earlier, piece.triangle);
            for &(corner, mask) in &blocks {
                self.counts.fragments += u64::from(mask.count_ones());
                for lane in each(mask) {
                    let at = source.fragment(corner, lane, plane.depth(corner, lane));
                    let place = self.place(at.pixel);
                    let stored = self.depth[place];
                    if skips_hidden && !pass.depth_test.holds(at.depth, stored) {
                        continue;
                    }
                    let shaded = fragment(&at, colors[place]);
                    let depth = shaded.map_or(at.depth, |(_, depth)| unit_range(depth));
                    let fate = match shaded {
                        _ if pass.cull.drops(at.front) => Fate::Culled,
                        None => Fate::Discarded,
                        Some(_) => self.test(place, depth, at.front, primitive),
                    };
                    if let (Fate::Passed, Some((color, _))) = (fate, shaded) {
                        colors[place] = color;
                    }
                    if shading == Shading::Recorded {
                        let (color, stencil) =
                            (shaded.map(|(color, _)| color), pass.stencil.map(|_| self.stencil[place]));
                        let (Fragment { triangle, front, weights, .. }, test) = (at, pass.depth_test);
                        visits.push(Visit {
                            primitive,
                            triangle,
                            front,
                            weights,
                            color,
                            depth,
                            stored,
                            test,
                            stencil,
                            fate,
                        });
                    }
                }
            }
        }
        visits
    }

    fn cover(&self, piece: &Piece, blocks: &mut Vec<(IVec2, u8)>) {
        blocks.clear();
        vectorized!(simd => piece.cover(simd, self.region, |corner, mask| blocks.push((corner, mask))));
    }

    /// The stencil test, then the depth test, and the writes to every plane but colour.
    #[inline(always)]
    fn test(&mut self, place: usize, depth: f32, front: bool, primitive: Option<u32>) -> Fate {
        let pass = self.pass;
        let mut fate = if pass.depth_test.holds(depth, self.depth[place]) { Fate::Passed } else { Fate::FailedDepth };
        if let Some(stencil) = &pass.stencil {
            let stored = &mut self.stencil[place];
            let mut operations = if fate == Fate::Passed { stencil.on_pass } else { stencil.on_depth_fail };
            if !stencil.test.holds(stencil.reference, *stored) {
                (fate, operations) = (Fate::FailedStencil, stencil.on_stencil_fail);
            }
            *stored = operations[usize::from(!front)].apply(*stored, stencil.reference);
        }
        if fate == Fate::Passed {
            self.counts.passed += 1;
            if pass.depth_write {
                self.depth[place] = depth;
            }
            if let Some(id) = primitive {
                self.ids[place] = id.wrapping_add(1);
            }
        }
        fate
    }
}
