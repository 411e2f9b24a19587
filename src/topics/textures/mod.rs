//! The chapter on textures: images laid on surfaces.

mod environment_mapping;
mod bump_mapping;
mod mipmap;
mod texture_mapping;

pub use environment_mapping::EnvironmentMapping;
pub use bump_mapping::BumpMapping;
pub use mipmap::Mipmap;
pub use texture_mapping::TextureMapping;
