//! Parses the later statements of a long source on other threads, while this one parses the first.
//!
//! This only saves time. A thread cannot know where a statement stands, so it supposes a body, and
//! keeps what parses there without a diagnostic. The stream parses any other statement itself.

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
    let share_length = count.div_ceil(thread_count(count)).max(1);
    let mut shares = Vec::new();
    for statements in source.statements.chunks(share_length) {
        // The first share is this thread's own, as is any for which no thread can be had.
        let thread = if shares.is_empty() {
            None
        } else {
            thread::Builder::new()
                .stack_size(STACK_SIZE)
                .spawn_scoped(scope, || parse_share(source, statements))
                .ok()
        };
        shares.push((statements.len(), thread));
    }
    // `flat_map` is lazy, so each thread is awaited only when its first statement is wanted.
    shares.into_iter().flat_map(|(length, thread)| {
        let parsed = thread.map(finish).unwrap_or_default();
        let unparsed = std::iter::repeat_with(|| None);
        parsed.into_iter().chain(unparsed).take(length)
    })
}

fn thread_count(statements: usize) -> usize {
    let shares = statements / LEAST_SHARE;
    if shares < 2 {
        return 1;
    }
    let cores = thread::available_parallelism().map_or(1, usize::from);
    shares.min(cores).min(MOST_THREADS)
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
        if source.text(statement).len() > LONGEST_STATEMENT {
            return None;
        }
        stream.faultless(statement)
    };
    statements.iter().map(parse).collect()
}
