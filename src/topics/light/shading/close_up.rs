//! The followed pixel's triangle, enlarged and seen face on.

use std::sync::Arc;

use glam::{DMat3, Vec3};

use super::params::Style;
use super::{Event, ONE_TRIANGLE, Pick, Scene, Shading};
use crate::algo::camera::Camera;
use crate::algo::shading::face_normal;
use crate::render::pipeline::{Pass, Target, opaque};
use crate::render::reel::{Reel, Shot};
use crate::topics::prelude::*;

pub const NAMES: [&str; 3] = ["A", "B", "C"];

/// From the world to the triangle's plane, in which it just fits between −1 and 1.
#[derive(Clone, Copy)]
pub struct CloseUp(DMat4);

impl CloseUp {
    pub fn new(pick: &Pick, camera: &Camera) -> Self {
        let corners = pick.corners.map(|corner| corner.position);
        let (normal, [right, ..]) = (face_normal(corners).as_dvec3(), camera.basis());
        let up = normal.cross(right).normalize_or(normal.any_orthonormal_vector());
        let turn = DMat3::from_cols(up.cross(normal), up, DVec3::ZERO).transpose();
        let tight = Rect::around(corners.map(|corner| (turn * corner.as_dvec3()).truncate()));
        let scale = DMat4::from_scale(DVec3::splat(2.0 / tight.size().max_element().max(1e-9)));
        Self(scale * DMat4::from_translation(-tight.center().extend(0.0)) * DMat4::from_mat3(turn))
    }

    pub fn shoot(self, reel: &mut Reel, size: UVec2, scene: Arc<Scene>, triangle: usize) -> Shot {
        reel.draw(size, move |frame, jitter| {
            let mut target = Target::new(frame, color::CLEAR);
            scene.draw_triangle(&mut target, triangle, jitter * self.0, Pass::new(ONE_TRIANGLE));
            target
        })
    }

    fn place(self, position: Vec3) -> DVec2 {
        self.0.transform_point3(position.as_dvec3()).truncate()
    }

    /// A normal from above: the more it leans, the longer it looks.
    fn arrow(self, from: DVec2, normal: Vec3, role: Role) -> Mark {
        let lean = self.0.transform_vector3(normal.as_dvec3()).truncate() / self.0.row(0).truncate().length();
        Mark::line(from, from + 0.55 * lean, role).arrow()
    }
}

pub fn pane(run: &Shading, step: usize) -> Canvas {
    let title = run.pick.map_or("No triangle".into(), |pick| format!("Triangle {}, face on", pick.triangle));
    let mut canvas = Canvas::new("triangle", title, Axes::Bare, Rect::new(-1.45, -1.35, 1.45, 1.35));
    let (Some(pick), Some((view, shot))) = (run.pick, run.close_up) else { return canvas };
    let (style, events) = (run.scene.params.algorithm, &run.trace.events()[..step]);
    if step + 1 >= run.trace.len() {
        canvas
            .rasters
            .push(Raster::image(run.reel.picture(shot), Rect::new(-1.0, -1.0, 1.0, 1.0)).smooth().without_grid());
    }
    let (corners, at) = (pick.corners.map(|corner| view.place(corner.position)), view.place(pick.mixed().position));
    canvas.add(Mark::polygon(corners, Role::Ink).width(1.5));
    for (index, corner) in corners.into_iter().enumerate() {
        let mut name = NAMES[index].to_owned();
        if style != Style::Flat {
            name = format!("{name} × {:.2}", pick.weights[index]);
            canvas.add(Mark::line(corner, at, Role::Guide).dashed());
            canvas.add(view.arrow(corner, pick.corners[index].normal, Role::Input));
        }
        canvas.add(Mark::label(corner, name, Role::Ink).size(12.0));
    }
    for (when, event) in (1..).zip(events) {
        let role = if when == step { Role::Current } else { Role::Ink };
        match *event {
            Event::Face(center) => {
                let center = view.place(center.position);
                canvas
                    .marks
                    .extend([Mark::glyph(center, Glyph::Cross, role), Mark::label(center, "centre", role).size(12.0)]);
            }
            Event::Corner { index, color } => canvas.marks.extend([
                Mark::dot(corners[index], role).size(9.0),
                Mark::dot(corners[index], Role::Color(opaque(color))).size(7.0),
            ]),
            Event::Mixed(normal) if when == step => canvas.add(view.arrow(at, normal, role).dashed()),
            Event::Normalized(normal) => canvas.add(view.arrow(at, normal, Role::Current)),
            _ => {}
        }
    }
    canvas.add(Mark::dot(at, Role::Current));
    canvas
}
