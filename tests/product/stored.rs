//! Files that a release wrote stay in `tests/scenes` for good, and must open whole in every later one.

use crate::{Lab, repo};

#[test]
fn every_stored_scene_opens_with_all_that_it_holds() {
    let lab = Lab::new();
    let formats = std::fs::read_dir(repo("tests/scenes")).unwrap();
    let files: Vec<_> = formats
        .flat_map(|format| std::fs::read_dir(format.unwrap().path()).unwrap())
        .map(|file| file.unwrap().path())
        .collect();
    assert!(files.len() >= 10);
    for file in files {
        // A picture holds the same scene as the file of the same name.
        let stored: toml::Table = std::fs::read_to_string(file.with_extension("toml")).unwrap().parse().unwrap();
        let name = file.file_name().unwrap().to_str().unwrap();
        std::fs::copy(&file, lab.path(name)).unwrap();
        lab.text(&format!("export {name} -o again.toml"));
        let again: toml::Table = std::fs::read_to_string(lab.path("again.toml")).unwrap().parse().unwrap();
        for (key, value) in stored.iter().filter(|(key, _)| *key != "format") {
            match value.as_table() {
                Some(table) => {
                    table.iter().for_each(|(inner, value)| assert_eq!(&again[key][inner], value, "{name}: {inner}"))
                }
                None => assert_eq!(&again[key], value, "{name}: {key}"),
            }
        }
    }
}
