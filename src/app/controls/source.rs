//! The editor of a text parameter. Text is given as it is typed; while it is wrong, the scene keeps the last that was right.

use egui::{Align2, Area, Margin, Order, Rect, TextEdit, Ui, vec2};

use crate::app::style::{self, color, theme};
use crate::app::widgets::{banner, named};
use crate::error::Result;
use crate::params::{Spec, Value};
use crate::text::Font;

/// Room for the lines' numbers.
const GUTTER: i8 = 26;

#[derive(Clone)]
struct Draft {
    /// The scene's text, which the draft was made from.
    over: String,
    text: String,
    fault: Option<String>,
}

pub fn editor(ui: &mut Ui, spec: &Spec, current: &str, check: &dyn Fn(Value) -> Result<()>) -> Option<Value> {
    let (id, theme) = (ui.make_persistent_id((spec.name, "source")), theme(ui));
    let kept = ui.data(|data| data.get_temp::<Draft>(id)).filter(|draft| draft.over == current);
    let mut draft = kept.unwrap_or_else(|| Draft { over: current.into(), text: current.into(), fault: None });
    let output = TextEdit::multiline(&mut draft.text)
        .id(id.with("box"))
        .font(style::font(Font::Mono, 11.5))
        .margin(Margin { left: GUTTER, ..Margin::same(4) })
        .desired_rows(1)
        .desired_width(f32::INFINITY)
        .show(ui);
    let box_rect = output.response.response.rect;
    let typed = named(output.response.response, &spec.label).changed().then(|| Value::Text(draft.text.clone()));
    if let Some(typed) = &typed {
        let own = format!("parameter `{}`: ", spec.name);
        draft.fault = check(typed.clone()).err().map(|error| error.to_string().trim_start_matches(&own).to_owned());
    }

    let (faulty, mut line, mut begins) = (draft.fault.as_deref().and_then(line_named), 1, true);
    for row in &output.galley.rows {
        let rect = row.rect().translate(output.galley_pos.to_vec2());
        let ink = color(if faulty == Some(line) { theme.error } else { theme.muted });
        if faulty == Some(line) {
            ui.painter().rect_filled(
                Rect::from_x_y_ranges(ui.max_rect().x_range(), rect.y_range()),
                0,
                ink.gamma_multiply(0.2),
            );
        }
        if begins {
            let at = rect.left_center() - vec2(6.0, 0.0);
            ui.painter().text(at, Align2::RIGHT_CENTER, line, style::font(Font::Mono, 10.0), ink);
        }
        (line, begins) = (line + usize::from(row.ends_with_newline), row.ends_with_newline);
    }
    if let Some(fault) = &draft.fault {
        // Beside the panel rather than under the text, which may run far out of sight.
        let seen = box_rect.intersect(ui.clip_rect());
        if seen.is_positive() {
            let beside =
                Area::new(id.with("fault")).order(Order::Foreground).pivot(Align2::RIGHT_TOP).interactable(false);
            beside.fixed_pos(seen.left_top() - vec2(20.0, 0.0)).show(ui.ctx(), |ui| {
                ui.set_width(340.0);
                banner(ui, theme.error, |ui| {
                    ui.label(format!("{fault}\nUntil this is mended, the picture stays as it was."))
                });
            });
        }
    }
    let given = typed.filter(|_| draft.fault.is_none());
    ui.data_mut(|data| data.insert_temp(id, draft));
    given
}

fn line_named(fault: &str) -> Option<usize> {
    fault.split_once("line ")?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}
