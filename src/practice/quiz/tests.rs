use glam::{dvec2, ivec2};

use super::*;
use crate::figure::{Focus, Prim, Theme, View, lay_out};
use crate::geometry::Rect;
use crate::params::{Spec, Value};
use crate::topics;

/// Each topic with each of its algorithms, and the choice that selects it.
fn variants() -> Vec<(Scene, &'static str, Value)> {
    let mut all = Vec::new();
    for topic in topics::under_test() {
        let selects = |spec: &Spec| ["algorithm", "filter", "traversal"].contains(&spec.name);
        if !topic.specs().iter().any(selects) {
            all.push((Scene::new(topic), "mistake", Value::Text("none".into())));
        }
        for spec in topic.specs().into_iter().filter(selects) {
            for choice in spec.kind.choices() {
                let (mut scene, value) = (Scene::new(topic), Value::Text(choice.name.into()));
                scene.set([(spec.name, value.clone())]).unwrap();
                all.push((scene, spec.name, value));
            }
        }
    }
    all
}

fn prims(figure: &Figure) -> Vec<Prim> {
    lay_out(figure, &View::default(), &Focus::default(), Theme::LIGHT, dvec2(900.0, 800.0)).drawing.prims
}

fn words(figure: &Figure) -> Vec<String> {
    prims(figure)
        .into_iter()
        .filter_map(|prim| if let Prim::Text { text, .. } = prim { Some(text) } else { None })
        .collect()
}

fn has_ghosts(figure: &Figure) -> bool {
    let ghost = Theme::LIGHT.color(Role::Future);
    prims(figure).iter().any(|prim| match prim {
        Prim::Image { opacity, .. } => *opacity < 1.0,
        Prim::Path { stroke, fill, .. } | Prim::Box { stroke, fill, .. } => {
            *fill == Some(ghost) || stroke.is_some_and(|stroke| stroke.color == ghost)
        }
        _ => false,
    })
}

#[test]
fn every_algorithm_has_problems_that_give_nothing_away_and_take_their_own_answers() {
    for (like, name, value) in variants() {
        let mut statements = std::collections::BTreeSet::new();
        for seed in 0..std::env::var("SEEDS").map_or(5, |seeds| seeds.parse().unwrap()) {
            let round = Round::new(Kind::Prediction, &like, &mut Random::new(seed)).unwrap();
            let context = format!("{:?}", round.scene);
            assert_eq!(round.scene.values().get(name), Some(&value), "{context}");
            assert!(round.cards.len() >= 2 && round.scene.show().unwrap().warnings().is_empty(), "{context}");
            for card in &round.cards {
                let written = card.answer.written();
                assert!(!has_ghosts(&card.before), "{context}");
                let reply = match &card.answer {
                    Answer::Choice(_, right) => Reply::picked(&card.answer, *right).unwrap(),
                    answer => Reply::typed(answer, &written).unwrap(),
                };
                assert!(reply.is_right && !written.contains("e−"), "{}: {written}\n{context}", card.ask);
                if let Answer::Point(at) = card.answer {
                    assert!((1000.0 * at).abs_diff_eq((1000.0 * at).round(), 1e-3), "{written}\n{context}");
                    let seen = words(&card.before).join(" ") + &card.ask;
                    assert!(!seen.contains(&written), "{}: {written} is shown\n{context}", card.ask);
                }
                if let (Answer::Pixel(pixel, _), Some(board)) = (&card.answer, card.before.clone().framebuffer_pane()) {
                    let images = prims(&board.into()).into_iter();
                    let mut inks = images.filter_map(|prim| {
                        if let Prim::Image { pixels, .. } = prim { pixels.get(*pixel) } else { None }
                    });
                    assert!(inks.all(|ink| ink[3] == 0), "{written} is drawn already\n{context}");
                }
            }
            statements.insert(round.statement);
        }
        assert!(statements.len() >= 3, "{like:?}");
    }
}

#[test]
fn diagnoses_are_fresh_and_show_a_real_fault_without_naming_it() {
    for topic in topics::under_test() {
        let mistakes = Spec::find(&topic.specs(), "mistake").unwrap().kind.choices().len() - 1;
        let mut pictures = std::collections::BTreeSet::new();
        for seed in 0..12 {
            let round = Round::new(Kind::Diagnosis, &Scene::new(topic), &mut Random::new(seed)).unwrap();
            let (card, made) = (&round.cards[0], round.scene.mistake().unwrap());
            assert_eq!(card.answer.written(), made.title);
            let Answer::Choice(options, _) = &card.answer else { panic!("{:?}", card.answer) };
            assert!(options.len() >= mistakes.min(3), "{:?}", round.scene);
            assert!(round.code.is_empty() && !has_ghosts(&card.before));
            let seen = words(&card.before).join(" ") + &round.statement;
            assert!([made.title, "wrong", "never", "faulty"].iter().all(|word| !seen.contains(word)), "{seen}");

            let mut right = round.scene.clone();
            right.set([("mistake", Value::Text("none".into()))]).unwrap();
            let [right, wrong] = [right, round.scene].map(|scene| scene.show().unwrap().run.log().finished());
            assert!(right.color != wrong.color, "{} changes nothing", made.name);
            pictures.insert((right.color.clone(), wrong.color.clone()));
        }
        assert!(pictures.len() >= 11, "{} has {} problems in 12", topic.about().id, pictures.len());
    }
}

/// The first diagnosis of this mistake.
fn diagnosis_of(topic: &str, mistake: &str) -> Card {
    let like = Scene::new(topics::find(topic).unwrap());
    let mut rounds = (0..100).map(|seed| Round::new(Kind::Diagnosis, &like, &mut Random::new(seed)).unwrap());
    rounds.find(|round| round.scene.mistake().unwrap().name == mistake).unwrap().cards.remove(0)
}

#[test]
fn faulty_pixels_are_flagged_only_after_the_answer() {
    for (mistake, stamp) in [("shared-edge-twice", "2"), ("shared-edge-never", "0")] {
        let card = diagnosis_of("triangle-fill", mistake);
        let stamps = |figure| words(figure).iter().filter(|word| *word == stamp).count();
        // The axes of the two pictures have these numbers too.
        assert!(stamps(&card.before) <= 4 && stamps(&card.after) > stamps(&card.before), "{mistake}");
    }
}

#[test]
fn a_vanished_vertical_line_comes_with_a_picture_that_rules_the_other_mistakes_out() {
    let card = diagnosis_of("line-clipping", "slope-intercept");
    assert!(matches!(&card.answer, Answer::Choice(options, _) if options.len() == 4));
    assert!(words(&card.before).contains(&"It gets this one right".to_owned()));
}

#[test]
fn replies_are_read_as_people_write_them() {
    let judged = |answer: &Answer, text| Reply::typed(answer, text).ok().map(|reply| reply.is_right);
    let share = Answer::Number(-0.375);
    let typed =
        ["-3/8", "−0.38", " -3 / 8 ", "-0.4", "3/8", "", "1/0", "nan", "-0,375"].map(|text| judged(&share, text));
    assert_eq!(typed, [Some(true), Some(true), Some(true), Some(false), Some(false), None, None, None, Some(true)]);
    let point = Answer::Point(dvec2(6.5, 7.0));
    for text in ["6,5;7", "(6,5; 7,0)", "6,5 7", "6.5,7", "13/2;7"] {
        assert_eq!(judged(&point, text), Some(true), "{text}");
    }
    assert_eq!(
        ["6,5", "6,5,7", "6,5;7;1", "6,5;7.0"].map(|text| judged(&point, text)),
        [Some(false), None, None, None]
    );
    let pixel = Answer::Pixel(ivec2(3, 4), Rect::new(2.5, 3.5, 3.5, 4.5));
    assert_eq!(
        ["(3, 4)", "3 4", "4,3", "3.5, 4"].map(|text| judged(&pixel, text)),
        [Some(true), Some(true), Some(false), None]
    );
    assert_eq!(Reply::clicked(&pixel, dvec2(2.4, 4.4)).unwrap().written, "(2, 4)");
    assert_eq!(
        ["0101", "1010", "101"].map(|text| judged(&Answer::Bits("0101".into()), text)),
        [Some(true), Some(false), None]
    );
}

#[test]
fn only_the_first_reply_counts() {
    let mut practice = Practice::new(Scene::new(topics::find("lines").unwrap()), 3).unwrap();
    let reply = |is_right| Reply { written: String::new(), is_right, place: None };
    assert!(practice.outcome().is_none() && practice.solved().is_none());
    practice.answer(reply(false));
    practice.answer(reply(true));
    practice.go_on().unwrap();
    practice.answer(reply(true));
    assert_eq!(practice.score(), (1, 2));
}
