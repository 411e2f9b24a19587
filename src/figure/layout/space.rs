//! Flattening what is in space onto its canvas: solids become pixels, and everything else stays vectors.

use glam::{DVec2, DVec3, DVec4, dvec3};

use super::solids::Depths;
use super::{Page, PaneFrame};
use crate::figure::handle::Grip;
use crate::figure::lens::Lens;
use crate::figure::mark::Shape;
use crate::figure::{Canvas, Handle, Mark, Role, Space};
use crate::geometry::{round_step, snap};

/// How strongly a mark shows through a solid.
const HIDDEN: f64 = 0.25;
/// A line is tested against the solids this often, in points.
const SPACING: f64 = 2.5;

#[derive(Default)]
pub(super) struct Flat {
    pub marks: Vec<Mark>,
    /// Each with its place in space.
    pub handles: Vec<(Handle, DVec3)>,
}

struct Flattener<'a> {
    lens: Lens,
    frame: &'a PaneFrame,
    depths: Option<Depths>,
    marks: Vec<Mark>,
}

impl Page<'_> {
    /// Draws the floor and the solids of a canvas's space, and returns what is to lie over them.
    pub(super) fn flatten(&mut self, canvas: &Canvas, frame: &PaneFrame) -> Flat {
        let (Some(space), Some(lens)) = (&canvas.space, frame.lens) else { return Flat::default() };
        let depths = self.solids(&space.solids, &lens, frame).or_else(|| Depths::of_picture(canvas));
        let mut flat = Flattener { lens, frame, depths, marks: Vec::new() };
        if let Some(height) = space.floor {
            floor(space, height).for_each(|line| flat.add(&line, 0.0));
            for handle in space.handles.iter().filter(|handle| handle.grip == Grip::Free).take(16) {
                let foot = handle.at.with_y(height);
                flat.add(&Mark::line(handle.at, foot, Role::Guide).width(1.0).dashed().faded(0.6), HIDDEN);
                flat.add(&Mark::dot(foot, Role::Guide).size(2.0).faded(0.6), 0.0);
            }
        }
        space.marks.iter().for_each(|mark| flat.add(mark, HIDDEN));
        let handles = space.handles.iter().filter_map(|handle| {
            let flat = handle.flat(lens.project(handle.at)?.truncate());
            Some((Handle { snap: handle.snap.or(Some(space.snap)), ..flat }, handle.at))
        });
        Flat { marks: flat.marks, handles: handles.collect() }
    }
}

/// Round lines, within a disc under what is framed.
fn floor(space: &Space, height: f64) -> impl Iterator<Item = Mark<DVec3>> {
    let (center, radius) = space.ball();
    let (step, radius) = (round_step(radius / 6.0), 1.1 * radius);
    let lines = (-8..=8).flat_map(move |n| [(0, 2, n), (2, 0, n)]);
    lines.filter_map(move |(across, along, n)| {
        let mut middle = dvec3(center.x, height, center.z);
        middle[across] = snap(center[across], step) + f64::from(n) * step;
        let half = (radius * radius - (middle[across] - center[across]).powi(2)).sqrt() * DVec3::AXES[along];
        let line = Mark::line(middle - half, middle + half, Role::Guide).width(1.0);
        half.is_finite().then(|| line.faded(if middle[across].abs() < step / 2.0 { 0.36 } else { 0.17 }))
    })
}

impl Flattener<'_> {
    /// `through` is how strongly the mark shows where a solid hides it.
    fn add(&mut self, mark: &Mark<DVec3>, through: f64) {
        let place = |at: &DVec3| self.lens.project(*at).map(DVec3::truncate);
        let shape = match &mark.shape {
            Shape::Path { points, closed } => return self.path(mark, points, *closed, through),
            Shape::Dot { at, glyph } => {
                let hidden = !mark.on_top && self.lens.project(self.lifted(*at)).is_some_and(|p| self.hides(p));
                let dot = place(at).map(|at| mark.flat(Shape::Dot { at, glyph: *glyph }));
                return self.marks.extend(dot.map(|dot| dot.faded(mark.opacity * if hidden { through } else { 1.0 })));
            }
            Shape::Label { at, text, distance } => {
                place(at).map(|at| Shape::Label { at, text: text.clone(), distance: *distance })
            }
            Shape::Text { at, text, anchor, .. } => {
                place(at).map(|at| Shape::Text { at, text: text.clone(), anchor: *anchor, room: f64::INFINITY })
            }
            Shape::Badge { at, text, .. } => {
                place(at).map(|at| Shape::Badge { at, text: text.clone(), room: f64::INFINITY })
            }
        };
        self.marks.extend(shape.map(|shape| mark.flat(shape)));
    }

    fn path(&mut self, mark: &Mark<DVec3>, points: &[DVec3], closed: bool, through: f64) {
        let mut points: Vec<DVec4> = points.iter().map(|&p| self.lens.clip(self.lifted(p))).collect();
        points.extend(points.first().copied().filter(|_| closed));
        let pieces: Vec<[DVec3; 2]> = points.windows(2).filter_map(|ends| self.in_front(ends[0], ends[1])).collect();
        if closed && mark.fill > 0.0 {
            let mut points: Vec<DVec2> = pieces.as_flattened().iter().map(|p| p.truncate()).collect();
            points.dedup();
            self.marks.push(mark.flat(Shape::Path { points, closed }).width(0.0));
        }
        let mut runs: Vec<(bool, Vec<DVec2>)> = Vec::new();
        for [a, b] in pieces.into_iter().filter(|_| mark.width > 0.0) {
            let length = ((b - a).truncate() * self.frame.scale).length();
            let tested = self.depths.is_some() && !mark.on_top;
            let count = if tested { (length / SPACING).ceil().clamp(1.0, 400.0) } else { 1.0 };
            let at = |n: f64| if n == count { b } else { a.lerp(b, n / count) };
            for n in (0..count as u32).map(f64::from) {
                let (hidden, [from, to]) = (tested && self.hides(at(n + 0.5)), [n, n + 1.0].map(|n| at(n).truncate()));
                match runs.last_mut().filter(|(was, run)| *was == hidden && run.last() == Some(&from)) {
                    Some((_, run)) => {
                        run.truncate(run.len() - usize::from(n > 0.0));
                        run.push(to);
                    }
                    None => runs.push((hidden, vec![from, to])),
                }
            }
        }
        let last = runs.len().saturating_sub(1);
        for (n, (hidden, points)) in runs.into_iter().enumerate().filter(|(_, run)| !run.0 || through > 0.0) {
            let run = mark.flat(Shape::Path { points, closed: false });
            let opacity = mark.opacity * if hidden { through } else { 1.0 };
            self.marks.push(Mark { opacity, arrow: mark.arrow && n == last, ..run });
        }
    }

    /// The part of a segment that is beyond the near plane, on the canvas.
    fn in_front(&self, a: DVec4, b: DVec4) -> Option<[DVec3; 2]> {
        let (da, db) = (Lens::clearance(a), Lens::clearance(b));
        let cut = |end: DVec4, clearance: f64| if clearance < 0.0 { a.lerp(b, da / (da - db)) } else { end };
        let ends = [cut(a, da), cut(b, db)].map(|end| self.lens.divided(end));
        (da.max(db) >= 0.0 && ends.iter().all(|end| end.is_finite())).then_some(ends)
    }

    /// A little nearer along the line of sight, so that a mark on a surface is not hidden by it.
    fn lifted(&self, p: DVec3) -> DVec3 {
        let seen = self.lens.project(p).filter(|_| self.depths.is_some());
        seen.map_or(p, |seen| p.lerp(self.lens.ray(seen.truncate()).0, 0.006))
    }

    fn hides(&self, p: DVec3) -> bool {
        self.depths.as_ref().is_some_and(|depths| depths.hides(p))
    }
}
