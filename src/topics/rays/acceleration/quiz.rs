//! Problems and questions on `acceleration`: one ray among five discs.

use super::{Acceleration, Algorithm, Event, Params, stage, words};
use crate::topics::prelude::*;
use crate::topics::quiz::*;
use crate::trace::listed;

impl Quiz for Acceleration {
    const SHOWS_MISTAKES: bool = false;

    /// The discs fill the square from 0 to 8, no two in one row or column, and the ray runs through the centre of one.
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let mut spread = || {
            let mut places = vec![1.0, 7.0, random.whole(2, 3).into(), 4.0, random.whole(5, 6).into()];
            (1..5).for_each(|i| places.swap(i, random.whole(0, i as i32) as usize));
            places
        };
        let discs: Vec<_> = spread().into_iter().zip(spread()).map(|(x, y)| dvec3(x, y, 0.5)).collect();
        let (aim, way) = (random.pick(&discs).truncate(), dvec2(4.0, *random.pick(&[-3.0, 3.0])));
        let (origin, toward) = (aim - 2.0 * way, aim - way);
        let plain =
            Params { algorithm: like.algorithm, cells: 4, depth: 2, resolution: uvec2(32, 20), ..Params::default() };
        (aim.x >= 5.0 && (-1.0..=9.0).contains(&origin.y)).then_some(Params { discs, origin, toward, ..plain })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.origin.y += 0.05 * f64::from(random.whole(-10, 10));
    }

    /// The hit is head on, and the ray goes through no corner, where the order would be a matter of taste.
    fn is_fair(&self) -> bool {
        let ray = self.params.ray();
        let is_off = |p: DVec2| (p - self.params.origin).perp_dot(ray.direction.truncate()).abs() > 1e-6;
        let corners = |place| Rect::around(self.structure.place(place).corners.map(DVec3::truncate)).corners();
        let grazes = |disc: &DVec3| {
            ((disc.truncate() - self.params.origin).perp_dot(ray.direction.truncate()).abs() - disc.z).abs() < 1e-6
        };
        self.hit.is_some_and(|hit| (hit.t - 9.5).abs() < 1e-9)
            && (0..self.structure.places()).flat_map(corners).all(is_off)
            && !self.discs.iter().any(grazes)
    }

    fn statement(&self) -> String {
        let discs = listed(
            self.discs.iter().enumerate().map(|(i, disc)| format!("{} {}", self.name(i), point(disc.truncate()))),
        );
        let structure = match self.params.algorithm {
            Algorithm::None => "Each is tested in turn",
            Algorithm::Grid => {
                "A grid of 4 × 4 cells covers (0, 0) to (8, 8), and lists each disc in every cell that its box overlaps"
            }
            Algorithm::Octree => {
                "A quadtree over (0, 0) to (8, 8) splits any cell that two discs' boxes overlap, down to cells of side 2"
            }
            Algorithm::BvhMedian => {
                "A hierarchy halves them along the axis on which their centres spread most (x in a tie, and the smaller half first), down to single discs"
            }
            Algorithm::BvhSah => {
                "A hierarchy cuts them where the sum of perimeter × discs is least, down to single discs"
            }
        };
        let (origin, way) = (point(self.params.origin), point(self.params.ray().direction.truncate()));
        format!("Discs of radius 0.5 stand at {discs}. {structure}. A ray starts at {origin} with the direction {way}.")
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = Canvas { axes: Axes::Paper, title: String::new(), ..stage::plane(self, taken) };
        canvas.handles.retain(|handle| handle.key.0 != "toward");
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let number = |ask: String, value: f64| Some(Question::new(ask, Answer::Number((value * 1e6).round() / 1e6)));
        let named = |place| {
            let [min, max] = self.structure.place(place).corners.map(|p| point(p.truncate()));
            format!("the box from {min} to {max}")
        };
        match self.event(step) {
            Event::Insert { shape, cells } => {
                number(format!("How many cells list {}?", self.name(shape)), cells as f64)
            }
            Event::Split { place: 0, axis } => {
                let parts: Vec<_> = self.structure.place(0).children.collect();
                let held = |part| self.structure.place(part).held;
                if axis.is_none() {
                    return number(format!("How many discs does {} get?", named(parts[0])), held(parts[0]) as f64);
                }
                let cost = parts.iter().map(|&part| self.structure.place(part).area * held(part) as f64).sum();
                let parts = listed(parts.iter().map(|&part| format!("{} in {}", held(part), named(part))));
                number(format!("The first cut puts {parts}. What is the sum of perimeter × discs?"), cost)
            }
            Event::Cell { place, leave, .. } => {
                number(format!("At what t does the ray leave {}?", named(place)), leave)
            }
            Event::Open { place, boxes, met } => {
                let parts = listed(self.structure.place(place).children.map(named));
                let parts = if boxes == 2 { parts } else { format!("the quarters of {}", named(place)) };
                number(format!("How many of these does the ray meet: {parts}?"), met as f64)
            }
            Event::Leaf { place, enter } => number(
                format!("At what t does the ray enter {}, which holds {}?", named(place), words::contents(self, place)),
                enter,
            ),
            Event::Test { shape, t, .. } if self.params.algorithm == Algorithm::None => Some(Question::choice(
                format!("Does the ray hit {}?", self.name(shape)),
                &["yes", "no"],
                usize::from(t.is_none()),
            )),
            Event::Done(_) => {
                number("How many disc tests did the search make in all?".into(), self.tally.shapes as f64)
            }
            _ => None,
        }
    }
}
