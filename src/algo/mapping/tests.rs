use glam::{Vec2, Vec3, dvec2, uvec2, vec2, vec3};

use super::*;
use crate::framebuffer::{Framebuffer, color};
use crate::random::Random;
use crate::trace::Silent;

#[test]
fn a_texels_centre_returns_that_texel() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let size = uvec2(random.whole(1, 9) as u32, random.whole(1, 9) as u32);
        let colors = (0..size.x * size.y).map(|_| color::rgb(random.whole(0, 0xff_ffff) as u32));
        let image = Framebuffer::from_colors(size, colors.collect());
        let filter = *random.pick(&[Filter::Nearest, Filter::Bilinear]);
        let wrap = *random.pick(&[Wrap::Repeat, Wrap::Mirror, Wrap::Clamp]);
        for (i, stored) in (0..).zip(&image.color) {
            let uv = (uvec2(i % size.x, i / size.x).as_dvec2() + 0.5) / size.as_dvec2();
            let got = Lookup { image: &image, filter, wrap, center: 0.5 }.sample(uv, &mut Silent);
            assert_eq!(got.to_array().map(color::encode_byte), stored[..3]);
        }
    }
}

#[test]
fn wrapping_follows_opengl() {
    let row = |wrap: Wrap| (-4..7).map(|i| wrap.index(i, 3)).collect::<Vec<_>>();
    assert_eq!(row(Wrap::Repeat), [2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0]);
    assert_eq!(row(Wrap::Mirror), [2, 2, 1, 0, 0, 1, 2, 2, 1, 0, 0]);
    assert_eq!(row(Wrap::Clamp), [0, 0, 0, 0, 0, 1, 2, 2, 2, 2, 2]);
}

#[test]
fn black_and_white_mix_as_worked_by_hand() {
    let image = Framebuffer::from_colors(uvec2(2, 1), vec![color::rgb(0), color::rgb(0xff_ffff)]);
    for (wrap, center, u, wanted) in [
        (Wrap::Repeat, 0.5, 0.375, 0.25),
        (Wrap::Repeat, 0.5, 1.0, 0.5),
        (Wrap::Clamp, 0.5, 1.0, 1.0),
        (Wrap::Mirror, 0.5, -0.375, 0.25),
        (Wrap::Repeat, 0.0, 0.25, 0.5),
    ] {
        let got = Lookup { image: &image, filter: Filter::Bilinear, wrap, center }.sample(dvec2(u, 0.3), &mut Silent);
        assert!((got.x - wanted).abs() < 1e-6, "{got} at {u}");
    }
}

#[test]
fn projections_find_the_angles_that_a_point_was_made_from() {
    let mut random = Random::new(2);
    for _ in 0..300 {
        let [east, north, r] = [(-179.0, 179.0), (-89.0, 89.0), (0.1, 1.0)].map(|(a, b)| random.number(a, b) as f32);
        let [e, n] = [east, north].map(|degrees| Vec2::from_angle(degrees.to_radians()));
        let p = r * vec3(n.x * e.y, n.y, n.x * e.x);
        assert!(spherical(p).abs_diff_eq(vec2(east / 360.0, north / 180.0) + 0.5, 1e-5));
        assert!(cylindrical(p).abs_diff_eq(vec2(east / 360.0, p.y / 2.0) + 0.5, 1e-5));
        assert_eq!(planar(p), planar(p + Vec3::Z));
        assert!(solid(r * TRUNK).x < 1e-5);
    }
}

#[test]
fn a_light_at_45_degrees_throws_a_shadow_as_long_as_the_height() {
    assert_eq!(shadow_on_floor(vec3(0.0, 1.0, 3.0), vec3(-1.0, 1.0, 0.0), -1.0), vec2(2.0, 3.0));
}
