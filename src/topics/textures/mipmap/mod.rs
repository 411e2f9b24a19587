//! What colour is a pixel that covers many texels?

mod answer;
mod built_in;
mod close_up;
mod lookup;
mod picture;
mod pyramid;
mod quiz;
mod stage;
#[cfg(test)]
mod tests;
mod texture;
mod words;

use std::sync::Arc;

use glam::Vec4;

use self::built_in::BuiltIn;
use self::lookup::Lookup;
use self::stage::Stage;
use crate::algo::texture::{Event, overall_error, supersample};
use crate::params::Image;
use crate::topics::prelude::*;

choice!(Filter {
    /// The one texel of level 0 under the pixel's centre: OpenGL's GL_NEAREST.
    Nearest = "nearest", "Nearest";
    /// A mix of the four texels of level 0 around the pixel's centre: GL_LINEAR.
    Bilinear = "bilinear", "Bilinear";
    /// Bilinear in the level nearest to λ, a half going to the finer one: GL_LINEAR_MIPMAP_NEAREST.
    NearestMipmap = "nearest-mipmap", "Nearest mipmap";
    /// Bilinear in the levels on both sides of λ, and a mix of the two: GL_LINEAR_MIPMAP_LINEAR.
    Trilinear = "trilinear", "Trilinear";
    /// Several trilinear probes along the footprint's longer side, each in a finer level.
    Anisotropic = "anisotropic", "Anisotropic";
    /// The exact mean of the upright box around the footprint, from a table of running sums.
    SummedArea = "summed-area", "Summed-area table";
});

choice!(ColorSpace {
    /// The image holds sRGB colours: decode them, filter the light, and encode it again.
    Srgb = "srgb", "sRGB";
    /// The image holds plain numbers, such as heights: filter them as they are stored.
    Linear = "linear", "Linear";
});

choice!(Show {
    /// The floor as the two filters draw it.
    Texture = "texture", "Texture";
    /// Each level in a colour of its own.
    Levels = "levels", "Tinted levels";
    /// How far each pixel is from a reference of 8 to 64 samples: black is right, and white is 128 or more off.
    Error = "error", "Error";
    /// The supersampled reference in place of the filter on the left.
    Reference = "reference", "Reference";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The sRGB codes are averaged, not the light. Fine detail darkens with distance: black and white make 128, not 188.
    AverageEncoded = "average-encoded", "Average encoded values";
    /// Each level keeps one texel in four. Thin lines grow fat or vanish, and the distance takes one texel's colour.
    Decimate = "decimate", "Decimate, not average";
    /// Colours are averaged without being weighted by alpha, so the hidden colour of clear texels bleeds into the edges.
    StraightAlpha = "straight-alpha", "Straight alpha";
    /// The level is too fine for the footprint's length. The floor looks sharper, but moiré returns in the distance.
    ShorterAxis = "shorter-axis", "λ from the shorter axis";
});

params! {
    /// The image on the floor: a built-in one, or the path of your own.
    texture: Image<BuiltIn> = Image::BuiltIn(BuiltIn::Checker);
    /// The filter to the right of the divider, and of the sample on the pyramid.
    filter: Filter = Filter::Trilinear;
    /// The filter to the left of the divider.
    versus: Filter = Filter::Nearest;
    /// The most probes that anisotropic filtering may take for one pixel.
    max_probes: u32 = 8, within(1, 16), when(|p| p.uses(Filter::Anisotropic));
    /// What the floor shows.
    show: Show = Show::Texture;
    /// What the image's values mean.
    color_space: ColorSpace = ColorSpace::Srgb, label("Colour space");
    /// How far the camera looks down, in degrees.
    tilt: f64 = 15.0, within(0.0, 90.0);
    /// The length of the texture's longer side on the floor, in heights of the camera.
    tile_size: f64 = 0.8, range(0.1, 10.0), limits(0.01, 1000.0), logarithmic();
    /// Where the two filters meet, from 0 at the left edge to 1 at the right.
    divider: f64 = 0.5, within(0.0, 1.0);
    /// The pixel whose look-up the steps follow, with the filter on its side of the divider.
    pixel: IVec2 = ivec2(453, 229), limits(0, 4095);
    /// The texture coordinates of the sample on the pyramid. The texture repeats.
    uv: DVec2 = dvec2(0.378, 0.61), label("uv");
    /// The level of detail of the sample on the pyramid, as in GLSL's textureLod.
    lod: f64 = 0.0, label("lod"), range_from(|p| (0.0, f64::from(p.top_level().max(1))));
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(32, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn uses(&self, filter: Filter) -> bool {
        self.filter == filter || self.versus == filter
    }

    fn uses_pyramid(&self) -> bool {
        [Filter::NearestMipmap, Filter::Trilinear, Filter::Anisotropic].into_iter().any(|filter| self.uses(filter))
    }

    fn texture_size(&self) -> UVec2 {
        match &self.texture {
            Image::BuiltIn(name) => name.size(),
            Image::User(image) => image.pixels.size(),
        }
    }

    fn top_level(&self) -> u32 {
        self.texture_size().max_element().ilog2()
    }

    /// The first column of pixels to the right of the divider.
    fn split(&self) -> u32 {
        (self.divider * f64::from(self.resolution.x)).round() as u32
    }

    fn filter_at(&self, x: u32) -> Filter {
        if x < self.split() { self.versus } else { self.filter }
    }

    fn nearest_pixel(&self, to: IVec2) -> IVec2 {
        to.clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1)
    }
}

/// How many samples the picked pixel's reference takes.
const REFERENCE_SAMPLES: u32 = 1024;

pub struct Mipmap {
    stage: Stage,
    /// The picked pixel, within the framebuffer.
    pixel: UVec2,
    lookup: Lookup,
    /// `filter` at `uv` and `lod`.
    sample: Vec4,
    /// The error of `versus` and of `filter` in each band of rows, from the bottom up, and over them all.
    bands: Vec<DVec2>,
    error: DVec2,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Mipmap {
    const ABOUT: About = About {
        id: "mipmap",
        title: "Mipmaps",
        chapter: Chapter::Textures,
        summary: "What colour is a pixel that covers many texels?",
        hint: "Click the floor to follow a pixel. Drag the divider, the tilt, or the sample on the pyramid.",
        results: &[
            ("levels", "The width and height of each level, halved and rounded down."),
            ("sample", "`filter` at `uv` and `lod`: red, green, blue and straight alpha, encoded, from 0 to 1."),
            ("cost", "The texels of the whole pyramid for each texel of level 0."),
            ("mean", "The last level's one texel, in the form of `sample`."),
            ("lambda", "The picked pixel's λ; null in the sky, or if its filter has no use for levels."),
            ("texels", "What the picked pixel mixes: each with its `level`, `texel` and `weight`. Empty for a table."),
            ("color", "The picked pixel's filtered colour, in the form of `sample`; null in the sky."),
            (
                "error",
                "For `filter` and `versus`: the RMS error, of 255, at pixels spread over the whole floor, against a \
                 supersampled reference that takes texels for sharp squares.",
            ),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        use Filter::*;
        let scene =
            |texture, versus, filter| Params { texture: Image::BuiltIn(texture), versus, filter, ..Params::default() };
        let checker = |versus, filter| scene(BuiltIn::Checker, versus, filter);
        vec![
            Preset::new("horizon", "Checks to the horizon", Params::default())
                .showing(Mistake::AverageEncoded)
                .showing(Mistake::ShorterAxis),
            Preset::new("levels", "Levels, tinted", Params { show: Show::Levels, ..checker(NearestMipmap, Trilinear) }),
            Preset::new(
                "grazing",
                "A grazing view",
                Params { tilt: 10.0, tile_size: 0.5, pixel: ivec2(458, 182), ..checker(Trilinear, Anisotropic) },
            ),
            Preset::new("boxes", "Summed-area table", checker(Trilinear, SummedArea)),
            Preset::new("thin-lines", "Thin lines", scene(BuiltIn::Grid, Bilinear, Trilinear))
                .showing(Mistake::Decimate),
            Preset::new(
                "cut-out",
                "Leaves with alpha",
                Params { tile_size: 0.5, ..scene(BuiltIn::Leaves, Nearest, Trilinear) },
            )
            .showing(Mistake::StraightAlpha),
            Preset::new("odd-size", "An odd size", scene(BuiltIn::Bricks, Nearest, Trilinear)),
            Preset::new(
                "magnified",
                "Magnified",
                Params {
                    tilt: 40.0,
                    tile_size: 4.0,
                    pixel: ivec2(452, 208),
                    ..scene(BuiltIn::Leaves, Nearest, Bilinear)
                },
            ),
            Preset::new(
                "error",
                "Where the error is",
                Params { show: Show::Error, tilt: 8.0, pixel: ivec2(453, 180), ..checker(Nearest, Trilinear) },
            ),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        // A smaller framebuffer keeps the pixel on the floor, where the default has it.
        if !given("pixel") && params.nearest_pixel(params.pixel) != params.pixel {
            let default = Params::default();
            params.pixel = default.pixel * params.resolution.as_ivec2() / default.resolution.as_ivec2();
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let Edit::Move { param, to, .. } = edit else { return };
        match param {
            "pixel" => params.pixel = params.nearest_pixel(to.floor().as_ivec2()),
            "divider" => params.divider = rounded((to.x / f64::from(params.resolution.x)).clamp(0.0, 1.0), 3),
            "tilt" => params.tilt = rounded(picture::tilt_track(params).value_at(to), 1),
            "lod" => params.lod = rounded(pyramid::lod_track(params).value_at(to), 2),
            "uv" => pyramid::move_sample(params, to),
            _ => {}
        }
    }

    fn stand_alone(params: &mut Params) {
        params.divider = 0.0;
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let pixel = params.nearest_pixel(params.pixel).as_uvec2();
        let stage = Stage::new(params);
        let (params, texture) = (&stage.params, &stage.texture);

        // While the pyramid grows, the floor is drawn with the levels that there are so far.
        let (mut trace, mut log) = (texture.building.clone(), PixelLog::new(params.resolution).with_depth());
        let finished_at = if params.uses_pyramid() { texture.levels.len() } else { 1 };
        for levels in 1..finished_at {
            log.write(levels, Write::deferred(stage.with_levels(levels)));
        }
        log.write(finished_at, Write::picture(Arc::new(stage.paint(cancel))));

        stage.sampler(params.filter_at(pixel.x)).shade(stage.floor.footprint(pixel), &mut trace);
        let lookup = Lookup::of(trace.events());
        if lookup.footprint.is_some() {
            supersample(&stage.floor, texture.truth().0, pixel, REFERENCE_SAMPLES, &mut trace);
        }
        let bands = stage.errors();
        let error = overall_error(&bands, &mut trace);
        words::warnings(&stage).into_iter().for_each(|warning| trace.warn(warning));
        let sample = stage.sampler(params.filter).at_lod(params.uv, params.lod);
        Self { stage, pixel, lookup, sample, bands, error, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self).into_iter().map(|(_, text)| text).collect()
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let texture = &self.stage.texture;
        let encoded = |color| texture.encoding.encode(color).to_array();
        let taps = self.lookup.taps.iter().map(|tap| {
            let texel = texture.levels[tap.level].wrap(tap.texel).to_array();
            serde_json::json!({ "level": tap.level, "texel": texel, "weight": tap.weight })
        });
        serde_json::json!({
            "levels": texture.levels.iter().map(|level| level.size.to_array()).collect::<Vec<_>>(),
            "sample": encoded(self.sample),
            "cost": texture.cost(),
            "mean": texture.levels.last().map(|top| encoded(top.texels[0])),
            "lambda": self.lookup.lambda,
            "texels": taps.collect::<Vec<_>>(),
            "color": self.lookup.color.map(encoded),
            "error": { "filter": self.error.y, "versus": self.error.x },
        })
    }

    fn answer(&self) -> Expected {
        answer::of(self)
    }

    fn draw(&self, step: usize) -> Figure {
        let above = vec![(2.1, picture::floor(self, step).into()), (1.0, pyramid::pane(self, step).into())];
        let below = vec![(2.1, close_up::pane(self, step).into()), (1.0, picture::errors(self, step).into())];
        Figure::Column(vec![(1.8, Figure::Row(above)), (1.0, Figure::Row(below))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let pixel = self.stage.params.nearest_pixel(pixel).as_uvec2();
        let (filter, mut trace) = (self.stage.params.filter_at(pixel.x), Trace::default());
        self.stage.sampler(filter).shade(self.stage.floor.footprint(pixel), &mut trace);
        Lookup::of(trace.events()).vars(filter, &self.stage.texture.levels)
    }
}

impl Mipmap {
    /// The filter that the steps follow.
    fn followed(&self) -> Filter {
        self.stage.params.filter_at(self.pixel.x)
    }
}

/// A dragged value, short enough to read and to type again.
fn rounded(value: f64, decimals: i32) -> f64 {
    (value * 10f64.powi(decimals)).round() / 10f64.powi(decimals)
}
