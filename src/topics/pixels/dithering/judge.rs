//! Judging a student's image. One tie that is broken the other way changes all the later pixels of error diffusion, so
//! the image is not compared with ours. Its own choices are followed instead, and each must be right given those before.

use super::words::short;
use super::{Algorithm, Channels, ColorSpace, Dithering, Matrix, Mistake, Params, Scan, tone};
use crate::algo::dithering::{Levels, SHARES};
use crate::framebuffer::Framebuffer;
use crate::params::Field;
use crate::topics::Verdict;
use crate::topics::prelude::*;

/// How far from a threshold a value may go either way: books split black from white at 127, 127.5 or 128.
const SLACK: f64 = 1.01;

/// A way to make a share of the error whole, and the words for it.
type Rounding = (fn(f64) -> f64, &'static str);
const ROUNDINGS: [Rounding; 3] = [(f64::trunc, "cut to"), (f64::floor, "rounded down to"), (f64::round, "rounded to")];

#[derive(Clone, Copy, Default, PartialEq)]
enum Clamp {
    #[default]
    Never,
    OnReading,
    OnAdding,
}

/// How a grey that is made from colours becomes a byte.
#[derive(Clone, Copy, Default, PartialEq)]
enum Greys {
    #[default]
    Rounded,
    Cut,
    /// By the 16-bit weights that image libraries use for luma.
    FixedPoint,
    /// It does not, and nor do the levels.
    Unrounded,
}

/// What programs differ in, and no parameter offers.
#[derive(Clone, Copy, Default)]
struct Habits {
    greys: Greys,
    clamp: Clamp,
    shares: Option<Rounding>,
    transposed: bool,
    from_the_bottom: bool,
    /// The matrix is added to the value, so that high entries turn bright first.
    added: bool,
}

/// The first pixel that does not follow from those before it.
struct Departure {
    rank: i32,
    at: IVec2,
    channel: usize,
    value: f64,
    level: usize,
}

pub fn verdict(run: &Dithering, theirs: &Framebuffer) -> Option<Verdict> {
    let own = &run.params;
    if let Some((params, habits)) = conventions(run, own.algorithm, theirs) {
        return Some(Verdict::Right(describe(own, &params, habits)));
    }
    if own.mistake != Mistake::None {
        return None;
    }
    let tries = readings(run, own.algorithm, theirs)
        .into_iter()
        .filter_map(|params| Some((follow(run, &params, Habits::default(), theirs)?, params)));
    let (Departure { at, channel, value, level, .. }, best) = tries.min_by_key(|(departure, _)| -departure.rank)?;
    let space = best.color_space;
    let name = if run.is_grey || best.channels != Channels::Rgb { "" } else { ["red ", "green ", "blue "][channel] };
    let (ours, yours) = (tone::level_bytes(own.bits)[level], theirs.get(at)?[channel]);
    let mut note = format!(
        "At pixel {} the {name}{} comes to {}, which gives the level {ours}, and yours has {yours}.",
        point(at),
        space.quantity(),
        short(value)
    );
    let changes = [
        (space != own.color_space, setting("color_space", &space)),
        (best.channels != own.channels, setting("channels", &best.channels)),
    ];
    let changes: Vec<_> = changes.into_iter().filter_map(|(is_changed, words)| is_changed.then_some(words)).collect();
    if !changes.is_empty() {
        note += &format!(" That is with {}, which yours follows for longest.", changes.join(" and "));
    }
    let has_bits = |&bits: &u32| {
        let levels = level_of_byte(bits);
        theirs.color.iter().all(|color| color[..3].iter().all(|&byte| levels[usize::from(byte)].is_some()))
    };
    let mut others = [Algorithm::Round, Algorithm::Ordered, Algorithm::FloydSteinberg].into_iter();
    if let Some(other) = others.find(|&other| other != own.algorithm && conventions(run, other, theirs).is_some()) {
        note += &format!(" Yours would be right for {}.", setting("algorithm", &other));
    } else if let Some(bits) = (1..=5).find(has_bits).filter(|&bits| bits != own.bits) {
        note += &format!(" Yours has the levels of bits = {bits}, and the scene has bits = {}.", own.bits);
    }
    Some(Verdict::Departs { step: run.steps.of(at), pixel: at, note })
}

/// Each of `items` with each of `choices`, those with earlier choices first.
fn varied<T: Clone, C: Copy>(items: &[T], choices: &[C], set: impl Fn(&mut T, C)) -> Vec<T> {
    let with = &|choice: C, mut item: T| {
        set(&mut item, choice);
        item
    };
    choices.iter().flat_map(|&choice| items.iter().map(move |item| with(choice, item.clone()))).collect()
}

/// The scene with each colour space and, if their image is grey, each way to make it so. Its own come first.
fn readings(run: &Dithering, algorithm: Algorithm, theirs: &Framebuffer) -> Vec<Params> {
    let own = Params { algorithm, ..run.params.clone() };
    let mut greys = vec![own.channels];
    if !tone::is_grey(&run.source) && tone::is_grey(theirs) {
        greys.retain(|&channels| channels != Channels::Rgb);
        greys.extend([Channels::Luma, Channels::Luminance, Channels::Mean]);
    }
    let spaces = [own.color_space, ColorSpace::Srgb, ColorSpace::Linear];
    varied(&varied(&[own], &spaces, |p, space| p.color_space = space), &greys, |p, channels| p.channels = channels)
}

/// The plainest conventions by which `algorithm` gives their image.
fn conventions(run: &Dithering, algorithm: Algorithm, theirs: &Framebuffer) -> Option<(Params, Habits)> {
    let (own, mut all) = (&run.params, readings(run, algorithm, theirs));
    let greys = [Greys::Rounded, Greys::Unrounded, Greys::FixedPoint, Greys::Cut];
    let makes_grey = all.iter().any(|params| params.channels != Channels::Rgb);
    let mut habits = varied(&[Habits::default()], &greys[..if makes_grey { 4 } else { 2 }], |h, greys| h.greys = greys);
    match algorithm {
        Algorithm::Round | Algorithm::Noise => {}
        Algorithm::Ordered => {
            let sizes = [own.matrix, Matrix::Two, Matrix::Four, Matrix::Eight, Matrix::Sixteen];
            all = varied(&all, &sizes, |p, matrix| p.matrix = matrix);
            habits = varied(&habits, &[false, true], |h, on| h.transposed = on);
            habits = varied(&habits, &[false, true], |h, on| h.added = on);
            habits = varied(&habits, &[false, true], |h, on| h.from_the_bottom = on);
        }
        Algorithm::FloydSteinberg => {
            all = varied(&all, &[own.scan, Scan::Down, Scan::Serpentine, Scan::Up], |p, scan| p.scan = scan);
            habits = varied(&habits, &[Clamp::Never, Clamp::OnReading, Clamp::OnAdding], |h, clamp| h.clamp = clamp);
            habits.extend(varied(&habits, &ROUNDINGS, |h, rounding| h.shares = Some(rounding)));
        }
    }
    let mut distinct: Vec<Params> = Vec::new();
    for params in all {
        if !distinct.contains(&params) {
            distinct.push(params);
        }
    }
    let mut pairs = habits.iter().flat_map(|&habits| distinct.iter().map(move |params| (params, habits)));
    let fits = |&(params, habits): &(&Params, Habits)| {
        follow(run, params, habits, theirs).is_none() && (algorithm != Algorithm::Noise || is_fair(run, params, theirs))
    };
    pairs.find(fits).map(|(params, habits)| (params.clone(), habits))
}

/// The level that each byte stands for, give or take 1.
fn level_of_byte(bits: u32) -> [Option<usize>; 256] {
    let (bytes, last) = (tone::level_bytes(bits), f64::from((1 << bits) - 1));
    std::array::from_fn(|byte| {
        let nearest = (byte as f64 * last / 255.0).round() as usize;
        (usize::from(bytes[nearest]).abs_diff(byte) <= 1).then_some(nearest)
    })
}

fn levels(params: &Params, habits: Habits) -> Levels {
    let stored = tone::level_values(params.bits)
        .map(|value| if habits.greys == Greys::Unrounded { value } else { value.round() });
    Levels(stored.map(|stored| params.color_space.value(stored)).collect())
}

fn follow(run: &Dithering, params: &Params, habits: Habits, theirs: &Framebuffer) -> Option<Departure> {
    let (path, levels, level_of) = (params.path(theirs.size()), levels(params, habits), level_of_byte(params.bits));
    let table = params.color_space.table();
    let own_value = |at: IVec2, channel| {
        let color = run.source.color[path.index(at)];
        let (stored, [r, g, b, _]) = (params.channels.stored(color, channel), color.map(usize::from));
        match (habits.greys, params.channels) {
            (Greys::Unrounded, _) => params.color_space.value(stored),
            (Greys::Cut, _) => table[stored as usize],
            (Greys::FixedPoint, Channels::Luma) => table[(19595 * r + 38470 * g + 7471 * b + 32768) >> 16],
            _ => table[stored.round() as usize],
        }
    };
    // The errors that this row and the next have received.
    let mut received = [0, 1].map(|_| vec![[0.0; 3]; path.size.x as usize]);
    for rank in 0..path.size.element_product() {
        let (n, row) = (rank % path.size.x, rank / path.size.x);
        let at = path.pixel(n, row);
        let (threshold, leeway) = match params.algorithm {
            Algorithm::Round | Algorithm::FloydSteinberg => (0.5, 0.0),
            Algorithm::Noise => (0.5, 0.5),
            Algorithm::Ordered => {
                let place = ivec2(n, if habits.from_the_bottom { at.y } else { row });
                let t = params.matrix.threshold(if habits.transposed { ivec2(place.y, place.x) } else { place });
                // Books divide M, M + ½ or M + 1 by n² or n² + 1.
                (if habits.added { 1.0 - t } else { t }, 0.5 / f64::from(params.matrix.side().pow(2)))
            }
        };
        for channel in 0..3 {
            let value = own_value(at, channel) + received[0][at.x as usize][channel];
            let value = if habits.clamp == Clamp::OnReading { value.clamp(0.0, 255.0) } else { value };
            let (threshold, (below, _)) = (threshold + params.bias(), levels.locate(value));
            // Where levels are close together, the full slack would excuse anything.
            let slack = SLACK.min((levels.0[below + 1] - levels.0[below]) / 16.0);
            let [lowest, highest] = [-1.0, 1.0].map(|way| levels.choose(value + way * slack, threshold - way * leeway));
            let chosen = level_of[usize::from(theirs.color[path.index(at)][channel])];
            let Some(level) = chosen.filter(|level| (lowest..=highest).contains(level)) else {
                return Some(Departure { rank, at, channel, value, level: levels.choose(value, threshold) });
            };
            for (step, sixteenths) in SHARES.into_iter().filter(|_| params.algorithm == Algorithm::FloydSteinberg) {
                let to = at + step * path.heading(row);
                if theirs.index(to).is_none() {
                    continue;
                }
                let share = params.error(value, levels.0[level]) * sixteenths / 16.0;
                let sum = &mut received[step.y as usize][to.x as usize][channel];
                *sum += habits.shares.map_or(share, |(whole, _)| whole(share));
                if habits.clamp == Clamp::OnAdding {
                    let own = own_value(to, channel);
                    *sum = sum.clamp(-own, 255.0 - own);
                }
            }
        }
        if n + 1 == path.size.x {
            received.swap(0, 1);
            received[1].fill([0.0; 3]);
        }
    }
    None
}

/// Whether, among pixels that are about as far towards the next level, about that share go up to it.
fn is_fair(run: &Dithering, params: &Params, theirs: &Framebuffer) -> bool {
    const BINS: usize = 8;
    const DEVIATIONS: f64 = 4.5;
    let (levels, level_of) = (levels(params, Habits::default()), level_of_byte(params.bits));
    let (original, table) = (params.channels.of(&run.source), params.color_space.table());
    (0..3).all(|channel| {
        let mut bins = [(0.0, 0.0, 0.0); BINS];
        for (before, after) in original.color.iter().zip(&theirs.color) {
            let (below, fraction) = levels.locate(table[usize::from(before[channel])]);
            let chance = (fraction - params.bias()).max(0.0);
            let (surplus, variance, pixels) = &mut bins[((fraction * BINS as f64) as usize).min(BINS - 1)];
            *surplus += f64::from(level_of[usize::from(after[channel])] > Some(below)) - chance;
            *variance += chance * (1.0 - chance);
            *pixels += 1.0;
        }
        bins.iter()
            .all(|(surplus, variance, pixels)| surplus.abs() <= DEVIATIONS * variance.sqrt() + 1.0 + pixels / 128.0)
    })
}

fn setting(name: &str, choice: &impl Field) -> String {
    format!("{name} = {}", choice.to_value().text())
}

fn describe(own: &Params, found: &Params, habits: Habits) -> String {
    let space = if found.color_space == ColorSpace::Srgb { "linear light" } else { "the stored values" };
    let mut parts = vec![format!("dithers {space} ({})", setting("color_space", &found.color_space))];
    let mut say = |applies: bool, words: String| parts.extend(applies.then_some(words));
    say(
        found.channels != own.channels,
        format!("makes the picture grey first ({})", setting("channels", &found.channels)),
    );
    say(found.scan != own.scan, format!("visits the pixels in another order ({})", setting("scan", &found.scan)));
    say(found.matrix != own.matrix, format!("has a matrix of another size ({})", setting("matrix", &found.matrix)));
    say(habits.transposed, "transposes the matrix".into());
    say(habits.added, "turns the matrix's high entries bright first".into());
    say(habits.from_the_bottom, "lays the matrix out from the bottom row".into());
    say(habits.greys == Greys::Cut, "cuts the fraction off each grey".into());
    say(habits.greys == Greys::Unrounded, "does not round greys or levels to bytes".into());
    say(habits.clamp == Clamp::OnReading, "holds each value within 0 to 255 before choosing its level".into());
    say(habits.clamp == Clamp::OnAdding, "holds values within 0 to 255 as errors are added".into());
    parts.extend(habits.shares.map(|(_, how)| format!("has each share of the error {how} a whole number")));
    if own.algorithm == Algorithm::Noise {
        parts.push("has random numbers of its own, so only the share of pixels that go up is judged".into());
    } else if parts.len() == 1 && found.color_space == own.color_space {
        parts.push("differs only in how it settles values that are all but on a threshold".into());
    }
    format!("Yours {}.", parts.join("; it "))
}
