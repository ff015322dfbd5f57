//! What scripts use: settings in files, `--test`, `quit` and `reckon help`.

use crate::support::{Sandbox, check, piped, reckon};

#[test]
fn a_setting_holds_from_its_line_on() {
    check(
        &["--digits", "3"],
        "2000/3⏎:places 1 # a comment⏎:group on⏎20000/3⏎:group off⏎:format hex⏎255 ⇒ 667, 6_666.7, 0xff
        :degrees⏎sin(90)⏎:radians⏎sin(pi/2) ⇒ 1, 1
        :digits 0⏎:format roman⏎:group⏎:degrees on⏎1/3 ⇒ error: bad_value, error: bad_value, error: bad_value, error: bad_value, 0.333
        digits = 5; 0 ? 1 :digits ⇒ 5",
    );
    piped(&["--each", "x/3; :places 1; x/3", "-d", "2"], "1\n2").prints(&["0.33", "0.3", "0.67", "0.7"]);
}

#[test]
fn flags_win_over_the_start_up_file() {
    let sandbox = Sandbox::new()
        .with(".config/reckon/init.calc", ":places 1\n:group on\n:degrees\n")
        .with("a.calc", ":places 3");
    sandbox.run(&["-i"], "1000 * sin(90)").prints(&["1_000.0"]);
    sandbox.run(&["-i", "--digits", "5"], "1000\n:load a.calc\n1").prints(&["1_000", "1.000"]);
    sandbox.run(&["1000"], "").prints(&["1000"]);
}

#[test]
fn a_test_is_its_exit_status() {
    for (text, status) in [
        ("0; 2 > 1", 0),
        ("-0.1", 0),
        ("1; sin(pi)", 1),
        ("false", 1),
        ("1/0; 1", 2),
        ("x = 1;", 2),
        ("[1]", 2),
        ("", 2),
    ] {
        let run = reckon(&["--test", "-e", text]);
        assert_eq!(
            (run.status, &*run.stdout, run.stderr.is_empty()),
            (Some(status), "", status < 2),
            "{text}"
        );
    }
    assert_eq!(piped(&["--test", "--data", "-", "max(x) < 3"], "1\n3").status, Some(1));
}

#[test]
fn quit_and_help_are_words_unless_they_are_the_users() {
    piped(&["-", "-e", "3"], "1\nquit\n2 +* (\n").prints(&["1"]);
    piped(&[], "quit = 7;\nquit\n2").prints(&["7", "2"]);
    piped(&["--dialect", "integer"], "quit\n2").prints(&["0", "2"]);
    piped(&["--check"], "quit\n2").prints(&["OK", "OK"]);
    assert_eq!(reckon(&["help", "to"]).stdout, piped(&["-i"], ":help to").stdout);
    reckon(&["--set", "help=3", "help", "-1"]).prints(&["2"]);
    reckon(&["help", "nothing"]).fails(2, &[], &["unknown_topic"]);
}
