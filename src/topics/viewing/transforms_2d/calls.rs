//! Transforms as they are written in a scene: `rotate(30)`.

use crate::algo::transforms_2d::Transform;
use crate::params::{Call, Field, Function, Kind, Value};
use crate::topics::prelude::*;

const FUNCTIONS: &[Function] = &[
    Function { name: "translate", args: &[("x", 2.0), ("y", 1.0)], help: "Moves every point by the same amount." },
    Function { name: "rotate", args: &[("degrees", 30.0)], help: "Turns counter-clockwise about the origin." },
    Function {
        name: "rotate",
        args: &[("degrees", 30.0), ("x", 2.0), ("y", 1.0)],
        help: "Turns counter-clockwise about the pivot (x, y).",
    },
    Function { name: "scale", args: &[("x", 1.5), ("y", 0.5)], help: "Stretches along each axis, from the origin." },
    Function { name: "scale", args: &[("factor", 0.5)], help: "Stretches alike in every direction, from the origin." },
    Function {
        name: "shear",
        args: &[("x by y", 0.5), ("y by x", 0.0)],
        help: "Adds a multiple of y to x, and a multiple of x to y.",
    },
    Function {
        name: "reflect",
        args: &[("degrees", 45.0)],
        help: "Mirrors in the line through the origin at this angle.",
    },
    Function {
        name: "matrix",
        args: &[("a", 1.0), ("b", 0.5), ("x", 0.0), ("c", 0.0), ("d", 1.0), ("y", 0.0)],
        help: "The top two rows of a matrix, row by row.",
    },
];

pub fn call(transform: Transform) -> Call {
    let (name, args) = match transform {
        Transform::Translate(t) => ("translate", vec![t.x, t.y]),
        Transform::Rotate(angle) => ("rotate", vec![angle]),
        Transform::RotateAbout(angle, pivot) => ("rotate", vec![angle, pivot.x, pivot.y]),
        Transform::Scale(s) => ("scale", vec![s.x, s.y]),
        Transform::Shear(h) => ("shear", vec![h.x, h.y]),
        Transform::Reflect(angle) => ("reflect", vec![angle]),
        Transform::Matrix(rows) => ("matrix", rows.concat()),
    };
    Call { name, args }
}

pub fn transform(call: &Call) -> Transform {
    match (call.name, call.args.as_slice()) {
        ("translate", &[x, y]) => Transform::Translate(dvec2(x, y)),
        ("rotate", &[angle]) => Transform::Rotate(angle),
        ("rotate", &[angle, x, y]) => Transform::RotateAbout(angle, dvec2(x, y)),
        ("scale", &[factor]) => Transform::Scale(DVec2::splat(factor)),
        ("scale", &[x, y]) => Transform::Scale(dvec2(x, y)),
        ("shear", &[x, y]) => Transform::Shear(dvec2(x, y)),
        ("reflect", &[angle]) => Transform::Reflect(angle),
        ("matrix", &[a, b, x, c, d, y]) => Transform::Matrix([[a, b, x], [c, d, y]]),
        _ => unreachable!("{call:?} is not one of the functions"),
    }
}

/// For a sentence or a label, with its numbers rounded.
pub fn spelt(transform: Transform) -> String {
    let Call { name, args } = call(transform);
    format!("{name}({})", args.into_iter().map(tidy).collect::<Vec<_>>().join(", "))
}

impl Field for Transform {
    fn kind() -> Kind {
        Kind::Call(FUNCTIONS)
    }

    fn to_value(&self) -> Value {
        call(*self).written()
    }

    fn from_value(value: &Value) -> Self {
        Call::parse(value.text(), FUNCTIONS).map_or(Self::Translate(DVec2::ZERO), |call| transform(&call))
    }
}
