//! What reaches the screen: the swatches, and one colour as RGB and as HSV.

use std::sync::{Arc, LazyLock};

use super::diagram::DARK;
use super::{Color, Event, Framebuffer, algo};
use crate::topics::prelude::*;

pub fn chart(run: &Color, step: usize) -> Canvas {
    let (params, region) = (&run.params, Rect::new(0.0, 0.0, 5.0, 1.8));
    let mut canvas =
        Canvas::new("swatches", "Three surfaces, five lights", Axes::Bare, Rect::new(-1.2, -0.45, 5.1, 1.9));
    canvas.clicks = Some("illuminant");
    if step < run.trace.len() {
        canvas.rasters.push(Raster::ghost(run.log.finished(), region));
    }
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region).without_grid());
    canvas.add(Mark::rect(region, Role::Guide));
    for (row, name) in ["metamer", "surface", "white"].into_iter().enumerate() {
        canvas.add(Mark::text(dvec2(-0.1, 0.6 * row as f64 + 0.3), name, Role::Ink).anchored(1.0, 0.0).size(12.0));
    }
    let (hot, line) = (format!("{:.0} K", params.temperature), format!("{:.0} nm", params.wavelength));
    for (column, name) in ["day", "equal", &hot, "3 lines", &line].into_iter().enumerate() {
        let (left, chosen) = (column as f64, column == params.illuminant as usize);
        let role = if chosen { Role::Current } else { Role::Guide };
        canvas.add(Mark::text(dvec2(left + 0.5, -0.24), name, role).size(11.0).within(1.1));
        if chosen {
            canvas.add(Mark::rect(Rect::new(left, 0.0, left + 1.0, 1.8), role).width(3.0));
        }
    }
    canvas
}

/// Hue round the rim and saturation outwards, at full value.
fn wheel() -> Arc<Framebuffer> {
    const RADIUS: f64 = 64.0;
    let texel = |i: u32| {
        let p = (uvec2(i % 128, i / 128).as_dvec2() + 0.5) / RADIUS - 1.0;
        let rgb = algo::rgb_from_hsv(dvec3(p.to_angle().to_degrees(), p.length().min(1.0), 1.0));
        let inside = ((1.0 - p.length()) * RADIUS).clamp(0.0, 1.0);
        (255.0 * rgb.extend(inside)).round().to_array().map(|part| part as u8)
    };
    Arc::new(Framebuffer::from_colors(UVec2::splat(128), (0..128 * 128).map(texel).collect()))
}

pub fn signal(run: &Color, step: usize) -> Canvas {
    static WHEEL: LazyLock<Arc<Framebuffer>> = LazyLock::new(wheel);
    let signal = run.patch.signal;
    let mut canvas = Canvas::new("signal", "RGB and HSV", Axes::Bare, Rect::new(-0.9, -1.5, 6.0, 1.15));
    let linear = if run.has(Event::Clip, step) { signal.clipped } else { signal.linear };
    let (lengths, numbers, caption) = match run.has(Event::Encode, step) {
        true => (signal.bytes / 255.0, signal.bytes, "stored, of 255"),
        false => (linear, linear, "linear"),
    };
    for (k, role) in Space::AXIS_ROLES.into_iter().enumerate() {
        let y = 0.65 * (1.0 - k as f64);
        let bar = |length: f64| Rect::around([dvec2(0.0, y - 0.2), dvec2(2.4 * length, y + 0.2)]);
        canvas.add(Mark::text(dvec2(-0.62, y), ["R", "G", "B"][k], role));
        if run.has(Event::Linear, step) {
            canvas.add(Mark::rect(bar(lengths[k].clamp(-0.17, 1.04)), role).shaded(0.9));
            canvas.add(Mark::text(dvec2(2.55, y), tidy(numbers[k]), Role::Ink).anchored(-1.0, 0.0));
        }
        canvas.add(Mark::rect(bar(1.0), Role::Guide));
    }
    canvas.add(Mark::text(dvec2(1.2, -1.26), caption, Role::Guide).size(12.0));

    let center = dvec2(4.6, 0.0);
    canvas
        .rasters
        .push(Raster::image(WHEEL.clone(), Rect::centered(center, DVec2::splat(2.0))).without_grid().smooth());
    if run.has(Event::Hsv, step) {
        let [h, s, v] = signal.hsv.to_array();
        let at = center + s * DVec2::from_angle(h.to_radians());
        canvas.marks.extend([
            Mark::line(center, at, DARK).width(1.5),
            Mark::dot(at, DARK).size(7.5),
            Mark::dot(at, Role::Color(run.patch.shown)).size(5.5),
            Mark::text(dvec2(4.45, -1.26), format!("H {h:.0}°  S {s:.2}  V {v:.2}"), Role::Ink).size(12.0),
        ]);
    }
    canvas
}
