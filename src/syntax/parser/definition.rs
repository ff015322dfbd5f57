//! What a function's definition needs beyond its grammar rule.

use foldhash::HashMap;

use crate::syntax::ast::{Definition, Expr, ExprKind, Name};
use crate::syntax::{Mistake, SyntaxError};

/// Turns each use of a parameter into its index, and refuses a repeated parameter or a
/// body that assigns.
pub fn bind(name: Name, parameters: Vec<Name>, mut body: Expr) -> Result<Box<Definition>, SyntaxError> {
    let mut indices = HashMap::default();
    for (index, parameter) in parameters.iter().enumerate() {
        if let Some(earlier) = indices.insert(parameter.symbol, index) {
            return Err(SyntaxError::new(Mistake::DuplicateParameter, parameter.span)
                .related(parameters[earlier].span));
        }
    }
    let mut uses_a_parameter = false;
    let mut unvisited = vec![&mut body];
    while let Some(expr) = unvisited.pop() {
        match &expr.kind {
            ExprKind::Variable(symbol, _) => {
                if let Some(&index) = indices.get(symbol) {
                    expr.kind = ExprKind::Parameter(index);
                    uses_a_parameter = true;
                }
            }
            ExprKind::Assignment(assignment) => {
                return Err(SyntaxError::new(Mistake::AssignmentInFunction, assignment.operator.span));
            }
            _ => unvisited.extend(expr.children_mut().into_iter().rev()),
        }
    }
    Ok(Box::new(Definition { name, parameters, body, uses_a_parameter }))
}
