//! Models of a few flat faces, whose front, top and side all differ.

use std::f32::consts::TAU;

use glam::{Mat4, Vec2, Vec3, vec3};

use super::{Parts, part};
use crate::mesh::Mesh;
use crate::mesh::shapes::{cuboid, loft};

pub fn aeroplane() -> Parts {
    // Each section is its z, the height of its centre, and its half width and half height.
    let hull = |sides: u32, sections: &[[f32; 4]]| {
        let corner = |[z, y, width, height]: [f32; 4], i: u32| {
            let around = Vec2::from_angle(TAU * (i as f32 + 0.5) / sides as f32);
            vec3(width * around.x, y + height * around.y, z)
        };
        loft(&sections.iter().map(|&at| (0..sides).map(|i| corner(at, i)).collect()).collect::<Vec<_>>())
    };
    // Each section is its x and y, and the z of its leading and trailing edges.
    let wing = |sections: [[f32; 4]; 2]| {
        loft(&sections.map(|[x, y, front, back]| {
            let (crest, thick) = (front + 0.3 * (back - front), 0.07 * (back - front));
            vec![vec3(x, y, front), vec3(x, y + thick, crest), vec3(x, y, back), vec3(x, y - thick, crest)]
        }))
    };
    let mirrored = |mesh: &Mesh| mesh.clone().placed(vec3(-1.0, 1.0, 1.0), Vec3::ZERO);
    let body = [[-0.8, 0.0, 0.13, 0.13], [-0.55, 0.0, 0.18, 0.19], [0.05, 0.0, 0.17, 0.18], [0.95, 0.08, 0.035, 0.05]];
    let canopy =
        [[-0.48, 0.14, 0.07, 0.03], [-0.3, 0.17, 0.11, 0.12], [-0.08, 0.17, 0.11, 0.12], [0.25, 0.13, 0.04, 0.03]];
    let joint = [0.88, 0.0, -0.34, -0.03];
    let main = wing([[0.1, -0.08, -0.47, 0.08], joint]);
    let tip = wing([joint, [1.08, 0.02, -0.25, -0.07]]);
    let tail = wing([[0.02, 0.08, 0.6, 0.92], [0.42, 0.09, 0.78, 0.95]]);
    let fin = wing([[0.08, 0.0, 0.52, 0.93], [0.48, 0.0, 0.82, 1.0]]).transformed(Mat4::from_rotation_z(TAU / 4.0));
    let spinner = hull(8, &[[-0.97, 0.0, 0.015, 0.015], [-0.8, 0.0, 0.08, 0.08]]);
    let blades = cuboid(vec3(-0.34, -0.028, -0.87), vec3(0.34, 0.028, -0.85)).transformed(Mat4::from_rotation_z(0.9));
    vec![
        part("body", 0xe9e4d8, [hull(8, &body)]),
        part("wings", 0x3d8fc9, [mirrored(&main), main, mirrored(&tail), tail]),
        part("fin", 0xf0c23c, [fin, spinner]),
        part("canopy", 0x2c4f6b, [hull(6, &canopy)]),
        part("propeller", 0x4a4a50, [blades]),
        part("left tip", 0xd6453a, [mirrored(&tip)]),
        part("right tip", 0x1ba576, [tip]),
    ]
}

pub fn house() -> Parts {
    // An outline of (z, y), drawn out along x.
    let prism = |outline: &[(f32, f32)], reach: f32| {
        loft(&[-reach, reach].map(|x| outline.iter().map(|&(z, y)| vec3(x, y, z)).collect()))
    };
    let block = |min: [f32; 3], max: [f32; 3]| cuboid(min.into(), max.into());
    let walls = prism(&[(0.7, 0.0), (-0.7, 0.0), (-0.7, 1.0), (0.0, 1.6), (0.7, 1.0)], 1.0);
    let slope = prism(&[(0.86, 0.85), (0.0, 1.59), (0.0, 1.7), (0.86, 0.96)], 1.13);
    let back_slope = slope.clone().placed(vec3(1.0, 1.0, -1.0), Vec3::ZERO);
    let chimney = [block([0.45, 1.2, -0.4], [0.71, 1.9, -0.14]), block([0.41, 1.9, -0.44], [0.75, 1.97, -0.1])];
    let window = |at: Vec3, quarter_turns: f32| {
        let place = Mat4::from_translation(at) * Mat4::from_rotation_y(quarter_turns * TAU / 4.0);
        [(0.015, 0.015), (-0.195, 0.015), (0.015, -0.195), (-0.195, -0.195)]
            .map(|(x, y)| block([x, y, -0.02], [x + 0.18, y + 0.18, 0.02]).transformed(place))
    };
    let windows =
        [window(vec3(0.45, 0.53, 0.7), 0.0), window(vec3(1.0, 0.6, 0.0), 1.0), window(vec3(-0.4, 0.53, -0.7), 2.0)];
    vec![
        part("walls", 0xeadfc8, [walls]),
        part("roof", 0xc2573a, [slope]),
        part("back of the roof", 0xc2573a, [back_slope]),
        part("chimney", 0x94604c, chimney),
        part("door", 0x1f8a6b, [block([-0.6, 0.06, 0.68], [-0.22, 0.74, 0.73])]),
        part("step", 0x9a9a9e, [block([-0.68, 0.0, 0.69], [-0.14, 0.07, 0.9])]),
        part("windows", 0x4f93c4, windows.into_iter().flatten()),
    ]
}
