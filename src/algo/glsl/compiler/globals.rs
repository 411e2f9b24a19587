//! Types, and the shader's outermost level.

use naga::{ArraySize, GlobalVariable, Handle, Scalar, Span, TypeInner};

use super::emit::port;
use super::{Compiler, Value, ZERO, require};
use crate::algo::glsl::source::{Storage, outside};
use crate::algo::glsl::tokens::Token;
use crate::algo::glsl::{Act, Base, Outcome, Port, Stage, Type};

/// The most numbers in one variable.
const LARGEST: usize = 256;
/// The most numbers in all of a shader's inputs, or of its outputs.
const MOST_PASSED: usize = 64;

pub fn base(at: Token, scalar: Scalar) -> Outcome<Base> {
    match scalar {
        Scalar::BOOL => Ok(Base::Bool),
        Scalar::I32 => Ok(Base::Int),
        Scalar::F32 => Ok(Base::Float),
        _ => outside(at),
    }
}

impl Compiler<'_> {
    pub(super) fn shader(&mut self) -> Outcome<()> {
        let module = self.module;
        for (handle, variable) in module.global_variables.iter() {
            let span = module.global_variables.get_span(handle);
            let value = self.nested(self.source.at(span), |c| c.global(variable, span))?;
            self.globals.push(value);
        }
        module.functions.iter().try_for_each(|(handle, _)| self.try_out(handle))?;
        let is_main = |f: &naga::Function| f.name.as_deref() == Some("main") && f.arguments.is_empty();
        let Some(main) = module.functions.fetch_if(is_main) else {
            return Token::START.refuse("there is no `void main()`");
        };
        let at = self.source.at(module.functions.get_span(main));
        self.call(at, main, &[])?;
        let is_vertex = self.program.stage == Stage::Vertex;
        match &self.program.outputs[..] {
            [first, ..] if is_vertex && first.name == "gl_Position" => Ok(()),
            _ if is_vertex => at.refuse("a vertex shader must set `gl_Position`"),
            [only] if matches!(only.ty, Type::Vector(Base::Float, 3 | 4)) => Ok(()),
            [.., last] => Err(last.fault("a fragment shader has one output, a vec4 or a vec3".into())),
            [] => at.refuse("a fragment shader needs an output, such as `out vec4 color;`"),
        }
    }

    fn global(&mut self, variable: &GlobalVariable, span: Span) -> Outcome<Value> {
        let (at, name) = (self.source.at(span), variable.name.as_deref().unwrap_or_default());
        let ty = self.ty(at, variable.ty)?;
        let given = variable.init.map(|init| self.fixed(at, init)).transpose()?;
        given.iter().try_for_each(|value| require(at, value, &ty))?;
        let finite = |&reg| self.known(reg).filter(|number| number.is_finite());
        let initial = given.as_ref().and_then(|value| value.regs.iter().map(finite).collect::<Option<Vec<_>>>());
        // naga drops an initial value that it cannot work out.
        if initial.is_none() && self.source.is_initialized(span) {
            return at.refuse(format!("the initial value of `{name}` must be a finite constant; or set it in `main`"));
        }
        let start = given.map_or_else(|| vec![ZERO; ty.size()], |value| value.regs);
        let Some((storage, is_flat)) = self.source.storage(span) else {
            let value = Value::variable(ty, self.copied(&start));
            if initial.is_some() {
                self.note(Act::Set, at, name, &value);
            }
            return Ok(value);
        };
        let value = match storage {
            Storage::Out => Value::variable(ty.clone(), self.copied(&start)),
            _ => Value::new(ty.clone(), self.fresh(ty.size())),
        };
        let ports = match storage {
            Storage::In => &mut self.program.inputs,
            Storage::Out => &mut self.program.outputs,
            Storage::Uniform => &mut self.program.uniforms,
        };
        let mut end = 0;
        for (leaf, ty) in ty.leaves(name) {
            let range = end..end + ty.size();
            end = range.end;
            let initial = initial.as_ref().map(|numbers| numbers[range.clone()].to_vec());
            let is_flat = is_flat || ty.base() != Type::VEC4.base();
            ports.push(Port { is_flat, initial, ..port(at, &leaf, &value.part(ty, range)) });
        }
        let most = if storage == Storage::Uniform { LARGEST } else { MOST_PASSED };
        if ports.iter().map(|port| port.regs.len()).sum::<usize>() > most {
            return at.refuse(format!("with `{name}`, more than {most} numbers are passed"));
        }
        Ok(value)
    }

    /// A pointer has the type of what it points to.
    pub(super) fn ty(&self, at: Token, handle: Handle<naga::Type>) -> Outcome<Type> {
        let naga::Type { name, inner } = &self.module.types[handle];
        let ty = match *inner {
            TypeInner::Scalar(scalar) => Type::Vector(base(at, scalar)?, 1),
            TypeInner::Vector { size, scalar } => Type::Vector(base(at, scalar)?, size as usize),
            TypeInner::Matrix { columns, rows, .. } if columns == rows => Type::Matrix(rows as usize),
            TypeInner::Pointer { base, .. } => self.ty(at, base)?,
            TypeInner::Array { base, size: ArraySize::Constant(length), .. } => {
                Type::Array(self.ty(at, base)?.into(), length.get() as usize)
            }
            TypeInner::Array { .. } => return at.refuse("an array needs a constant length"),
            TypeInner::Struct { ref members, .. } => {
                let field = |m: &naga::StructMember| Ok((m.name.clone().unwrap_or_default(), self.ty(at, m.ty)?));
                Type::Struct(name.clone().unwrap_or_default(), members.iter().map(field).collect::<Outcome<_>>()?)
            }
            _ => return outside(at),
        };
        if !(1..=LARGEST).contains(&ty.size()) {
            return at.refuse(format!("a variable holds from 1 to {LARGEST} numbers"));
        }
        Ok(ty)
    }
}
