use glam::{DVec2, DVec3, dvec2, dvec3, uvec2};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

#[test]
fn correct_interpolation_equals_the_rays_hit_on_the_plane() {
    let mut random = Random::new(1);
    for _ in 0..100 {
        let (tilt, distance, focal) = (random.number(0.0, 80.0), random.number(1.2, 5.0), random.number(40.0, 90.0));
        let h = tilted(tilt, distance, focal, dvec2(40.0, 30.0));
        let quad = Quad::new(Some(h), random.whole(1, 4) as u32, uvec2(80, 60), &mut Silent);
        let (sin, cos) = tilt.to_radians().sin_cos();
        let (middle, up, normal) = (dvec3(0.0, 0.0, -distance), dvec3(0.0, cos, -sin), dvec3(0.0, sin, cos));
        let column = quad.column(random.whole(35, 45), &mut Silent);
        assert!(!column.is_empty());
        for fragment in column {
            let ray = (fragment.pixel.as_dvec2() + 0.5 - dvec2(40.0, 30.0)).extend(-focal);
            let hit = ray * middle.dot(normal) / ray.dot(normal);
            let uv = (dvec2((hit - middle).dot(DVec3::X), (hit - middle).dot(up)) + 1.0) / 2.0;
            assert!(correct(&fragment).abs_diff_eq(uv, 1e-9), "{tilt} {distance} {fragment:?}");
            assert!((1.0 / fragment.over_w().z + hit.z).abs() < 1e-9);
        }
    }
}

#[test]
fn a_homography_takes_the_square_to_its_corners_and_its_middle_to_where_the_diagonals_cross() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let corners = SQUARE.map(|p| 100.0 * p + dvec2(random.number(-20.0, 20.0), random.number(-20.0, 20.0)));
        let h = homography(corners).unwrap();
        assert!(SQUARE.iter().zip(corners).all(|(&uv, corner)| Vertex::new(h, uv).at.abs_diff_eq(corner, 1e-9)));
        let middle = Vertex::new(h, DVec2::splat(0.5)).at;
        assert!((0..2).all(|i| (corners[i] - middle).perp_dot(corners[i + 2] - middle).abs() < 1e-6));
    }
}

#[test]
fn half_way_up_the_screen_is_a_quarter_of_the_way_to_an_edge_three_times_as_far() {
    let h = homography([dvec2(0.0, 0.5), dvec2(12.0, 0.5), dvec2(8.0, 8.5), dvec2(4.0, 8.5)]);
    let column = Quad::new(h, 1, uvec2(12, 10), &mut Silent).column(6, &mut Silent);
    let middle = column.iter().find(|fragment| fragment.pixel.y == 4).unwrap();
    assert!((correct(middle).y - 0.25).abs() < 1e-12 && (screen_linear(middle).y - 0.5).abs() < 1e-12);
}

#[test]
fn a_square_that_faces_the_eye_needs_no_correction() {
    let quad = Quad::new(Some(tilted(0.0, 3.0, 60.0, dvec2(40.0, 30.0))), 1, uvec2(80, 60), &mut Silent);
    assert!(worst_error(&quad.column(33, &mut Silent), &mut Silent) < 1e-12);
}

#[test]
fn corners_that_no_square_could_show_draw_nothing() {
    let dart = homography([dvec2(0.0, 0.0), dvec2(9.0, 0.0), dvec2(2.0, 2.0), dvec2(0.0, 9.0)]);
    assert!(dart.is_some() && Quad::new(dart, 1, uvec2(9, 9), &mut Silent).triangles.is_empty());
    assert_eq!(homography([dvec2(0.0, 0.0), dvec2(4.0, 0.0), dvec2(2.0, 2.0), dvec2(0.0, 4.0)]), None);
}
