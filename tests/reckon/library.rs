//! The public API, beyond its doc tests.

use miette::Diagnostic;
use reckon::{Calculator, Error, Value};

use crate::limits::nestings;

#[test]
fn limits_hold_on_a_small_thread() {
    let work = || {
        let mut calculator = Calculator::new();
        let mut eval = |text: &str| calculator.eval(text).map(|value| value.map(|value| value.to_string()));
        for (within, beyond) in nestings(1_000).into_iter().zip(nestings(1_001)) {
            assert_eq!(eval(&within).unwrap().as_deref(), Some("1"));
            assert_eq!(eval(&beyond).unwrap_err().code(), "reckon::limit::nesting");
        }
        assert_eq!(eval(&format!("deep() = {}; deep()", nestings(1_000)[7])).unwrap().as_deref(), Some("1"));
        assert_eq!(eval("f(n) = n < 1 ? 0 : 1 + f(n - 1); f(99999)").unwrap().as_deref(), Some("99999"));
        assert_eq!(eval("3^500000 * 7^500000 == 21^500000").unwrap().as_deref(), Some("true"));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn variables() {
    let mut calculator = Calculator::new();
    calculator.set("x", "2 > 1").unwrap();
    assert_eq!(calculator.get("x").unwrap().unwrap().to_bool(), Some(true));
    for (name, expression) in
        [("x", "1; 2"), ("x", ""), ("x", "f(a) = a"), ("x", "(y = 1) / 0"), ("mod", "1"), ("a b", "1")]
    {
        assert!(calculator.set(name, expression).is_err(), "{name} = {expression}");
    }
    assert!(calculator.get("y").unwrap().is_none());
    assert_eq!(calculator.eval("x + 1; z = 0;").unwrap().unwrap().to_i64(), Some(2));
}

#[test]
fn an_error_is_a_diagnostic_that_any_handler_can_draw() {
    let error = Calculator::new().run("sheet", "\n\n1 + nope").next().unwrap().unwrap_err();
    let label = error.labels().unwrap().next().unwrap();
    let contents = error.source_code().unwrap().read_span(label.inner(), 0, 0).unwrap();
    assert_eq!(
        (contents.data(), contents.name(), contents.line(), contents.column()),
        (&b"nope"[..], Some("sheet"), 2, 4)
    );
    let mut text = String::new();
    miette::NarratableReportHandler::new().render_report(&mut text, &error).unwrap();
    assert!(text.contains("1 + nope"), "{text}");
}

const _: () = {
    const fn can_be_sent<T: Send + 'static>() {}
    const fn can_be_shared<T: Send + Sync + 'static>() {}
    can_be_sent::<Calculator>();
    can_be_shared::<Value>();
    can_be_shared::<Error>();
};
