//! Reads typed rules. `docs/l-systems.md` gives the syntax.

use std::fmt;

use super::{Formula, MAX_VALUE, MAX_VALUES, Rule, System, Template};

const MAX_LINES: usize = 64;
const MAX_COLUMNS: usize = 200;

/// Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

#[derive(Debug)]
pub struct Fault {
    pub place: Place,
    pub cause: String,
}

impl Place {
    pub(super) fn fault(self, cause: impl Into<String>) -> Fault {
        Fault { place: self, cause: cause.into() }
    }
}

impl Fault {
    pub(super) fn in_generation(self, n: usize) -> Self {
        self.place.fault(format!("in generation {n}, {}", self.cause))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.place.line, self.place.column, self.cause)
    }
}

pub fn parse(text: &str) -> Result<System, Fault> {
    let (mut axiom, mut rules) = (None, Vec::new());
    for (number, text) in (1..).zip(text.lines()) {
        let at = |column| Place { line: number, column };
        if number > MAX_LINES {
            return Err(at(1).fault(format!("the rules pass the limit of {MAX_LINES} lines")));
        }
        if text.chars().nth(MAX_COLUMNS).is_some() {
            return Err(at(MAX_COLUMNS + 1).fault(format!("the line passes the limit of {MAX_COLUMNS} characters")));
        }
        let chars = text.chars().take_while(|&c| c != '#').map(|c| if c == '−' { '-' } else { c });
        let mut line = Line { chars: chars.collect(), read: 0, number };
        let start = line.place();
        if line.eat("axiom") {
            line.expect(":")?;
            if axiom.replace(line.symbols(&[])?).is_some() {
                return Err(start.fault("there is already an axiom"));
            }
        } else if line.peek().is_some() {
            rules.push(line.rule()?);
        }
        if line.peek().is_some() {
            return Err(line.expected("the end of the line"));
        }
    }
    let missing = || Place { line: 1, column: 1 }.fault("there is no axiom; add a line such as `axiom: F`");
    Ok(System { axiom: axiom.ok_or_else(missing)?, rules })
}

/// One line, and how much of it has been read. Spaces between its parts mean nothing.
pub struct Line {
    chars: Vec<char>,
    read: usize,
    number: usize,
}

impl Line {
    fn rule(&mut self) -> Result<Rule, Fault> {
        let place = self.place();
        let letter = self.letter()?;
        if "[]".contains(letter) {
            return Err(place.fault("a bracket cannot be rewritten"));
        }
        let names = self.list(|line, earlier: &[String]| match (line.place(), line.name()) {
            (_, name) if name.is_empty() => Err(line.expected("a name")),
            (place, name) if name == "inside" || earlier.contains(&name) => {
                Err(place.fault(format!("the name `{name}` is taken")))
            }
            (_, name) => Ok(name),
        })?;
        let condition = self.eat(":").then(|| Formula::read(self, &names, 0, 0)).transpose()?;
        if !self.eat("→") {
            self.expect("->")?;
        }
        let successor = self.symbols(&names)?;
        let is_weighted = self.eat("~");
        let place = self.place();
        let weight = if is_weighted { self.number()? } else { 1.0 };
        if weight <= 0.0 || weight > MAX_VALUE {
            return Err(place.fault(format!("a weight must be above 0, and at most {MAX_VALUE}")));
        }
        Ok(Rule { letter, arity: names.len(), condition, successor, weight })
    }

    /// Brackets must balance in each line, so that they do in every generation.
    fn symbols(&mut self, names: &[String]) -> Result<Vec<Template>, Fault> {
        let (mut symbols, mut open) = (Vec::new(), Vec::new());
        while self.peek().is_some_and(|c| c != '~') {
            let (place, letter) = (self.place(), self.letter()?);
            match letter {
                '[' => open.push(place),
                ']' if open.pop().is_none() => return Err(place.fault("this `]` has no `[`")),
                _ => {}
            }
            let values = self.list(|line, _| Formula::read(line, names, 0, 0))?;
            symbols.push(Template { letter, values, place });
        }
        open.pop().map_or(Ok(symbols), |place| Err(place.fault("this `[` has no `]`")))
    }

    /// `(a, b)`, or nothing.
    fn list<T>(&mut self, item: impl Fn(&mut Self, &[T]) -> Result<T, Fault>) -> Result<Vec<T>, Fault> {
        let mut items = Vec::new();
        while self.eat(if items.is_empty() { "(" } else { "," }) {
            if items.len() == MAX_VALUES {
                return Err(self.place().fault(format!("a symbol passes the limit of {MAX_VALUES} values")));
            }
            items.push(item(self, &items)?);
        }
        if items.is_empty() { Ok(items) } else { self.expect(")").map(|()| items) }
    }

    fn letter(&mut self) -> Result<char, Fault> {
        let letter = self.peek().filter(|&c| c.is_ascii_alphabetic() || "+-&^/\\|[]@".contains(c));
        letter.inspect(|_| self.read += 1).ok_or_else(|| self.expected("a symbol"))
    }

    pub fn name(&mut self) -> String {
        self.take(char::is_ascii_alphabetic)
    }

    pub fn number(&mut self) -> Result<f64, Fault> {
        let place = self.place();
        match self.take(|&c| c.is_ascii_digit() || c == '.').as_str() {
            "" => Err(self.expected("a number")),
            digits => digits.parse().map_err(|_| place.fault(format!("`{digits}` is not a number"))),
        }
    }

    fn take(&mut self, fits: impl Fn(&char) -> bool) -> String {
        self.peek();
        let taken: String = self.chars[self.read..].iter().copied().take_while(fits).collect();
        self.read += taken.chars().count();
        taken
    }

    fn peek(&mut self) -> Option<char> {
        self.read += self.chars[self.read..].iter().take_while(|c| c.is_whitespace()).count();
        self.chars.get(self.read).copied()
    }

    pub fn place(&mut self) -> Place {
        self.peek();
        Place { line: self.number, column: self.read + 1 }
    }

    pub fn sees(&mut self, text: &str) -> bool {
        self.peek();
        text.chars().enumerate().all(|(i, c)| self.chars.get(self.read + i) == Some(&c))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        self.read += if seen { text.chars().count() } else { 0 };
        seen
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Fault> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn expected(&mut self, what: &str) -> Fault {
        let found = self.peek().map_or("the end of the line".to_owned(), |c| format!("`{}`", c.escape_debug()));
        self.place().fault(format!("expected {what}, but found {found}"))
    }
}
