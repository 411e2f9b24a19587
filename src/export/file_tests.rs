//! A user's image or model, as scenes name it and figures carry it.

use std::path::Path;

use crate::params::Value;
use crate::scene::{Loaded, Scene};

/// A scene whose texture is a new file at `path`, one texel of this grey.
fn with_image(path: &Path, grey: u8) -> Scene {
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    image::GrayImage::from_pixel(1, 1, image::Luma([grey])).save_with_format(path, image::ImageFormat::Png).unwrap();
    let mut scene = Scene::from_toml("topic = 'mipmap'\n[params]\nresolution = [32, 20]", Path::new("")).unwrap().scene;
    scene.set([("texture", Value::Text(path.to_str().unwrap().into()))]).unwrap();
    scene
}

fn save(scene: &Scene, path: &Path) {
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    let options = super::Options { size: [320, 200], ..Default::default() };
    super::save(&scene.show().unwrap(), &options, path, &|_, _| unreachable!()).unwrap();
}

/// The grey of the image that the file opens with, which it must do without a warning.
fn grey_in(path: &Path) -> u8 {
    let Loaded { scene, warnings } = Scene::open(path).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
    let Some(Value::Image(image)) = scene.values().get("texture") else { panic!("{scene:?}") };
    image.pixels.color[0][0]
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

#[test]
fn a_figure_carries_a_model_with_its_materials_and_textures() {
    let root = tempfile::tempdir().unwrap();
    let (art, file) = (root.path().join("art"), root.path().join("a.toml"));
    with_image(&art.join("maps/Wall é.png"), 77);
    std::fs::write(art.join("a b.mtl"), "newmtl wall\nmap_Kd maps\\wall É.PNG").unwrap();
    std::fs::write(art.join("a.obj"), "mtllib a b.mtl\nusemtl wall\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3").unwrap();
    let scene = Scene::from_toml("topic = 'transforms-3d'\nparams.model = 'art/a.obj'", root.path()).unwrap().scene;
    let figures = ["a.png", "a.svg"].map(|name| root.path().join(name));
    figures.iter().chain([&file]).for_each(|path| save(&scene, path));
    assert!(std::fs::read_to_string(&file).unwrap().contains("model = \"art/a.obj\""));
    std::fs::remove_dir_all(art).unwrap();
    assert!(Scene::open(&file).unwrap().warnings[0].contains("a.obj was not found"));
    for figure in figures {
        save(&Scene::open(&figure).unwrap().scene, &file);
        let again = Scene::open(&file).unwrap().scene;
        let Some(Value::Model(user)) = again.values().get("model") else { panic!("{again:?}") };
        assert_eq!(user.model.material(0).texture.as_ref().unwrap().color[0][0], 77);
        assert_eq!(again, scene);
    }
}
