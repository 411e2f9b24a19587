//! Copying the figure. egui would only log a failure, so the clipboard is used directly.

use super::App;
use crate::error::{Error, Result};
use crate::export::{self, Options, Picture};

/// Kept open, since on X11 what was copied lives only as long as its owner.
#[derive(Default)]
pub struct Clipboard(Option<arboard::Clipboard>);

impl Clipboard {
    fn put(&mut self, picture: Picture) -> Result<()> {
        let failed =
            |error| Error::new(format!("The figure could not be copied ({error}). Export it to a file instead."));
        let clipboard = match &mut self.0 {
            Some(clipboard) => clipboard,
            none => none.insert(arboard::Clipboard::new().map_err(failed)?),
        };
        let (width, height) = (picture.size.x as usize, picture.size.y as usize);
        clipboard.set_image(arboard::ImageData { width, height, bytes: picture.into_rgba().into() }).map_err(failed)
    }
}

impl App {
    pub(super) fn copy_figure(&mut self, options: Options) {
        let Some(scene) = self.document().map(|document| document.scene.clone()) else { return };
        let draw = move |shown: &crate::scene::Shown| export::picture(shown, &options, &super::photograph);
        self.when_rendered("Copying the figure…", scene, draw, |app, picture| match app.clipboard.put(picture) {
            Ok(()) => app.notices.tell("The figure is on the clipboard."),
            failure => app.notices.report(failure),
        });
    }

    /// The options last used for exporting, with the shape of the stage, so that the file shows what the screen does.
    pub(super) fn options_on_screen(&self) -> Options {
        let last = self.memory.export.clone().unwrap_or(Options { scale: 2.0, ..Options::default() });
        let size = last.size_around(self.stage.size());
        Options { subject: export::Subject::Figure, size, ..last }
    }
}
