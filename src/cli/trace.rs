use std::io::Write;

use super::source::Source;
use crate::error::Result;
use crate::export::{TableFormat, write_trace};

const EXAMPLES: &str = "Examples:
  rasterlab trace lines --set 'p0=[20,10]' --set 'p1=[30,18]'
  rasterlab trace line-clipping --preset four-clips --format markdown
  rasterlab trace bezier --set t=0.25 --format json";

/// Print every step of a run, with its variables and its sentence
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The form of the table; JSON has the result too
    #[arg(long, value_enum, default_value = "table", ignore_case = true)]
    format: TableFormat,
    #[command(flatten)]
    source: Source,
}

pub fn run(args: Args, out: &mut dyn Write) -> Result<()> {
    let (shown, warnings) = args.source.show()?;
    write_trace(out, &shown, &warnings, args.format)
}
