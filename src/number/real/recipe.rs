//! The operations behind some numbers, laid out so that they can be written down.

use foldhash::HashMap;

use super::graph::{Node, Operand, Operation};
use crate::number::Number;

pub struct Step {
    pub operation: Operation,
    /// An operand that the operation does not use is zero.
    pub operands: [Ingredient; 2],
}

pub enum Ingredient {
    Exact(Number),
    /// The result of the earlier step with this index.
    Step(usize),
}

impl Number {
    /// The steps that rebuild `numbers`, each listed once and after those that it uses,
    /// and what each of the numbers then is.
    pub fn recipe(numbers: &[Self]) -> (Vec<Step>, Vec<Ingredient>) {
        let roots: Vec<Operand> = numbers.iter().map(Self::operand).collect();
        let mut found: HashMap<u64, &Node> = HashMap::default();
        let mut unvisited: Vec<&Operand> = roots.iter().collect();
        while let Some(operand) = unvisited.pop() {
            if let Some(node) = operand.node()
                && found.insert(node.id, node).is_none()
            {
                unvisited.extend(&node.operands);
            }
        }
        let mut nodes: Vec<&Node> = found.into_values().collect();
        nodes.sort_unstable_by_key(|node| node.id);
        let ingredient = |operand: &Operand| match operand {
            Operand::Exact(number) => Ingredient::Exact(number.clone()),
            Operand::Node(used) => Ingredient::Step(nodes.partition_point(|node| node.id < used.id)),
        };
        let step = |node: &&Node| Step {
            operation: node.operation,
            operands: node.operands.each_ref().map(ingredient),
        };
        (nodes.iter().map(step).collect(), roots.iter().map(ingredient).collect())
    }
}
