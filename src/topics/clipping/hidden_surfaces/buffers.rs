//! The colour, depth and item buffers, after any number of triangles.

use std::sync::{Arc, OnceLock};

use glam::Vec3;
use rayon::prelude::*;

use super::{Algorithm, Mistake, Params, name};
use crate::algo::camera::{Camera, orbited};
use crate::algo::visibility::{self, Event, Piece, cast};
use crate::framebuffer::{Arrival, Deferred, Framebuffer, Rgba};
use crate::render::pipeline::{Compare, Frame, Ids, Pass, Rendering, Target, linear, opaque};
use crate::topics::prelude::*;

pub struct Stage {
    pub params: Params,
    /// The triangles in eye space.
    pub seen: Vec<[DVec3; 3]>,
    /// The same for rays, in the order of their arrival.
    pub targets: Vec<visibility::Target>,
    /// Each triangle's colour as light, and its normal.
    looks: Vec<(Vec3, Vec3)>,
    /// The ray through the framebuffer's corner, and what each pixel adds to it.
    rays: (DVec2, DVec2),
}

fn seen_by(camera: &Camera, triangles: &[[DVec3; 3]]) -> Vec<[DVec3; 3]> {
    let eye_from_world = camera.eye_from_world();
    triangles.iter().map(|corners| corners.map(|p| eye_from_world.transform_point3(p))).collect()
}

impl Stage {
    pub fn new(params: Params) -> Self {
        let seen = seen_by(&params.camera(), &params.triangles);
        let look = |(i, &[a, b, c]): (usize, &[DVec3; 3])| {
            (linear(color::SERIES[i % color::SERIES.len()]), (b - a).cross(c - a).normalize_or_zero().as_vec3())
        };
        let half = (params.fov.to_radians() / 2.0).tan() * dvec2(params.camera().aspect, 1.0);
        let rays = (-half, 2.0 * half / params.resolution.as_dvec2());
        let mut stage =
            Self { looks: seen.iter().enumerate().map(look).collect(), seen, targets: Vec::new(), rays, params };
        stage.targets = stage.order().into_iter().map(|i| visibility::Target::new(i, stage.seen[i])).collect();
        stage
    }

    pub fn order(&self) -> Vec<usize> {
        let count = self.seen.len();
        (0..count).map(|i| if self.params.reversed { count - 1 - i } else { i }).collect()
    }

    /// In eye space, with z = −1.
    pub fn ray(&self, pixel: IVec2) -> DVec3 {
        (self.rays.0 + (pixel.as_dvec2() + 0.5) * self.rays.1).extend(-1.0)
    }

    fn window_depth(&self, distance: f64) -> f32 {
        let Params { near, far, .. } = self.params;
        (far * (distance - near) / (distance * (far - near))) as f32
    }

    pub fn depth_test(&self) -> Compare {
        match (self.params.algorithm, self.params.mistake) {
            (Algorithm::Painter, _) => Compare::Always,
            (_, Mistake::ComparisonReversed) => Compare::Greater,
            _ => Compare::Less,
        }
    }

    /// The depth that the probe's pixel begins with, and each triangle's there, as the rasterizer finds it.
    pub fn at_probe(&self) -> (f64, Vec<(usize, Option<f64>)>) {
        let frame = Frame { size: self.params.resolution, probe: Some(self.params.pixel()) };
        let visits = self.rasterized(frame, &[], &self.order()).visits;
        let depth =
            |i: usize| visits.iter().find(|visit| visit.primitive == Some(i as u32)).map(|visit| visit.depth.into());
        (self.cleared(frame).depth[0].into(), self.order().into_iter().map(|i| (i, depth(i))).collect())
    }

    /// The buffers once the first `count` of `order` are drawn.
    pub fn after(self: &Arc<Self>, pieces: &Arc<Vec<Piece>>, order: &Arc<Vec<usize>>, count: usize) -> Write {
        let (stage, pieces, order) = (self.clone(), pieces.clone(), order.clone());
        match self.params.algorithm {
            Algorithm::RayCasting => Write::deferred(Cast { stage, count, picture: OnceLock::new() }),
            _ => {
                Rendering::lazy(self.params.resolution, move |frame| stage.rasterized(frame, &pieces, &order[..count]))
                    .write()
            }
        }
    }

    /// A lamp above the eye's left, whose fall across a triangle shows how it slopes.
    #[inline(always)]
    fn shade(&self, triangle: usize, at: Vec3) -> Rgba {
        let ((albedo, normal), to_lamp) = (self.looks[triangle], Vec3::new(-0.25, 0.35, -0.3) * -at.z - at);
        let facing = normal.dot(to_lamp).abs() / to_lamp.length();
        opaque(albedo * (0.3 + 0.85 * facing) + 0.22 * facing.powi(8))
    }

    fn cleared(&self, frame: Frame) -> Target<Rgba> {
        let (mut target, camera) = (Target::new(frame, color::CLEAR), self.params.camera());
        match (self.params.algorithm, self.params.mistake) {
            (Algorithm::ZBuffer, Mistake::ComparisonReversed) => target.depth.fill(0.0),
            (Algorithm::ZBuffer, Mistake::DepthNotCleared) => {
                // A frame ago, the camera stood a few degrees to the side.
                let before = Camera { eye: orbited(camera.eye, camera.target, dvec2(0.06, 0.0)), ..camera };
                let mut last = Target::new(frame, color::CLEAR);
                for (i, corners) in seen_by(&before, &self.params.triangles).iter().enumerate() {
                    self.draw(&mut last, i, corners);
                }
                target.depth = last.depth;
            }
            _ => {}
        }
        target
    }

    fn rasterized(&self, frame: Frame, pieces: &[Piece], order: &[usize]) -> Target<Rgba> {
        let mut target = self.cleared(frame);
        for &i in order {
            let (triangle, corners) =
                pieces.get(i).map_or_else(|| (i, &self.seen[i][..]), |piece| (piece.triangle, &piece.corners));
            self.draw(&mut target, triangle, corners);
        }
        target
    }

    fn draw(&self, target: &mut Target<Rgba>, triangle: usize, corners: &[DVec3]) {
        let fan: Vec<[u32; 3]> = (2..corners.len() as u32).map(|i| [0, i - 1, i]).collect();
        let clip_from_eye = self.params.camera().clip_from_eye();
        target.draw(
            Pass { depth_test: self.depth_test(), ids: Ids::Same(triangle as u32), ..Pass::new(&fan) },
            |i| ((clip_from_eye * corners[i].extend(1.0)).as_vec4(), corners[i].as_vec3()),
            |fragment| self.shade(triangle, fragment.varying),
        );
    }
}

/// What rays find among the first `count` triangles.
struct Cast {
    stage: Arc<Stage>,
    count: usize,
    picture: OnceLock<Arc<Framebuffer>>,
}

impl Cast {
    /// The pixel in each of the three buffers.
    #[inline(always)]
    fn at(&self, pixel: IVec2) -> (Rgba, f32, u32) {
        let (&Params { near, far, .. }, ray) = (&self.stage.params, self.stage.ray(pixel));
        cast(ray, &self.stage.targets[..self.count], near..far, &mut Silent).map_or((color::CLEAR, 1.0, 0), |(i, t)| {
            (self.stage.shade(i, (t * ray).as_vec3()), self.stage.window_depth(t), i as u32 + 1)
        })
    }
}

impl Deferred for Cast {
    fn picture(&self) -> Arc<Framebuffer> {
        self.picture.get().cloned().unwrap_or_else(|| {
            let mut picture = Framebuffer::new(self.stage.params.resolution);
            let (width, count) = (picture.size().x as usize, picture.color.len());
            let (mut depth, mut ids) = (vec![1.0; count], vec![0; count]);
            let rows = (picture.color.par_chunks_mut(width), depth.par_chunks_mut(width), ids.par_chunks_mut(width));
            rows.into_par_iter().enumerate().for_each(|(y, (color, depth, ids))| {
                (0..width).for_each(|x| (color[x], depth[x], ids[x]) = self.at(ivec2(x as i32, y as i32)));
            });
            (picture.depth, picture.ids) = (Some(depth), Some(ids));
            self.picture.get_or_init(|| Arc::new(picture)).clone()
        })
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        self.at(pixel).0
    }

    fn arrivals(&self, pixel: IVec2) -> Option<Vec<Arrival>> {
        let (params, ray, mut trace) = (&self.stage.params, self.stage.ray(pixel), Trace::default());
        cast(ray, &self.stage.targets[..self.count], params.near..params.far, &mut trace);
        let arrival = |event: &Event| {
            let Event::Offer { triangle, depth: Some(t), nearest, wins } = *event else { return None };
            Some(Arrival {
                color: self.stage.shade(triangle, (t * ray).as_vec3()),
                primitive: Some(triangle as u32),
                depth: self.stage.window_depth(t),
                rejected: (!wins).then_some("the ray has a nearer hit"),
                reason: format!(
                    "The ray hits {} at t = {}; the nearest so far is {}.",
                    name(triangle),
                    num(t),
                    num(nearest)
                ),
            })
        };
        Some(trace.events().iter().filter_map(arrival).collect())
    }
}
