//! Parses the later statements of a long source on other threads, while the first are parsed and nested.
//!
//! This only saves time. A thread cannot know where a statement stands, so it supposes a body, and keeps
//! what parses there without a diagnostic. The stream parses any other statement itself.

use super::flat::FlatStatement;
use super::grammar::Grammar;
use super::stream::Stream;
use crate::source::{LogicalStatement, Source};
use std::thread::{self, Scope, ScopedJoinHandle};

/// Fewer statements are not worth a thread.
const LEAST_SHARE: usize = 2_000;
const MOST_THREADS: usize = 4;

/// A longer statement could nest too deeply for a thread's stack.
const LONGEST_STATEMENT: usize = 2_000;
const STACK_SIZE: usize = 64 << 20;

type Share = Vec<Option<FlatStatement>>;

/// Gives an item for each statement in turn: what a thread made of it, if anything.
pub(super) fn parse<'scope>(
    scope: &'scope Scope<'scope, '_>,
    source: &'scope Source,
) -> impl Iterator<Item = Option<FlatStatement>> + 'scope {
    let count = source.statements.len();
    let threads = match count / LEAST_SHARE {
        0 | 1 => 1,
        shares => thread::available_parallelism()
            .map_or(1, usize::from)
            .min(shares)
            .min(MOST_THREADS),
    };
    let start = |(position, statements): (usize, &'scope [LogicalStatement])| {
        let builder = thread::Builder::new().stack_size(STACK_SIZE);
        let thread = (position > 0).then(|| {
            builder
                .spawn_scoped(scope, || parse_share(source, statements))
                .ok()
        });
        (statements.len(), thread.flatten())
    };
    let shares: Vec<_> = source
        .statements
        .chunks(count.div_ceil(threads).max(1))
        .enumerate()
        .map(start)
        .collect();
    shares.into_iter().flat_map(|(length, thread)| {
        thread
            .map(finish)
            .into_iter()
            .flatten()
            .chain(std::iter::repeat_with(|| None))
            .take(length)
    })
}

fn finish(thread: ScopedJoinHandle<Share>) -> Share {
    thread
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn parse_share(source: &Source, statements: &[LogicalStatement]) -> Share {
    let grammar = Grammar::new();
    let mut stream = Stream::new(&grammar, source);
    let parse = |statement| {
        (source.text(statement).len() <= LONGEST_STATEMENT).then(|| stream.faultless(statement))?
    };
    statements.iter().map(parse).collect()
}
