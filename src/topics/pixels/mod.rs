//! Chapter 1: from shapes to pixels.

mod lines;

pub use lines::Lines;
