use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::json;

use super::source::Source;
use crate::error::{Error, Result, refuse};
use crate::export::spreadsheet_text;
use crate::practice::check::{Checker, Report};

const EXAMPLES: &str = "Examples:
  rasterlab check lines --set 'p0=[2,3]' --set 'p1=[15,9]' --against pixels.txt
  rasterlab check triangle-fill --preset shared-edge --against out.ppm --json
  rasterlab check homework.toml --against submissions > marks.csv

The exit status is 0 if the answer is right, 1 if it is wrong, and 2 if it cannot be read.
For a folder it is 0 if every answer is right, and otherwise 1.";

const COLUMNS: [&str; 10] =
    ["file", "same", "missing", "extra", "wrong", "first_step", "likely_mistake", "convention", "summary", "error"];

/// How many folders deep submissions are looked for.
const MAX_DEPTH: usize = 8;

/// Check the output of your own program, or of a whole class, against a scene
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// An image, or points as CSV, JSON or plain lines; a folder gives a CSV with a row for each file
    #[arg(long, value_name = "FILE|FOLDER")]
    against: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
}

/// Whether every answer is right.
pub fn run(args: Args, out: &mut dyn Write) -> Result<bool> {
    let (shown, _) = args.source.show()?;
    if let Some(mistake) = shown.scene.mistake() {
        super::warn(&[format!("Answers are judged by the right algorithm, without the mistake `{}`.", mistake.name)]);
    }
    let checker = Checker::new(&shown.scene)?;
    if args.against.is_dir() {
        return class(&checker, &args.against, args.json, out);
    }
    let report = checker.check_file(&args.against)?;
    super::warn(&report.warnings);
    if args.json {
        super::write_json(out, &report.to_json())?;
    } else {
        writeln!(out, "{} {}", if report.is_same() { "Right." } else { "Wrong." }, report.summary())?;
        report.details().iter().try_for_each(|detail| writeln!(out, "{detail}"))?;
        if let Some(likely) = report.mistakes.first() {
            writeln!(out, "{}: {}", likely.mistake.name, likely.mistake.help)?;
        }
    }
    Ok(report.is_same())
}

fn class(checker: &Checker, folder: &Path, as_json: bool, out: &mut dyn Write) -> Result<bool> {
    let files = submissions(folder, 0).map_err(|error| Error::from(error).within(folder.display()))?;
    if files.is_empty() {
        refuse!("{}: there are no files in this folder", folder.display());
    }
    let mut all_same = true;
    let outcomes = files.iter().map(|path| {
        let outcome = checker.check_file(path);
        all_same &= outcome.as_ref().is_ok_and(Report::is_same);
        let parts = path.strip_prefix(folder).unwrap_or(path).iter().map(|part| part.to_string_lossy());
        (parts.collect::<Vec<_>>().join("/"), outcome)
    });
    if as_json {
        let entry = |(file, outcome): (String, Result<Report>)| {
            let mut entry = outcome.map_or_else(|e| json!({ "same": false, "error": e.to_string() }), |r| r.to_json());
            entry["file"] = file.into();
            entry
        };
        super::write_json(out, &outcomes.map(entry).collect::<Vec<_>>())?;
    } else {
        let mut table = csv::Writer::from_writer(out);
        for cells in [COLUMNS.map(String::from)].into_iter().chain(outcomes.map(|(file, outcome)| row(file, outcome))) {
            table.write_record(cells.map(|cell| spreadsheet_text(&cell))).map_err(io::Error::from)?;
        }
        table.flush()?;
    }
    Ok(all_same)
}

fn row(file: String, outcome: Result<Report>) -> [String; 10] {
    let none = String::new;
    let report = match outcome {
        Ok(report) => report,
        Err(error) => {
            return [file, "false".into(), none(), none(), none(), none(), none(), none(), none(), error.to_string()];
        }
    };
    let [missing, extra, wrong] = report.counts().map(|count| count.to_string());
    let step = report.step().map_or_else(none, |step| step.to_string());
    let mistake = report.mistakes.first().map_or("", |likely| likely.mistake.name).into();
    let convention = report.convention().unwrap_or_default().into();
    [
        file,
        report.is_same().to_string(),
        missing,
        extra,
        wrong,
        step,
        mistake,
        convention,
        [&[report.summary().to_owned()], &report.warnings[..]].concat().join(" "),
        none(),
    ]
}

/// The files in a folder and those within it, by name, without what systems leave lying about.
fn submissions(folder: &Path, depth: usize) -> io::Result<Vec<PathBuf>> {
    let mut entries = std::fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(|entry| entry.file_name());
    let mut files = Vec::new();
    for entry in entries {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if name.starts_with('.') || ["__macosx", "thumbs.db", "desktop.ini"].contains(&name.as_str()) {
            continue;
        }
        // A folder that is empty, or that cannot be entered, gets a row of its own.
        let is_folder = depth < MAX_DEPTH && entry.file_type().is_ok_and(|kind| kind.is_dir());
        let within = is_folder.then(|| submissions(&entry.path(), depth + 1).ok()).flatten();
        files.extend(within.filter(|files| !files.is_empty()).unwrap_or_else(|| vec![entry.path()]));
    }
    Ok(files)
}
