//! Turning marks into primitives.

use glam::{DVec2, dvec2};

use super::clip::{visible_area, visible_runs};
use super::labels::Labels;
use super::{Page, PaneFrame, Target};
use crate::figure::mark::Shape;
use crate::figure::{Align, Axes, Glyph, Mark, Pen, Prim, Role, Stroke};
use crate::framebuffer::color::faded;
use crate::geometry::Rect;

impl Page<'_> {
    pub(super) fn marks(&mut self, marks: &[Mark], frame: &PaneFrame, labels: &mut Labels) {
        for mark in marks {
            let lit = self.is_lit(mark.key);
            let visible = |at: &DVec2| Some(frame.to_screen(*at)).filter(|&p| frame.rect.grown(0.5).contains(p));
            let pen = || Pen::new(mark.font, mark.size, faded(self.theme.text(mark.role), mark.opacity));
            match &mark.shape {
                _ if mark.only_when_lit && !lit => {}
                Shape::Path { points, closed } => {
                    let points = points.iter().map(|&p| frame.to_screen(p)).collect();
                    self.path(mark, points, *closed, frame.rect, labels);
                }
                Shape::Dot { at, glyph } if let Some(at) = visible(at) => {
                    self.dot(mark, at, *glyph);
                    labels.avoid(Rect::centered(at, DVec2::splat(2.0 * mark.size)));
                }
                Shape::Label { at, text, distance } if let Some(at) = visible(at) => {
                    labels.near(at, *distance, text, pen(), mark.optional);
                }
                Shape::Text { at, text, anchor, room } if let Some(at) = visible(at) => {
                    labels.fixed(at, *anchor, text, pen(), room * frame.scale.x);
                }
                Shape::Badge { at, text, room } if let Some(at) = visible(at) => {
                    // A diagram is stretched unevenly, and its discs must fit both ways.
                    let scale =
                        if frame.axes == Axes::Diagram { frame.scale.abs().min_element() } else { frame.scale.x };
                    let radius = mark.size.min(room * scale / 2.0 - 1.0).max(1.5);
                    self.badge(mark, at, radius, text);
                    labels.avoid(Rect::centered(at, DVec2::splat(2.0 * radius)));
                }
                _ => {}
            }
        }
    }

    fn path(&mut self, mark: &Mark, mut points: Vec<DVec2>, closed: bool, clip: Rect, labels: &mut Labels) {
        let (color, lit) = (self.theme.color(mark.role), self.is_lit(mark.key));
        let stroke = Stroke { color: faded(color, mark.opacity), width: mark.width, dashed: mark.dashed };
        let is_area = closed && mark.fill > 0.0;
        if is_area && let points @ [_, _, _, ..] = visible_area(&points, clip).as_slice() {
            let fill = Some(faded(color, if lit { mark.fill + 0.2 } else { mark.fill * mark.opacity }.min(1.0)));
            self.target(mark, points, true);
            self.out.drawing.prims.push(Prim::Path { points: points.to_vec(), closed, fill, stroke: None });
        }
        if mark.width == 0.0 || points.len() < 2 {
            return;
        }
        let whole = points.iter().all(|&p| clip.contains(p));
        if closed {
            points.push(points[0]);
        }
        let head =
            if mark.arrow { arrowhead(&mut points, mark.width).filter(|head| clip.contains(head[0])) } else { None };
        for mut points in visible_runs(&points, clip.grown(1e-6)) {
            labels.avoid_path(&points, if mark.role == Role::Guide || mark.opacity < 0.5 { 0.3 } else { 1.0 });
            if !is_area {
                self.target(mark, &points, false);
            }
            let closed = closed && whole;
            points.truncate(points.len() - usize::from(closed));
            if lit {
                let glow = Some(Stroke::new(faded(color, 0.3), mark.width + 7.0));
                self.out.drawing.prims.push(Prim::Path { points: points.clone(), closed, fill: None, stroke: glow });
            }
            self.out.drawing.prims.push(Prim::Path { points, closed, fill: None, stroke: Some(stroke) });
        }
        if let Some(head) = head {
            self.out.drawing.prims.push(Prim::Path {
                points: head.into(),
                closed: true,
                fill: Some(stroke.color),
                stroke: None,
            });
        }
    }

    fn dot(&mut self, mark: &Mark, at: DVec2, glyph: Glyph) {
        let (color, r) = (faded(self.theme.color(mark.role), mark.opacity), mark.size);
        self.glow(mark, at, r);
        let drawing = &mut self.out.drawing;
        match glyph {
            Glyph::Disc => drawing.circle(at, r, color, None),
            Glyph::Ring => drawing.circle(at, r - 0.5, self.theme.paper, Some(Stroke::new(color, 1.75))),
            Glyph::Square => drawing.fill(Rect::centered(at, DVec2::splat(1.8 * r)), 0.0, color),
            Glyph::Diamond => {
                let points = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].map(|way| at + way * r * 1.35).into();
                drawing.prims.push(Prim::Path { points, closed: true, fill: Some(color), stroke: None });
            }
            Glyph::Cross => {
                for arm in [dvec2(r, r), dvec2(r, -r)] {
                    drawing.line(at - arm, at + arm, Stroke::new(color, 2.0));
                }
            }
        }
    }

    fn badge(&mut self, mark: &Mark, at: DVec2, radius: f64, text: &str) {
        let color = faded(self.theme.color(mark.role), mark.opacity);
        self.glow(mark, at, radius);
        let (drawing, fill) = (&mut self.out.drawing, faded(color, mark.fill));
        drawing.circle(at, radius, self.theme.paper, None);
        drawing.circle(at, radius, fill, Some(Stroke::new(color, mark.width.min(radius / 3.0))));
        let ink = if mark.fill > 0.13 { self.theme.text_on(fill) } else { self.theme.text(mark.role) };
        let pen = Pen::new(mark.font, radius * 0.9, faded(ink, mark.opacity));
        let pen = Pen { size: pen.size * (1.6 * radius / pen.width(text)).min(1.0), ..pen };
        if pen.size >= 6.5 {
            drawing.text(at, Align::Center, text, pen);
        }
    }

    fn glow(&mut self, mark: &Mark, at: DVec2, radius: f64) {
        self.target(mark, &[at], false);
        if self.is_lit(mark.key) {
            self.out.drawing.circle(at, radius + 5.0, faded(self.theme.color(mark.role), 0.3), None);
        }
    }

    fn target(&mut self, mark: &Mark, outline: &[DVec2], solid: bool) {
        if (mark.key.is_some() || mark.step.is_some()) && !mark.only_when_lit {
            self.out.targets.push(Target { outline: outline.to_vec(), solid, key: mark.key, step: mark.step });
        }
    }
}

/// The head for the end of a path, tip first. The path is shortened so that it does not blunt the tip.
fn arrowhead(points: &mut [DVec2], width: f64) -> Option<[DVec2; 3]> {
    let [.., from, tip] = points else { return None };
    let length = (6.0 + 2.2 * width).min(from.distance(*tip));
    let back = (*from - *tip).try_normalize()? * length;
    let head = [*tip, *tip + back + back.perp() * 0.42, *tip + back - back.perp() * 0.42];
    *tip += back * 0.8;
    Some(head)
}
