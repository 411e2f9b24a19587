//! Models in any common format, whatever their files are called.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::mesh::Model;

/// A model that a user brought, with the files that it came from.
pub struct UserModel {
    pub path: PathBuf,
    pub model: Arc<Model>,
}

impl PartialEq for UserModel {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for UserModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}
