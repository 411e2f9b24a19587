//! The pseudocode, with the lines of this step lit. A click on a line runs to it.

use egui::{Align2, ScrollArea, Sense, Ui, vec2};

use super::mark_row;
use crate::app::style::{self, color, theme};
use crate::app::transport::Move;
use crate::app::widgets::as_button;
use crate::scene::Shown;
use crate::text::Font;

const ROW: f32 = 21.0;

pub fn height(shown: &Shown) -> f32 {
    shown.run.code().len() as f32 * ROW + 8.0
}

pub fn show(ui: &mut Ui, shown: &Shown, follow: bool) -> Option<Move> {
    let (theme, listing, mut asked) = (theme(ui), shown.listing(), None);
    let longest = listing.lines.iter().map(|line| line.chars().count()).max().unwrap_or(1);
    let size = ((ui.available_width() - 52.0) / (0.62 * longest as f32)).clamp(9.0, 13.5);
    ScrollArea::vertical().id_salt("pseudocode").auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (number, line) in (1..).zip(&listing.lines) {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
            let current = number == listing.current;
            mark_row(ui, &response, if current { 1.0 } else { 0.35 * f32::from(listing.also.contains(&number)) });
            let ink = if line.trim_start().starts_with("//") { theme.muted } else { theme.ink };
            let at = rect.left_center() + vec2(30.0, 0.0);
            ui.painter().text(at, Align2::RIGHT_CENTER, number, style::font(Font::Mono, 11.0), color(theme.muted));
            ui.painter().text(
                at + vec2(11.0, 0.0),
                Align2::LEFT_CENTER,
                line,
                style::font(Font::Mono, size),
                color(ink),
            );
            as_button(ui, &response, &format!("Run to line {number}: {}", line.trim()));
            if (current && follow) || response.gained_focus() {
                ui.scroll_to_rect(rect.expand2(vec2(0.0, ROW)), None);
            }
            if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
                asked = Some(Move::ToLine(number));
            }
        }
    });
    asked
}
