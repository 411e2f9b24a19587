//! A priority queue of edges, in which a new price cancels the old one.
//!
//! One heap of a million edges would miss the cache at every level. So edges wait, unsorted, in buckets of like cost,
//! and only the cheapest bucket is a heap. They still come out in exact order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Ties go to the shorter edge, which keeps flat regions even. Floats that are not negative sort as their bits do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    cost: u64,
    length: u32,
    h: u32,
    version: u32,
}

pub struct Queue {
    heap: BinaryHeap<Reverse<Entry>>,
    buckets: Vec<Vec<Entry>>,
    /// How many buckets have gone into the heap.
    opened: usize,
    /// For each half-edge, the one version that still counts.
    versions: Vec<u32>,
}

impl Queue {
    pub fn new(half_edges: usize) -> Self {
        Self { heap: BinaryHeap::new(), buckets: vec![Vec::new(); 4096], opened: 0, versions: vec![0; half_edges] }
    }

    /// Takes a half-edge out, if there is such a one and it is in.
    pub fn cancel(&mut self, h: u32) {
        if let Some(version) = self.versions.get_mut(h as usize) {
            *version += 1;
        }
    }

    pub fn push(&mut self, h: u32, cost: f64, length: f64) {
        let entry =
            Entry { cost: cost.to_bits(), length: (length as f32).to_bits(), h, version: self.versions[h as usize] };
        // The exponent and four more bits: sixteen buckets to each doubling.
        let bucket = ((cost as f32).abs().to_bits() >> 19) as usize;
        if bucket < self.opened { self.heap.push(Reverse(entry)) } else { self.buckets[bucket].push(entry) }
    }

    /// The cheapest half-edge.
    pub fn pop(&mut self) -> Option<u32> {
        let counts = |entry: &Entry| self.versions[entry.h as usize] == entry.version;
        loop {
            match self.heap.pop() {
                Some(Reverse(entry)) if counts(&entry) => return Some(entry.h),
                Some(_) => {}
                None if self.opened == self.buckets.len() => {
                    self.opened = 0;
                    return None;
                }
                None => {
                    let bucket = std::mem::take(&mut self.buckets[self.opened]);
                    self.heap.extend(bucket.into_iter().filter(counts).map(Reverse));
                    self.opened += 1;
                }
            }
        }
    }
}
