//! Chapter 9: things that move. Time is the step.

mod flocking;
mod particles;
mod skinning;
mod timeline;
mod water;

pub use flocking::Flocking;
pub use particles::Particles;
pub use skinning::Skinning;
pub use water::Water;
