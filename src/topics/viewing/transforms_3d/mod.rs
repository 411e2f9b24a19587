//! How do we say which way a thing is turned, and what becomes of its normals?

mod detail;
mod edit;
mod gear;
mod panes;
mod quiz;
mod run;
mod scene;
mod surface;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use glam::DMat3;

use crate::algo::rotations::{self, Euler, Event, Factor};
use crate::mesh::Model;
use crate::params::BuiltIn;
use crate::params::ModelSource;
use crate::topics::prelude::*;
use run::turn_of;
use surface::Sample;

choice!(Algorithm {
    /// Three turns about the axes, like the rings of a gimbal: roll about z, pitch about x, and yaw about y.
    Euler = "euler", "Euler angles";
    /// One turn about any axis, by Rodrigues' formula.
    AxisAngle = "axis-angle", "Axis and angle";
    /// The same turn as a unit quaternion.
    Quaternion = "quaternion", "Quaternion";
    /// A turn part of the way from one quaternion to another.
    Slerp = "slerp", "Slerp";
    /// A turn made by dragging a ball that lies over the picture.
    Trackball = "trackball", "Trackball";
});

choice!(Mistake {
    /// The transform as it should be.
    None = "none", "None";
    /// The outline is right, but a stretched model is lit as if it had another shape: flat parts look round.
    NormalsLikePoints = "normals-like-points", "Normals like points";
    /// Each factor is right by itself, but together they leave the model askew, and stretch it along the world's axes.
    ReverseOrder = "reverse-order", "Factors in reverse";
    /// The quaternion holds the angle and not its half, so the model turns about the right axis, twice as far.
    WholeAngle = "whole-angle", "Angle not halved";
    /// Slerp ignores the sign of q0 · q1. Both ends are right, but between them the model swings the opposite way.
    LongWay = "long-way", "The long way round";
});

params! {
    /// How the rotation is given.
    algorithm: Algorithm = Algorithm::Euler, label("Rotation");
    /// Degrees about y: the last of the three turns.
    yaw: f64 = 70.0, range(-180.0, 180.0), when(|p| p.algorithm == Algorithm::Euler);
    /// Degrees about x: the second turn. At ±90 the gimbal locks.
    pitch: f64 = 30.0, range(-180.0, 180.0), when(|p| p.algorithm == Algorithm::Euler);
    /// Degrees about z: the first turn.
    roll: f64 = 25.0, range(-180.0, 180.0), when(|p| p.algorithm == Algorithm::Euler);
    /// What the model turns about, of any length. For slerp this turn is the start, and for the trackball it is the one
    /// before the drag.
    axis: DVec3 = dvec3(1.0, 2.0, 0.0), when(|p| p.algorithm != Algorithm::Euler);
    /// Degrees about the axis, counter-clockwise as seen from its tip.
    angle: f64 = 70.0, range(-360.0, 360.0), when(|p| p.algorithm != Algorithm::Euler);
    /// The axis of the turn at which slerp ends.
    end_axis: DVec3 = dvec3(0.0, 3.0, 1.0), when(|p| p.algorithm == Algorithm::Slerp);
    /// The angle of the turn at which slerp ends.
    end_angle: f64 = 290.0, range(-360.0, 360.0), when(|p| p.algorithm == Algorithm::Slerp);
    /// How far slerp has gone from the start to the end.
    t: f64 = 0.4, label("t"), within(0.0, 1.0), when(|p| p.algorithm == Algorithm::Slerp);
    /// Where the drag began on the picture, in which the ball is centred and has radius 1.
    press: DVec2 = dvec2(-0.6, -0.3), when(|p| p.algorithm == Algorithm::Trackball);
    /// Where the drag ended.
    release: DVec2 = dvec2(0.4, -0.6), when(|p| p.algorithm == Algorithm::Trackball);
    /// What the model's x, y and z are multiplied by, before all else.
    scale: DVec3 = DVec3::ONE;
    /// After scaling and before turning: how much of y is added to x, of z to x, and of z to y.
    shear: [f64; 3] = [0.0; 3], limits(-100.0, 100.0);
    /// A built-in model or a file. It is centred and scaled to radius 1.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Aeroplane);
    /// How many normals are drawn, besides the one at the probe.
    normals: u32 = 0, within(0, 300);
    /// A point in the model's own coordinates. The normal of the nearest triangle is followed.
    probe: DVec3 = dvec3(0.6, 0.1, -0.2);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 440), range(32, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn angles(&self) -> Euler {
        Euler { yaw: self.yaw, pitch: self.pitch, roll: self.roll }
    }

    fn is_stretched(&self) -> bool {
        self.scale != DVec3::ONE || self.shear != [0.0; 3]
    }
}

pub struct Transforms3d {
    params: Params,
    model: Arc<Model>,
    /// In the order in which they act. Those that change nothing are left out.
    factors: Vec<(Factor, DMat3)>,
    rotation: DMat3,
    matrix: DMat3,
    normal_matrix: Option<DMat3>,
    /// About how far from the origin the model gets at any step, and at least 1.
    reach: f64,
    probed: Option<Sample>,
    samples: Vec<Sample>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Transforms3d {
    const ABOUT: About = About {
        id: "transforms-3d",
        title: "3D transforms",
        chapter: Chapter::Viewing,
        summary: "How do we say which way a thing is turned, and what becomes of its normals?",
        hint: "Drag a ring, the axis or any blue number. Drag on the picture to turn the model like a ball.",
        results: &[
            ("columns", "The columns of M: where the model's x, y and z go."),
            ("determinant", "What M multiplies volumes by; negative for a mirror."),
            ("normal_columns", "The columns of the inverse transpose of M, or `null` if M has no inverse."),
            ("quaternion", "The rotation alone, as `[w, x, y, z]` with w ≥ 0."),
            ("axis", "The unit axis of that rotation."),
            ("angle", "Its angle, from 0 to 180 degrees."),
            ("euler", "Its yaw, pitch and roll, with pitch from −90 to 90. In gimbal lock, roll is 0."),
            ("normal", "The unit normal at the probe, as it is lit; `null` where the surface has been squashed away."),
            ("normal_angle", "The least angle between that normal and the surface, in degrees: 90 when it is right."),
            ("sweep", "For `slerp` only: the degrees through which the model turns from start to end."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let by = |algorithm| Params { algorithm, ..Params::default() };
        let level = Params { yaw: 0.0, pitch: 0.0, roll: 0.0, ..Params::default() };
        let showing =
            |model, normals, probe| Params { model: ModelSource::BuiltIn(model), normals, probe, ..level.clone() };
        vec![
            Preset::new("gimbal", "Yaw, pitch and roll", Params::default()).showing(Mistake::ReverseOrder),
            Preset::new(
                "gimbal-lock",
                "Gimbal lock",
                Params { yaw: 50.0, pitch: 90.0, roll: 20.0, ..Params::default() },
            ),
            Preset::new(
                "diagonal",
                "About the diagonal",
                Params { axis: DVec3::ONE, angle: 120.0, ..by(Algorithm::AxisAngle) },
            ),
            Preset::new("quaternion", "A quaternion", by(Algorithm::Quaternion)).showing(Mistake::WholeAngle),
            Preset::new("slerp", "Between two poses", by(Algorithm::Slerp)).showing(Mistake::LongWay),
            Preset::new("trackball", "A trackball", by(Algorithm::Trackball)),
            Preset::new(
                "normals",
                "A squashed ball's normals",
                Params { scale: dvec3(1.5, 0.5, 1.0), ..showing(BuiltIn::Sphere, 70, dvec3(0.8, 0.6, 0.1)) },
            )
            .showing(Mistake::NormalsLikePoints),
            Preset::new(
                "shear",
                "Scale, then shear",
                Params {
                    scale: dvec3(1.0, 1.4, 1.0),
                    shear: [0.6, 0.0, 0.0],
                    ..showing(BuiltIn::House, 0, dvec3(0.6, -0.1, -0.1))
                },
            ),
        ]
    }

    /// A turn that is typed in another form than the chosen one chooses that form.
    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        let any = |names: &[&str]| names.iter().any(|name| given(name));
        params.algorithm = match params.algorithm {
            chosen if given("algorithm") => chosen,
            _ if any(&["yaw", "pitch", "roll"]) => Algorithm::Euler,
            _ if any(&["end_axis", "end_angle", "t"]) => Algorithm::Slerp,
            _ if any(&["press", "release"]) => Algorithm::Trackball,
            Algorithm::Euler if any(&["axis", "angle"]) => Algorithm::AxisAngle,
            chosen => chosen,
        };
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        edit::apply(params, edit);
    }

    fn run(params: Params, _: &Cancel) -> Self {
        Self::new(params)
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.params.algorithm)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Outcome {
            columns: [[f64; 3]; 3],
            determinant: f64,
            normal_columns: Option<[[f64; 3]; 3]>,
            quaternion: [f64; 4],
            axis: [f64; 3],
            angle: f64,
            euler: [f64; 3],
            normal: Option<[f64; 3]>,
            normal_angle: Option<f64>,
            #[serde(skip_serializing_if = "Option::is_none")]
            sweep: Option<f64>,
        }
        let ((axis, angle), Euler { yaw, pitch, roll }) = (turn_of(self.rotation), Euler::of(self.rotation));
        let spot = self.spot(self.matrix);
        Outcome {
            columns: self.matrix.to_cols_array_2d(),
            determinant: self.matrix.determinant(),
            normal_columns: self.normal_matrix.map(|matrix| matrix.to_cols_array_2d()),
            quaternion: words::scalar_first(rotations::quaternion(axis, angle, &mut Silent)),
            axis: axis.to_array(),
            angle,
            euler: [yaw, pitch, roll],
            normal: spot.map(|spot| spot.lit.to_array()),
            normal_angle: spot.map(|spot| spot.angle(spot.lit)),
            sweep: self.arc().map(|arc| 2.0 * arc.omega),
        }
    }

    fn draw(&self, step: usize) -> Figure {
        let detail = detail::pane(self, step);
        let side = [panes::picture(self, step)].into_iter().chain(detail).map(|pane| (1.0, pane.into()));
        let share = if self.params.algorithm == Algorithm::Trackball { 1.0 } else { 1.7 };
        let views = Figure::Row(vec![(share, scene::space(self, step).into()), (1.0, Figure::Column(side.collect()))]);
        Figure::Column(vec![(2.7, views), (1.0, panes::matrices(self, step).into())])
    }
}
