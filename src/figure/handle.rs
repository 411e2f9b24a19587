//! What the mouse can take hold of, and what it then tells the topic.

use glam::{DVec2, DVec3};

use super::{Key, Role};

/// A point that can be dragged. It names what it edits, and the topic carries out the [`Edit`].
#[derive(Clone, Debug)]
pub struct Handle<P = DVec2> {
    pub key: Key,
    pub at: P,
    pub role: Role,
    pub label: Option<String>,
    /// Overrides the canvas's snapping.
    pub snap: Option<f64>,
    pub removable: bool,
    /// Square, for a handle that slides or resizes rather than being a point of the geometry.
    pub square: bool,
    pub(super) grip: Grip,
}

/// How a handle follows the pointer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Grip {
    /// In the canvas; or in space, over the floor, and up and down with Shift.
    Free,
    Along(DVec3),
    /// In the plane with this normal.
    Across(DVec3),
    /// On a sphere about this point.
    Around(DVec3),
    /// It is a written number, which a sideways drag changes by whole steps.
    Number {
        value: f64,
        step: f64,
    },
}

impl Handle<DVec3> {
    /// Keeps the handle on the line through it with this direction.
    pub fn along(self, direction: DVec3) -> Self {
        Self { grip: Grip::Along(direction.normalize_or(DVec3::Y)), square: true, ..self }
    }

    /// Keeps the handle in the plane through it with this normal.
    pub fn across(self, normal: DVec3) -> Self {
        Self { grip: Grip::Across(normal.normalize_or(DVec3::Y)), ..self }
    }

    /// Keeps the handle at its distance from `center`. It does not snap.
    pub fn around(self, center: DVec3) -> Self {
        Self { grip: Grip::Around(center), ..self }
    }

    pub(super) fn flat(&self, at: DVec2) -> Handle {
        let Self { key, role, snap, removable, square, grip, .. } = *self;
        Handle { key, at, role, label: self.label.clone(), snap, removable, square, grip }
    }
}

impl<P> Handle<P> {
    /// `index` tells apart the handles of one parameter, in any way that suits the topic.
    pub fn new(param: &'static str, index: usize, at: P) -> Self {
        Self {
            key: (param, index),
            at,
            role: Role::Input,
            label: None,
            snap: None,
            removable: false,
            square: false,
            grip: Grip::Free,
        }
    }

    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    pub fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn snap(self, step: f64) -> Self {
        Self { snap: Some(step), ..self }
    }

    pub fn removable(self, removable: bool) -> Self {
        Self { removable, ..self }
    }

    pub fn square(self) -> Self {
        Self { square: true, ..self }
    }
}

/// What the mouse or the keys did, in the canvas's units and already snapped.
///
/// All through a drag, each edit but painting is applied afresh to the parameters as they were when it began.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edit {
    Move {
        param: &'static str,
        index: usize,
        to: DVec2,
    },
    /// A handle in space was moved.
    Place {
        param: &'static str,
        index: usize,
        to: DVec3,
    },
    /// A 3D pane was clicked, along this ray.
    Aim {
        param: &'static str,
        start: DVec3,
        way: DVec3,
    },
    /// A number on a sheet was dragged.
    Set {
        param: &'static str,
        index: usize,
        value: f64,
    },
    Add {
        param: &'static str,
        at: DVec2,
    },
    Draw {
        param: &'static str,
        from: DVec2,
        to: DVec2,
    },
    /// A stretch of a brush stroke, not snapped. Unlike the others, each is applied to what the one before it left.
    Paint {
        param: &'static str,
        from: DVec2,
        to: DVec2,
        erases: bool,
        begins: bool,
    },
    Remove {
        param: &'static str,
        index: usize,
    },
}
