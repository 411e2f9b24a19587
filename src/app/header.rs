//! The bar across the top of the workbench, and its menus.

use egui::{Align, Button, Label, Layout, Panel, Ui};

use super::App;
use super::command::Command;
use super::files::Errand;
use super::lessons::LessonCommand;
use super::stage::Nudge;
use super::style::theme;
use super::widgets::{self, Icon, icon_button, primary_button, text};
use crate::text::Font;

impl App {
    pub(super) fn header(&mut self, ui: &mut Ui) {
        let Some(document) = self.document() else { return };
        let (theme, about, can_undo, can_redo) =
            (theme(ui), document.scene.topic.about(), document.can_undo(), document.can_redo());
        let bar = Panel::top("header").resizable(false).exact_size(50.0).frame(widgets::panel(theme.paper, 12, 0));
        let from_the_right = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            self.icon_command(ui, Icon::RightPanel, "Show or hide the controls", true, Command::ToggleInspector);
            if primary_button(ui, "Export").clicked() {
                self.commands.push(Command::Export);
            }
            self.view_menu(ui);
            self.scene_menu(ui);
            ui.add_space(8.0);
            self.teaching_buttons(ui);
            self.icon_command(ui, Icon::Redo, "Redo", can_redo, Command::Redo);
            self.icon_command(ui, Icon::Undo, "Undo", can_undo, Command::Undo);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                self.icon_command(ui, Icon::LeftPanel, "Show or hide the topics", true, Command::ToggleNavigator);
                ui.add(Label::new(text(about.title, Font::Bold, 20.0, theme.ink)).truncate());
                if ui.available_width() > 120.0 {
                    ui.add_space(4.0);
                    ui.add(Label::new(text(about.summary, Font::Regular, 14.0, theme.muted)).truncate());
                }
            });
        };
        bar.show(ui, |ui| ui.with_layout(Layout::right_to_left(Align::Center), from_the_right));
    }

    /// Four buttons, or a menu of them where they would crowd out the title.
    fn teaching_buttons(&mut self, ui: &mut Ui) {
        if ui.available_width() < 560.0 {
            return widgets::menu(ui, "Teach", |ui| {
                self.menu_item(ui, "Lesson", "Ctrl L", Command::Lesson(super::lessons::LessonCommand::Toggle));
                self.menu_item(ui, "Practise", "", Command::Practise);
                self.menu_item(ui, "Compare", "", Command::Compare);
                self.menu_item(ui, "Present", "F5", Command::Present);
            });
        }
        let comparing = self.document().is_some_and(|document| document.scene.unlinked().is_some());
        for (title, help, on, command) in [
            ("Present", "Full screen, for a class (F5)", false, Command::Present),
            ("Compare", "A second scene beside this one", comparing, Command::Compare),
            ("Practise", "Questions on fresh problems", false, Command::Practise),
        ] {
            if ui.add(Button::new(title).selected(on)).on_hover_text(help).clicked() {
                self.commands.push(command);
            }
        }
        self.lesson_button(ui);
    }

    pub(super) fn icon_command(&mut self, ui: &mut Ui, icon: Icon, name: &str, enabled: bool, command: Command) {
        if ui.add_enabled_ui(enabled, |ui| icon_button(ui, icon, name)).inner.clicked() {
            self.commands.push(command);
        }
    }

    pub(super) fn menu_item(&mut self, ui: &mut Ui, title: &str, keys: &str, command: Command) {
        if widgets::named(ui.add(Button::new(title).shortcut_text(widgets::keys_here(keys))), title).clicked() {
            self.commands.push(command);
            ui.close();
        }
    }

    fn scene_menu(&mut self, ui: &mut Ui) {
        widgets::menu(ui, "Scene", |ui| {
            self.menu_item(ui, "Open…", "Ctrl O", Command::Browse(Errand::Open));
            self.menu_item(ui, "Open a course folder…", "", Command::Browse(Errand::OpenCourse));
            self.menu_item(ui, "Open a typed path…", "", Command::Type(Errand::Open));
            self.menu_item(ui, "Save…", "Ctrl S", Command::Browse(Errand::SaveScene));
            self.menu_item(ui, "Save to a typed path…", "", Command::Type(Errand::SaveScene));
            ui.separator();
            self.menu_item(ui, "Check my work…", "", Command::Browse(Errand::Check));
            self.menu_item(ui, "Check a typed path…", "", Command::Type(Errand::Check));
            ui.separator();
            self.menu_item(ui, "Copy the figure", "Ctrl Shift C", Command::CopyFigure);
            self.menu_item(ui, "Copy as lesson block", "", Command::Lesson(LessonCommand::CopyScene));
            self.menu_item(ui, "Make a worksheet…", "", Command::Worksheet);
            ui.separator();
            self.menu_item(ui, "Reset", "", Command::Reset);
        });
    }

    pub(super) fn view_menu(&mut self, ui: &mut Ui) {
        widgets::menu(ui, "View", |ui| {
            if let Some(document) = self.open.and_then(|id| self.documents.get_mut(id)) {
                widgets::subheading(ui, "Panes");
                self.stage.pane_switches(ui, &mut document.scene.view);
                self.menu_item(ui, "Fit to the window", "0", Command::Camera(Nudge::Fit));
                ui.separator();
                self.menu_item(ui, "Gallery", "Ctrl G", Command::Gallery);
            }
            self.menu_item(
                ui,
                if self.memory.dark { "Light theme" } else { "Dark theme" },
                "Ctrl D",
                Command::ToggleTheme,
            );
            self.menu_item(ui, "Larger interface", "Ctrl +", Command::ScaleInterface(1));
            self.menu_item(ui, "Smaller interface", "Ctrl −", Command::ScaleInterface(-1));
            ui.separator();
            self.menu_item(ui, "Keys and mouse", "?", Command::ListKeys);
        });
    }
}
