//! Figures: what a topic draws, as plain data, and its layout into the primitives that the window and every file share.

mod drawing;
mod layout;
mod mark;
mod outcome;
mod pane;
mod slide;
mod theme;
mod tree;
mod view;

pub use drawing::{Align, Drawing, Pen, Prim, Stroke};
pub use layout::{Focus, Layout, PaneFrame, PlacedHandle, lay_out};
pub use mark::{Glyph, Key, Mark, Role};
pub use pane::{Axes, Canvas, Cell, Edit, Figure, Handle, Raster, Side, Table};
pub use slide::{Caption, Listing, Slide};
pub use theme::Theme;
pub use tree::{Tree, TreeNode};
pub use view::{Camera, View};
