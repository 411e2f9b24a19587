//! How a figure is looked at. A scene saves this, and changing it never reruns an algorithm.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::error::{Result, refuse};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    /// The ids of the panes that are folded away.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub hidden: BTreeSet<String>,
    /// The framebuffer pixel that is picked for inspection.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pixel: Option<[i32; 2]>,
    /// Whether a comparison leaves the pixels that differ unmarked.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unmarked: bool,
    /// The panes that have been zoomed or panned, by id. The others fit their contents.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub panes: BTreeMap<String, Camera>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Camera {
    /// 1 fits the contents.
    pub zoom: f64,
    /// The point in the middle of the pane, in the pane's units.
    pub center: [f64; 2],
}

impl Camera {
    pub const ZOOMS: (f64, f64) = (0.05, 1e6);
}

impl View {
    pub fn shows(&self, pane: &str) -> bool {
        !self.hidden.contains(pane)
    }

    pub fn check(&self) -> Result<()> {
        let (least, most) = Camera::ZOOMS;
        for (id, camera) in &self.panes {
            if !(least..=most).contains(&camera.zoom) {
                refuse!("the zoom of pane `{id}` is {}, and must be from {least} to {most}", camera.zoom);
            }
            if !camera.center.iter().all(|c| c.abs() <= 1e12) {
                refuse!("the center of pane `{id}` must be two finite numbers within ±1e12");
            }
        }
        Ok(())
    }
}
