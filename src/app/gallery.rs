//! The first screen: a card for each topic, with its real default figure.

use std::collections::hash_map::{Entry, HashMap};

use egui::{Align, Align2, CentralPanel, Layout, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, vec2};
use glam::{DVec2, dvec2};

use super::App;
use super::command::Command;
use super::files::Errand;
use super::paint::paint;
use super::style::{self, color, theme};
use super::widgets::{self, Icon, icon_button, text};
use crate::figure::{Drawing, Focus, Theme, View, lay_out};
use crate::scene::{Scene, guarded};
use crate::text::Font;
use crate::topics::AnyTopic;

const GAP: f32 = 16.0;
const NARROWEST_CARD: f32 = 235.0;
const THUMBNAIL: DVec2 = dvec2(420.0, 300.0);

/// The thumbnails that have been on screen, by topic and theme.
#[derive(Default)]
pub struct Gallery(HashMap<(&'static str, bool), Drawing>);

/// The first pane of the default figure.
fn thumbnail(topic: &'static dyn AnyTopic, theme: Theme) -> Drawing {
    let mut drawing = Drawing::new(THUMBNAIL);
    let laid = Scene::new(topic).show().and_then(|shown| {
        guarded(|| {
            let figure = shown.figure();
            let view = View {
                hidden: figure.panes().iter().skip(1).map(|(id, _)| (*id).to_owned()).collect(),
                ..View::default()
            };
            lay_out(&figure, &view, &Focus::default(), theme, THUMBNAIL)
        })
    });
    laid.into_iter().for_each(|layout| drawing.place(layout.drawing, DVec2::ZERO, layout.scale));
    drawing
}

/// A small label whose right end is `at` a point.
fn badge(painter: &egui::Painter, at: egui::Pos2, words: String, theme: Theme) {
    let words = painter.layout_no_wrap(words, style::font(Font::Medium, 11.0), color(theme.paper));
    let rect = Align2::RIGHT_CENTER.anchor_size(at, words.size());
    painter.rect_filled(rect.expand2(vec2(8.0, 2.0)), 9, color(theme.blue));
    painter.galley(rect.min, words, color(theme.paper));
}

impl App {
    pub(super) fn gallery(&mut self, ui: &mut Ui) {
        let theme = theme(ui);
        CentralPanel::no_frame().frame(widgets::panel(theme.paper, 0, 0)).show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                widgets::panel(theme.paper, 26, 20).show(ui, |ui| {
                    self.welcome(ui);
                    let columns = (((ui.available_width() + GAP) / (NARROWEST_CARD + GAP)) as usize).clamp(1, 4);
                    let width = (ui.available_width() + GAP) / columns as f32 - GAP - 0.1;
                    ui.spacing_mut().item_spacing = vec2(GAP, GAP);
                    for row in self.navigator.matches().chunks(columns) {
                        ui.horizontal(|ui| row.iter().for_each(|topic| self.card(ui, *topic, width)));
                    }
                });
            });
        });
    }

    fn welcome(&mut self, ui: &mut Ui) {
        let theme = theme(ui);
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.view_menu(ui);
                if ui.button("Open…").on_hover_text("A scene, an exported figure or a lesson").clicked() {
                    self.commands.push(Command::Browse(Errand::Open));
                }
                self.welcome_button(ui);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    if icon_button(ui, Icon::LeftPanel, "Show or hide the topics").clicked() {
                        self.commands.push(Command::ToggleNavigator);
                    }
                    ui.add(
                        egui::Label::new(text("Computer graphics, one step at a time", Font::Bold, 24.0, theme.ink))
                            .truncate(),
                    );
                });
            });
        });
        ui.label(text(
            "Pick a topic. Drag it, step through it, break it on purpose, and take the figure with you.",
            Font::Regular,
            15.0,
            theme.muted,
        ));
        ui.add_space(14.0);
    }

    fn card(&mut self, ui: &mut Ui, topic: &'static dyn AnyTopic, width: f32) {
        let (theme, about) = (theme(ui), topic.about());
        let scale = f64::from(width - 20.0) / THUMBNAIL.x;
        let picture_height = (THUMBNAIL.y * scale) as f32 + 18.0;
        let (rect, response) = ui.allocate_exact_size(
            vec2(width, picture_height + if width < 300.0 { 112.0 } else { 96.0 }),
            Sense::click(),
        );
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        if ui.is_rect_visible(rect) {
            let painter = ui.painter().with_clip_rect(rect);
            let caption = Rect { min: rect.min + vec2(0.0, picture_height), ..rect };
            painter.rect_filled(
                caption,
                egui::CornerRadius { sw: 10, se: 10, ..Default::default() },
                color(theme.panel),
            );
            let key = (about.id, theme.is_dark);
            if let Entry::Vacant(blank) = self.gallery.0.entry(key) {
                blank.insert(Drawing::new(THUMBNAIL));
                let keep = move |app: &mut App, drawing| drop(app.gallery.0.insert(key, drawing));
                self.in_background("", move || Ok(thumbnail(topic, theme)), keep);
            }
            let drawing = &self.gallery.0[&key];
            paint(&painter, &mut self.textures, drawing, rect.min + vec2(10.0, 10.0), scale);
            let at = |y: f32| caption.min + vec2(14.0, y);
            painter.text(
                at(10.0),
                Align2::LEFT_TOP,
                about.chapter.title(),
                style::font(Font::Medium, 11.5),
                color(theme.muted),
            );
            if let Some(progress) = self.memory.lessons.get(about.id) {
                badge(
                    &painter,
                    caption.right_top() - vec2(18.0, 0.0),
                    format!("Lesson: {}", progress.in_words()),
                    theme,
                );
            }
            painter.text(at(27.0), Align2::LEFT_TOP, about.title, style::font(Font::Bold, 16.5), color(theme.ink));
            let summary = painter.layout(
                about.summary.to_owned(),
                style::font(Font::Regular, 13.0),
                color(theme.muted),
                width - 28.0,
            );
            painter.galley(at(52.0), summary, color(theme.muted));
            let border = if response.hovered() {
                Stroke::new(2.0, color(theme.blue))
            } else {
                Stroke::new(1.0, color(theme.rule))
            };
            painter.rect_stroke(rect, 10, border, StrokeKind::Inside);
        }
        widgets::as_button(ui, &response, &format!("Open {}", about.title));
        if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
            self.commands.push(Command::Topic(topic));
        }
    }
}
