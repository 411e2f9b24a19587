//! The Phong and Blinn–Phong models, one term at a time.

use glam::Vec3;

use super::{Finish, Light, halfway, highlight, mirrored, positive, unit};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Vectors,
    Ambient,
    Arriving,
    Diffuse,
    Cosine,
    Specular,
    Sum,
}

/// What is the same for every point of a picture.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub light: Light,
    pub eye: Vec3,
    pub ambient: f32,
    pub is_blinn: bool,
    /// Leaving out either of these is a mistake.
    pub normalizes: bool,
    pub clamps: bool,
}

/// All that is worked out for one point.
#[derive(Clone, Copy, Debug)]
pub struct Terms {
    pub n: Vec3,
    pub l: Vec3,
    pub v: Vec3,
    pub arriving: Vec3,
    pub lambert: f32,
    /// r·v, or n·h.
    pub cosine: f32,
    pub gloss: f32,
    pub ambient: Vec3,
    pub diffuse: Vec3,
    pub specular: Vec3,
    pub sum: Vec3,
}

impl Setting {
    /// Lights the point p, whose unit normal is n.
    #[inline(always)]
    pub fn shade(&self, p: Vec3, n: Vec3, finish: Finish, tracer: &mut impl Tracer<Event>) -> Terms {
        let (mut l, mut v) = (self.light.seen_from(p), self.eye - p);
        if self.normalizes {
            (l, v) = (unit(l), unit(v));
        }
        tracer.step(Event::Vectors);

        let ambient = self.ambient * finish.diffuse;
        tracer.step(Event::Ambient);

        let arriving = self.light.arriving(p).color;
        tracer.step(Event::Arriving);

        let n_l = n.dot(l);
        let lambert = if self.clamps { positive(n_l) } else { n_l };
        let diffuse = arriving * finish.diffuse * lambert;
        tracer.step(Event::Diffuse);

        let cosine = self.cosine(n, l, v);
        tracer.step(Event::Cosine);

        let gloss = highlight(n_l, cosine, finish.shininess);
        let specular = arriving * finish.specular * gloss;
        tracer.step(Event::Specular);

        let sum = ambient + diffuse + specular;
        tracer.step(Event::Sum);
        Terms { n, l, v, arriving, lambert, cosine, gloss, ambient, diffuse, specular, sum }
    }

    /// 1 where a mirror would show the light, and less elsewhere.
    #[inline(always)]
    pub fn cosine(&self, n: Vec3, l: Vec3, v: Vec3) -> f32 {
        if self.is_blinn { n.dot(halfway(l, v)) } else { mirrored(n, l).dot(v) }
    }
}
