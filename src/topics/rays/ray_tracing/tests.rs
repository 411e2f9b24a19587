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
