//! naga sets no limit on nesting or on the growth of macros, so a
//! text is measured before it is handed over.

use std::collections::HashMap;

use super::Outcome;
use super::tokens::Token;

const MOST_TOKENS: usize = 20_000;
const LONGEST_STATEMENT: usize = 1000;
const MOST_BRACKETS: i32 = 64;
/// naga reads the index in `a[i] += 1` twice, at every level.
const MOST_INDICES: i32 = 8;
const MOST_MACROS: usize = 32;

#[derive(Clone, Copy)]
struct Macro<'a> {
    /// With their brackets and commas, so empty only if it has no list.
    parameters: &'a [Token<'a>],
    body: &'a [Token<'a>],
}

#[derive(Default)]
struct Scales<'a> {
    /// Every definition of a name, whichever `#ifdef` it is under.
    macros: HashMap<&'a str, Vec<Macro<'a>>>,
    /// Those being weighed, which stand for themselves meanwhile.
    open: Vec<&'a str>,
    work: usize,
}

pub fn check(tokens: &[Token]) -> Outcome<()> {
    let (mut brackets, mut indices, mut length) = (0, 0, 0);
    for token in tokens {
        brackets = (brackets + opens(token, ["(", ")"]) + opens(token, ["{", "}"])).max(0);
        indices = (indices + opens(token, ["[", "]"])).max(0);
        length = if matches!(token.text, ";" | "#") { 0 } else { length + 1 };
        if brackets + indices > MOST_BRACKETS || indices > MOST_INDICES || length > LONGEST_STATEMENT {
            return token.refuse("the statement is too long, or nested too deeply");
        }
    }
    let mut scales = Scales::default();
    for line in tokens.chunk_by(|a, b| a.line == b.line) {
        if let [Token { text: "#", .. }, Token { text: "define", .. }, name, rest @ ..] = line {
            let has_list = rest.first().is_some_and(|next| next.offset == name.offset + name.text.len());
            let (parameters, body) = rest.split_at(if has_list { list_length(rest) } else { 0 });
            if [["(", ")"], ["[", "]"]].iter().any(|&pair| body.iter().map(|t| opens(t, pair)).sum::<i32>() != 0) {
                return name.refuse("a macro must close the brackets that it opens");
            }
            scales.macros.entry(name.text).or_default().push(Macro { parameters, body });
        }
    }
    let code: Vec<_> = tokens.iter().filter(|token| !token.is_in_directive).copied().collect();
    scales.weigh(&code, &[], 0).map(drop)
}

fn opens(token: &Token, [open, close]: [&str; 2]) -> i32 {
    i32::from(token.text == open) - i32::from(token.text == close)
}

/// How many tokens the round brackets at the start span, if any.
pub fn list_length(tokens: &[Token]) -> usize {
    if tokens.first().is_none_or(|first| first.text != "(") {
        return 0;
    }
    let mut depth = 0;
    let closes = |token| {
        depth += opens(token, ["(", ")"]);
        depth == 0
    };
    tokens.iter().position(closes).map_or(tokens.len(), |last| last + 1)
}

impl<'a> Scales<'a> {
    /// At least as many tokens as these expand to, if each parameter
    /// expands to `argument` of them.
    fn weigh(&mut self, mut rest: &[Token<'a>], parameters: &[Token], argument: usize) -> Outcome<usize> {
        let mut total = 0;
        while let [name, after @ ..] = rest {
            let is_parameter = !matches!(name.text, "(" | "," | ")") && parameters.iter().any(|p| p.text == name.text);
            let known = self.macros.get(name.text).filter(|_| !is_parameter && !self.open.contains(&name.text));
            let (known, mut given) = (known.cloned().unwrap_or_default(), 0);
            rest = after;
            self.work += 1 + known.len();
            if self.work > 10 * MOST_TOKENS || total > MOST_TOKENS || self.open.len() > MOST_MACROS {
                return name.refuse("this is too much text, once its macros are expanded");
            }
            if known.iter().any(|one| !one.parameters.is_empty()) {
                let (list, after) = rest.split_at(list_length(rest));
                if list.is_empty() {
                    return name.refuse(format!("the macro `{}` needs its arguments", name.text));
                }
                (given, rest) = (self.weigh(list, parameters, argument)?, after);
            }
            let mut heaviest = if is_parameter { argument } else { given.max(1) };
            self.open.push(name.text);
            for one in known {
                heaviest = heaviest.max(self.weigh(one.body, one.parameters, given)?);
            }
            self.open.pop();
            total += heaviest;
        }
        Ok(total)
    }
}
