//! The panes of `compositing`.

use std::sync::Arc;

use super::{Compositing, Layers, NAMES, OPERATORS, Operator, Stack};
use crate::algo::compositing::{Blend, Event, Form, Operator as Rule, regions, unpremultiply};
use crate::framebuffer::Framebuffer;
use crate::topics::prelude::*;

const OPERATORS_IN_A_ROW: usize = 7;

/// Chequers to lie under what is translucent, with so many squares along the longer side.
fn chequers(region: Rect, squares: f64) -> Raster {
    let size = (region.size() / region.size().max_element() * squares).round().as_uvec2().max(UVec2::ONE);
    let square = |i: u32| [128, 128, 128, if (i % size.x + i / size.x).is_multiple_of(2) { 52 } else { 0 }];
    let pixels = Framebuffer::from_colors(size, (0..size.element_product()).map(square).collect());
    Raster::image(Arc::new(pixels), region).without_grid()
}

/// The framebuffer after `step`, and nothing else.
pub fn picture(run: &Compositing, step: usize, title: String) -> Canvas {
    let region = Rect::sized(DVec2::ZERO, run.stack.size());
    let mut canvas = Canvas::new("composite", title, Axes::Picture, region);
    canvas.rasters.extend([chequers(region, 28.0), Raster::framebuffer(run.log.at(step), region)]);
    canvas
}

pub fn composite(run: &Compositing, step: usize) -> Canvas {
    let (stack, params, event) = (&run.stack, &run.stack.params, run.trace.events()[step - 1]);
    let title = match event {
        Event::Film { .. } => "The shot".to_owned(),
        Event::Matte { .. } => "The matte: white is opaque".to_owned(),
        Event::Filter { .. } | Event::Unmix { .. } => "Layer A".to_owned(),
        Event::Start { layer, .. } => format!("Layer {}", NAMES[stack.layer_in(layer)]),
        Event::Blend { layer, .. } => run.expression(layer),
        Event::Done { .. } => run.expression(run.last_place()),
    };
    let mut canvas = picture(run, step, title);
    if params.has_shapes() {
        for (layer, name) in NAMES.into_iter().enumerate().take(params.count()) {
            let outline = |role| Mark::polygon(stack.outline(layer), role);
            canvas.add(match Role::in_time(joins(run, layer), step) {
                Role::Current => outline(Role::Current).width(3.0),
                Role::Future => outline(Role::Future).dashed(),
                _ => outline(Role::Guide).width(1.0).dashed(),
            });
            canvas.add(outline(Role::Input).key("centers", layer).only_when_lit());
            canvas.handles.push(Handle::new("centers", layer, params.centers[layer] * stack.size()).label(name));
        }
    } else {
        canvas.handles.push(Handle::new("position", 0, params.position * stack.size()));
    }
    let probe = Handle::new("probe", 0, run.probe.as_dvec2() + 0.5).role(Role::Current).square();
    canvas.handles.push(if params.has_shapes() { probe.label("pixel") } else { probe });
    canvas
}

/// The step in which a layer joins the rest.
fn joins(run: &Compositing, wanted: usize) -> usize {
    let is_it = |event: &Event| matches!(*event, Event::Start { layer, .. } | Event::Blend { layer, .. } if run.stack.layer_in(layer) == wanted);
    run.trace.events().iter().position(is_it).map_or(0, |index| index + 1)
}

/// Where a small picture goes in rows of them, with `gap` between the rows for captions. Each is at most 1 by 1.
fn slot(size: DVec2, column: usize, row: usize, gap: f64) -> Rect {
    let cell = dvec2(1.0, 0.75);
    let center = dvec2(column as f64 * 1.08, -(row as f64) * (cell.y + gap));
    Rect::centered(center, size * (cell / size).min_element())
}

fn operator_slot(size: DVec2, index: usize) -> Rect {
    slot(size, index % OPERATORS_IN_A_ROW, index / OPERATORS_IN_A_ROW, 0.36)
}

pub fn operator_at(size: DVec2, at: DVec2) -> Option<Operator> {
    (0..OPERATORS.len()).find(|&index| operator_slot(size, index).contains(at)).map(|index| OPERATORS[index].0)
}

/// A small picture, so many pixels wide, in a frame with its caption under it.
fn thumbnail(
    canvas: &mut Canvas,
    stack: &Stack,
    (region, width): (Rect, f64),
    (caption, role): (String, Role),
    color: impl Fn(DVec2) -> DVec4 + Sync,
) {
    let size = (region.size() * width).round().as_uvec2().clamp(UVec2::ONE, stack.params.resolution);
    canvas.rasters.extend([chequers(region, 12.0), Raster::image(stack.paint(size, color), region).without_grid()]);
    let is_now = role == Role::Current;
    canvas.add(if is_now { Mark::rect(region, role).width(3.0) } else { Mark::rect(region, Role::Guide).faded(0.5) });
    canvas.add(Mark::text(dvec2(region.center().x, region.min.y - 0.04), caption, role).anchored(0.0, 1.0).size(12.0));
}

pub fn operators(run: &Compositing) -> Canvas {
    let bounds = Rect::new(-0.55, -1.85, 1.08 * OPERATORS_IN_A_ROW as f64 - 0.53, 0.43);
    let mut canvas = Canvas::new("operators", "Every operator", Axes::Picture, bounds);
    let mut stack = Stack::clone(&run.stack);
    for (index, (operator, _)) in OPERATORS.into_iter().enumerate() {
        stack.params.operator = operator;
        let role = if operator == run.stack.params.operator { Role::Current } else { Role::Ink };
        let place = (operator_slot(stack.size(), index), 72.0);
        thumbnail(&mut canvas, &stack, place, (operator.to_string(), role), |at| stack.flatten(at, &mut Silent));
    }
    canvas.clicks = Some("operator");
    canvas
}

pub fn layers(run: &Compositing, step: usize) -> Canvas {
    let (stack, params) = (&run.stack, &run.stack.params);
    // Each has a caption, the step that shows it, and its layer if it is one.
    let layer = |layer: usize, what: String| (format!("{}: {what}", NAMES[layer]), joins(run, layer), Some(layer));
    let shown = match params.layers {
        Layers::CutOut => vec![layer(0, "cut-out".into()), layer(1, "backdrop".into())],
        Layers::BlueScreen => vec![
            ("shot".into(), 1, None),
            ("matte".into(), 2, None),
            layer(0, "subject".into()),
            layer(1, "backdrop".into()),
        ],
        _ => (0..params.count()).map(|i| layer(i, format!("α = {}", num(params.alphas()[i])))).collect(),
    };
    let bounds = Rect::new(-0.55, -0.62, 1.08 * shown.len() as f64 - 0.53, 0.43);
    let mut canvas = Canvas::new("layers", "The layers", Axes::Picture, bounds);
    for (index, (caption, when, layer)) in shown.into_iter().enumerate() {
        let is_made =
            layer == Some(0) && matches!(run.trace.events()[step - 1], Event::Filter { .. } | Event::Unmix { .. });
        let (region, role) =
            (slot(stack.size(), index, 0, 0.0), if when == step || is_made { Role::Current } else { Role::Ink });
        thumbnail(&mut canvas, stack, (region, 140.0), (caption, role), |at| match layer {
            Some(layer) => unpremultiply(stack.layer(layer, at, &mut Silent)),
            None => stack.after(when, at),
        });
        let frame = Mark::rect(region, Role::Guide).shaded(0.01).links_to(when);
        canvas.add(if let Some(layer) = layer { frame.key("centers", layer) } else { frame });
    }
    canvas
}

/// What a step lays on what, straight and by name, and by which rule.
fn meeting(run: &Compositing, step: usize) -> ([DVec4; 2], [String; 2], Rule) {
    let stack = &run.stack;
    let blended = |place, Blend { a, b, .. }| {
        ([a, b].map(|layer| stack.form.straight(layer)), run.operands(place), stack.params.rule())
    };
    let over = |a, b, names: [&str; 2]| ([a, b], names.map(str::to_owned), Rule::OVER);
    let (screen, event) = (stack.screen.color.extend(1.0), run.trace.events()[step - 1]);
    match event {
        Event::Film { subject, .. } => over(unpremultiply(subject), screen, ["subject", "screen"]),
        Event::Matte { alpha, .. } => over(DVec3::ONE.extend(alpha), screen, ["matte", "screen"]),
        Event::Filter { .. } | Event::Unmix { .. } => over(stack.shown(event), DVec4::ZERO, ["A", ""]),
        Event::Start { layer: 0, .. } => over(stack.shown(event), DVec4::ZERO, [NAMES[stack.layer_in(0)], ""]),
        Event::Start { layer, .. } => over(DVec4::ZERO, stack.shown(event), ["", NAMES[stack.layer_in(layer)]]),
        Event::Blend { layer, blend } => blended(layer, blend),
        Event::Done { .. } => blended(run.last_place(), run.last_blend()),
    }
}

/// The pixel as a unit square: the upper layer covers it from the left, and the lower one from the bottom.
pub fn coverage(run: &Compositing, step: usize) -> Canvas {
    let ([a, b], [upper, lower], rule) = meeting(run, step);
    let title = format!("Inside pixel {}", point(run.probe));
    let mut canvas = Canvas::new("regions", title, Axes::Picture, Rect::new(-0.05, -0.17, 1.2, 1.17));
    let square = Rect::new(0.0, 0.0, 1.0, 1.0);
    canvas.rasters.push(chequers(square, 14.0));
    let parts = [
        ("both", Rect::new(0.0, 0.0, a.w, b.w), 1.0, 1.0),
        ("upper", Rect::new(0.0, b.w, a.w, 1.0), 1.0, 0.0),
        ("lower", Rect::new(a.w, 0.0, 1.0, b.w), 0.0, 1.0),
        ("neither", Rect::new(a.w, b.w, 1.0, 1.0), 0.0, 0.0),
    ];
    for ((name, part, in_a, in_b), area) in parts.into_iter().zip(regions(a.w, b.w)).filter(|(_, area)| *area > 0.0) {
        // Within a region, each layer is either there or not.
        let seen =
            run.stack.params.color_space.bytes(Blend::new(a.with_w(in_a), rule, b.with_w(in_b), Form::Straight).out);
        let ink = if seen[3] > 0 { Role::On(seen) } else { Role::Ink };
        if seen[3] > 0 {
            canvas.add(Mark::rect(part, Role::Color(seen)).shaded(1.0));
        }
        canvas.add(Mark::rect(part, Role::Ink).width(1.0));
        let (name, area) = (
            match name {
                "upper" if upper.len() < 8 => format!("{upper} only"),
                "lower" if lower.len() < 8 => format!("{lower} only"),
                "upper" | "lower" => format!("{name} only"),
                _ => name.to_owned(),
            },
            super::words::short(area),
        );
        let text = |text: String| Mark::text(part.center(), text, ink).within(part.width());
        match part.height() {
            0.2.. => canvas.marks.extend([text(name).anchored(0.0, -1.0), text(area).anchored(0.0, 1.0)]),
            0.07.. => canvas.add(text(format!("{name} {area}"))),
            _ => {}
        }
    }
    if !upper.is_empty() {
        canvas.add(Mark::line(dvec2(0.0, 1.035), dvec2(a.w, 1.035), Role::Ink).width(3.0));
        let text = format!("{upper} covers {}", super::words::short(a.w));
        canvas.add(Mark::text(dvec2(0.0, 1.06), text, Role::Ink).anchored(-1.0, -1.0));
    }
    if !lower.is_empty() {
        canvas.add(Mark::line(dvec2(1.035, 0.0), dvec2(1.035, b.w), Role::Ink).width(3.0));
        canvas.add(Mark::path([dvec2(1.035, b.w / 2.0), dvec2(1.11, b.w / 2.0), dvec2(1.11, -0.04)], Role::Guide));
        let text = format!("{lower} covers {}", super::words::short(b.w));
        canvas.add(Mark::text(dvec2(1.16, -0.05), text, Role::Ink).anchored(1.0, 1.0));
    }
    canvas
}

/// The followed pixel's numbers, as they are stored.
pub fn values(run: &Compositing, step: usize) -> Table {
    let (stack, name) = (&run.stack, |place| NAMES[run.stack.layer_in(place)].to_owned());
    let title = if stack.form == Form::Straight { "Its values, straight" } else { "Its values, premultiplied" };
    let mut table = Table::new("values", title, &["", "r", "g", "b", "α"]);
    for (index, event) in run.trace.events().iter().enumerate() {
        let rows = match *event {
            Event::Film { shot, .. } => vec![("shot".to_owned(), shot)],
            Event::Matte { alpha, .. } => vec![("matte".to_owned(), DVec4::NAN.with_w(alpha))],
            Event::Filter { out, .. } => vec![("filtered".to_owned(), stack.form.store(out))],
            Event::Unmix { out } => vec![("unmixed".to_owned(), stack.form.store(out))],
            Event::Start { layer, out } => vec![(name(layer), out)],
            Event::Blend { layer, blend } => {
                let joining = if run.last_place() == 0 { blend.a } else { blend.b };
                vec![(name(layer), joining), ("blend".to_owned(), blend.out)]
            }
            Event::Done { out } if stack.form == Form::Premultiplied => vec![("÷ α".to_owned(), out)],
            Event::Done { out } => vec![("result".to_owned(), out)],
        };
        let role = match Role::in_time(index + 1, step) {
            Role::Done => Role::Ink,
            role => role,
        };
        for (label, values) in rows {
            let numbers =
                values.to_array().map(|value| if value.is_nan() { String::new() } else { format!("{value:.3}") });
            table.focus = if role == Role::Current { table.rows.len() } else { table.focus };
            table.rows.push([label].into_iter().chain(numbers).map(|text| Cell::new(text, role)).collect());
        }
    }
    table
}
