use glam::{DVec2, DVec3, dvec2, dvec3};

use super::*;
use crate::algo::curves::Weighted;
use crate::random::Random;

fn somewhere(random: &mut Random) -> DVec3 {
    DVec3::from_array(std::array::from_fn(|_| random.number(-5.0, 5.0)))
}

fn net(random: &mut Random) -> Net {
    std::array::from_fn(|_| std::array::from_fn(|_| somewhere(random)))
}

fn patch(net: Net, basis: Basis) -> Surface {
    Surface::Patch(Box::new(Patch { net, basis }))
}

fn square() -> Vec<DVec2> {
    vec![dvec2(0.6, 0.0), dvec2(0.0, 0.6), dvec2(-0.6, 0.0), dvec2(0.0, -0.6)]
}

#[test]
fn each_edge_of_a_patch_is_the_bezier_curve_of_its_edge_points() {
    let mut random = Random::new(1);
    for _ in 0..50 {
        let (net, t) = (net(&mut random), random.number(0.0, 1.0));
        let curve = |[a, b, c, d]: [DVec3; 4]| {
            let middle = b.lerp(c, t);
            a.lerp(b, t).lerp(middle, t).lerp(middle.lerp(c.lerp(d, t), t), t)
        };
        let surface = patch(net, Basis::Bezier);
        for (end, k) in [(0.0, 0), (1.0, 3)] {
            assert!(surface.point(dvec2(t, end)).abs_diff_eq(curve(net[k]), 1e-12));
            assert!(surface.point(dvec2(end, t)).abs_diff_eq(curve(net.map(|row| row[k])), 1e-12));
        }
    }
}

#[test]
fn an_interpolating_patch_meets_all_sixteen_points() {
    let net = net(&mut Random::new(2));
    for (i, j) in (0..16).map(|k| (k / 4, k % 4)) {
        let uv = dvec2(j as f64, i as f64) / 3.0;
        assert!(patch(net, Basis::Interpolating).point(uv).abs_diff_eq(net[i][j], 1e-12));
    }
}

#[test]
fn tangents_agree_with_differences() {
    let mut random = Random::new(3);
    for _ in 0..20 {
        let path: Vec<_> = (0..4).map(|k| somewhere(&mut random) + DVec3::X * f64::from(12 * k)).collect();
        let profile = path.iter().map(|p| Weighted::plain(p.truncate())).collect();
        let surfaces = [
            patch(net(&mut random), Basis::Bezier),
            patch(net(&mut random), Basis::Interpolating),
            Surface::Revolution(Revolution { profile, angle: 270.0 }),
            Surface::Extrusion(Extrusion { section: square(), direction: path[0] }),
            Surface::Sweep(Sweep::new(square(), &path, Frames::Transported)),
            Surface::Sweep(Sweep::new(square(), &path, Frames::Frenet)),
        ];
        for surface in surfaces {
            let uv = dvec2(random.number(0.1, 0.9), random.number(0.1, 0.9));
            let sample = surface.at(uv, &mut Silent);
            for (way, tangent) in [(DVec2::X, sample.du), (DVec2::Y, sample.dv)] {
                let difference = (surface.point(uv + 1e-5 * way) - surface.point(uv - 1e-5 * way)) / 2e-5;
                assert!(difference.distance(tangent) < 1e-3 * tangent.length(), "{difference} {tangent}");
            }
        }
    }
}

#[test]
fn a_turned_line_is_a_cylinder_whose_normals_point_out() {
    let profile = [dvec2(2.0, 0.0), dvec2(2.0, 4.0)].map(Weighted::plain).into();
    let sample = Revolution { profile, angle: 360.0 }.at(0.25, 0.5, &mut Silent);
    assert!(sample.point.abs_diff_eq(dvec3(0.0, 2.0, -2.0), 1e-12));
    assert!(sample.normal(&mut Silent).unwrap().abs_diff_eq(DVec3::NEG_Z, 1e-12));
}

#[test]
fn a_section_does_not_twist_along_a_flat_path_unless_its_frames_are_frenets() {
    let path = [dvec3(0.0, 0.0, 0.0), dvec3(4.0, 3.0, 0.0), dvec3(-4.0, 6.0, 0.0), dvec3(0.0, 9.0, 0.0)];
    let sides = |frames| {
        let sweep = Sweep::new(square(), &path, frames);
        [0.2, 0.8].map(|v| sweep.at(0.25, v, &mut Silent).point.z)
    };
    assert!(sides(Frames::Transported).iter().all(|z| (z + 0.4).abs() < 1e-9));
    assert!(sides(Frames::Frenet).iter().product::<f64>() < -0.15);
}

#[test]
fn stitching_closes_the_gap_for_any_two_levels() {
    let surface = patch(net(&mut Random::new(4)), Basis::Bezier);
    for fine in 2..20 {
        for coarse in 1..fine {
            assert!(gap(&surface, &tessellate([fine, coarse], true, &mut Silent)) < 1e-12);
            assert!(gap(&surface, &tessellate([fine, coarse], false, &mut Silent)) > 1e-6);
        }
    }
}
