//! How do flat triangles come to look like a smooth surface?

mod close_up;
mod params;
mod picture;
mod quiz;
mod scene;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use glam::Vec3;

use crate::algo::camera::{Camera, orbited};
use crate::algo::shading::{self, Event, Vertex};
use crate::framebuffer::Framebuffer;
use crate::render::pipeline::{Compare, Ids, Pass, opaque};
use crate::render::reel::{Reel, Shot};
use crate::topics::prelude::*;
use crate::topics::studio;
use close_up::CloseUp;
use params::{Params, STYLES, Style};
use scene::Scene;

const ONE_TRIANGLE: &[[u32; 3]] = &[[0, 1, 2]];

/// A pixel that the model covers.
#[derive(Clone, Copy)]
struct Pick {
    pixel: IVec2,
    triangle: usize,
    corners: [Vertex; 3],
    weights: Vec3,
}

impl Pick {
    fn at(scene: &Scene, picture: &Framebuffer, pixel: IVec2) -> Option<Self> {
        let triangle = picture.ids.as_ref()?[picture.index(pixel)?].checked_sub(1)? as usize;
        Some(Self { pixel, triangle, corners: scene.corners(triangle), weights: scene.weights(triangle, pixel) })
    }

    fn nearest(scene: &Scene, picture: &Framebuffer, to: IVec2) -> Option<Self> {
        Self::at(scene, picture, to).or_else(|| {
            let width = picture.size().x as i32;
            let covered = (0..).zip(picture.ids.as_ref()?).filter(|(_, id)| **id > 0);
            let pixel = covered.map(|(i, _)| ivec2(i % width, i / width)).min_by_key(|at| at.distance_squared(to))?;
            Self::at(scene, picture, pixel)
        })
    }

    fn mixed(&self) -> Vertex {
        shading::interpolate(self.corners, self.weights, |normal| normal, &mut Silent)
    }

    fn shade(&self, scene: &Scene, style: Style) -> Vec3 {
        scene.shade(style, self.corners, self.weights, self.pixel, &mut Silent)
    }
}

#[derive(Clone)]
pub struct Shading {
    scene: Arc<Scene>,
    pick: Option<Pick>,
    covered: usize,
    trace: Trace<Event>,
    reel: Reel,
    whole: Shot,
    styles: [Shot; 6],
    close_up: Option<(CloseUp, Shot)>,
}

impl Topic for Shading {
    const ABOUT: About = About {
        id: "shading",
        title: "Shading",
        chapter: Chapter::Light,
        summary: "How do flat triangles come to look like a smooth surface?",
        hint: "Drag the light, or drag the picture to turn it. Click it to follow a pixel, or click a style below.",
        results: &[
            ("triangles", "How many triangles the model has."),
            ("vertices", "How many vertices it has. One on a seam or a sharp edge counts once for each side."),
            ("covered", "How many pixels it covers."),
            ("evaluations", "How often the style works out the lighting for one picture."),
            ("pixel", "The pixel that is followed; null, like all below, if the model is out of sight."),
            ("weights", "Its barycentric weights in its triangle."),
            ("normal", "The mix of the corners' normals there, before it is scaled to unit length."),
            ("length", "The length of that mix."),
            ("color", "The red, green and blue at the pixel's centre, from 0 to 255."),
            ("gap", "The most that Gouraud's luminance differs from Phong's along the pixel's row."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
            }
            Edit::Move { param: "algorithm", to, .. } => params.algorithm = STYLES[(to.x as usize).min(5)],
            Edit::Place { param: "light", to, .. } => {
                params.light = (100.0 * to.normalize_or(DVec3::Y)).round() / 100.0
            }
            Edit::Draw { param: "eye", from, to } => {
                params.eye = orbited(params.eye, DVec3::ZERO, (to - from) / f64::from(params.resolution.y));
            }
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (size, camera, style, probe) = (params.resolution, params.camera(), params.algorithm, params.probe);
        let (scene, mut reel, mut trace) = (Arc::new(Scene::new(params)), Reel::new(size), Trace::default());
        let mut shoot = |size, style, camera: Camera| {
            let scene = scene.clone();
            reel.draw(size, move |frame, jitter| {
                let mut target = studio::backdrop(frame);
                scene.draw(&mut target, style, jitter * camera.clip_from_world());
                target
            })
        };
        let (whole, small) = (shoot(size, style, camera), UVec2::splat((size.y / 2).clamp(8, 200)));
        let styles =
            STYLES.map(|style| shoot(small, style, Camera { aspect: 1.0, fov: camera.fov.max(30.0), ..camera }));

        let picture = reel.plain(whole);
        let covered = picture.ids.iter().flatten().filter(|id| **id > 0).count();
        let pick = Pick::nearest(&scene, &picture, probe);
        let (weights, pixel) = pick.map(|pick| (pick.weights, pick.pixel)).unwrap_or_default();
        let shade = |corners, trace: &mut Trace<Event>| scene.shade(style, corners, weights, pixel, trace);
        shading::follow(pick.map(|pick| pick.corners), shade, &mut trace);

        let close_up = pick.map(|pick| {
            for (step, is_shaded) in [(1, false), (trace.len() - 1, true)] {
                let scene = scene.clone();
                let shot = reel.draw(size, move |frame, jitter| {
                    let (mut target, matrix) = (studio::backdrop(frame), jitter * camera.clip_from_world());
                    scene.draw_bare(&mut target, matrix);
                    if is_shaded {
                        let ids = Ids::Same(pick.triangle as u32);
                        let over = Pass { depth_test: Compare::Always, ids, ..Pass::new(ONE_TRIANGLE) };
                        scene.draw_triangle(&mut target, pick.triangle, matrix, over);
                    }
                    target
                });
                reel.show(step, shot);
            }
            let close_up = CloseUp::new(&pick, &camera);
            (close_up, close_up.shoot(&mut reel, small, scene.clone(), pick.triangle))
        });
        reel.show(trace.len(), whole);
        if pick.is_none() {
            trace.warn("The model covers no pixel from here, so there is none to follow.");
        }
        if scene.params.light == DVec3::ZERO {
            trace.warn("The light has no direction, so it is put overhead.");
        }
        Self { scene, pick, covered, trace, reel, whole, styles, close_up }
    }

    fn progress(&self) -> f64 {
        self.reel.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self { reel: self.reel.refined(cancel), ..self.clone() })
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        self.reel.log()
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.scene.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let (mesh, style) = (&self.scene.mesh, self.scene.params.algorithm);
        let gaps = self.row([Style::Gouraud, Style::Phong]).into_iter().flatten().map(|[a, b]| (a - b).abs());
        serde_json::json!({
            "triangles": mesh.triangles.len(),
            "vertices": mesh.positions.len(),
            "covered": self.covered,
            "evaluations": self.evaluations(style),
            "pixel": self.pick.map(|pick| pick.pixel.to_array()),
            "weights": self.pick.map(|pick| wide(pick.weights).to_array()),
            "normal": self.pick.map(|pick| wide(pick.mixed().normal).to_array()),
            "length": self.pick.map(|pick| rounded(pick.mixed().normal.length())),
            "color": self.pick.map(|pick| opaque(pick.shade(&self.scene, style))[..3].to_vec()),
            "gap": gaps.reduce(f64::max),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let beside = vec![(1.25, close_up::pane(self, step).into()), (1.0, picture::plot(self).into())];
        let above = vec![(2.1, picture::main(self, step).into()), (1.0, Figure::Column(beside))];
        Figure::Column(vec![(1.9, Figure::Row(above)), (1.0, picture::styles(self).into())])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        Pick::at(&self.scene, &self.reel.plain(self.whole), pixel).map_or_else(Vars::default, |pick| words::vars(&pick))
    }
}

impl Shading {
    fn evaluations(&self, style: Style) -> usize {
        match style {
            Style::Flat => self.scene.mesh.triangles.len(),
            Style::Gouraud => self.scene.mesh.positions.len(),
            _ => self.covered,
        }
    }

    /// The luminance in each of these styles along the followed pixel's row, where the model covers it.
    fn row<const N: usize>(&self, styles: [Style; N]) -> Vec<Option<[f64; N]>> {
        let (Some(pick), picture) = (self.pick, self.reel.plain(self.whole)) else { return Vec::new() };
        let picks = (0..picture.size().x as i32).map(|x| Pick::at(&self.scene, &picture, pick.pixel.with_x(x)));
        picks.map(|pick| pick.map(|pick| styles.map(|style| luminance(pick.shade(&self.scene, style))))).collect()
    }

    fn cosine(&self, normal: Vec3) -> f64 {
        rounded(normal.dot(self.scene.setting.l))
    }

    /// The normal that the followed pixel is lit with, in any style but Gouraud's.
    fn normal(&self) -> Vec3 {
        let normal = |event: &Event| match *event {
            Event::Face(Vertex { normal, .. }) | Event::Normalized(normal) => Some(normal),
            _ => None,
        };
        self.trace.events().iter().find_map(normal).unwrap_or_default()
    }
}

/// As the screen shows it.
fn luminance(light: Vec3) -> f64 {
    rounded(color::luminance(opaque(light)))
}

/// Without the digits that are only rounding error.
fn rounded(value: f32) -> f64 {
    (f64::from(value) * 1e4).round() / 1e4 + 0.0
}

fn wide(vector: Vec3) -> DVec3 {
    vector.to_array().map(rounded).into()
}
