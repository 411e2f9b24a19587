//! What a flood fill knows about each pixel.

use glam::{IVec2, UVec2, ivec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum State {
    Open,
    Wall,
    Reached,
}

#[derive(Clone, Debug)]
pub struct Grid {
    size: IVec2,
    /// Row by row from the bottom.
    pub states: Vec<State>,
}

impl Grid {
    pub fn new(size: UVec2) -> Self {
        Self { size: size.as_ivec2(), states: vec![State::Open; size.element_product() as usize] }
    }

    /// Nothing beyond the edge, which so stops a fill as a wall does.
    #[inline]
    pub fn get(&self, p: IVec2) -> Option<State> {
        let inside = p.x >= 0 && p.y >= 0 && p.x < self.size.x && p.y < self.size.y;
        inside.then(|| self.states[(p.y * self.size.x + p.x) as usize])
    }

    #[inline]
    pub fn is_open(&self, p: IVec2) -> bool {
        self.get(p) == Some(State::Open)
    }

    #[inline]
    pub fn reach(&mut self, p: IVec2) {
        self.states[(p.y * self.size.x + p.x) as usize] = State::Reached;
    }

    /// Sets row `y` from `left` to `right`, as far as that is in the grid.
    pub fn set_span(&mut self, y: i32, left: i32, right: i32, state: State) {
        let (left, right) = (left.max(0), right.min(self.size.x - 1));
        if left <= right && (0..self.size.y).contains(&y) {
            let row = y * self.size.x;
            self.states[(row + left) as usize..=(row + right) as usize].fill(state);
        }
    }

    /// Sweeps a square brush along the pixels nearest to a line.
    pub fn sweep(&mut self, from: IVec2, to: IVec2, width: i32, state: State) {
        let (delta, below, above) = ((to - from).as_i64vec2(), (width - 1) / 2, width / 2);
        let long = usize::from(delta.y.abs() > delta.x.abs());
        // Only the part from which the brush can touch the grid.
        let first = from[long].min(to[long]).max(-width);
        let last = from[long].max(to[long]).min(self.size[long] + width);
        let (run, rise) = (delta[long].abs().max(1), delta[1 - long] * delta[long].signum());
        let nearest = |along: i32| {
            let climb = (2 * rise * i64::from(along - from[long]) + run).div_euclid(2 * run);
            let across = from[1 - long] + climb as i32;
            if long == 0 { ivec2(along, across) } else { ivec2(across, along) }
        };
        let path: Vec<IVec2> = (first..=last).map(nearest).collect();
        let mut rows: Vec<&[IVec2]> = path.chunk_by(|a, b| a.y == b.y).collect();
        rows.sort_by_key(|row| row[0].y);
        let Some(lowest) = rows.first().map(|row| row[0].y) else { return };
        // The path never turns back, so of the rows from which the
        // brush reaches y, the lowest and the highest bound its mark.
        let top = rows.len() as i32 - 1;
        for i in -below..=top + above {
            let [a, b] = [i - above, i + below].map(|row| rows[row.clamp(0, top) as usize]);
            let (left, right) = (a[0].x.min(b[0].x), a[a.len() - 1].x.max(b[b.len() - 1].x));
            self.set_span(lowest + i, left - below, right + above, state);
        }
    }
}
