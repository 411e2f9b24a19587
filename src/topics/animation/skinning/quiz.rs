//! Problems and questions on `skinning`: one vertex, with right angles and quarter turns.

use super::params::{Algorithm, Params, Steps};
use super::{Event, Skinning, body, picture};
use crate::algo::skinning::rest;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// In the plane, without the rounding error of sines and cosines.
fn flat(p: DVec3) -> DVec2 {
    (p.truncate() * 1e6).round() / 1e6 + 0.0
}

impl Quiz for Skinning {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let mut bend = |angles: &[f64]| *random.pick(angles);
        let key = dvec3(bend(&[0.0, 90.0]), bend(&[-90.0, 90.0]), bend(&[-90.0, 90.0]));
        let (keys, rings, moments): (_, &[u32], &[f64]) = match like.algorithm {
            Algorithm::LinearBlend => (vec![key], &[35, 40, 45], &[1.0]),
            Algorithm::MeshInterpolation => (vec![dvec3(0.0, 0.0, key.z), key], &[50, 55], &[0.25, 0.5, 0.75]),
            Algorithm::Swim => (vec![key], &[15, 30, 45], &[0.25, 0.5, 0.75]),
        };
        Some(Params {
            algorithm: like.algorithm,
            steps: Steps::Vertex,
            moment: *random.pick(moments),
            keys,
            blend: 2.0,
            amplitude: *random.pick(&[0.8, 1.2, 2.0]),
            wavelength: 6.0,
            frequency: 1.0,
            ring: *random.pick(rings),
            seconds: 1.0,
            resolution: uvec2(64, 40),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        for key in params.keys.iter_mut().skip(1) {
            *key += DVec3::from_array([0; 3].map(|_| random.whole(-12, 12).into()));
        }
    }

    /// No answer may be nought, or a copy of another or of the vertex.
    fn is_fair(&self) -> bool {
        let mut seen = vec![point(flat(self.vertex())), "0".into()];
        (1..=self.trace.len()).filter_map(|step| self.question(step)).all(|question| {
            let written = question.answer.written();
            let is_new = !seen.contains(&written);
            seen.push(written);
            is_new
        })
    }

    fn statement(&self) -> String {
        let (params, v) = (&self.params, self.vertex());
        let angles = |key: &DVec3| format!("{}°, {}° and {}°", num(key.x), num(key.y), num(key.z));
        let poses = params.keys.iter().map(angles).collect::<Vec<_>>().join(" in key 1, and in key 2 by ");
        let limb = format!(
            "Three bones of length 2 rest end to end along x, from the origin. Their joints bend counter-clockwise, each \
             from its parent, by {poses}. A vertex rests at {}, with weights {}.",
            point(flat(v)),
            body::weights(params, v.x).map(num).join(", ")
        );
        match params.algorithm {
            Algorithm::LinearBlend => format!("{limb} Skin it."),
            Algorithm::MeshInterpolation => {
                format!("{limb} Find it in each key's mesh, and at u = {} between them.", num(params.moment))
            }
            Algorithm::Swim => format!(
                "A swimmer's vertices rise by {} · (x/6) · sin(2π · phase), where phase = x/6 − t. Follow x = {} at t = {}.",
                num(params.amplitude),
                num(v.x),
                num(params.moment)
            ),
        }
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = Canvas::new("skin", "", Axes::Paper, Rect::new(-5.0, -5.0, 7.0, 7.0));
        let posed = body::bones(&self.params, 1.0, &mut Silent);
        if self.params.has_bones() {
            for (bone, posed) in posed.into_iter().enumerate() {
                canvas.add(Mark::polygon(picture::outline(rest(bone)).map(flat), Role::Guide).dashed());
                canvas.add(Mark::polygon(picture::outline(posed).map(flat), Role::Input).filled(0.2));
            }
            canvas.handles.push(given("v", flat(self.vertex()), Role::Input));
            canvas.bounds = Rect::around(posed.map(|bone| flat(picture::outline(bone)[2])))
                .union(Rect::new(0.0, 0.0, 6.0, 1.0))
                .grown(1.0);
        } else {
            canvas.add(Mark::line(DVec2::ZERO, dvec2(6.0, 0.0), Role::Input));
            canvas.handles.push(given("v", self.vertex().x * DVec2::X, Role::Input));
            canvas.bounds = Rect::new(-1.0, -2.5, 7.0, 2.5);
        }
        for event in self.trace.events().iter().take(taken) {
            canvas.marks.extend(match *event {
                Event::Carried { bone: bone @ 1.., at } => found(&format!("p{}", subscript(bone + 1)), flat(at)),
                Event::Stored { key, at } => found(&format!("key {}", key + 1), flat(at)),
                Event::Added { bone: 2, sum: at, .. } | Event::Mixed { at, .. } => found("", flat(at)),
                Event::Pushed { offset, .. } => found("", flat(dvec3(self.vertex().x, offset, 0.0))),
                _ => continue,
            });
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (ask, at) = match self.trace.events()[step - 1] {
            Event::Local { bone: bone @ 1.., at } => {
                (format!("What is v, measured from the joint of bone {} at rest?", bone + 1), at)
            }
            Event::Carried { bone: bone @ 1.., at } => (format!("Where would bone {} alone carry v?", bone + 1), at),
            Event::Added { bone: 2, sum, .. } => ("Where is the skinned vertex?".into(), sum),
            Event::Stored { key, at } => (format!("Where is v in the mesh of key {}?", key + 1), at),
            Event::Mixed { u, at } => (format!("Where is it at u = {}?", num(u)), at),
            Event::Phase { turns } => {
                return Some(Question::new("What is the phase, in turns?", Answer::Number(turns)));
            }
            Event::Pushed { offset, .. } => {
                return Some(Question::new("How far does the vertex rise?", Answer::Number(flat(offset * DVec3::X).x)));
            }
            _ => return None,
        };
        Some(Question::new(ask, Answer::Point(flat(at))))
    }
}
