//! Each limit holds exactly, is refused with an error, and costs one statement.

use crate::support::{check, piped};

/// A statement nested `depth` deep in each way, with the value 1 if `depth` is even.
pub fn nestings(depth: usize) -> Vec<String> {
    let nest = |before: &str, after: &str| format!("{}1{}", before.repeat(depth), after.repeat(depth));
    vec![
        nest("(", ")"),
        nest("abs(", ")"),
        nest("-", ""),
        nest("1^", ""),
        nest("0 ? 0 : ", ""),
        nest("x = ", ""),
        nest("", "² "),
        nest("0 || 1 && 0 < 1 | 0 xor 1 & 1 << 0 + 1 * (", ")") + " ? 1 : 0",
        nest("max(", " for k in 1..1)"),
    ]
}

#[test]
fn nesting() {
    for (within, beyond) in nestings(1_000).into_iter().zip(nestings(1_001)) {
        piped(&[], format!("{within}\n{beyond}\n7")).fails(1, &["1", "7"], &["limit::nesting", ":2:"]);
    }
}

#[test]
fn postfix_operators_count_from_the_deepest_point_of_their_operand() {
    let text = format!("{}1{}", "(".repeat(100), format!("){}", "%".repeat(100)).repeat(100));
    piped(&[], text).fails(1, &[], &["limit::nesting"]);
}

#[test]
fn a_long_chain_needs_no_stack_in_any_dialect_or_notation() {
    let sum = "1+".repeat(99_999) + "1";
    for dialect in ["standard", "integer", "float", "flat"] {
        piped(&["--dialect", dialect, "--show", "infix,value"], &sum)
            .prints(&[&sum.replace('+', " + "), "100000"]);
    }
    piped(&["--dialect", "equation"], format!("{sum} = 100000")).prints(&["true"]);
    piped(&["--show", "tree"], &sum).fails(1, &[], &["limit::view"]);
    piped(&["--show", "steps"], &sum[..20_001]).fails(1, &[], &["limit::view"]);
}

#[test]
fn a_statement_that_is_too_long_is_skipped_whole() {
    let text = format!("(1 +\n  {}\n  + 2)\n7\nnope", "1".repeat(17 << 20));
    piped(&[], text).fails(1, &["7"], &["limit::statement", ":1:1]", ":5:1]"]);
}

#[test]
fn call_depth() {
    check(&[], "f(n) = n == 1 ? 1 : 1 + f(n - 1); f(100000); f(100001); 7 ⇒ 100000, error: call_depth, 7");
    let deep_body = format!("f(n) = {}f(n){}; f(0); 7", "1 + (".repeat(900), ")".repeat(900));
    check(&[], &format!("{deep_body} ⇒ error: call_depth, 7"));
}

#[test]
fn sizes_are_refused_before_they_are_computed() {
    for text in [
        "7^7^9",
        "2000000!",
        "1e10000001",
        "3 << 2^40",
        "comb(10^9, 10^8)",
        "perm(10^30, 10^20)",
        "round(1/3, 10^9)",
    ] {
        check(&[], &format!("{text} ⇒ error: integer"));
    }
    check(
        &[],
        "
        exp(7e8); 1.5^(10^10); sinh(-1e30)        ⇒ error: too_large, error: too_large, error: too_large
        exp(-7e8); 1e-999999999999999999999; 2^-(10^10) ⇒ error: too_small, error: too_small, error: too_small
        1e-300000000 > 0                          ⇒ true
        sin(exp(10^7)); floor(exp(10^6))          ⇒ error: precision, error: precision
        modexp(2, 10^500000, 10^500000 + 1)       ⇒ error: work
    ",
    );
}

#[test]
fn an_error_far_into_a_line_is_clipped_and_placed_truly() {
    let run = piped(&[], format!("{}* é{}", "é+".repeat(70_000), "+1".repeat(70_000)));
    run.fails(1, &[], &[":1:140001]"]);
    assert!(run.stderr.len() < 1_500);
}

#[test]
fn an_unclosed_bracket_on_every_line_costs_each_only_itself() {
    let results = piped(&["--json"], "(1 + 2\n".repeat(5_000) + "7").json();
    assert_eq!(
        (results.len(), &results[4_999]["line"], &results[5_000]["value"]),
        (5_001, &5_000.into(), &"7".into())
    );
}
