//! Ties each local name to its place, so that evaluation need not search for it.

use foldhash::HashMap;

use super::ast::{Ast, Node, Statement};

/// Turns each use of a parameter into its index.
pub fn resolve(statement: &Statement, ast: &mut Ast) {
    let Statement::Definition(definition) = statement else {
        return;
    };
    let indices: HashMap<_, _> = definition.parameters.iter().map(|name| name.symbol).zip(0..).collect();
    // A definition is a whole statement, so every node is in its body.
    for node in ast.nodes_mut() {
        if let Node::Variable(symbol, _) = node
            && let Some(&index) = indices.get(symbol)
        {
            *node = Node::Parameter(index);
        }
    }
}
