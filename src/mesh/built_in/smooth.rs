//! Curved models, for showing off shading.

use std::f32::consts::{PI, TAU};

use glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec3};

use super::{Parts, part};
use crate::mesh::Mesh;
use crate::mesh::shapes::{revolution, sphere, surface, torus, tube};

pub fn teapot() -> Parts {
    let body = lathe(
        40,
        &[
            &[[0.0, 0.0], [0.58, 0.0]],
            &[[0.58, 0.0], [0.6, 0.035], [0.57, 0.08]],
            &[[0.57, 0.08], [0.86, 0.27], [1.0, 0.6], [0.93, 0.95], [0.72, 1.19], [0.52, 1.29]],
            &[[0.52, 1.29], [0.0, 1.29]],
        ],
    );
    let lid = lathe(40, &[&[[0.0, 1.28], [0.49, 1.28]], &[[0.49, 1.28], [0.44, 1.37], [0.25, 1.46], [0.0, 1.49]]]);
    let knob = lathe(
        20,
        &[&[[0.0, 1.46], [0.1, 1.46]], &[[0.1, 1.46], [0.055, 1.53], [0.115, 1.61], [0.095, 1.69], [0.0, 1.725]]],
    );
    let rim = torus(0.51, 0.035, 40, 8).placed(Vec3::ONE, vec3(0.0, 1.3, 0.0));
    // In the plane z = 0: x, y and the radius.
    let pipe = |path: &[[f32; 3]]| {
        tube(&spline(&path.iter().map(|&[x, y, radius]| Vec4::new(x, y, 0.0, radius)).collect::<Vec<_>>(), 6), 16)
    };
    let spout =
        pipe(&[[0.68, 0.5, 0.27], [1.08, 0.58, 0.2], [1.32, 0.83, 0.135], [1.44, 1.11, 0.098], [1.62, 1.31, 0.08]]);
    let handle = pipe(&[
        [-0.76, 1.0, 0.09],
        [-1.12, 1.15, 0.072],
        [-1.46, 1.06, 0.07],
        [-1.53, 0.73, 0.068],
        [-1.26, 0.44, 0.066],
        [-0.8, 0.33, 0.08],
    ]);
    vec![part("glaze", 0x4f9fc8, [body, lid, spout, handle]), part("trim", 0xf0e6cf, [rim, knob])]
}

pub fn pawn() -> Parts {
    let head: Vec<[f32; 2]> =
        (0..=6).map(|i| Vec2::from_angle((6 - i) as f32 * 0.43)).map(|on| [0.3 * on.y, 1.53 + 0.3 * on.x]).collect();
    let body = lathe(
        40,
        &[
            &[[0.0, 0.0], [0.56, 0.0]],
            &[[0.56, 0.0], [0.56, 0.09]],
            &[[0.56, 0.09], [0.52, 0.11]],
            &[[0.52, 0.11], [0.545, 0.19], [0.47, 0.29], [0.38, 0.35]],
            &[[0.38, 0.35], [0.39, 0.39], [0.33, 0.43]],
            &[[0.33, 0.43], [0.22, 0.62], [0.16, 0.88], [0.15, 1.12]],
            &[[0.15, 1.12], [0.3, 1.14], [0.32, 1.19], head[0]],
            &head,
        ],
    );
    vec![part("boxwood", 0xdcb67a, [body])]
}

pub fn knot() -> Parts {
    const RINGS: u32 = 168;
    let point = |ring: u32| {
        let t = TAU * (ring % RINGS) as f32 / RINGS as f32;
        Vec4::new(t.sin() + 2.0 * (2.0 * t).sin(), t.cos() - 2.0 * (2.0 * t).cos(), -1.1 * (3.0 * t).sin(), 0.56)
    };
    vec![part("paint", 0x2fae8b, [tube(&(0..=RINGS).map(point).collect::<Vec<_>>(), 18)])]
}

/// A shell grows without changing its shape: its mouth turns about an axis and swells by the same factor each turn.
pub fn shell() -> Parts {
    const TURNS: f32 = 4.5;
    // The surface reaches the lip at this v, and then runs back inside.
    const LIP: f32 = 0.9;
    let mesh = surface(28, 140, |u, v| {
        let inside = ((v - LIP) / (1.0 - LIP)).max(0.0);
        // The small whorls need fewer rings than the large.
        let before = (1.0 - v / LIP).max(0.0);
        let turns = -TURNS * before * (0.6 + 0.4 * before) - 0.3 * inside * inside;
        let hollow = (1.0 - 0.14 * (inside * 8.0).min(1.0)) * (1.0 - inside.powi(6)).max(0.0).sqrt();
        let radius = hollow * (1.0 - (1.0 - v * 20.0).max(0.0).powi(2));
        let mouth = vec2(0.68, -1.9) + Vec2::from_angle(TAU * u) * vec2(0.62, 0.78) * radius;
        let (at, angle) = (mouth * 1.85_f32.powf(turns), TAU * turns);
        vec3(at.x * angle.cos(), at.y, at.x * angle.sin())
    });
    vec![part("shell", 0xeab79a, [mesh.transformed(Mat4::from_rotation_z(0.9))])]
}

pub fn duck() -> Parts {
    let body = surface(36, 32, |u, v| {
        let (x, girth) = (-(PI * v).cos(), if v < 1.0 { (PI * v).sin() } else { 0.0 });
        let around = Vec2::from_angle(TAU * u) * girth;
        // An egg, whose narrow end is bent up into a tail.
        let tail = (0.5 - 0.5 * x).powi(4);
        vec3(x - 0.1 * tail, 0.6 * around.x * (1.0 - 0.3 * tail) + 0.62 * tail, 0.74 * around.y * (1.0 - 0.45 * tail))
    });
    let blob = |slices: u32, radii: [f32; 3], tilt: f32, at: [f32; 3]| {
        let place = Mat4::from_translation(at.into()) * Mat4::from_rotation_z(tilt) * Mat4::from_scale(radii.into());
        sphere(slices, slices * 2 / 3).transformed(place)
    };
    let head = blob(33, [0.47, 0.46, 0.44], 0.0, [0.47, 0.84, 0.0]);
    let wings = [-0.58, 0.58].map(|z| blob(21, [0.52, 0.29, 0.2], -0.3, [-0.02, 0.1, z]));
    let eyes = [-0.255, 0.255].map(|z| blob(12, [0.06, 0.075, 0.06], 0.0, [0.78, 0.98, z]));
    let beak =
        [blob(18, [0.3, 0.075, 0.23], 0.1, [0.93, 0.8, 0.0]), blob(18, [0.25, 0.06, 0.19], -0.2, [0.89, 0.72, 0.0])];
    vec![
        part("feathers", 0xf5cb38, [body, head].into_iter().chain(wings)),
        part("beak", 0xe8642c, beak),
        part("eyes", 0x22222a, eyes),
    ]
}

/// Turns smooth runs of (radius, y) about the y axis, with a sharp edge where one run meets the next.
fn lathe(slices: u32, runs: &[&[[f32; 2]]]) -> Mesh {
    let smoothed = |run: &&[[f32; 2]]| {
        let points: Vec<Vec4> = run.iter().map(|&[radius, y]| Vec4::new(radius, y, 0.0, 0.0)).collect();
        spline(&points, if points.len() > 2 { 4 } else { 1 })
    };
    revolution(&runs.iter().flat_map(smoothed).map(|point| vec2(point.x, point.y)).collect::<Vec<_>>(), slices)
}

/// The Catmull–Rom curve through `points`, with `steps` straight pieces from each to the next.
fn spline(points: &[Vec4], steps: usize) -> Vec<Vec4> {
    let last = points.len() - 1;
    let tangent = |i: usize| match i {
        _ if last == 1 => points[1] - points[0],
        // At an end, that of the parabola through three points.
        0 => 2.0 * points[1] - 1.5 * points[0] - 0.5 * points[2],
        _ if i == last => 1.5 * points[i] - 2.0 * points[i - 1] + 0.5 * points[i - 2],
        _ => (points[i + 1] - points[i - 1]) / 2.0,
    };
    let point = |step: usize| {
        let (i, t) = (step / steps, (step % steps) as f32 / steps as f32);
        let (chord, from, to) = (points[i + 1] - points[i], tangent(i), tangent(i + 1));
        points[i] + t * (from + t * (3.0 * chord - 2.0 * from - to + t * (from + to - 2.0 * chord)))
    };
    (0..last * steps).map(point).chain([points[last]]).collect()
}
