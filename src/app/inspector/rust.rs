//! The Rust that reported this step, with its line lit.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Align2, ScrollArea, Sense, Ui, vec2};

use super::mark_row;
use crate::app::style::{self, color, theme};
use crate::app::transport::Move;
use crate::app::widgets::{as_button, text};
use crate::figure::{Role, Theme};
use crate::scene::Shown;
use crate::text::Font;

const SIZE: f32 = 11.5;
const KEYWORDS: &str = "as break const continue else enum fn for if impl in let loop match mod move mut pub return \
    self Self struct trait type use where while";

pub fn show(ui: &mut Ui, shown: &Shown, follow: bool) -> Option<Move> {
    let (theme, source, mut asked) = (theme(ui), shown.run.source(shown.now()), None);
    ui.horizontal(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.add_space(14.0);
        ui.label(text(format!("src/{}", source.file), Font::Mono, SIZE, theme.muted));
    });
    ScrollArea::vertical().id_salt("rust").auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (number, line) in (1..).zip(source.text().unwrap_or_default().lines()) {
            // Half the indent, and long lines wrap under it: the pane is narrow.
            let indent = 38.0 + (line.len() - line.trim_start().len()) as f32 * 0.3 * SIZE;
            let mut job = colored(line.trim_start(), theme);
            job.wrap.max_width = (ui.available_width() - indent - 10.0).max(60.0);
            let galley = ui.painter().layout_job(job);
            let size = vec2(ui.available_width(), galley.size().y.max(SIZE) + 3.0);
            let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK);
            mark_row(ui, &response, f32::from(number == source.line));
            ui.painter().text(
                rect.min + vec2(30.0, 2.5),
                Align2::RIGHT_TOP,
                number,
                style::font(Font::Mono, 10.0),
                color(theme.muted),
            );
            ui.painter().galley(rect.min + vec2(indent, 1.5), galley, color(theme.ink));
            as_button(ui, &response, &format!("Run to line {number} of the Rust"));
            if number == source.line && follow {
                ui.scroll_to_rect(rect, Some(Align::Center));
            }
            if response.clicked() {
                asked = Some(Move::ToSourceLine(number));
            }
        }
    });
    asked
}

/// Colours the comments, keywords and type names, which is all that the textbook's Rust needs.
fn colored(line: &str, theme: Theme) -> LayoutJob {
    let (code, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
    let [ink, keyword, name] = [theme.ink, theme.text(Role::Input), theme.text(Role::Good)];
    let mut job = LayoutJob::default();
    let mut add =
        |text: &str, ink| job.append(text, 0.0, TextFormat::simple(style::font(Font::Mono, SIZE), color(ink)));
    let is_break = |c: char| !c.is_alphanumeric() && c != '_';
    for piece in code.split_inclusive(is_break) {
        let word = piece.trim_end_matches(is_break);
        let is_keyword = KEYWORDS.split_whitespace().any(|known| known == word);
        add(
            word,
            if is_keyword {
                keyword
            } else if word.starts_with(char::is_uppercase) {
                name
            } else {
                ink
            },
        );
        add(&piece[word.len()..], ink);
    }
    add(comment, theme.muted);
    job
}
