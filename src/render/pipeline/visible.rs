//! Opaque triangles: the depth test is settled for a whole band first, so that nothing hidden is shaded.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8, mask32x8};
use glam::IVec2;

use super::band::{Band, ROWS};
use super::lanes::{BLOCK, Blocks, negative, vectorized};
use super::piece::Piece;

/// Some pixels of one block, and the piece that has won them.
#[derive(Clone, Copy)]
pub struct Won<'a> {
    pub piece: &'a Piece,
    pub corner: IVec2,
    pub mask: u8,
}

impl<'a> Band<'a> {
    /// Updates depth and ids, and returns what is left to be shaded. A piece's blocks come together.
    pub fn visible(&mut self) -> Vec<Won<'a>> {
        vectorized!(simd => {
            let won = self.test_depths(simd);
            let mut ids = Blocks::new(self.ids, self.width, self.origin.y);
            for &Won { piece, corner, mask } in &won {
                if let Some(id) = self.pass.primitive(self.earlier, piece.triangle) {
                    ids.store(simd, corner, mask, i32x8::splat(simd, id.wrapping_add(1) as i32));
                }
            }
            won
        })
    }

    #[inline(always)]
    fn test_depths<S: Simd>(&mut self, simd: S) -> Vec<Won<'a>> {
        let (pass, region, blocks) = (*self.pass, self.region, self.blocks());
        let (mut won, mut fragments, mut passed) = (Vec::with_capacity(blocks), 0, 0);
        let [less, equal, greater] = [1, 2, 4].map(|bit| -i32::from(pass.depth_test as u8 & bit != 0));
        let (less, equal, greater) =
            (mask32x8::splat(simd, less), mask32x8::splat(simd, equal), mask32x8::splat(simd, greater));
        for batch in self.batches {
            for piece in batch.pieces_in(self.index) {
                let (plane, mut depths) =
                    (piece.depth_plane(&pass), Blocks::new(self.depth, self.width, self.origin.y));
                piece.cover(
                    simd,
                    region,
                    #[inline(always)]
                    |corner, covered| {
                        let (new, old): (_, f32x8<S>) =
                            (plane.depths(simd, corner), depths.load(simd, corner).bitcast());
                        let holds = new.simd_lt(old) & less | new.simd_eq(old) & equal | new.simd_gt(old) & greater;
                        let mask = covered & negative(holds.into());
                        fragments += u64::from(covered.count_ones());
                        if mask != 0 {
                            passed += u64::from(mask.count_ones());
                            if pass.depth_write {
                                depths.store(simd, corner, mask, new.bitcast());
                            }
                            won.push(Won { piece, corner, mask });
                        }
                    },
                );
                // However many layers there are, at most eight pieces can share a block.
                if won.len() > 16 * blocks {
                    self.drop_overdrawn(&mut won);
                }
                if pass.is_cancelled() {
                    return Vec::new();
                }
            }
        }
        (self.counts.fragments, self.counts.passed) = (fragments, passed);
        self.drop_overdrawn(&mut won);
        won
    }

    #[inline(always)]
    fn blocks(&self) -> usize {
        self.width.div_ceil(BLOCK.x as usize) * (ROWS / BLOCK.y as usize)
    }

    /// The last piece to win a pixel keeps it.
    fn drop_overdrawn(&self, won: &mut Vec<Won>) {
        let (mut taken, across) = (vec![0u8; self.blocks()], self.width.div_ceil(BLOCK.x as usize));
        for Won { corner, mask, .. } in won.iter_mut().rev() {
            let block = (*corner - self.origin).as_uvec2() / BLOCK.as_uvec2();
            let taken = &mut taken[block.y as usize * across + block.x as usize];
            (*mask, *taken) = (*mask & !*taken, *taken | *mask);
        }
        won.retain(|won| won.mask != 0);
    }
}
