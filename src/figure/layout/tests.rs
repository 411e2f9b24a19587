use std::sync::Arc;

use glam::{DMat4, DVec3, Vec3, dvec3};

use super::*;
use crate::figure::{Edit, Entry, Handle, Mark, Prim, Sheet, Solid, Space, Term};
use crate::mesh::Mesh;

fn laid(figure: impl Into<Figure>, view: &View) -> Layout {
    lay_out(&figure.into(), view, &Focus::default(), Theme::LIGHT, dvec2(860.0, 600.0))
}

fn room(handle: Handle<DVec3>) -> Space {
    let mut space = Space::new("room", "", Space::corners(DVec3::splat(-2.0), DVec3::splat(2.0)));
    space.snap = 0.25;
    space.handles.push(handle);
    space
}

/// Where the handle goes when it is dragged to where `goal` is seen.
fn dragged_to(handle: Handle<DVec3>, goal: DVec3, keys: Modifiers, view: &View) -> DVec3 {
    let (layout, there) = (laid(room(handle), view), laid(room(Handle::new("p", 0, goal)), view));
    let by = there.handles[0].on_screen - layout.handles[0].on_screen;
    let Edit::Place { to, .. } = layout.handles[0].dragged(&layout.frames[0], by, keys) else { panic!() };
    to
}

#[test]
fn handles_in_space_stay_under_the_pointer_from_any_side() {
    let (start, plain) = (dvec3(1.0, 0.5, 0.0), Modifiers::default());
    let handle = || Handle::new("p", 0, start);
    for orbit in [[32.0, 22.0], [-120.0, 60.0], [200.0, -35.0]] {
        let view = View { orbits: [("room".to_owned(), orbit)].into(), ..View::default() };
        for (handle, goal, keys) in [
            (handle(), dvec3(-0.75, 0.5, 1.25), plain),
            (handle(), dvec3(1.0, 1.5, 0.0), Modifiers { lift: true, ..plain }),
            (handle().along(DVec3::X), dvec3(0.25, 0.5, 0.0), plain),
            (handle().across(DVec3::Z), dvec3(0.0, -1.0, 0.0), plain),
        ] {
            assert_eq!(dragged_to(handle, goal, keys, &view), goal, "{orbit:?}");
        }
        let on_sphere = dragged_to(handle().around(DVec3::ZERO), dvec3(0.0, 1.9, 1.0), plain, &view);
        assert!((on_sphere.length() - start.length()).abs() < 0.01 && on_sphere.distance(start) > 0.2);
    }
}

#[test]
fn a_line_behind_a_solid_is_faint_there_and_one_on_it_is_not() {
    let opacities = |z: f64| {
        let wall = Mesh::faceted([[Vec3::new(-1.0, -1.0, 0.0), Vec3::new(1.0, -1.0, 0.0), Vec3::Y]]);
        let mut space = room(Handle::new("p", 0, DVec3::ONE)).seen_from(0.0, 0.0);
        space.solids.push(Solid::new(Arc::new(wall), DMat4::IDENTITY, Role::Input));
        space.add(Mark::line(dvec3(-2.0, 0.0, z), dvec3(2.0, 0.0, z), Role::Ink));
        let prims = laid(space, &View::default()).drawing.prims.into_iter();
        let strokes = prims.filter_map(|prim| if let Prim::Path { stroke, .. } = prim { stroke } else { None });
        strokes.map(|stroke| stroke.color[3] == 255).collect::<Vec<_>>()
    };
    assert_eq!([opacities(-0.5), opacities(0.0), opacities(0.5)], [vec![true, false, true], vec![true], vec![true]]);
}

#[test]
fn a_number_on_a_sheet_follows_the_mouse_and_the_keys() {
    let call = Term::call("rotate", [vec![Entry::number(30.0).drags("angle", 2, 0.5)]]);
    let layout = laid(Sheet::new("sheet", "").line([call, Term::mat4(DMat4::IDENTITY)]), &View::default());
    let (placed, frame, keys) = (&layout.handles[0], &layout.frames[0], Modifiers::default());
    let set = |value| Edit::Set { param: "angle", index: 2, value };
    assert_eq!(placed.dragged(frame, dvec2(40.0, 0.0), keys), set(35.0));
    assert_eq!(placed.stepped(frame, DVec2::NEG_Y, keys), set(29.5));
}

#[test]
fn a_wired_square_has_dark_edges_and_no_diagonal() {
    let mut square = crate::mesh::Polygons::default();
    square.positions = [[-2.0, -2.0], [2.0, -2.0], [2.0, 2.0], [-2.0, 2.0]].map(|[x, y]| dvec3(x, y, 0.0)).into();
    square.add_face(0..4);
    let mut space = room(Handle::new("p", 0, DVec3::ONE)).seen_from(0.0, 0.0);
    space.solids.push(Solid::wired(Arc::new(crate::mesh::Facets::new(&square)), DMat4::IDENTITY, Role::Current));
    let mut prims = laid(space, &View::default()).drawing.prims.into_iter();
    let image = prims.find_map(|prim| if let Prim::Image { pixels, .. } = prim { Some(pixels) } else { None }).unwrap();
    let middle = image.size().as_ivec2() / 2;
    let [edge, near_edge, diagonal] = [0, 6, middle.x].map(|x| i32::from(image.get(middle.with_x(x)).unwrap()[0]));
    assert!(edge < near_edge - 30 && diagonal > near_edge - 15, "{edge} {near_edge} {diagonal}");
}
