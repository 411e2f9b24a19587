//! Lindenmayer systems: rules rewrite a string, and a turtle draws it.

mod formula;
mod parse;
#[cfg(test)]
mod tests;
mod turtle;

use std::fmt;

use glam::DVec3;

use crate::random::Random;
use crate::trace::{Silent, Tracer, num};
use formula::Formula;
pub use parse::{Fault, Place, parse};
pub use turtle::{Turtle, keep_heading, restore, walk};

pub const MAX_SYMBOLS: usize = 20_000;
/// How deep the brackets of a grown string may nest.
pub const MAX_DEPTH: usize = 64;
const MAX_VALUES: usize = 3;
const MAX_VALUE: f64 = 1e6;
/// Symbols visited, rules tried and terms evaluated, in a whole run.
const MAX_WORK: usize = 3_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The axiom is generation 0.
    Generation(usize),
    /// The turtle has obeyed a symbol.
    Obey {
        index: usize,
        turtle: Turtle,
        depth: usize,
    },
    Finish,
}

/// A letter, and the numbers that it carries: `F(2.5)`.
#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    pub letter: char,
    values: [f64; MAX_VALUES],
    arity: usize,
    /// Where in the rules it was written.
    place: Place,
}

/// A symbol as a rule writes it: `F(x / 2)`.
#[derive(Debug)]
struct Template {
    letter: char,
    values: Vec<Formula>,
    place: Place,
}

#[derive(Debug)]
struct Rule {
    letter: char,
    arity: usize,
    condition: Option<Formula>,
    successor: Vec<Template>,
    weight: f64,
}

#[derive(Debug)]
pub struct System {
    axiom: Vec<Template>,
    rules: Vec<Rule>,
}

/// A system while it grows.
pub struct Growth<'a> {
    pub system: &'a System,
    pub angle: f64,
    /// Whether a point is within the surroundings.
    pub is_inside: &'a dyn Fn(DVec3) -> bool,
    pub random: Random,
    pub work: usize,
}

pub type Grown = Result<Vec<Symbol>, Fault>;
pub type Rewrite = fn(&mut Growth, &[Symbol]) -> Grown;

/// The axiom, and each generation after it.
pub fn grow(
    mut growth: Growth,
    generations: usize,
    rewrite: Rewrite,
    tracer: &mut impl Tracer<Event>,
) -> Result<Vec<Vec<Symbol>>, Fault> {
    let mut axiom = Vec::new();
    for template in &growth.system.axiom {
        axiom.push(template.fill([0.0; MAX_VALUES], false)?);
    }
    let mut strings = vec![shallow(axiom)?];
    tracer.step(Event::Generation(0));
    for n in 1..=generations {
        let next = rewrite(&mut growth, &strings[n - 1]);
        strings.push(next.map_err(|fault| fault.in_generation(n))?);
        tracer.step(Event::Generation(n));
    }
    Ok(strings)
}

/// Every symbol is replaced at once: what is written is not read again.
pub fn in_parallel(growth: &mut Growth, old: &[Symbol]) -> Grown {
    growth.replace(old, |_| true)
}

/// A mistake: one letter after another is replaced in the same string,
/// so the later rules rewrite what the earlier ones have just written.
pub fn in_place(growth: &mut Growth, old: &[Symbol]) -> Grown {
    let (mut string, mut done) = (old.to_vec(), Vec::new());
    for rule in &growth.system.rules {
        if !done.contains(&rule.letter) {
            string = growth.replace(&string, |c| c == rule.letter)?;
            done.push(rule.letter);
        }
    }
    Ok(string)
}

impl<'a> Growth<'a> {
    fn replace(&mut self, old: &[Symbol], due: impl Fn(char) -> bool) -> Grown {
        // To sense its surroundings, a symbol must know where it is.
        let senses = self.system.senses();
        let walked = senses.then(|| walk(old, self.angle, restore, &mut Silent));
        let mut new = Vec::new();
        for (i, symbol) in old.iter().enumerate() {
            let inside = walked.as_ref().is_some_and(|w| (self.is_inside)(w[i].at));
            match due(symbol.letter).then(|| self.choose(symbol, inside)).flatten() {
                None => new.push(*symbol),
                Some(rule) => {
                    for template in &rule.successor {
                        self.work += template.values.iter().map(Formula::cost).sum::<usize>();
                        new.push(template.fill(symbol.values, inside)?);
                    }
                }
            }
            self.work += 1;
            if let Some(extra) = new.get(MAX_SYMBOLS) {
                return Err(extra.place.fault(format!("the string passes the limit of {MAX_SYMBOLS} symbols")));
            }
            if self.work > MAX_WORK {
                return Err(symbol.place.fault(format!("the rules pass the limit of {MAX_WORK} operations")));
            }
        }
        shallow(new)
    }

    /// One of the rules that fit, with a chance in proportion to its weight.
    fn choose(&mut self, symbol: &Symbol, inside: bool) -> Option<&'a Rule> {
        let (mut chosen, mut total) = (None, 0.0);
        for rule in self.system.rules.iter().filter(|rule| rule.is_for(symbol.letter, symbol.arity)) {
            self.work += rule.condition.as_ref().map_or(1, Formula::cost);
            let holds = |test: &Formula| test.value(symbol.values, inside).abs() > 0.0;
            if rule.condition.as_ref().is_none_or(holds) {
                total += rule.weight;
                if chosen.is_none() || self.random.number(0.0, total) < rule.weight {
                    chosen = Some(rule);
                }
            }
        }
        chosen
    }
}

/// Refuses a string whose brackets nest too deeply.
fn shallow(string: Vec<Symbol>) -> Grown {
    let mut depth = 0;
    for symbol in &string {
        depth += usize::from(symbol.letter == '[');
        depth -= usize::from(symbol.letter == ']');
        if depth > MAX_DEPTH {
            return Err(symbol.place.fault(format!("branches nest past the limit of {MAX_DEPTH}")));
        }
    }
    Ok(string)
}

impl Template {
    fn fill(&self, given: [f64; MAX_VALUES], inside: bool) -> Result<Symbol, Fault> {
        let mut values = [0.0; MAX_VALUES];
        for (value, formula) in values.iter_mut().zip(&self.values) {
            *value = formula.value(given, inside);
            if !(-MAX_VALUE..=MAX_VALUE).contains(value) {
                return Err(self.place.fault(format!("a value is undefined, or past the limit of ±{MAX_VALUE}")));
            }
        }
        Ok(Symbol { letter: self.letter, values, arity: self.values.len(), place: self.place })
    }
}

impl Rule {
    fn is_for(&self, letter: char, arity: usize) -> bool {
        self.letter == letter && self.arity == arity
    }
}

impl System {
    fn templates(&self) -> impl Iterator<Item = &Template> {
        self.axiom.iter().chain(self.rules.iter().flat_map(|rule| &rule.successor))
    }

    /// Whether any formula asks about the surroundings.
    pub fn senses(&self) -> bool {
        let conditions = self.rules.iter().filter_map(|rule| rule.condition.as_ref());
        conditions.chain(self.templates().flat_map(|t| &t.values)).any(Formula::senses)
    }

    /// Whether two rules may compete for one symbol.
    pub fn has_rivals(&self) -> bool {
        let rivals = |rule: &Rule| self.rules.iter().filter(|r| r.is_for(rule.letter, rule.arity)).count();
        self.rules.iter().any(|rule| rivals(rule) > 1)
    }

    /// Whether the turtle may leave the plane.
    pub fn is_spatial(&self) -> bool {
        self.templates().any(|t| "&^/\\".contains(t.letter))
    }
}

impl Symbol {
    /// Its first number, or else `usual`.
    pub fn amount(&self, usual: f64) -> f64 {
        if self.arity > 0 { self.values[0] } else { usual }
    }

    pub fn draws(&self) -> bool {
        matches!(self.letter, 'F' | 'G')
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<_> = self.values[..self.arity].iter().map(|&v| num(v)).collect();
        match self.arity {
            0 => write!(f, "{}", self.letter),
            _ => write!(f, "{}({})", self.letter, values.join(",")),
        }
    }
}
