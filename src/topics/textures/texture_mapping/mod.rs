//! How does a flat image get onto a surface?

mod images;
mod picture;
mod quiz;
mod stage;
mod words;

use std::sync::Arc;

use self::images::Painted;
use self::stage::{Look, Spot, Stage};
use crate::algo::camera::{Camera, aspect};
use crate::algo::mapping::{Event, Tap, found};
use crate::framebuffer::Framebuffer;
use crate::params::{BuiltIn, Image, ModelSource};
use crate::render::reel::Reel;
use crate::topics::camera;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// The one texel whose centre is nearest: OpenGL's GL_NEAREST.
    Nearest = "nearest", "Nearest";
    /// A mix of the four texels whose centres surround the point: GL_LINEAR.
    Bilinear = "bilinear", "Bilinear";
});

choice!(Wrapping {
    /// The image repeats, like wallpaper.
    Repeat = "repeat", "Repeat";
    /// Every other copy is flipped, so that the edges always match.
    Mirror = "mirror", "Mirror";
    /// The texels at the edge go on for ever.
    Clamp = "clamp", "Clamp";
});

choice!(Mapping {
    /// Each vertex carries coordinates of its own, which are interpolated across the triangles.
    Vertices = "vertices", "From the vertices";
    /// Straight through the model along z, like a slide projector.
    Planar = "planar", "Planar";
    /// The angle round the y axis, and the height.
    Cylindrical = "cylindrical", "Cylindrical";
    /// Longitude and latitude about the model's centre.
    Spherical = "spherical", "Spherical";
    /// Rings that fill space, as in a tree. The image is the table of their colours.
    Solid = "solid", "Solid";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Texel centres are taken to be at whole numbers. The image slides half a texel, and the far edge bleeds in.
    HalfTexel = "half-texel", "Half a texel off";
    /// A cylindrical or spherical mapping is done at the vertices. Where u jumps from 1 to 0, one strip of triangles
    /// holds the whole image, backwards.
    Seam = "seam", "Interpolate across the seam";
});

params! {
    /// The model that wears the texture.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Cube);
    /// The image: a built-in one, or the path of your own.
    texture: Image<Painted> = Image::BuiltIn(Painted::Sunset);
    /// How a point of the surface gets its coordinates (s, t), from 0 to 1.
    mapping: Mapping = Mapping::Vertices;
    /// The (u, v) of A, B, C and D, where (s, t) is (0, 0), (1, 0), (1, 1) and (0, 1).
    corners: [DVec2; 4] = Rect::new(0.0, 0.0, 1.0, 1.0).corners(), limits(-1000, 1000);
    /// How texels become a colour.
    algorithm: Algorithm = Algorithm::Bilinear, label("Filter");
    /// What lies beyond the image's edges.
    wrap: Wrapping = Wrapping::Repeat;
    /// The texels along each side of the floor's light map.
    light_map: u32 = 48, within(4, 128), logarithmic();
    /// Where the camera is. It looks at the model, whose radius is 1.
    eye: DVec3 = dvec3(1.5, 1.15, 3.0);
    /// The pixel whose look-up the steps follow. On the floor, that is a look-up in the light map.
    probe: IVec2 = ivec2(303, 239), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn camera(&self) -> Camera {
        let (target, far) = (dvec3(0.0, -0.08, 0.0), self.eye.length() + 5.0);
        Camera { eye: self.eye, target, fov: 32.0, aspect: aspect(self.resolution), near: far / 200.0, far }
    }

    fn nearest_pixel(&self, to: IVec2) -> IVec2 {
        to.clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1)
    }
}

#[derive(Clone)]
pub struct TextureMapping {
    stage: Arc<Stage>,
    /// What the probe shows.
    spot: Option<Spot>,
    trace: Trace<Event>,
    reel: Reel,
}

impl Topic for TextureMapping {
    const ABOUT: About = About {
        id: "texture-mapping",
        title: "Texture mapping",
        chapter: Chapter::Textures,
        summary: "How does a flat image get onto a surface?",
        hint: "Drag A, B, C and D over the texture. Click the model or the floor to follow a pixel, and drag to orbit.",
        results: &[
            ("surface", "What the probe shows: `model`, `floor` or null."),
            ("size", "The width and height of the image that the probe reads: the texture, or the floor's light map."),
            ("uv", "The probe's texture coordinates, before wrapping; null if it shows no surface."),
            ("at", "The same in texels, whose centres are at whole numbers."),
            ("texels", "What the look-up mixes: each with its wrapped `texel` and its `weight`."),
            ("color", "What the look-up gives: red, green and blue in linear light."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let plain = Params::default;
        let scene = |model, texture, mapping, [u, v]: [f64; 2]| Params {
            model: ModelSource::BuiltIn(model),
            texture: Image::BuiltIn(texture),
            mapping,
            corners: Rect::new(0.0, 0.0, u, v).corners(),
            eye: dvec3(0.7, 1.1, 2.9),
            ..plain()
        };
        let few = Params { texture: Image::BuiltIn(Painted::Swatches), wrap: Wrapping::Clamp, ..plain() };
        let beyond = Params { corners: Rect::new(-0.5, -0.5, 1.5, 1.5).corners(), wrap: Wrapping::Mirror, ..plain() };
        let globe = scene(BuiltIn::Sphere, Painted::Planet, Mapping::Spherical, [1.0, 1.0]);
        let teapot = |texture, mapping, copies| scene(BuiltIn::Teapot, texture, mapping, copies);
        let knot = scene(BuiltIn::Knot, Painted::Swatches, Mapping::Planar, [1.0, 1.0]);
        vec![
            Preset::new("cube", "A picture on a cube", plain()),
            Preset::new("magnified", "Sixteen texels", few).showing(Mistake::HalfTexel),
            Preset::new("wrapped", "Beyond the edges", beyond),
            Preset::new("china", "Round a teapot", teapot(Painted::Tile, Mapping::Cylindrical, [7.0, 4.0])),
            Preset::new("globe", "A globe, from behind", Params { eye: dvec3(1.0, 1.5, -4.0), ..globe })
                .showing(Mistake::Seam),
            Preset::new("carved", "Carved from wood", teapot(Painted::Wood, Mapping::Solid, [7.0, 2.0])),
            Preset::new(
                "light-map",
                "A coarse light map",
                Params { light_map: 20, eye: dvec3(2.2, 3.2, 3.0), probe: ivec2(430, 120), ..knot },
            ),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        // A smaller framebuffer keeps the probe on the model.
        if !given("probe") && params.nearest_pixel(params.probe) != params.probe {
            params.probe = params.resolution.as_ivec2() / 2;
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "corners", index, to } => params.corners[index] = to,
            Edit::Move { param: "probe", to, .. } => params.probe = params.nearest_pixel(to.floor().as_ivec2()),
            _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        Self::on(Stage::new(params, None, cancel))
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        Self::on(Stage::new(params, Some(&self.stage), cancel))
    }

    fn progress(&self) -> f64 {
        self.reel.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self { reel: self.reel.refined(cancel), ..self.clone() })
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        self.reel.log()
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let texels =
            self.taps().map(|(_, tap)| serde_json::json!({ "texel": tap.texel.to_array(), "weight": tap.weight }));
        serde_json::json!({
            "surface": self.spot.map(|spot| if spot.triangle.is_some() { "model" } else { "floor" }),
            "size": self.image().size().to_array(),
            "uv": self.spot.map(|spot| spot.uv.to_array()),
            "at": self.at().map(|at| at.to_array()),
            "texels": texels.collect::<Vec<_>>(),
            "color": self.filtered().map(|color| color.to_array()),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let below = vec![(2.2, picture::table(self, step).into()), (1.0, picture::light_map(self).into())];
        let left = vec![(2.3, picture::scene(self, step).into()), (1.0, Figure::Row(below))];
        let right = vec![(1.2, picture::texture(self).into()), (1.0, picture::lookup(self, step).into())];
        Figure::Row(vec![(1.75, Figure::Column(left)), (1.0, Figure::Column(right))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let Some(spot) = self.stage.spot(pixel) else { return Vars::default() };
        let mut trace = Trace::default();
        self.stage.shade(&spot, &mut trace);
        trace.events().iter().fold(Vars::default().with("(u, v)", spot.uv), |vars, event| match event {
            Event::Fetched(tap) => vars.with(format!("texel {}", point(tap.texel)), tap.weight),
            _ => vars,
        })
    }
}

impl TextureMapping {
    fn on(stage: Stage) -> Self {
        let (stage, mut trace) = (Arc::new(stage), Trace::default());
        let spot = found(stage.spot(stage.params.probe), &mut trace);
        if let Some(spot) = &spot {
            stage.shade(spot, &mut trace);
        }
        words::warnings(&stage).for_each(|warning| trace.warn(warning));

        let (size, last) = (stage.params.resolution, trace.len());
        let mut reel = Reel::drafted(size);
        let looks = [(1, Look::Coordinates), (last - 1, Look::Texture), (last, Look::Lit)];
        for (step, look) in looks.into_iter().filter(|(_, look)| spot.is_some() || *look == Look::Lit) {
            let stage = stage.clone();
            let shot = reel.draw(size, move |frame, jitter| stage.render(frame, jitter, look));
            reel.show(step, shot);
        }
        Self { stage, spot, trace, reel }
    }

    fn is_on_floor(&self) -> bool {
        self.spot.is_some_and(|spot| spot.triangle.is_none())
    }

    /// The image that the probe reads.
    fn image(&self) -> &Framebuffer {
        self.stage.lookup(self.is_on_floor()).image
    }

    fn at(&self) -> Option<DVec2> {
        self.trace.events().iter().find_map(|event| if let Event::Scaled(at) = event { Some(*at) } else { None })
    }

    /// Each with its step.
    fn taps(&self) -> impl Iterator<Item = (usize, Tap)> {
        let steps = (1..).zip(self.trace.events());
        steps.filter_map(|(step, event)| if let Event::Fetched(tap) = event { Some((step, *tap)) } else { None })
    }

    fn filtered(&self) -> Option<glam::Vec3> {
        self.trace.events().iter().find_map(|event| if let Event::Filtered(mix) = event { Some(*mix) } else { None })
    }
}
