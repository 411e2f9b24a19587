//! naga's expressions. A pointer becomes a value that has homes.

use naga::{BinaryOperator, Expression, Handle, Literal, Span, UnaryOperator};

use super::calls::Frame;
use super::globals::base;
use super::{Compiler, ONE, Value, ZERO, require};
use crate::algo::glsl::machine::Op;
use crate::algo::glsl::source::outside;
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Base, Outcome, Type};

type Operand<'o, C> = &'o mut dyn FnMut(&mut C, Handle<Expression>) -> Outcome<Value>;

impl Compiler<'_> {
    /// An expression in a function.
    pub(super) fn value(&mut self, f: &Frame, handle: Handle<Expression>) -> Outcome<Value> {
        if let Some(known) = f.values.get(&handle) {
            return Ok(known.clone());
        }
        // One that naga gave no span takes that of an earlier one.
        let all = &f.function.expressions;
        let mut earlier = all.iter().take(handle.index() + 1).rev().take(8).map(|(other, _)| all.get_span(other));
        let at = self.source.at(earlier.find(Span::is_defined).unwrap_or_default());
        match f.function.expressions[handle] {
            Expression::FunctionArgument(i) => Ok(f.arguments[i as usize].clone()),
            Expression::LocalVariable(local) => Ok(f.locals[local.index()].clone()),
            Expression::GlobalVariable(global) => Ok(self.globals[global.index()].clone()),
            ref other => self.nested(at, |c| c.expression(at, other, &mut |c, part| c.value(f, part))),
        }
    }

    /// A constant expression, outside any function.
    pub(super) fn fixed(&mut self, at: Token, handle: Handle<Expression>) -> Outcome<Value> {
        let expression = &self.module.global_expressions[handle];
        self.nested(at, |c| c.expression(at, expression, &mut |c, part| c.fixed(at, part)))
    }

    fn expression(&mut self, at: Token, expression: &Expression, operand: Operand<Self>) -> Outcome<Value> {
        let mut get = |c: &mut Self, handle| operand(c, handle);
        Ok(match *expression {
            Expression::Literal(literal) => {
                let (base, number) = match literal {
                    Literal::Bool(truth) => (Base::Bool, f32::from(truth)),
                    Literal::I32(whole) => (Base::Int, whole as f32),
                    Literal::F32(number) => (Base::Float, number),
                    _ => return outside(at),
                };
                Value::new(Type::Vector(base, 1), vec![self.constant(number)])
            }
            Expression::Constant(handle) => {
                let constant = &self.module.constants[handle];
                let value = self.fixed(at, constant.init)?;
                require(at, &value, &self.ty(at, constant.ty)?).map(|()| value)?
            }
            Expression::ZeroValue(ty) => self.each(self.ty(at, ty)?, |_, _| ZERO),
            Expression::Compose { ty, ref components } => {
                let (ty, mut regs) = (self.ty(at, ty)?, Vec::new());
                for &component in components {
                    regs.extend(get(self, component)?.regs);
                }
                if regs.len() != ty.size() {
                    return at.refuse(format!("{ty} needs {} numbers, not {}", ty.size(), regs.len()));
                }
                Value::new(ty, regs)
            }
            Expression::Splat { size, value } => swizzle(at, &get(self, value)?, &vec![0; size as usize])?,
            Expression::Swizzle { size, vector, pattern } => {
                swizzle(at, &get(self, vector)?, &pattern.map(|place| place as usize)[..size as usize])?
            }
            Expression::AccessIndex { base, index } => nth(at, &get(self, base)?, index as usize)?,
            Expression::Access { base, index } => {
                let (whole, index) = (get(self, base)?, get(self, index)?);
                self.item(at, &whole, &index)?
            }
            Expression::Load { pointer } => {
                // A copy, as the variable may change before this is used.
                let Value { ty, regs, homes } = get(self, pointer)?;
                Value::new(ty, if homes.is_empty() { regs } else { self.copied(&regs) })
            }
            Expression::Unary { op, expr } => {
                let value = get(self, expr)?;
                match (op, value.ty.base()) {
                    (UnaryOperator::LogicalNot, Some(Base::Bool)) => {
                        self.each(value.ty.clone(), |c, i| c.op1(Op::Equal, value.regs[i]))
                    }
                    (UnaryOperator::LogicalNot, _) => return at.refuse(format!("expected bool, not {}", value.ty)),
                    _ => self.binary(at, BinaryOperator::Subtract, &Value::new(Type::INT, vec![ZERO]), &value)?,
                }
            }
            Expression::Binary { op, left, right } => {
                let (a, b) = (get(self, left)?, get(self, right)?);
                self.binary(at, op, &a, &b)?
            }
            Expression::Select { condition, accept, reject } => {
                let (test, yes, no) = (get(self, condition)?, get(self, accept)?, get(self, reject)?);
                self.each(yes.ty.clone(), |c, i| c.op3(Op::Select, test.at(i), yes.at(i), no.at(i)))
            }
            Expression::Relational { fun, argument } => {
                let argument = get(self, argument)?;
                self.named(at, &format!("{fun:?}"), &[argument])?
            }
            Expression::Math { fun, arg, arg1, arg2, arg3 } => {
                let handles = [Some(arg), arg1, arg2, arg3].into_iter().flatten();
                let arguments = handles.map(|handle| get(self, handle)).collect::<Outcome<Vec<_>>>()?;
                self.named(at, &format!("{fun:?}"), &arguments)?
            }
            Expression::As { expr, target } => {
                let (value, to) = (get(self, expr)?, base(at, target)?);
                let op = if to == Base::Bool { Op::Unequal } else { Op::Trunc };
                match value.ty {
                    Type::Vector(from, n) if from > to => self.each(Type::Vector(to, n), |c, i| c.op1(op, value.at(i))),
                    Type::Vector(_, n) => Value::new(Type::Vector(to, n), value.regs),
                    Type::Matrix(_) if to == Base::Float => value,
                    other => return at.refuse(format!("{other} cannot be converted")),
                }
            }
            _ => return outside(at),
        })
    }

    /// naga's names for functions are GLSL's, but for their capitals.
    fn named(&mut self, at: Token, name: &str, arguments: &[Value]) -> Outcome<Value> {
        let text = &name.to_lowercase();
        self.built_in(text, arguments).map_or_else(|| outside(Token { text, ..at }), Ok)
    }

    fn binary(&mut self, at: Token, op: BinaryOperator, a: &Value, b: &Value) -> Outcome<Value> {
        let refused = || at.refuse(format!("the operator does not apply to {} and {}", a.ty, b.ty));
        self.operate(op, a, b).map_or_else(refused, Ok)
    }

    fn item(&mut self, at: Token, whole: &Value, index: &Value) -> Outcome<Value> {
        require(at, index, &Type::INT)?;
        match self.known(index.regs[0]) {
            Some(i) if i < 0.0 => return at.refuse(format!("{} has no item {i}", whole.ty)),
            Some(i) => return nth(at, whole, i as usize),
            None if matches!(whole.ty, Type::Struct(..)) => return at.refuse("a struct cannot be indexed"),
            None => {}
        }
        // Lanes may want different items, so each is offered in turn.
        let ty = nth(at, whole, 0)?.ty;
        let mut chosen = Value::new(ty.clone(), vec![ZERO; ty.size()]);
        for i in 0..whole.regs.len() / ty.size() {
            let (item, number) = (nth(at, whole, i)?, self.constant(i as f32));
            let is_it = self.op2(Op::Equal, index.regs[0], number);
            chosen.regs = self.each(ty.clone(), |c, k| c.op3(Op::Select, is_it, item.regs[k], chosen.regs[k])).regs;
            for (when, home) in item.homes {
                chosen.homes.push((if when == ONE { is_it } else { self.op2(Op::Mul, when, is_it) }, home));
            }
        }
        Ok(chosen)
    }
}

fn swizzle(at: Token, value: &Value, places: &[usize]) -> Outcome<Value> {
    match value.ty {
        Type::Vector(base, size) if places.iter().all(|&place| place < size) => {
            Ok(value.part(Type::Vector(base, places.len()), places.iter().copied()))
        }
        _ => at.refuse(format!("{} has no such components", value.ty)),
    }
}

/// A component, column, item or field.
fn nth(at: Token, whole: &Value, i: usize) -> Outcome<Value> {
    let (ty, start) = match &whole.ty {
        &Type::Vector(base, size) if i < size => (Type::Vector(base, 1), i),
        &Type::Matrix(size) if i < size => (Type::Vector(Base::Float, size), i * size),
        Type::Array(item, length) if i < *length => (Type::clone(item), i * item.size()),
        Type::Struct(_, fields) if i < fields.len() => {
            (fields[i].1.clone(), fields[..i].iter().map(|(_, ty)| ty.size()).sum())
        }
        other => return at.refuse(format!("{other} has no item {i}")),
    };
    let places = start..start + ty.size();
    Ok(whole.part(ty, places))
}
