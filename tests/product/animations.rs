//! `export --steps`.

use std::fs;

use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;

use super::Lab;

fn names(lab: &Lab) -> Vec<String> {
    let entries = fs::read_dir(lab.path("")).unwrap();
    let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_gif_shows_each_step_at_its_speed_and_holds_the_last() {
    let lab = Lab::new();
    lab.text("export lines --size 400x250 --steps 5..7 --speed 4 -o a.gif");
    let bytes = fs::read(lab.path("a.gif")).unwrap();
    let frames = GifDecoder::new(std::io::Cursor::new(&bytes)).unwrap().into_frames().collect_frames().unwrap();
    let delays: Vec<_> = frames.iter().map(|frame| frame.delay().numer_denom_ms()).collect();
    assert_eq!(delays, [(250, 1), (250, 1), (2250, 1)]);
    for (step, frame) in (5..).zip(&frames) {
        let still = lab.picture(&format!("lines --size 400x250 --step {step}")).to_rgba8();
        let worst = still.iter().zip(frame.buffer().iter()).map(|(a, b)| a.abs_diff(*b)).max().unwrap();
        assert!(worst <= 24, "step {step} is out by {worst}");
        assert_eq!(frame.buffer()[(0, 0)].0, [255; 4]);
    }
    let mut decoder = gif::Decoder::new(bytes.as_slice()).unwrap();
    let mut width = || decoder.read_next_frame().unwrap().unwrap().width;
    assert!(width() == 400 && width() < 400, "a later frame holds only what changed");
}

#[test]
fn numbered_files_are_the_single_exports_of_their_steps() {
    let lab = Lab::new();
    lab.text("export lines --view framebuffer --steps 9..10 -o s-%03d.png");
    lab.text("export lines --steps 10..10 -o %d.svg");
    assert_eq!(names(&lab), ["10.svg", "s-009.png", "s-010.png"]);
    assert_eq!(image::open(lab.path("s-009.png")).unwrap(), lab.picture("lines --view framebuffer --step 9"));
    assert_eq!(lab.json("trace 10.svg --format json")["step"], 10);
}

#[test]
fn a_pdf_and_a_web_page_hold_the_steps_asked_for() {
    let lab = Lab::new();
    lab.text("export lines --steps 2..4 -o a.pdf");
    assert!(String::from_utf8_lossy(&fs::read(lab.path("a.pdf")).unwrap()).contains("/Count 3"));

    lab.text("export lines --steps 2..4 -o a.html");
    let page = fs::read_to_string(lab.path("a.html")).unwrap();
    let data = page.split_once("application/json\">").unwrap().1.split_once("</").unwrap().0;
    let data: serde_json::Value = serde_json::from_str(data).unwrap();
    let (trace, frames) = (lab.json("trace lines --format json"), data["frames"].as_array().unwrap());
    assert_eq!(frames.len(), 3);
    for (index, frame) in (1..).zip(frames) {
        assert_eq!(frame["sentences"][0], trace["steps"][index]["note"]);
        let runs: Vec<[usize; 2]> = serde_json::from_value(frame["runs"].clone()).unwrap();
        let lines = runs.iter().flat_map(|&[first, end]| first..end).map(|line| data["lines"][line].as_str().unwrap());
        roxmltree::Document::parse(&lines.collect::<String>()).unwrap();
    }
    assert!(!page.replace("http://www.w3.org/", "").contains("http") && !page.contains("src="));
}

#[test]
fn what_makes_no_sense_is_refused_and_leaves_nothing() {
    let lab = Lab::new();
    fs::create_dir(lab.path("taken-2.png")).unwrap();
    for (arguments, reason) in [
        ("-o a.gif", "add --steps all"),
        ("-o a-%d.png", "add --steps all"),
        ("--steps 0..3 -o a.gif", "has steps 1 to"),
        ("--steps 1..999 -o a.gif", "has steps 1 to"),
        ("--steps 5..3 -o a.gif", "write 3..5"),
        ("--steps some -o a.gif", "such as 3..12"),
        ("--steps all --step 2 -o a.gif", "cannot be used with"),
        ("--steps all -o a.png", "step-%03d.png"),
        ("--steps all -o a-%d.pdf", "takes no number"),
        ("--steps all -o a.toml", "only be written as"),
        ("--steps all --view ids -o a.gif", "only be written as .png"),
        ("--steps all --speed 0 -o a.gif", "from 0.1 to 50"),
        ("--steps all --speed 2 -o a.pdf", "only to .gif and .html"),
        ("--steps all --transparent -o a.gif", "keep the background"),
        ("--steps all --size 3x3 -o a.gif", "from 16"),
        ("--steps all -o taken-%d.png", "taken-2.png: this is a folder"),
        ("--set resolution=[4000,2] --set p1=[3999,1] --steps all -o a.html", "the limit is 2000"),
    ] {
        let message = lab.refusal(&format!("export lines {arguments}"));
        assert!(message.contains(reason), "{arguments}: {message}");
    }
    assert_eq!(names(&lab), ["taken-2.png"]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_the_old_files_and_leaves_no_others() {
    use std::process::{Command, Stdio};
    for (name, old) in [("a.gif", "a.gif"), ("a-%d.png", "a-1.png")] {
        let lab = Lab::new();
        fs::write(lab.path(old), "old").unwrap();
        let mut child = Command::new(env!("CARGO_BIN_EXE_rasterlab"))
            .args("export lines --set resolution=[4000,2] --set p1=[3999,1] --steps all -o".split(' ').chain([name]))
            .current_dir(lab.path(""))
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        while names(&lab).len() == 1 {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(130), &b"cancelled: nothing was written\n"[..]));
        assert_eq!((names(&lab), fs::read(lab.path(old)).unwrap()), (vec![old.to_owned()], b"old".to_vec()));
    }
}
