//! What the mouse does to the triangles, and the colours that new ones get.

use super::Params;
use crate::framebuffer::Rgba;
use crate::geometry::{distance_to_segment, edges, encloses};
use crate::topics::prelude::*;

/// Light enough for dark lines to show on them.
const FLAT: [Rgba; 6] = [
    color::rgb(0x56b4e9),
    color::rgb(0x4dbb9d),
    color::rgb(0xcc79a7),
    color::rgb(0xbdb44d),
    color::rgb(0x9a8fd8),
    color::rgb(0x9aa5b1),
];

/// One colour for a whole triangle, so that it is plain whose a pixel is.
pub fn flat_colors(index: usize) -> [Rgba; 3] {
    [FLAT[index % FLAT.len()]; 3]
}

/// The first triangle shows blending; the others are flat.
pub fn automatic_colors(index: usize) -> [Rgba; 3] {
    if index == 0 { [0x1f8fe0, 0x10b981, 0xe0559f].map(color::rgb) } else { flat_colors(index + 2) }
}

/// A handle's index counts vertices through all the triangles.
fn vertex(params: &Params, index: usize) -> Option<DVec2> {
    params.triangles.as_flattened().get(index).copied()
}

/// Moves the vertex in every triangle that shares it, so that the mesh stays closed.
pub fn move_vertex(params: &mut Params, index: usize, to: DVec2) {
    let from = vertex(params, index);
    params.triangles.as_flattened_mut().iter_mut().filter(|p| Some(**p) == from).for_each(|p| *p = to);
}

/// Removes every triangle that has the vertex.
pub fn remove_vertex(params: &mut Params, index: usize) {
    let Some(gone) = vertex(params, index) else { return };
    let kept = params.triangles.iter().enumerate().filter(|(_, points)| !points.contains(&gone));
    (params.triangles, params.colors) = kept.map(|(index, points)| (*points, params.colors_of(index))).unzip();
}

/// Splits the triangles that `at` is in or on, or else builds a new one on the nearest edge.
pub fn add_vertex(params: &mut Params, at: DVec2) {
    let faces = |&(a, b): &(DVec2, DVec2)| (b - a).perp_dot(at - a) != 0.0;
    let distance = |&(a, b): &(DVec2, DVec2)| distance_to_segment(at, a, b);
    let holds = |points: &[DVec2; 3]| encloses(points, at) || edges(points).any(|edge| distance(&edge) == 0.0);
    params.colors = (0..params.triangles.len()).map(|index| params.colors_of(index)).collect();

    let mut added = Vec::new();
    if params.triangles.iter().any(holds) {
        let both = params.triangles.iter_mut().zip(&mut params.colors);
        for (points, colors) in both.filter(|(points, _)| holds(points) && !points.contains(&at)) {
            let middle = blend(*points, *colors, at);
            let sides = [(0, 1), (1, 2), (2, 0)].into_iter().filter(|&(a, b)| faces(&(points[a], points[b])));
            let pieces: Vec<_> =
                sides.map(|(a, b)| ([points[a], points[b], at], [colors[a], colors[b], middle])).collect();
            if let [first, rest @ ..] = pieces.as_slice() {
                (*points, *colors) = *first;
                added.extend(rest);
            }
        }
    } else {
        let all = params.triangles.iter().flat_map(|points| edges(points)).filter(faces);
        // Two edges are equally near when their shared vertex is nearest; the one that faces `at` more squarely wins.
        let rank =
            |edge: &(DVec2, DVec2)| distance(edge) - 1e-6 * (edge.1 - edge.0).normalize().perp_dot(at - edge.0).abs();
        let nearest = all.min_by(|a, b| rank(a).total_cmp(&rank(b)));
        let points = nearest.map_or([at, at + dvec2(5.0, 1.0), at + dvec2(2.0, 4.0)], |(a, b)| [b, a, at]);
        added.push((points, automatic_colors(params.triangles.len())));
    }
    for (points, colors) in added {
        params.colors.push(colors);
        params.triangles.push(points);
    }
}

/// The colour that the triangle has at `at`, so that splitting it there changes nothing that is seen.
fn blend([a, b, c]: [DVec2; 3], colors: [Rgba; 3], at: DVec2) -> Rgba {
    let areas = [(b, c), (c, a), (a, b)].map(|(from, to)| (to - from).perp_dot(at - from).abs() as f32);
    let light = |channel: usize| (0..3).map(|i| areas[i] * color::decode_byte(colors[i][channel])).sum::<f32>();
    let [r, g, b] = [0, 1, 2].map(|channel| color::encode_byte(light(channel) / areas.iter().sum::<f32>()));
    [r, g, b, 255]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::signed_area;

    fn square() -> Params {
        let [a, b, c, d] = Rect::new(0.0, 0.0, 4.0, 4.0).corners();
        Params { triangles: vec![[a, b, c], [a, c, d]], colors: Vec::new(), ..Params::default() }
    }

    #[test]
    fn a_shared_vertex_moves_and_goes_with_all_its_triangles() {
        let mut params = square();
        move_vertex(&mut params, 2, dvec2(5.0, 6.0));
        assert_eq!([params.triangles[0][2], params.triangles[1][1]], [dvec2(5.0, 6.0); 2]);
        remove_vertex(&mut params, 1);
        assert_eq!((params.triangles.len(), params.colors), (1, vec![automatic_colors(1)]));
    }

    #[test]
    fn the_pieces_of_a_split_triangle_keep_its_colours() {
        let [black, white] = [0, 0xffffff].map(color::rgb);
        let mut params = Params { colors: vec![[black, white, white]; 2], ..square() };
        add_vertex(&mut params, dvec2(2.0, 1.0));
        assert_eq!(params.colors[0], [black, white, [188, 188, 188, 255]]);
    }

    #[test]
    fn a_new_vertex_splits_or_extends_the_mesh() {
        for (at, triangles, area) in
            [(dvec2(3.0, 1.0), 4, 16.0), (dvec2(2.0, 2.0), 4, 16.0), (dvec2(7.0, 5.0), 3, 22.0)]
        {
            let mut params = square();
            add_vertex(&mut params, at);
            assert_eq!([params.triangles.len(), params.colors.len()], [triangles; 2]);
            assert_eq!(params.triangles.iter().map(|points| signed_area(points)).sum::<f64>(), area);
        }
    }
}
