//! What every topic owes. A topic is tested by being registered.

use std::collections::BTreeSet;

use glam::{DVec2, UVec2, dvec2};

use super::AnyTopic;
use crate::export::{self, Options};
use crate::figure::{Drawing, Edit, Focus, Prim, Side, Theme, View, lay_out};
use crate::params::{Field, Kind, Spec, Value};
use crate::random::Random;
use crate::scene::{Files, Scene, Shown};

fn each_topic(check: impl Fn(&'static dyn AnyTopic)) {
    super::under_test().into_iter().for_each(check);
}

fn presets(topic: &'static dyn AnyTopic) -> Vec<Scene> {
    topic.presets().iter().map(|preset| small(Scene::new(topic).with_preset(preset.name).unwrap())).collect()
}

/// The scene with fewer pixels, if it has many, which keeps these tests quick.
fn small(mut scene: Scene) -> Scene {
    // Where a sample is a whole path of bounces, it gets fewer of those too.
    if scene.values().get("roulette").is_some() {
        scene = with(&scene, "samples", Value::Number(2.0)).unwrap_or(scene);
    }
    let size = scene.values().get("resolution").map(UVec2::from_value).filter(|size| size.x > 320);
    size.and_then(|size| with(&scene, "resolution", (size / 4).to_value())).unwrap_or(scene)
}

/// A slide whose solids are drawn coarsely, for the same reason.
fn coarse() -> Options {
    Options { scale: 0.2, ..Options::default() }
}

fn with(scene: &Scene, name: &str, value: Value) -> Option<Scene> {
    let mut scene = scene.clone();
    scene.set([(name, value)]).ok().map(|()| scene)
}

/// The presets, the default with each single choice, and each mistake on its own preset.
fn settings(topic: &'static dyn AnyTopic) -> Vec<Scene> {
    let mut scenes = presets(topic);
    for spec in topic.specs() {
        let choices = spec.kind.choices().iter().map(|choice| Value::Text(choice.name.into()));
        scenes.extend(
            choices
                .filter(|value| *value != spec.default)
                .filter_map(|value| with(&small(Scene::new(topic)), spec.name, value)),
        );
    }
    for (scene, preset) in presets(topic).iter().zip(topic.presets()) {
        scenes.extend(preset.shows.into_iter().filter_map(|mistake| with(scene, "mistake", mistake)));
    }
    scenes
}

fn at(shown: &Shown, step: usize) -> Shown {
    let mut shown = shown.clone();
    shown.scene.step = Some(step);
    shown
}

fn bare_figure(shown: &Shown) -> Drawing {
    export::slide(shown, &Options { sentence: false, ..coarse() }).unwrap()
}

/// Up to `most` steps spread over the run, and the last.
fn some_steps(shown: &Shown, most: usize) -> impl Iterator<Item = usize> + use<> {
    let last = shown.run.steps();
    (1..last).step_by(last.div_ceil(most)).chain([last])
}

fn exercise(scene: &Scene) {
    let shown = scene.show().unwrap_or_else(|error| panic!("{error}\n{scene:?}"));
    assert!(shown.run.steps() > 0, "{scene:?}");
    for step in some_steps(&shown, 4) {
        let drawing = export::slide(&at(&shown, step), &Options { code: true, ..coarse() });
        for prim in drawing.unwrap_or_else(|error| panic!("{error} at step {step}\n{scene:?}")).prims {
            assert!(!matches!(prim, Prim::Path { points, .. } if points.iter().any(|p| !p.is_finite())), "{scene:?}");
        }
    }
    assert!(shown.run.result().get().starts_with('{'), "{scene:?}");
    assert!(shown.run.inspect((shown.run.log().size() / 2).as_ivec2(), shown.now()).is_some(), "{scene:?}");
}

#[test]
fn names_and_help_follow_the_rules() {
    each_topic(|topic| {
        let (about, specs, presets) = (topic.about(), topic.specs(), topic.presets());
        let joined_by =
            |name: &str, joint| name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == joint);
        assert!(presets.len() >= 3 && presets[0].params == topic.defaults(), "{}", about.id);
        assert!(presets.iter().all(|preset| joined_by(preset.name, '-')) && joined_by(about.id, '-'), "{}", about.id);
        for spec in &specs {
            assert!(joined_by(spec.name, '_') && spec.help.ends_with('.'), "{}: {}", about.id, spec.name);
            assert!(
                spec.kind.choices().iter().all(|choice| joined_by(choice.name, '-')),
                "{}: {}",
                about.id,
                spec.name
            );
            assert!(
                spec.range.is_some() || !matches!(spec.kind, Kind::Integer | Kind::Number | Kind::Size),
                "{}",
                spec.name
            );
        }
        let mistake = Spec::find(&specs, "mistake").unwrap();
        assert_eq!((mistake.default.text(), mistake.kind.choices()[0].name), ("none", "none"));
        for scene in settings(topic) {
            let result: serde_json::Map<_, _> = serde_json::from_str(scene.show().unwrap().run.result().get()).unwrap();
            let documented = |key: &String| about.results.iter().any(|(known, _)| known == key);
            assert!(result.keys().all(documented), "{}: {:?}", about.id, result.keys().collect::<Vec<_>>());
        }
    });
}

#[test]
fn every_preset_exports_and_comes_back_from_its_files() {
    let folder = tempfile::tempdir().unwrap();
    each_topic(|topic| {
        for mut scene in presets(topic) {
            scene.step = Some(2);
            assert_eq!(Scene::from_toml(&scene.to_toml(Files::Named), folder.path()).unwrap().scene, scene);
            for name in ["a.png", "a.svg", "a.pdf"] {
                let (path, options) = (folder.path().join(name), Options { size: [480, 300], ..Options::default() });
                export::save(&scene.show().unwrap(), &options, &path, &|_, _| unreachable!()).unwrap();
                if name == "a.pdf" {
                    assert!(std::fs::read(&path).unwrap().starts_with(b"%PDF"));
                } else {
                    assert_eq!(Scene::open(&path).unwrap().scene, scene);
                }
            }
        }
    });
}

#[test]
fn every_step_has_its_sentence_its_line_and_its_rust() {
    each_topic(|topic| {
        let (mut listed, mut reached) = (BTreeSet::new(), BTreeSet::new());
        for scene in settings(topic) {
            let run = scene.show().unwrap().run;
            let code = run.code();
            assert!(code.iter().all(|line| line.chars().count() <= 44), "a long line in {code:#?}");
            let is_statement =
                |line: &str| !line.trim().is_empty() && line.trim() != "else" && !line.trim().starts_with("//");
            listed.extend(code.iter().copied().filter(|line| is_statement(line) && scene.mistake().is_none()));
            for n in 1..=run.steps() {
                let (step, source) = (run.step(n), run.source(n));
                assert!(
                    step.note.ends_with(['.', '?']) && !step.stage.is_empty(),
                    "step {n}: {}\n{scene:?}",
                    step.note
                );
                assert!(
                    source.text().is_some_and(|text| text.lines().count() >= source.line),
                    "{source:?} is not in algo/"
                );
                reached.extend(step.also.iter().chain([&step.line]).map(|line| code[line - 1]));
            }
        }
        let missed: Vec<_> = listed.difference(&reached).collect();
        assert!(missed.is_empty(), "{}: no preset or choice reaches {missed:#?}", topic.about().id);
    });
}

#[test]
fn a_run_that_follows_another_ends_as_a_fresh_one_does() {
    each_topic(|topic| {
        let (presets, cancel) = (presets(topic), Default::default());
        let mut scenes = vec![presets[1].clone()];
        for spec in topic.controls(presets[0].values()) {
            let others = alternatives(&spec.kind, spec.range, presets[0].values().get(spec.name).unwrap());
            scenes.extend(others.into_iter().find_map(|value| with(&presets[0], spec.name, value)));
        }
        let earlier = presets[0].show().unwrap();
        for scene in scenes {
            let after = scene.begin(Some(&earlier), &cancel).unwrap().finished(&|_| Ok(())).unwrap();
            let fresh = scene.show().unwrap();
            assert!(after.progress() == 1.0 && after.run.result().get() == fresh.run.result().get(), "{scene:?}");
            assert!(after.run.log().finished() == fresh.run.log().finished(), "{scene:?}");
        }
    });
}

#[test]
fn panes_keep_their_places_through_a_run_and_in_a_comparison() {
    each_topic(|topic| {
        let mut comparison = small(Scene::new(topic));
        comparison.start_comparing().unwrap();
        assert_ne!(comparison.other().unwrap().values(), comparison.values());
        assert!(comparison.show().unwrap().figure().canvases_mut().iter().any(|canvas| canvas.side == Side::Right));
        for scene in presets(topic).into_iter().chain([comparison]) {
            let (shown, focus) = (scene.show().unwrap(), Focus { density: Some(0.2), ..Focus::default() });
            let places = |step| {
                let layout =
                    lay_out(&at(&shown, step).figure(), &scene.view, &focus, Theme::LIGHT, dvec2(960.0, 530.0));
                layout
                    .frames
                    .iter()
                    .map(|frame| [frame.rect.min, frame.rect.max].map(DVec2::as_vec2))
                    .collect::<Vec<_>>()
            };
            let finished = places(shown.run.steps());
            assert_eq!(some_steps(&shown, 8).find(|&step| places(step) != finished), None, "{scene:?}");
        }
    });
}

#[test]
fn the_first_picture_of_every_preset_is_drawn_at_its_full_size() {
    each_topic(|topic| {
        for preset in topic.presets() {
            let shown = Scene::new(topic).with_preset(preset.name).unwrap().begin(None, &Default::default()).unwrap();
            for step in [1, shown.run.steps().div_ceil(2), shown.run.steps()] {
                assert!(!bare_figure(&at(&shown, step)).prims.is_empty(), "{}", preset.name);
            }
        }
    });
}

#[test]
fn every_glyph_is_in_a_font() {
    each_topic(|topic| {
        let mut text = format!("{:?}{:?}", topic.about(), topic.specs());
        text.extend(topic.presets().iter().map(|preset| preset.title));
        for scene in settings(topic) {
            let shown = scene.show().unwrap();
            for step in some_steps(&shown, 6) {
                let drawing = export::slide(&at(&shown, step), &Options { code: true, ..coarse() }).unwrap();
                text.extend(
                    drawing
                        .prims
                        .into_iter()
                        .filter_map(|prim| if let Prim::Text { text, .. } = prim { Some(text) } else { None }),
                );
                text += &format!("{:?}{}", shown.run.step(step), shown.run.source(step).text().unwrap_or_default());
            }
        }
        for c in text.chars().filter(|c| !c.is_ascii()).collect::<BTreeSet<_>>() {
            for font in crate::text::Font::ALL.into_iter().take(4) {
                assert!(crate::text::shape(&c.to_string(), font)[0].id != 0, "{}: {c}", topic.about().id);
            }
        }
    });
}

#[test]
fn every_mistake_is_plain_on_a_preset() {
    each_topic(|topic| {
        let outcome = |scene: &Scene| {
            scene.show().map(|shown| (shown.run.result().to_string(), shown.run.log().finished())).unwrap()
        };
        for mistake in &Spec::find(&topic.specs(), "mistake").unwrap().kind.choices()[1..] {
            let value = Value::Text(mistake.name.into());
            let index = topic.presets().iter().position(|preset| preset.shows.contains(&value));
            let right = &presets(topic)[index.unwrap_or_else(|| panic!("no preset shows {}", mistake.name))];
            assert!(
                outcome(right) != outcome(&with(right, "mistake", value).unwrap()),
                "{} changes nothing",
                mistake.name
            );
        }
    });
}

/// Values of a parameter other than `value`: for a slider, its two ends.
fn alternatives(kind: &Kind, range: Option<(f64, f64)>, value: &Value) -> Vec<Value> {
    let values = match (kind, value) {
        (Kind::Bool, Value::Bool(on)) => vec![Value::Bool(!on)],
        (Kind::Choice(choices) | Kind::Image(choices) | Kind::Model(choices), _) => {
            choices.iter().map(|choice| Value::Text(choice.name.into())).collect()
        }
        (Kind::Call(functions), _) => functions.iter().map(|function| function.example()).collect(),
        (Kind::Strokes, _) => vec![Value::Text("paint (0, 0) (5, 5)".into())],
        // Each line doubled or left out, and each number changed: some of these will be valid.
        (Kind::Text, Value::Text(text)) => {
            let lines = text
                .lines()
                .flat_map(|line| [format!("{line}\n{line}"), String::new()].map(|new| text.replacen(line, &new, 1)));
            let digits = ['1', '2', '3', '4', '5'].map(|digit| text.replace(digit, "6"));
            digits.into_iter().chain(lines).chain([text.repeat(2)]).map(Value::Text).collect()
        }
        (Kind::Color, _) => vec![Value::Text("#123456".into())],
        (Kind::Integer | Kind::Number, _) if let Some((low, high)) = range => {
            vec![Value::Number(low), Value::Number(high)]
        }
        (Kind::Size, _) if let Some((low, high)) = range => vec![[low, low].to_value(), [high, low].to_value()],
        (_, Value::Number(number)) => [1.0, -0.25].map(|change| Value::Number(number + change)).into(),
        (_, Value::List(items)) => {
            let inner = if let Kind::List(inner) | Kind::Tuple(_, inner) = kind { inner } else { &Kind::Number };
            let changed = |i: usize| {
                alternatives(inner, None, &items[i])
                    .into_iter()
                    .map(move |item| Value::List([&items[..i], &[item], &items[i + 1..]].concat()))
            };
            (0..items.len().min(8)).flat_map(changed).collect()
        }
        _ => Vec::new(),
    };
    values.into_iter().filter(|other| other != value).collect()
}

#[test]
fn every_parameter_changes_the_picture() {
    each_topic(|topic| {
        for name in topic.specs().iter().map(|spec| spec.name) {
            let changes = |scene: &Scene| {
                let Some(spec) = topic.controls(scene.values()).into_iter().find(|spec| spec.name == name) else {
                    return false;
                };
                let looks = |scene: &Scene| {
                    scene.show().map(|shown| [bare_figure(&shown), bare_figure(&at(&shown, 2))]).unwrap()
                };
                let others = alternatives(&spec.kind, spec.range, scene.values().get(name).unwrap());
                others
                    .into_iter()
                    .filter_map(|value| with(scene, name, value))
                    .any(|other| looks(&other) != looks(scene))
            };
            assert!(settings(topic).iter().any(changes), "{}: {name} has no effect", topic.about().id);
        }
    });
}

#[test]
fn the_ends_of_every_range_are_safe() {
    each_topic(|topic| {
        for spec in topic.specs().iter().filter(|spec| spec.range.is_some()) {
            let ends = alternatives(&spec.kind, spec.range, &spec.default);
            ends.into_iter()
                .filter_map(|value| with(&small(Scene::new(topic)), spec.name, value))
                .for_each(|scene| exercise(&scene));
        }
    });
}

/// On a small grid, so that points coincide and line up, or now and then very far apart or very close.
fn random_value(kind: &Kind, spec: &Spec, unit: f64, random: &mut Random) -> Value {
    let mut several =
        |count: i32, kind: &Kind| Value::List((0..count).map(|_| random_value(kind, spec, unit, random)).collect());
    match kind {
        Kind::Point => several(2, &Kind::Number),
        Kind::Vector => several(3, &Kind::Number),
        Kind::Pixel => several(2, &Kind::Integer),
        Kind::Rect => several(4, &Kind::Number),
        Kind::Tuple(count, item) => several(*count as i32, item),
        Kind::List(item) => {
            Value::List((0..random.whole(0, 7)).map(|_| random_value(item, spec, unit, random)).collect())
        }
        Kind::Call(functions) => {
            let function = random.pick(functions);
            let args = function.args.iter().map(|_| f64::from(random.whole(-1, 5)) * unit).collect();
            crate::params::Call { name: function.name, args }.written()
        }
        Kind::Strokes => Value::List(
            (1..4).map(|points| random_value(&Kind::Tuple(points, Kind::Point.into()), spec, unit, random)).collect(),
        ),
        Kind::Text => {
            let mut letters: Vec<char> = spec.default.text().chars().chain([' ']).collect();
            let (place, letter) = (random.whole(0, letters.len() as i32 - 1), *random.pick(&letters));
            letters[place as usize] = letter;
            Value::Text(letters.into_iter().collect())
        }
        Kind::Bool => Value::Bool(random.whole(0, 1) == 1),
        Kind::Choice(choices) | Kind::Image(choices) | Kind::Model(choices) => {
            Value::Text(random.pick(choices).name.into())
        }
        Kind::Color => Value::Text(format!("#{:06x}", random.whole(0, 0xff_ffff))),
        Kind::Size => [random.whole(1, 40), random.whole(1, 40)].to_value(),
        Kind::Number if let Some((low, high)) = spec.range => Value::Number(random.number(low, high)),
        Kind::Integer if let Some((low, high)) = spec.range => random.whole(low as i32, high as i32).to_value(),
        Kind::Number => Value::Number(f64::from(random.whole(-1, 5)) * unit),
        Kind::Integer => Value::Number(f64::from(random.whole(-1, 5)) * unit.clamp(1.0, 300.0)),
    }
}

#[test]
fn random_scenes_neither_panic_nor_hang() {
    each_topic(|topic| {
        let mut random = Random::new(7);
        for round in 0..80 {
            let unit = [1.0, 1.0, 3.0, 0.1, 2e5, 1e-9][round % 6];
            let mut scene = random.pick(&presets(topic)).clone();
            for spec in topic.specs().iter().filter(|spec| spec.kind == Kind::Size || round % 3 != spec.name.len() % 3)
            {
                scene = with(&scene, spec.name, random_value(&spec.kind, spec, unit, &mut random)).unwrap_or(scene);
            }
            exercise(&scene);
        }
    });
}

#[test]
fn every_handle_edits_the_scene() {
    each_topic(|topic| {
        for scene in presets(topic) {
            let figure = scene.show().unwrap().figure();
            let layout = lay_out(&figure, &View::default(), &Focus::default(), Theme::LIGHT, dvec2(900.0, 600.0));
            assert!(!layout.handles.is_empty(), "{scene:?}");
            let edited = |edit| {
                Some(scene.clone())
                    .and_then(|mut copy| copy.edit(edit).ok().map(|()| copy))
                    .filter(|copy| *copy != scene)
            };
            for placed in &layout.handles {
                let ((param, index), frame) = (placed.handle.key, &layout.frames[placed.pane]);
                let moves = [DVec2::ONE, DVec2::NEG_ONE, DVec2::X, DVec2::NEG_X]
                    .map(|way| placed.dragged(frame, 45.0 * way, Default::default()));
                assert!(moves.iter().any(|&edit| edited(edit).is_some()), "{param} {index}\n{scene:?}");
                assert!(
                    !placed.handle.removable || edited(Edit::Remove { param, index }).is_some(),
                    "{param} {index}\n{scene:?}"
                );
            }
            for frame in &layout.frames {
                let (from, to) = (frame.bounds.center(), frame.bounds.center() + frame.bounds.size() / 5.0);
                let edits = [
                    frame.adds.map(|param| Edit::Add { param, at: to }),
                    frame.draws.map(|param| Edit::Draw { param, from, to }),
                    frame.paints.map(|param| Edit::Paint { param, from, to, erases: false, begins: true }),
                ];
                edits
                    .into_iter()
                    .flatten()
                    .for_each(|edit| exercise(&edited(edit).unwrap_or_else(|| panic!("{edit:?}\n{scene:?}"))));
            }
        }
    });
}
