//! Chapter 3: from a model's own space to the screen.

mod transforms_3d;

pub use transforms_3d::Transforms3d;
