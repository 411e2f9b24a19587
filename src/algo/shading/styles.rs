//! Styles that imitate an illustrator, and not a photograph.

use glam::{Vec2, Vec3, vec2, vec3};

use super::{Event, Setting, Vertex};
use crate::algo::lighting::{highlight, lambert, mirrored};
use crate::trace::Tracer;

const INK: Vec3 = vec3(0.008, 0.008, 0.014);
const PAPER: Vec3 = vec3(0.92, 0.87, 0.76);

/// For each layer of strokes, the direction across them.
pub const LAYERS: [Vec2; 4] = [vec2(0.6, -0.8), vec2(0.8, 0.6), vec2(0.0, 1.0), vec2(1.0, 0.0)];

/// The outline is where the surface turns away from the eye.
fn is_outline(setting: &Setting, at: Vertex) -> bool {
    at.normal.dot(setting.view(at)) < 0.25
}

fn gloss(setting: &Setting, at: Vertex) -> f32 {
    let (n, l, v) = (at.normal, setting.l, setting.view(at));
    highlight(n.dot(l), mirrored(n, l).dot(v), setting.finish.shininess)
}

/// n·l is rounded down to one of two or more flat tones.
#[inline]
pub fn toon(setting: &Setting, at: Vertex, bands: u32, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let tone = lambert(at.normal, setting.l);
    let band = ((tone * bands as f32) as u32).min(bands - 1);
    let is_outline = is_outline(setting, at);
    tracer.step(Event::Band { band, is_outline });
    let color = if is_outline {
        INK
    } else if gloss(setting, at) > 0.5 {
        Vec3::ONE
    } else {
        let level = band as f32 / (bands - 1) as f32;
        setting.finish.diffuse * (0.25 + level * setting.light)
    };
    tracer.step(Event::Lit(color));
    color
}

/// Gooch shading turns all of n·l, from −1 to 1, into hue.
#[inline]
pub fn gooch(setting: &Setting, at: Vertex, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let t = (1.0 + at.normal.dot(setting.l)) / 2.0;
    tracer.step(Event::Warmth(t));
    let cool = vec3(0.0, 0.0, 0.4) + 0.1 * setting.finish.diffuse;
    let warm = vec3(0.9, 0.5, 0.0) + 0.1 * setting.finish.diffuse;
    // The two are mixed as a painter sees them: by their square roots.
    let root = cool.map(f32::sqrt).lerp(warm.map(f32::sqrt), t);
    let color = root * root + setting.finish.specular * gloss(setting, at);
    tracer.step(Event::Lit(color));
    color
}

/// The darker the tone, the more layers of strokes cross there.
/// `on_paper` is the pixel's centre, in spacings of the strokes.
#[inline]
pub fn hatching(setting: &Setting, at: Vertex, on_paper: Vec2, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let darkness = 1.0 - lambert(at.normal, setting.l);
    let layers = ((5.0 * darkness) as usize).min(LAYERS.len());
    tracer.step(Event::Layers(layers));
    let mut bare = f32::from(!is_outline(setting, at));
    for across in &LAYERS[..layers] {
        let phase = on_paper.dot(*across);
        let distance = (phase - phase.round()).abs();
        // A soft edge keeps the stroke from being jagged.
        bare *= (6.0 * distance - 0.4).clamp(0.0, 1.0);
    }
    let color = INK.lerp(PAPER, bare * bare);
    tracer.step(Event::Lit(color));
    color
}
