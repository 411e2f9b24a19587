//! Lines, words and numbers, as the text formats have them.

use std::borrow::Cow;

use crate::error::{Error, Result, refuse};

/// Each line that is not blank, trimmed, with its number from 1. Any line end will do.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text;
    let all = std::iter::from_fn(move || {
        let end = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).or((!rest.is_empty()).then_some(rest.len()))?;
        let (line, after) = rest.split_at(end);
        rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or_default();
        Some(line.trim_ascii())
    });
    (1..).zip(all).filter(|(_, line)| !line.is_empty())
}

/// The lines of an OBJ or MTL file that are not comments. One that ends in a backslash goes on in the next.
pub fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    // Files that were joined have byte-order marks in the middle.
    let lines = lines(text).map(|(number, line)| (number, line.trim_start_matches('\u{feff}')));
    let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    std::iter::from_fn(move || {
        let (number, first) = lines.next()?;
        let mut statement = Cow::Borrowed(first);
        let mut last = first;
        while last.ends_with('\\') && !last.contains('#') {
            last = lines.next().map_or("", |(_, line)| line);
            let joined = statement.to_mut();
            joined.pop();
            joined.extend([" ", last]);
        }
        Some((number, statement))
    })
}

/// The first word, and the rest.
pub fn split(line: &str) -> (&str, &str) {
    let (first, rest) = line.split_at(line.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(line.len()));
    (first, rest.trim_ascii())
}

/// What comes before any comment.
pub fn uncommented(line: &str) -> &str {
    memchr::memchr(b'#', line.as_bytes()).map_or(line, |start| line[..start].trim_ascii_end())
}

pub fn number(word: &str) -> Result<f64> {
    match word.parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        Ok(_) => refuse!("{} is not a finite number; NaN and infinity are not allowed", quoted(word)),
        Err(_) if word.contains(',') => {
            refuse!("{} is not a number; write a decimal point, and only spaces between numbers", quoted(word))
        }
        Err(_) => refuse!("{} is not a number", quoted(word)),
    }
}

/// Up to `N` numbers, with zeros after them, and how many there were.
pub fn numbers<const N: usize>(text: &str) -> Result<([f64; N], usize)> {
    let (mut numbers, mut count) = ([0.0; N], 0);
    for word in uncommented(text).split_ascii_whitespace() {
        let Some(slot) = numbers.get_mut(count) else { refuse!("expected at most {N} numbers in {}", quoted(text)) };
        (*slot, count) = (number(word)?, count + 1);
    }
    Ok((numbers, count))
}

/// A piece of a file, made fit for a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(80).map(|c| if c.is_control() { '?' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(80).is_some() { "…" } else { "" })
}

pub fn on_line(number: usize) -> impl Fn(Error) -> Error {
    move |error| error.within(format_args!("line {number}"))
}
