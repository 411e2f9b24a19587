//! Regular patterns of k × k points.

use glam::{DVec2, dvec2};

/// The centres of k × k equal cells, row by row.
pub fn grid(k: usize) -> Vec<DVec2> {
    cells(k).map(|cell| (cell + 0.5) / k as f64).collect()
}

/// A square grid turned by atan(1/k), so that no two points
/// share a column or a row: k² rooks that cannot take each other.
pub fn rotated_grid(k: usize) -> Vec<DVec2> {
    let within = |cell: DVec2| (dvec2(cell.y, k as f64 - 1.0 - cell.x) + 0.5) / k as f64;
    cells(k).map(|cell| (cell + within(cell)) / k as f64).collect()
}

/// The column and row of each of k × k cells.
pub(super) fn cells(k: usize) -> impl Iterator<Item = DVec2> {
    (0..k).flat_map(move |row| (0..k).map(move |column| dvec2(column as f64, row as f64)))
}
