//! Blocks, branches and loops.

use super::declarations::PRECISIONS;
use super::{Compiler, ONE, Value, ZERO, require};
use crate::algo::glsl::machine::Op;
use crate::algo::glsl::program::{Instruction, Reg};
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Act, Outcome, Stage, Type};

impl Compiler<'_> {
    /// The statements up to a closing brace.
    pub(super) fn body(&mut self) -> Outcome<()> {
        while !self.eat("}") {
            self.nested(Self::statement)?;
        }
        Ok(())
    }

    fn inner(&mut self) -> Outcome<()> {
        self.scoped(|c| c.nested(Self::statement))
    }

    fn statement(&mut self) -> Outcome<()> {
        let at = self.peek();
        let rest: fn(&mut Self, Token) -> Outcome<()> = match at.text {
            "{" => |c, _| c.body(),
            "if" => Self::branch,
            "for" | "while" | "do" => Self::repeat,
            "break" | "continue" | "discard" | "return" => Self::jump,
            _ => return self.simple(),
        };
        self.take();
        self.scoped(|c| rest(c, at))
    }

    /// A declaration, an expression or nothing, and its semicolon.
    fn simple(&mut self) -> Outcome<()> {
        let first = self.peek().text;
        if first == "const" || PRECISIONS.contains(&first) || self.peek().is_name() && self.ahead(1).is_name() {
            // Two names in a row on different lines are more likely
            // to have lost the semicolon between them.
            if self.type_named(first).is_some() || self.peek().line == self.ahead(1).line {
                return self.variables();
            }
        }
        if first != ";" {
            self.scoped(|c| c.expression().map(drop))?;
        }
        self.expect(";")
    }

    /// A condition, and the sign that ends it.
    fn test(&mut self, act: Act, end: &str) -> Outcome<Reg> {
        let at = self.peek();
        let value = if end == ";" && at.text == end { Value::new(Type::BOOL, vec![ONE]) } else { self.expression()? };
        self.expect(end)?;
        require(at, &value, &Type::BOOL)?;
        self.note(act, at, "", &value);
        Ok(value.regs[0])
    }

    fn branch(&mut self, _: Token) -> Outcome<()> {
        self.expect("(")?;
        let test = self.test(Act::Branch, ")")?;
        let [holds, fails] = self.split(test);
        self.unless_idle(holds, Self::inner)?;
        if self.eat("else") {
            self.unless_idle(fails, Self::inner)?;
        }
        Ok(())
    }

    /// A loop goes round for as long as any lane is still in it.
    fn repeat(&mut self, word: Token) -> Outcome<()> {
        if word.text != "do" {
            self.expect("(")?;
        }
        if word.text == "for" {
            self.simple()?;
        }
        let inside = self.copied(&[self.mask()])[0];
        let (top, outer) = (self.program.code.len(), self.looping.replace(self.masks.len()));
        let go_on =
            |c: &mut Self, end| c.test(Act::Loop, end).map(|test| c.put(Op::Select, inside, [test, inside, ZERO]));
        self.unless_idle(inside, |c| {
            if word.text != "do" {
                go_on(c, if word.text == "for" { ";" } else { ")" })?;
            }
            let advance = c.next;
            if word.text == "for" {
                c.skip("(", ")")?;
            }
            let this_turn = c.copied(&[inside])[0];
            c.unless_idle(this_turn, Self::inner)?;
            if word.text == "do" {
                c.expect("while")?;
                c.expect("(")?;
                go_on(c, ")")?;
                c.expect(";")?;
            } else if word.text == "for" && c.tokens[advance].text != ")" {
                let end = std::mem::replace(&mut c.next, advance);
                c.expression()?;
                c.expect(")")?;
                c.next = end;
            }
            c.program.code.push(Instruction::Repeat { top, line: word.line });
            Ok(())
        })?;
        self.looping = outer;
        Ok(())
    }

    fn jump(&mut self, word: Token) -> Outcome<()> {
        let mut value = Value::new(Type::Void, Vec::new());
        let (act, outermost) = match (word.text, self.looping, self.calls.last().cloned()) {
            ("break", Some(level), _) => (Act::Break, level),
            ("continue", Some(level), _) => (Act::Continue, level + 1),
            ("discard", ..) if self.program.stage == Stage::Fragment => (Act::Discard, 0),
            ("return", _, Some(call)) => {
                if self.peek().text != ";" {
                    value = self.expression()?;
                }
                value = self.store(word, &call.result, &value)?;
                (Act::Return, call.level)
            }
            ("discard", ..) => return word.refuse("only a fragment shader can `discard`"),
            (text, ..) => return word.refuse(format!("`{text}` is not inside a loop")),
        };
        self.note(act, word, "", &value);
        self.leave(outermost);
        self.expect(";")
    }
}
