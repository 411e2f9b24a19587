//! A light of limited reach, and the pixels that it can touch.

use glam::{DVec2, IVec2, UVec2, Vec3, dvec2};

use super::Surface;
use crate::algo::camera::Camera;
use crate::algo::lighting::{blinn_phong, lambert, unit};

#[derive(Clone, Copy, Debug)]
pub struct Lamp {
    pub at: Vec3,
    pub color: Vec3,
    pub reach: f32,
}

impl Lamp {
    /// What the surface sends to the eye, if it is within reach.
    #[inline(always)]
    pub fn shine(&self, surface: &Surface, eye: Vec3) -> Option<Vec3> {
        let Surface { position, normal: n, finish } = *surface;
        let to_lamp = self.at - position;
        let (d2, r2) = (to_lamp.length_squared(), self.reach * self.reach);
        if d2 >= r2 {
            return None;
        }
        // Unlike 1/d², this falls smoothly to exactly nothing.
        let fade = (1.0 - d2 / r2).powi(2);
        let l = unit(to_lamp);
        let reflected = if finish.specular == Vec3::ZERO {
            finish.diffuse * lambert(n, l)
        } else {
            blinn_phong(finish, n, l, unit(eye - position))
        };
        Some(self.color * fade * reflected)
    }

    /// The pixels round the picture of the sphere that it reaches.
    pub fn volume(&self, camera: &Camera, size: UVec2) -> Block {
        let center = camera.eye_from_world().transform_point3(self.at.into());
        let (depth, r) = (-center.z, f64::from(self.reach));
        if depth <= r {
            // It is wholly behind the eye, or else has no bounds.
            return Block::whole(if depth < -r { UVec2::ZERO } else { size });
        }
        // The slopes of the two tangents from the eye, in one plane.
        let tangents = |x: f64| {
            let half = (r / x.hypot(depth)).asin();
            [-half, half].map(|turn| (x.atan2(depth) + turn).tan())
        };
        let ([x0, x1], [y0, y1]) = (tangents(center.x), tangents(center.y));
        let half = size.as_dvec2() / 2.0;
        let focal = half.y / (camera.fov.to_radians() / 2.0).tan();
        let place = |slope: DVec2| half + focal * slope;
        let min = place(dvec2(x0, y0)).floor().as_ivec2();
        let end = place(dvec2(x1, y1)).ceil().as_ivec2();
        Block { min, end }.within(Block::whole(size))
    }
}

/// The pixels from `min` up to, but short of, `end`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    pub min: IVec2,
    pub end: IVec2,
}

impl Block {
    pub fn whole(size: UVec2) -> Self {
        Self { min: IVec2::ZERO, end: size.as_ivec2() }
    }

    pub fn within(self, outer: Self) -> Self {
        let min = self.min.clamp(outer.min, outer.end);
        Self { min, end: self.end.clamp(min, outer.end) }
    }

    pub fn width(self) -> usize {
        (self.end.x - self.min.x) as usize
    }

    pub fn height(self) -> usize {
        (self.end.y - self.min.y) as usize
    }

    pub fn contains(self, pixel: IVec2) -> bool {
        pixel.cmpge(self.min).all() && pixel.cmplt(self.end).all()
    }

    pub fn index(self, pixel: IVec2) -> usize {
        let from = pixel - self.min;
        from.y as usize * self.width() + from.x as usize
    }

    pub fn pixels(self) -> impl Iterator<Item = IVec2> {
        let row = move |y| (self.min.x..self.end.x).map(move |x| IVec2::new(x, y));
        (self.min.y..self.end.y).flat_map(row)
    }
}
