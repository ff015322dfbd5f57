//! `:help` and `:grammar`

use super::commands::{self, COMMANDS, Command};
use super::{SOURCE, answers};
use crate::console::choices::{self, DIALECTS, VIEWS};
use crate::draw::escape;
use crate::eval::builtins::{self, BUILT_INS, BuiltIn};
use crate::grammar::book;
use crate::report::{Error, nearest, usage};
use crate::session::{Session, Settings};

const FORMS: &str = "\
FORMULA to FORM, ...  prints this one result in another way
  hex, bin, oct, dec, fraction, scientific, base N
  N digits, N places, N bits, grouped
  any variable or constant, like MB or deg; or iec, si for the size that fits
  table, plot, histogram";

pub fn help(session: &Session, topic: &str) -> Result<String, Error> {
    let name = topic.trim_start_matches(':').trim_end_matches(['(', ')']);
    let own = session.names().find(name).and_then(|symbol| session.environment.functions.get(symbol));
    if name.is_empty() {
        Ok(overview())
    } else if let Some(function) = own {
        Ok(function.text().lines().map(escape).collect::<Vec<_>>().join("\n"))
    } else if let Some(built_in) = builtins::function(name).or_else(|| builtins::constant(name)) {
        Ok(built_in_help(built_in, session))
    } else if let Some(command) = COMMANDS.iter().find(|command| command.name == name) {
        Ok(command_line(command).trim_start().to_owned())
    } else if choices::find(VIEWS, name).is_some() {
        Ok(format!(":{name} EXPR  show the `{name}` view of one statement"))
    } else if session.variable(name).is_some() {
        Ok(format!("{name} is one of your variables; `:vars` lists them"))
    } else if name == "to" {
        Ok(FORMS.into())
    } else if name == "ans" {
        Ok("ans  the last value printed".into())
    } else if name == "functions" {
        Ok(BUILT_INS
            .iter()
            .map(|built_in| format!("  {:20}{}", built_in.signature(), described(built_in)))
            .collect::<Vec<_>>()
            .join("\n"))
    } else {
        let topics =
            BUILT_INS.iter().map(|built_in| built_in.name).chain(commands::names()).chain(["functions"]);
        Err(usage::unknown_topic("function or command", name, nearest(name, topics)))
    }
}

/// Fits a screen of 80 by 24, with the prompts above and below it.
fn overview() -> String {
    let mut lines = vec![
        "Type a formula: 2^64, 80 * 15%, f(n) = n^2 + 1, sum(f(k) for k in 1..9)".to_owned(),
        "`ans` is the last result; a line that starts with * / or ^ goes on from it.".to_owned(),
        "≈ marks a rounded result. Tab completes. See `:help functions` and `:help to`.".to_owned(),
    ];
    lines.extend(COMMANDS.iter().filter(|command| command.name != "radians").map(command_line));
    let views = choices::names(VIEWS);
    let (first, second) = views.split_at(5);
    lines.push(format!("  {:17}show one view: {},", ":VIEW EXPR", first.join(", ")));
    lines.push(format!("  {:17}{}", "", second.join(", ")));
    lines.join("\n")
}

fn command_line(command: &Command) -> String {
    format!("  {:17}{}", format!(":{} {}", command.name, command.argument), command.help)
}

/// The example's result is computed, in the angle unit that is in force.
fn built_in_help(built_in: &BuiltIn, session: &Session) -> String {
    let mut scratch = Session::new(Settings::default());
    scratch.settings.preferences.angle = session.settings.preferences.angle;
    let answer = scratch.run_text(SOURCE, 1, built_in.example).find_map(|outcome| outcome.answer);
    let result = answer.map(|answer| answers::marked(&answer, usize::MAX)).unwrap_or_default();
    format!("{}  {}\n  >> {}\n  {result}", built_in.signature(), described(built_in), built_in.example)
}

fn described(built_in: &BuiltIn) -> String {
    match built_in.other_names {
        [] => built_in.help.into(),
        others => format!("{}; also {}", built_in.help, others.join(", ")),
    }
}

/// All the rules of the present dialect, or the one named.
pub fn grammar(session: &Session, rule: &str) -> Result<String, Error> {
    let entries = book::entries(choices::name_of(DIALECTS, &session.settings.dialect));
    let chosen: Vec<&str> = entries
        .iter()
        .filter(|(name, _)| rule.is_empty() || name == rule)
        .map(|(_, text)| text.as_str())
        .collect();
    if chosen.is_empty() {
        return Err(usage::unknown_topic(
            "rule",
            rule,
            nearest(rule, entries.iter().map(|(name, _)| name.as_str())),
        ));
    }
    Ok(chosen.join("\n"))
}
