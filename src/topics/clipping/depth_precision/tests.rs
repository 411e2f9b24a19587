use super::*;

fn run(name: &str, mistake: Mistake) -> DepthPrecision {
    let preset = DepthPrecision::presets().into_iter().find(|preset| preset.name == name).unwrap();
    let params = Params { mistake, resolution: uvec2(160, 100), probe: ivec2(80, 50), ..preset.params };
    DepthPrecision::run(params, &Cancel::default())
}

#[test]
fn the_poster_is_lost_just_where_both_round_to_one_value() {
    let run = run("fighting", Mistake::None);
    let picture = run.log.finished();
    let byte = |d: f64| (255.0 * (1.0 - 1.0 / d) / (1.0 - 1.0 / 30.0)).round();
    let mut ties = 0;
    for (index, &id) in picture.ids.as_ref().unwrap().iter().enumerate() {
        let Some(hit) = run.wall.hit(ivec2(index as i32 % 160, index as i32 / 160)) else { continue };
        if let &[wall, poster] = hit.layers() {
            ties += usize::from(byte(wall) == byte(poster));
            assert_eq!(id, if byte(wall) == byte(poster) { 1 } else { 2 });
        }
    }
    assert!(ties > 100 && ties == run.tally.lost);
}

#[test]
fn the_presets_show_what_their_titles_say() {
    let lost = |name, mistake| {
        let tally = run(name, mistake).tally;
        tally.lost as f64 / tally.poster as f64
    };
    assert_eq!(["room", "reversed-float", "coplanar"].map(|name| lost(name, Mistake::None)), [0.0, 0.0, 1.0]);
    let [fixed, float] = ["valley", "float"].map(|name| lost(name, Mistake::None));
    assert!(fixed > 0.2 && (fixed - float).abs() < 0.05, "{fixed} {float}");
    assert!(lost("room", Mistake::NearZero) > 0.3 && lost("room", Mistake::WrongComparison) == 1.0);
}
