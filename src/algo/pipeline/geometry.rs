//! The stages that move vertices. Each name says which space it is in.

use glam::{DMat4, DVec2, DVec3, DVec4, UVec2};

use super::Event;
use crate::algo::clip_space::{self, Plane, Vertex};
use crate::geometry::signed_area;
use crate::trace::{Silent, Tracer};

const VOLUME: [Plane; 6] = [Plane::NEAR, Plane::FAR, Plane::LEFT, Plane::RIGHT, Plane::BOTTOM, Plane::TOP];

/// A corner of what clipping leaves.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub clip: DVec4,
    pub device: DVec3,
    pub window: DVec3,
    /// Its shares of the triangle's own three vertices.
    pub weights: DVec3,
}

#[derive(Clone, Debug)]
pub struct Journey {
    /// The vertices in object, world, eye and clip space.
    pub spaces: [[DVec4; 3]; 4],
    pub corners: Vec<Corner>,
    /// In the window, and positive if counter-clockwise.
    pub area: f64,
    pub culled: bool,
}

impl Journey {
    pub fn new(
        triangle: [DVec3; 3],
        [model, view, projection]: [DMat4; 3],
        size: UVec2,
        cull_back: bool,
        tracer: &mut impl Tracer<Event>,
    ) -> Self {
        let object = triangle.map(|p| p.extend(1.0));
        tracer.step(Event::Fetch);
        let world = object.map(|p| model * p);
        tracer.step(Event::Model);
        let eye = world.map(|p| view * p);
        tracer.step(Event::View);
        let clip = eye.map(|p| projection * p);
        tracer.step(Event::Project);

        // Before the divide, while w still tells front from behind.
        let vertices = [0, 1, 2].map(|id| Vertex { id, clip: clip[id], weights: DVec3::AXES[id] });
        let inside = clip_space::clip(vertices, &VOLUME, &mut Silent);
        let inside = clip_space::settled(&inside, &VOLUME).unwrap_or_default();
        tracer.step(Event::Clip);

        let device = inside.iter().map(|v| v.clip.truncate() / v.clip.w);
        tracer.step(Event::Divide);
        let corner = |(&Vertex { clip, weights, .. }, device)| {
            let window = viewport(size).transform_point3(device);
            Corner { clip, device, window, weights }
        };
        let corners: Vec<Corner> = inside.iter().zip(device).map(corner).collect();
        tracer.step(Event::Viewport);

        let outline: Vec<DVec2> = corners.iter().map(|c| c.window.truncate()).collect();
        let area = signed_area(&outline);
        let culled = cull_back && area < 0.0;
        tracer.step(Event::Cull);
        Self { spaces: [object, world, eye, clip], corners, area, culled }
    }
}

/// From −1..1 to pixels, and to depths from 0 to 1.
pub fn viewport(size: UVec2) -> DMat4 {
    let half = size.as_dvec2().extend(1.0) / 2.0;
    DMat4::from_translation(half) * DMat4::from_scale(half)
}
