//! Every printed digit is right. tests/reference/make.py writes the table from mpmath.

use reckon::{Calculator, Format, Options};

use crate::support::{check, piped, read};

#[test]
fn agrees_with_mpmath() {
    let table = read("tests/reference/reals.tsv");
    for row in table.lines() {
        let [angle, digits, expression, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let options = Options::new()
            .degrees(angle == "degrees")
            .digits(digits.parse().unwrap())
            .format(Format::Scientific);
        let value =
            Calculator::with_options(options).eval(expression).map(|value| value.unwrap().to_string());
        assert_eq!(value.map_err(|error| error.to_string()).as_deref(), Ok(expected), "{row}");
    }
    assert!(table.lines().count() > 500);
}

#[test]
fn rational_answers_are_exact() {
    let text =
        "sqrt(1.44); (-27)^(2/3); root(1/32, -5); hypot(5, 12); log(8, 4); log10(1e-30); exp(0); acos(1)";
    let results = piped(&["--json"], text).json();
    let values: Vec<_> = results.iter().map(|result| result["value"].as_str().unwrap()).collect();
    assert_eq!(values, ["1.2", "9", "2", "13", "1.5", "-30", "1", "0"]);
    assert!(results.iter().all(|result| result["exact"] == true));
}

#[test]
fn what_only_counts_as_exact_is_not_called_exact() {
    for result in
        piped(&["--json"], "sin(pi); sqrt(3)^2; sqrt(cos(pi/2)); asin(sin(pi/2)) / pi; sin(pi)^2 + 1").json()
    {
        assert_eq!(result["exact"], false, "{result}");
    }
}

#[test]
fn what_cannot_be_told_apart_is_equal() {
    check(
        &[],
        "
        cos(pi/2) * 10^3000; tan(pi); sign(sin(2pi))     ⇒ 0, 0, 0
        exp(ln(5)) == 5; exp(ln(5)) < 5; sin(pi) ? 1 : 2 ⇒ true, false, 2
        floor(exp(ln(5))); ceil(exp(ln(5))); 3pi mod pi  ⇒ 5, 5, 0
        exp(ln(4))!; 1 << cbrt(2)^3; (-2)^(sqrt(3)^2)    ⇒ 24, 4, -8
        round(exp(ln(2.5))); round(-exp(ln(0.125)), 2)   ⇒ 3, -0.13
        acosh(sqrt(2)^2 / 2); sin(pi)^1000000000         ⇒ 0, 0
    ",
    );
    check(&["--digits", "2"], "exp(ln(1.25)); exp(ln(1.25)) - 1e-900 ⇒ 1.3, 1.2");
}

#[test]
fn a_tiny_number_keeps_its_sign() {
    check(
        &[],
        "
        exp(-9000) > 0; floor(-exp(-9000)); 1/exp(-9000) > 1 ⇒ true, -1, true
        pi + 1e-1000 > pi; floor(sqrt(2)^2 - 1e-1000)        ⇒ true, 1
    ",
    );
}

#[test]
fn poles_and_edges_are_errors() {
    for text in [
        "tan(3pi/2)",
        "ln(sin(pi))",
        "atanh(sin(pi/2))",
        "acos(1 + 1e-500)",
        "(-1)^pi",
        "log(2, 1)",
        "atan2(0, 0)",
    ] {
        check(&[], &format!("{text} ⇒ error: domain"));
    }
    check(&[], "1 / cos(pi/2); pi! ⇒ error: division_by_zero, error: not_an_integer");
}

#[test]
fn degrees() {
    check(
        &["--degrees"],
        "
        cos(60); tan(135); sin(10^40 * 360 + 30); sin(180) ⇒ 0.5, -1, 0.5, 0
        acos(0.5); atan2(-1, -1); asin(sqrt(3)/2)          ⇒ 60, -135, 60
        tan(-270)                                          ⇒ error: domain
    ",
    );
}

#[test]
fn a_fraction_that_outgrows_its_limit_goes_on_as_a_real() {
    // Newton's iteration doubles the denominator's length at each step.
    let text = format!("x = 1;\n{}x", "x = (x + 2/x) / 2;\n".repeat(200));
    piped(&[], text).prints(&["1.4142135623730950488"]);
}

#[test]
fn a_chaotic_iteration_keeps_every_digit() {
    // From mpmath at 2,000 digits.
    let text = format!("x = 0.3;\n{}x", "x = 3.99 * x * (1 - x);\n".repeat(1_000));
    piped(&[], text).prints(&["0.087138024288574808122"]);
}

#[test]
fn a_long_chain_is_refined_and_dropped_without_recursion() {
    let text = format!("x = sqrt(2);\n{}x - 100000 == sqrt(2)\nx = 0", "x = x + 1;\n".repeat(100_000));
    piped(&[], text).prints(&["true", "0"]);
}
