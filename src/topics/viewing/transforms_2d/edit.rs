//! What each handle does to the parameters.

use super::{Params, Transform, calls};
use crate::algo::transforms_2d::global;
use crate::geometry::{nearest_edge, snap};
use crate::topics::prelude::*;

/// The most numbers in a call. Number k of transform i has the index `i * ARGS + k`.
pub const ARGS: usize = 6;

pub fn apply(params: &mut Params, edit: Edit) {
    let list = &mut params.transforms;
    match edit {
        // Row i of the list lies at y = −i.
        Edit::Move { param: "list", index, to } if index < list.len() => {
            let moved = list.remove(index);
            list.insert(((-to.y).round() as usize).min(list.len()), moved);
        }
        Edit::Remove { param: "list", index } if index < list.len() => {
            list.remove(index);
        }
        Edit::Set { param: "transforms", index, value } if index / ARGS < list.len() => {
            let mut call = calls::call(list[index / ARGS]);
            call.args.get_mut(index % ARGS).into_iter().for_each(|arg| *arg = value);
            list[index / ARGS] = calls::transform(&call);
        }
        Edit::Move { param: "pivot", index, to } => {
            if let Some(Transform::RotateAbout(_, pivot)) = list.get_mut(index) {
                *pivot = to;
            }
        }
        Edit::Move { param: "basis", index, to } => {
            let origin = global(list, &mut Silent).z_axis.truncate();
            set_column(list, index, if index == 2 { to } else { to - origin });
        }
        Edit::Set { param: "product", index, value } if index < ARGS => {
            let mut column = global(list, &mut Silent).col(index % 3).truncate();
            column[index / 3] = value;
            set_column(list, index % 3, column);
        }
        Edit::Move { param: "shape", index, to } if index < params.shape.len() => params.shape[index] = to,
        Edit::Remove { param: "shape", index } if index < params.shape.len() => {
            params.shape.remove(index);
        }
        Edit::Add { at, .. } => params.shape.insert(nearest_edge(&params.shape, at).1, at),
        Edit::Move { param: "probe", to, .. } => params.probe = to,
        Edit::Move { param: "direction", to, .. } => params.direction = to - params.probe,
        Edit::Set { param: "probe", index: axis @ 0..2, value } => params.probe[axis] = value,
        Edit::Set { param: "direction", index: axis @ 0..2, value } => params.direction[axis] = value,
        Edit::Move { param: "window", index, to } => set_corner(&mut params.window, index, to),
        Edit::Move { param: "viewport", index, to } => set_corner(&mut params.viewport, index, to),
        _ => {}
    }
}

fn set_corner(rect: &mut Rect, index: usize, to: DVec2) {
    *rect = Rect::around([to, if index == 0 { rect.max } else { rect.min }]);
}

/// Gives the product this column. A last translation can move the origin, but for an axis the list becomes one matrix.
fn set_column(list: &mut Vec<Transform>, index: usize, column: DVec2) {
    let short = |value: f64| snap(value, 1e-6);
    let mut product = global(list, &mut Silent);
    if index == 2 && !matches!(list[..], [Transform::Matrix(_)]) {
        let shift = column - product.z_axis.truncate();
        match list.last_mut() {
            Some(Transform::Translate(by)) => *by = (*by + shift).map(short),
            _ => list.push(Transform::Translate(shift.map(short))),
        }
    } else {
        *product.col_mut(index) = column.extend(product.col(index).z);
        *list = vec![Transform::Matrix([0, 1].map(|row| product.row(row).to_array().map(short)))];
    }
}
