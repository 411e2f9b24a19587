use std::io::Write;

use serde_json::json;

use crate::error::Result;
use crate::topics::TOPICS;

/// List the topics
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  rasterlab list\n  rasterlab list --json")]
pub struct Args {
    /// Write JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, out: &mut dyn Write) -> Result<()> {
    let topics: Vec<_> = TOPICS.iter().map(|topic| topic.about()).collect();
    if args.json {
        let entries = topics
            .iter()
            .map(|t| json!({"id": t.id, "title": t.title, "chapter": t.chapter.title(), "summary": t.summary}));
        return super::write_json(out, &entries.collect::<Vec<_>>());
    }
    let width = topics.iter().map(|topic| topic.id.len()).max().unwrap_or(0);
    for chapter in topics.chunk_by(|a, b| a.chapter == b.chapter) {
        writeln!(out, "{}", chapter[0].chapter.title())?;
        chapter.iter().try_for_each(|topic| writeln!(out, "  {:width$}  {}", topic.id, topic.summary))?;
    }
    Ok(())
}
