//! Compiles in one pass, with no tree. A call is compiled by reading
//! the function's text again, so the program needs no stack.

mod arithmetic;
mod built_in;
mod calls;
mod declarations;
mod emit;
mod expressions;
mod statements;

use std::collections::HashMap;

use super::program::{Program, Reg, Stage};
use super::tokens::{Token, scan};
use super::{Outcome, Type, macros};

const DEEPEST: usize = 96;
/// In tokens read and operations made, with every call written out.
const MOST_WORK: usize = 200_000;
const MOST_REGISTERS: usize = 8192;
const MOST_NAMES: usize = 1024;

const ZERO: Reg = -1;
const ONE: Reg = -2;

/// GLSL that is refused by name. An entry with `*` is a prefix.
const OUTSIDE: &str = "switch case default uint uvec* double dvec* dmat* mat2x* mat3x* mat4x* sampler1* sampler2* \
    sampler3* samplerC* isampler* usampler* image2D texture* texelFetch* dFd* fwidth* noperspective centroid invariant \
    buffer shared gl_* modf frexp ldexp floatBits* intBits* pack* unpack* bit* & | ^ ~ << >>";

const KEYWORDS: &str = "if else for while do break continue return discard struct const in out inout uniform attribute varying flat true false";

/// The result of an expression.
#[derive(Clone, Debug)]
struct Value {
    ty: Type,
    regs: Vec<Reg>,
    /// Where an assignment to it goes: to the registers whose
    /// condition holds. Only a computed index makes more than one.
    homes: Vec<(Reg, Vec<Reg>)>,
}

impl Value {
    fn new(ty: Type, regs: Vec<Reg>) -> Self {
        Self { ty, regs, homes: Vec::new() }
    }

    fn variable(ty: Type, regs: Vec<Reg>) -> Self {
        Self { ty, homes: vec![(ONE, regs.clone())], regs }
    }

    /// Some of its components.
    fn part(&self, ty: Type, places: impl Iterator<Item = usize> + Clone) -> Self {
        let pick = |regs: &[Reg]| places.clone().map(|i| regs[i]).collect();
        Self { ty, regs: pick(&self.regs), homes: self.homes.iter().map(|(when, regs)| (*when, pick(regs))).collect() }
    }

    /// A scalar stands for any of its components.
    fn at(&self, i: usize) -> Reg {
        self.regs[i % self.regs.len()]
    }
}

#[derive(Default)]
struct Compiler<'a> {
    tokens: Vec<Token<'a>>,
    next: usize,
    program: Program,
    constants: HashMap<u32, Reg>,
    /// Registers are a stack, and this is the first free one.
    top: Reg,
    names: Vec<(&'a str, Value)>,
    /// Where in `names` the innermost block begins.
    block: usize,
    structs: Vec<(&'a str, Type)>,
    functions: Vec<calls::Function<'a>>,
    calls: Vec<calls::Call>,
    /// One for each branch, loop and call that the text is inside.
    masks: Vec<Reg>,
    /// Where in `masks` the innermost loop's is.
    looping: Option<usize>,
    /// The code is only being checked, and will be dropped.
    is_trial: bool,
    depth: usize,
    work: usize,
}

pub fn compile(stage: Stage, text: &str) -> Outcome<Program> {
    let mut tokens = macros::preprocess(&scan(text)?)?;
    tokens.push(Token { text: "", ..*tokens.last().unwrap_or(&Token { text: "", line: 1, column: 1 }) });
    let program = Program { stage, text: text.to_owned(), ..Program::default() };
    let mut compiler = Compiler { tokens, program, ..Compiler::default() };
    compiler.constant(0.0);
    compiler.constant(1.0);
    compiler.masks = compiler.fresh(1);
    compiler.shader()?;
    Ok(compiler.program)
}

impl<'a> Compiler<'a> {
    fn ahead(&self, by: usize) -> Token<'a> {
        self.tokens[(self.next + by).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    fn take(&mut self) -> Token<'a> {
        let token = self.peek();
        (self.next, self.work) = ((self.next + 1).min(self.tokens.len() - 1), self.work + 1);
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        self.peek().text == text && !self.take().text.is_empty()
    }

    fn expect(&mut self, text: &str) -> Outcome<()> {
        if self.eat(text) {
            return Ok(());
        }
        // What is missing belongs at the end of the line before.
        let (last, found) = (self.tokens[self.next.saturating_sub(1)], self.peek());
        if text == ";" && last.line < found.line {
            return last.refuse(format!("expected `;` after `{}`", last.text));
        }
        unexpected(found, &format!("`{text}`"))
    }

    fn name(&mut self) -> Outcome<Token<'a>> {
        let token = self.take();
        let is_taken = Type::named(token.text).is_some() || KEYWORDS.split(' ').any(|word| word == token.text);
        if token.is_name() && !is_taken { Ok(token) } else { unexpected(token, "a name") }
    }

    /// Passes over tokens, to just beyond the bracket that closes
    /// the one before them.
    fn skip(&mut self, open: &str, close: &str) -> Outcome<()> {
        let (start, mut depth) = (self.tokens[self.next - 1], 1);
        while depth > 0 {
            match self.take().text {
                "" => return start.refuse(format!("`{close}` is missing")),
                text => depth += i32::from(text == open) - i32::from(text == close),
            }
        }
        Ok(())
    }

    /// All recursion passes through here, which bounds the stack and
    /// the time that any text can take.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let registers = self.program.registers + self.program.constants.len();
        if self.depth == DEEPEST {
            return self.peek().refuse("the text is nested too deeply");
        } else if self.work > MOST_WORK || registers > MOST_REGISTERS {
            return self.peek().refuse("the shader is too long, once its calls are written out");
        }
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        result
    }

    fn bind(&mut self, name: Token<'a>, value: Value) -> Outcome<()> {
        if self.names[self.block..].iter().any(|(known, _)| *known == name.text) {
            return name.refuse(format!("`{}` is already declared", name.text));
        } else if self.names.len() == MOST_NAMES {
            return name.refuse(format!("there are more than {MOST_NAMES} variables"));
        }
        self.names.push((name.text, value));
        Ok(())
    }

    /// The names and registers that `inner` takes are freed after it.
    fn scoped(&mut self, inner: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<()> {
        let (block, top) = (self.block, self.top);
        self.block = self.names.len();
        inner(self)?;
        self.names.truncate(self.block);
        (self.block, self.top) = (block, top);
        Ok(())
    }
}

fn is_outside(text: &str) -> bool {
    OUTSIDE.split(' ').any(|word| word.strip_suffix('*').map_or(word == text, |stem| text.starts_with(stem)))
}

fn unexpected<T>(found: Token, wanted: &str) -> Outcome<T> {
    found.refuse(match found.text {
        "" => format!("expected {wanted}, but the text ends"),
        text if is_outside(text) => format!("`{text}` is outside the subset"),
        text => format!("expected {wanted}, not `{text}`"),
    })
}

fn undeclared<T>(name: Token) -> Outcome<T> {
    let cause = if is_outside(name.text) { "outside the subset" } else { "not declared" };
    name.refuse(format!("`{}` is {cause}", name.text))
}

fn require(at: Token, value: &Value, wanted: &Type) -> Outcome<()> {
    if value.ty.fits(wanted) { Ok(()) } else { at.refuse(format!("expected {wanted}, not {}", value.ty)) }
}
