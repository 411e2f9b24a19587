//! A run of Chaikin's scheme, and its picture.

use super::stencil::{Node, Worked};
use super::{Mistake, Moment, Params};
use crate::algo::lines::pixels_between;
use crate::algo::subdivision::chaikin::{chaikin, cut_corners, edges, with_ends};
use crate::algo::subdivision::{Event, mistakes};
use crate::params::ModelSource;
use crate::topics::prelude::*;

/// Beyond this many, points are not dotted or dragged.
const MOST_DOTS: usize = 200;
const MOST_IN_A_PATH: usize = 20_000;

pub struct Curve {
    /// From the given points on.
    pub levels: Vec<Vec<DVec2>>,
    pub viewport: Viewport,
    closed: bool,
    keeps_ends: bool,
    in_place: bool,
}

impl Curve {
    pub fn new(params: &Params, trace: &mut Trace<Event>) -> Self {
        let (closed, in_place) = (params.closed, params.mistake == Mistake::MovedPoints);
        let keeps_ends = !closed && params.mistake != Mistake::NoBoundaryRule;
        let cut = |p: &[DVec2], trace: &mut Trace<Event>| {
            let cut = if in_place { mistakes::cut_in_place(p, closed, trace) } else { cut_corners(p, closed, trace) };
            if keeps_ends { with_ends(p, cut) } else { cut }
        };
        let levels = chaikin(&params.points, params.levels, cut, trace);
        match params.mistake {
            Mistake::RegularWeights => {
                trace.warn("Every corner of a curve is regular, so this mistake changes nothing.")
            }
            Mistake::NoBoundaryRule if closed => {
                trace.warn("A closed curve has no ends, so this mistake changes nothing.")
            }
            _ => {}
        }
        if matches!(params.model, ModelSource::User(_)) {
            trace.warn("Chaikin's scheme is for curves: it subdivides `points`, and the model is not used.");
        }
        if params.points.iter().all(|&p| p == params.points[0]) {
            trace.warn("All the points are in one place, and so is every average of them.");
        }
        let viewport = Viewport::covering(params.points.iter().copied(), params.pixels_across);
        Self { levels, viewport, closed, keeps_ends, in_place }
    }

    pub fn finest(&self) -> &[DVec2] {
        &self.levels[self.levels.len() - 1]
    }

    pub fn counts(&self) -> Vec<[usize; 3]> {
        let faces = usize::from(self.closed);
        self.levels.iter().map(|points| [points.len(), points.len() + faces - 1, faces]).collect()
    }

    pub fn nearest(&self, to: DVec2) -> usize {
        let distances = self.finest().iter().map(|p| p.distance(to)).enumerate();
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
    }

    pub fn rasterize(&self, step: usize, cancel: &Cancel) -> PixelLog {
        let (mut log, mut joint) = (PixelLog::new(self.viewport.size).with_ids(), None);
        for (edge, (a, b)) in edges(self.finest(), self.closed).enumerate().take_while(|_| !cancel.is_cancelled()) {
            for pixel in pixels_between(self.viewport.pixel(a), self.viewport.pixel(b)) {
                if joint.replace(pixel) != Some(pixel) {
                    log.write(step, Write::pixel(pixel, color::INK).of(edge));
                }
            }
        }
        log
    }

    /// The average on the edge from which the followed vertex descends.
    pub fn worked(&self, moment: Moment, mut vertex: usize) -> Option<Worked> {
        let coarse = &self.levels[moment.level.checked_sub(1)?];
        let first = usize::from(self.keeps_ends);
        let edge_of = |vertex: usize, coarse: &[DVec2]| {
            (vertex.saturating_sub(first) / 2).min(coarse.len() - if self.closed { 1 } else { 2 })
        };
        for level in (moment.level..self.levels.len() - 1).rev() {
            vertex = edge_of(vertex, &self.levels[level]);
        }
        let (edge, fine) = (edge_of(vertex, coarse), &self.levels[moment.level]);
        let index = match moment.event {
            Event::Quarters => first + 2 * edge,
            Event::ThreeQuarters => first + 2 * edge + 1,
            _ => vertex,
        };
        let (name, share) = match index.checked_sub(first + 2 * edge) {
            None => ("An end", 0.0),
            Some(0) => ("Q", 0.25),
            Some(1) => ("R", 0.75),
            Some(_) => ("An end", 1.0),
        };
        let node = |index: usize, x: f64, weight: f64| {
            let overwritten = fine.get(first + 2 * index).filter(|_| self.in_place && name == "R");
            let at = *overwritten.unwrap_or(&coarse[index]);
            Node { index, at: at.extend(0.0), flat: dvec2(x, 0.0), weight, is_face_point: false }
        };
        Some(Worked {
            name,
            index,
            at: fine[index].extend(0.0),
            flat: dvec2(2.0 * share - 1.0, 0.0),
            nodes: vec![node(edge, -1.0, 1.0 - share), node((edge + 1) % coarse.len(), 1.0, share)],
            faces: Vec::new(),
            is_boundary: name == "An end",
        })
    }

    pub fn outline(&self, level: usize, role: Role) -> Mark {
        let all = &self.levels[level];
        let points = all.iter().step_by(all.len().div_ceil(MOST_IN_A_PATH)).copied();
        if self.closed { Mark::polygon(points, role) } else { Mark::path(points.chain(all.last().copied()), role) }
    }

    pub fn pane(&self, moment: Moment, worked: Option<&Worked>) -> Canvas {
        let (level, last) = (moment.level, self.levels.len() - 1);
        let mut canvas = Canvas::new("shape", format!("Level {level}"), Axes::Paper, self.viewport.region);
        (canvas.snap, canvas.adds, canvas.clicks) = (self.viewport.grid, Some("points"), Some("vertex"));
        canvas.legend = vec![(Role::Input, "cage".into())];
        let whole = if moment.is_whole { level } else { level - 1 };
        canvas.marks.extend((whole < last).then(|| self.outline(last, Role::Future)));
        canvas.add(self.outline(0, Role::Input).width(1.5));
        canvas.marks.extend((1..whole.min(4)).map(|level| self.outline(level, Role::Guide).dashed()));
        canvas.marks.extend((whole > 0).then(|| self.outline(whole, Role::Done).width(3.0)));

        let fine = &self.levels[level];
        let first = usize::from(self.keeps_ends);
        if level > 0 && fine.len() <= MOST_DOTS {
            for pair in fine[first..fine.len() - first].chunks(2) {
                let role = |event| if moment.event == event { Role::Current } else { Role::Done };
                canvas.add(Mark::dot(pair[0], role(Event::Quarters)).size(3.2));
                let is_made = moment.event != Event::Quarters;
                canvas.marks.extend(is_made.then(|| Mark::dot(pair[1], role(Event::ThreeQuarters)).size(3.2)));
            }
        }
        if let Some(worked) = worked {
            canvas.add(Mark::path(worked.nodes.iter().map(|node| node.at.truncate()), Role::Current));
            canvas.marks.extend(worked.marks(DVec3::truncate));
        }
        let (cage, is_spare) = (&self.levels[0], self.levels[0].len() > 2);
        let handle = |(index, &at)| Handle::new("points", index, at).removable(is_spare);
        canvas.handles.extend(cage.iter().enumerate().take(MOST_DOTS).map(handle));
        canvas
    }
}
