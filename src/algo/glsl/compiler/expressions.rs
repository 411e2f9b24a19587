//! Expressions, from the loosest binding to the tightest.

use super::declarations::array;
use super::{Compiler, ONE, Value, ZERO, require, undeclared, unexpected};
use crate::algo::glsl::machine::Op;
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Act, Base, Outcome, Type};

const LEVELS: [&[&str]; 7] =
    [&["||"], &["^^"], &["&&"], &["==", "!="], &["<", ">", "<=", ">="], &["+", "-"], &["*", "/", "%"]];

impl<'a> Compiler<'a> {
    pub(super) fn expression(&mut self) -> Outcome<Value> {
        let mut value = self.assignment()?;
        while self.eat(",") {
            value = self.assignment()?;
        }
        Ok(value)
    }

    pub(super) fn assignment(&mut self) -> Outcome<Value> {
        self.nested(|c| {
            let (start, left) = (c.next, c.binary(0)?);
            match c.peek().text {
                "?" => c.choice(&left),
                "=" | "+=" | "-=" | "*=" | "/=" | "%=" => {
                    let (name, sign) = (c.written(start), c.take());
                    let right = c.assignment()?;
                    c.assign(sign, &name, &left, right)
                }
                _ => Ok(left),
            }
        })
    }

    /// The text from the token `start` up to here.
    fn written(&self, start: usize) -> String {
        self.tokens[start..self.next].iter().take(32).map(|token| token.text).collect()
    }

    fn assign(&mut self, sign: Token, name: &str, to: &Value, mut value: Value) -> Outcome<Value> {
        if sign.text != "=" {
            value = self.arithmetic(Token { text: &sign.text[..1], ..sign }, to, &value)?;
        }
        let value = self.store(sign, to, &value)?;
        self.note(Act::Set, sign, name, &value);
        Ok(value)
    }

    fn choice(&mut self, test: &Value) -> Outcome<Value> {
        let sign = self.take();
        require(sign, test, &Type::BOOL)?;
        let test = self.op1(Op::Copy, test.regs[0]);
        let [holds, fails] = self.split(test);
        let yes = self.under(holds, Self::expression)?;
        self.expect(":")?;
        let no = self.under(fails, Self::assignment)?;
        let ty = if yes.ty.fits(&no.ty) { no.ty.clone() } else { yes.ty.clone() };
        require(sign, &no, &ty)?;
        Ok(self.each(ty, |c, i| c.op3(Op::Select, test, yes.regs[i], no.regs[i])))
    }

    fn binary(&mut self, loosest: usize) -> Outcome<Value> {
        let mut left = self.nested(Self::unary)?;
        while let Some(level) = (loosest..LEVELS.len()).find(|&level| LEVELS[level].contains(&self.peek().text)) {
            let sign = self.take();
            // The right of && and || runs only where it matters.
            let mask = match sign.text {
                "&&" | "||" => {
                    require(sign, &left, &Type::BOOL)?;
                    self.split(left.regs[0])[usize::from(sign.text == "||")]
                }
                _ => self.mask(),
            };
            let right = self.under(mask, |c| c.nested(|c| c.binary(level + 1)))?;
            left = self.arithmetic(sign, &left, &right)?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Outcome<Value> {
        if !["+", "-", "!", "++", "--"].contains(&self.peek().text) {
            return self.postfix();
        }
        let (sign, start) = (self.take(), self.next);
        let value = self.nested(Self::unary)?;
        match sign.text {
            "!" => require(sign, &value, &Type::BOOL)
                .map(|()| self.each(Type::BOOL, |c, _| c.op1(Op::Equal, value.regs[0]))),
            "+" | "-" => self.arithmetic(sign, &Value::new(Type::INT, vec![ZERO]), &value),
            _ => self.assign(sign, &self.written(start), &value, Value::new(Type::INT, vec![ONE])),
        }
    }

    fn postfix(&mut self) -> Outcome<Value> {
        let (start, mut value) = (self.next, self.primary()?);
        loop {
            value = match self.peek().text {
                "." => self.member(&value)?,
                "[" => self.item(&value)?,
                "++" | "--" => {
                    let (name, sign) = (self.written(start), self.take());
                    let before = Value::new(value.ty.clone(), self.copied(&value.regs));
                    self.assign(sign, &name, &value, Value::new(Type::INT, vec![ONE]))?;
                    before
                }
                _ => return Ok(value),
            };
        }
    }

    fn member(&mut self, value: &Value) -> Outcome<Value> {
        self.take();
        let name = self.name()?;
        let found = match &value.ty {
            Type::Array(_, length) if name.text == "length" && self.eat("(") => {
                self.expect(")")?;
                Some(Value::new(Type::INT, vec![self.constant(*length as f32)]))
            }
            Type::Struct(_, fields) => fields.iter().position(|(field, _)| field == name.text).map(|i| {
                let start: usize = fields[..i].iter().map(|(_, ty)| ty.size()).sum();
                value.part(fields[i].1.clone(), start..start + fields[i].1.size())
            }),
            Type::Vector(base, size) if name.text.len() <= 4 => ["xyzw", "rgba", "stpq"].iter().find_map(|letters| {
                let places: Vec<_> = name.text.chars().map(|c| letters[..*size].find(c)).collect::<Option<_>>()?;
                let mut part = value.part(Type::Vector(*base, places.len()), places.iter().copied());
                if (1..places.len()).any(|i| places[..i].contains(&places[i])) {
                    part.homes.clear();
                }
                Some(part)
            }),
            _ => None,
        };
        found.map_or_else(|| name.refuse(format!("{} has no `.{}`", value.ty, name.text)), Ok)
    }

    fn item(&mut self, value: &Value) -> Outcome<Value> {
        let (at, index) = (self.take(), self.expression()?);
        require(at, &index, &Type::INT)?;
        self.expect("]")?;
        let (ty, length) = match &value.ty {
            Type::Vector(base, size @ 2..) => (Type::Vector(*base, 1), *size),
            Type::Matrix(size) => (Type::Vector(Base::Float, *size), *size),
            Type::Array(item, length) => (Type::clone(item), *length),
            other => return at.refuse(format!("{other} cannot be indexed")),
        };
        let nth = |i: usize| value.part(ty.clone(), i * ty.size()..(i + 1) * ty.size());
        match self.known(index.regs[0]) {
            Some(i) if (0.0..length as f32).contains(&i) => return Ok(nth(i as usize)),
            Some(i) => return at.refuse(format!("{} has no item {i}", value.ty)),
            None => {}
        }
        // Lanes may want different items, so each is offered in turn.
        let mut chosen = Value::new(ty.clone(), vec![ZERO; ty.size()]);
        for i in 0..length {
            let (item, number) = (nth(i), self.constant(i as f32));
            let is_it = self.op2(Op::Equal, index.regs[0], number);
            chosen.regs = self.each(ty.clone(), |c, k| c.op3(Op::Select, is_it, item.regs[k], chosen.regs[k])).regs;
            for (when, home) in item.homes {
                chosen.homes.push((if when == ONE { is_it } else { self.op2(Op::Mul, when, is_it) }, home));
            }
        }
        Ok(chosen)
    }

    fn primary(&mut self) -> Outcome<Value> {
        let token = self.take();
        if let Some(ty) = self.type_named(token.text) {
            let is_unsized = self.ahead(1).text == "]" && self.eat("[") && self.eat("]");
            let (ty, parts) = (self.dimension(ty)?, self.arguments()?);
            let ty = if is_unsized && !matches!(ty, Type::Array(..)) { array(token, ty, parts.len())? } else { ty };
            return self.construct(token, ty, &parts);
        }
        match token.text {
            "(" => self.expression().and_then(|value| self.expect(")").map(|()| value)),
            "true" | "false" => Ok(Value::new(Type::BOOL, vec![if token.text == "true" { ONE } else { ZERO }])),
            _ if token.is_number() => self.number(token),
            _ if !token.is_name() => unexpected(token, "a value"),
            "switch" => undeclared(token),
            _ if self.peek().text == "(" => self.invoke(token),
            name => {
                let hidden = self.calls.last().map_or(0..0, |call| call.hidden.clone());
                let seen = self.names[..hidden.start].iter().chain(&self.names[hidden.end..]);
                let found = seen.rev().find(|(known, _)| *known == name);
                found.map_or_else(|| undeclared(token), |(_, value)| Ok(value.clone()))
            }
        }
    }

    fn number(&mut self, token: Token) -> Outcome<Value> {
        let text = token.text;
        let (base, number) = if let Some(digits) = text.strip_prefix("0x") {
            (Base::Int, i32::from_str_radix(digits, 16).ok().map(|n| n as f32))
        } else if text.contains(['.', 'e', 'E']) {
            (Base::Float, text.strip_suffix(['f', 'F']).unwrap_or(text).parse().ok())
        } else {
            (Base::Int, i32::from_str_radix(text, if text.starts_with('0') { 8 } else { 10 }).ok().map(|n| n as f32))
        };
        let Some(number) = number else { return token.refuse(format!("`{text}` is neither an int nor a float")) };
        Ok(Value::new(Type::Vector(base, 1), vec![self.constant(number)]))
    }

    fn arguments(&mut self) -> Outcome<Vec<Value>> {
        self.expect("(")?;
        let (mut values, mut settled) = (Vec::new(), 0);
        if self.peek().text != ")" {
            values.push(self.assignment()?);
            while self.eat(",") {
                // In `f(i, i++)`, the first is the `i` of before.
                if ![",", ")"].contains(&self.ahead(1).text) {
                    for value in values[settled..].iter_mut().filter(|value| !value.homes.is_empty()) {
                        value.regs = self.copied(&value.regs);
                    }
                    settled = values.len();
                }
                values.push(self.assignment()?);
            }
        }
        self.expect(")").map(|()| values)
    }

    fn invoke(&mut self, name: Token<'a>) -> Outcome<Value> {
        let arguments = self.arguments()?;
        if let Some(value) = self.call(name, &arguments)?.or_else(|| self.built_in(name.text, &arguments)) {
            return Ok(value);
        } else if !self.has_function(name.text) && !super::built_in::exists(name.text) {
            return undeclared(name);
        }
        let types: Vec<_> = arguments.iter().map(|value| value.ty.to_string()).collect();
        name.refuse(format!("there is no `{}({})`", name.text, types.join(", ")))
    }
}
