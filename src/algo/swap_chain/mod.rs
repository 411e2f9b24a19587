//! A program draws into buffers while a display reads one of them.
//! Times are in milliseconds, and rows count from the top.

#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use crate::trace::Tracer;

/// A frame that ends on the stroke of a refresh is in time for it.
const INSTANT: f64 = 1e-7;

#[derive(Clone, Copy)]
pub struct Setup {
    pub buffers: usize,
    /// Whether a finished frame replaces one that is still waiting.
    pub keeps_newest: bool,
    /// Swaps wait until just before this row is read. V-sync is row 0.
    pub swap_row: Option<usize>,
    pub period: f64,
    pub rows: usize,
}

impl Setup {
    /// The share of a refresh in which no row is read: the blank.
    pub const BLANK: f64 = 0.08;

    pub fn time_of(&self, refresh: usize, row: usize) -> f64 {
        let down = row as f64 / self.rows as f64;
        (refresh as f64 + down * (1.0 - Self::BLANK)) * self.period
    }
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub buffer: usize,
    /// When it read its input and cleared its buffer.
    pub start: f64,
    pub end: f64,
    /// When its buffer became the front one.
    pub swapped: Option<f64>,
    /// When a newer frame took its place in the queue.
    pub dropped: Option<f64>,
}

/// The frame whose pixels are in a row, or none if the row is clear.
pub type Row = Option<usize>;

pub struct Refresh {
    /// What the display read.
    pub screen: Vec<Row>,
    /// What each buffer holds as the last row is read.
    pub buffers: Vec<Vec<Row>>,
    pub front: usize,
}

pub enum Event {
    Refresh,
    Done,
}

pub struct Chain<F> {
    setup: Setup,
    /// How long each frame takes to draw.
    cost: F,
    pub frames: Vec<Frame>,
    /// The last frame that was begun in each buffer.
    contents: Vec<Option<usize>>,
    front: usize,
    drawing: Option<usize>,
    waiting: VecDeque<usize>,
}

impl<F: FnMut(usize) -> f64> Chain<F> {
    /// At time 0, frame 0 is in the front buffer and frame 1 begins.
    pub fn new(setup: Setup, mut cost: F) -> Self {
        let first = Frame { buffer: 0, start: -cost(0), end: 0.0, swapped: Some(0.0), dropped: None };
        let mut contents = vec![None; setup.buffers];
        contents[0] = Some(0);
        let waiting = VecDeque::new();
        let mut chain = Self { setup, cost, frames: vec![first], contents, front: 0, drawing: None, waiting };
        chain.begin(0.0);
        chain
    }

    pub fn run(&mut self, refreshes: usize, tracer: &mut impl Tracer<Event>) -> Vec<Refresh> {
        let mut all = Vec::new();
        for refresh in 0..refreshes {
            let screen = self.scan_out(refresh);
            let rows = self.setup.rows;
            let now = self.setup.time_of(refresh, rows - 1);
            let held = |b| (0..rows).map(|row| self.read(b, row, now)).collect();
            let buffers = (0..self.setup.buffers).map(held).collect();
            all.push(Refresh { screen, buffers, front: self.front });
            tracer.step(Event::Refresh);
        }
        // The program goes on drawing through the last blank.
        self.draw_until(self.setup.time_of(refreshes, 0));
        tracer.step(Event::Done);
        all
    }

    /// The display never waits: it reads whatever is in front.
    pub fn scan_out(&mut self, refresh: usize) -> Vec<Row> {
        let mut screen = Vec::with_capacity(self.setup.rows);
        for row in 0..self.setup.rows {
            let now = self.setup.time_of(refresh, row);
            self.draw_until(now);
            if self.setup.swap_row == Some(row) {
                self.swap(now);
                self.begin(now);
            }
            screen.push(self.read(self.front, row, now));
        }
        screen
    }

    fn draw_until(&mut self, now: f64) {
        while let Some(n) = self.drawing
            && self.frames[n].end <= now + INSTANT
        {
            let end = self.frames[n].end;
            if self.setup.keeps_newest
                && let Some(stale) = self.waiting.pop_front()
            {
                self.frames[stale].dropped = Some(end);
            }
            self.waiting.push_back(n);
            self.drawing = None;
            if self.setup.swap_row.is_none() {
                self.swap(end);
            }
            self.begin(end);
        }
    }

    /// No pixel is copied: the display is pointed at another buffer.
    fn swap(&mut self, now: f64) {
        if let Some(n) = self.waiting.pop_front() {
            self.front = self.frames[n].buffer;
            self.frames[n].swapped = Some(now);
        }
    }

    /// Starts the next frame, if the program is idle and a buffer free.
    fn begin(&mut self, now: f64) {
        let is_queued = |b| self.waiting.iter().any(|&n| self.frames[n].buffer == b);
        let is_free = |&b: &usize| self.setup.buffers == 1 || (b != self.front && !is_queued(b));
        if self.drawing.is_none()
            && let Some(buffer) = (0..self.setup.buffers).find(is_free)
        {
            let n = self.frames.len();
            let end = now + (self.cost)(n);
            self.frames.push(Frame { buffer, start: now, end, swapped: None, dropped: None });
            self.contents[buffer] = Some(n);
            self.drawing = Some(n);
        }
    }

    /// A frame clears its buffer, then fills it evenly from the top.
    fn read(&self, buffer: usize, row: usize, now: f64) -> Row {
        let down = (row + 1) as f64 / self.setup.rows as f64;
        self.contents[buffer].filter(|&n| {
            let Frame { start, end, .. } = self.frames[n];
            start + down * (end - start) <= now + INSTANT
        })
    }
}

#[derive(Clone, Copy)]
pub struct Rates {
    /// Frames finished in a second.
    pub drawn: f64,
    /// Frames in a second of which at least one row is seen.
    pub shown: f64,
    /// The mean age of a row's input when it is read, if any is.
    pub latency: Option<f64>,
    /// The share of refreshes that are not one whole frame.
    pub torn: f64,
}

/// Watches two seconds, after half a second in which queues fill.
pub fn measure(setup: Setup, cost: impl FnMut(usize) -> f64) -> Rates {
    let count = (2000.0 / setup.period).round() as usize;
    let (first, last) = (count / 4, count / 4 + count);
    let mut chain = Chain::new(setup, cost);
    let (mut newest, mut shown, mut torn) = (0, 0, 0);
    let (mut ages, mut lit) = (0.0, 0.0);
    for refresh in 0..last {
        if refresh == first {
            (shown, torn, ages, lit) = (0, 0, 0.0, 0.0);
        }
        let screen = chain.scan_out(refresh);
        torn += u32::from(screen.iter().any(|row| row.is_none() || *row != screen[0]));
        for (row, n) in screen.into_iter().enumerate() {
            let Some(n) = n else { continue };
            shown += u32::from(n > newest);
            newest = n;
            ages += setup.time_of(refresh, row) - chain.frames[n].start;
            lit += 1.0;
        }
    }
    let [from, to] = [first, last].map(|refresh| setup.time_of(refresh, 0) + INSTANT);
    chain.draw_until(to);
    let drawn = chain.frames.iter().filter(|f| from < f.end && f.end <= to);
    Rates {
        drawn: drawn.count() as f64 / 2.0,
        shown: f64::from(shown) / 2.0,
        latency: (lit > 0.0).then(|| ages / lit),
        torn: f64::from(torn) / count as f64,
    }
}
