//! A textured floor, a row of pixels at a time. Along a row v is constant, so each filter finds its rows of texels
//! once, and then only walks along them.

use glam::{DVec4, Vec4};

use crate::algo::texture::{Axis, Filter, Floor, Level, ROUND_ENOUGH, Row, Sampler, SummedArea, sample_offset};

/// The pixels `x`, `x + stride`, … of row `y`, which is below the horizon.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub x: u32,
    pub y: u32,
    pub stride: u32,
}

impl Span {
    fn center(self, index: usize) -> f64 {
        f64::from(self.x + index as u32 * self.stride) + 0.5
    }

    /// The u of each pixel, `offset` from its left edge.
    fn phases(self, row: &Row, offset: f64) -> impl Iterator<Item = Phase> + use<> {
        let fine = |u: f64| ((u - u.floor()) * 2f64.powi(64)) as u64;
        let (first, step) = (fine(row.uv(f64::from(self.x) + offset).x), fine(row.du_dx * f64::from(self.stride)));
        (0..).map(move |i: u64| (first.wrapping_add(step.wrapping_mul(i)) >> 32) as Phase)
    }
}

/// A u in units of 2⁻³², so that overflow repeats the texture.
type Phase = u32;

const WHOLE: f64 = 4_294_967_296.0;

/// What [`Sampler::shade`] gives for each pixel of the span.
pub fn filter_span(floor: &Floor, sampler: &Sampler, span: Span, out: &mut [Vec4]) {
    let (row, levels) = (floor.row(f64::from(span.y) + 0.5), sampler.levels);
    let pixels = out.iter_mut().zip(span.phases(&row, 0.5));
    match sampler.filter {
        Filter::Nearest => {
            let texels = row_at(&levels[0], row.v);
            pixels.for_each(|(color, u)| *color = texel_at(texels, u));
        }
        Filter::Bilinear => {
            let line = Line::new(&levels[0], row.v);
            pixels.for_each(|(color, u)| *color = line.at(u));
        }
        Filter::SummedArea(table) => boxes(table, &row, span, out),
        _ => {
            let (size, top) = (levels[0].size.as_dvec2(), levels.len() - 1);
            // The two levels' lines for each probe serve until the plan changes, which it seldom does.
            let (mut lines, mut planned) = (Vec::new(), None);
            for (index, (color, u)) in pixels.enumerate() {
                let Plan { lod, probes, major } = Plan::new(sampler, &row, span.center(index));
                let (level, along) =
                    (lod as u32 as usize, |probe: u32| (f64::from(probe) + 0.5) / f64::from(probes) - 0.5);
                if planned != Some((level, probes, major[1])) {
                    planned = Some((level, probes, major[1]));
                    lines.clear();
                    lines.extend((0..probes).map(|probe| {
                        let v = row.v + along(probe) * major[1] / size.y;
                        [level, (level + 1).min(top)].map(|level| Line::new(&levels[level], v))
                    }));
                }
                let fraction = lod - level as u32 as f32;
                if let [[fine, coarse]] = lines.as_slice() {
                    *color = if fraction == 0.0 { fine.at(u) } else { fine.at(u).lerp(coarse.at(u), fraction) };
                    continue;
                }
                let half_step = (major[0] * (0.5 * WHOLE) / (size.x * f64::from(probes))) as i64 as Phase;
                let mut u = u.wrapping_sub(half_step.wrapping_mul(probes - 1));
                let mut sums = [Vec4::ZERO; 2];
                for [fine, coarse] in &lines {
                    sums[0] += fine.at(u);
                    if fraction > 0.0 {
                        sums[1] += coarse.at(u);
                    }
                    u = u.wrapping_add(half_step.wrapping_mul(2));
                }
                *color = sums[0].lerp(sums[1], fraction) / probes as f32;
            }
        }
    }
}

/// The level, or the place between two, that the sampler reads for the pixel whose centre is at `x`.
pub fn level_read(sampler: &Sampler, row: &Row, x: f64) -> f32 {
    Plan::new(sampler, row, x).lod
}

/// What [`supersample`](crate::algo::texture::supersample) gives for each pixel of the span.
pub fn supersample_span(floor: &Floor, base: &Level, samples: u32, span: Span, out: &mut [Vec4]) {
    out.fill(Vec4::ZERO);
    for offset in (0..samples).map(|index| sample_offset(index, samples)) {
        let row = floor.row(f64::from(span.y) + offset.y);
        let texels = row_at(base, row.v);
        out.iter_mut().zip(span.phases(&row, offset.x)).for_each(|(sum, u)| *sum += texel_at(texels, u));
    }
    out.iter_mut().for_each(|sum| *sum /= samples as f32);
}

/// How one pixel reads the pyramid.
struct Plan {
    /// Within the pyramid.
    lod: f32,
    probes: u32,
    /// The footprint's longer side.
    major: [f64; 2],
}

impl Plan {
    #[inline(always)]
    fn new(sampler: &Sampler, row: &Row, x: f64) -> Self {
        let lean = (x - row.middle) * row.lean;
        // Lengths stay squared: the logarithm takes the root.
        let (across, up) = ((row.width * row.width) as f32, (lean * lean + row.height * row.height) as f32);
        let (longer, shorter, major) =
            if across > up { (across, up, [row.width, 0.0]) } else { (up, across, [lean, row.height]) };
        let lambda = |squared: f32| if squared > 1.0 { 0.5 * squared.log2() } else { 0.0 };
        let side = |axis| if axis == Axis::Longer { longer } else { shorter };
        let (lod, probes) = match sampler.filter {
            Filter::NearestMipmap(axis) => (ceil(lambda(side(axis)) - 0.5) as f32, 1),
            Filter::Trilinear(axis) => (lambda(side(axis)), 1),
            Filter::Anisotropic { max_probes } => {
                let probes = ceil((longer / shorter).sqrt() - ROUND_ENOUGH as f32).min(max_probes).max(1);
                (lambda(longer / (probes * probes) as f32), probes)
            }
            _ => (0.0, 1),
        };
        Self { lod: lod.min((sampler.levels.len() as u32 - 1) as f32), probes, major }
    }
}

/// Without SSE4, `f32::ceil` is a call into the C library.
fn ceil(value: f32) -> u32 {
    let whole = value as u32;
    whole.saturating_add(u32::from((whole as f32) < value))
}

fn row_at(level: &Level, v: f64) -> &[Vec4] {
    let height = i64::from(level.size.y);
    level.row(((v * height as f64).floor() as i64).rem_euclid(height) as u32)
}

#[inline(always)]
fn texel_at(texels: &[Vec4], u: Phase) -> Vec4 {
    texels[((u64::from(u) * texels.len() as u64) >> 32) as usize]
}

/// Bilinear look-ups at one v of one level.
struct Line<'a> {
    below: &'a [Vec4],
    above: &'a [Vec4],
    fraction: Vec4,
    half_texel: Phase,
}

impl<'a> Line<'a> {
    fn new(level: &'a Level, v: f64) -> Self {
        let y = v * f64::from(level.size.y) - 0.5;
        let below = (y.floor() as i64).rem_euclid(level.size.y.into()) as u32;
        Self {
            below: level.row(below),
            above: level.row((below + 1) % level.size.y),
            fraction: Vec4::splat((y - y.floor()) as f32),
            half_texel: (1 << 31) / level.size.x,
        }
    }

    #[inline(always)]
    fn at(&self, u: Phase) -> Vec4 {
        let x = u64::from(u.wrapping_sub(self.half_texel)) * self.below.len() as u64;
        let left = (x >> 32) as usize;
        let right = if left + 1 == self.below.len() { 0 } else { left + 1 };
        let column = |x: usize| self.below[x] + (self.above[x] - self.below[x]) * self.fraction;
        let (left, right) = (column(left), column(right));
        left + (right - left) * (x as u32 as f32 * (1.0 / WHOLE) as f32)
    }
}

/// Every box of a row has the same top and bottom, so the table collapses to one running sum along u.
fn boxes(table: &SummedArea, row: &Row, span: Span, out: &mut [Vec4]) {
    let (size, height) = (table.size.as_dvec2(), row.height.max(1.0));
    let edge = |y: f64| {
        let tiles = (y / size.y).floor();
        let rest = y - tiles * size.y;
        let below = (rest as u32).min(table.size.y - 1);
        let (rows, fraction) = ([below, below + 1, table.size.y].map(|y| table.row(y)), rest - f64::from(below));
        move |x: usize| rows[0][x].lerp(rows[1][x], fraction) + tiles * rows[2][x]
    };
    let middle = (row.v - row.v.floor()) * size.y;
    let (bottom, top, width) = (edge(middle - height / 2.0), edge(middle + height / 2.0), table.size.x as usize);
    let column = |x: usize| top(x) - bottom(x);
    // A few pixels of a wide texture touch too little of the running sum to be worth making all of it.
    let sums: Vec<DVec4> = if width < 4 * out.len() { (0..=width).map(column).collect() } else { Vec::new() };
    let sum = |x: usize| sums.get(x).copied().unwrap_or_else(|| column(x));
    let whole = sum(width);
    let sum_to = |u: f64| {
        let tiles = (u as i64 - i64::from(u < 0.0)) as f64;
        let x = (u - tiles) * size.x;
        let left = (x as u32).min(table.size.x - 1);
        sum(left as usize).lerp(sum(left as usize + 1), x - f64::from(left)) + tiles * whole
    };
    for (index, color) in out.iter_mut().enumerate() {
        let x = span.center(index);
        let across = (row.width + ((x - row.middle) * row.lean).abs()).max(1.0);
        let (u, half) = (row.uv(x).x, across * (0.5 / size.x));
        *color = ((sum_to(u + half) - sum_to(u - half)) * (1.0 / (across * height))).as_vec4();
    }
}

#[cfg(test)]
mod tests {
    use glam::uvec2;

    use super::*;
    use crate::algo::texture::{Shrink, build_pyramid, supersample};
    use crate::random::Random;
    use crate::trace::Silent;

    #[test]
    fn spans_agree_with_the_plain_algorithms() {
        let mut random = Random::new(4);
        for round in 0..60 {
            let size = uvec2(random.whole(1, 70) as u32, random.whole(1, 70) as u32);
            let texels = (0..size.x * size.y).map(|_| Vec4::splat(random.number(0.0, 1.0) as f32)).collect();
            let levels = build_pyramid(Level { size, texels }, Shrink::Average, &mut Silent);
            let (table, axis) = (SummedArea::new(&levels[0]), *random.pick(&[Axis::Longer, Axis::Shorter]));
            let tilt = if round == 0 { 90.0 } else { random.number(0.0, 9.0).powi(2) };
            let floor = Floor::new(uvec2(60, 40), tilt, size, random.number(0.2, 6.0));
            let mut out = [Vec4::ZERO; 12];
            for y in 0..floor.rows() {
                let span = Span { x: y % 5, y, stride: 5 };
                let pixel = |index: usize| uvec2(span.x + 5 * index as u32, y);
                for filter in [
                    Filter::Nearest,
                    Filter::Bilinear,
                    Filter::NearestMipmap(axis),
                    Filter::Trilinear(axis),
                    Filter::Anisotropic { max_probes: 16 },
                    Filter::SummedArea(&table),
                ] {
                    let sampler = Sampler { levels: &levels, filter };
                    filter_span(&floor, &sampler, span, &mut out);
                    for (index, fast) in out.iter().enumerate() {
                        let plain = sampler.shade(floor.footprint(pixel(index)), &mut Silent).unwrap();
                        assert!(fast.abs_diff_eq(plain, 1e-4), "round {round}, {}: {fast} {plain}", pixel(index));
                    }
                }
                supersample_span(&floor, &levels[0], 9, span, &mut out);
                for (index, fast) in out.iter().enumerate() {
                    let plain = supersample(&floor, &levels[0], pixel(index), 9, &mut Silent);
                    assert!(fast.abs_diff_eq(plain, 1e-4), "round {round}, {}", pixel(index));
                }
            }
        }
    }
}
