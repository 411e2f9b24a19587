//! The figure in the world, its tree, the stack, and the top matrix as a product.

use glam::DMat3;

use super::{Action, Event, Hierarchy, Mistake, bone, paint};
use crate::figure::{Tree, TreeNode};
use crate::topics::prelude::*;

/// The most parts that are numbered in the picture.
const MOST_LABELS: usize = 24;

/// The part that a step is about.
fn subject(run: &Hierarchy, step: usize) -> Option<usize> {
    if let Event::Visit { part, .. } = run.trace.events()[step - 1] { Some(part) } else { None }
}

/// The finished run's stack is empty, so its figure shows the stack at its deepest.
fn shown_step(run: &Hierarchy, step: usize) -> usize {
    let deepest = run.deepest().0.filter(|_| step == run.trace.len() && run.params.mistake != Mistake::MissingPop);
    deepest.map_or(step, |part| run.step_of(Action::Draw, part))
}

pub fn outline(run: &Hierarchy, part: usize, frame: DMat3, role: Role) -> Mark {
    Mark::polygon(bone(run.parts[part].length).map(|p| frame.transform_point2(p)), role)
}

pub fn world(run: &Hierarchy, step: usize) -> Canvas {
    let (params, finished) = (&run.params, step == run.trace.len());
    let tips: Vec<DVec2> = run.parts.iter().zip(&run.right).map(|(part, &frame)| part.tip(frame)).collect();
    let reach = Rect::around(
        tips.iter().copied().chain((0..tips.len()).flat_map(|i| [run.joint(i), run.tip(i)])).chain([params.base]),
    );
    let bounds = reach.grown(0.04 * reach.size().max_element()).union(params.window);
    let mut canvas = Canvas::new("world", "World", Axes::Paper, bounds);
    canvas.adds = Some("angles");
    if params.window.area() > 0.0 {
        if !finished {
            canvas.rasters.push(Raster::ghost(run.log.finished(), params.window));
        }
        canvas.rasters.push(Raster::framebuffer(run.log.at(step), params.window));
    }
    canvas.handles.push(Handle::new("base", 0, params.base).square().snap(0.5).label("base"));

    for (i, part) in run.parts.iter().enumerate() {
        let (frame, is_drawn) = (run.frames[i], run.step_of(Action::Draw, i) <= step);
        if !frame.abs_diff_eq(run.right[i], 1e-9) {
            canvas.add(outline(run, i, run.right[i], Role::Done).dashed().width(1.25));
            canvas.legend = vec![(Role::Done, "as it should be".into())];
            if is_drawn && !params.window.contains(run.tip(i)) {
                canvas.add(outline(run, i, frame, Role::Color(paint(i))).width(1.5));
            }
        }
        canvas.add(outline(run, i, frame, Role::Ink).key("angles", i).only_when_lit());
        if is_drawn && run.parts.len() <= MOST_LABELS {
            let middle = frame.transform_point2(DVec2::X * 0.58 * part.length);
            canvas.add(Mark::badge(middle, (i + 1).to_string(), Role::Ink).size(9.5).width(1.0).key("angles", i));
        }
        canvas.handles.push(Handle::new("angles", i, tips[i]).role(Role::Ink).removable(true));
        if run.parts.len() <= MOST_LABELS && (finished || subject(run, step) == Some(i) && is_drawn) {
            angle(&mut canvas, frame, part.angle, (0.36 * part.length).min(1.8));
        }
    }
    if let Event::Visit { part, top, .. } = run.trace.events()[step - 1] {
        if run.step_of(Action::Draw, part) == step {
            canvas.add(outline(run, part, top, Role::Current).width(3.0));
        }
        let (origin, size) = (top.z_axis.truncate(), 0.13 * bounds.size().min_element());
        for (axis, name) in ["x", "y"].into_iter().enumerate() {
            let tip = origin + size * top.col(axis).truncate();
            canvas.marks.extend([
                Mark::line(origin, tip, Role::Current).width(3.5).arrow(),
                Mark::label(tip, name, Role::Current),
            ]);
        }
        canvas.legend.push((Role::Current, "the frame on top".into()));
    }
    canvas
}

/// The turn at a joint, from the way that the parent points.
fn angle(canvas: &mut Canvas, frame: DMat3, degrees: f64, radius: f64) {
    let at = |share: f64, radius: f64| {
        frame.transform_point2(radius * DVec2::from_angle((-share * (degrees % 360.0)).to_radians()))
    };
    canvas.add(Mark::line(at(1.0, 0.0), at(1.0, 1.25 * radius), Role::Guide).dashed());
    canvas.add(Mark::path((0..=16).map(|k| at(f64::from(k) / 16.0, radius)), Role::Guide));
    canvas.add(Mark::label(at(0.6, radius), format!("{}°", num(degrees)), Role::Guide).size(12.0).optional());
}

pub fn tree(run: &Hierarchy, step: usize) -> Canvas {
    let (mut tree, stack) = (Tree::default(), run.stack(shown_step(run, step)));
    tree.add(None, TreeNode::new("", Role::Ink));
    for (i, &parent) in run.params.parents.iter().enumerate() {
        let (is_now, drawn) = (subject(run, step) == Some(i), run.step_of(Action::Draw, i));
        let role = match () {
            () if is_now => Role::Current,
            () if drawn > step => Role::Future,
            () => Role::Color(paint(i)),
        };
        let edge = if stack.contains(&Some(i)) { Role::Current } else { Role::Guide };
        let fill = if drawn <= step || is_now { 0.45 } else { 0.0 };
        let node = TreeNode {
            edge,
            fill,
            key: Some(("angles", i)),
            step: Some(drawn),
            ..TreeNode::new((i + 1).to_string(), role)
        };
        tree.add(Some(parent), node);
    }
    tree.canvas("tree", "Tree")
}

/// "L₁L₂L₃": the parts' own matrices that have been multiplied into the top of `stack`.
fn product(run: &Hierarchy, stack: &[Option<usize>]) -> String {
    let mut names: Vec<String> = stack.iter().flatten().map(|part| format!("L{}", subscript(part + 1))).collect();
    // A copy that is yet to be changed adds nothing.
    names.dedup();
    if run.params.mistake == Mistake::WrongSide {
        names.reverse();
    }
    match names.as_slice() {
        [] => "I".to_owned(),
        [first, _, _, _, _, .., before, last] => format!("{first}…{before}{last}"),
        _ => names.concat(),
    }
}

pub fn stack(run: &Hierarchy, step: usize) -> Table {
    let shown = shown_step(run, step);
    let stack = run.stack(shown);
    let mut table = Table::new("stack", if shown == step { "Stack, top first" } else { "Stack at its deepest" }, &[]);
    for (level, &part) in stack.iter().enumerate().rev() {
        let role = if level + 1 == stack.len() { Role::Current } else { Role::Ink };
        let owner = part.map_or("world".to_owned(), |part| format!("part {}", part + 1));
        let cells = [owner, product(run, &stack[..=level])]
            .map(|text| Cell { key: part.map(|part| ("angles", part)), ..Cell::new(text, role) });
        table.rows.push(cells.into());
    }
    table
}

/// How the matrix on top was made from the one beneath it.
pub fn sheet(run: &Hierarchy, step: usize) -> Sheet {
    let (sheet, shown) = (Sheet::new("matrices", ""), shown_step(run, step));
    let Some(&Some(part)) = run.stack(shown).last() else {
        return sheet.line([Term::text("top ="), Term::mat3(DMat3::IDENTITY).named("I")]);
    };
    let (given, made) = (run.parts[part], run.step_of(Action::Transform, part));
    let named = |step: usize| match run.trace.events()[step - 1] {
        Event::Visit { top, .. } => Term::mat3(top).named(product(run, &run.stack(step))),
        Event::Done { .. } => Term::mat3(DMat3::IDENTITY),
    };
    let offset = match given.parent {
        Some(parent) => [Entry::number(given.offset.x).drags("lengths", parent, 0.1), Entry::number(0.0)],
        None => [0, 1].map(|axis| Entry::number(given.offset[axis]).drags("base", axis, 0.1)),
    };
    let role = if made == step { Role::Current } else { Role::Ink };
    let go = Term::call("translate", offset.map(|entry| vec![entry])).role(role);
    let turn = Term::call("rotate", [vec![Entry::number(given.angle).drags("angles", part, 1.0)]]).role(role);
    let [a, b, c] = match run.params.mistake {
        Mistake::RotateFirst => [named(made - 1), turn, go],
        Mistake::WrongSide => [go, turn, named(made - 1)],
        Mistake::None | Mistake::MissingPop => [named(made - 1), go, turn],
    };
    sheet.line([a, Term::text("·"), b, Term::text("·"), c, Term::text("="), named(made).key("angles", part)])
}
