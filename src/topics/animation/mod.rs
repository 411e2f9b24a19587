//! Chapter 9: things that move. Time is the step.

mod particles;
mod timeline;

pub use particles::Particles;
mod skinning;

pub use skinning::Skinning;
mod water;

pub use water::Water;
mod flocking;

pub use flocking::Flocking;
