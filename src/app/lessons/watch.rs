//! Noticing that a file was saved. A thread looks, so that the window need not wake up to do so.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, SystemTime};

use egui::Context;

const INTERVAL: Duration = Duration::from_millis(150);

/// Files, each with the time and length that it had; none if it was not there.
#[derive(Clone, Default, PartialEq)]
pub struct Stamps(Vec<(PathBuf, Option<(SystemTime, u64)>)>);

impl Stamps {
    pub fn add(&mut self, paths: impl IntoIterator<Item = PathBuf>) {
        self.0.extend(paths.into_iter().map(|path| {
            let stamp = path.metadata().and_then(|about| Ok((about.modified()?, about.len()))).ok();
            (path, stamp)
        }));
    }

    fn renewed(&self) -> Self {
        let mut now = Self::default();
        now.add(self.0.iter().map(|(path, _)| path.clone()));
        now
    }
}

/// Its thread ends when it is dropped.
pub struct Watch(Arc<AtomicBool>);

impl Watch {
    pub fn start(mut known: Stamps, ctx: &Context) -> Self {
        let changed = Arc::new(AtomicBool::new(false));
        let (flag, ctx, mut before) = (Arc::downgrade(&changed), ctx.clone(), known.clone());
        std::thread::spawn(move || {
            while let Some(flag) = flag.upgrade() {
                let now = known.renewed();
                // A file that is still changing is only half written.
                if now != known && now == before {
                    known = now.clone();
                    flag.store(true, Ordering::Relaxed);
                    ctx.request_repaint();
                }
                before = now;
                std::thread::sleep(INTERVAL);
            }
        });
        Self(changed)
    }

    /// Whether anything has changed since this was last asked.
    pub fn take_change(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}
