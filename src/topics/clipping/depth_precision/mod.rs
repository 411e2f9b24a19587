//! Why do two surfaces that are close together flicker through each other?

mod panes;
mod quiz;
#[cfg(test)]
mod tests;
mod wall;
mod words;

use std::sync::Arc;

use crate::algo::depth::{self, Buffer, Event, Range};
use crate::geometry::significant;
use crate::topics::prelude::*;
use wall::{Drawn, POSTER, Tally, WALL, Wall};

choice!(Format {
    /// A whole number of so many bits. Its values are evenly spread from 0 to 1.
    Fixed = "fixed", "Fixed point";
    /// A 32-bit float. Its values crowd towards 0.
    Float = "float", "Float";
});

choice!(Mistake {
    /// The depth buffer as it should be.
    None = "none", "None";
    /// The near plane is set 1000 times closer, "to be safe". Surfaces that were well apart break into stripes.
    NearZero = "near-zero", "Near plane almost at zero";
    /// The far plane is pulled in to gain precision. The back of the scene is cut off, and little is gained.
    FarPulledIn = "far-pulled-in", "Far plane pulled in";
    /// The test faces the wrong way, as when depth is reversed and the test is not. What is behind hides what is in front.
    WrongComparison = "wrong-comparison", "Comparison the wrong way";
});

params! {
    /// The kind of number that the depth buffer stores.
    format: Format = Format::Fixed;
    /// How many bits each stored depth has.
    bits: u32 = 8, range(3, 24), limits(1, 32), when(|params| params.format == Format::Fixed);
    /// Puts the near plane at depth 1 and the far plane at 0, and keeps the greater depth.
    reversed: bool = false;
    /// The distance from the eye to the near plane.
    near: f64 = 1.0, range(0.001, 10.0), limits(1e-10, 1e6), logarithmic();
    /// The distance from the eye to the far plane.
    far: f64 = 30.0, range(10.0, 1e5), limits(2e-10, 1e6), logarithmic();
    /// The distance to the wall, in the middle of the picture. The wall is scaled with it, to look the same size.
    distance: f64 = 8.0, range(1.0, 1e4), limits(1e-10, 1e6), logarithmic();
    /// How much nearer the poster is, in the middle of the picture. It is parallel to the wall.
    gap: f64 = 0.2, range(0.0001, 10.0), limits(0.0, 1e6), logarithmic();
    /// The pixel whose two depths are followed.
    probe: IVec2 = ivec2(415, 200);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(32, 1024), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct DepthPrecision {
    params: Params,
    wall: Wall,
    /// The distances of the wall's plane and the poster's at the probe.
    distances: [f64; 2],
    tally: Tally,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for DepthPrecision {
    const ABOUT: About = About {
        id: "depth-precision",
        title: "Depth precision",
        chapter: Chapter::Clipping,
        summary: "Why do close surfaces show through each other?",
        hint: "Drag the probe in the picture, or the distance, near, far and gap in the plots.",
        results: &[
            ("half", "The distance at which the window depth is ½."),
            (
                "wall",
                "At the probe: its `distance`, its exact window `depth`, the `stored` depth from 0 to 1, and the stored \
                 bits as the whole number `code`. `null` if it is missed or clipped.",
            ),
            ("poster", "The same for the poster."),
            ("seen", "What the probe shows: `wall`, `poster` or `null`."),
            (
                "step",
                "How far apart in the scene the stored values are, at the wall in the probe; `null` as `wall` is.",
            ),
            ("poster_pixels", "How many pixels the poster covers between the near and far planes."),
            ("lost_pixels", "How many of those fail the depth test."),
            ("clipped_pixels", "How many pixels have a surface nearer than the near plane or beyond the far plane."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let plain = Params::default();
        let room = Params { bits: 16, far: 100.0, distance: 3.0, gap: 0.05, ..plain };
        let valley = Params { bits: 24, near: 0.1, far: 10_000.0, distance: 2000.0, gap: 1.5, ..plain };
        let float = Params { format: Format::Float, ..valley };
        vec![
            Preset::new("fighting", "A poster on a wall, in 8 bits", plain.clone()),
            Preset::new("few-bits", "Few enough values to count", Params { bits: 5, near: 2.0, gap: 0.8, ..plain }),
            Preset::new("room", "A room, with bits to spare", room.clone())
                .showing(Mistake::NearZero)
                .showing(Mistake::FarPulledIn)
                .showing(Mistake::WrongComparison),
            Preset::new("valley", "Across a valley, 24 bits fail", valley),
            Preset::new("float", "Floats do no better", float.clone()),
            Preset::new("reversed-float", "Reversed floats do", Params { reversed: true, ..float }),
            Preset::new("coplanar", "No gap at all", Params { gap: 0.0, ..room }),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        crate::topics::camera::reconcile(&mut params.near, &mut params.far, given)
    }

    fn edit(params: &mut Params, edit: Edit) {
        let Edit::Move { param, to, .. } = edit else { return };
        let unlogged = to.map(|power| significant(10f64.powf(power), 2));
        match param {
            "probe" => params.probe = params.nearest_pixel(to.floor().as_ivec2()),
            "distance" => params.distance = significant(to.x.max(params.near).min(params.far), 3),
            "near" => params.near = unlogged.x.min(params.far / 2.0),
            "far" => params.far = unlogged.x.max(params.near * 2.0),
            "gap" => params.gap = unlogged.y.min(params.distance / 2.0),
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (wall, mut trace) = (Wall::new(&params), Trace::default());
        let hit = wall.hit(params.nearest_pixel(params.probe));
        let (distances, layers) = hit.as_ref().map_or(([0.0; 2], &[][..]), |hit| (hit.distances, hit.layers()));
        wall.buffer.resolve(layers, &mut trace);

        // Each surface appears in the step that tests it at the probe, or at the end if none does.
        let tested = |wanted| {
            let tests = |event: &Event| matches!(*event, Event::Test { surface, .. } if surface == wanted);
            trace.events().iter().position(tests).map_or(trace.len(), |index| index + 1)
        };
        let (picture, tally) = wall.render(cancel);
        let mut log = PixelLog::new(params.resolution).with_depth().with_ids();
        log.write(tested(WALL).min(tested(POSTER)), Write::deferred(Drawn { wall: wall.bare(), picture: None }));
        log.write(tested(POSTER), Write::deferred(Drawn { wall, picture: Some(Arc::new(picture)) }));

        let mut run = Self { params, wall, distances, tally, trace, log };
        words::warnings(&run, layers.len()).into_iter().for_each(|warning| run.trace.warn(warning));
        run
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.wall.buffer)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let Buffer { range, format, .. } = self.wall.buffer;
        let sample = |surface| {
            let (distance, stored) = (self.distances[surface], self.stored(surface, usize::MAX)?);
            let (depth, code) = (range.depth(distance), format.code(stored));
            Some(serde_json::json!({ "distance": distance, "depth": depth, "stored": stored, "code": code }))
        };
        let seen = self.trace.events().iter().rev().find_map(|event| match *event {
            Event::Test { surface, passed: true, .. } => Some(words::NAMES[surface]),
            _ => None,
        });
        serde_json::json!({
            "half": range.distance(0.5),
            "wall": sample(WALL),
            "poster": sample(POSTER),
            "seen": seen,
            "step": sample(WALL).map(|_| self.wall.buffer.step_at(self.distances[WALL])),
            "poster_pixels": self.tally.poster,
            "lost_pixels": self.tally.lost,
            "clipped_pixels": self.tally.clipped,
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let top = vec![(1.6, panes::picture(self, step).into()), (1.0, panes::close_up(self, step).into())];
        let bottom = vec![(1.0, panes::curve(self, step).into()), (1.0, panes::steps(self).into())];
        Figure::Column(vec![(1.25, Figure::Row(top)), (1.0, Figure::Row(bottom))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let (buffer, mut vars) = (self.wall.buffer, Vars::default());
        let Some(hit) = self.wall.hit(pixel) else { return vars };
        for (name, &distance) in words::NAMES.iter().zip(hit.layers()) {
            let stored = match buffer.range.contains(distance) {
                true => words::stored(buffer.format, buffer.range.depth(distance)),
                false => "clipped".to_owned(),
            };
            vars = vars.with(format!("{name} distance"), distance).with(format!("{name} stored"), stored);
        }
        vars
    }
}

impl DepthPrecision {
    /// A surface's rounded depth at the probe, if the first `taken` steps have found it.
    fn stored(&self, wanted: usize, taken: usize) -> Option<f64> {
        self.trace.events().iter().take(taken).find_map(|event| match *event {
            Event::Round { surface, stored } if surface == wanted => Some(stored),
            _ => None,
        })
    }

    /// The step that first meets a surface at the probe, if it is drawn there.
    fn met(&self, wanted: usize) -> Option<usize> {
        let meets =
            |event: &Event| matches!(*event, Event::Project { surface, clipped: false, .. } if surface == wanted);
        self.trace.events().iter().position(meets).map(|index| index + 1)
    }
}

impl Params {
    fn buffer(&self) -> Buffer {
        let Self { mut near, mut far, reversed, .. } = *self;
        match self.mistake {
            Mistake::NearZero => near /= 1000.0,
            Mistake::FarPulledIn => far = far.min((1.5 * self.distance).max(2.0 * near)),
            Mistake::None | Mistake::WrongComparison => {}
        }
        Buffer {
            range: Range { near, far, reversed },
            format: if self.format == Format::Fixed { depth::Format::fixed(self.bits) } else { depth::Format::Float },
            keeps_greater: reversed != (self.mistake == Mistake::WrongComparison),
        }
    }

    fn nearest_pixel(&self, pixel: IVec2) -> IVec2 {
        pixel.clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1)
    }
}
