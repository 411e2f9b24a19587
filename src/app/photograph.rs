//! A picture of the whole window, made with no display: egui's triangles are filled on the CPU.

use std::collections::HashMap;

use egui::epaint::{ImageDelta, Primitive};
use egui::{Color32, ColorImage, Context, ImageData, Mesh, Pos2, RawInput, TextureFilter, TextureId, ViewportId};
use glam::{UVec2, Vec2, Vec4, vec2};

use super::memory::Memory;
use super::{App, Pace};
use crate::error::{Result, refuse};
use crate::export::{Options, Picture};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::render::pipeline::{Compare, Ids, Pass, Target};
use crate::scene::Shown;

/// egui needs a few frames to measure panels and to scroll to the current line.
const FRAMES: u32 = 4;

pub fn photograph(shown: &Shown, options: &Options) -> Result<Picture> {
    let (points, scale) = (UVec2::from(options.size), options.scale as f32);
    if points.cmplt(UVec2::new(320, 200)).any() || points.max_element() > 16384 || !(0.1..=16.0).contains(&scale) {
        refuse!("a picture of the window needs a size from 320 × 200 to 16384 × 16384, and a scale from 0.1 to 16");
    }
    let size = options.pixels(points)?;
    let ctx = Context::default();
    let mut memory = Memory::default();
    memory.dark = options.dark;
    let mut app = App::new(&ctx, memory, Pace::Patient);
    app.open_scene(shown.scene.clone());

    let (mut textures, mut shapes) = (HashMap::new(), Vec::new());
    for frame in 0..FRAMES {
        let screen = egui::Rect::from_min_size(Pos2::ZERO, egui::vec2(points.x as f32, points.y as f32));
        let mut input = RawInput {
            screen_rect: Some(screen),
            time: Some(frame.into()),
            max_texture_side: Some(8192),
            ..Default::default()
        };
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(scale);
        let mut output = ctx.run_ui(input, |ui| app.ui(ui));
        for (id, deltas) in &output.textures_delta.set {
            deltas.iter().for_each(|delta| update(&mut textures, *id, delta));
        }
        output.textures_delta.clear();
        shapes = std::mem::take(&mut output.shapes);
    }

    let mut screen = Target::new(size, [0, 0, 0, 255]);
    for clipped in ctx.tessellate(shapes, scale) {
        if let Primitive::Mesh(mesh) = &clipped.primitive
            && let Some(texture) = textures.get(&mesh.texture_id)
        {
            fill(&mut screen, scale, mesh, texture, clipped.clip_rect);
        }
    }
    Ok(Picture::from_rgba(size, Framebuffer::from(screen).rgba_bytes()))
}

struct Texture {
    image: ColorImage,
    smooth: bool,
    repeats: bool,
}

fn update(textures: &mut HashMap<TextureId, Texture>, id: TextureId, delta: &ImageDelta) {
    let ImageData::Color(patch) = &delta.image;
    if let (Some([left, top]), Some(Texture { image, .. })) = (delta.pos, textures.get_mut(&id)) {
        for (y, row) in patch.pixels.chunks(patch.width().max(1)).enumerate() {
            image.pixels[(top + y) * image.size[0] + left..][..row.len()].copy_from_slice(row);
        }
    } else {
        textures.insert(
            id,
            Texture {
                image: (**patch).clone(),
                smooth: delta.options.magnification == TextureFilter::Linear,
                repeats: delta.options.wrap_mode == egui::TextureWrapMode::Repeat,
            },
        );
    }
}

fn channels(color: Color32) -> Vec4 {
    Vec4::from(color.to_array().map(f32::from))
}

impl Texture {
    fn sample(&self, uv: Vec2, smooth: bool) -> Vec4 {
        let [width, height] = self.image.size;
        let texel = |p: Vec2| channels(self.image[((p.x as usize).min(width - 1), (p.y as usize).min(height - 1))]);
        let p = if self.repeats { uv.fract_gl() } else { uv } * Vec2::new(width as f32, height as f32);
        if !smooth {
            return texel(p);
        }
        let (corner, share) = ((p - 0.5).floor(), (p - 0.5).fract_gl());
        let row = |start: Vec2| texel(start).lerp(texel(start + Vec2::X), share.x);
        row(corner).lerp(row(corner + Vec2::Y), share.y)
    }
}

/// Blends a mesh over the screen, as egui's painter does: premultiplied, and in encoded values.
fn fill(screen: &mut Target<Rgba>, scale: f32, mesh: &Mesh, texture: &Texture, clip: egui::Rect) {
    let (size, texels) = (screen.size().as_vec2(), texture.image.pixels.len() as f32);
    let window = |p: Pos2| vec2(p.x * scale, size.y - p.y * scale);
    let pass = Pass {
        depth_test: Compare::Always,
        ids: Ids::Keep,
        scissor: Some([clip.left_bottom(), clip.right_top()].map(|corner| window(corner).round().as_ivec2())),
        ..Pass::new(mesh.indices.as_chunks().0)
    };
    let vertex = |index: usize| {
        let vertex = mesh.vertices[index];
        let device = window(vertex.pos) / size * 2.0 - 1.0;
        (device.extend(0.0).extend(1.0), (channels(vertex.color), vec2(vertex.uv.x, vertex.uv.y)))
    };
    screen.draw_blended(pass, vertex, |fragment, under| {
        let (color, uv) = fragment.varying;
        let is_shrunk = || fragment.dx().1.perp_dot(fragment.dy().1).abs() * texels > 1.01;
        // Plain shapes all point at one white texel.
        let texel = texture.sample(uv, uv != Vec2::ZERO && (texture.smooth || is_shrunk()));
        let over = color * texel / 255.0;
        Some((over + Vec4::from(under.map(f32::from)) * (1.0 - over.w / 255.0) + 0.5).to_array().map(|c| c as u8))
    });
}
