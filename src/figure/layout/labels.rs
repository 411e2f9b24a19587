//! Finding each label a place that is clear of the other labels, the handles, the dots and the lines.

use glam::{DVec2, dvec2};

use super::clip::visible_part;
use crate::figure::{Align, Drawing, Pen, Stroke, Theme};
use crate::framebuffer::Rgba;
use crate::framebuffer::color::faded;
use crate::geometry::Rect;
use crate::text::Font;

/// Beyond these a pane is too crowded for more care to show, and placing would cost more than drawing.
const MAX_LABELS: usize = 80;
const MAX_OBSTACLES: usize = 3000;

/// The sides on which a label may stand, best first; y runs down.
const SIDES: [(f64, f64); 8] = [(0., -1.), (1., -1.), (-1., -1.), (0., 1.), (1., 1.), (-1., 1.), (1., 0.), (-1., 0.)];

/// How much farther than it asked a label may go.
const RETREATS: [f64; 4] = [0.0, 9.0, 24.0, 46.0];

struct Wish {
    at: DVec2,
    distance: f64,
    text: String,
    pen: Pen,
    optional: bool,
}

pub struct Labels {
    pane: Rect,
    boxes: Vec<Rect>,
    /// Each with how much it matters.
    segments: Vec<(DVec2, DVec2, f64)>,
    fixed: Vec<(Rect, String, Pen)>,
    wishes: Vec<Wish>,
}

impl Labels {
    pub fn new(pane: Rect) -> Self {
        Self { pane, boxes: Vec::new(), segments: Vec::new(), fixed: Vec::new(), wishes: Vec::new() }
    }

    pub fn avoid(&mut self, rect: Rect) {
        if self.boxes.len() < MAX_OBSTACLES {
            self.boxes.push(rect);
        }
    }

    /// Makes covering `rect` a last resort, but not a reason to leave a label out.
    pub fn shun(&mut self, rect: Rect) {
        let [a, b, c, d] = rect.corners();
        self.avoid_path(&[a, b, c, d, a, c], 0.7);
    }

    pub fn avoid_path(&mut self, points: &[DVec2], weight: f64) {
        let room = MAX_OBSTACLES - self.segments.len();
        self.segments.extend(points.windows(2).take(room).map(|pair| (pair[0], pair[1], weight)));
    }

    pub fn near(&mut self, at: DVec2, distance: f64, text: &str, pen: Pen, optional: bool) {
        self.wishes.push(Wish { at, distance, text: text.to_owned(), pen, optional });
    }

    pub fn name_handle(&mut self, at: DVec2, radius: f64, text: &str, color: Rgba, optional: bool) {
        self.near(at, radius + 4.0, text, Pen::new(Font::Bold, 14.0, color), optional);
    }

    /// Text that stays where it is put, but for sliding in from the pane's edge.
    pub fn fixed(&mut self, at: DVec2, anchor: DVec2, text: &str, pen: Pen, room: f64) {
        if pen.size * 0.6 > room {
            return;
        }
        let size = extent(text, pen);
        if size.x - 4.0 <= room.min(self.pane.width()) {
            let rect = self.slid_in(Rect::centered(at - anchor * dvec2(1.0, -1.0) * (size / 2.0 + 3.0), size));
            self.boxes.push(rect);
            self.fixed.push((rect, text.to_owned(), pen));
        }
    }

    pub fn draw(mut self, drawing: &mut Drawing, theme: Theme) {
        for (rect, text, pen) in std::mem::take(&mut self.fixed) {
            drawing.text(dvec2(rect.min.x + 3.0, rect.center().y), Align::Left, text, pen);
        }
        let mut wishes = std::mem::take(&mut self.wishes);
        wishes.sort_by_key(|wish| wish.optional);
        for wish in wishes.into_iter().take(MAX_LABELS) {
            let Some(rect) = self.place(&wish) else { continue };
            let nearest = wish.at.clamp(rect.min, rect.max);
            if nearest.distance(wish.at) > 24.0 {
                let start = wish.at.move_towards(nearest, 7.0);
                drawing.line(start, nearest, Stroke::new(faded(wish.pen.color, 0.7), 1.0));
                self.segments.push((start, nearest, 1.0));
            }
            // The plate keeps the text legible over pixels, and is invisible on bare paper.
            drawing.fill(rect, 4.0, faded(theme.paper, 0.86));
            drawing.text(dvec2(rect.min.x + 3.0, rect.center().y), Align::Left, wish.text, wish.pen);
            self.boxes.push(rect);
        }
    }

    fn place(&self, wish: &Wish) -> Option<Rect> {
        let size = extent(&wish.text, wish.pen);
        let reach = Rect::centered(wish.at, 2.0 * (size + wish.distance + RETREATS[3]));
        let touches = |rect: Rect| rect.intersection(reach).size().min_element() >= 0.0;
        let boxes: Vec<&Rect> = self.boxes.iter().filter(|rect| touches(**rect)).collect();
        let segments: Vec<_> =
            self.segments.iter().filter(|(a, b, _)| touches(Rect { min: a.min(*b), max: a.max(*b) })).collect();

        let mut best = (f64::INFINITY, 0.0, Rect::default());
        for retreat in &RETREATS[..if wish.optional { 2 } else { 4 }] {
            for (rank, side) in SIDES.into_iter().map(DVec2::from).enumerate() {
                let mut cost = retreat * 1.2 + rank as f64 * 0.5;
                if cost >= best.0 {
                    break;
                }
                let ideal =
                    Rect::centered(wish.at + side.normalize() * (wish.distance + retreat) + side * size / 2.0, size);
                let rect = self.slid_in(ideal);
                let covered: f64 = boxes.iter().map(|other| other.intersection(rect).area()).sum();
                let crossed = segments.iter().filter_map(|(a, b, weight)| {
                    visible_part(*a, *b, rect.grown(1.0)).map(|[a, b]| a.distance(b) * weight)
                });
                let leader = [wish.at, wish.at.clamp(rect.min, rect.max)];
                let pierced = boxes
                    .iter()
                    .filter(|other| !other.contains(wish.at) && visible_part(leader[0], leader[1], ***other).is_some());
                cost += 25.0 * pierced.count() as f64
                    + 6.0 * covered
                    + 1.5 * crossed.sum::<f64>()
                    + 0.5 * rect.min.distance(ideal.min);
                if cost < best.0 {
                    best = (cost, covered, rect);
                }
            }
        }
        (!wish.optional || best.1 < 8.0).then_some(best.2)
    }

    fn slid_in(&self, rect: Rect) -> Rect {
        Rect::sized(rect.min.min(self.pane.max - rect.size() - 1.0).max(self.pane.min + 1.0), rect.size())
    }
}

fn extent(text: &str, pen: Pen) -> DVec2 {
    dvec2(pen.width(text) + 6.0, pen.size * 1.25)
}
