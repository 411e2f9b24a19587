//! The map between space and a canvas.

use glam::{DMat4, DVec2, DVec3, DVec4};

use crate::geometry::Rect;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    pub clip_from_world: DMat4,
    world_from_clip: DMat4,
    /// The part of the canvas that device coordinates from −1 to 1 cover.
    pub region: Rect,
    /// The angles, if the user may turn it.
    pub orbit: Option<[f64; 2]>,
}

impl Lens {
    pub fn new(clip_from_world: DMat4, region: Rect, orbit: Option<[f64; 2]>) -> Self {
        Self { clip_from_world, world_from_clip: clip_from_world.inverse(), region, orbit }
    }

    pub fn clip(&self, p: DVec3) -> DVec4 {
        self.clip_from_world * p.extend(1.0)
    }

    /// How far a point in clip space is beyond the near plane, in no particular unit.
    pub fn clearance(clip: DVec4) -> f64 {
        clip.z + clip.w
    }

    /// The canvas's x and y, and window depth.
    pub fn divided(&self, clip: DVec4) -> DVec3 {
        let unit = clip.truncate() / clip.w * 0.5 + 0.5;
        (self.region.min + unit.truncate() * self.region.size()).extend(unit.z)
    }

    /// Nothing for a point that is nearer than the near plane.
    pub fn project(&self, p: DVec3) -> Option<DVec3> {
        let clip = self.clip(p);
        Some(self.divided(clip)).filter(|p| Self::clearance(clip) >= 0.0 && p.is_finite())
    }

    pub fn device(&self, p: DVec2) -> DVec2 {
        (p - self.region.min) / self.region.size() * 2.0 - 1.0
    }

    /// What lies under a point of the canvas: a start on the near plane, and a unit direction.
    pub fn ray(&self, p: DVec2) -> (DVec3, DVec3) {
        let [near, further] = [-1.0, 0.5].map(|z| self.world_from_clip.project_point3(self.device(p).extend(z)));
        (near, (further - near).normalize_or(DVec3::NEG_Z))
    }
}
