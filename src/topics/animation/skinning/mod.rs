//! How do a few bones move a whole skin?

mod body;
mod params;
mod picture;
mod quiz;
mod words;

use body::Motion;
use params::{Algorithm, Params, Steps};

use crate::algo::skinning::{self, BONE, Event, TICKS_PER_SECOND};
use crate::geometry::snap;
use crate::mesh::Polygons;
use crate::topics::camera;
use crate::topics::prelude::*;

pub struct Skinning {
    params: Params,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Skinning {
    const ABOUT: About = About {
        id: "skinning",
        title: "Skinning",
        chapter: Chapter::Animation,
        summary: "How do a few bones move a whole skin?",
        hint: "Drag the end of a bone to pose the nearest key, or drag a key on the timeline. Slide the vertex along the \
               weights. Drag the picture to look round.",
        results: &[
            ("rest", "The followed vertex at rest."),
            ("position", "Where it is at the last step."),
            ("moved", "The distance between those two."),
            ("weights", "Its weight for each bone; null for the swim."),
            (
                "thickness",
                "Its distance from the opposite vertex of its ring, at the last step. On the limb at rest, 1.",
            ),
            ("length", "The length of the line through the rings' centres, at the last step. At rest, 6."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Place { param: "keys", index, to } if index / 3 < params.keys.len() => {
                let (key, bone) = (index / 3, index % 3);
                let matrix = body::bones(params, params.moment_of(key), &mut Silent)[bone];
                let way = (to - matrix.w_axis.truncate()).truncate();
                let bend =
                    params.keys[key][bone] + (way.to_angle() - matrix.x_axis.y.atan2(matrix.x_axis.x)).to_degrees();
                params.keys[key][bone] = ((bend + 180.0).rem_euclid(360.0) - 180.0).round();
            }
            Edit::Move { param: "keys", index, to } if index / 3 < params.keys.len() => {
                params.keys[index / 3][index % 3] = to.y.round().clamp(-180.0, 180.0);
            }
            Edit::Move { param: "moment", to, .. } => params.moment = snap(to.x / params.seconds, 0.01).clamp(0.0, 1.0),
            Edit::Move { param: "ring", to, .. } => params.ring = (10.0 * to.x).round().clamp(0.0, 60.0) as u32,
            Edit::Move { param: "blend", to, .. } => params.blend = snap(2.0 * (to.x - BONE), 0.1).clamp(0.0, 4.0),
            Edit::Move { param: "amplitude", to, .. } => params.amplitude = snap(to.y, 0.05).clamp(0.0, 2.0),
            _ => params.eye = camera::edited(body::camera(params), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let mut trace = Trace::default();
        if params.steps == Steps::Time {
            skinning::play(params.seconds, &mut trace);
        } else {
            if params.algorithm == Algorithm::LinearBlend {
                body::bones(&params, params.moment, &mut trace);
            }
            let motion = Motion::new(&params, params.moment);
            motion.moved(body::at_rest(&params, params.ring, params.side), &mut trace);
            motion.mesh(&mut trace);
        }
        let (scene, last) = (params.clone(), trace.len());
        let frame = move |step| body::render(&scene, skin(&scene, step, last)).write();
        Self { log: PixelLog::of_frames(params.resolution, last, frame), params, trace }
    }

    fn tick_rate(&self) -> Option<f64> {
        (self.params.steps == Steps::Time).then_some(TICKS_PER_SECOND)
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
        let (moment, v) = (self.moment(self.trace.len()), self.vertex());
        serde_json::json!({
            "rest": v.to_array(),
            "position": self.position(moment).to_array(),
            "moved": self.position(moment).distance(v),
            "weights": self.params.has_bones().then(|| body::weights(&self.params, v.x)),
            "thickness": self.thickness(moment),
            "length": self.length(moment),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let left = vec![(2.1, picture::skin(self, step).into()), (1.0, picture::timeline(self, step).into())];
        let right = vec![(1.3, picture::weights(self, step).into()), (1.0, picture::sum(self, step).into())];
        Figure::Row(vec![(1.8, Figure::Column(left)), (1.0, Figure::Column(right))])
    }

    fn mesh(&self, step: usize) -> Option<Polygons> {
        Some(body::polygons(skin(&self.params, step, self.trace.len())))
    }
}

fn moment(params: &Params, step: usize, last: usize) -> f64 {
    match params.steps {
        Steps::Time => step.saturating_sub(1) as f64 / (last - 1) as f64,
        Steps::Vertex => params.moment,
    }
}

/// While one vertex is worked out, the others wait at rest.
fn skin(params: &Params, step: usize, last: usize) -> Vec<DVec3> {
    if params.steps == Steps::Vertex && step < last {
        return body::vertices(params).collect();
    }
    Motion::new(params, moment(params, step, last)).mesh(&mut Silent)
}

impl Skinning {
    fn moment(&self, step: usize) -> f64 {
        moment(&self.params, step, self.trace.len())
    }

    fn vertex(&self) -> DVec3 {
        body::at_rest(&self.params, self.params.ring, self.params.side)
    }

    fn position(&self, moment: f64) -> DVec3 {
        Motion::new(&self.params, moment).moved(self.vertex(), &mut Silent)
    }

    fn thickness(&self, moment: f64) -> f64 {
        let opposite = body::at_rest(&self.params, self.params.ring, (self.params.side + 12) % 24);
        Motion::new(&self.params, moment).moved(opposite, &mut Silent).distance(self.position(moment))
    }

    fn spine(&self, moment: f64) -> Vec<DVec3> {
        let motion = Motion::new(&self.params, moment);
        (0..=60).map(|ring| motion.moved(f64::from(ring) / 10.0 * DVec3::X, &mut Silent)).collect()
    }

    fn length(&self, moment: f64) -> f64 {
        self.spine(moment).windows(2).map(|pair| pair[0].distance(pair[1])).sum()
    }

    /// What is known of the vertex after a step: within a tick, everything.
    fn known(&self, step: usize) -> Vec<Event> {
        if self.params.steps == Steps::Vertex {
            return self.trace.events()[..step].to_vec();
        }
        let mut trace = Trace::default();
        Motion::new(&self.params, self.moment(step)).moved(self.vertex(), &mut trace);
        [trace.events(), &[Event::Done]].concat()
    }
}
