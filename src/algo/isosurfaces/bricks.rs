//! The mesh is kept in bricks of cells, so that a change to the field
//! costs only the bricks that read it.

use std::collections::HashMap;
use std::sync::Arc;

use glam::IVec3;
use rayon::prelude::*;

use super::cases::case_of;
use super::field::{Grid, block};
use super::{Cut, Mesher, Vertex};

/// The cells along a brick's side.
pub const BRICK: i32 = 4;

#[derive(Default)]
pub struct Brick {
    pub cuts: Vec<Cut>,
    pub triangles: Vec<[Vertex; 3]>,
}

fn across(grid: &Grid) -> i32 {
    (grid.cells + BRICK - 1) / BRICK
}

/// The first cell of each brick.
pub fn origins(grid: &Grid) -> impl Iterator<Item = IVec3> + use<> {
    block(IVec3::ZERO, IVec3::splat(across(grid) - 1)).map(|at| at * BRICK)
}

/// Which bricks may read a sample that differs. A cube reads its own
/// corners; dual contouring also its neighbours' and their gradients.
pub fn touched(before: &Grid, after: &Grid, dual: bool) -> Vec<bool> {
    let (n, last) = (across(after), IVec3::splat(after.cells - 1));
    let (below, above) = if dual { (2, 2) } else { (1, 0) };
    let mut touched = vec![false; n.pow(3) as usize];
    for [from, to] in after.changes(before) {
        let [low, high] = [from - below, to + above].map(|cell| cell.clamp(IVec3::ZERO, last) / BRICK);
        block(low, high).for_each(|at| touched[(at.x + n * (at.y + n * at.z)) as usize] = true);
    }
    touched
}

/// Every brick: the one that `kept` gives, or else a new one.
pub fn build(mesher: &Mesher, kept: impl Fn(usize) -> Option<Arc<Brick>>) -> Vec<Arc<Brick>> {
    let all = origins(mesher.grid).enumerate();
    let mut bricks: Vec<_> = all.map(|(i, origin)| (origin, kept(i))).collect();
    let stale: Vec<_> = bricks.iter_mut().filter(|(_, brick)| brick.is_none()).collect();
    stale.into_par_iter().for_each(|(origin, brick)| *brick = Some(Arc::new(march(mesher, *origin))));
    bricks.into_iter().filter_map(|(_, brick)| brick).collect()
}

fn march(mesher: &Mesher, origin: IVec3) -> Brick {
    let (mut brick, mut placed) = (Brick::default(), HashMap::new());
    let end = (origin + BRICK).min(IVec3::splat(mesher.grid.cells));
    block(origin, end - 1).for_each(|cell| {
        let case = case_of(&mesher.corners(cell));
        if case == 0 || case == 255 {
            return;
        }
        let before = brick.triangles.len();
        if mesher.dual {
            mesher.dual_quads(cell, &mut placed, &mut brick.triangles);
        } else {
            brick.triangles.extend(mesher.cube(cell, case));
        }
        brick.cuts.push(Cut { cell, case, made: brick.triangles.len() - before });
    });
    brick
}
