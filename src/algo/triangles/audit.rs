//! Checking a filled mesh: every pixel within it should be hit exactly once.

use glam::{DVec2, IVec2, UVec2};

use super::{Block, Rules, Span, Ties, Triangle, scanline};
use crate::trace::Silent;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Audit {
    /// The pixels that were never hit, though triangles surround their centres.
    pub holes: Vec<IVec2>,
    /// The pixels hit more than once, each with the triangle that came second.
    pub double_hits: Vec<(IVec2, usize)>,
}

impl Audit {
    pub fn of(mesh: &[[DVec2; 3]], filled: &[Vec<Span>], size: UVec2) -> Self {
        let screen = Block { min: IVec2::ZERO, end: size.as_ivec2() };
        let index = |pixel: IVec2| (pixel.y * screen.end.x + pixel.x) as usize;

        let mut hits = vec![0u8; screen.count()];
        let mut double_hits = Vec::new();
        for (triangle, spans) in filled.iter().enumerate() {
            for pixel in spans.iter().flat_map(|span| span.pixels()) {
                let hits = &mut hits[index(pixel)];
                *hits = hits.saturating_add(1);
                if *hits == 2 {
                    double_hits.push((pixel, triangle));
                }
            }
        }

        // A centre on the mesh's outline is covered under some tie rules.
        // One within the mesh is covered under all four.
        let mut covered = vec![0u8; screen.count()];
        for (rule, (left, top)) in [(true, true), (true, false), (false, true), (false, false)].into_iter().enumerate()
        {
            for &points in mesh {
                let triangle = Triangle::new(points, Rules { ties: Ties::Keep { left, top }, ..Rules::STANDARD });
                for span in scanline::fill(&triangle, triangle.bounding_box(size), &mut Silent) {
                    let row = &mut covered[index(IVec2::new(span.first, span.y))..][..span.count()];
                    row.iter_mut().for_each(|rules| *rules |= 1 << rule);
                }
            }
        }
        let holes = screen.pixels().filter(|&pixel| covered[index(pixel)] == 0b1111 && hits[index(pixel)] == 0);
        Self { holes: holes.collect(), double_hits }
    }
}
