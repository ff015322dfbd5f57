//! After a division, a number and a size are one operand: `3GiB / 4KiB`. The parser has made
//! a flat chain of it, which would be refused as ambiguous, so this groups it first.

use super::Cursor;
use crate::syntax::ast::{Ast, BinaryOp, Chain, Expr, Link, Node};

const SIZES: [&str; 13] =
    ["bytes", "kB", "MB", "GB", "TB", "PB", "EB", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];

/// Says whether it changed anything.
pub fn group(at: Cursor, ast: &mut Ast) -> bool {
    let mut has_changed = false;
    for index in 0..ast.nodes().len() {
        let Node::Chain(chain) = ast.nodes()[index] else { continue };
        let links = grouped(at, ast, chain);
        if links.len() < ast[chain.links].len() {
            let links = ast.add_links(&links);
            ast.replace(index, Node::Chain(Chain { links, ..chain }));
            has_changed = true;
        }
    }
    has_changed
}

fn grouped(at: Cursor, ast: &mut Ast, chain: Chain) -> Vec<Link> {
    let is_size = |ast: &Ast, expr: Expr| {
        matches!(ast[expr], Node::Variable(..)) && SIZES.contains(&at.text(expr.span).as_ref())
    };
    let (mut links, mut left, mut has_size) = (Vec::new(), chain.first, is_size(ast, chain.first));
    let mut rest = Vec::from(&ast[chain.links]).into_iter().peekable();
    while let Some(mut link) = rest.next() {
        let divides =
            matches!(link.operator.kind, BinaryOp::Divide | BinaryOp::FloorDivide | BinaryOp::Modulo);
        // `1/2 GiB` may be half of one.
        let may_group = divides && is_number(ast, link.operand) && (has_size || !is_number(ast, left));
        if let Some(size) =
            rest.next_if(|next| may_group && next.operator.span.is_empty() && is_size(ast, next.operand))
        {
            let (first, links) = (link.operand, ast.add_links(&[size]));
            let span = first.span.to(size.operand.span);
            let product = ast.add(Node::Chain(Chain { first, links }), span);
            (link.operand, has_size) = (ast.add(Node::Group(product), span), true);
        }
        (left, has_size) = (link.operand, has_size || is_size(ast, link.operand));
        links.push(link);
    }
    links
}

fn is_number(ast: &Ast, expr: Expr) -> bool {
    match ast[expr] {
        Node::Unary(unary) if !unary.operator.kind.is_postfix() => is_number(ast, unary.operand),
        ref node => matches!(node, Node::Integer(_) | Node::Decimal { .. } | Node::Numeral(_)),
    }
}
