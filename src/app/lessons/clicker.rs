//! The clicker's way through a lesson: a few steps of each page, and then the next page.

use super::App;
use crate::app::transport::Move;
use crate::lesson::Part;
use crate::topics::Run;

/// From where a page opens, so many steps are taken one by one, and then so many stages, and then the rest at once.
const SINGLE_STEPS: usize = 12;
const STAGES: usize = 4;

/// Where one press leads from step `now`, on a page that opened at `first`. Both ways have the same stops, so that each
/// undoes the other.
fn next_stop(run: &dyn Run, first: usize, now: usize, way: Move) -> usize {
    let (last, singly) = (run.steps(), first.saturating_sub(SINGLE_STEPS)..=first + SINGLE_STEPS);
    let neighbour = if way == Move::Next { now + 1 } else { now - 1 };
    if singly.contains(&neighbour) {
        return neighbour;
    }
    let stages = (singly.end() + 1..last).filter(|&step| run.step(step).stage != run.step(step - 1).stage);
    // The run's first steps are stops too, for a teacher who has pressed Home.
    let stops = (1..=SINGLE_STEPS).chain(singly).chain(stages.take(STAGES));
    match way {
        Move::Next => stops.filter(|&stop| stop > now).min().unwrap_or(last),
        _ => stops.filter(|&stop| stop < now).max().unwrap_or(1),
    }
}

impl App {
    pub(super) fn click_through(&mut self, way: Move) {
        self.transport.playing = None;
        let shown = self.document_mut().and_then(|document| document.finished());
        let (now, last) = shown.as_ref().map_or((1, 1), |shown| (shown.now(), shown.run.steps()));
        let Some(reading) = self.reading() else {
            return self.document_mut().into_iter().for_each(|document| way.apply(document));
        };
        let (page, first) = (reading.page, reading.first_step.map_or(last, |step| step.min(last)));
        match (way, shown) {
            (Move::Next, _) if now == last => self.turn_to(page + 1),
            (Move::Back, _) if page > 0 && (now == 1 || now == first) => self.return_to(page - 1),
            (_, Some(shown)) => {
                let stop = next_stop(&*shown.run, first, now, way);
                self.document_mut().into_iter().for_each(|document| document.go_to(stop, last));
            }
            _ => {}
        }
    }

    /// Turns back to a page as the clicker left it: at its last step.
    fn return_to(&mut self, page: usize) {
        self.turn_to(page);
        let Some(reading) = &mut self.reading else { return };
        let Some(own_step) = reading.scene_of(page).map(|scene| scene.step) else { return };
        // A page that did not set the stage began where the one before it ended.
        let set_stage = page == 0 || reading.page().parts.iter().any(|part| matches!(part, Part::Figure));
        reading.first_step = own_step.filter(|_| set_stage);
        self.document_mut().into_iter().for_each(|document| document.scene.step = None);
    }
}
