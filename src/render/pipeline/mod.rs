//! The triangle pipeline behind every 3D picture. It keeps OpenGL's conventions; `docs/renderer.md` says how it works.
//!
//! A topic supplies its two stages as closures:
//!
//! ```ignore
//! fn render(&self, frame: Frame) -> Target<Rgba> {
//!     let mut target = Target::new(frame, color::CLEAR);
//!     // The stock shader: one colour, under Blinn–Phong light.
//!     Lit::new(&self.camera, color::INK).draw(&mut target, &self.teapot, Pass::new(&self.teapot.triangles));
//!     // Stages of one's own: from a vertex's index to its clip position and attributes, and from those to a pixel.
//!     target.draw(
//!         Pass { cull: Cull::Back, ..Pass::new(&self.floor.triangles) },
//!         |i| (self.clip_from_world * self.floor.positions[i].extend(1.0), self.floor.uvs[i]),
//!         |fragment| opaque(fragment.sample(&self.sampler, |uv| uv).truncate()),
//!     );
//!     target
//! }
//!
//! // In `run`. The inspector calls the closure again, with a frame of one pixel, to list that pixel's fragments.
//! let rendering = Rendering::now(size, move |frame| scene.render(frame));
//! log.write(step, rendering.write());
//! ```
//!
//! [`Target::draw_blended`] blends and discards, [`Target::draw_with_depth`] also sets the depth, and
//! [`Target::draw_depth`] leaves colour alone. A pixel is any `Copy` type, such as linear light or a G-buffer's record,
//! and [`Target::map`] is a pass over all of them. [`Target::draw_in_lanes`] is the fastest way, for simple stages.
//! Stages must be pure: they run in any order, and some more than once.

mod band;
mod clip;
mod draw;
mod fragment;
pub(super) mod lanes;
mod lit;
mod ordered;
mod pass;
mod piece;
mod rendering;
mod setup;
mod target;
#[cfg(test)]
mod tests;
mod visible;

pub use clip::clip;
pub use fragment::{Fragment, Varying};
pub use lit::{Lit, linear, opaque};
pub use pass::{Compare, Counts, Cull, Ids, Interpolation, Pass, Stencil, StencilOp};
pub use rendering::Rendering;
pub use target::{Fate, Frame, Target, Visit};
