use image::GenericImageView;
use serde_json::json;

use crate::Lab;

const TEXTBOOK: &str = "lines --set p0=[20,10] --set p1=[30,18]";

#[test]
fn every_listed_topic_is_described_and_every_command_has_examples() {
    let lab = Lab::new();
    let topics = lab.json("list --json");
    assert_eq!(
        topics[0],
        json!({"id": "lines", "title": "Lines", "chapter": "Pixels", "summary": "Which pixels best stand for a straight line?"})
    );
    for id in topics.as_array().unwrap().iter().map(|topic| topic["id"].as_str().unwrap()) {
        assert_eq!(lab.json(&format!("describe {} --json", id.to_uppercase()))["id"], id);
        assert!(lab.text(&format!("describe {id}")).contains("mistake = \"none\""));
    }
    for command in ["", "list", "describe", "trace", "export", "inspect", "bench"] {
        assert!(lab.text(&format!("{command} --help")).contains("Examples:\n  rasterlab"), "{command}");
    }
}

#[test]
fn a_trace_has_the_same_numbers_in_every_format() {
    let lab = Lab::new();
    let trace = lab.json(&format!("trace {TEXTBOOK} --format json"));
    let tested: Vec<_> =
        trace["steps"].as_array().unwrap().iter().filter_map(|step| step["vars"]["d"].as_i64()).collect();
    assert_eq!(tested, [6, 2, -2, 14, 10, 6, 2, -2, 14, 10]);
    for (format, row) in [
        ("csv", "4,6,23,12,10,8,-2,"),
        ("markdown", "| 4 | 6 | 23 | 12 | 10 | 8 | −2 |"),
        ("latex", "4 & 6 & 23 & 12 & 10 & 8 & $-$2 &"),
    ] {
        assert!(lab.text(&format!("trace {TEXTBOOK} --format {format}")).contains(row), "{format}");
    }
    assert!(lab.text(&format!("trace {TEXTBOOK} --step 4")).contains("▶ 4"));
}

#[test]
fn planes_have_one_pixel_for_each_of_the_framebuffers_with_y_up() {
    let lab = Lab::new();
    let scene = "lines --set resolution=[3,2] --set p0=[0,0] --set p1=[1,0]";
    assert_eq!(
        lab.picture(&format!("{scene} --view ids")).into_rgb8().into_raw(),
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0]
    );
    let enlarged = lab.picture(&format!("{scene} --view framebuffer --scale 4 --step 1"));
    assert_eq!((enlarged.dimensions(), enlarged.get_pixel(3, 4)[3], enlarged.get_pixel(4, 4)[3]), ((12, 8), 255, 0));
    let report = lab.json(&format!("inspect {scene} --pixel 1,0 --json"));
    assert_eq!((&report["color"], &report["history"][0]["step"]), (&json!(enlarged.get_pixel(3, 4).0), &json!(2)));
    let depth = lab.picture("bsp --set walls=[] --view depth");
    assert!(depth.as_luma16().unwrap().iter().all(|&level| level == u16::MAX));
}

#[test]
fn size_scale_theme_and_transparency_do_as_they_say() {
    let lab = Lab::new();
    assert_eq!(lab.picture("lines --size 400x300 --scale 2.5").dimensions(), (1000, 750));
    assert_eq!(lab.picture("lines --size 400x300").get_pixel(0, 0).0, [255; 4]);
    assert_eq!(lab.picture("lines --size 400x300 --transparent").get_pixel(0, 0)[3], 0);
    assert!(lab.picture("lines --size 400x300 --theme dark").get_pixel(0, 0)[0] < 40);
    assert_eq!(lab.picture("lines --view window --size 1024x640").dimensions(), (1024, 640));
}

#[test]
fn bad_input_is_refused_with_its_cause_and_writes_nothing() {
    let lab = Lab::new();
    for (line, wanted) in [
        ("trace lnies", "Did you mean `lines`?"),
        ("trace lines --preset stepe", "Did you mean `steep`?"),
        ("trace lines --set p0", "NAME=VALUE"),
        ("trace lines --set p0=[1.5,2]", "1.5 is not a whole number"),
        ("trace bezier --set t=nan", "NaN"),
        ("trace lines --step 0", "count from 1"),
        ("trace lines --step 99", "steps 1 to 18"),
        ("trace gone.toml", "gone.toml: there is no such file"),
        ("trace mipmap --set texture=gone.png", "gone.png: there is no such file"),
        ("export lines -o figure.docx", ".png"),
        ("export lines -o nowhere/figure.png", "no folder nowhere"),
        ("export lines -o figure.png --scale 1000", "100 megapixels"),
        ("export lines -o figure.png --view depth", "no depth plane"),
        ("export lines -o figure.svg --view window", "only be written as PNG"),
        ("inspect lines --pixel 19,0", "0,0 to 18,10"),
    ] {
        let message = lab.refusal(line);
        assert!(message.contains(wanted), "{line}: {message}");
    }
    assert_eq!(std::fs::read_dir(lab.path("")).unwrap().count(), 0);
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_the_window_says_what_still_works() {
    assert!(Lab::new().refusal("lines").contains("Every other command works"));
}

#[test]
fn the_benchmark_reports_each_source() {
    let timings = Lab::new().json("bench lines --json");
    assert_eq!((&timings[0]["topic"], &timings[0]["progressive"]), (&json!("lines"), &json!(false)));
    assert!(timings[0]["frame_ms"].as_f64().unwrap() <= timings[0]["p95_ms"].as_f64().unwrap());
}
