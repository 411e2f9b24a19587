use glam::{DVec2, DVec4, UVec2, Vec4, dvec2, i64vec2, uvec2};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

const LIGHT: Encoding = Encoding { srgb: true, premultiplied: true };

fn pyramid(size: UVec2, texels: Vec<Vec4>) -> Vec<Level> {
    build_pyramid(Level { size, texels }, Shrink::Average, &mut Silent)
}

fn random_pyramid(random: &mut Random) -> Vec<Level> {
    let size = uvec2(random.whole(1, 37) as u32, random.whole(1, 37) as u32);
    let texel = |_| LIGHT.decode([(); 4].map(|()| random.whole(0, 255) as u8));
    pyramid(size, (0..size.x * size.y).map(texel).collect())
}

#[test]
fn equal_black_and_white_end_as_188() {
    let levels = pyramid(uvec2(2, 2), [0, 255, 255, 0].map(|v| LIGHT.decode([v, v, v, 255])).into());
    assert_eq!(LIGHT.bytes(levels[1].texels[0]), [188, 188, 188, 255]);
}

#[test]
fn a_clear_texel_has_no_say_in_the_colour() {
    let levels = pyramid(uvec2(2, 1), [[0, 0, 255, 255], [255, 255, 0, 0]].map(|c| LIGHT.decode(c)).into());
    assert_eq!(LIGHT.bytes(levels[1].texels[0]), [0, 0, 255, 128]);
}

#[test]
fn every_level_keeps_the_mean_for_odd_sizes_too() {
    let mean = |level: &Level| level.texels.iter().map(|t| t.as_dvec4()).sum::<DVec4>() / level.texels.len() as f64;
    let mut random = Random::new(1);
    for _ in 0..200 {
        let levels = random_pyramid(&mut random);
        assert_eq!(levels.len() as u32, levels[0].size.max_element().ilog2() + 1);
        for (k, level) in levels.iter().enumerate() {
            assert_eq!(level.size, (levels[0].size >> k as u32).max(UVec2::ONE));
            assert!(mean(level).abs_diff_eq(mean(&levels[0]), 1e-6), "level {k} of {}", levels[0].size);
        }
    }
}

#[test]
fn a_square_pyramid_costs_a_third_more() {
    let texels: usize = pyramid(uvec2(256, 256), vec![Vec4::ONE; 65536]).iter().map(|level| level.texels.len()).sum();
    assert_eq!(texels, (4 * 65536 - 1) / 3);
}

/// Worked from the OpenGL specification's rules. The levels are (0, 0.8, 0.4, 0.4), (0.4, 0.4) and (0.4).
#[test]
fn the_first_four_filters_follow_opengl() {
    let levels = pyramid(uvec2(4, 1), [0.0, 0.8, 0.4, 0.4].map(Vec4::splat).into());
    for (filter, u, lod, wanted) in [
        (Filter::Nearest, 0.25, 2.0, 0.8),
        (Filter::Nearest, -0.01, 0.0, 0.4),
        (Filter::Bilinear, 0.1875, 2.0, 0.2),
        (Filter::Bilinear, 0.0, 0.0, 0.2),
        (Filter::NearestMipmap(Axis::Longer), 0.125, 0.5, 0.0),
        (Filter::NearestMipmap(Axis::Longer), 0.125, 0.51, 0.4),
        (Filter::Trilinear(Axis::Longer), 0.125, 0.25, 0.1),
        (Filter::Trilinear(Axis::Longer), 3.375, -1.0, 0.8),
        (Filter::Trilinear(Axis::Longer), 0.125, 9.0, 0.4),
    ] {
        let got = Sampler { levels: &levels, filter }.at_lod(dvec2(u, 0.3), lod).x;
        assert!((got - wanted).abs() < 1e-6, "{got} at u = {u}, lod = {lod}");
    }
}

#[test]
fn the_table_gives_the_mean_of_any_box() {
    let mut random = Random::new(2);
    for _ in 0..100 {
        let base = &random_pyramid(&mut random)[0];
        let uv = dvec2(random.number(-3.0, 3.0), random.number(-3.0, 3.0));
        let size = dvec2(random.number(1.0, 60.0), random.number(1.0, 60.0));
        let region = Rect::centered(uv * base.size.as_dvec2(), size);
        let mut sum = DVec4::ZERO;
        for y in region.min.y.floor() as i64..region.max.y.ceil() as i64 {
            for x in region.min.x.floor() as i64..region.max.x.ceil() as i64 {
                let covered = Rect::sized(i64vec2(x, y).as_dvec2(), DVec2::ONE).intersection(region).area();
                sum += covered * base.texel(i64vec2(x, y)).as_dvec4();
            }
        }
        let mean = SummedArea::new(base).mean(uv, size, &mut Silent);
        assert!(mean.as_dvec4().abs_diff_eq(sum / region.area(), 1e-6), "{region:?}");
    }
}

#[test]
fn a_footprint_is_the_derivative_of_the_texture_coordinates() {
    let (mut random, size) = (Random::new(3), uvec2(48, 20));
    for _ in 0..200 {
        let floor = Floor::new(uvec2(64, 40), random.number(0.0, 90.0), size, random.number(0.2, 4.0));
        let at = dvec2(random.number(0.0, 64.0), random.number(0.0, f64::from(floor.rows()) - 0.5));
        let texel = |p: DVec2| floor.row(p.y).uv(p.x) * size.as_dvec2();
        let slope = |way: DVec2| (texel(at + 1e-5 * way) - texel(at - 1e-5 * way)) / 2e-5;
        let Footprint { dx, dy, .. } = floor.row(at.y).footprint(at.x);
        assert!(dx.distance(slope(DVec2::X)) + dy.distance(slope(DVec2::Y)) < 1e-5 * dy.length(), "{floor:?}");
    }
}
