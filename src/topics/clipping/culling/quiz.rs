//! Problems and questions on `culling`. Each is about one of the tests that are switched on.

use glam::Vec3Swizzles;

use super::building::{self, flipped, floor_of, on_plan};
use super::map::{circle, plan, sight_line, wedge};
use super::panes::{side_ends, sides};
use super::pieces::{PLINTH, side_of};
use super::{Culling, Event, Fate, Params};
use crate::algo::culling::frustum::{self, NAMES};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Culling {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let on = [like.rooms && like.walls, like.frustum, like.occlusion && like.walls, like.back_faces];
        // Tests whose problems are seldom fair are tried more often.
        let test = *random.pick(&[0, 0, 1, 1, 1, 2, 2, 3]);
        if !on[test] && on.contains(&true) {
            return None;
        }
        let mut whole = |low, high| f64::from(random.whole(low, high));
        let eye = dvec3(whole(-2, 2), 1.5, whole(9, 11));
        // Half the picture is 3 across for 4 ahead, so the side planes have normals in fifths.
        let (fov, resolution) = (2.0 * 0.5f64.atan().to_degrees(), uvec2(240, 160));
        let [rooms, frustum, occlusion, back_faces] = [0, 1, 2, 3].map(|other| other == test);
        let pieces = match test {
            0 => Vec::new(),
            1 => {
                let by_a_plane = |(side, depth): (f64, f64)| {
                    let depth = depth + whole(0, 2);
                    [eye.x + side * ((0.75 * depth).round() + whole(-1, 4)), eye.z - depth, whole(1, 2)]
                };
                [(-1.0, 3.0), (1.0, 3.0), (1.0, 8.0), (-1.0, 8.0)].map(by_a_plane).into()
            }
            2 => [[0.0, 0.0], [0.0, 0.0], [0.0, -8.0], [8.0, 0.0]]
                .map(|[x, z]| [x + whole(-3, 3), z + whole(-3, 3), 1.0])
                .into(),
            _ => vec![[whole(-4, 4), whole(-1, 3), 4.0]],
        };
        let mut doors = Vec::new();
        for (wall, middle) in [-4.0, 4.0].into_iter().flat_map(|wall| [-8.0, 0.0, 8.0].map(|middle| (wall, middle))) {
            for door in [dvec2(wall, middle + whole(-2, 2)), dvec2(middle + whole(-2, 2), wall)] {
                doors.extend((whole(0, 2) > 0.0).then_some(door));
            }
        }
        let (target, walls) = (eye - 4.0 * DVec3::Z, rooms || occlusion);
        Some(Params {
            rooms,
            frustum,
            occlusion,
            back_faces,
            walls,
            doors,
            pieces,
            eye,
            target,
            fov,
            resolution,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        let side = f64::from(*random.pick(&[-1, 1]));
        for piece in &mut params.pieces {
            *piece = [side * piece[0] + random.number(-0.3, 0.3), piece[1] + random.number(-0.3, 0.3), piece[2]];
        }
        // A piece's shape goes by its place in the list.
        let turn = random.whole(0, 3) as usize % params.pieces.len().max(1);
        params.pieces.rotate_left(turn);
        params.resolution = uvec2(480, 300);
    }

    fn is_fair(&self) -> bool {
        let pieces = &self.set.pieces;
        let is_clear = |event: &Event| match *event {
            Event::Sphere { piece, plane, d, .. } => plane < 2 && (d + pieces[piece].sphere.radius).abs() > 0.1,
            Event::Query { passed, .. } => passed.is_some_and(|passed| passed == 0 || passed > 120),
            _ => true,
        };
        let is_far = |event: &&Event| matches!(event, Event::Room { sight: Some(sight), .. } if sight.doors > 1);
        let straddles = |event: &Event| matches!(event, Event::Sphere { d: ..-0.1, kept: true, .. });
        let (events, drawn) = (self.trace.events(), self.tally(usize::MAX)[Fate::Drawn as usize].0);
        let is_mixed = match self.params {
            Params { rooms: true, .. } => events.iter().filter(is_far).count() >= 2 && self.visible_rooms().len() <= 7,
            Params { frustum: true, .. } => events.iter().any(straddles) && drawn < pieces.len(),
            Params { occlusion: true, .. } => (1..pieces.len()).contains(&drawn),
            _ => true,
        };
        let are_apart =
            |i: usize| pieces[..i].iter().all(|other| other.sphere.center.distance(pieces[i].sphere.center) > 2.5);
        is_mixed && events.iter().all(is_clear) && (0..pieces.len()).all(are_apart) && self.trace.warnings().is_empty()
    }

    fn statement(&self) -> String {
        let (params, eye) = (&self.params, point(self.params.eye.xz()));
        let doors = params.doors.iter().map(|&door| point(door)).collect::<Vec<_>>().join(", ");
        let building = format!(
            "Walls at x = ±4 and z = ±4 divide a square of side 24 into rooms A to I, in rows from (−12, −12). Doors 3 \
             wide are centred at (x, z) = {doors}."
        );
        let places = |end: &dyn Fn(f64) -> String| {
            let place = |(i, &[x, z, r]): (usize, &[f64; 3])| format!("{} at {}{}", i + 1, point([x, z]), end(r));
            params.pieces.iter().enumerate().map(place).collect::<Vec<_>>().join(", ")
        };
        if params.rooms {
            format!(
                "{building} Which rooms can be seen from somewhere in H? Take the walls as thin, and let a line \
                 graze a post."
            )
        } else if params.frustum {
            format!(
                "In (x, z), the eye is at {eye} and looks along −z. The left and right planes pass through it, with \
                 inward normals (0.8, −0.6) and (−0.8, −0.6). Which spheres are culled: {}?",
                places(&|r| format!(" with r = {}", num(r)))
            )
        } else if params.occlusion {
            format!(
                "{building} The eye, at {eye}, looks along −z and sees 3 to each side for 4 ahead. Which boxes of \
                 side 1 pass their queries: {}? Go nearest first, and on a tie by number.",
                places(&|_| String::new())
            )
        } else {
            let corners: Vec<String> = (0..PLINTH.len()).map(|side| point(self.face(0, 2 * side).point.xz())).collect();
            format!(
                "A plinth has upright sides between the corners (x, z) = {}. Side 1 joins the first two. Give each an \
                 outward normal n of −1s, 0s and 1s, and take p at its first corner. Which sides face an eye at {eye}?",
                corners.join(", ")
            )
        }
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = Canvas { title: "From above: x runs right, z runs down".into(), ..plan(self, taken) };
        if self.params.frustum || self.params.occlusion {
            canvas.add(wedge(self, canvas.bounds));
        }
        for (index, (piece, verdict)) in self.set.pieces.iter().zip(&self.verdicts).enumerate() {
            let (at, radius) = (on_plan(piece.sphere.center), piece.sphere.radius);
            let role = if verdict.step <= taken && verdict.fate != Fate::Drawn { Role::Rejected } else { Role::Input };
            if self.params.back_faces {
                let ends = |side| side_ends(side).map(|p| at + radius * p);
                canvas.marks.clear();
                canvas.bounds = Rect::around([at, on_plan(self.params.eye)]).grown(3.5);
                canvas.add(Mark::polygon((0..PLINTH.len()).map(|side| ends(side)[0]), Role::Guide).filled(0.1));
                for side in 0..PLINTH.len() {
                    let [a, b] = ends(side);
                    canvas.add(Mark::text(at.lerp(a.midpoint(b), 1.25), (side + 1).to_string(), Role::Ink));
                }
                let kept = sides(self, taken).filter(|&(.., is_kept)| is_kept);
                canvas.marks.extend(kept.map(|(_, side, _)| Mark::path(ends(side), Role::Done).width(4.0)));
            } else {
                let square = Mark::rect(Rect::centered(at, DVec2::splat(radius)), role);
                canvas.add(if self.params.occlusion { square } else { circle(at, radius, role) }.filled(0.2));
                canvas.add(Mark::label(at, format!("{} {}", index + 1, point(flipped(at))), role));
            }
        }
        if let Some(&Event::Room { sight: Some(sight), .. }) = self.trace.events()[..taken].last() {
            canvas.marks.extend(sight_line(sight));
        }
        if !self.params.rooms {
            let eye = on_plan(self.params.eye);
            canvas.handles.push(given("eye", eye, Role::Ink).label(format!("eye {}", point(flipped(eye)))));
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let either =
            |ask: String, options: [&str; 2], first: bool| Question::choice(ask, &options, usize::from(!first));
        let ring = |piece: usize| [halo(on_plan(self.set.pieces[piece].sphere.center))];
        Some(match self.event(step) {
            Event::Room { room, sight } if sight.is_none_or(|sight| sight.doors > 1) => {
                let ask = format!("Is room {} in the visible set of H?", building::name(room));
                either(ask, ["Yes", "No"], sight.is_some())
                    .about([Mark::rect(floor_of(room).grown(-0.4), Role::Current)])
            }
            Event::Sphere { piece, plane, d, .. } if piece % 2 == 0 => {
                let (name, n) = (NAMES[plane], point(frustum::planes(&self.set.camera)[plane].normal.xz()));
                let ask =
                    format!("The {name} plane has n = {n}. What is d = n · (centre − eye) for sphere {}?", piece + 1);
                Question::new(ask, Answer::Number((1e6 * d).round() / 1e6 + 0.0)).about(ring(piece))
            }
            Event::Sphere { piece, kept, .. } => {
                either(format!("What becomes of sphere {}?", piece + 1), ["Kept", "Culled"], kept).about(ring(piece))
            }
            Event::Query { piece, passed } => {
                let ask = format!("Does any pixel of box {} pass the depth test?", piece + 1);
                either(ask, ["Yes", "No"], passed != Some(0)).about(ring(piece))
            }
            Event::Face { piece, face, facing } => {
                let (side, face) = (side_of(face)? + 1, self.face(piece, face));
                let (n, p) = (point(face.normal.xz()), point(face.point.xz()));
                let ask = format!("Side {side} has n = {n} and passes through p = {p}. What is n · (eye − p)?");
                Question::new(ask, Answer::Number(facing)).about([halo(on_plan(face.point))])
            }
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let heading: &[&str] = match self.params {
            Params { rooms: true, .. } => &["room", "in the set?"],
            Params { frustum: true, .. } => &["sphere", "plane with least d", "d", "kept?"],
            Params { occlusion: true, .. } => &["query", "box, nearest first", "passes?"],
            _ => &["side", "n", "eye − p", "n · (eye − p)", "kept?"],
        };
        let (yes, mut queries) = (|is_so: bool| if is_so { "yes" } else { "no" }.to_owned(), 0);
        let rows = self.trace.events().iter().filter_map(|event| match *event {
            Event::Room { room, sight } => Some(vec![building::name(room).into(), yes(sight.is_some())]),
            Event::Sphere { piece, plane, d, kept } => {
                Some(vec![(piece + 1).to_string(), NAMES[plane].into(), tidy(d), yes(kept)])
            }
            Event::Query { piece, passed } => {
                queries += 1;
                Some(vec![queries.to_string(), (piece + 1).to_string(), yes(passed != Some(0))])
            }
            Event::Face { piece, face, facing } => {
                let (side, face) = (side_of(face)? + 1, self.face(piece, face));
                let [n, way] = [face.normal, self.params.eye - face.point].map(|v| point(v.xz()));
                Some(vec![side.to_string(), n, way, num(facing), yes(facing > 0.0)])
            }
            _ => None,
        });
        vec![Working::new(heading, 1, rows)]
    }
}
