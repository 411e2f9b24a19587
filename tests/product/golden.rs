//! A few pictures that have been looked at. `UPDATE=1 cargo test golden` writes them again; look before you commit.

use crate::{Lab, repo};

#[test]
fn golden_pictures_have_not_changed() {
    let lab = Lab::new();
    for (name, line) in [
        ("lines", "lines --step 8 --code --size 800x500"),
        ("line-clipping", "line-clipping --preset four-clips --theme dark --size 800x500"),
        ("bezier", "bezier --size 800x500"),
    ] {
        let (made, path) = (lab.picture(line).into_rgba8(), repo(&format!("tests/golden/{name}.png")));
        if std::env::var_os("UPDATE").is_some() {
            made.save(&path).unwrap();
        }
        let golden = image::open(&path).unwrap().into_rgba8();
        // Processors may round the edges of shapes differently.
        let changed = made.iter().zip(golden.iter()).filter(|(a, b)| a.abs_diff(**b) > 24).count();
        assert!(made.dimensions() == golden.dimensions() && changed < 100, "{name}: {changed} channels changed");
    }
}
