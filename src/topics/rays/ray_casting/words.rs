//! The pseudocode, sentences, equations and warnings of `ray-casting`.

use super::objects::{self, FLOOR};
use super::{Followed, Mistake, Params, Projection, RayCasting, picture};
use crate::algo::intersections::{Event, Node, Operation, Ray, Root, Shape, Test};
use crate::topics::prelude::*;
use crate::trace::listed;

pub fn code(params: &Params) -> Vec<&'static str> {
    vec![
        match (params.ray, params.projection) {
            (Followed::Free, _) => "o, d = the given point and direction",
            (_, Projection::Perspective) => "o = eye; d = towards the pixel",
            (_, Projection::Parallel) => "o = eye + the pixel's offset; d = ahead",
        },
        "for each object, find where o + t·d is in",
        "  plane: solve a linear equation",
        "  sphere, quadric: solve a quadratic",
        "  box: overlap three slabs",
        "  triangle: solve for t, β and γ",
        "  polygon: meet its plane, count edges",
        "  ∩ or − with an empty left: nowhere",
        "  ∪, ∩ or −: merge left and right",
        match params.mistake {
            Mistake::NegativeT => "hit = the least root",
            Mistake::FirstFound => "hit = a root of the first object hit",
            _ => "hit = the least root with t > 0",
        },
        match params.mistake {
            Mistake::UnturnedNormal => "shade it with its shape's own normal",
            _ => "turn its normal to the ray, and shade it",
        },
    ]
}

pub fn warnings(params: &Params) -> impl Iterator<Item = &'static str> {
    let is_aimless = params.ray == Followed::Free && params.origin == params.toward;
    let is_outside = params.ray == Followed::Pixel && params.probe != params.pixel();
    let warnings = [
        params.camera().oddity(),
        is_aimless.then_some("The ray's two points are the same, so it has no direction: it goes along −z."),
        is_outside.then_some("The probe is outside the picture, so the nearest pixel is followed."),
    ];
    warnings.into_iter().flatten()
}

/// A value of t, which may be infinite.
fn written(t: f64) -> String {
    if t.is_finite() { tidy(t) } else { if t < 0.0 { "−∞" } else { "∞" }.into() }
}

fn place(p: DVec3) -> String {
    format!("({})", p.to_array().map(tidy).join(", "))
}

/// "from 1 to 2 and from 3 to ∞"
fn stretches(roots: &[Root]) -> String {
    let stretch = |pair: &[Root]| match [pair[0].t, pair[1].t] {
        [from, to] if from == to => format!("only at {}", written(from)),
        [from, to] => format!("from {} to {}", written(from), written(to)),
    };
    if roots.is_empty() { "nowhere".into() } else { listed(roots.chunks(2).map(stretch)) }
}

/// A term that follows another: "+ 2" or "− 2".
fn signed(value: f64) -> String {
    format!("{} {}", if value < 0.0 { "−" } else { "+" }, tidy(value.abs()))
}

/// The surface's equation, with the ray put into it.
fn in_t(test: Test) -> String {
    match test {
        Test::Linear { height, slope } => format!("{} {} t = 0", tidy(height), signed(slope)),
        Test::Quadratic([a, b, c]) => {
            let lead = if a == 1.0 { String::new() } else { tidy(a) + " " };
            format!("{lead}t² {} t {} = 0", signed(b), signed(c))
        }
        Test::Slabs(slabs) => {
            let ends = |end: usize| slabs.map(|slab| slab[end]).into_iter();
            let (enter, leave) = (ends(0).fold(f64::NEG_INFINITY, f64::max), ends(1).fold(f64::INFINITY, f64::min));
            format!("last slab in at {}, first out at {}", written(enter), written(leave))
        }
        Test::Triangle(Some([t, beta, gamma])) => format!("t = {}, β = {}, γ = {}", tidy(t), tidy(beta), tidy(gamma)),
        Test::Polygon(Some((t, edges))) => format!("t = {}, with {} to the right", tidy(t), count(edges, "edge")),
        Test::Triangle(None) | Test::Polygon(None) => "n · d = 0".into(),
    }
}

fn surface(shape: &Shape) -> String {
    match *shape {
        Shape::Plane { offset, .. } => format!("y = {}", num(offset)),
        Shape::Sphere { center, radius } => format!("|p − {}| = {}", place(center), num(radius)),
        Shape::Quadric { center, squares, level } => {
            let term = |axis: usize| {
                let name = ["x", "y", "z"][axis];
                let base =
                    if center[axis] == 0.0 { name.into() } else { format!("({name} {})", signed(-center[axis])) };
                if squares[axis] == 1.0 { format!("+ {base}²") } else { format!("{} {base}²", signed(squares[axis])) }
            };
            let terms: Vec<_> = (0..3).filter(|&axis| squares[axis] != 0.0).map(term).collect();
            format!("{} = {}", terms.join(" ").trim_start_matches("+ "), num(level))
        }
        Shape::Box { min, max } => format!("{} to {}", place(min), place(max)),
        Shape::Triangle(_) => "p = a + β (b − a) + γ (c − a)".into(),
        Shape::Polygon { origin, .. } => format!("z = {}", num(origin.z)),
    }
}

pub fn equation(run: &RayCasting, step: usize) -> Sheet {
    let ray = [format!("p = {}", place(run.ray.origin)), format!("+ t {}", place(run.ray.direction))];
    let sheet = Sheet::new("equation", "The equation and its roots").line(ray.map(Term::text));
    let Some(node) = run.subject(step) else { return sheet };
    let mut sheet =
        match (&run.world.nodes[node], run.visits[node].as_ref().map(|(when, _)| run.trace.events()[when - 1])) {
            (Node::Shape(shape), Some(Event::Tested(_, test))) => sheet
                .line([objects::title(&run.world, node) + ":", surface(shape)].map(Term::text))
                .line([Term::text(in_t(test))]),
            _ => sheet.line([Term::text(objects::name(&run.world, node))]),
        };
    let mut roots: Vec<_> = run.roots(node).iter().filter(|root| root.t.is_finite()).map(|root| tidy(root.t)).collect();
    roots.dedup();
    let roots = if roots.is_empty() { "no roots".into() } else { format!("t = {}", roots.join(", ")) };
    sheet.lines.push(vec![Term::text(roots).role(Role::Current)]);
    sheet
}

pub fn vars(run: &RayCasting, ray: Ray, hit: Option<Root>) -> Vars {
    let vars = Vars::default().with("o", place(ray.origin)).with("d", place(ray.direction));
    let Some(hit) = hit else { return vars };
    let normal = picture::normal(&run.params, objects::shape(&run.world, hit.shape), ray, ray.at(hit.t));
    vars.with("shape", objects::title(&run.world, hit.shape)).with("t", hit.t).with("normal", place(normal))
}

pub fn narrate(run: &RayCasting, step: usize) -> Step {
    let (world, ray) = (&run.world, run.ray);
    let plain = |step: Step| Step { vars: vars(run, ray, None), ..step };
    match run.trace.events()[step - 1] {
        Event::Cast => {
            let which = match run.params.ray {
                Followed::Pixel => format!("The ray of pixel {}", point(run.params.pixel())),
                Followed::Free => "The ray".into(),
            };
            let note =
                format!("{which} starts at o = {} and goes along d = {}.", place(ray.origin), place(ray.direction));
            plain(Step::new("Ray", 1, note))
        }
        Event::Tested(node, test) => {
            let (roots, title) = (run.roots(node), objects::title(world, node));
            let verdict = |hit: &str, miss: &str| if roots.is_empty() { miss } else { hit }.to_owned();
            let inside = verdict(&format!("the ray is inside it {}", stretches(roots)), "the ray misses it");
            let (line, so) = match test {
                Test::Linear { .. } => {
                    (3, verdict(&format!("the ray is under it {}", stretches(roots)), "the ray stays above it"))
                }
                Test::Quadratic(_) => (4, inside),
                Test::Slabs(_) => (5, inside),
                Test::Triangle(None) => (6, "the ray is parallel to it".into()),
                Test::Polygon(None) => (7, "the ray is parallel to it".into()),
                Test::Triangle(_) => {
                    (6, verdict("no weight is negative: a hit", "β, γ or 1 − β − γ is negative: a miss"))
                }
                Test::Polygon(_) => (7, verdict("the count is odd: a hit", "the count is even: a miss")),
            };
            let step = plain(Step::new("Tests", line, format!("Test {title}: {}, so {so}.", in_t(test))).also([2]));
            match test {
                Test::Quadratic([a, b, c]) => step.var("b² − 4ac", b * b - 4.0 * a * c),
                Test::Slabs(slabs) => ["x", "y", "z"]
                    .into_iter()
                    .zip(slabs)
                    .fold(step, |step, (axis, slab)| step.var(format!("{axis} slab"), slab.map(written).join(" to "))),
                _ => step,
            }
        }
        Event::Combined(node) | Event::Skipped(node) => {
            let Node::Solid(operation, left, right) = world.nodes[node] else { unreachable!("only solids merge") };
            let [name, a, b] = [node, left, right].map(|node| objects::name(world, node));
            if run.visits[right].is_none() {
                let note = format!("The ray misses {a}, so it misses {name} too, and {b} need not be tested.");
                return plain(Step::new("Tests", 8, note));
            }
            let rule = match operation {
                Operation::Union => format!("in {a} or in {b}"),
                Operation::Intersection => format!("in both {a} and {b}"),
                Operation::Difference => format!("in {a} but not in {b}"),
            };
            let step = Step::new("Tests", 9, format!("Merge: the ray is {rule} {}.", stretches(run.roots(node))));
            plain(step).var("left", stretches(run.roots(left))).var("right", stretches(run.roots(right)))
        }
        Event::Chosen => {
            let tests = count(run.tests(), "test");
            let note =
                run.hit.map_or(format!("After {tests}, no object has a root ahead: the ray sees the sky."), |hit| {
                    let title = if hit.shape == FLOOR { "the floor".into() } else { objects::title(world, hit.shape) };
                    let what = format!("t = {}, on {title} at {}", tidy(hit.t), place(ray.at(hit.t)));
                    match run.params.mistake {
                        _ if hit.t < 0.0 => format!("The least root is {what}, which is behind the ray's origin."),
                        Mistake::FirstFound => format!("The search stops after {tests} with {what}."),
                        _ => format!("After {tests}, the first surface ahead that belongs to an object is at {what}."),
                    }
                });
            Step { vars: vars(run, ray, run.hit), ..Step::new("Hit", 10, note).also([11]) }
        }
    }
}
