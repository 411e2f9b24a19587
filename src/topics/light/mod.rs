//! Chapter 5: light and colour, from a lamp to the eye.

mod deferred_shading;
mod lighting;

pub use deferred_shading::DeferredShading;
pub use lighting::Lighting;
mod color;
pub use color::Color;
mod shading;

pub use shading::Shading;
mod shadows;

pub use shadows::Shadows;

mod shaders;

pub use shaders::Shaders;
mod tone_mapping;
pub use tone_mapping::ToneMapping;
mod sky;
pub use sky::Sky;
mod swap_chain;

pub use swap_chain::SwapChain;
mod gamma;

pub use gamma::Gamma;
