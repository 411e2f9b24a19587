use std::path::PathBuf;

use super::source::{SceneOptions, assignments};
use crate::error::{Error, Result};
use crate::practice::worksheet::Worksheet;

const EXAMPLES: &str = "Examples:
  rasterlab worksheet lines --seed 7 -o sheet.pdf --answers key.pdf
  rasterlab worksheet line-clipping polygon-clipping bsp --seed 2 --count 1 -o clipping.pdf
  rasterlab worksheet lines --set algorithm=midpoint --set tie=straight --seed 7 -o sheet.pdf";

/// Write a PDF of problems to work by hand, and its key
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A topic id, or a scene file whose algorithm and conventions the problems keep
    #[arg(required = true, value_name = "TOPIC")]
    topics: Vec<String>,
    /// Chooses the problems; the same seed gives the same sheet
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: u64,
    /// How many problems on each topic, up to 50
    #[arg(long, value_name = "N", default_value_t = 2, allow_negative_numbers = true)]
    count: usize,
    /// Choose an algorithm or a convention, for each topic; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// The sheet to write
    #[arg(short, long, value_name = "SHEET.pdf")]
    output: PathBuf,
    /// Write the key too, with each finished figure and worked trace
    #[arg(long, value_name = "KEY.pdf")]
    answers: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let (changes, mut topics) = (assignments("--set", &args.set)?, Vec::new());
    for source in &args.topics {
        let mut loaded = SceneOptions::default().load(source)?;
        super::warn(&loaded.warnings);
        loaded.scene.set(changes.clone()).map_err(|error: Error| error.within(source))?;
        topics.push(loaded.scene);
    }
    let worksheet = Worksheet { topics, seed: args.seed, count: args.count };
    worksheet.save(&args.output, args.answers.as_deref())?;
    for (name, _) in changes {
        if !worksheet.keeps(name)? {
            super::warn(&[format!("--set {name} has no effect: the problems choose their own.")]);
        }
    }
    Ok(())
}
