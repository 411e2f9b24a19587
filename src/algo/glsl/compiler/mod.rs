//! Lowers naga's form of a shader to the machine's. A function is
//! written out wherever it is called, so the program needs no stack.

mod arithmetic;
mod built_in;
mod calls;
mod emit;
mod expressions;
mod globals;
mod statements;

use std::collections::HashMap;

use naga::Module;

use super::program::{Program, Reg, Stage};
use super::source::Source;
use super::tokens::Token;
use super::{Outcome, Type};

/// naga recurses. This is ample for any text that `bounds` lets by,
/// and only the part that is used takes up memory.
const STACK: usize = 256 << 20;
const DEEPEST: usize = 256;
/// In statements read and operations made, with every call written out.
const MOST_WORK: usize = 200_000;
const MOST_REGISTERS: usize = 8192;

const ZERO: Reg = -1;
const ONE: Reg = -2;

/// The result of an expression, or a variable.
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

struct Compiler<'a> {
    source: &'a Source<'a>,
    module: &'a Module,
    program: Program,
    constants: HashMap<u32, Reg>,
    /// Registers are a stack, and this is the first free one.
    top: Reg,
    globals: Vec<Value>,
    /// The functions being written out, outermost first.
    calls: Vec<naga::Handle<naga::Function>>,
    /// One for each branch, loop and call that the code is inside.
    masks: Vec<Reg>,
    /// The code is only being checked, and will be dropped.
    is_trial: bool,
    depth: usize,
    work: usize,
}

pub fn compile(stage: Stage, text: &str) -> Outcome<Program> {
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || lower(stage, text));
        thread.ok()?.join().ok()
    });
    outcome.unwrap_or_else(|| Token::START.refuse("the parser failed on this text"))
}

fn lower(stage: Stage, text: &str) -> Outcome<Program> {
    let source = Source::new(stage, text)?;
    let mut compiler = Compiler {
        source: &source,
        module: &source.parse()?,
        program: Program { stage, text: text.to_owned(), ..Program::default() },
        constants: HashMap::new(),
        top: 0,
        globals: Vec::new(),
        calls: Vec::new(),
        masks: Vec::new(),
        is_trial: false,
        depth: 0,
        work: 0,
    };
    compiler.constant(0.0);
    compiler.constant(1.0);
    compiler.masks = compiler.fresh(1);
    compiler.shader()?;
    Ok(compiler.program)
}

impl Compiler<'_> {
    /// All recursion passes through here, which bounds the stack and
    /// the time that lowering can take.
    fn nested<T>(&mut self, at: Token, inner: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let registers = self.program.registers + self.program.constants.len();
        if self.depth == DEEPEST {
            return at.refuse("the text is nested too deeply");
        } else if self.work > MOST_WORK || registers > MOST_REGISTERS {
            return at.refuse("the shader is too long, once its calls are written out");
        }
        (self.depth, self.work) = (self.depth + 1, self.work + 1);
        let result = inner(self);
        self.depth -= 1;
        result
    }

    /// The registers that `inner` takes are freed after it.
    fn scoped(&mut self, inner: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<()> {
        let top = self.top;
        inner(self)?;
        self.top = top;
        Ok(())
    }
}

fn require(at: Token, value: &Value, wanted: &Type) -> Outcome<()> {
    if value.ty.fits(wanted) { Ok(()) } else { at.refuse(format!("expected {wanted}, not {}", value.ty)) }
}
