//! How can a ray find what it hits without testing everything?

mod growth;
mod panes;
mod picture;
mod quiz;
mod stage;
mod structure;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use crate::algo::acceleration::{Event, Hit, Tally};
use crate::algo::camera::{Camera, aspect, orbited};
use crate::params::{BuiltIn, ModelSource};
use crate::random::Random;
use crate::topics::prelude::*;
use picture::Pictures;
use structure::{Beam, Structure};

choice!(World {
    /// Discs in the plane, and a ray with two handles.
    Plane = "plane", "Discs in the plane";
    /// The triangles of a model, and the ray through a picked pixel.
    Space = "space", "A model in space";
});

choice!(Algorithm {
    /// Every ray tests every shape.
    None = "none", "Test everything";
    /// Equal cells, each with a list of the shapes whose boxes overlap it.
    Grid = "grid", "Uniform grid";
    /// A crowded cell is halved along every axis: into four in the plane, and eight in space.
    Octree = "octree", "Quadtree or octree";
    /// A bounding volume hierarchy that gives each child half of the shapes.
    BvhMedian = "bvh-median", "BVH by median";
    /// A bounding volume hierarchy that cuts where the children's areas, times their shapes, add up to least.
    BvhSah = "bvh-sah", "BVH by surface area";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The search stops at any hit, even one beyond its cell or leaf. Large shapes show through small ones in front of them.
    BeyondCell = "beyond-cell", "Hit beyond the cell accepted";
    /// A shape is sorted as if it were only its centre. Rays slip through the parts that reach out of its cell or box.
    CenterOnly = "center-only", "Listed by its centre alone";
});

impl World {
    /// The size of its pictures, unless another is asked for.
    fn resolution(self) -> UVec2 {
        if self == Self::Plane { uvec2(240, 150) } else { uvec2(640, 400) }
    }
}

#[rustfmt::skip]
const DISCS: [[f64; 3]; 12] = [
    [2.0, 8.5, 0.8], [4.0, 7.0, 0.6], [5.0, 9.0, 0.6], [4.5, 1.0, 0.7], [6.5, 2.0, 0.6], [7.5, 6.5, 0.9],
    [10.0, 3.5, 0.8], [11.5, 6.5, 0.9], [12.5, 1.5, 1.0], [13.5, 9.0, 0.7], [15.0, 7.5, 0.7], [15.0, 3.0, 0.6],
];

params! {
    /// What the rays travel through.
    world: World = World::Plane;
    /// The structure that the shapes are sorted into.
    algorithm: Algorithm = Algorithm::BvhSah;
    /// The grid's cells along the longest side of the scene.
    cells: u32 = 8, within(1, 64), logarithmic(), when(|p| p.algorithm == Algorithm::Grid);
    /// A node with more shapes than this is split.
    leaf_size: u32 = 1, range(1, 16), limits(1, 1000), when(Params::is_tree);
    /// The most times that a cell is halved.
    depth: u32 = 4, within(1, 8), when(|p| p.algorithm == Algorithm::Octree);
    /// Where the ray starts.
    origin: DVec2 = dvec2(0.0, 3.0), when(Params::is_flat);
    /// A point that the ray passes through.
    toward: DVec2 = dvec2(5.0, 4.5), when(Params::is_flat);
    /// The x, y and radius of each disc.
    discs: Vec<DVec3> = DISCS.map(DVec3::from).into(), length(0, 52), when(Params::is_flat);
    /// How many small discs are added at random.
    scatter: u32 = 0, range(0, 500), limits(0, 5000), when(Params::is_flat);
    /// Chooses where they fall.
    seed: u32 = 1, range(0, 99), when(|p| p.is_flat() && p.scatter > 0);
    /// The model, which is centred and scaled to radius 1.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot), when(|p| !p.is_flat());
    /// Where the camera is. It looks at the model's centre.
    eye: DVec3 = dvec3(-1.0, 0.9, 2.0), when(|p| !p.is_flat());
    /// The pixel whose ray is followed.
    probe: IVec2 = ivec2(135, 80), when(|p| !p.is_flat());
    /// The framebuffer's width and height in pixels. A change of world takes 240 × 150 to 640 × 400 for a model, and back.
    resolution: UVec2 = World::Plane.resolution(), range(16, 640), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn is_flat(&self) -> bool {
        self.world == World::Plane
    }

    fn is_tree(&self) -> bool {
        !matches!(self.algorithm, Algorithm::None | Algorithm::Grid)
    }

    /// The given discs, and then the scattered ones.
    fn all_discs(&self) -> Vec<DVec3> {
        let (mut random, radius) = (Random::new(self.seed.into()), (2.0 / f64::from(self.scatter).sqrt()).min(0.4));
        let scattered = (0..self.scatter).map(|_| dvec3(random.number(1.5, 15.5), random.number(0.5, 9.5), radius));
        self.discs.iter().map(|disc| disc.with_z(disc.z.abs())).chain(scattered).collect()
    }

    fn camera(&self) -> Camera {
        Camera { eye: self.eye, target: DVec3::ZERO, fov: 32.0, aspect: aspect(self.resolution), near: 0.1, far: 10.0 }
    }

    fn picked(&self) -> IVec2 {
        self.probe.clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1)
    }

    /// The ray that is stepped through.
    fn ray(&self) -> Beam {
        match self.world {
            World::Plane => Beam::new(self.origin.extend(0.0), (self.toward - self.origin).extend(0.0), f64::INFINITY),
            World::Space => picture::camera_rays(self)(self.picked().as_dvec2() + 0.5),
        }
    }

    /// Without what only the followed ray depends on.
    fn for_pictures(&self) -> Self {
        Self { toward: DVec2::ZERO, probe: IVec2::ZERO, ..self.clone() }
    }

    /// Without what only rays depend on.
    fn for_structure(&self) -> Self {
        Self { origin: DVec2::ZERO, eye: DVec3::ZERO, resolution: UVec2::ZERO, ..self.for_pictures() }
    }
}

pub struct Acceleration {
    params: Params,
    discs: Vec<DVec3>,
    structure: Arc<dyn Structure>,
    pictures: Arc<Pictures>,
    hit: Option<Hit>,
    /// What testing everything finds.
    right: Option<Hit>,
    tally: Tally,
    /// The work done and the nearest hit, before the first step and after each.
    so_far: Vec<(Tally, Option<Hit>)>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Acceleration {
    const ABOUT: About = About {
        id: "acceleration",
        title: "Acceleration structures",
        chapter: Chapter::Rays,
        summary: "How can a ray find what it hits without testing everything?",
        hint: "Drag the ray or a disc, and double-click to add a disc. Click a pixel of either picture to follow its ray.",
        results: &[
            ("shapes", "How many discs or triangles there are."),
            ("places", "How many cells or nodes the structure has."),
            ("entries", "The total length of its lists of shapes."),
            ("hit", "The index of the shape that the ray hits, from 0; or null."),
            ("t", "How far along the ray that is; or null."),
            ("correct", "Whether testing everything finds a hit at the same distance."),
            ("shape_tests", "How many times the ray was tested against a shape."),
            ("box_tests", "How many boxes it was tested against, and cells it stepped into."),
            ("tests", "The sum of those two."),
            ("mean_tests", "The mean of that sum over the picture's rays."),
            ("most_tests", "Its largest value among them."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let by = |algorithm| Params { algorithm, ..Params::default() };
        let discs = [[11.0, 5.0, 4.5], [7.75, 9.0, 0.6], [7.75, 1.0, 0.6], [1.5, 5.5, 0.5], [2.0, 1.0, 0.7]];
        let (origin, toward) = (dvec2(0.0, 8.25), dvec2(4.0, 8.5));
        let overhang = Params { discs: discs.map(DVec3::from).into(), cells: 5, origin, toward, ..by(Algorithm::Grid) };
        let mut stadium =
            vec![dvec3(1.5, 9.5, 0.4), dvec3(1.5, 0.5, 0.4), dvec3(15.5, 9.5, 0.4), dvec3(15.5, 0.5, 0.4)];
        let heap = (0..20).map(|i| dvec3(11.0 + 0.5 * f64::from(i % 5), 5.5 + 0.5 * f64::from(i / 5), 0.125));
        stadium.extend(heap);
        let (world, resolution, probe) = (World::Space, World::Space.resolution(), ivec2(361, 214));
        let model =
            |algorithm, leaf_size| Params { world, resolution, probe, leaf_size, cells: 16, depth: 5, ..by(algorithm) };
        vec![
            Preset::new("hierarchy", "Boxes within boxes", Params::default()),
            Preset::new("grid", "A walk through a grid", Params { toward: dvec2(6.0, 3.75), ..by(Algorithm::Grid) })
                .showing(Mistake::CenterOnly),
            Preset::new("overhang", "A hit in a later cell", overhang).showing(Mistake::BeyondCell),
            Preset::new(
                "stadium",
                "A heap in an empty field",
                Params { discs: stadium, leaf_size: 2, ..by(Algorithm::Octree) },
            ),
            Preset::new(
                "crowd",
                "Three hundred discs",
                Params { discs: Vec::new(), scatter: 300, seed: 6, ..Params::default() },
            ),
            Preset::new("teapot", "A teapot in a hierarchy", model(Algorithm::BvhSah, 4)),
            Preset::new("octree", "A teapot in an octree", model(Algorithm::Octree, 12)),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        let left = if given("world") {
            Some(if params.is_flat() { World::Space } else { World::Plane })
        } else if given("model") && params.is_flat() && params.model != Params::default().model {
            Some(std::mem::replace(&mut params.world, World::Space))
        } else {
            None
        };
        if !given("resolution") && left.is_some_and(|world| params.resolution == world.resolution()) {
            let place = (params.picked().as_dvec2() + 0.5) / params.resolution.as_dvec2();
            params.resolution = params.world.resolution();
            if !given("probe") {
                params.probe = (place * params.resolution.as_dvec2()).as_ivec2();
            }
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "origin", to, .. } => params.origin = to,
            Edit::Move { param: "toward", to, .. } => params.toward = to,
            Edit::Move { param: "probe", to, .. } if params.is_flat() => {
                params.toward = picture::point_at(params, to.floor().as_ivec2());
            }
            Edit::Move { param: "probe", to, .. } => params.probe = to.floor().as_ivec2(),
            Edit::Move { param: "discs", index, to } => params.discs[index] = to.extend(params.discs[index].z),
            Edit::Add { param: "discs", at } => params.discs.push(at.extend(0.6)),
            Edit::Remove { param: "discs", index } => drop(params.discs.remove(index)),
            Edit::Draw { param: "eye", from, to } => {
                params.eye = orbited(params.eye, DVec3::ZERO, (to - from) / f64::from(params.resolution.y));
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        Self::after(None, params, cancel)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        Self::after(Some(self), params, cancel)
    }

    fn progress(&self) -> f64 {
        self.pictures.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        let pictures = Arc::new(self.pictures.refined(self, cancel));
        Some(Self::following(self.params.clone(), self.discs.clone(), self.structure.clone(), pictures))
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
        serde_json::json!({
            "shapes": self.structure.shapes(),
            "places": self.structure.places(),
            "entries": self.entries(),
            "hit": self.hit.map(|hit| hit.shape),
            "t": self.hit.map(|hit| hit.t),
            "correct": self.is_correct(),
            "shape_tests": self.tally.shapes,
            "box_tests": self.tally.boxes,
            "tests": self.tally.total(),
            "mean_tests": (10.0 * self.pictures.mean).round() / 10.0,
            "most_tests": self.pictures.most,
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let pictures = Figure::Column(picture::panes(self).map(|pane| (1.0, pane.into())).into());
        let inside =
            if self.params.is_tree() { panes::tree(self, step).into() } else { panes::list(self, step).into() };
        Figure::Column(vec![
            (1.7, Figure::Row(vec![(2.0, stage::pane(self, step).into()), (1.0, pictures)])),
            (1.0, Figure::Row(vec![(1.4, inside), (1.0, growth::pane(self).into())])),
        ])
    }
}

impl Acceleration {
    fn after(earlier: Option<&Self>, params: Params, cancel: &Cancel) -> Self {
        let discs = if params.is_flat() { params.all_discs() } else { Vec::new() };
        let same = |part: fn(&Params) -> Params| earlier.filter(|run| part(&run.params) == part(&params));
        let structure = same(Params::for_structure)
            .map_or_else(|| structure::of(&params, &discs, cancel), |run| run.structure.clone());
        let pictures = same(Params::for_pictures)
            .map_or_else(|| Arc::new(Pictures::new(&params, &discs, &*structure, cancel)), |run| run.pictures.clone());
        Self::following(params, discs, structure, pictures)
    }

    /// Follows the one ray that is stepped through.
    fn following(params: Params, discs: Vec<DVec3>, structure: Arc<dyn Structure>, pictures: Arc<Pictures>) -> Self {
        let (ray, mut trace, mut tally) = (params.ray(), structure.building().clone(), Tally::default());
        let (hit, right) = (structure.cast(ray, &mut tally), structure.test_all(ray));
        structure.follow(ray, &mut trace);
        let mut so_far = vec![(Tally::default(), None)];
        for (i, &event) in trace.events().iter().enumerate() {
            let (mut work, best) = so_far[i];
            work.step(event);
            so_far.push(match event {
                Event::Test { shape, t: Some(t), is_best: true } => (work, Some(Hit { shape, t })),
                Event::Done(_) => (tally, hit),
                _ => (work, best),
            });
        }
        let log = pictures.log();
        let mut run = Self { params, discs, structure, pictures, hit, right, tally, so_far, trace, log };
        words::warnings(&run).into_iter().for_each(|warning| run.trace.warn(warning));
        run
    }

    fn is_correct(&self) -> bool {
        let [found, right] = [self.hit, self.right].map(|hit| hit.map_or(-1.0, |hit| hit.t));
        (found - right).abs() <= 1e-9 * right.abs().max(1.0)
    }

    fn entries(&self) -> usize {
        (0..self.structure.places()).map(|place| self.structure.place(place).shapes.len()).sum()
    }

    fn event(&self, step: usize) -> Event {
        self.trace.events()[step - 1]
    }

    /// The nearest hit when so many steps have been taken.
    fn best(&self, taken: usize) -> Option<Hit> {
        self.so_far[taken].1
    }

    /// How many cells or nodes exist when so many steps have been taken.
    fn made(&self, taken: usize) -> usize {
        match taken.checked_sub(1).map(|last| self.trace.events()[last]) {
            None if self.params.is_tree() => 1,
            Some(Event::Split { place, .. }) => self.structure.place(place).children.end,
            _ => self.structure.places(),
        }
    }

    /// Each cell or node that the ray has come to, with its step and its role.
    fn visits(&self, taken: usize) -> Vec<(usize, usize, Role)> {
        let visit = |(event, step): (&Event, usize)| match *event {
            Event::Skip { place, .. } => Some((place, step, Role::Rejected)),
            Event::Open { place, .. } | Event::Leaf { place, .. } | Event::Cell { place, .. } => {
                Some((place, step, Role::Done))
            }
            _ => None,
        };
        let mut visits: Vec<_> = self.trace.events()[..taken].iter().zip(1..).filter_map(visit).collect();
        if let Some(last) = visits.last_mut().filter(|_| taken < self.trace.len()) {
            last.2 = Role::Current;
        }
        visits
    }

    fn name(&self, shape: usize) -> String {
        if self.params.is_flat() { crate::trace::letters(shape) } else { format!("T{}", subscript(shape)) }
    }
}
