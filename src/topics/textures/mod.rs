//! The chapter on textures: images laid on surfaces.

mod bump_mapping;
mod environment_mapping;
mod mipmap;
mod texture_mapping;

pub use bump_mapping::BumpMapping;
pub use environment_mapping::EnvironmentMapping;
pub use mipmap::Mipmap;
pub use texture_mapping::TextureMapping;
