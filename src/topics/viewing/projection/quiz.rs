//! Problems and questions on `projection`.

use super::{Algorithm, Event, Params, Projection, picture};
use crate::algo::camera::orbited;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Projection {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let mut whole = |low: [i32; 3], high: [i32; 3]| {
            DVec3::from_array([0, 1, 2].map(|axis| f64::from(random.whole(low[axis], high[axis]))))
        };
        let (target, probe) = (whole([-1, 1, -1], [1, 2, 1]), whole([-3, 0, -3], [3, 3, 2]));
        // Each way back to the eye has a whole length, or is one that the projection insists on.
        let ways: &[[f64; 3]] = match like.algorithm {
            Algorithm::Isometric => &[[4.0, 4.0, 4.0], [-4.0, 4.0, 4.0], [3.0, 3.0, -3.0]],
            Algorithm::Cavalier | Algorithm::Cabinet => &[[0.0, 0.0, 5.0], [5.0, 0.0, 0.0], [-6.0, 0.0, 0.0]],
            _ => &[[3.0, 0.0, 4.0], [-3.0, 0.0, 4.0], [4.0, 0.0, 3.0], [0.0, 3.0, 4.0], [4.0, 3.0, 0.0]],
        };
        let [near, far] = *random.pick(&[[1.0, 9.0], [1.0, 11.0], [2.0, 10.0], [2.0, 12.0]]);
        let posed = Params {
            algorithm: like.algorithm,
            eye: target + DVec3::from(*random.pick(ways)),
            target,
            probe,
            near,
            far,
            fov: 90.0,
            shift: dvec2(*random.pick(&[-0.5, 0.5]), *random.pick(&[0.0, 0.5])),
            height: *random.pick(&[4.0, 8.0, 10.0]),
            angle: *random.pick(&[30.0, 45.0, 60.0]),
            resolution: uvec2(200, 100),
            ..Params::default()
        };
        // The depth is divided by, so its reciprocal must end.
        let depth = (posed.eye - probe).dot((posed.eye - target).normalize());
        let divides = !posed.converges() || [2.0, 4.0, 5.0, 8.0].iter().any(|easy| (depth - easy).abs() < 1e-9);
        (divides && probe != target).then_some(posed)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.eye = orbited(params.eye, params.target, dvec2(random.number(-0.05, 0.15), random.number(-0.04, 0.03)));
        params.fov += f64::from(random.whole(-4, 8));
        params.vanishing_points = false;
    }

    fn is_fair(&self) -> bool {
        self.journey.device.is_some_and(|p| p.abs().max_element() < 0.99 && p.abs().min_element() > 0.01)
    }

    fn statement(&self) -> String {
        let Params { algorithm, eye, target, probe, near, far, shift, height, angle, .. } = self.params;
        let lens = match (algorithm, self.params.recession()) {
            (Algorithm::Perspective, _) => "a perspective with a vertical field of view of 90°".to_owned(),
            (Algorithm::OffAxis, _) => format!(
                "a perspective of 90° vertically, whose window is slid by {} of its half-width and half-height",
                point(shift)
            ),
            (_, Some(length)) => format!(
                "oblique, with a window {} high at the target; a unit of depth is drawn {} long, at {}°",
                num(height),
                num(length),
                num(angle)
            ),
            _ => format!("orthographic, with a window {} high", num(height)),
        };
        format!(
            "A camera at {} looks at {}, with y up. Its projection is {lens}. The aspect is 2, near is {} and far is \
             {}. With OpenGL's conventions, take p = {} to device coordinates.",
            vector(eye),
            vector(target),
            num(near),
            num(far),
            vector(probe)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let given = [("eye", self.rig.frame.eye), ("target", self.params.target), ("p", self.params.probe)];
        let mut space = picture::outside(self, taken, &[self.params.probe]);
        let handle = |(name, at)| Handle::new("given", 0, at).label(format!("{name} {}", vector(at)));
        space.handles.extend(given.map(handle));
        space.into()
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (frame, volume, journey) = (self.rig.frame, self.rig.volume, self.journey);
        let [u, v, w] = [frame.u, frame.v, frame.w].map(vector);
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Back => ("What is the camera's backward axis w?".to_owned(), Answer::Vector(frame.w)),
            Event::Right => (format!("w = {w}. What is the camera's right axis u?"), Answer::Vector(frame.u)),
            Event::View => (
                format!("u = {u}, v = {v} and w = {w}. What are the top three numbers of V's last column?"),
                Answer::Vector(self.rig.view.w_axis.truncate()),
            ),
            Event::Window => ("What is r, the x of the window's right edge?".to_owned(), Answer::Number(volume.r)),
            Event::Multiply => {
                (format!("u = {u}, v = {v} and w = {w}. Where is p in eye space?"), Answer::Vector(journey.eye))
            }
            Event::Divide => (
                format!("In eye space p is {}. What are its device coordinates?", vector(journey.eye)),
                Answer::Vector(journey.device?),
            ),
            _ => return None,
        };
        Some(Question::new(ask, answer))
    }

    fn is_worked(&self, step: usize) -> bool {
        !matches!(self.trace.events()[step - 1], Event::Vanish | Event::Done)
    }

    fn working(&self) -> Vec<Working> {
        let (frame, volume, journey) = (self.rig.frame, self.rig.volume, self.journey);
        let row =
            |name: &str, values: &[f64]| [name.to_owned()].into_iter().chain(values.iter().map(|&x| tidy(x))).collect();
        let axes = [("w", frame.w), ("u", frame.u), ("v", frame.v)].map(|(name, axis)| row(name, &axis.to_array()));
        let device = journey.device.unwrap_or_default().extend(1.0);
        let spaces = [("eye", journey.eye.extend(1.0)), ("clip", journey.clip), ("device", device)];
        vec![
            Working::new(&["axis", "x", "y", "z"], 1, axes),
            Working::new(&["", "l", "r", "b", "t"], 1, [row("window", &[volume.l, volume.r, volume.b, volume.t])]),
            Working::new(&["p in", "x", "y", "z", "w"], 1, spaces.map(|(name, p)| row(name, &p.to_array()))),
        ]
    }
}
