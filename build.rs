//! The lessons are built in by file name, so a new file must cause a new build.

fn main() {
    println!("cargo::rerun-if-changed=lessons");
}
