//! Chapter 8: models and volumes that rules make.

mod fractals;
mod isosurfaces;
mod l_systems;
mod noise;
mod terrain;
mod volume_rendering;

pub use fractals::Fractals;
pub use isosurfaces::Isosurfaces;
pub use l_systems::LSystems;
pub use noise::Noise;
pub use terrain::Terrain;
pub use volume_rendering::VolumeRendering;
