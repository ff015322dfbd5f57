//! The one way in: files, arguments, the REPL and the library all run text through a `Session`.

use std::cell::{Ref, RefCell};
use std::sync::Arc;

use crate::eval::{Environment, EvalError, Evaluator, Fault, Function, Value};
use crate::number::{self, Angle, Budget, Context, Format, Number, Precision, Printed, Style};
use crate::report::{self, Error, Scope};
use crate::syntax::ast::{Ast, Expr, Node, Statement};
use crate::syntax::characters::plain_text;
use crate::syntax::stack;
use crate::syntax::{self, Chunk, Dialect, Names, Reader, Source, SyntaxError};
use crate::view::{self, View};

/// What errors call text that came from no file.
pub const EXPRESSION_SOURCE: &str = "<expr>";

#[derive(Clone, Debug)]
pub struct Settings {
    pub dialect: Dialect,
    pub format: Format,
    /// `None` for the dialect's default.
    pub precision: Option<Precision>,
    pub angle: Angle,
    /// How far apart the two sides of an equation may be.
    pub tolerance: Number,
    pub views: Vec<View>,
    /// Whether statements are only parsed.
    pub is_checking: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            dialect: Dialect::Standard,
            format: Format::Decimal,
            precision: None,
            angle: Angle::Radians,
            tolerance: Number::from_decimal(1, 2),
            views: vec![View::Value],
            is_checking: false,
        }
    }
}

impl Settings {
    pub fn style(&self) -> Style {
        let default = Precision::Digits(if self.dialect == Dialect::Float { 6 } else { 20 });
        Style { format: self.format, precision: self.precision.unwrap_or(default) }
    }
}

/// What came of one statement.
#[derive(Debug, Default)]
pub struct Outcome {
    pub line: u64,
    /// Absent if the statement failed, prints nothing, or was not asked for its value.
    pub answer: Option<Answer>,
    /// The other views, as far as they could be made.
    pub views: Vec<(View, String)>,
    pub error: Option<Error>,
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub value: Value,
    pub printed: Printed,
}

#[derive(Debug)]
pub struct Session {
    pub settings: Settings,
    pub environment: Environment,
    names: RefCell<Names>,
    numbers: Context,
    /// The last statement's tree, whose memory the next one uses.
    spare_ast: Ast,
}

/// A copy starts with a fresh budget, and without the refinements of reals made so far.
impl Clone for Session {
    fn clone(&self) -> Self {
        Self {
            environment: self.environment.clone(),
            names: self.names.clone(),
            ..Self::new(self.settings.clone())
        }
    }
}

impl Session {
    pub fn new(settings: Settings) -> Self {
        let numbers = Context::new(settings.style().precision.count(), settings.angle);
        Self {
            settings,
            environment: Environment::default(),
            names: RefCell::default(),
            numbers,
            spare_ast: Ast::default(),
        }
    }

    /// Runs the next statement that `reader` has whole.
    #[inline]
    pub fn run_next(&mut self, reader: &mut Reader) -> Option<Outcome> {
        let chunk = reader.next()?;
        let mut outcome = Outcome { line: chunk.source.position.line, ..Outcome::default() };
        let mut ast = std::mem::take(&mut self.spare_ast);
        let result = stack::with_room(stack::needed_for(chunk.tokens.len()), || {
            self.run(&chunk, &mut ast, &mut outcome)
        });
        self.spare_ast = ast;
        match result {
            Ok(()) => self.environment.variables.commit(),
            Err(error) => {
                self.environment.variables.roll_back();
                (outcome.answer, outcome.error) = (None, Some(error));
            }
        }
        Some(outcome)
    }

    /// Runs all of `text`, a statement for each item taken.
    pub fn run_text<'a>(
        &'a mut self,
        name: &str,
        first_line: u64,
        mut text: &'a str,
    ) -> impl Iterator<Item = Outcome> + use<'a> {
        let mut reader = Reader::new(name, self.settings.dialect).starting_at(first_line);
        std::iter::from_fn(move || {
            loop {
                if let outcome @ Some(_) = self.run_next(&mut reader) {
                    return outcome;
                }
                if text.is_empty() {
                    return None;
                }
                let piece;
                (piece, text) = text.split_at(text.floor_char_boundary(Reader::PIECE_BYTES));
                reader.push(piece);
                if text.is_empty() {
                    reader.finish();
                }
            }
        })
    }

    fn run(&mut self, chunk: &Chunk, ast: &mut Ast, outcome: &mut Outcome) -> Result<(), Error> {
        let too_large = |view| report::view_too_large(view, &chunk.source);
        if let Some(&view) =
            self.settings.views.iter().find(|view| chunk.tokens.len() - 1 > view.max_tokens())
        {
            return Err(too_large(view));
        }
        let statement = self.parse(chunk, ast).inspect_err(|_| {
            let wanted = self.settings.views.iter().filter(|&&view| view == View::Tokens);
            outcome.views.extend(wanted.map(|&view| (view, view::tokens(chunk))));
        })?;
        let evaluates = !self.settings.is_checking && self.settings.views.iter().any(|view| view.evaluates());
        let is_definition = matches!(statement, Statement::Definition(_));
        for &view in &self.settings.views {
            if !view.evaluates() || view == View::Steps && evaluates && is_definition {
                outcome.views.push((view, view.show(&statement, ast, chunk).ok_or_else(|| too_large(view))?));
            }
        }
        match statement {
            Statement::Expression(_) if !evaluates => Ok(()),
            Statement::Expression(expr) => self.evaluate(expr, ast, chunk, outcome),
            Statement::Definition(definition) => {
                Function::check(&definition, &self.names()).map_err(|error| self.report(&error, chunk))?;
                if evaluates {
                    let name = definition.name.symbol;
                    self.environment.functions.replace(
                        name,
                        Some(Arc::new(Function::new(*definition, std::mem::take(ast), chunk))),
                    );
                }
                Ok(())
            }
        }
    }

    #[inline]
    fn parse(&self, chunk: &Chunk, ast: &mut Ast) -> Result<Statement, Error> {
        let is_function =
            |names: &Names, name: &str| Scope { names, environment: &self.environment }.is_function(name);
        syntax::parse(chunk, ast, &self.names, &is_function).map_err(|error| syntax_report(&error, chunk))
    }

    fn evaluate(&mut self, expr: Expr, ast: &Ast, chunk: &Chunk, outcome: &mut Outcome) -> Result<(), Error> {
        self.apply_settings();
        let steps = self.settings.views.contains(&View::Steps).then(Vec::new);
        let mut evaluator = self.evaluator(ast);
        evaluator.steps = steps;
        let (result, steps) = (evaluator.evaluate(expr), evaluator.steps);
        let value = result.map_err(|error| self.report(&error, chunk))?;

        let unprintable = |session: &Self, error| {
            session.report(&EvalError::new(Fault::Arithmetic(error, ""), expr.span), chunk)
        };
        let is_quiet =
            chunk.ends_in_semicolon && matches!(ast[ast.without_brackets(expr)], Node::Assignment(_));
        if !is_quiet && self.settings.views.contains(&View::Value) {
            let printed = self.print(&value).map_err(|error| unprintable(self, error))?;
            outcome.answer = Some(Answer { value: value.clone(), printed });
        }
        if let Some(steps) = steps {
            let text =
                view::steps(expr, ast, &chunk.source, (&steps, &value), |value| Ok(self.print(value)?.text));
            let text = text.map_err(|error| unprintable(self, error))?;
            outcome
                .views
                .push((View::Steps, text.ok_or_else(|| report::view_too_large(View::Steps, &chunk.source))?));
        }
        if !is_quiet {
            let is_double = matches!(value, Value::Double(_));
            self.environment.variables.ans =
                Some(if is_double { Value::Number(value.into_number()) } else { value });
        }
        Ok(())
    }

    #[inline]
    fn evaluator<'a>(&'a mut self, ast: &'a Ast) -> Evaluator<'a> {
        Evaluator::new(
            ast,
            self.names.get_mut(),
            &mut self.environment,
            &mut self.numbers,
            &self.settings.tolerance,
        )
    }

    #[inline]
    pub fn print(&mut self, value: &Value) -> number::Result<Printed> {
        self.apply_settings();
        value.print(self.settings.style(), &mut self.numbers)
    }

    #[inline]
    fn apply_settings(&mut self) {
        (self.numbers.digits, self.numbers.angle) =
            (self.settings.style().precision.count(), self.settings.angle);
    }

    #[cold]
    fn report(&self, error: &EvalError, chunk: &Chunk) -> Error {
        report::eval_error(
            error,
            &chunk.source,
            Scope { names: &self.names(), environment: &self.environment },
        )
    }

    pub fn set_budget(&mut self, budget: Budget) {
        self.numbers.budget = budget;
    }

    pub fn names(&self) -> Ref<'_, Names> {
        self.names.borrow()
    }

    pub fn variable(&self, name: &str) -> Option<&Value> {
        self.environment.variables.values.get(self.names().find(name)?)
    }

    pub fn set_variable(&mut self, name: &str, value: Option<Value>) {
        self.environment.variables.values.replace(self.names.get_mut().intern(name), value);
    }

    /// Gives `name` the value of one standard expression, and changes nothing else.
    pub fn set(&mut self, name: &str, expression: &str) -> Result<(), Error> {
        if !syntax::is_name(name) {
            return Err(report::not_a_name(name));
        }
        self.apply_settings();
        let mut reader = Reader::whole(EXPRESSION_SOURCE, Dialect::Standard, expression);
        let not_one = || report::not_one_expression(EXPRESSION_SOURCE, expression);
        let (chunk, mut ast) = (reader.next().ok_or_else(not_one)?, Ast::default());
        let value = stack::with_room(stack::needed_for(chunk.tokens.len()), || {
            match self.parse(&chunk, &mut ast)? {
                Statement::Expression(expr) => {
                    self.evaluator(&ast).evaluate(expr).map_err(|error| self.report(&error, &chunk))
                }
                Statement::Definition(_) => Err(not_one()),
            }
        });
        self.environment.variables.roll_back();
        let value = value.and_then(|value| reader.next().map_or(Ok(value), |_| Err(not_one())))?;
        self.set_variable(&plain_text(name), Some(value));
        Ok(())
    }

    /// Takes over the variables and functions of `other`, in place of any of the same names.
    pub fn adopt(&mut self, other: &Self) {
        let (names, settings) = (other.names(), std::mem::take(&mut self.settings));
        for (name, value) in other.environment.variables.values.entries(&names) {
            self.set_variable(name, Some(value.clone()));
        }
        // A function's tree holds the other session's symbols, so its text is read again.
        for (_, function) in other.environment.functions.entries(&names) {
            let Source { name, position, .. } = &function.source;
            self.run_next(
                &mut Reader::whole(name, Dialect::Standard, function.text()).starting_at(position.line),
            );
        }
        self.settings = settings;
    }
}

#[cold]
fn syntax_report(error: &SyntaxError, chunk: &Chunk) -> Error {
    let is_valid_in_standard =
        chunk.dialect != Dialect::Standard && syntax::is_valid(chunk.source.text(chunk.source.span));
    report::syntax_error(error, chunk, is_valid_in_standard)
}
