//! The pseudocode, the sentences and the warnings of `mipmap`.

use glam::Vec4;

use super::lookup::Lookup;
use super::stage::Stage;
use super::{ColorSpace, Filter, Mipmap, Mistake, rounded};
use crate::algo::texture::{Event, Footprint, Shrink};
use crate::framebuffer::Rgba;
use crate::topics::prelude::*;

/// What a line of the pseudocode does. Several lines may share a part; the first of them is the one lit.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Base,
    Halve,
    Footprint,
    Split,
    Lambda,
    Round,
    Probe,
    Read,
    ReadCoarser,
    Blend,
    Box,
    Mean,
    Reference,
    Error,
}

pub fn code(run: &Mipmap) -> Vec<(Part, &'static str)> {
    use Part::*;
    let made = |mistake, wrong, right| if run.stage.params.mistake == mistake { wrong } else { right };
    let encoding = run.stage.texture.encoding;
    let base = match (encoding.srgb, encoding.premultiplied) {
        (true, true) => "level[0] ← decode(image) · alpha",
        (true, false) => "level[0] ← decode(image)",
        (false, true) => "level[0] ← image · alpha",
        (false, false) => "level[0] ← image",
    };
    let lambda = (Lambda, made(Mistake::ShorterAxis, "λ ← log₂ min(|∂x|, |∂y|)", "λ ← log₂ max(|∂x|, |∂y|)"));
    let mut lines = vec![
        (Base, base),
        (Halve, "until a level is 1 × 1"),
        (
            Halve,
            made(Mistake::Decimate, "    next level ← every other texel", "    next level ← means of 2 × 2 blocks"),
        ),
        (Footprint, "uv, ∂x, ∂y ← the pixel's footprint"),
    ];
    lines.extend(match run.followed() {
        Filter::Nearest => vec![(Read, "c ← the texel of level[0] at uv")],
        Filter::Bilinear => vec![(Read, "c ← bilinear(level[0], uv)")],
        Filter::NearestMipmap => vec![lambda, (Round, "d ← ceil(λ − ½)"), (Read, "c ← bilinear(level[d], uv)")],
        Filter::Trilinear => vec![
            lambda,
            (Read, "a ← bilinear(level[floor(λ)], uv)"),
            (ReadCoarser, "b ← bilinear(level[floor(λ) + 1], uv)"),
            (Blend, "c ← mix(a, b, λ − floor(λ))"),
        ],
        Filter::Anisotropic => vec![
            (Split, "n ← min(ceil(long / short), max probes)"),
            (Lambda, "λ ← log₂(long / n)"),
            (Probe, "for n points p along the long side"),
            (Read, "    a ← bilinear(level[floor(λ)], p)"),
            (ReadCoarser, "    b ← bilinear(level[floor(λ) + 1], p)"),
            (Blend, "    sum ← sum + mix(a, b, λ − floor(λ))"),
            (Mean, "c ← sum / n"),
        ],
        Filter::SummedArea => vec![
            (Box, "x₀, y₀, x₁, y₁ ← the box around it"),
            (Read, "sum ← S(x₁, y₁) − S(x₀, y₁)"),
            (Read, "      − S(x₁, y₀) + S(x₀, y₀)"),
            (Mean, "c ← sum / the box's area"),
        ],
    });
    lines.extend([(Reference, "r ← the mean of many samples"), (Error, "error ← RMS of c − r over the floor")]);
    lines
}

pub fn narrate(run: &Mipmap, step: usize) -> Step {
    let (events, texture) = (run.trace.events(), &run.stage.texture);
    let (so_far, top) = (Lookup::of(&events[..step]), texture.levels.len() - 1);
    let shown = |color: Vec4| bytes(texture.encoding.bytes(color));
    let reading = if so_far.probes.is_empty() { "Texels".to_owned() } else { format!("Probe {}", so_far.probes.len()) };
    let (stage, part, note) = match events[step - 1] {
        Event::Built { level } => ("Pyramid", if level == 0 { Part::Base } else { Part::Halve }, built(run, level)),
        Event::Sky => {
            let note = format!(
                "Pixel {} is not below the horizon, so it has no footprint and reads no texel.",
                point(run.pixel)
            );
            ("Footprint", Part::Footprint, note)
        }
        Event::Covers(Footprint { dx, dy, .. }) => {
            let verdict = if dx.length().max(dy.length()) > 1.0 { "minified" } else { "magnified" };
            let (pixel, dx, dy) = (point(run.pixel), short(dx.length()), short(dy.length()));
            let note = format!(
                "From pixel {pixel}, one step right crosses {dx} texels and one step up {dy}: the texture is {verdict}."
            );
            ("Footprint", Part::Footprint, note)
        }
        Event::Split { ratio, probes } => {
            let limit = if f64::from(probes) + 0.01 < ratio { ", the most allowed" } else { "" };
            let (ratio, pieces) = (short(ratio), count(probes as usize, "piece"));
            (
                "Footprint",
                Part::Split,
                format!("The footprint is {ratio} times as long as it is wide, so it is cut into {pieces}{limit}."),
            )
        }
        Event::Lambda { length, lambda } => {
            let subject = match (run.followed(), run.stage.params.mistake) {
                (Filter::Anisotropic, _) => "Each piece",
                (_, Mistake::ShorterAxis) => "The shorter side, wrongly chosen,",
                _ => "The longer side",
            };
            let meaning = match lambda {
                ..=0.0 => "no level is finer than 0, so that one serves".to_owned(),
                _ if lambda >= top as f64 => format!("the pyramid ends at level {top}, so that one serves"),
                _ => "the level at which one texel would be that long".to_owned(),
            };
            let (length, lambda) = (short(length), short(lambda));
            (
                "Footprint",
                Part::Lambda,
                format!("{subject} is {length} texels long, so λ = log₂ {length} = {lambda}: {meaning}."),
            )
        }
        Event::Rounded { lambda, level } => {
            let note = format!(
                "The level nearest to λ = {} is {level}. Where that choice changes, the floor shows a seam.",
                short(lambda)
            );
            ("Texels", Part::Round, note)
        }
        Event::Probe { index, uv } => {
            let note = format!(
                "Probe {} stands for its piece of the footprint, so it looks at the piece's centre, uv = {}.",
                index + 1,
                point(uv)
            );
            (reading.as_str(), Part::Probe, note)
        }
        Event::Nearest { texel, color, .. } => {
            let texel = point(texture.levels[0].wrap(texel));
            let note = format!(
                "The pixel's centre falls in texel {texel}, so it takes {}, whatever else it covers.",
                shown(color)
            );
            ("Texels", Part::Read, note)
        }
        Event::Bilinear { level, corner, fraction, color } => {
            let part = if matches!(events[step - 2], Event::Bilinear { .. }) { Part::ReadCoarser } else { Part::Read };
            let (s, t, corner) = (short(fraction.x), short(fraction.y), point(texture.levels[level].wrap(corner)));
            let note = format!(
                "In level {level} the point is ({s}, {t}) past the centre of texel {corner}, so four texels mix to {}.",
                shown(color)
            );
            (reading.as_str(), part, note)
        }
        Event::Blend { level, fraction, color } => {
            let (lambda, percent) = (short(level as f64 + fraction), (100.0 * fraction).round());
            let note = format!(
                "λ = {lambda} lies between two levels, so {}% of level {level} and {percent}% of level {} make {}.",
                100.0 - percent,
                level + 1,
                shown(color)
            );
            (reading.as_str(), Part::Blend, note)
        }
        Event::Average { probes, color } => {
            let (probes, texels) = (count(probes as usize, "probe"), count(so_far.taps.len(), "texel"));
            (
                "Average",
                Part::Mean,
                format!("The mean of {probes} is {}, from {texels} that follow the footprint's shape.", shown(color)),
            )
        }
        Event::Boxed(region) => {
            let (width, height) = (short(region.width()), short(region.height()));
            let note = format!(
                "The table S sums all that is left of and below a point, so the footprint becomes an upright box, {width} × {height}."
            );
            ("Table", Part::Box, note)
        }
        Event::Corner { at, sum, .. } => {
            let why = [
                "Start with all up to the top right corner",
                "Take away what is left of the box",
                "Take away what is below the box",
                "What is both left and below went twice, so add it back",
            ][so_far.corners.len() - 1];
            ("Table", Part::Read, format!("{why}: in red, S({}, {}) = {}.", short(at.x), short(at.y), short(sum.x)))
        }
        Event::Mean { area, color } => {
            let (sum, area) = (short(area * f64::from(color.x)), short(area));
            (
                "Table",
                Part::Mean,
                format!(
                    "That leaves {sum} of red in an area of {area} texels; with green and blue, the mean is {}.",
                    shown(color)
                ),
            )
        }
        Event::Reference { samples, color } => {
            let (right, got) = (bytes(texture.truth().1.bytes(color)), so_far.color.map_or(String::new(), shown));
            let note = format!(
                "{samples} samples spread over the pixel average {right}; {} made it {got}.",
                name(run.followed())
            );
            ("Error", Part::Reference, note)
        }
        Event::Done => ("Error", Part::Error, closing(run)),
    };

    let code = code(run);
    let mut lines = (1..).zip(&code).filter(|(_, line)| line.0 == part).map(|(number, _)| number);
    let mut told = Step::new(stage, lines.next().unwrap_or(1), note).also(lines);
    if let Event::Built { level } = events[step - 1] {
        return told.var("level", level).var("size", texture.levels[level].size.to_array());
    }
    if let Some(footprint) = so_far.footprint {
        told = told.var("uv", footprint.uv).var("∂x", footprint.dx).var("∂y", footprint.dy);
    }
    told.vars.0.extend(so_far.lambda.map(|lambda| ("λ".into(), lambda.into())));
    told.vars.0.extend(so_far.color.map(|color| ("c".into(), texture.encoding.bytes(color).map(u32::from).into())));
    match events[step - 1] {
        Event::Rounded { level, .. } | Event::Bilinear { level, .. } => told.var("level", level),
        Event::Split { probes, .. } | Event::Average { probes, .. } => told.var("n", probes),
        Event::Corner { sum, .. } => told.var("S", sum.to_array()),
        Event::Reference { color, .. } => told.var("r", texture.truth().1.bytes(color).map(u32::from)),
        Event::Done => told.var("error", run.error.y),
        _ => told,
    }
}

fn built(run: &Mipmap, level: usize) -> String {
    let texture = &run.stage.texture;
    let size = sides(texture.levels[level].size);
    let Some(fine) = level.checked_sub(1).map(|fine| texture.levels[fine].size) else {
        let values = match (texture.encoding.srgb, run.stage.params.color_space) {
            (true, _) => "decoded from sRGB, since only light can be averaged",
            (false, ColorSpace::Srgb) => "wrongly left in sRGB codes, which do not add up as light does",
            (false, ColorSpace::Linear) => "whose values are linear already",
        };
        let alpha = match texture.encoding.premultiplied {
            _ if texture.is_opaque => "",
            true => ", and weighted by alpha",
            false => ", but not weighted by alpha",
        };
        return format!("Level 0 is the {size} image, {values}{alpha}.");
    };
    if level + 1 == texture.levels.len() {
        let (color, more) = (bytes(texture.pictures[level].color[0]), 100.0 * (texture.cost() - 1.0));
        let what =
            if texture.shrink == Shrink::Average { "the mean of the image" } else { "merely the image's corner" };
        return format!(
            "Level {level} is one texel, {color}: {what}. The whole pyramid takes {more:.0}% more memory than level 0."
        );
    }
    let ratio = fine.as_dvec2() / texture.levels[level].size.as_dvec2();
    let block = format!("{} × {}", short(ratio.x), short(ratio.y));
    match texture.shrink {
        Shrink::Decimate => {
            format!("Level {level} is {size}: each texel copies one from a {block} block, and the rest are lost.")
        }
        Shrink::Average if ratio.fract() == DVec2::ZERO => {
            format!(
                "Level {level} is {size}: each texel is the mean of a {block} block, ready for pixels that cover {} texels across.",
                1 << level
            )
        }
        Shrink::Average => format!(
            "{} does not halve evenly, so each texel of level {level}, {size}, averages {block} texels, weighted by area.",
            sides(fine)
        ),
    }
}

fn closing(run: &Mipmap) -> String {
    let (params, [versus, filter]) = (&run.stage.params, run.error.to_array());
    if run.bands.is_empty() {
        return format!(
            "No row of the {} framebuffer is wholly below the horizon: tilt the camera down.",
            sides(params.resolution)
        );
    }
    let other = if params.versus == params.filter || params.show == super::Show::Reference || params.split() == 0 {
        String::new()
    } else {
        format!(", and {} by {versus:.1}", name(params.versus))
    };
    // Under magnification the blocky filter scores best, which needs explaining.
    let is_magnified = run.stage.floor.row(f64::from(run.stage.floor.rows()) / 2.0).height < 0.5;
    let reference =
        if is_magnified { "a reference that takes texels for sharp squares" } else { "a supersampled reference" };
    format!("Against {reference}, {} is off by {filter:.1} of 255{other}.", name(params.filter))
}

pub fn warnings(stage: &Stage) -> Vec<String> {
    let params = &stage.params;
    let idle = match params.mistake {
        Mistake::AverageEncoded if params.color_space == ColorSpace::Linear => {
            Some("A linear texture is not encoded, so this mistake changes nothing.")
        }
        Mistake::StraightAlpha if stage.texture.is_opaque => {
            Some("This texture is opaque, so this mistake changes nothing. Try the leaves.")
        }
        Mistake::Decimate if !params.uses_pyramid() => {
            Some("Neither filter reads beyond level 0, so this mistake shows only in the pyramid.")
        }
        Mistake::ShorterAxis if !params.uses(Filter::NearestMipmap) && !params.uses(Filter::Trilinear) => Some(
            "Only nearest mipmap and trilinear take λ from one side of the footprint, so this mistake changes nothing.",
        ),
        _ => None,
    };
    let inside = params.nearest_pixel(params.pixel);
    let moved =
        format!("Pixel {} is outside the framebuffer, so the steps follow {}.", point(params.pixel), point(inside));
    idle.map(str::to_owned).into_iter().chain((inside != params.pixel).then_some(moved)).collect()
}

/// A filter in the middle of a sentence.
fn name(filter: Filter) -> String {
    if filter == Filter::SummedArea { "the summed-area table".to_owned() } else { filter.to_string().to_lowercase() }
}

fn short(value: f64) -> String {
    num(if value.abs() < 0.01 { value } else { rounded(value, 2) })
}

/// "64 × 32"
pub fn sides(size: UVec2) -> String {
    format!("{} × {}", size.x, size.y)
}

/// "(188, 188, 188)", with alpha only if there is some to see through.
pub fn bytes([r, g, b, a]: Rgba) -> String {
    if a == 255 { format!("({r}, {g}, {b})") } else { format!("({r}, {g}, {b}, {a})") }
}
