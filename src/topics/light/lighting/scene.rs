//! The still life under one light: its pictures, and the point that a pixel sees.

use glam::{Vec3, vec3};

use super::Params;
use crate::algo::lighting::Finish;
use crate::algo::lighting::terms::{Event, Setting, Terms};
use crate::framebuffer::Rgba;
use crate::render::pipeline::{Frame, Target};
use crate::topics::prelude::*;
use crate::topics::studio::{self, Prop, Spot};

/// Followed when the probe sees only the backdrop.
pub const STAND_IN: Vec3 = vec3(0.0, 0.0, 1.5);

pub struct Scene {
    props: Vec<Prop>,
    size: UVec2,
    pub clip_from_world: DMat4,
    pub setting: Setting,
    white: Finish,
}

impl Scene {
    pub fn new(params: &Params) -> Self {
        Self {
            props: studio::still_life(params.model.model()),
            size: params.resolution,
            clip_from_world: params.camera().clip_from_world(),
            setting: params.setting(),
            white: params.finish(),
        }
    }

    /// Surfaces keep their colours, and share the rest of their finish.
    #[inline(always)]
    pub fn shade(&self, spot: Spot, tracer: &mut impl Tracer<Event>) -> Terms {
        let finish = Finish { diffuse: self.white.diffuse * spot.finish.diffuse, ..self.white };
        self.setting.shade(spot.position, spot.normal, finish, tracer)
    }

    /// What one step works out, at every pixel.
    pub fn render(&self, frame: Frame, jitter: DMat4, step: Event) -> Target<Rgba> {
        let mut target = studio::backdrop(frame);
        studio::draw(&mut target, &self.props, jitter * self.clip_from_world, |spot| {
            let terms = self.shade(spot, &mut Silent);
            match step {
                // Squared, which roughly undoes the encoding for the screen.
                Event::Vectors => (0.5 + 0.5 * terms.n) * (0.5 + 0.5 * terms.n),
                Event::Ambient => terms.ambient,
                Event::Arriving => terms.arriving / (1.0 + terms.arriving),
                Event::Diffuse => terms.diffuse,
                Event::Cosine => Vec3::splat(terms.cosine),
                Event::Specular => terms.specular,
                Event::Sum => terms.sum,
            }
        });
        target
    }

    pub fn seen_at(&self, pixel: IVec2) -> Option<Spot> {
        if pixel.cmplt(IVec2::ZERO).any() || pixel.cmpge(self.size.as_ivec2()).any() {
            return None;
        }
        let mut target = Target::new(Frame { size: self.size, probe: Some(pixel) }, None);
        studio::draw_as(&mut target, &self.props, self.clip_from_world, Some);
        target.color[0]
    }

    pub fn followed(&self, pixel: IVec2) -> Spot {
        self.seen_at(pixel).unwrap_or_else(|| {
            let finish = Finish::from(self.props[0].model.material(0));
            Spot { position: STAND_IN, normal: Vec3::Y, finish, pixel }
        })
    }

    /// The pixel whose normal is most like `normal`. Of those that are much alike, the nearest to `from`.
    pub fn facing(&self, normal: Vec3, from: Vec3) -> Option<IVec2> {
        let mut target = Target::new(self.size, f32::INFINITY);
        studio::draw_as(&mut target, &self.props, self.clip_from_world, |spot| {
            spot.normal.distance(normal) + 0.2 * spot.position.distance(from)
        });
        let seen = (0..).zip(target.color).filter(|(_, cost)| cost.is_finite());
        let (index, _): (i32, _) = seen.min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(ivec2(index % self.size.x as i32, index / self.size.x as i32))
    }
}
