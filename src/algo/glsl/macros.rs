//! The preprocessor. What a macro expands to takes the place of its
//! name, so every token keeps a line that the user wrote.

use std::collections::HashMap;

use super::Outcome;
use super::tokens::Token;

const MOST_TOKENS: usize = 200_000;
const DEEPEST: usize = 32;

#[derive(Clone)]
struct Macro<'a> {
    parameters: Option<Vec<&'a str>>,
    body: Vec<Token<'a>>,
}

#[derive(Default)]
struct Macros<'a> {
    known: HashMap<&'a str, Macro<'a>>,
    /// Those being expanded, which stand for themselves meanwhile.
    open: Vec<&'a str>,
    work: usize,
}

pub fn preprocess<'a>(tokens: &[Token<'a>]) -> Outcome<Vec<Token<'a>>> {
    let (mut macros, mut out, mut waiting) = (Macros::default(), Vec::new(), Vec::new());
    let mut conditions: Vec<(Token, bool)> = Vec::new();
    for line in tokens.chunk_by(|a, b| a.line == b.line) {
        let is_on = conditions.iter().all(|(_, holds)| *holds);
        let [Token { text: "#", .. }, word, rest @ ..] = line else {
            waiting.extend(line.iter().filter(|_| is_on));
            continue;
        };
        out.extend(macros.expand(&std::mem::take(&mut waiting), 0)?);
        match (word.text, rest) {
            ("ifdef" | "ifndef", [name]) => {
                conditions.push((*word, macros.known.contains_key(name.text) == (word.text == "ifdef")));
            }
            ("else" | "endif", _) => match conditions.pop() {
                Some((start, held)) => conditions.extend((word.text == "else").then_some((start, !held))),
                None => return word.refuse(format!("`#{}` has no `#ifdef`", word.text)),
            },
            ("version" | "pragma", _) => {}
            ("define" | "undef", _) if !is_on => {}
            ("define", [name, body @ ..]) if name.is_name() => macros.define(*name, body)?,
            ("undef", [name]) => drop(macros.known.remove(name.text)),
            ("define" | "undef" | "ifdef" | "ifndef", _) => {
                return word.refuse(format!("`#{}` needs a name", word.text));
            }
            (other, _) => return word.refuse(format!("`#{other}` is outside the subset")),
        }
    }
    if let Some((start, _)) = conditions.pop() {
        return start.refuse(format!("`#{}` has no `#endif`", start.text));
    }
    out.extend(macros.expand(&waiting, 0)?);
    Ok(out)
}

/// What lies between the commas of a list that begins with its
/// bracket, and the tokens after the list.
fn arguments<'a, 't>(name: Token, list: &'t [Token<'a>]) -> Outcome<(Vec<&'t [Token<'a>]>, &'t [Token<'a>])> {
    let (mut found, mut start, mut depth) = (Vec::new(), 1, 0);
    for (i, token) in list.iter().enumerate() {
        depth += i32::from(token.text == "(") - i32::from(token.text == ")");
        if depth == 0 || depth == 1 && token.text == "," {
            found.extend((i > 1).then(|| &list[start..i]));
            start = i + 1;
        }
        if depth == 0 {
            return Ok((found, &list[start..]));
        }
    }
    name.refuse(format!("the bracket after `{}` is never closed", name.text))
}

impl<'a> Macros<'a> {
    fn define(&mut self, name: Token<'a>, mut body: &[Token<'a>]) -> Outcome<()> {
        let mut parameters = None;
        if body.first().is_some_and(|next| next.text == "(" && next.column == name.column + name.text.len()) {
            let (names, rest) = arguments(name, body)?;
            if names.len() > DEEPEST || names.iter().any(|name| name.len() != 1) {
                return name.refuse(format!("a macro's parameters are at most {DEEPEST} single names"));
            }
            (parameters, body) = (Some(names.iter().map(|name| name[0].text).collect()), rest);
        }
        self.known.insert(name.text, Macro { parameters, body: body.to_vec() });
        Ok(())
    }

    fn spend(&mut self, at: Token, tokens: usize, depth: usize) -> Outcome<()> {
        self.work += tokens;
        if self.work > MOST_TOKENS || depth > DEEPEST {
            return at.refuse("the macros here expand to too much text, or nest too deeply");
        }
        Ok(())
    }

    fn expand(&mut self, mut rest: &[Token<'a>], depth: usize) -> Outcome<Vec<Token<'a>>> {
        let mut out = Vec::new();
        while let [name, after @ ..] = rest {
            rest = after;
            self.spend(*name, 1, depth)?;
            let is_called = rest.first().is_some_and(|next| next.text == "(");
            let applies = |m: &&Macro| !self.open.contains(&name.text) && (m.parameters.is_none() || is_called);
            let Some(Macro { parameters, body }) = self.known.get(name.text).filter(applies).cloned() else {
                out.push(*name);
                continue;
            };
            let mut given = Vec::new();
            if let Some(parameters) = parameters {
                let (list, after) = arguments(*name, rest)?;
                if list.len() != parameters.len() {
                    return name.refuse(format!(
                        "`{}` takes {}, not {} arguments",
                        name.text,
                        parameters.len(),
                        list.len()
                    ));
                }
                rest = after;
                for (parameter, argument) in parameters.into_iter().zip(list) {
                    given.push((parameter, self.expand(argument, depth + 1)?));
                }
            }
            let mut text = Vec::new();
            for token in body {
                let own = [Token { text: token.text, ..*name }];
                let part = given.iter().find(|(known, _)| *known == token.text).map_or(&own[..], |(_, part)| part);
                self.spend(*name, 1 + part.len(), depth)?;
                text.extend(part);
            }
            self.open.push(name.text);
            out.extend(self.expand(&text, depth + 1)?);
            self.open.pop();
        }
        Ok(out)
    }
}
