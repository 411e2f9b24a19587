//! Chapter 4: curves, surfaces and meshes.

mod answer;
mod b_spline;
mod bezier;
mod controls;
mod interpolating_splines;
mod mesh_structures;
mod meshes;
mod outline;
mod panes;
mod quiz;
mod simplification;
mod subdivision;
mod surfaces;
mod words;

pub use b_spline::BSpline;
pub use bezier::Bezier;
pub use interpolating_splines::InterpolatingSplines;
pub use mesh_structures::MeshStructures;
pub use simplification::Simplification;
pub use subdivision::Subdivision;
pub use surfaces::Surfaces;
