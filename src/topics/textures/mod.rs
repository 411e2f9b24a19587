//! The chapter on textures: images laid on surfaces.

mod mipmap;

pub use mipmap::Mipmap;
