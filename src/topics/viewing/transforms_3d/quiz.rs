//! Problems and questions on `transforms-3d`.

use super::words::{AXES, degrees, symbol};
use super::{Algorithm, Params, Transforms3d, scene};
use crate::algo::rotations::{Event, Factor, lift};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// The normal of the face that problems ask about.
const NORMAL: DVec3 = dvec3(1.0, 1.0, 0.0);

impl Quiz for Transforms3d {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let probe = DVec3::from_array([(); 3].map(|()| f64::from(random.whole(-2, 3))));
        let plain = Params { algorithm: like.algorithm, probe, ..Params::default() };
        // Turns whose matrices have short decimals.
        let turns =
            [([1.0, 1.0, 1.0], 120.0), ([0.0, 3.0, 4.0], 90.0), ([3.0, 0.0, 4.0], 180.0), ([0.0, 4.0, 3.0], 180.0)];
        let (mut axis, angle) = *random.pick(&turns);
        axis.rotate_left(random.whole(0, 2) as usize);
        let axis = DVec3::from_array(axis.map(|part| part * random.pick(&[1.0, 1.0, -1.0]) + 0.0));
        let posed = match like.algorithm {
            Algorithm::Euler => {
                let [yaw, pitch, roll] = [(); 3].map(|()| *random.pick(&[90.0, -90.0, 90.0, 180.0]));
                let (mut scale, mut shear) = (DVec3::ONE, [0.0; 3]);
                scale[random.whole(0, 1) as usize] = 2.0;
                shear[random.whole(0, 2) as usize] = f64::from(random.whole(0, 1));
                Params { yaw, pitch, roll, scale, shear, ..plain }
            }
            Algorithm::AxisAngle | Algorithm::Quaternion => Params { axis, angle, ..plain },
            Algorithm::Slerp => {
                let axis = *random.pick(&DVec3::AXES);
                let angle = 20.0 * f64::from(random.whole(0, 3));
                let end_angle = angle + random.pick(&[80.0, 120.0, 160.0, 200.0, 240.0, 280.0]);
                Params { axis, angle, end_axis: axis, end_angle, t: *random.pick(&[0.25, 0.5, 0.75]), ..plain }
            }
            Algorithm::Trackball => {
                let [first, second] = [(); 2].map(|()| *random.pick(&[-0.8, -0.6, 0.6, 0.8]));
                let [press, release] = [dvec2(first, 0.0), dvec2(0.0, second)];
                let [press, release] = *random.pick(&[[press, release], [release, press]]);
                Params { press, release, angle: 0.0, ..plain }
            }
        };
        let [x, y, z] = probe.abs().to_array();
        (x != y && y != z && z != x).then_some(posed)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        for angle in [&mut params.yaw, &mut params.pitch, &mut params.roll, &mut params.angle, &mut params.end_angle] {
            *angle += f64::from(random.whole(-15, 15));
        }
    }

    fn statement(&self) -> String {
        let p = &self.params;
        let (turn, given) = (format!("{} about {}", degrees(p.angle), vector(p.axis)), vector(p.probe));
        match p.algorithm {
            Algorithm::Euler => {
                let shears = ["y to x", "z to x", "z to y"].into_iter().zip(p.shear).filter(|(_, by)| *by != 0.0);
                let shear: String = shears.map(|(what, _)| format!(", sheared by adding {what}")).collect();
                let [yaw, pitch, roll] = [p.yaw, p.pitch, p.roll].map(degrees);
                format!(
                    "A model with the point P = {given} is scaled by {}{shear}, and then turned {roll} about z, {pitch} about x \
                     and {yaw} about y. The axes are the world's, and right-handed.",
                    vector(p.scale)
                )
            }
            Algorithm::AxisAngle => {
                format!("Find the matrix R that turns {turn}, by Rodrigues' formula, and turn P = {given}.")
            }
            Algorithm::Quaternion => {
                format!("Find the unit quaternion q that turns {turn}, then its matrix R, and turn P = {given}.")
            }
            Algorithm::Slerp => format!(
                "q0 turns {turn}, and q1 turns {} about the same axis. Slerp the short way from q0 to q1, as far as t = {}.",
                degrees(p.end_angle),
                num(p.t)
            ),
            Algorithm::Trackball => format!(
                "A trackball of radius 1 is centred on the origin and seen from +z. The mouse is pressed at {} and released at {}.",
                point(p.press),
                point(p.release)
            ),
        }
    }

    fn board(&self, taken: usize) -> Canvas {
        scene::board(self, taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let p = &self.params;
        let number = |ask: &str, value| Question::new(ask, Answer::Number(value));
        let triple = |ask: String, value| Question::new(ask, Answer::Vector(value));
        Some(match (self.trace.events()[step - 1], p.algorithm) {
            (Event::Axis(a), _) if a.min_element() * a.max_element() == 0.0 => {
                triple("What is the unit axis a?".into(), a)
            }
            (Event::Column { index, image }, _) => {
                triple(format!("Where does R take the unit vector along {}?", AXES[index]), image)
            }
            (Event::Quaternion(q), Algorithm::Quaternion) => {
                triple("What is the vector part (x, y, z) of q?".into(), q.xyz())
            }
            (Event::Sign { dot, .. }, _) => {
                Question::choice("Which end gives the short way from q0?", &["q1", "−q1"], usize::from(dot < 0.0))
            }
            (Event::Blend { omega, .. }, _) => {
                number("What is Ω, the angle from q0 to the nearer of q1 and −q1, in degrees?", omega)
            }
            (Event::Apply { .. }, Algorithm::Slerp) => return None,
            (Event::Normals, Algorithm::Slerp) => {
                number("By how many degrees has the model turned since t = 0?", 2.0 * p.t * self.arc()?.omega)
            }
            (Event::Lift { from, to }, _) => triple(format!("Which point of the ball lies under {}?", point(from)), to),
            (Event::Arc { angle, .. }, _) => {
                let [a, b] = [p.press, p.release].map(|end| vector(lift(end)));
                number(
                    &format!("The ball turns from {a} to {b}. What is the cosine of the angle?"),
                    angle.to_radians().cos(),
                )
            }
            (Event::Apply { .. }, Algorithm::Trackball) => return None,
            (Event::Apply { factor, product, .. }, _) => {
                let what = action(factor);
                let before = vector(self.product(step - 1) * p.probe);
                triple(format!("P is at {before}. Where is it after {what}?"), product * p.probe)
            }
            (Event::Normals, Algorithm::Euler) => {
                let ask =
                    format!("A face had the normal n = {}. What is (M⁻¹)ᵀ n, before it is normalised?", vector(NORMAL));
                triple(ask, self.normal_matrix? * NORMAL)
            }
            _ => return None,
        })
    }

    /// The questions repeat earlier answers, so a sheet names what is wanted in other words.
    fn working(&self) -> Vec<Working> {
        let row = |(event, step): (&Event, usize)| {
            let Question { ask, answer, .. } = self.question(step)?;
            let wanted = match *event {
                Event::Apply { factor, .. } => format!("P after {}", action(factor)),
                Event::Arc { .. } => "The cosine of the angle that the ball turns".to_owned(),
                Event::Normals if self.params.algorithm == Algorithm::Euler => {
                    format!("(M⁻¹)ᵀ n, for the normal n = {}", vector(NORMAL))
                }
                _ => ask,
            };
            Some(vec![wanted, answer.written()])
        };
        vec![Working::new(&["what to find", "answer"], 1, self.trace.events().iter().zip(1..).filter_map(row))]
    }
}

fn action(factor: Factor) -> String {
    match factor {
        Factor::Scale => "the scaling".to_owned(),
        Factor::Shear => "the shear".to_owned(),
        Factor::Rotation => "the turn".to_owned(),
        _ => format!("the turn about {}", &symbol(factor)[1..]),
    }
}
