//! How do curves make a surface, and how does a surface become a mesh?

mod picture;
mod presets;
mod quiz;
mod skin;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use super::controls;
use crate::algo::surfaces::{
    Basis, Event, Extrusion, Frames, Net, Patch, Revolution, Sample, Surface, Sweep, Tile, gap, tessellate,
};
use crate::mesh::Polygons;
use crate::render::pipeline::Rendering;
use crate::topics::prelude::*;
use skin::{Ball, Skin};

choice!(Algorithm {
    /// The net pulls the surface towards it, and meets it at the four corners.
    BezierPatch = "bezier-patch", "Bézier patch";
    /// The surface passes through all sixteen points, at thirds of u and v.
    Bicubic = "bicubic", "Interpolating bicubic";
    /// The section slides along a straight line.
    Extrusion = "extrusion", "Extrusion";
    /// The profile turns about the y axis.
    Revolution = "revolution", "Revolution";
    /// The section follows a path, at right angles to it, and never spins about it.
    Sweep = "sweep", "Sweep along a path";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Neighbours that are tessellated differently are not stitched. The background shows through a row of slits.
    Cracks = "cracks", "Seam left unstitched";
    /// A Bézier patch's weights lack their factors 1, 3, 3, 1. The corners are right, and the rest sinks towards the
    /// origin.
    NoBinomials = "no-binomials", "No binomial coefficients";
    /// A swept section is moved but not turned. The tube goes flat wherever the path runs in the section's plane.
    UnturnedSection = "unturned-section", "Section not turned";
    /// A swept section always faces into the bend. The tube is wrung where the path changes its way of bending.
    FrenetFrame = "frenet-frame", "Frenet frames";
});

params! {
    /// How the surface is made.
    algorithm: Algorithm = Algorithm::BezierPatch;
    /// The point (u, v) of the unit square that is followed.
    probe: DVec2 = dvec2(0.4, 0.25), label("Probe (u, v)"), limits(0, 1);
    /// How many segments the mesh has along u. It has as many along v, rounded up to an even number.
    segments: usize = 24, range(2, 64), limits(1, 256);
    /// The half beyond v = ½ has this many times fewer segments, rounded up.
    coarsening: usize = 1, range(1, 8), limits(1, 256);
    /// Shows the mesh's flat faces and edges in the 3D pane, as the framebuffer does, instead of the true normals.
    wireframe: bool = false;
    /// How far the profile turns, in degrees.
    angle: f64 = 360.0, within(0.0, 360.0), when(|p| p.algorithm == Algorithm::Revolution);
    /// Four rows of four points. u runs along a row, and v from row to row.
    net: Net = presets::net(presets::WAVE), when(Params::is_patch);
    /// The control points of the Bézier curve that is turned, as (radius, height).
    profile: Vec<DVec2> = presets::vase(), length(2, 32), when(|p| p.algorithm == Algorithm::Revolution);
    /// The control points of the closed cubic B-spline that is carried. Its (x, y) starts out at (x, 0, −y).
    section: Vec<DVec2> = presets::flower(), length(3, 200), when(Params::has_section);
    /// How far the section slides, and which way.
    direction: DVec3 = dvec3(0.0, 2.5, 0.0), when(|p| p.algorithm == Algorithm::Extrusion);
    /// The control points of the Bézier curve that the section follows.
    path: Vec<DVec3> = presets::hook(), length(2, 16), when(|p| p.algorithm == Algorithm::Sweep);
    /// Where the framebuffer is seen from: degrees round from +z towards +x, and above the horizon.
    orbit: DVec2 = dvec2(28.0, 26.0), label("Yaw, pitch");
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 480), range(32, 960), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn is_patch(&self) -> bool {
        matches!(self.algorithm, Algorithm::BezierPatch | Algorithm::Bicubic)
    }

    fn has_section(&self) -> bool {
        matches!(self.algorithm, Algorithm::Extrusion | Algorithm::Sweep)
    }

    fn basis(&self, mistake: Mistake) -> Basis {
        match (self.algorithm, mistake) {
            (Algorithm::Bicubic, _) => Basis::Interpolating,
            (_, Mistake::NoBinomials) => Basis::NoBinomials,
            _ => Basis::Bezier,
        }
    }

    fn surface(&self, mistake: Mistake) -> Surface {
        match self.algorithm {
            Algorithm::BezierPatch | Algorithm::Bicubic => {
                Surface::Patch(Box::new(Patch { net: self.net, basis: self.basis(mistake) }))
            }
            Algorithm::Extrusion => {
                Surface::Extrusion(Extrusion { section: self.section.clone(), direction: self.direction })
            }
            Algorithm::Revolution => {
                Surface::Revolution(Revolution { profile: controls::weighted(&self.profile, &[]), angle: self.angle })
            }
            Algorithm::Sweep => {
                let frames = match mistake {
                    Mistake::UnturnedSection => Frames::Unturned,
                    Mistake::FrenetFrame => Frames::Frenet,
                    _ => Frames::Transported,
                };
                Surface::Sweep(Sweep::new(self.section.clone(), &self.path, frames))
            }
        }
    }

    /// The segments along u of each half.
    fn levels(&self) -> [usize; 2] {
        [self.segments, self.segments.div_ceil(self.coarsening)]
    }

    /// The two halves before they are stitched.
    fn loose_tiles(&self) -> [Tile; 2] {
        tessellate(self.levels(), false, &mut Silent)
    }

    /// Why the chosen mistake changes nothing, if it does not.
    fn idle_mistake(&self) -> Option<&'static str> {
        match self.mistake {
            Mistake::Cracks if self.levels()[1] == self.segments => {
                Some("The two halves are tessellated alike, so no crack opens. Raise `coarsening` to see one.")
            }
            Mistake::NoBinomials if self.algorithm != Algorithm::BezierPatch => {
                Some("This mistake is made only in a Bézier patch, so it changes nothing here.")
            }
            Mistake::UnturnedSection | Mistake::FrenetFrame if self.algorithm != Algorithm::Sweep => {
                Some("This mistake is made only in a sweep, so it changes nothing here.")
            }
            _ => None,
        }
    }
}

pub struct Surfaces {
    params: Params,
    surface: Arc<Surface>,
    sample: Sample,
    normal: Option<DVec3>,
    /// Points all over the surface as it should be, for the views to fit.
    extent: Vec<DVec3>,
    ball: Ball,
    tiles: [Tile; 2],
    skin: Arc<Skin>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Surfaces {
    const ABOUT: About = About {
        id: "surfaces",
        title: "Surfaces",
        chapter: Chapter::Curves,
        summary: "How do curves make a surface, and how does a surface become a mesh?",
        hint: "Drag a control point, with Shift for up and down, or the probe in the unit square. Double-click to add \
               a point to a profile or section. Drag the rendered mesh to turn it.",
        results: &[
            ("point", "The surface's point at `probe`."),
            ("tangent_u", "Its derivative by u."),
            ("tangent_v", "Its derivative by v."),
            ("normal", "Their cross product at unit length, or null if they span no plane."),
            ("vertices", "How many vertices the mesh has. Those in one place count once."),
            ("faces", "How many quadrilaterals and triangles it has."),
            ("gap", "The furthest that a vertex on one side of the seam at v = ½ is from the other side's chord."),
            (
                "deviation",
                "The furthest that the mean of a cell's corners is from the surface's point at their mean (u, v).",
            ),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        presets::all()
    }

    fn edit(params: &mut Params, edit: Edit) {
        let (name, points, fewest) = match params.algorithm {
            Algorithm::Revolution => ("profile", &mut params.profile, 2),
            _ => ("section", &mut params.section, 3),
        };
        let is_spare = points.len() > fewest;
        let mut edit_flat = |edit| _ = controls::edit(points, &mut Vec::new(), name == "section", edit);
        match edit {
            Edit::Move { param: "probe", to, .. } => params.probe = to.clamp(DVec2::ZERO, DVec2::ONE),
            Edit::Move { index, to, .. } => edit_flat(Edit::Move { param: "points", index, to }),
            Edit::Add { at, .. } => edit_flat(Edit::Add { param: "points", at }),
            Edit::Remove { index, .. } if is_spare => edit_flat(Edit::Remove { param: "points", index }),
            Edit::Place { param: "profile", index, to } => {
                edit_flat(Edit::Move { param: "points", index, to: to.truncate() });
            }
            Edit::Place { param: "net", index: k @ 0..16, to } => params.net[k / 4][k % 4] = to,
            Edit::Place { param: "direction", to, .. } => params.direction = to,
            Edit::Place { param: "path", index, to } if index < params.path.len() => params.path[index] = to,
            Edit::Draw { from, to, .. } => {
                let turned = (params.orbit - 180.0 * (to - from) / f64::from(params.resolution.y)).round();
                params.orbit = dvec2(turned.x % 360.0, turned.y.clamp(-89.0, 89.0));
            }
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (surface, mut trace) = (Arc::new(params.surface(params.mistake)), Trace::default());
        let sample = surface.at(params.probe, &mut trace);
        let normal = sample.normal(&mut trace);
        let first_tile = trace.len() + 1;
        let tiles = tessellate(params.levels(), params.mistake != Mistake::Cracks, &mut trace);

        let right = params.surface(Mistake::None);
        let grid = tessellate([16, 16], false, &mut Silent).into_iter().flat_map(|tile| tile.vertices);
        let extent: Vec<_> = grid.map(|uv| right.point(uv)).collect();
        let ball = Ball::around(&extent);
        let skin = Arc::new(Skin::new(&surface, &tiles, ball));

        let (camera, size) = (ball.camera(&extent, &params), params.resolution);
        let mut log = PixelLog::new(size).with_depth().with_ids();
        for half in 0..2 {
            let (surface, loose) = (surface.clone(), params.loose_tiles());
            let render = move |frame| Skin::new(&surface, &loose[..=half], ball).render(&camera, frame);
            log.write(first_tile + half, Rendering::lazy(size, render).write());
        }
        let finished = skin.clone();
        log.write(first_tile + 2, Rendering::now(size, move |frame| finished.render(&camera, frame)).write());

        if normal.is_none() {
            trace.warn("The two tangents at the probe span no plane, so their cross product gives no normal there.");
        }
        if skin.whole.faces().len() == 0 {
            trace.warn("Every cell has collapsed to a line or a point, so the mesh has no faces.");
        }
        params.idle_mistake().into_iter().for_each(|why| trace.warn(why));
        Self { params, surface, sample, normal, extent, ball, tiles, skin, trace, log }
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
        // Adding zero turns −0 into 0.
        let listed = |v: DVec3| (v + 0.0).to_array();
        serde_json::json!({
            "point": listed(self.sample.point),
            "tangent_u": listed(self.sample.du),
            "tangent_v": listed(self.sample.dv),
            "normal": self.normal.map(listed),
            "vertices": self.skin.whole.positions.len(),
            "faces": self.skin.whole.faces().len(),
            "gap": self.gap(),
            "deviation": self.skin.deviation,
        })
    }

    fn mesh(&self, step: usize) -> Option<Polygons> {
        Some(self.skin_at(step).unwrap_or_else(|| self.skin.clone()).whole.clone())
    }

    fn draw(&self, step: usize) -> Figure {
        let input = if self.params.is_patch() { picture::shares(self, step) } else { picture::flat(self, step) };
        let side = [(1.0, picture::square(self, step)), (0.9, input), (1.0, picture::framebuffer(self, step))];
        let side = Figure::Column(side.map(|(share, pane)| (share, pane.into())).into());
        Figure::Row(vec![(2.3, picture::space(self, step).into()), (1.0, side)])
    }
}

impl Surfaces {
    fn gap(&self) -> f64 {
        gap(&self.surface, &self.tiles)
    }

    /// The tiles that have been made by `step`.
    fn tiles_at(&self, step: usize) -> Vec<Tile> {
        match self.trace.events()[step - 1] {
            Event::Tile(half) => self.params.loose_tiles()[..=half].to_vec(),
            Event::Stitch(_) | Event::Done => self.tiles.to_vec(),
            _ => Vec::new(),
        }
    }

    fn skin_at(&self, step: usize) -> Option<Arc<Skin>> {
        match self.trace.events()[step - 1] {
            Event::Tile(_) => Some(Arc::new(Skin::new(&self.surface, &self.tiles_at(step), self.ball))),
            Event::Stitch(_) | Event::Done => Some(self.skin.clone()),
            _ => None,
        }
    }
}
