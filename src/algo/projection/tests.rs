use glam::dcamera::rh::{proj::opengl, view};
use glam::{dvec2, dvec3};

use super::*;
use crate::algo::camera::Camera;
use crate::random::Random;
use crate::trace::Silent;

fn somewhere(random: &mut Random) -> DVec3 {
    DVec3::from_array([(); 3].map(|()| random.number(-9.0, 9.0)))
}

fn planes(random: &mut Random) -> [f64; 2] {
    [random.number(0.1, 3.0), random.number(4.0, 90.0)]
}

fn camera(eye: DVec3) -> Camera {
    Camera { eye, target: DVec3::ZERO, fov: 50.0, aspect: 1.0, near: 1.0, far: 30.0 }
}

fn view_of(camera: Camera) -> DMat4 {
    view_matrix(look_at(camera.eye, camera.target, DVec3::Y, &mut Silent), &mut Silent)
}

/// The lengths at which the three unit axes are drawn, in a window two units square.
fn axis_lengths(camera: Camera, rays: Rays) -> DVec3 {
    let matrix = to_cube(parallel(2.0, 1.0, rays, [1.0, 9.0], &mut Silent), &mut Silent) * view_of(camera);
    DVec3::AXES.map(|axis| matrix.transform_vector3(axis).truncate().length()).into()
}

#[test]
fn the_matrices_are_those_of_opengl() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let [eye, target, up] = [(); 3].map(|()| somewhere(&mut random));
        let frame = look_at(eye, target, up, &mut Silent);
        let ours = view_matrix(frame, &mut Silent);
        assert!(ours.abs_diff_eq(view::look_at_mat4(eye, target, up.normalize()), 1e-9));
        assert!((ours * frame.placement()).abs_diff_eq(DMat4::IDENTITY, 1e-9));

        let (fov, aspect, [n, f]) = (random.number(0.1, 3.0), random.number(0.3, 3.0), planes(&mut random));
        let ours = to_cube(perspective(fov, aspect, DVec2::ZERO, [n, f], &mut Silent), &mut Silent);
        assert!(ours.abs_diff_eq(opengl::perspective(fov, aspect, n, f), 1e-9));

        let ours = to_cube(parallel(6.0, aspect, Rays::Straight, [n, f], &mut Silent), &mut Silent);
        assert!(ours.abs_diff_eq(opengl::orthographic(-3.0 * aspect, 3.0 * aspect, -3.0, 3.0, n, f), 1e-9));

        let volume = perspective(fov, aspect, somewhere(&mut random).truncate(), [n, f], &mut Silent);
        let Volume { l, r, b, t, .. } = volume;
        let gl_frustum = rows([
            [2.0 * n / (r - l), 0.0, (r + l) / (r - l), 0.0],
            [0.0, 2.0 * n / (t - b), (t + b) / (t - b), 0.0],
            [0.0, 0.0, -(f + n) / (f - n), -2.0 * f * n / (f - n)],
            [0.0, 0.0, -1.0, 0.0],
        ]);
        assert!(to_cube(volume, &mut Silent).abs_diff_eq(gl_frustum, 1e-9));
    }
}

#[test]
fn the_corners_of_every_volume_go_to_those_of_the_cube() {
    let mut random = Random::new(2);
    for _ in 0..100 {
        let (aside, planes) = (somewhere(&mut random).truncate() / 5.0, planes(&mut random));
        for volume in [
            perspective(random.number(0.1, 3.0), 1.6, aside, planes, &mut Silent),
            parallel(5.0, 1.6, Rays::Straight, planes, &mut Silent),
            parallel(5.0, 0.7, Rays::Oblique { slant: aside, depth: 6.0 }, planes, &mut Silent),
        ] {
            let matrix = to_cube(volume, &mut Silent);
            for (face, z) in volume.corners().into_iter().zip([-1.0, 1.0]) {
                for (corner, [x, y]) in face.into_iter().zip([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]) {
                    assert!(matrix.project_point3(corner).abs_diff_eq(dvec3(x, y, z), 1e-9), "{volume:?}");
                }
            }
        }
    }
}

#[test]
fn the_axes_are_foreshortened_as_a_draughtsman_expects() {
    let from = camera(dvec3(-2.0, 3.0, 7.0));
    let isometric = axis_lengths(along_diagonal(from, &mut Silent), Rays::Straight);
    assert!(isometric.abs_diff_eq(DVec3::splat((2.0f64 / 3.0).sqrt()), 1e-12));
    let cabinet = Rays::Oblique { slant: dvec2(0.3, 0.4), depth: 5.0 };
    assert!(axis_lengths(along_axis(from, &mut Silent), cabinet).abs_diff_eq(dvec3(1.0, 1.0, 0.5), 1e-12));
}

#[test]
fn parallel_lines_run_to_their_vanishing_point() {
    let mut random = Random::new(3);
    for _ in 0..100 {
        let matrix = camera(somewhere(&mut random)).clip_from_world();
        for (axis, point) in DVec3::AXES.into_iter().zip(vanishing_points(matrix, &mut Silent)) {
            let distant = matrix.project_point3(somewhere(&mut random) + 1e12 * axis).truncate();
            assert!(distant.distance(point.unwrap()) < 1e-6 * (1.0 + distant.length()));
        }
    }
    let head_on = camera(dvec3(0.0, 0.0, 5.0)).clip_from_world();
    assert_eq!(vanishing_points(head_on, &mut Silent), [None, None, Some(DVec2::ZERO)]);
}

#[test]
fn a_dolly_zoom_holds_the_plane_of_the_target_still() {
    let start = camera(dvec3(0.0, 0.0, 5.0));
    let seen = |camera: Camera, z| camera.clip_from_world().project_point3(dvec3(1.0, 2.0, z)).truncate();
    let end = dolly_zoom(start, 4.0, &mut Silent);
    assert!(seen(end, 0.0).abs_diff_eq(seen(start, 0.0), 1e-12));
    // Five behind the target, sizes go from 5/10 to 20/25.
    assert!(seen(end, -5.0).abs_diff_eq(1.6 * seen(start, -5.0), 1e-12));
}

#[test]
fn a_camera_with_no_direction_or_no_up_still_has_a_basis() {
    for (eye, up) in
        [(DVec3::ZERO, DVec3::Y), (DVec3::Y, DVec3::Y), (DVec3::X, DVec3::NEG_X), (DVec3::ONE, DVec3::ZERO)]
    {
        let placement = look_at(eye, DVec3::ZERO, up, &mut Silent).placement();
        assert!((placement.determinant() - 1.0).abs() < 1e-12, "{eye} {up}");
    }
}
