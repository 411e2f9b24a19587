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
        _ => mipmapped(sampler, &row, span, out),
    }
}

fn mipmapped(sampler: &Sampler, row: &Row, span: Span, out: &mut [Vec4]) {
    let (levels, plans) = (sampler.levels, plans(sampler, row, span, out.len()));
    let (size, top) = (levels[0].size.as_dvec2(), levels.len() - 1);
    let mut pixels = out.iter_mut().zip(span.phases(row, 0.5)).enumerate();
    let (mut lines, mut first) = (Vec::new(), 0);
    // Pixels that read the same levels with as many probes share their lines.
    while let Some(plan) = plans.get(first) {
        let (level, probes, is_wide) = (plan.lod as u8, u32::from(plan.probes as u8), plan.is_wide());
        let range = f32::from(level)..f32::from(level + 1);
        let is_alike =
            |other: &&Plan| range.contains(&other.lod) && other.probes == plan.probes && other.is_wide() == is_wide;
        let run = &plans[first..][..plans[first..].iter().take_while(is_alike).count().max(1)];
        first += run.len();

        let (level, height) = (usize::from(level), if is_wide { 0.0 } else { row.height / size.y });
        lines.clear();
        lines.extend((0..probes).map(|probe| {
            let v = row.v + ((f64::from(probe) + 0.5) / f64::from(probes) - 0.5) * height;
            [level, (level + 1).min(top)].map(|level| Line::new(&levels[level], v))
        }));
        let to_half_step = 0.5 * WHOLE / (size.x * f64::from(probes));
        for (plan, (index, (color, u))) in run.iter().zip(&mut pixels) {
            let fraction = plan.lod - range.start;
            if let [[fine, coarse]] = lines.as_slice() {
                *color = if fraction == 0.0 { fine.at(u) } else { fine.at(u).lerp(coarse.at(u), fraction) };
                continue;
            }
            let along = if is_wide { row.width } else { (span.center(index) - row.middle) * row.lean };
            let half_step = (along * to_half_step) as i64 as Phase;
            let mut u = u.wrapping_sub(half_step.wrapping_mul(probes - 1));
            let mut sums = [Vec4::ZERO; 2];
            for [fine, coarse] in &lines {
                sums[0] += fine.at(u);
                if fraction > 0.0 {
                    sums[1] += coarse.at(u);
                }
                u = u.wrapping_add(half_step.wrapping_mul(2));
            }
            *color = sums[0].lerp(sums[1], fraction) / plan.probes;
        }
    }
}

/// The level, or the place between two, that the sampler reads for each of `count` pixels of the span.
pub fn levels_read(floor: &Floor, sampler: &Sampler, span: Span, count: usize) -> impl Iterator<Item = f32> + use<> {
    plans(sampler, &floor.row(f64::from(span.y) + 0.5), span, count).into_iter().map(|plan| plan.lod)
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
#[derive(Clone, Copy, Default)]
struct Plan {
    /// Within the pyramid.
    lod: f32,
    probes: f32,
    /// The squared lengths of the footprint's sides. The logarithm takes the root.
    across: f32,
    up: f32,
}

impl Plan {
    fn is_wide(&self) -> bool {
        self.across > self.up
    }
}

/// Works on four pixels at a time.
fn plans(sampler: &Sampler, row: &Row, span: Span, count: usize) -> Vec<Plan> {
    let (across, top) = (Vec4::splat(row.width.powi(2) as f32), Vec4::splat((sampler.levels.len() - 1) as f32));
    let mut x = Vec4::from([0, 1, 2, 3].map(|index| (span.center(index) - row.middle) as f32));
    let mut plans = vec![Plan::default(); count.next_multiple_of(4)];
    for four in plans.as_chunks_mut::<4>().0 {
        let lean = x * row.lean as f32;
        let up = lean * lean + (row.height * row.height) as f32;
        let (longer, shorter) = (up.max(across), up.min(across));
        let side = |axis| if axis == Axis::Longer { longer } else { shorter };
        let (lod, probes) = match sampler.filter {
            Filter::NearestMipmap(axis) => ((lambda(side(axis)) - 0.5).ceil().abs(), Vec4::ONE),
            Filter::Trilinear(axis) => (lambda(side(axis)), Vec4::ONE),
            Filter::Anisotropic { max_probes } => {
                let ratio = (longer / shorter).map(f32::sqrt) - ROUND_ENOUGH as f32;
                let probes = ratio.ceil().min(Vec4::splat(max_probes as f32)).max(Vec4::ONE);
                (lambda(longer / (probes * probes)), probes)
            }
            _ => (Vec4::ZERO, Vec4::ONE),
        };
        let [lod, probes, up] = [lod.min(top), probes, up].map(|lanes| lanes.to_array());
        *four = std::array::from_fn(|i| Plan { lod: lod[i], probes: probes[i], across: across.x, up: up[i] });
        x += 4.0 * span.stride as f32;
    }
    plans.truncate(count);
    plans
}

/// log₂ of a length, given its square, and at least 0. The C library's logarithm would cost more than the look-up.
#[inline(always)]
fn lambda(squared: Vec4) -> Vec4 {
    let bits = squared.max(Vec4::ONE).to_array().map(f32::to_bits);
    let exponent = Vec4::from(bits.map(|bits| ((bits >> 23) as i32 - 127) as f32));
    let mantissa = Vec4::from(bits.map(|bits| f32::from_bits(bits & 0x007f_ffff | 1f32.to_bits())));
    // ln m = 2·(s + s³/3 + s⁵/5 + …) with s below ⅓, so five terms are good to a millionth.
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let t = s * s;
    let series = 1.0 + t * (1.0 / 3.0 + t * (1.0 / 5.0 + t * (1.0 / 7.0 + t * (1.0 / 9.0))));
    0.5 * exponent + s * series * std::f32::consts::LOG2_E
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
    if width > 4 * out.len() {
        return means(row, span, table.size.x, column, out);
    }
    let sums: Vec<DVec4> = (0..=width).map(column).collect();
    means(row, span, table.size.x, |x| sums[x], out);
}

/// `sum(x)` is the sum of the row's strip of texture, left of texel `x`.
fn means(row: &Row, span: Span, width: u32, sum: impl Fn(usize) -> DVec4, out: &mut [Vec4]) {
    let (whole, height, to_half) = (sum(width as usize), row.height.max(1.0), 0.5 * WHOLE / f64::from(width));
    for (index, (color, u)) in out.iter_mut().zip(span.phases(row, 0.5)).enumerate() {
        let across = (row.width + ((span.center(index) - row.middle) * row.lean).abs()).max(1.0);
        // Above the phase's 32 bits, these count whole tiles.
        let half = ((across * to_half) as i64).min(1 << 61);
        let (from, to) = (i64::from(u) - half, i64::from(u) + half);
        let mut total = whole * ((to >> 32) - (from >> 32)) as f64;
        for (end, sign) in [(to, 1.0), (from, -1.0)] {
            let x = u64::from(end as Phase) * u64::from(width);
            let left = (x >> 32) as usize;
            total += sign * sum(left).lerp(sum(left + 1), f64::from(x as u32) * (1.0 / WHOLE));
        }
        *color = (total * (to_half / (half as f64 * height))).as_vec4();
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
