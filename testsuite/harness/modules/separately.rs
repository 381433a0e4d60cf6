//! Every test program of several units must also pass when each unit is compiled by itself.
//!
//! A unit sees only the files of the modules that it names, so each of those must hold all that it leads to.

use super::split::{Form, Unit, units};
use crate::programs::sources;
use crate::support::{FEXPRC, Outcome, Scratch, Verdict, in_repository, trial};
use libtest_mimic::Trial;
use std::fs;
use std::path::{Path, PathBuf};

pub fn trials() -> Vec<Trial> {
    let root = in_repository("testsuite");
    let mut trials = Vec::new();
    for path in sources(&root) {
        let name = path.strip_prefix(&root).unwrap_or(&path);
        let name = format!("separately/{}", name.display());
        let program = Program::read(path);
        if program.units.len() > 1 && program.is_run() {
            trials.push(trial(name, move |scratch| program.check(scratch)));
        }
    }
    trials
}

struct Program {
    path: PathBuf,
    bytes: Vec<u8>,
    text: String,
    units: Vec<Unit>,
}

impl Program {
    fn read(path: PathBuf) -> Self {
        let bytes = fs::read(&path).expect("a readable test");
        let text = String::from_utf8_lossy(&bytes).into_owned();
        let is_fixed = path
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("f"));
        let form = if is_fixed { Form::Fixed } else { Form::Free };
        Self {
            units: units(&text, form),
            path,
            bytes,
            text,
        }
    }

    fn setting(&self, name: &str) -> Option<&str> {
        let prefix = format!("! {name}:");
        let value = self.text.lines().find_map(|it| it.strip_prefix(&prefix));
        value.map(str::trim)
    }

    fn is_run(&self) -> bool {
        let is_refused = self.text.contains("! error");
        let is_excused = self.setting("separately").is_some();
        !is_refused && !is_excused && self.setting("run") != Some("no")
    }

    fn options(&self) -> Vec<String> {
        let written = self.setting("options").unwrap_or("").split_whitespace();
        let mut options: Vec<_> = written.map(str::to_owned).collect();
        options.extend(self.setting("std").map(|it| format!("--std={it}")));
        options
    }

    /// The unit that writes each module file that this one reads, with the file's name.
    fn suppliers<'a>(&'a self, unit: &'a Unit) -> impl Iterator<Item = (usize, &'a String)> {
        let foreign = unit.uses.iter().filter(|it| !unit.defines.contains(it));
        foreign.filter_map(|module| {
            let supplier = self.units.iter().position(|it| it.defines.contains(module));
            Some((supplier?, module))
        })
    }

    /// The source with all other units blanked out, so that lines keep their numbers. Directives stay.
    fn source_of(&self, unit: &Unit) -> Vec<u8> {
        let mut source = Vec::new();
        for (index, line) in self.bytes.split(|&byte| byte == b'\n').enumerate() {
            if unit.lines.contains(&index) || line.starts_with(b"#") {
                source.extend(line);
            }
            source.push(b'\n');
        }
        source
    }

    /// Compiles a unit in a folder named by its index, after those that it needs.
    fn compile(&self, scratch: &Scratch, index: usize) -> Verdict {
        let unit = &self.units[index];
        let name = self.path.file_name().unwrap_or_default().display();
        if scratch.path(&format!("{index}/{name}")).exists() {
            return Ok(());
        }
        scratch.write(&format!("{index}/{name}"), self.source_of(unit));
        for (supplier, module) in self.suppliers(unit) {
            self.compile(scratch, supplier)?;
            let file = |folder| scratch.path(&format!("{folder}/{module}"));
            fs::copy(file(supplier), file(index))?;
        }
        let mut command = scratch.command(FEXPRC);
        command.current_dir(scratch.path(&index.to_string()));
        command.args(self.options());
        command
            .arg("-I")
            .arg(self.path.parent().unwrap_or(Path::new("")));
        command.args(["-c", &name.to_string(), "-o", "unit.o"]);
        Outcome::of(&mut command, b"").exits(0)?;
        Ok(())
    }

    fn check(&self, scratch: &Scratch) -> Verdict {
        let mut link = scratch.command(FEXPRC);
        link.args(self.options()).args(["-o", "test"]);
        for index in 0..self.units.len() {
            self.compile(scratch, index)?;
            link.arg(format!("{index}/unit.o"));
        }
        Outcome::of(&mut link, b"").exits(0)?;
        let input = fs::read(self.path.with_extension("stdin")).unwrap_or_default();
        let outcome = Outcome::of(&mut scratch.command(scratch.path("test")), &input);
        match (
            self.setting("fails"),
            fs::read(self.path.with_extension("stdout")),
        ) {
            (Some(message), _) => outcome
                .require(|it| it.status != Some(0), "a failure")?
                .stderr_has(message)?,
            (None, Ok(expected)) => outcome.prints(&String::from_utf8_lossy(&expected))?,
            (None, Err(_)) => outcome
                .exits(0)?
                .require(|it| it.stdout.trim() == "ok", "`ok` on stdout")?,
        };
        Ok(())
    }
}
