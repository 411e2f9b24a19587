//! Chapter 3: from a model's own space to the screen.
