use super::*;
use crate::random::Random;

/// Whether a pixel's ray meets the triangle between the near and far planes; `None` if that is too close to call.
fn is_hit(params: &Params, pixel: IVec2) -> Option<bool> {
    let size = params.resolution.as_dvec2();
    let slopes = (2.0 * pixel.as_dvec2() + 1.0 - size) / size.y * (params.fov.to_radians() / 2.0).tan();
    let [a, b, c] = params.triangle;
    let [s, t, d] = (glam::DMat3::from_cols(a - b, a - c, slopes.extend(-1.0)).inverse() * a).to_array();
    let margin = [s, t, 1.0 - s - t, d - params.near, params.far - d].into_iter().fold(f64::MAX, f64::min);
    (margin.abs() > 0.01).then_some(margin > 0.0)
}

#[test]
fn the_picture_is_that_of_ray_casting() {
    let (mut random, mut hits) = (Random::new(5), 0);
    for _ in 0..60 {
        let triangle = [(); 3].map(|()| DVec3::from([(); 3].map(|()| random.number(-6.0, 6.0))) - 3.0 * DVec3::Z);
        let params = Params { triangle, resolution: uvec2(48, 30), ..Params::default() };
        let picture = ClipSpace::run(params.clone(), &Cancel::default()).log.finished();
        for pixel in (0..48 * 30).map(|i| ivec2(i % 48, i / 48)) {
            let is_drawn = picture.get(pixel) != Some(color::CLEAR);
            assert!(is_hit(&params, pixel).is_none_or(|is_hit| is_hit == is_drawn), "{pixel} {triangle:?}");
            hits += usize::from(is_drawn);
        }
    }
    assert!(hits > 3000, "{hits}");
}

#[test]
fn dividing_first_does_harm_only_with_a_vertex_behind_the_eye() {
    for preset in ClipSpace::presets() {
        let [right, wrong] = [Mistake::None, Mistake::AfterDivide].map(|mistake| {
            ClipSpace::run(
                Params { mistake, resolution: preset.params.resolution / 80, ..preset.params },
                &Cancel::default(),
            )
            .device
        });
        let is_same = right.len() == wrong.len() && right.iter().zip(&wrong).all(|(a, b)| a.abs_diff_eq(*b, 1e-9));
        let is_in_front = preset.params.triangle.iter().all(|p| p.z < 0.0);
        assert!(is_same == is_in_front || right.is_empty(), "{}", preset.name);
    }
}
