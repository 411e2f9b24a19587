//! What a smooth surface and a thin lens do to a ray.
//!
//! Directions and normals are of unit length, and a normal is on the
//! side that the ray comes from. The ray goes from a medium whose
//! index of refraction is `n1` into one whose index is `n2`.

use glam::Vec3;

/// The part along the normal turns round, and the rest goes on.
pub fn reflect(direction: Vec3, normal: Vec3) -> Vec3 {
    direction - 2.0 * direction.dot(normal) * normal
}

/// Snell's law, n1 sin θ1 = n2 sin θ2. Nothing if no angle has so
/// great a sine: that is total internal reflection.
pub fn refract(direction: Vec3, normal: Vec3, n1: f32, n2: f32) -> Option<Vec3> {
    // The part that runs along the surface is sin θ long.
    let along = (direction - direction.dot(normal) * normal) * (n1 / n2);
    let cos_squared = 1.0 - along.length_squared();
    (cos_squared > 0.0).then(|| along - cos_squared.sqrt() * normal)
}

/// The fraction of unpolarised light that is reflected, given cos θ1.
pub fn fresnel(cos1: f32, n1: f32, n2: f32) -> f32 {
    let sin_squared = (n1 / n2).powi(2) * (1.0 - cos1 * cos1);
    if sin_squared >= 1.0 {
        return 1.0;
    }
    let cos2 = (1.0 - sin_squared).sqrt();
    let s = (n1 * cos1 - n2 * cos2) / (n1 * cos1 + n2 * cos2);
    let p = (n2 * cos1 - n1 * cos2) / (n2 * cos1 + n1 * cos2);
    (s * s + p * p) / 2.0
}

/// How far behind a thin lens it focuses a point that is `object` in
/// front of it: 1/object + 1/image = 1/f.
pub fn image_distance(focal_length: f64, object: f64) -> f64 {
    1.0 / (1.0 / focal_length - 1.0 / object)
}

#[cfg(test)]
mod tests {
    use glam::vec3;

    use super::*;
    use crate::random::Random;

    fn falling(degrees: f32) -> Vec3 {
        vec3(degrees.to_radians().sin(), -degrees.to_radians().cos(), 0.0)
    }

    #[test]
    fn rays_obey_snell_and_can_be_reversed() {
        let mut random = Random::new(1);
        for _ in 0..500 {
            let [angle, n1, n2] = [(0.0, 85.0), (1.0, 2.5), (1.0, 2.5)].map(|(a, b)| random.number(a, b) as f32);
            let ray = falling(angle);
            assert_eq!(reflect(ray, Vec3::Y), vec3(ray.x, -ray.y, 0.0));
            let Some(bent) = refract(ray, Vec3::Y, n1, n2) else {
                assert!(n1 * ray.x > n2 - 1e-4 && fresnel(-ray.y, n1, n2) > 0.99);
                continue;
            };
            assert!((n1 * ray.x - n2 * bent.x).abs() < 1e-5 && bent.is_normalized() && bent.y < 0.0);
            assert!(refract(-bent, -Vec3::Y, n2, n1).unwrap().abs_diff_eq(-ray, 1e-4));
            assert!((fresnel(-ray.y, n1, n2) - fresnel(-bent.y, n2, n1)).abs() < 1e-3);
        }
    }

    #[test]
    fn water_and_glass_reflect_what_is_measured() {
        assert!((fresnel(1.0, 1.0, 1.333) - 0.020).abs() < 5e-4);
        assert!((fresnel(1.0, 1.0, 1.5) - 0.04).abs() < 1e-6);
        // At Brewster's angle, glass reflects 14.8% of one polarisation and none of the other.
        assert!((fresnel(1.5_f32.atan().cos(), 1.0, 1.5) - 0.074).abs() < 5e-4);
        assert_eq!(fresnel(0.0, 1.0, 1.5), 1.0);
    }

    #[test]
    fn the_critical_angle_of_glass_is_41_8_degrees() {
        assert_eq!([41.7, 41.9].map(|angle| refract(falling(angle), Vec3::Y, 1.5, 1.0).is_some()), [true, false]);
    }

    #[test]
    fn an_80_mm_lens_focuses_a_metre_at_87_mm() {
        assert_eq!(image_distance(80.0, 1000.0).round(), 87.0);
    }
}
