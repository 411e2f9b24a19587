//! The pseudocode, sentences and warnings of `culling`.

use super::building::{self, ROOMS};
use super::{Culling, Event, Mistake, pieces};
use crate::algo::culling::frustum::NAMES;
use crate::algo::culling::occlusion::Bounds;
use crate::topics::prelude::*;

const START: &str = "draw the building";
const ROOM: [&str; 2] = ["for each room, beforehand", "  in set if a line threads its doors"];
const LOOK_UP: [&str; 2] = ["for each piece", "  if in no room of the set: cull it"];
const SPHERE: [&str; 2] = ["for each piece left", "  d = least distance inside a plane"];
const NEAREST: &str = "for each piece left, nearest first";
const QUERY: &str = "  if no pixel of its box passes: cull it";
const EACH_FACE: &str = "  for each face";
const DRAW: &str = "  draw its faces";
const DONE: &str = "show the picture";

fn sphere_test(run: &Culling) -> &'static str {
    if run.params.mistake == Mistake::CenterOnly { "  if d < 0: cull it" } else { "  if d < −r: cull it" }
}

fn face_test(run: &Culling) -> &'static str {
    match run.params.mistake {
        Mistake::ViewDirection => "    if n · backward ≤ 0: cull it",
        _ => "    if n · (eye − p) ≤ 0: cull it",
    }
}

pub fn code(run: &Culling) -> Vec<&'static str> {
    let parts: [(bool, &[&str]); 8] = [
        (true, &[START]),
        (run.home.is_some(), &ROOM),
        (run.home.is_some(), &LOOK_UP),
        (run.params.frustum, &[SPHERE[0], SPHERE[1], sphere_test(run)]),
        (true, &[NEAREST]),
        (run.params.occlusion, &[QUERY]),
        (run.params.back_faces, &[EACH_FACE, face_test(run)]),
        (true, &[DRAW, DONE]),
    ];
    parts.into_iter().filter(|(is_on, _)| *is_on).flat_map(|(_, lines)| lines.iter().copied()).collect()
}

fn listed(names: impl IntoIterator<Item = char>) -> String {
    names.into_iter().map(String::from).collect::<Vec<_>>().join(", ")
}

pub fn narrate(run: &Culling, step: usize) -> Step {
    let code = code(run);
    let line = |text: &str| code.iter().position(|&line| line == text).map_or(1, |index| index + 1);
    // The last of the lines is the one that is lit.
    let said = |stage: &str, lines: &[&str], note: String| {
        let (last, rest) = (lines[lines.len() - 1], &lines[..lines.len() - 1]);
        let said = Step::new(stage, line(last), note).also(rest.iter().map(|text| line(text)));
        run.subject(step).into_iter().fold(said, |said, piece| said.var("piece", piece + 1))
    };
    let (all, home) = (run.triangles(), run.home.map_or('?', building::name));
    let drawing = if run.params.occlusion { "Query and draw" } else { "Draw" };
    match run.event(step) {
        Event::Start => {
            let pieces = count(run.set.pieces.len(), "piece");
            let note = format!("The building is always drawn. With no culling, {pieces} would add {all} triangles.");
            said("Start", &[START], note).var("triangles", all)
        }
        Event::Room { room, sight } => {
            let name = building::name(room);
            let note = match sight.map(|sight| sight.doors) {
                Some(0) => format!("The eye is in room {name}, so {name} is in the visible set."),
                Some(1) => format!("Room {name} shares a door with {home}, so it is in the set."),
                Some(n) => {
                    format!("A straight line runs from {home} through {n} doors into {name}, so {name} is in the set.")
                }
                None => format!(
                    "No straight line from {home} threads the doors to {name}: it is hidden from all of {home}."
                ),
            };
            said("Visible set", &ROOM, note).var("room", name.to_string()).var("in set", sight.is_some())
        }
        Event::LookUp { piece, kept } => {
            let (rooms, n) = (&run.set.pieces[piece].rooms, piece + 1);
            let names = listed(rooms.iter().copied().map(building::name));
            let note = match (rooms.len(), kept) {
                (0, _) => format!("Piece {n} stands outside the walls, where no door leads: cull it."),
                (ROOMS, _) => format!("Piece {n} is taller than the walls, so it may be seen from any room: keep it."),
                (1, true) => format!("Piece {n} is in room {names}, which is in the set of {home}: keep it for now."),
                (1, false) => format!("Piece {n} is in room {names}, which is not in the set: one look-up culls it."),
                (_, true) => format!("Piece {n} reaches into rooms {names}, and one in the set is enough: keep it."),
                (_, false) => format!("Piece {n} reaches into rooms {names}, none of which is in the set: cull it."),
            };
            said("Rooms", &LOOK_UP, note).var("rooms", names).var("kept", kept)
        }
        Event::Sphere { piece, plane, d, kept } => {
            let (radius, n, name) = (run.set.pieces[piece].sphere.radius, piece + 1, NAMES[plane]);
            let (r, out) = (num(radius), format!("The centre of piece {n} is {} outside the {name} plane", tidy(-d)));
            let note = match (kept, d > -1e-12) {
                (true, true) => format!(
                    "The centre of piece {n} is inside all six planes, the {name} by only {}: keep it.",
                    tidy(d)
                ),
                (true, false) => format!("{out}, but its radius of {r} reaches back in: keep it."),
                (false, _) if d >= -radius => {
                    format!("{out}, so it is culled, though its radius of {r} reaches back in.")
                }
                (false, _) => format!("{out}, more than its radius of {r}: cull it."),
            };
            let said = said("Frustum", &[SPHERE[0], SPHERE[1], sphere_test(run)], note);
            said.var("plane", name).var("d", d).var("r", radius).var("kept", kept)
        }
        Event::Query { piece, passed } => {
            let (n, faces) = (piece + 1, run.set.pieces[piece].faces.len());
            let note = match passed {
                None => {
                    format!("The eye is at the box of piece {n}, whose front is clipped away: keep it without asking.")
                }
                Some(0) => {
                    format!("No pixel of the box of piece {n} passes the depth test: 12 triangles have saved {faces}.")
                }
                Some(passed) => format!(
                    "The box of piece {n} passes the depth test at {}, so the piece may show: keep it.",
                    count(passed, "pixel")
                ),
            };
            passed.into_iter().fold(said(drawing, &[NEAREST, QUERY], note), |said, passed| said.var("passed", passed))
        }
        Event::Face { piece, face, facing } => {
            let (side, face) = (pieces::side_of(face).unwrap_or(0) + 1, run.face(piece, face));
            let (name, way) = match run.params.mistake {
                Mistake::ViewDirection => ("backward", run.set.camera.basis()[2]),
                _ => ("(eye − p)", run.params.eye - face.point),
            };
            let verdict = match facing {
                0.0 => "zero: it is seen edge on, so cull it",
                ..0.0 => "negative: it is turned away, so cull it",
                _ => "positive: it faces the eye, so keep it",
            };
            let note = format!(
                "Side {side}: n · {name} = {} · {} = {}, {verdict}.",
                vector(face.normal),
                vector(way),
                tidy(facing)
            );
            let said = said("Back faces", &[EACH_FACE, face_test(run)], note);
            said.var("n", face.normal).var("p", face.point).var("facing", facing)
        }
        Event::Draw { piece, faces } => {
            let (n, all) = (piece + 1, run.set.pieces[piece].faces.len());
            let note = match run.params.back_faces {
                true => format!(
                    "The face test culls {} of the {all} triangles of piece {n}: draw the other {faces}.",
                    all - faces
                ),
                false => {
                    format!("Draw all {all} triangles of piece {n}, and leave those at the back to the depth test.")
                }
            };
            said(drawing, &[NEAREST, DRAW], note).var("drawn", faces).var("culled", all - faces)
        }
        Event::Done => {
            let drawn = run.faces_drawn(step);
            let share = (100.0 * drawn as f64 / all.max(1) as f64).round();
            let moral = match run.params.mistake {
                _ if drawn == all => "Nothing was culled",
                Mistake::None => "The rest were hidden or out of view",
                _ => "With this mistake, what was culled may have been in plain view",
            };
            let note = format!("{drawn} of {all} triangles were drawn, or {share}%. {moral}.");
            said("Done", &[DONE], note).var("triangles", all).var("drawn", drawn)
        }
    }
}

pub fn warnings(run: &Culling) -> Vec<String> {
    let (params, set) = (&run.params, &run.set);
    let is_at = |bounds: Bounds| bounds.distance_to(params.eye) <= set.near_reach();
    let unused = params.doors.len() - set.walls.iter().filter(|wall| wall.door.is_some()).count();
    let warnings = [
        (
            params.walls && params.rooms && run.home.is_none(),
            "The eye is in no room, so there is no visible set to look up.",
        ),
        (
            run.home.is_some() && set.walls.iter().flat_map(|wall| wall.blocks()).any(is_at),
            "The eye is in a wall or touching it, and may see through it into rooms that were culled.",
        ),
        (
            params.back_faces && set.pieces.iter().any(|piece| is_at(piece.bounds)),
            "The eye is in a piece's box. From inside a piece every face is a back face, so it vanishes.",
        ),
        (params.walls && unused > 0, "A wall has room for one door: any later ones in it are left out."),
        (
            params.pieces.iter().any(|piece| piece[2] <= 0.0),
            "A piece whose radius is not positive is taken as a point.",
        ),
    ];
    let raised = warnings.into_iter().filter(|(is_so, _)| *is_so).map(|(_, warning)| warning);
    raised.chain(set.camera.oddity()).map(str::to_owned).collect()
}
