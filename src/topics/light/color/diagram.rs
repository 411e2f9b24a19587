//! The chromaticity diagram, with the display's gamut.

use std::sync::{Arc, LazyLock};

use super::{Color, Event, Framebuffer, algo, swatch};
use crate::geometry::{edges, x_at};
use crate::topics::prelude::*;

const REGION: Rect = Rect::new(0.0, 0.0, 0.75, 0.85);
/// The colours that lie on the diagram do not change with the theme, so neither does what is drawn on them.
pub const DARK: Role = Role::Color(color::rgb(0x1c1f26));

/// The pure wavelengths, as far as 700 nm, beyond which they hardly move.
fn locus() -> Vec<DVec2> {
    (0..=64).filter_map(|i| algo::chromaticity(algo::matching(i))).collect()
}

/// Each chromaticity at its brightest. Those outside sRGB are clipped.
fn horseshoe() -> Arc<Framebuffer> {
    let (size, locus) = (uvec2(300, 340), locus());
    let pitch = REGION.width() / f64::from(size.x);
    let row = |row| {
        let y = (f64::from(row) + 0.5) * pitch;
        let crossings = edges(&locus).filter(|(a, b)| (a.y < y) != (b.y < y)).map(|(a, b)| x_at(a, b, y));
        let (left, right) = crossings.fold((1.0, 0.0), |(left, right), x| (x.min(left), x.max(right)));
        (0..size.x).map(move |column| {
            let x = (f64::from(column) + 0.5) * pitch;
            let rgb = algo::srgb_from_xyz(algo::xyz_from_xyy(dvec2(x, y), 1.0)).max(DVec3::ZERO);
            // A smooth maximum, which leaves no creases where the strongest channel changes.
            let strength = (rgb * rgb * rgb).length().cbrt();
            color::faded(swatch(1.1 * rgb / strength), ((x - left).min(right - x) / pitch + 0.5).clamp(0.0, 1.0))
        })
    };
    Arc::new(Framebuffer::from_colors(size, (0..size.y).flat_map(row).collect()))
}

pub fn chromaticity(run: &Color, step: usize) -> Canvas {
    static HORSESHOE: LazyLock<Arc<Framebuffer>> = LazyLock::new(horseshoe);
    let (locus, primaries) = (locus(), run.params.primaries);
    let bounds = Rect::new(-0.08, -0.04, 0.8, 0.88).union(Rect::around(primaries));
    let mut canvas = Canvas::new("chromaticity", "Chromaticity (x, y)", Axes::Paper, bounds);
    canvas.rasters.push(Raster::image(HORSESHOE.clone(), REGION).without_grid().smooth());
    canvas.add(Mark::polygon(locus.clone(), Role::Ink).width(1.5));
    for i in [18, 22, 24, 26, 28, 32, 36, 40, 44] {
        let out = (locus[i + 1] - locus[i - 1]).perp().normalize();
        canvas.add(Mark::line(locus[i], locus[i] + 0.012 * out, Role::Guide));
        let name = Mark::text(locus[i] + 0.016 * out, num(algo::wavelength(i)), Role::Guide);
        canvas.add(name.anchored(-out.x / out.abs().max_element(), -out.y / out.abs().max_element()).size(11.0));
    }
    canvas.add(Mark::polygon(primaries, DARK));
    canvas
        .handles
        .extend((0..3).map(|i| Handle::new("primaries", i, primaries[i]).label(["R", "G", "B"][i]).snap(0.005)));

    if let Some(xy) = run.card.seen.xy {
        canvas.add(Mark::glyph(xy, Glyph::Diamond, DARK));
        canvas.add(Mark::label(xy, "light", Role::Ink).size(12.0).optional());
    }
    let sums = run.trace.events()[..step].iter().filter_map(|event| match event {
        Event::Band { sum, .. } => algo::chromaticity(*sum),
        _ => None,
    });
    let trail: Vec<DVec2> = sums.collect();
    let Some(&at) = trail.last() else { return canvas };
    let is_whole = run.has(Event::Expose, step);
    if !is_whole {
        canvas.add(Mark::path(trail, DARK).width(1.5).dashed());
    }
    if let Some(xy) = run.twin.seen.xy.filter(|xy| run.has(Event::Hsv, step) && xy.distance(at) > 0.005) {
        canvas.add(Mark::glyph(xy, Glyph::Ring, DARK).size(6.0));
        canvas.add(Mark::label(xy, "metamer", Role::Ink).size(12.0));
    }
    let emitted = algo::chromaticity(run.params.xyz_from_rgb() * run.patch.signal.clipped);
    if let Some(xy) = emitted.filter(|xy| run.has(Event::Clip, step) && xy.distance(at) > 0.01) {
        canvas.add(Mark::line(at, xy, DARK).width(1.5).arrow());
        canvas.add(Mark::label(xy, "shown", Role::Ink).size(12.0).optional());
    }
    canvas.marks.extend([Mark::dot(at, DARK).size(7.5), Mark::dot(at, Role::Current).size(5.5)]);
    canvas.add(Mark::label(at, if is_whole { "surface" } else { "so far" }, Role::Ink));
    canvas
}
