//! Runs every stage for `--emit=html`, and keeps what each of them gives.

use super::{Error, Options, ParsedFile, Session};
use crate::codegen::{self, Line};
use crate::diagnostic::Diagnostic;
use crate::report::facts::Inspector;
use crate::report::page::{Listing, Page};
use std::path::PathBuf;

/// The level of the optimized IR, unless `-O` gives one.
const USUAL_LEVEL: u8 = 2;

impl Session {
    /// The page shows the folded tree in any case. `--no-fold` and `-O` choose which IR it shows first.
    pub fn for_page(options: Options) -> Self {
        Self::new(Options {
            no_fold: false,
            record: true,
            ..options
        })
    }

    /// Gives the page, with the diagnostics that it shows. A source with errors has a page too, unless there is no text
    /// to show.
    pub fn page(&mut self, paths: &[PathBuf]) -> Result<(Option<String>, Vec<Diagnostic>), Error> {
        let mut tokens = Vec::new();
        let mut files = Vec::new();
        for path in paths {
            let source = self.read_file(path);
            tokens.extend(self.parser.tokens(&source).tree);
            files.push(self.parse(path, &source));
        }
        let file_count = self.sources.files().len();
        self.analyze(&files);
        let listings = self.listings_unless_refused(&files)?;
        let diagnostics = self.take_diagnostics();
        let units: Vec<_> = files.iter().flat_map(|file| &file.units).collect();
        let options = &self.options.codegen;
        let page = Page {
            title: &options.name,
            files: &self.sources.files()[..file_count],
            tokens: &tokens,
            units: &units,
            inspector: Inspector {
                report: self.reports(),
                analyzer: &self.analyzer,
            },
            diagnostics: &diagnostics,
            listings: &listings,
            first_listing: match options {
                _ if options.no_fold => 0,
                _ if options.optimization == 0 => 1,
                _ => 2,
            },
        };
        let html = (file_count > 0).then(|| page.to_html());
        Ok((html, diagnostics))
    }

    /// What code generation refuses becomes a diagnostic like any other.
    fn listings_unless_refused(&mut self, files: &[ParsedFile]) -> Result<Vec<Listing>, Error> {
        if self.has_errors() {
            return Ok(Vec::new());
        }
        match self.listings(files) {
            Err(Error::Diagnostics(refusals)) => {
                self.report(refusals);
                Ok(Vec::new())
            }
            result => result,
        }
    }

    fn listings(&mut self, files: &[ParsedFile]) -> Result<Vec<Listing>, Error> {
        let level = match self.options.codegen.optimization {
            0 => USUAL_LEVEL,
            level => level,
        };
        let folded = Listing {
            name: "Folded",
            options: "-O0".to_owned(),
            lines: self.lines(0)?,
        };
        let optimized = Listing {
            name: "Optimized",
            options: format!("-O{level}"),
            lines: self.lines(level)?,
        };
        let unfolded = Listing {
            name: "Unfolded",
            options: "--no-fold".to_owned(),
            lines: self.unfolded_lines(files)?,
        };
        Ok(vec![unfolded, folded, optimized])
    }

    /// Analysis folds, so this takes another. It borrows the source map, so that a span means the same in both.
    fn unfolded_lines(&mut self, files: &[ParsedFile]) -> Result<Vec<Line>, Error> {
        let mut options = self.options.clone();
        options.no_fold = true;
        options.record = false;
        let mut unfolded = Session::new(options);
        std::mem::swap(&mut unfolded.sources, &mut self.sources);
        unfolded.analyze(files);
        let lines = match unfolded.has_errors() {
            true => Err(Error::Diagnostics(unfolded.take_diagnostics())),
            false => unfolded.lines(0),
        };
        self.sources = unfolded.sources;
        lines
    }

    fn lines(&self, optimization: u8) -> Result<Vec<Line>, Error> {
        let options = codegen::Options {
            optimization,
            no_fold: self.options.no_fold,
            ..self.options.codegen.clone()
        };
        Ok(codegen::listing(self.program(), &self.sources, &options)?)
    }
}
