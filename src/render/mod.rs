//! Tuned renderers. They are free to be fast rather than plain, and each is tested against its version in `algo/`.

pub mod floor;
pub mod pipeline;
