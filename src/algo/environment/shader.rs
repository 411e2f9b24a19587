//! A mirror or glass, shaded with no knowledge of where it is.

use glam::{Mat3, Vec3};

use super::{Event, Map, Place};
use crate::algo::optics::{fresnel, reflect, refract};
use crate::trace::Tracer;

#[derive(Clone, Copy)]
pub struct Shader<'a> {
    pub map: &'a Map,
    /// The index of refraction of glass; nothing for a mirror.
    pub index: Option<f32>,
    /// The identity, when directions are in the map's own space.
    pub turn: Mat3,
    /// A mistake: the rows were stored in the opposite order.
    pub is_upside_down: bool,
}

impl Shader<'_> {
    /// `d` runs from the eye to the surface, whose normal is `n`.
    #[inline]
    pub fn shade(&self, d: Vec3, n: Vec3, tracer: &mut impl Tracer<Event>) -> Vec3 {
        tracer.step(Event::Seen { d, n });

        let r = self.turn * reflect(d, n);
        tracer.step(Event::Reflected(r));
        let reflected = self.look_up(r, tracer);
        let Some(index) = self.index else { return reflected };

        // Only the way in: the shader cannot see the far side.
        let r = self.turn * refract(d, n, 1.0, index).unwrap_or(d);
        tracer.step(Event::Refracted(r));
        let refracted = self.look_up(r, tracer);

        let fresnel = fresnel(d.dot(n).abs().max(1e-4), 1.0, index);
        let light = refracted.lerp(reflected, fresnel);
        tracer.step(Event::Mixed { fresnel, light });
        light
    }

    #[inline]
    pub fn locate(&self, r: Vec3, tracer: &mut impl Tracer<Event>) -> Place {
        let mut place = self.map.layout.locate(r, tracer);
        if self.is_upside_down {
            place.st.y = 1.0 - place.st.y;
        }
        tracer.step(Event::Located(place));
        place
    }

    #[inline]
    pub fn look_up(&self, r: Vec3, tracer: &mut impl Tracer<Event>) -> Vec3 {
        let place = self.locate(r, tracer);
        self.map.read(place, tracer)
    }
}
