//! The entry points of the fuzz targets in `tools/fuzz`. Each panics on a fault of fexprc.
//! Only cargo-fuzz compiles this, and clippy, which keeps it current.

use super::module_file::{Format, ModuleFile};
use super::uses::defined_module;
use super::{Error, Options, ParsedFile, Session, on_large_stack};
use crate::codegen::{Checks, Output, Target};
use crate::diagnostic::Colouring;
use crate::report::tree::graph;
use crate::report::unit_tree;
use crate::sema::is_intrinsic_module;
use crate::source::{Form, Name, Revision, Standard};
use std::hint::black_box;
use std::path::{Path, PathBuf};

/// Decoding, both source forms and the lexer, on any bytes. `folder` is for scratch files.
pub fn source(bytes: &[u8], folder: &Path) {
    on_large_stack(|| {
        let mut session = session(&String::from_utf8_lossy(bytes));
        for name in ["input.f90", "input.f"] {
            let source = session.read_file(&save(folder, name, bytes));
            let parsed = session.parser.tokens(&source);
            for statement in session.accept(parsed) {
                black_box(statement.to_string());
            }
        }
        render_diagnostics(&mut session);
    });
}

/// The grammar of files and of the prompt, with recovery from errors.
pub fn syntax(text: &str) {
    on_large_stack(|| {
        let mut session = session(text);
        let file = parse(&mut session, text);
        for unit in &file.units {
            black_box(unit_tree(unit).to_text());
        }
        let line = session.read_text("<prompt>", text.lines().last().unwrap_or(""));
        session.accept(session.parser.parse_prompt_line(&line));
        render_diagnostics(&mut session);
    });
}

/// Semantic analysis, the folder, and the reports of what they found.
pub fn semantics(text: &str) {
    on_large_stack(|| {
        let mut session = session(text);
        let mut options = session.options.clone();
        options.record = true;
        session = Session::new(options);
        analyze(&mut session, text);
        let report = session.reports();
        let records = &session.analyzer.records;
        for record in records {
            black_box(report.row(record));
            black_box(report.record_json(record));
            black_box(report.explain_in_place(record));
        }
        if !session.has_errors() {
            black_box(graph(&report.program_trees(records)));
            black_box(report.loop_nests(&|_| true));
        }
        render_diagnostics(&mut session);
    });
}

/// Code generation, through LLVM's verifier. Says whether the program was valid enough to get there.
/// Each module file that it gives must read back.
pub fn generation(text: &str, folder: &Path) -> bool {
    on_large_stack(|| {
        let mut writer = session(text);
        if !generate(&mut writer, text) {
            return false;
        }
        let modules = &writer.modules.defined;
        let saved = |name: &Name| {
            let interface = writer.analyzer.module_interface(*name);
            let file = ModuleFile::new(Format::Resolved, None, &interface);
            save(folder, &format!("{name}.mod"), &file.bytes)
        };
        let paths: Vec<_> = modules.iter().map(saved).collect();
        if let Some(name) = modules.last().filter(|name| !is_intrinsic_module(**name)) {
            let mut reader = Session::new(Options {
                module_directory: Some(folder.into()),
                ..Options::default()
            });
            generate(
                &mut reader,
                &format!("subroutine fuzzing_user\nuse {name}\nend"),
            );
            let errors = reader.take_diagnostics();
            assert!(errors.is_empty(), "{}", errors[0].message);
        }
        paths
            .iter()
            .try_for_each(std::fs::remove_file)
            .expect("scratch files");
        true
    })
}

/// Takes the text up to the first `end module` as a module file with a right checksum, and compiles the rest.
/// The file has format 2 if it has a line `public`, and otherwise format 1.
pub fn module_file(text: &str, folder: &Path) {
    black_box(ModuleFile::read(text.into()).is_ok_and(|file| file.uses().is_empty()));
    let Some((interface, rest)) = text.split_once("end module") else {
        return;
    };
    let rest = rest.split_once('\n').unwrap_or_default().1;
    let file = if interface.contains("\npublic\n") {
        ModuleFile::new(Format::Resolved, None, interface)
    } else {
        ModuleFile::new(Format::Fortran, None, &format!("{interface}end module\n"))
    };
    on_large_stack(|| {
        let units = parse(&mut session(text), interface).units;
        let Some(name) = units.iter().find_map(defined_module) else {
            return;
        };
        let path = save(folder, &format!("{name}.mod"), &file.bytes);
        let mut session = session(text);
        session
            .options
            .read
            .include_directories
            .push(folder.to_owned());
        generate(
            &mut session,
            &format!("subroutine user\nuse {name}\nend\n{rest}"),
        );
        render_diagnostics(&mut session);
        std::fs::remove_file(path).expect("a scratch file");
    });
}

/// Takes its options from a comment, as a test does. Low limits keep each run short.
fn session(text: &str) -> Session {
    let line = text
        .lines()
        .find_map(|line| line.strip_prefix("! options:"))
        .unwrap_or("");
    let has = |option: &str| line.split(' ').any(|word| word == option);
    let mut options = Options {
        no_fold: has("--no-fold"),
        ..Options::default()
    };
    options.limits.constant_size = 1 << 16;
    options.limits.work = 1 << 18;
    options.read.form = has("-ffixed-form").then_some(Form::Fixed);
    if has("--std=f95") {
        options.read.standard = Standard::F95;
    } else if has("--std=f2018") {
        options.read.standard = Standard::F2018;
    } else if has("--std=f2023") {
        options.read.standard = Standard::F2018;
        options.read.revision = Revision::F2023;
    }
    let codegen = &mut options.codegen;
    codegen.name = "input".to_owned();
    let is_checked = has("--check=all");
    codegen.checks = Checks {
        bounds: is_checked,
        shape: is_checked,
        overflow: is_checked,
    };
    codegen.debug = has("-g");
    codegen.reassociate = has("--reassociate");
    codegen.optimization = has("-O1").into();
    codegen.target = if has("--target=aarch64") {
        Target::AArch64
    } else {
        Target::X86_64
    };
    Session::new(options)
}

fn save(folder: &Path, name: &str, bytes: &[u8]) -> PathBuf {
    let path = folder.join(name);
    std::fs::write(&path, bytes).expect("a writable scratch folder");
    path
}

fn parse(session: &mut Session, text: &str) -> ParsedFile {
    let source =
        crate::source::read_text(&mut session.sources, "input", text, &session.options.read);
    session.parse(Path::new("input"), &source)
}

fn analyze(session: &mut Session, text: &str) {
    let file = parse(session, text);
    session.analyze(&[file]);
}

fn generate(session: &mut Session, text: &str) -> bool {
    analyze(session, text);
    if session.has_errors() {
        return false;
    }
    if let Err(Error::Internal(message)) = session.emit(Output::Bitcode) {
        panic!("{message}");
    }
    true
}

fn render_diagnostics(session: &mut Session) {
    let diagnostics = session.take_diagnostics();
    for diagnostic in diagnostics.iter().take(10) {
        black_box(diagnostic.to_human(&session.sources, Colouring::Plain));
        black_box(diagnostic.to_json(&session.sources));
    }
}
