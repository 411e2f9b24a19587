//! The arithmetic in conditions and in the values of symbols.

use super::MAX_VALUES;
use super::parse::{Fault, Line};

const MAX_NESTING: usize = 16;

type Operator = fn(f64, f64) -> f64;

/// Each with how tightly it binds. Where one begins another, the longer is first.
const OPERATORS: [(&str, u8, Operator); 12] = [
    ("||", 1, |a, b| f64::from(a != 0.0 || b != 0.0)),
    ("&&", 2, |a, b| f64::from(a != 0.0 && b != 0.0)),
    ("==", 3, |a, b| f64::from(a == b)),
    ("!=", 3, |a, b| f64::from(a != b)),
    ("<=", 3, |a, b| f64::from(a <= b)),
    (">=", 3, |a, b| f64::from(a >= b)),
    ("<", 3, |a, b| f64::from(a < b)),
    (">", 3, |a, b| f64::from(a > b)),
    ("+", 4, |a, b| a + b),
    ("-", 4, |a, b| a - b),
    ("*", 5, |a, b| a * b),
    ("/", 5, |a, b| a / b),
];
const TIGHTEST: u8 = 6;

#[derive(Debug)]
pub enum Formula {
    Number(f64),
    /// One of the values of the symbol that is being replaced.
    Given(usize),
    Inside,
    Apply(Operator, Box<[Formula; 2]>),
}

impl Formula {
    /// Reads for as long as the operators bind at least as tightly as `least`.
    pub fn read(line: &mut Line, names: &[String], least: u8, depth: usize) -> Result<Self, Fault> {
        let mut left = Self::operand(line, names, depth)?;
        while let Some(&(text, binds, apply)) = OPERATORS.iter().find(|(text, ..)| line.sees(text)) {
            if binds < least || line.sees("->") {
                break;
            }
            line.eat(text);
            left = Self::Apply(apply, Box::new([left, Self::read(line, names, binds + 1, depth)?]));
        }
        Ok(left)
    }

    fn operand(line: &mut Line, names: &[String], depth: usize) -> Result<Self, Fault> {
        let place = line.place();
        if depth > MAX_NESTING {
            return Err(place.fault(format!("the formula nests past the limit of {MAX_NESTING}")));
        }
        // −x is 0 − x, and !x is 0 == x.
        let signs: [(&str, Operator); 2] = [("-", |a, b| a - b), ("!", |a, b| f64::from(a == b))];
        for (sign, apply) in signs {
            if !line.sees("->") && line.eat(sign) {
                let operand = Self::read(line, names, TIGHTEST, depth + 1)?;
                return Ok(Self::Apply(apply, Box::new([Self::Number(0.0), operand])));
            }
        }
        if line.eat("(") {
            let inner = Self::read(line, names, 0, depth + 1)?;
            return line.expect(")").map(|()| inner);
        }
        match line.name().as_str() {
            "" => line.number().map(Self::Number),
            "inside" => Ok(Self::Inside),
            name => match names.iter().position(|known| known == name) {
                Some(index) => Ok(Self::Given(index)),
                None => Err(place.fault(format!("`{name}` is not named on the left of this rule"))),
            },
        }
    }

    pub fn value(&self, given: [f64; MAX_VALUES], inside: bool) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Given(index) => given[*index],
            Self::Inside => f64::from(inside),
            Self::Apply(apply, sides) => apply(sides[0].value(given, inside), sides[1].value(given, inside)),
        }
    }

    pub fn cost(&self) -> usize {
        if let Self::Apply(_, sides) = self { 1 + sides[0].cost() + sides[1].cost() } else { 1 }
    }

    pub fn senses(&self) -> bool {
        if let Self::Apply(_, sides) = self { sides.iter().any(Self::senses) } else { matches!(self, Self::Inside) }
    }
}
