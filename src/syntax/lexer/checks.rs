//! The rules on the spelling of single tokens.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::{Name, Span};
use crate::syntax::ast::{Label, Operator};
use crate::syntax::findings::Findings;
use crate::syntax::token::{Token, TokenKind};

const LONGEST_FORTRAN_95_NAME: usize = 31;

pub(in crate::syntax) fn label(digits: &str, span: Span, findings: &mut Findings) -> Label {
    let number = digits.parse().unwrap_or(0);
    if number == 0 || digits.len() > 5 {
        let message = "a label is a number from 1 to 99999";
        let error = Diagnostic::error(&codes::INVALID_TOKEN, span, message);
        findings.push(error.help("use at most five digits, not all of them zero"));
    }
    Label { number, span }
}

pub(super) fn tokens(tokens: &[Token], findings: &mut Findings) {
    for token in tokens {
        let span = token.span;
        match &token.kind {
            TokenKind::Name(text) => name(text, span, findings),
            TokenKind::Operator(Operator::Defined(text)) => {
                name(text, span, findings);
                if text.contains('_') {
                    let what = "an underscore in an operator's name";
                    findings.extension(span, what, "use only letters");
                }
            }
            TokenKind::Hollerith(_) => {
                findings.extension(span, "a Hollerith constant", "use a character literal");
            }
            TokenKind::Boz { radix, digits, .. } if !is_boz(*radix, digits) => {
                let message = format!("a BOZ literal of base {radix} needs digits of that base");
                let help = "B takes 0 and 1, O takes 0 to 7, and Z takes 0 to 9 and A to F";
                findings.push(Diagnostic::error(&codes::INVALID_TOKEN, span, message).help(help));
            }
            TokenKind::Boz { standard, .. } if !standard => {
                let help = "write B, O or Z before the quote";
                findings.extension(span, "this spelling of a BOZ literal", help);
            }
            TokenKind::Boz { .. } if tokens[0].keyword() != Some("data") => {
                findings.later(span, "a BOZ literal outside a DATA statement");
            }
            _ => {}
        }
    }
}

pub(in crate::syntax) fn is_boz(radix: u32, digits: &str) -> bool {
    !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix))
}

pub(super) fn name_too_long(span: Span, length: usize) -> Diagnostic {
    let limit = Name::LONGEST;
    let message = format!("this name has {length} characters, and the limit is {limit}");
    Diagnostic::error(&codes::INVALID_TOKEN, span, message).help("shorten it")
}

fn name(name: &Name, span: Span, findings: &mut Findings) {
    if !findings.is_strict() {
        return;
    }
    if name.len() > LONGEST_FORTRAN_95_NAME && !name.is_abbreviated() {
        let what = format!("a name of over {LONGEST_FORTRAN_95_NAME} characters");
        findings.later(span, &what);
    }
    if name.contains('$') {
        findings.extension(span, "`$` in a name", "use letters, digits and underscores");
    }
}
