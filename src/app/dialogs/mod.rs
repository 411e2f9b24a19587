//! What opens over the workbench.

mod export;
mod keys;
mod path;
mod steps;
mod system;
#[cfg(test)]
mod tests;
mod worksheet;
mod writing;

pub use export::ExportDialog;
pub use system::listen_for_failures;
pub use worksheet::WorksheetDialog;

use egui::{Id, Modal, Ui};

use super::App;
use super::style::theme;
use super::widgets::{self, Icon, icon_button};

pub enum Dialog {
    Keys,
    ImageUse(super::checking::ImageUse),
    Path(path::PathDialog),
    Export(Box<ExportDialog>),
    Worksheet(WorksheetDialog),
}

impl App {
    pub(super) fn dialog(&mut self) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let (title, width) = match &dialog {
            Dialog::Keys => ("Keys and mouse", 560.0),
            Dialog::ImageUse(_) => ("What is this image for?", 460.0),
            Dialog::Path(dialog) => (dialog.errand.words().0, 560.0),
            Dialog::Worksheet(_) => ("Make a worksheet", 580.0),
            Dialog::Export(_) => ("Export", 1040.0),
        };
        let ctx = self.ctx.clone();
        let frame = egui::Frame::window(&ctx.global_style());
        let modal = Modal::new(Id::unique(title)).frame(frame).show(&ctx, |ui| {
            ui.set_width((ctx.content_rect().width() - 70.0).clamp(100.0, width));
            let closed = title_bar(ui, title);
            let done = match &mut dialog {
                Dialog::Keys => keys::show(ui),
                Dialog::ImageUse(dialog) => dialog.show(ui, self),
                Dialog::Path(dialog) => dialog.show(ui, self),
                Dialog::Worksheet(dialog) => dialog.show(ui, self),
                Dialog::Export(dialog) => dialog.show(ui, self),
            };
            closed || done
        });
        // A stray click beside the dialog must not throw a long export away.
        let busy = matches!(&dialog, Dialog::Export(dialog) if dialog.is_writing());
        if modal.inner || (!busy && modal.should_close()) {
            ctx.request_repaint();
            if modal.should_close() {
                self.notices.forget_errors();
            }
        } else {
            self.dialog.get_or_insert(dialog);
        }
    }
}

fn title_bar(ui: &mut Ui, title: &str) -> bool {
    let bar = egui::Sides::new().show(
        ui,
        |ui| ui.label(widgets::text(title, crate::text::Font::Bold, 18.0, theme(ui).ink)),
        |ui| icon_button(ui, Icon::Close, "Close").clicked(),
    );
    ui.add_space(4.0);
    bar.1
}
