//! The command line: a file for each command.

mod bench;
mod check;
mod describe;
mod export;
mod inspect;
mod lesson;
mod list;
#[cfg(test)]
mod manual;
mod source;
mod steps;
mod trace;
mod window;
mod worksheet;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use serde::Serialize;

use crate::error::Result;

/// A playground for learning computer graphics: drag it, step through it, break it, export it.
///
/// With no command, opens the window.
#[derive(Parser)]
#[command(name = "rasterlab", version, args_conflicts_with_subcommands = true, after_help = window::EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: window::Args,
}

#[derive(Subcommand)]
enum Command {
    List(list::Args),
    Describe(describe::Args),
    Trace(trace::Args),
    Export(export::Args),
    Inspect(inspect::Args),
    Check(check::Args),
    Lesson(lesson::Args),
    Worksheet(worksheet::Args),
    Bench(bench::Args),
}

pub fn run() -> ExitCode {
    let cli = parse();
    let out = &mut BufWriter::new(Output);
    let mut passed = true;
    let done = match cli.command {
        None => window::run(cli.window),
        Some(Command::List(args)) => list::run(args, out),
        Some(Command::Describe(args)) => describe::run(args, out),
        Some(Command::Trace(args)) => trace::run(args, out),
        Some(Command::Export(args)) => export::run(args),
        Some(Command::Inspect(args)) => inspect::run(args, out),
        Some(Command::Check(args)) => check::run(args, out).map(|same| passed = same),
        Some(Command::Lesson(args)) => lesson::run(args, out).map(|sound| passed = sound),
        Some(Command::Worksheet(args)) => worksheet::run(args),
        Some(Command::Bench(args)) => bench::run(args, out),
    };
    match done.and_then(|()| Ok(out.flush()?)) {
        Ok(()) if passed => ExitCode::SUCCESS,
        Ok(()) => ExitCode::from(1),
        Err(error) => {
            tell("error", &error.to_string());
            ExitCode::from(2)
        }
    }
}

/// A mistyped command is taken for the window's source, and clap then blames the words that follow it.
fn parse() -> Cli {
    Cli::try_parse().unwrap_or_else(|error| {
        let first = std::env::args_os().nth(1).unwrap_or_default().to_string_lossy().into_owned();
        let command = Cli::command();
        let names: Vec<&str> = command.get_subcommands().map(clap::Command::get_name).collect();
        let nearest = names.iter().map(|name| strsim::damerau_levenshtein(name, &first)).min();
        if matches!(nearest, Some(1 | 2)) && crate::topics::find(&first).is_err() {
            tell("error", &crate::error::Error::unknown("command", &first, names).to_string());
            std::process::exit(2);
        }
        error.exit()
    })
}

/// Standard output. A reader that has had enough, as `head` does, is no fault of ours.
struct Output;

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout()
            .write(bytes)
            .or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(bytes.len()) } else { Err(error) })
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush().or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
    }
}

fn tell(kind: &str, message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| tell("warning", warning));
}

fn write_json(out: &mut dyn Write, value: &impl Serialize) -> Result<()> {
    serde_json::to_writer_pretty(&mut *out, value).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}
