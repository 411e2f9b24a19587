//! Figures: what a topic draws, as plain data, and its layout into the primitives that the window and every file share.

mod drawing;
mod handle;
mod layout;
mod lens;
mod mark;
mod outcome;
mod pane;
mod sheet;
mod slide;
mod space;
mod theme;
mod tree;
mod view;

pub use drawing::{Align, Drawing, Fit, Pen, Prim, Stroke};
pub use handle::{Edit, Handle};
pub use layout::{Focus, Layout, Modifiers, PaneFrame, PlacedHandle, lay_out};
pub use mark::{Glyph, Key, Mark, Role};
pub use pane::{Axes, Canvas, Cell, Figure, Raster, Side, Table};
pub use sheet::{Entry, Sheet, Term};
pub use slide::{Caption, Listing, Slide};
pub use space::{Solid, Space};
pub use theme::Theme;
pub use tree::{Tree, TreeNode};
pub use view::{Camera, View};
