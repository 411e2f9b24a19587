//! Cutting a polygon into triangles.

use glam::{DVec2, DVec3, dvec2};

use super::area_normal;

/// Gives n − 2 triangles for n corners, as indices into `corners`, wound as the polygon is.
pub fn cut(corners: &[DVec3], mut emit: impl FnMut([usize; 3])) {
    let count = corners.len();
    if count == 3 {
        return emit([0, 1, 2]);
    }
    let normal = area_normal(corners.iter().copied());
    let fan = |hub: usize| (2..count).map(move |i| [hub, (hub + i - 1) % count, (hub + i) % count]);
    let faces_forward =
        |[a, b, c]: [usize; 3]| (corners[b] - corners[a]).cross(corners[c] - corners[a]).dot(normal) >= 0.0;
    // A fan is right if none of its triangles is turned over. For a concave quad, one of these two is.
    if let Some(hub) = (0..2).find(|&hub| fan(hub).all(faces_forward)) {
        return fan(hub).for_each(emit);
    }
    // Dropping the axis that the polygon faces most flattens it without rounding anything.
    let axis = normal.abs().max_position();
    let flat: Vec<DVec2> = corners.iter().map(|corner| dvec2(corner[(axis + 1) % 3], corner[(axis + 2) % 3])).collect();
    let Ok(ears) = earcutr::earcut(&flat.iter().flat_map(|point| point.to_array()).collect::<Vec<_>>(), &[], 2) else {
        return fan(0).for_each(emit);
    };
    let ears =
        ears.as_chunks::<3>().0.iter().map(|&[a, b, c]| if faces_forward([a, b, c]) { [a, b, c] } else { [a, c, b] });
    // Ear clipping skips a corner that lies on a straight edge, where a fan has a triangle of no area.
    ears.chain(std::iter::repeat([0; 3])).take(count - 2).for_each(emit);
}
