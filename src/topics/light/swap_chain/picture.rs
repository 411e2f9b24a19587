//! The panes of `swap-chain`. `taken` counts the refreshes so far, and a frame has the colour of its buffer.

use super::{RIVALS, Rates, Row, SwapChain, bands, scenery, words};
use crate::topics::prelude::*;
use crate::trace::letters;

fn role(run: &SwapChain, row: Row) -> Role {
    row.map_or(Role::Guide, |n| Role::Series(run.frames[n].buffer))
}

pub fn screen(run: &SwapChain, taken: usize) -> Canvas {
    let size = scenery::SIZE.as_dvec2();
    let bounds = Rect::sized(DVec2::ZERO, size + dvec2(104.0, 0.0));
    let mut canvas = Canvas::new("screen", format!("The screen in refresh {taken}"), Axes::Picture, bounds);
    canvas.rasters.push(Raster::framebuffer(run.log.at(taken), Rect::sized(DVec2::ZERO, size)).smooth());
    for (rows, frame) in bands(&run.refreshes[taken - 1].screen) {
        let band = Rect::new(size.x, size.y - rows.end as f64, bounds.max.x, size.y - rows.start as f64);
        let mark = Mark::rect(band, role(run, frame)).filled(0.25).width(1.0);
        canvas.add(if let Some(n) = frame { mark.key("frame", n) } else { mark });
        if rows.len() >= 22 {
            canvas.add(Mark::text(band.center(), words::name(frame), Role::Ink).within(band.width()));
        }
    }
    canvas
}

pub fn buffers(run: &SwapChain, taken: usize) -> Canvas {
    let refresh = &run.refreshes[taken - 1];
    let bounds = Rect::new(0.0, -0.36, 1.7 * refresh.buffers.len() as f64, 1.06);
    let mut canvas = Canvas::new("buffers", "The buffers, as the scan ends", Axes::Bare, bounds);
    for (i, rows) in refresh.buffers.iter().enumerate() {
        let region = Rect::sized(dvec2(0.05 + 1.7 * i as f64, 0.0), dvec2(1.6, 1.0));
        canvas.rasters.push(Raster::image(scenery::picture(rows, &run.frames, run.params.speed), region).smooth());
        canvas.add(Mark::rect(region, Role::Series(i)).width(3.0));
        let text = format!("{}: {}", letters(i), if i == refresh.front { "front" } else { "back" });
        canvas.add(Mark::text(region.center().with_y(-0.19), text, Role::Series(i)));
    }
    canvas
}

pub fn rates(run: &SwapChain) -> Table {
    let mut table = Table::new("rates", "Frames a second, and latency", &["buffers", "drawn", "shown", "ms", "torn"]);
    // With no wait, a third buffer is never used.
    let own =
        if run.params.waits() { run.params.algorithm as usize + 1 } else { (run.params.algorithm as usize).min(1) };
    for (i, ((name, ..), &Rates { drawn, shown, latency, torn })) in RIVALS.iter().zip(&run.rivals).enumerate() {
        let latency = latency.map_or("none".to_owned(), words::ms);
        let texts = [name.to_string(), num(drawn), num(shown), latency, format!("{:.0}%", 100.0 * torn)];
        table.rows.push(texts.map(|text| Cell::new(text, if i == own { Role::Current } else { Role::Ink })).into());
    }
    table.focus = own;
    table
}

pub fn timeline(run: &SwapChain, taken: usize) -> Canvas {
    let (setup, params) = (run.params.setup(), &run.params);
    let (now, end) = (setup.time_of(taken, 0), setup.time_of(params.refreshes, 0));
    let bounds = Rect::new(-0.1 * end, -0.15, (1.01 * end).max(1.05 * params.frame_time), 5.6);
    let mut canvas = Canvas::new("timeline", "Time, in milliseconds", Axes::Ruler, bounds);
    canvas.legend = (0..setup.buffers).map(|i| (Role::Series(i), format!("buffer {}", letters(i)))).collect();
    for (name, y) in [("drawing", 4.1), ("scan-out", 1.15)] {
        canvas.add(Mark::text(dvec2(-0.05 * end, y), name, Role::Ink));
    }
    for i in 0..params.refreshes {
        let [from, to] = [0, setup.rows].map(|row| setup.time_of(i, row));
        let outline = if i + 1 == taken { Role::Current } else { Role::Guide };
        canvas.add(Mark::rect(Rect::new(to, 0.0, from + setup.period, 4.6), Role::Guide).shaded(0.16));
        canvas.add(Mark::rect(Rect::new(from, 0.0, to, 2.3), outline).filled(0.03).links_to(i + 1));
        for (rows, frame) in run.refreshes[..taken].get(i).into_iter().flat_map(|refresh| bands(&refresh.screen)) {
            let [top, bottom] = [rows.start, rows.end].map(|row| 2.3 * (1.0 - row as f64 / setup.rows as f64));
            let band = Rect::new(from, bottom, to, top);
            let beam = [dvec2(setup.time_of(i, rows.start), top), dvec2(setup.time_of(i, rows.end), bottom)];
            canvas.add(Mark::rect(band, role(run, frame)).shaded(0.25).links_to(i + 1));
            canvas.add(Mark::path(beam, role(run, frame)));
            if let Some(n) = frame.filter(|_| rows.len() > 80) {
                // On the side that the slanting line leaves free.
                let x = from + (to - from) * if band.center().y >= 1.15 { 0.84 } else { 0.16 };
                canvas.add(Mark::text(band.center().with_x(x), n.to_string(), Role::Ink).key("frame", n));
            }
        }
    }
    for (n, frame) in run.frames.iter().enumerate().skip(1).filter(|(_, frame)| frame.start < now - 1e-6) {
        let bar = Rect::new(frame.start, 3.6, frame.end.min(now), 4.6);
        let is_dropped = frame.dropped.is_some_and(|at| at <= now);
        let role = if is_dropped { Role::Rejected } else { Role::Series(frame.buffer) };
        canvas.add(Mark::rect(bar, role).filled(if is_dropped { 0.05 } else { 0.3 }).width(1.25).key("frame", n));
        canvas.add(Mark::text(bar.center(), n.to_string(), Role::Ink).within(bar.width()));
        if let Some(at) = frame.swapped.filter(|&at| at < now - 1e-6 && setup.buffers > 1) {
            canvas.add(Mark::line(dvec2(frame.end, 3.6), dvec2(at, 2.35), role).width(1.5).arrow().key("frame", n));
        }
    }
    let drawn = Handle::new("frame_time", 0, dvec2(params.frame_time, 4.6));
    canvas.handles.push(drawn.square().snap(0.5).label(format!("{} ms", num(params.frame_time))));
    let refreshed = Handle::new("refresh_rate", 0, dvec2(setup.period, 0.0));
    canvas.handles.push(refreshed.square().label(format!("{} Hz", params.refresh_rate)));
    canvas
}
