//! From a movement on screen to the edit that it means.

use glam::{DVec2, DVec3};

use super::PaneFrame;
use crate::figure::handle::Grip;
use crate::figure::lens::Lens;
use crate::figure::{Edit, Handle};
use crate::geometry::{round_step, snap};

/// How far the pointer goes for one step of a written number, in points.
const NOTCH: f64 = 4.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Modifiers {
    /// Off the grid.
    pub free: bool,
    /// In space: up and down.
    pub lift: bool,
}

#[derive(Clone, Debug)]
pub struct PlacedHandle {
    pub handle: Handle,
    /// Its place in [`Layout::frames`](super::Layout::frames).
    pub pane: usize,
    pub on_screen: DVec2,
    pub(super) in_space: Option<DVec3>,
}

/// The grid that a gesture keeps to. With none, or off it, that is one finer than the screen's.
fn grid(points_per_unit: f64, snap: f64, free: bool) -> f64 {
    if snap > 0.0 && !free { snap } else { 10f64.powf(-points_per_unit.log10().ceil()) }
}

/// The stride of an arrow key.
fn stride(points_per_unit: f64, snap: f64, free: bool) -> f64 {
    if snap > 0.0 && !free { snap } else { round_step(if free { 1.0 } else { 5.0 } / points_per_unit) }
}

impl PaneFrame {
    /// What a click on an empty place of the screen does, if anything.
    pub fn clicked(&self, p: DVec2, free: bool) -> Option<Edit> {
        let param = self.clicks?;
        Some(match self.lens.filter(|lens| lens.orbit.is_some()).map(|lens| lens.ray(self.to_world(p))) {
            Some((start, way)) => Edit::Aim { param, start, way },
            None => Edit::Move { param, index: 0, to: self.snapped(p, free) },
        })
    }
    /// The point of the canvas's grid that is nearest to a point of the screen.
    pub fn snapped(&self, p: DVec2, free: bool) -> DVec2 {
        let exact = self.to_world(p);
        let near = exact.map(|c| snap(c, grid(self.scale.abs().max_element(), self.snap, free)));
        // With no grid to keep to, rounding must not carry a click into the next pixel.
        if self.snap == 0.0 && self.pixel_at(self.to_screen(near)) != self.pixel_at(p) { exact } else { near }
    }
}

impl PlacedHandle {
    pub fn is_number(&self) -> bool {
        matches!(self.handle.grip, Grip::Number { .. })
    }

    /// What a drag by so much on screen does.
    pub fn dragged(&self, frame: &PaneFrame, by: DVec2, keys: Modifiers) -> Edit {
        let (Handle { key: (param, index), at, grip, .. }, to) = (&self.handle, self.handle.at + by / frame.scale);
        let (param, index, step) = (*param, *index, self.handle.snap.unwrap_or(frame.snap));
        if let Grip::Number { value, step } = *grip {
            let step = if keys.free { step / 10.0 } else { step };
            return Edit::Set { param, index, value: snap(value + step * (by.x - by.y) / NOTCH, step) };
        }
        let (Some(from), Some(lens)) = (self.in_space, &frame.lens) else {
            let step = grid(frame.scale.abs().max_element(), step, keys.free);
            return Edit::Move { param, index, to: to.map(|c| snap(c, step)) };
        };
        let (sight, scale) = (lens.ray(*at).1, self.points_per_unit(frame, lens, from));
        let grip = match *grip {
            Grip::Free if keys.lift => Grip::Along(DVec3::Y),
            // Seen almost edge on, the floor would turn a tremor into a leap.
            Grip::Free if sight.y.abs() < 0.12 => Grip::Across(DVec3::AXES[sight.abs().max_position()]),
            Grip::Free => Grip::Across(DVec3::Y),
            grip => grip,
        };
        let exact = follow(grip, from, sight, lens.ray(to));
        // Near the horizon a plane runs away from the pointer.
        let exact = from + (exact - from).clamp_length_max(12.0 * by.length() / scale);
        let is_square = |way: DVec3| way.abs().max_element() == 1.0;
        let on_grid = matches!(grip, Grip::Along(way) | Grip::Across(way) if is_square(way));
        let step = grid(scale, step, keys.free || !on_grid);
        let moved = |axis: usize| (exact[axis] - from[axis]).abs() * scale > 1e-6;
        let to = std::array::from_fn(|axis| if moved(axis) { snap(exact[axis], step) } else { from[axis] });
        Edit::Place { param, index, to: DVec3::from(to) }
    }

    /// What the arrow keys do; `way` has y up.
    pub fn stepped(&self, frame: &PaneFrame, way: DVec2, keys: Modifiers) -> Edit {
        let (Handle { key: (param, index), at, grip, .. }, step) =
            (&self.handle, self.handle.snap.unwrap_or(frame.snap));
        let (param, index) = (*param, *index);
        match (grip, self.in_space, &frame.lens) {
            (Grip::Number { .. }, ..) => self.dragged(frame, DVec2::X * way.element_sum() * NOTCH, keys),
            (Grip::Free | Grip::Along(_), Some(from), Some(lens)) => {
                let on_canvas = |axis: DVec3| lens.project(from + 1e-3 * axis).map_or(*at, DVec3::truncate) - *at;
                let ways = match *grip {
                    Grip::Along(direction) => vec![direction, -direction],
                    _ if keys.lift => vec![DVec3::Y, DVec3::NEG_Y],
                    _ => vec![DVec3::X, DVec3::NEG_X, DVec3::Z, DVec3::NEG_Z],
                };
                let likeness = |axis: &DVec3| on_canvas(*axis).normalize_or_zero().dot(way);
                let best = ways.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or_default();
                let stride = stride(self.points_per_unit(frame, lens, from), step, keys.free);
                Edit::Place { param, index, to: (from + best * stride).map(|c| snap(c, 1e-9)) }
            }
            (_, Some(from), Some(lens)) => {
                let reach = (step * self.points_per_unit(frame, lens, from)).max(if keys.free { 2.0 } else { 8.0 });
                self.dragged(frame, way * reach * frame.scale.signum(), keys)
            }
            _ => {
                let mut to = *at;
                for axis in (0..2).filter(|&axis| way[axis] != 0.0) {
                    let stride = stride(frame.scale[axis].abs(), step, keys.free);
                    to[axis] = snap(to[axis] + way[axis] * stride, stride);
                }
                Edit::Move { param, index, to }
            }
        }
    }

    /// How large space is on screen where the handle is.
    fn points_per_unit(&self, frame: &PaneFrame, lens: &Lens, at: DVec3) -> f64 {
        let (start, way) = lens.ray(self.handle.at + DVec2::X / frame.scale);
        (1.0 / (at - start).cross(way).length()).clamp(1e-9, 1e12)
    }
}

/// The point under the pointer's ray that a handle at `from`, seen along `sight`, can reach.
fn follow(grip: Grip, from: DVec3, sight: DVec3, (start, way): (DVec3, DVec3)) -> DVec3 {
    let meets = |normal: DVec3| Some((from - start).dot(normal) / way.dot(normal)).filter(|t| (0.0..1e15).contains(t));
    let beside = meets(sight).map_or(from, |t| start + t * way);
    match grip {
        Grip::Along(direction) => {
            let seen = direction.reject_from(sight);
            from + direction * (beside - from).dot(seen) / seen.length_squared().max(0.02)
        }
        Grip::Across(normal) => meets(normal).map_or(from + (beside - from).reject_from(normal), |t| start + t * way),
        Grip::Around(center) => {
            let (radius, nearest) = (from.distance(center), start + (center - start).dot(way) * way);
            let depth = (radius * radius - nearest.distance_squared(center)).max(0.0).sqrt();
            let side = if (from - center).dot(sight) > 0.0 { 1.0 } else { -1.0 };
            center + (nearest + side * depth * way - center).normalize_or_zero() * radius
        }
        Grip::Free | Grip::Number { .. } => beside,
    }
}
