//! `lesson check` and `lesson export`.

use crate::Lab;

const LESSON: &str = "# Lines <script>alert(1)</script>
## The run
It lights {{result.pixels.len}} pixels, as $\\frac{a}{b}$ says. [Bad](javascript:alert(1)), [good](https://example.org).

![a \"picture\"](picture.png)
```scene
topic = 'lines'
[params]
p0 = [0, 0]
p1 = [6, 2]
```
";

fn write(lab: &Lab, name: &str, text: impl AsRef<[u8]>) {
    std::fs::create_dir_all(lab.path(name).parent().unwrap()).unwrap();
    std::fs::write(lab.path(name), text).unwrap();
}

#[test]
fn a_lesson_saved_on_windows_is_exported_whole_with_its_text_kept_as_text() {
    let lab = Lab::new();
    lab.picture("lines --view framebuffer");
    let utf16 = format!("\u{feff}{}", LESSON.replace('\n', "\r\n"));
    write(&lab, "a.MD", utf16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(lab.text("lesson check a.MD"), "a.MD: ok (1 page, 0 questions, 0 tasks)\n");
    lab.text("lesson export a.MD -o a.html");
    let html = std::fs::read_to_string(lab.path("a.html")).unwrap();
    for wanted in ["It lights 7 pixels", "&lt;script&gt;", "<figure><svg", "src=\"data:image/png", "href=\"https://ex"]
    {
        assert!(html.contains(wanted), "{wanted}");
    }
    assert!(!html.contains("<script") && !html.contains("javascript:") && !html.contains("picture.png"));
    lab.text("lesson export lines -o a.pdf");
    assert!(std::fs::read(lab.path("a.pdf")).unwrap().starts_with(b"%PDF"));
}

#[test]
fn a_fault_is_status_1_and_bad_usage_is_status_2() {
    let lab = Lab::new();
    write(&lab, "a.md", LESSON);
    let output = lab.run("lesson check a.md");
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("a.md: line 5: picture.png: there is no such file"));
    assert!(lab.refusal("lesson export a.md -o a.pdf").contains("a.md: line 5") && !lab.path("a.pdf").exists());
    assert!(lab.refusal("lesson check gone.md").contains("no such file"));
    assert!(lab.refusal("lesson export line -o a.pdf").contains("Did you mean `lines`?"));
    assert!(lab.refusal("lesson export lines -o a.docx").contains(".pdf or .html"));
    assert!(lab.refusal("a.md --step 2").contains("do not apply to a lesson"));
}

#[test]
fn a_course_is_in_natural_order_unless_it_states_another() {
    let lab = Lab::new();
    for name in ["week10", "Week2", "week1", "README", ".week3"] {
        write(&lab, &format!("c/{name}.md"), "## Page");
    }
    let order = || {
        let report = lab.text("lesson check c").replace('\\', "/");
        report.lines().map(|line| line.split(':').next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(order(), ["c/week1.md", "c/Week2.md", "c/week10.md"]);
    write(&lab, "c/course.toml", "lessons = ['week10.md', 'lines', 'week1']");
    assert_eq!(order(), ["c/week10.md", "lines.md", "c/week1.md"]);
    write(&lab, "c/course.toml", "title = 'A'\nlessons = ['week11.md']");
    assert!(lab.refusal("lesson check c").contains("course.toml: line 2: unknown lesson `week11.md`"));
    write(&lab, "c/course.toml", "lessons = ['week11.md',\n'lines',\n'week12.md']");
    let refusal = lab.refusal("lesson check c");
    assert!(refusal.contains("line 1: unknown lesson `week11.md`") && refusal.contains("line 3: unknown lesson"));
}
