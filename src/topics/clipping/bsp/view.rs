//! Colouring the first-person view: sky and floor, then each piece's columns in the order that the traversal gave.

use std::sync::Arc;

use glam::{Vec3, vec3};

use super::{Bsp, Mistake, Traversal};
use crate::algo::bsp::{Camera, Strip};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::prelude::*;

/// Beyond either of these, only the strips that show in the end are logged.
const MAX_LOGGED_STRIPS: usize = 100_000;
const MAX_LOGGED_PIXELS: u64 = 30_000_000;

const ZENITH: Rgba = color::rgb(0x8fb8e0);
const HAZE: Rgba = color::rgb(0xe9eff5);
const TILES: [Rgba; 2] = [color::rgb(0x8d929b), color::rgb(0xa9adb4)];
/// Towards the sun, on the map. Walls have no back, so it lights both faces alike.
const SUN: DVec2 = dvec2(0.28, 0.96);

/// Writes of wall to pixels.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub painted: u64,
    /// Those that fell on a wall.
    pub overdraw: u64,
    pub refused: u64,
}

pub struct Painting {
    pub log: PixelLog,
    /// The running total after each piece that was drawn.
    pub tallies: Vec<Tally>,
    /// The columns in which a mistake has left a wall that is not the nearest.
    pub wrong: Vec<u32>,
    /// Whether hidden strips had to be left out of the log.
    pub abridged: bool,
}

impl Painting {
    pub fn new(size: UVec2) -> Self {
        Self {
            log: PixelLog::new(size).with_depth().with_ids(),
            tallies: Vec::new(),
            wrong: Vec::new(),
            abridged: false,
        }
    }

    pub fn total(&self) -> Tally {
        self.tallies.last().copied().unwrap_or_default()
    }
}

pub fn paint(run: &Bsp, cancel: &Cancel) -> Painting {
    let (camera, tree) = (&run.camera, &run.tree);
    let mut painting = Painting::new(camera.size);
    painting.log.write(run.history.cleared, Write::picture(Arc::new(backdrop(camera))));

    // Strips are all centred on the horizon, so the tallest in a column covers just what has been painted there.
    let mut tallest = vec![0; camera.size.x as usize];
    let (mut tally, mut strips) = (Tally::default(), 0);
    for &piece in run.screen.drawn.iter().take_while(|_| !cancel.is_cancelled()) {
        for column in camera.columns(tree, piece) {
            let strip = camera.strip(tree, piece, column);
            let (height, covered) = (strip.rows.len() as u64, &mut tallest[column as usize]);
            let shows = run.screen.shown[column as usize] == Some(piece);
            let refused = !shows && run.params.traversal == Traversal::FrontToBack;
            if refused {
                tally.refused += height;
            } else {
                tally.painted += height;
                tally.overdraw += height.min(*covered);
                *covered = height.max(*covered);
            }
            strips += 1;
            if shows || (strips <= MAX_LOGGED_STRIPS && tally.overdraw <= MAX_LOGGED_PIXELS) {
                for write in writes(run, piece, &strip) {
                    let write = if refused { write.rejected("an earlier wall has closed this column") } else { write };
                    painting.log.write(run.history.pieces[piece].painted, write);
                }
            } else {
                painting.abridged = true;
            }
        }
        painting.tallies.push(tally);
    }
    if run.params.mistake != Mistake::None {
        painting.wrong = wrong_columns(run);
    }
    painting
}

fn wrong_columns(run: &Bsp) -> Vec<u32> {
    let depth = |piece, column| run.camera.strip(&run.tree, piece, column).depth;
    let mut nearest = vec![f64::INFINITY; run.screen.shown.len()];
    for &piece in &run.order {
        for column in run.camera.columns(&run.tree, piece) {
            nearest[column as usize] = nearest[column as usize].min(depth(piece, column));
        }
    }
    let is_wrong = |&x: &u32| {
        run.screen.shown[x as usize].is_some_and(|piece| depth(piece, x) > nearest[x as usize] * (1.0 + 1e-9))
    };
    (0..run.camera.size.x).filter(is_wrong).collect()
}

/// The weights behind a strip's colour.
pub struct Shade {
    pub light: f32,
    pub haze: f32,
}

impl Shade {
    pub fn of(run: &Bsp, piece: usize, strip: &Strip) -> Self {
        let (line, camera) = (run.tree.line_of(piece), &run.camera);
        // Panels of equal length, every other one darker, show the foreshortening.
        let hit = camera.eye + camera.ray(f64::from(strip.column) + 0.5) * strip.depth;
        let panel = (hit.distance(line.a) / (camera.wall_height / 4.0)) as u64 % 2;
        let light = (0.62 + 0.5 * line.normal().dot(SUN).abs()) * if panel == 0 { 1.0 } else { 0.88 };
        Self { light: light as f32, haze: haze(strip.depth / camera.wall_height) }
    }
}

/// How much of the colour is lost at a depth that is measured in heights of a wall.
fn haze(depth: f64) -> f32 {
    (1.0 - 1.0 / (1.0 + (depth / 13.0).powi(2))) as f32
}

/// A strip as three blocks: skirting, wall and coping. A piece's first and last columns are darker, to show the cuts.
fn writes(run: &Bsp, piece: usize, strip: &Strip) -> [Write; 3] {
    let (camera, wall, shade) = (&run.camera, run.tree.pieces[piece].wall, Shade::of(run, piece, strip));
    let columns = camera.columns(&run.tree, piece);
    let is_end = |x: u32| x > 0 && x < camera.size.x && (x == columns.start || x == columns.end);
    let edge = if camera.size.x >= 200 && (is_end(strip.column) || is_end(strip.column + 1)) { 0.4 } else { 1.0 };
    let lit = linear(color::SERIES[wall % color::SERIES.len()]) * shade.light * edge;

    let (middle, height) = (f64::from(camera.size.y) / 2.0, camera.focal * camera.wall_height / strip.depth);
    let (x, bottom, top) = (strip.column as i32, strip.rows.start as i32, strip.rows.end as i32);
    let row = |share: f64| ((middle + height * (share - 0.5)).round() as i32).max(bottom).min(top);
    // Window depth: 0 at the eye, ½ at one wall's height away, and 1 at the horizon.
    let depth = (1.0 - camera.wall_height / (strip.depth + camera.wall_height)) as f32;
    [(bottom, row(0.06), 0.5), (row(0.06), row(0.97), 1.0), (row(0.97), top, 0.62)].map(|(from, to, tone)| {
        let color = encoded((lit * tone).lerp(linear(HAZE), shade.haze));
        Write::block(ivec2(x, from), ivec2(x + 1, to), color).of(wall).at_depth(depth)
    })
}

/// A sky, and a tiled floor that slides by as the eye moves. Neither has a depth or an id.
fn backdrop(camera: &Camera) -> Framebuffer {
    let (width, middle) = (camera.size.x as usize, f64::from(camera.size.y) / 2.0);
    let mut colors = Vec::with_capacity(width * camera.size.y as usize);
    for y in 0..camera.size.y {
        let below = middle - (f64::from(y) + 0.5);
        if below > 0.0 {
            colors.extend(floor_row(camera, below));
        } else {
            let sky = linear(HAZE).lerp(linear(ZENITH), (-below / middle).powf(0.6) as f32);
            colors.extend(std::iter::repeat_n(encoded(sky), width));
        }
    }
    let mut picture = Framebuffer::from_colors(camera.size, colors);
    (picture.depth, picture.ids) = (Some(vec![1.0; picture.color.len()]), Some(vec![0; picture.color.len()]));
    picture
}

/// The row of floor that lies so many pixels `below` the horizon. All of it is at one depth.
fn floor_row(camera: &Camera, below: f64) -> impl Iterator<Item = Rgba> {
    const TONES: usize = 16;
    let (depth, tile) = (camera.focal * camera.wall_height / 2.0 / below, camera.wall_height / 3.5);
    let tones: [Rgba; TONES] = std::array::from_fn(|i| {
        let color = linear(TILES[0]).lerp(linear(TILES[1]), i as f32 / (TONES - 1) as f32);
        encoded(color.lerp(linear(HAZE), haze(depth / camera.wall_height)))
    });
    let on_floor = |x: f64| (camera.eye + camera.ray(x) * depth) / tile;
    let (start, stride) = (on_floor(0.5), on_floor(1.5) - on_floor(0.5));
    // The edges of tiles are blurred by a pixel's footprint, so that distant ones fade rather than sparkle.
    let footprint = stride.abs() + (start - camera.eye / tile).abs().max(camera.forward.abs() * depth / tile) / below;
    let sharpness = (1.0 / footprint.max(DVec2::splat(1e-3))).to_array().map(|s| s as f32);
    // In fixed point, with two tiles to the full range, the pattern repeats by overflow.
    let fixed = |p: DVec2| p.to_array().map(|t| ((t / 2.0).rem_euclid(1.0) * 2f64.powi(32)) as u32);
    let (start, stride) = (fixed(start + 0.5), fixed(stride));
    (0..camera.size.x).map(move |x| {
        let [u, v] = [0, 1].map(|axis| {
            let phase = start[axis].wrapping_add(stride[axis].wrapping_mul(x)) as i32;
            let zigzag = (phase as f32).abs() / 2f32.powi(30) - 1.0;
            (zigzag * sharpness[axis]).clamp(-1.0, 1.0)
        });
        tones[(((u * v + 1.0) * (TONES / 2) as f32) as usize).min(TONES - 1)]
    })
}

fn linear([r, g, b, _]: Rgba) -> Vec3 {
    vec3(color::decode_byte(r), color::decode_byte(g), color::decode_byte(b))
}

fn encoded(light: Vec3) -> Rgba {
    let [r, g, b] = light.to_array().map(color::encode_byte);
    [r, g, b, 255]
}
