use std::sync::Arc;

use glam::Vec3;

use super::params::{Mistake, presets};
use super::*;
use crate::random::Random;
use crate::topics::topic::finished;

fn small(params: Params) -> Params {
    Params { resolution: uvec2(48, 30), ..params }
}

#[test]
fn the_shares_add_up_to_the_pixel_in_the_framebuffer() {
    let mut random = Random::new(3);
    let mistakes = [Mistake::None, Mistake::NoOffset, Mistake::IndicesNotSwapped, Mistake::ConstantFresnel];
    for preset in presets() {
        for (samples, mistake) in [1, 2, 7, 12].into_iter().zip(mistakes).chain([(5, Mistake::None)]) {
            let whole = finished::<RayTracing>(Params { samples, mistake, ..small(preset.params.clone()) });
            for _ in 0..40 {
                let (probe, sample) = (ivec2(random.whole(0, 47), random.whole(0, 29)), random.whole(1, 12) as u32);
                let run = whole.rerun(Params { probe, sample, ..whole.params.clone() }, &Cancel::default());
                assert_eq!(run.progress(), 1.0, "picking a pixel keeps the picture");
                assert_eq!(run.light, whole.film.light(probe));
                assert_eq!(Some(opaque(run.light)), whole.log.finished().get(probe));
                let own: Vec3 = run.nodes.iter().map(|node| node.share).sum();
                assert_eq!(own, run.studio.light(probe, run.params.followed()));
                assert!(run.shares().sum::<Vec3>().abs_diff_eq(run.light, 1e-6 * run.light.max_element()));
            }
        }
    }
}

#[test]
fn each_preset_picks_a_pixel_that_shows_its_point() {
    let replayed = |name: &str| {
        let params = presets().into_iter().find(|preset| preset.name == name).unwrap().params;
        let (studio, film) = (Arc::new(Studio::new(&params)), Film::new(params.resolution, 1));
        RayTracing::replayed(params, studio, film)
    };
    assert!(replayed("still-life").nodes[0].glass().is_some());
    assert!(replayed("total-reflection").nodes.iter().filter_map(Node::glass).any(|glass| glass.bent.is_none()));
    assert!(replayed("thin-lens").blur() > 10.0);
}

#[test]
fn without_an_offset_surfaces_shadow_themselves() {
    let [right, wrong] = [Mistake::None, Mistake::NoOffset]
        .map(|mistake| finished::<RayTracing>(Params { mistake, ..small(Params::default()) }).film.mean().x);
    assert!(wrong < 0.97 * right, "{wrong} and {right}");
}

#[test]
fn the_sentences_account_for_rays_that_are_missing() {
    let floor = Params { probe: ivec2(24, 0), ..small(Params::default()) };
    let from_below = finished::<RayTracing>(Params { light: dvec3(0.0, -3.0, 0.0), ..floor.clone() });
    assert!(from_below.narrate(1).note.contains("The lamp is behind this surface"));
    // The floor mirrors 0.09 of the light.
    let run = finished::<RayTracing>(Params { cutoff: 0.1, ..floor });
    assert!(!run.narrate(1).note.contains("no shadow ray"));
    let last = run.narrate(run.trace.len()).note;
    assert!(last.contains("mean of 4 samples") && last.contains("2 rays (1 more fell under the cutoff)"), "{last}");
}
