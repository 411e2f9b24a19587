//! Why does a texture bend when it is interpolated on the screen?

mod picture;
mod quiz;
mod words;

use std::sync::Arc;

use glam::DMat3;

use crate::algo::camera::aspect;
use crate::algo::perspective::{self, Event, Fragment, Quad, Rule, SQUARE, Vertex};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::snap;
use crate::topics::prelude::*;

choice!(Placing {
    /// A square of side 2 leans back in front of the camera.
    Tilt = "tilt", "By tilt";
    /// Its four corners are put on the screen, and the homography says how deep each must be.
    Corners = "corners", "By corners";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// u and v are mixed as they are. Distant checks are no shorter than near ones, and lines kink at the diagonal.
    ScreenLinear = "screen-linear", "Screen-linear interpolation";
    /// u/w and v/w are used as they are. Only a corner of the texture is seen, enlarged, and it shifts with distance.
    NoFinalDivide = "no-final-divide", "No divide at the pixel";
    /// w is mixed in place of 1/w. The corners are right, but between them straight lines bow into curves.
    LinearW = "linear-w", "Interpolate w, not 1/w";
});

params! {
    /// How the square is placed. Dragging a corner changes this to `corners`.
    placing: Placing = Placing::Tilt;
    /// How far the square leans back, in degrees.
    tilt: f64 = 50.0, within(0.0, 88.0), when(|p| p.placing == Placing::Tilt);
    /// From the eye to the middle of the square.
    distance: f64 = 2.0, range(1.2, 12.0), limits(1.1, 1e6), logarithmic(), when(|p| p.placing == Placing::Tilt);
    /// The vertical field of view, in degrees.
    fov: f64 = 62.0, label("Field of view"), range(10.0, 120.0), limits(1.0, 179.0);
    /// Where the texture's corners are seen, in pixels, counter-clockwise from (u, v) = (0, 0).
    corners: [DVec2; 4] = [dvec2(70.0, 40.0), dvec2(590.0, 130.0), dvec2(520.0, 320.0), dvec2(260.0, 360.0)],
        when(|p| p.placing == Placing::Corners);
    /// The square is cut into this many cells each way, of two triangles each.
    pieces: u32 = 1, within(1, 16);
    /// The checks along each side of the texture.
    checks: u32 = 8, within(2, 32);
    /// The pixel that is reported. The steps climb its column.
    probe: IVec2 = ivec2(360, 160), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    /// From the eye to the screen, in pixels.
    fn focal(&self) -> f64 {
        f64::from(self.resolution.y) / 2.0 / (self.fov.to_radians() / 2.0).tan()
    }

    fn screen_from_uv(&self) -> Option<DMat3> {
        let center = self.resolution.as_dvec2() / 2.0;
        match self.placing {
            Placing::Tilt => Some(perspective::tilted(self.tilt, self.distance, self.focal(), center)),
            Placing::Corners => perspective::homography(self.corners),
        }
    }

    fn corners_on_screen(&self) -> [DVec2; 4] {
        match (self.placing, self.screen_from_uv()) {
            (Placing::Tilt, Some(h)) => SQUARE.map(|uv| Vertex::new(h, uv).at),
            _ => self.corners,
        }
    }

    fn nearest_pixel(&self, to: IVec2) -> IVec2 {
        to.clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1)
    }

    fn rule(&self) -> Rule {
        match self.mistake {
            Mistake::None => perspective::correct,
            Mistake::ScreenLinear => perspective::screen_linear,
            Mistake::NoFinalDivide => perspective::undivided,
            Mistake::LinearW => perspective::linear_w,
        }
    }

    fn texture(&self, uv: DVec2) -> Rgba {
        // A centre that is exactly on a border must not go either way by rounding error, nor wrap round at u = 1.
        let check = (uv * f64::from(self.checks) - 1e-9).abs().floor().as_i64vec2();
        color::rgb(if (check.x ^ check.y) & 1 == 0 { 0x2b6ca3 } else { 0xd3e5f3 })
    }
}

pub struct PerspectiveCorrection {
    params: Params,
    /// Nothing if no square in front of the eye has these corners.
    corners: Option<[Vertex; 4]>,
    quad: Quad,
    column: Vec<Fragment>,
    error: f64,
    /// The same steps, with screen-linear interpolation.
    linear: PixelLog,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for PerspectiveCorrection {
    const ABOUT: About = About {
        id: "perspective-correction",
        title: "Perspective correction",
        chapter: Chapter::Viewing,
        summary: "Why does a texture bend when it is interpolated on the screen?",
        hint: "Drag a corner, or tilt the square in the side view. Click either picture to follow that column.",
        results: &[
            (
                "homography",
                "The rows of the matrix from (u, v, 1) to (x·w, y·w, w); null if three corners are in line.",
            ),
            ("w", "The depth of each corner; null if no square in front of the eye looks like this."),
            ("uv", "The texture coordinates at the centre of the probe; null if the square misses it."),
            ("linear_uv", "The same by screen-linear interpolation."),
            ("error", "The furthest that screen-linear interpolation strays in the probe's column, in texture sides."),
            ("covered", "How many pixels the square covers."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let plain = Params::default;
        let by_hand = Params {
            placing: Placing::Corners,
            corners: [dvec2(2.0, 1.5), dvec2(17.0, 1.5), dvec2(12.0, 9.5), dvec2(7.0, 9.5)],
            checks: 4,
            probe: ivec2(9, 5),
            resolution: uvec2(19, 12),
            ..plain()
        };
        vec![
            Preset::new("leaning", "A leaning square", plain())
                .showing(Mistake::ScreenLinear)
                .showing(Mistake::NoFinalDivide)
                .showing(Mistake::LinearW),
            Preset::new("facing", "Facing the eye", Params { tilt: 0.0, ..plain() }),
            Preset::new("grazing", "Close and grazing", Params { tilt: 68.0, distance: 1.6, fov: 90.0, ..plain() }),
            Preset::new("long-lens", "Through a long lens", Params { distance: 9.0, fov: 12.0, ..plain() }),
            Preset::new("subdivided", "Cut into pieces", Params { pieces: 3, ..plain() }),
            Preset::new("four-corners", "Any four corners", Params { placing: Placing::Corners, ..plain() }),
            Preset::new("by-hand", "Fat pixels", by_hand),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if given("corners") && !given("placing") {
            params.placing = Placing::Corners;
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        if let Edit::Move { param: "corners", .. } | Edit::Set { param: "corners", .. } = edit {
            params.corners = params.corners_on_screen().map(|at| at.map(|c| snap(c, 0.1)));
            params.placing = Placing::Corners;
        }
        match edit {
            Edit::Move { param: "corners", index, to } => params.corners[index] = to,
            Edit::Set { param: "corners", index, value } => params.corners[index / 2][index % 2] = value,
            Edit::Move { param: "probe", to, .. } => params.probe = params.nearest_pixel(to.floor().as_ivec2()),
            Edit::Move { param: "tilt", to, .. } => {
                params.tilt = (to.x - params.distance).atan2(to.y).to_degrees().clamp(0.0, 88.0).round();
            }
            Edit::Move { param: "distance", to, .. } => {
                params.distance = snap(to.x + params.tilt.to_radians().sin(), 0.01).max(1.1);
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (h, mut trace) = (params.screen_from_uv(), Trace::default());
        let quad = Quad::new(h, params.pieces, params.resolution, &mut trace);
        let corners = h.filter(|_| !quad.triangles.is_empty()).map(|h| SQUARE.map(|uv| Vertex::new(h, uv)));
        let first_step = trace.len() + 1;
        let column = quad.column(params.probe.x, &mut trace);
        let error = perspective::worst_error(&column, &mut trace);

        // Each row is finished in the step that follows its pixel of the column.
        let step_of = |y| first_step + column.partition_point(|fragment| fragment.pixel.y < y);
        let (linear, log) = rayon::join(
            || paint(&params, &quad, perspective::screen_linear, step_of, cancel),
            || paint(&params, &quad, params.rule(), step_of, cancel),
        );
        let mut run = Self { params, corners, quad, column, error, linear, trace, log };
        if let Some(warning) = words::warning(&run) {
            run.trace.warn(warning);
        }
        run
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.params.mistake)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let uv = |rule: Rule| self.probed().map(|fragment| rule(fragment).to_array());
        serde_json::json!({
            "homography": self.params.screen_from_uv().map(|h| h.transpose().to_cols_array_2d()),
            "w": self.corners.map(|corners| corners.map(|corner| corner.w)),
            "uv": uv(self.params.rule()),
            "linear_uv": uv(perspective::screen_linear),
            "error": self.error,
            "covered": self.covered(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let above = picture::screens(self, step).map(|canvas| (1.0, canvas.into()));
        let below = vec![(1.4, picture::side(self, step).into()), (1.0, picture::matrix(self, step))];
        let tall = (2.0 / aspect(self.params.resolution)).clamp(1.0, 1.6);
        Figure::Column(vec![(tall, Figure::Row(above.into())), (1.1, Figure::Row(below))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let column = self.quad.column(pixel.x, &mut Silent);
        let fragment = column.iter().find(|fragment| fragment.pixel == pixel);
        fragment.map_or_else(Vars::default, |fragment| words::vars(fragment, self.params.rule()))
    }
}

impl PerspectiveCorrection {
    fn probed(&self) -> Option<&Fragment> {
        self.column.iter().find(|fragment| fragment.pixel == self.params.probe)
    }

    fn covered(&self) -> usize {
        self.quad.triangles.iter().flat_map(|(_, spans)| spans).map(|span| span.count()).sum()
    }
}

fn paint(params: &Params, quad: &Quad, rule: Rule, step_of: impl Fn(i32) -> usize, cancel: &Cancel) -> PixelLog {
    let (mut picture, mut spans) = (Framebuffer::new(params.resolution), Vec::new());
    for (index, (triangle, covered)) in quad.triangles.iter().enumerate() {
        for span in covered.iter().take_while(|_| !cancel.is_cancelled()) {
            let row = &mut picture.color[span.y as usize * params.resolution.x as usize..];
            for pixel in span.pixels() {
                row[pixel.x as usize] = params.texture(rule(&Fragment::new(*triangle, pixel, &mut Silent)));
            }
            spans.push((*span, index));
        }
    }
    spans.sort_unstable();
    let (picture, mut log) = (Arc::new(picture), PixelLog::new(params.resolution).with_ids());
    for (span, index) in spans {
        let (min, end) = (ivec2(span.first, span.y), ivec2(span.end, span.y + 1));
        log.write(step_of(span.y), Write::part(picture.clone(), min, end).of(index));
    }
    log
}
