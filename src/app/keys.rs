//! The keys: one table that both works them and lists them.

use egui::{Event, Key, Modifiers, Ui};
use glam::DVec2;

use super::command::Command;
use super::files::Errand;
use super::lessons::LessonCommand;
use super::presenter::Aid as Tool;
use super::stage::Nudge;
use super::transport::Move;

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

/// A line of the list of keys, and the keys that it stands for.
pub struct Binding {
    pub keys: &'static str,
    pub meaning: &'static str,
    chords: Vec<(Modifiers, Key, Command)>,
}

#[rustfmt::skip]
pub fn bindings() -> Vec<Binding> {
    use Command::*;
    let bind = |keys, meaning, chords: &[(Modifiers, Key, Command)]| Binding { keys, meaning, chords: chords.to_vec() };
    let pan = |key, way| (SHIFT, key, Camera(Nudge::Pan(way)));
    vec![
        bind("→  ←", "Step forwards or back", &[(PLAIN, Key::ArrowRight, Go(Move::Next)), (PLAIN, Key::ArrowLeft, Go(Move::Back))]),
        bind("Page Down, Page Up", "The same; in a lesson, a few steps and then the page", &[
            (PLAIN, Key::PageDown, Lesson(LessonCommand::Onward)), (PLAIN, Key::PageUp, Lesson(LessonCommand::Backward)),
        ]),
        bind("Shift Page Down, Up", "Turn a lesson's page at once", &[
            (SHIFT, Key::PageDown, Lesson(LessonCommand::TurnBy(1))), (SHIFT, Key::PageUp, Lesson(LessonCommand::TurnBy(-1))),
        ]),
        bind("Home, End", "First or last step", &[(PLAIN, Key::Home, Go(Move::First)), (PLAIN, Key::End, Go(Move::Last))]),
        bind("]  [", "Next or previous stage", &[(PLAIN, Key::CloseBracket, Go(Move::NextStage)), (PLAIN, Key::OpenBracket, Go(Move::BackStage))]),
        bind("Space", "Play or pause", &[(PLAIN, Key::Space, Play)]),
        bind("+  −  0", "Zoom in, zoom out, fit", &[
            (PLAIN, Key::Plus, Camera(Nudge::Zoom(1.4))), (PLAIN, Key::Equals, Camera(Nudge::Zoom(1.4))),
            (PLAIN, Key::Minus, Camera(Nudge::Zoom(1.0 / 1.4))), (PLAIN, Key::Num0, Camera(Nudge::Fit)),
        ]),
        bind("Shift arrows", "Pan, or turn a 3D pane", &[
            pan(Key::ArrowLeft, DVec2::X), pan(Key::ArrowRight, DVec2::NEG_X), pan(Key::ArrowUp, DVec2::Y), pan(Key::ArrowDown, DVec2::NEG_Y),
        ]),
        bind("H, or click a handle", "Select one: arrows move it, Delete removes it", &[]),
        bind("Alt", "Free a handle from the grid", &[]),
        bind("Ctrl K", "Search the topics", &[(CTRL, Key::K, Search)]),
        bind("Ctrl L", "Show or hide the lesson", &[(CTRL, Key::L, Lesson(LessonCommand::Toggle))]),
        bind("Ctrl G", "Go to the gallery", &[(CTRL, Key::G, Gallery)]),
        bind("Ctrl O, Ctrl S", "Open or save a scene", &[(CTRL, Key::O, Browse(Errand::Open)), (CTRL, Key::S, Browse(Errand::SaveScene))]),
        bind("Ctrl E", "Export", &[(CTRL, Key::E, Export)]),
        bind("Ctrl Shift C", "Copy the figure", &[(CTRL_SHIFT, Key::C, CopyFigure)]),
        bind("Ctrl Z, Ctrl Shift Z", "Undo or redo", &[(CTRL, Key::Z, Undo), (CTRL_SHIFT, Key::Z, Redo), (CTRL, Key::Y, Redo)]),
        bind("Ctrl +, Ctrl −, Ctrl 0", "Scale the interface", &[
            (CTRL, Key::Plus, ScaleInterface(1)), (CTRL, Key::Equals, ScaleInterface(1)),
            (CTRL, Key::Minus, ScaleInterface(-1)), (CTRL, Key::Num0, ScaleInterface(0)),
        ]),
        bind("Ctrl D", "Light or dark theme", &[(CTRL, Key::D, ToggleTheme)]),
        bind("F5", "Present", &[(PLAIN, Key::F5, Present)]),
        bind("C, A, B", "While presenting: code, controls, blank screen", &[
            (PLAIN, Key::C, Aid(Tool::Code)), (PLAIN, Key::A, Aid(Tool::Controls)),
            (PLAIN, Key::B, Aid(Tool::Blank)), (PLAIN, Key::Period, Aid(Tool::Blank)),
        ]),
        bind("T", "While presenting: the lesson's text; ↑ ↓ scroll it", &[(PLAIN, Key::T, Aid(Tool::Text))]),
        bind("P, E, L", "While presenting: pen, erase, laser", &[
            (PLAIN, Key::P, Aid(Tool::Pen)), (PLAIN, Key::E, Erase), (PLAIN, Key::L, Aid(Tool::Laser)),
        ]),
        bind("1 to 9, Enter, Ctrl N", "In practice: pick, check and go on, new problem", &[]),
        bind("?", "List the keys", &[(PLAIN, Key::Questionmark, ListKeys), (SHIFT, Key::Slash, ListKeys)]),
        bind("Esc", "Leave a dialog, a field, a handle, practice or presenting", &[(PLAIN, Key::Escape, Escape)]),
    ]
}

/// The commands for the keys pressed in this frame, but for those that the focused widget needs.
pub fn pressed(ui: &Ui) -> Vec<Command> {
    let typing = ui.ctx().text_edit_focused();
    let focused = ui.memory(|memory| memory.focused().is_some()) || ui.ctx().any_popup_open();
    let belongs_to_widget = |modifiers: Modifiers, key: Key| match key {
        Key::Z | Key::Y => typing,
        Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown | Key::Space | Key::Escape => focused,
        Key::PageDown | Key::PageUp => false,
        _ => typing && !modifiers.command,
    };
    let chords = ui.input(|input| {
        let mut held = input.modifiers;
        let chord = |event: &Event| match *event {
            Event::Key { key, pressed: true, modifiers, .. } => Some((modifiers, key)),
            // The windowing layer turns Ctrl C into this, with or without Shift.
            Event::Copy => Some((held, Key::C)),
            Event::ModifiersChanged(now) => {
                held = now;
                None
            }
            _ => None,
        };
        input.events.iter().filter_map(chord).collect::<Vec<_>>()
    });
    let command_for = |(held, key): (Modifiers, Key)| {
        let all = bindings().into_iter().flat_map(|binding| binding.chords);
        // Some layouts need Shift for a sign, so Shift counts only where a binding asks for it.
        let fitting = all.filter(|(wanted, bound, _)| *bound == key && held.matches_logically(*wanted));
        fitting.max_by_key(|(wanted, ..)| wanted.shift).map(|(.., command)| command)
    };
    chords.into_iter().filter(|&(held, key)| !belongs_to_widget(held, key)).filter_map(command_for).collect()
}
