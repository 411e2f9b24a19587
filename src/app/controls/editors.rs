//! The widget for each kind of value. Each returns the value that was just given, which is yet to be checked.

use egui::Ui;
use glam::UVec2;

use crate::app::style::CONTROL;
use crate::app::widgets::{Icon, drop_down, icon_button, named, number, segmented, slider, text_field};
use crate::framebuffer::{MAX_SIDE, Rgba};
use crate::geometry::{round_step, snap};
use crate::params::{Field, Function, Kind, Spec, Value};

/// The width of the field beside a slider.
const FIELD: f32 = 84.0;

/// A longer list is not put into a field, where laying it out would slow every frame.
const MAX_TYPED_ITEMS: usize = 200;

pub fn edit(ui: &mut Ui, spec: &Spec, value: &Value) -> Option<Value> {
    match &spec.kind {
        Kind::Bool => {
            let items = [("Off", spec.help), ("On", spec.help)];
            segmented(ui, &spec.label, &items, bool::from_value(value).into()).map(|index| Value::Bool(index == 1))
        }
        Kind::Choice(choices) => {
            let items: Vec<_> = choices.iter().map(|choice| (choice.title, choice.help)).collect();
            let chosen = choices.iter().position(|choice| choice.name == value.text()).unwrap_or(0);
            let index = match spec.name {
                "mistake" => drop_down(ui, &spec.label, &items, items[chosen].0, ui.available_width()),
                _ => segmented(ui, &spec.label, &items, chosen),
            };
            index.map(|index| Value::Text(choices[index].name.to_owned()))
        }
        Kind::Integer | Kind::Number => ui.horizontal(|ui| ranged(ui, spec, value.number())).inner.map(Value::Number),
        Kind::Text => super::source::editor(ui, spec, value.text(), &|_| Ok(())),
        Kind::Size => ui.horizontal(|ui| size(ui, spec, UVec2::from_value(value))).inner,
        Kind::Point | Kind::Pixel => coordinates(ui, spec, value, &["x", "y"]),
        Kind::Vector => coordinates(ui, spec, value, &["x", "y", "z"]),
        Kind::Rect => coordinates(ui, spec, value, &["x min", "y min", "x max", "y max"]),
        Kind::List(item) if let Kind::Call(functions) = **item => calls(ui, spec, functions, value.items()),
        _ if is_colors(&spec.kind)
            && (1..=12).contains(&value.items().len().max(usize::from(spec.kind == Kind::Color))) =>
        {
            ui.spacing_mut().interact_size = egui::vec2(22.0, 22.0);
            ui.add_space(3.0);
            ui.horizontal_wrapped(|ui| swatches(ui, &spec.label, value)).inner
        }
        Kind::Strokes
            if value.items().iter().map(|stroke| stroke.text().len()).sum::<usize>() > 10 * MAX_TYPED_ITEMS =>
        {
            ui.label("Too long to type here; paint on, or edit a scene file");
            None
        }
        _ if value.items().len() > MAX_TYPED_ITEMS => {
            ui.label(format!("{} items; edit them in a scene file", value.items().len()));
            None
        }
        _ => text_field(ui, &spec.label, &value.to_string(), ui.available_width()).map(|typed| list(&typed)),
    }
}

/// A list as people type it: round brackets will do, and the outer pair may be left off.
fn list(typed: &str) -> Value {
    let typed = typed.replace('(', "[").replace(')', "]");
    match Value::parse(&typed) {
        list @ Value::List(_) => list,
        other => {
            Some(Value::parse(&format!("[{typed}]"))).filter(|list| matches!(list, Value::List(_))).unwrap_or(other)
        }
    }
}

/// A slider for the value, over the declared range and with the room left beside a field.
fn slide(ui: &mut Ui, spec: &Spec, value: f64, whole: bool) -> Option<f64> {
    let (low, high) = spec.range?;
    let logarithmic = spec.logarithmic && low > 0.0;
    let warp = |v: f64| if logarithmic { v.ln() } else { v };
    let share = (warp(value) - warp(low)) / (warp(high) - warp(low));
    let notch = if whole { ((warp(value + 1.0) - warp(value)) / (warp(high) - warp(low))).max(0.01) } else { 0.01 };
    let share = slider(ui, &spec.label, share, notch, ui.available_width() - FIELD - ui.spacing().item_spacing.x)?;
    let exact = if logarithmic { low * (high / low).powf(share) } else { low + (high - low) * share };
    let step = if whole { 1.0 } else { round_step((if logarithmic { exact } else { high - low }).max(1e-9) / 120.0) };
    let rounded = snap(exact, step);
    Some(if share == 1.0 { high } else { rounded.max(low).min(high) })
}

fn ranged(ui: &mut Ui, spec: &Spec, value: f64) -> Option<f64> {
    let whole = spec.kind == Kind::Integer;
    let slid = slide(ui, spec, value, whole);
    let speed = spec.range.map_or(0.05, |(low, high)| (high - low).max(1e-6) / 200.0);
    let typed = number(ui, &spec.label, "", value, (!whole).then_some(speed), FIELD);
    slid.or(typed.map(|typed| tamed(ui, spec, typed)))
}

/// A dragged number stops at the limits; a typed one is left to be refused with a reason.
fn tamed(ui: &Ui, spec: &Spec, value: f64) -> f64 {
    let dragged = ui.input(|input| input.pointer.any_down());
    if dragged { value.clamp(spec.limits.0, spec.limits.1) } else { value }
}

/// The slider sets the width, and the height keeps the shape that the drag began with.
fn size(ui: &mut Ui, spec: &Spec, now: UVec2) -> Option<Value> {
    let id = ui.make_persistent_id("shape");
    let slid = slide(ui, spec, now.x.into(), true).map(|width| {
        let shape = ui.data_mut(|data| *data.get_temp_mut_or(id, f64::from(now.y) / f64::from(now.x)));
        [width, (width * shape).round().clamp(1.0, MAX_SIDE.into())].to_value()
    });
    if slid.is_none() {
        ui.data_mut(|data| data.remove::<f64>(id));
    }
    let typed = text_field(ui, &spec.label, &format!("{} × {}", now.x, now.y), FIELD);
    slid.or(typed.map(|typed| list(&typed.replace(['×', 'x', 'X', '*'], ","))))
}

fn coordinates(ui: &mut Ui, spec: &Spec, value: &Value, names: &[&str]) -> Option<Value> {
    let (mut items, whole) = (value.items().to_vec(), spec.kind == Kind::Pixel);
    let across = if names.len() == 3 { 3 } else { 2 };
    let width = (ui.available_width() - ui.spacing().item_spacing.x * (across - 1) as f32) / across as f32;
    let speed = if spec.limits.1 - spec.limits.0 < 20.0 {
        0.005
    } else if across == 3 {
        0.02
    } else {
        0.1
    };
    for (pair, names) in items.chunks_mut(across).zip(names.chunks(across)) {
        ui.horizontal(|ui| {
            for (item, name) in pair.iter_mut().zip(names) {
                let full_name = format!("{} {name}", spec.label);
                let typed = number(ui, &full_name, name, item.number(), (!whole).then_some(speed), width);
                *item = Value::Number(typed.map_or(item.number(), |typed| tamed(ui, spec, typed)));
            }
        });
    }
    (items != value.items()).then_some(Value::List(items))
}

/// A row for each call, in which it is typed, moved or removed, and then a menu that adds one.
fn calls(ui: &mut Ui, spec: &Spec, functions: &[Function], given: &[Value]) -> Option<Value> {
    let (mut items, mut removed) = (given.to_vec(), None);
    for (index, call) in given.iter().enumerate() {
        let name = format!("{} {}", spec.label, index + 1);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            if let Some(typed) = text_field(ui, &name, call.text(), ui.available_width() - 2.0 * CONTROL) {
                items[index] = Value::Text(typed);
            }
            let (icon, way, other) = if index == 0 { (Icon::Down, "down", 1) } else { (Icon::Up, "up", index - 1) };
            let swap =
                ui.add_enabled_ui(other < given.len(), |ui| icon_button(ui, icon, &format!("Move {name} {way}")));
            if swap.inner.clicked() {
                items.swap(index, other);
            }
            if icon_button(ui, Icon::Close, &format!("Remove {name}")).clicked() {
                removed = Some(index);
            }
        });
    }
    if let Some(index) = removed {
        items.remove(index);
    }
    let signatures: Vec<String> = functions.iter().map(Function::signature).collect();
    let menu: Vec<_> =
        signatures.iter().zip(functions).map(|(title, function)| (title.as_str(), function.help)).collect();
    let added = drop_down(ui, &format!("Add to {}", spec.label), &menu, "Add…", ui.available_width());
    items.extend(added.map(|index| functions[index].example()));
    (items != given).then_some(Value::List(items))
}

fn is_colors(kind: &Kind) -> bool {
    match kind {
        Kind::List(item) | Kind::Tuple(_, item) => is_colors(item),
        _ => *kind == Kind::Color,
    }
}

fn swatches(ui: &mut Ui, name: &str, value: &Value) -> Option<Value> {
    let Value::List(items) = value else {
        let [r, g, b, _] = Rgba::from_value(value);
        let mut rgb = [r, g, b];
        return named(ui.color_edit_button_srgb(&mut rgb), name)
            .changed()
            .then(|| [rgb[0], rgb[1], rgb[2], 255].to_value());
    };
    let edited =
        (1..).zip(items).map(|(n, item)| swatches(ui, &format!("{name} {n}"), item).unwrap_or_else(|| item.clone()));
    Some(Value::List(edited.collect())).filter(|edited| edited != value)
}
