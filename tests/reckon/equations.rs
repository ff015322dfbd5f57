//! `roots` gives every root, or says why it cannot.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use reckon::Calculator;

use crate::support::{Sandbox, check, reckon};

/// The values are from PARI/GP's `solve`.
#[test]
fn roots_have_every_digit_right() {
    check(
        &["--digits", "30"],
        "
        solve(cos(x) == x for x in 0..1)          ⇒ 0.739085133215160641655312087674
        solve(x^x == 5 for x in 1..9)             ⇒ 2.12937248276015669638031199649
        solve(x^2 == 2 for x in 0..2) - sqrt(2)   ⇒ 0
        solve(normcdf(x) == 0.975 for x in -9..9) ⇒ 1.95996398454005423552459443052
        solve(gamma(x) == 24 for x in 2..9)       ⇒ 5
        count(roots(sin(x) for x in 0..100pi))    ⇒ 101
    ",
    );
    check(&["--degrees"], "roots(sin(x) == 0.5 for x in 0..360) ⇒ [30, 150]");
    reckon(&["--digits", "1000", "x = solve(cos(x) == x for x in 0..1); abs(cos(x) - x) < 1e-1000"])
        .prints(&["true"]);
}

#[test]
fn an_equation_may_use_functions_lists_and_other_equations() {
    check(
        &[],
        "
        f(r) = sum(110 * 1.1^k / (1 + r)^(k + 1) for k in 0..2); solve(f(r) == 300 for r in 0..1) ⇒ 0.1
        solve(x == solve(y^3 == 8 for y in 0..9) for x in 0..9)                                   ⇒ 2
        roots(max(x, 1) - 2 for x in 0..4); roots(abs(x) - 1 for x in -4..4)                      ⇒ [2], [-1, 1]
        roots(sqrt(x) for x in 0..9); roots(x^3 for x in -1..2); roots(3 for x in 0..1)           ⇒ [0], [0], []
    ",
    );
}

#[test]
fn what_cannot_be_proved_is_an_error() {
    check(
        &[],
        "
        roots(1/x for x in -1..1); roots(tan(x) - 1 for x in 0..3)  ⇒ error: unproved_roots, error: unproved_roots
        roots((x^2 - 2)^2 for x in 0..3); roots(x - x for x in 0..1) ⇒ error: unproved_roots, error: unproved_roots
        roots(abs(x) + x for x in -1..1)                            ⇒ error: unproved_roots
        roots(sqrt(x) - 2 for x in -1..9)                           ⇒ error: unproved_roots
        roots(floor(x) - 1.5 for x in 0..4)                         ⇒ error: depends_on_unknown
        roots((x < 1 ? -1 : 1) for x in 0..4)                       ⇒ error: depends_on_unknown
        solve(x == solve(y == x for y in 0..9) for x in 0..9)       ⇒ error: depends_on_unknown
        solve(x^2 == 4 for x in -9..9); solve(x for x in 1..2)      ⇒ error: not_one_root, error: not_one_root
    ",
    );
}

#[cfg(unix)]
#[test]
fn a_saved_root_is_the_same_real() {
    let sandbox = Sandbox::new();
    sandbox.run(&["-i"], "x = solve(t^3 - t == sqrt(2) for t in 0..9) + 1\n:save root.calc\n");
    let test = "abs((x - 1)^3 - (x - 1) - sqrt(2)) < 1e-500";
    sandbox.run(&["-f", "root.calc", "-e", test], "").prints(&["true"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..ProptestConfig::default() })]

    /// Each factor is `x - n/4`, then moved a little if `nudge` says so. Some are at the bounds, and some repeat.
    #[test]
    fn polynomials_give_their_known_roots(
        factors in prop::collection::vec((-12..=12, 0..3usize), 1..6),
        is_irrational: bool,
    ) {
        let unit = if is_irrational { "sqrt(2)" } else { "1" };
        let root = |&(n, nudge): &(i32, usize)| format!("({n}/4 + {}) * {unit}", ["0", "1e-20", "1e-3"][nudge]);
        let product: Vec<_> = factors.iter().map(|factor| format!("(x - {})", root(factor))).collect();
        let mut distinct = factors.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let has_double_root = distinct.len() < factors.len();
        let expected: Vec<_> = distinct.iter().filter(|factor| ((-10, 0)..=(10, 0)).contains(*factor)).map(root).collect();
        let mut calculator = Calculator::new();
        match calculator.eval(&format!("xs = roots({} for x in -2.5 * {unit}..2.5 * {unit})", product.join(" * "))) {
            Ok(_) => {
                let test = format!("count(xs) == {} && all(xs == [{}])", expected.len(), expected.join(", "));
                prop_assert_eq!(calculator.eval(&test).unwrap().unwrap().to_string(), "true");
            }
            Err(error) => prop_assert!(has_double_root, "{error}"),
        }
    }
}
