//! What the program draws: a colonnade that slides past. The view is orthographic, so a pan is a shift of one picture.

use std::sync::{Arc, LazyLock};

use glam::{Vec3, vec2, vec3};

use crate::algo::lighting::{ambient, blinn_phong};
use crate::algo::swap_chain::{Frame, Row};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::mesh::built_in::{self, part};
use crate::mesh::{Model, shapes};
use crate::render::pipeline::{linear, opaque};
use crate::topics::prelude::*;
use crate::topics::studio::{self, Prop};

pub const SIZE: UVec2 = uvec2(640, 400);
const WIDTH: usize = SIZE.x as usize;

/// Its left and right edges meet. It is drawn at twice the size, and averaged.
static TILE: LazyLock<Vec<Rgba>> = LazyLock::new(|| {
    let placed = |model: &Arc<Model>, x: f64, z: f64| Prop {
        model: model.clone(),
        world_from_model: DMat4::from_translation(dvec3(x, 0.0, z)),
    };
    let model = |color, mesh| Arc::new(Model::from_parts([part("stone", color, [mesh])]));
    let outline = [(0.36, 0.0), (0.36, 0.16), (0.36, 0.16), (0.23, 0.26), (0.23, 0.26), (0.2, 5.0)];
    let column = model(0xf0e6cf, shapes::revolution(&outline.map(|(r, y)| vec2(r, y)), 32));
    let slabs = [0xb9b0a0, 0x6f7787].map(|c| model(c, shapes::cuboid(vec3(0.0, -0.1, 0.0), vec3(0.8, 0.0, 0.8))));
    let slab = |i: usize| placed(&slabs[(i % 8 + i / 8) % 2], 0.8 * (i % 8) as f64 - 3.2, 0.8 * (i / 8) as f64 - 2.4);
    let mut props: Vec<_> = (0..64).map(slab).collect();
    props.extend([-2.4, -0.8, 0.8, 2.4].map(|x| placed(&column, x, -1.8)));
    props.extend(studio::still_life(Arc::new(Model::from_parts(built_in::teapot()))).into_iter().skip(1));

    let (view, light) = (dvec3(0.0, 0.34, 0.94), vec3(-0.55, 0.65, 0.52).normalize());
    let eye_from_world = DMat4::from_rotation_x(f64::asin(view.y)) * DMat4::from_translation(-DVec3::Y);
    let clip_from_world = DMat4::from_scale(dvec3(3.2, 2.0, -10.0).recip()) * eye_from_world;
    let mut target = studio::backdrop(SIZE * 2);
    studio::draw(&mut target, &props, clip_from_world, |spot| {
        spot.finish.diffuse * ambient(spot.normal) + 0.85 * blinn_phong(spot.finish, spot.normal, light, view.as_vec3())
    });
    let mean = |i: usize| {
        let corner = i / WIDTH * 4 * WIDTH + i % WIDTH * 2;
        opaque([0, 1, 2 * WIDTH, 2 * WIDTH + 1].map(|k| linear(target.color[corner + k])).iter().sum::<Vec3>() / 4.0)
    };
    (0..WIDTH * SIZE.y as usize).map(mean).collect()
});

/// The pixels of these rows, given from the top. Each frame sees the world as it was when the frame began.
pub fn picture(rows: &[Row], frames: &[Frame], speed: f64) -> Arc<Framebuffer> {
    let mut pixels = Vec::with_capacity(TILE.len());
    for (row, source) in rows.iter().rev().zip(TILE.chunks(WIDTH)) {
        if let Some(n) = *row {
            // The still life passes the middle at 80 ms.
            let shift = ((frames[n].start - 80.0) * speed).round().rem_euclid(WIDTH as f64) as usize;
            pixels.extend_from_slice(&source[shift..]);
            pixels.extend_from_slice(&source[..shift]);
        } else {
            pixels.extend_from_slice(&[[0, 0, 0, 255]; WIDTH]);
        }
    }
    Arc::new(Framebuffer::from_colors(SIZE, pixels))
}
