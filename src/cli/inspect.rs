use std::io::Write;

use glam::IVec2;

use super::source::Source;
use crate::error::{Result, refuse};

const EXAMPLES: &str = "Examples:
  rasterlab inspect lines --pixel 8,4
  rasterlab inspect mipmap --set filter=anisotropic --pixel 320,200 --json";

/// Show one pixel's value and weights, and every write to it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The pixel, counted from the bottom left
    #[arg(long, value_name = "X,Y", value_parser = parse_pixel, allow_hyphen_values = true)]
    pixel: IVec2,
    /// Write JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
}

fn parse_pixel(text: &str) -> std::result::Result<IVec2, String> {
    let pair = text.trim_matches(['(', ')', '[', ']', ' ']).split_once(',');
    let pixel = pair.and_then(|(x, y)| Some(IVec2::new(x.trim().parse().ok()?, y.trim().parse().ok()?)));
    pixel.ok_or_else(|| "expected two whole numbers, such as 8,4".to_owned())
}

pub fn run(args: Args, out: &mut dyn Write) -> Result<()> {
    let (shown, _) = args.source.show()?;
    let (IVec2 { x, y }, last) = (args.pixel, shown.run.log().size() - 1);
    let Some(report) = shown.run.inspect(args.pixel, shown.now()) else {
        refuse!("--pixel {x},{y} is outside the framebuffer, which runs from 0,0 to {},{}", last.x, last.y);
    };
    if args.json {
        return super::write_json(out, &report);
    }
    writeln!(out, "pixel ({x}, {y}) after step {}", shown.now())?;
    report.facts().0.iter().try_for_each(|(name, value)| writeln!(out, "  {name}: {value}"))?;
    writeln!(out, "history{}", if report.history.is_empty() { ": nothing has been written here" } else { "" })?;
    for event in &report.history {
        writeln!(out, "  step {}: {}\n      {}", event.step, event.outcome(), event.note)?;
    }
    Ok(())
}
