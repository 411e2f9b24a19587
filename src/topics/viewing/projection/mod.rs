//! How does a camera turn the world into a picture?

mod matrices;
mod picture;
mod quiz;
mod rig;
mod scenery;
#[cfg(test)]
mod tests;
mod words;

use self::rig::Rig;
use crate::algo::projection::{self, Event, Journey};
use crate::render::pipeline::Rendering;
use crate::topics::camera;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Rays meet at the eye, so that far things are drawn small.
    Perspective = "perspective", "Perspective";
    /// A perspective whose window is slid off the camera's axis, as by a shift lens or for one eye of a headset.
    OffAxis = "off-axis", "Off-axis";
    /// Parallel rays, square to the window.
    Orthographic = "orthographic", "Orthographic";
    /// Orthographic, from the diagonal that is nearest to the eye: the three axes are shortened alike.
    Isometric = "isometric", "Isometric";
    /// Slanted parallel rays, from straight along x or z: depth is drawn at its full length.
    Cavalier = "cavalier", "Cavalier";
    /// As cavalier, with depth drawn at half its length.
    Cabinet = "cabinet", "Cabinet";
});

choice!(Mistake {
    /// The matrices as they should be.
    None = "none", "None";
    /// The aspect is left at 1, so a square view is spread over the picture: heights are right and widths are not.
    WrongAspect = "wrong-aspect", "Wrong aspect";
    /// The matrix that places the camera is used as the view matrix. The picture is taken from somewhere else, often
    /// from under the floor, or is empty.
    NotInverted = "not-inverted", "Camera matrix not inverted";
    /// The field of view goes to tan in degrees. The viewpoint and the shapes are right, but the zoom is wild, and the
    /// picture may be upside down.
    Degrees = "degrees-as-radians", "Degrees taken for radians";
});

params! {
    /// The kind of projection.
    algorithm: Algorithm = Algorithm::Perspective, label("Projection");
    /// How far the view volume has gone from its shape in eye space to what the present step makes of it.
    morph: f64 = 1.0, within(0.0, 1.0);
    /// Where the camera stands.
    eye: DVec3 = dvec3(3.0, 3.0, 6.0);
    /// The point that it looks at.
    target: DVec3 = dvec3(0.0, 1.0, 0.0);
    /// A direction that is to point upwards in the picture.
    up: DVec3 = DVec3::Y;
    /// The vertical field of view, in degrees.
    fov: f64 = 40.0, label("Field of view"), range(10.0, 120.0), limits(0.01, 179.0), when(|p| p.converges());
    /// A dolly zoom: the eye goes this many times as far away, and zooms in so that the target keeps its size.
    dolly: f64 = 1.0, range(1.0, 12.0), limits(1.0, 1000.0), logarithmic(), when(|p| p.converges());
    /// How far the window is slid right and up, in halves of its width and height.
    shift: DVec2 = dvec2(0.5, 0.25), limits(-100.0, 100.0), when(|p| p.algorithm == Algorithm::OffAxis);
    /// The height of the window of a parallel projection, in the world's units.
    height: f64 = 7.0, range(1.0, 20.0), limits(1e-6, 1e6), when(|p| !p.converges());
    /// The direction in which depth recedes in the picture, in degrees counter-clockwise from the right.
    angle: f64 = 45.0, range(0.0, 180.0), when(|p| p.recession().is_some());
    /// The distance from the eye to the near plane.
    near: f64 = 4.0, range(0.1, 10.0), limits(1e-10, 1e6), logarithmic();
    /// The distance from the eye to the far plane.
    far: f64 = 13.0, range(4.0, 50.0), limits(2e-10, 1e6), logarithmic();
    /// The point p that is followed through the matrices.
    probe: DVec3 = dvec3(1.0, 2.0, 1.0);
    /// Extends the cube's edges to the points where they meet.
    vanishing_points: bool = true, when(|p| p.converges());
    /// The framebuffer's width and height in pixels, which give the aspect.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn converges(&self) -> bool {
        matches!(self.algorithm, Algorithm::Perspective | Algorithm::OffAxis)
    }

    fn dollies(&self) -> bool {
        self.converges() && self.dolly != 1.0
    }

    /// How long an oblique projection draws a unit of depth.
    fn recession(&self) -> Option<f64> {
        match self.algorithm {
            Algorithm::Cavalier => Some(1.0),
            Algorithm::Cabinet => Some(0.5),
            _ => None,
        }
    }
}

pub struct Projection {
    params: Params,
    rig: Rig,
    journey: Journey,
    vanishing: [Option<DVec2>; 3],
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Projection {
    const ABOUT: About = About {
        id: "projection",
        title: "Projection",
        chapter: Chapter::Viewing,
        summary: "How does a camera turn the world into a picture?",
        hint: "Drag the eye, the target, p, the squares on the view volume, or a number in a call. A drag on the \
               picture carries the eye round; a drag on a 3D pane turns it.",
        results: &[
            ("eye", "Where the eye is, after a dolly zoom or after an isometric or oblique projection has placed it."),
            ("basis", "The camera's axes u, v and w: right, up and back."),
            ("view", "The view matrix, as four rows."),
            ("projection", "The projection matrix, as four rows."),
            ("window", "Left, right, bottom, top, near and far, as `glFrustum` and `glOrtho` take them."),
            ("corners", "The view volume's corners in the world: near, then far, counter-clockwise from bottom left."),
            ("probe_eye", "The probe in eye space."),
            ("probe_clip", "The probe in clip space."),
            ("probe_device", "The probe after the divide, or `null` if its w is 0."),
            ("vanishing_points", "Those of x, y and z in device coordinates; `null` where the lines stay parallel."),
            ("vanishing_count", "How many of the three axes have a vanishing point."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        use Algorithm::*;
        let usual = Params::default;
        let from = |eye: [f64; 3], target: [f64; 3], [fov, near, far]: [f64; 3]| Params {
            eye: eye.into(),
            target: target.into(),
            fov,
            near,
            far,
            ..usual()
        };
        let parallel = |algorithm, height| Params { algorithm, height, near: 2.0, ..usual() };
        let low = |height| from([2.5, 0.5, 4.5], [0.0, height, 0.0], [45.0, 2.5, 10.5]);
        let shifted = Params { algorithm: OffAxis, shift: dvec2(0.0, 0.5), ..low(0.5) };
        let dollied = Params { dolly: 3.0, ..from([0.0, 2.0, 4.0], [0.0, 1.0, 0.0], [60.0, 1.5, 9.5]) };
        let behind = from([1.0, 2.5, -10.0], [0.0, 1.0, 0.0], [42.0, 4.0, 12.5]);
        vec![
            Preset::new("perspective", "Perspective", usual()).showing(Mistake::WrongAspect).showing(Mistake::Degrees),
            Preset::new("one-point", "One vanishing point", from([1.5, 1.5, 6.0], [1.5, 1.5, 0.0], [42.0, 3.0, 11.0])),
            Preset::new("two-point", "Two vanishing points", from([4.0, 1.5, 4.0], [0.0, 1.5, 0.0], [52.0, 2.5, 11.0])),
            Preset::new("three-point", "Looking up: walls lean", low(1.5)),
            Preset::new("shift-lens", "Off-axis: walls stay upright", shifted),
            Preset::new("dolly-zoom", "Dolly zoom", dollied),
            Preset::new("cut", "Cut by both planes", Params { near: 6.1, far: 9.5, ..usual() }),
            Preset::new("from-behind", "From behind", behind).showing(Mistake::NotInverted),
            Preset::new("orthographic", "Orthographic", parallel(Orthographic, 7.0)),
            Preset::new("isometric", "Isometric", parallel(Isometric, 9.0)),
            Preset::new("cavalier", "Cavalier", parallel(Cavalier, 10.5)),
            Preset::new("cabinet", "Cabinet", parallel(Cabinet, 7.0)),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        camera::reconcile(&mut params.near, &mut params.far, given)
    }

    fn edit(params: &mut Params, edit: Edit) {
        rig::edit(params, edit);
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(params.resolution).with_depth().with_ids());
        let rig = Rig::new(&params, &mut trace);
        let journey = projection::project(params.probe, rig.view, rig.projection, &mut trace);
        log.write(trace.len(), Rendering::now(params.resolution, move |frame| scenery::render(&rig, frame)).write());
        let vanishing = projection::vanishing_points(rig.clip_from_world(), &mut trace);
        projection::finish(&mut trace);

        if params.eye == params.target {
            trace.warn("The eye is at the target, so it has no direction: it looks along −z.");
        }
        if params.up.normalize_or_zero().cross(rig.frame.w).length() <= 1e-9 {
            trace.warn(format!("up × w is zero, so it gives no direction: {} is taken as u.", vector(rig.frame.u)));
        }
        if journey.device.is_none() {
            trace.warn("The probe is level with the eye, so its w is 0 and it has no place in the picture.");
        }
        match params.mistake {
            Mistake::Degrees if !params.converges() => {
                trace.warn("A parallel projection has no field of view, so this mistake changes nothing.");
            }
            Mistake::WrongAspect if rig.camera.aspect == 1.0 => {
                trace.warn("The picture is square, so an aspect of 1 happens to be right.");
            }
            _ => {}
        }
        Self { params, rig, journey, vanishing, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let Rig { frame, volume, view, projection, .. } = self.rig;
        let corners = volume.corners().concat().into_iter().map(|p| self.rig.in_world(p).to_array());
        serde_json::json!({
            "eye": frame.eye.to_array(),
            "basis": ([frame.u, frame.v, frame.w].map(|axis| axis.to_array())),
            "view": view.transpose().to_cols_array_2d(),
            "projection": projection.transpose().to_cols_array_2d(),
            "window": [volume.l, volume.r, volume.b, volume.t, volume.n, volume.f],
            "corners": corners.collect::<Vec<_>>(),
            "probe_eye": self.journey.eye.to_array(),
            "probe_clip": self.journey.clip.to_array(),
            "probe_device": self.journey.device.map(|p| p.to_array()),
            "vanishing_points": self.vanishing.map(|at| at.map(|p| p.to_array())),
            "vanishing_count": self.vanishing.iter().flatten().count(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let upper = vec![(1.0, picture::world(self, step).into()), (1.1, picture::photograph(self, step).into())];
        let lower = vec![(1.0, picture::volume(self, step).into()), (1.5, matrices::sheet(self, step).into())];
        Figure::Column(vec![(1.35, Figure::Row(upper)), (1.0, Figure::Row(lower))])
    }
}

impl Projection {
    /// The role at `step` of what an event makes.
    fn role(&self, event: Event, step: usize) -> Role {
        Role::in_time(self.trace.events().iter().position(|known| *known == event).map_or(0, |index| index + 1), step)
    }

    /// The factors of the projection that the first `step` steps found, in the order in which they act.
    fn factors(&self, step: usize) -> impl Iterator<Item = DMat4> {
        self.trace.events()[..step].iter().filter_map(|event| match *event {
            Event::Box(factor) | Event::Center(factor) | Event::Scale(factor) => Some(factor),
            _ => None,
        })
    }

    fn product(&self, step: usize) -> DMat4 {
        self.factors(step).fold(DMat4::IDENTITY, |product, factor| factor * product)
    }

    fn sees_probe(&self) -> bool {
        self.journey.clip.truncate().abs().max_element() <= self.journey.clip.w * (1.0 + 1e-12)
    }
}
