//! What each operator does to values.

use std::cmp::Ordering;

use super::Value;
use crate::number::{Context, Error, Number, Result};
use crate::syntax::ast::{BinaryOp, UnaryOp};

pub fn unary(operator: UnaryOp, operand: Value, context: &mut Context) -> Result<Value> {
    let number = match (operator, operand) {
        (UnaryOp::Plus, double @ Value::Double(_)) => return Ok(double),
        (UnaryOp::Minus, Value::Double(value)) => return Ok(Value::Double(-value)),
        (_, operand) => operand.into_number(),
    };
    Ok(Value::Number(match operator {
        UnaryOp::Not => return Ok(Value::from(number.sign(context)?.is_eq())),
        UnaryOp::Plus | UnaryOp::ZeroPlus => number,
        UnaryOp::Minus | UnaryOp::ZeroMinus => number.neg()?,
        UnaryOp::Complement => number.bit_not(context)?,
        UnaryOp::Root => number.sqrt(context)?,
        UnaryOp::Factorial => number.factorial(context)?,
        UnaryOp::Percent => number.div(&100.into(), context)?,
    }))
}

/// The commonest cases by far, kept small enough to be inlined into the walk.
#[inline(always)]
pub fn on_machine_integers(operator: BinaryOp, left: i64, right: i64) -> Option<Value> {
    Some(match operator {
        BinaryOp::Add => Value::Number(left.checked_add(right)?.into()),
        BinaryOp::Subtract => Value::Number(left.checked_sub(right)?.into()),
        BinaryOp::Multiply => Value::Number(left.checked_mul(right)?.into()),
        _ => Value::from(comparison(operator, left.cmp(&right))?),
    })
}

/// For `&&` and `||`, the left side has already failed to settle the answer.
pub fn binary(
    operator: BinaryOp,
    left: &Value,
    right: &Value,
    tolerance: &Number,
    context: &mut Context,
) -> Result<Value> {
    use BinaryOp::*;
    let (left, right) = match (left, right) {
        (Value::Number(left), Value::Number(right)) => (left, right),
        (Value::Double(left), Value::Double(right)) => return on_doubles(operator, *left, *right),
        _ => (&left.clone().into_number(), &right.clone().into_number()),
    };
    let operation = match operator {
        And | Or => return Ok(Value::from(right.sign(context)?.is_ne())),
        Near => {
            return Ok(Value::from(left.sub(right, context)?.abs()?.compare(tolerance, context)?.is_le()));
        }
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
            return Ok(Value::from(comparison(operator, left.compare(right, context)?) == Some(true)));
        }
        BitOr => Number::bit_or,
        BitXor => Number::bit_xor,
        BitAnd => Number::bit_and,
        ShiftLeft => Number::shift_left,
        ShiftRight => Number::shift_right,
        Add => Number::add,
        Subtract => Number::sub,
        Multiply => Number::mul,
        Divide => Number::div,
        TruncatingDivide => Number::truncating_div,
        FloorDivide => Number::floor_div,
        Modulo => Number::modulo,
        Power => Number::pow,
    };
    operation(left, right, context).map(Value::Number)
}

/// The answer, if `operator` is a comparison and its sides are in this order.
#[inline(always)]
pub fn comparison(operator: BinaryOp, order: Ordering) -> Option<bool> {
    Some(match operator {
        BinaryOp::Equal => order.is_eq(),
        BinaryOp::NotEqual => order.is_ne(),
        BinaryOp::Less => order.is_lt(),
        BinaryOp::LessOrEqual => order.is_le(),
        BinaryOp::Greater => order.is_gt(),
        BinaryOp::GreaterOrEqual => order.is_ge(),
        _ => return None,
    })
}

/// Doubles meet only the four operations.
fn on_doubles(operator: BinaryOp, left: f64, right: f64) -> Result<Value> {
    let result = match operator {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        _ if right == 0.0 => return Err(Error::DivisionByZero),
        _ => left / right,
    };
    if result.is_finite() { Ok(Value::Double(result)) } else { Err(Error::Overflow) }
}
