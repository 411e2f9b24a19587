use glam::{DVec3, dvec3};

use super::*;
use crate::trace::Silent;

#[test]
fn a_ray_meets_a_sloping_triangle_where_its_plane_says() {
    // The plane z = −4 − x, which the ray (t/2, 0, −t) meets at t = 8.
    let corners = [dvec3(0.0, -3.0, -4.0), dvec3(8.0, 0.0, -12.0), dvec3(0.0, 3.0, -4.0)];
    for corners in [corners, [corners[1], corners[0], corners[2]]] {
        let hit = |ray: DVec3, reach| cast(ray, &[Target::new(7, corners)], reach, &mut Silent);
        assert_eq!(hit(dvec3(0.5, 0.0, -1.0), 1.0..20.0), Some((7, 8.0)));
        assert_eq!([hit(dvec3(0.5, 0.0, -1.0), 1.0..7.0), hit(dvec3(-0.1, 0.0, -1.0), 1.0..20.0)], [None, None]);
    }
}

#[test]
fn the_first_of_equal_depths_keeps_the_pixel() {
    let fragments = [Some(0.7), None, Some(0.4), Some(0.4), Some(0.9)];
    assert_eq!(z_buffer(fragments.into_iter().enumerate(), 1.0, |z, held| z < held, &mut Silent), Some(2));
}
