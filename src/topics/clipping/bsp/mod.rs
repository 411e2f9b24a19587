//! In what order must walls be painted, wherever the eye stands?

mod answer;
mod history;
mod map;
mod panes;
mod presets;
mod quiz;
#[cfg(test)]
mod tests;
mod view;
mod words;

use history::History;
use view::Painting;

use crate::algo::bsp::{self, Camera, Event, First, Screen, Tree};
use crate::random::Random;
use crate::topics::prelude::*;

/// Walls that all cross each other make pieces by the million. Beyond this many cuts, straddlers are left whole.
const MAX_CUTS: usize = 500_000;

/// After this many tests of a piece against a line, splitters are picked at random, which keeps a tree shallow.
const MAX_TESTS: usize = 60_000_000;

choice!(Traversal {
    /// The painter's algorithm: far walls first, and near ones over them.
    BackToFront = "back-to-front", "Back to front";
    /// Near walls first. A column that holds a wall is closed, so no pixel is painted twice.
    FrontToBack = "front-to-back", "Front to back";
});

choice!(Splitter {
    /// The first piece in the list, as one would by hand.
    First = "first", "First in the list";
    /// The piece whose line cuts the fewest others, of up to 24 that are tried.
    FewestSplits = "fewest-splits", "Fewest splits";
    /// The piece that shares out the others most evenly, of up to 24 that are tried.
    Balanced = "balanced", "Most balanced";
    /// Any piece, which on average does nearly as well.
    Random = "random", "At random";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The near and far sides change places, so the view is inside out: small, distant walls show through near ones.
    SidesSwapped = "sides-swapped", "Sides swapped";
    /// A wall that straddles a line goes whole to one side. Most of the view is right, but from some places part of a
    /// far wall shows through a near one.
    NoSplitting = "no-splitting", "Straddlers not split";
});

params! {
    /// The order in which the tree is walked to paint the view.
    traversal: Traversal = Traversal::BackToFront;
    /// How each node picks the piece whose line divides its cell.
    splitter: Splitter = Splitter::First;
    /// Which random choices are made.
    seed: u32 = 1, range(1, 100), when(|p| p.splitter == Splitter::Random);
    /// The two ends of each wall. Its front is on the left, going from the first end to the second.
    walls: Vec<[DVec2; 2]> = presets::courtyard();
    /// Where the viewer stands.
    eye: DVec2 = dvec2(6.0, 1.0);
    /// Where the viewer looks, in degrees counter-clockwise from the x axis.
    direction: f64 = 90.0, range(-180.0, 180.0);
    /// The horizontal field of view, in degrees.
    fov: f64 = 90.0, label("Field of view"), range(30.0, 140.0), limits(1.0, 179.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct Bsp {
    params: Params,
    tree: Tree,
    /// Every piece, from back to front.
    order: Vec<usize>,
    /// The part of the plane that the map shows.
    ground: Viewport,
    camera: Camera,
    screen: Screen,
    history: History,
    painting: Painting,
    trace: Trace<Event>,
}

impl Topic for Bsp {
    const ABOUT: About = About {
        id: "bsp",
        title: "BSP trees",
        chapter: Chapter::Clipping,
        summary: "In what order must walls be painted, wherever the eye stands?",
        hint: "Drag the eye, its arrow or the end of a wall, or drag on empty ground to draw a new wall. Point at a \
               node of the tree to light its cell.",
        results: &[
            ("order", "Every piece from back to front, each with its `wall`, counted from 0, and its `segment`."),
            ("nodes", "How many nodes the tree has."),
            ("depth", "How many nodes lie on the longest path down from the root."),
            ("splits", "How many times a piece was cut in two."),
            ("painted", "How many writes of wall were made to pixels."),
            ("overdraw", "How many of those writes fell on a pixel that already held a wall."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        presets::all()
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "eye", to, .. } => params.eye = to,
            Edit::Move { param: "direction", to, .. } if to != params.eye => {
                params.direction = (to - params.eye).to_angle().to_degrees().round();
            }
            Edit::Move { param: "walls", index, to } if let Some(wall) = params.walls.get_mut(index / 2) => {
                wall[index % 2] = to;
            }
            Edit::Remove { param: "walls", index } if index / 2 < params.walls.len() => {
                params.walls.remove(index / 2);
            }
            Edit::Draw { param: "walls", from, to } if from != to => params.walls.push([from, to]),
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (mut trace, mut history) = (Trace::default(), History::new(params.walls.len()));
        let (tree, hurried) = grow(&params, cancel, &mut trace.watched(|step, event| history.record(step, event)));

        let ground = ground(&params);
        let camera = Camera::new(params.eye, params.direction, params.fov, params.resolution, wall_height(&params));
        let (far, near) = match params.mistake {
            Mistake::SidesSwapped => (First::Near, First::Far),
            _ => (First::Far, First::Near),
        };
        let screen = {
            let tracer = &mut trace.watched(|step, event| history.record(step, event));
            match params.traversal {
                Traversal::BackToFront => bsp::paint_over(&tree, &camera, far, tracer),
                Traversal::FrontToBack => bsp::paint_open_columns(&tree, &camera, near, tracer),
            }
        };
        let order = bsp::order(&tree, params.eye, far);
        let painting = Painting::new(params.resolution);
        let mut run = Self { params, tree, order, ground, camera, screen, history, painting, trace };
        run.painting = view::paint(&run, cancel);
        words::warnings(&run, hurried).into_iter().for_each(|warning| run.trace.warn(warning));
        run
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.painting.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Part {
            wall: usize,
            segment: [[f64; 2]; 2],
        }
        #[derive(Serialize)]
        struct Outcome {
            order: Vec<Part>,
            nodes: usize,
            depth: usize,
            splits: usize,
            painted: u64,
            overdraw: u64,
        }
        let pieces = self.order.iter().map(|&piece| self.tree.pieces[piece]);
        let total = self.painting.total();
        Outcome {
            order: pieces.map(|piece| Part { wall: piece.wall, segment: piece.ends.map(Into::into) }).collect(),
            nodes: self.tree.nodes.len(),
            depth: self.depth(),
            splits: self.splits(),
            painted: total.painted,
            overdraw: total.overdraw,
        }
    }

    fn answer(&self) -> Expected {
        answer::of(self)
    }

    fn draw(&self, step: usize) -> Figure {
        let beside = vec![(1.0, panes::tree(self, step).into()), (1.0, panes::view(self, step).into())];
        let upper = Figure::Row(vec![(1.15, map::map(self, step).into()), (1.0, Figure::Column(beside))]);
        Figure::Column(vec![(7.4, upper), (1.0, panes::order(self, step).into())])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let Some(&Some(piece)) = self.screen.shown.get(pixel.x as usize) else { return Vars::default() };
        let strip = self.camera.strip(&self.tree, piece, pixel.x as u32);
        let shade = view::Shade::of(self, piece, &strip);
        let column = Vars::default().with("piece in this column", self.name(piece)).with("its depth z", strip.depth);
        if strip.rows.contains(&(pixel.y as u32)) {
            column.with("light", shade.light).with("haze", shade.haze)
        } else {
            column
        }
    }
}

impl Bsp {
    fn splits(&self) -> usize {
        (self.tree.pieces.len() - self.params.walls.len()) / 2
    }

    fn depth(&self) -> usize {
        let mut depths = Vec::with_capacity(self.tree.nodes.len());
        for node in &self.tree.nodes {
            depths.push(node.parent.map_or(1, |(parent, _)| depths[parent] + 1));
        }
        depths.into_iter().max().unwrap_or(0)
    }

    fn name(&self, piece: usize) -> String {
        self.history.name(piece, self.tree.pieces[piece].wall)
    }

    /// What fits in a disc: the piece's name, or else its wall's.
    fn short_name(&self, piece: usize) -> String {
        let name = self.name(piece);
        if name.chars().count() <= 4 { name } else { self.name(self.tree.pieces[piece].wall) }
    }

    fn node_name(&self, node: usize) -> String {
        self.name(self.tree.nodes[node].pieces[0])
    }

    /// A wall has one colour in every pane.
    fn role(&self, piece: usize) -> Role {
        Role::Series(self.tree.pieces[piece].wall)
    }

    /// The node that a step works at, and the piece that it is about.
    fn subject(&self, step: usize) -> Option<(usize, usize)> {
        match self.trace.events()[step - 1] {
            Event::Choose { node, .. } | Event::Visit { node, .. } => Some((node, self.tree.nodes[node].pieces[0])),
            Event::Classify { node, piece, .. }
            | Event::Split { node, piece, .. }
            | Event::Paint { node, piece, .. } => Some((node, piece)),
            Event::Clear | Event::Full | Event::Done => None,
        }
    }
}

/// Builds the tree, and tells whether the rule for splitters had to be given up.
fn grow(params: &Params, cancel: &Cancel, tracer: &mut impl Tracer<Event>) -> (Tree, bool) {
    let (mut random, mut tests) = (Random::new(params.seed.into()), 0);
    let choose = |tree: &Tree, pieces: &[usize]| {
        let rule = if tests > MAX_TESTS { Splitter::Random } else { params.splitter };
        let tries = matches!(rule, Splitter::FewestSplits | Splitter::Balanced);
        tests += pieces.len() * if tries { pieces.len().min(bsp::CANDIDATES) } else { 1 };
        match rule {
            Splitter::First => 0,
            Splitter::FewestSplits => bsp::cheapest(tree, pieces, |tally| (tally.cuts, tally.imbalance())),
            Splitter::Balanced => bsp::cheapest(tree, pieces, |tally| (tally.imbalance(), tally.cuts)),
            Splitter::Random => random.whole(0, pieces.len() as i32 - 1) as usize,
        }
    };
    let cuts = if params.mistake == Mistake::NoSplitting { 0 } else { MAX_CUTS };
    let tree = bsp::build(&params.walls, choose, cuts, cancel, tracer);
    (tree, tests > MAX_TESTS && params.splitter != Splitter::Random)
}

/// Holds the walls and the eye. A map that has only just been started gets room to draw in.
fn ground(params: &Params) -> Viewport {
    let tight = Rect::around(params.walls.iter().flatten().copied().chain([params.eye]));
    let is_new = params.walls.is_empty() || (1.0..10.0).contains(&tight.size().max_element());
    let room = if is_new { Rect::centered(tight.center(), DVec2::splat(10.0)) } else { tight };
    Viewport::covering([room.min, room.max], 1024)
}

/// In proportion to the map and lower on a crowded one, so that any map looks like a building.
fn wall_height(params: &Params) -> f64 {
    let extent = Rect::around(params.walls.iter().flatten().copied()).size().max_element();
    if extent > 0.0 { extent / (params.walls.len() as f64).sqrt().max(4.0) } else { 1.0 }
}
