//! Problems and questions on `polygon-fill`.

use super::insets::entry;
use super::picture::directions;
use super::words::{edge_name, ranges};
use super::{Params, PolygonFill, Row, Rule, TieRule, pixel_count};
use crate::algo::polygon_fill::Event;
use crate::geometry::{distance_to_segment, edges};
use crate::topics::prelude::*;
use crate::topics::quiz::*;
use crate::trace::letters;

impl Quiz for PolygonFill {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        // Then the crossings are quarters at worst.
        let is_even = |a: DVec2, b: DVec2| a.y == b.y || (2.0 * (b.x - a.x) / (b.y - a.y)).fract() == 0.0;
        let mut polygon: Vec<DVec2> = Vec::new();
        for _ in 0..random.whole(5, 6) {
            let mut tries = (0..20).map(|_| whole_point(random, [1, 1], [11, 8]));
            polygon.push(tries.find(|&next| polygon.last().is_none_or(|&last| is_even(last, next)))?);
        }
        let is_clear = |(a, b): (DVec2, DVec2)| {
            is_even(a, b) && polygon.iter().filter(|&&p| distance_to_segment(p, a, b) < 1.2).count() == 2
        };
        let fits = edges(&polygon).all(is_clear);
        let Params { rule, tie, .. } = *like;
        fits.then(|| Params { rule, tie, polygon, probe: ivec2(6, 4), resolution: uvec2(12, 9), ..Params::default() })
    }

    /// Some row has two spans; or, for the non-zero rule, some pixel that even-odd would leave out.
    fn is_fair(&self) -> bool {
        let is_telling = |row: Row| match self.params.rule {
            Rule::EvenOdd => row.spans.len() > 1,
            Rule::NonZero => (0..12).any(|x| row.seen_from(x).1.abs() == 2),
        };
        pixel_count(&self.spans) >= 22 && self.rows().count() >= 5 && self.rows().any(is_telling)
    }

    fn statement(&self) -> String {
        let named = self.params.polygon.iter().enumerate().map(|(i, &at)| format!("{} {}", letters(i), point(at)));
        format!(
            "Fill the polygon {} by scanlines, with the {} rule. Pixel (x, y) is tested at (x + ½, y + ½), and a point \
             on the outline is inside only if that is a {} or a left edge.",
            named.collect::<Vec<_>>().join(", "),
            self.params.rule.to_string().to_lowercase(),
            if self.params.tie == TieRule::TopLeft { "top" } else { "bottom" },
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let (region, polygon) = (self.params.region(), &self.params.polygon);
        let mut canvas = Canvas::new("pixels", "", Axes::Pixels, region);
        canvas.rasters.push(Raster::framebuffer(self.log.at(taken), region).with_centers());
        canvas.add(Mark::polygon(polygon.iter().copied(), Role::Ink));
        if self.params.rule == Rule::NonZero {
            canvas.marks.extend(directions(polygon));
        }
        canvas.handles.extend(polygon.iter().enumerate().map(|(i, &at)| given(&letters(i), at, Role::Input)));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Event::Row { y } = self.trace.events()[step - 1] else { return None };
        let row = Row::of(self, y);
        let question = match (step % 4, row.spans.last()) {
            (0, Some(span)) => {
                let pixel = ivec2(span.end - 1, y);
                let answer = Answer::Pixel(pixel, Rect::sized(pixel.as_dvec2(), DVec2::ONE));
                Question::new(format!("Going from left to right, which is the last pixel that row {y} fills?"), answer)
            }
            (2, _) => {
                let ask = format!("How many edges are active on the scanline of row {y}?");
                Question::new(ask, Answer::Number(row.crossings.len() as f64))
            }
            (3, _) if row.crossings.len() <= 4 => {
                let crossing = row.crossings.iter().find(|crossing| crossing.edge.low.x != crossing.edge.high.x)?;
                let name = edge_name(&self.params, crossing.edge);
                let ask = format!("At what x does {name} cross the scanline y = {}?", num(row.center));
                Question::new(ask, Answer::Number(crossing.x))
            }
            _ => {
                let answer = Answer::Number(pixel_count(row.spans) as f64);
                Question::new(format!("How many pixels does row {y} fill?"), answer)
            }
        };
        let ends = [0.0, self.params.resolution.x.into()].map(|x| dvec2(x, row.center));
        Some(question.about([Mark::path(ends, Role::Current).dashed()]))
    }

    /// The rows in which an edge joins or leaves. The tables have the rest.
    fn is_worked(&self, step: usize) -> bool {
        let changes = |y: i32| self.params.polygon.iter().any(|vertex| vertex.y == f64::from(y));
        matches!(self.trace.events()[step - 1], Event::Row { y } if changes(y))
    }

    fn working(&self) -> Vec<Working> {
        let line = |row: Row| {
            let names: Vec<_> = row.crossings.iter().map(|crossing| edge_name(&self.params, crossing.edge)).collect();
            let xs: Vec<_> = row.crossings.iter().map(|crossing| num(crossing.x)).collect();
            vec![row.y.to_string(), names.join(", "), xs.join(", "), ranges(row.spans)]
        };
        let table = self.table.iter().map(|edge| entry(self, edge).into());
        vec![
            Working::new(&["edge", "rows", "x in its first row", "Δx/Δy"], 1, table),
            Working::new(&["row y", "active edges", "crossings", "x of the pixels filled"], 1, self.rows().map(line)),
        ]
    }
}

impl PolygonFill {
    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.trace.events().iter().filter_map(|event| match *event {
            Event::Row { y } => Some(Row::of(self, y)),
            _ => None,
        })
    }
}
