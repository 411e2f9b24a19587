//! The lesson's panel: its title and contents, the open page, and the way on.

use egui::{Align, Align2, Button, CentralPanel, Label, Layout, Panel, Rect, ScrollArea, Sense, Ui, pos2, vec2};

use super::exercises::Card;
use super::prose::Prose;
use super::{App, LessonCommand, Progress, Reading};
use crate::app::command::Command;
use crate::app::files::Errand;
use crate::app::style::{self, CONTROL, RADIUS, color, theme};
use crate::app::widgets::{self, Icon, banner, icon_button, primary_button, text};
use crate::figure::Role;
use crate::lesson::{Origin, Part, WELCOME};
use crate::text::{self, Font};
use crate::trace::count;

const MAX_FAULTS_SHOWN: usize = 20;

impl App {
    /// The button in the top bar.
    pub(in crate::app) fn lesson_button(&mut self, ui: &mut Ui) {
        let offered = self.shows_lesson() || self.open.and_then(Origin::built_in).is_some();
        let button = ui.add_enabled(offered, Button::new("Lesson").selected(self.shows_lesson()));
        if button.on_hover_text(widgets::keys_here("Read about this beside the stage (Ctrl L)")).clicked() {
            self.commands.push(Command::Lesson(LessonCommand::Toggle));
        }
    }

    /// The gallery's way into the first lesson.
    pub(in crate::app) fn welcome_button(&mut self, ui: &mut Ui) {
        let Some(origin) = Origin::built_in(WELCOME) else { return };
        if primary_button(ui, "Start here").on_hover_text("A short lesson on using rasterlab").clicked() {
            self.commands.push(Command::Lesson(LessonCommand::BuiltIn(origin)));
        }
    }

    /// The lesson's place in the window. The side panel takes it in a narrow one, so that the figure holds still.
    pub(in crate::app) fn lesson_column(ui: &Ui) -> Panel {
        let room = ui.available_width();
        let most = (0.5 * room).max(260.0);
        Panel::left("lesson").default_size((0.29 * room).clamp(360.0, 520.0)).size_range(330f32.min(most)..=most)
    }

    pub(in crate::app) fn lesson_panel(&mut self, ui: &mut Ui) {
        let Some(progress) = self.progress() else { return };
        Self::lesson_column(ui).frame(widgets::panel(theme(ui).paper, 0, 0)).show(ui, |ui| {
            let bar = widgets::panel(theme(ui).panel, 12, 8);
            let mut asked = Vec::new();
            let Some(reading) = self.reading() else { return };
            Panel::top("lesson's title").resizable(false).frame(bar).show(ui, |ui| {
                ui.spacing_mut().item_spacing = vec2(4.0, 0.0);
                self.title_row(ui, reading, &progress, &mut asked);
                asked.extend(page_strip(ui, reading, &progress).map(|page| Command::Lesson(LessonCommand::Turn(page))));
                faults(ui, reading);
            });
            Panel::bottom("lesson's pages").resizable(false).frame(bar).show(ui, |ui| {
                asked.extend(self.way_on(ui, reading));
            });
            self.commands.extend(asked);
            CentralPanel::no_frame().show(ui, |ui| self.lesson_page(ui, 0.0));
        });
    }

    fn progress(&self) -> Option<Progress> {
        Some(self.memory.lessons.get(self.reading()?.edition.key()).cloned().unwrap_or_default())
    }

    /// The open page by itself, moved up by `scroll`.
    pub(in crate::app) fn lesson_page(&mut self, ui: &mut Ui, scroll: f32) {
        let Some((reading, progress)) = self.reading().zip(self.progress()) else { return };
        let place = (reading.edition.key().to_owned(), reading.page);
        ScrollArea::vertical().id_salt(place).auto_shrink(false).show(ui, |ui| {
            if scroll != 0.0 {
                ui.scroll_with_delta(vec2(0.0, -scroll));
            }
            widgets::panel(theme(ui).paper, 20, 14).show(ui, |ui| self.page(ui, &progress));
        });
    }

    fn title_row(&self, ui: &mut Ui, reading: &Reading, progress: &Progress, asked: &mut Vec<Command>) {
        ui.horizontal(|ui| {
            let theme = theme(ui);
            let (rect, button) =
                ui.allocate_exact_size(vec2(ui.available_width() - CONTROL - 4.0, CONTROL), Sense::click());
            if button.hovered() {
                ui.painter().rect_filled(rect, RADIUS, color(theme.tint(theme.blue)));
            }
            let title = text::elide(&reading.edition.lesson.title, Font::Bold, 14.0, f64::from(rect.width()) - 36.0);
            let (at, font) = (rect.left_center() + vec2(8.0, 0.0), style::font(Font::Bold, 14.0));
            let written = ui.painter().text(at, Align2::LEFT_CENTER, title, font, color(theme.ink));
            Icon::Down.paint(ui.painter(), pos2(written.right() + 13.0, rect.center().y + 1.0), color(theme.muted));
            widgets::as_button(ui, &button, "Contents");
            let menu =
                egui::Popup::menu(&button).gap(4.0).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
            let menu = menu.show(|ui| {
                ui.set_width(rect.width().max(280.0));
                ui.spacing_mut().item_spacing.y = 0.0;
                let most = ui.ctx().content_rect().height() - rect.bottom() - 30.0;
                ScrollArea::vertical().max_height(most).min_scrolled_height(most).show(ui, |ui| {
                    asked.extend(self.contents(ui, reading, progress));
                });
            });
            if menu.is_none() {
                reading.asked_to_restart.set(false);
            }
            if icon_button(ui, Icon::Close, "Close the lesson").clicked() {
                asked.push(Command::Lesson(LessonCommand::Toggle));
            }
        });
    }

    /// This lesson's pages among the course's other lessons, and what can be done with it.
    fn contents(&self, ui: &mut Ui, reading: &Reading, progress: &Progress) -> Option<Command> {
        let (edition, mut chosen) = (&reading.edition, None);
        let mut row = |ui: &mut Ui, title: &str, font, indent, selected, note: &str, command| {
            let note_width = text::width(note, Font::Medium, 11.5) + 16.0;
            let title = text::elide(title, Font::Bold, 13.5, f64::from(ui.available_width() - indent) - note_width);
            let row = widgets::list_row(ui, &title, font, indent, selected);
            let ink = color(if note.starts_with('✓') { theme(ui).text(Role::Good) } else { theme(ui).muted });
            let at = row.rect.right_center() - vec2(10.0, 0.0);
            ui.painter().text(at, Align2::RIGHT_CENTER, note, style::font(Font::Medium, 11.5), ink);
            // Progress cannot be brought back, so forgetting it takes two clicks.
            let is_restart = matches!(command, Command::Lesson(LessonCommand::Restart));
            if row.clicked() && (!is_restart || reading.asked_to_restart.replace(true)) {
                chosen = Some(command);
                ui.close();
            }
        };
        if edition.titles.len() > 1 {
            widgets::panel(theme(ui).paper, 8, 5).show(ui, |ui| widgets::subheading(ui, &edition.course.title));
        }
        for (index, origin) in edition.course.lessons.iter().enumerate() {
            let note = self.memory.lessons.get(&edition.keys[index]).map(Progress::in_words).unwrap_or_default();
            let command =
                if index == edition.index { LessonCommand::Turn(0) } else { LessonCommand::Switch(origin.clone()) };
            row(ui, &edition.titles[index], Font::Medium, 8.0, false, &note, Command::Lesson(command));
            for (number, page) in edition.lesson.pages.iter().enumerate().filter(|_| index == edition.index) {
                let (note, turn) = (if progress.has_done(page) { "✓" } else { "" }, LessonCommand::Turn(number));
                row(ui, &page.title, Font::Regular, 24.0, number == reading.page, note, Command::Lesson(turn));
            }
        }
        ui.separator();
        row(ui, "Save as a handout…", Font::Regular, 8.0, false, "PDF or HTML", Command::Browse(Errand::SaveHandout));
        let asked = reading.asked_to_restart.get();
        let title = if asked { "Click again to forget your progress" } else { "Start this lesson afresh" };
        row(ui, title, Font::Regular, 8.0, asked, "", Command::Lesson(LessonCommand::Restart));
        chosen
    }

    fn page(&mut self, ui: &mut Ui, progress: &Progress) {
        let Some(Reading { edition, page, attempts, galleys, .. }) = &mut self.reading else { return };
        let (page, mut prose) = (&edition.lesson.pages[*page], Prose { galleys, textures: &mut self.textures });
        let (mut answered, mut solution) = (None, None);
        ui.spacing_mut().item_spacing.y = 8.0;
        prose.show(ui, "lead", &page.lead);
        prose.show(ui, "heading", &page.heading);
        ui.spacing_mut().item_spacing.y = 12.0;
        for (index, part) in page.parts.iter().enumerate().filter(|(_, part)| !matches!(part, Part::Figure)) {
            ui.push_id(index, |ui| {
                if let Part::Prose(blocks) = part {
                    prose.show(ui, "prose", blocks);
                }
                let Some(name) = page.name_of(part) else { return };
                let attempt = attempts.entry(name.clone()).or_default();
                let mut card = Card { prose: &mut prose, attempt, solved: progress.has_solved(page, part) };
                match part {
                    Part::Question(question) if card.question(ui, question) => answered = Some(name),
                    Part::Task(task) if card.task(ui, task) => solution = Some(task.solved.clone()),
                    _ => {}
                }
            });
        }
        answered.into_iter().for_each(|name| self.record_progress(Some(name)));
        solution.into_iter().for_each(|scene| self.open_scene(scene));
    }

    fn way_on(&self, ui: &mut Ui, reading: &Reading) -> Option<Command> {
        let (edition, page) = (&reading.edition, reading.page);
        let on_stage = self.document().map(|document| &document.scene);
        let has_strayed =
            reading.scene_of(page).is_some_and(|own| !on_stage.is_some_and(|scene| scene.has_same_inputs(own)));
        let (mut asked, mut wants_controls) = (None, false);
        let row = |ui: &mut Ui| {
            if page + 1 < edition.lesson.pages.len() {
                asked = primary_button(ui, "Next page").clicked().then_some(LessonCommand::Turn(page + 1));
            } else if let Some(next) = edition.course.lessons.get(edition.index + 1) {
                let button = primary_button(ui, "Next lesson").on_hover_text(&edition.titles[edition.index + 1]);
                asked = button.clicked().then(|| LessonCommand::Switch(next.clone()));
            } else {
                asked = primary_button(ui, "Finish").clicked().then_some(LessonCommand::Toggle);
            }
            if ui.add_enabled(page > 0, Button::new("Back")).clicked() {
                asked = Some(LessonCommand::Turn(page - 1));
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                if self.open.is_some() && !self.shows_controls() {
                    let help = "The parameters, and the Pseudocode, Rust, Trace and Pixel tabs";
                    wants_controls = ui.button("Controls").on_hover_text(help).clicked();
                } else {
                    ui.add_space(8.0);
                }
                let (word, restore) =
                    if ui.available_width() < 115.0 { ("", "Restore") } else { ("Page ", "Restore the scene") };
                let restore = text(restore, Font::Medium, 13.0, theme(ui).text(Role::Input));
                if !has_strayed {
                    ui.label(widgets::muted(ui, format!("{word}{} of {}", page + 1, edition.lesson.pages.len())));
                } else if widgets::named(ui.link(restore), "Restore the scene").clicked() {
                    asked = Some(LessonCommand::Restore);
                }
            });
        };
        ui.allocate_ui_with_layout(vec2(ui.available_width(), CONTROL), Layout::right_to_left(Align::Center), row);
        asked.map(Command::Lesson).or(wants_controls.then_some(Command::ToggleInspector))
    }
}

/// A bar for each page: empty until it is seen, half full while an exercise is left, and full when it is done.
fn page_strip(ui: &mut Ui, reading: &Reading, progress: &Progress) -> Option<usize> {
    let (theme, pages) = (theme(ui), &reading.edition.lesson.pages);
    let strip = ui.allocate_space(vec2(ui.available_width(), 16.0)).1.shrink2(vec2(6.0, 0.0));
    let (width, mut clicked) = (strip.width() / pages.len() as f32, None);
    for (index, page) in pages.iter().enumerate() {
        let cell = Rect::from_min_size(strip.min + vec2(width * index as f32, 0.0), vec2(width, strip.height()));
        // The contents list the same pages for the keyboard, without a stop at each on the way to the text.
        let response = ui.interact(cell, ui.make_persistent_id(("page", index)), Sense::CLICK);
        let height = if index == reading.page || response.hovered() { 8.0 } else { 4.0 };
        let bar = Rect::from_center_size(cell.center(), vec2(width - (0.25 * width).min(4.0), height));
        let (share, state) = match (progress.has_done(page), progress.has_read(page)) {
            (true, _) => (1.0, "done"),
            (_, true) => (0.5, "begun"),
            _ => (0.0, "not yet read"),
        };
        ui.painter().rect_filled(bar, 4, color(theme.rule));
        if share > 0.0 {
            let ink = if index == reading.page { theme.now } else { theme.blue };
            ui.painter().rect_filled(bar.with_max_x(bar.left() + share * bar.width()), 4, color(ink));
        }
        let name = format!("Page {}: {} ({state})", index + 1, page.title);
        widgets::as_button(ui, &response, &name);
        clicked = clicked.or(response.on_hover_text(name).clicked().then_some(index));
    }
    clicked
}

fn faults(ui: &mut Ui, reading: &Reading) {
    if reading.faults.is_empty() {
        return;
    }
    let theme = theme(ui);
    let folder = reading.edition.origin().folder().map(|folder| folder.join("").display().to_string());
    ui.add_space(6.0);
    banner(ui, theme.error, |ui| {
        ui.spacing_mut().item_spacing.y = 5.0;
        let shown =
            if reading.edition.lesson.faults.is_empty() { "the last good version" } else { "what could be read" };
        let heading = format!("{} to mend. Below is {shown}.", count(reading.faults.len(), "fault"));
        ui.add(Label::new(text(heading, Font::Bold, 13.0, theme.ink)).wrap());
        ScrollArea::vertical().max_height(150.0).min_scrolled_height(150.0).show(ui, |ui| {
            for fault in reading.faults.iter().take(MAX_FAULTS_SHOWN).map(ToString::to_string) {
                let fault = folder.as_ref().and_then(|folder| fault.strip_prefix(folder)).unwrap_or(&fault);
                ui.add(Label::new(text(fault, Font::Regular, 13.0, theme.ink)).wrap());
            }
        });
    });
}
