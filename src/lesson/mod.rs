//! Lessons: Markdown whose pages set the scene, ask questions and set tasks. `docs/lessons.md` gives the format.

mod condition;
mod course;
mod exercise;
mod facts;
mod handout;
mod html;
mod illustration;
mod markdown;
mod parse;
mod prose;
mod snippet;
#[cfg(test)]
mod tests;
mod typeset;

pub use course::{CONTENTS, Course, Origin, WELCOME};
pub use exercise::{Answer, Question, Task, letter, read_number};
pub use prose::{Block, plain_text};
pub use snippet::scene_block;
pub use typeset::{Row, Typesetter, spaced};

use std::path::{Path, PathBuf};

use crate::error::{Error, Result, refuse};
use crate::export::{self, Options};
use crate::figure::Drawing;
use crate::import;
use crate::scene::Scene;

pub struct Lesson {
    pub title: String,
    /// Never empty.
    pub pages: Vec<Page>,
    /// All that is wrong with it, by file and line. What could not be read is left out of the pages.
    pub faults: Vec<Error>,
    /// What will not be shown as its author meant: a link that leads nowhere, a character that the fonts lack.
    pub warnings: Vec<String>,
    /// The files of the images that it shows, or would if they were there.
    pub images: Vec<PathBuf>,
}

#[derive(Default)]
pub struct Page {
    pub title: String,
    /// What is written between the lesson's title and its first page.
    pub lead: Vec<Block>,
    pub heading: Vec<Block>,
    pub parts: Vec<Part>,
    /// Its own, or else that of the page before.
    pub scene: Option<Scene>,
}

pub enum Part {
    Prose(Vec<Block>),
    /// Where the scene block stands. A handout has the figure here.
    Figure,
    Question(Question),
    Task(Box<Task>),
}

impl Lesson {
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.pages.iter().flat_map(|page| &page.parts)
    }
}

impl Page {
    /// What tells a question or a task from the lesson's others; nothing for any other part.
    pub fn name_of(&self, part: &Part) -> Option<String> {
        let words = match part {
            Part::Question(question) => &question.ask,
            Part::Task(task) => &task.goal,
            _ => return None,
        };
        Some(format!("{}: {}", self.title, plain_text(words)))
    }
}

/// A scene's figure, in the shape that suits a column of text.
fn figure(scene: &Scene) -> Result<Drawing> {
    export::slide(&scene.show()?, &Options { size: [960, 700], ..Options::default() })
}

/// Writes every lesson of `course` into one PDF or HTML file, and returns what the user should be told.
pub fn save(course: &Course, path: &Path) -> Result<Vec<String>> {
    let write = match import::extension(path).as_str() {
        "pdf" => handout::document,
        "html" | "htm" => html::document,
        _ => refuse!("{}: the name must end in .pdf or .html", path.display()),
    };
    export::check_destination(path)?;
    let lessons = course.lessons.iter().map(Origin::read).collect::<Result<Vec<_>>>()?;
    if let Some(fault) = lessons.iter().flat_map(|lesson| &lesson.faults).next() {
        return Err(fault.clone());
    }
    let bytes = write(if let [only] = &lessons[..] { &only.title } else { &course.title }, &lessons)?;
    export::write_whole(path, |file| Ok(file.write_all(&bytes)?))?;
    Ok(lessons.into_iter().flat_map(|lesson| lesson.warnings).collect())
}
