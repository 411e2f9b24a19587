use super::condition::Condition;
use super::facts::{Facts, Notation, fill_in};
use super::*;
use crate::figure::{Prim, Theme};
use crate::topics::TOPICS;

/// From (−5, 4) to (15, 4), across a window from 0 to 10: both ends are clipped.
const SCENE: &str = "topic = 'line-clipping'\n[params]\np0 = [-5, 4]\np1 = [15, 4]\nwindow = [0, 0, 10, 8]\n";

fn read(text: &str) -> Lesson {
    parse::lesson(text, &Origin::File("a.md".into()))
}

/// A lesson of one page with [`SCENE`], in which `rest` begins on line 9.
fn after_scene(rest: &str) -> Lesson {
    read(&format!("## One\n```scene\n{SCENE}```\n{rest}"))
}

fn facts() -> Facts {
    Facts::of(&Scene::from_toml(SCENE, Path::new("")).unwrap().scene.show().unwrap()).unwrap()
}

fn prose(page: &Page) -> Vec<Block> {
    page.parts
        .iter()
        .flat_map(|part| if let Part::Prose(blocks) = part { blocks.clone() } else { Vec::new() })
        .collect()
}

#[test]
fn every_topic_has_a_sound_lesson_with_two_questions_and_a_task() {
    for id in crate::topics::under_test().iter().map(|topic| topic.about().id).chain([WELCOME]) {
        let lesson = Origin::built_in(id).unwrap_or_else(|| panic!("lessons/{id}.md is missing")).read().unwrap();
        assert_eq!((&lesson.faults[..], &lesson.warnings[..]), (&[][..], &[][..]));
        assert!(lesson.parts().filter(|part| matches!(part, Part::Question(_))).count() >= 2, "{id}");
        assert!(lesson.parts().any(|part| matches!(part, Part::Task(_))), "{id}");
        assert!(lesson.images.is_empty(), "{id}: images are not built in");
    }
}

#[test]
fn values_are_filled_in_and_other_double_braces_are_left() {
    let fill = |text, notation| fill_in(text, Some(&facts()), notation).unwrap();
    let text = "{{result.outcodes.0}} {{ params.P0 }} {{result.segment}} {{result.segment.len}} {{result.segment.1.0}}";
    assert_eq!(fill(text, Notation::Prose), "0001 (−5, 4) (0, 4), (10, 4) 2 10");
    assert_eq!(fill(r"\frac{{a}}{{{params.p0.0}}} x^{{result.clips}}", Notation::Tex), r"\frac{{a}}{{-5}} x^{2}");
    assert_eq!(fill("int m[] = {{1, 2}}", Notation::Code), "int m[] = {{1, 2}}");
}

#[test]
fn conditions_compare_values_and_literals() {
    let holds = |text: &str| Condition::parse(text).unwrap().test(&facts()).is_ok();
    let true_ones = [
        "result.clips == 2.0 and result.segment != null",
        "result.clips>=2 AND result.clips<=2",
        "result.segment.0 == [0, 4]",
        "params.p0.0 < −4.5 and 1 < result.clips",
        "params.algorithm == 'Cohen-Sutherland' and result.outcodes.1 == \"0010\"",
        "result.segment.0.1 == params.p1.1",
    ];
    true_ones.into_iter().for_each(|text| assert!(holds(text), "{text}"));
    let false_ones = [
        "result.clips > 2",
        "result.clips == 2 and result.clips < 2",
        "result.segment == null",
        "result.segment.5 != 1",
        "result.segment < 1",
    ];
    false_ones.into_iter().for_each(|text| assert!(!holds(text), "{text}"));
    for text in
        ["", "result.clips", "result.clips = 2", "result.clips == 1 or result.clips == 2", "result.clips == dda"]
    {
        assert!(Condition::parse(text).is_err(), "{text}");
    }
}

#[test]
fn pages_begin_at_headings_outside_code_and_inherit_their_scene() {
    let lesson = read(&format!(
        "# Title\nLead.\n## One\n{{{{result.clips}}}} clips\n```scene\n{SCENE}```\n## Two\n{{{{params.p1.0}}}}\n```\n## no\n```"
    ));
    let pages = lesson.pages.iter().map(|page| (page.title.as_str(), plain_text(&prose(page))));
    assert_eq!(pages.collect::<Vec<_>>(), [("One", "2 clips".to_owned()), ("Two", "15\n## no".to_owned())]);
    assert_eq!((lesson.title.as_str(), plain_text(&lesson.pages[0].lead).as_str()), ("Title", "Lead."));
    assert!(lesson.pages[1].scene.is_some() && lesson.pages[0].scene == lesson.pages[1].scene);
}

#[test]
fn each_fault_is_named_with_its_line() {
    let task =
        |until: &str, solution: &str| format!("```task\ndo = 'x'\nuntil = '{until}'\nsolution = {solution}\n```");
    let question = |rest: &str| format!("```question\nask = 'x'\n{rest}\n```");
    let cases = [
        ("a\n{{result.clip}}".to_owned(), 10, "Did you mean `clips`?"),
        ("{{result.segment.2}}".to_owned(), 9, "a list of 2 items"),
        ("{{result.clips}".to_owned(), 9, "must end with }}"),
        (r"$\nosuch$".to_owned(), 9, "cannot be typeset"),
        (r"$\frac{1}{2$".to_owned(), 9, "not closed"),
        ("![a](gone.png)".to_owned(), 9, "gone.png: there is no such file"),
        ("```scene\ntopic = 'lines'\n```".to_owned(), 9, "a page has one scene"),
        ("## Two\n{{result.pixels}}\n```scene\ntopic = 'lines'\npreset = 'no'\n```".to_owned(), 13, "unknown preset"),
        ("## Two\n```scene\ntopic = 'lines'\nstep = 9999\n```".to_owned(), 10, "the run ends at"),
        ("```questoin\n```".to_owned(), 9, "Did you mean `question`?"),
        (question("answer = 'many'"), 11, "needs `choices`"),
        (question("choices = ['a', 'b']\nanswer = 'c'"), 12, "unknown answer `c`"),
        (question("choices = ['a', 'b']\nanswer = '1'"), 12, "text as the answer, not its number"),
        (question("choices = [2, '{{result.clips}}']\nanswer = 2"), 12, "twice"),
        (question("answer = 1\nwhy = \"$\\frac12$\""), 12, "single quotes"),
        (question("anser = 1"), 11, "Did you mean `answer`?"),
        (question(""), 9, "answer = "),
        (task("result.clips == 2", "{}"), 11, "already met"),
        (task("result.clips == 0", "{ p0 = [1, 1] }"), 12, "comes to 1 == 0"),
        (task("result.clips == 0", "{ p9 = [1, 1] }"), 12, "unknown parameter `p9`"),
    ];
    for (text, line, cause) in cases {
        let faults: Vec<String> = after_scene(&text).faults.iter().map(ToString::to_string).collect();
        let is_it = |fault: &str| fault.starts_with(&format!("a.md: line {line}: ")) && fault.contains(cause);
        assert!(matches!(&faults[..], [only] if is_it(only)), "{text}\n{faults:?}");
    }
    assert_eq!(after_scene(r"It costs $5, or \$6 with `a_b`.").faults, []);
    assert!(read("é ж ⌊\n線").warnings[0].starts_with("a.md: line 2: the built-in fonts have no `線`"));
    let links = read("[a](https://example.org)\n[x](week10.md)").warnings;
    assert!(matches!(&links[..], [only] if only.starts_with("a.md: line 2: the link to `week10.md`")), "{links:?}");
    assert_eq!(read(" \n").faults.len(), 1);
}

#[test]
fn awkward_prose_stays_inside_its_column() {
    let wide_table = format!("{}|\n{}|\n", "| heading ".repeat(30), "|---".repeat(30));
    let texts =
        ["é".repeat(400), format!("${}x$,", "x+".repeat(90)), format!("```\n{}\n```", "ab".repeat(200)), wide_table];
    for text in texts {
        let rows = Typesetter::new(300.0, 14.0, Theme::LIGHT).rows(&prose(&read(&text).pages[0]));
        let ends = rows.iter().flat_map(|row| &row.drawing.prims).filter_map(|prim| match prim {
            Prim::Text { at, text, pen } => Some(at.x + pen.width(text)),
            Prim::Formula { at, formula, size, .. } => Some(at.x + formula.width * size),
            _ => None,
        });
        let end = ends.fold(0.0, f64::max);
        assert!((250.0..300.5).contains(&end), "{end}: {text}");
    }
    let deep = read(&format!("{} deep", ">".repeat(50_000)));
    assert_eq!(plain_text(&prose(&deep.pages[0])), "deep");
    assert!(handout::document("deep", &[deep]).is_ok());
}

#[test]
fn a_copied_block_gives_back_every_preset() {
    for (topic, preset) in
        TOPICS.iter().flat_map(|topic| topic.presets().into_iter().map(move |preset| (topic, preset)))
    {
        let mut scene = Scene::new(*topic).with_preset(preset.name).unwrap();
        scene.step = Some(1);
        scene.set_other([("mistake", crate::params::Value::Text("none".into()))]).unwrap();
        let block = scene_block(&scene, None);
        let inside = block.strip_prefix("```scene\n").and_then(|rest| rest.strip_suffix("```\n")).unwrap();
        assert_eq!(Scene::from_toml(inside, Path::new("")).unwrap().scene, scene);
        assert!(!block.contains("[params]"), "{block}");
    }
}

#[test]
fn the_manuals_example_is_sound() {
    let manual = include_str!("../../docs/lessons.md").replace("\r\n", "\n");
    let lesson = read(manual.split("````").nth(1).unwrap().strip_prefix("markdown").unwrap());
    assert_eq!((lesson.pages.len(), lesson.faults), (2, Vec::new()));
}
