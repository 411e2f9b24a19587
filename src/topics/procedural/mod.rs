//! Chapter 8: models and volumes that rules make.

mod isosurfaces;

pub use isosurfaces::Isosurfaces;
mod l_systems;

pub use l_systems::LSystems;
mod volume_rendering;

pub use volume_rendering::VolumeRendering;
mod terrain;

pub use terrain::Terrain;

mod fractals;
mod noise;

pub use fractals::Fractals;
pub use noise::Noise;
