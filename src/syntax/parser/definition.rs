//! What a function's definition needs beyond its grammar rule.

use foldhash::HashMap;

use super::input::Input;
use crate::syntax::ast::{Definition, Expr, Name, Node};
use crate::syntax::{Mistake, SyntaxError};

/// Turns each use of a parameter into its index, and refuses a repeated parameter or a
/// body that assigns.
pub fn bind(
    input: Input<'_>,
    name: Name,
    parameters: Vec<Name>,
    body: Expr,
) -> Result<Box<Definition>, SyntaxError> {
    let mut indices = HashMap::default();
    for (index, parameter) in parameters.iter().enumerate() {
        if let Some(earlier) = indices.insert(parameter.symbol, index) {
            return Err(SyntaxError::new(Mistake::DuplicateParameter, parameter.span)
                .related(parameters[earlier].span));
        }
    }
    let mut uses_a_parameter = false;
    // A definition is a whole statement, so every node so far is in its body.
    for node in input.state.ast.borrow_mut().nodes_mut() {
        if let Node::Assignment(assignment) = node {
            return Err(SyntaxError::new(Mistake::AssignmentInFunction, assignment.operator.span));
        }
        if let Node::Variable(symbol, _) = node
            && let Some(&index) = indices.get(symbol)
        {
            *node = Node::Parameter(index);
            uses_a_parameter = true;
        }
    }
    Ok(Box::new(Definition { name, parameters, body, uses_a_parameter }))
}
