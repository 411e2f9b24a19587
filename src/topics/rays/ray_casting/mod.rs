//! What does a pixel's ray meet first?

mod meshes;
mod objects;
mod panes;
mod picture;
mod quiz;
mod words;

use crate::algo::camera::{Camera, aspect};
use crate::algo::intersections::{Event, Ray, Root, Rule, Screen, World, cast};
use crate::geometry::snap;
use crate::render::film::Film;
use crate::topics::camera;
use crate::topics::prelude::*;

choice!(Objects {
    /// A box, rounded by a sphere and drilled by three cylinders.
    Carved = "carved", "A carved block";
    /// A box and a sphere, made into one solid.
    Pair = "pair", "Box and sphere";
    /// A sphere by itself.
    Sphere = "sphere", "A sphere";
    /// x² + z² = waist + flare · y², cut off by a box.
    Quadric = "quadric", "A quadric";
    /// A sphere, a box, a quadric, a triangle and a polygon.
    Shapes = "shapes", "One of each shape";
});

choice!(Joining {
    /// What is in either.
    Union = "union", "Union";
    /// What is in both.
    Intersection = "intersection", "Intersection";
    /// What is in the box, but not in the sphere.
    Difference = "difference", "Difference";
});

choice!(Projection {
    /// The rays share their origin.
    Perspective = "perspective", "Perspective";
    /// The rays share their direction.
    Parallel = "parallel", "Parallel";
});

choice!(Followed {
    /// The camera's ray through the centre of the probe.
    Pixel = "pixel", "A pixel's";
    /// A ray from any point towards any other.
    Free = "free", "Free";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The least root wins even if it is negative. What is behind the eye appears, and the floor fills the sky.
    NegativeT = "negative-t", "Accept t < 0";
    /// The search ends at the first object that is hit. Far things cover near ones, by their order in the list.
    FirstFound = "first-found", "Stop at the first hit";
    /// Cut walls keep the normal of the shape that cut them. Hollows are lit from the opposite side, and mostly dark.
    UnturnedNormal = "unturned-normal", "Normals not turned";
});

params! {
    /// What stands on the floor.
    objects: Objects = Objects::Carved;
    /// How the box and the sphere are combined.
    operation: Joining = Joining::Difference, when(|p| p.objects == Objects::Pair);
    /// The sphere's centre.
    center: DVec3 = objects::MIDDLE, label("Centre"), when(|p| p.objects != Objects::Quadric);
    /// The sphere's radius.
    radius: f64 = 1.35, range(0.2, 2.0), limits(0.001, 1000.0), when(|p| p.objects != Objects::Quadric);
    /// The quadric's squared radius at its middle. At 0 it is a cone, and below that it parts in two.
    waist: f64 = 0.15, range(-0.5, 1.0), limits(-10.0, 10.0), when(Params::has_quadric);
    /// How the quadric widens: below 0 it is an ellipsoid, at 0 a cylinder, and above 0 a hyperboloid.
    flare: f64 = 0.6, range(-2.0, 2.0), limits(-10.0, 10.0), when(Params::has_quadric);
    /// How the camera makes its rays.
    projection: Projection = Projection::Perspective;
    /// The ray that the steps follow. Clicking a pixel picks its ray, and dragging the ray's tip sets it free.
    ray: Followed = Followed::Pixel;
    /// The pixel whose ray is followed.
    probe: IVec2 = ivec2(318, 196), limits(0, 4095), when(|p| p.ray == Followed::Pixel);
    /// Where the free ray starts.
    origin: DVec3 = dvec3(0.5, 2.0, 3.0), when(|p| p.ray == Followed::Free);
    /// A point that the free ray passes through.
    toward: DVec3 = dvec3(0.0, 0.5, -2.5), label("Towards"), when(|p| p.ray == Followed::Free);
    /// Where the camera is.
    eye: DVec3 = dvec3(2.8, 2.5, 4.2);
    /// What it looks at.
    target: DVec3 = objects::MIDDLE;
    /// The vertical field of view, in degrees. Parallel rays cover as much at the target as it does.
    fov: f64 = 38.0, label("Field of view"), range(10.0, 100.0), limits(1.0, 170.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(8, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn of(objects: Objects) -> Self {
        let (center, radius) = objects::sphere(objects);
        Self { objects, center, radius, ..Self::default() }
    }

    fn has_quadric(&self) -> bool {
        matches!(self.objects, Objects::Quadric | Objects::Shapes)
    }

    /// Its near plane is where the grid of pixels is drawn.
    fn camera(&self) -> Camera {
        let Self { eye, target, fov, resolution, .. } = *self;
        Camera { eye, target, fov, aspect: aspect(resolution), near: 2.0, far: 100.0 }
    }

    /// The ray through any place in the picture, given in pixels.
    fn rays(&self) -> impl Fn(DVec2) -> Ray + Sync + use<> {
        let (screen, projection) = (Screen::new(&self.camera()), self.projection);
        let scale = 2.0 / self.resolution.as_dvec2();
        move |at| match projection {
            Projection::Perspective => screen.perspective(at * scale - 1.0),
            Projection::Parallel => screen.parallel(at * scale - 1.0),
        }
    }

    /// Where a place in the picture is on the grid in space.
    fn on_grid(&self, at: DVec2) -> DVec3 {
        let (camera, ray) = (self.camera(), self.rays()(at));
        ray.at(-camera.near / ray.direction.dot(camera.basis()[2]))
    }

    fn pick(&mut self, at: DVec2) {
        self.ray = Followed::Pixel;
        self.probe = at.floor().as_ivec2();
        self.probe = self.pixel();
    }

    fn pixel(&self) -> IVec2 {
        self.probe.clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1)
    }

    fn followed(&self) -> Ray {
        match self.ray {
            Followed::Pixel => self.rays()(self.pixel().as_dvec2() + 0.5),
            Followed::Free => Ray::new(self.origin, self.toward - self.origin),
        }
    }

    /// How far the followed ray goes before it has passed the objects.
    fn reach(&self) -> f64 {
        self.followed().origin.distance(objects::MIDDLE) + 2.5
    }

    fn rule(&self) -> Rule {
        let least = if self.mistake == Mistake::NegativeT { f64::NEG_INFINITY } else { 0.0 };
        Rule { least, stops_early: self.mistake == Mistake::FirstFound }
    }
}

pub struct RayCasting {
    params: Params,
    world: World,
    solids: Vec<Solid>,
    film: Film,
    ray: Ray,
    /// For each node that the ray visited: the step, and its roots.
    visits: Vec<Option<(usize, Vec<Root>)>>,
    hit: Option<Root>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for RayCasting {
    const ABOUT: About = About {
        id: "ray-casting",
        title: "Ray casting",
        chapter: Chapter::Rays,
        summary: "What does a pixel's ray meet first?",
        hint: "Click a pixel to follow its ray. In the scene, drag the ray across the grid, or by its tip to set it free.",
        results: &[
            ("origin", "Where the followed ray starts."),
            ("direction", "Its direction, of length 1."),
            (
                "intervals",
                "For each shape or solid tested, by its name: the intervals of t inside it. Null is infinite.",
            ),
            ("tests", "How many shapes the ray was tested against."),
            ("t", "The distance to the hit; null if there is none."),
            ("shape", "The kind of shape whose surface is hit, or null."),
            ("point", "The hit, or null."),
            ("normal", "The normal that it is shaded with, or null."),
            ("residual", "The left side of that surface's equation at the hit, which should be 0; or null."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let fat = Params { resolution: uvec2(16, 10), probe: ivec2(8, 5), ..Params::of(Objects::Sphere) };
        let shapes = Params { eye: dvec3(1.5, 3.0, 6.5), probe: ivec2(296, 162), ..Params::of(Objects::Shapes) };
        let parallel = Params { projection: Projection::Parallel, eye: dvec3(2.5, 4.5, 5.0), ..shapes.clone() };
        let inside = Params {
            ray: Followed::Free,
            eye: dvec3(2.4, 1.0, 3.8),
            fov: 50.0,
            origin: dvec3(0.0, 1.5, 0.5),
            toward: dvec3(0.0, 1.5, -2.0),
            ..Params::of(Objects::Sphere)
        };
        vec![
            Preset::new("carved", "A carved block", Params::default()).showing(Mistake::UnturnedNormal),
            Preset::new("fat-pixels", "A sphere in fat pixels", fat),
            Preset::new("shapes", "One of each shape", shapes).showing(Mistake::FirstFound),
            Preset::new("parallel", "Parallel rays", parallel),
            Preset::new("bite", "A box less a sphere", Params { probe: ivec2(345, 250), ..Params::of(Objects::Pair) }),
            Preset::new("quadric", "A hyperboloid", Params::of(Objects::Quadric)),
            Preset::new("inside", "A ray that starts inside", inside).showing(Mistake::NegativeT),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if given("objects") && !given("center") && !given("radius") {
            (params.center, params.radius) = objects::sphere(params.objects);
        }
        if !given("ray") && (given("origin") || given("toward")) {
            params.ray = Followed::Free;
        } else if !given("ray") && given("probe") {
            params.ray = Followed::Pixel;
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "probe", to, .. } => params.pick(to),
            Edit::Place { param: "probe", to, .. } => {
                let [corner, right, up] = [DVec2::ZERO, DVec2::X, DVec2::Y].map(|at| params.on_grid(at));
                let along = |end: DVec3| (to - corner).dot(end - corner) / end.distance_squared(corner);
                params.pick(dvec2(along(right), along(up)));
            }
            Edit::Place { param: "toward", to, .. } => {
                params.origin = params.followed().origin.map(|c| snap(c, 0.001));
                (params.ray, params.toward) = (Followed::Free, to);
            }
            Edit::Place { param: "origin", to, .. } => params.origin = to,
            Edit::Place { param: "center", to, .. } => params.center = to,
            _ => {
                let camera = camera::edited(params.camera(), params.resolution, edit);
                (params.eye, params.target) = (camera.eye, camera.target);
            }
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let world = objects::world(&params);
        let (solids, film) = (meshes::solids(&world), Film::new(params.resolution, 1));
        let film = picture::exposed(&film, &params, &world, cancel);
        Self::follow(params, world, solids, film)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        let (world, Params { ray, probe, origin, toward, .. }) = (objects::world(&params), &self.params);
        if world != self.world {
            return Self::run(params, cancel);
        }
        let is_same = self.params == Params { ray: *ray, probe: *probe, origin: *origin, toward: *toward, ..params };
        let fresh = || picture::exposed(&Film::new(params.resolution, 1), &params, &world, cancel);
        let film = if is_same { self.film.clone() } else { fresh() };
        Self::follow(params, world, self.solids.clone(), film)
    }

    fn progress(&self) -> f64 {
        self.film.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        let film = picture::exposed(&self.film, &self.params, &self.world, cancel);
        Some(Self::follow(self.params.clone(), self.world.clone(), self.solids.clone(), film))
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
        let intervals = self.visits.iter().enumerate().filter_map(|(node, visit)| {
            let pairs: Vec<_> = visit.as_ref()?.1.chunks(2).map(|pair| [pair[0].t, pair[1].t]).collect();
            Some((objects::name(&self.world, node), serde_json::json!(pairs)))
        });
        let met = self.hit.map(|hit| (objects::shape(&self.world, hit.shape), self.ray.at(hit.t)));
        serde_json::json!({
            "origin": self.ray.origin.to_array(),
            "direction": self.ray.direction.to_array(),
            "intervals": intervals.collect::<serde_json::Map<_, _>>(),
            "tests": self.tests(),
            "t": self.hit.map(|hit| hit.t),
            "shape": met.map(|(shape, _)| objects::kind(shape)),
            "point": met.map(|(_, p)| p.to_array()),
            "normal": met.map(|(shape, p)| picture::normal(&self.params, shape, self.ray, p).to_array()),
            "residual": met.map(|(shape, p)| shape.value(p)),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let beside = vec![(1.9, picture::pane(self, step).into()), (1.0, words::equation(self, step).into())];
        let above = vec![(1.35, picture::scene(self, step).into()), (1.0, Figure::Column(beside))];
        let mut below = vec![(2.2, panes::intervals(self, step).into())];
        if self.params.objects != Objects::Sphere {
            below.push((1.0, panes::tree(self, step).into()));
        }
        Figure::Column(vec![(1.8, Figure::Row(above)), (1.0, Figure::Row(below))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let ray = self.params.rays()(pixel.as_dvec2() + 0.5);
        words::vars(self, ray, cast(&self.world, ray, self.params.rule(), &mut Silent))
    }
}

impl RayCasting {
    fn follow(params: Params, world: World, solids: Vec<Solid>, film: Film) -> Self {
        let (ray, mut trace) = (params.followed(), Trace::default());
        let hit = cast(&world, ray, params.rule(), &mut trace);
        let mut visits = vec![None; world.nodes.len()];
        for (step, event) in (1..).zip(trace.events()) {
            if let Event::Tested(node, _) | Event::Combined(node) | Event::Skipped(node) = *event {
                visits[node] = Some((step, world.roots(node, ray, &mut Silent)));
            }
        }
        words::warnings(&params).for_each(|warning| trace.warn(warning));
        let mut log = PixelLog::new(params.resolution);
        log.write(trace.len(), Write::picture(film.picture()));
        Self { params, world, solids, film, ray, visits, hit, trace, log }
    }

    fn tests(&self) -> usize {
        self.trace.events().iter().filter(|event| matches!(event, Event::Tested(..))).count()
    }

    fn roots(&self, node: usize) -> &[Root] {
        self.visits[node].as_ref().map_or(&[], |(_, roots)| roots)
    }

    /// The node that a step is about: in the last, the shape that is hit.
    fn subject(&self, step: usize) -> Option<usize> {
        match self.trace.events()[step - 1] {
            Event::Cast => None,
            Event::Tested(node, _) | Event::Combined(node) | Event::Skipped(node) => Some(node),
            Event::Chosen => self.hit.map(|hit| hit.shape),
        }
    }
}
