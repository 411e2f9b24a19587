//! A subset of GLSL, parsed by naga and lowered to a flat program on
//! registers that runs for many vertices or pixels at once.
//! See docs/shaders.md.

mod bounds;
mod compiler;
mod follow;
mod machine;
mod program;
mod source;
#[cfg(test)]
mod tests;
mod tokens;
mod types;

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

pub use follow::{Event, MOST_STATEMENTS, Reading, follow};
pub use machine::{FUEL, LANES, Machine};
pub use program::{Act, Port, Program, Stage};
pub use types::{Base, Type};

/// Why a text was refused, and where. Both count from 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub line: usize,
    pub column: usize,
    pub cause: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.cause)
    }
}

pub type Outcome<T> = Result<T, Fault>;

/// The latest programs are kept by their text, so that dragging
/// compiles nothing.
pub fn compile(stage: Stage, text: &str) -> Outcome<Arc<Program>> {
    const MOST_KEPT: usize = 16;
    static KEPT: Mutex<Vec<Arc<Program>>> = Mutex::new(Vec::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let program = match kept.iter().position(|p| p.stage == stage && p.text == text) {
        Some(place) => kept.remove(place),
        None => Arc::new(compiler::compile(stage, text)?),
    };
    kept.insert(0, program.clone());
    kept.truncate(MOST_KEPT);
    Ok(program)
}
