//! File names with a place for the step's number, such as `step-%03d.png`.

use std::path::{Path, PathBuf};

pub struct Pattern<'a> {
    path: &'a Path,
    before: &'a str,
    digits: usize,
    after: &'a str,
}

impl<'a> Pattern<'a> {
    /// Nothing unless the file's own name has exactly one `%d`, or `%0Nd` for at least N digits.
    pub fn of(path: &'a Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        let mut places = name.match_indices('%').filter_map(|(at, _)| {
            let (digits, after) = match name[at + 1..].split_once('d')? {
                ("", after) => (1, after),
                (width, after) if width.len() == 2 => (width.strip_prefix('0')?.parse().ok()?, after),
                _ => return None,
            };
            // `50%done.png` is only a name.
            (!after.starts_with(char::is_alphabetic)).then_some(Self { path, before: &name[..at], digits, after })
        });
        places.next().filter(|_| places.next().is_none())
    }

    pub fn file(&self, step: usize) -> PathBuf {
        let Self { path, before, digits, after } = *self;
        path.with_file_name(format!("{before}{step:0digits$}{after}"))
    }

    /// The name without the number, or the dash that led to it.
    pub fn plain(&self) -> PathBuf {
        let stem = self.before.trim_end_matches(['-', '_']);
        self.path.with_file_name(format!("{}{}", if stem.is_empty() { "step" } else { stem }, self.after))
    }
}

#[test]
fn only_one_place_in_the_files_own_name_is_a_pattern() {
    let seventh = |name: &str| Pattern::of(Path::new(name)).map(|pattern| pattern.file(7));
    assert_eq!(seventh("out/step-%03d.png"), Some("out/step-007.png".into()));
    assert_eq!(seventh("100% %d.svg"), Some("100% 7.svg".into()));
    for name in ["step.png", "%d/step.png", "%d-%d.png", "50%done.png", "%3d.png", "%0999d.png", "%éd.png"] {
        assert_eq!(seventh(name), None, "{name}");
    }
}
