//! The matrix that keeps normals perpendicular to their surface.

use glam::DMat3;

use super::Event;
use crate::trace::Tracer;

/// The inverse transpose of `m`, if it has an inverse.
///
/// A tangent t goes to M t. With N = (M⁻¹)ᵀ,
/// (N n) · (M t) = nᵀ M⁻¹ M t = n · t, which is still 0.
pub fn normal_matrix(m: DMat3, tracer: &mut impl Tracer<Event>) -> Option<DMat3> {
    let n = cofactors(m) / m.determinant();
    tracer.step(Event::Normals);
    n.is_finite().then_some(n)
}

/// The inverse transpose, times the determinant. Each column is
/// the new normal of the plane that two of the axes span.
pub fn cofactors(m: DMat3) -> DMat3 {
    let (x, y, z) = (m.x_axis, m.y_axis, m.z_axis);
    DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y))
}
