//! What the turtle draws.

use super::{LSystems, Moment, Symbol, Turtle};
use crate::algo::lines::pixels_between;
use crate::topics::prelude::*;

pub const PLOT_SIDE: u32 = 128;
/// The longest string whose buds are named in the drawing.
const FEW: usize = 120;
const BLOSSOM: Role = Role::Color(color::rgb(0xe26d9a));
const WOOD_TO_LEAF: [DVec3; 2] = [dvec3(146.0, 104.0, 66.0), dvec3(72.0, 164.0, 92.0)];
const START_TO_END: [DVec3; 2] = [dvec3(52.0, 168.0, 178.0), dvec3(150.0, 96.0, 214.0)];

pub fn drawing(run: &LSystems, now: Moment) -> Canvas {
    let (string, params) = (&run.strings[now.generation], &run.params);
    let states = params.walk(string, &mut Silent);
    let (center, radius) = (params.center.extend(0.0), params.radius);
    let mut framed: Vec<DVec3> = states.iter().map(|turtle| turtle.at).collect();
    let mut handles = Vec::new();
    if run.senses {
        framed.extend([DVec3::X, DVec3::Y, DVec3::NEG_X, DVec3::NEG_Y].map(|way| center + radius * way));
        handles.push(Handle::new("center", 0, center).label("centre"));
        handles.push(Handle::new("radius", 0, center + radius * DVec3::X).square().label("radius"));
    }
    let reach = framed.iter().map(|p| p.length()).fold(1.0, f64::max);
    let title = format!("Generation {}", now.generation);
    if run.is_spatial {
        let mut space = Space::new("drawing", title, framed).seen_from(20.0, 12.0).floor(0.0);
        if run.senses {
            space.marks.extend(DVec3::AXES.map(|axis| Mark::circle(center, axis, radius, Role::Input).dashed()));
        }
        space.marks.extend(marks(run, now, &states, reach, |p| p));
        space.handles.extend(handles.into_iter().map(|handle| handle.across(DVec3::Z)));
        return space.into();
    }
    let margin = if string.len() <= FEW { 0.13 } else { 0.07 };
    let mut canvas = Canvas::new("drawing", title, Axes::Bare, extent(&framed).grown(margin * reach));
    if run.senses {
        let ring = (0..90).map(|i| params.center + radius * DVec2::from_angle(f64::from(4 * i).to_radians()));
        canvas.add(Mark::polygon(ring, Role::Input).filled(0.06).width(1.5).dashed());
    }
    canvas.marks.extend(marks(run, now, &states, reach, DVec3::truncate));
    canvas.handles.extend(handles.into_iter().map(|handle| {
        let mut flat = Handle::new(handle.key.0, 0, handle.at.truncate());
        (flat.label, flat.square) = (handle.label, handle.square);
        flat
    }));
    canvas
}

fn marks<P>(run: &LSystems, now: Moment, states: &[Turtle], reach: f64, seen: fn(DVec3) -> P) -> Vec<Mark<P>> {
    let string = &run.strings[now.generation];
    let at = |i: usize| seen(states[i].at);
    let (loads, branches) = (loads(string), string.iter().any(|symbol| symbol.letter == '['));
    let heaviest = loads.iter().copied().fold(1.0, f64::max);
    let fine = (30.0 / heaviest.sqrt()).clamp(1.1, 3.0);
    let (mut marks, mut above) = (Vec::new(), Vec::new());
    for (i, symbol) in string.iter().enumerate() {
        let role = |own| match now.symbol {
            Some(current) if i >= current => Role::in_time(i, current),
            _ => own,
        };
        let linked = |mark: Mark<P>| mark.key("symbol", i).links_to(run.step_of(now.generation, i));
        if symbol.draws() {
            // A stem's cross-section is in proportion to what it carries.
            let share = loads[i] / heaviest;
            let (own, width) = match branches {
                true => (blend(WOOD_TO_LEAF, 1.0 - share.powf(0.3)), fine.max(7.0 * share.sqrt())),
                false => (blend(START_TO_END, 1.0 - share), fine + 0.5),
            };
            marks.push(linked(Mark::line(at(i), at(i + 1), role(own)).width(width)));
        } else if symbol.letter == '@' {
            above.push(linked(Mark::dot(at(i), role(BLOSSOM)).size(2.0 + fine)));
        } else if symbol.letter.is_ascii_alphabetic() && symbol.letter != 'f' && string.len() <= FEW {
            let own = Role::Series(symbol.letter as usize % 2);
            // Buds that share a fork stand apart, each in the way that it faces.
            let bud = states[i].at + 0.08 * reach * states[i].heading();
            marks.push(Mark::line(at(i), seen(bud), role(Role::Guide)).width(1.25));
            above.push(linked(Mark::badge(seen(bud), symbol.letter, role(own)).size(11.0)));
        }
    }
    marks.extend(above);
    for (level, i) in (1..).zip(run.open(now)) {
        marks.push(Mark::glyph(at(i), Glyph::Diamond, Role::Input).key("symbol", i));
        marks.push(Mark::label(at(i), format!("{level}"), Role::Input).optional());
    }
    if let Some(i) = now.symbol {
        let turtle = states[i + 1];
        let nose = turtle.at + 0.07 * reach * turtle.heading();
        marks.push(Mark::line(at(i + 1), seen(nose), Role::Current).width(3.0).arrow());
        marks.push(Mark::dot(at(i + 1), Role::Current).size(6.0));
        marks.push(Mark::label(at(i + 1), "turtle", Role::Current));
    } else {
        marks.push(Mark::dot(at(0), Role::Ink).size(3.5));
        marks.push(Mark::label(at(0), "start", Role::Ink));
    }
    marks
}

/// For each symbol, how many lines grow from it, its own included.
fn loads(string: &[Symbol]) -> Vec<f64> {
    let (mut loads, mut stack, mut load) = (vec![0.0; string.len()], Vec::new(), 0.0);
    for (i, symbol) in string.iter().enumerate().rev() {
        match symbol.letter {
            ']' => stack.push(std::mem::take(&mut load)),
            '[' => load += stack.pop().unwrap_or(0.0),
            _ => load += f64::from(symbol.draws()),
        }
        loads[i] = load;
    }
    loads
}

fn blend([from, to]: [DVec3; 2], t: f64) -> Role {
    let [r, g, b] = from.lerp(to, t).to_array().map(|channel| channel as u8);
    Role::Color([r, g, b, 255])
}

/// The points as seen from the front, at least one step wide and high.
fn extent(points: &[DVec3]) -> Rect {
    let tight = Rect::around(points.iter().map(|p| p.truncate()));
    Rect::centered(tight.center(), tight.size().max(DVec2::ONE))
}

/// The lines in pixels, fitted to the framebuffer. The first symbol is obeyed in step `first`.
pub fn plotted(string: &[Symbol], states: &[Turtle], first: usize) -> PixelLog {
    let bounds = extent(&states.iter().map(|turtle| turtle.at).collect::<Vec<_>>());
    let side = f64::from(PLOT_SIDE);
    let scale = (side - 8.0) / bounds.size().max_element();
    let pixel = |i: usize| ((states[i].at.truncate() - bounds.center()) * scale + side / 2.0 + 0.25).as_ivec2();
    let (mut log, mut inked) = (PixelLog::new(UVec2::splat(PLOT_SIDE)), std::collections::HashSet::new());
    for i in (0..string.len()).filter(|&i| string[i].draws()) {
        for p in pixels_between(pixel(i), pixel(i + 1)).into_iter().filter(|&p| inked.insert(p)) {
            log.write(first + i, Write::pixel(p, color::INK));
        }
    }
    log
}
