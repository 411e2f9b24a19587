use std::path::Path;

use super::source::SceneOptions;
use crate::app::{self, Opening};
use crate::error::{Result, refuse};
use crate::lesson::Course;
use crate::topics;

pub const EXAMPLES: &str = "Examples:
  rasterlab                                  open the gallery
  rasterlab line-clipping --preset four-clips --step 1
  rasterlab figure.png                       bring an exported figure back to life
  rasterlab week3.md --present               a lesson, or a folder of them
  rasterlab export --help                    the same kind of help for one command

Exit status: 0 done; 1 a check found a fault; 2 bad input or usage.";

#[derive(clap::Args)]
pub struct Args {
    /// A topic id, a scene file, a PNG or SVG that `export` wrote, a lesson, or a folder of lessons
    source: Option<String>,
    /// Start in full screen, for a class
    #[arg(long)]
    present: bool,
    #[command(flatten)]
    options: SceneOptions,
}

pub fn run(args: Args) -> Result<()> {
    let opening = match &args.source {
        Some(source) if topics::find(source).is_err() && Course::is_at(Path::new(source)) => {
            if args.options != SceneOptions::default() {
                refuse!("--preset, --set and --step do not apply to a lesson, whose pages set their own scenes");
            }
            Course::open(Path::new(source))?;
            Some(Opening::Lesson(source.into()))
        }
        Some(source) => Some(Opening::Scene(Box::new(args.options.load(source)?))),
        None if args.options == SceneOptions::default() => None,
        None => refuse!("--preset, --set and --step need a topic or a scene, as in `rasterlab lines --step 3`"),
    };
    app::open_window(opening, args.present)
}
