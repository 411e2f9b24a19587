//! Chapter 3: from a model's own space to the screen.

mod hierarchy;
mod perspective_correction;
mod pipeline;
mod projection;
mod transforms_2d;
mod transforms_3d;

pub use hierarchy::Hierarchy;
pub use perspective_correction::PerspectiveCorrection;
pub use pipeline::Pipeline;
pub use projection::Projection;
pub use transforms_2d::Transforms2d;
pub use transforms_3d::Transforms3d;
