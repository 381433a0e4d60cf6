//! Line markers, by which a preprocessor's output says where each of its lines came from.

/// `# 12 "a.F90" 1 3` or `#line 12 "a.F90"`: the next line is line 12 of that file.
pub(super) struct Marker {
    pub line: u32,
    /// Without one, the file stays the same.
    pub file: Option<String>,
    /// Flag 1: `#include` has just opened the file.
    pub opens_file: bool,
    /// Flag 3: the file is in a system folder.
    pub is_system_header: bool,
}

impl Marker {
    pub fn read(line: &str) -> Option<Self> {
        let rest = line.strip_prefix('#')?.trim();
        let rest = rest.strip_prefix("line ").unwrap_or(rest);
        let (number, file, flags) = match rest.split_once(" \"") {
            Some((number, rest)) => {
                let (quoted, flags) = rest.rsplit_once('"')?;
                let file = quoted.replace("\\\"", "\"").replace("\\\\", "\\");
                (number, Some(file), flags)
            }
            None => (rest, None, ""),
        };
        let has_flag = |wanted| flags.split(' ').any(|flag| flag == wanted);
        Some(Marker {
            line: number.trim().parse().ok()?,
            file,
            opens_file: has_flag("1"),
            is_system_header: has_flag("3"),
        })
    }
}

/// Whether a line is a directive that a preprocessor passes on and that means nothing to Fortran.
pub(super) fn is_inert_directive(line: &str) -> bool {
    line.strip_prefix('#').is_some_and(|rest| {
        let name = rest
            .split([' ', '\t', '\n', '"'])
            .find(|word| !word.is_empty());
        matches!(name, None | Some("pragma" | "ident" | "sccs"))
    })
}

/// Consecutive lines of one file.
pub(super) struct Stretch {
    pub name: String,
    pub first_line: u32,
    pub text: String,
}

/// Cuts a text at its markers. The lines before the first one are those of the file `name`.
pub(super) fn stretches(name: &str, text: &str) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    let mut current = Stretch {
        name: name.to_owned(),
        first_line: 1,
        text: String::new(),
    };
    for line in text.split_inclusive('\n') {
        let Some(marker) = Marker::read(line) else {
            current.text.push_str(line);
            continue;
        };
        let next = Stretch {
            name: marker.file.unwrap_or_else(|| current.name.clone()),
            first_line: marker.line,
            text: String::new(),
        };
        stretches.push(std::mem::replace(&mut current, next));
    }
    stretches.push(current);
    stretches.retain(|stretch| !stretch.text.trim().is_empty());
    stretches
}

/// A preprocessor's output as plain Fortran, which is what `-P` asks for.
pub fn without_markers(output: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    for line in output.split_inclusive(|&byte| byte == b'\n') {
        let text = String::from_utf8_lossy(line);
        if Marker::read(&text).is_none() && !is_inert_directive(&text) {
            plain.extend_from_slice(line);
        }
    }
    plain
}
