//! A picture of the whole window, made with no display: egui's triangles are filled on the CPU.

use std::collections::HashMap;

use egui::epaint::{ImageDelta, Primitive, Vertex};
use egui::{Color32, ColorImage, Context, ImageData, Pos2, RawInput, TextureFilter, TextureId, ViewportId};
use glam::{I64Vec2, UVec2, Vec2, Vec4, i64vec2};

use super::memory::Memory;
use super::{App, Pace};
use crate::error::{Result, refuse};
use crate::export::{Options, Picture};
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

    let mut screen =
        Screen { size: size.as_i64vec2(), scale, pixels: vec![[0, 0, 0, 255]; size.element_product() as usize] };
    for clipped in ctx.tessellate(shapes, scale) {
        if let Primitive::Mesh(mesh) = &clipped.primitive
            && let Some(texture) = textures.get(&mesh.texture_id)
        {
            for corners in mesh.indices.as_chunks::<3>().0 {
                screen.fill(corners.map(|i| mesh.vertices[i as usize]), texture, clipped.clip_rect);
            }
        }
    }
    Ok(Picture::from_rgba(size, screen.pixels.into_flattened()))
}

struct Texture {
    image: ColorImage,
    smooth: bool,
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
            Texture { image: (**patch).clone(), smooth: delta.options.magnification == TextureFilter::Linear },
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
        let p = uv * Vec2::new(width as f32, height as f32);
        if !smooth {
            return texel(p);
        }
        let (corner, share) = ((p - 0.5).floor(), (p - 0.5).fract_gl());
        let row = |start: Vec2| texel(start).lerp(texel(start + Vec2::X), share.x);
        row(corner).lerp(row(corner + Vec2::Y), share.y)
    }
}

struct Screen {
    size: I64Vec2,
    scale: f32,
    pixels: Vec<[u8; 4]>,
}

impl Screen {
    /// Edge functions on a grid of 1/256 pixel, with a tie rule, so that translucent meshes show no seams.
    fn fill(&mut self, mut corners: [Vertex; 3], texture: &Texture, clip: egui::Rect) {
        let fixed = |p: Pos2| {
            (Vec2::new(p.x, p.y) * self.scale)
                .clamp(Vec2::splat(-1e6), Vec2::splat(1e6))
                .map(|c| (c * 256.0).round())
                .as_i64vec2()
        };
        let mut at = corners.map(|corner| fixed(corner.pos));
        let area = (at[1] - at[0]).perp_dot(at[2] - at[0]);
        if area < 0 {
            at.swap(1, 2);
            corners.swap(1, 2);
        }
        let first = ((at[0].min(at[1]).min(at[2]).max(fixed(clip.min)) + 127) / 256).max(I64Vec2::ZERO);
        let end = ((at[0].max(at[1]).max(at[2]).min(fixed(clip.max)) + 128) / 256).min(self.size);
        let (colors, uvs) = (corners.map(|c| channels(c.color)), corners.map(|c| Vec2::new(c.uv.x, c.uv.y)));
        let texels = (uvs[1] - uvs[0]).perp_dot(uvs[2] - uvs[0]).abs() * texture.image.pixels.len() as f32;
        let smooth = texture.smooth || texels * 65536.0 > area.abs() as f32 * 1.01;
        let flat = (uvs[0] == uvs[1] && uvs[1] == uvs[2]).then(|| texture.sample(uvs[0], false));
        let sides = [(1, 2), (2, 0), (0, 1)].map(|(from, to)| (at[from], at[to] - at[from]));
        let owned = sides.map(|(_, along)| along.y < 0 || (along.y == 0 && along.x > 0));
        for (x, y) in (first.y..end.y).filter(|_| area != 0).flat_map(|y| (first.x..end.x).map(move |x| (x, y))) {
            let inside = sides.map(|(from, along)| along.perp_dot(i64vec2(x, y) * 256 + 128 - from));
            if (0..3).all(|i| inside[i] + i64::from(owned[i]) > 0) {
                let [a, b, c] = inside.map(|e| e as f32 / area.abs() as f32);
                let texel = flat.unwrap_or_else(|| texture.sample(uvs[0] * a + uvs[1] * b + uvs[2] * c, smooth));
                let over = (colors[0] * a + colors[1] * b + colors[2] * c) * texel / 255.0;
                let under = &mut self.pixels[(y * self.size.x + x) as usize];
                *under = (over + Vec4::from(under.map(f32::from)) * (1.0 - over.w / 255.0) + 0.5)
                    .to_array()
                    .map(|c| c as u8);
            }
        }
    }
}
