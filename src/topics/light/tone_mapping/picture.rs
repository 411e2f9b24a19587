//! The panes of `tone-mapping`: the picture, the bracket, and the curve over the histogram.

use std::sync::Arc;

use glam::{Vec3, vec3};

use super::{Event, GRAY, ToneMapping, rgba};
use crate::algo::texture::Level;
use crate::algo::tone::photograph;
use crate::framebuffer::Framebuffer;
use crate::topics::camera;
use crate::topics::prelude::*;

const BINS_PER_STOP: f64 = 6.0;
/// The histogram runs from this many stops below 1 to as many above.
const REACH: f64 = 28.0;

/// The luminance, in doublings from 1.
pub fn stops(light: Vec3) -> f64 {
    f64::from(light.dot(vec3(0.2126, 0.7152, 0.0722)).log2()).clamp(-REACH, REACH)
}

pub fn false_color(stops: f64) -> [u8; 3] {
    let ramp = [[10, 8, 40], [60, 30, 130], [170, 50, 120], [240, 120, 50], [250, 215, 90], [255, 255, 240]];
    let along = ((stops as f32 + 8.0) / 3.0).clamp(0.0, 4.999);
    let [low, high] = [0, 1].map(|next| glam::U8Vec3::from(ramp[along as usize + next]).as_vec3());
    low.lerp(high, along.fract()).as_u8vec3().into()
}

pub struct Histogram {
    counts: Vec<u32>,
    /// The stops of the dimmest pixel that is not black, and from there to the brightest.
    least: f64,
    pub range: f64,
}

impl Histogram {
    pub fn of(light: &Level) -> Self {
        let (mut counts, mut least, mut most) = (vec![0; (2.0 * REACH * BINS_PER_STOP) as usize + 1], REACH, -REACH);
        for at in light.texels.iter().map(|texel| stops(texel.truncate())).filter(|at| *at > -REACH) {
            counts[((at + REACH) * BINS_PER_STOP) as usize] += 1;
            (least, most) = (least.min(at), most.max(at));
        }
        Self { counts, least: if least > most { 0.0 } else { least }, range: (most - least).max(0.0) }
    }
}

pub fn view(run: &ToneMapping, step: usize) -> Canvas {
    let title = match run.trace.events()[step - 1] {
        Event::Arrived(_) => "The scene's light, in false colour".to_owned(),
        Event::Shot { index, .. } => format!("Shot {}", index + 1),
        Event::Merged(_) => "The merged light, in false colour".to_owned(),
        Event::Exposed(_) => "Exposed, and cut off at 1".to_owned(),
        Event::Mapped(_) => "Mapped, not yet encoded".to_owned(),
        Event::Encoded(_) => {
            format!("{}, at f/{} and 1/{} s", run.params.algorithm, num(run.params.aperture), num(run.params.shutter))
        }
    };
    let mut canvas = camera::picture("picture", title, run.log.at(step));
    canvas.rasters = canvas.rasters.into_iter().map(Raster::smooth).collect();
    canvas.handles.push(Handle::new("probe", 0, run.probe.as_dvec2() + 0.5).role(Role::Current));
    Canvas { clicks: Some("probe"), ..canvas }
}

pub fn bracket(run: &ToneMapping, step: usize) -> Canvas {
    let (exposures, full) = (run.params.bracket(), run.light.size);
    let stride = full.max_element().div_ceil(220);
    let (size, shape) = ((full / stride).max(UVec2::ONE), full.as_dvec2());
    let place = |shot: usize| Rect::sized(dvec2(0.0, -1.04 * shape.y * shot as f64), shape);
    let mut canvas =
        Canvas::new("bracket", "Bracket, in stops", Axes::Picture, place(0).union(place(exposures.len() - 1)));
    for (shot, exposure) in exposures.into_iter().enumerate() {
        let light = |i: u32| run.light.at((uvec2(i % size.x, i / size.x) * stride).as_ivec2());
        let colors = (0..size.x * size.y).map(|i| rgba(photograph(light(i), exposure))).collect();
        let (region, stops) = (place(shot), run.params.stops(shot));
        canvas.rasters.push(Raster::image(Arc::new(Framebuffer::from_colors(size, colors)), region).smooth());
        let (tag, black) = (Rect::sized(region.min, shape * dvec2(0.24, 0.22)), color::rgb(0));
        let text = format!("{}{}", if stops > 0.0 { "+" } else { "" }, num(stops));
        canvas.add(Mark::rect(tag, Role::Color(black)).shaded(0.7));
        canvas.add(Mark::text(tag.center(), text, Role::On(black)).within(tag.width()));
        if matches!(run.trace.events()[step - 1], Event::Shot { index, .. } if index == shot) {
            canvas.add(Mark::rect(region, Role::Current).width(4.0));
        }
    }
    canvas
}

pub fn response(run: &ToneMapping, taken: usize) -> Canvas {
    let (params, histogram, exposure) = (&run.params, &run.histogram, run.params.exposure());
    let (low, high) = (histogram.least.floor().min(-8.0), (histogram.least + histogram.range).ceil().max(7.0));
    let bounds = Rect::around([dvec2(low, -14.0), dvec2(high, 275.0)]);
    let mut canvas = Canvas::new("response", "Stored level against the scene's light, in stops", Axes::Plot, bounds);
    canvas.legend = vec![(Role::Done, "pixels".into()), (Role::Ink, "curve".into()), (Role::Guide, "clipping".into())];

    let tallest = f64::from(histogram.counts.iter().copied().fold(1, u32::max));
    for (bin, &count) in histogram.counts.iter().enumerate() {
        let (x, width) = (bin as f64 / BINS_PER_STOP - REACH, 1.0 / BINS_PER_STOP);
        if (low..high).contains(&x) {
            let key = Role::Color(rgba(false_color(x + width / 2.0)));
            canvas.add(Mark::rect(Rect::sized(dvec2(x, -14.0), dvec2(width, 12.0)), key).filled(1.0).width(0.5));
        }
        if count > 0 {
            let bar = Rect::sized(dvec2(x, 0.0), dvec2(0.85 * width, 220.0 * f64::from(count) / tallest));
            canvas.add(Mark::rect(bar, Role::Done).shaded(0.55));
        }
    }

    let exposed = |x: f64| Vec3::splat((exposure * x.exp2()) as f32);
    let level = |x: f64| dvec2(x, params.encode(params.map(exposed(x)).x).into());
    let along = (0..=120).map(|i| low + (high - low) * f64::from(i) / 120.0);
    let clipped = along.clone().map(|x| dvec2(x, photograph(exposed(x), 1.0)[0].into()));
    canvas.add(Mark::path(clipped, Role::Guide).dashed());
    canvas.add(Mark::path(along.map(level), Role::Ink).width(2.5));

    let pixel = run.followed(taken);
    let green = f64::from(pixel.merged.unwrap_or(pixel.light).y).log2().clamp(low, high);
    let top = if pixel.bytes.is_some() { level(green) } else { dvec2(green, 0.0) };
    let text = pixel.bytes.map_or("probe's green".to_owned(), |bytes| format!("probe's green: {}", bytes[1]));
    canvas.add(Mark::line(dvec2(green, 0.0), top, Role::Current));
    canvas.marks.extend([Mark::dot(top, Role::Current), Mark::label(top, text, Role::Current)]);

    let handle = |name, x: f64| Handle::new(name, 0, level((x / exposure).log2().clamp(low, high))).square();
    canvas.handles.push(handle("shutter", GRAY).label("mid-grey"));
    canvas.handles.extend(params.has_white().then(|| handle("white", params.white).label("white")));
    canvas
}
