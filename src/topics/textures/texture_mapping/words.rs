//! The pseudocode, sentences and warnings of `texture-mapping`.

use glam::{I64Vec2, Vec3};

use super::stage::{Spot, Stage, paving};
use super::{Algorithm, Mapping, Mistake, TextureMapping};
use crate::algo::mapping::{Event, Tap, Wrap};
use crate::topics::prelude::*;

pub fn index(texel: I64Vec2) -> String {
    point(texel.as_dvec2())
}

pub fn rgb(color: Vec3) -> String {
    format!("({:.2}, {:.2}, {:.2})", color.x, color.y, color.z)
}

pub fn code(run: &TextureMapping) -> Vec<&'static str> {
    let (stage, is_floor) = (&run.stage, run.is_on_floor());
    let map = match stage.mapping {
        _ if is_floor => "(u, v) = the place on the floor",
        Mapping::Planar => "(u, v) = place(x, y)",
        Mapping::Solid => "(u, v) = place(radius, way along trunk)",
        Mapping::Cylindrical if !stage.is_per_vertex() => "(u, v) = place(angle round y, height)",
        Mapping::Spherical if !stage.is_per_vertex() => "(u, v) = place(longitude, latitude)",
        _ => "(u, v) = mix of the vertices' (u, v)",
    };
    let scale = match stage.params.mistake {
        Mistake::HalfTexel => "(x, y) = (u · width, v · height)",
        _ => "(x, y) = (u · width − ½, v · height − ½)",
    };
    let [choose, weigh] = match stage.params.algorithm {
        Algorithm::Nearest => ["for the one (i, j) nearest to (x, y)", "  w = 1"],
        Algorithm::Bilinear => ["for the four (i, j) round (x, y)", "  w = (1 − |x − i|) · (1 − |y − j|)"],
    };
    let light = if is_floor { "pixel = paving · sample" } else { "pixel = sample · light" };
    vec![map, scale, choose, weigh, "  sum += w · image[wrap(i), wrap(j)]", "sample = sum", light]
}

pub fn warnings(stage: &Stage) -> impl Iterator<Item = &'static str> {
    let (params, lacks_uvs) = (&stage.params, stage.mapping != stage.params.mapping);
    let has_no_seam = params.mistake == Mistake::Seam && !stage.has_seam();
    [
        lacks_uvs.then_some("The model has no texture coordinates, so the planar mapping stands in."),
        has_no_seam.then_some("Only the cylindrical and spherical mappings have a seam to get wrong."),
        params.camera().oddity(),
    ]
    .into_iter()
    .flatten()
}

pub fn narrate(run: &TextureMapping, step: usize) -> Step {
    let (stage, params) = (&run.stage, &run.stage.params);
    let pixel = point(params.nearest_pixel(params.probe));
    let (Some(spot), Some(at), Some(mix)) = (run.spot, run.at(), run.filtered()) else {
        return Step::new("Map", 1, format!("Pixel {pixel} shows no surface, so there is nothing to look up."));
    };
    let (size, texels) = (run.image().size(), count(run.taps().count(), "texel"));
    let told = match run.trace.events()[step - 1] {
        Event::Missed | Event::Mapped => Step::new("Map", 1, format!("Pixel {pixel} {}.", mapped(stage, &spot))),
        Event::Scaled(_) => {
            let half = match params.mistake {
                Mistake::HalfTexel => "forgetting that their centres are half a texel in",
                _ => "less ½ to put their centres on whole numbers",
            };
            let note = format!("{} times {} × {} texels, {half}, is {}.", point(spot.uv), size.x, size.y, point(at));
            Step::new("Scale", 2, note)
        }
        Event::Fetched(tap) => Step::new("Fetch", 5, fetched(run, tap, at))
            .also([3, 4])
            .var("(i, j)", index(tap.wanted))
            .var("w", tap.weight),
        Event::Filtered(_) => {
            let note = format!("The weighted sum of {texels} is {}. Every other pixel does the same.", rgb(mix));
            Step::new("Filter", 6, note).var("sample", rgb(mix))
        }
        Event::Lit(seen) => {
            let (image, factor, by) = match spot.triangle {
                Some(_) => ("texture", "light", stage.light(&spot)),
                None => ("light map", "paving", paving(spot.st)),
            };
            let note = format!(
                "Pixel {pixel} reads {texels} of the {image} at {} and gets {}; times the {factor}, that is {}.",
                point(spot.uv),
                rgb(mix),
                rgb(seen)
            );
            Step::new("Light", 7, note).var("sample", rgb(mix)).var(factor, rgb(by)).var("pixel", rgb(seen))
        }
    };
    let told = told.var("(u, v)", spot.uv);
    if step > 1 { told.var("(x, y)", at) } else { told }
}

fn mapped(stage: &Stage, spot: &Spot) -> String {
    let (position, uv) = (vector(spot.position.as_dvec3()), point(spot.uv));
    let Some(triangle) = spot.triangle else {
        return format!("shows the floor at {position}, which is (u, v) = {uv} in its light map");
    };
    let how = match stage.mapping {
        _ if stage.is_per_vertex() => {
            let [a, b, c] = stage.model.mesh.triangles[triangle].map(|i| point(stage.vertex(i as usize).2.as_dvec2()));
            return format!("is in a triangle whose vertices carry {a}, {b} and {c}; their mix there is (u, v) = {uv}");
        }
        Mapping::Cylindrical => "angle and height",
        Mapping::Spherical => "longitude and latitude",
        Mapping::Solid => "distance from the trunk's axis and way along it",
        Mapping::Planar | Mapping::Vertices => "x and y",
    };
    format!("shows {position}, whose {how} give (s, t) = {}; within ABCD that is {uv}", point(spot.st.as_dvec2()))
}

fn fetched(run: &TextureMapping, tap: Tap, at: DVec2) -> String {
    let near = 1.0 - (at - tap.wanted.as_dvec2()).abs();
    let weight = match run.stage.params.algorithm {
        Algorithm::Nearest => format!("is the nearest to {}, and takes all the weight", point(at)),
        Algorithm::Bilinear => format!("weighs {} × {} = {}", tidy(near.x), tidy(near.y), tidy(tap.weight)),
    };
    let wrapped = match run.stage.lookup(run.is_on_floor()).wrap {
        _ if tap.wanted == tap.texel.as_i64vec2() => return format!("Texel {} {weight}.", index(tap.wanted)),
        Wrap::Repeat => "repeating",
        Wrap::Mirror => "mirroring",
        Wrap::Clamp => "clamping",
    };
    format!(
        "Texel {} {weight}; it is outside the image, and {wrapped} makes it {}.",
        index(tap.wanted),
        point(tap.texel)
    )
}
