//! Problems and questions on `surfaces`.

use super::{Algorithm, Params, Surfaces, picture};
use crate::algo::surfaces::{Event, on_floor};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// Without what rounding leaves of a cosine.
fn clean(v: DVec3) -> DVec3 {
    (v * 1e6).round() / 1e6 + 0.0
}

fn listed<T: Copy>(items: &[T], written: fn(T) -> String) -> String {
    items.iter().map(|&item| written(item)).collect::<Vec<_>>().join(", ")
}

impl Quiz for Surfaces {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let mut params = Params { algorithm: like.algorithm, probe: DVec2::splat(0.5), ..Params::default() };
        let mut whole = |low, high, unit: i32| f64::from(unit * random.whole(low, high));
        if params.is_patch() {
            let mut at = |i: usize, j: usize| dvec3(4.0 * j as f64, whole(0, 2, 4), 12.0 - 4.0 * i as f64);
            params.net = std::array::from_fn(|i| std::array::from_fn(|j| at(i, j)));
            return Some(params);
        }
        params.probe.x = whole(1, 3, 1) / 4.0;
        if params.has_section() {
            params.section =
                [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].map(|way| way * whole(1, 2, 3) + 0.0).into();
        }
        match params.algorithm {
            Algorithm::Revolution => {
                params.profile = (0..3).map(|k| dvec2(whole(1, 5, 2), f64::from(4 * k) + whole(0, 1, 2))).collect()
            }
            Algorithm::Extrusion => params.direction = dvec3(whole(-2, 2, 2), whole(3, 6, 2), whole(-2, 2, 2)),
            _ => {
                params.path =
                    vec![DVec3::ZERO, dvec3(whole(4, 8, 2), whole(4, 8, 2), 0.0), dvec3(whole(6, 8, 4), 0.0, 0.0)]
            }
        }
        Some(params)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        let mut nudge = || f64::from(random.whole(-2, 2)) / 4.0;
        params.net.as_flattened_mut().iter_mut().chain(&mut params.path).for_each(|p| p.y += nudge());
        params.orbit += 16.0 * dvec2(nudge(), nudge());
    }

    fn is_fair(&self) -> bool {
        self.normal.is_some() && in_halves(2.0 * self.sample.point.truncate())
    }

    fn statement(&self) -> String {
        let params = &self.params;
        let rows = (0..4).map(|i| format!("row {i}: {}", listed(&params.net[i].map(|p| p.y), num))).collect::<Vec<_>>();
        let net =
            format!("Point j of row i, from 0, has x = 4j, z = 12 − 4i, and these heights y: {}", rows.join("; "));
        let section = format!(
            "A section is the closed uniform cubic B-spline of {}. At u = k/4 it is at (a + 4b + c)/6, where b is point k, \
             from 0, and a and c are its neighbours",
            listed(&params.section, point)
        );
        let given = match params.algorithm {
            Algorithm::BezierPatch => format!("A bicubic Bézier patch has u along its rows. {net}"),
            Algorithm::Bicubic => format!(
                "An interpolating bicubic patch has u along its rows. Halfway, its cubics weigh their points −1, 9, 9, −1 \
                 sixteenths. {net}"
            ),
            Algorithm::Extrusion => {
                format!("{section}. Its (x, y) is laid at (x, 0, −y), and slid by v times {}", vector(params.direction))
            }
            Algorithm::Revolution => format!(
                "A profile C(v) is the Bézier curve of {}, as (x, y). It is turned about y by u × 360°, from +x towards −z",
                listed(&params.profile, point)
            ),
            Algorithm::Sweep => format!(
                "{section}. It is swept along the Bézier curve P(v) of {}. At v = 0.5 its x points along −y, and its y along −z",
                listed(&params.path, vector)
            ),
        };
        format!("{given}. Find the point S at (u, v) = {}.", point(params.probe))
    }

    fn board(&self, taken: usize) -> Canvas {
        let params = &self.params;
        let (handles, lines) = picture::inputs(params);
        let framed = self.extent.iter().copied().chain(handles.iter().map(|handle| handle.at)).chain([DVec3::ZERO]);
        let mut space = Space::new("surface", "", framed).floor(0.0).axes(4.0);
        space.marks.extend(lines);
        for handle in handles {
            space.add(Mark::dot(handle.at, Role::Input));
            space.marks.extend(handle.label.map(|name| Mark::label(handle.at, name, Role::Input)));
        }
        if params.has_section() {
            space.add(Mark::polygon(params.section.iter().map(|&c| on_floor(c)), Role::Input).width(1.0));
        }
        for &event in &self.trace.events()[..taken] {
            let (name, at) = match event {
                Event::Row(i, q) => (format!("Q{}", subscript(i)), q),
                Event::Flat(c) => ("C".into(), if params.has_section() { on_floor(c) } else { c.extend(0.0) }),
                Event::Frame(center, _) => ("P".into(), center),
                Event::Point(at) => ("S".into(), at),
                _ => continue,
            };
            space.marks.extend([
                Mark::dot(at, Role::Ink),
                Mark::label(at, format!("{name} {}", vector(clean(at))), Role::Ink).size(13.0),
            ]);
        }
        space.into()
    }

    fn question(&self, step: usize) -> Option<Question> {
        let events = self.trace.events();
        let (ask, answer) = match events[step - 1] {
            Event::Row(i, q) => (format!("Where is Q{}, the point of row {i} at u = 0.5?", subscript(i)), q),
            Event::Flat(c) => return Some(Question::new("Where is C, in the curve's own plane?", Answer::Point(c))),
            Event::Frame(center, _) => ("Where is the path's point P?".into(), center),
            Event::Point(at) => {
                let known = events.iter().filter_map(|event| match *event {
                    Event::Row(i, q) => Some(format!("Q{} = {}", subscript(i), vector(q))),
                    Event::Flat(c) => Some(format!("C = {}", point(c))),
                    Event::Frame(center, _) => Some(format!("P = {}", vector(center))),
                    _ => None,
                });
                (format!("With {}, where is S?", known.collect::<Vec<_>>().join(", ")), at)
            }
            Event::AlongV(dv) if matches!(self.params.algorithm, Algorithm::BezierPatch | Algorithm::Revolution) => {
                ("What is the tangent ∂S/∂v there?".into(), dv)
            }
            _ => return None,
        };
        Some(Question::new(ask, Answer::Vector(clean(answer))))
    }

    fn is_worked(&self, step: usize) -> bool {
        self.question(step).is_some()
    }
}
