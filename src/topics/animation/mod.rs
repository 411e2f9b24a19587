//! Chapter 9: things that move. Time is the step.

mod timeline;
