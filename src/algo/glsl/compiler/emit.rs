//! Registers, instructions and masks.

use super::{Compiler, ONE, Value, ZERO, require};
use crate::algo::glsl::machine::Op;
use crate::algo::glsl::program::{Instruction, Note, Reg};
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Act, Outcome, Port};

impl Compiler<'_> {
    pub(super) fn fresh(&mut self, count: usize) -> Vec<Reg> {
        self.top += count as Reg;
        self.program.registers = self.program.registers.max(self.top as usize);
        (self.top - count as Reg..self.top).collect()
    }

    pub(super) fn constant(&mut self, value: f32) -> Reg {
        *self.constants.entry(value.to_bits()).or_insert_with(|| {
            self.program.constants.push(value);
            -(self.program.constants.len() as Reg)
        })
    }

    /// What a register holds, if that is a constant.
    pub(super) fn known(&self, reg: Reg) -> Option<f32> {
        (reg < 0).then(|| self.program.constants[(-1 - reg) as usize])
    }

    pub(super) fn put(&mut self, op: Op, to: Reg, operands: [Reg; 3]) {
        self.work += 1;
        self.program.code.push(Instruction::Compute(op, to, operands));
    }

    /// Constants are worked out at once.
    pub(super) fn op3(&mut self, op: Op, a: Reg, b: Reg, c: Reg) -> Reg {
        if let [Some(a), Some(b), Some(c)] = [a, b, c].map(|reg| self.known(reg)) {
            self.work += 1;
            return self.constant(op.apply(a, b, c));
        }
        let to = self.fresh(1)[0];
        self.put(op, to, [a, b, c]);
        to
    }

    pub(super) fn op2(&mut self, op: Op, a: Reg, b: Reg) -> Reg {
        self.op3(op, a, b, ZERO)
    }

    pub(super) fn op1(&mut self, op: Op, a: Reg) -> Reg {
        self.op2(op, a, ZERO)
    }

    pub(super) fn copied(&mut self, from: &[Reg]) -> Vec<Reg> {
        let regs = self.fresh(from.len());
        regs.iter().zip(from).for_each(|(&to, &from)| self.put(Op::Copy, to, [from, ZERO, ZERO]));
        regs
    }

    /// On in the lanes that are running the present statement.
    pub(super) fn mask(&self) -> Reg {
        self.masks[self.masks.len() - 1]
    }

    /// The masks of the running lanes in which `test` holds and fails.
    pub(super) fn split(&mut self, test: Reg) -> [Reg; 2] {
        let mask = self.mask();
        [self.op3(Op::Select, test, mask, ZERO), self.op3(Op::Select, test, ZERO, mask)]
    }

    pub(super) fn under<T>(&mut self, mask: Reg, inner: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.masks.push(mask);
        let result = inner(self);
        self.masks.pop();
        result
    }

    /// As [`Self::under`], but jumped over when no lane is on.
    pub(super) fn unless_idle(&mut self, mask: Reg, inner: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<()> {
        let jump = self.program.code.len();
        self.program.code.push(Instruction::Skip(mask, 0));
        self.under(mask, inner)?;
        self.program.code[jump] = Instruction::Skip(mask, self.program.code.len());
        Ok(())
    }

    /// Turns the running lanes off in every mask from `outermost` in.
    /// That is all that break, continue, return and discard do.
    pub(super) fn leave(&mut self, outermost: usize) {
        for level in outermost..self.masks.len() {
            self.put(Op::Select, self.masks[level], [self.mask(), ZERO, self.masks[level]]);
        }
    }

    /// Assigns in the running lanes alone, and gives the new value.
    pub(super) fn store(&mut self, at: Token, to: &Value, value: &Value) -> Outcome<Value> {
        if to.homes.is_empty() {
            return at.refuse("this cannot be assigned to: inputs, uniforms, constants and results are read-only");
        }
        require(at, value, &to.ty)?;
        // In `p = p.yx`, the first store would spoil the second.
        let overlaps = to.homes.iter().any(|(_, home)| home.iter().any(|reg| value.regs.contains(reg)));
        let regs = if overlaps { self.copied(&value.regs) } else { value.regs.clone() };
        for (when, home) in &to.homes {
            let mask = if *when == ONE { self.mask() } else { self.split(*when)[0] };
            home.iter().zip(&regs).for_each(|(&old, &new)| self.put(Op::Select, old, [mask, new, old]));
        }
        Ok(Value::new(to.ty.clone(), regs))
    }

    /// Marks the end of a statement, for whoever steps through.
    pub(super) fn note(&mut self, act: Act, at: Token, name: &str, value: &Value) {
        let value = port(at, name, value);
        self.program.code.push(Instruction::Note(self.program.notes.len()));
        self.program.notes.push(Note { act, mask: self.mask(), value });
    }
}

pub(super) fn port(at: Token, name: &str, value: &Value) -> Port {
    let (name, ty, regs) = (name.chars().take(64).collect(), value.ty.clone(), value.regs.clone());
    Port { name, ty, regs, line: at.line, is_flat: false, initial: None }
}
