//! Adapts classroom GLSL for naga, which reads Vulkan's, and finds
//! the way back from naga's spans to the user's lines.
//!
//! Words are only ever blanked, so nothing moves. Inputs, outputs and
//! uniforms become plain globals, and their qualifiers are kept here.

use std::ops::Range;

use naga::front::glsl::{Error, ErrorKind, ExpectedToken, Frontend, TokenValue};
use naga::{Module, ShaderStage, Span};

use super::tokens::{Token, scan};
use super::{Outcome, Stage, bounds};

/// GLSL that is refused by name. An entry with `*` is a prefix.
const OUTSIDE: &str = "switch case default uint uvec* double dvec* dmat* mat2x* mat3x* mat4x* sampler1* sampler2* \
    sampler3* samplerC* isampler* usampler* image2D noperspective centroid invariant buffer shared gl_* \
    dFd* fwidth* & | ^ ~ << >> \\";

#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    In,
    Out,
    Uniform,
}

const BUILT_IN: [(Stage, Storage, &str, &str); 5] = [
    (Stage::Vertex, Storage::Out, "vec4", "gl_Position"),
    (Stage::Vertex, Storage::In, "int", "gl_VertexID"),
    (Stage::Fragment, Storage::Out, "vec4", "gl_FragColor"),
    (Stage::Fragment, Storage::In, "vec4", "gl_FragCoord"),
    (Stage::Fragment, Storage::In, "bool", "gl_FrontFacing"),
];

pub struct Source<'a> {
    stage: Stage,
    tokens: Vec<Token<'a>>,
    /// A line that declares the `gl_` names, and then the text.
    adapted: String,
    /// The length of that line.
    shift: usize,
    /// The bytes of each qualified declaration, and whether it is flat.
    qualified: Vec<(Range<usize>, Storage, bool)>,
}

impl<'a> Source<'a> {
    pub fn new(stage: Stage, text: &'a str) -> Outcome<Self> {
        let tokens = scan(text)?;
        bounds::check(&tokens)?;
        let (mut adapted, mut qualified) = (String::new(), Vec::new());
        let own = BUILT_IN.iter().filter(|(own, ..)| *own == stage);
        for (_, storage, ty, name) in own.clone().filter(|one| tokens.iter().any(|token| token.text == one.3)) {
            let start = adapted.len();
            adapted += &format!("{ty} {name};");
            qualified.push((start..adapted.len(), *storage, false));
        }
        adapted.push('\n');
        let shift = adapted.len();
        adapted.extend(text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        let (mut rest, mut depth, mut is_flat) = (&tokens[..], 0, false);
        while let [token, after @ ..] = rest {
            let word = |i: usize| after.get(i).map_or("", |next| next.text);
            let statement = || after.iter().position(|next| next.text == ";").map_or(rest.len(), |last| last + 2);
            let is_global = depth == 0 && !token.is_in_directive;
            let blanked = match token.text {
                "#" => match word(0) {
                    "version" | "pragma" => rest.iter().take_while(|next| next.line == token.line).count(),
                    "define" | "undef" | "ifdef" | "ifndef" | "else" | "endif" => 0,
                    other => return token.refuse(format!("`#{other}` is outside the subset")),
                },
                "precision" => statement(),
                "lowp" | "mediump" | "highp" => 1,
                "const" if word(0) == "in" => 1,
                "layout" => 1 + bounds::list_length(after),
                "flat" | "smooth" if is_global => {
                    is_flat = token.text == "flat";
                    1
                }
                "in" | "out" | "attribute" | "varying" | "uniform" if is_global => {
                    let storage = match (token.text, stage) {
                        _ if word(1) == "{" => return token.refuse("interface blocks are outside the subset"),
                        ("uniform", _) => Storage::Uniform,
                        ("out", _) | ("varying", Stage::Vertex) => Storage::Out,
                        _ => Storage::In,
                    };
                    let bytes = shift + token.offset..shift + rest[statement() - 1].offset;
                    qualified.push((bytes, storage, std::mem::take(&mut is_flat)));
                    1
                }
                name if is_outside(name) && !own.clone().any(|one| one.3 == name) => return outside(*token),
                _ => 0,
            };
            if blanked == 0 {
                depth += i32::from(matches!(token.text, "(" | "{")) - i32::from(matches!(token.text, ")" | "}"));
                adapted.replace_range(shift + token.offset..shift + token.offset + token.text.len(), token.text);
            }
            rest = &rest[blanked.max(1)..];
        }
        Ok(Self { stage, tokens, adapted, shift, qualified })
    }

    pub fn parse(&self) -> Outcome<Module> {
        let stage = [ShaderStage::Vertex, ShaderStage::Fragment][self.stage as usize];
        Frontend::default().parse(&stage.into(), &self.adapted).or_else(|all| self.explain(&all.errors[0]))
    }

    fn explain<T>(&self, error: &Error) -> Outcome<T> {
        let at = self.at(error.meta);
        let before = &self.tokens[..self.tokens.partition_point(|token| token.offset < at.offset)];
        let (name, said) = (at.text, error.kind.to_string());
        at.refuse(match &error.kind {
            ErrorKind::InvalidToken(_, wanted) => match before.last() {
                // What is missing belongs at the end of the line before.
                Some(last) if last.line < at.line && wanted.contains(&TokenValue::Semicolon.into()) => {
                    return last.refuse(format!("expected `;` after `{}`", last.text));
                }
                _ => format!("expected {}, not `{name}`", described(wanted)),
            },
            ErrorKind::EndOfFile => "the text ends too soon".into(),
            ErrorKind::UnknownVariable(name) => format!("`{name}` is not declared"),
            ErrorKind::VariableAlreadyDeclared(name) => format!("`{name}` is already declared"),
            _ if said == "Missing entry point" => "there is no `void main()`".into(),
            _ if said.contains("LHS position") => format!("`{name}` is read-only"),
            _ if said.contains("left hand side") => "this cannot be assigned to".into(),
            _ if said.starts_with("Unknown function") && enclosing(before) == name => return recursion(at),
            _ if said.starts_with("Unknown function") => format!("there is no `{name}` that takes these arguments"),
            _ => said.chars().take(1).flat_map(char::to_lowercase).chain(said.chars().skip(1)).collect(),
        })
    }

    /// The tokens from the start of a span on.
    fn tail(&self, span: Span) -> &[Token<'a>] {
        let Range { start, end } = span.to_range().unwrap_or_default();
        let place = |byte| self.tokens.partition_point(|token| self.shift + token.offset < byte);
        let (first, last) = (place(start), place(end).saturating_sub(1));
        if self.tokens.get(first).is_none_or(|token| !token.is_in_directive) {
            return &self.tokens[first..];
        }
        // A span that uses a macro reaches back to its definition.
        let is_outer = |token: &Token| token.line < self.tokens[last].line || matches!(token.text, ";" | "{" | "}");
        &self.tokens[self.tokens[..last].iter().rposition(is_outer).map_or(0, |outer| outer + 1)..]
    }

    pub fn at(&self, span: Span) -> Token<'a> {
        self.tail(span).first().or(self.tokens.last()).copied().unwrap_or(Token::START)
    }

    /// What an assignment sets, as it is written: `p.xy`, say.
    pub fn target(&self, span: Span) -> String {
        let is_step = |text: &&str| matches!(*text, "++" | "--");
        let is_name = |token: &Token| token.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
        // The span may begin as late as the last `.`, `[` or `++`.
        let (mut first, mut open) = (self.tokens.len() - self.tail(span).len(), 0);
        while let Some([before, here, next]) = self.tokens.get(first.wrapping_sub(1)..).and_then(<[_]>::first_chunk) {
            let is_suffix = matches!(here.text, "." | "[") || is_step(&here.text) && !is_name(next);
            if open == 0 && !is_suffix && before.text != "." {
                break;
            }
            open += i32::from(before.text == "]") - i32::from(before.text == "[");
            first -= 1;
        }
        let words = self.tokens[first..].iter().take(32).map(|token| token.text).skip_while(is_step);
        let mut depth = 0;
        let belongs = |text: &&str| {
            depth += i32::from(*text == "[") - i32::from(*text == "]");
            depth > 0 || depth == 0 && !(is_step(text) || text.ends_with(['=', ';', ',', ')']))
        };
        words.take_while(belongs).collect()
    }

    /// Whether the declaration of one variable gives it a value.
    pub fn is_initialized(&self, span: Span) -> bool {
        span.to_range().and_then(|bytes| self.adapted.get(bytes)).is_some_and(|text| text.contains('='))
    }

    /// How the global declared here was qualified, and if it is flat.
    pub fn storage(&self, span: Span) -> Option<(Storage, bool)> {
        let last = end(span).checked_sub(1)?;
        self.qualified.iter().find(|(bytes, ..)| bytes.contains(&last)).map(|&(_, storage, flat)| (storage, flat))
    }
}

/// Unlike its start, a span's end is not moved by a macro in it.
pub fn end(span: Span) -> usize {
    span.to_range().map_or(0, |bytes| bytes.end)
}

fn described(wanted: &[ExpectedToken]) -> &'static str {
    use TokenValue::*;
    let signs = [(Semicolon, "`;`"), (RightParen, "`)`"), (RightBracket, "`]`"), (Colon, "`:`"), (LeftParen, "`(`")];
    match signs.into_iter().find(|(sign, _)| wanted.contains(&sign.clone().into())) {
        _ if wanted.contains(&ExpectedToken::FloatLiteral) => "a value",
        _ if wanted.contains(&ExpectedToken::Identifier) => "a name",
        Some((_, sign)) => sign,
        None => "a declaration or a statement",
    }
}

/// The name of the function in which these tokens end.
fn enclosing<'a>(tokens: &[Token<'a>]) -> &'a str {
    let (mut name, mut depth) = ("", 0);
    for pair in tokens.windows(2) {
        match pair[1].text {
            "(" if depth == 0 => name = pair[0].text,
            text => depth += i32::from(text == "{") - i32::from(text == "}"),
        }
    }
    name
}

fn is_outside(text: &str) -> bool {
    OUTSIDE.split(' ').any(|word| word.strip_suffix('*').map_or(word == text, |stem| text.starts_with(stem)))
}

pub fn outside<T>(at: Token) -> Outcome<T> {
    at.refuse(format!("`{}` is outside the subset", at.text))
}

pub fn recursion<T>(at: Token) -> Outcome<T> {
    at.refuse(format!("`{}` calls itself, and GLSL has no recursion", at.text))
}
