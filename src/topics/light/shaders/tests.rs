use glam::{Vec3, vec3};

use super::*;
use crate::algo::lighting::{Finish, phong};
use crate::render::pipeline::opaque;
use crate::topics::studio::{self, Prop};

fn small() -> Params {
    let model = ModelSource::BuiltIn(BuiltIn::Sphere);
    Params { model, fov: 40.0, resolution: uvec2(96, 60), probe: ivec2(48, 30), ..Params::default() }
}

fn run(params: Params) -> Shaders {
    params.programs().unwrap();
    Shaders::run(params, &Cancel::default())
}

#[test]
fn phong_in_glsl_gives_the_picture_of_the_shared_lighting_model() {
    let params = small();
    let finish = Finish { diffuse: vec3(0.7, 0.16, 0.06), specular: Vec3::splat(0.6), shininess: 40.0 };
    let (model, mut expected) = (params.model.model(), studio::backdrop(params.resolution));
    let props = [Prop { world_from_model: model.fit(), model }];
    studio::draw(&mut expected, &props, params.camera().clip_from_world(), |spot| {
        let [l, v] = [params.light, params.eye].map(|to| (to.as_vec3() - spot.position).normalize());
        0.12 * finish.diffuse + phong(finish, spot.normal, l, v)
    });
    let differing = |mistake| {
        let ours = run(Params { mistake, ..small() }).pixels().finished();
        let pairs = ours.color.iter().zip(&expected.color);
        pairs.filter(|(a, b)| (0..3).any(|i| a[i].abs_diff(b[i]) > 1)).count()
    };
    assert!(differing(Mistake::None) <= 2, "{}", differing(Mistake::None));
    assert!(differing(Mistake::LightInWorld) > 500 && differing(Mistake::NormalInWorld) > 500);
}

#[test]
fn classroom_shaders_run_and_their_sliders_survive_edits() {
    let vertex = "#version 330 core\nlayout (location = 0) in vec3 aPos;\nuniform mat4 u_MVP;\n\
        void main() { gl_Position = u_MVP * vec4(aPos, 1.0f); }";
    let fragment = "precision mediump float;\nuniform float k;\nvoid main() { gl_FragColor = vec4(k); }";
    let mut params = Params { vertex: vertex.into(), fragment: fragment.into(), ..small() };
    Shaders::edit(&mut params, Edit::Move { param: "uniforms", index: 0, to: DVec2::X });
    params.fragment = format!("uniform vec3 first;\n{fragment}");
    assert_eq!(run(params).pixels().finished().get(ivec2(48, 30)), Some([255; 4]));
}

#[test]
fn a_discarded_fragment_shows_the_one_behind() {
    let fragment = "out vec3 c; void main() { if (gl_FrontFacing) discard; c = vec3(0, 1, 0); }".into();
    let run = run(Params { fragment, ..small() });
    assert_eq!(run.pixels().finished().get(ivec2(48, 30)), Some(opaque(Vec3::Y)));
    assert!(matches!(run.trace.events().last(), Some(Event::Discarded)));
}

#[test]
fn an_endless_loop_in_either_shader_is_stopped_with_a_warning() {
    let endless = |text: &str| text.replace("main() {", "main() { while (true) {}");
    let Params { vertex, fragment, .. } = small();
    for (params, line) in
        [(Params { vertex: endless(&vertex), ..small() }, 7), (Params { fragment: endless(&fragment), ..small() }, 8)]
    {
        assert!(run(params).trace.warnings()[0].contains(&format!("stopped on line {line}")));
    }
}
