//! Problems on `shading`: one pixel of one triangle, with normals from the 3-4-5 triangle.

use super::close_up::NAMES;
use super::params::{Params, Shape, Style};
use super::{Event, Shading, rounded, wide};
use crate::params::ModelSource;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Shading {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let mut leaning = |way: DVec2| {
            let (across, z) = *random.pick(&[(0.6, 0.8), (0.8, 0.6), (0.0, 1.0)]);
            (across * way + 0.0).extend(z)
        };
        let normals = [DVec2::NEG_X, DVec2::X, DVec2::Y].map(&mut leaning);
        let light =
            *random.pick(&[dvec3(0.6, 0.0, 0.8), dvec3(-0.6, 0.0, 0.8), dvec3(0.0, 0.6, 0.8), dvec3(0.0, 0.8, 0.6)]);
        // One unit is four pixels, so the weights at these centres are quarters.
        let probe = *random.pick(&[ivec2(4, 4), ivec2(3, 2), ivec2(5, 2)]);
        let (model, eye, resolution) = (ModelSource::BuiltIn(Shape::Triangle), 1.125 * DVec3::Z, uvec2(9, 9));
        let algorithm = like.algorithm;
        Some(Params { algorithm, model, normals, light, probe, eye, fov: 90.0, resolution, ..Params::default() })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.light += DVec3::from([(); 3].map(|()| f64::from(random.whole(-8, 8)) / 100.0));
        params.show_normals = false;
    }

    /// The normals differ and face the light, and no rounding decides a band or a layer.
    fn is_fair(&self) -> bool {
        let ([a, b, c], cosine) = (self.scene.params.normals, self.cosine(self.normal()));
        let is_clear = |steps: f64| (steps * cosine - (steps * cosine).round()).abs() > 0.05;
        let is_tone_clear = match self.scene.params.algorithm {
            Style::Toon => is_clear(self.scene.params.bands.into()),
            Style::Hatching => is_clear(5.0),
            _ => true,
        };
        a != b && b != c && c != a && is_tone_clear && [a, b, c].iter().all(|n| n.dot(self.scene.params.light) > 0.1)
    }

    fn statement(&self) -> String {
        let (params, weights) = (&self.scene.params, self.pick.map(|pick| wide(pick.weights)).unwrap_or_default());
        let ([a, b, c], light) = (params.normals.map(vector), vector(params.light));
        let wanted = match params.algorithm {
            Style::Flat => "the normal and n·l, in flat shading".into(),
            Style::Gouraud => "n·l at each corner, and what Gouraud shading makes of them at the pixel".into(),
            Style::Phong => "the mixed normal, and n·l in Phong shading".into(),
            Style::Toon => {
                format!("the mixed normal, n·l, and which of {} equal bands, from 0, it is in", params.bands)
            }
            Style::Gooch => "the mixed normal, n·l, and Gooch's share t of the warm colour".into(),
            Style::Hatching => "the mixed normal, n·l, and the layers of hatching, floor(5 · (1 − n·l))".into(),
        };
        format!(
            "A triangle has the corners A (−1, −1, 0), B (1, −1, 0) and C (0, 1, 0), with the normals {a}, {b} and {c}. \
             The way to the light is l = {light}, and a pixel has the weights {}. Find {wanted}.",
            vector(weights)
        )
    }

    fn board(&self, _: usize) -> Canvas {
        let mut canvas = Canvas::new("triangle", "", Axes::Bare, Rect::new(-1.9, -1.5, 1.9, 1.5));
        let Some(pick) = self.pick else { return canvas };
        let corners = [dvec2(-1.0, -1.0), dvec2(1.0, -1.0), DVec2::Y];
        let at = (0..3).map(|i| corners[i] * f64::from(pick.weights[i])).sum();
        canvas.add(Mark::polygon(corners, Role::Input).filled(0.08));
        for (i, corner) in corners.into_iter().enumerate() {
            let text = format!("{}: n = {}", NAMES[i], vector(wide(pick.corners[i].normal)));
            canvas.marks.extend([Mark::dot(corner, Role::Input), Mark::label(corner, text, Role::Input)]);
        }
        canvas.marks.extend([Mark::dot(at, Role::Ink), Mark::label(at, vector(wide(pick.weights)), Role::Ink)]);
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (pick, n_l) = (self.pick?, self.cosine(self.normal()));
        let cosines = DVec3::from(pick.corners.map(|corner| self.cosine(corner.normal)));
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Face(center) => {
                ("What is the triangle's own unit normal?".into(), Answer::Vector(wide(center.normal)))
            }
            Event::Lit(_) if self.scene.params.algorithm == Style::Flat => {
                ("What is n·l all over the triangle?".into(), Answer::Number(n_l))
            }
            Event::Corner { index, .. } => {
                (format!("What is n·l at {}?", NAMES[index]), Answer::Number(cosines[index]))
            }
            Event::Blended(_) => (
                format!("At the corners, n·l is {}. What diffuse factor does the pixel get?", vector(cosines)),
                Answer::Number(cosines.dot(wide(pick.weights))),
            ),
            Event::Mixed(mixed) => {
                ("What do the normals mix to, before any scaling?".into(), Answer::Vector(wide(mixed)))
            }
            Event::Normalized(_) => {
                let mixed = wide(pick.mixed().normal);
                (
                    format!("The mix is {}, of length {}. What is n·l?", vector(mixed), num(mixed.length())),
                    Answer::Number(n_l),
                )
            }
            Event::Band { band, .. } => {
                (format!("n·l = {}. Which band is that?", num(n_l)), Answer::Number(band.into()))
            }
            Event::Warmth(t) => (format!("n·l = {}. What is t?", num(n_l)), Answer::Number(rounded(t))),
            Event::Layers(layers) => (format!("n·l = {}. How many layers?", num(n_l)), Answer::Number(layers as f64)),
            _ => return None,
        };
        Some(Question::new(ask, answer))
    }
}
