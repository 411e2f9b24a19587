//! Which pixels does a triangle cover, and in what colours?

mod answer;
mod insets;
mod mesh;
mod paint;
mod picture;
mod quiz;
mod words;

use serde::Serializer;

use crate::algo::triangles::{self, Audit, Event, Method, Rules, Span, Ties, Triangle};
use crate::framebuffer::Rgba;
use crate::topics::prelude::*;

/// The most pixels in all the bounding boxes together, which keeps a run to seconds.
const MAX_WORK: usize = 100_000_000;

choice!(Algorithm {
    /// Tests every pixel of the bounding box against the three edges.
    EdgeFunctions = "edge-functions", "Edge functions";
    /// Finds where each row enters and leaves the triangle, and fills between.
    Scanline = "scanline", "Scanline";
    /// Keeps or skips whole blocks by their corners, and tests pixels only near the edges.
    Tiles = "tiles", "Tiles";
});

choice!(TieRule {
    /// The triangle whose top or left edge it is, as seen on screen.
    TopLeft = "top-left", "Top-left";
    /// The triangle whose bottom or left edge it is: the same numbers as the top-left rule in a book whose y runs down.
    BottomLeft = "bottom-left", "Bottom-left";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Every edge is tested with ≥ 0. Centres on a shared edge are drawn twice, which shows as a seam when blending.
    SharedEdgeTwice = "shared-edge-twice", "Both keep a shared edge";
    /// Every edge is tested with > 0. Centres on a shared edge are never drawn, and the background shows through.
    SharedEdgeNever = "shared-edge-never", "Neither keeps a shared edge";
    /// Pixel (i, j) is tested at (i, j), not at its centre, so the picture slips half a pixel up and to the right.
    SampleCorners = "sample-corners", "Sample pixel corners";
    /// A takes the weight of edge AB, not of the edge opposite. The shape is right, but each colour is at the wrong
    /// corner.
    WrongVertex = "wrong-vertex", "Weights on the wrong vertex";
    /// The winding is never checked. Inside a clockwise triangle all three edge functions are negative, so it vanishes.
    ClockwiseVanishes = "clockwise-vanishes", "Clockwise triangles vanish";
});

params! {
    /// How the covered pixels are found. All three ways find the same ones.
    algorithm: Algorithm = Algorithm::EdgeFunctions;
    /// The side of a tile, in pixels.
    tile_size: i32 = 4, within(2, 8), when(|p| p.algorithm == Algorithm::Tiles);
    /// Three vertices for each triangle, in pixels and in either winding. They snap to 1/256 of a pixel.
    triangles: Vec<[DVec2; 3]> = vec![[dvec2(1.0, 2.0), dvec2(15.0, 4.0), dvec2(6.0, 13.0)]];
    /// Three colours for each triangle, one for each vertex, or `[]` for automatic ones. They blend in linear light.
    colors: Vec<[Rgba; 3]> = vec![mesh::automatic_colors(0)], label("Colours"), aliases(&["colours"]);
    /// The point whose barycentric weights in the first triangle are shown.
    probe: DVec2 = dvec2(6.5, 6.5);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(16, 14), range(6, 128), logarithmic();
    /// Which triangle gets a pixel whose centre is exactly on an edge.
    tie: TieRule = TieRule::TopLeft, when(|p| !matches!(p.mistake, Mistake::SharedEdgeTwice | Mistake::SharedEdgeNever));
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct TriangleFill {
    params: Params,
    triangles: Vec<Triangle>,
    /// The pixels of each triangle.
    filled: Vec<Vec<Span>>,
    audit: Audit,
    /// The step at which each triangle begins.
    begins: Vec<usize>,
    /// How many pixels were tested one by one.
    tested: usize,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for TriangleFill {
    const ABOUT: About = About {
        id: "triangle-fill",
        title: "Triangle fill",
        chapter: Chapter::Pixels,
        summary: "Which pixels does a triangle cover, and in what colours?",
        hint: "Drag a vertex or the probe. Double-click outside the triangles to add one, or inside one to split it.",
        results: &[
            ("pixels", "For each triangle, its pixels within the framebuffer, row by row from the bottom."),
            ("barycentric", "The probe's weights in the first triangle; `null` if that has no area."),
            ("holes", "The pixels that were never filled, though triangles surround their centres."),
            ("double_hits", "The pixels that were filled more than once."),
            ("tested", "How many pixels were tested one by one."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let scene = |algorithm, triangles: &[[[f64; 2]; 3]], probe: [f64; 2]| Params {
            algorithm,
            triangles: triangles.iter().map(|points| points.map(DVec2::from)).collect(),
            colors: match triangles.len() {
                1 => vec![mesh::automatic_colors(0)],
                count => (0..count).map(mesh::flat_colors).collect(),
            },
            probe: probe.into(),
            ..Params::default()
        };
        let halves = [[[2., 1.], [14., 1.], [14., 13.]], [[2., 1.], [14., 13.], [2., 13.]]];
        let rim = [[1.5, 1.5], [7.5, 1.5], [14.5, 1.5], [14.5, 12.5], [1.5, 12.5], [1.5, 7.5]];
        let fan: Vec<_> = (0..6).map(|i| [[7.5, 7.5], rim[i], rim[(i + 1) % 6]]).collect();
        let windings = [[[1., 2.], [10., 1.], [6., 12.]], [[10., 1.], [6., 12.], [15., 11.]]];
        let large = scene(Algorithm::Tiles, &[[[1., 2.], [31., 6.], [11., 27.]]], [13.5, 11.5]);
        use Algorithm::*;
        vec![
            Preset::new("one-triangle", "One triangle", Params::default())
                .showing(Mistake::WrongVertex)
                .showing(Mistake::SampleCorners),
            Preset::new("shared-edge", "An edge through centres", scene(EdgeFunctions, &halves, [10.5, 4.5]))
                .showing(Mistake::SharedEdgeTwice)
                .showing(Mistake::SharedEdgeNever),
            Preset::new("fan", "Six meet at one centre", scene(Scanline, &fan, [5.5, 3.5])),
            Preset::new("windings", "Both windings", scene(Scanline, &windings, [5.5, 4.5]))
                .showing(Mistake::ClockwiseVanishes),
            Preset::new(
                "sliver",
                "A sliver",
                scene(EdgeFunctions, &[[[1., 1.], [15., 11.5], [14., 12.5]]], [11.5, 9.5]),
            ),
            Preset::new("large", "Large, in tiles", Params { resolution: uvec2(32, 28), ..large }),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        let (triangles, colors) = (params.triangles.len(), params.colors.len());
        if colors != 0 && colors != triangles {
            if given("colors") {
                refuse!(
                    "`colors` is for {}, but there {} {triangles}; give three colours for each, or []",
                    count(colors, "triangle"),
                    if triangles == 1 { "is" } else { "are" }
                );
            }
            params.colors = (0..triangles).map(|index| params.colors_of(index)).collect();
        }
        let work: usize = params.set_up().iter().map(|triangle| triangle.bounding_box(params.resolution).count()).sum();
        if work > MAX_WORK {
            refuse!(
                "the bounding boxes of `triangles` hold {work} pixels, and the limit is {MAX_WORK}; \
                 give fewer or smaller triangles, or a lower `resolution`"
            );
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "probe", to, .. } => params.probe = to,
            Edit::Move { param: "triangles", index, to } => mesh::move_vertex(params, index, to),
            Edit::Add { at, .. } => mesh::add_vertex(params, at),
            Edit::Remove { param: "triangles", index } => mesh::remove_vertex(params, index),
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let method = match params.algorithm {
            Algorithm::EdgeFunctions => Method::EdgeFunctions,
            Algorithm::Scanline => Method::Scanline,
            Algorithm::Tiles => Method::Tiles { side: params.tile_size },
        };
        let (triangles, mut trace) = (params.set_up(), Trace::default());
        let mut painter = paint::Painter::new(&params, &triangles);
        let watcher = |step, event: &Event| {
            if !cancel.is_cancelled() {
                painter.watch(step, *event);
            }
        };
        let filled = triangles::fill(&triangles, params.resolution, method, cancel, &mut trace.watched(watcher));
        let audit = Audit::of(&params.triangles, &filled, params.resolution);
        let paint::Painter { log, begins, tested, .. } = painter;
        Self { params, triangles, filled, audit, begins, tested, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        /// Spans, written out pixel by pixel.
        struct Pixels<'a>(&'a [Span]);
        impl Serialize for Pixels<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serializer.collect_seq(self.0.iter().flat_map(|span| span.pixels()).map(|pixel| pixel.to_array()))
            }
        }
        #[derive(Serialize)]
        struct Outcome<'a> {
            pixels: Vec<Pixels<'a>>,
            barycentric: Option<[f64; 3]>,
            holes: Vec<[i32; 2]>,
            double_hits: Vec<[i32; 2]>,
            tested: usize,
        }
        Outcome {
            pixels: self.filled.iter().map(|spans| Pixels(spans)).collect(),
            barycentric: self.triangles.first().and_then(|first| self.params.weights(first, self.params.probe)),
            holes: self.audit.holes.iter().map(IVec2::to_array).collect(),
            double_hits: self.audit.double_hits.iter().map(|(pixel, _)| pixel.to_array()).collect(),
            tested: self.tested,
        }
    }

    fn answer(&self) -> Expected {
        answer::of(self)
    }

    fn draw(&self, step: usize) -> Figure {
        let focus = insets::Focus::at(self, step);
        let insets = vec![(1.15, insets::weights(self, focus).into()), (1.0, insets::half_planes(focus).into())];
        Figure::Row(vec![(2.0, picture::grid(self, step).into()), (1.0, Figure::Column(insets))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let holds = |spans: &&Vec<Span>| spans.iter().any(|s| s.y == pixel.y && (s.first..s.end).contains(&pixel.x));
        let index = self.filled.iter().rposition(|spans| holds(&spans)).unwrap_or(0);
        let Some(triangle) = self.triangles.get(index) else { return Vars::default() };
        let p = Triangle::in_pixels(triangle.sample(pixel));
        let mut vars = Vars::default().with("triangle", index + 1).with("e", triangle.edge_values(p));
        if let Some([alpha, beta, gamma]) = self.params.weights(triangle, p) {
            vars = vars.with("α", alpha).with("β", beta).with("γ", gamma);
        }
        vars.with("hits", self.filled.iter().filter(holds).count())
    }
}

impl TriangleFill {
    /// The index of the triangle that `step` works on. The last step works on none.
    fn current(&self, step: usize) -> Option<usize> {
        self.begins.partition_point(|&begin| begin <= step).checked_sub(1).filter(|_| step < self.trace.len())
    }
}

impl Params {
    fn set_up(&self) -> Vec<Triangle> {
        let ties = if self.tie == TieRule::TopLeft { Ties::TOP_LEFT } else { Ties::BOTTOM_LEFT };
        let right = Rules { ties, ..Rules::STANDARD };
        let rules = match self.mistake {
            Mistake::SharedEdgeTwice => Rules { ties: Ties::KeepAll, ..right },
            Mistake::SharedEdgeNever => Rules { ties: Ties::KeepNone, ..right },
            Mistake::SampleCorners => Rules { sample: glam::I64Vec2::ZERO, ..right },
            Mistake::ClockwiseVanishes => Rules { either_winding: false, ..right },
            Mistake::None | Mistake::WrongVertex => right,
        };
        self.triangles.iter().map(|&points| Triangle::new(points, rules)).collect()
    }

    /// The edge whose function weighs each vertex.
    fn pairing(&self) -> [usize; 3] {
        if self.mistake == Mistake::WrongVertex { [2, 0, 1] } else { [0, 1, 2] }
    }

    fn weights(&self, triangle: &Triangle, p: DVec2) -> Option<[f64; 3]> {
        triangle.barycentric(p).map(|weights| self.pairing().map(|edge| weights[edge]))
    }

    fn colors_of(&self, index: usize) -> [Rgba; 3] {
        self.colors.get(index).copied().unwrap_or_else(|| mesh::automatic_colors(index))
    }
}
