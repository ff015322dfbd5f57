//! Most nodes are a machine integer, or one operation on two. These answer such a node on
//! the spot. `None` always means "take the general way", which gives the same result, and
//! is the only way while steps are being recorded.

use super::Evaluator;
use crate::eval::{Value, operators};
use crate::syntax::ast::{BinaryOp, Node};

impl Evaluator<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn shortcut(&self, node: &Node) -> Option<Value> {
        let Node::Chain(chain) = node else {
            return Some(Value::Number(self.machine_integer(node)?.into()));
        };
        let [link] = &self.ast[chain.links] else {
            return None;
        };
        let left = self.machine_integer(&self.ast[chain.first]).filter(|_| self.steps.is_none())?;
        operators::on_machine_integers(
            link.operator.kind,
            left,
            self.machine_integer(&self.ast[link.operand])?,
        )
    }

    #[inline(always)]
    pub(super) fn quickly(&self, operator: BinaryOp, left: &Value, right: &Value) -> Option<Value> {
        operators::on_machine_integers(
            operator,
            left.as_i64().filter(|_| self.steps.is_none())?,
            right.as_i64()?,
        )
    }

    #[inline(always)]
    fn machine_integer(&self, leaf: &Node) -> Option<i64> {
        match *leaf {
            Node::Integer(value) => Some(value),
            Node::Parameter(index) => self.arguments[self.frame + index].as_i64(),
            Node::Variable(name, _) if self.steps.is_none() => self.variables.values.get(name)?.as_i64(),
            _ => None,
        }
    }
}
