//! The stage that the chapters on light and textures share: a still life on a round table, before a dusky backdrop.

use std::sync::{Arc, LazyLock};

use glam::{DMat3, DMat4, DVec3, IVec2, Mat4, Vec3, Vec4, dvec3, vec2, vec3};

use crate::algo::lighting::Finish;
use crate::framebuffer::{Framebuffer, Rgba, color};
use crate::mesh::built_in::{self, part};
use crate::mesh::{Material, Mesh, Model, shapes};
use crate::render::pipeline::{Frame, Pass, Target, linear, opaque};
use crate::render::rays::{Part, World};

/// The radius of the floor.
pub const FLOOR: f32 = 4.0;

#[derive(Clone)]
pub struct Prop {
    pub model: Arc<Model>,
    pub world_from_model: DMat4,
}

impl Prop {
    /// Scaled to `radius`, with its centre above `at` and its lowest point level with it.
    pub fn standing(model: Arc<Model>, at: DVec3, radius: f64) -> Self {
        let fit = DMat4::from_scale(DVec3::splat(radius)) * model.fit();
        let lift = -fit.transform_point3(model.bounds.min).y;
        Self { model, world_from_model: DMat4::from_translation(at + lift * DVec3::Y) * fit }
    }

    fn clip(&self, clip_from_world: DMat4) -> impl Fn(usize) -> Vec4 + Sync {
        let matrix = (clip_from_world * self.world_from_model).as_mat4();
        move |i| matrix * self.model.mesh.positions[i].extend(1.0)
    }
}

fn painted(mesh: Mesh, color: u32, specular: f32, shininess: f32) -> (Mesh, Material) {
    let (mesh, material) = part("paint", color, [mesh]);
    (mesh, Material { specular: Vec3::splat(specular), shininess, ..material })
}

/// A closed, matt slab whose top is y = 0.
pub fn floor() -> Prop {
    static MODEL: LazyLock<Arc<Model>> = LazyLock::new(|| {
        let [low, high] = [vec2(FLOOR, -0.16), vec2(FLOOR, 0.0)];
        let slab = shapes::revolution(&[vec2(0.0, low.y), low, low, high, high, vec2(0.0, 0.0)], 96);
        Arc::new(Model::from_parts([painted(slab, 0xd9d3c7, 0.0, 8.0)]))
    });
    Prop { model: MODEL.clone(), world_from_model: DMat4::IDENTITY }
}

/// The floor, the hero, and then four closed props. Seen from +z, the tall ones are behind and the low ones in front.
pub fn still_life(hero: Arc<Model>) -> Vec<Prop> {
    static PROPS: LazyLock<[Prop; 4]> = LazyLock::new(|| {
        let block = |half: f32, y: f32, turn: f32| {
            let cube = shapes::cuboid(vec3(-half, y, -half), vec3(half, y + 2.0 * half, half));
            cube.transformed(Mat4::from_rotation_y(turn))
        };
        let blocks = vec![
            painted(block(0.36, 0.0, 0.55), 0x6fa287, 0.05, 16.0),
            painted(block(0.22, 0.72, 1.1), 0xf0e6cf, 0.05, 16.0),
        ];
        let ball = vec![painted(shapes::sphere(36, 18), 0xd4604a, 0.35, 90.0)];
        let ring = vec![painted(shapes::torus(0.7, 0.3, 36, 14), 0xe8b23c, 0.4, 60.0)];
        let props = [
            (built_in::pawn(), dvec3(-1.6, 0.0, -0.85), 0.85),
            (blocks, dvec3(1.6, 0.0, -0.95), 0.78),
            (ball, dvec3(-1.2, 0.0, 1.0), 0.32),
            (ring, dvec3(1.25, 0.0, 1.05), 0.42),
        ];
        props.map(|(parts, at, radius)| Prop::standing(Arc::new(Model::from_parts(parts)), at, radius))
    });
    [floor(), Prop::standing(hero, DVec3::ZERO, 1.0)].into_iter().chain(PROPS.iter().cloned()).collect()
}

/// The backdrop's light, from 0 at the bottom of the picture to 1 at its top.
pub fn behind(height: f32) -> Vec3 {
    vec3(0.105, 0.125, 0.165).lerp(vec3(0.022, 0.03, 0.052), height.clamp(0.0, 1.0))
}

pub fn backdrop(frame: impl Into<Frame>) -> Target<Rgba> {
    let frame = frame.into();
    let mut target = Target::new(frame, color::CLEAR);
    let first = frame.probe.map_or(0, |pixel| pixel.y);
    for (row, y) in target.color.chunks_mut(frame.size.x.max(1) as usize).zip(i64::from(first)..) {
        row.fill(opaque(behind((y as f32 + 0.5) / frame.size.y as f32)));
    }
    target
}

/// A point of a prop that a pixel sees.
#[derive(Clone, Copy)]
pub struct Spot {
    pub position: Vec3,
    /// Unit, and on the side that is seen.
    pub normal: Vec3,
    /// With the model's texture and colours.
    pub finish: Finish,
    pub pixel: IVec2,
}

/// `shade` gives linear light.
pub fn draw(target: &mut Target<Rgba>, props: &[Prop], clip_from_world: DMat4, shade: impl Fn(Spot) -> Vec3 + Sync) {
    draw_as(target, props, clip_from_world, |spot| opaque(shade(spot)));
}

pub fn draw_as<P: Copy + Send + Sync>(
    target: &mut Target<P>,
    props: &[Prop],
    clip_from_world: DMat4,
    shade: impl Fn(Spot) -> P + Sync,
) {
    // A camera's determinant is negative. One that looks through a mirror sees front faces clockwise.
    let is_mirrored = clip_from_world.determinant() > 0.0;
    // Backwards, so that the floor is not shaded where something stands on it.
    for prop in props.iter().rev() {
        let (model, clip, place) = (&*prop.model, prop.clip(clip_from_world), prop.world_from_model.as_mat4());
        // The cofactors carry normals as the corners' order does, even through a mirror or a flattening.
        let DMat3 { x_axis: x, y_axis: y, z_axis: z } = DMat3::from_mat4(prop.world_from_model);
        let [x, y, z] = [y.cross(z), z.cross(x), x.cross(y)];
        let largest = (x.abs() + y.abs() + z.abs()).max_element().max(f64::MIN_POSITIVE);
        let normals = (DMat3::from_cols(x, y, z) / largest).as_mat3();
        let is_plain = model.colors.is_empty() && model.materials.iter().all(|material| material.texture.is_none());
        target.draw(
            Pass::new(&model.mesh.triangles),
            |i| (clip(i), (place.transform_point3(model.mesh.positions[i]), normals * model.mesh.normals[i])),
            |fragment| {
                let (position, normal) = fragment.varying;
                let normal = normal.normalize_or(Vec3::Y) * if fragment.front == is_mirrored { -1.0 } else { 1.0 };
                let mut finish = Finish::from(model.material(fragment.triangle));
                if !is_plain {
                    finish.diffuse = model.albedo(fragment.triangle, fragment.weights);
                }
                shade(Spot { position, normal, finish, pixel: fragment.pixel })
            },
        );
    }
}

/// The same props for rays. A surface's `part` is its prop's index.
pub fn world(props: &[Prop]) -> World {
    World::new(props.iter().map(|prop| Part::model(prop.model.clone(), prop.world_from_model)))
}

/// `a` in grey, marked red where it is visibly brighter than `b` and blue where it is darker; and the share so marked.
pub fn difference(a: &Framebuffer, b: &Framebuffer) -> (Arc<Framebuffer>, f64) {
    /// In levels of 255, on any channel.
    const VISIBLE: u8 = 12;
    let (mut picture, mut marked) = (a.clone(), 0);
    for (ours, &theirs) in picture.color.iter_mut().zip(&b.color) {
        let gap = (0..3).map(|i| ours[i].abs_diff(theirs[i])).max().unwrap_or(0);
        let luminance = color::luminance(*ours);
        let mut light = Vec3::splat(0.03 + 0.5 * luminance);
        if gap > VISIBLE {
            let ink = color::rgb(if luminance > color::luminance(theirs) { 0xf0452c } else { 0x1f8fff });
            light = light.lerp(linear(ink), (0.5 + f32::from(gap) / 96.0).min(1.0));
            marked += 1;
        }
        *ours = opaque(light);
    }
    (Arc::new(picture), f64::from(marked) / a.color.len().max(1) as f64)
}
