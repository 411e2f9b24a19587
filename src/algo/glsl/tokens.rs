//! Finds the words and signs of a text, to adapt it for naga and to
//! quote it. No grammar is known here.

use super::{Fault, Outcome};

const SIGNS: [&str; 16] =
    ["++", "--", "+=", "-=", "*=", "/=", "%=", "==", "!=", "<=", ">=", "&&", "||", "^^", "<<", ">>"];

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    pub line: usize,
    pub column: usize,
    /// In bytes from the start of the text.
    pub offset: usize,
    pub is_in_directive: bool,
}

impl Token<'_> {
    pub const START: Self = Self { text: "", line: 1, column: 1, offset: 0, is_in_directive: false };

    pub fn refuse<T>(&self, cause: impl Into<String>) -> Outcome<T> {
        Err(Fault { line: self.line, column: self.column, cause: cause.into() })
    }
}

fn starts_number(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
}

/// How many bytes belong to the name or number at the start.
fn word(text: &str) -> usize {
    let (bytes, is_number) = (text.as_bytes(), starts_number(text));
    let belongs = |&i: &usize| match bytes[i] {
        b'.' => is_number,
        b'+' | b'-' => is_number && matches!(bytes[i - 1], b'e' | b'E'),
        c => c.is_ascii_alphanumeric() || c == b'_',
    };
    (0..bytes.len()).take_while(belongs).count()
}

pub fn scan(mut rest: &str) -> Outcome<Vec<Token<'_>>> {
    let (mut tokens, mut line, mut column) = (Vec::new(), 1, 1);
    let (whole, mut directive) = (rest.len(), 0);
    while let Some(first) = rest.chars().next() {
        if first == '#' {
            directive = line;
        }
        let here = Token { text: "", line, column, offset: whole - rest.len(), is_in_directive: line == directive };
        let (length, is_token) = if rest.starts_with("//") {
            (rest.find('\n').unwrap_or(rest.len()), false)
        } else if let Some(inside) = rest.strip_prefix("/*") {
            let Some(end) = inside.find("*/") else { return here.refuse("this comment is never closed") };
            (end + 4, false)
        } else if first.is_whitespace() || first == '\u{feff}' {
            (first.len_utf8(), false)
        } else if SIGNS.iter().any(|sign| rest.starts_with(sign)) {
            (2, true)
        } else {
            (word(rest).max(first.len_utf8()), true)
        };
        let (text, after) = rest.split_at(length);
        if is_token {
            tokens.push(Token { text, ..here });
        }
        for c in text.chars() {
            (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        rest = after;
    }
    Ok(tokens)
}
