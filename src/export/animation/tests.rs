use super::*;
use crate::figure::Prim;
use crate::scene::Scene;
use crate::topics;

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
