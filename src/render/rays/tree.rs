//! A bounding volume hierarchy with eight children to a node, whose boxes are tested all at once.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, mask32x8};
use glam::Vec3A;

use super::ROUNDING;
use crate::render::pipeline::lanes::{Lanes, negative};

pub const WIDTH: usize = 8;

/// The most nodes on the way from the root to a leaf.
pub const MAX_DEPTH: usize = 12;

/// Marks a link as the index of a leaf rather than of a node.
pub const LEAF: u32 = 1 << 31;

#[derive(Clone)]
#[repr(align(32))]
pub struct Node {
    /// The least x, y and z of each child's box, and then the greatest. An unused lane's box is inside out.
    pub planes: [Lanes<f32>; 6],
    pub links: Lanes<u32>,
}

/// The first node is the root. There always is one.
pub struct Tree {
    pub nodes: Vec<Node>,
}

/// Links that are still to be followed, each with the t at which the ray enters its box. The nearest is on top.
pub type Stack = [(u32, f32); (WIDTH - 1) * MAX_DEPTH + 1];

/// A ray, made ready for boxes.
pub struct Slabs<S: Simd> {
    simd: S,
    inverse: [f32x8<S>; 3],
    /// The origin, moved by its rounding so as to enter each slab early, and to leave it late.
    early: [f32x8<S>; 3],
    late: [f32x8<S>; 3],
    is_backward: [bool; 3],
}

impl<S: Simd> Slabs<S> {
    /// None if the ray's numbers could make a NaN, on which instruction sets disagree.
    #[inline(always)]
    pub fn new(simd: S, origin: Vec3A, direction: Vec3A) -> Option<Self> {
        let limit = Vec3A::splat(1e37);
        if !(origin.abs().cmplt(limit) & direction.abs().cmplt(limit)).all() {
            return None;
        }
        let inverse = direction.recip().clamp(Vec3A::MIN, Vec3A::MAX);
        let slack = Vec3A::splat(ROUNDING * origin.abs().max_element()).copysign(inverse);
        let signs = inverse.is_negative_bitmask();
        Some(Self {
            simd,
            inverse: splat(simd, inverse),
            early: splat(simd, origin + slack),
            late: splat(simd, origin - slack),
            is_backward: [signs & 1 != 0, signs & 2 != 0, signs & 4 != 0],
        })
    }

    #[inline(always)]
    fn span(&self, node: &Node, axis: usize) -> (f32x8<S>, f32x8<S>) {
        let flip = 3 * usize::from(self.is_backward[axis]);
        let (first, last) = (&node.planes[axis + flip], &node.planes[axis + 3 - flip]);
        let enter = (load(self.simd, first) - self.early[axis]) * self.inverse[axis];
        (enter, (load(self.simd, last) - self.late[axis]) * self.inverse[axis])
    }

    /// Which children the ray meets before `far`, and where it enters each.
    #[inline(always)]
    pub fn meet(&self, node: &Node, far: f32) -> (u8, Lanes<f32>) {
        let (x, y, z) = (self.span(node, 0), self.span(node, 1), self.span(node, 2));
        let enter = x.0.max(y.0).max(z.0);
        let leave = x.1.min(y.1).min(z.1.min(f32x8::splat(self.simd, far)));
        (bits(enter.max(f32x8::splat(self.simd, 0.0)).simd_le(leave)), enter.into())
    }
}

/// Finds the leaves along a ray, roughly from near to far.
pub struct Walk<'a> {
    nodes: &'a [Node],
    stack: &'a mut Stack,
    height: usize,
}

impl<'a> Walk<'a> {
    /// The stack is all zeros, so its first link is to the root.
    #[inline(always)]
    pub fn new(tree: &'a Tree, stack: &'a mut Stack) -> Self {
        Self { nodes: &tree.nodes, stack, height: 1 }
    }

    #[inline(always)]
    pub fn next_leaf<S: Simd>(&mut self, slabs: &Slabs<S>, far: f32) -> Option<usize> {
        'stack: loop {
            self.height = self.height.checked_sub(1)?;
            let (mut link, enter) = self.stack[self.height];
            let is_in_reach = enter < far;
            if !is_in_reach {
                continue;
            }
            while link & LEAF == 0 {
                let node = &self.nodes[link as usize];
                let (mut met, enter) = slabs.meet(node, far);
                if met == 0 {
                    continue 'stack;
                }
                let (lane, floor) = (take_lane(&mut met), self.height);
                let mut nearest = (node.links[lane], enter[lane]);
                while met != 0 {
                    let lane = take_lane(&mut met);
                    let other = (node.links[lane], enter[lane]);
                    let is_nearer = other.1 < nearest.1;
                    self.insert(floor, std::hint::select_unpredictable(is_nearer, nearest, other));
                    nearest = std::hint::select_unpredictable(is_nearer, other, nearest);
                }
                link = nearest.0;
            }
            return Some((link & !LEAF) as usize);
        }
    }

    /// Keeps the stack in order from `floor` up.
    #[inline(always)]
    fn insert(&mut self, floor: usize, entry: (u32, f32)) {
        let mut at = self.height;
        while at > floor && self.stack[at - 1].1 < entry.1 {
            self.stack[at] = self.stack[at - 1];
            at -= 1;
        }
        self.stack[at] = entry;
        self.height += 1;
    }
}

/// Takes the lowest lane out of a mask.
#[inline(always)]
pub fn take_lane(mask: &mut u8) -> usize {
    let lane = mask.trailing_zeros() as usize % WIDTH;
    *mask &= mask.wrapping_sub(1);
    lane
}

#[inline(always)]
pub fn bits<S: Simd>(mask: mask32x8<S>) -> u8 {
    negative(mask.into())
}

#[inline(always)]
pub fn load<S: Simd>(simd: S, lanes: &Lanes<f32>) -> f32x8<S> {
    (*lanes).simd_into(simd)
}

#[inline(always)]
pub fn splat<S: Simd>(simd: S, v: Vec3A) -> [f32x8<S>; 3] {
    [f32x8::splat(simd, v.x), f32x8::splat(simd, v.y), f32x8::splat(simd, v.z)]
}
