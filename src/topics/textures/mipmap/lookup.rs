//! What one pixel's look-up has found so far, gathered from its events.

use glam::{I64Vec2, Vec4};

use super::Filter;
use crate::algo::texture::{Event, Footprint, Level, bilinear_weights};
use crate::topics::prelude::*;

#[derive(Clone, Copy, Debug)]
pub struct Tap {
    pub level: usize,
    /// Not wrapped into the texture, so that neighbours stay neighbours.
    pub texel: I64Vec2,
    pub weight: f64,
}

#[derive(Default)]
pub struct Lookup {
    pub footprint: Option<Footprint>,
    pub lambda: Option<f64>,
    /// The uv of each probe.
    pub probes: Vec<DVec2>,
    /// Each texel once, with its share of the colours that have been mixed so far.
    pub taps: Vec<Tap>,
    /// The box that a summed-area table averages, and the corners read, with their signs.
    pub region: Option<Rect>,
    pub corners: Vec<(DVec2, f64)>,
    pub color: Option<Vec4>,
}

impl Lookup {
    pub fn of(events: &[Event]) -> Self {
        let (mut lookup, mut reads, mut share) = (Self::default(), Vec::new(), 1.0);
        for event in events {
            match *event {
                Event::Covers(footprint) => lookup.footprint = Some(footprint),
                Event::Lambda { lambda, .. } => lookup.lambda = Some(lambda),
                Event::Split { probes, .. } => share = 1.0 / f64::from(probes),
                Event::Probe { uv, .. } => lookup.probes.push(uv),
                Event::Nearest { texel, color, .. } => {
                    reads.push(Tap { level: 0, texel, weight: 1.0 });
                    lookup.color = Some(color);
                }
                Event::Bilinear { level, corner, fraction, color } => {
                    let tap = |(offset, weight)| Tap { level, texel: corner + offset, weight: share * weight };
                    reads.extend(bilinear_weights(fraction).map(tap));
                    lookup.color = Some(color);
                }
                Event::Blend { level, fraction, color } => {
                    for tap in reads.iter_mut().rev().take(8) {
                        tap.weight *= if tap.level == level { 1.0 - fraction } else { fraction };
                    }
                    lookup.color = Some(color);
                }
                Event::Boxed(region) => lookup.region = Some(region),
                Event::Corner { at, sign, .. } => lookup.corners.push((at, sign)),
                Event::Average { color, .. } | Event::Mean { color, .. } => lookup.color = Some(color),
                Event::Built { .. } | Event::Sky | Event::Rounded { .. } | Event::Reference { .. } | Event::Done => {}
            }
        }
        for read in reads {
            match lookup.taps.iter_mut().find(|tap| (tap.level, tap.texel) == (read.level, read.texel)) {
                Some(tap) => tap.weight += read.weight,
                None => lookup.taps.push(read),
            }
        }
        lookup
    }

    /// For the inspector.
    pub fn vars(&self, filter: Filter, levels: &[Level]) -> Vars {
        let Some(Footprint { uv, dx, dy }) = self.footprint else { return Vars::default() };
        let mut vars = Vars::default().with("filter", filter.to_string()).with("uv", uv).with("∂x", dx).with("∂y", dy);
        vars.0.extend(self.lambda.map(|lambda| ("λ".into(), lambda.into())));
        vars.0.extend(self.region.map(|region| ("box".into(), region.size().into())));
        // A small level repeats under the footprint, so one texel may have been read in several places.
        let mut weights = std::collections::BTreeMap::new();
        for tap in &self.taps {
            *weights.entry((tap.level, levels[tap.level].wrap(tap.texel).to_array())).or_insert(0.0) += tap.weight;
        }
        weights
            .into_iter()
            .fold(vars, |vars, ((level, [x, y]), weight)| vars.with(format!("level {level} ({x}, {y})"), weight))
    }
}
