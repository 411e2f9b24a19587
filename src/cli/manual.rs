//! The manual's page on the topics is written from the registry, and this test keeps it current.

use std::fmt::Write;

use super::describe::{kind_in_words, pane_ids};
use crate::topics::TOPICS;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/topics.md");

const HEAD: &str = "# The topics

<!-- Written from the registry: run `UPDATE=1 cargo test manual` after changing a topic. -->

Set a parameter with `--set NAME=VALUE`, or under `[params]` in a [scene file](scenes.md). A range is that of the
slider; a typed value may go beyond it where that makes sense. The example geometry of defaults and presets may be
improved in a later release. Their names, and the default algorithms and conventions, will not change.
";

fn page() -> Result<String, std::fmt::Error> {
    let mut page = HEAD.to_owned();
    let cell = |text: &str| text.replace('|', "\\|");
    for &topic in TOPICS {
        let about = topic.about();
        writeln!(page, "\n## {} (`{}`)\n\n{} {}\n", about.title, about.id, about.summary, about.hint)?;
        writeln!(page, "| Parameter | Kind | Default | Meaning |\n|---|---|---|---|")?;
        for spec in topic.specs() {
            let choices = spec.kind.choices().iter().map(|choice| format!("<br>`{}`: {}", choice.name, choice.help));
            let help = cell(&(spec.help.to_owned() + &choices.collect::<String>()));
            let default = match spec.default.text().contains(['\n', '|']) {
                true => "see `describe`".to_owned(),
                false => format!("`{}`", spec.default),
            };
            writeln!(page, "| `{}` | {} | {default} | {help} |", spec.name, kind_in_words(&spec))?;
        }
        writeln!(page, "\n| Preset | Shows | Mistakes that are plain on it |\n|---|---|---|")?;
        for preset in topic.presets() {
            let mistakes: Vec<String> = preset.shows.iter().map(|mistake| format!("`{}`", mistake.text())).collect();
            writeln!(page, "| `{}` | {} | {} |", preset.name, preset.title, mistakes.join(", "))?;
        }
        writeln!(page, "\n| Result | Meaning |\n|---|---|")?;
        about.results.iter().try_for_each(|(key, meaning)| writeln!(page, "| `{key}` | {} |", cell(meaning)))?;
        writeln!(page, "\nPanes: `{}`.", pane_ids(topic).unwrap().join("`, `"))?;
    }
    Ok(page)
}

#[test]
fn the_page_on_the_topics_is_current() {
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(PAGE, page().unwrap()).unwrap();
    }
    let on_disk = std::fs::read_to_string(PAGE).unwrap().replace("\r\n", "\n");
    assert!(on_disk == page().unwrap(), "docs/topics.md is out of date; run `UPDATE=1 cargo test manual`");
}
