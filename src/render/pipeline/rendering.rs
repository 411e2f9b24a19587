//! A picture together with the way to draw it, so that any one pixel can be drawn again for the inspector.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use glam::{IVec2, UVec2};

use super::{Compare, Counts, Fate, Frame, Target, Visit};
use crate::framebuffer::{Arrival, Deferred, Framebuffer, Rgba, Write, color};

/// Clones share the picture.
#[derive(Clone)]
pub struct Rendering {
    size: UVec2,
    render: Arc<dyn Fn(Frame) -> Target<Rgba> + Send + Sync>,
    drawn: Arc<OnceLock<(Arc<Framebuffer>, Counts)>>,
}

impl Rendering {
    /// Draws at once. `render` must make its target from the frame that it is given.
    pub fn now(size: UVec2, render: impl Fn(Frame) -> Target<Rgba> + Send + Sync + 'static) -> Self {
        let rendering = Self::lazy(size, render);
        rendering.drawn();
        rendering
    }

    /// Draws when the picture is first looked at: for the steps before the last.
    pub fn lazy(size: UVec2, render: impl Fn(Frame) -> Target<Rgba> + Send + Sync + 'static) -> Self {
        Self { size, render: Arc::new(render), drawn: Arc::default() }
    }

    fn drawn(&self) -> &(Arc<Framebuffer>, Counts) {
        self.drawn.get().unwrap_or_else(|| {
            // Not under the lock: a thread that waits for its tiles may take up other work that wants this picture.
            let target = (self.render)(self.size.into());
            let counts = target.counts;
            self.drawn.get_or_init(|| (Arc::new(target.into()), counts))
        })
    }

    pub fn is_drawn(&self) -> bool {
        self.drawn.get().is_some()
    }

    pub fn framebuffer(&self) -> Arc<Framebuffer> {
        self.drawn().0.clone()
    }

    pub fn counts(&self) -> Counts {
        self.drawn().1
    }

    /// Every fragment that reached `pixel`, in order.
    pub fn visits(&self, pixel: IVec2) -> Vec<Visit<Rgba>> {
        self.probe(pixel).visits
    }

    /// For a topic's [`PixelLog`](crate::framebuffer::PixelLog).
    pub fn write(&self) -> Write {
        Write::deferred(self.clone())
    }

    fn probe(&self, pixel: IVec2) -> Target<Rgba> {
        (self.render)(Frame { size: self.size, probe: Some(pixel) })
    }
}

impl Deferred for Rendering {
    fn picture(&self) -> Arc<Framebuffer> {
        self.framebuffer()
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        let known = self.drawn.get().and_then(|(picture, _)| picture.get(pixel));
        known.unwrap_or_else(|| self.probe(pixel).color[0])
    }

    fn arrivals(&self, pixel: IVec2) -> Option<Vec<Arrival>> {
        Some(self.visits(pixel).iter().map(Visit::arrival).collect())
    }
}

impl Visit<Rgba> {
    /// In the inspector's terms.
    pub fn arrival(&self) -> Arrival {
        let Self { primitive, depth, stored, .. } = *self;
        let rejected = match self.fate {
            Fate::Culled => Some("its triangle was culled"),
            Fate::Discarded => Some("the fragment stage discarded it"),
            Fate::FailedStencil => Some("it failed the stencil test"),
            Fate::FailedDepth => Some("it failed the depth test"),
            Fate::Passed => None,
        };
        let why = match (self.fate, depth.partial_cmp(&stored)) {
            (Fate::Culled, _) => format!("and shows its {}", if self.front { "front" } else { "back" }),
            (Fate::Discarded | Fate::FailedStencil, _) => "which is never tested".to_owned(),
            _ if self.test == Compare::Always => "and the depth test is off".to_owned(),
            (_, Some(Ordering::Less)) => format!("nearer than the stored {stored}"),
            (_, Some(Ordering::Equal)) => "the same as the stored depth".to_owned(),
            _ => format!("farther than the stored {stored}"),
        };
        let name = primitive.map_or_else(
            || "A triangle".to_owned(),
            |index| match index as usize == self.triangle {
                true => format!("Primitive {index}"),
                false => format!("Primitive {index} (triangle {} of its draw)", self.triangle),
            },
        );
        let stencil = self.stencil.map(|value| format!(" The stencil is now {value}.")).unwrap_or_default();
        let reason = format!("{name} is at depth {depth}, {why}.{stencil}");
        Arrival { color: self.color.unwrap_or(color::CLEAR), primitive, depth, rejected, reason }
    }
}
