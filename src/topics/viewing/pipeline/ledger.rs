//! The numbers: a row for each space, and the arithmetic of the present stage.

use super::{Event, Mistake, Pipeline};
use crate::algo::pipeline::viewport;
use crate::render::pipeline::Counts;
use crate::topics::camera;
use crate::topics::prelude::*;

pub fn table(run: &Pipeline, now: Event) -> Table {
    let Counts { triangles, outside, clipped, culled, drawn, fragments, passed, .. } = run.counts;
    let listed = |values: &[f64]| {
        let rounded: Vec<String> = values.iter().map(|value| tidy((value * 100.0).round() / 100.0)).collect();
        format!("a ({})", rounded.join(", "))
    };
    let [object, world, eye, clip] = run.journey.spaces.map(|[a, ..]| a.to_array());
    let shown = if run.scene.params.mistake == Mistake::ReverseOrder { 4 } else { 3 };
    let corner = run.first_corner().map(|corner| [corner.device, corner.window].map(|p| listed(&p.to_array())));
    let [device, window] = corner.unwrap_or_else(|| ["a is clipped away", ""].map(String::from));
    let vertices = count(run.scene.model.mesh.positions.len(), "vertex");
    // A row has a stage for the triangle's cell, and one for the model's.
    let rows = [
        ("object", [Event::Fetch; 2], listed(&object[..3]), count(triangles as usize, "triangle")),
        ("world", [Event::Model; 2], listed(&world[..shown]), vertices.clone()),
        ("eye", [Event::View; 2], listed(&eye[..shown]), vertices),
        ("clip", [Event::Project, Event::Clip], listed(&clip), format!("{outside} outside, {clipped} cut")),
        ("device", [Event::Divide; 2], device, format!("{} left", count((triangles - outside) as usize, "triangle"))),
        ("window", [Event::Viewport, Event::Cull], window, format!("{culled} culled, {drawn} drawn")),
        ("fragments", [Event::Rasterize, Event::Rasterize], run.fragments().to_string(), fragments.to_string()),
        (
            "depth test",
            [Event::DepthTest, Event::DepthTest],
            format!("{} seen", run.visible()),
            format!("{passed} pass"),
        ),
    ];
    let mut table = Table::new("stages", "", &["", &format!("triangle {}", run.triangle), "the whole model"]);
    for (name, stages, one, all) in rows {
        let [first, second] = stages.map(|stage| match Role::in_time(stage as usize, now as usize) {
            Role::Done => Role::Ink,
            role => role,
        });
        table.focus += usize::from(stages[1] < now && now < Event::Done);
        let heading = if first == Role::Future { Role::Future } else { Role::Guide };
        table.rows.push(vec![
            Cell::new(name, heading),
            Cell::new(one, first).key("triangle", 0),
            Cell::new(all, second),
        ]);
    }
    table.focus = table.focus.min(table.rows.len() - 1);
    table
}

/// The call that makes the matrix of this name.
fn made(run: &Pipeline, name: &str) -> Vec<Term> {
    let params = &run.scene.params;
    let calls = match name {
        "M" => {
            let calls = [
                Term::call(
                    "move",
                    Entry::vector("position", params.position, 0.1).into_iter().map(|entry| vec![entry]),
                ),
                Term::call("turn", [vec![Entry::number(params.turn).drags("turn", 0, 5.0)]]),
                Term::call("scale", [vec![Entry::number(params.scale).drags("scale", 0, 0.05)]]),
            ];
            calls.into_iter().chain(params.fit.then(|| Term::text("fit"))).collect()
        }
        "V" => vec![camera::look_at(&params.camera())],
        _ => vec![camera::perspective(&params.camera())],
    };
    [vec![Term::text(format!("{name} ="))], calls].concat()
}

fn applied(matrix: DMat4, name: &str, [from, to]: [(DVec4, &str); 2]) -> [Term; 4] {
    let result = Term::column(to.0).named(to.1).role(Role::Current);
    [Term::mat4(matrix).named(name), Term::column(from.0).named(from.1), Term::text("="), result]
}

pub fn sheet(run: &Pipeline, now: Event) -> Sheet {
    const SPACES: [&str; 4] = ["object", "world", "eye", "clip"];
    let (scene, sheet) = (&run.scene, Sheet::new("matrices", ""));
    let a = |space: usize| (run.journey.spaces[space][0], SPACES[space]);
    let said = |text: &str| [Term::text(text)];
    let columns = |vertices: [DVec4; 3]| (0..3).map(move |i| Term::column(vertices[i]).named(["a", "b", "c"][i]));
    // If a was clipped away, a corner that is left stands in for it.
    match (now, run.first_corner().or(run.journey.corners.first())) {
        (Event::Fetch, _) => sheet.line(said("A point has w = 1.")).line(columns(run.journey.spaces[0])),
        (Event::Model | Event::View | Event::Project, _) => {
            let (to, name) = (now as usize, scene.names()[now as usize - 1]);
            sheet.line(made(run, name)).line(applied(scene.matrices[to - 1], name, [a(to - 1), a(to)]))
        }
        (Event::Clip, _) => {
            let entry = |vertex: DVec4, row: usize| match Entry::number(vertex[row]) {
                entry if row < 3 && vertex[row].abs() > vertex.w => entry.role(Role::Error),
                entry => entry,
            };
            let marked = |(vertex, name)| Term::matrix(4, 1, |row, _| entry(vertex, row)).named(name);
            let vertices = run.journey.spaces[3].into_iter().zip(["a", "b", "c"]);
            sheet.line(said("Inside: −w ≤ x, y, z ≤ w")).line(vertices.map(marked))
        }
        (Event::Divide, Some(corner)) => sheet.line([
            Term::column(corner.clip).named("clip"),
            Term::run([Entry::text("÷ "), Entry::number(corner.clip.w), Entry::text(" =")]),
            Term::column(corner.device.extend(1.0)).named("device").role(Role::Current),
        ]),
        (Event::Viewport, Some(corner)) => {
            let ends = [(corner.device.extend(1.0), "device"), (corner.window.extend(1.0), "window")];
            sheet.line(applied(viewport(scene.params.resolution), "viewport", ends))
        }
        (Event::Cull | Event::Rasterize | Event::DepthTest, Some(_)) => {
            let corners = run.journey.corners.iter().map(|corner| Term::column(corner.window));
            let (name, value) = match run.fragment {
                Some(fragment) if now == Event::DepthTest => {
                    (format!("depth at {}", point(fragment.pixel)), fragment.depth)
                }
                _ => ("signed area".to_owned(), run.journey.area),
            };
            let found = Term::run([Entry::text(format!("{name} = ")), Entry::number(value)]).role(Role::Current);
            sheet.line(said("Its corners: x, y and depth")).line(corners).line([found])
        }
        (Event::Shade, _) if let (Some(fragment), Some((normal, _))) = (run.fragment, run.lit) => {
            let normals = run.scene.normals(run.triangle).map(|normal| run.journey.area.signum() * normal);
            sheet.line([
                Term::matrix(3, 3, |row, vertex| Entry::number(normals[vertex][row])).named("normals of a, b, c"),
                Term::column(fragment.weights).named("weights"),
                Term::text("→"),
                Term::column(normal).named("n").role(Role::Current),
            ])
        }
        _ => {
            let [first, second, third] = scene.names();
            let product = applied(scene.product(3), &format!("{third} · {second} · {first}"), [a(0), a(3)]);
            let sheet = ["M", "V", "P"].into_iter().fold(sheet, |sheet, name| sheet.line(made(run, name)));
            sheet.line(product.map(|term| term.role(Role::Ink)))
        }
    }
}
