//! The built binary and the source tree, tested from outside.

mod animations;
mod architecture;
mod checking;
mod commands;
mod golden;
mod lessons;
mod stored;
mod worksheets;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A path in the repository.
fn repo(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The binary, run in a scratch folder with no display.
struct Lab(tempfile::TempDir);

impl Lab {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Words are split at spaces.
    fn run(&self, line: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rasterlab"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").output().unwrap()
    }

    fn text(&self, line: &str) -> String {
        let output = self.run(line);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, line: &str) -> serde_json::Value {
        serde_json::from_str(&self.text(line)).unwrap()
    }

    fn picture(&self, line: &str) -> image::DynamicImage {
        self.text(&format!("export {line} -o picture.png"));
        image::open(self.path("picture.png")).unwrap()
    }

    /// The message of a command that must end with status 2 and print nothing else.
    fn refusal(&self, line: &str) -> String {
        let output = self.run(line);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{line}");
        String::from_utf8(output.stderr).unwrap()
    }
}
