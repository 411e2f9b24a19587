//! What colour is a pixel that an edge cuts in two?

mod patterns;
mod picture;
mod plot;
mod quiz;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use crate::algo::antialiasing::{
    self as algo, Event, Renderer, Resolved, Rules, Sample, Shading, Shape, exact_coverage,
};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::{edges, signed_area};
use crate::topics::prelude::*;
use patterns::{Errors, Pattern, Sampler};

choice!(Algorithm {
    /// Tests and shades every sample.
    Supersampling = "supersampling", "Supersampling";
    /// Tests every sample, but shades once for each pixel, at its centre.
    Multisampling = "multisampling", "Multisampling";
});

choice!(Filter {
    /// The pixel's own samples count equally.
    Box = "box", "Box";
    /// Weights fall from 1 at the pixel's centre to 0 at its neighbours' centres, so their samples count too.
    Tent = "tent", "Tent (weighted)";
});

choice!(Shader {
    /// White all over.
    Plain = "plain", "Plain";
    /// Light and dark stripes, whose edges are not edges of the geometry.
    Stripes = "stripes", "Stripes";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Values are averaged after they are encoded as sRGB. Pixels on an edge are too dark, so a thin bright shape looks
    /// twisted like a rope.
    AverageEncoded = "average-encoded", "Average sRGB values";
    /// A pixel is skipped unless its centre is inside. The outer half of each soft edge is missing, so the stairs return.
    CenterFirst = "center-first", "Test the centre first";
    /// The weighted sum is divided by the number of samples, not by their weights. Even the inside of the shape is dim.
    DivideByCount = "divide-by-count", "Divide by the count";
});

params! {
    /// Whether the shader runs for each sample or for each pixel.
    algorithm: Algorithm = Algorithm::Supersampling;
    /// Where in a pixel its samples lie.
    pattern: Pattern = Pattern::RotatedGrid;
    /// Each pixel has the square of this many samples, whatever the pattern.
    samples_per_side: usize = 4, within(1, 16);
    /// How the samples are weighted.
    filter: Filter = Filter::Box;
    /// What lights the triangle. The background is black.
    shader: Shader = Shader::Plain;
    /// The triangle's vertices, in pixels, in either winding.
    triangle: [DVec2; 3] = [dvec2(1.5, 1.5), dvec2(14.75, 4.25), dvec2(5.5, 9.75)];
    /// The pixel that is enlarged, and followed sample by sample.
    probe: IVec2 = ivec2(10, 6);
    /// The framebuffer's width and height in pixels, at most 256.
    resolution: UVec2 = uvec2(16, 11), range(4, 64), limits(1, 256), logarithmic();
    /// Chooses the random patterns, in the picture and in the plot.
    seed: u32 = 1, range(1, 100), limits(0, 1_000_000);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// The whole picture by one method, and what it cost.
struct Rendering {
    picture: Arc<Framebuffer>,
    shader_runs: usize,
}

pub struct Antialiasing {
    params: Params,
    shape: Shape,
    /// The samples that count for the probe. Sample i, from 0, is taken in step i + 2.
    samples: Vec<Sample>,
    probed: Resolved,
    /// The probe's exact coverage under the filter.
    exact: f64,
    pixels: Vec<Resolved>,
    /// By one sample in each pixel, by multisampling and by supersampling.
    renderings: [Rendering; 3],
    errors: Vec<Errors>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Antialiasing {
    const ABOUT: About = About {
        id: "antialiasing",
        title: "Antialiasing",
        chapter: Chapter::Pixels,
        summary: "What colour is a pixel that an edge cuts in two?",
        hint: "Drag a vertex, or the edge in the enlarged pixel. Click a pixel to enlarge it, or a sample to go to its step.",
        results: &[
            ("samples", "The points that count for the probe, in the order in which they are taken."),
            ("inside", "How many of them the triangle covers."),
            ("coverage", "Their share of the weight: the estimate of `exact`."),
            ("exact", "The filter's integral over the triangle. For `box`, the area of the triangle within the probe."),
            ("value", "The grey that the probe stores, from 0 to 255, encoded as sRGB."),
            ("shader_runs", "For the whole picture, by `one_sample`, `multisampling` and `supersampling`."),
            (
                "errors",
                "For each `pattern`, `rms`: pairs of a sample count and the root-mean-square error of the covered area, \
                 over at most 48 of the pixels that an edge cuts. Empty if there are none.",
            ),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let with = |pattern, samples_per_side| Params { pattern, samples_per_side, ..Params::default() };
        let wide = |triangle: [[f64; 2]; 3], probe, params| Params {
            triangle: triangle.map(DVec2::from),
            probe,
            resolution: uvec2(24, 16),
            ..params
        };
        let level = wide([[0.5, 2.0], [23.5, 3.0], [11.0, 15.0]], ivec2(9, 2), with(Pattern::Grid, 2));
        let sliver = wide([[1.0, 2.0], [23.0, 14.0], [1.0, 3.25]], ivec2(10, 7), with(Pattern::Jittered, 4));
        let striped = Params { algorithm: Algorithm::Multisampling, shader: Shader::Stripes, ..Params::default() };
        let striped = wide([[1.0, 1.5], [23.0, 4.5], [8.0, 15.0]], ivec2(14, 10), striped);
        Vec::from([
            Preset::new("smooth-edges", "Sixteen samples", Params::default()).showing(Mistake::AverageEncoded),
            Preset::new("jaggies", "One sample", with(Pattern::Grid, 1)),
            Preset::new("nearly-level", "A nearly level edge", level),
            Preset::new("sliver", "Thinner than a pixel", sliver).showing(Mistake::CenterFirst),
            Preset::new("noise", "Random samples", with(Pattern::Random, 4)),
            Preset::new("poisson-disc", "Poisson disc", with(Pattern::PoissonDisc, 5)),
            Preset::new("tent", "A weighted filter", Params { filter: Filter::Tent, ..with(Pattern::Grid, 4) })
                .showing(Mistake::DivideByCount),
            Preset::new("stripes", "What multisampling misses", striped),
        ])
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "triangle", index: index @ 0..3, to } => params.triangle[index] = to,
            Edit::Move { param: "triangle", to, .. } => {
                let shift = ((to - params.grip()) * 64.0).round() / 64.0;
                params.triangle = params.triangle.map(|vertex| vertex + shift);
            }
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (shape, size) = (Shape::new(params.triangle), params.resolution);
        let sampler = Sampler::new(params.pattern, params.samples_per_side, params.seed);
        let multisampled = params.algorithm == Algorithm::Multisampling;
        let renderer = Renderer {
            shape,
            shader: if params.shader == Shader::Plain { algo::plain } else { algo::stripes },
            shading: if multisampled { Shading::PerPixel } else { Shading::PerSample },
            pattern: &|pixel| sampler.points(pixel),
            filter: params.kernel(),
            rules: match params.mistake {
                Mistake::None => Rules::RIGHT,
                Mistake::AverageEncoded => Rules::AVERAGE_ENCODED,
                Mistake::CenterFirst => Rules::CENTER_FIRST,
                Mistake::DivideByCount => Rules::DIVIDE_BY_COUNT,
            },
        };
        let (mut trace, mut log, mut samples) = (Trace::default(), PixelLog::new(size), Vec::new());
        let probed = renderer.pixel(
            params.probe,
            &mut trace.watched(|_, event| {
                if let Event::Take { sample, .. } = event {
                    samples.push(*sample);
                }
            }),
        );
        log.write(trace.len(), Write::pixel(params.probe, grey(probed.value)));
        let pixels = renderer.picture(size, cancel, &mut trace);
        let chosen = Rendering::of(&pixels, size);
        log.write(trace.len(), Write::picture(chosen.picture.clone()));

        let render = |renderer: Renderer| Rendering::of(&renderer.picture(size, cancel, &mut Silent), size);
        let one = render(Renderer { pattern: &|_| vec![DVec2::splat(0.5)], filter: algo::Filter::Box, ..renderer });
        let renderings = if multisampled {
            [one, chosen, render(Renderer { shading: Shading::PerSample, ..renderer })]
        } else {
            [one, render(Renderer { shading: Shading::PerPixel, ..renderer }), chosen]
        };

        if signed_area(&params.triangle) == 0.0 {
            trace.warn("The vertices lie on one line, so the triangle has no area for a sample to fall in.");
        }
        if !params.region().contains(params.center()) {
            trace.warn("The probe is outside the framebuffer, so its value is computed but not stored.");
        }
        if params.mistake == Mistake::DivideByCount && params.filter == Filter::Box {
            trace
                .warn("The box's weights are all 1, so they add up to the count. Choose the tent to see this mistake.");
        }
        let exact = exact_coverage(&shape, params.kernel(), params.center());
        let errors = patterns::errors(&params, &shape);
        Self { params, shape, samples, probed, exact, pixels, renderings, errors, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        use crate::params::Field;
        let [one, multi, all] = self.renderings.each_ref().map(|rendering| rendering.shader_runs);
        let curve =
            |errors: &Errors| serde_json::json!({ "pattern": errors.pattern.to_value().text(), "rms": errors.rms });
        serde_json::json!({
            "samples": self.samples.iter().map(|sample| sample.at.to_array()).collect::<Vec<_>>(),
            "inside": self.inside(),
            "coverage": self.probed.coverage,
            "exact": self.exact,
            "value": self.probed.value,
            "shader_runs": { "one_sample": one, "multisampling": multi, "supersampling": all },
            "errors": self.errors.iter().map(curve).collect::<Vec<_>>(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let left = vec![(2.1, picture::pixels(self, step).into()), (1.0, picture::methods(self).into())];
        let right = vec![(1.15, picture::close_up(self, step).into()), (1.0, plot::errors(self).into())];
        Figure::Row(vec![(1.45, Figure::Column(left)), (1.0, Figure::Column(right))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let Some(resolved) = self.log.finished().index(pixel).and_then(|i| self.pixels.get(i)) else {
            return Vars::default();
        };
        Vars::default()
            .with("coverage", resolved.coverage)
            .with("exact", exact_coverage(&self.shape, self.params.kernel(), pixel.as_dvec2() + 0.5))
            .with("shader runs", resolved.shader_runs)
    }
}

impl Antialiasing {
    fn inside(&self) -> usize {
        self.samples.iter().filter(|sample| sample.inside).count()
    }
}

impl Params {
    fn kernel(&self) -> algo::Filter {
        if self.filter == Filter::Box { algo::Filter::Box } else { algo::Filter::Tent }
    }

    fn region(&self) -> Rect {
        Rect::sized(DVec2::ZERO, self.resolution.as_dvec2())
    }

    /// The probe's centre.
    fn center(&self) -> DVec2 {
        self.probe.as_dvec2() + 0.5
    }

    /// The probe's square.
    fn square(&self) -> Rect {
        Rect::centered(self.center(), DVec2::ONE)
    }

    /// The point of the outline that is nearest to the probe's centre, by which the triangle slides.
    fn grip(&self) -> DVec2 {
        let center = self.center();
        let nearest = |(a, b): (DVec2, DVec2)| {
            a.lerp(b, ((center - a).dot(b - a) / a.distance_squared(b).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
        };
        let points = edges(&self.triangle).map(nearest);
        points.min_by(|p, q| p.distance(center).total_cmp(&q.distance(center))).unwrap_or(center)
    }
}

impl Rendering {
    fn of(pixels: &[Resolved], size: UVec2) -> Self {
        let mut picture = Framebuffer::new(size);
        picture.color.iter_mut().zip(pixels).for_each(|(color, pixel)| *color = grey(pixel.value));
        Self { picture: Arc::new(picture), shader_runs: pixels.iter().map(|pixel| pixel.shader_runs).sum() }
    }
}

fn grey(value: u8) -> Rgba {
    [value, value, value, 255]
}
