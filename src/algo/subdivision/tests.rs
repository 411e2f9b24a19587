use glam::{DVec2, DVec3, dvec2, dvec3};

use super::catmull_clark::CATMULL_CLARK;
use super::chaikin::{chaikin, cut_corners};
use super::loop_scheme::{LOOP, WARREN, beta, warren_beta};
use super::*;
use crate::algo::half_edge::HalfEdgeMesh;
use crate::random::Random;
use crate::trace::{Cancel, Silent};

fn subdivided(cage: &HalfEdgeMesh, scheme: Scheme, levels: usize) -> HalfEdgeMesh {
    let all = subdivide(cage, levels, |mesh, tracer| refine(mesh, scheme, tracer), &Cancel::default(), &mut Silent);
    let fine = &all[levels - 1].fine;
    HalfEdgeMesh::new(fine.positions.clone(), fine.faces())
}

/// Six by six vertices, in quads or in triangles, perhaps joined up into a torus.
fn grid(in_triangles: bool, wraps: bool, mut at: impl FnMut(u32) -> DVec3) -> HalfEdgeMesh {
    let side: u32 = if wraps { 6 } else { 5 };
    let corners = |i: u32| [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| (i % side + x) % 6 + 6 * ((i / side + y) % 6));
    let faces = (0..side * side).map(corners).flat_map(|[a, b, c, d]: [u32; 4]| {
        if in_triangles { vec![vec![a, b, c], vec![a, c, d]] } else { vec![vec![a, b, c, d]] }
    });
    HalfEdgeMesh::new((0..36).map(&mut at).collect(), faces)
}

/// The weights of one raised vertex in all the fine ones, largest first.
fn mask(scheme: Scheme, wraps: bool, raised: u32) -> Vec<f64> {
    let cage = grid(scheme.face.is_none(), wraps, |v| DVec3::Z * f64::from(v == raised));
    let fine = subdivided(&cage, scheme, 1);
    let counted = (0..).zip(&fine.positions).filter(|&(v, p)| p.z != 0.0 && (wraps || fine.is_boundary(v)));
    let mut weights: Vec<_> = counted.map(|(_, p)| (p.z * 64e6).round() / 1e6).collect();
    weights.sort_by(|a, b| b.total_cmp(a));
    weights
}

#[test]
fn the_cube_of_side_two_has_its_corners_at_five_ninths() {
    let corners = (0..8).map(|i| DVec3::from([1, 2, 4].map(|bit| if i & bit == 0 { -1.0 } else { 1.0 })));
    let faces: [[u32; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    let cube = HalfEdgeMesh::new(corners.collect(), faces);
    let fine = subdivided(&cube, CATMULL_CLARK, 1);
    assert_eq!(fine.counts(), [26, 48, 24]);
    assert!((0..8).all(|v| fine.positions[v].abs_diff_eq(cube.positions[v] * 5.0 / 9.0, 1e-15)));
    assert!(fine.positions.contains(&dvec3(0.75, 0.75, 0.0)) && fine.positions.contains(&DVec3::X));
}

#[test]
fn regular_grids_have_the_masks_of_splines() {
    // In 64ths: (1, 4, 6, 4, 1) / 8 times itself, and the quartic box spline's (10, 6, 2, 1) / 16.
    let spline = [1.0, 4.0, 6.0, 4.0, 1.0];
    let mut bicubic: Vec<f64> = spline.iter().flat_map(|a| spline.map(|b| a * b)).collect();
    bicubic.sort_by(|a, b| b.total_cmp(a));
    assert_eq!(mask(CATMULL_CLARK, true, 14), bicubic);
    for scheme in [LOOP, WARREN] {
        assert_eq!(mask(scheme, true, 14), [&[40.0][..], &[24.0; 6], &[8.0; 6], &[4.0; 6]].concat());
    }
}

#[test]
fn a_boundary_is_a_cubic_b_spline_of_its_own_vertices() {
    for scheme in [LOOP, WARREN, CATMULL_CLARK] {
        for on_boundary in [0, 2, 5] {
            assert_eq!(mask(scheme, false, on_boundary), [48.0, 32.0, 32.0, 8.0, 8.0]);
        }
        assert!(mask(scheme, false, 7).is_empty());
    }
}

#[test]
fn beta_has_its_known_values() {
    for (n, original, warren) in [(3.0, 3.0 / 16.0, 3.0 / 16.0), (4.0, 31.0 / 256.0, 3.0 / 32.0), (6.0, 0.0625, 0.0625)]
    {
        assert!((beta(n) - original).abs() < 1e-15 && warren_beta(n) == warren);
    }
}

#[test]
fn subdivision_keeps_the_topology_and_commutes_with_affine_maps() {
    let mut random = Random::new(5);
    for round in 0..12 {
        let scheme = [LOOP, WARREN, CATMULL_CLARK][round % 3];
        let cage = grid(round < 6 || scheme.face.is_none(), round % 2 == 0, |_| {
            DVec3::from([0; 3].map(|_| random.number(-1.0, 1.0)))
        });
        let map = |p: &DVec3| dvec3(2.0 * p.y + 7.0, p.x - p.z, 100.0 - p.z);
        let mapped = HalfEdgeMesh { positions: cage.positions.iter().map(map).collect(), ..cage.clone() };
        let [fine, fine_mapped] = [&cage, &mapped].map(|cage| subdivided(cage, scheme, 2));
        let euler = |[v, e, f]: [usize; 3]| v + f - e;
        assert_eq!((fine.check(), euler(fine.counts())), (Ok(()), round % 2));
        assert!(fine.positions.iter().zip(&fine_mapped.positions).all(|(p, q)| map(p).abs_diff_eq(*q, 1e-11)));
        assert!(fine.positions.iter().all(|p| p.abs().max_element() <= 1.0));
    }
}

#[test]
fn cutting_the_corners_of_a_square_tends_to_four_parabolas() {
    let square = [dvec2(-1.0, -1.0), dvec2(1.0, -1.0), DVec2::ONE, dvec2(-1.0, 1.0)];
    let levels = chaikin(&square, 8, |p, tracer| cut_corners(p, true, tracer), &mut Silent);
    assert_eq!((&levels[1][..2], levels[8].len()), (&[dvec2(-0.5, -1.0), dvec2(0.5, -1.0)][..], 1024));
    // The Bézier curve of (1, 0), (1, 1) and (0, 1) is x = 1 − t², y = 1 − (1 − t)².
    for p in levels[8].iter().map(|p| p.abs()) {
        let t = (1.0 - p.min_element()).sqrt();
        assert!((p.max_element() - (1.0 - (1.0 - t).powi(2))).abs() < 1e-4, "{p}");
    }
}
