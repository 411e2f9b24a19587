//! A trace as a table, in the forms that terminals, spreadsheets, programs and papers want.

use std::io::Write;

use clap::ValueEnum;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::error::{Error, Result};
use crate::params::Values;
use crate::scene::Shown;
use crate::trace::{Step, Var, Vars};

/// More columns of variables than this would be mostly empty, and too wide for a page.
const MAX_COLUMNS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum TableFormat {
    Table,
    Csv,
    Json,
    Markdown,
    Latex,
}

/// Writes every step. `warnings` are the run's and any from opening the scene; only JSON has a place for them.
pub fn write_trace(out: &mut dyn Write, shown: &Shown, warnings: &[String], format: TableFormat) -> Result<()> {
    let steps: Vec<Step> = (1..=shown.run.steps()).map(|n| shown.run.step(n)).collect();
    let marked = |n: usize, mark: &str| {
        if shown.scene.step.is_some() && n == shown.now() { mark.replace('#', &n.to_string()) } else { n.to_string() }
    };
    match format {
        TableFormat::Json => json(out, shown, &steps, warnings)?,
        TableFormat::Csv => {
            let mut writer = csv::Writer::from_writer(out);
            for row in rows(&steps, usize::MAX, |n| n.to_string(), exact, spreadsheet_text) {
                writer.write_record(row).map_err(|error| match error.into_kind() {
                    csv::ErrorKind::Io(error) => error.into(),
                    other => Error::new(format!("{other:?}")),
                })?;
            }
            writer.flush()?;
        }
        TableFormat::Table => {
            let rows = rows(&steps, MAX_COLUMNS, |n| marked(n, "▶ #"), Var::to_string, str::to_owned);
            let last = rows[0].len() - 1;
            let widths: Vec<usize> =
                (0..last).map(|i| rows.iter().map(|row| row[i].chars().count()).max().unwrap_or(0)).collect();
            for row in &rows {
                let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}  "));
                writeln!(out, "{}{}", cells.collect::<String>(), row[last])?;
            }
        }
        TableFormat::Markdown => {
            let mut rows =
                rows(&steps, MAX_COLUMNS, |n| marked(n, "**#**"), |var| markdown_text(&var.to_string()), markdown_text);
            rows.insert(1, (1..rows[0].len()).map(|_| "---:").chain(["---"]).map(str::to_owned).collect());
            rows.iter().try_for_each(|row| writeln!(out, "| {} |", row.join(" | ")))?;
        }
        TableFormat::Latex => {
            let rows =
                rows(&steps, MAX_COLUMNS, |n| marked(n, "\\textbf{#}"), |var| latex_text(&var.to_string()), latex_text);
            let columns = if rows[0][2] == "variables" {
                "rrp{0.35\\linewidth}".to_owned()
            } else {
                "r".repeat(rows[0].len() - 1)
            };
            writeln!(out, "\\begin{{tabular}}{{{columns}p{{0.4\\linewidth}}}}")?;
            writeln!(out, "{} \\\\ \\hline", rows[0].join(" & "))?;
            rows[1..].iter().try_for_each(|row| writeln!(out, "{} \\\\", row.join(" & ")))?;
            writeln!(out, "\\end{{tabular}}")?;
        }
    }
    Ok(())
}

/// A heading, then a row for each step, with a column for every variable that any step has. More than `most`
/// variables share one column.
fn rows(
    steps: &[Step],
    most: usize,
    number: impl Fn(usize) -> String,
    value: impl Fn(&Var) -> String,
    text: impl Fn(&str) -> String,
) -> Vec<Vec<String>> {
    let mut names: Vec<&str> = Vec::new();
    for (name, _) in steps.iter().flat_map(|step| &step.vars.0) {
        if !names.contains(&name.as_str()) {
            names.push(name);
        }
    }
    if names.len() > most {
        let row = |(n, step): (usize, &Step)| {
            let vars = step.vars.0.iter().map(|(name, var)| format!("{} = {}", text(name), value(var)));
            vec![number(n), step.line.to_string(), vars.collect::<Vec<_>>().join(", "), text(&step.note)]
        };
        return [["step", "line", "variables", "note"].map(&text).into()]
            .into_iter()
            .chain((1..).zip(steps).map(row))
            .collect();
    }
    let heading = ["step", "line"].iter().chain(&names).chain(&["note"]).map(|name| text(name)).collect();
    let row = |(n, step): (usize, &Step)| {
        let values = names.iter().map(|name| step.vars.get(name).map(&value).unwrap_or_default());
        [number(n), step.line.to_string()].into_iter().chain(values).chain([text(&step.note)]).collect()
    };
    [heading].into_iter().chain((1..).zip(steps).map(row)).collect()
}

fn json(out: &mut dyn Write, shown: &Shown, steps: &[Step], warnings: &[String]) -> Result<()> {
    #[derive(Serialize)]
    struct Told<'a> {
        line: usize,
        stage: &'a str,
        note: &'a str,
        vars: &'a Vars,
    }
    fn told<S: Serializer>(steps: &&[Step], serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(steps.iter().map(|Step { line, stage, note, vars, .. }| Told {
            line: *line,
            stage,
            note,
            vars,
        }))
    }
    #[derive(Serialize)]
    struct Whole<'a> {
        topic: &'a str,
        params: &'a Values,
        #[serde(skip_serializing_if = "Option::is_none")]
        step: Option<usize>,
        code: Vec<&'a str>,
        #[serde(serialize_with = "told")]
        steps: &'a [Step],
        result: Box<RawValue>,
        warnings: &'a [String],
        #[serde(skip_serializing_if = "Option::is_none")]
        compare: Option<Other>,
    }
    #[derive(Serialize)]
    struct Other {
        params: Values,
        result: Box<RawValue>,
        differing_pixels: Option<usize>,
    }
    let compare = shown.other().map(|other| Other {
        params: other.scene.values().clone(),
        result: other.run.result(),
        differing_pixels: shown.differing_pixels().map(|pixels| pixels.len()),
    });
    let (scene, run) = (&shown.scene, &shown.run);
    let step = scene.step.map(|_| shown.now());
    let whole = Whole {
        topic: scene.id(),
        params: scene.values(),
        step,
        code: run.code(),
        steps,
        result: run.result(),
        compare,
        warnings,
    };
    serde_json::to_writer(&mut *out, &whole).map_err(std::io::Error::from)?;
    Ok(writeln!(out)?)
}

/// At full precision and in plain ASCII, for a program to read.
fn exact(var: &Var) -> String {
    match var {
        Var::Whole(value) => value.to_string(),
        Var::Number(value) => value.to_string(),
        Var::List(items) => format!("[{}]", items.iter().map(exact).collect::<Vec<_>>().join(", ")),
        other => spreadsheet_text(&other.to_string()),
    }
}

/// Text that a spreadsheet will not run as a formula.
pub fn spreadsheet_text(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { format!("'{text}") } else { text.to_owned() }
}

fn markdown_text(text: &str) -> String {
    let escaped = |c: char| if "\\|*_`<>[]&$~".contains(c) { format!("\\{c}") } else { c.to_string() };
    text.replace('\n', " ").chars().map(escaped).collect()
}

/// Text that plain pdfLaTeX sets, with no package.
fn latex_text(text: &str) -> String {
    const MATH: &str = "−- Δ\\Delta λ\\lambda α\\alpha β\\beta γ\\gamma ρ\\rho κ\\kappa θ\\theta σ\\sigma Σ\\Sigma π\\pi ×\\times \
        ·\\cdot ≤\\le ≥\\ge ≠\\ne ≈\\approx →\\to ←\\gets ∞\\infty ±\\pm √\\surd ∈\\in ⌊\\lfloor ⌋\\rfloor ∧\\wedge ∨\\vee ∅\\emptyset \
        ∂\\partial °^\\circ ′' ½\\frac12 ¼\\frac14 ⅓\\frac13 …\\ldots ÷\\div << >> || \\\\backslash ~\\sim ^\\wedge ₋_- ₊_+ ᵢ_i ⱼ_j ₖ_k ₙ_n ₚ_p";
    let script = |c: char| {
        let digit = |mark, digits: &str| Some((mark, digits.chars().position(|digit| digit == c)?));
        digit('_', "₀₁₂₃₄₅₆₇₈₉").or(digit('^', "⁰¹²³⁴⁵⁶⁷⁸⁹"))
    };
    let escaped = |run: &[char]| match (script(run[0]), MATH.split(' ').find_map(|entry| entry.strip_prefix(run[0]))) {
        (Some((mark, _)), _) => {
            format!("${mark}{{{}}}$", run.iter().filter_map(|&c| Some(script(c)?.1.to_string())).collect::<String>())
        }
        (_, Some(entry)) => format!("${entry}$"),
        _ if "&%$#_{}".contains(run[0]) => format!("\\{}", run[0]),
        _ => run[0].to_string(),
    };
    // The digits of one index join up, and an upper index stands over a lower one.
    let same_index = |a: &char, b: &char| script(*a).zip(script(*b)).is_some_and(|(a, b)| a.0 == b.0);
    text.chars().collect::<Vec<_>>().chunk_by(same_index).map(escaped).collect::<String>().replace("}$$^{", "}^{")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(
            latex_text("50% of a_b \\input{x} −Δ₁₂³"),
            "50\\% of a\\_b $\\backslash$input\\{x\\} $-$$\\Delta$$_{12}^{3}$"
        );
        assert_eq!(markdown_text("a|<b>"), "a\\|\\<b\\>");
        assert_eq!(spreadsheet_text("=1+1"), "'=1+1");
    }
}
