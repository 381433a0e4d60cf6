//! `fexprc FILE...`: sources to IR, assembly, objects or an executable.

use super::console::{self, Console, Outcome, Stop};
use super::dependencies::{Dependencies, Request};
use super::emit::{self, View};
use super::options::{Analysis, Generation};
use crate::codegen::Output;
use crate::driver::output::{self, Contents};
use crate::driver::{self, Error, Linker, Product, Session, dependency_order};
use crate::report::style::plain;
use crate::source::{Dialect, without_markers};
use clap::Args;
use rustc_hash::FxHashMap;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::slice;

#[derive(Args)]
#[group(id = "compile")]
pub struct Arguments {
    /// Fortran sources, or - for standard input, and objects and archives to link
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The output: .ll, .bc, .s, .o, .html, else an executable [default: IR on standard output]
    #[arg(short, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Compile to objects and do not link
    #[arg(short = 'c')]
    objects: bool,
    /// Compile to assembly
    #[arg(short = 'S')]
    assembly: bool,
    /// Print the preprocessor's output and stop
    #[arg(short = 'E', conflicts_with = "emit")]
    preprocess_only: bool,
    /// With -E, leave out the line markers (-P)
    #[arg(long)]
    no_line_markers: bool,
    /// With -E, print the macros in place of the text (-dM)
    #[arg(long)]
    macros: bool,
    /// Check the sources and write only module files (-fsyntax-only)
    #[arg(long)]
    syntax_only: bool,
    /// Print a stage's view of the sources in place of code
    #[arg(long, value_name = "VIEW", conflicts_with_all = ["objects", "assembly", "syntax_only"])]
    emit: Option<View>,
    #[command(flatten)]
    generation: Generation,
    #[command(flatten)]
    analysis: Analysis,
    #[command(flatten)]
    dependencies: Dependencies,
}

pub fn compile(arguments: &Arguments) -> Outcome {
    let (sources, linker) = arguments.generation.inputs(&arguments.files);
    let output = arguments.output.as_deref().filter(|path| *path != "-");
    let job = Job {
        arguments,
        console: arguments.analysis.console(),
        product: arguments.product(output, &linker),
        linker,
    };
    job.refuse_idle_inputs(&sources)?;
    if arguments.dependencies.request == Some(Request::Only) {
        return job.write_only_rules(&sources, output);
    }
    if arguments.preprocess_only {
        return job.preprocess(&sources, output);
    }
    if let Some(view) = arguments.view() {
        return job.show(view, &sources, output);
    }
    match (job.product, &arguments.output) {
        (Product::Executable, None) => job.build(&sources, Some(Path::new("a.out"))),
        (Product::Code(Output::Object), None) => job.build_each(&sources, "o"),
        (Product::Code(Output::Assembly), None) => job.build_each(&sources, "s"),
        _ => job.build(&sources, output),
    }
}

/// Parses and analyses. The trees are never freed, as the process is about to end.
pub fn analyze(options: driver::Options, sources: &[PathBuf]) -> ManuallyDrop<Session> {
    let mut session = ManuallyDrop::new(Session::new(options));
    let files = ManuallyDrop::new(session.parse_files(sources));
    session.analyze(&files);
    session
}

impl Arguments {
    /// `-o out.html` stands for `--emit=html`, unless another option says what to write.
    fn view(&self) -> Option<View> {
        let extension = self.output.as_deref().and_then(Path::extension);
        let asks_for_page = extension.is_some_and(|extension| extension == "html")
            && self.analysis.dialect() == Dialect::Fexprc
            && !(self.objects || self.assembly || self.syntax_only);
        self.emit.or(asks_for_page.then_some(View::Html))
    }

    /// For `fexprc` the output's extension comes first. For gfortran only `-S` and `-c` count.
    fn product(&self, output: Option<&Path>, linker: &Linker) -> Product {
        let is_fexprc = self.analysis.dialect() == Dialect::Fexprc;
        let writes_no_code = self.preprocess_only
            || self.syntax_only
            || self.emit.is_some()
            || self.dependencies.request == Some(Request::Only);
        match output.map(Product::from_extension) {
            Some(product @ Product::Code(_)) if is_fexprc => product,
            _ if self.view() == Some(View::Html) => Product::Code(Output::Text),
            _ if self.assembly => Product::Code(Output::Assembly),
            _ if self.objects => Product::Code(Output::Object),
            None if is_fexprc && linker.inputs.is_empty() => Product::Code(Output::Text),
            _ if !is_fexprc && writes_no_code => Product::Code(Output::Text),
            _ => Product::Executable,
        }
    }
}

struct Job<'a> {
    arguments: &'a Arguments,
    console: Console,
    linker: Linker,
    product: Product,
}

impl Job<'_> {
    fn options(&self, sources: &[PathBuf]) -> driver::Options {
        let arguments = self.arguments;
        arguments.generation.options(&arguments.analysis, sources)
    }

    /// Refuses inputs that nothing would be made from, and a command without any.
    fn refuse_idle_inputs(&self, sources: &[PathBuf]) -> Outcome {
        let links = self.product == Product::Executable;
        if links {
            self.arguments.analysis.require_native("link")?;
        } else if let Some(input) = self.linker.inputs.first() {
            let input = input.display();
            let message = format!("'{input}' is for the linker, but nothing is linked");
            return Err(Stop::Usage(message));
        }
        if sources.is_empty() && (!links || self.linker.is_empty()) {
            return Err(Stop::Usage("no input files".to_owned()));
        }
        Ok(())
    }

    /// One output for each source, in the current folder.
    fn build_each(&self, sources: &[PathBuf], extension: &str) -> Outcome {
        let mut writers = FxHashMap::default();
        for source in sources {
            let output = named_after(source, extension);
            if let Some(other) = writers.insert(output.clone(), source)
                && other != source
            {
                return Err(Stop::Usage(format!(
                    "'{}' and '{}' would both be compiled to '{}': compile each with its own '-o'",
                    other.display(),
                    source.display(),
                    output.display()
                )));
            }
        }
        self.for_each_source(sources, |source| {
            let output = named_after(source, extension);
            self.build(slice::from_ref(source), Some(&output))
        })
    }

    /// Takes each source after those whose modules it uses, and leaves it out if one of them failed.
    fn for_each_source(
        &self,
        sources: &[PathBuf],
        mut compile: impl FnMut(&PathBuf) -> Outcome,
    ) -> Outcome {
        if let [source] = sources {
            return compile(source);
        }
        // Finding the order takes a first reading of each.
        if sources.iter().any(|source| source == "-") {
            let message = "standard input among several sources needs '-o'";
            return Err(Stop::Usage(message.to_owned()));
        }
        let files = Session::new(self.options(sources)).parse_files(sources);
        let mut failed = Vec::new();
        for (index, needed) in dependency_order(&files) {
            if needed.iter().any(|other| failed.contains(other)) {
                failed.push(index);
                continue;
            }
            match compile(&sources[index]) {
                Err(Stop::Failed) => failed.push(index),
                outcome => outcome?,
            }
        }
        if failed.is_empty() {
            Ok(())
        } else {
            Err(Stop::Failed)
        }
    }

    fn preprocess(&self, sources: &[PathBuf], path: Option<&Path>) -> Outcome {
        let mut options = self.options(sources);
        if self.arguments.macros {
            options.read.preprocessor.arguments.push("-dM".into());
        }
        let mut session = Session::new(options);
        let mut text = Vec::new();
        for source in sources {
            text.extend(session.preprocess(source));
        }
        if self.arguments.no_line_markers {
            text = without_markers(&text);
        }
        self.admit(&mut session, path, Contents::Fortran)?;
        self.write(&session, path, &text, Contents::Fortran)?;
        let object = named_after(&sources[0], "o");
        self.write_rule_beside(&session, sources, path.unwrap_or(&object), &object)
    }

    fn show(&self, view: View, sources: &[PathBuf], path: Option<&Path>) -> Outcome {
        let draw = match view {
            View::Tokens => emit::tokens,
            View::Ast => emit::syntax_text,
            View::Typed => emit::typed_text,
            View::Dot => emit::typed_graph,
            View::Html => return self.write_page(sources, path),
        };
        let mut options = self.options(sources);
        options.record = true;
        let mut session = ManuallyDrop::new(Session::new(options));
        let text = draw(&mut session, sources);
        self.admit(&mut session, path, Contents::Data)?;
        match path {
            Some(_) => self.write(&session, path, plain(&text).as_bytes(), Contents::Data),
            None => console::print(&text),
        }
    }

    /// Unlike any other output, the page is written despite errors, as it shows them.
    fn write_page(&self, sources: &[PathBuf], path: Option<&Path>) -> Outcome {
        let mut session = ManuallyDrop::new(Session::for_page(self.options(sources)));
        let result = session.page(sources);
        let (page, diagnostics) = self.or_report(&session, result)?;
        if let Some(path) = path {
            self.refuse_to_overwrite(&session, path, Contents::Data)?;
        }
        let status = self.console.show(&diagnostics, &session.sources);
        let written = match page {
            Some(page) => self.write(&session, path, page.as_bytes(), Contents::Data),
            None => Ok(()),
        };
        status.and(written)
    }

    /// One output from all of `sources`, on standard output if it has no path.
    fn build(&self, sources: &[PathBuf], path: Option<&Path>) -> Outcome {
        let mut session = analyze(self.options(sources), sources);
        self.admit(&mut session, path, Contents::Data)?;
        self.generate(&session, path)?;
        let Some(first) = sources.first() else {
            return Ok(());
        };
        let object = named_after(first, "o");
        let target = path.unwrap_or(&object);
        self.write_rule_beside(&session, sources, target, target)
    }

    fn generate(&self, session: &Session, path: Option<&Path>) -> Outcome {
        if self.arguments.syntax_only {
            return self.or_report(session, session.write_module_files(None));
        }
        let (bytes, contents) = match (self.product, path) {
            (Product::Code(kind), _) => (session.emit(kind), Contents::Data),
            (Product::Executable, Some(path))
                if self.arguments.analysis.dialect() == Dialect::Gfortran =>
            {
                self.or_report(session, session.write_module_files(Some(path)))?;
                return self.or_report(session, session.link_in_place(&self.linker, path));
            }
            (Product::Executable, _) => (session.link(&self.linker), Contents::Executable),
        };
        // Nothing is written until all that can fail has succeeded.
        let bytes = self.or_report(session, bytes)?;
        self.or_report(session, session.write_module_files(path))?;
        self.write(session, path, &bytes, contents)
    }

    /// `-M`. Module files are written too, as a later source cannot be analysed without them.
    fn write_only_rules(&self, sources: &[PathBuf], output: Option<&Path>) -> Outcome {
        let dependencies = &self.arguments.dependencies;
        let path = dependencies.file.as_deref().or(output);
        let path = path.filter(|path| *path != "-");
        let mut rules = Vec::new();
        self.for_each_source(sources, |source| {
            let sources = slice::from_ref(source);
            let mut session = analyze(self.options(sources), sources);
            self.admit(&mut session, path, Contents::Data)?;
            self.or_report(&session, session.write_module_files(path))?;
            rules.extend(dependencies.rule(&session, sources, &named_after(source, "o")));
            Ok(())
        })?;
        let session = Session::new(self.options(sources));
        self.write(&session, path, &rules, Contents::Data)
    }

    /// `-MD`. The rule for `target` goes to a file that is named after `output`.
    fn write_rule_beside(
        &self,
        session: &Session,
        sources: &[PathBuf],
        output: &Path,
        target: &Path,
    ) -> Outcome {
        let dependencies = &self.arguments.dependencies;
        if dependencies.request != Some(Request::Also) {
            return Ok(());
        }
        let beside = output.with_extension("d");
        let path = dependencies.file.as_deref().unwrap_or(&beside);
        let rule = dependencies.rule(session, sources, target);
        if path == "-" {
            return console::print_bytes(&rule);
        }
        self.refuse_to_overwrite(session, path, Contents::Data)?;
        self.write(session, Some(path), &rule, Contents::Data)
    }

    /// Fails if the sources have errors, or if the output would overwrite an input.
    fn admit(&self, session: &mut Session, path: Option<&Path>, contents: Contents) -> Outcome {
        if let Some(path) = path {
            self.refuse_to_overwrite(session, path, contents)?;
        }
        self.console.flush(session)
    }

    fn refuse_to_overwrite(&self, session: &Session, path: &Path, contents: Contents) -> Outcome {
        let inputs = self.arguments.files.iter().chain(&session.paths);
        self.or_report(session, output::refuse_input(path, contents, inputs))
    }

    /// Writes to standard output if there is no path.
    fn write(
        &self,
        session: &Session,
        path: Option<&Path>,
        bytes: &[u8],
        contents: Contents,
    ) -> Outcome {
        match path {
            Some(path) => self.or_report(session, output::write(path, bytes, contents)),
            None => console::print_bytes(bytes),
        }
    }

    fn or_report<Value>(&self, session: &Session, result: Result<Value, Error>) -> Outcome<Value> {
        self.console.or_report(result, &session.sources)
    }
}

/// `main.o` in the current folder for `app/main.f90`, and `a.o` for standard input.
fn named_after(source: &Path, extension: &str) -> PathBuf {
    let mut name = match source.file_stem() {
        Some(stem) if stem != "-" => stem.to_owned(),
        _ => "a".into(),
    };
    name.push(".");
    name.push(extension);
    name.into()
}
