//! Collapse the cheapest edge, again and again.

use super::cost::Priced;
use super::queue::Queue;
use super::{Collapse, Event, Metric, Progressive, Refusal, Rules};
use crate::algo::half_edge::{HalfEdgeMesh, NONE, some};
use crate::trace::{Cancel, Tracer};

/// A normal that turns by more than about 75° has flipped, or would with the next nudge.
const LEAST_COSINE: f64 = 0.25;
/// The edges of a neighbour with more than this many are not priced again after every collapse.
const HUB: usize = 64;

/// Takes a mesh of triangles as far down as it will go.
pub fn simplify(mesh: HalfEdgeMesh, rules: Rules, cancel: &Cancel, tracer: &mut impl Tracer<Event>) -> Progressive {
    let mut record = Progressive::begin(&mesh);
    let mut work = Work {
        queue: Queue::new(mesh.edges.len()),
        was_refused: vec![false; mesh.positions.len()],
        priced: Priced::new(mesh, rules),
    };
    work.price_all();
    tracer.step(Event::Priced);

    let (mut passed_over, mut priced_at) = (None, 0);
    while !cancel.is_cancelled() {
        let Some(h) = work.queue.pop() else {
            // Before giving up, try every edge once more.
            if std::mem::replace(&mut priced_at, record.collapses.len()) == record.collapses.len() {
                break;
            }
            work.price_all();
            continue;
        };
        let Priced { mesh, quadrics, .. } = &work.priced;
        let Some(plan) = some(mesh.edge(h).face).and_then(|_| work.priced.plan(h)) else { continue };
        let (gone, kept) = (mesh.edge(h).origin, mesh.target(h));

        let turn = work.priced.sharpest_turn(h, plan.to);
        let flips = (rules.tests_flips && turn < LEAST_COSINE).then_some(Refusal::Flip);
        if let Some(refusal) = flips.or_else(|| (!mesh.can_collapse(h)).then_some(Refusal::Link)) {
            passed_over.get_or_insert((refusal, [gone, kept]));
            work.was_refused[gone as usize] = true;
            work.was_refused[kept as usize] = true;
            continue;
        }

        // The new vertex answers for the planes of both ends.
        let sum = quadrics[gone as usize] + quadrics[kept as usize];
        let collapse = Collapse {
            ends: [gone, kept],
            from: [gone, kept].map(|v| mesh.positions[v as usize]),
            to: plan.to,
            cost: plan.cost,
            folds: turn < 0.0,
            passed_over: passed_over.take(),
        };
        tracer.step(Event::Collapse(record.collapses.len() as u32));
        record.push(collapse, &sum, mesh, h);
        work.priced.quadrics[kept as usize] = sum;
        work.priced.mesh.collapse(h, plan.to);
        if rules.updates_costs {
            work.price_near(kept);
        }
    }
    record.finish(&work.priced.mesh, &work.priced.quadrics)
}

struct Work {
    priced: Priced,
    queue: Queue,
    /// The vertices that have an edge which is out of the queue until something near it changes.
    was_refused: Vec<bool>,
}

impl Work {
    fn price_all(&mut self) {
        for h in 0..self.priced.mesh.edges.len() as u32 {
            let edge = self.priced.mesh.edge(h);
            if edge.face != NONE && h < edge.twin {
                price(&self.priced, &mut self.queue, h);
            }
        }
    }

    /// The new vertex's edges have new costs. Its neighbours may be flatter now, and their refused edges legal.
    fn price_near(&mut self, v: u32) {
        let Self { priced, queue, was_refused } = self;
        let by_flatness = priced.rules.metric == Metric::Flatness;
        let is_changed =
            |&w: &u32| (by_flatness || was_refused[w as usize]) && priced.mesh.outgoing(w).nth(HUB).is_none();
        let changed: Vec<u32> = priced.mesh.neighbours(v).filter(is_changed).collect();
        changed.iter().chain([&v]).for_each(|&w| priced.measure(w));
        for &w in changed.iter().chain([&v]) {
            was_refused[w as usize] = false;
            for h in priced.mesh.outgoing(w) {
                price(priced, queue, h);
                let arriving = priced.mesh.edge(h).prev;
                if priced.mesh.edge(arriving).twin == NONE {
                    price(priced, queue, arriving);
                }
            }
        }
    }
}

fn price(priced: &Priced, queue: &mut Queue, h: u32) {
    queue.cancel(h);
    queue.cancel(priced.mesh.edge(h).twin);
    if let Some(plan) = priced.plan(h) {
        queue.push(h, plan.cost, plan.length);
    }
}
