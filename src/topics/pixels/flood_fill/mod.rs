//! How does a paint bucket find the pixels that it can reach?

mod history;
mod picture;
mod presets;
mod quiz;
mod words;

use std::sync::Arc;

use history::{History, Order};

use crate::algo::flood_fill::{EIGHT, Event, FOUR, Grid, State, Take, by_pixels, by_spans};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::params::Strokes;
use crate::topics::PixelSet;
use crate::topics::prelude::*;

/// A slate that stands out from the paper of either theme.
const WALL: Rgba = color::rgb(0x596273);

choice!(Algorithm {
    /// Fills the pixel that was found last, and so runs ahead until it is cornered: depth first.
    Stack = "stack", "Stack";
    /// Fills the pixel that was found first, and so spreads as a wave: breadth first.
    Queue = "queue", "Queue";
    /// Fills a row from wall to wall, and keeps one pixel for each open run above and below it.
    Spans = "spans", "Spans";
});

choice!(Connectivity {
    /// Pixels are neighbours if they share a side.
    Four = "4", "4 neighbours";
    /// Pixels are neighbours if they share a side or a corner.
    Eight = "8", "8 neighbours";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Eight neighbours are tried where four were meant. The paint slips between the corners of a slanting wall,
    /// though the wall has no gap.
    DiagonalLeak = "diagonal-leak", "Eight neighbours, not four";
    /// The neighbours below are left out, so nothing under the start's row is filled, nor any pocket that is entered
    /// from above.
    NeverSouth = "never-south", "Forgets to look south";
    /// The span fill stops scanning a row at its first open run, so where the region forks only the left branch is filled.
    FirstRunOnly = "first-run-only", "Only the first run of a row";
});

params! {
    /// What waits to be filled, and which of it goes next.
    algorithm: Algorithm = Algorithm::Queue;
    /// Which pixels count as neighbours.
    connectivity: Connectivity = Connectivity::Four;
    /// The pixel from which the fill spreads.
    start: IVec2 = ivec2(5, 6);
    /// Brush strokes through whole pixels, such as `paint (1, 1) (8, 1) erase (4, 1)`, with up to 10,000 points in all.
    walls: Strokes = presets::room();
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(26, 16), range(6, 128), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct FloodFill {
    params: Params,
    /// The walls alone, as the fill finds them and as a picture.
    grid: Grid,
    walls: Arc<Framebuffer>,
    history: History,
    log: PixelLog,
}

impl Topic for FloodFill {
    const ABOUT: About = About {
        id: "flood-fill",
        title: "Flood fill",
        chapter: Chapter::Pixels,
        summary: "How does a paint bucket find the pixels that it can reach?",
        hint: "Drag the start. Drag anywhere else to paint walls, and with the right button to erase them. Shift-click \
               a pixel to inspect it.",
        results: &[
            ("pixels", "Every filled pixel, in the order of filling; a span runs from left to right."),
            ("filled", "How many pixels were filled."),
            ("unreached", "How many are neither filled nor walls."),
            ("walls", "How many are walls."),
            ("taken", "How many were taken from the frontier."),
            ("largest_frontier", "The most that waited at once."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        presets::all()
    }

    fn reconcile(params: &mut Params, _: &dyn Fn(&str) -> bool) -> Result<()> {
        for stroke in &params.walls.0 {
            if let Some(&at) = stroke.points.iter().find(|at| **at != at.round()) {
                refuse!("parameter `walls`: ({}, {}) is not a pixel; give whole numbers", at.x, at.y);
            }
            if stroke.width.fract() != 0.0 {
                refuse!("parameter `walls`: a width of {} is not a whole number of pixels", stroke.width);
            }
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "start", to, .. } => params.start = to.round().as_ivec2(),
            Edit::Paint { from, to, erases, begins, .. } => {
                params.walls.brush(from.round(), to.round(), 1.0, erases, begins);
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let mut grid = Grid::new(params.resolution);
        for stroke in &params.walls.0 {
            let state = if stroke.erases { State::Open } else { State::Wall };
            for [from, to] in stroke.segments().take_while(|_| !cancel.is_cancelled()) {
                grid.sweep(from.as_ivec2(), to.as_ivec2(), stroke.width as i32, state);
            }
        }
        let picture = |grid: &Grid, shown, ink| {
            let colors = grid.states.iter().map(|&state| if state == shown { ink } else { color::CLEAR });
            Arc::new(Framebuffer::from_colors(params.resolution, colors.collect()))
        };

        let (mut flooded, mut history) = (grid.clone(), History::default());
        fill(&params, &mut flooded, &mut history);
        let mut log = PixelLog::new(params.resolution);
        for (step, pixel, left, right) in history.fills() {
            log.write(step, Write::block(pixel.with_x(left), pixel.with_x(right) + 1, color::INK));
        }
        if history.is_cut() {
            log.write(history.trace.len(), Write::picture(picture(&flooded, State::Reached, color::INK)));
        }
        words::warnings(&params, &grid).for_each(|warning| history.trace.warn(warning));
        Self { walls: picture(&grid, State::Wall, WALL), params, grid, history, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.history.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.params.algorithm)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Outcome {
            pixels: Vec<[u16; 2]>,
            filled: usize,
            unreached: usize,
            walls: usize,
            taken: usize,
            largest_frontier: usize,
        }
        let (History { filled, taken, largest, .. }, unreached) = (&self.history, self.unreached());
        let walls = self.grid.states.len() - filled - unreached;
        Outcome { pixels: self.order(), filled: *filled, unreached, walls, taken: *taken, largest_frontier: *largest }
    }

    fn answer(&self) -> Expected {
        let drawn = self.order().into_iter().map(|[x, y]| ivec2(x.into(), y.into())).collect();
        Expected::Pixels(PixelSet { drawn, scenery: self.wall_pixels().collect(), ..PixelSet::default() })
    }

    fn draw(&self, step: usize) -> Figure {
        let below = vec![(1.0, picture::order(self, step).into()), (1.6, picture::plot(self, step).into())];
        Figure::Column(vec![(2.5, picture::grid(self, step).into()), (1.1, Figure::Row(below))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        Vars::default().with("wall", self.grid.get(pixel) == Some(State::Wall))
    }
}

impl FloodFill {
    /// A list of 16 million pixels is seldom wanted, so it is not kept: whoever asks has the fill run again.
    fn order(&self) -> Vec<[u16; 2]> {
        let mut order = Order(Vec::with_capacity(self.history.filled));
        fill(&self.params, &mut self.grid.clone(), &mut order);
        order.0
    }

    fn unreached(&self) -> usize {
        self.grid.states.iter().filter(|state| **state == State::Open).count() - self.history.filled
    }

    fn wall_pixels(&self) -> impl Iterator<Item = IVec2> {
        let width = self.params.resolution.x as i32;
        let walls = (0..).zip(&self.grid.states).filter(|(_, state)| **state == State::Wall);
        walls.map(move |(i, _)| ivec2(i % width, i / width))
    }

    /// What waits after `step`, oldest first.
    fn frontier(&self, step: usize) -> Vec<IVec2> {
        self.history.frontier(step, self.params.algorithm.take())
    }
}

impl Algorithm {
    fn take(self) -> Take {
        if self == Self::Queue { Take::Oldest } else { Take::Newest }
    }

    /// What holds the frontier.
    fn store(self) -> &'static str {
        if self == Self::Queue { "queue" } else { "stack" }
    }
}

fn fill(params: &Params, grid: &mut Grid, tracer: &mut impl Tracer<Event>) {
    let has_corners = params.connectivity == Connectivity::Eight || params.mistake == Mistake::DiagonalLeak;
    let mut neighbours = if has_corners { EIGHT.to_vec() } else { FOUR.to_vec() };
    neighbours.retain(|offset| offset.y >= 0 || params.mistake != Mistake::NeverSouth);
    let most_runs = if params.mistake == Mistake::FirstRunOnly { 1 } else { usize::MAX };
    match params.algorithm {
        Algorithm::Spans => by_spans(grid, params.start, &neighbours, most_runs, tracer),
        other => by_pixels(grid, params.start, &neighbours, other.take(), tracer),
    }
}
