//! Which pixels are inside a polygon that is concave, or crosses itself?

mod answer;
mod insets;
mod picture;
mod quiz;
mod row;
mod words;

use serde::Serializer;

use crate::algo::polygon_fill::{Edge, Event, Rules, Span, edge_table, fill};
use crate::geometry::nearest_edge;
use crate::topics::prelude::*;
use row::Row;

choice!(Rule {
    /// A point is inside if a ray from it crosses the outline an odd number of times.
    EvenOdd = "even-odd", "Even-odd";
    /// A point is inside if the outline winds round it, however many times and in either direction.
    NonZero = "non-zero", "Non-zero";
});

choice!(TieRule {
    /// A centre on a top or left edge, as seen on screen, is inside. An edge owns its upper end.
    TopLeft = "top-left", "Top-left";
    /// A centre on a bottom or left edge is inside. An edge owns its lower end, as in many books.
    BottomLeft = "bottom-left", "Bottom-left";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Each edge owns both its ends. Single rows, level with a vertex, go missing or turn inside out.
    VertexTwice = "vertex-twice", "Vertex counted twice";
    /// Crossings are taken in the order in which their edges joined. Bands of rows vanish or bridge a gap, and each
    /// band begins level with a vertex.
    Unsorted = "unsorted", "Crossings not sorted";
    /// The edge from the last vertex back to the first is left out. Just the rows beside that edge are wrong.
    NoClosingEdge = "no-closing-edge", "No closing edge";
});

fn points(list: &[[f64; 2]]) -> Vec<DVec2> {
    list.iter().copied().map(DVec2::from).collect()
}

params! {
    /// What counts as inside. The rules differ only where the outline winds round more than once.
    rule: Rule = Rule::EvenOdd;
    /// The vertices in order, in pixels and in either winding. The last is joined to the first.
    polygon: Vec<DVec2> = points(&[[4., 1.], [14., 1.], [17., 6.5], [14., 14.], [9., 5.], [5., 13.], [1., 8.5]]);
    /// The pixel whose row is shown when the fill is finished.
    probe: IVec2 = ivec2(13, 9);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(18, 15), range(6, 128), logarithmic();
    /// Whether a pixel whose centre is exactly on the outline is inside.
    tie: TieRule = TieRule::TopLeft, when(|p| p.mistake != Mistake::VertexTwice);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct PolygonFill {
    params: Params,
    table: Vec<Edge>,
    /// In order, and none touching another.
    spans: Vec<Span>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for PolygonFill {
    const ABOUT: About = About {
        id: "polygon-fill",
        title: "Polygon fill",
        chapter: Chapter::Pixels,
        summary: "Which pixels are inside a polygon that is concave, or crosses itself?",
        hint: "Drag a vertex, or drag the probe to see another row. Double-click to add a vertex.",
        results: &[
            ("pixels", "The filled pixels within the framebuffer, row by row from the bottom."),
            ("spans", "Each run of filled pixels, as `[y, first x, last x]`."),
            ("crossings", "The x of each crossing on the probe's scanline."),
            ("winding", "The winding number of the probe's centre; counter-clockwise is positive."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let scene = |rule, polygon: &[[f64; 2]], probe: [i32; 2]| Params {
            rule,
            polygon: points(polygon),
            probe: probe.into(),
            ..Params::default()
        };
        let star = [[4., 1.], [17., 9.], [1., 9.], [14., 1.], [9., 14.]];
        let ties =
            [[4.5, 1.5], [13.5, 1.5], [16.5, 4.5], [16.5, 12.5], [12.5, 12.5], [8.5, 6.5], [4.5, 13.5], [1.5, 9.5]];
        let curl = [[1., 1.], [13., 2.], [12., 10.], [6., 10.], [6., 5.], [17., 6.], [16., 14.], [2., 13.]];
        let frame = [[2., 1.], [17., 3.], [9., 14.], [2., 1.], [6., 4.], [9., 10.], [13., 5.], [6., 4.]];
        use Rule::*;
        vec![
            Preset::new("concave", "A concave polygon", Params::default())
                .showing(Mistake::VertexTwice)
                .showing(Mistake::Unsorted)
                .showing(Mistake::NoClosingEdge),
            Preset::new("star", "A star with no middle", scene(EvenOdd, &star, [8, 6])),
            Preset::new("curl", "Wound round twice", scene(NonZero, &curl, [9, 7])),
            Preset::new("hole", "A hole, wound backwards", scene(NonZero, &frame, [9, 6])),
            Preset::new("on-scanlines", "Vertices on scanlines", scene(EvenOdd, &ties, [5, 9])),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        let polygon = &mut params.polygon;
        match edit {
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
            }
            Edit::Move { index, to, .. } if index < polygon.len() => polygon[index] = to,
            Edit::Add { at, .. } => polygon.insert(nearest_edge(polygon, at).1, at),
            Edit::Remove { param: "polygon", index } if index < polygon.len() => {
                polygon.remove(index);
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (mut table, mut trace) = (edge_table(&params.polygon), Trace::default());
        if params.mistake == Mistake::NoClosingEdge {
            table.retain(|edge| edge.index + 1 < params.polygon.len());
        }
        let spans = joined(fill(&table, params.resolution, params.rules(), cancel, &mut trace));
        let log = PixelLog::new(params.resolution).with_ids();
        let mut run = Self { params, table, spans, trace, log };
        for step in 1..=run.trace.len() {
            let Event::Row { y } = run.trace.events()[step - 1] else { continue };
            for span in in_row(&run.spans, y) {
                run.log.write(step, Write::block(ivec2(span.start, y), ivec2(span.end, y + 1), color::INK).of(0));
            }
        }
        if let Some(warning) = words::warning(&run) {
            run.trace.warn(warning);
        }
        run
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
                serializer.collect_seq(pixels_of(self.0).map(|pixel| pixel.to_array()))
            }
        }
        #[derive(Serialize)]
        struct Outcome<'a> {
            pixels: Pixels<'a>,
            spans: Vec<[i32; 3]>,
            crossings: Vec<f64>,
            winding: i32,
        }
        let row = Row::of(self, self.params.probe.y);
        Outcome {
            pixels: Pixels(&self.spans),
            spans: self.spans.iter().map(|span| [span.y, span.start, span.end - 1]).collect(),
            crossings: row.crossings.iter().map(|crossing| crossing.x).collect(),
            winding: row.seen_from(self.params.probe.x).1,
        }
    }

    fn answer(&self) -> Expected {
        answer::of(self)
    }

    fn draw(&self, step: usize) -> Figure {
        // Before the sweep, the insets show the row that it will begin with.
        let y = match self.trace.events()[step.max(2) - 1] {
            Event::Row { y } => y,
            _ => self.params.probe.y,
        };
        let row = Row::of(self, y);
        let grid = picture::grid(self, &row, step);
        let plot = insets::winding(self, &row, grid.bounds, step);
        let tables =
            vec![(1.25, insets::edges(self, &row, step).into()), (1.0, insets::active(self, &row, step).into())];
        Figure::Row(vec![
            (1.9, Figure::Column(vec![(3.2, grid.into()), (1.0, plot.into())])),
            (1.0, Figure::Column(tables)),
        ])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let (crossed, winding) = Row::of(self, pixel.y).seen_from(pixel.x);
        Vars::default().with("crossings to its left", crossed).with("winding", winding)
    }
}

impl Params {
    fn rules(&self) -> Rules {
        let (top, both) = (self.tie == TieRule::TopLeft, self.mistake == Mistake::VertexTwice);
        Rules {
            non_zero: self.rule == Rule::NonZero,
            owns_low: !top || both,
            owns_high: top || both,
            x_at: Edge::pinned_x_at,
            sorts: self.mistake != Mistake::Unsorted,
        }
    }

    fn region(&self) -> Rect {
        Rect::sized(DVec2::ZERO, self.resolution.as_dvec2())
    }
}

/// The fewest spans with the same pixels. Unsorted crossings can make thousands that overlap.
fn joined(mut spans: Vec<Span>) -> Vec<Span> {
    spans.chunk_by_mut(|a, b| a.y == b.y).for_each(|row| row.sort_unstable_by_key(|span| span.start));
    spans.dedup_by(|next, span| {
        let touches = next.y == span.y && next.start <= span.end;
        if touches {
            span.end = span.end.max(next.end);
        }
        touches
    });
    spans
}

fn in_row(spans: &[Span], y: i32) -> &[Span] {
    &spans[spans.partition_point(|span| span.y < y)..spans.partition_point(|span| span.y <= y)]
}

fn pixels_of(spans: &[Span]) -> impl Iterator<Item = IVec2> {
    spans.iter().flat_map(|span| (span.start..span.end).map(|x| ivec2(x, span.y)))
}

fn pixel_count(spans: &[Span]) -> usize {
    spans.iter().map(|span| (span.end - span.start) as usize).sum()
}
