//! The flock, one boid's surroundings, and the plot of order.

use std::f64::consts::TAU;

use super::words::FORCES;
use super::{Boid, DT, Flocking, Params, Start, wrapped};
use crate::algo::flocking::Grid;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::prelude::*;

/// A wheel of colours that show on both themes.
fn hue(heading: DVec2) -> Rgba {
    const WHEEL: [u32; 4] = [0x1f7fd0, 0x10a88a, 0xd9609a, 0x8062d6];
    let turn = (heading.to_angle() / TAU + 1.0) * 4.0;
    let [a, b] = [0, 1].map(|next| color::rgb(WHEEL[(turn as usize + next) % 4]));
    std::array::from_fn(|i| (f64::from(a[i]) + turn.fract() * (f64::from(b[i]) - f64::from(a[i]))) as u8)
}

/// Each boid is a dart, with a tail as long as its last three ticks.
pub fn paint(params: &Params, boids: &[Boid]) -> Framebuffer {
    let (size, world) = (params.resolution.as_dvec2(), params.world());
    let (mut picture, scale) = (Framebuffer::new(params.resolution), size / world);
    let unit = scale.min_element();
    let half = (unit * if params.start == Start::Placed { 0.45 } else { 0.14 }).max(1.5);
    for boid in boids {
        let (center, way) = (boid.at * scale + size / 2.0, (boid.velocity * scale).normalize_or(DVec2::X));
        let (ink, tail) = (hue(way), half + unit * (3.0 * DT * boid.velocity.length()).min(2.0));
        let reach = Rect::around([center + half * way, center - tail * way]).grown(0.6 * half + 1.0);
        let (low, end) = (reach.min.max(DVec2::ZERO).as_uvec2(), reach.max.ceil().min(size).as_uvec2());
        for y in low.y..end.y {
            for x in low.x..end.x {
                let offset = uvec2(x, y).as_dvec2() + 0.5 - center;
                let (along, across) = (offset.dot(way), offset.perp_dot(way).abs());
                let inside = (0.3 * (half - along) - across).min(along + 0.6 * half + 0.6 * across);
                let streak = if along < 0.0 { 0.5 * (1.0 + along / tail).max(0.0) * (1.3 - across) } else { 0.0 };
                let alpha = (255.0 * (inside + 0.5).max(streak)) as u8;
                let pixel = &mut picture.color[(y * params.resolution.x + x) as usize];
                if alpha > pixel[3] {
                    *pixel = [ink[0], ink[1], ink[2], alpha];
                }
            }
        }
    }
    picture
}

pub fn circle(center: DVec2, radius: f64, role: Role) -> Mark {
    Mark::polygon((0..64).map(|i| center + radius * DVec2::from_angle(f64::from(i) * TAU / 64.0)), role)
}

fn dart(at: DVec2, velocity: DVec2, half: f64, role: Role) -> Mark {
    let way = half * velocity.normalize_or(DVec2::X);
    let outline = [dvec2(1.0, 0.0), dvec2(-1.0, 0.6), dvec2(-0.6, 0.0), dvec2(-1.0, -0.6)];
    Mark::polygon(outline.map(|p| at + way.rotate(p)), role).shaded(1.0)
}

/// The framebuffer and the obstacle.
pub fn sky(run: &Flocking, step: usize, axes: Axes) -> Canvas {
    let (params, (center, radius)) = (run.params(), run.params().rules().obstacle);
    let region = Rect::centered(DVec2::ZERO, params.world());
    let mut canvas = Canvas::new("flock", count(params.population(), "boid") + ", coloured by heading", axes, region);
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region).smooth());
    canvas.marks.extend((radius > 0.0).then(|| circle(center, radius, Role::Guide).filled(0.2)));
    canvas
}

pub fn panes(run: &Flocking, step: usize) -> [Canvas; 2] {
    let (params, event, boids) = (run.params(), run.event(step), run.timeline.at(step.saturating_sub(1)));
    let (me, r, world, (center, radius)) = (event.boid, params.radius, params.world(), params.rules().obstacle);
    let mut flock = Canvas { clicks: Some("boid"), snap: 0.05, ..sky(run, step, Axes::Picture) };
    flock.add(circle(me.at, r, Role::Current).filled(0.12));
    flock.add(dart(me.at, me.velocity, 0.2, Role::Current));
    flock.add(Mark::label(me.at + r * DVec2::Y, format!("boid {}", params.followed()), Role::Current));
    if radius > 0.0 {
        flock.handles.push(Handle::new("obstacle", 0, center).label("obstacle"));
    }
    flock.handles.push(Handle::new("obstacle_radius", 0, center + radius * DVec2::X).square().snap(0.05));
    if params.start == Start::Placed {
        flock.handles.retain(|_| radius > 0.0);
        let starts = params.boids.iter().enumerate();
        flock.handles.extend(starts.map(|(i, [at, _])| Handle::new("boids", i, wrapped(*at, world)).snap(0.5)));
    }

    let title =
        format!("Boid {} sees {} of {} tested", params.followed(), event.steering.neighbors, event.steering.tests);
    let mut close = Canvas::new("neighbors", title, Axes::Bare, Rect::centered(DVec2::ZERO, DVec2::splat(2.5 * r)));
    let grid = Grid::new(&boids, world, r);
    let cell = world / grid.cells.as_dvec2();
    let corner = (grid.cell(me.at) - 1).as_dvec2() * cell - world / 2.0 - me.at;
    for k in 0..9 {
        close
            .add(Mark::rect(Rect::sized(corner + ivec2(k % 3, k / 3).as_dvec2() * cell, cell), Role::Guide).faded(0.3));
    }
    close.add(circle(DVec2::ZERO, r, Role::Current).filled(0.07));
    close.add(circle(DVec2::ZERO, r / 2.0, Role::Guide).dashed());
    let tested = Rect::sized(corner, 3.0 * cell);
    let around = boids.iter().map(|boid| (wrapped(boid.at - me.at, world), boid.velocity));
    for (offset, velocity) in around.filter(|(offset, _)| tested.contains(*offset)).take(600) {
        let opacity = if offset.length() < r { 0.9 } else { 0.25 };
        close.add(dart(offset, velocity, 0.07 * r, Role::Guide).faded(opacity));
    }
    // One scale for all three, so that they can be compared.
    let longest = event.steering.forces.iter().map(|force| force.length()).fold(1e-3, f64::max);
    for ((force, name), role) in event.steering.forces.into_iter().zip(FORCES).zip([3, 0, 1].map(Role::Series)) {
        if force != DVec2::ZERO {
            let (tip, length) = (force * 0.95 * r / longest, crate::geometry::snap(force.length(), 0.01));
            close.add(Mark::line(DVec2::ZERO, tip, role).width(3.0).arrow());
            close.add(Mark::label(tip, format!("{name} {}", num(length)), role).size(13.0));
        }
    }
    close.add(dart(DVec2::ZERO, me.velocity, 0.11 * r, Role::Current));
    [flock, close]
}

pub fn order(run: &Flocking, step: usize) -> Canvas {
    let bounds = Rect::new(0.0, 0.0, run.params().ticks() as f64 * DT, 1.0);
    let mut plot = Canvas::new("order", "Order, by seconds", Axes::Plot, bounds);
    let at = |step: usize| dvec2(step as f64 * DT, run.event(step).order);
    plot.add(Mark::path((step..=run.trace().len()).map(at), Role::Future));
    plot.add(Mark::path((1..=step).map(at), Role::Done));
    plot.add(Mark::dot(at(step), Role::Current));
    plot
}
