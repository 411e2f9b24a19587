//! The fonts, spacing and colours of the interface, set once.

use std::sync::Arc;

use egui::style::{HandleShape, ScrollStyle, WidgetVisuals};
use egui::{
    Color32, Context, FontData, FontDefinitions, FontFamily, FontId, Margin, Shadow, Stroke, Style, TextStyle, Ui, vec2,
};
use glam::{IVec2, ivec2};

use crate::algo::lines::pixels_between;
use crate::figure::Theme;
use crate::framebuffer::Rgba;
use crate::text::Font;

/// The height of a button or field.
pub const CONTROL: f32 = 28.0;
pub const RADIUS: u8 = 6;

pub fn theme(ui: &Ui) -> Theme {
    Theme::new(ui.visuals().dark_mode)
}

pub fn color([r, g, b, a]: Rgba) -> Color32 {
    Color32::from_rgba_unmultiplied(r, g, b, a)
}

pub fn font(font: Font, size: f32) -> FontId {
    FontId::new(size, family(font))
}

fn family(font: Font) -> FontFamily {
    match font {
        Font::Regular | Font::Symbols => FontFamily::Proportional,
        Font::Mono => FontFamily::Monospace,
        Font::Medium => FontFamily::Name("medium".into()),
        Font::Bold => FontFamily::Name("bold".into()),
        Font::Italic => FontFamily::Name("italic".into()),
    }
}

pub fn set_dark(ctx: &Context, dark: bool) {
    ctx.set_theme(if dark { egui::Theme::Dark } else { egui::Theme::Light });
}

pub fn install(ctx: &Context) {
    let mut fonts = FontDefinitions::empty();
    let name = |font: Font| format!("{font:?}");
    for font in Font::ALL {
        fonts.font_data.insert(name(font), Arc::new(FontData::from_static(font.bytes())));
        if font != Font::Symbols {
            fonts.families.insert(family(font), vec![name(font), name(Font::Symbols)]);
        }
    }
    ctx.set_fonts(fonts);
    ctx.options_mut(|options| options.zoom_with_keyboard = false);
    ctx.all_styles_mut(|style| {
        set_spacing(style);
        set_colors(style);
    });
}

fn set_spacing(style: &mut Style) {
    style.text_styles = [
        (TextStyle::Small, font(Font::Regular, 12.0)),
        (TextStyle::Body, font(Font::Regular, 13.5)),
        (TextStyle::Button, font(Font::Medium, 13.5)),
        (TextStyle::Heading, font(Font::Bold, 19.0)),
        (TextStyle::Monospace, font(Font::Mono, 12.5)),
    ]
    .into();
    style.drag_value_text_style = TextStyle::Body;
    style.interaction.selectable_labels = false;
    style.scroll_animation = egui::style::ScrollAnimation::none();
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 6.0);
    spacing.button_padding = vec2(10.0, 4.0);
    spacing.interact_size = vec2(36.0, CONTROL);
    spacing.icon_width = 16.0;
    spacing.combo_height = 420.0;
    spacing.tooltip_width = 340.0;
    spacing.menu_margin = Margin::same(6);
    spacing.window_margin = Margin::same(20);
    spacing.scroll = ScrollStyle { dormant_handle_opacity: 0.35, floating_width: 4.0, ..ScrollStyle::floating() };
}

fn set_colors(style: &mut Style) {
    let visuals = &mut style.visuals;
    let theme = Theme::new(visuals.dark_mode);
    let [paper, panel, ink, muted, rule, blue] =
        [theme.paper, theme.panel, theme.ink, theme.muted, theme.rule, theme.blue].map(color);
    let look = |fill, border| WidgetVisuals {
        bg_fill: fill,
        weak_bg_fill: fill,
        bg_stroke: Stroke::new(1.0, border),
        corner_radius: RADIUS.into(),
        fg_stroke: Stroke::new(1.5, ink),
        expansion: 0.0,
    };
    let wash = color(theme.tint(theme.blue));
    let widgets = &mut visuals.widgets;
    (widgets.noninteractive, widgets.inactive) = (look(panel, rule), look(paper, rule.lerp_to_gamma(muted, 0.16)));
    (widgets.hovered, widgets.active, widgets.open) = (look(wash, rule), look(wash, blue), look(paper, blue));
    visuals.selection.bg_fill = blue.gamma_multiply(0.2);
    visuals.selection.stroke = Stroke::new(1.0, color(theme.text(crate::figure::Role::Input)));
    visuals.weak_text_color = Some(muted);
    visuals.hyperlink_color = blue;
    (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color, visuals.faint_bg_color) =
        (panel, paper, paper, panel);
    visuals.window_stroke = Stroke::new(1.0, rule);
    (visuals.window_corner_radius, visuals.menu_corner_radius) = (10.into(), 8.into());
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: Color32::from_black_alpha(36) };
    visuals.window_shadow = visuals.popup_shadow;
    visuals.handle_shape = HandleShape::Circle;
    // A blinking cursor would repaint a window that nobody touches.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke = Stroke::new(1.5, blue);
}

/// The app's icon: a short line in fat pixels.
pub fn icon() -> egui::IconData {
    let line = pixels_between(ivec2(1, 5), ivec2(6, 2));
    let pixel = |at: IVec2| if line.contains(&(at / 8)) { Theme::LIGHT.paper } else { Theme::LIGHT.blue };
    egui::IconData { rgba: (0..64 * 64).flat_map(|i| pixel(ivec2(i % 64, i / 64))).collect(), width: 64, height: 64 }
}
