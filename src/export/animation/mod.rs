//! Many steps of a run: as a GIF, the pages of a PDF, a web page with a player, or numbered pictures.

mod gif;
mod numbered;
mod palette;
mod player;
#[cfg(test)]
mod tests;

pub use numbered::Pattern;

use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::file::stage;
use super::{Format, Options, Photographer, Subject, check_destination, pdf};
use crate::error::{Error, Result, refuse};
use crate::scene::{Shown, guarded};

const MAX_PAGES: usize = 2000;
const MAX_FILES: usize = 10_000;
/// In steps a second. Browsers slow down a GIF that asks for more than 50.
pub const SPEEDS: RangeInclusive<f64> = 0.1..=50.0;
pub const DEFAULT_SPEED: f64 = 2.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Animation {
    pub steps: RangeInclusive<usize>,
    /// In steps a second, for the formats that play.
    pub speed: f64,
}

/// Is told how many steps are done, before each and after the last. An error from it stops the export.
pub type Watcher<'a> = &'a dyn Fn(usize) -> Result<()>;

impl Format {
    /// The formats that can hold many steps of `subject`.
    pub fn for_steps_of(subject: Subject) -> &'static [Self] {
        match subject {
            Subject::Figure | Subject::Framebuffer => &[Self::Gif, Self::Html, Self::Pdf, Self::Png, Self::Svg],
            Subject::Window => &[Self::Gif, Self::Png],
            // These are measurements, which a GIF's 256 colours would falsify.
            Subject::Depth | Subject::Ids => &[Self::Png],
        }
    }

    /// Whether it shows its steps one after another by itself.
    pub fn plays(self) -> bool {
        matches!(self, Self::Gif | Self::Html)
    }

    /// Whether each step takes a file of its own.
    pub fn is_numbered(self) -> bool {
        matches!(self, Self::Png | Self::Svg)
    }
}

impl Animation {
    pub fn count(&self) -> usize {
        self.steps.clone().count()
    }

    /// Refuses what makes no sense, before any work is done for it.
    pub fn check(&self, shown: &Shown, options: &Options, path: &Path) -> Result<()> {
        let (format, name, count) = (Format::of(path)?, path.display(), self.count());
        let (first, last, end) = (*self.steps.start(), *self.steps.end(), shown.run.steps());
        if first < 1 || first.max(last) > end {
            refuse!("steps {first}..{last} were asked for, but this run has steps 1 to {end}");
        }
        if first > last {
            refuse!("steps {first}..{last} run backwards; write {last}..{first}");
        }
        if !SPEEDS.contains(&self.speed) {
            let (least, most) = SPEEDS.into_inner();
            refuse!("the speed is {}, and must be from {least} to {most} steps a second", self.speed);
        }
        let formats = Format::for_steps_of(options.subject);
        if !formats.contains(&format) {
            let endings: Vec<String> = formats.iter().map(|format| format!(".{}", format.extension())).collect();
            refuse!("{name}: the steps of this view can only be written as {}", endings.join(", "));
        }
        let ending = format.extension();
        match (format.is_numbered(), Pattern::of(path).is_some()) {
            (true, false) => refuse!(
                "{name}: each step takes a file, so the name needs one place for its number, as in step-%03d.{ending}"
            ),
            (false, true) => refuse!("{name}: one .{ending} file holds all the steps, so its name takes no number"),
            _ => {}
        }
        let (limit, holder) = match format {
            Format::Pdf => (MAX_PAGES, "a PDF"),
            Format::Html => (MAX_PAGES, "a web page"),
            Format::Png | Format::Svg => (MAX_FILES, "numbered files"),
            _ => (usize::MAX, ""),
        };
        if count > limit {
            refuse!(
                "{name}: {count} steps are too many for {holder}; the limit is {limit}. Choose a range such as \
                 {first}..{}, or a GIF, which has no limit",
                first + limit - 1
            );
        }
        if format == Format::Gif && options.transparent && options.subject == Subject::Figure {
            refuse!("{name}: a GIF cannot blend with what is behind it; keep the background, or write numbered PNGs");
        }
        self.files(path).iter().try_for_each(|file| check_destination(file))
    }

    /// The files that `path` stands for.
    pub fn files(&self, path: &Path) -> Vec<PathBuf> {
        match Pattern::of(path) {
            Some(pattern) => self.steps.clone().map(|step| pattern.file(step)).collect(),
            None => vec![path.to_owned()],
        }
    }

    /// Writes every file, or none, and returns what the user should be told.
    pub fn save(
        &self,
        shown: &Shown,
        options: &Options,
        path: &Path,
        photographer: Photographer,
        watcher: Watcher,
    ) -> Result<Vec<String>> {
        self.check(shown, options, path)?;
        let format = Format::of(path)?;
        let write = || {
            let options = &Options { room_for: self.longest_sentences(shown), ..options.clone() };
            let frames = self.steps.clone().enumerate().map(|(done, step)| watcher(done).map(|()| at(shown, step)));
            let whole = |bytes: Vec<u8>| stage(path, |file| Ok(file.write_all(&bytes)?));
            let staged = match format {
                Format::Gif => {
                    let pictures = frames.map(|frame| super::picture(&frame?, options, photographer));
                    vec![stage(path, |file| gif::write(file, pictures, self, options.dark))?]
                }
                Format::Html => {
                    let page = player::page(shown, frames, self.speed, options, photographer);
                    vec![whole(page.map_err(|error| error.within(path.display()))?.into_bytes())?]
                }
                Format::Pdf => {
                    let pages = frames.map(|frame| super::scaled_drawing(&frame?, options, photographer));
                    vec![whole(pdf::document(shown.scene.topic.about().title, pages)?)?]
                }
                _ => {
                    let files = frames.zip(self.files(path)).map(|(frame, path)| {
                        let bytes = super::encode(&frame?, options, &path, photographer)?;
                        stage(&path, |file| Ok(file.write_all(&bytes)?))
                    });
                    files.collect::<Result<_>>()?
                }
            };
            watcher(self.count())?;
            staged.into_iter().try_for_each(|file| file.commit())?;
            Ok::<_, Error>(if format.is_numbered() { shown.scene.left_behind() } else { Vec::new() })
        };
        guarded(write).flatten()
    }

    /// Several, since the one with the most letters need not take the most lines.
    fn longest_sentences(&self, shown: &Shown) -> Vec<String> {
        let mut longest = Vec::new();
        for step in self.steps.clone() {
            let caption = at(shown, step).caption();
            longest.extend([caption.sentence].into_iter().chain(caption.beside));
            longest.sort_by_key(|sentence| Reverse(sentence.len()));
            longest.truncate(6);
        }
        longest
    }
}

/// The same run at another step.
pub fn at(shown: &Shown, step: usize) -> Shown {
    let mut frame = shown.clone();
    frame.scene.step = Some(step);
    frame
}
