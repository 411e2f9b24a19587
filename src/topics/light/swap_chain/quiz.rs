//! Problems and questions on `swap-chain`.

use super::{Algorithm, Params, SwapChain, picture};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for SwapChain {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let (refresh_rate, period) = *random.pick(&[(40, 25), (50, 20), (100, 10)]);
        let time = random.whole(period / 3, 2 * period - 1);
        let algorithm = like.algorithm;
        let params =
            Params { algorithm, vsync: like.vsync, refresh_rate, frame_time: time.into(), ..Params::default() };
        (time != period && (algorithm != Algorithm::Single || (1..6).all(|k| k * period % time != 0))).then_some(params)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.frame_time += f64::from(random.whole(-4, 4)) / 2.0;
        params.speed = f64::from(random.whole(150, 450)) / 100.0;
        params.refreshes = random.whole(4, 8) as usize;
    }

    fn statement(&self) -> String {
        let rule = match self.params.algorithm {
            Algorithm::Single => "There is one buffer, which is both front and back, and is always free",
            _ if !self.params.waits() => "There are two buffers, swapped as soon as a frame is finished",
            Algorithm::Triple => {
                "There are three buffers. As a refresh begins, the newest finished frame is swapped in"
            }
            Algorithm::Queue => "There are three buffers. As a refresh begins, the oldest waiting frame is swapped in",
            _ => "There are two buffers. As a refresh begins, a finished frame is swapped in",
        };
        format!(
            "A refresh begins every {} ms, the first at 0, when frame 0 is in front and frame 1 is begun. A frame takes \
             {} ms, and the next begins as soon as a back buffer is free. {rule}. A frame that ends just as a refresh \
             begins is in time. Find which frame is {} as each refresh begins.",
            num(self.params.setup().period),
            num(self.params.frame_time),
            self.sought()
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        picture::timeline(self, taken.min(self.refreshes.len()))
    }

    fn question(&self, step: usize) -> Option<Question> {
        let top = self.refreshes.get(step - 1).filter(|_| step > 1)?.screen[0];
        let time = self.params.setup().time_of(step - 1, 0);
        let frame = match self.params.algorithm {
            Algorithm::Single => self.frames.iter().rposition(|frame| frame.start <= time)?,
            _ => top?,
        };
        let ask = format!("Refresh {step} begins at {} ms. Which frame is {}?", num(time), self.sought());
        Some(Question::new(ask, Answer::Number(frame as f64)))
    }
}

impl SwapChain {
    fn sought(&self) -> &'static str {
        if self.params.algorithm == Algorithm::Single { "being drawn" } else { "in front" }
    }
}
