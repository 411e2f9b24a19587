//! Runs a program as a GPU does: each instruction for many lanes at
//! once. Lanes that branch apart take turns, under masks.

use super::program::{Instruction, Note, Program, Reg};

pub const LANES: usize = 64;
/// The most that one run may cost, in additions.
pub const FUEL: usize = 60_000;

type Lanes = [f32; LANES];

/// Declares each operation with its cost and its formula.
macro_rules! operations {
    (|$a:ident, $b:ident, $c:ident| $($name:ident $cost:literal $formula:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Op { $($name),* }

        impl Op {
            #[inline(always)]
            pub fn apply(self, $a: f32, $b: f32, $c: f32) -> f32 {
                match self { $(Self::$name => $formula),* }
            }

            fn cost(self) -> usize {
                [$($cost),*][self as usize]
            }

            /// Choosing before the loop lets the loop be vectorized.
            #[inline(always)]
            fn in_lanes(self, out: &mut Lanes, [a, b, c]: [&Lanes; 3]) {
                match self {
                    $(Self::$name => for i in 0..LANES {
                        out[i] = Self::$name.apply(a[i], b[i], c[i]);
                    }),*
                }
            }
        }
    };
}

// False is 0, and true is 1.
operations! { |a, b, c|
    Copy 1 a;
    Add 1 a + b;
    Sub 1 a - b;
    Mul 1 a * b;
    Div 1 a / b;
    MulAdd 1 a * b + c;
    Select 1 if a != 0.0 { b } else { c };
    Less 1 f32::from(a < b);
    AtMost 1 f32::from(a <= b);
    Equal 1 f32::from(a == b);
    Unequal 1 f32::from(a != b);
    Min 1 a.min(b);
    Max 1 a.max(b);
    Abs 1 a.abs();
    Sqrt 1 a.sqrt();
    Round 1 round(a);
    Floor 1 floor(a);
    Trunc 1 floor(a.abs()).copysign(a);
    Pow 16 a.powf(b);
    Exp 16 a.exp();
    Log 16 a.ln();
    Log2 16 a.log2();
    Sin 16 a.sin();
    Cos 16 a.cos();
    Tan 16 a.tan();
    Tanh 16 a.tanh();
    Asin 16 a.asin();
    Acos 16 a.acos();
    Atan 16 a.atan2(b);
}

/// Without a call, which the oldest x86 would need: from 2²³ on, a
/// float has no fraction.
#[inline(always)]
fn round(a: f32) -> f32 {
    const WHOLE: f32 = 8_388_608.0;
    if a.abs() < WHOLE { (a.abs() + WHOLE - WHOLE).copysign(a) } else { a }
}

#[inline(always)]
fn floor(a: f32) -> f32 {
    round(a) - f32::from(round(a) > a)
}

#[derive(Clone)]
pub struct Machine<'a> {
    pub program: &'a Program,
    registers: Vec<Lanes>,
}

impl<'a> Machine<'a> {
    /// `uniforms` has the numbers of each of the program's.
    pub fn new(program: &'a Program, uniforms: &[Vec<f32>]) -> Self {
        let mut registers: Vec<_> = program.constants.iter().rev().map(|&value| [value; LANES]).collect();
        registers.resize(registers.len() + program.registers, [0.0; LANES]);
        let mut machine = Self { program, registers };
        for (port, values) in program.uniforms.iter().zip(uniforms) {
            port.regs.iter().zip(values).for_each(|(&reg, &value)| machine.lanes_mut(reg).fill(value));
        }
        machine
    }

    #[inline(always)]
    pub fn lanes(&self, reg: Reg) -> &Lanes {
        &self.registers[(self.program.constants.len() as Reg + reg) as usize]
    }

    #[inline(always)]
    pub fn lanes_mut(&mut self, reg: Reg) -> &mut Lanes {
        &mut self.registers[(self.program.constants.len() as Reg + reg) as usize]
    }

    /// Whether the lane came to the end without `discard`.
    pub fn is_alive(&self, lane: usize) -> bool {
        self.lanes(Program::ALIVE)[lane] != 0.0
    }

    /// Runs the first `count` lanes, and shows `watch` each statement.
    /// If the fuel runs out, the error is the line that burnt it.
    pub fn run(&mut self, count: usize, fuel: usize, watch: &mut dyn FnMut(&Self, &Note)) -> Result<(), usize> {
        let program = self.program;
        *self.lanes_mut(Program::ALIVE) = std::array::from_fn(|lane| f32::from(lane < count));
        let (mut next, mut spent, mut result) = (0, 0, [0.0; LANES]);
        let (mut latest_line, mut latest_loop) = (1, None);
        while let Some(&instruction) = program.code.get(next) {
            next += 1;
            match instruction {
                Instruction::Compute(op, to, [a, b, c]) => {
                    op.in_lanes(&mut result, [self.lanes(a), self.lanes(b), self.lanes(c)]);
                    *self.lanes_mut(to) = result;
                    spent += op.cost();
                }
                Instruction::Skip(mask, to) => {
                    if self.lanes(mask).iter().all(|&on| on == 0.0) {
                        next = to;
                    }
                }
                Instruction::Repeat { top, line } => {
                    (next, latest_loop) = (top, Some(line));
                }
                Instruction::Note(index) => {
                    latest_line = program.notes[index].value.line;
                    watch(self, &program.notes[index]);
                    spent += 1;
                }
            }
            if spent > fuel {
                return Err(latest_loop.unwrap_or(latest_line));
            }
        }
        Ok(())
    }
}
