//! The wording of errors at run time, and the calls that led to them.

use super::phrases::{count, quote, readings, rewritten};
use super::{Draft, Error, Scope, arithmetic};
use crate::eval::{Caller, EvalError, Fault, MAX_CALL_DEPTH};
use crate::syntax::{Source, Span};

/// How many calls inside functions are shown, besides the statement's own.
const CALLS_SHOWN: usize = 2;

pub fn eval_error<'a>(error: &'a EvalError, statement: &'a Source<'a>, scope: Scope) -> Error {
    let source = error.callers.first().map_or(statement, |caller| &caller.function.source);
    let (span, culprit) = (error.span, error.culprit.unwrap_or_default());
    let fix = |edits: &[(Span, &str)]| rewritten(source, edits);
    let draft = match error.fault {
        Fault::Arithmetic(cause, operation) => {
            arithmetic::wording(cause, operation).at(source, span, error.culprit)
        }
        Fault::UnknownVariable(name, lookup) => {
            Draft::new("name::unknown_variable", format!("{} has no value", scope.quote(name)))
                .label(source, span, "not set")
                .help(scope.variable_help(name, lookup, source, span))
        }
        Fault::UnknownFunction(name) => {
            Draft::new("name::unknown_function", format!("{} is not a function", scope.quote(name)))
                .label(source, span, "not defined as one")
                .help(scope.function_help(name, source, span))
        }
        Fault::NonIntegerVariable(name) => Draft::new(
            "name::non_integer_variable",
            format!("{} does not hold an integer", scope.quote(name)),
        )
        .label(source, span, "not an integer")
        .help("the `integer` dialect has only integers; the `standard` dialect can use this value"),
        Fault::ArgumentCount { function, given } => {
            let (signature, wanted) = scope.signature(function);
            Draft::new("name::argument_count", format!("{} takes {wanted}", scope.quote(function)))
                .label(source, span, format!("called with {given}"))
                .help(format!("call it as {}", quote(&signature)))
        }
        Fault::CallsTooDeep => Draft::new("limit::call_depth", "calls are nested beyond the limit")
            .label(source, span, "one call too many")
            .help(format!(
                "the limit is {}, and fewer for a deeply nested body; does the recursion ever stop?",
                count(MAX_CALL_DEPTH, "call")
            )),
        Fault::AmbiguousLog => Draft::new("ambiguous::log", "`log` without a base is ambiguous")
            .label(source, span, "to which base?")
            .help(readings([
                (fix(&[(span, "ln")]), "is to base e"),
                (fix(&[(span, "log10")]), "is to base 10"),
            ])),
        Fault::AmbiguousDefinition(name) => ambiguous_definition(&scope.quote(name), source, span, culprit),
    };
    with_callers(draft, &error.callers, statement).finish()
}

/// `sin(x) = 0.5`, with the spans of its name and its body.
fn ambiguous_definition<'a>(name: &str, source: &'a Source<'a>, span: Span, body: Span) -> Draft<'a> {
    let fix = |edits: &[(Span, &str)]| rewritten(source, edits);
    let between = span.until(body);
    let equals =
        source.text(between).find(['=', '＝']).map_or(body.start, |index| between.start + index as u32);
    let head = Span { end: equals, ..between };
    let parameter =
        source.text(head).split(['(', ',', ')']).nth(1).map(str::trim).filter(|name| !name.is_empty());
    let redefinition = match parameter {
        Some(parameter) => (
            fix(&[(body.before(), &format!("0*{parameter} + (")), (body.after(), ")")]),
            "replaces the built-in",
        ),
        None => (fix(&[(span.before(), "my_")]), "defines a new function"),
    };
    Draft::new(
        "ambiguous::definition",
        format!("this is ambiguous: an equation, or a new definition of {name}?"),
    )
    .label(source, span, "a built-in function")
    .label(source, body, "this uses no parameter")
    .help(readings([
        (fix(&[(head.after(), "=")]), "compares; reckon does not solve equations"),
        redefinition,
    ]))
}

/// Labels the nearest calls and the statement's own, and counts the rest.
fn with_callers<'a>(mut draft: Draft<'a>, callers: &'a [Caller], statement: &'a Source<'a>) -> Draft<'a> {
    let Some((outermost, inner)) = callers.split_last() else {
        return draft;
    };
    for (caller, outer) in inner.iter().zip(&callers[1..]).take(CALLS_SHOWN) {
        draft = draft.label(&outer.function.source, caller.span, "called here");
    }
    let label = match inner.len() {
        depth if depth > CALLS_SHOWN => format!("called here, {} deep", count(callers.len(), "call")),
        _ => "called here".into(),
    };
    draft.label(statement, outermost.span, label)
}
