//! GLSL's types. A value of any of them is a flat list of numbers.

use std::fmt;
use std::sync::Arc;

/// In the order in which one widens to the next.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Base {
    Bool,
    Int,
    Float,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Void,
    /// With one component, a scalar.
    Vector(Base, usize),
    /// Square, and stored column by column.
    Matrix(usize),
    Array(Arc<Type>, usize),
    Struct(String, Arc<[(String, Type)]>),
}

impl Type {
    pub const BOOL: Self = Self::Vector(Base::Bool, 1);
    pub const INT: Self = Self::Vector(Base::Int, 1);
    pub const VEC4: Self = Self::Vector(Base::Float, 4);

    /// How many numbers it holds.
    pub fn size(&self) -> usize {
        match self {
            Self::Void => 0,
            Self::Vector(_, n) => *n,
            Self::Matrix(n) => n * n,
            Self::Array(item, n) => item.size() * n,
            Self::Struct(_, fields) => fields.iter().map(|(_, field)| field.size()).sum(),
        }
    }

    pub fn base(&self) -> Option<Base> {
        match self {
            Self::Vector(base, _) => Some(*base),
            Self::Matrix(_) => Some(Base::Float),
            _ => None,
        }
    }

    /// Whether it may stand where `wanted` is asked for.
    pub fn fits(&self, wanted: &Self) -> bool {
        self == wanted || matches!((self, wanted), (Self::Vector(Base::Int, n), Self::Vector(Base::Float, m)) if n == m)
    }

    /// The vectors and matrices in a variable of this type, in order,
    /// with names such as `lights[1].color`.
    pub fn leaves(&self, name: &str) -> Vec<(String, Self)> {
        match self {
            Self::Array(item, n) => (0..*n).flat_map(|i| item.leaves(&format!("{name}[{i}]"))).collect(),
            Self::Struct(_, fields) => {
                fields.iter().flat_map(|(field, ty)| ty.leaves(&format!("{name}.{field}"))).collect()
            }
            _ => vec![(name.to_owned(), self.clone())],
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Void => f.write_str("void"),
            Self::Vector(base, 1) => f.write_str(["bool", "int", "float"][*base as usize]),
            Self::Vector(base, n) => write!(f, "{}vec{n}", ["b", "i", ""][*base as usize]),
            Self::Matrix(n) => write!(f, "mat{n}"),
            Self::Array(item, n) => write!(f, "{item}[{n}]"),
            Self::Struct(name, _) => f.write_str(name),
        }
    }
}
