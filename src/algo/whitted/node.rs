//! What the ray tracer reports.

use glam::Vec3;

use crate::algo::rays::Ray;

#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// A ray of the sample that is followed. Parents come first.
    Ray(Node),
    /// Another sample, whole: its first ray, and all of its light.
    Sample(u32, Ray, Vec3),
    /// The mean of the samples.
    Pixel(Vec3),
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub kind: Kind,
    pub ray: Ray,
    pub weight: Vec3,
    /// How many surfaces lie between it and the eye.
    pub depth: u32,
    pub end: End,
    /// What it adds to the sample, not counting its children.
    pub share: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Eye,
    Shadow,
    Reflected,
    Refracted,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Surface { t: f32, part: usize, normal: Vec3, glass: Option<Crossing> },
    Sky,
    Lamp { distance: f32, is_blocked: bool },
    TooDeep,
    TooFaint,
    TooMany,
}

/// What happens at the surface of glass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crossing {
    pub n1: f32,
    pub n2: f32,
    pub cos1: f32,
    /// The way on, unless all the light is reflected.
    pub bent: Option<Vec3>,
    pub reflectance: f32,
    pub enters: bool,
}

impl Crossing {
    /// sin θ1, and what Snell's law asks of sin θ2, even if over 1.
    pub fn sines(&self) -> [f32; 2] {
        let sin1 = (1.0 - self.cos1 * self.cos1).sqrt();
        [sin1, sin1 * self.n1 / self.n2]
    }
}

impl Node {
    pub fn is_traced(&self) -> bool {
        !matches!(self.end, End::TooDeep | End::TooFaint | End::TooMany)
    }

    pub fn glass(&self) -> Option<Crossing> {
        if let End::Surface { glass, .. } = self.end { glass } else { None }
    }
}
