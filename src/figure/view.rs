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
    /// The 3D panes that have been turned, by id: degrees round from +z towards +x, and above the horizon.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub orbits: BTreeMap<String, [f64; 2]>,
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

    /// Whether any pane has been zoomed, panned or turned.
    pub fn is_moved(&self) -> bool {
        !(self.panes.is_empty() && self.orbits.is_empty())
    }

    pub fn check(&self) -> Result<()> {
        for (id, [yaw, pitch]) in &self.orbits {
            if !(yaw.abs() <= 360.0 && pitch.abs() <= 90.0) {
                refuse!("the orbit of pane `{id}` must be two angles, within ±360 and ±90 degrees");
            }
        }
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
