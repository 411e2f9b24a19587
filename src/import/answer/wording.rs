//! What the words on a line mean for its numbers.

use super::means_nothing;
use super::scan::{CLOSE, Line, OPEN};

/// Labels of what a program was given, not of what it found.
const INPUTS: [&str; 20] = [
    "size",
    "resolution",
    "framebuffer",
    "grid",
    "canvas",
    "screen",
    "image",
    "window",
    "viewport",
    "eye",
    "camera",
    "input",
    "original",
    "subject",
    "control",
    "from",
    "to",
    "end",
    "p1",
    "date",
];
const LISTS: [&str; 3] = ["pixels", "points", "vertices"];

/// "isn't" is scanned as "isn" and "t".
const DENIALS: [&str; 8] = ["not", "t", "never", "non", "no", "cannot", "partly", "partially"];
const RESULTS: [&str; 12] = [
    "intersection",
    "overlap",
    "segment",
    "line",
    "polygon",
    "pixel",
    "point",
    "vertices",
    "output",
    "result",
    "visible",
    "part",
];

fn has_any(words: &[String], among: &[&str]) -> bool {
    words.iter().any(|word| among.contains(&word.as_str()))
}

/// Whether a line is a label and then a row like the `next`. A title has words among its numbers, or another shape.
pub fn is_labelled_row(line: &Line, next: &Line) -> bool {
    let count = line.numbers.len();
    if count < 2 || line.cells[line.cells.len() - count..].contains(&None) {
        return false;
    }
    let is_left_open = line.text.matches(OPEN).count() > line.text.matches(CLOSE).count();
    let is_list = has_any(&line.words, &LISTS);
    let is_set_off = line.paired || is_list || line.text.contains([':', '=']);
    let is_input = has_any(&line.words, &INPUTS) || (count > 2 && has_any(&line.words, &["line", "triangle"]));
    let is_like_next = count == next.numbers.len() || (is_list && line.paired && count > 4);
    is_left_open || (is_set_off && is_like_next && !is_input)
}

/// "Rejected" and "no intersection" say so; "not rejected", "rejected: false" and "no clipping needed" do not.
pub fn says_nothing_is_left(line: &Line) -> bool {
    let words = &line.words[..];
    let is_denied = |at: usize| {
        has_any(&words[at.saturating_sub(2)..at], &DENIALS)
            || matches!(&words[at + 1..], [last] if last == "false" || last == "no")
            || (at + 1 == words.len() && matches!(line.cells[..], [.., None, Some(flag)] if flag.value == 0.0))
    };
    if (0..words.len()).any(|at| words[at] == "accepted" && !is_denied(at)) {
        return false;
    }
    let is_result = |word: &str| RESULTS.iter().any(|result| word.starts_with(result));
    match words {
        [no] if no == "no" => true,
        [no, what, rest @ ..] if no == "no" && is_result(what) && rest.len() <= 1 => {
            !rest.iter().any(|word| means_nothing(word) || word == "clipped")
        }
        _ => (0..words.len()).any(|at| means_nothing(&words[at]) && !is_denied(at)),
    }
}
