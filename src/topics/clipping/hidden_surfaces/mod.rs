//! Of all the surfaces at a pixel, which one is seen?

mod buffers;
mod panes;
mod quiz;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use self::buffers::Stage;
use crate::algo::camera::{Camera, aspect};
use crate::algo::visibility::{self, Event, Piece};
use crate::geometry::snap;
use crate::topics::camera;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Each pixel keeps the nearest depth so far, and triangles come in any order.
    ZBuffer = "z-buffer", "Z-buffer";
    /// Triangles are sorted, and painted from back to front over what is there.
    Painter = "painter", "Painter's";
    /// Each pixel sends a ray to every triangle, and takes the nearest hit.
    RayCasting = "ray-casting", "Ray casting";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The last frame's depths are still there. As the camera moves, its invisible triangles bite pieces out of the new ones.
    DepthNotCleared = "depth-not-cleared", "Depth not cleared";
    /// The greater depth wins. The outline is right, but wherever triangles overlap the farthest shows.
    ComparisonReversed = "comparison-reversed", "Comparison reversed";
    /// The painter trusts the sort. A small triangle behind a long, sloping one is painted over it.
    SortOnly = "sort-only", "Sorting with no tests";
});

params! {
    /// How it is decided what is in front.
    algorithm: Algorithm = Algorithm::ZBuffer;
    /// Three corners for each triangle, in the world.
    triangles: Vec<[DVec3; 3]> = triangles(&PIERCING), length(0, 200);
    /// Whether the triangles arrive from the last to the first.
    reversed: bool = false, label("Reverse the order"), when(|params| params.algorithm != Algorithm::Painter);
    /// Whether the painter may cut a triangle in two to break a cycle.
    split: bool = true, label("Cut cycles"), when(|params| params.algorithm == Algorithm::Painter);
    /// The pixel to follow and to pick, as shares of the picture's width and height.
    probe: DVec2 = dvec2(0.47, 0.46), limits(0.0, 1.0);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 0.0, 8.0);
    /// The point that it looks at.
    target: DVec3 = DVec3::ZERO;
    /// The vertical field of view, in degrees.
    fov: f64 = 36.0, label("Field of view"), range(15.0, 100.0), limits(1.0, 179.0);
    /// The distance to the near plane.
    near: f64 = 2.0, range(0.5, 8.0), limits(1e-6, 1e6);
    /// The distance to the far plane.
    far: f64 = 14.0, range(8.5, 40.0), limits(2e-6, 1e6);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1024), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

type Corners = [[f64; 3]; 3];

const PIERCING: [Corners; 4] = [
    [[-3.0, -1.75, 1.5], [3.5, -1.0, -1.5], [-1.0, 2.25, 0.0]],
    [[-4.75, 1.5, -2.5], [1.0, -2.75, -2.5], [4.5, 2.5, -2.5]],
    [[-3.75, 0.25, -1.5], [2.25, -1.5, 2.25], [2.25, 1.25, 1.5]],
    [[-0.75, -1.5, 2.75], [0.25, -1.5, 2.75], [1.0, 2.75, -1.75]],
];
const CYCLE: [Corners; 3] = [
    [[-3.25, -2.0, -0.75], [-3.25, -0.25, -0.75], [3.25, -1.25, 1.0]],
    [[3.0, -2.5, -0.75], [1.25, -2.5, -0.75], [-0.75, 2.0, 1.0]],
    [[0.0, 2.5, -0.75], [1.5, 1.75, -0.75], [-2.5, -2.0, 1.0]],
];
const RAMP: [Corners; 3] = [
    [[-2.5, -1.5, 2.5], [-2.5, 1.5, 2.5], [5.5, 0.0, -4.0]],
    [[-3.75, -0.75, -1.0], [0.5, -2.25, -1.0], [-0.75, 2.5, -1.0]],
    [[1.0, -1.5, 1.5], [3.0, -1.0, 1.0], [1.75, 1.75, 0.5]],
];
const LAYERS: [Corners; 4] = [
    [[-2.0, -1.75, 0.0], [2.5, -1.25, 0.0], [0.5, 2.25, 0.0]],
    [[-4.5, -2.0, -2.0], [1.5, -1.0, -2.0], [-2.0, 2.75, -2.0]],
    [[-1.75, -1.25, 2.0], [0.75, -1.5, 2.0], [-0.25, 1.0, 2.0]],
    [[1.0, 1.5, -1.0], [2.5, -2.25, -1.0], [4.25, 2.0, -1.0]],
];

fn triangles(corners: &[Corners]) -> Vec<[DVec3; 3]> {
    corners.iter().map(|triangle| triangle.map(DVec3::from)).collect()
}

pub struct HiddenSurfaces {
    stage: Arc<Stage>,
    /// The painter's, with the halves that it made.
    pieces: Arc<Vec<Piece>>,
    /// Triangles in the order in which they came; for the painter, pieces.
    order: Vec<usize>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for HiddenSurfaces {
    const ABOUT: About = About {
        id: "hidden-surfaces",
        title: "Hidden surfaces",
        chapter: Chapter::Clipping,
        summary: "Of all the surfaces at a pixel, which one is seen?",
        hint: "Click a buffer to pick; drag the picture to move the camera, or double-click it to add a triangle. \
               Drag corners in the 3D pane, with Shift for up and down.",
        results: &[
            (
                "order",
                "The triangles, from 0, in the order in which they were drawn. One that was cut comes once for each piece.",
            ),
            ("visible", "How many pixels each triangle has in the item buffer."),
            ("picked", "The triangle that the item buffer has at the probe, or null."),
            ("depth", "The window depth at the probe."),
            ("swaps", "How often the painter moved a triangle to the head of its list."),
            ("splits", "How many cuts the painter made."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let with = |algorithm, corners| Params { algorithm, triangles: triangles(corners), ..Params::default() };
        vec![
            Preset::new("piercing", "Piercing triangles", Params::default())
                .showing(Mistake::DepthNotCleared)
                .showing(Mistake::ComparisonReversed),
            Preset::new("layers", "Flat layers", with(Algorithm::ZBuffer, &LAYERS)),
            Preset::new(
                "ramp",
                "Where sorting fails",
                Params { probe: dvec2(0.38, 0.5), ..with(Algorithm::Painter, &RAMP) },
            )
            .showing(Mistake::SortOnly),
            Preset::new("cycle", "A cycle", Params { probe: dvec2(0.28, 0.29), ..with(Algorithm::Painter, &CYCLE) }),
            Preset::new(
                "uncut",
                "A cycle that may not be cut",
                Params { split: false, probe: dvec2(0.28, 0.29), ..with(Algorithm::Painter, &CYCLE) },
            ),
            Preset::new("rays", "A ray for each pixel", with(Algorithm::RayCasting, &PIERCING)),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        camera::reconcile(&mut params.near, &mut params.far, given)
    }

    fn edit(params: &mut Params, edit: Edit) {
        let (camera, size) = (params.camera(), params.resolution.as_dvec2());
        match edit {
            Edit::Place { param: "triangles", index, to } => params.triangles[index / 3][index % 3] = to,
            Edit::Remove { index, .. } => _ = params.triangles.remove(index / 3),
            Edit::Move { to, .. } => params.probe = ((to.floor() + 0.5) / size).map(|c| snap(c, 1e-4).clamp(0.0, 1.0)),
            Edit::Add { at, .. } => {
                let depth = 0.8 * camera.eye.distance(camera.target);
                let corner = |way: DVec2| camera.eye + depth * camera.ray(2.0 * at / size - 1.0 + way);
                let ways = [dvec2(-0.2, -0.25), dvec2(0.2, -0.25), dvec2(0.0, 0.35)];
                params.triangles.push(ways.map(|way| corner(way).map(|c| snap(c, 0.25))));
            }
            _ => {
                Camera { eye: params.eye, target: params.target, .. } = camera::edited(camera, params.resolution, edit)
            }
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (stage, mut trace) = (Arc::new(Stage::new(params)), Trace::default());
        let (params, mut pieces) = (&stage.params, Vec::new());
        let mut order = stage.order();
        match params.algorithm {
            Algorithm::ZBuffer => {
                let (cleared, fragments) = stage.at_probe();
                let test = stage.depth_test();
                visibility::z_buffer(fragments.into_iter(), cleared, |z, held| test.holds(z, held), &mut trace);
            }
            Algorithm::RayCasting => {
                visibility::cast(stage.ray(params.pixel()), &stage.targets, params.near..params.far, &mut trace);
            }
            Algorithm::Painter => {
                pieces.extend((0..).zip(&stage.seen).filter_map(|(i, &corners)| Piece::new(i, corners, params.near)));
                let overlap = |p: &Piece, q: &Piece| params.mistake != Mistake::SortOnly && p.depths().0 < q.depths().1;
                let is_sure;
                (order, is_sure) = visibility::painter(&mut pieces, overlap, params.split, &mut trace);
                if !is_sure {
                    trace.warn("A cycle was left uncut. No order of those triangles can be right, so part of the picture may be wrong.");
                }
            }
        }
        words::warnings(params).into_iter().for_each(|warning| trace.warn(warning));

        let (pieces, mut log) = (Arc::new(pieces), PixelLog::new(params.resolution).with_depth().with_ids());
        let (shared, mut drawn) = (Arc::new(order.clone()), 0);
        for (step, event) in (1..).zip(trace.events()) {
            drawn += usize::from(matches!(event, Event::Offer { .. } | Event::Paint { .. }));
            let count = if *event == Event::Done { order.len() } else { drawn };
            if matches!(event, Event::Clear { .. } | Event::Offer { .. } | Event::Paint { .. } | Event::Done) {
                log.write(step, stage.after(&pieces, &shared, count));
            }
        }
        log.finished();
        Self { stage, pieces, order, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.stage.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let (picked, depth) = self.pick(self.trace.len());
        let counted = |is: fn(&Event) -> bool| self.trace.events().iter().filter(|event| is(event)).count();
        serde_json::json!({
            "order": self.order.iter().map(|&i| self.pieces.get(i).map_or(i, |piece| piece.triangle)).collect::<Vec<_>>(),
            "visible": self.visible(),
            "picked": picked,
            "depth": depth,
            "swaps": counted(|event| matches!(event, Event::Swap { .. })),
            "splits": counted(|event| matches!(event, Event::Split { .. })),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let [color, depth, items] = panes::buffers(self, step).map(Figure::from);
        let left = Figure::Column(vec![(1.9, color), (1.0, Figure::Row(vec![(1.0, depth), (1.0, items)]))]);
        let right = vec![(1.9, panes::world(self, step).into()), (1.0, panes::ledger(self, step).into())];
        Figure::Row(vec![(1.35, left), (1.0, Figure::Column(right))])
    }
}

impl HiddenSurfaces {
    /// What the item buffer and the depth buffer hold at the probe.
    fn pick(&self, step: usize) -> (Option<usize>, f32) {
        let picture = self.log.at(step);
        let index = picture.index(self.stage.params.pixel()).unwrap_or(0);
        let item = picture.ids.as_ref().and_then(|ids| ids[index].checked_sub(1));
        (item.map(|item| item as usize), picture.depth.as_ref().map_or(1.0, |depth| depth[index]))
    }

    fn visible(&self) -> Vec<usize> {
        let mut counts = vec![0; self.stage.seen.len() + 1];
        self.log.finished().ids.iter().flatten().for_each(|&id| counts[id as usize] += 1);
        counts.split_off(1)
    }

    /// "T₂", and for its pieces "T₂a", "T₂b" and so on.
    fn name(&self, piece: usize) -> String {
        let triangle = self.pieces[piece].triangle;
        let earlier = self.pieces[..piece].iter().filter(|other| other.triangle == triangle).count();
        let suffix = match earlier {
            0 => String::new(),
            1..=26 => char::from(b'a' + earlier as u8 - 1).into(),
            _ => format!(".{earlier}"),
        };
        name(triangle) + &suffix
    }

    /// The painter's list when `step` has been taken, and how many at its head are painted.
    fn list(&self, step: usize) -> (Vec<usize>, usize) {
        let (mut all, mut painted) = (Vec::new(), 0);
        for event in &self.trace.events()[..step] {
            let place = |all: &[usize], piece| all.iter().position(|other| other == piece).unwrap_or(painted);
            match event {
                Event::Sort { list } => all.clone_from(list),
                Event::Swap { q, .. } => {
                    let place = place(&all, q);
                    all[painted..=place].rotate_right(1);
                }
                Event::Split { cut, halves, .. } => {
                    let place = place(&all, cut);
                    all.splice(place..=place, *halves);
                }
                Event::Paint { .. } => painted += 1,
                Event::Done => (all, painted) = (self.order.clone(), self.order.len()),
                _ => {}
            }
        }
        (all, painted)
    }
}

fn name(triangle: usize) -> String {
    format!("T{}", subscript(triangle))
}

impl Params {
    fn camera(&self) -> Camera {
        let Self { eye, target, fov, near, far, .. } = *self;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near, far }
    }

    fn pixel(&self) -> IVec2 {
        (self.probe * self.resolution.as_dvec2()).as_uvec2().min(self.resolution - 1).as_ivec2()
    }
}
