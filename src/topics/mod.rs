//! The topics, and the one list that registers them.

mod animation;
mod answer;
mod camera;
mod clipping;
#[cfg(test)]
mod contract;
mod curves;
mod environments;
mod erased;
mod light;
mod pictures;
mod pixels;
mod procedural;
mod quiz;
mod rays;
mod source;
mod studio;
mod textures;
mod topic;
mod viewing;

pub use answer::{Curve, Expected, Original, Picture, PixelSet, Region, Segment, Verdict, Walls};
pub use erased::{AnyTopic, PixelReport, Run};
pub use quiz::{Answer, Question, Working};
pub use source::Source;
pub use topic::{About, Chapter, Preset, Topic};

use erased::entry;

use crate::error::{Result, find_named};

/// Every topic, in the order of a course.
#[rustfmt::skip]
pub static TOPICS: &[&dyn AnyTopic] = &[
    entry::<pixels::Lines>(),
    entry::<pixels::Circles>(),
    entry::<pixels::TriangleFill>(),
    entry::<pixels::PolygonFill>(),
    entry::<pixels::FloodFill>(),
    entry::<pixels::Sampling>(),
    entry::<pixels::Antialiasing>(),
    entry::<pixels::PixelFormats>(),
    entry::<pixels::Dithering>(),
    entry::<pixels::Compositing>(),
    entry::<clipping::LineClipping>(),
    entry::<clipping::PolygonClipping>(),
    entry::<clipping::ClipSpace>(),
    entry::<clipping::Culling>(),
    entry::<clipping::HiddenSurfaces>(),
    entry::<clipping::DepthPrecision>(),
    entry::<clipping::Bsp>(),
    entry::<viewing::Transforms2d>(),
    entry::<viewing::Transforms3d>(),
    entry::<viewing::Hierarchy>(),
    entry::<viewing::Projection>(),
    entry::<viewing::Pipeline>(),
    entry::<viewing::PerspectiveCorrection>(),
    entry::<curves::Bezier>(),
    entry::<curves::BSpline>(),
    entry::<curves::InterpolatingSplines>(),
    entry::<curves::Surfaces>(),
    entry::<curves::MeshStructures>(),
    entry::<curves::Subdivision>(),
    entry::<curves::Simplification>(),
    entry::<light::Color>(),
    entry::<light::Gamma>(),
    entry::<light::ToneMapping>(),
    entry::<light::Lighting>(),
    entry::<light::Shading>(),
    entry::<light::Shaders>(),
    entry::<light::DeferredShading>(),
    entry::<light::Shadows>(),
    entry::<light::AmbientOcclusion>(),
    entry::<light::Sky>(),
    entry::<light::SwapChain>(),
    entry::<textures::TextureMapping>(),
    entry::<textures::Mipmap>(),
    entry::<textures::BumpMapping>(),
    entry::<textures::EnvironmentMapping>(),
    entry::<rays::RayCasting>(),
    entry::<rays::RayTracing>(),
    entry::<rays::Acceleration>(),
    entry::<rays::MonteCarlo>(),
    entry::<rays::PathTracing>(),
    entry::<rays::Radiosity>(),
    entry::<procedural::Noise>(),
    entry::<procedural::Fractals>(),
    entry::<procedural::LSystems>(),
    entry::<procedural::Terrain>(),
    entry::<procedural::Isosurfaces>(),
    entry::<procedural::VolumeRendering>(),
    entry::<animation::Skinning>(),
    entry::<animation::Particles>(),
    entry::<animation::Flocking>(),
    entry::<animation::Water>(),
];

pub fn find(id: &str) -> Result<&'static dyn AnyTopic> {
    find_named("topic", id, TOPICS, |topic| topic.about().id).copied()
}

/// Every topic, or those that the variable `TOPIC` names, with commas between.
#[cfg(test)]
pub fn under_test() -> Vec<&'static dyn AnyTopic> {
    std::env::var("TOPIC").map_or_else(|_| TOPICS.to_vec(), |ids| ids.split(',').map(|id| find(id).unwrap()).collect())
}

/// What nearly every topic's file uses.
mod prelude {
    pub use glam::{DMat4, DVec2, DVec3, DVec4, IVec2, UVec2, dvec2, dvec3, dvec4, ivec2, uvec2};
    pub use serde::Serialize;

    pub use super::{About, Chapter, Expected, Preset, Topic};
    pub use crate::error::Result;
    pub(crate) use crate::error::refuse;
    pub use crate::figure::{
        Axes, Canvas, Cell, Edit, Entry, Figure, Glyph, Handle, Mark, Raster, Role, Sheet, Solid, Space, Table, Term,
    };
    pub use crate::framebuffer::{PixelLog, Viewport, Write, color};
    pub use crate::geometry::Rect;
    pub(crate) use crate::params::{choice, params};
    pub use crate::trace::{Cancel, Silent, Step, Trace, Tracer, Vars, count, num, point, subscript, tidy, vector};
}
