//! `rasterlab worksheet`.

use crate::Lab;

#[test]
fn the_same_seed_gives_the_same_bytes_for_every_topic() {
    let lab = Lab::new();
    let list = lab.json("list --json");
    let ids: Vec<&str> = list.as_array().unwrap().iter().map(|topic| topic["id"].as_str().unwrap()).collect();
    let [first, again, other] = [7, 7, 8].map(|seed| {
        lab.text(&format!("worksheet {} --seed {seed} --count 1 -o sheet.pdf --answers key.pdf", ids.join(" ")));
        ["sheet.pdf", "key.pdf"].map(|name| std::fs::read(lab.path(name)).unwrap())
    });
    assert!(first == again && first[0] != other[0] && first[0] != first[1]);
    assert!(String::from_utf8_lossy(&first[0]).contains(&format!("/Count {}", ids.len())), "a page for each problem");
}

#[test]
fn a_bad_request_writes_nothing() {
    let lab = Lab::new();
    for (line, cause) in [
        ("line --seed 1 -o a.pdf", "lines"),
        ("lines --seed 1 --count 0 -o a.pdf", "from 1 to 50"),
        ("lines --seed 1 -o a.png", ".pdf"),
        ("lines --seed 1 -o a.pdf --answers ./a.pdf", "name of its own"),
        ("lines --seed 1 -o a.pdf --answers nowhere/b.pdf", "no folder"),
        ("lines bsp --set algorithm=dda --seed 1 -o a.pdf", "bsp"),
    ] {
        assert!(lab.refusal(&format!("worksheet {line}")).contains(cause), "{line}");
        assert!(!lab.path("a.pdf").exists());
    }
}
