//! The user's functions, which are written out wherever they are called.

use std::ops::Range;

use super::{Compiler, Value, ZERO};
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Outcome, Type};

const MOST_FUNCTIONS: usize = 256;

#[derive(Clone)]
struct Parameter<'a> {
    name: Option<Token<'a>>,
    ty: Type,
    is_in: bool,
    is_out: bool,
}

#[derive(Clone)]
pub struct Function<'a> {
    name: Token<'a>,
    result: Type,
    parameters: Vec<Parameter<'a>>,
    /// The token after its brace; nothing for a prototype.
    body: Option<usize>,
    /// How many globals were declared before it.
    globals: usize,
}

/// A call that is being written out.
#[derive(Clone)]
pub struct Call {
    function: usize,
    pub result: Value,
    /// Where its mask is among the masks.
    pub level: usize,
    /// The names that it cannot see: its callers', and later globals.
    pub hidden: Range<usize>,
}

impl<'a> Compiler<'a> {
    pub(super) fn function(&mut self) -> Outcome<()> {
        let (result, name, mut parameters) = (self.ty()?, self.name()?, Vec::new());
        self.expect("(")?;
        self.eat("void");
        while !self.eat(")") {
            if !parameters.is_empty() {
                self.expect(",")?;
            }
            self.eat("const");
            let way = ["in", "out", "inout"].into_iter().find(|way| self.eat(way)).unwrap_or("in");
            let ty = self.ty()?;
            let (name, ty) = match self.peek().is_name() {
                true => self.declarator(&ty).map(|(name, ty)| (Some(name), ty))?,
                false => (None, ty),
            };
            parameters.push(Parameter { name, ty, is_in: way != "out", is_out: way != "in" });
            if parameters.len() > MOST_FUNCTIONS {
                return self.peek().refuse("the function has too many parameters");
            }
        }
        let body = if self.eat(";") { None } else { self.expect("{").map(|()| Some(self.next))? };
        let types = |list: &[Parameter]| list.iter().map(|parameter| parameter.ty.clone()).collect::<Vec<_>>();
        let same = |known: &Function| known.name.text == name.text && types(&known.parameters) == types(&parameters);
        let index = self.functions.iter().position(same).unwrap_or(self.functions.len());
        let function = Function { name, result, parameters, body, globals: self.names.len() };
        match self.functions.get_mut(index) {
            None if index == MOST_FUNCTIONS => return name.refuse("there are too many functions"),
            None => self.functions.push(function.clone()),
            Some(known) if known.body.is_none() => *known = function.clone(),
            Some(_) if body.is_some() => return name.refuse(format!("`{}` is already defined", name.text)),
            Some(_) => {}
        }
        if body.is_some() {
            self.skip("{", "}")?;
            self.try_out(index, &function)?;
        }
        Ok(())
    }

    /// Finds the faults of a function even if nothing calls it.
    fn try_out(&mut self, index: usize, function: &Function<'a>) -> Outcome<()> {
        let (code, notes) = (self.program.code.len(), self.program.notes.len());
        self.is_trial = true;
        self.scoped(|c| {
            let blank = |p: &Parameter| Value::variable(p.ty.clone(), c.fresh(p.ty.size()));
            let arguments: Vec<_> = function.parameters.iter().map(blank).collect();
            c.write_out(function.name, index, &arguments).map(drop)
        })?;
        self.is_trial = false;
        self.program.code.truncate(code);
        self.program.notes.truncate(notes);
        Ok(())
    }

    pub(super) fn main(&mut self) -> Outcome<()> {
        let name = Token { text: "main", ..self.peek() };
        self.call(name, &[])?.map_or_else(|| name.refuse("there is no `void main()`"), |_| Ok(()))
    }

    /// Nothing, if the user has no such function.
    pub(super) fn call(&mut self, name: Token, arguments: &[Value]) -> Outcome<Option<Value>> {
        let find = |matches: fn(&Type, &Type) -> bool| {
            self.functions.iter().position(|Function { name: known, parameters, .. }| {
                let mut pairs = arguments.iter().zip(parameters);
                known.text == name.text
                    && parameters.len() == arguments.len()
                    && pairs.all(|(given, wanted)| matches(&given.ty, &wanted.ty))
            })
        };
        let found = find(Type::eq).or_else(|| find(Type::fits));
        found.map(|index| self.nested(|c| c.write_out(name, index, arguments))).transpose()
    }

    pub(super) fn has_function(&self, name: &str) -> bool {
        self.functions.iter().any(|function| function.name.text == name)
    }

    fn write_out(&mut self, at: Token, index: usize, arguments: &[Value]) -> Outcome<Value> {
        let Function { name, result, parameters, body, globals } = self.functions[index].clone();
        if self.calls.iter().any(|call| call.function == index) {
            return at.refuse(format!("`{}` calls itself, and GLSL has no recursion", name.text));
        }
        let regs = self.copied(&vec![ZERO; result.size()]);
        let answer = Value::new(result.clone(), regs.clone());
        if self.is_trial && !self.calls.is_empty() {
            return Ok(answer);
        }
        let Some(body) = body else { return at.refuse(format!("`{}` is declared, but never defined", name.text)) };
        let hidden = globals..self.names.len();
        let (back, looping) = (std::mem::replace(&mut self.next, body), self.looping.take());
        self.calls.push(Call {
            function: index,
            result: Value::variable(result, regs),
            level: self.masks.len(),
            hidden,
        });
        self.scoped(|c| {
            let mut copies = Vec::new();
            for (parameter, given) in parameters.iter().zip(arguments) {
                let regs = if parameter.is_in { given.regs.clone() } else { vec![ZERO; given.regs.len()] };
                let copy = Value::variable(parameter.ty.clone(), c.copied(&regs));
                parameter.name.map(|name| c.bind(name, copy.clone())).transpose()?;
                copies.extend(parameter.is_out.then_some((given, copy)));
            }
            let mask = c.copied(&[c.mask()])[0];
            c.under(mask, Self::body)?;
            copies.iter().try_for_each(|(given, copy)| c.store(at, given, copy).map(drop))
        })?;
        self.calls.pop();
        (self.next, self.looping) = (back, looping);
        Ok(answer)
    }
}
