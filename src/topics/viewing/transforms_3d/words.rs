//! The pseudocode and the sentences of `transforms-3d`.

use glam::{DMat3, DQuat};

use super::{Algorithm, Mistake, Transforms3d, turn_of};
use crate::algo::rotations::{Event, Factor, parts, sin_cos};
use crate::topics::prelude::*;

pub const AXES: [&str; 3] = ["x", "y", "z"];

/// The lines that make the rotation.
fn making(algorithm: Algorithm) -> &'static [&'static str] {
    match algorithm {
        Algorithm::Euler => &["R = Ry(yaw) · Rx(pitch) · Rz(roll)"],
        Algorithm::AxisAngle => &[
            "a = axis / |axis|",
            "for each basis vector v",
            "  p = (a·v) a",
            "  column of R = p + cos θ (v−p) + sin θ a×v",
        ],
        Algorithm::Quaternion => &["q = (cos θ/2, a sin θ/2)", "for each basis vector v", "  column of R = q v q*"],
        Algorithm::Slerp => &[
            "q0, q1 = the quaternions of the two ends",
            "if q0 · q1 < 0: q1 = −q1",
            "Ω = acos(q0 · q1)",
            "q = (sin((1−t)Ω) q0 + sin(tΩ) q1) / sin Ω",
        ],
        Algorithm::Trackball => &[
            "a = (x, y, √(1 − x² − y²)) at the press",
            "b = the same at the release",
            "q = the turn by acos(a · b) about a × b",
        ],
    }
}

pub fn code(algorithm: Algorithm) -> Vec<&'static str> {
    let turning: &[&str] = match algorithm {
        Algorithm::Euler => &["M = Rz(roll) · M", "M = Rx(pitch) · M", "M = Ry(yaw) · M"],
        Algorithm::AxisAngle | Algorithm::Quaternion => &["M = R · M"],
        Algorithm::Slerp => &["M = matrix(q) · M"],
        Algorithm::Trackball => &["M = matrix(q · q_before) · M"],
    };
    let stretching = ["M = identity", "M = S(scale) · M", "M = H(shear) · M"];
    [making(algorithm), &stretching, turning, &["N = transpose(inverse(M))  // for normals"]].concat()
}

/// A factor's letter in formulas.
pub fn symbol(factor: Factor) -> &'static str {
    match factor {
        Factor::Scale => "S",
        Factor::Shear => "H",
        Factor::Roll => "Rz",
        Factor::Pitch => "Rx",
        Factor::Yaw => "Ry",
        Factor::Rotation => "R",
    }
}

/// "37.5°"
pub fn degrees(angle: f64) -> String {
    format!("{}°", tidy((angle * 10.0).round() / 10.0))
}

/// "(w, x, y, z)"
pub fn written(q: DQuat) -> String {
    format!("({})", scalar_first(q).map(tidy).join(", "))
}

pub fn scalar_first(q: DQuat) -> [f64; 4] {
    [q.w, q.x, q.y, q.z]
}

pub fn narrate(run: &Transforms3d, step: usize) -> Step {
    let p = &run.params;
    let making = |line, note: String| Step::new("Make the rotation", line, note);
    match run.trace.events()[step - 1] {
        Event::Angles => {
            let [yaw, pitch, roll] = [p.yaw, p.pitch, p.roll].map(degrees);
            let note = format!(
                "Yaw {yaw}, pitch {pitch} and roll {roll} make three matrices. The point stands on the right, so roll acts first."
            );
            making(1, note).var("yaw", p.yaw).var("pitch", p.pitch).var("roll", p.roll)
        }
        Event::Axis(a) => {
            let note =
                format!("Only the axis's direction matters, and the formula needs unit length: a = {}.", vector(a));
            making(1, note).var("a", a).var("θ", p.angle)
        }
        Event::Column { index, image } => {
            let (name, to, v) = (AXES[index], vector(image), DVec3::AXES[index]);
            let told = if p.algorithm == Algorithm::AxisAngle {
                let a = p.axis.normalize_or(DVec3::Y);
                let (along, angle) = (tidy(a.dot(v)), degrees(p.angle));
                let note = format!(
                    "{name} keeps its {along} along the axis, and the rest swings {angle} round it, to {to}: column {}.",
                    index + 1
                );
                making(4, note).also([2, 3]).var("p", clean(parts(v, a)[0]))
            } else {
                let note =
                    format!("q {name} q* = {to}. That is where {name} goes, so it is column {} of R.", index + 1);
                making(3, note).also([2])
            };
            told.var("v", v).var("column", clean(image))
        }
        Event::Quaternion(q) => {
            let (name, angle) = match (p.algorithm, step) {
                (Algorithm::Slerp, 1) => ("q0", p.angle),
                (Algorithm::Slerp, _) => ("q1", p.end_angle),
                _ => ("q", p.angle),
            };
            let how = match p.mistake {
                Mistake::WholeAngle => "is stored whole, though q acts twice".to_owned(),
                _ => format!("is stored by its half, {}, since q acts twice", degrees(angle / 2.0)),
            };
            let note = format!("The turn of {} {how}: {name} = {}.", degrees(angle), written(q));
            making(1, note).var(name, scalar_first(q))
        }
        Event::Sign { dot, end } => {
            let verdict = match dot < 0.0 {
                true => "is negative, so the arc to q1 goes the long way round. Aim for −q1, the same rotation",
                false => "is not negative, so the arc to q1 is already the short way round",
            };
            making(2, format!("q0 · q1 = {} {verdict}.", tidy(dot))).var("q0 · q1", dot).var("q1", scalar_first(end))
        }
        Event::Blend { omega, weights: [first, second], q } => {
            let note = format!(
                "The ends are Ω = {} apart. {} of q0 and {} of q1 stay on the sphere, {} along the arc.",
                degrees(omega),
                tidy(first),
                tidy(second),
                degrees(p.t * omega)
            );
            making(4, note).also([3]).var("Ω", omega).var("t", p.t).var("q", scalar_first(q))
        }
        Event::Lift { from, to } => {
            let (name, event) = if step == 1 { ("a", "press") } else { ("b", "release") };
            let how = match from.length() > 1.0 {
                true => "misses the ball, so it takes the nearest point of the rim",
                false => "has no depth, so it is lifted onto the ball of radius 1",
            };
            making(step, format!("The {event} at {} {how}: {name} = {}.", point(from), vector(to))).var(name, to)
        }
        Event::Arc { axis, angle } => {
            let note = format!(
                "A turn of {} carries a to b. Its axis is perpendicular to both: {}.",
                degrees(angle),
                vector(axis)
            );
            making(3, note).var("axis", axis).var("θ", angle)
        }
        Event::Apply { factor, matrix, product } => applying(run, step, factor, matrix, product),
        Event::Normals => {
            let told = Step::new("Normals", code(p.algorithm).len(), summary(run));
            let columns =
                run.normal_matrix.iter().flat_map(|n| (0..3).map(|i| (format!("N {}", AXES[i]), clean(n.col(i)))));
            columns.fold(told.var("det M", run.matrix.determinant()), |told, (name, column)| told.var(name, column))
        }
    }
}

/// Without the rounding errors of sines and cosines.
fn clean(v: DVec3) -> DVec3 {
    v.map(|value| if value.abs() < 1e-12 { 0.0 } else { value })
}

fn applying(run: &Transforms3d, step: usize, factor: Factor, matrix: DMat3, product: DMat3) -> Step {
    let p = &run.params;
    let turning = |name: &str, angle: f64, axis: &str, effect: &str| match p.mistake {
        Mistake::ReverseOrder => {
            format!("{name} turns the model {} about {axis}, out of its proper order.", degrees(angle))
        }
        _ => format!("{name} turns the model {} about the world's {axis}. {effect}.", degrees(angle)),
    };
    let (line, note) = match factor {
        Factor::Scale => {
            let ([x, y, z], volume) = (p.scale.to_array().map(num), num(matrix.determinant().abs()));
            (2, format!("Scaling multiplies x by {x}, y by {y} and z by {z}, and so every volume by {volume}."))
        }
        Factor::Shear => {
            let [xy, xz, yz] = p.shear.map(num);
            (
                3,
                format!(
                    "Shearing adds {xy}·y and {xz}·z to x, and {yz}·z to y. Layers slide: angles change, volumes do not."
                ),
            )
        }
        Factor::Roll => (4, turning("Roll", p.roll, "z", "It is the innermost gimbal, and carries no other")),
        Factor::Pitch if p.angles().is_locked() => {
            (5, turning("Pitch", p.pitch, "x", "That lays roll's axis along y, where yaw's is"))
        }
        Factor::Pitch => (5, turning("Pitch", p.pitch, "x", "The roll that is already made goes along, ring and all")),
        Factor::Yaw => (6, turning("Yaw", p.yaw, "y", "It is the outermost gimbal, and carries both the others")),
        Factor::Rotation => {
            let (axis, angle) = turn_of(matrix);
            let what = if p.algorithm == Algorithm::Trackball { "With the turn before the drag, R" } else { "R" };
            (
                4,
                format!(
                    "{what} turns every point {} about {}; the axis alone stays put.",
                    degrees(angle),
                    vector(axis)
                ),
            )
        }
    };
    let start = making(p.algorithm).len();
    let is_first = !matches!(run.trace.events()[step - 2], Event::Apply { .. });
    let told = Step::new("Multiply the factors", start + line, note).also(is_first.then_some(start + 1));
    let told = (0..3).fold(told, |told, i| told.var(format!("M {}", AXES[i]), clean(product.col(i))));
    told.var("M probe", clean(product * p.probe))
}

fn summary(run: &Transforms3d) -> String {
    let p = &run.params;
    let (axis, angle) = turn_of(run.rotation);
    let turn = format!("{} about {}", degrees(angle), vector(axis));
    if let (true, Some(spot)) = (p.is_stretched(), run.spot(run.matrix)) {
        let (naive, volume) = (degrees(spot.angle(spot.carried)), num(run.matrix.determinant()));
        return match p.mistake {
            _ if run.normal_matrix.is_none() => {
                "M flattens the model and has no inverse. Its cofactors stand in for N.".to_owned()
            }
            Mistake::NormalsLikePoints => format!(
                "Carried by M like a point, this normal meets its surface at {naive}, and the light is worked out from it."
            ),
            _ if naive == "90°" => format!(
                "M multiplies volumes by {volume}. Here M n happens to stay at 90° to the surface; N n does so everywhere."
            ),
            _ => format!(
                "M would leave this normal at {naive} to its surface. N, the inverse transpose, keeps it at 90°."
            ),
        };
    }
    match p.algorithm {
        _ if run.factors.is_empty() => {
            "Nothing is turned or stretched: M is the identity, and the model's frame is the world's.".to_owned()
        }
        Algorithm::Euler if p.angles().is_locked() && p.mistake != Mistake::ReverseOrder => {
            let (sign, left) = if sin_cos(p.pitch).0 > 0.0 { ("−", p.yaw - p.roll) } else { ("+", p.yaw + p.roll) };
            format!(
                "Gimbal lock: yaw and roll turn about one axis, so only yaw {sign} roll = {} counts. A freedom is lost.",
                degrees(left)
            )
        }
        Algorithm::Euler => format!("The three turns make one, of {turn}. A rotation keeps right angles, so N = M."),
        Algorithm::Slerp => {
            let whole = 2.0 * run.arc().map_or(0.0, |arc| arc.omega);
            format!(
                "At t = {} the model has made {} of its turn of {}: one axis, at one speed.",
                num(p.t),
                degrees(p.t * whole),
                degrees(whole)
            )
        }
        Algorithm::Trackball => {
            format!("The point that was pressed has followed the pointer. In all, the model has turned {turn}.")
        }
        _ => format!("M turns {turn}. Its columns are perpendicular and of unit length, so N = M."),
    }
}
