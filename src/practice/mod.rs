//! Quizzes, worksheets, and checking the output of a student's own program.

pub mod check;
pub mod quiz;
pub mod worksheet;
