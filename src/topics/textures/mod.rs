//! The chapter on textures: images laid on surfaces.

mod mipmap;
mod texture_mapping;

pub use mipmap::Mipmap;
pub use texture_mapping::TextureMapping;
