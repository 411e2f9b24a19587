use std::io::Write;
use std::path::PathBuf;

use crate::error::Result;
use crate::lesson::{self, Course, Lesson, Part};
use crate::trace::count;

const EXAMPLES: &str = "Examples:
  rasterlab lesson check week3.md
  rasterlab lesson check my-course/
  rasterlab lesson export line-clipping -o handout.pdf
  rasterlab lesson export my-course/ -o notes.html
  rasterlab week3.md                         open it in the window, which follows each save";

/// Check lessons, or write them as a handout
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Prove that every scene loads, every formula typesets, and every task starts unmet and is met by its solution
    #[command(after_help = EXAMPLES)]
    Check {
        /// A lesson's file, a folder of them, or a topic id [default: the built-in lessons]
        path: Option<PathBuf>,
    },
    /// Write a PDF handout or one HTML file, with the figures
    #[command(after_help = EXAMPLES)]
    Export {
        /// A lesson's file, a folder of them, or a topic id
        path: PathBuf,
        /// The file to write: .pdf or .html
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
}

/// False if a fault was found.
pub fn run(args: Args, out: &mut dyn Write) -> Result<bool> {
    match args.action {
        Action::Check { path: None } => check(&Course::built_in(), out),
        Action::Check { path: Some(path) } => check(&Course::find(&path)?, out),
        Action::Export { path, output } => {
            super::warn(&lesson::save(&Course::find(&path)?, &output)?);
            Ok(true)
        }
    }
}

fn check(course: &Course, out: &mut dyn Write) -> Result<bool> {
    let mut all_sound = true;
    for origin in &course.lessons {
        let (verdict, faults) = match origin.read().inspect(|lesson| super::warn(&lesson.warnings)) {
            Ok(lesson) if lesson.faults.is_empty() => (format!("ok ({})", contents(&lesson)), Vec::new()),
            Ok(lesson) => (count(lesson.faults.len(), "fault"), lesson.faults),
            Err(error) => ("unreadable".to_owned(), vec![error]),
        };
        all_sound &= faults.is_empty();
        faults.iter().for_each(|fault| super::tell("error", &fault.to_string()));
        writeln!(out, "{}: {verdict}", origin.name())?;
        out.flush()?;
    }
    Ok(all_sound)
}

fn contents(lesson: &Lesson) -> String {
    let questions = lesson.parts().filter(|part| matches!(part, Part::Question(_))).count();
    let tasks = lesson.parts().filter(|part| matches!(part, Part::Task(_))).count();
    [count(lesson.pages.len(), "page"), count(questions, "question"), count(tasks, "task")].join(", ")
}
