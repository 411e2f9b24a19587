//! The small pieces of the interface that egui lacks, or draws in another style than ours.

mod fields;
mod icons;
mod pickers;

pub use fields::{number, slider, text_box, text_field};
pub use icons::{Icon, icon_button, round_button};
pub use pickers::{drop_down, list_row, segmented, tabs};

use egui::{Button, Frame, Margin, Rect, Response, RichText, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::style::{self, RADIUS, color, theme};
use crate::framebuffer::Rgba;
use crate::text::Font;

pub fn text(words: impl Into<String>, font: Font, size: f32, ink: Rgba) -> RichText {
    RichText::new(words).font(style::font(font, size)).color(color(ink))
}

pub fn muted(ui: &Ui, words: impl Into<String>) -> RichText {
    RichText::new(words).color(color(theme(ui).muted))
}

/// The small bold title of a part of a panel.
pub fn subheading(ui: &mut Ui, words: &str) {
    ui.label(text(words, Font::Bold, 12.0, theme(ui).muted));
}

/// The one filled button of a bar or dialog.
pub fn primary_button(ui: &mut Ui, label: &str) -> Response {
    let theme = theme(ui);
    let button = Button::new(text(label, Font::Medium, 13.5, theme.paper)).fill(color(theme.blue)).stroke(Stroke::NONE);
    let response = ui.add(button);
    focus_ring(ui, &response);
    response
}

/// A tinted strip with a bar of `accent` down its left side.
pub fn banner<R>(ui: &mut Ui, accent: Rgba, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let margin = Margin { left: 18, right: 12, top: 7, bottom: 7 };
    let frame = Frame::new().fill(color(theme(ui).tint(accent))).corner_radius(RADIUS).inner_margin(margin);
    let shown = frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui)
    });
    let rect = shown.response.rect;
    ui.painter().rect_filled(Rect::from_min_size(rect.min, vec2(4.0, rect.height())), 2.0, color(accent));
    shown.inner
}

/// The padded, filled frame of a panel.
pub fn panel(fill: Rgba, x: i8, y: i8) -> Frame {
    Frame::new().fill(color(fill)).inner_margin(Margin::symmetric(x, y))
}

pub fn focus_ring(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, RADIUS, Stroke::new(2.0, color(theme(ui).ink)), StrokeKind::Inside);
    }
}

/// Gives a widget the name that screen readers speak.
pub fn named(response: Response, name: &str) -> Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

/// Makes a painted area a button, for screen readers and for the keyboard.
pub fn as_button(ui: &Ui, response: &Response, name: &str) {
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, response.enabled(), name));
    focus_ring(ui, response);
}

/// A button that drops a menu.
pub fn menu(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    let button = ui.button(title);
    let popup = egui::Popup::menu(&button).gap(4.0).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| {
        ui.set_min_width(230.0);
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().button_padding.x = 8.0;
        contents(ui);
    });
}

/// The names of keys as this machine's keyboard has them.
pub fn keys_here(keys: &str) -> String {
    if cfg!(target_os = "macos") { keys.replace("Ctrl", "⌘").replace("Alt", "Option") } else { keys.to_owned() }
}

/// A hairline across a panel, with no room around it.
pub fn rule(ui: &mut Ui) {
    let y = ui.cursor().top() - ui.spacing().item_spacing.y;
    ui.painter().hline(ui.max_rect().x_range(), y + 0.5, Stroke::new(1.0, color(theme(ui).rule)));
}

/// Fills the painter's clip with the squares that stand for transparency.
pub fn checkerboard(painter: &egui::Painter, dark: bool) {
    const SIDE: f32 = 12.0;
    let (area, theme) = (painter.clip_rect(), crate::figure::Theme::new(dark));
    painter.rect_filled(area, 0, color(theme.paper));
    let [columns, rows] = [area.width(), area.height()].map(|length| (length / SIDE).ceil() as usize);
    for (x, y) in (0..rows).flat_map(|y| (y % 2..columns).step_by(2).map(move |x| (x, y))) {
        painter.rect_filled(
            Rect::from_min_size(area.min + vec2(x as f32, y as f32) * SIDE, vec2(SIDE, SIDE)),
            0,
            color(theme.grid),
        );
    }
}
