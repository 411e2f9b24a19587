//! Pulling a matte by colour difference. A shot gives
//! three numbers and the subject has four, so assume
//! that its blue is `balance` times its green.

use glam::{DVec3, DVec4};

use super::Event;
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug)]
pub struct Screen {
    pub color: DVec3,
    pub balance: f64,
    /// The screen's strongest channel, and the one
    /// that it is compared with.
    pub channels: [usize; 2],
}

impl Screen {
    pub fn new(color: DVec3, balance: f64) -> Self {
        let key = color.max_position();
        Self { color, balance, channels: [key, if key == 1 { 2 } else { 1 }] }
    }

    /// By assumption, the subject adds nothing to this.
    pub fn excess(self, color: DVec3) -> f64 {
        color[self.channels[0]] - self.balance * color[self.channels[1]]
    }

    /// A grey screen cannot be told from the subject.
    pub fn is_usable(self) -> bool {
        self.excess(self.color) > 1e-9
    }

    /// What the camera sees: subject over screen.
    pub fn film(self, subject: DVec4, tracer: &mut impl Tracer<Event>) -> DVec3 {
        let shot = subject.truncate() + (1.0 - subject.w) * self.color;
        tracer.step(Event::Film { subject, shot: shot.extend(1.0) });
        shot
    }

    /// The subject, premultiplied, from the shot alone.
    pub fn pull(self, shot: DVec3, tracer: &mut impl Tracer<Event>) -> DVec4 {
        // All the excess came from the screen.
        let excess = self.excess(shot);
        let showing = if self.is_usable() { excess / self.excess(self.color) } else { 0.0 };
        let alpha = 1.0 - showing.clamp(0.0, 1.0);
        tracer.step(Event::Matte { excess, alpha });

        // Take out the light that came through.
        let light = shot - (1.0 - alpha) * self.color;
        let out = light.clamp(DVec3::ZERO, DVec3::splat(alpha)).extend(alpha);
        tracer.step(Event::Unmix { out });
        out
    }
}
