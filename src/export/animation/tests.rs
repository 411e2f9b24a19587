use glam::{DVec2, dvec2};

use super::*;
use crate::figure::{Focus, Prim, Theme, lay_out};
use crate::scene::Scene;
use crate::topics::{self, TOPICS};

#[test]
fn a_long_sentence_does_not_move_the_figure() {
    let shown = Scene::new(topics::find("bsp").unwrap()).show().unwrap();
    let animation = Animation { steps: 1..=shown.run.steps(), speed: 1.0 };
    let holds_still = |room_for| {
        let options = Options { size: [300, 1600], room_for, ..Options::default() };
        let first_clip = |step| {
            let prims = crate::export::slide(&at(&shown, step), &options).unwrap().prims;
            prims.into_iter().find(|prim| matches!(prim, Prim::Clip(Some(_))))
        };
        animation.steps.clone().all(|step| first_clip(step) == first_clip(1))
    };
    assert!(!holds_still(Vec::new()), "this run no longer has a sentence long enough for the test");
    assert!(holds_still(animation.longest_sentences(&shown)));
}

#[test]
fn panes_keep_their_places_through_a_run() {
    for &topic in TOPICS {
        let mut comparison = Scene::new(topic);
        comparison.start_comparing().unwrap();
        let presets = topic.presets().into_iter().map(|p| (p.name, Scene::new(topic).with_preset(p.name).unwrap()));
        for (name, scene) in presets.chain([("compared", comparison)]) {
            let shown = scene.show().unwrap();
            let places = |step| {
                let figure = at(&shown, step).figure();
                let layout = lay_out(&figure, &shown.scene.view, &Focus::default(), Theme::LIGHT, dvec2(960.0, 530.0));
                layout
                    .frames
                    .iter()
                    .map(|frame| [frame.rect.min, frame.rect.max].map(DVec2::as_vec2))
                    .collect::<Vec<_>>()
            };
            let (last, finished) = (shown.run.steps(), places(shown.run.steps()));
            let moved = (1..last).step_by(last / 8 + 1).find(|&step| places(step) != finished);
            assert_eq!(moved, None, "{} {name}", scene.id());
        }
    }
}
