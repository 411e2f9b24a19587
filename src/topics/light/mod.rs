//! Chapter 5: light and colour, from a lamp to the eye.

mod ambient_occlusion;
mod color;
mod deferred_shading;
mod gamma;
mod lighting;
mod shaders;
mod shading;
mod shadows;
mod sky;
mod swap_chain;
mod tone_mapping;

pub use ambient_occlusion::AmbientOcclusion;
pub use color::Color;
pub use deferred_shading::DeferredShading;
pub use gamma::Gamma;
pub use lighting::Lighting;
pub use shaders::Shaders;
pub use shading::Shading;
pub use shadows::Shadows;
pub use sky::Sky;
pub use swap_chain::SwapChain;
pub use tone_mapping::ToneMapping;
