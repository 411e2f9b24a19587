use super::*;
use crate::figure::Camera;

fn read(text: &str) -> Result<Scene> {
    Scene::from_toml(text, Path::new("")).map(|loaded| loaded.scene)
}

#[test]
fn names_may_have_any_case_and_whole_numbers_any_form() {
    let scene = read("Topic = 'LINES'\nstep = 2.0\n[Params]\nAlgorithm = 'DDA'\nP0 = [2.0, 3]").unwrap();
    let shown = |name| scene.values().get(name).unwrap().to_string();
    assert_eq!((scene.step, shown("algorithm"), shown("p0")), (Some(2), "\"dda\"".into(), "[2, 3]".into()));
}

#[test]
fn errors_name_the_line_the_cause_and_the_cure() {
    for (text, wanted) in [
        ("topic = 'line'", "line 1: unknown topic `line`. Did you mean `lines`?"),
        (
            "topic = 'lines'\n\n[params]\nalgoritm = 'wu'",
            "line 4: unknown parameter `algoritm`. Did you mean `algorithm`?",
        ),
        ("topic = 'lines'\n[params]\np0 = [1, nan]", "line 3: parameter `p0`: NaN and infinity are not allowed"),
        ("topic = 'lines'\n[params]\np0 = [1, 2, 3]", "expected a pixel [x, y]"),
        ("topic = 'lines'\n[params]\np0 = [1, 2e6]", "outside the limits, -1000000 to 1000000"),
        ("topic = 'lines'\n[params]\np0 = [1, 2]\nP0 = [3, 4]", "given twice"),
        ("topic = 'lines'\n[params]\nresolution = [5000, 1]", "4096 × 4096"),
        ("topic = 'lines'\np0 = [1, 2]", "line 2: `p0` belongs under [params]"),
        ("topic = 'lines'\nstep = 0", "line 2: `step` is 0"),
        ("format = 2\ntopic = 'anything'", "format 2"),
        ("topic = 'lines'\npreset = ", "line 2: this is not valid TOML"),
        ("topic = 'lines'\n[view.panes.plot]\nzoom = 0\ncenter = [0, 0]", "zoom of pane `plot`"),
        ("", "needs a line such as"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(wanted), "{message}");
    }
}

#[test]
fn the_step_and_the_view_survive_saving() {
    let mut scene = read("topic = 'lines'\npreset = 'steep'\nstep = 4").unwrap();
    scene.view.pixel = Some([3, 4]);
    scene.view.hidden.insert("plot".into());
    scene.view.panes.insert("pixels".into(), Camera { zoom: 2.5, center: [0.1, -7.0] });
    assert_eq!(read(&scene.to_toml(Images::Carried)).unwrap(), scene);
}

#[test]
fn a_refused_change_leaves_the_scene_as_it_was() {
    let mut scene = read("topic = 'lines'").unwrap();
    let before = scene.clone();
    assert!(scene.set([("p0", Value::parse("[5, 5]")), ("p1", Value::parse("far"))]).is_err());
    assert_eq!(scene, before);
}

/// A scene whose texture is a new file at `path`, one texel of this grey.
fn with_image(path: &Path, grey: u8) -> Scene {
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    image::GrayImage::from_pixel(1, 1, image::Luma([grey])).save_with_format(path, image::ImageFormat::Png).unwrap();
    let mut scene = read("topic = 'mipmap'\n[params]\nresolution = [32, 20]").unwrap();
    scene.set([("texture", Value::Text(path.to_str().unwrap().into()))]).unwrap();
    scene
}

fn save(scene: &Scene, path: &Path) {
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    let options = crate::export::Options { size: [320, 200], ..Default::default() };
    crate::export::save(&scene.show().unwrap(), &options, path, &|_, _| unreachable!()).unwrap();
}

/// The grey of the image that the file opens with, which it must do without a warning.
fn grey_in(path: &Path) -> u8 {
    let Loaded { scene, warnings } = Scene::open(path).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
    scene.values().images().next().unwrap().pixels.color[0][0]
}

#[test]
fn an_image_is_saved_by_a_relative_path_and_moves_with_its_scene() {
    let root = tempfile::tempdir().unwrap();
    for (image, written) in [
        ("art/my wall é.png", "../art/my wall é.png"),
        ("scenes/wall.png", "wall.png"),
        ("scenes/checker", "./checker"),
    ] {
        let (course, moved) = (root.path().join("course"), root.path().join("moved"));
        save(&with_image(&course.join(image), 77), &course.join("scenes/a.toml"));
        std::fs::rename(&course, &moved).unwrap();
        let text = std::fs::read_to_string(moved.join("scenes/a.toml")).unwrap();
        assert!(text.contains(&format!("texture = \"{written}\"")) && !text.contains("[files]"), "{text}");
        assert_eq!(grey_in(&moved.join("scenes/a.toml")), 77);
        std::fs::remove_dir_all(moved).unwrap();
    }
}

#[test]
fn a_figure_carries_its_image_and_hands_it_on() {
    let root = tempfile::tempdir().unwrap();
    let image = root.path().join("wall & door.png");
    for name in ["a.png", "a.svg"] {
        let (figure, again) = (root.path().join(name), root.path().join("again.toml"));
        save(&with_image(&image, 77), &figure);
        std::fs::remove_file(&image).unwrap();
        assert_eq!(grey_in(&figure), 77);
        // Another file of the same name is not mistaken for the one that was carried.
        with_image(&image, 200);
        save(&Scene::open(&figure).unwrap().scene, &again);
        assert_eq!(grey_in(&again), 77);
    }
}

#[test]
fn a_lost_image_is_a_warning_in_a_scene_and_an_error_when_set() {
    let root = tempfile::tempdir().unwrap();
    let (image, file) = (root.path().join("wall.png"), root.path().join("a.toml"));
    save(&with_image(&image, 77), &file);
    std::fs::remove_file(&image).unwrap();
    let Loaded { mut scene, warnings } = Scene::open(&file).unwrap();
    assert_eq!(scene.values().get("texture").unwrap().text(), "checker");
    assert!(matches!(warnings.as_slice(), [only] if only.contains("wall.png was not found")), "{warnings:?}");
    let error = scene.set([("texture", Value::Text(image.to_str().unwrap().into()))]).unwrap_err();
    assert!(error.to_string().contains("wall.png"), "{error}");
}
