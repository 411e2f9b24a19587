use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn leaves(eye: DVec2, detail: f64, depth: u32) -> Vec<Rect> {
    let nodes = quadtree(|square| nearest(square, eye), detail, depth, &mut Silent);
    nodes.iter().filter(|node| !node.is_split).map(|node| node.square).collect()
}

#[test]
fn the_leaves_tile_the_ground_once() {
    let mut random = Random::new(3);
    for round in 0..40 {
        let eye = dvec2(random.number(-50.0, 50.0), random.number(-50.0, 50.0));
        let leaves = leaves(eye, random.number(0.1, 2.0), round % 7);
        assert_eq!(leaves.iter().map(|leaf| leaf.intersection(GROUND).area()).sum::<f64>(), 4096.0);
        for (i, a) in leaves.iter().enumerate() {
            assert!(leaves[..i].iter().all(|b| a.intersection(*b).area() == 0.0));
        }
    }
}

#[test]
fn an_eye_in_the_corner_adds_three_leaves_a_level() {
    for depth in 0..8 {
        assert_eq!(leaves(GROUND.min, 0.5, depth).len() as u32, 1 + 3 * depth);
    }
}

#[test]
fn a_skirt_is_a_wall_all_round_that_faces_out() {
    let mut patches = [patch(Rect::new(-2.0, -2.0, 2.0, 2.0), 4, |_| 1.5)];
    hang_skirts(&mut patches, 4, &mut Silent);
    let [Patch { vertices, triangles }] = patches;
    let mut area = 0.0;
    for triangle in triangles {
        let [a, b, c] = triangle.map(|i| vertices[i as usize].at);
        assert!((b - a).cross(c - a).dot(a) > 0.0);
        area += (b - a).cross(c - a).length() / 2.0;
    }
    assert_eq!(area, 4.0 * 4.0 + 16.0 * 2.0);
}
