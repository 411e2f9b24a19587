//! The list of topics on the left, with its search.

use std::collections::BTreeSet;

use egui::{Align2, Key, Panel, ScrollArea, Ui, vec2};

use super::command::Command;
use super::style::{self, color, theme};
use super::widgets::{self, Icon, list_row, text_box};
use super::{App, search};
use crate::figure::Side;
use crate::text::Font;
use crate::topics::{AnyTopic, TOPICS};

/// In a narrower window the navigator folds away, until it is asked for.
const ROOMY: f32 = 1240.0;

#[derive(Default)]
pub struct Navigator {
    pub query: String,
    /// What the user chose, if they did.
    unfolded: Option<bool>,
    was_shown: bool,
    wants_focus: bool,
    searching: bool,
    /// The place among the matches that Enter would open.
    cursor: usize,
    closed_chapters: BTreeSet<&'static str>,
}

impl Navigator {
    pub fn toggle(&mut self) {
        self.unfolded = Some(!self.was_shown);
    }

    /// Leaves it to the room in the window again.
    pub fn forget_choice(&mut self) {
        self.unfolded = None;
    }

    pub fn begin_search(&mut self) {
        (self.wants_focus, self.searching) = (true, true);
    }

    pub fn matches(&self) -> Vec<&'static dyn AnyTopic> {
        search::matches(&self.query)
    }

    /// Ends the search by opening `topic`, with the algorithm that was asked for.
    fn choose(&mut self, topic: Option<&'static dyn AnyTopic>, commands: &mut Vec<Command>) {
        let algorithm = topic.and_then(|topic| search::algorithm_named(topic, &self.query));
        commands.extend(
            topic
                .map(Command::Topic)
                .into_iter()
                .chain(algorithm.map(|name| Command::Set(Side::Left, "algorithm", name))),
        );
        (self.query, self.searching) = (String::new(), false);
    }
}

impl App {
    pub(super) fn navigator(&mut self, ui: &mut Ui) {
        let comparing = self.document().is_some_and(|document| document.scene.unlinked().is_some());
        let roomy = ui.available_width() >= ROOMY * if comparing { 1.5 } else { 1.0 } || self.open.is_none();
        self.navigator.was_shown =
            self.navigator.unfolded.unwrap_or(roomy && !self.shows_lesson()) || self.navigator.searching;
        if !self.navigator.was_shown {
            return;
        }
        let frame = widgets::panel(theme(ui).panel, 10, 11);
        Panel::left("navigator").resizable(false).exact_size(250.0).frame(frame).show(ui, |ui| {
            let (rect, home) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), egui::Sense::click());
            let ink = color(if home.hovered() { theme(ui).blue } else { theme(ui).ink });
            ui.painter().text(
                rect.left_center() + vec2(6.0, 0.0),
                Align2::LEFT_CENTER,
                "rasterlab",
                style::font(Font::Bold, 18.0),
                ink,
            );
            widgets::as_button(ui, &home, "rasterlab: go to the gallery");
            self.search_box(ui);
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.add_space(4.0);
            if list_row(ui, "Gallery", Font::Bold, 22.0, self.open.is_none()).clicked() || home.clicked() {
                self.commands.push(Command::Gallery);
            }
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.topic_list(ui));
        });
    }

    fn search_box(&mut self, ui: &mut Ui) {
        let navigator = &mut self.navigator;
        let search = text_box(ui, "Search topics", &mut navigator.query, "Search topics", ui.available_width());
        if navigator.query.is_empty() {
            let keys = if cfg!(target_os = "macos") { "⌘ K" } else { "Ctrl K" };
            let at = search.rect.right_center() - vec2(8.0, 0.0);
            ui.painter().text(at, Align2::RIGHT_CENTER, keys, style::font(Font::Regular, 11.5), color(theme(ui).muted));
        }
        let pressed = |key| ui.input(|input| input.key_pressed(key));
        if std::mem::take(&mut navigator.wants_focus) {
            search.request_focus();
        } else if search.has_focus() {
            let moved =
                (navigator.cursor + usize::from(pressed(Key::ArrowDown))).saturating_sub(pressed(Key::ArrowUp).into());
            navigator.cursor =
                if search.changed() { 0 } else { moved.min(navigator.matches().len().saturating_sub(1)) };
        } else if search.lost_focus() && (pressed(Key::Enter) || pressed(Key::Escape)) {
            let chosen = navigator
                .matches()
                .get(navigator.cursor)
                .copied()
                .filter(|_| pressed(Key::Enter) && !navigator.query.is_empty());
            navigator.choose(chosen, &mut self.commands);
        } else if navigator.query.is_empty() && !ui.input(|input| input.pointer.any_down()) {
            navigator.searching = false;
        }
    }

    fn topic_list(&mut self, ui: &mut Ui) {
        let (navigator, mut chosen) = (&mut self.navigator, None);
        let mut row = |ui: &mut Ui, topic: &'static dyn AnyTopic, selected: bool| {
            if list_row(ui, topic.about().title, Font::Regular, 22.0, selected)
                .on_hover_text(topic.about().summary)
                .clicked()
            {
                chosen = Some(topic);
            }
        };
        if navigator.query.is_empty() {
            for chapter in TOPICS.chunk_by(|a, b| a.about().chapter == b.about().chapter) {
                let title = chapter[0].about().chapter.title();
                ui.add_space(4.0);
                let heading = list_row(ui, title, Font::Bold, 22.0, false);
                if heading.clicked() && !navigator.closed_chapters.remove(title) {
                    navigator.closed_chapters.insert(title);
                }
                let closed = navigator.closed_chapters.contains(title);
                let arrow = if closed { Icon::Right } else { Icon::Down };
                arrow.paint(ui.painter(), heading.rect.left_center() + vec2(10.0, 0.0), color(theme(ui).muted));
                chapter
                    .iter()
                    .filter(|_| !closed)
                    .for_each(|topic| row(ui, *topic, self.open == Some(topic.about().id)));
            }
        } else {
            let found = navigator.matches();
            found.iter().enumerate().for_each(|(place, topic)| row(ui, *topic, place == navigator.cursor));
            if found.is_empty() {
                ui.add_space(8.0);
                ui.label(widgets::muted(ui, "No topic has those words."));
            }
        }
        if chosen.is_some() {
            navigator.choose(chosen, &mut self.commands);
        }
    }
}
