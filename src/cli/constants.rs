//! `check --accuracy` and `check --against`: the constants beside their exact values, and beside another compiler's.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::COMPILERS_DISAGREE;
use crate::driver::{OtherCompiler, Session, Share, placeless};
use crate::report::accuracy::{self, Entry};
use crate::report::against::Tally;
use crate::report::style::counted;
use crate::sema::Record;
use crate::source::Span;
use crate::typed::VariableId;
use clap::Args;

#[derive(Args)]
pub struct ConstantQuestions {
    /// Show how many digits of each REAL or COMPLEX constant are right, and warn where many are lost
    #[arg(long)]
    accuracy: bool,
    /// Have another compiler, such as 'gfortran -O2', evaluate the named constants, and list those that differ
    #[arg(long, value_name = "COMMAND", value_parser = command, group = "comparison")]
    against: Option<CompilerCommand>,
}

#[derive(Clone)]
struct CompilerCommand {
    program: String,
    flags: Vec<String>,
}

/// Quotes and backslashes group words as in a shell. Nothing else is special.
fn command(text: &str) -> Result<CompilerCommand, &'static str> {
    let mut words = shlex::split(text)
        .ok_or("a quote is not closed")?
        .into_iter();
    Ok(CompilerCommand {
        program: words.next().ok_or("name a compiler, such as gfortran")?,
        flags: words.collect(),
    })
}

impl ConstantQuestions {
    pub fn are_asked(&self) -> bool {
        self.accuracy || self.against.is_some()
    }
}

pub struct ConstantFindings<'a> {
    questions: &'a ConstantQuestions,
    entries: Vec<Entry>,
    /// `None` once the other compiler has failed, since it would only fail again.
    tally: Option<Tally>,
    has_tried_compiler: bool,
}

impl<'a> ConstantFindings<'a> {
    pub fn new(questions: &'a ConstantQuestions) -> Self {
        Self {
            questions,
            entries: Vec::new(),
            tally: Some(Tally::default()),
            has_tried_compiler: false,
        }
    }

    /// Takes in one part of a project, and adds to its diagnostics.
    pub fn add(&mut self, session: &Session, share: &Share, diagnostics: &mut Vec<Diagnostic>) {
        let is_wanted = |span: Span| span != Span::NOWHERE && share.contains(span);
        let records = session.analyzer.records.iter();
        let records: Vec<&Record> = records.filter(|it| is_wanted(it.expression.span)).collect();
        if self.questions.accuracy {
            let assessment = session
                .reports()
                .accuracy(&session.analyzer, &records, diagnostics);
            self.entries.extend(assessment.entries);
            self.entries.sort_by_key(|entry| entry.span);
            let warnings = assessment.warnings.into_iter();
            diagnostics.extend(warnings.filter_map(|it| session.options.warnings.apply(it)));
        }
        let (Some(command), Some(tally)) = (&self.questions.against, &mut self.tally) else {
            return;
        };
        // An enumerator that states no value has no record.
        let variables = session.program().variables.iter().zip(0..);
        let variables = variables.filter(|(variable, _)| {
            is_wanted(variable.span)
                && session
                    .analyzer
                    .written()
                    .declaration(variable.span)
                    .is_some()
        });
        let constants: Vec<_> = variables.map(|(_, number)| VariableId(number)).collect();
        if constants.is_empty() && self.has_tried_compiler {
            return;
        }
        self.has_tried_compiler = true;
        let compiler = OtherCompiler::new(&command.program, &command.flags);
        match compiler.and_then(|compiler| compiler.compare(session, &constants, tally)) {
            Ok(errors) => diagnostics.extend(errors),
            Err(error) => {
                diagnostics.push(*error);
                self.tally = None;
            }
        }
    }

    fn comparison(&self) -> Option<(&CompilerCommand, &Tally)> {
        self.questions.against.as_ref().zip(self.tally.as_ref())
    }

    /// The error if the other compiler is more than `max_ulps` off for any constant.
    pub fn disagreement(&self, max_ulps: u64) -> Option<Diagnostic> {
        let (command, tally) = self.comparison()?;
        let count = Some(tally.count_beyond(max_ulps)).filter(|count| *count > 0)?;
        let constants = counted(count, "named constant");
        let message = format!("`{}` gives another value to {constants}", command.program);
        let help = "`--max-ulps=N` lets a REAL or COMPLEX differ by up to N ulp";
        Some(placeless(&COMPILERS_DISAGREE, message).help(help))
    }

    pub fn summary(&self) -> String {
        let mut text = String::new();
        if self.questions.accuracy {
            text += &accuracy::summary(&self.entries);
        }
        if let Some((command, tally)) = self.comparison() {
            text += &tally.summary(&command.program);
        }
        text
    }

    /// The fields that the JSON document gains, each as JSON text.
    pub fn json_fields(&self) -> Vec<(&'static str, String)> {
        let mut fields = Vec::new();
        if self.questions.accuracy {
            fields.push(accuracy::json_field(&self.entries, "\n"));
        }
        if let Some((command, tally)) = self.comparison() {
            let words = [std::slice::from_ref(&command.program), &command.flags].concat();
            fields.push(("against", tally.json(&words)));
        }
        fields
    }
}
