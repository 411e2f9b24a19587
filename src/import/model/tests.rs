use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use glam::{DVec3, Vec3, dvec3, vec2, vec3};
use serde_json::{Value, json};

use super::*;
use crate::random::Random;

/// A tetrahedron of volume 1, wound outwards.
const POINTS: [[f32; 3]; 4] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]];
const FACES: [[u8; 3]; 4] = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];

const OBJ: &str = "# a tetrahedron\nmtllib m.mtl\no a\nv 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3 # apex\nvt 0 1\nvn 0 0 -2\n\
    usemtl red\nf 1//1 3//1 2//1\ng b\nf -4/1 -3/1 \\\n -1/1\nusemtl lamp\nf 1 4 3\nf\t2  3 4";
const MTL: &str =
    "newmtl red\nKd 1 0 0\nKs .5\nNs 9\nNi 1.3\nTr 0.25\nnewmtl lamp\nKe 4 5 6\nmap_Kd -s 1 1 1 lost one.png";
const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

fn load(name: &str, bytes: impl Into<Vec<u8>>) -> Result<UserModel> {
    UserModel::from_bytes(Path::new(name), bytes.into(), Companions::from([("m.mtl".into(), MTL.into())]))
}

fn model(bytes: impl Into<Vec<u8>>) -> Arc<Model> {
    load("a.obj", bytes).unwrap().model
}

fn triangles(model: &Model) -> impl Iterator<Item = [Vec3; 3]> {
    (0..model.mesh.triangles.len()).map(|i| model.mesh.corners(i))
}

fn volume(model: &Model) -> f32 {
    triangles(model).map(|[a, b, c]| a.cross(b).dot(c)).sum::<f32>() / 6.0
}

fn text_stl() -> String {
    let vertex = |i: u8| format!("vertex {}\n", POINTS[usize::from(i)].map(|x| format!("{x:e}")).join(" "));
    let facets =
        FACES.map(|face| format!("facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n", face.map(vertex).concat()));
    format!("solid my part\n{}endsolid my part\n", facets.concat())
}

fn binary_stl() -> Vec<u8> {
    let mut bytes = format!("{:80}\x04\0\0\0", "solid, but binary").into_bytes();
    for face in FACES {
        let corners = face.into_iter().flat_map(|i| POINTS[usize::from(i)]).flat_map(f32::to_le_bytes);
        bytes.extend([0; 12].into_iter().chain(corners).chain([0; 2]));
    }
    bytes
}

fn ply_header(format: &str) -> String {
    format!(
        "ply\nformat {format} 1.0\ncomment é\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n\
        element face 4\nproperty list uchar uchar vertex_indices\nend_header\n"
    )
}

fn text_ply() -> String {
    ply_header("ascii") + "0 0 0\n1 0 0\n0 2 0\n0 0 3\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n"
}

fn binary_ply(format: &str, bytes: fn(f32) -> [u8; 4]) -> Vec<u8> {
    let body = POINTS.into_iter().flatten().flat_map(bytes).chain(FACES.into_iter().flat_map(|[a, b, c]| [3, a, b, c]));
    ply_header(format).bytes().chain(body).collect()
}

/// The positions are interleaved with padding.
fn gltf_buffer() -> Vec<u8> {
    let points = POINTS.into_iter().flat_map(|[x, y, z]| [x, y, z, 9.0]).flat_map(f32::to_le_bytes);
    points.chain(FACES.into_iter().flatten()).collect()
}

fn gltf(change: impl FnOnce(&mut Value)) -> String {
    let mut root = json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"children": [1]}, {"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0, 1, 0, 1]}}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
            {"bufferView": 1, "componentType": 5121, "count": 12, "type": "SCALAR"},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": 64, "byteStride": 16}, {"buffer": 0, "byteOffset": 64, "byteLength": 12}],
        "buffers": [{"uri": format!("data:application/octet-stream;base64,{}", BASE64.encode(gltf_buffer()))}],
    });
    change(&mut root);
    root.to_string()
}

fn glb() -> Vec<u8> {
    let (json, buffer) = (gltf(|root| root["buffers"] = json!([{}])), gltf_buffer());
    let word = |number: usize| (number as u32).to_le_bytes();
    let head = [*b"glTF", word(2), word(28 + json.len() + buffer.len()), word(json.len()), *b"JSON"].concat();
    [&head, json.as_bytes(), &word(buffer.len()), b"BIN\0", &buffer].concat()
}

fn texts() -> [String; 4] {
    [OBJ.into(), text_stl(), text_ply(), gltf(|_| ())]
}

fn samples() -> Vec<Vec<u8>> {
    let plies =
        [binary_ply("binary_little_endian", f32::to_le_bytes), binary_ply("binary_big_endian", f32::to_be_bytes)];
    texts().map(String::into_bytes).into_iter().chain(plies).chain([binary_stl(), glb()]).collect()
}

#[test]
fn every_format_encoding_and_line_end_gives_the_same_solid_under_any_name() {
    let forms = |text: String| {
        let utf16 = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        [utf16, marked.into(), text.replace('\n', "\r").into(), text.chars().map(|c| c as u8).collect()]
    };
    for bytes in samples().into_iter().chain(texts().into_iter().flat_map(forms)) {
        for name in ["a.OBJ", "a.stl", "a"] {
            let model = load(name, bytes.clone()).unwrap().model;
            assert_eq!((volume(&model), model.polygons.positions.len(), model.polygons.faces().len()), (1.0, 4, 4));
            assert_eq!(model.bounds.max, dvec3(1.0, 2.0, 3.0));
        }
    }
}

#[test]
fn materials_are_read_and_a_lost_file_is_only_a_notice() {
    let user = load("a.obj", OBJ).unwrap();
    let (red, lamp) = (user.model.material(1), user.model.material(2));
    assert_eq!(
        (red.diffuse, red.specular, red.shininess, red.ior, red.opacity),
        (Vec3::X, Vec3::splat(0.5), 9.0, 1.3, 0.75)
    );
    assert_eq!(lamp.emission, vec3(4.0, 5.0, 6.0));
    assert!(matches!(user.notices(), [only] if only.contains("`lost one.png` was not found")));
    let user = load("a.obj", OBJ.replace("m.mtl", "gone.mtl")).unwrap();
    assert!(matches!(user.notices(), [only] if only.contains("`gone.mtl` was not found")));
    assert_eq!((user.model.materials.len(), user.model.material(3).name.as_str()), (1, "default"));
}

#[test]
fn corners_keep_their_own_normals_coordinates_and_colours() {
    let mesh = &model(OBJ).mesh;
    assert!(mesh.triangles[0].iter().all(|&i| mesh.normals[i as usize] == Vec3::NEG_Z));
    assert!(mesh.triangles[1].iter().all(|&i| mesh.uvs[i as usize] == vec2(0.0, 1.0)));
    let colored = model("v 0.1 0 0 255 0 0\nv 1 0 0 0 188 0\nv 0 1 0 0 0 0\nf 1 2 3");
    assert!(colored.albedo(0, vec3(0.5, 0.5, 0.0)).abs_diff_eq(vec3(0.5, 0.25, 0.0), 0.002));
    assert_eq!(colored.polygons.positions[0], dvec3(0.1, 0.0, 0.0));
}

#[test]
fn normals_are_made_smooth_but_for_creases() {
    let roof = |height: f64| model(format!("v 0 0 0\nv 0 0 1\nv 1 -{height} 0\nv -1 -{height} 0\nf 1 2 3\nf 2 1 4"));
    assert!(roof(0.2).mesh.normals[0].abs_diff_eq(Vec3::Y, 1e-6));
    assert_eq!((roof(0.2).mesh.positions.len(), roof(1.0).mesh.positions.len()), (4, 6));
}

#[test]
fn a_concave_polygon_is_covered_exactly_once() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let (count, side) = (random.whole(4, 14), *random.pick(&[-1.0, 1.0]));
        let step = std::f64::consts::TAU / f64::from(count);
        let radii: Vec<f64> = (0..count).map(|_| random.number(0.1, 1.0)).collect();
        let area: f64 = (0..radii.len()).map(|i| radii[i] * radii[(i + 1) % radii.len()] * step.sin() / 2.0).sum();
        let point = |(radius, i): (&f64, i32)| {
            let (sin, cos) = (step * f64::from(i)).sin_cos();
            format!("v 5 {} {}\n", radius * cos, side * radius * sin)
        };
        let face: String = (1..=count).map(|i| format!(" {i}")).collect();
        let model = model(radii.iter().zip(0..).map(point).collect::<String>() + "f" + &face);
        let areas: Vec<f64> =
            triangles(&model).map(|[a, b, c]| f64::from((b - a).cross(c - a).x) * side / 2.0).collect();
        assert!(areas.len() == radii.len() - 2 && areas.iter().all(|&area| area >= 0.0));
        assert!((areas.iter().sum::<f64>() - area).abs() < 1e-5);
    }
}

#[test]
fn gltf_nodes_are_composed_and_a_mirror_keeps_the_outside_out() {
    let model = model(gltf(|root| {
        root["nodes"][0]["translation"] = json!([10, 0, 0]);
        root["nodes"][0]["rotation"] = json!([0, 0, 1, 0]);
        root["nodes"][1]["scale"] = json!([-2, 1, 1]);
    }));
    assert_eq!((model.bounds.min, model.bounds.max), (dvec3(10.0, -2.0, 0.0), dvec3(12.0, 0.0, 3.0)));
    assert_eq!((volume(&model), model.material(0).diffuse), (2.0, Vec3::Y));
}

#[test]
fn gltf_strips_fans_and_sparse_accessors_are_read() {
    for (mode, expected) in [(5, [[0, 1, 2], [1, 3, 2]]), (6, [[1, 2, 0], [2, 3, 0]])] {
        let model = model(gltf(|root| {
            root["meshes"][0]["primitives"][0] = json!({"attributes": {"POSITION": 0}, "mode": mode})
        }));
        assert_eq!(model.polygons.corners, expected.concat());
    }
    // Position 2 becomes a copy of position 3.
    let indices = json!({"bufferView": 1, "byteOffset": 1, "componentType": 5121});
    let sparse = json!({"count": 1, "indices": indices, "values": {"bufferView": 0, "byteOffset": 48}});
    assert_eq!(model(gltf(|root| root["accessors"][0]["sparse"] = sparse)).polygons.positions[2], 3.0 * DVec3::Z);
}

#[test]
fn a_damaged_file_is_refused_with_its_place_and_cause() {
    let obj = |last: &str| format!("{TRIANGLE}{last}").into_bytes();
    let changed = |pointer: &str, value: Value| gltf(|root| *root.pointer_mut(pointer).unwrap() = value).into_bytes();
    let draco = gltf(|root| root["extensionsRequired"] = json!(["KHR_draco_mesh_compression"]));
    for (bytes, expected) in [
        (obj("f 1 2 9"), "line 4: a face uses vertex 9, but the file has 3"),
        (obj("f 0 1 2"), "line 4: a face uses vertex 0"),
        (obj("f -4 1 2"), "line 4: a face uses vertex -4"),
        (obj("f 1 2"), "line 4: a face needs at least 3"),
        (obj("v nan 0 0"), "line 4: `nan` is not a finite number"),
        (obj("v 1,5 0 0"), "line 4: `1,5` is not a number"),
        (obj("v 1e40 0 0"), "line 4: 1e40 is beyond the limit"),
        (obj(""), "no faces"),
        (b"Dear reader,".to_vec(), "not an OBJ, STL"),
        (binary_stl()[..200].to_vec(), "promises 4 triangles, and holds 2"),
        (text_stl().replace("endsolid my part", "").into(), "line 29: the file is cut short"),
        (text_ply().replace("face 4", "face 9000000000").into(), "5 million triangles"),
        (text_ply().replace("face 4", "face 3").into(), "line 18: the file has more lines"),
        (text_ply().replace("3 1 2 3", "3 1 2 4").into(), "line 18: face 4 of 4: a face uses vertex 4"),
        (glb()[..100].to_vec(), "cut short"),
        (draco.into(), "`KHR_draco_mesh_compression`"),
        (changed("/accessors/1/count", json!(4_000_000_000_u32)), "5 million triangles"),
        (changed("/accessors/0/count", json!(5)), "do not fit"),
        (changed("/nodes/0/children", json!([0])), "must form a tree"),
        (changed("/buffers/0/uri", json!("https://example.invalid/a.bin")), "on a network"),
        (changed("/buffers/0/uri", json!("my%20data.bin")), "`my data.bin` was not found"),
    ] {
        let error = load("a.stl", bytes).unwrap_err().to_string();
        assert!(error.starts_with("a.stl: ") && error.contains(expected), "{error}");
    }
}

#[test]
fn no_mutation_of_a_file_panics_or_gives_an_unsound_model() {
    let mut random = Random::new(7);
    let pieces = ["", "0", "1", "7", "-", "-1", "99999999999", "e38", "nan", " ", "\n", "/", "\\\n", "é", "\0", "\x7f"];
    for sample in samples().into_iter().chain([MTL.into()]) {
        for _ in 0..1500 {
            let mut bytes = sample.clone();
            for _ in 0..random.whole(1, 3) {
                let at = random.whole(0, bytes.len() as i32) as usize;
                let end = bytes.len().min(at + random.whole(0, 2) as usize);
                match random.whole(0, 9) {
                    0 => bytes.truncate(at),
                    1..5 => bytes[at..end].fill(random.whole(0, 255) as u8),
                    _ => drop(bytes.splice(at..end, random.pick(&pieces).bytes())),
                }
            }
            let (main, mtl) = if sample == MTL.as_bytes() { (OBJ.into(), bytes) } else { (bytes, MTL.into()) };
            let Ok(user) = UserModel::from_bytes(Path::new("a.stl"), main, [("m.mtl".into(), mtl)].into()) else {
                continue;
            };
            let model = &user.model;
            assert!(model.fit().is_finite() && model.mesh.normals.iter().all(|normal| normal.is_normalized()));
            assert!(triangles(model).flatten().all(|corner| corner.is_finite()));
            assert!((0..model.mesh.triangles.len()).all(|i| model.albedo(i, Vec3::X).is_finite()));
        }
    }
}

#[test]
fn a_model_far_from_the_origin_keeps_its_shape() {
    let text = "v 1e8 0 0\nv 100000001 0 0\nv 1e8 1 0\nf 1 2 3\n";
    let model = UserModel::from_bytes(Path::new("far.obj"), text.into(), Default::default()).unwrap().model;
    let corners = model.mesh.corners(0).map(|p| p.as_dvec3() + model.origin);
    assert_eq!(corners, [dvec3(1e8, 0.0, 0.0), dvec3(1e8 + 1.0, 0.0, 0.0), dvec3(1e8, 1.0, 0.0)]);
}
