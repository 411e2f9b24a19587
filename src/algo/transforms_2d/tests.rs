use glam::{DMat3, DVec2, dvec2};

use super::Transform::*;
use super::*;
use crate::geometry::{Rect, signed_area};
use crate::random::Random;
use crate::trace::Silent;

fn any_point(random: &mut Random) -> DVec2 {
    dvec2(random.number(-3.0, 3.0), random.number(-3.0, 3.0))
}

fn any_list(random: &mut Random) -> Vec<Transform> {
    let any = |random: &mut Random| {
        let (angle, v) = (random.number(-400.0, 400.0), any_point(random));
        let whole = [[(); 3]; 2].map(|row| row.map(|()| f64::from(random.whole(-2, 2))));
        *random.pick(&[
            Translate(v),
            Rotate(angle),
            RotateAbout(angle, v),
            Scale(v),
            Shear(v),
            Reflect(angle),
            Matrix(whole),
        ])
    };
    (0..random.whole(0, 4)).map(|_| any(random)).collect()
}

#[test]
fn each_transform_does_what_its_name_says() {
    let p = dvec2(3.0, 1.0);
    for (transform, image) in [
        (Translate(dvec2(2.0, -4.0)), [5.0, -3.0]),
        (Rotate(90.0), [-1.0, 3.0]),
        (RotateAbout(-90.0, dvec2(1.0, 1.0)), [1.0, -1.0]),
        (Scale(dvec2(2.0, -1.0)), [6.0, -1.0]),
        (Shear(dvec2(2.0, 0.0)), [5.0, 1.0]),
        (Reflect(45.0), [1.0, 3.0]),
        (Matrix([[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]]), [8.0, 23.0]),
    ] {
        assert_eq!(transform.matrix().transform_point2(p).to_array(), image, "{transform:?}");
    }
}

#[test]
fn the_size_of_the_determinant_is_the_ratio_of_areas() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let m = global(&any_list(&mut random), &mut Silent);
        let triangle = [(); 3].map(|()| any_point(&mut random));
        let (moved, _) = to_screen(&triangle, m, None, &mut Silent);
        assert!((signed_area(&moved) - m.determinant() * signed_area(&triangle)).abs() < 1e-8);
    }
}

#[test]
fn both_readings_equal_moving_a_point_by_one_transform_after_another() {
    let mut random = Random::new(2);
    for _ in 0..300 {
        let (list, p) = (any_list(&mut random), any_point(&mut random));
        let moved = list.iter().fold(p, |p, transform| transform.matrix().transform_point2(p));
        for m in [global(&list, &mut Silent), local(&list, &mut Silent)] {
            assert!(m.transform_point2(p).abs_diff_eq(moved, 1e-9), "{list:?}");
        }
    }
}

#[test]
fn a_matrix_is_the_product_of_its_parts() {
    let mut random = Random::new(3);
    for _ in 0..1000 {
        let m = global(&any_list(&mut random), &mut Silent);
        let parts = decompose(m, &mut Silent);
        assert!(global(&parts.transforms(), &mut Silent).abs_diff_eq(m, 1e-9), "{m} {parts:?}");
        assert!(parts.scale.x >= parts.scale.y.abs());
    }
    assert_eq!(decompose(DMat3::ZERO, &mut Silent).scale, DVec2::ZERO);
}

#[test]
fn a_unit_shear_stretches_by_the_golden_ratio() {
    let golden = (1.0 + 5f64.sqrt()) / 2.0;
    assert!(decompose(Shear(DVec2::X).matrix(), &mut Silent).scale.abs_diff_eq(dvec2(golden, 1.0 / golden), 1e-12));
}

#[test]
fn the_corners_of_the_window_land_on_those_of_the_viewport() {
    let (window, viewport) = (Rect::new(-3.0, 2.0, 5.0, 4.0), Rect::new(10.0, 20.0, 50.0, 100.0));
    let map = window_to_viewport(window, viewport).unwrap();
    assert_eq!(window.corners().map(|p| map.transform_point2(p)), viewport.corners());
    assert_eq!(window_to_viewport(Rect::new(1.0, 0.0, 1.0, 2.0), viewport), None);
}
