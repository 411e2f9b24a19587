//! The panes, and the framebuffer of a surface.

use std::ops::Range;
use std::sync::Arc;

use super::stencil::Worked;
use super::surface::{Surface, VIEW};
use super::{Moment, Shape, Subdivision};
use crate::algo::camera::{Camera, aspect, heading};
use crate::algo::subdivision::Event;
use crate::framebuffer::Rgba;
use crate::params::MAX_LIST;
use crate::render::pipeline::{Frame, Lit, Pass, Rendering, Target};
use crate::topics::camera;
use crate::topics::prelude::*;

/// A cage with more vertices has a handle only on the followed one.
const MOST_HANDLES: usize = 64;
/// More edges or new points than this would hide the surface.
const MOST_MARKS: usize = 200;

pub fn draw(run: &Subdivision, step: usize) -> Figure {
    let (moment, worked) = (run.moment(step), run.worked(step));
    let mut pixels = camera::picture("framebuffer", "Framebuffer", run.log.at(step));
    let main = match &run.shape {
        Shape::Curve(curve) => {
            if step < run.trace.len() {
                pixels.rasters.insert(0, Raster::ghost(run.log.finished(), pixels.bounds));
            }
            curve.pane(moment, worked.as_ref())
        }
        Shape::Surface(surface) => {
            pixels.title = "Each level".into();
            space(surface, moment, worked.as_ref(), run.params.vertex).into()
        }
    };
    let mut stencil = Canvas::new("stencil", "Stencil", Axes::Bare, Rect::new(-1.5, -1.5, 1.5, 1.5));
    match &worked {
        Some(worked) => worked.draw(&mut stencil),
        None => stencil.marks = split_diagram(run, moment.event == Event::Split),
    }
    if run.params.is_curve() {
        stencil.bounds = Rect::new(-1.5, -0.5, 1.5, 0.5);
    }
    let side = vec![(1.45, stencil.into()), (1.0, pixels.into()), (0.95, table(run, moment).into())];
    Figure::Row(vec![(1.85, main.into()), (1.0, Figure::Column(side))])
}

/// For the steps that average nothing: one face, whole or split.
fn split_diagram(run: &Subdivision, is_split: bool) -> Vec<Mark> {
    let corners = match run.params.scheme {
        super::Scheme::Chaikin => vec![DVec2::NEG_X, DVec2::X],
        super::Scheme::Loop => vec![dvec2(-1.25, -1.05), dvec2(1.25, -1.05), dvec2(0.0, 1.1)],
        super::Scheme::CatmullClark => Rect::new(-1.1, -1.1, 1.1, 1.1).corners().into(),
    };
    let mut marks = vec![Mark::polygon(corners.iter().copied(), Role::Guide).filled(0.1)];
    if is_split {
        let mut new: Vec<_> = crate::geometry::edges(&corners).map(|(a, b)| a.midpoint(b)).collect();
        if new.len() == 3 {
            marks.push(Mark::polygon(new.iter().copied(), Role::Current));
        } else {
            marks.extend(new.iter().map(|&at| Mark::line(DVec2::ZERO, at, Role::Current)));
            new.push(DVec2::ZERO);
        }
        marks.extend(new.into_iter().map(|at| Mark::glyph(at, Glyph::Diamond, Role::Current).size(6.0)));
    }
    marks.extend(corners.into_iter().map(|at| Mark::dot(at, Role::Ink)));
    marks
}

fn table(run: &Subdivision, moment: Moment) -> Table {
    let columns = if run.params.is_curve() { 3 } else { 4 };
    let mut table = Table::new("counts", "Counts", &["level", "vertices", "edges", "faces"][..columns]);
    for (level, &[v, e, f]) in run.counts.iter().enumerate() {
        let role = if level < moment.level { Role::Ink } else { Role::in_time(level, moment.level) };
        table.rows.push([level, v, e, f][..columns].iter().map(|n| Cell::new(n.to_string(), role)).collect());
    }
    Table { focus: moment.level, ..table }
}

/// A pane that is fitted to the cage, and shows its edges.
pub fn caged(surface: &Surface, title: String) -> Space {
    let (cage, at) = (&surface.cage, |v: u32| surface.fitted(surface.cage.positions[v as usize]));
    let mut space = Space::new("shape", title, (0..cage.positions.len() as u32).map(at)).seen_from(VIEW[0], VIEW[1]);
    if cage.edges.len() <= 2 * MOST_MARKS {
        let edges = cage.edges.iter().zip(0..).filter(|&(edge, h)| h < edge.twin);
        space
            .marks
            .extend(edges.map(|(edge, h)| Mark::line(at(edge.origin), at(cage.target(h)), Role::Input).width(1.3)));
    }
    space
}

fn space(surface: &Surface, moment: Moment, worked: Option<&Worked>, followed: usize) -> Space {
    let mut space = caged(surface, format!("Level {}", moment.level));
    space.clicks = Some("vertex");
    space.legend.push((Role::Input, "cage".into()));
    let facets = if moment.is_whole { surface.facets(moment.level) } else { surface.facets_of(surface.at(moment)) };
    space.solids.push(Solid::wired(facets, DMat4::IDENTITY, Role::Color(color::INK)));
    surface.tidied.mark_flaws(&mut space, surface.tidied.fit);

    let touched = touched(surface, moment);
    if (1..=MOST_MARKS).contains(&touched.len()) {
        let dot = |&p: &DVec3| Mark::dot(surface.fitted(p), Role::Current).size(3.2);
        space.marks.extend(surface.at(moment).positions[touched].iter().map(dot));
    }
    if let Some(worked) = worked {
        space.marks.extend(worked.marks(|p| surface.fitted(p)).into_iter().map(Mark::on_top));
        space.legend.push((Role::Current, format!("vertex {} and its stencil", worked.index)));
    }
    let cage = &surface.cage.positions;
    let held = if cage.len() <= MOST_HANDLES { 0..cage.len() } else { followed..cage.len().min(followed + 1) };
    let handle = |v: usize| Handle::new("offsets", v, surface.fitted(cage[v]));
    space.handles.extend(held.filter(|&v| v < MAX_LIST).map(handle));
    space
}

/// The vertices that a step makes or moves.
fn touched(surface: &Surface, moment: Moment) -> Range<usize> {
    let Some(level) = moment.level.checked_sub(1).map(|index| &surface.levels[index]) else { return 0..0 };
    let (old, first_face, all) =
        (level.coarse.positions.len(), level.face_point(0) as usize, level.fine.positions.len());
    match moment.event {
        Event::Split => old..all,
        Event::FacePoints => first_face..all,
        Event::EdgePoints => old..first_face,
        Event::VertexPoints => 0..old,
        _ => 0..0,
    }
}

/// Each level joins the framebuffer when it is finished.
pub fn render(surface: &Arc<Surface>, size: UVec2, events: &[Event]) -> PixelLog {
    let mut log = PixelLog::new(size).with_depth().with_ids();
    for step in 1..events.len() {
        let (Moment { level, is_whole, .. }, surface) = (Moment::of(events, step), surface.clone());
        if is_whole {
            log.write(step, Rendering::lazy(size, move |frame| levels_up_to(&surface, level, frame)).write());
        }
    }
    log
}

fn levels_up_to(surface: &Surface, latest: usize, frame: Frame) -> Target<Rgba> {
    let cage = || surface.cage.positions.iter().map(|&p| surface.fitted(p));
    let [min, max] = [DVec3::min, DVec3::max].map(|extreme| cage().reduce(extreme).unwrap_or_default());
    let target = min.midpoint(max);
    let radius = cage().map(|p| p.distance(target)).fold(1e-3, f64::max);
    let eye = target + 5.0 * radius * heading(VIEW[0], VIEW[1]);
    let camera = Camera { eye, target, fov: 22.0, aspect: 1.0, near: radius, far: 20.0 * radius };
    let (lit, shape) = (Lit::new(&camera, color::INK), dvec2(aspect(frame.size), 1.0));
    let mut picture = Target::new(frame, color::CLEAR);
    for level in 0..=latest {
        let cell = cell(level, surface.levels.len());
        let scale = (cell.size() * shape).min_element() / shape / 2.0;
        let place = DMat4::from_translation(cell.center().extend(0.0)) * DMat4::from_scale(scale.extend(1.0));
        let (lit, facets) = (Lit { clip_from_world: place * lit.clip_from_world, ..lit }, surface.facets(level));
        lit.draw_wired(&mut picture, &facets, Pass::new(&facets.mesh.triangles));
    }
    picture
}

/// A level's part of the framebuffer, in device coordinates. The last is large, with the others to its left.
fn cell(level: usize, last: usize) -> Rect {
    const DIVIDE: f64 = -0.25;
    if level == last {
        return Rect::new(if last == 0 { -1.0 } else { DIVIDE }, -1.0, 1.0, 1.0);
    }
    let columns = last.div_ceil(3);
    let size = dvec2((DIVIDE + 1.0) / columns as f64, 2.0 / last.div_ceil(columns) as f64);
    let corner = dvec2((level % columns) as f64, -((level / columns + 1) as f64)) * size + dvec2(-1.0, 1.0);
    Rect::sized(corner, size)
}
