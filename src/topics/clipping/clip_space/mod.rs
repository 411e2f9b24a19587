//! Why is a triangle clipped in four dimensions, before the divide?

mod panes;
mod quiz;
#[cfg(test)]
mod tests;
mod words;

use glam::Vec3;

use crate::algo::camera::{Camera, aspect};
use crate::algo::clip_space::{self, Event, Plane, Vertex};
use crate::geometry::{significant, snap};
use crate::render::pipeline::{Compare, Pass, Rendering, Target, linear, opaque};
use crate::topics::prelude::*;

choice!(Order {
    /// Near is 100000. After the first cut, nothing is behind the eye.
    NearFirst = "near-far-left-right-bottom-top", "Near, far, left, right, bottom, top";
    /// Left is 100000: x, then y, then z.
    LeftFirst = "left-right-bottom-top-near-far", "Left, right, bottom, top, near, far";
    /// Far is 100000: two bits in front of the usual four.
    FarFirst = "far-near-top-bottom-right-left", "Far, near, top, bottom, right, left";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The divide comes first. All is well until a vertex passes behind the eye: then the triangle flips to the other side.
    AfterDivide = "after-divide", "Clipping after the divide";
    /// Only the four sides clip. What should be cut off at the near and far planes is drawn as well.
    SidesOnly = "sides-only", "No near or far plane";
    /// Direct3D's near plane, 0 ≤ z, is used with OpenGL's matrix. Close things are cut off too soon, at 2nf/(n + f).
    ZeroToW = "zero-to-w", "Near plane at z = 0";
});

params! {
    /// The vertices A, B and C in eye space. The eye is at the origin, and looks along −z.
    triangle: [DVec3; 3] = [dvec3(-0.5, -2.0, 1.0), dvec3(5.0, 0.0, -4.0), dvec3(-3.0, 2.75, -7.5)];
    /// The vertical field of view, in degrees.
    fov: f64 = 50.0, label("Field of view"), range(20.0, 120.0), limits(1.0, 179.0);
    /// The distance from the eye to the near plane.
    near: f64 = 2.0, range(0.1, 5.0), limits(1e-10, 1e6);
    /// The distance from the eye to the far plane.
    far: f64 = 6.0, range(3.0, 20.0), limits(2e-10, 1e6);
    /// The plane that each bit of an outcode stands for, from left to right. They clip in this order too.
    plane_order: Order = Order::NearFirst;
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(32, 1024), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// The indices of the triangle's handles: its vertices from 0, the same on the screen, and the whole of it.
const ON_SCREEN: usize = 3;
const WHOLE: usize = 6;

pub struct ClipSpace {
    params: Params,
    planes: Vec<Plane>,
    /// As the matrix gives it, and as the clipper gets it. They differ only by a mistake.
    projected: [Vertex; 3],
    given: [Vertex; 3],
    polygon: Vec<Vertex>,
    device: Vec<DVec3>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for ClipSpace {
    const ABOUT: About = About {
        id: "clip-space",
        title: "Clip space",
        chapter: Chapter::Clipping,
        summary: "Why clip before dividing by w?",
        hint: "Drag a vertex in any pane, or the whole triangle by its square. Drag elsewhere to turn the frustum.",
        results: &[
            ("clip", "The triangle's vertices in clip space, as [x, y, z, w]."),
            ("outcodes", "Their outcodes, with the bits in the order of `plane_order`."),
            ("polygon", "What is left, in clip space and in the triangle's winding. Empty if it is all outside."),
            ("device", "The same vertices after the divide, as [x, y, z]."),
            ("weights", "Each one's shares of A, B and C."),
            ("cuts", "How many intersections were computed."),
            ("triangles", "How many triangles go on to the rasterizer."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let with = |vertices: [[f64; 3]; 3]| Params { triangle: vertices.map(DVec3::from), ..Params::default() };
        let worked = with([[0.0, -4.0, 1.0], [3.0, 1.0, -4.0], [-2.0, 3.0, -4.0]]);
        vec![
            Preset::new("through", "Through the frustum", Params::default())
                .showing(Mistake::SidesOnly)
                .showing(Mistake::ZeroToW),
            Preset::new("inside", "Wholly inside", with([[-1.5, -1.0, -3.0], [2.5, -1.0, -4.5], [0.0, 2.0, -5.5]])),
            Preset::new(
                "behind",
                "A vertex behind the eye",
                with([[0.0, -3.5, 2.0], [1.5, -0.25, -3.0], [-2.0, -0.25, -3.5]]),
            )
            .showing(Mistake::AfterDivide),
            Preset::new("by-hand", "In round numbers", Params { fov: 90.0, resolution: uvec2(640, 640), ..worked }),
            Preset::new(
                "eye-plane",
                "A vertex with w = 0",
                with([[0.5, -2.0, 0.0], [2.5, 1.5, -5.0], [-2.5, 0.5, -4.0]]),
            ),
            Preset::new(
                "rejected",
                "Rejected by one AND",
                with([[3.5, -1.0, -2.5], [6.5, -1.0, -7.0], [5.0, 2.0, -4.0]]),
            ),
            Preset::new("near-miss", "A near miss", with([[0.5, 0.0, 0.5], [5.0, 1.0, -4.0], [4.5, 3.5, -6.5]])),
            Preset::new(
                "nine",
                "Nine vertices from three",
                with([[1.0, 4.25, -7.25], [-2.75, 0.0, -1.25], [5.5, -2.75, -4.25]]),
            ),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        crate::topics::camera::reconcile(&mut params.near, &mut params.far, given)
    }

    fn edit(params: &mut Params, edit: Edit) {
        let (camera, centroid) = (params.camera(), params.centroid());
        match edit {
            Edit::Place { index: WHOLE, to, .. } => {
                params.triangle = params.triangle.map(|p| p + (to - centroid).map(|way| snap(way, 0.25)));
            }
            Edit::Place { index, to, .. } => params.triangle[index] = to,
            // In the (z, w) plane, only the depth can change.
            Edit::Move { index: index @ ..ON_SCREEN, to, .. } => params.triangle[index].z = 0.0 - to.y,
            Edit::Move { index, to, .. } => {
                let vertex = &mut params.triangle[index - ON_SCREEN];
                let moved = -vertex.z * camera.ray(2.0 * to / params.resolution.as_dvec2() - 1.0);
                *vertex = moved.map(|value| significant(value, 3)).with_z(vertex.z);
            }
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (planes, mut trace) = (params.planes(), Trace::default());
        let projected = clip_space::project(params.triangle, params.camera().clip_from_eye(), &mut trace);
        let given = match params.mistake {
            Mistake::AfterDivide => projected.map(|v| Vertex { clip: v.clip / v.clip.w, ..v }),
            _ => projected,
        };
        let clipped = clip_space::clip(given, &planes, &mut trace);
        let is_finite = given.iter().all(|v| v.clip.is_finite());
        let polygon = clip_space::settled(&clipped, &planes).filter(|_| is_finite);
        if let Some(warning) = words::warning(&params, is_finite, polygon.is_some()) {
            trace.warn(warning);
        }
        let polygon = polygon.unwrap_or_default();
        let device = if polygon.is_empty() { Vec::new() } else { clip_space::divide(&polygon, &mut trace) };
        let fan = clip_space::fan(&polygon, &mut trace);

        let mut log = PixelLog::new(params.resolution).with_depth().with_ids();
        log.write(trace.len(), rendering(params.resolution, fan).write());
        Self { params, planes, projected, given, polygon, device, trace, log }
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
        serde_json::json!({
            "clip": self.projected.map(|v| v.clip.to_array()),
            "outcodes": self.given.map(|v| self.outcode(&v)),
            "polygon": self.polygon.iter().map(|v| v.clip.to_array()).collect::<Vec<_>>(),
            "device": self.device.iter().map(DVec3::to_array).collect::<Vec<_>>(),
            "weights": self.polygon.iter().map(|v| v.weights.to_array()).collect::<Vec<_>>(),
            "cuts": self.cuts(),
            "triangles": self.polygon.len().saturating_sub(2),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let left = vec![(1.5, panes::eye(self, step).into()), (1.0, panes::plane(self, step).into())];
        let right = vec![(1.15, panes::screen(self, step).into()), (1.0, panes::outcodes(self, step).into())];
        Figure::Row(vec![(1.2, Figure::Column(left)), (1.0, Figure::Column(right))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let device = (2.0 * pixel.as_dvec2() + 1.0) / self.params.resolution.as_dvec2() - 1.0;
        let (vars, [a, b, c]) = (Vars::default().with("device x, y", device), self.params.triangle);
        // Each vertex's weight goes with the volume between the pixel's ray and the opposite edge.
        let ray = self.params.camera().ray(device);
        let volumes = dvec3(ray.dot(b.cross(c)), ray.dot(c.cross(a)), ray.dot(a.cross(b)));
        let weights = volumes / volumes.element_sum();
        let w = -weights.dot(dvec3(a.z, b.z, c.z));
        if weights.cmpge(DVec3::ZERO).all() && w > 0.0 { vars.with("A, B, C", weights).with("w", w) } else { vars }
    }
}

/// The triangles in the colours of A, B and C, ruled parallel to the edges so that the foreshortening shows.
fn rendering(size: UVec2, fan: Vec<[Vertex; 3]>) -> Rendering {
    let corners = fan.concat();
    let triangles: Vec<[u32; 3]> = (0..fan.len() as u32).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect();
    let [a, b, c] = [0, 1, 2].map(|index| linear(color::SERIES[index]));
    Rendering::now(size, move |frame| {
        let mut target = Target::new(frame, color::CLEAR);
        // The pipeline must not mend a mistake by clipping at the near and far planes itself.
        let pass = Pass { depth_clamp: true, depth_test: Compare::Always, ..Pass::new(&triangles) };
        target.draw(
            pass,
            |i| (corners[i].clip.as_vec4(), corners[i].weights.as_vec3()),
            |fragment| {
                let weights: Vec3 = fragment.varying;
                let is_pale = (12.0 * weights).as_uvec3().element_sum().is_multiple_of(2);
                opaque(
                    (weights.x * a + weights.y * b + weights.z * c).lerp(Vec3::ONE, if is_pale { 0.25 } else { 0.1 }),
                )
            },
        );
        target
    })
}

impl ClipSpace {
    /// The polygon when `taken` steps have been.
    fn polygon_after(&self, taken: usize) -> &[Vertex] {
        let latest = self.trace.events()[..taken].iter().rev().find_map(|event| match event {
            Event::Pass { polygon, .. } => Some(&polygon[..]),
            Event::Test { all: 1.., .. } => Some(&[][..]),
            Event::Divide | Event::Done => Some(&self.polygon[..]),
            _ => None,
        });
        latest.unwrap_or(&self.given)
    }

    fn cuts(&self) -> usize {
        self.trace.events().iter().map(|event| if let Event::Pass { cuts, .. } = event { cuts.len() } else { 0 }).sum()
    }

    fn written(&self, code: clip_space::Outcode) -> String {
        format!("{code:0width$b}", width = self.planes.len())
    }

    fn outcode(&self, vertex: &Vertex) -> String {
        self.written(clip_space::outcode(vertex.clip, &self.planes))
    }
}

impl Params {
    fn camera(&self) -> Camera {
        let Self { fov, near, far, .. } = *self;
        Camera { eye: DVec3::ZERO, target: DVec3::NEG_Z, fov, aspect: aspect(self.resolution), near, far }
    }

    fn centroid(&self) -> DVec3 {
        self.triangle.iter().sum::<DVec3>() / 3.0
    }

    fn planes(&self) -> Vec<Plane> {
        let near = if self.mistake == Mistake::ZeroToW { Plane { reach: 0.0, ..Plane::NEAR } } else { Plane::NEAR };
        let all = match self.plane_order {
            Order::NearFirst => [near, Plane::FAR, Plane::LEFT, Plane::RIGHT, Plane::BOTTOM, Plane::TOP],
            Order::LeftFirst => [Plane::LEFT, Plane::RIGHT, Plane::BOTTOM, Plane::TOP, near, Plane::FAR],
            Order::FarFirst => [Plane::FAR, near, Plane::TOP, Plane::BOTTOM, Plane::RIGHT, Plane::LEFT],
        };
        all.into_iter().filter(|plane| self.mistake != Mistake::SidesOnly || plane.axis != 2).collect()
    }
}
