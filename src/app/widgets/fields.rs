//! Widgets that take a number or a line of text. Each returns the value that was just given.

use egui::{
    Align2, DragValue, EventFilter, Key, Margin, Rect, Response, Sense, Stroke, TextEdit, Ui, WidgetInfo, pos2, vec2,
};

use super::{focus_ring, muted, named};
use crate::app::style::{CONTROL, RADIUS, color, theme};
use crate::trace::num;

/// A rail from 0 to 1. The arrow keys move it by `notch`.
pub fn slider(ui: &mut Ui, name: &str, share: f64, notch: f64, width: f32) -> Option<f64> {
    let (rect, response) = ui.allocate_exact_size(vec2(width.max(24.0), CONTROL), Sense::click_and_drag());
    let (rail, share) = (rect.x_range().shrink(9.0), if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 });
    let mut moved = response.interact_pointer_pos().map(|p| f64::from((p.x - rail.min) / rail.span()));
    if response.has_focus() {
        let arrows = EventFilter { horizontal_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
        let presses =
            ui.input(|input| input.num_presses(Key::ArrowRight) as f64 - input.num_presses(Key::ArrowLeft) as f64);
        moved = moved.or((presses != 0.0).then_some(share + presses * notch));
    }
    let (theme, y) = (theme(ui), rect.center().y);
    let knob = pos2(rail.min + share as f32 * rail.span(), y);
    let track = |end: f32| Rect::from_min_max(pos2(rail.min - 2.0, y - 2.0), pos2(end + 2.0, y + 2.0));
    ui.painter().rect_filled(track(rail.max), 2.0, color(theme.rule));
    ui.painter().rect_filled(track(knob.x), 2.0, color(theme.blue));
    let radius = if response.hovered() || response.dragged() { 6.5 } else { 5.5 };
    ui.painter().circle(knob, radius, color(theme.paper), Stroke::new(2.5, color(theme.blue)));
    response.widget_info(|| WidgetInfo::slider(true, share, format!("{name} slider")));
    focus_ring(ui, &response);
    moved.map(|share| share.clamp(0.0, 1.0))
}

/// A number that is typed or dragged. `speed` is its change for each point of dragging; with none, it is whole.
pub fn number(ui: &mut Ui, name: &str, prefix: &str, value: f64, speed: Option<f64>, width: f32) -> Option<f64> {
    let mut edited = value;
    let field = DragValue::new(&mut edited)
        .speed(speed.unwrap_or(0.15))
        .max_decimals_opt(speed.is_none().then_some(0))
        .update_while_editing(false)
        .custom_formatter(|value, _| num(value));
    // The field shows a rounded value; leaving it as it is must not round the real one.
    let field = field.custom_parser(|text| {
        if text == num(value) { Some(value) } else { text.trim().replace('−', "-").parse().ok() }
    });
    let field = if prefix.is_empty() { field } else { field.prefix(muted(ui, format!("{prefix}  "))) };
    let response = ui.scope(|ui| {
        ui.spacing_mut().button_padding.x = 4.0;
        ui.add_sized([width, CONTROL], field.clip_text(true))
    });
    named(response.inner, name);
    (edited != value).then_some(edited)
}

/// A line of text that edits `text` as it is typed.
pub fn text_box(ui: &mut Ui, name: &str, text: &mut String, hint: &str, width: f32) -> Response {
    let edit = TextEdit::singleline(text).id_salt(name).hint_text(hint.to_owned()).margin(Margin::symmetric(8, 4));
    named(ui.add_sized([width.max(24.0), CONTROL], edit.align(Align2::LEFT_CENTER)), name)
}

/// A line of text that is given when Enter is pressed or the field is left. Text that was refused stays to be mended,
/// until Escape drops it or the value changes in some other way.
pub fn text_field(ui: &mut Ui, name: &str, current: &str, width: f32) -> Option<String> {
    let id = ui.make_persistent_id((name, "draft"));
    let kept = ui.data(|data| data.get_temp::<(String, String)>(id)).filter(|(over, _)| over == current);
    let mut draft = kept.map_or_else(|| current.to_owned(), |(_, draft)| draft);
    let response = text_box(ui, name, &mut draft, "", width);
    if response.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape)) {
        current.clone_into(&mut draft);
    }
    ui.data_mut(|data| data.insert_temp(id, (current.to_owned(), draft.clone())));
    let unspaced = |text: &str| text.replace(' ', "");
    if !response.has_focus() && !response.lost_focus() && unspaced(&draft) != unspaced(current) {
        ui.painter().rect_stroke(
            response.rect,
            RADIUS,
            Stroke::new(1.5, color(theme(ui).error)),
            egui::StrokeKind::Inside,
        );
    }
    (response.lost_focus() && draft != current).then_some(draft)
}
