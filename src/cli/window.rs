use super::source::SceneOptions;
use crate::app;
use crate::error::{Result, refuse};

pub const EXAMPLES: &str = "Examples:
  rasterlab                                  open the gallery
  rasterlab line-clipping --preset four-clips --step 1
  rasterlab figure.png                       bring an exported figure back to life
  rasterlab export --help                    the same kind of help for one command

Exit status: 0 done; 2 bad input or usage.";

#[derive(clap::Args)]
pub struct Args {
    /// A topic id, a scene file, or a PNG or SVG that `export` wrote
    source: Option<String>,
    /// Start in full screen, for a class
    #[arg(long)]
    present: bool,
    #[command(flatten)]
    options: SceneOptions,
}

pub fn run(args: Args) -> Result<()> {
    let opening = match &args.source {
        Some(source) => Some(args.options.load(source)?),
        None if args.options == SceneOptions::default() => None,
        None => refuse!("--preset, --set and --step need a topic or a scene, as in `rasterlab lines --step 3`"),
    };
    app::open_window(opening, args.present)
}
