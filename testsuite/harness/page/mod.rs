//! `--emit=html`: the command, the links that the page holds, and the page in a browser.

mod browser;
mod browsing;
mod command;
mod links;

use libtest_mimic::Trial;

const SMOOTH: &str = include_str!("../../fixtures/page/smooth.f90");

pub fn trials() -> Vec<Trial> {
    let mut trials = command::trials();
    trials.extend(links::trials());
    trials.extend(browsing::trials());
    trials
}
