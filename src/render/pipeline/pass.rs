//! The fixed stages' settings for one draw, and what they count.

use glam::IVec2;
use serde::Serialize;

use crate::trace::Cancel;

/// One draw's triangles, and what is done with them between and after the two programmable stages.
#[derive(Clone, Copy)]
pub struct Pass<'a> {
    /// Indices for the vertex stage. A front face is counter-clockwise in the window.
    pub triangles: &'a [[u32; 3]],
    pub cull: Cull,
    pub interpolation: Interpolation,
    /// The fragment's depth is on the left of the comparison, and the stored depth on the right.
    pub depth_test: Compare,
    pub depth_write: bool,
    /// Clamps depth to 0..1 instead of clipping at the near and far planes, as shadow volumes need.
    pub depth_clamp: bool,
    /// Adds this much depth, and `slope_bias` times the most that depth changes from one pixel to the next.
    pub depth_bias: f32,
    pub slope_bias: f32,
    pub stencil: Option<Stencil>,
    /// Only the pixels from the first corner up to, but short of, the second are drawn.
    pub scissor: Option<[IVec2; 2]>,
    pub ids: Ids,
    pub cancel: Option<&'a Cancel>,
}

impl<'a> Pass<'a> {
    /// Both faces are drawn, and the nearest fragment wins.
    pub fn new(triangles: &'a [[u32; 3]]) -> Self {
        Self {
            triangles,
            cull: Cull::None,
            interpolation: Interpolation::Perspective,
            depth_test: Compare::Less,
            depth_write: true,
            depth_clamp: false,
            depth_bias: 0.0,
            slope_bias: 0.0,
            stencil: None,
            scissor: None,
            ids: Ids::Running,
            cancel: None,
        }
    }

    /// The primitive that a triangle counts as, when `earlier` triangles were drawn before this pass.
    #[inline(always)]
    pub(super) fn primitive(&self, earlier: u32, triangle: u32) -> Option<u32> {
        match self.ids {
            Ids::Running => Some(earlier.wrapping_add(triangle)),
            Ids::From(first) => Some(first.wrapping_add(triangle)),
            Ids::Same(id) => Some(id),
            Ids::Keep => None,
        }
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancel.is_some_and(Cancel::is_cancelled)
    }
}

/// The faces that are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cull {
    None,
    Back,
    Front,
}

impl Cull {
    pub(super) fn drops(self, front: bool) -> bool {
        self == if front { Self::Front } else { Self::Back }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpolation {
    /// Linear on the triangle itself.
    Perspective,
    /// Linear in the window: GLSL's `noperspective`.
    ScreenLinear,
}

/// Each value has a bit for less, for equal and for greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compare {
    Never = 0,
    Less = 1,
    Equal = 2,
    LessEqual = 3,
    Greater = 4,
    NotEqual = 5,
    GreaterEqual = 6,
    Always = 7,
}

impl Compare {
    #[inline(always)]
    pub fn holds<T: PartialOrd>(self, new: T, stored: T) -> bool {
        let bits = self as u8;
        (bits & 1 != 0) & (new < stored) | (bits & 2 != 0) & (new == stored) | (bits & 4 != 0) & (new > stored)
    }
}

/// The stencil test, which comes before the depth test. Each pair of operations is for front faces, then back faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stencil {
    /// `reference` is on the left of the comparison, and the stored value on the right.
    pub test: Compare,
    pub reference: u8,
    pub on_stencil_fail: [StencilOp; 2],
    pub on_depth_fail: [StencilOp; 2],
    pub on_pass: [StencilOp; 2],
}

impl Stencil {
    /// Tests, and changes nothing.
    pub const fn new(test: Compare, reference: u8) -> Self {
        let keep = [StencilOp::Keep; 2];
        Self { test, reference, on_stencil_fail: keep, on_depth_fail: keep, on_pass: keep }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StencilOp {
    Keep,
    /// Stores the reference.
    Replace,
    /// Wraps round, as `Decrement` does.
    Increment,
    Decrement,
    Invert,
}

impl StencilOp {
    #[inline(always)]
    pub(super) fn apply(self, stored: u8, reference: u8) -> u8 {
        match self {
            Self::Keep => stored,
            Self::Replace => reference,
            Self::Increment => stored.wrapping_add(1),
            Self::Decrement => stored.wrapping_sub(1),
            Self::Invert => !stored,
        }
    }
}

/// The primitive, from 0, that a triangle counts as in the id plane and in the inspector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ids {
    /// Triangles are numbered on through all of the target's draws.
    Running,
    /// The first triangle has this number.
    From(u32),
    /// Every triangle has this number: the id of an object.
    Same(u32),
    /// The id plane is left alone.
    Keep,
}

/// What became of the triangles: `triangles` = `outside` + `degenerate` + `culled` + `drawn`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Counts {
    pub triangles: u64,
    /// Wholly outside the view volume, or with a corner that is not finite.
    pub outside: u64,
    /// Partly outside the view volume. What is left of each is counted again below.
    pub clipped: u64,
    /// With no area, once the corners are rounded to 1/256 pixel.
    pub degenerate: u64,
    pub culled: u64,
    /// Rasterized, though perhaps too small to hold a pixel's centre.
    pub drawn: u64,
    pub fragments: u64,
    /// The fragments that passed every test when their turn came.
    pub passed: u64,
}

impl std::ops::Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            triangles: self.triangles + other.triangles,
            outside: self.outside + other.outside,
            clipped: self.clipped + other.clipped,
            degenerate: self.degenerate + other.degenerate,
            culled: self.culled + other.culled,
            drawn: self.drawn + other.drawn,
            fragments: self.fragments + other.fragments,
            passed: self.passed + other.passed,
        }
    }
}
