//! The export dialog: the options on the right, and on the left a preview drawn by the code that writes the file.

use std::path::Path;

use egui::{Align, Align2, Layout, Rect, ScrollArea, Ui, UiBuilder, vec2};
use glam::UVec2;

use super::path::{path_box, typed_path};
use super::steps::StepChoice;
use super::writing::Writing;
use crate::app::command::Command;
use crate::app::controls::row;
use crate::app::files::Errand;
use crate::app::paint::{from_vec, paint, to_pos};
use crate::app::style::{self, color, theme};
use crate::app::widgets::{self, drop_down, number, primary_button, segmented};
use crate::app::{App, WINDOW_SIZE, photograph};
use crate::error::Result;
use crate::export::{self, Format, Options, Subject, animation};
use crate::figure::Drawing;
use crate::scene::{Scene, Shown};
use crate::text::Font;

const OPTIONS_WIDTH: f32 = 330.0;

const SUBJECTS: [(Subject, &str); 5] = [
    (Subject::Figure, "Figure"),
    (Subject::Window, "The whole window"),
    (Subject::Framebuffer, "Framebuffer"),
    (Subject::Depth, "Depth plane"),
    (Subject::Ids, "Id plane"),
];

pub struct ExportDialog {
    pub path: String,
    options: Options,
    /// The size at which the figure has the shape that it has on screen.
    on_screen: [u32; 2],
    /// Whether the topic has a depth plane, and one of ids.
    planes: (bool, bool),
    has_mesh: bool,
    steps: StepChoice,
    writing: Option<Writing>,
    fresh: bool,
    preview: Option<(Scene, Options, Result<Drawing>)>,
}

impl ExportDialog {
    pub fn new(app: &mut App) -> Self {
        let run = app.document_mut().and_then(|document| document.finished()).map(|shown| shown.run);
        let pixels = run.as_ref().map(|run| run.log().finished());
        let planes = pixels.map_or((false, false), |pixels| (pixels.depth.is_some(), pixels.ids.is_some()));
        let last = [Format::Svg, Format::Pdf].into_iter().find(|format| format.extension() == app.memory.export_ending);
        let (options, path) =
            (app.options_on_screen(), app.suggested_path(last.unwrap_or(Format::Png)).display().to_string());
        let has_mesh = run.as_ref().is_some_and(|run| run.mesh(1).is_some());
        let steps = run.map_or(StepChoice::new(1, None), |run| StepChoice::new(run.steps(), run.tick_rate()));
        Self {
            path,
            on_screen: options.size,
            options,
            planes,
            has_mesh,
            steps,
            writing: None,
            fresh: true,
            preview: None,
        }
    }

    pub fn is_writing(&self) -> bool {
        self.writing.is_some()
    }

    /// Those that suit the view and the steps, the usual one first.
    fn formats(&self) -> &'static [Format] {
        match self.options.subject {
            subject if self.steps.animation().is_some() => Format::for_steps_of(subject),
            Subject::Figure if self.has_mesh => &[Format::Png, Format::Svg, Format::Pdf, Format::Obj],
            Subject::Figure | Subject::Framebuffer => &[Format::Png, Format::Svg, Format::Pdf],
            _ => &[Format::Png],
        }
    }

    fn format(&self) -> Format {
        Format::of(Path::new(self.path.trim())).unwrap_or(self.formats()[0])
    }

    /// True when it is done.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        let Some(shown) = app.document_mut().and_then(|document| document.finished()) else { return true };
        let height = (ui.ctx().content_rect().height() - 190.0).clamp(120.0, 500.0);
        let (_, body) = ui.allocate_space(vec2(ui.available_width(), height));
        let (left, right) = body.split_left_right_at_x((body.right() - OPTIONS_WIDTH).max(body.left() + 20.0));
        let mut side = ui.new_child(UiBuilder::new().max_rect(right));
        if self.is_writing() {
            side.disable();
        }
        ScrollArea::vertical().auto_shrink(false).show(&mut side, |ui| self.choices(ui, app));
        self.preview(ui, app, &shown, left.with_max_x(left.right() - 18.0));
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| self.footer(ui, app, &shown)).inner
        })
        .inner
    }

    fn footer(&mut self, ui: &mut Ui, app: &mut App, shown: &Shown) -> bool {
        if let Some(writing) = &mut self.writing {
            let saved = writing.show(ui, app);
            if saved.is_some() {
                (self.writing, self.fresh) = (None, true);
            }
            return saved == Some(true);
        }
        let (path, animation) = (typed_path(&self.path, Some(self.format())), self.steps.animation());
        let label = match animation.as_ref().zip(animation::Pattern::of(&path)) {
            Some((animation, names)) if names.file(*animation.steps.start()).is_file() => "Replace the files",
            Some(_) => "Write the files",
            None if path.is_file() => "Replace the file",
            None => "Write the file",
        };
        let mut save = primary_button(ui, label).clicked();
        let copy = animation.is_none() && ui.button("Copy to clipboard").clicked();
        if ui.button("Browse…").clicked() {
            app.commands.push(Command::Browse(Errand::NameExport(self.format())));
        }
        save |= path_box(ui, &mut self.path, &mut self.fresh, ui.available_width());
        // The last letters may have come in the same frame as Enter.
        let path = typed_path(&self.path, Some(self.format()));
        if copy {
            app.copy_figure(self.options.clone());
        } else if save && let Some(animation) = animation {
            let checked = animation.check(shown, &self.options, &path);
            if checked.is_ok() {
                app.remember_folder(&path);
                self.writing = Some(Writing::start(animation, shown.clone(), self.options.clone(), path));
            }
            app.notices.clear();
            app.notices.report(checked);
            return false;
        } else if save {
            // What can be foreseen is said while the dialog is still open.
            if let Err(error) = Format::of(&path).and_then(|_| export::check_destination(&path)) {
                app.notices.report(Err(error));
                return false;
            }
            app.remember_folder(&path);
            app.export_to(path, self.options.clone());
        }
        if (copy || save) && self.options.subject == Subject::Figure {
            app.memory.export = Some(self.options.clone());
            app.memory.export_ending = self.format().extension().to_owned();
        }
        copy || save
    }

    fn choices(&mut self, ui: &mut Ui, app: &mut App) {
        let planes = self.planes;
        let offered = SUBJECTS.into_iter().filter(|(subject, _)| match subject {
            Subject::Depth => planes.0,
            Subject::Ids => planes.1,
            _ => true,
        });
        let (subjects, items): (Vec<_>, Vec<_>) = offered.map(|(subject, title)| (subject, (title, ""))).unzip();
        let shown_title = SUBJECTS[self.options.subject as usize].1;
        if let Some(index) =
            row(ui, "View", "", |ui| drop_down(ui, "View to export", &items, shown_title, ui.available_width()))
        {
            self.options.subject = subjects[index];
            self.options.size = if subjects[index] == Subject::Window { WINDOW_SIZE } else { self.on_screen };
            self.options.scale = if subjects[index] == Subject::Figure { 2.0 } else { 1.0 };
        }
        if self.steps.show(ui, &self.path) {
            self.path = self.steps.renamed(&self.path, self.formats()[0]);
            if self.options.subject == Subject::Figure {
                self.options.scale = if self.steps.animation().is_some() { 1.0 } else { 2.0 };
            }
        }
        let (subject, formats) = (self.options.subject, self.formats());
        let names: Vec<String> = formats.iter().map(|format| format.extension().to_uppercase()).collect();
        let current = formats.iter().position(|format| *format == self.format());
        let items: Vec<_> = names.iter().map(|name| (name.as_str(), "")).collect();
        let chosen = row(ui, "Format", "PNG and SVG carry the scene, and open again as the live figure.", |ui| {
            segmented(ui, "Format", &items, current.unwrap_or(0))
        });
        if let Some(index) = chosen.or((current.is_none() && self.format() != Format::Toml).then_some(0)) {
            self.path = self.steps.renamed(&self.path, formats[index]);
        }
        if self.format().plays() {
            self.steps.speed(ui);
        }
        if self.format() == Format::Obj {
            return;
        }
        let can_be_transparent = self.format() != Format::Gif;
        self.options.transparent &= can_be_transparent;
        self.size_choices(ui);

        let options = &mut self.options;
        if matches!(subject, Subject::Figure | Subject::Window) {
            let chosen =
                row(ui, "Theme", "", |ui| segmented(ui, "Theme", &[("Light", ""), ("Dark", "")], options.dark.into()));
            options.dark = chosen.map_or(options.dark, |index| index == 1);
        }
        if subject == Subject::Figure {
            ui.spacing_mut().interact_size.y = 22.0;
            ui.spacing_mut().item_spacing.y = 3.0;
            row(ui, "With", "", |ui| {
                ui.checkbox(&mut options.sentence, "The sentence");
                let follows_screen = options.size == self.on_screen;
                if ui.checkbox(&mut options.code, "The pseudocode").changed() {
                    self.on_screen = options.size_around(app.stage.size());
                    options.size = if follows_screen { self.on_screen } else { options.size };
                }
                if can_be_transparent {
                    ui.checkbox(&mut options.transparent, "Transparent background");
                }
            });
            if let Some(document) = app.open.and_then(|id| app.documents.get_mut(id)) {
                row(ui, "Panes", "", |ui| app.stage.pane_switches(ui, &mut document.scene.view));
            }
        }
    }

    fn size_choices(&mut self, ui: &mut Ui) {
        let options = &mut self.options;
        let is_plane = !matches!(options.subject, Subject::Figure | Subject::Window);
        if !is_plane {
            let sizes = [
                ("As on screen", self.on_screen),
                ("Slide, 16:9", [1280, 720]),
                ("Slide, 4:3", [1024, 768]),
                ("Square", [800, 800]),
            ];
            let name = sizes.iter().find(|(_, size)| *size == options.size).map_or("Your own", |(name, _)| name);
            row(ui, "Size", "In points.", |ui| {
                let chosen = drop_down(ui, "Size", &sizes.map(|(name, _)| (name, "")), name, ui.available_width());
                options.size = chosen.map_or(options.size, |index| sizes[index].1);
                let width = (ui.available_width() - ui.spacing().item_spacing.x) / 2.0;
                ui.horizontal(|ui| {
                    for (side, name) in options.size.iter_mut().zip(["width", "height"]) {
                        *side = number(ui, name, name, (*side).into(), None, width)
                            .map_or(*side, |typed| (typed as u32).clamp(16, 16384));
                    }
                });
            });
        }
        let scales = if is_plane { [1.0, 2.0, 8.0, 32.0] } else { [1.0, 2.0, 3.0, 4.0] };
        let titles = scales.map(|scale| format!("{scale}×"));
        let current = scales.iter().position(|&scale| scale == options.scale).unwrap_or(0);
        let chosen = row(ui, "Scale", "Pixels for each point.", |ui| {
            segmented(ui, "Scale", &titles.each_ref().map(|title| (title.as_str(), "")), current)
        });
        options.scale = scales[chosen.unwrap_or(current)];
    }

    fn preview(&mut self, ui: &Ui, app: &mut App, shown: &Shown, area: Rect) {
        let steps = self.steps.animation().map(|animation| animation.steps.into_inner());
        let shown = &steps
            .map_or_else(|| shown.clone(), |(first, last)| animation::at(shown, shown.now().min(last).max(first)));
        let (theme, unscaled) = (theme(ui), Options { scale: 1.0, ..self.options.clone() });
        if !self.preview.as_ref().is_some_and(|(scene, options, _)| *scene == shown.scene && *options == unscaled) {
            self.preview =
                Some((shown.scene.clone(), unscaled.clone(), export::drawing(shown, &unscaled, &photograph)));
        }
        let painter = ui.painter().with_clip_rect(area);
        painter.rect_filled(area, 8, color(theme.panel));
        let say = |at, words: String| {
            let galley =
                painter.layout(words, style::font(Font::Regular, 12.5), color(theme.muted), area.width() - 20.0);
            painter.galley(Align2::CENTER_CENTER.anchor_size(at, galley.size()).min, galley, color(theme.muted));
        };
        let drawing = match &self.preview {
            Some((.., Ok(drawing))) => drawing,
            Some((.., Err(error))) => return say(area.center(), error.to_string()),
            None => return,
        };
        let room = area.shrink(14.0).with_max_y(area.bottom() - 32.0);
        let scale = (from_vec(room.size()) / drawing.size).min_element().max(1e-3);
        let page = Rect::from_center_size(room.center(), to_pos(drawing.size * scale).to_vec2());
        widgets::checkerboard(&painter.with_clip_rect(page), self.options.dark);
        paint(&painter.with_clip_rect(page), &mut app.textures, drawing, page.min, scale);
        painter.rect_stroke(page, 0, (1.0, color(theme.rule)), egui::StrokeKind::Outside);
        if self.format() == Format::Obj {
            return say(
                area.center_bottom() - vec2(0.0, 16.0),
                "The mesh of this step, in the model's own coordinates".into(),
            );
        }
        let unit = if matches!(self.format(), Format::Png | Format::Gif) { "pixels" } else { "points, as vectors" };
        let steps = self.steps.summary(self.format()).map(|words| words + " · ").unwrap_or_default();
        let size =
            self.options.pixels(drawing.size.as_uvec2()).map(|UVec2 { x, y }| format!("{steps}{x} × {y} {unit}"));
        say(area.center_bottom() - vec2(0.0, 16.0), size.unwrap_or_else(|error| error.to_string()));
    }
}
