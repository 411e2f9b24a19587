//! How do a few rules grow a plant?

mod panes;
mod picture;
mod quiz;
mod words;

use std::collections::BTreeMap;

use crate::algo::l_systems::{self as algo, Event, Fault, Growth, Symbol, System, Turtle};
use crate::random::Random;
use crate::topics::prelude::*;

const PLANT: &str = "axiom: X\nX -> F[+X][-X]F[-F@]+X\nF -> FF";
const FIBONACCI: &str = "axiom: A\nA -> F[+A][-B]\nB -> FA";
const KOCH: &str = "axiom: F--F--F\nF -> F+F--F+F";
const DRAGON: &str = "axiom: F\nF -> F+G\nG -> F-G";
const TREE: &str =
    "axiom: F(2)A(4)\nA(x) : x > 1 -> F(x)B(x)B(x*.9)B(x*.8)\nA(x) : x <= 1 -> F(x)@\nB(x) -> /(125)[&A(x*.75)]";
const WEED: &str = "axiom: X\nX -> F[+X]F[-X]X ~ 2\nX -> F[+X][-X]F@\nX -> F[-X]+X\nF -> F\nF -> FF ~ 2";
const HEDGE: &str = "axiom: FFFA\nA : inside -> F[+FA]-B\nA : !inside -> @\nB : inside -> F[-FA]+A\nB : !inside -> @";

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The rules are applied one after another to the same string, so later ones rewrite what earlier ones have just
    /// written. The string grows too fast, and the shape is lopsided or tangled.
    InPlace = "in-place", "Rewrite in place";
    /// The stack keeps the position alone. Each branch passes its turn on to the stem, so forks lean to one side.
    ForgetHeading = "forget-heading", "Save only the position";
});

params! {
    /// A line `axiom: F`, then rules such as `F -> F[+F]F`, or in full `A(x) : x > 1 -> F(x)A(x/2) ~ weight`. F and G
    /// draw, + and - turn, & and ^ pitch, / and \ roll, brackets branch, and @ flowers. A condition may ask `inside`.
    rules: String = PLANT.to_owned();
    /// How many times the string is rewritten. It may grow to 20,000 symbols.
    generations: usize = 5, range(0, 12), limits(0, 64);
    /// How far the turtle turns, in degrees, where a symbol does not say.
    angle: f64 = 24.0, range(0.0, 180.0), limits(-360.0, 360.0);
    /// Chooses among the rules that fit one symbol.
    seed: u32 = 1, range(1, 100), limits(0, 1_000_000), when(|p| p.is(System::has_rivals));
    /// The centre of the ball that `inside` asks about.
    center: DVec2 = dvec2(0.0, 7.0), when(|p| p.is(System::senses));
    /// The radius of that ball.
    radius: f64 = 5.0, range(1.0, 12.0), limits(0.0, 1e6), when(|p| p.is(System::senses));
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct LSystems {
    params: Params,
    /// One for each generation, and never none.
    strings: Vec<Vec<Symbol>>,
    /// The turtle before each symbol of the last string, and after them all.
    states: Vec<Turtle>,
    is_spatial: bool,
    senses: bool,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for LSystems {
    const ABOUT: About = About {
        id: "l-systems",
        title: "L-systems",
        chapter: Chapter::Procedural,
        summary: "How do a few rules grow a plant?",
        hint: "Edit the rules, and drag the angle. Point at a symbol or a line to find the other; click to go to its step.",
        results: &[
            ("lengths", "The number of symbols in each generation, from the axiom on."),
            ("string", "The last generation, with its values rounded."),
            ("counts", "How often each symbol occurs in it."),
            ("segments", "How many lines the turtle draws."),
            ("depth", "The most states that its stack holds."),
            ("end", "Where it ends."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let of =
            |rules: &str, generations, angle| Params { rules: rules.into(), generations, angle, ..Params::default() };
        vec![
            Preset::new("plant", "A flowering plant", Params::default()).showing(Mistake::ForgetHeading),
            Preset::new("fibonacci", "Fibonacci's buds", of(FIBONACCI, 4, 28.0)),
            Preset::new("snowflake", "Koch's snowflake", of(KOCH, 3, 60.0)),
            Preset::new("dragon", "The dragon curve", of(DRAGON, 8, 90.0)).showing(Mistake::InPlace),
            Preset::new("tree", "Parametric, in 3D", of(TREE, 11, 34.0)),
            Preset::new("weed", "Stochastic: no two alike", of(WEED, 6, 26.0)),
            Preset::new("topiary", "Pruned to a ball", of(HEDGE, 11, 27.0)),
        ]
    }

    fn reconcile(params: &mut Params, _: &dyn Fn(&str) -> bool) -> Result<()> {
        if let Err(fault) = params.grow(&mut Silent) {
            refuse!("parameter `rules`: {fault}");
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let (param, to) = match edit {
            Edit::Move { param, to, .. } => (param, to),
            Edit::Place { param, to, .. } => (param, to.truncate()),
            _ => return,
        };
        match param {
            "angle" => params.angle = (-to.x).atan2(to.y).to_degrees().round(),
            "center" => params.center = (10.0 * to).round() / 10.0,
            "radius" => params.radius = (10.0 * to.distance(params.center)).round() / 10.0,
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let mut trace = Trace::default();
        let strings = params.grow(&mut trace).unwrap_or_else(|fault| {
            trace = Trace::default();
            trace.warn(format!("The rules cannot be used: {fault}."));
            vec![Vec::new()]
        });
        let last = &strings[strings.len() - 1];
        let states = params.walk(last, &mut trace);
        if !last.iter().any(Symbol::draws) {
            trace.warn("The last string has no F or G, so the turtle draws no line.");
        }
        let log = picture::plotted(last, &states, strings.len() + 1);
        let (is_spatial, senses) = (params.is(System::is_spatial), params.is(System::senses));
        Self { params, strings, states, is_spatial, senses, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.params.mistake)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let mut counts = BTreeMap::<String, usize>::new();
        for symbol in self.string() {
            *counts.entry(symbol.letter.into()).or_default() += 1;
        }
        serde_json::json!({
            "lengths": self.strings.iter().map(Vec::len).collect::<Vec<_>>(),
            "string": words::written(self.string(), usize::MAX),
            "counts": counts,
            "segments": self.segments(),
            "depth": self.depth(),
            "end": self.states[self.string().len()].at.to_array(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let now = self.moment(step);
        let pair = |a: Figure, b: Figure| Figure::Row(vec![(1.0, a), (1.0, b)]);
        let side = vec![
            (1.0, panes::string(self, now).into()),
            (0.9, pair(panes::generations(self, now).into(), panes::stack(self, now).into())),
            (0.9, pair(panes::dial(self).into(), panes::pixels(self, step).into())),
        ];
        Figure::Row(vec![(1.2, picture::drawing(self, now).into()), (1.0, Figure::Column(side))])
    }
}

/// What a step shows.
#[derive(Clone, Copy)]
struct Moment {
    generation: usize,
    /// The symbol just obeyed, while the turtle walks.
    symbol: Option<usize>,
}

impl LSystems {
    fn string(&self) -> &[Symbol] {
        &self.strings[self.strings.len() - 1]
    }

    fn moment(&self, step: usize) -> Moment {
        let generation = self.strings.len() - 1;
        match self.trace.events()[step.max(1) - 1] {
            Event::Generation(generation) => Moment { generation, symbol: None },
            Event::Obey { index, .. } => Moment { generation, symbol: Some(index) },
            Event::Finish => Moment { generation, symbol: None },
        }
    }

    /// The step that obeys a symbol of this generation; for an earlier one, the step that made it.
    fn step_of(&self, generation: usize, index: usize) -> usize {
        generation + 1 + if generation + 1 == self.strings.len() { index + 1 } else { 0 }
    }

    /// The brackets that are open after a symbol, from the bottom of the stack up.
    fn open(&self, now: Moment) -> Vec<usize> {
        let mut open = Vec::new();
        for (i, symbol) in self.string().iter().enumerate().take(now.symbol.map_or(0, |i| i + 1)) {
            match symbol.letter {
                '[' => open.push(i),
                ']' => open.truncate(open.len() - 1),
                _ => {}
            }
        }
        open
    }

    fn segments(&self) -> usize {
        self.string().iter().filter(|symbol| symbol.draws()).count()
    }

    fn depth(&self) -> usize {
        let depth = |event: &Event| if let Event::Obey { depth, .. } = event { *depth } else { 0 };
        self.trace.events().iter().map(depth).max().unwrap_or(0)
    }

    fn written(&self, p: DVec3) -> String {
        if self.is_spatial { vector(rounded(p)) } else { point(rounded(p).truncate()) }
    }
}

/// Without the error that many turns leave.
fn rounded(p: DVec3) -> DVec3 {
    (100.0 * p).round() / 100.0 + 0.0
}

impl Params {
    fn is(&self, test: fn(&System) -> bool) -> bool {
        algo::parse(&self.rules).is_ok_and(|system| test(&system))
    }

    fn grow(&self, tracer: &mut impl Tracer<Event>) -> std::result::Result<Vec<Vec<Symbol>>, Fault> {
        let growth = Growth {
            system: &algo::parse(&self.rules)?,
            angle: self.angle,
            is_inside: &|p| p.distance(self.center.extend(0.0)) <= self.radius,
            random: Random::new(self.seed.into()),
            work: 0,
        };
        let rewrite = if self.mistake == Mistake::InPlace { algo::in_place } else { algo::in_parallel };
        algo::grow(growth, self.generations, rewrite, tracer)
    }

    fn walk(&self, string: &[Symbol], tracer: &mut impl Tracer<Event>) -> Vec<Turtle> {
        let restore = if self.mistake == Mistake::ForgetHeading { algo::keep_heading } else { algo::restore };
        algo::walk(string, self.angle, restore, tracer)
    }
}
