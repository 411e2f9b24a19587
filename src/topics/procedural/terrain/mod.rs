//! How can a whole landscape be drawn with few triangles?

mod land;
mod picture;
mod quiz;
mod words;

use std::sync::Arc;

use crate::algo::terrain::Event;
use crate::mesh::Polygons;
use crate::render::pipeline::Rendering;
use crate::render::reel::Reel;
use crate::topics::prelude::*;
use land::Land;

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Slivers of sky show through the ground, wherever a fine patch meets a coarser one.
    Cracks = "cracks", "Cracks between levels";
    /// A large patch seems far away even when the eye stands on its edge, so the ground close by is coarse.
    CenterDistance = "center-distance", "Distance to the centre";
});

params! {
    /// Where the eye is on the map. The ground runs from −32 to 32 each way.
    eye: DVec2 = dvec2(-20.0, 19.0), limits(-200, 200);
    /// The place on the map that it looks towards.
    target: DVec2 = dvec2(-5.0, 3.0), limits(-200, 200);
    /// The eye's height above the ground.
    altitude: f64 = 10.0, range(1.0, 40.0), limits(0.5, 200.0), logarithmic();
    /// A patch is split if the eye is nearer than this many times its side.
    detail: f64 = 1.0, range(0.1, 2.0), limits(0.0, 4.0);
    /// The most times that the ground is split.
    depth: u32 = 5, range(0, 6), limits(0, 8);
    /// The cells along each side of a patch, of two triangles each.
    cells: u32 = 8, range(1, 12), limits(1, 32);
    /// Scales the heights.
    relief: f64 = 9.0, range(1.0, 20.0), limits(0.1, 50.0);
    /// How many layers of noise are added, each twice as fine.
    octaves: u32 = 6, within(1, 8);
    /// Chooses the island.
    seed: u32 = 1, range(0, 99), limits(0, 1_000_000);
    /// Draws the edges of the patches and of their triangles.
    wireframe: bool = true;
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn per_patch(&self) -> usize {
        2 * self.cells.pow(2) as usize
    }

    /// The triangles of the whole ground at the deepest level.
    fn uniform(&self) -> usize {
        self.per_patch() << (2 * self.depth)
    }
}

pub struct Terrain {
    land: Arc<Land>,
    /// The last step's picture. The others are not kept.
    reel: Reel,
    log: PixelLog,
}

impl Terrain {
    fn of(land: Arc<Land>, reel: Reel) -> Self {
        let (size, last, frames, finished) = (land.params.resolution, land.trace.len(), land.clone(), reel.clone());
        let log = PixelLog::of_frames(size, last, move |step| {
            let land = frames.clone();
            match finished.log().history(IVec2::ZERO).last() {
                Some((_, write)) if step >= last => write.clone(),
                _ => Rendering::now(size, move |frame| land.render(frame, DMat4::IDENTITY, step)).write(),
            }
        });
        Self { land, reel, log }
    }
}

impl Topic for Terrain {
    const ABOUT: About = About {
        id: "terrain",
        title: "Terrain",
        chapter: Chapter::Procedural,
        summary: "How can a whole landscape be drawn with few triangles?",
        hint: "Drag the eye and its target on the map. Click a patch to go to its test.",
        results: &[
            ("nodes", "How many squares were tested."),
            ("leaves", "How many patches are drawn."),
            ("levels", "How many of them are at each level, from 0."),
            ("area", "The sum of their areas. The ground's is 4096."),
            ("triangles", "Their triangles, without skirts."),
            ("skirt_triangles", "The triangles of their skirts."),
            ("uniform", "The triangles that the whole ground would take at the deepest level."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let plain = Params::default;
        let seams = Params { cells: 4, detail: 0.5, relief: 11.0, wireframe: false, ..plain() };
        vec![
            Preset::new("island", "An island", plain()).showing(Mistake::CenterDistance),
            Preset::new("scenery", "Without the wires", Params { wireframe: false, detail: 1.5, ..plain() }),
            Preset::new("seams", "Where levels meet", seams).showing(Mistake::Cracks),
            Preset::new("uniform", "One level everywhere", Params { depth: 3, detail: 4.0, ..plain() }),
            Preset::new(
                "offshore",
                "From the sea",
                Params { eye: dvec2(-30.0, 36.0), altitude: 18.0, detail: 2.0, ..plain() },
            ),
            Preset::new(
                "by-hand",
                "Three levels",
                Params { depth: 3, detail: 0.5, cells: 4, eye: dvec2(-22.0, -20.0), altitude: 20.0, ..plain() },
            ),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "eye", to, .. } => params.eye = to,
            Edit::Move { param: "target", to, .. } => params.target = to,
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (size, land) = (params.resolution, Arc::new(Land::new(params, cancel)));
        let (mut reel, seen, last) = (Reel::new(size), land.clone(), land.trace.len());
        let shot = reel.draw(size, move |frame, jitter| seen.render(frame, jitter, last));
        reel.show(last, shot);
        Self::of(land, reel)
    }

    fn progress(&self) -> f64 {
        self.reel.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self::of(self.land.clone(), self.reel.refined(cancel)))
    }

    fn trace(&self) -> &Trace<Event> {
        &self.land.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.land.params.mistake)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(&self.land, step)
    }

    fn result(&self) -> impl Serialize {
        let (land, last) = (&self.land, self.trace().len());
        serde_json::json!({
            "nodes": land.nodes.len(),
            "leaves": land.leaves(last).count(),
            "levels": land.levels(last),
            "area": land.leaves(last).map(|(_, node)| node.square.area()).sum::<f64>(),
            "triangles": land.leaves(last).count() * land.params.per_patch(),
            "skirt_triangles": land.skirt_triangles(),
            "uniform": land.params.uniform(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let above = vec![(1.5, picture::view(self, step).into()), (1.0, picture::map(&self.land, step).into())];
        let below =
            vec![(1.5, picture::growth(&self.land, step).into()), (1.0, picture::counts(&self.land, step).into())];
        Figure::Column(vec![(2.0, Figure::Row(above)), (1.0, Figure::Row(below))])
    }

    fn mesh(&self, step: usize) -> Option<Polygons> {
        let (vertices, triangles) = self.land.mesh(step);
        let positions = vertices.iter().map(|(vertex, _)| vertex.at.as_dvec3()).collect();
        Some(Polygons::of_triangles(positions, triangles.into_flattened()))
    }
}
