//! The `--json` form of results and errors. docs/command.md describes it.

use serde_json::{Value, json};

use crate::draw::is_unsafe;
use crate::report::{Error, Place};
use crate::session::Outcome;

/// One line, or `None` for a statement that shows nothing.
pub fn outcome(source: &str, outcome: &Outcome, is_checking: bool) -> Option<String> {
    let mut object = match &outcome.error {
        Some(failure) => error(source, failure),
        None if outcome.answer.is_none() && outcome.views.is_empty() && !is_checking => return None,
        None => json!({ "source": source, "line": outcome.line }),
    };
    if let Some(answer) = &outcome.answer {
        object["value"] = answer.printed.text.as_str().into();
        object["exact"] = answer.printed.is_exact.into();
        if let Some(fraction) = answer.value.fraction() {
            object["fraction"] = fraction.into();
        }
    } else if is_checking && outcome.error.is_none() {
        object["value"] = "OK".into();
    }
    for (view, text) in &outcome.views {
        object[view.name()] = text.as_str().into();
    }
    Some(line(&object))
}

pub fn error(source: &str, error: &Error) -> Value {
    let mut details = json!({
        "code": error.code(),
        "message": error.to_string(),
        "column": error.column(),
        "length": error.place().map_or(0, |place| place.length),
        "help": error.help(),
    });
    if let Some(Place { source, position, length }) = error.origin() {
        details["origin"] =
            json!({ "source": source, "line": position.line, "column": position.column, "length": length });
    }
    json!({ "source": source, "line": error.line(), "error": details })
}

/// JSON lets direction marks and some control characters stand raw; a terminal does not.
pub fn line(value: &Value) -> String {
    let text = value.to_string();
    if !text.contains(is_unsafe) {
        return text;
    }
    text.chars().map(|c| if is_unsafe(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() }).collect()
}
