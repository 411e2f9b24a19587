//! Types, variables, and the shader's outermost level.

use super::emit::port;
use super::{Compiler, Value, ZERO, require, unexpected};
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Act, Outcome, Port, Stage, Type};

/// The most numbers in one variable.
const LARGEST: usize = 256;
const MOST_STRUCTS: usize = 32;
/// The most numbers in all of a shader's inputs, or of its outputs.
const MOST_PASSED: usize = 64;
pub const PRECISIONS: [&str; 3] = ["lowp", "mediump", "highp"];

#[derive(Clone, Copy, PartialEq)]
enum Storage {
    In,
    Out,
    Uniform,
}

impl<'a> Compiler<'a> {
    pub(super) fn shader(&mut self) -> Outcome<()> {
        let start = self.peek();
        let is_vertex = self.program.stage == Stage::Vertex;
        for (text, storage, ty, applies) in [
            ("gl_Position", Storage::Out, Type::VEC4, is_vertex),
            ("gl_VertexID", Storage::In, Type::INT, is_vertex),
            ("gl_FragColor", Storage::Out, Type::VEC4, !is_vertex),
            ("gl_FragCoord", Storage::In, Type::VEC4, !is_vertex),
            ("gl_FrontFacing", Storage::In, Type::BOOL, !is_vertex),
        ] {
            if applies && self.tokens.iter().any(|token| token.text == text) {
                self.interface(Token { text, ..start }, storage, ty, false)?;
            }
        }
        while !self.peek().text.is_empty() {
            self.nested(Self::global)?;
        }
        self.main()?;
        match &self.program.outputs[..] {
            [first, ..] if is_vertex && first.name == "gl_Position" => Ok(()),
            _ if is_vertex => self.peek().refuse("a vertex shader must set `gl_Position`"),
            [only] if matches!(only.ty.to_string().as_str(), "vec3" | "vec4") => Ok(()),
            [.., last] => Err(last.fault("a fragment shader has one output, a vec4 or a vec3".into())),
            [] => self.peek().refuse("a fragment shader needs an output, such as `out vec4 color;`"),
        }
    }

    fn global(&mut self) -> Outcome<()> {
        if self.eat("precision") {
            self.ty()?;
            return self.expect(";");
        } else if self.eat(";") {
            return Ok(());
        } else if self.eat("struct") {
            return self.structure();
        } else if self.eat("layout") {
            self.expect("(")?;
            self.skip("(", ")")?;
        }
        let is_flat = !self.eat("smooth") && self.eat("flat");
        let storage = match (self.peek().text, self.program.stage) {
            ("in" | "attribute", _) | ("varying", Stage::Fragment) => Storage::In,
            ("out" | "varying", _) => Storage::Out,
            ("uniform", _) => Storage::Uniform,
            _ if (2..4).any(|i| self.ahead(i).text == "(") && (1..3).all(|i| self.ahead(i).text != "=") => {
                return self.function();
            }
            _ => return self.variables(),
        };
        self.take();
        if self.ahead(1).text == "{" {
            return self.peek().refuse("interface blocks are outside the subset");
        }
        let ty = self.ty()?;
        loop {
            let (name, ty) = self.declarator(&ty)?;
            self.interface(name, storage, ty, is_flat)?;
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }

    fn interface(&mut self, name: Token<'a>, storage: Storage, ty: Type, is_flat: bool) -> Outcome<()> {
        let mut initial = None;
        if storage == Storage::Uniform && self.eat("=") {
            let value = self.assignment()?;
            require(name, &value, &ty)?;
            let finite = |&reg| self.known(reg).filter(|number| number.is_finite());
            initial = value.regs.iter().map(finite).collect::<Option<Vec<_>>>();
            if initial.is_none() {
                return name.refuse("a uniform's initial value must be a finite constant");
            }
        }
        // Filled from outside, so no earlier code may have used them.
        self.top = self.program.registers as i32;
        let value = match storage {
            Storage::Out => Value::variable(ty.clone(), self.copied(&vec![ZERO; ty.size()])),
            _ => Value::new(ty.clone(), self.fresh(ty.size())),
        };
        let ports = match storage {
            Storage::In => &mut self.program.inputs,
            Storage::Out => &mut self.program.outputs,
            Storage::Uniform => &mut self.program.uniforms,
        };
        let mut end = 0;
        for (leaf, ty) in ty.leaves(name.text) {
            let range = end..end + ty.size();
            end = range.end;
            let initial = initial.as_ref().map(|numbers| numbers[range.clone()].to_vec());
            let is_flat = is_flat || ty.base() != Type::VEC4.base();
            ports.push(Port { is_flat, initial, ..port(name, &leaf, &value.part(ty, range)) });
        }
        let most = if storage == Storage::Uniform { LARGEST } else { MOST_PASSED };
        if ports.iter().map(|port| port.regs.len()).sum::<usize>() > most {
            return name.refuse(format!("with `{}`, more than {most} numbers are passed", name.text));
        }
        self.bind(name, value)
    }

    fn structure(&mut self) -> Outcome<()> {
        let (name, mut fields) = (self.name()?, Vec::new());
        self.expect("{")?;
        while fields.is_empty() || !self.eat("}") {
            let ty = self.ty()?;
            loop {
                let (field, ty) = self.declarator(&ty)?;
                fields.push((field.text.to_owned(), ty));
                if !self.eat(",") {
                    break self.expect(";")?;
                }
            }
        }
        let ty = Type::Struct(name.text.to_owned(), fields.into());
        if ty.size() > LARGEST || self.structs.len() == MOST_STRUCTS {
            return name.refuse(format!("there may be {MOST_STRUCTS} structs, of at most {LARGEST} numbers each"));
        }
        self.structs.push((name.text, ty));
        self.expect(";")
    }

    pub(super) fn type_named(&self, name: &str) -> Option<Type> {
        Type::named(name).or_else(|| self.structs.iter().find(|(known, _)| *known == name).map(|(_, ty)| ty.clone()))
    }

    pub(super) fn ty(&mut self) -> Outcome<Type> {
        if PRECISIONS.contains(&self.peek().text) {
            self.take();
        }
        let name = self.take();
        self.type_named(name.text).map_or_else(|| unexpected(name, "a type"), Ok)
    }

    /// The array of `item` whose length follows, if one does.
    pub(super) fn dimension(&mut self, item: Type) -> Outcome<Type> {
        let at = self.peek();
        if !self.eat("[") {
            return Ok(item);
        }
        let length = self.expression()?;
        require(at, &length, &Type::INT)?;
        self.expect("]")?;
        array(at, item, self.known(length.regs[0]).unwrap_or(0.0) as usize)
    }

    pub(super) fn declarator(&mut self, ty: &Type) -> Outcome<(Token<'a>, Type)> {
        let name = self.name()?;
        if *ty == Type::Void {
            return name.refuse("a variable cannot be void");
        }
        Ok((name, self.dimension(ty.clone())?))
    }

    /// `const float a = 1.0, b = 2.0;`
    pub(super) fn variables(&mut self) -> Outcome<()> {
        let (is_const, ty) = (self.eat("const"), self.ty()?);
        loop {
            let (name, ty) = self.declarator(&ty)?;
            let (mut regs, is_set) = (vec![ZERO; ty.size()], self.eat("="));
            if is_set {
                let value = self.assignment()?;
                require(name, &value, &ty)?;
                regs = value.regs;
            } else if is_const {
                return name.refuse("a constant needs a value");
            }
            if !is_const || regs.iter().any(|&reg| reg >= 0) {
                regs = self.copied(&regs);
            }
            let value = if is_const { Value::new(ty, regs) } else { Value::variable(ty, regs) };
            if is_set {
                self.note(Act::Set, name, name.text, &value);
            }
            self.bind(name, value)?;
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }
}

pub(super) fn array(at: Token, item: Type, length: usize) -> Outcome<Type> {
    if !(1..=LARGEST).contains(&item.size().saturating_mul(length)) {
        return at.refuse(format!("an array's length is a constant, and it holds from 1 to {LARGEST} numbers"));
    }
    Ok(Type::Array(item.into(), length))
}
