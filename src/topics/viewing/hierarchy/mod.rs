//! How does a finger know where the shoulder has put it?

mod picture;
mod quiz;
mod words;

use glam::DMat3;

use crate::algo::hierarchy::{Action, Event, Part, Rules, traverse};
use crate::algo::polygon_fill::scanline;
use crate::algo::transforms_2d::window_to_viewport;
use crate::topics::prelude::*;

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The stack is never popped. All is well up to the first branch, and then each later limb grows from the last
    /// part that was drawn.
    MissingPop = "missing-pop", "Missing pop";
    /// Each part is rotated before it is carried to its joint. It points the right way, but has swung off its parent.
    RotateFirst = "rotate-first", "Rotated before it moves";
    /// Each transform joins the top matrix on the left, so it acts in the world's frame. The first part is right, and
    /// the rest point the right way but are scattered.
    WrongSide = "wrong-side", "Multiplied on the left";
});

/// The most parts.
const MOST: usize = 200;

params! {
    /// For each of up to 200 parts, how far it is turned from its parent, in degrees counter-clockwise.
    angles: Vec<f64> = vec![80.0, -55.0, -30.0, 50.0, -55.0, -50.0, 55.0], length(0, MOST);
    /// For each part, the distance from its joint to its tip.
    lengths: Vec<f64> = vec![5.0, 4.0, 2.5, 3.0, 2.0, 3.0, 2.0], length(0, MOST), limits(0, 1e6);
    /// For each part, the earlier part at whose tip it is jointed, counting from 1; or 0 for the base. When one of the
    /// three lists is set alone, the others are cut or extended to match.
    parents: Vec<usize> = vec![0, 1, 2, 3, 4, 3, 6], length(0, MOST), limits(0, MOST as u32);
    /// Where the figure is fixed in the world.
    base: DVec2 = dvec2(1.0, 0.5);
    /// The part of the world that the framebuffer shows.
    window: Rect = Rect::new(-1.0, -1.0, 15.0, 11.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 480), range(32, 960), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn parts(&self) -> Vec<Part> {
        let part = |((&angle, &length), parent): ((&f64, &f64), &usize)| {
            let parent = parent.checked_sub(1);
            Part { parent, offset: parent.map_or(self.base, |parent| DVec2::X * self.lengths[parent]), angle, length }
        };
        self.angles.iter().zip(&self.lengths).zip(&self.parents).map(part).collect()
    }

    fn of(parts: &[(usize, f64, f64)], base: DVec2) -> Self {
        let (parents, lengths, angles) = parts.iter().copied().collect();
        Self { angles, lengths, parents, base, ..Self::default() }
    }
}

pub struct Hierarchy {
    params: Params,
    parts: Vec<Part>,
    /// The frame in which each part was drawn.
    frames: Vec<DMat3>,
    /// What `frames` are with no mistake.
    right: Vec<DMat3>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Hierarchy {
    const ABOUT: About = About {
        id: "hierarchy",
        title: "Hierarchies",
        chapter: Chapter::Viewing,
        summary: "How does a finger know where the shoulder has put it?",
        hint: "Drag the tip of a part to turn it, or remove it with all that it carries. Double-click to add a part at \
               the nearest tip.",
        results: &[
            ("joints", "Where each part's joint is in the world."),
            ("tips", "Where each part's tip is in the world."),
            ("matrices", "The matrix with which each part was drawn, as three rows."),
            ("deepest", "The most matrices that the stack held, the first identity included."),
            ("left_on_stack", "How many it holds at the end: 1, unless a pop is missing."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let puppet = [
            (0, 3.2, 85.0),
            (1, 1.3, 10.0),
            (1, 2.2, 110.0),
            (3, 2.0, -70.0),
            (1, 2.2, -105.0),
            (5, 2.0, 65.0),
            (0, 2.6, -120.0),
            (7, 2.4, -25.0),
            (0, 2.6, -35.0),
            (9, 2.4, -60.0),
        ];
        let curl: Vec<_> = (0..9).map(|i| (i, 5.0 - 0.5 * i as f64, if i == 0 { 0.0 } else { 50.0 })).collect();
        vec![
            Preset::new("arm", "An arm with a hand", Params::default())
                .showing(Mistake::MissingPop)
                .showing(Mistake::RotateFirst),
            Preset::new("two-links", "Two links", Params::of(&[(0, 8.0, 30.0), (1, 6.0, 45.0)], DVec2::ZERO)),
            Preset::new("puppet", "A puppet", Params::of(&puppet, dvec2(7.0, 4.8))),
            Preset::new("curl", "A chain, whose angles add up", Params::of(&curl, dvec2(2.0, 0.5))),
            Preset::new("crane", "A crane", {
                Params::of(
                    &[(0, 4.0, 10.0), (1, 3.5, 25.0), (2, 3.0, 25.0), (3, 2.5, 35.0), (3, 2.5, -35.0)],
                    dvec2(1.0, 2.5),
                )
            })
            .showing(Mistake::WrongSide),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        let lists =
            [("angles", params.angles.len()), ("lengths", params.lengths.len()), ("parents", params.parents.len())];
        let (leader, parts) = lists.into_iter().find(|(name, _)| given(name)).unwrap_or(lists[0]);
        if let Some((name, items)) = lists.into_iter().find(|&(name, items)| given(name) && items != parts) {
            refuse!("`{leader}` has {}, but `{name}` has {items}; give one for each part", count(parts, "item"));
        }
        params.angles.resize(parts, 0.0);
        params.lengths.resize(parts, 1.0);
        // Each new part hangs from the one before it.
        params.parents = (0..parts).map(|i| params.parents.get(i).copied().unwrap_or(i)).collect();
        if let Some((i, parent)) = params.parents.iter().enumerate().find(|(i, parent)| *parent > i) {
            refuse!(
                "parameter `parents`: part {} cannot hang from part {parent}; give an earlier part, or 0 for the base",
                i + 1
            );
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let parts = params.parts();
        let frames = traverse(&parts, Rules::RIGHT, &mut Silent);
        // The whole number of degrees that aims a part of this parent at a point, and how far away that is.
        let aim = |parent: Option<usize>, to: DVec2| {
            let reach = parent
                .map_or(to - params.base, |i| frames[i].inverse().transform_point2(to) - DVec2::X * parts[i].length);
            (reach.to_angle().to_degrees().round(), reach.length())
        };
        match edit {
            Edit::Move { param: "base", to, .. } => params.base = to,
            Edit::Move { index, to, .. } if index < parts.len() => {
                params.angles[index] = aim(parts[index].parent, to).0
            }
            Edit::Set { param: "angles", index, value } if index < parts.len() => params.angles[index] = value,
            Edit::Set { param: "lengths", index, value } if index < parts.len() => params.lengths[index] = value,
            Edit::Set { param: "base", index: axis @ 0..2, value } => params.base[axis] = value,
            Edit::Add { at, .. } => {
                let ways = (0..=parts.len()).map(|parent| (parent, aim(parent.checked_sub(1), at)));
                if let Some((parent, (angle, length))) = ways.min_by(|a, b| a.1.1.total_cmp(&b.1.1)) {
                    params.parents.push(parent);
                    params.angles.push(angle);
                    params.lengths.push(crate::geometry::snap(length, 0.1));
                }
            }
            Edit::Remove { index, .. } => {
                // The new number of the base and of each part, if it is kept.
                let (mut numbers, mut kept) = (vec![Some(0)], Vec::new());
                for (i, part) in parts.iter().enumerate() {
                    let parent = numbers[params.parents[i]].filter(|_| i != index);
                    kept.extend(parent.map(|parent| (parent, part.length, part.angle)));
                    numbers.push(parent.map(|_| kept.len()));
                }
                (params.parents, params.lengths, params.angles) = kept.into_iter().collect();
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let rules = match params.mistake {
            Mistake::None => Rules::RIGHT,
            Mistake::MissingPop => Rules::NO_POP,
            Mistake::RotateFirst => Rules::TURN_FIRST,
            Mistake::WrongSide => Rules::ON_THE_LEFT,
        };
        let (parts, size) = (params.parts(), params.resolution);
        let view = window_to_viewport(params.window, Rect::sized(DVec2::ZERO, size.as_dvec2()));
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(size).with_ids());
        let draw = |step, event: &Event| {
            let (Event::Visit { action: Action::Draw, part, top, .. }, Some(view), false) =
                (*event, view, cancel.is_cancelled())
            else {
                return;
            };
            let outline: Vec<DVec2> = bone(parts[part].length).map(|p| (view * top).transform_point2(p)).collect();
            for span in scanline(&outline, size) {
                log.write(
                    step,
                    Write::block(ivec2(span.start, span.y), ivec2(span.end, span.y + 1), paint(part)).of(part),
                );
            }
        };
        let frames = traverse(&parts, rules, &mut trace.watched(draw));
        let right = traverse(&parts, Rules::RIGHT, &mut Silent);
        if view.is_none() {
            trace.warn("The window has next to no width or height, so nothing is drawn.");
        }
        if parts.is_empty() {
            trace.warn("There are no parts. Double-click to add one.");
        } else if params.mistake == Mistake::MissingPop && frames == right {
            trace.warn("No branch needs an earlier matrix back, so this mistake does not show in the picture.");
        }
        Self { params, parts, frames, right, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.params.mistake)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        // Adding zero turns −0 into 0.
        let each = |place: &dyn Fn(usize) -> DVec2| {
            (0..self.parts.len()).map(|i| (place(i) + 0.0).to_array()).collect::<Vec<_>>()
        };
        let rows = |m: &DMat3| [0, 1, 2].map(|row| (m.row(row) + 0.0).to_array());
        serde_json::json!({
            "joints": each(&|i| self.joint(i)),
            "tips": each(&|i| self.tip(i)),
            "matrices": self.frames.iter().map(rows).collect::<Vec<_>>(),
            "deepest": self.deepest().1,
            "left_on_stack": self.stack(self.trace.len()).len(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let side =
            Figure::Column(vec![(1.0, picture::tree(self, step).into()), (1.0, picture::stack(self, step).into())]);
        let top = Figure::Row(vec![(2.3, picture::world(self, step).into()), (1.0, side)]);
        Figure::Column(vec![(3.6, top), (1.0, picture::sheet(self, step).into())])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let Params { window, resolution, .. } = self.params;
        let center = window.min + (pixel.as_dvec2() + 0.5) / resolution.as_dvec2() * window.size();
        let vars = Vars::default().with("centre in the world", center);
        match self.log.history(pixel).last().and_then(|(_, write)| write.primitive) {
            Some(part) => {
                let own = self.frames[part as usize].inverse().transform_point2(center);
                vars.with("part", part + 1).with("centre in its frame", own)
            }
            None => vars,
        }
    }
}

impl Hierarchy {
    fn joint(&self, part: usize) -> DVec2 {
        self.frames[part].z_axis.truncate()
    }

    fn tip(&self, part: usize) -> DVec2 {
        self.parts[part].tip(self.frames[part])
    }

    fn step_of(&self, wanted: Action, of: usize) -> usize {
        let is_it =
            |event: &Event| matches!(*event, Event::Visit { action, part, .. } if (action, part) == (wanted, of));
        self.trace.events().iter().position(is_it).unwrap_or(0) + 1
    }

    /// The stack after `step`, from the bottom: whose frame each matrix is, or none for the world's.
    fn stack(&self, step: usize) -> Vec<Option<usize>> {
        let mut stack = vec![None];
        for event in &self.trace.events()[..step] {
            if let Event::Visit { action, part, depth, .. } = *event {
                stack.resize(depth, stack[stack.len() - 1]);
                if action == Action::Transform {
                    stack[depth - 1] = Some(part);
                }
            }
        }
        stack
    }

    /// The first part at which the stack is deepest, and that depth.
    fn deepest(&self) -> (Option<usize>, usize) {
        self.trace.events().iter().fold((None, 1), |most, event| match *event {
            Event::Visit { part, depth, .. } if depth > most.1 => (Some(part), depth),
            _ => most,
        })
    }
}

/// The outline of a part in its own frame: two round ends, joined, the larger at the joint.
fn bone(length: f64) -> impl Iterator<Item = DVec2> {
    let end = |center: DVec2, radius: f64, from: i32| {
        (0..=12).map(move |k| center + radius * DVec2::from_angle(f64::from(from + 15 * k).to_radians()))
    };
    let girth = 0.2 * length.powf(0.7);
    end(DVec2::ZERO, girth, 90).chain(end(DVec2::X * length, 0.7 * girth, 270))
}

fn paint(part: usize) -> crate::framebuffer::Rgba {
    color::SERIES[part % color::SERIES.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn removing_a_part_takes_its_children_and_renumbers_the_rest() {
        let mut params = Params::default();
        Hierarchy::edit(&mut params, Edit::Remove { param: "angles", index: 3 });
        assert_eq!((params.parents, params.angles), (vec![0, 1, 2, 3, 4], vec![80.0, -55.0, -30.0, -50.0, 55.0]));
    }

    #[test]
    fn a_dragged_part_points_at_the_pointer() {
        let mut params = Params::of(&[(0, 2.0, 90.0), (1, 1.0, 0.0)], DVec2::ZERO);
        Hierarchy::edit(&mut params, Edit::Move { param: "angles", index: 1, to: dvec2(5.0, 2.0) });
        assert_eq!(params.angles, [90.0, -90.0]);
    }

    #[test]
    fn lists_follow_the_one_that_is_typed_and_a_cycle_is_refused() {
        let mut params = Params { angles: vec![10.0; 9], ..Params::default() };
        assert!(Hierarchy::reconcile(&mut params.clone(), &|_| true).is_err());
        Hierarchy::reconcile(&mut params, &|name| name == "angles").unwrap();
        assert_eq!((params.lengths.len(), &params.parents[6..]), (9, &[6, 7, 8][..]));
        assert!(
            Hierarchy::reconcile(&mut Params { parents: vec![2, 1], ..params }, &|name| name == "parents").is_err()
        );
    }
}
