//! The pseudocode and the sentences of `swap-chain`.

use super::{Algorithm, Mistake, Params, Row, SwapChain, bands};
use crate::topics::prelude::*;
use crate::trace::letters;

pub fn code(params: &Params) -> Vec<&'static str> {
    let (draw, then) = match (params.algorithm, params.vsync) {
        (Algorithm::Single, _) => ("  clear the only buffer, and draw", "  go straight on"),
        (_, false) => ("  clear the back buffer, and draw", "  swap at once"),
        (Algorithm::Triple, _) => ("  clear a free buffer, and draw", "  queue it, dropping any that waits"),
        _ => ("  wait for a free buffer; clear; draw", "  queue it"),
    };
    let refresh = match (params.waits(), params.mistake) {
        (false, _) => "  go back to the top row",
        (_, Mistake::None) => "  in the blank, swap if a frame waits",
        (_, Mistake::SwapMidScan) => "  on a timer, swap if a frame waits",
    };
    vec![
        "the program, for each frame:",
        draw,
        then,
        "the display, for each refresh:",
        refresh,
        "  for each row, from the top",
        "    show that row of the front buffer",
        "count the frames, and their ages",
    ]
}

pub fn ms(time: f64) -> String {
    num((time * 10.0).round() / 10.0)
}

pub fn name(row: Row) -> String {
    row.map_or("clear".to_owned(), |n| format!("frame {n}"))
}

pub fn narrate(run: &SwapChain, step: usize) -> Step {
    let Some(refresh) = run.refreshes.get(step - 1) else { return closing(run) };
    let (setup, screen) = (run.params.setup(), &refresh.screen);
    let (now, parts) = (setup.time_of(step - 1, 0), bands(screen).collect::<Vec<_>>());
    let clear = screen.iter().filter(|row| row.is_none()).count();
    let what = match (&parts[..], screen[0]) {
        ([_], Some(0)) => "shows frame 0, which was there at the start, while frame 1 is drawn".to_owned(),
        ([_], Some(n)) if step > 1 && run.refreshes[step - 2].screen == *screen => {
            format!("finds no newer frame finished, so it shows frame {n} again")
        }
        ([_], Some(n)) => {
            let frame = run.frames[n];
            format!("shows all of frame {n}, begun at {} ms and finished at {} ms", ms(frame.start), ms(frame.end))
        }
        ([(_, top), (rows, next), ..], _) if clear == 0 => format!(
            "begins with {}, but a swap catches it at row {} and it goes on with {}: {} in all",
            name(*top),
            rows.start,
            name(*next),
            count(parts.len() - 1, "tear")
        ),
        _ => format!("reads the buffer while it is drawn, and finds {clear} of {} rows clear", setup.rows),
    };
    Step::new("Refresh", 7, format!("Refresh {step}, at {} ms, {what}.", ms(now)))
        .also(1..=6)
        .var("time", now)
        .var("front", letters(refresh.front))
        .var("bands", parts.len())
}

fn closing(run: &SwapChain) -> Step {
    let rates = run.rates;
    let age = rates.latency.map_or(String::new(), |age| format!(", {} ms old on average", ms(age)));
    let torn = format!("{:.0}% of refreshes", 100.0 * rates.torn);
    let verdict = match run.params.algorithm {
        _ if rates.torn == 0.0 => "Every refresh is one whole frame".to_owned(),
        Algorithm::Single => format!("The display catches the program at work in {torn}"),
        _ => format!("Swaps during scan-out tear {torn}"),
    };
    let note =
        format!("Of {} frames drawn in a second, {} are seen{age}. {verdict}.", num(rates.drawn), num(rates.shown));
    Step::new("Done", 8, note).var("drawn", rates.drawn).var("shown", rates.shown)
}
