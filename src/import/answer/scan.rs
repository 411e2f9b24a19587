//! Lines of text, taken apart into numbers and words.

use super::{Items, Number};
use crate::error::{Result, refuse};

pub const OPEN: [char; 4] = ['(', '[', '{', '<'];
pub const CLOSE: [char; 4] = [')', ']', '}', '>'];

#[derive(Default)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
    pub numbers: Vec<Number>,
    /// In lower case.
    pub words: Vec<String>,
    /// Numbers and words together, for matching with a header.
    pub cells: Vec<Option<Number>>,
    /// Whether the numbers stand in brackets, two to each.
    pub paired: bool,
}

impl Line<'_> {
    /// The number after one of these words, as in `x=3`, if there is just one.
    pub fn labelled(&self, names: &[&str]) -> Option<Number> {
        let after_words = (0..self.cells.len()).filter(|&i| self.cells[i].is_none()).map(|i| self.cells.get(i + 1));
        let mut found = self.words.iter().zip(after_words).filter(|(word, _)| names.contains(&word.as_str()));
        let (_, number) = found.next()?;
        number.copied().flatten().filter(|_| found.next().is_none())
    }
}

pub fn lines(text: &str, items: Items) -> Result<Vec<Line<'_>>> {
    let decimal_comma = has_decimal_commas(text, items)?;
    Ok(text.lines().zip(1..).map(|(text, number)| scan(text, number, decimal_comma)).collect())
}

fn scan(text: &str, number: usize, decimal_comma: bool) -> Line<'_> {
    let mut line = Line { number, text: text.trim(), ..Line::default() };
    // A spreadsheet's #DIV/0! is a damaged cell, not a comment.
    let is_error =
        |rest: &str| ["DIV/", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"].iter().any(|e| rest.starts_with(e));
    let remark = text.split_once('#').filter(|(_, rest)| !is_error(rest));
    let (kept, comment) = remark.or(text.split_once("//")).unwrap_or((text, ""));
    // NumPy writes its header as a comment.
    if kept.trim().is_empty() && !comment.is_empty() {
        let words = scan(&comment.replace(['#', '/'], " "), number, false).words;
        return Line { words, text: "#", ..line };
    }
    let kept = kept.chars().map(narrow).collect::<String>().replace("->", " ");
    let kept = if decimal_comma { kept.replace(", ", " ").replace(',', ".") } else { kept };
    let parts = |c: char| c.is_whitespace() || ",;:|=\"'→\u{feff}\u{200b}\u{1a}".contains(c);
    let (mut in_bracket, mut brackets, mut before) = (None, Vec::new(), None);
    for piece in kept.split_inclusive(|c| OPEN.contains(&c) || CLOSE.contains(&c)) {
        for token in piece.trim_end_matches(OPEN).trim_end_matches(CLOSE).split(parts) {
            let token = if decimal_comma { token.trim_matches('.') } else { token };
            if let Some(value) = Number::parse(token) {
                line.numbers.push(value);
                line.cells.push(Some(value));
            } else if token.contains(char::is_alphanumeric) || token.contains('?') {
                line.words.push(token.trim_end_matches(['.', '!']).to_lowercase());
                line.cells.push(None);
            }
        }
        if piece.ends_with(OPEN) {
            in_bracket = Some(line.numbers.len());
            before = before.or(in_bracket);
        } else if let Some(start) = in_bracket.take().filter(|&start| start < line.numbers.len()) {
            brackets.push(line.numbers.len() - start);
        }
    }
    // In "3: (4, 5)" the 3 only counts the points.
    if !brackets.is_empty() {
        line.numbers.drain(..before.unwrap_or(0));
        line.paired = brackets.iter().all(|&count| count == 2) && line.numbers.len() == 2 * brackets.len();
    }
    line
}

/// The ASCII form of a typeset minus sign, or of what an East Asian keyboard types.
fn narrow(c: char) -> char {
    match c {
        '−' | '–' => '-',
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    }
}

/// Whether "2,5" is one number in this file. Only the file as a whole can tell.
fn has_decimal_commas(text: &str, items: Items) -> Result<bool> {
    let is_whole = |text: &str| text.replace('−', "-").parse::<i64>().is_ok();
    let (mut rows, mut doubtful, mut in_twos) = (0, None, true);
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.contains(|c: char| c.is_alphabetic())) {
        let bare = line.trim().trim_start_matches(OPEN).trim_end_matches(CLOSE);
        if bare.contains('.') || bare.contains(OPEN) {
            return Ok(false);
        }
        let fields: Vec<&str> = match bare.contains("\",") || bare.contains(",\"") {
            true => bare.split('"').map(|field| field.trim_matches(',')).collect(),
            false => bare.split([';', '\t', ' ', '|']).map(|field| field.trim_matches([',', '"'])).collect(),
        };
        let fields: Vec<&str> = fields.into_iter().filter(|field| !field.is_empty()).collect();
        let halves = fields.iter().filter_map(|field| field.split_once(','));
        let fractions: Vec<&str> = halves.filter(|(a, b)| is_whole(a) && is_whole(b)).map(|(_, b)| b).collect();
        if fields.len() < 2 || fractions.is_empty() {
            continue;
        }
        if fractions.iter().any(|fraction| fraction.starts_with(['-', '−'])) {
            return Ok(false);
        }
        let is_padded = fractions.iter().any(|fraction| fraction.len() > 1 && fraction.starts_with('0'));
        let is_labelled = fields[0].ends_with(':');
        if is_padded || (!is_labelled && fields.iter().any(|field| is_whole(field))) {
            return Ok(true);
        }
        in_twos &= fractions.len() == 2;
        rows += 1;
        doubtful = doubtful.or(matches!(fractions.len(), 2 | 4).then_some((number, line.trim())));
    }
    let is_header = |line: &str| matches!(&scan(line, 0, false).words[..], [x, y] if x == "x" && y == "y");
    match doubtful {
        None => Ok(false),
        Some(_) if in_twos && text.lines().take(10).any(is_header) => Ok(true),
        Some(_) if items.are_pixels() => Ok(false),
        Some(_) if in_twos && rows > 2 && items == Items::Points => Ok(true),
        Some((number, line)) => refuse!(
            "line {number}: in `{line:.60}` a comma may mark decimals or part x from y; write decimals with a point, \
             or each point in brackets"
        ),
    }
}
