//! Chapter 5: light and colour, from a lamp to the eye.

mod lighting;

pub use lighting::Lighting;
mod color;
pub use color::Color;
mod shading;

pub use shading::Shading;
mod shadows;

pub use shadows::Shadows;

mod shaders;

pub use shaders::Shaders;
