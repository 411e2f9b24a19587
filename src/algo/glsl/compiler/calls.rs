//! The user's functions, which are written out wherever they are called.

use std::collections::HashMap;

use naga::{BinaryOperator, Expression, Function, Handle, LocalVariable, TypeInner};

use super::{Compiler, Value, ZERO, require};
use crate::algo::glsl::source::recursion;
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Outcome, Type};

/// A call that is being written out.
pub struct Frame<'a> {
    pub function: &'a Function,
    pub arguments: Vec<Value>,
    pub locals: Vec<Value>,
    /// The expressions worked out so far.
    pub values: HashMap<Handle<Expression>, Value>,
    /// naga has no statement for `int n = 0;`. These still need their
    /// step, and the next is the last.
    pub unshown: Vec<Handle<LocalVariable>>,
    /// Each && and ||, its left side, and whether it is ||.
    pub shortcuts: Vec<(Handle<Expression>, Handle<Expression>, bool)>,
    pub result: Value,
    /// Where its mask is among the masks.
    pub level: usize,
    /// Where the innermost loop's is.
    pub looping: Option<usize>,
}

impl Compiler<'_> {
    /// Finds the faults of a function even if nothing calls it.
    pub(super) fn try_out(&mut self, handle: Handle<Function>) -> Outcome<()> {
        let (function, at) = (&self.module.functions[handle], self.source.at(self.module.functions.get_span(handle)));
        let (code, notes) = (self.program.code.len(), self.program.notes.len());
        self.is_trial = true;
        self.scoped(|c| {
            let blank = |argument: &naga::FunctionArgument| {
                c.ty(at, argument.ty).map(|ty| Value::variable(ty.clone(), c.fresh(ty.size())))
            };
            let arguments = function.arguments.iter().map(blank).collect::<Outcome<Vec<_>>>()?;
            c.call(at, handle, &arguments).map(drop)
        })?;
        self.is_trial = false;
        self.program.code.truncate(code);
        self.program.notes.truncate(notes);
        Ok(())
    }

    pub(super) fn call(&mut self, at: Token, handle: Handle<Function>, given: &[Value]) -> Outcome<Value> {
        let function = &self.module.functions[handle];
        let name = Token { text: function.name.as_deref().unwrap_or_default(), ..at };
        let ty = function.result.as_ref().map_or(Ok(Type::Void), |result| self.ty(at, result.ty))?;
        let answer = Value::new(ty.clone(), self.copied(&vec![ZERO; ty.size()]));
        if self.calls.contains(&handle) {
            return recursion(name);
        } else if self.is_trial && !self.calls.is_empty() {
            return Ok(answer);
        } else if function.body.is_empty() && !self.is_trial {
            return at.refuse(format!("`{}` is declared, but never defined", name.text));
        }
        let shortcut = |(whole, expression): (_, &Expression)| match *expression {
            Expression::Binary { op: BinaryOperator::LogicalAnd, left, .. } => Some((whole, left, false)),
            Expression::Binary { op: BinaryOperator::LogicalOr, left, .. } => Some((whole, left, true)),
            _ => None,
        };
        let mut frame = Frame {
            function,
            arguments: Vec::new(),
            locals: Vec::new(),
            values: HashMap::new(),
            unshown: Vec::new(),
            shortcuts: function.expressions.iter().filter_map(shortcut).collect(),
            result: Value::variable(ty, answer.regs.clone()),
            level: self.masks.len(),
            looping: None,
        };
        self.work += function.expressions.len();
        self.calls.push(handle);
        self.scoped(|c| c.write_out(at, &mut frame, given))?;
        self.calls.pop();
        Ok(answer)
    }

    fn write_out(&mut self, at: Token, f: &mut Frame, given: &[Value]) -> Outcome<()> {
        let (function, mut copies) = (f.function, Vec::new());
        for (parameter, given) in function.arguments.iter().zip(given) {
            let ty = self.ty(at, parameter.ty)?;
            require(at, given, &ty)?;
            let mut value = Value::new(ty, given.regs.clone());
            // `out` and `inout` are copied in, and out again at the end.
            if matches!(self.module.types[parameter.ty].inner, TypeInner::Pointer { .. }) {
                value = Value::variable(value.ty, self.copied(&given.regs));
                copies.push((given, value.clone()));
            }
            f.arguments.push(value);
        }
        for (handle, local) in function.local_variables.iter() {
            let at = self.source.at(function.local_variables.get_span(handle));
            let ty = self.nested(at, |c| c.ty(at, local.ty))?;
            let start = match local.init {
                Some(init) => self.value(f, init)?,
                None => Value::new(ty.clone(), vec![ZERO; ty.size()]),
            };
            require(at, &start, &ty)?;
            f.locals.push(Value::variable(ty, self.copied(&start.regs)));
            f.unshown.extend((local.init.is_some() && local.name.is_some()).then_some(handle));
        }
        f.unshown.reverse();

        let mask = self.copied(&[self.mask()])[0];
        self.under(mask, |c| c.block(f, &function.body))?;
        copies.iter().try_for_each(|(given, copy)| self.store(at, given, copy).map(drop))
    }
}
