//! A compiled shader. No vector, matrix or call is left in it: only
//! arithmetic on single numbers, and jumps.

use super::machine::Op;
use super::{Fault, Type};

/// A register. Those below 0 hold the constants.
pub type Reg = i32;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Stage {
    #[default]
    Vertex,
    Fragment,
}

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    /// The operation, where its result goes, and its operands.
    Compute(Op, Reg, [Reg; 3]),
    /// Goes forward if this mask is off in every lane.
    Skip(Reg, usize),
    /// Goes back to the top of the loop that begins on `line`.
    Repeat { top: usize, line: usize },
    /// The end of the statement with this index in `notes`.
    Note(usize),
}

/// What a statement did.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Act {
    Set,
    Branch,
    Loop,
    Return,
    Break,
    Continue,
    Discard,
}

/// A named value: an input, an output, a uniform, or the result of a
/// statement.
#[derive(Clone, Debug)]
pub struct Port {
    pub name: String,
    pub ty: Type,
    pub regs: Vec<Reg>,
    pub line: usize,
    pub is_flat: bool,
    /// A uniform's initial value, if it was given one.
    pub initial: Option<Vec<f32>>,
}

impl Port {
    pub fn fault(&self, cause: String) -> Fault {
        Fault { line: self.line, column: 1, cause }
    }
}

#[derive(Clone, Debug)]
pub struct Note {
    pub act: Act,
    /// On in the lanes that ran the statement.
    pub mask: Reg,
    pub value: Port,
}

#[derive(Debug, Default)]
pub struct Program {
    pub stage: Stage,
    pub text: String,
    pub code: Vec<Instruction>,
    pub notes: Vec<Note>,
    /// Those of registers −1, −2 and so on.
    pub constants: Vec<f32>,
    pub registers: usize,
    pub inputs: Vec<Port>,
    pub uniforms: Vec<Port>,
    /// The first is the clip position, or the colour.
    pub outputs: Vec<Port>,
}

impl Program {
    /// The outermost mask, which only `discard` turns off.
    pub const ALIVE: Reg = 0;
}
