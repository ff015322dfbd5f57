//! The standard language: a function for each rule of grammar.md, loosest first.
//!
//! `ambiguity` and `percent` add the refusals that grammar.md lists.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, peek};
use nom::sequence::{delimited, preceded, terminated};

use super::combinators::{
    bracketed, end, group, left_associative, left_associative_unless, link, name, nested, one_of, operand,
    repeated, required, rule, suffixed, token, variable,
};
use super::input::{Input, Parsed};
use super::literal::{boolean, number, superscript};
use super::mistakes::Expected;
use super::{ambiguity, definition, percent};
use crate::syntax::TokenKind::{self, *};
use crate::syntax::ast::{
    Assignment, BinaryOp, Call, Conditional, Definition, Expr, Lookup, Name, Node, Operator, Statement,
    UnaryOp,
};

/// `statement := ( definition | expression ) END`
pub fn statement(input: Input<'_>) -> Parsed<'_, Statement> {
    ambiguity::indented_sign(input)?;
    let either = alt((definition.map(Statement::Definition), expression.map(Statement::Expression)));
    rule("statement", input, terminated(either, end))
}

/// `definition := NAME "(" [ parameters ] ")" "=" expression`
fn definition(input: Input<'_>) -> Parsed<'_, Box<Definition>> {
    // Up to the `=` this could be a call, so nothing before it is required.
    let head = (name, delimited(token(Open), opt(parameters), token(Close)), token(Equal));
    let (rest, ((name, parameters, _), body)) = rule("definition", input, (head, operand(expression)))?;
    Ok((rest, definition::bind(input, name, parameters.unwrap_or_default(), body)?))
}

/// `parameters := NAME { "," NAME }`
fn parameters(input: Input<'_>) -> Parsed<'_, Vec<Name>> {
    rule("parameters", input, (name, repeated(preceded(token(Comma), name))).map(list))
}

/// `expression := assignment | conditional`
fn expression(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("expression", input, alt((assignment, conditional)))
}

/// `assignment := NAME ( "=" | "+=" | "-=" | "*=" | "/=" ) expression`
fn assignment(input: Input<'_>) -> Parsed<'_, Expr> {
    let operator = || {
        one_of(&[
            (Equal, None),
            (PlusEqual, Some(BinaryOp::Add)),
            (MinusEqual, Some(BinaryOp::Subtract)),
            (StarEqual, Some(BinaryOp::Multiply)),
            (SlashEqual, Some(BinaryOp::Divide)),
        ])
    };
    let target = preceded(peek((token(TokenKind::Name), operator())), name);
    let (rest, (target, operator, value)) =
        rule("assignment", input, (target, operator(), nested(operand(expression))))?;
    let assignment = Assignment { target, operator, value, is_factor: false };
    percent::assigned(input, &assignment)?;
    Ok((rest, input.add_assignment(assignment)))
}

/// `conditional := or [ "?" expression ":" conditional ]`
fn conditional(input: Input<'_>) -> Parsed<'_, Expr> {
    let colon = required(Expected::Colon, token(Colon));
    let branches = (token(Question), nested((operand(expression), preceded(colon, operand(conditional)))));
    let build = |(condition, branches): (Expr, Option<(_, (Expr, Expr))>)| match branches {
        None => condition,
        Some((question_mark, (then, otherwise))) => {
            let conditional = Conditional { condition, question_mark, then, otherwise };
            input.add(Node::Conditional(Box::new(conditional)), condition.span.to(otherwise.span))
        }
    };
    rule("conditional", input, (or, opt(branches)).map(build))
}

/// `or := and { "||" and }`
fn or(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("or", input, left_associative(and, one_of(&[(BarBar, BinaryOp::Or)])))
}

/// `and := comparison { "&&" comparison }`
fn and(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("and", input, left_associative(comparison, one_of(&[(AmpAmp, BinaryOp::And)])))
}

/// `comparison := bit_or { ( "==" | "!=" | "<" | "<=" | ">" | ">=" ) bit_or }`
fn comparison(input: Input<'_>) -> Parsed<'_, Expr> {
    let operator = one_of(&[
        (EqualEqual, BinaryOp::Equal),
        (BangEqual, BinaryOp::NotEqual),
        (Less, BinaryOp::Less),
        (LessEqual, BinaryOp::LessOrEqual),
        (Greater, BinaryOp::Greater),
        (GreaterEqual, BinaryOp::GreaterOrEqual),
    ]);
    rule("comparison", input, left_associative_unless(bit_or, operator, ambiguity::chained_comparison))
}

/// `bit_or := bit_xor { "|" bit_xor }`
fn bit_or(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("bit_or", input, left_associative(bit_xor, one_of(&[(Bar, BinaryOp::BitOr)])))
}

/// `bit_xor := bit_and { "xor" bit_and }`
fn bit_xor(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("bit_xor", input, left_associative(bit_and, one_of(&[(Xor, BinaryOp::BitXor)])))
}

/// `bit_and := shift { "&" shift }`
fn bit_and(input: Input<'_>) -> Parsed<'_, Expr> {
    rule("bit_and", input, left_associative(shift, one_of(&[(Amp, BinaryOp::BitAnd)])))
}

/// `shift := sum { ( "<<" | ">>" ) sum }`
fn shift(input: Input<'_>) -> Parsed<'_, Expr> {
    let operator = one_of(&[(LessLess, BinaryOp::ShiftLeft), (GreaterGreater, BinaryOp::ShiftRight)]);
    rule("shift", input, left_associative(sum, operator))
}

/// `sum := product { ( "+" | "-" ) product }`
fn sum(input: Input<'_>) -> Parsed<'_, Expr> {
    let operator = one_of(&[(Plus, BinaryOp::Add), (Minus, BinaryOp::Subtract)]);
    rule("sum", input, left_associative_unless(product, operator, percent::added))
}

/// `product := prefix { ( "*" | "/" | "//" | "%" | "mod" | IMPLIED ) prefix }`
fn product(input: Input<'_>) -> Parsed<'_, Expr> {
    let operator = |input| {
        let written = one_of(&[
            (Star, BinaryOp::Multiply),
            (Slash, BinaryOp::Divide),
            (SlashSlash, BinaryOp::FloorDivide),
            (Percent, BinaryOp::Modulo),
            (Mod, BinaryOp::Modulo),
        ]);
        alt((written, ambiguity::implied_times)).parse(input)
    };
    rule("product", input, left_associative_unless(prefix, operator, ambiguity::implied_product))
}

/// `prefix := ( "+" | "-" | "!" | "~" | "√" ) prefix | power`
fn prefix(input: Input<'_>) -> Parsed<'_, Expr> {
    let operator = one_of(&[
        (Plus, UnaryOp::Plus),
        (Minus, UnaryOp::Minus),
        (Bang, UnaryOp::Not),
        (Tilde, UnaryOp::Complement),
        (Root, UnaryOp::Root),
    ]);
    let prefixed =
        (operator, nested(operand(prefix))).map(|(operator, operand)| input.add_unary(operator, operand));
    rule("prefix", input, alt((prefixed, power)))
}

/// `power := postfix [ ( "^" | "**" ) prefix ]`
fn power(input: Input<'_>) -> Parsed<'_, Expr> {
    let exponent = link(one_of(&[(Caret, BinaryOp::Power), (StarStar, BinaryOp::Power)]), nested(prefix));
    let build = |(base, exponent)| match exponent {
        None => base,
        Some(exponent) => input.add_chain(Node::Chain, base, &[exponent]),
    };
    rule("power", input, (postfix, opt(exponent)).map(build))
}

/// `postfix := primary { "!" | "%" | SUPERSCRIPT }`
fn postfix(input: Input<'_>) -> Parsed<'_, Expr> {
    let suffix = alt((token(Bang), percent::sign, token(Superscript)));
    let wrap = |at: Input<'_>, operand: Expr, span| match at.peek().kind {
        Superscript => Ok(input.add_chain(Node::Chain, operand, &[superscript(at, span)])),
        Percent => Ok(input.add_unary(Operator { kind: UnaryOp::Percent, span }, operand)),
        _ => ambiguity::double_factorial(at, operand)
            .map(|()| input.add_unary(Operator { kind: UnaryOp::Factorial, span }, operand)),
    };
    rule("postfix", input, suffixed(primary, suffix, wrap))
}

/// `primary := NUMBER | call | NAME | "(" expression ")" | "true" | "false"`
fn primary(input: Input<'_>) -> Parsed<'_, Expr> {
    let name = variable(Lookup::VariableOrBuiltIn);
    rule("primary", input, alt((number, call, name, group(expression), boolean)))
}

/// `call := NAME "(" [ arguments ] ")"`
fn call(input: Input<'_>) -> Parsed<'_, Expr> {
    let function = preceded(peek((token(TokenKind::Name), token(Open))), name);
    let build = |(function, (arguments, brackets)): (Name, (Option<_>, _))| {
        let call = Call { function, arguments: arguments.unwrap_or_default() };
        input.add(Node::Call(Box::new(call)), function.span.to(brackets))
    };
    rule("call", input, (function, bracketed(opt(arguments))).map(build))
}

/// `arguments := expression { "," expression }`
fn arguments(input: Input<'_>) -> Parsed<'_, Vec<Expr>> {
    let arguments = (expression, repeated(preceded(token(Comma), operand(expression)))).map(list);
    let (rest, arguments) = rule("arguments", input, arguments)?;
    ambiguity::comma_in_call(input, &arguments)?;
    Ok((rest, arguments))
}

fn list<T>((first, mut rest): (T, Vec<T>)) -> Vec<T> {
    rest.insert(0, first);
    rest
}
