use glam::{DVec2, DVec3, IVec2, UVec2, Vec2, Vec3, Vec4, dvec2, dvec3, ivec2, uvec2, vec3, vec4};

use super::*;
use crate::algo::camera::Camera;
use crate::algo::texture::{Axis, Filter, Level, Sampler, Shrink, build_pyramid};
use crate::algo::triangles::{self, Method, Rules, Triangle};
use crate::framebuffer::color::{CLEAR, INK, encode_byte};
use crate::framebuffer::{Deferred, Rgba};
use crate::mesh::Mesh;
use crate::random::Random;
use crate::trace::{Cancel, Silent};

/// Neither side is a whole number of blocks or bands.
const SIZE: UVec2 = uvec2(70, 37);
const ONE: &[[u32; 3]] = &[[0, 1, 2]];
const CAMERA: Camera =
    Camera { eye: dvec3(0.3, 1.0, 2.0), target: DVec3::ZERO, fov: 70.0, aspect: 70.0 / 37.0, near: 0.5, far: 6.0 };

fn pixels() -> impl Iterator<Item = IVec2> {
    (0..SIZE.y as i32).flat_map(|y| (0..SIZE.x as i32).map(move |x| ivec2(x, y)))
}

fn device(window: DVec2) -> DVec2 {
    window / SIZE.as_dvec2() * 2.0 - 1.0
}

/// A triangle that covers the window at one depth.
fn sheet(depth: f32) -> impl Fn(usize) -> (Vec4, ()) {
    move |i| (vec4([-1.0, 3.0, -1.0][i], [-1.0, -1.0, 3.0][i], depth * 2.0 - 1.0, 1.0), ())
}

fn soup(seed: u64, count: usize, reach: f64) -> Mesh {
    let mut random = Random::new(seed);
    let mut point = |reach: f64| DVec3::from([(); 3].map(|()| random.number(-reach, reach))).as_vec3();
    Mesh::faceted((0..count).map(|_| [point(2.5); 3].map(|center| center + point(reach))))
}

fn lit(frame: Frame, mesh: &Mesh, cull: Cull) -> Target<Rgba> {
    let mut target = Target::new(frame, CLEAR);
    Lit::new(&CAMERA, INK).draw(&mut target, mesh, Pass { cull, ..Pass::new(&mesh.triangles) });
    target
}

#[test]
fn covers_the_pixels_that_the_plain_rasterizer_does() {
    let mut random = Random::new(1);
    for round in 0..400 {
        // Halves put centres on edges and corners, where the fill rule decides.
        let (reach, step) = [(4.0, 0.5), (60.0, 0.5), (60.0, 1.0 / 256.0), (3000.0, 0.5)][round % 4];
        let mut near = |middle: f64| middle + (random.number(-reach, reach) / step).round() * step;
        let points = [(); 3].map(|()| dvec2(near(35.0), near(16.0)));
        let plain = [Triangle::new(points, Rules::STANDARD)];
        let spans = &triangles::fill(&plain, SIZE, Method::EdgeFunctions, &Cancel::default(), &mut Silent)[0];
        let expected: Vec<_> = spans.iter().flat_map(|span| span.pixels()).collect();

        let mut target = Target::new(SIZE, false);
        let vertex = |i: usize| (device(points[i]).as_vec2().extend(0.0).extend(1.0), ());
        let counts = target.draw(Pass::new(ONE), vertex, |_| true);
        let covered: Vec<_> = pixels().zip(&target.color).filter(|(_, set)| **set).map(|(pixel, _)| pixel).collect();
        assert_eq!(covered, expected, "{points:?}");
        assert_eq!(counts.fragments, expected.len() as u64);
    }
}

#[test]
fn a_clipped_floor_agrees_with_the_rays_that_hit_it() {
    let corners = [vec3(-900.0, 0.0, 500.0), vec3(900.0, 0.0, 500.0), vec3(0.0, 0.0, -900.0)];
    let (clip_from_world, mut target) = (CAMERA.clip_from_world().as_mat4(), Target::new(SIZE, None));
    let vertex = |i: usize| (clip_from_world * corners[i].extend(1.0), corners[i]);
    let counts = target.draw(Pass::new(ONE), vertex, |at| Some((at.varying, at.dx(), at.dy(), at.w)));
    assert_eq!((counts.clipped, counts.drawn), (1, 1));

    let distance = |window: DVec2| -CAMERA.eye.y / CAMERA.ray(device(window)).y;
    let hit = |window: DVec2| CAMERA.eye + distance(window) * CAMERA.ray(device(window));
    for (i, center) in pixels().map(|pixel| pixel.as_dvec2() + 0.5).enumerate() {
        assert_eq!(target.color[i].is_some(), (CAMERA.near..CAMERA.far).contains(&distance(center)));
        let Some((place, dx, dy, w)) = target.color[i] else { continue };
        let slope = |step: DVec2| (hit(center + step * 1e-4) - hit(center)) * 1e4;
        assert!(place.as_dvec3().distance(hit(center)) < 5e-3 && (f64::from(w) - distance(center)).abs() < 5e-3);
        assert!(dx.as_dvec3().distance(slope(DVec2::X)) < 2e-3 && dy.as_dvec3().distance(slope(DVec2::Y)) < 2e-3);
        let depth = CAMERA.clip_from_world().project_point3(hit(center)).z * 0.5 + 0.5;
        assert!((f64::from(target.depth[i]) - depth).abs() < 2e-4);
    }
}

#[test]
fn screen_linear_attributes_ignore_w() {
    let corners = [vec4(-1.0, -1.0, 0.0, 1.0), vec4(15.0, -5.0, 0.0, 5.0), vec4(-2.0, 6.0, 0.0, 2.0)];
    let mut target = Target::new(SIZE, (0.0, 0.0));
    let pass = Pass { interpolation: Interpolation::ScreenLinear, ..Pass::new(ONE) };
    target.draw(pass, |i| (corners[i], corners[i].x / corners[i].w), |at| (at.varying, at.dx()));
    for (pixel, (x, dx)) in pixels().zip(target.color) {
        assert!((f64::from(x) - device(pixel.as_dvec2() + 0.5).x).abs() < 1e-5 && (dx - 2.0 / 70.0).abs() < 1e-6);
    }
}

#[test]
fn a_closed_surface_round_the_eye_covers_each_pixel_once() {
    let faces = [[0, 2, 4], [2, 1, 4], [1, 3, 4], [3, 0, 4], [2, 0, 5], [1, 2, 5], [3, 1, 5], [0, 3, 5]];
    let (mut random, clip_from_world) = (Random::new(2), CAMERA.clip_from_world());
    for _ in 0..30 {
        let axes = [DVec3::X, -DVec3::X, DVec3::Y, -DVec3::Y, DVec3::Z, -DVec3::Z];
        let corners = axes.map(|axis| CAMERA.eye + axis * 10f64.powf(random.number(-1.0, 3.0)));
        let mut target = Target::new(SIZE, 0);
        let pass = Pass { depth_clamp: true, depth_test: Compare::Always, ..Pass::new(&faces) };
        target.draw_blended(pass, |i| ((clip_from_world * corners[i].extend(1.0)).as_vec4(), ()), |_, n| Some(n + 1));
        assert!(target.color.iter().all(|&layers| layers == 1), "{corners:?}");
    }
}

#[test]
fn shading_only_what_is_visible_gives_the_same_as_shading_in_order() {
    let (mesh, clip_from_world) = (soup(3, 400, 2.0), CAMERA.clip_from_world().as_mat4());
    let vertex = |i: usize| (clip_from_world * mesh.positions[i].extend(1.0), mesh.positions[i]);
    let shade = |at: &Fragment<Vec3>| at.varying.extend(at.depth);
    for (depth_test, depth_write) in [(Compare::Less, true), (Compare::Always, true), (Compare::LessEqual, false)] {
        let scissor = Some([ivec2(3, -5), ivec2(99, 33)]);
        let pass = Pass { depth_test, depth_write, scissor, slope_bias: 1.0, ..Pass::new(&mesh.triangles) };
        let [mut fast, mut ordered, mut unshaded] = [(); 3].map(|()| Target::new(SIZE, Vec4::ZERO));
        fast.draw(pass, vertex, shade);
        ordered.draw_blended(pass, vertex, |at, _| Some(shade(at)));
        unshaded.draw_depth(pass, |i| vertex(i).0);
        assert!(fast == ordered && fast.depth == unshaded.depth && fast.ids == unshaded.ids);
        assert!(pixels().zip(&fast.ids).all(|(pixel, &id)| id == 0 || (pixel.x >= 3 && pixel.y < 33)));
        let Counts { triangles, outside, degenerate, culled, drawn, .. } = fast.counts;
        assert_eq!((triangles, outside + degenerate + culled + drawn), (400, 400));
    }
}

#[test]
fn neither_threads_nor_the_order_of_vertices_change_the_picture() {
    let mesh = soup(4, 20_000, 0.2);
    let on = |threads, mesh: &Mesh| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| lit(SIZE.into(), mesh, Cull::Back))
    };
    let mut scattered = mesh.clone();
    let moved = |index: u32| index * 7919 % 60_000;
    scattered.triangles.as_flattened_mut().iter_mut().for_each(|index| *index = moved(*index));
    for index in 0..60_000 {
        scattered.positions[moved(index) as usize] = mesh.positions[index as usize];
        scattered.normals[moved(index) as usize] = mesh.normals[index as usize];
    }
    assert!(on(1, &mesh) == on(5, &mesh) && on(1, &mesh) == on(2, &scattered));
}

#[test]
fn a_pixel_drawn_again_tells_how_it_came_about() {
    let mesh = soup(5, 60, 2.0);
    let rendering = Rendering::now(SIZE, move |frame| lit(frame, &mesh, Cull::Back));
    let (picture, mut fates) = (rendering.framebuffer(), Vec::new());
    for (i, pixel) in pixels().enumerate().step_by(13) {
        let arrivals = rendering.arrivals(pixel).unwrap();
        let winner = arrivals.iter().rfind(|arrival| arrival.rejected.is_none());
        let told = winner.map_or((CLEAR, 1.0, 0), |won| (won.color, won.depth, won.primitive.unwrap() + 1));
        assert_eq!(told, (picture.color[i], picture.depth.as_ref().unwrap()[i], picture.ids.as_ref().unwrap()[i]));
        fates.extend(rendering.visits(pixel).iter().map(|visit| visit.fate));
    }
    assert!([Fate::Culled, Fate::FailedDepth, Fate::Passed].iter().all(|fate| fates.contains(fate)));
    assert!([ivec2(-1, 3), ivec2(3, 37), IVec2::MAX, IVec2::MIN].iter().all(|&p| rendering.visits(p).is_empty()));
}

#[test]
fn stencil_discarding_and_a_depth_of_the_stage_s_own() {
    let mut target = Target::new(SIZE, 'a');
    let mark = Stencil { on_pass: [StencilOp::Replace; 2], ..Stencil::new(Compare::Always, 7) };
    let pass = Pass { stencil: Some(mark), ..Pass::new(ONE) };
    target.draw_blended(pass, sheet(0.5), |at, _| (at.pixel.x < 10).then_some('b'));
    // Where it is marked this lies behind, and counts down; elsewhere it fails the stencil test.
    let count = Stencil { on_depth_fail: [StencilOp::Decrement, StencilOp::Keep], ..Stencil::new(Compare::Equal, 7) };
    target.draw(Pass { stencil: Some(count), ..pass }, sheet(0.75), |_| 'c');
    target.draw_with_depth(Pass::new(ONE), sheet(0.0), |at, _| Some(('d', if at.pixel.y < 5 { 0.25 } else { 9.0 })));
    let target = target.map(|_, letter, _| letter.to_ascii_uppercase());
    let at =
        |x, y| target.index(ivec2(x, y)).map(|i| (target.color[i], target.depth[i], target.stencil[i], target.ids[i]));
    assert_eq!([at(2, 20), at(20, 20), at(2, 2)], [('B', 0.5, 6, 1), ('A', 1.0, 0, 0), ('D', 0.25, 6, 3)].map(Some));
}

#[test]
fn a_chequerboard_too_fine_to_see_is_sampled_as_grey() {
    let base = Level::from_fn(uvec2(8, 8), |texel| Vec4::splat((texel.element_sum() % 2) as f32));
    let levels = build_pyramid(base, Shrink::Average, &mut Silent);
    let (sampler, mut target) =
        (Sampler { levels: &levels, filter: Filter::Trilinear(Axis::Longer) }, Target::new(SIZE, 0.0));
    let vertex = |i| (sheet(0.5)(i).0, sheet(0.5)(i).0.truncate().truncate());
    target.draw(Pass::new(ONE), vertex, |at| at.sample(&sampler, |uv: Vec2| uv * 10.0).x);
    assert!(target.color.iter().all(|grey| (grey - 0.5).abs() < 1e-5));
}

#[test]
fn any_coordinates_are_safe() {
    let odd = [0.0, 1.0, -1.0, 0.3, 2.0, 1e-10, -1e-38, 1e-44, 1e6, -1e12, f32::MAX, f32::MIN, f32::INFINITY, f32::NAN];
    let mut random = Random::new(6);
    let corners: Vec<_> = (0..4500).map(|_| Vec4::from([(); 4].map(|()| *random.pick(&odd)))).collect();
    let triangles: Vec<_> = (0..1500).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect();
    for (size, depth_clamp) in [(UVec2::ONE, false), (uvec2(9, 5), true), (uvec2(4096, 1), false), (UVec2::ZERO, true)]
    {
        let mut target = Target::new(size, CLEAR);
        let pass = Pass { depth_clamp, depth_test: Compare::Always, ..Pass::new(&triangles) };
        target.draw_in_lanes(pass, |i| (corners[i], corners[i].truncate()), |at| at.varying);
        assert!(target.depth.iter().all(|depth| (0.0..=1.0).contains(depth)));
    }
}

#[test]
fn the_curve_without_a_table_is_within_a_level_and_keeps_stored_colours() {
    let red = |light: f32| lit::opaque_by_arithmetic(Vec3::splat(light)).to_ne_bytes()[0];
    assert!((-9..1100).map(|i| i as f32 / 1000.0).all(|light| red(light).abs_diff(encode_byte(light)) <= 1));
    assert!((0..=255).all(|byte| red(linear([byte; 4]).x) == byte));
}
