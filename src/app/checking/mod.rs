//! Checking a student's own output in the window: taking the file, and saying the verdict.

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Align, Layout, Ui};

use super::App;
use super::dialogs::Dialog;
use super::files::Errand;
use super::style::theme;
use super::widgets::{self, Icon, banner, icon_button, primary_button, text};
use crate::error::Result;
use crate::figure::{Role, Side};
use crate::import::{self, AnswerFile, Medium};
use crate::params::{Kind, Value};
use crate::practice::check::{Checker, Report};
use crate::scene::{Overlay, Scene};
use crate::text::Font;

/// A verdict, kept with the document that it is about.
pub struct Checked {
    path: PathBuf,
    report: Report,
    overlay: Overlay,
}

impl Checked {
    /// Whether the verdict holds for a scene: the one that was checked, with or without the likely mistake.
    fn is_about(&self, scene: &Scene) -> bool {
        let mistaken = self.report.mistakes.iter().map(|likely| &likely.scene);
        mistaken.chain([&self.report.scene]).any(|known| known.has_same_inputs(scene))
    }

    pub fn overlay_for(&self, scene: &Scene) -> Option<Overlay> {
        self.is_about(scene).then(|| self.overlay.clone())
    }
}

/// What a dropped file is taken for.
enum Dropped {
    Answer(Box<Report>),
    /// An image that could be an answer, or the value of this parameter.
    Either(&'static str),
    /// Something to open; with the reason why it is no answer, if it might have been meant as one.
    Other(Option<String>),
}

fn sort(scene: &Scene, path: &Path) -> Result<Dropped> {
    let ending = import::extension(path);
    if !path.is_file()
        || ["toml", "svg", "md", "markdown"].contains(&ending.as_str())
        || Scene::open(path).is_ok()
        || import::is_model(path)
    {
        return Ok(Dropped::Other(None));
    }
    let Ok(file) = AnswerFile::open(path) else { return Ok(Dropped::Other(None)) };
    let checker = Checker::new(scene)?;
    let slot = scene.topic.specs().into_iter().find(|spec| matches!(spec.kind, Kind::Image(_)));
    Ok(match (file, slot) {
        (AnswerFile::Text(_), _) => Dropped::Answer(Box::new(checker.check_file(path)?)),
        _ if !checker.takes_images() => Dropped::Other(None),
        (_, Some(slot)) => Dropped::Either(slot.name),
        (_, None) => match checker.check_file(path) {
            Ok(report) => Dropped::Answer(Box::new(report)),
            Err(why) => Dropped::Other(Some(format!("Not checked as an answer. {why}"))),
        },
    })
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl App {
    pub(super) fn take_dropped(&mut self, path: PathBuf) {
        let Some(scene) = self.document().map(|document| document.scene.clone()) else {
            return self.run_errand(Errand::Open, path);
        };
        let label = format!("Reading {}…", path.display());
        self.in_background(
            label,
            move || Ok((sort(&scene, &path)?, path)),
            |app, (dropped, path)| match dropped {
                Dropped::Answer(report) => app.show_report(path, *report),
                Dropped::Either(param) => app.dialog = Some(Dialog::ImageUse(ImageUse { path, param, fresh: true })),
                Dropped::Other(None) => app.run_errand(Errand::Open, path),
                Dropped::Other(Some(why)) => app.open_image_despite(path, why),
            },
        );
    }

    fn open_image_despite(&mut self, path: PathBuf, why: String) {
        self.in_background(
            "",
            move || Value::open(Medium::Image, &path),
            move |app, image| {
                app.use_file(Medium::Image, Side::Left, None, image);
                app.notices.warn(why);
            },
        );
    }

    pub(super) fn check_answer(&mut self, path: PathBuf) {
        let Some(scene) = self.document().map(|document| document.scene.clone()) else { return };
        self.in_background(
            format!("Checking {}…", path.display()),
            move || Ok((Checker::new(&scene)?.check_file(&path)?, path)),
            |app, (report, path)| app.show_report(path, report),
        );
    }

    fn show_report(&mut self, path: PathBuf, report: Report) {
        self.notices.clear();
        self.transport.playing = None;
        let document = self.open_topic(report.scene.topic);
        document.scene = report.scene.clone();
        document.scene.step = report.step();
        document.checked = Some(Arc::new(Checked { path, overlay: report.overlay(), report }));
    }

    /// The verdict, with what can be done about it.
    pub(super) fn verdict(&mut self, ui: &mut Ui) {
        let Some(document) = self.document_mut() else { return };
        let Some(checked) = document.checked.clone() else { return };
        let (theme, report, name) = (theme(ui), &checked.report, file_name(&checked.path));
        let holds = checked.is_about(&document.scene);
        let (role, title, words) = match (holds, report.is_same()) {
            (false, _) => (Role::Guide, format!("The scene has changed since {name} was checked."), String::new()),
            (true, same) => {
                let (role, verdict) = if same { (Role::Good, "is right") } else { (Role::Error, "differs") };
                (
                    role,
                    format!("{name} {verdict}. {}", report.summary()),
                    [report.details(), report.warnings.clone()].concat().join(" "),
                )
            }
        };
        let mut again = false;
        banner(ui, theme.color(role), |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.label(text(title, Font::Bold, 14.0, theme.ink));
            if !words.is_empty() {
                ui.label(text(words, Font::Regular, 13.0, theme.ink));
            }
            ui.horizontal(|ui| {
                let scene = &mut document.scene;
                if let Some(likely) = report.mistakes.first().filter(|_| holds) {
                    let is_on = scene.has_same_inputs(&likely.scene);
                    let button = ui.button(if is_on { "Switch the mistake off" } else { "Switch the mistake on" });
                    if button.on_hover_text(likely.mistake.help).clicked() {
                        let view = std::mem::take(&mut scene.view);
                        *scene = if is_on { &report.scene } else { &likely.scene }.clone();
                        (scene.step, scene.view) = (report.step().filter(|_| is_on), view);
                    }
                }
                again = ui.button("Check again").on_hover_text("Read the file afresh").clicked();
                if let Some(step) = report.step().filter(|&step| holds && scene.step != Some(step))
                    && scene.mistake().is_none()
                    && ui.button(format!("Go to step {step}")).clicked()
                {
                    scene.step = Some(step);
                }
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if icon_button(ui, Icon::Close, "Close the check").clicked() {
                        document.checked = None;
                        ui.ctx().request_repaint();
                    }
                });
            });
        });
        if again {
            self.check_answer(checked.path.clone());
            self.ctx.request_repaint();
        }
    }
}

/// Asks what a dropped image is for.
pub struct ImageUse {
    path: PathBuf,
    param: &'static str,
    fresh: bool,
}

impl ImageUse {
    /// True when it is done.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        let (name, param) = (file_name(&self.path), self.param);
        ui.label(widgets::muted(ui, format!("{name} could be a new {param}, or the output of your own program.")));
        ui.add_space(6.0);
        let row = |ui: &mut Ui| {
            let load = primary_button(ui, &format!("Use it as the {param}"));
            if !ui.is_sizing_pass() && std::mem::take(&mut self.fresh) {
                load.request_focus();
            }
            let check = ui.button("Check it as my answer");
            load.clicked()
                .then_some(Errand::Load(Medium::Image, Side::Left, param))
                .or(check.clicked().then_some(Errand::Check))
        };
        let errand = ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row).inner).inner;
        errand.map(|errand| app.run_errand(errand, self.path.clone())).is_some()
    }
}
