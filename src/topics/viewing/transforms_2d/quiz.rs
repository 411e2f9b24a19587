//! Problems and questions on `transforms-2d`.

use glam::DMat3;

use super::calls::spelt;
use super::picture::outline;
use super::{Algorithm, Event, Params, Transform::*, Transforms2d};
use crate::geometry::signed_area;
use crate::topics::prelude::*;
use crate::topics::quiz::*;
use crate::trace::tidy_point;

impl Quiz for Transforms2d {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let (shift, pivot) = (whole_point(random, [-4, -3], [5, 4]), whole_point(random, [1, 1], [3, 3]));
        let probe = *random.pick(&[dvec2(2.0, 1.0), dvec2(1.0, 3.0)]);
        let angle = *random.pick(&[90.0, -90.0]);
        let scale = Scale(*random.pick(&[dvec2(2.0, 1.0), dvec2(1.0, 2.0), dvec2(3.0, 1.0), dvec2(2.0, -1.0)]));
        let mut transforms = if like.algorithm == Algorithm::Decompose {
            // These stretch by whole factors, along the diagonals.
            let (a, b) = *random.pick(&[(2.0, 1.0), (2.0, -1.0), (1.5, 0.5), (2.5, 0.5), (1.5, -0.5), (2.5, 1.5)]);
            vec![Matrix([[a, b, shift.x], [b, a, shift.y]])]
        } else {
            let stretch = *random.pick(&[scale, scale, Shear(DVec2::X)]);
            vec![stretch, *random.pick(&[Rotate(angle), RotateAbout(angle, pivot)]), Translate(shift)]
        };
        let by = random.whole(0, transforms.len() as i32 - 1) as usize;
        transforms.rotate_left(by);
        let window = Rect::new(-12.0, -8.0, 12.0, 8.0);
        let params = Params { algorithm: like.algorithm, transforms, probe, window, ..Params::default() };
        (shift.x != 0.0 && shift.y != 0.0).then_some(params)
    }

    /// The shape stays in view, and no answer repeats a point that is already given.
    fn is_fair(&self) -> bool {
        let probe = self.params.probe;
        let products: Vec<DMat3> = self.history(self.trace.len()).into_iter().map(|(.., product)| product).collect();
        let in_view = |m: &DMat3| {
            self.params.shape.iter().all(|&p| self.params.window.grown(-1.0).contains(m.transform_point2(p)))
        };
        let mut points: Vec<String> = products.iter().map(|m| tidy_point(m.transform_point2(probe))).collect();
        points.push(tidy_point(probe));
        let listed = self.listing();
        let is_fresh = |i: usize| !points[..i].contains(&points[i]) && !listed.contains(&points[i]);
        products.iter().all(in_view)
            && (self.params.algorithm == Algorithm::Decompose || (0..points.len()).all(is_fresh))
    }

    fn statement(&self) -> String {
        let Params { algorithm, probe, .. } = self.params;
        let task = match algorithm {
            Algorithm::Global => "Build their product M from first to last, by M = T · M.",
            Algorithm::Local => "Build their product M from last to first, by M = M · T.",
            Algorithm::Decompose => {
                "A matrix is given row by row. Take it apart into rotation, scale, rotation and translation."
            }
        };
        let about = self.params.transforms.iter().any(|transform| matches!(transform, RotateAbout(..)));
        format!(
            "A shape of area {} is transformed by {}. {task}{} Follow the point p = {}.",
            num(signed_area(&self.params.shape).abs()),
            self.listing(),
            if about { " A rotation's last two numbers are its pivot." } else { "" },
            point(probe),
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let (window, m) = (self.params.window, self.product(taken));
        let mut canvas = Canvas::new("world", "", Axes::Paper, window);
        for (i, &transform) in self.params.transforms.iter().enumerate() {
            let at = window.corners()[3] + window.size() * dvec2(0.02, -0.02 - 0.085 * i as f64);
            canvas.add(Mark::text(at, format!("{}. {}", i + 1, spelt(transform)), Role::Ink).anchored(-1.0, 1.0));
        }
        canvas.add(outline(self, DMat3::IDENTITY, Role::Input).filled(0.12));
        canvas.handles.push(given("p", self.params.probe, Role::Input));
        if m != DMat3::IDENTITY {
            canvas.add(outline(self, m, Role::Ink).filled(0.12));
            canvas.marks.extend(found("Mp", m.transform_point2(self.params.probe)));
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Params { algorithm, probe, .. } = self.params;
        let number = |ask: &str, value: f64| Question::new(ask, Answer::Number((value * 1e9).round() / 1e9));
        Some(match (self.trace.events()[step - 1], algorithm) {
            (Event::Split, _) => {
                number("By what factor, at most, does the matrix lengthen a direction?", self.parts.scale.x)
            }
            (Event::Multiply { index: 1, .. }, Algorithm::Decompose) => {
                let ask = format!("One factor of the scale is {}. What is the other?", tidy(self.parts.scale.x));
                number(&ask, self.parts.scale.y)
            }
            (Event::Multiply { index, product }, Algorithm::Global) => {
                let from = self.product(step - 1).transform_point2(probe);
                let ask = format!(
                    "So far p has come to {}. Where does {} take it?",
                    tidy_point(from),
                    spelt(self.factors[index])
                );
                Question::new(ask, Answer::Point(product.transform_point2(probe))).about([halo(from)])
            }
            (Event::Multiply { index, product }, Algorithm::Local) => {
                let before = self.product(step - 1);
                let [x, y, origin] = [0, 1, 2].map(|i| vector(before.col(i)));
                let ask = format!(
                    "M has the columns {x}, {y} and {origin}. Where is Mp, once {} has joined M on the right?",
                    spelt(self.factors[index])
                );
                Question::new(ask, Answer::Point(product.transform_point2(probe)))
            }
            (Event::Move, _) => {
                let ask = format!(
                    "The shape had an area of {}. What has it now?",
                    num(signed_area(&self.params.shape).abs())
                );
                number(&ask, signed_area(&self.world).abs())
            }
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let row = |(index, _, m): (usize, DMat3, DMat3)| {
            let factor = spelt(self.factors[index]);
            let cells = [vector(m.row(0)), vector(m.row(1)), tidy_point(m.transform_point2(self.params.probe))];
            [factor].into_iter().chain(cells).collect()
        };
        let heading = ["transform", "row 1 of M", "row 2 of M", "Mp"];
        let given = usize::from(self.params.algorithm != Algorithm::Decompose);
        let area = vec![num(self.determinant()), tidy(signed_area(&self.world).abs())];
        vec![
            Working::new(&heading, given, self.history(self.trace.len()).into_iter().map(row)),
            Working::new(&["determinant", "area of the shape"], 0, [area]),
        ]
    }
}

impl Transforms2d {
    fn listing(&self) -> String {
        self.params.transforms.iter().map(|&transform| spelt(transform)).collect::<Vec<_>>().join(", then ")
    }
}
