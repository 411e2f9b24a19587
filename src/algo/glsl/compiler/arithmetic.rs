//! Operators and constructors, taken apart into single numbers.

use super::{Compiler, ONE, Value, ZERO, require};
use crate::algo::glsl::machine::Op;
use crate::algo::glsl::program::Reg;
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Base, Outcome, Type};

impl Compiler<'_> {
    /// A value made a component at a time.
    pub(super) fn each(&mut self, ty: Type, mut component: impl FnMut(&mut Self, usize) -> Reg) -> Value {
        let regs = (0..ty.size()).map(|i| component(self, i)).collect();
        Value::new(ty, regs)
    }

    pub(super) fn dot(&mut self, a: &[Reg], b: &[Reg]) -> Reg {
        a.iter().zip(b).fold(ZERO, |sum, (&a, &b)| self.op3(Op::MulAdd, a, b, sum))
    }

    pub(super) fn compare(&mut self, sign: &str, a: Reg, b: Reg) -> Reg {
        match sign {
            "<" => self.op2(Op::Less, a, b),
            ">" => self.op2(Op::Less, b, a),
            "<=" => self.op2(Op::AtMost, a, b),
            ">=" => self.op2(Op::AtMost, b, a),
            "==" => self.op2(Op::Equal, a, b),
            "&&" => self.op3(Op::Select, a, b, ZERO),
            "||" => self.op3(Op::Select, a, ONE, b),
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

    pub(super) fn arithmetic(&mut self, sign: Token, a: &Value, b: &Value) -> Outcome<Value> {
        let refused = || sign.refuse(format!("`{}` does not apply to {} and {}", sign.text, a.ty, b.ty));
        self.operate(sign.text, a, b).map_or_else(refused, Ok)
    }

    fn operate(&mut self, sign: &str, a: &Value, b: &Value) -> Option<Value> {
        let truth = |reg| Some(Value::new(Type::BOOL, vec![reg]));
        if matches!(sign, "==" | "!=") && (a.ty.fits(&b.ty) || b.ty.fits(&a.ty)) {
            let same = self.each(a.ty.clone(), |c, i| c.op2(Op::Equal, a.regs[i], b.regs[i]));
            let all = same.regs.iter().fold(ONE, |all, &one| self.op2(Op::Mul, all, one));
            return truth(self.compare(sign, all, ONE));
        }
        let (bases, sizes) = ([a.ty.base()?, b.ty.base()?], [a.regs.len(), b.regs.len()]);
        let base = if bases == [Base::Int; 2] { Base::Int } else { Base::Float };
        let op = match sign {
            "&&" | "||" | "^^" if a.ty == Type::BOOL && b.ty == Type::BOOL => {
                return truth(self.compare(sign, a.regs[0], b.regs[0]));
            }
            _ if bases.contains(&Base::Bool) => return None,
            "<" | ">" | "<=" | ">=" if sizes == [1, 1] => return truth(self.compare(sign, a.regs[0], b.regs[0])),
            "+" => Op::Add,
            "-" => Op::Sub,
            "*" => Op::Mul,
            "/" => Op::Div,
            "%" if base == Base::Int => Op::Div,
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
            if sign == "%" {
                return c.remainder(Op::Trunc, a.at(i), b.at(i));
            }
            let exact = c.op2(op, a.at(i), b.at(i));
            if op == Op::Div && base == Base::Int { c.op1(Op::Trunc, exact) } else { exact }
        }))
    }

    /// `vec4(color, 1.0)` and the like.
    pub(super) fn construct(&mut self, at: Token, ty: Type, parts: &[Value]) -> Outcome<Value> {
        let Some(base) = ty.base() else {
            let wanted = match &ty {
                Type::Array(item, length) => vec![Type::clone(item); *length],
                Type::Struct(_, fields) => fields.iter().map(|(_, ty)| ty.clone()).collect(),
                _ => return at.refuse("there is no value of type void"),
            };
            if wanted.len() != parts.len() {
                return at.refuse(format!("{ty} takes {} values, not {}", wanted.len(), parts.len()));
            }
            parts.iter().zip(&wanted).try_for_each(|(part, wanted)| require(at, part, wanted))?;
            return Ok(Value::new(ty, parts.iter().flat_map(|part| part.regs.clone()).collect()));
        };
        let mut regs = Vec::new();
        for part in parts {
            let Some(from) = part.ty.base() else { return at.refuse(format!("{ty} cannot be made of {}", part.ty)) };
            if regs.len() >= ty.size() {
                return at.refuse(format!("{ty} is given too many values"));
            }
            let op = if base == Base::Bool { Op::Unequal } else { Op::Trunc };
            regs.extend(part.regs.iter().map(|&reg| if from > base { self.op1(op, reg) } else { reg }));
        }
        Ok(match (&ty, parts) {
            (&Type::Matrix(n), &[Value { ty: Type::Matrix(m), .. }]) => self.each(ty, |_, i| match (i / n, i % n) {
                (column, row) if column.max(row) < m => regs[column * m + row],
                (column, row) if column == row => ONE,
                _ => ZERO,
            }),
            (&Type::Matrix(n), _) if regs.len() == 1 => {
                self.each(ty, |_, i| if i / n == i % n { regs[0] } else { ZERO })
            }
            _ if regs.len() == 1 || regs.len() >= ty.size() => self.each(ty, |_, i| regs[i % regs.len()]),
            _ => return at.refuse(format!("{ty} needs {} numbers, not {}", ty.size(), regs.len())),
        })
    }
}
