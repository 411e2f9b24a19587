//! Cells at least as wide as a boid can see, so that all its
//! neighbours are in its own cell or the eight around it.

use glam::{DVec2, IVec2, ivec2};

use super::Boid;

/// The copy of `p` that is nearest to the origin.
pub fn wrapped(p: DVec2, world: DVec2) -> DVec2 {
    p - world * (p / world).round()
}

pub struct Grid {
    world: DVec2,
    radius: f64,
    pub cells: IVec2,
    /// The boids and their numbers, sorted by cell.
    sorted: Vec<(usize, Boid)>,
    /// Where in `sorted` each cell begins.
    starts: Vec<usize>,
}

impl Grid {
    /// A counting sort. The world is at least three radii across.
    pub fn new(boids: &[Boid], world: DVec2, radius: f64) -> Self {
        let cells = (world / radius).as_ivec2();
        let sorted = vec![Default::default(); boids.len()];
        let starts = vec![0; cells.element_product() as usize + 1];
        let mut grid = Self { world, radius, cells, sorted, starts };
        let slot = |boid: &Boid| grid.slot(grid.cell(boid.at));
        let slots: Vec<_> = boids.iter().map(slot).collect();
        for &slot in &slots {
            grid.starts[slot] += 1;
        }
        for slot in 1..grid.starts.len() {
            grid.starts[slot] += grid.starts[slot - 1];
        }
        for (i, &slot) in slots.iter().enumerate() {
            grid.starts[slot] -= 1;
            grid.sorted[grid.starts[slot]] = (i, boids[i]);
        }
        grid
    }

    pub fn cell(&self, at: DVec2) -> IVec2 {
        let cell = (at / self.world + 0.5) * self.cells.as_dvec2();
        cell.as_ivec2().clamp(IVec2::ZERO, self.cells - 1)
    }

    fn slot(&self, cell: IVec2) -> usize {
        (cell.y * self.cells.x + cell.x) as usize
    }

    /// Visits the number, offset and velocity of each boid that boid
    /// `me` sees from `at`. Returns how many were tested.
    pub fn neighbors(&self, me: usize, at: DVec2, mut visit: impl FnMut(usize, DVec2, DVec2)) -> usize {
        let (home, mut tests) = (self.cell(at), 0);
        for k in 0..9 {
            let cell = home + ivec2(k % 3 - 1, k / 3 - 1);
            // Past an edge lies the far side of the world.
            let laps = cell.div_euclid(self.cells);
            let shift = laps.as_dvec2() * self.world - at;
            let slot = self.slot(cell - laps * self.cells);
            let members = self.starts[slot]..self.starts[slot + 1];
            tests += members.len();
            for (i, other) in &self.sorted[members] {
                let offset = other.at + shift;
                if offset.length_squared() < self.radius.powi(2) && *i != me {
                    visit(*i, offset, other.velocity);
                }
            }
        }
        tests - 1
    }
}
