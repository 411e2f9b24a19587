//! Blocks, assignments, branches and loops.

use naga::{Block, Expression, Handle, Span, Statement};

use super::calls::Frame;
use super::{Compiler, Value, ZERO, require};
use crate::algo::glsl::machine::Op;
use crate::algo::glsl::program::{Instruction, Reg};
use crate::algo::glsl::source::{end, outside};
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Act, Outcome, Stage, Type};

/// Those that naga made up have no span.
type Statements<'s> = [(&'s Statement, &'s Span)];

impl Compiler<'_> {
    pub(super) fn block(&mut self, f: &mut Frame, block: &Block) -> Outcome<()> {
        self.scoped(|c| c.run(f, &block.span_iter().collect::<Vec<_>>()))
    }

    fn run(&mut self, f: &mut Frame, list: &Statements) -> Outcome<()> {
        let (mut parts, mut latest_call) = (Vec::new(), Span::UNDEFINED);
        for (i, &(statement, &span)) in list.iter().enumerate() {
            let at = self.source.at(span);
            match *statement {
                Statement::Emit(ref range) => {
                    for handle in range.clone() {
                        let value = self.value(f, handle)?;
                        f.values.insert(handle, value);
                    }
                }
                // A loop's test, which naga writes as `if (!test) break;`.
                Statement::If { condition, .. } if !span.is_defined() => {
                    let (at, fails) = (self.place(f, condition), self.value(f, condition)?);
                    let holds = self.each(Type::BOOL, |c, _| c.op1(Op::Equal, fails.regs[0]));
                    require(at, &fails, &Type::BOOL)?;
                    self.note(Act::Loop, at, "", &holds);
                    for mask in self.masks.split_at(f.looping.unwrap_or(0)).1.to_vec() {
                        self.put(Op::Select, mask, [fails.regs[0], ZERO, mask]);
                    }
                    return self.unless_idle(self.mask(), |c| c.run(f, &list[i + 1..]));
                }
                Statement::Store { pointer, value } => {
                    self.show_locals(f, end(span));
                    let (to, given) = (self.value(f, pointer)?, self.value(f, value)?);
                    let mask = self.needed(f, span, Some(value))?;
                    let stored = self.under(mask, |c| c.store(at, &to, &given))?;
                    parts.extend(&stored.regs);
                    // `p.xy = …` is a store for each component, but one step.
                    let next = list[i + 1..].iter().find(|(next, _)| !matches!(next, Statement::Emit(_)));
                    if matches!(next, Some((Statement::Store { .. }, same)) if **same == span) {
                        continue;
                    }
                    let regs = std::mem::take(&mut parts);
                    let ty = match stored.ty {
                        Type::Vector(base, _) => Type::Vector(base, regs.len()),
                        other => other,
                    };
                    if let Some(name) = self.target(f, pointer, span).filter(|_| span != latest_call) {
                        self.under(mask, |c| {
                            c.note(Act::Set, at, &name, &Value::new(ty, regs));
                            Ok(())
                        })?;
                    }
                }
                _ => {
                    if matches!(statement, Statement::Call { .. }) {
                        latest_call = span;
                    }
                    self.nested(at, |c| c.statement(f, statement, span))?;
                }
            }
        }
        Ok(())
    }

    fn place<'t>(&self, f: &Frame, handle: Handle<Expression>) -> Token<'t> {
        let Token { line, column, .. } = self.source.at(f.function.expressions.get_span(handle));
        Token { line, column, ..Token::START }
    }

    /// The name that a store sets, if the user wrote the store.
    fn target(&self, f: &Frame, pointer: Handle<Expression>, span: Span) -> Option<String> {
        if let Expression::LocalVariable(local) = f.function.expressions[pointer] {
            let name = f.function.local_variables[local].name.clone()?;
            if f.function.local_variables.get_span(local) == span {
                return self.source.is_initialized(span).then_some(name);
            }
        }
        span.is_defined().then(|| self.source.target(span))
    }

    /// Makes steps of the constant declarations that end by this byte.
    fn show_locals(&mut self, f: &mut Frame, byte: usize) {
        let locals = &f.function.local_variables;
        while let Some(local) = f.unshown.pop_if(|local| end(locals.get_span(*local)) <= byte) {
            let (at, name) = (self.source.at(locals.get_span(local)), locals[local].name.as_deref());
            self.note(Act::Set, at, name.unwrap_or_default(), &f.locals[local.index()]);
        }
    }

    /// naga works out both sides of && and ||. So that the right has
    /// effects only where it matters, this is the mask for a statement
    /// that comes after a left side and before its operator.
    fn needed(&mut self, f: &Frame, span: Span, stored: Option<Handle<Expression>>) -> Outcome<Reg> {
        let (mut mask, expressions) = (self.mask(), &f.function.expressions);
        self.work += f.shortcuts.len() / 16;
        for &(whole, left, is_or) in &f.shortcuts {
            let has_begun = match expressions[left].needs_pre_emit() {
                true => {
                    expressions.get_span(whole).to_range().is_some_and(|all| (all.start..=all.end).contains(&end(span)))
                }
                false => f.values.contains_key(&left) && stored != Some(left),
            };
            if has_begun && !f.values.contains_key(&whole) {
                let test = self.value(f, left)?.regs[0];
                mask = self.under(mask, |c| Ok(c.split(test)[usize::from(is_or)]))?;
            }
        }
        Ok(mask)
    }

    fn statement(&mut self, f: &mut Frame, statement: &Statement, span: Span) -> Outcome<()> {
        let at = self.source.at(span);
        match statement {
            Statement::Block(block) => {
                self.show_locals(f, span.to_range().map_or(0, |bytes| bytes.start));
                self.block(f, block)?;
                self.show_locals(f, end(span));
            }
            Statement::If { condition, accept, reject } => {
                self.show_locals(f, span.to_range().map_or(0, |bytes| bytes.start));
                self.show_locals(f, end(f.function.expressions.get_span(*condition)));
                let (test, mask) = (self.value(f, *condition)?, self.needed(f, span, None)?);
                require(at, &test, &Type::BOOL)?;
                // `?:` is a branch too, but no step.
                let is_choice = matches!(accept.last(), Some(&Statement::Store { pointer, .. })
                    if self.target(f, pointer, span).is_none());
                if !is_choice {
                    let place = if at.text == "if" { at } else { self.place(f, *condition) };
                    self.note(Act::Branch, place, "", &test);
                }
                let masks = self.under(mask, |c| Ok(c.split(test.regs[0])))?;
                for (mask, block) in masks.into_iter().zip([accept, reject]) {
                    self.unless_idle(mask, |c| c.block(f, block))?;
                }
            }
            Statement::Loop { body, continuing, .. } => {
                self.show_locals(f, end(span));
                self.scoped(|c| c.repeat(f, at, body, continuing))?;
            }
            Statement::Call { function, arguments, result } => {
                self.show_locals(f, end(span));
                let given = arguments.iter().map(|&handle| self.value(f, handle)).collect::<Outcome<Vec<_>>>()?;
                let mask = self.needed(f, span, None)?;
                let answer = self.under(mask, |c| c.call(at, *function, &given))?;
                f.values.extend(result.map(|handle| (handle, answer)));
            }
            // The end of a function.
            Statement::Return { value: None } if !span.is_defined() => {
                if self.masks.len() == f.level + 1 {
                    self.show_locals(f, usize::MAX);
                }
            }
            _ => self.jump(f, statement, span)?,
        }
        Ok(())
    }

    /// A loop goes round for as long as any lane is still in it.
    fn repeat(&mut self, f: &mut Frame, at: Token, body: &Block, continuing: &Block) -> Outcome<()> {
        let list: Vec<_> = body.span_iter().collect();
        // The test of a `do` follows its block, and `continue` must not skip it.
        let block = list.iter().position(|(statement, _)| matches!(statement, Statement::Block(_)));
        let (turn, test) = list.split_at(block.filter(|_| at.text == "do").map_or(list.len(), |i| i + 1));
        let inside = self.copied(&[self.mask()])[0];
        let (top, outer) = (self.program.code.len(), f.looping.replace(self.masks.len()));
        self.unless_idle(inside, |c| {
            let this_turn = c.copied(&[inside])[0];
            c.under(this_turn, |c| c.run(f, turn))?;
            c.run(f, test)?;
            c.block(f, continuing)?;
            c.program.code.push(Instruction::Repeat { top, line: at.line });
            Ok(())
        })?;
        f.looping = outer;
        Ok(())
    }

    fn jump(&mut self, f: &mut Frame, statement: &Statement, span: Span) -> Outcome<()> {
        let (at, mut value) = (self.source.at(span), Value::new(Type::Void, Vec::new()));
        self.show_locals(f, end(span));
        let (act, outermost) = match (statement, f.looping) {
            (Statement::Break, Some(level)) => (Act::Break, level),
            (Statement::Continue, Some(level)) => (Act::Continue, level + 1),
            (Statement::Kill, _) if self.program.stage == Stage::Fragment => (Act::Discard, 0),
            (Statement::Return { value: given }, _) => {
                if let Some(given) = *given {
                    value = self.value(f, given)?;
                }
                value = self.store(at, &f.result, &value)?;
                (Act::Return, f.level)
            }
            (Statement::Break | Statement::Continue | Statement::Kill, _) => {
                return at.refuse(format!("`{}` cannot be used here", at.text));
            }
            _ => return outside(at),
        };
        self.note(act, at, "", &value);
        self.leave(outermost);
        Ok(())
    }
}
