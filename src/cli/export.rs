use std::path::PathBuf;

use clap::ValueEnum;

use super::source::Source;
use super::steps::StepOptions;
use crate::app;
use crate::error::{Result, find_named, refuse};
use crate::export::{Format, Options, Subject};

const EXAMPLES: &str = "Examples:
  rasterlab export lines --step 8 -o lines.svg
  rasterlab export bsp --theme dark --code --size 1920x1080 -o slide.pdf
  rasterlab export triangle-fill --view framebuffer --scale 8 -o pixels.png
  rasterlab export subdivision --set levels=3 -o smooth.obj
  rasterlab export lines.svg --set algorithm=wu -o smooth.png
  rasterlab export lines --steps all --speed 4 -o lines.gif
  rasterlab export bsp --steps all --code -o player.html
  rasterlab export lines --steps 3..12 -o step-%03d.png";

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Theme {
    Light,
    Dark,
}

/// Write a figure as PNG, SVG or PDF, its steps as an animation, its scene as TOML, or its mesh as OBJ
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The file to write; its extension chooses the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// What to draw
    #[arg(long, value_enum, default_value = "figure", ignore_case = true)]
    view: Subject,
    /// The size in points [default: 1280x800 for a figure, 1440x900 for the window]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<[u32; 2]>,
    /// Pixels for each point; for a plane, a whole factor to enlarge it by
    #[arg(long, value_name = "N", default_value_t = 1.0, allow_negative_numbers = true)]
    scale: f64,
    /// The colours
    #[arg(long, value_enum, default_value = "light", ignore_case = true)]
    theme: Theme,
    /// Show only these panes; `describe` lists them
    #[arg(long, value_name = "ID,ID", value_delimiter = ',')]
    panes: Vec<String>,
    /// Leave the figure's background transparent
    #[arg(long)]
    transparent: bool,
    /// Leave out the sentence under the figure
    #[arg(long)]
    no_sentence: bool,
    /// Put the pseudocode beside the figure
    #[arg(long)]
    code: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    steps: StepOptions,
}

fn parse_size(text: &str) -> std::result::Result<[u32; 2], String> {
    let sides =
        text.split_once(['x', 'X', '×']).and_then(|(w, h)| Some([w.trim().parse().ok()?, h.trim().parse().ok()?]));
    sides.ok_or_else(|| "expected a width and a height, such as 1280x720".to_owned())
}

pub fn run(args: Args) -> Result<()> {
    Format::of(&args.output)?;
    if args.size.is_some() && !matches!(args.view, Subject::Figure | Subject::Window) {
        refuse!(
            "--size does not apply to a plane, which has the framebuffer's size; use --set resolution=… or --scale"
        );
    }
    let (mut shown, _) = args.source.show()?;
    if !args.panes.is_empty() {
        let all: Vec<&str> = shown.figure().panes().into_iter().map(|(id, _)| id).collect();
        let kept = args
            .panes
            .iter()
            .map(|id| find_named("pane", id, &all, |id| id).map_err(|error| error.within("with these parameters")))
            .collect::<Result<Vec<_>>>()?;
        shown.scene.view.hidden = all.iter().filter(|id| !kept.contains(id)).map(|&id| id.to_owned()).collect();
    }
    let options = Options {
        subject: args.view,
        size: args.size.unwrap_or(if args.view == Subject::Window {
            app::WINDOW_SIZE
        } else {
            Options::default().size
        }),
        scale: args.scale,
        dark: args.theme == Theme::Dark,
        transparent: args.transparent,
        sentence: !args.no_sentence,
        code: args.code,
        ..Options::default()
    };
    super::warn(&args.steps.save(&shown, &options, &args.output)?);
    Ok(())
}
