//! Builds a [`Tree`] from the top down, by the surface area heuristic over bins.

use glam::Vec3A;
use rayon::prelude::*;

use super::ROUNDING;
use super::tree::{LEAF, MAX_DEPTH, Node, Tree, WIDTH};

const BINS: usize = 16;

/// A node with more items than this builds its children on all cores.
const SHARED: usize = 8192;

#[derive(Clone, Copy)]
pub struct Aabb {
    pub min: Vec3A,
    pub max: Vec3A,
}

impl Aabb {
    pub const EMPTY: Self = Self { min: Vec3A::INFINITY, max: Vec3A::NEG_INFINITY };

    pub fn of(points: impl IntoIterator<Item = Vec3A>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| bounds.union(Self { min: point, max: point }))
    }

    pub fn is_finite(&self) -> bool {
        (self.max - self.min).is_finite()
    }

    #[inline]
    fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    #[inline]
    fn center(&self) -> Vec3A {
        0.5 * self.min + 0.5 * self.max
    }

    #[inline]
    fn half_area(&self) -> f32 {
        let size = self.max - self.min;
        size.x * size.y + size.y * size.z + size.z * size.x
    }

    /// Large enough that a ray which rounding lets hit the contents also meets the box.
    fn padded(self) -> Self {
        let slack = ROUNDING * self.min.abs().max(self.max.abs()).max_element();
        Self { min: self.min - slack, max: self.max + slack }
    }
}

pub struct Leaf {
    items: [u32; WIDTH],
    count: usize,
}

impl Leaf {
    /// Indices into the boxes that the tree was built of. There is at least one.
    pub fn items(&self) -> &[u32] {
        &self.items[..self.count]
    }
}

/// A tree of finite boxes, with up to `leaf_size` in each leaf. It is the same on any number of threads.
pub fn tree(boxes: impl IntoIterator<Item = Aabb>, leaf_size: usize) -> (Tree, Vec<Leaf>) {
    let mut items: Vec<Item> = boxes.into_iter().zip(0..).map(|(bounds, index)| Item { bounds, index }).collect();
    let mut builder = Builder::new(leaf_size);
    builder.add_node(Group::new(&mut items), MAX_DEPTH);
    (Tree { nodes: builder.nodes }, builder.leaves)
}

#[derive(Clone, Copy)]
struct Item {
    bounds: Aabb,
    index: u32,
}

struct Builder {
    nodes: Vec<Node>,
    leaves: Vec<Leaf>,
    leaf_size: usize,
}

impl Builder {
    fn new(leaf_size: usize) -> Self {
        Self { nodes: Vec::new(), leaves: Vec::new(), leaf_size }
    }

    /// Returns the link to the group's subtree, which is at most `levels` nodes deep.
    fn add(&mut self, group: Group, levels: usize) -> u32 {
        if group.items.len() > self.leaf_size {
            return self.add_node(group, levels);
        }
        let items = std::array::from_fn(|lane| group.items.get(lane).map_or(0, |item| item.index));
        self.leaves.push(Leaf { items, count: group.items.len() });
        LEAF | (self.leaves.len() - 1) as u32
    }

    fn add_node(&mut self, group: Group, levels: usize) -> u32 {
        let (index, count, leaf_size) = (self.nodes.len(), group.items.len(), self.leaf_size);
        // The heuristic may peel off one item at a time. When levels run short, only even shares are sure to fit.
        let is_even = count as u64 > leaf_size as u64 * (WIDTH as u64).pow(levels as u32 - 1);
        let children = group.divided(leaf_size, is_even);

        let mut planes = [[f32::INFINITY; WIDTH]; 6];
        planes[3..].fill([f32::NEG_INFINITY; WIDTH]);
        for (lane, child) in children.iter().enumerate() {
            let Aabb { min, max } = child.bounds.padded();
            (0..3).for_each(|axis| (planes[axis][lane], planes[axis + 3][lane]) = (min[axis], max[axis]));
        }
        self.nodes.push(Node { planes, links: [0; WIDTH] });

        if count > SHARED {
            let apart = |child| {
                let mut builder = Self::new(leaf_size);
                (builder.add(child, levels - 1), builder)
            };
            let built: Vec<_> = children.into_par_iter().map(apart).collect();
            for (lane, (link, builder)) in built.into_iter().enumerate() {
                self.nodes[index].links[lane] = self.append(link, builder);
            }
        } else {
            for (lane, child) in children.into_iter().enumerate() {
                self.nodes[index].links[lane] = self.add(child, levels - 1);
            }
        }
        index as u32
    }

    /// Takes in a subtree that was built apart, and returns what the link to it has become.
    fn append(&mut self, link: u32, other: Self) -> u32 {
        let (nodes, leaves) = (self.nodes.len() as u32, self.leaves.len() as u32);
        let moved = |link: u32| link + if link & LEAF == 0 { nodes } else { leaves };
        self.nodes.extend(other.nodes.into_iter().map(|node| Node { links: node.links.map(moved), ..node }));
        self.leaves.extend(other.leaves);
        moved(link)
    }
}

struct Group<'a> {
    items: &'a mut [Item],
    bounds: Aabb,
    centers: Aabb,
}

impl<'a> Group<'a> {
    fn new(items: &'a mut [Item]) -> Self {
        let (mut bounds, mut centers) = (Aabb::EMPTY, Aabb::EMPTY);
        for item in &*items {
            let center = item.bounds.center();
            (bounds, centers) = (bounds.union(item.bounds), centers.union(Aabb { min: center, max: center }));
        }
        Self { items, bounds, centers }
    }

    /// The children of a node: the largest group is cut in two until there are enough.
    fn divided(self, leaf_size: usize, is_even: bool) -> Vec<Self> {
        let mut groups = Vec::with_capacity(WIDTH);
        groups.extend((!self.items.is_empty()).then_some(self));
        while groups.len() < WIDTH {
            let size = |group: &Self| if is_even { group.items.len() as f64 } else { group.bounds.half_area().into() };
            let large = groups.iter().enumerate().filter(|(_, group)| group.items.len() > leaf_size);
            let Some((largest, _)) = large.max_by(|a, b| size(a.1).total_cmp(&size(b.1))) else { break };
            let mut group = groups.swap_remove(largest);
            let cut = (!is_even).then(|| group.cheapest_cut(leaf_size)).flatten().unwrap_or_else(|| group.even_cut());
            let (low, high) = group.items.split_at_mut(cut);
            groups.extend([Self::new(low), Self::new(high)]);
        }
        groups
    }

    /// Puts the lower half first, and returns its length.
    fn even_cut(&mut self) -> usize {
        let (axis, half) = ((self.centers.max - self.centers.min).max_position(), self.items.len() / 2);
        self.items.select_nth_unstable_by(half, |a, b| a.bounds.center()[axis].total_cmp(&b.bounds.center()[axis]));
        half
    }

    /// Puts one side of the best plane first, and returns its length. None if no plane parts the centres.
    fn cheapest_cut(&mut self, leaf_size: usize) -> Option<usize> {
        let (low, used) = (self.centers.min, (4 + self.items.len() / 4).min(BINS));
        let scale = (used as f32 / (self.centers.max - low)).min(Vec3A::MAX);
        let bins_of = |item: &Item| ((item.bounds.center() - low) * scale).min(Vec3A::splat(used as f32 - 1.0));
        let mut bins = [[(Aabb::EMPTY, 0_u32); BINS]; 3];
        for item in &*self.items {
            for (bins, bin) in bins.iter_mut().zip(bins_of(item).to_array()) {
                let (bounds, count) = &mut bins[usize::from(bin as u8) % BINS];
                (*bounds, *count) = (bounds.union(item.bounds), *count + 1);
            }
        }

        // A leaf costs the same however full it is. An empty side costs NaN, which is never the least.
        let shift = leaf_size.ilog2();
        let cost = |(bounds, count): (Aabb, u32)| bounds.half_area() * ((count + (1 << shift) - 1) >> shift) as f32;
        let joined = |a: (Aabb, u32), b: (Aabb, u32)| (a.0.union(b.0), a.1 + b.1);
        let (mut least, mut best) = (f32::INFINITY, None);
        for (axis, bins) in bins.iter().enumerate() {
            let (mut above, mut side) = ([0.0; BINS], (Aabb::EMPTY, 0));
            for bin in (1..used).rev() {
                side = joined(side, bins[bin]);
                above[bin] = cost(side);
            }
            side = (Aabb::EMPTY, 0);
            for bin in 1..used {
                side = joined(side, bins[bin - 1]);
                let total = cost(side) + above[bin];
                if total < least {
                    (least, best) = (total, Some((axis, bin as f32)));
                }
            }
        }

        let ((axis, plane), mut cut) = (best?, 0);
        for index in 0..self.items.len() {
            let is_below = bins_of(&self.items[index])[axis] < plane;
            self.items.swap(cut, index);
            cut += usize::from(is_below);
        }
        (0 < cut && cut < self.items.len()).then_some(cut)
    }
}
