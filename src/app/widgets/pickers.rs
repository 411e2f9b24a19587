//! Widgets that choose one of several things. Each returns the index that was just chosen.

use egui::{Align2, ComboBox, Rect, Response, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::{Icon, as_button, focus_ring, named};
use crate::app::style::{self, CONTROL, RADIUS, color, theme};
use crate::figure::Role;
use crate::text::{self, Font};

/// A title, and the help for its tooltip, which may be empty.
pub type Item<'a> = (&'a str, &'a str);

fn with_help(response: Response, help: &str) -> Response {
    if help.is_empty() { response } else { response.on_hover_text(help) }
}

/// Buttons side by side if they fit the width that is left, and otherwise a drop-down list.
pub fn segmented(ui: &mut Ui, name: &str, items: &[Item], chosen: usize) -> Option<usize> {
    const SIZE: f32 = 12.5;
    let widths: Vec<f32> =
        items.iter().map(|(title, _)| text::width(title, Font::Medium, SIZE.into()) as f32 + 9.0).collect();
    let slack = ui.available_width() - 4.0 - widths.iter().sum::<f32>();
    if slack < 0.0 {
        return drop_down(ui, name, items, items[chosen].0, ui.available_width());
    }
    let (theme, (_, whole)) = (theme(ui), ui.allocate_space(vec2(ui.available_width(), CONTROL)));
    ui.painter().rect(whole, RADIUS, color(theme.paper), Stroke::new(1.0, color(theme.rule)), StrokeKind::Inside);
    let (mut left, mut clicked) = (whole.left() + 2.0, None);
    for (index, (&(title, help), width)) in items.iter().zip(widths).enumerate() {
        let rect =
            Rect::from_min_size(pos2(left, whole.top() + 2.0), vec2(width + slack / items.len() as f32, CONTROL - 4.0));
        let response = ui.interact(rect, ui.make_persistent_id((name, index)), Sense::click());
        if index == chosen || response.hovered() {
            ui.painter().rect_filled(
                rect,
                RADIUS - 1,
                color(if index == chosen { theme.blue } else { theme.tint(theme.blue) }),
            );
        }
        let ink = color(if index == chosen { theme.paper } else { theme.ink });
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, title, style::font(Font::Medium, SIZE), ink);
        response.widget_info(|| WidgetInfo::selected(egui::Role::RadioButton, true, index == chosen, title));
        focus_ring(ui, &response);
        clicked = clicked.or(with_help(response, help).clicked().then_some(index));
        left = rect.right();
    }
    clicked
}

pub fn drop_down(ui: &mut Ui, name: &str, items: &[Item], shown: &str, width: f32) -> Option<usize> {
    let arrow = |ui: &Ui, rect: Rect, _: &_, _| Icon::Down.paint(ui.painter(), rect.center(), color(theme(ui).muted));
    let combo = ComboBox::from_id_salt(name).selected_text(shown).width(width).truncate().icon(arrow);
    let list = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        let rows = items.iter().map(|&(title, help)| with_help(ui.selectable_label(title == shown, title), help));
        let clicked = rows.collect::<Vec<_>>().iter().position(Response::clicked);
        clicked.inspect(|_| ui.close())
    };
    let opened = ui.scope(|ui| {
        ui.set_max_width(width);
        combo.show_ui(ui, list)
    });
    named(opened.inner.response, name);
    opened.inner.inner.flatten()
}

pub fn tabs(ui: &mut Ui, titles: &[&str], chosen: usize) -> Option<usize> {
    let theme = theme(ui);
    let mut clicked = None;
    for (index, title) in titles.iter().enumerate() {
        let width = text::width(title, Font::Bold, 13.5) as f32 + 10.0;
        let (rect, response) = ui.allocate_exact_size(vec2(width, CONTROL), Sense::click());
        let (font, ink) = match () {
            () if index == chosen => (Font::Bold, theme.text(Role::Input)),
            () if response.hovered() => (Font::Medium, theme.ink),
            () => (Font::Medium, theme.muted),
        };
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, title, style::font(font, 13.5), color(ink));
        if index == chosen {
            ui.painter().hline(rect.x_range().shrink(4.0), rect.bottom() - 1.0, Stroke::new(2.0, color(theme.blue)));
        }
        response.widget_info(|| WidgetInfo::selected(egui::Role::Tab, true, index == chosen, title));
        focus_ring(ui, &response);
        clicked = clicked.or(response.clicked().then_some(index));
    }
    clicked
}

/// A row of a list, as wide as the list.
pub fn list_row(ui: &mut Ui, title: &str, font: Font, indent: f32, selected: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), CONTROL), Sense::click());
    let theme = theme(ui);
    if selected || response.hovered() {
        ui.painter().rect_filled(rect, RADIUS, color(theme.blue).gamma_multiply(if selected { 0.12 } else { 0.06 }));
    }
    let (font, ink) = if selected { (Font::Bold, theme.text(Role::Input)) } else { (font, theme.ink) };
    let shown = text::elide(title, font, 13.5, (rect.width() - indent).into());
    ui.painter().text(
        rect.left_center() + vec2(indent, 0.0),
        Align2::LEFT_CENTER,
        shown,
        style::font(font, 13.5),
        color(ink),
    );
    as_button(ui, &response, title);
    response
}
