//! Tuned renderers. They are free to be fast rather than plain, and each is tested against its version in `algo/`.

pub mod film;
pub mod floor;
#[allow(dead_code, unused_imports, reason = "it offers the fixed stages whole, whichever parts the topics use")]
pub mod pipeline;
pub mod rays;
pub mod reel;
