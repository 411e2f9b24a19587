//! Operators, taken apart into single numbers.

use naga::BinaryOperator::{self, *};

use super::{Compiler, ONE, Value, ZERO};
use crate::algo::glsl::machine::Op;
use crate::algo::glsl::program::Reg;
use crate::algo::glsl::{Base, Type};

impl Compiler<'_> {
    /// A value made a component at a time.
    pub(super) fn each(&mut self, ty: Type, mut component: impl FnMut(&mut Self, usize) -> Reg) -> Value {
        let regs = (0..ty.size()).map(|i| component(self, i)).collect();
        Value::new(ty, regs)
    }

    pub(super) fn dot(&mut self, a: &[Reg], b: &[Reg]) -> Reg {
        a.iter().zip(b).fold(ZERO, |sum, (&a, &b)| self.op3(Op::MulAdd, a, b, sum))
    }

    fn compare(&mut self, sign: BinaryOperator, a: Reg, b: Reg) -> Reg {
        match sign {
            Less => self.op2(Op::Less, a, b),
            Greater => self.op2(Op::Less, b, a),
            LessEqual => self.op2(Op::AtMost, a, b),
            GreaterEqual => self.op2(Op::AtMost, b, a),
            Equal => self.op2(Op::Equal, a, b),
            LogicalAnd => self.op3(Op::Select, a, b, ZERO),
            LogicalOr => self.op3(Op::Select, a, ONE, b),
            _ => self.op2(Op::Unequal, a, b),
        }
    }

    /// a − b × rounded(a / b)
    pub(super) fn remainder(&mut self, rounding: Op, a: Reg, b: Reg) -> Reg {
        let ratio = self.op2(Op::Div, a, b);
        let times = self.op1(rounding, ratio);
        let whole = self.op2(Op::Mul, b, times);
        self.op2(Op::Sub, a, whole)
    }

    /// Nothing, if the operator does not apply to these types.
    pub(super) fn operate(&mut self, sign: BinaryOperator, a: &Value, b: &Value) -> Option<Value> {
        if matches!(sign, Equal | NotEqual) && a.ty == b.ty && a.ty.base().is_none() {
            let same = self.each(a.ty.clone(), |c, i| c.op2(Op::Equal, a.regs[i], b.regs[i]));
            let all = same.regs.iter().fold(ONE, |all, &one| self.op2(Op::Mul, all, one));
            return Some(self.each(Type::BOOL, |c, _| c.compare(sign, all, ONE)));
        }
        let (bases, sizes) = ([a.ty.base()?, b.ty.base()?], [a.regs.len(), b.regs.len()]);
        let base = if bases == [Base::Int; 2] { Base::Int } else { Base::Float };
        let compares = match sign {
            Equal | NotEqual => true,
            LogicalAnd | LogicalOr => a.ty == Type::BOOL,
            Less | Greater | LessEqual | GreaterEqual => !bases.contains(&Base::Bool),
            _ => false,
        };
        let op = match sign {
            _ if compares && a.ty == b.ty && matches!(a.ty, Type::Vector(..)) => {
                return Some(self.each(Type::Vector(Base::Bool, sizes[0]), |c, i| c.compare(sign, a.at(i), b.at(i))));
            }
            _ if bases.contains(&Base::Bool) => return None,
            Add => Op::Add,
            Subtract => Op::Sub,
            Multiply => Op::Mul,
            Divide | Modulo => Op::Div,
            _ => return None,
        };
        let ty = match (&a.ty, &b.ty) {
            (&Type::Matrix(n), &(Type::Matrix(m) | Type::Vector(_, m))) if op == Op::Mul && n == m => {
                let ty = if sizes[1] == n { Type::Vector(base, n) } else { b.ty.clone() };
                let row = |i| a.regs.iter().copied().skip(i).step_by(n).collect::<Vec<_>>();
                return Some(self.each(ty, |c, i| c.dot(&row(i % n), &b.regs[i / n * n..])));
            }
            (&Type::Vector(_, n), &Type::Matrix(m)) if op == Op::Mul && n == m => {
                return Some(self.each(Type::Vector(base, n), |c, i| c.dot(&a.regs, &b.regs[i * n..])));
            }
            (&Type::Vector(_, n), &Type::Vector(_, m)) if n == m || n.min(m) == 1 => Type::Vector(base, n.max(m)),
            (matrix @ Type::Matrix(_), other) | (other, matrix) if other == matrix || other.size() == 1 => {
                matrix.clone()
            }
            _ => return None,
        };
        Some(self.each(ty, |c, i| {
            if sign == Modulo {
                return c.remainder(Op::Trunc, a.at(i), b.at(i));
            }
            let exact = c.op2(op, a.at(i), b.at(i));
            if op == Op::Div && base == Base::Int { c.op1(Op::Trunc, exact) } else { exact }
        }))
    }
}
