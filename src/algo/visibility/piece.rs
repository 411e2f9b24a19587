//! A triangle, or a convex part of one, in front of the eye.

use glam::{DVec2, DVec3};

use crate::geometry::{Rect, edges};

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub triangle: usize,
    pub corners: Vec<DVec3>,
    /// Of unit length, towards the eye's side.
    normal: DVec3,
    /// The corners on a screen at depth 1.
    outline: Vec<DVec2>,
}

impl Piece {
    /// What is beyond the near plane, if that has any area.
    pub fn new(triangle: usize, [a, b, c]: [DVec3; 3], near: f64) -> Option<Self> {
        let normal = (b - a).cross(c - a).try_normalize()?;
        let normal = -normal * normal.dot(a).signum();
        let whole = Self { triangle, corners: vec![a, b, c], normal, outline: Vec::new() };
        Some(whole.part(|p| -p.z - near)).filter(|piece| piece.corners.len() >= 3)
    }

    /// The least and the greatest depth.
    pub fn depths(&self) -> (f64, f64) {
        span(self.corners.iter().map(|p| -p.z))
    }

    pub fn extent(&self) -> Rect {
        Rect::around(self.outline.iter().copied())
    }

    /// How far a point is on the eye's side of the plane. A point that
    /// was cut from the plane is on it, whatever rounding says.
    fn height(&self, p: DVec3) -> f64 {
        let height = self.normal.dot(p - self.corners[0]);
        if height.abs() < 1e-9 * p.length() { 0.0 } else { height }
    }

    pub fn is_behind(&self, plane: &Self) -> bool {
        self.corners.iter().all(|&p| plane.height(p) <= 0.0)
    }

    pub fn is_before(&self, plane: &Self) -> bool {
        self.corners.iter().all(|&p| plane.height(p) >= 0.0)
    }

    /// Convex outlines are apart if the line of some edge parts them.
    pub fn is_beside(&self, other: &Self) -> bool {
        edges(&self.outline).chain(edges(&other.outline)).any(|(a, b)| {
            let Some(across) = (b - a).perp().try_normalize() else { return false };
            let [ours, theirs] = [self, other].map(|piece| span(piece.outline.iter().map(|p| p.dot(across))));
            ours.1.min(theirs.1) - ours.0.max(theirs.0) < 1e-9
        })
    }

    /// The parts behind and before a plane, if there are both.
    pub fn split(&self, plane: &Self) -> Option<[Self; 2]> {
        let straddles = !self.is_behind(plane) && !self.is_before(plane);
        straddles.then(|| [-1.0, 1.0].map(|side| self.part(|p| side * plane.height(p))))
    }

    /// Where `height` is not negative.
    fn part(&self, height: impl Fn(DVec3) -> f64) -> Self {
        let mut corners = Vec::new();
        for (&a, &b) in self.corners.iter().zip(self.corners.iter().cycle().skip(1)) {
            let (from, to) = (height(a), height(b));
            corners.extend((from >= 0.0).then_some(a));
            corners.extend((from * to < 0.0).then(|| a.lerp(b, from / (from - to))));
        }
        let outline = corners.iter().map(|p| p.truncate() / -p.z).collect();
        Self { corners, outline, ..*self }
    }
}

fn span(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}
