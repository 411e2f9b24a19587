//! Quizzes, worksheets, and checking the output of a student's own program.

pub mod quiz;
pub mod worksheet;
