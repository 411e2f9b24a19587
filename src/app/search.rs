//! Finding topics by words, as people type them.

use crate::params::Value;
use crate::topics::{AnyTopic, TOPICS};

fn words(text: &str) -> Vec<String> {
    let plain = text.to_lowercase().replace('é', "e");
    plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Whether each word of the query begins a word of `text`, or is a slip of the keys away from one.
fn has_all(text: &str, query: &[String]) -> bool {
    let known = words(text);
    let fits = |wanted: &str, word: &str| {
        word.starts_with(wanted) || (wanted.len() > 5 && strsim::damerau_levenshtein(wanted, word) <= wanted.len() / 5)
    };
    query.iter().all(|wanted| known.iter().any(|word| fits(wanted, word)))
}

/// What a topic is called, then what is chosen in it, then all that it says of itself.
fn index(topic: &dyn AnyTopic) -> [String; 3] {
    let (about, specs) = (topic.about(), topic.specs());
    let choices = || specs.iter().flat_map(|spec| spec.kind.choices());
    let names = format!("{} {}", about.id, about.title);
    let chosen = choices()
        .fold(format!("{names} {} {}", about.summary, about.chapter.title()), |all, choice| all + " " + choice.title);
    let help = specs.iter().map(|spec| spec.help).chain(choices().map(|choice| choice.help));
    let all = help
        .chain(topic.presets().iter().map(|preset| preset.title))
        .fold(chosen.clone(), |all, text| all + " " + text);
    [names, chosen, all]
}

/// The topics that fit `query`, the best first; all of them if it is empty.
pub fn matches(query: &str) -> Vec<&'static dyn AnyTopic> {
    let query = words(query);
    if query.is_empty() {
        return TOPICS.to_vec();
    }
    let ranked =
        TOPICS.iter().filter_map(|&topic| Some((index(topic).iter().position(|text| has_all(text, &query))?, topic)));
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, topic)| topic).collect()
}

/// The one algorithm of `topic` that `query` names.
pub fn algorithm_named(topic: &dyn AnyTopic, query: &str) -> Option<Value> {
    let (query, specs) = (words(query), topic.specs());
    let choices = specs.iter().find(|spec| spec.name == "algorithm")?.kind.choices();
    let named: Vec<_> = choices.iter().filter(|choice| has_all(choice.title, &query)).collect();
    (named.len() == 1).then(|| Value::Text(named[0].name.to_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_accents_and_subjects_find_their_topics() {
        for (query, id) in
            [("bresenam", "lines"), ("BÉZIER", "bezier"), ("liang", "line-clipping"), ("antialiasing", "antialiasing")]
        {
            assert_eq!(matches(query)[0].about().id, id, "{query}");
        }
        assert_eq!(algorithm_named(matches("liang")[0], "liang"), Some(Value::Text("liang-barsky".into())));
        assert!(matches("spreadsheet").is_empty());
    }
}
