//! The four ways to draw, and the tests that each fragment goes through.

use glam::Vec4;

use super::{Counts, Cull, Fate, Fragment, Ids, Pass, Target, Varying, Visit, setup};

impl<P: Copy + Send + Sync> Target<P> {
    /// Draws opaque triangles. This is the fastest way, for only the fragments that stay visible are shaded.
    ///
    /// `vertex` takes an index to a clip position and attributes. The counts are this draw's alone.
    pub fn draw<V: Varying>(
        &mut self,
        pass: Pass,
        vertex: impl Fn(usize) -> (Vec4, V) + Sync,
        fragment: impl Fn(&Fragment<V>) -> P + Sync,
    ) -> Counts {
        self.draw_blended(pass, vertex, |at, _| Some(fragment(at)))
    }

    /// Draws in the triangles' order. `fragment` is also given what the pixel holds, and returns what it is to hold,
    /// or nothing to discard the fragment.
    pub fn draw_blended<V: Varying>(
        &mut self,
        pass: Pass,
        vertex: impl Fn(usize) -> (Vec4, V) + Sync,
        fragment: impl Fn(&Fragment<V>, P) -> Option<P> + Sync,
    ) -> Counts {
        self.draw_with_depth(pass, vertex, |at, under| Some((fragment(at, under)?, at.depth)))
    }

    /// Changes depth, stencil and ids, but no colour: for shadow maps and shadow volumes.
    pub fn draw_depth(&mut self, pass: Pass, position: impl Fn(usize) -> Vec4 + Sync) -> Counts {
        self.draw_blended(pass, |i| (position(i), ()), |_, under| Some(under))
    }

    /// As [`Self::draw_blended`], but `fragment` also returns the depth to test and store, so it runs before the tests.
    pub fn draw_with_depth<V: Varying>(
        &mut self,
        pass: Pass,
        vertex: impl Fn(usize) -> (Vec4, V) + Sync,
        fragment: impl Fn(&Fragment<V>, P) -> Option<(P, f32)> + Sync,
    ) -> Counts {
        let (size, probing) = (self.size(), self.frame.probe.is_some());
        let cull = if probing { Cull::None } else { pass.cull };
        let (pieces, mut counts) = setup::pieces(&Pass { cull, ..pass }, size, |i| vertex(i).0);
        if pass.stencil.is_some() {
            self.stencil.resize(self.depth.len(), 0);
        }
        let [min, end] = self.frame.region();
        let [min, end] = pass.scissor.map_or([min, end], |[from, to]| [min.max(from), end.min(to)]);
        for piece in pieces.iter().take_while(|_| !pass.is_cancelled()) {
            let mut bounds = piece.shape.bounding_box(size);
            let source = piece.interpolator(&pass, bounds.min, &vertex);
            (bounds.min, bounds.end) = (bounds.min.max(min), bounds.end.min(end));
            let primitive = match pass.ids {
                Ids::Running => Some(self.counts.triangles as u32 + piece.triangle as u32),
                Ids::From(first) => Some(first + piece.triangle as u32),
                Ids::Same(id) => Some(id),
                Ids::Keep => None,
            };
            for pixel in bounds.pixels() {
                let inside = piece.shape.edges.iter().all(|edge| edge.admits(piece.shape.sample(pixel)));
                let Some(i) = self.index(pixel).filter(|_| inside) else { continue };
                let at = source.fragment(pixel, piece.depth(&pass, pixel));
                let (shaded, stored) = (fragment(&at, self.color[i]), self.depth[i]);
                let depth = shaded.map_or(at.depth, |(_, depth)| depth.clamp(0.0, 1.0));
                let fate = match pass.stencil {
                    _ if pass.cull.drops(at.front) => Fate::Culled,
                    _ if shaded.is_none() => Fate::Discarded,
                    Some(s) if !s.test.holds(s.reference, self.stencil[i]) => Fate::FailedStencil,
                    _ if !pass.depth_test.holds(depth, stored) => Fate::FailedDepth,
                    _ => Fate::Passed,
                };
                if let Some(s) = pass.stencil {
                    let ops = match fate {
                        Fate::FailedStencil => Some(s.on_stencil_fail),
                        Fate::FailedDepth => Some(s.on_depth_fail),
                        Fate::Passed => Some(s.on_pass),
                        _ => None,
                    };
                    if let Some(ops) = ops {
                        self.stencil[i] = ops[usize::from(!at.front)].apply(self.stencil[i], s.reference);
                    }
                }
                counts.fragments += 1;
                if let (Fate::Passed, Some((color, _))) = (fate, shaded) {
                    counts.passed += 1;
                    self.color[i] = color;
                    self.depth[i] = if pass.depth_write { depth } else { stored };
                    self.ids[i] = primitive.map_or(self.ids[i], |id| id + 1);
                }
                if probing {
                    let (color, stencil) = (shaded.map(|s| s.0), pass.stencil.map(|_| self.stencil[i]));
                    let (triangle, front, weights, test) = (at.triangle, at.front, at.weights, pass.depth_test);
                    self.visits.push(Visit {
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
        self.counts = self.counts + counts;
        counts
    }
}
