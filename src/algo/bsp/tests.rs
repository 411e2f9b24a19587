use glam::{DVec2, dvec2, uvec2};

use super::*;
use crate::random::Random;
use crate::trace::{Cancel, Silent};

fn tree_of(walls: &[[DVec2; 2]]) -> Tree {
    build(walls, |_, _| 0, usize::MAX, &Cancel::default(), &mut Silent)
}

fn walls_in_order(walls: &[[DVec2; 2]], eye: DVec2) -> Vec<usize> {
    let tree = tree_of(walls);
    order(&tree, eye, First::Far).into_iter().map(|piece| tree.pieces[piece].wall).collect()
}

fn row(y: f64) -> [DVec2; 2] {
    [dvec2(0.0, y), dvec2(4.0, y)]
}

#[test]
fn parallel_walls_come_farthest_first() {
    let walls = [2.0, 6.0, 4.0].map(row);
    assert_eq!(walls_in_order(&walls, dvec2(2.0, 0.0)), [1, 2, 0]);
    assert_eq!(walls_in_order(&walls, dvec2(2.0, 9.0)), [0, 2, 1]);
    assert_eq!(walls_in_order(&[1.0, 1.0 + 1e-10].map(row), dvec2(2.0, 0.0)), [1, 0]);
}

#[test]
fn collinear_and_touching_walls_are_not_cut() {
    let along = |from: f64, to: f64| [from, to].map(|t| dvec2(0.1, 0.7) + t * dvec2(0.3, 0.1));
    let tee = [along(2.0, 0.0)[0], dvec2(0.0, 5.0)];
    let tree = tree_of(&[along(0.0, 3.0), along(3.0, 7.0), along(5.0, 1.0), along(0.0, 3.0), along(4.0, 4.0), tee]);
    assert_eq!(tree.nodes.iter().map(|node| node.pieces.clone()).collect::<Vec<_>>(), [vec![0, 1, 2, 3], vec![5]]);
}

#[test]
fn walls_seen_end_on_come_farthest_first() {
    let walls = [3.0, 7.0, 1.0].map(|x| [dvec2(x, 0.0), dvec2(x + 1.0, 0.0)]);
    assert_eq!(walls_in_order(&walls, DVec2::ZERO), [1, 0, 2]);
}

#[test]
fn the_pieces_of_a_wall_add_up_to_the_wall_with_no_slivers() {
    let mut random = Random::new(3);
    for round in 0..600 {
        // On a small grid many lines meet in a point, and in tenths they do so only up to rounding.
        let unit = [1.0, 0.1, 1e-10, 1e5 / 3.0][round % 4];
        let mut point = || dvec2(random.whole(-4, 4).into(), random.whole(-4, 4).into()) * unit;
        let walls: Vec<_> = (0..14).map(|_| [point(), point()]).collect();
        let tree = tree_of(&walls);
        let pieces: Vec<Piece> = order(&tree, point(), First::Far).into_iter().map(|i| tree.pieces[i]).collect();
        for (wall, &[a, b]) in walls.iter().enumerate() {
            let mut own: Vec<_> = pieces.iter().filter(|piece| piece.wall == wall).map(|piece| piece.ends).collect();
            own.sort_by(|p, q| p[0].distance(a).total_cmp(&q[0].distance(a)));
            let mut reached = a;
            for [from, to] in own {
                assert!(from == reached && from.distance(to) > 1e-6 * unit, "round {round}: {walls:?}");
                assert!((b - a).normalize().perp_dot(to - a).abs() < 1e-12 * unit, "round {round}: {walls:?}");
                reached = to;
            }
            assert_eq!(reached, b, "round {round}: {walls:?}");
        }
    }
}

#[test]
fn a_tree_as_deep_as_its_walls_needs_no_deep_stack() {
    let walls: Vec<_> = (0..4000).map(|y| row(y.into())).collect();
    let small = std::thread::Builder::new().stack_size(128 * 1024);
    let found = small.spawn(move || walls_in_order(&walls, dvec2(2.0, -1.0))).unwrap().join().unwrap();
    assert!(found.into_iter().eq((0..4000).rev()));
}

#[test]
fn the_cheapest_splitter_avoids_a_cut_or_halves_the_list() {
    let tree = tree_of(&[[dvec2(2.0, 0.0), dvec2(2.0, 1.0)], row(2.0), row(3.0)]);
    assert_eq!(cheapest(&tree, &[0, 1, 2], |tally| tally.cuts), 1);
    let tree = tree_of(&[1.0, 2.0, 3.0, 4.0, 5.0].map(row));
    assert_eq!(cheapest(&tree, &[0, 1, 2, 3, 4], |tally| tally.imbalance()), 2);
}

#[test]
fn front_to_back_stops_once_the_view_is_full() {
    let (tree, camera) =
        (tree_of(&[3.0, 1.0, 2.0].map(row)), Camera::new(dvec2(2.0, 0.0), 90.0, 90.0, uvec2(8, 8), 1.0));
    assert_eq!(paint_open_columns(&tree, &camera, First::Near, &mut Silent).drawn, [1]);
    assert_eq!(paint_over(&tree, &camera, First::Far, &mut Silent).drawn, [0, 2, 1]);
}
