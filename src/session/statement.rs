//! What happens to one statement: it is parsed, shown, and then run or stored.

use std::sync::Arc;

use super::{Outcome, Session};
use crate::eval::{EvalError, Failure, Function, Step, Value};
use crate::report::{self, Error};
use crate::syntax::ast::{Ast, Definition, Expr, Node, Statement};
use crate::syntax::{self, Chunk};
use crate::view::{self, View};

impl Session {
    /// Fills in `outcome`. After an error the caller undoes any assignments.
    pub(super) fn run(&mut self, chunk: &Chunk, ast: &mut Ast, outcome: &mut Outcome) -> Result<(), Error> {
        let (views, length) = (&self.settings.views, chunk.tokens.len() - 1);
        let too_large = |view| report::view_too_large(view, &chunk.source);
        if let Some(&view) = views.iter().find(|view| length > view.max_tokens()) {
            return Err(too_large(view));
        }
        if views.contains(&View::Tokens) {
            outcome.views.push((View::Tokens, view::tokens(chunk)));
        }
        let statement = self.parse(chunk, ast, &mut outcome.warnings)?;
        for &view in views.iter().filter(|view| view.needs_only(&statement)) {
            outcome.views.push((view, view.show(&statement, ast, chunk).ok_or_else(|| too_large(view))?));
        }
        match statement {
            Statement::Definition(definition) => self.define(*definition, ast, chunk),
            Statement::Expression(expr) if self.settings.evaluates() => {
                self.evaluate(expr, ast, chunk, outcome)
            }
            Statement::Expression(_) => Ok(()),
        }
    }

    pub(super) fn parse(
        &self,
        chunk: &Chunk,
        ast: &mut Ast,
        warnings: &mut Vec<Error>,
    ) -> Result<Statement, Error> {
        let scope = self.scope();
        let statement = syntax::parse(chunk, ast, &self.names, &scope)
            .map_err(|error| report::syntax_error(&error, chunk, &scope))?;
        self.doubt_text(chunk, warnings)?;
        Ok(statement)
    }

    fn define(&mut self, definition: Definition, ast: &mut Ast, chunk: &Chunk) -> Result<(), Error> {
        Function::check(&definition, ast, &self.names()).map_err(|error| self.report(&error, chunk))?;
        if self.settings.evaluates() {
            let name = definition.name.symbol;
            let function = Function::new(definition, std::mem::take(ast), chunk);
            self.environment.functions.replace(name, Some(Arc::new(function)));
        }
        Ok(())
    }

    fn evaluate(&mut self, expr: Expr, ast: &Ast, chunk: &Chunk, outcome: &mut Outcome) -> Result<(), Error> {
        let steps = self.settings.views.contains(&View::Steps).then(Vec::new);
        let mut evaluator = self.evaluator(ast);
        evaluator.steps = steps;
        let (result, steps) = (evaluator.evaluate(expr), evaluator.steps);
        let value = result.map_err(|error| self.report(&error, chunk))?;
        if let Some(steps) = steps {
            outcome.views.push((View::Steps, self.show_steps(expr, ast, chunk, (&steps, &value))?));
        }
        if chunk.ends_in_semicolon && matches!(ast[ast.without_brackets(expr)], Node::Assignment(_)) {
            return Ok(());
        }
        if self.settings.views.contains(&View::Value) {
            let answer = self.print(value.clone()).map_err(|error| self.unprintable(error, expr, chunk))?;
            self.doubt_printing(&answer, expr.span, chunk, &mut outcome.warnings)?;
            outcome.answer = Some(answer);
        }
        self.environment.variables.ans = Some(value.for_any_dialect());
        Ok(())
    }

    fn show_steps(
        &mut self,
        expr: Expr,
        ast: &Ast,
        chunk: &Chunk,
        record: (&[Step], &Value),
    ) -> Result<String, Error> {
        let text = view::steps(expr, ast, &chunk.source, record, |value| {
            Ok(self.print(value.clone())?.printed.text)
        });
        let text = text.map_err(|error| self.unprintable(error, expr, chunk))?;
        text.ok_or_else(|| report::view_too_large(View::Steps, &chunk.source))
    }

    fn unprintable(&self, error: Failure, expr: Expr, chunk: &Chunk) -> Error {
        self.report(&EvalError::of(error, "", expr.span), chunk)
    }

    #[cold]
    pub(super) fn report(&self, error: &EvalError, chunk: &Chunk) -> Error {
        report::eval_error(error, &chunk.source, self.scope())
    }
}
