//! Chapter 8: models and volumes that rules make.
