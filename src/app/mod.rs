//! The window.

use crate::error::{Result, refuse};
use crate::export::{Options, Picture};
use crate::scene::{Loaded, Shown};

pub const WINDOW_SIZE: [u32; 2] = [1440, 900];

pub fn open_window(_: Option<Loaded>) -> Result<()> {
    refuse!("the window is not built yet")
}

pub fn photograph(_: &Shown, _: &Options) -> Result<Picture> {
    refuse!("the window is not built yet")
}
