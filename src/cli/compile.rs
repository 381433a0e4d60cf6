//! `fexprc FILE...`: sources to IR, assembly, objects or an executable.

use super::console::{self, Console, Outcome, Stop};
use super::emit::{self, View};
use super::shared::{Analysis, Generation};
use crate::codegen::Output;
use crate::driver::{self, Linker, Product, Session, dependency_order, output};
use crate::report::style::plain;
use clap::Args;
use rustc_hash::FxHashMap;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[group(id = "compile")]
pub struct Arguments {
    /// Fortran sources, or - for standard input, and objects and archives to link
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The output: .ll, .bc, .s, .o, else an executable [default: IR on standard output]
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
}

pub fn compile(arguments: &Arguments) -> Outcome {
    let (sources, linker) = arguments.generation.inputs(&arguments.files);
    let output = arguments.output.as_deref().filter(|path| *path != "-");
    let product = match output.map(Product::from_extension) {
        Some(product @ Product::Code(_)) => product,
        _ if arguments.assembly => Product::Code(Output::Assembly),
        _ if arguments.objects => Product::Code(Output::Object),
        None if linker.inputs.is_empty() => Product::Code(Output::Text),
        _ => Product::Executable,
    };
    match (product, linker.inputs.first()) {
        (Product::Executable, _) => arguments.analysis.require_native("link")?,
        (_, Some(input)) => {
            return Err(Stop::Usage(format!(
                "'{}' is for the linker, but nothing is linked",
                input.display()
            )));
        }
        (_, None) => {}
    }
    let job = Job {
        arguments,
        console: arguments.analysis.console(),
        linker,
        product,
    };
    if arguments.preprocess_only {
        return job.preprocess(&sources, output);
    }
    if let Some(view) = arguments.emit {
        return job.show(view, &sources, output);
    }
    match (product, &arguments.output) {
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

struct Job<'a> {
    arguments: &'a Arguments,
    console: Console,
    linker: Linker,
    product: Product,
}

impl Job<'_> {
    fn options(&self, sources: &[PathBuf]) -> driver::Options {
        self.arguments
            .generation
            .options(&self.arguments.analysis, sources)
    }

    /// One output for each source, in the current folder. A source that uses one that failed is left out.
    fn build_each(&self, sources: &[PathBuf], extension: &str) -> Outcome {
        let output_of = |source: &Path| {
            let mut name = source
                .file_stem()
                .filter(|stem| *stem != "-")
                .unwrap_or("a".as_ref())
                .to_owned();
            name.push(format!(".{extension}"));
            PathBuf::from(name)
        };
        let mut writers = FxHashMap::default();
        for source in sources {
            if let Some(other) = writers
                .insert(output_of(source), source)
                .filter(|other| *other != source)
            {
                let [other, name, source] =
                    [other, &output_of(source), source].map(|path| path.display().to_string());
                return Err(Stop::Usage(format!(
                    "'{other}' and '{source}' would both be compiled to '{name}': compile each with its own '-o'"
                )));
            }
        }
        let order = match sources {
            [_] => vec![(0, Vec::new())],
            _ if sources.iter().any(|source| source == "-") => {
                return Err(Stop::Usage(
                    "standard input among several sources needs '-o'".to_owned(),
                ));
            }
            _ => dependency_order(&Session::new(self.options(sources)).parse_files(sources)),
        };
        let mut failed = Vec::new();
        for (index, needed) in order {
            let name = output_of(&sources[index]);
            let blocked = needed.iter().any(|other| failed.contains(other));
            match if blocked {
                Err(Stop::Failed)
            } else {
                self.build(&sources[index..=index], Some(&name))
            } {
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

    /// Fails if the sources have errors, or if the output would overwrite an input.
    fn admit(&self, session: &mut Session, path: Option<&Path>) -> Outcome {
        if let Some(path) = path {
            let inputs = self
                .arguments
                .files
                .iter()
                .chain(&session.paths)
                .map(PathBuf::as_path);
            self.console.or_report(
                output::refuse_input(path, self.arguments.preprocess_only, inputs),
                &session.sources,
            )?;
        }
        self.console.flush(session)
    }

    fn preprocess(&self, sources: &[PathBuf], path: Option<&Path>) -> Outcome {
        let mut session = Session::new(self.options(sources));
        let text: Vec<u8> = sources
            .iter()
            .flat_map(|source| session.preprocess(source))
            .collect();
        self.admit(&mut session, path)?;
        match path {
            Some(path) => self
                .console
                .or_report(output::write(path, &text, output::DATA), &session.sources),
            None => console::print_bytes(&text),
        }
    }

    fn show(&self, view: View, sources: &[PathBuf], path: Option<&Path>) -> Outcome {
        let mut session = ManuallyDrop::new(Session::new(driver::Options {
            record: true,
            ..self.options(sources)
        }));
        let text = emit::view(view, &mut session, sources);
        self.admit(&mut session, path)?;
        match path {
            Some(path) => self.console.or_report(
                output::write(path, plain(&text).as_bytes(), output::DATA),
                &session.sources,
            ),
            None => console::print(&text),
        }
    }

    /// One output from all of `sources`, on standard output if it has no path.
    fn build(&self, sources: &[PathBuf], path: Option<&Path>) -> Outcome {
        let mut session = analyze(self.options(sources), sources);
        self.admit(&mut session, path)?;
        let settle = |result| self.console.or_report(result, &session.sources);
        if self.arguments.syntax_only {
            return settle(session.write_module_files(None));
        }
        let (bytes, mode) = match self.product {
            Product::Code(kind) => (session.emit(kind), output::DATA),
            Product::Executable => (session.link(&self.linker), output::EXECUTABLE),
        };
        let bytes = self.console.or_report(bytes, &session.sources)?;
        settle(session.write_module_files(path))?;
        match path {
            Some(path) => settle(output::write(path, &bytes, mode)),
            None => console::print_bytes(&bytes),
        }
    }
}
