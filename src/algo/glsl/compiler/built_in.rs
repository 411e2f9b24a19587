//! GLSL's own functions, by their definitions.

use std::f32::consts::PI;

use super::{Compiler, ONE, Value, ZERO};
use crate::algo::glsl::machine::Op;
use crate::algo::glsl::program::Reg;
use crate::algo::glsl::{Base, Type};

impl Compiler<'_> {
    /// Nothing, if there is no such function of these arguments.
    pub(super) fn built_in(&mut self, name: &str, arguments: &[Value]) -> Option<Value> {
        match (name, arguments) {
            (_, [Value { ty: Type::Matrix(n), regs, .. }]) => return self.of_matrix(name, *n, regs),
            ("any" | "all", [Value { ty: Type::Vector(Base::Bool, _), regs, .. }]) => {
                let op = if name == "any" { Op::Max } else { Op::Min };
                return Some(self.each(Type::BOOL, |c, _| regs[1..].iter().fold(regs[0], |a, &b| c.op2(op, a, b))));
            }
            _ => {}
        }
        let size = arguments.iter().map(|value| value.regs.len()).max()?;
        if !arguments.iter().all(|value| matches!(value.ty, Type::Vector(_, n) if n == size || n == 1)) {
            return None;
        } else if let Some(regs) = self.geometric(name, arguments) {
            return Some(Value::new(Type::Vector(Base::Float, regs.len()), regs));
        }
        let are_whole = arguments.iter().all(|value| value.ty.base() == Some(Base::Int));
        let base = match name {
            "abs" | "sign" | "min" | "max" | "clamp" if are_whole => Base::Int,
            "isnan" => Base::Bool,
            _ => Base::Float,
        };
        let component = |i| self.component(name, &arguments.iter().map(|value| value.at(i)).collect::<Vec<_>>());
        Some(Value::new(Type::Vector(base, size), (0..size).map(component).collect::<Option<_>>()?))
    }

    /// The functions that treat each component alike.
    fn component(&mut self, name: &str, arguments: &[Reg]) -> Option<Reg> {
        let (op, a, b) = match (name, arguments) {
            ("radians", &[x]) => (Op::Mul, x, self.constant(PI / 180.0)),
            ("degrees", &[x]) => (Op::Mul, x, self.constant(180.0 / PI)),
            ("sin", &[x]) => (Op::Sin, x, ZERO),
            ("cos", &[x]) => (Op::Cos, x, ZERO),
            ("tan", &[x]) => (Op::Tan, x, ZERO),
            ("tanh", &[x]) => (Op::Tanh, x, ZERO),
            ("asin", &[x]) => (Op::Asin, x, ZERO),
            ("acos", &[x]) => (Op::Acos, x, ZERO),
            ("atan", &[y]) => (Op::Atan, y, ONE),
            ("atan2", &[y, x]) => (Op::Atan, y, x),
            ("pow", &[x, y]) => (Op::Pow, x, y),
            ("exp", &[x]) => (Op::Exp, x, ZERO),
            ("exp2", &[x]) => (Op::Pow, self.constant(2.0), x),
            ("log", &[x]) => (Op::Log, x, ZERO),
            ("log2", &[x]) => (Op::Log2, x, ZERO),
            ("sqrt", &[x]) => (Op::Sqrt, x, ZERO),
            ("inversesqrt", &[x]) => (Op::Div, ONE, self.op1(Op::Sqrt, x)),
            ("abs", &[x]) => (Op::Abs, x, ZERO),
            ("sign", &[x]) => (Op::Sub, self.op2(Op::Less, ZERO, x), self.op2(Op::Less, x, ZERO)),
            ("floor", &[x]) => (Op::Floor, x, ZERO),
            ("trunc", &[x]) => (Op::Trunc, x, ZERO),
            ("round", &[x]) => (Op::Round, x, ZERO),
            ("fract", &[x]) => (Op::Sub, x, self.op1(Op::Floor, x)),
            ("isnan", &[x]) => (Op::Unequal, x, x),
            ("min", &[x, y]) => (Op::Min, x, y),
            ("max", &[x, y]) => (Op::Max, x, y),
            ("step", &[edge, x]) => (Op::AtMost, edge, x),
            ("clamp", &[x, low, high]) => (Op::Min, self.op2(Op::Max, x, low), high),
            ("mod", &[x, y]) => return Some(self.remainder(Op::Floor, x, y)),
            ("ceil", &[x]) => {
                let negated = self.op2(Op::Sub, ZERO, x);
                (Op::Sub, ZERO, self.op1(Op::Floor, negated))
            }
            ("mix", &[x, y, t]) => {
                let gap = self.op2(Op::Sub, y, x);
                return Some(self.op3(Op::MulAdd, gap, t, x));
            }
            ("smoothstep", &[low, high, x]) => {
                let [part, whole] = [x, high].map(|end| self.op2(Op::Sub, end, low));
                let t = self.op2(Op::Div, part, whole);
                let t = self.component("clamp", &[t, ZERO, ONE])?;
                let [slope, three] = [-2.0, 3.0].map(|number| self.constant(number));
                (Op::Mul, self.op2(Op::Mul, t, t), self.op3(Op::MulAdd, slope, t, three))
            }
            _ => return None,
        };
        Some(self.op2(op, a, b))
    }

    /// factor × a + b
    fn along(&mut self, factor: Reg, a: &[Reg], b: &[Reg]) -> Vec<Reg> {
        a.iter().zip(b).map(|(&a, &b)| self.op3(Op::MulAdd, factor, a, b)).collect()
    }

    fn length(&mut self, v: &[Reg]) -> Reg {
        let square = self.dot(v, v);
        self.op1(Op::Sqrt, square)
    }

    fn geometric(&mut self, name: &str, arguments: &[Value]) -> Option<Vec<Reg>> {
        let vectors: Vec<&[Reg]> = arguments.iter().map(|value| &value.regs[..]).collect();
        let minus = self.constant(-1.0);
        Some(match (name, &vectors[..]) {
            ("dot", [a, b]) => vec![self.dot(a, b)],
            ("length", [v]) => vec![self.length(v)],
            ("distance", [a, b]) => {
                let gap = self.along(minus, a, b);
                vec![self.length(&gap)]
            }
            ("normalize", [v]) => {
                let length = self.length(v);
                v.iter().map(|&x| self.op2(Op::Div, x, length)).collect()
            }
            ("cross", [a @ [_, _, _], b]) => {
                [(1, 2), (2, 0), (0, 1)].map(|(i, j)| self.determinant(2, &[a[i], a[j], b[i], b[j]])).into()
            }
            ("reflect", [i, n]) => {
                let (cosine, twice) = (self.dot(n, i), self.constant(-2.0));
                let factor = self.op2(Op::Mul, twice, cosine);
                self.along(factor, n, i)
            }
            ("faceforward", [n, i, reference]) => {
                let cosine = self.dot(reference, i);
                let faces = self.op1(Op::Less, cosine);
                let sign = self.op3(Op::Select, faces, ONE, minus);
                self.along(sign, n, &[ZERO; 4])
            }
            ("refract", &[i, n, &[eta]]) => {
                // k = 1 − η² (1 − cos²), and below 0 no light gets in.
                let cosine = self.dot(n, i);
                let (less_one, eta_squared) =
                    (self.op3(Op::MulAdd, cosine, cosine, minus), self.op2(Op::Mul, eta, eta));
                let k = self.op3(Op::MulAdd, eta_squared, less_one, ONE);
                let (root, is_trapped) = (self.op1(Op::Sqrt, k), self.op1(Op::Less, k));
                let sum = self.op3(Op::MulAdd, eta, cosine, root);
                let (factor, bent) = (self.op2(Op::Sub, ZERO, sum), self.along(eta, i, &[ZERO; 4]));
                let way = self.along(factor, n, &bent);
                way.into_iter().map(|x| self.op3(Op::Select, is_trapped, ZERO, x)).collect()
            }
            _ => return None,
        })
    }

    fn of_matrix(&mut self, name: &str, n: usize, m: &[Reg]) -> Option<Value> {
        Some(match name {
            "transpose" => self.each(Type::Matrix(n), |_, i| m[i % n * n + i / n]),
            "determinant" => self.each(Type::Vector(Base::Float, 1), |c, _| c.determinant(n, m)),
            "inverse" => {
                let determinant = self.determinant(n, m);
                self.each(Type::Matrix(n), |c, i| {
                    let cofactor = c.cofactor(n, m, i % n, i / n);
                    c.op2(Op::Div, cofactor, determinant)
                })
            }
            _ => return None,
        })
    }

    fn determinant(&mut self, n: usize, m: &[Reg]) -> Reg {
        if n == 1 {
            return m[0];
        }
        let cofactors: Vec<_> = (0..n).map(|row| self.cofactor(n, m, 0, row)).collect();
        self.dot(&cofactors, m)
    }

    fn cofactor(&mut self, n: usize, m: &[Reg], column: usize, row: usize) -> Reg {
        let rest: Vec<_> = (0..n * n).filter(|i| i / n != column && i % n != row).map(|i| m[i]).collect();
        let minor = self.determinant(n - 1, &rest);
        if (column + row).is_multiple_of(2) { minor } else { self.op2(Op::Sub, ZERO, minor) }
    }
}
