//! What can be left out without changing the picture?

mod building;
mod map;
mod paint;
mod panes;
mod pieces;
mod presets;
mod quiz;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use building::{Wall, flipped};
use paint::{Painter, Set};

use crate::algo::camera::{Camera, aspect};
use crate::algo::culling::faces::{self, Face};
use crate::algo::culling::{self, Event, Piece, Tests, frustum};
use crate::topics::prelude::*;

const NEAR: f64 = 0.1;
const MAX_PIECES: usize = 500;

choice!(Mistake {
    /// The tests as they should be.
    None = "none", "None";
    /// The frustum test forgets the radius. Whole pieces vanish at the edge of the picture while part should still show.
    CenterOnly = "center-only", "Only the centre tested";
    /// Every face is compared with the view direction, not with its own line to the eye. The middle of the picture is
    /// right, but towards its edges pieces lose the side that faces the middle.
    ViewDirection = "view-direction", "One view direction for all faces";
    /// The normals point inwards, so the front faces are culled. Each piece keeps its outline, but looks hollow and is
    /// lit from the wrong side.
    Winding = "winding", "Winding reversed";
});

params! {
    /// Culls the pieces in rooms that cannot be seen from anywhere in the eye's room.
    rooms: bool = true, label("Visible rooms"), when(|p| p.walls);
    /// Culls the pieces whose bounding spheres lie outside the view frustum.
    frustum: bool = true;
    /// Culls the pieces whose bounding boxes are hidden by what has been drawn.
    occlusion: bool = true;
    /// Culls the faces that are turned away from the eye.
    back_faces: bool = true;
    /// The piece, counted from 1, whose plinth is tested face by face.
    follow: usize = 1, label("Piece to follow"), within(1, MAX_PIECES as u32),
        range_from(|p| (1.0, p.pieces.len().max(2) as f64)), when(|p| p.back_faces);
    /// Whether the floor is divided into nine rooms, 8 wide and 4.5 high.
    walls: bool = true;
    /// The x and z of each door. It opens the nearest wall between two rooms, and is 3 wide.
    doors: Vec<DVec2> = presets::doors(), when(|p| p.walls);
    /// The x and z of each piece, and the radius of its bounding sphere, whose centre is 0.75 radii above the floor.
    pieces: Vec<[f64; 3]> = presets::exhibition(), length(0, MAX_PIECES);
    /// Where the camera is.
    eye: DVec3 = dvec3(-1.5, 1.9, 11.5);
    /// The point that the camera looks at.
    target: DVec3 = dvec3(0.0, 1.5, 2.5);
    /// The vertical field of view, in degrees.
    fov: f64 = 50.0, label("Field of view"), range(20.0, 120.0), limits(1.0, 179.0);
    /// The distance to the far plane. The near plane is at 0.1.
    far: f64 = 40.0, range(2.0, 60.0), limits(0.2, 1000.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// What became of a piece: the test that culled it, or none.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Fate {
    Rooms,
    Frustum,
    Occlusion,
    Drawn,
}

#[derive(Clone, Copy)]
struct Verdict {
    fate: Fate,
    step: usize,
    /// How many of its faces were drawn.
    faces: usize,
}

pub struct Culling {
    params: Params,
    set: Arc<Set>,
    /// The eye's room, if the visible set is used.
    home: Option<usize>,
    verdicts: Vec<Verdict>,
    log: PixelLog,
    trace: Trace<Event>,
}

/// Passes on every event but those of faces, of which only the sides of one plinth are steps.
struct Sieve<'a> {
    trace: &'a mut Trace<Event>,
    followed: usize,
    verdicts: Vec<Verdict>,
}

impl Tracer<Event> for Sieve<'_> {
    fn step(&mut self, event: Event) {
        let step = self.trace.len() + 1;
        let mut decide = |piece: usize, fate, faces| self.verdicts[piece] = Verdict { fate, step, faces };
        match event {
            Event::Face { piece, face, .. } if piece != self.followed || pieces::side_of(face).is_none() => return,
            Event::LookUp { piece, kept: false } => decide(piece, Fate::Rooms, 0),
            Event::Sphere { piece, kept: false, .. } => decide(piece, Fate::Frustum, 0),
            Event::Query { piece, passed: Some(0) } => decide(piece, Fate::Occlusion, 0),
            Event::Draw { piece, faces } => decide(piece, Fate::Drawn, faces),
            _ => {}
        }
        self.trace.step(event);
    }
}

impl Topic for Culling {
    const ABOUT: About = About {
        id: "culling",
        title: "Culling",
        chapter: Chapter::Clipping,
        summary: "What can be left out without changing the picture?",
        hint: "Drag the eye, its target, a piece or a door; the square on a piece's rim resizes it. Double-click to \
               add a piece, or on a wall to add a door.",
        results: &[
            ("fates", "For each piece, `drawn` or the test that culled it: `rooms`, `frustum` or `occlusion`."),
            ("visible_rooms", "The letters of the rooms in the visible set; null if none was used."),
            ("pieces", "How many pieces were culled by `rooms`, `frustum` and `occlusion`, and how many were `drawn`."),
            ("triangles", "The same for their triangles, with `back_faces` and `all`. The building is not counted."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        presets::all()
    }

    fn edit(params: &mut Params, edit: Edit) {
        let slid = |p: DVec3, to: DVec2| dvec3(to.x, p.y, flipped(to).y);
        let doorway = |near: DVec2| building::doorway(&building::walls(&[]), near).1;
        match edit {
            Edit::Move { param: "eye", to, .. } => params.eye = slid(params.eye, to),
            // The camera stands among walls, so it turns its head rather than walking round the target.
            Edit::Draw { from, to, .. } => {
                let drag = (to - from) / f64::from(params.resolution.y) * params.fov / 180.0;
                params.target = crate::algo::camera::orbited(params.target, params.eye, -drag * dvec2(1.0, -1.0));
            }
            Edit::Move { param: "target", to, .. } => params.target = slid(params.target, to),
            Edit::Move { param: "pieces", index, to } if let Some(piece) = params.pieces.get_mut(index) => {
                *piece = [to.x, flipped(to).y, piece[2]];
                params.follow = index + 1;
            }
            Edit::Move { param: "radius", index, to } if let Some(piece) = params.pieces.get_mut(index) => {
                piece[2] = (to.x - piece[0]).abs().max(0.25);
            }
            Edit::Move { param: "doors", index, to } if let Some(door) = params.doors.get_mut(index) => {
                *door = flipped(doorway(to));
            }
            Edit::Add { at, .. } if params.walls && doorway(at).distance(at) <= 0.5 => {
                params.doors.push(flipped(doorway(at)));
            }
            Edit::Add { at, .. } => params.pieces.push([at.x, flipped(at).y, 1.25]),
            Edit::Remove { param: "pieces", index } if index < params.pieces.len() => _ = params.pieces.remove(index),
            Edit::Remove { param: "doors", index } if index < params.doors.len() => _ = params.doors.remove(index),
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let Params { eye, target, fov, far, resolution, mistake, .. } = params;
        let camera = Camera { eye, target, fov, aspect: aspect(resolution), near: NEAR, far };
        let walls: Vec<Wall> = if params.walls { building::walls(&params.doors) } else { Vec::new() };
        let pieces: Vec<Piece> = params.pieces.iter().enumerate().map(|(i, &at)| pieces::place(i, at)).collect();
        let set = Arc::new(Set { camera, size: resolution, walls, pieces });

        let (exits, home) =
            (building::exits(&set.walls), building::room_at(eye).filter(|_| params.walls && params.rooms));
        let backward = camera.basis()[2];
        let facing = |face: Face| match mistake {
            Mistake::ViewDirection => faces::facing_the_screen(face, backward),
            Mistake::Winding => faces::facing(Face { normal: -face.normal, ..face }, eye),
            _ => faces::facing(face, eye),
        };
        let tests = Tests {
            rooms: home.map(|home| (&exits[..], home)),
            frustum: params.frustum.then(|| frustum::planes(&camera)),
            sphere_test: if mistake == Mistake::CenterOnly { frustum::center_is_in } else { frustum::reaches_in },
            occlusion: params.occlusion,
            facing: params.back_faces.then_some(&facing),
        };

        let (mut trace, mut painter) = (Trace::default(), Painter::new(set.clone(), cancel));
        let verdicts = vec![Verdict { fate: Fate::Drawn, step: 0, faces: 0 }; set.pieces.len()];
        let mut sieve = Sieve { trace: &mut trace, followed: followed(&params), verdicts };
        culling::frame(&set.pieces, eye, &tests, &mut painter, &mut sieve);
        let verdicts = sieve.verdicts;
        let log = painter.into_log(|piece| verdicts[piece].step);
        let mut run = Self { params, set, home, verdicts, log, trace };
        words::warnings(&run).into_iter().for_each(|warning| run.trace.warn(warning));
        run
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
        let [rooms, frustum, occlusion, drawn] = self.tally(usize::MAX);
        serde_json::json!({
            "fates": self.verdicts.iter().map(|verdict| verdict.fate).collect::<Vec<_>>(),
            "visible_rooms": self.home.map(|_| self.visible_rooms()),
            "pieces": { "rooms": rooms.0, "frustum": frustum.0, "occlusion": occlusion.0, "drawn": drawn.0 },
            "triangles": {
                "all": self.triangles(),
                "rooms": rooms.1,
                "frustum": frustum.1,
                "occlusion": occlusion.1,
                "back_faces": drawn.1 - self.faces_drawn(usize::MAX),
                "drawn": self.faces_drawn(usize::MAX),
            },
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let views = vec![(1.0, map::map(self, step).into()), (1.25, panes::picture(self, step).into())];
        let mut details = vec![(2.0, panes::counts(self, step).into())];
        if self.params.back_faces && !self.set.pieces.is_empty() {
            details.insert(0, (1.0, panes::plinth(self, step).into()));
        }
        Figure::Column(vec![(2.0, Figure::Row(views)), (1.0, Figure::Row(details))])
    }
}

/// The index of the piece to follow; the last, if there are too few.
fn followed(params: &Params) -> usize {
    params.follow.min(params.pieces.len()).saturating_sub(1)
}

impl Culling {
    fn event(&self, step: usize) -> Event {
        self.trace.events()[step - 1]
    }

    /// The piece that a step is about.
    fn subject(&self, step: usize) -> Option<usize> {
        match self.event(step) {
            Event::LookUp { piece, .. }
            | Event::Sphere { piece, .. }
            | Event::Query { piece, .. }
            | Event::Face { piece, .. }
            | Event::Draw { piece, .. } => Some(piece),
            Event::Start | Event::Room { .. } | Event::Done => None,
        }
    }

    fn visible_rooms(&self) -> Vec<char> {
        let seen = |event: &Event| if let Event::Room { room, sight } = *event { sight.and(Some(room)) } else { None };
        self.trace.events().iter().filter_map(seen).map(building::name).collect()
    }

    fn triangles(&self) -> usize {
        self.set.pieces.iter().map(|piece| piece.faces.len()).sum()
    }

    /// For each fate, how many pieces have met it by `step`, and how many triangles they have.
    fn tally(&self, step: usize) -> [(usize, usize); 4] {
        let mut tally = [(0, 0); 4];
        for (verdict, piece) in self.verdicts.iter().zip(&self.set.pieces).filter(|(verdict, _)| verdict.step <= step) {
            let (pieces, triangles) = &mut tally[verdict.fate as usize];
            (*pieces, *triangles) = (*pieces + 1, *triangles + piece.faces.len());
        }
        tally
    }

    fn faces_drawn(&self, step: usize) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.step <= step).map(|verdict| verdict.faces).sum()
    }

    /// A face where it stands in the world.
    fn face(&self, piece: usize, face: usize) -> Face {
        let Piece { sphere, faces, .. } = &self.set.pieces[piece];
        let sign = if self.params.mistake == Mistake::Winding { -1.0 } else { 1.0 };
        Face { normal: sign * faces[face].normal, point: sphere.center + sphere.radius * faces[face].point }
    }
}

impl Fate {
    fn role(self) -> Role {
        match self {
            Self::Rooms => Role::Rejected,
            Self::Frustum => Role::Series(2),
            Self::Occlusion => Role::Series(1),
            Self::Drawn => Role::Done,
        }
    }

    fn glyph(self) -> Glyph {
        [Glyph::Square, Glyph::Cross, Glyph::Diamond, Glyph::Disc][self as usize]
    }
}
