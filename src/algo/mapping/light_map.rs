//! A light map: light that is worked out once, kept in a
//! texture, and multiplied in whenever the surface is drawn.

use glam::{Vec2, Vec3, vec2, vec3};

use super::Event;
use crate::trace::Tracer;

/// A wide warm lamp and a cool sky, each as `n` directions
/// with their shares of the light.
pub fn lamps(n: u32) -> impl Iterator<Item = (Vec3, Vec3)> {
    let share = 1.0 / n as f32;
    (0..n).flat_map(move |i| {
        // The golden angle spreads points evenly over a disc.
        let radius = ((i as f32 + 0.5) * share).sqrt();
        let d = radius * Vec2::from_angle(2.399_963 * i as f32);
        let lamp = vec3(-0.8 + 0.2 * d.x, 1.0, 0.3 + 0.2 * d.y);
        let sky = vec3(d.x, (1.0 - radius * radius).sqrt(), d.y);
        [(lamp, share * vec3(0.62, 0.52, 0.38)), (sky, share * vec3(0.36, 0.42, 0.52))]
    })
}

/// The (x, z) at which `p` shades a floor at height `floor`.
pub fn shadow_on_floor(p: Vec3, to_light: Vec3, floor: f32) -> Vec2 {
    let shadow = p - to_light * (p.y - floor) / to_light.y;
    vec2(shadow.x, shadow.z)
}

/// A surface sends back its colour's share of the light.
#[inline]
pub fn lit(color: Vec3, light: Vec3, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let seen = color * light;
    tracer.step(Event::Lit(seen));
    seen
}
