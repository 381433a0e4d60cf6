//! Finds the file of a module that no source defines, checks that it is current, and reads it.

use super::Session;
use super::known_modules::Imported;
use super::module_file::{Fault, Format, ModuleFile, Predecessor, glance_at};
use super::order::Order;
use super::uses::defined_module;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::MODULE_NOT_FOUND;
use crate::fold::is_limit;
use crate::sema::{Parent, Rejection, copied_modules};
use crate::source::{self, Dialect, Form, Name, ReadOptions, Span};
use std::path::{Path, PathBuf};

/// A module that is wanted, and the file that was found for it.
struct Request {
    module: Name,
    path: PathBuf,
    /// The name in the USE statement that led here.
    span: Span,
}

impl Request {
    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    fn refusal(&self, fault: Fault) -> Refusal {
        Refusal::Because(fault.diagnostic(self.module, &self.path, self.span).into())
    }
}

enum Refusal {
    Because(Box<Diagnostic>),
    /// Another module failed, and that has been reported.
    Quietly,
}

impl Order<'_> {
    /// Gives `None` after an error. `beside` is the folder of the module's user.
    pub(super) fn import(&mut self, module: Name, span: Span, beside: &Path) -> Option<Imported> {
        match self.find_and_read(module, span, beside) {
            Ok(imported) => return Some(imported),
            Err(Refusal::Because(error)) => self.session.report([*error]),
            Err(Refusal::Quietly) => {}
        }
        None
    }

    fn find_and_read(
        &mut self,
        module: Name,
        span: Span,
        beside: &Path,
    ) -> Result<Imported, Refusal> {
        let (path, file) = self.find(module, span, beside)?;
        self.session.paths.push(path.clone());
        let request = Request { module, path, span };
        let imported = Imported {
            path: request.path.clone(),
            format: file.format,
            checksum: file.checksum,
            lineage: file.predecessor().map(|it| (it, file.interface_checksum())),
        };
        match file.format {
            Format::Fortran => self.read_fortran(&request, &file)?,
            Format::Resolved | Format::WithBodies => self.read_resolved(&request, file)?,
        }
        Ok(imported)
    }

    /// Where a module's file may be, in the order of the search.
    fn candidates(&self, module: Name, beside: &[&Path]) -> Vec<PathBuf> {
        let Some(file_name) = self.session.modules.file_name(module) else {
            return Vec::new();
        };
        let options = &self.session.options;
        let included = options.read.include_directories.iter();
        let named = included
            .chain(&options.module_directory)
            .map(PathBuf::as_path);
        let near = std::iter::once(Path::new("")).chain(beside.iter().copied());
        let folders: Vec<&Path> = match options.read.dialect {
            Dialect::Fexprc => named.chain(near).collect(),
            Dialect::Gfortran => near.chain(named).collect(),
        };
        let mut paths: Vec<_> = folders
            .iter()
            .map(|folder| folder.join(&file_name))
            .collect();
        paths.dedup();
        paths
    }

    /// Another compiler's file is passed over if one of ours comes later in the search.
    fn find(
        &self,
        module: Name,
        span: Span,
        beside: &Path,
    ) -> Result<(PathBuf, ModuleFile), Refusal> {
        let paths = self.candidates(module, &[beside]);
        let mut foreign = None;
        for path in paths.iter().filter(|path| path.is_file()) {
            let fault = match ModuleFile::open(path) {
                Ok(file) => return Ok((path.clone(), file)),
                Err(fault) => fault,
            };
            let refusal = Refusal::Because(fault.diagnostic(module, path, span).into());
            match fault {
                Fault::Foreign(_) => foreign = foreign.or(Some(refusal)),
                _ => return Err(refusal),
            }
        }
        Err(foreign.unwrap_or_else(|| Refusal::Because(self.missing(module, span, &paths).into())))
    }

    fn missing(&self, module: Name, span: Span, tried: &[PathBuf]) -> Diagnostic {
        let tried: Vec<_> = tried
            .iter()
            .map(|it| format!("`{}`", it.display()))
            .collect();
        let message = match (
            self.session.modules.parent(module),
            self.waiting.iter().rev().nth(1),
        ) {
            (Some(parent), _) => missing_parent(parent),
            (None, Some(user)) => format!("cannot find module `{module}`, which `{user}` uses"),
            (None, None) => format!("cannot find module `{module}`"),
        };
        Diagnostic::error(&MODULE_NOT_FOUND, span, message)
            .label(span, "needed here")
            .note(format!("no source defines it, and there is no file {}", tried.join(" or ")))
            .help("add its source to the command, or compile that first and name its folder with `-I`")
    }

    /// Makes a module that a file depends on available, and analyses it now if it is among the sources.
    fn require_first(
        &mut self,
        module: Name,
        request: &Request,
        beside: &Path,
    ) -> Result<(), Refusal> {
        if !self.require(module, request.span, beside) {
            return Err(Refusal::Quietly);
        }
        if !self.session.modules.imported.contains_key(&module) {
            self.flush();
            if self.session.has_errors() {
                return Err(Refusal::Quietly);
            }
        }
        Ok(())
    }
}

fn missing_parent(
    Parent {
        ancestor,
        submodule,
    }: Parent,
) -> String {
    match submodule {
        Some(submodule) => format!("cannot find submodule `{submodule}` of module `{ancestor}`"),
        None => {
            format!("cannot find module `{ancestor}`, or it declares no separate module procedure")
        }
    }
}

/// Formats 2 and 3.
impl Order<'_> {
    fn read_resolved(&mut self, request: &Request, file: ModuleFile) -> Result<(), Refusal> {
        let text = String::from_utf8(file.bytes)
            .ok()
            .filter(|it| it.is_ascii());
        let text = text.ok_or_else(|| request.refusal(Fault::damaged("it is not ASCII text")))?;
        for home in copied_modules(&text) {
            self.consult(home, request)?;
        }
        let Session {
            sources, analyzer, ..
        } = &mut *self.session;
        let place = sources.add_if_room(&request.path.to_string_lossy(), &text);
        let outcome = analyzer.load_module(request.module, &text, place);
        outcome.map_err(|rejection| match rejection {
            Rejection::Damaged(why) => request.refusal(Fault::Damaged(why)),
            Rejection::OverLimit(error) => request.refusal(Fault::OverLimit(error)),
            Rejection::Disagrees(it) => self.blame(request, it.home, it.witness),
        })
    }

    /// A file needs nothing of the module `home` whose entities it has copied. But if that module is at hand, the copies
    /// must agree with it.
    fn consult(&mut self, home: Name, request: &Request) -> Result<(), Refusal> {
        if self.is_known(home) {
            return self.require_first(home, request, request.folder());
        }
        if self.session.modules.consulted.contains_key(&home) {
            return Ok(());
        }
        let mut folders = vec![request.folder()];
        folders.extend(self.source_folders());
        let paths = self.candidates(home, &folders);
        let mut files = paths.into_iter().filter(|path| path.is_file());
        let path = match files.find_map(|path| Some((glance_at(&path).ok()?, path))) {
            // Only analysis gives its entities, and that would make them anew if the copies came first.
            Some(((Format::Fortran, _), path)) => {
                return self.require_first(home, request, path.parent().unwrap_or(Path::new("")));
            }
            Some(((Format::Resolved | Format::WithBodies, own_section), path)) => {
                self.session.analyzer.note_originals(home, &own_section);
                Some(path)
            }
            None => None,
        };
        self.session.modules.consulted.insert(home, path);
        Ok(())
    }

    /// The file being read describes an entity of `home` otherwise than `witness` did. The home is always right.
    fn blame(&self, request: &Request, home: Name, witness: Name) -> Refusal {
        let modules = &self.session.modules;
        let error = |fault: Fault, module, path| {
            Refusal::Because(fault.diagnostic(module, path, request.span).into())
        };
        // A damaged file proves nothing.
        if let Some(Some(path)) = modules.consulted.get(&home)
            && let Err(fault) = ModuleFile::open(path)
        {
            return error(fault, home, path);
        }
        let has_original = matches!(modules.consulted.get(&home), Some(Some(_)));
        match modules.imported.get(&witness).filter(|_| witness != home) {
            Some(Some(other)) if home == request.module => {
                error(Fault::Stale(home), witness, &other.path)
            }
            Some(Some(other)) if !has_original => request.refusal(Fault::Differs {
                module: home,
                other: other.path.clone(),
            }),
            _ => request.refusal(Fault::Stale(home)),
        }
    }
}

/// Format 1, which needs the modules that it uses.
impl Order<'_> {
    fn read_fortran(&mut self, request: &Request, file: &ModuleFile) -> Result<(), Refusal> {
        let mut changed = None;
        for (used, checksum) in file.uses() {
            self.require_first(used, request, request.folder())?;
            if self.has_changed(used, checksum, request) {
                changed = changed.or(Some(used));
            }
        }
        // Copies of its entities have been read, from a file that was written with another version of it.
        if self.session.modules.consulted.contains_key(&request.module) {
            changed = Some(request.module);
        }
        match changed {
            Some(used) => Err(Fault::Stale(used)),
            None => self.analyze_fortran(request),
        }
        .map_err(|fault| request.refusal(fault))
    }

    /// Whether a module is known to differ from the one whose file of format 1 had this checksum.
    fn has_changed(&self, module: Name, checksum: u32, request: &Request) -> bool {
        let lineage = match self.session.modules.imported.get(&module) {
            Some(Some(file)) if file.format == Format::Fortran => return file.checksum != checksum,
            Some(Some(file)) => file.lineage,
            _ => {
                let file = self.find(module, request.span, request.folder()).ok();
                let session = &*self.session;
                let predecessor =
                    file.and_then(|(path, file)| session.predecessor(module, &path, &file));
                predecessor.map(|it| (it, session.interface_checksum(module)))
            }
        };
        lineage.is_some_and(|(predecessor, interface)| {
            predecessor
                != Predecessor {
                    checksum,
                    interface,
                }
        })
    }

    fn analyze_fortran(&mut self, request: &Request) -> Result<(), Fault> {
        let options = ReadOptions {
            form: Some(Form::Free),
            preprocess: Some(false),
            ..ReadOptions::default()
        };
        let source = source::read_file(&mut self.session.sources, &request.path, &options);
        let parsed = self.session.parser.parse_file(&source);
        let invalid = Fault::damaged("its declarations are not valid");
        let unit = match &parsed.tree[..] {
            _ if parsed.diagnostics.iter().any(Diagnostic::is_error) => return Err(invalid),
            [unit] if defined_module(unit) == Some(request.module) => unit,
            _ => return Err(Fault::damaged("it holds another module")),
        };
        match self.session.analyzer.import_module(unit) {
            Ok(()) => Ok(()),
            Err(error) if is_limit(&error) => Err(Fault::OverLimit(error)),
            Err(_) => Err(invalid),
        }
    }
}
