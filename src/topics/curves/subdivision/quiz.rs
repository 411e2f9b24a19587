//! Problems and questions on `subdivision`.

use super::cages::{Cage, Coarse};
use super::stencil::Worked;
use super::words::place;
use super::{CUBE, Params, Scheme, Shape, Subdivision, picture};
use crate::algo::subdivision::Event;
use crate::params::ModelSource;
use crate::topics::curves::meshes::Tidied;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

fn whole_vector(random: &mut Random, low: i32, high: i32) -> DVec3 {
    DVec3::from([0; 3].map(|_| f64::from(random.whole(low, high))))
}

impl Quiz for Subdivision {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let mut params = Params { scheme: like.scheme, beta: like.beta, levels: 1, ..Params::default() };
        if like.is_curve() {
            let corners = [[0, 0], [0, 3], [4, 3], [4, 0]];
            params.points = corners.map(|[x, y]| 4.0 * whole_point(random, [x, y], [x + 1, y + 1])).into();
            return Some(Params { levels: 2, vertex: random.whole(0, 15) as usize, ..params });
        }
        let is_loop = like.scheme == Scheme::Loop;
        params.model = if is_loop { ModelSource::BuiltIn(Cage::Coarse(Coarse::Tetrahedron)) } else { CUBE };
        let corners = &Tidied::of(&params.model).mesh.positions;
        params.vertex = random.whole(0, corners.len() as i32 - 1) as usize;
        // Each size cancels the denominators of its scheme's weights.
        let shift = whole_vector(random, -3, 3);
        for (v, &corner) in corners.iter().enumerate() {
            let at = match (is_loop, v == params.vertex) {
                (true, _) => corner * (4.0 + 4.0 * whole_vector(random, 0, 1)),
                (false, true) => corner * (9.0 + 12.0 * random.pick(&DVec3::AXES)) + shift,
                (false, false) => corner * 9.0 + shift,
            };
            params.offsets.push(at - corner);
        }
        Some(params)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        // A stretch keeps the symmetry by which a lopsided result is known.
        let stretch = whole_vector(random, -4, 4) / 16.0;
        params.offsets = Tidied::of(&params.model).mesh.positions.iter().map(|&p| p * stretch).collect();
    }

    fn statement(&self) -> String {
        let (params, vertex) = (&self.params, self.params.vertex);
        let Shape::Surface(surface) = &self.shape else {
            let points: Vec<_> = params.points.iter().map(|&p| point(p)).collect();
            return format!("Cut the corners of the closed polygon {} twice, by Chaikin's scheme.", points.join(", "));
        };
        let cage = surface.level(0);
        let vertices: Vec<_> = cage.positions.iter().enumerate().map(|(v, &p)| format!("{v} {}", vector(p))).collect();
        let faces: Vec<String> = cage.faces().map(|face| face.iter().map(u32::to_string).collect()).collect();
        format!(
            "A cage has the vertices {}, and the faces {}. Work one level of {} subdivision round vertex {vertex}.",
            vertices.join(", "),
            faces.join(", "),
            params.scheme,
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let made = (1..=taken).filter_map(|step| self.asked(step));
        match &self.shape {
            Shape::Curve(curve) => {
                let mut canvas = Canvas::new("shape", "", Axes::Paper, curve.viewport.region.grown(1.0));
                let cuts = self.trace.events()[..taken].iter().filter(|&&event| event == Event::CutCorners).count();
                canvas.add(curve.outline(0, Role::Input));
                canvas.marks.extend((1..=cuts).map(|level| curve.outline(level, Role::Done)));
                canvas.marks.extend(made.flat_map(|worked| found(worked.name, worked.at.truncate())));
                canvas.handles.extend(curve.levels[0].iter().map(|&at| given("", at, Role::Input)));
                canvas
            }
            Shape::Surface(surface) => {
                let mut space = picture::caged(surface, String::new());
                let corners = surface.cage.positions.iter().enumerate();
                let named = corners.map(|(v, &p)| (v.to_string(), p, Role::Input));
                for (name, p, role) in named.chain(made.map(|made| (made.name.to_lowercase(), made.at, Role::Ink))) {
                    let (at, label) = (surface.fitted(p), format!("{name} {}", vector(p)));
                    space.marks.extend([Mark::dot(at, role), Mark::label(at, label, role).size(13.0)]);
                }
                space.into()
            }
        }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (worked, Params { scheme, .. }) = (self.asked(step)?, &self.params);
        let listed = |face_points: bool, skip: usize, take: usize| {
            let nodes = worked.sources().filter(|node| node.is_face_point == face_points).skip(skip).take(take);
            nodes.map(|node| place(&self.params, node.at)).collect::<Vec<_>>().join(", ")
        };
        let ([a, b], all) = ([0, 1].map(|i| listed(false, i, 1)), usize::MAX);
        let beside = match scheme {
            Scheme::CatmullClark => format!(" The face points beside it are {}.", listed(true, 0, all)),
            _ => String::new(),
        };
        let ask = match self.moment(step).event {
            Event::Quarters => format!("An edge runs from {a} to {b}. Where is the first of its two new points?"),
            Event::ThreeQuarters => format!("Where is the second new point of the edge from {a} to {b}?"),
            Event::FacePoints => format!("A face has the corners {}. Where is its face point?", listed(false, 0, all)),
            Event::EdgePoints if *scheme == Scheme::Loop => {
                format!("An edge joins {a} and {b}, across from {}. Where is its edge point?", listed(false, 2, all))
            }
            Event::EdgePoints => format!("An edge joins {a} and {b}.{beside} Where is its edge point?"),
            _ => format!("The vertex {a} has the neighbours {}.{beside} Where does it go?", listed(false, 1, all)),
        };
        let is_flat = self.params.is_curve();
        Some(Question::new(ask, if is_flat { Answer::Point(worked.at.truncate()) } else { Answer::Vector(worked.at) }))
    }
}

impl Subdivision {
    /// The average that a step is the first to work out.
    fn asked(&self, step: usize) -> Option<Worked> {
        self.worked(step).filter(|_| !matches!(self.moment(step).event, Event::CutCorners | Event::Done))
    }
}
