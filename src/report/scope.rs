//! Help for a name that was not found, from the names that are.

use super::nearest;
use super::phrases::{count, quote, rewritten};
use crate::eval::{Environment, builtins};
use crate::syntax::ast::Lookup;
use crate::syntax::characters::plain_text;
use crate::syntax::{Names, Source, Span, Symbol};

/// How many of the oldest names, and of the newest, are searched for a misspelt one.
/// A bound keeps a file with many names and many errors linear.
const NAMES_SEARCHED: usize = 250;

/// What is defined, for suggestions.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub names: &'a Names,
    pub environment: &'a Environment,
}

impl<'a> Scope<'a> {
    pub(super) fn quote(self, name: Symbol) -> String {
        quote(self.names.text(name))
    }

    pub(super) fn variable_help(self, name: Symbol, lookup: Lookup, source: &Source, span: Span) -> String {
        let text = self.names.text(name);
        let is_standard = lookup == Lookup::VariableOrBuiltIn;
        let before = source.text(source.widen(span.before(), 8).before().until(span));
        let constants = builtins::constants().map(|constant| constant.name).filter(|_| is_standard);
        let variables =
            self.searched_names().filter(|&(symbol, _)| self.is_variable(symbol)).map(|(_, text)| text);
        if is_standard && text == "ans" {
            "`ans` is the last value printed, and there is none yet".into()
        } else if is_standard && self.is_function(text) {
            format!("it is a function: call it as {}", quote(&self.signature(name).0))
        } else if let Some(near) = nearest(
            text,
            variables.chain(constants).chain(["true", "false"].into_iter().filter(|_| is_standard)),
        ) {
            format!("did you mean {}?", quote(near))
        } else if !is_standard {
            let note = if builtins::constant(text).is_some() {
                "; only the `standard` dialect has constants"
            } else {
                ""
            };
            format!("give it a value with {}{note}", quote(&format!("--set {text}=…")))
        } else if before.trim_end().ends_with("//") {
            "`//` after code divides; to start a comment, write `#`".into()
        } else if let Some(product) = self.as_product(text, before) {
            format!("to multiply, write {}", rewritten(source, &[(span, &product)]))
        } else {
            format!("give it a value first, like {}", quote(&format!("{text} = 1")))
        }
    }

    /// The `x3` of `2x3` as `*3`, or `πr` as `π*r` if both parts have values.
    fn as_product(self, text: &str, before: &str) -> Option<String> {
        let has_value = |part: &str| {
            builtins::constant(&plain_text(part)).is_some()
                || self.names.find(part).is_some_and(|symbol| self.is_variable(symbol))
        };
        let times = text.strip_prefix(['x', 'X']).filter(|digits| digits.parse::<u64>().is_ok());
        if let Some(digits) = times.filter(|_| before.ends_with(|c: char| c.is_ascii_digit())) {
            return Some(format!("*{digits}"));
        }
        let mut splits = text.char_indices().skip(1).take(20).map(|(index, _)| text.split_at(index));
        splits
            .find(|(left, right)| has_value(left) && has_value(right))
            .map(|(left, right)| format!("{left}*{right}"))
    }

    pub(super) fn function_help(self, name: Symbol, source: &Source, span: Span) -> String {
        let text = self.names.text(name);
        let functions =
            self.searched_names().filter(|&(symbol, _)| self.environment.functions.get(symbol).is_some());
        let candidates =
            functions.map(|(_, text)| text).chain(builtins::functions().map(|function| function.name));
        if self.is_variable(name) || builtins::constant(text).is_some() {
            format!("it is a variable; to multiply, write {}", rewritten(source, &[(span.after(), "*")]))
        } else if let Some(known) = known_elsewhere(text) {
            format!("here that is written `{known}`")
        } else if let Some(near) = nearest(text, candidates) {
            format!("did you mean {}?", quote(near))
        } else {
            format!("define it first, like {}", quote(&format!("{text}(x) = 2*x")))
        }
    }

    /// How a function that exists is called, and how many arguments that is.
    pub(super) fn signature(self, name: Symbol) -> (String, String) {
        if let Some(function) = self.environment.functions.get(name) {
            return (function.signature(self.names), count(function.definition.parameters.len(), "argument"));
        }
        builtins::function(self.names.text(name)).map_or_else(Default::default, |built_in| {
            let wanted = match (*built_in.arity.start(), *built_in.arity.end()) {
                (least, usize::MAX) => format!("at least {}", count(least, "argument")),
                (least, most) if least < most => format!("{least} or {}", count(most, "argument")),
                (only, _) => count(only, "argument"),
            };
            (built_in.signature(), wanted)
        })
    }

    pub fn is_function(self, name: &str) -> bool {
        builtins::function(name).is_some()
            || self.names.find(name).is_some_and(|symbol| self.environment.functions.get(symbol).is_some())
    }

    fn is_variable(self, name: Symbol) -> bool {
        self.environment.variables.values.get(name).is_some()
    }

    fn searched_names(self) -> impl Iterator<Item = (Symbol, &'a str)> {
        let newest = self.names.iter().skip(NAMES_SEARCHED).rev().take(NAMES_SEARCHED);
        self.names.iter().take(NAMES_SEARCHED).chain(newest)
    }
}

/// Functions that other calculators have under another name or as an operator.
fn known_elsewhere(name: &str) -> Option<&'static str> {
    Some(match name.to_ascii_lowercase().as_str() {
        "pow" | "power" => "x^y",
        "fact" | "factorial" => "n!",
        "arcsin" => "asin(x)",
        "arccos" => "acos(x)",
        "arctan" => "atan(x)",
        "avg" | "average" => "mean(x, ...)",
        "ncr" | "choose" | "binomial" => "comb(n, k)",
        "npr" => "perm(n, k)",
        "int" => "trunc(x)",
        "ceiling" => "ceil(x)",
        "fabs" => "abs(x)",
        "sgn" => "sign(x)",
        _ => return None,
    })
}
