//! Everything that a key, a button or a menu can ask of the app.

use super::App;
use super::dialogs::{Dialog, ExportDialog, WorksheetDialog};
use super::files::Errand;
use super::lessons::LessonCommand;
use super::memory::SCALES;
use super::presenter::{Aid, Presenter};
use super::stage::Nudge;
use super::transport::Move;
use crate::figure::Side;
use crate::params::Value;
use crate::scene::Scene;
use crate::topics::AnyTopic;

#[derive(Clone)]
pub enum Command {
    Gallery,
    Topic(&'static dyn AnyTopic),
    Search,
    /// Asks for a path with the system's dialog.
    Browse(Errand),
    /// Asks for a typed path.
    Type(Errand),
    Lesson(LessonCommand),
    Export,
    CopyFigure,
    Undo,
    Redo,
    Reset,
    Set(Side, &'static str, Value),
    Compare,
    Link(&'static str),
    SwapSides,
    ToggleMarks,
    /// Starts presenting, or stops.
    Present,
    Aid(Aid),
    Erase,
    Practise,
    Worksheet,
    Go(Move),
    Play,
    Camera(Nudge),
    ToggleTheme,
    ToggleNavigator,
    ToggleInspector,
    /// By so many sizes; 0 goes back to 100%.
    ScaleInterface(isize),
    ListKeys,
    Escape,
}

impl App {
    pub(super) fn obey_commands(&mut self) {
        for command in std::mem::take(&mut self.commands) {
            self.obey(command);
            self.ctx.request_repaint();
        }
    }

    fn obey(&mut self, command: Command) {
        if !matches!(command, Command::Aid(Aid::Blank)) && self.presenter.as_mut().is_some_and(Presenter::wake) {
            return;
        }
        match command {
            Command::Present if self.presenter.is_none() => self.start_presenting(),
            Command::Present => self.stop_presenting(),
            Command::Aid(Aid::Text) if self.presenter.is_some() && !self.shows_lesson() => {
                self.notices.tell(super::widgets::keys_here("No lesson is open. Ctrl L opens this topic's."));
            }
            Command::Aid(aid) => self.presenter.iter_mut().for_each(|presenter| presenter.toggle(aid)),
            Command::Erase => self.presenter.iter_mut().for_each(|presenter| presenter.ink.erase()),
            Command::Gallery => {
                self.stop_presenting();
                self.hide_lesson();
                self.open = None;
            }
            Command::Topic(topic) => {
                self.open_topic(topic);
                self.follow_topic();
            }
            Command::Search => {
                self.stop_presenting();
                self.navigator.begin_search();
            }
            Command::Browse(errand) => self.browse(errand),
            Command::Type(errand) => self.ask_for_path(errand, None),
            Command::ToggleTheme => {
                self.memory.dark = !self.memory.dark;
                super::style::set_dark(&self.ctx, self.memory.dark);
            }
            Command::ToggleNavigator => self.navigator.toggle(),
            Command::ToggleInspector => self.toggle_controls(),
            Command::Lesson(command) => self.obey_lesson(command),
            Command::ScaleInterface(change) => {
                let now = SCALES.iter().position(|&scale| scale >= self.memory.interface_scale()).unwrap_or(0);
                let next = SCALES[now.saturating_add_signed(change).min(SCALES.len() - 1)];
                self.memory.scale = if change == 0 { 1.0 } else { next };
                self.ctx.set_zoom_factor(self.memory.scale);
            }
            Command::Practise => self.start_practising(),
            Command::Worksheet => self.dialog = Some(Dialog::Worksheet(WorksheetDialog::new(self))),
            Command::ListKeys => self.dialog = Some(Dialog::Keys),
            Command::Escape => {
                self.notices.clear();
                self.stop_presenting();
            }
            _ => self.obey_on_scene(command),
        }
    }

    fn obey_on_scene(&mut self, command: Command) {
        let Some(document) = self.open.and_then(|id| self.documents.get_mut(id)) else { return };
        match command {
            Command::Undo => document.undo(),
            Command::Redo => document.redo(),
            Command::Reset => document.scene = Scene::new(document.scene.topic),
            Command::Set(Side::Left, name, value) => self.notices.report(document.scene.set([(name, value)])),
            Command::Set(Side::Right, name, value) => self.notices.report(document.scene.set_other([(name, value)])),
            Command::Compare if document.scene.unlinked().is_some() => document.scene.stop_comparing(),
            Command::Compare => self.notices.report(document.scene.start_comparing()),
            Command::Link(name) => document.scene.link(name),
            Command::ToggleMarks => document.scene.view.unmarked ^= true,
            Command::SwapSides => document.scene.swap_sides(),
            Command::Go(way) => {
                self.transport.playing = None;
                way.apply(document);
            }
            Command::Play => self.transport.toggle(document, self.ctx.time()),
            Command::Camera(nudge) => self.stage.nudge(nudge, &mut document.scene.view),
            Command::Export => {
                self.transport.playing = None;
                self.dialog = Some(Dialog::Export(Box::new(ExportDialog::new(self))));
            }
            Command::CopyFigure => self.copy_figure(self.options_on_screen()),
            _ => {}
        }
    }
}
