//! What the topics that draw a curve pixel by pixel have in common. Here whole numbers name the centres of pixels.

use crate::topics::prelude::*;

/// The most steps on either side of the current one that get a mark of their own.
const NEARBY: usize = 150;

pub fn square(pixel: IVec2) -> Rect {
    Rect::centered(pixel.as_dvec2(), DVec2::ONE)
}

/// Where the framebuffer lies.
pub fn region(log: &PixelLog) -> Rect {
    Rect::sized(DVec2::splat(-0.5), log.size().as_dvec2())
}

/// The steps around `step`, each with its event.
pub fn nearby<E>(trace: &Trace<E>, step: usize) -> impl Iterator<Item = (usize, &E)> {
    let first = step.saturating_sub(NEARBY).min(trace.len().saturating_sub(2 * NEARBY));
    (1..).zip(trace.events()).skip(first).take(2 * NEARBY)
}

/// The name of a step to a neighbouring pixel, in full and in short.
pub fn compass(step: IVec2) -> (&'static str, &'static str) {
    const NAMES: [[(&str, &str); 3]; 3] = [
        [("south-west", "SW"), ("south", "S"), ("south-east", "SE")],
        [("west", "W"), ("nowhere", ""), ("east", "E")],
        [("north-west", "NW"), ("north", "N"), ("north-east", "NE")],
    ];
    NAMES[(step.y + 1) as usize][(step.x + 1) as usize]
}

/// Faint lines between the pixels of `bounds`, unless they would be too close to tell apart.
pub fn ruling(bounds: Rect) -> impl Iterator<Item = Mark> {
    let lines = move |axis: usize| {
        (0..=bounds.size()[axis] as usize).map(move |i| {
            let [mut from, mut to] = [bounds.min, bounds.max];
            (from[axis], to[axis]) = (from[axis] + i as f64, from[axis] + i as f64);
            Mark::line(from, to, Role::Guide).width(1.0).faded(0.15)
        })
    };
    (0..2).filter(move |_| bounds.size().max_element() <= 80.0).flat_map(lines)
}

/// The framebuffer after `step` of `steps`, with all of `shape` in view. Those of the `drawn` pixels that fall outside
/// the framebuffer are shown too, each with its coverage.
pub fn fat_pixels(
    log: &PixelLog,
    (step, steps): (usize, usize),
    shape: Rect,
    drawn: impl Iterator<Item = (IVec2, f64)>,
) -> Canvas {
    let region = region(log);
    // A shape that misses the framebuffer altogether gets the whole pane.
    let bounds = if shape.intersection(region).area() > 0.0 { region.union(shape) } else { shape.grown(1.0) };
    let mut canvas = Canvas::new("pixels", "", Axes::Pixels, bounds);
    canvas.snap = 1.0;
    if step < steps {
        canvas.rasters.push(Raster::ghost(log.finished(), region));
    }
    canvas.rasters.push(Raster::framebuffer(log.at(step), region).with_centers());
    if bounds != region {
        canvas.marks.extend(ruling(bounds));
        canvas.add(Mark::rect(region, Role::Guide));
        canvas.legend.push((Role::Future, "outside the framebuffer: raise the resolution".into()));
        for (pixel, coverage) in drawn.filter(|(pixel, _)| !region.contains(pixel.as_dvec2())) {
            canvas.add(Mark::rect(square(pixel), Role::Future).shaded(coverage));
        }
    }
    canvas
}

/// The pixel that a step has just chosen.
pub fn chosen(pixel: IVec2) -> Mark {
    Mark::rect(square(pixel), Role::Current).width(2.5)
}

/// A choice between the pixel one step `along`, and the one that is also a step `across`.
#[derive(Clone, Copy)]
pub struct Decision {
    /// The winner.
    pub pixel: IVec2,
    pub diagonal: bool,
    pub along: IVec2,
    pub across: IVec2,
}

impl Decision {
    /// The step that was taken.
    pub fn way(self) -> IVec2 {
        if self.diagonal { self.along + self.across } else { self.along }
    }

    /// Half way between the two candidates.
    pub fn midpoint(self) -> DVec2 {
        self.pixel.as_dvec2() + self.across.as_dvec2() * if self.diagonal { -0.5 } else { 0.5 }
    }

    /// Both candidates, each with its direction.
    pub fn marks(self) -> Vec<Mark> {
        let Self { pixel, diagonal, along, across } = self;
        let straight = if diagonal { pixel - across } else { pixel };
        let other = if diagonal { straight } else { pixel + across };
        let loser = Mark::rect(square(other), Role::Current).filled(0.14).width(1.5).dashed();
        let names = [(straight, along), (straight + across, along + across)].map(|(candidate, way)| {
            let role = if candidate == pixel { Role::OnCurrent } else { Role::Current };
            let away = (2 * candidate - 2 * straight - across).as_dvec2() * 0.2;
            Mark::text(candidate.as_dvec2() + away, compass(way).1, role).size(12.0).within(1.0)
        });
        [loser, chosen(pixel).filled(1.0)].into_iter().chain(names).collect()
    }
}

/// Shades the positive half of a plot of a decision variable, and says what each sign means.
pub fn signs(bounds: Rect, positive: &str, negative: &str) -> [Mark; 3] {
    let corner = |y: f64, text: &str, role| Mark::text(dvec2(bounds.max.x, y), text, role).size(12.0);
    [
        Mark::rect(Rect { min: dvec2(bounds.min.x, 0.0), ..bounds }, Role::Good).shaded(0.06),
        corner(bounds.max.y, positive, Role::Good).anchored(1.0, 1.0),
        corner(bounds.min.y, negative, Role::Guide).anchored(1.0, -1.0),
    ]
}

/// A stem from zero to each step's reading, with a dot that leads to that step.
pub fn stems(readings: &[(usize, DVec2)], step: usize) -> impl Iterator<Item = Mark> {
    let size = if readings.len() > 60 { 2.0 } else { 4.5 };
    readings.iter().flat_map(move |&(when, at)| {
        let role = Role::in_time(when, step);
        [
            Mark::line(dvec2(at.x, 0.0), at, role).width(size * 0.4),
            Mark::dot(at, role).size(if when == step { size + 1.5 } else { size }).key("step", when).links_to(when),
        ]
    })
}
