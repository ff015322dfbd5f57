use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

/// The productions, with terminals in quotes.
#[track_caller]
fn check_read(notation: Option<Notation>, text: &str, expected: &str) {
    let grammar = read(text, notation).unwrap();
    let name = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => format!(" `{}`", grammar.name(symbol)),
        Symbol::Rule(_) => format!(" {}", grammar.name(symbol)),
    };
    let production = |p: &Production| {
        format!("{}:{}", grammar.rules[p.head].name, p.body.iter().map(name).collect::<String>())
    };
    assert_eq!(grammar.productions.iter().map(production).collect::<Vec<_>>().join("; "), expected, "{text}");
}

#[test]
fn arrows_names_and_alternatives_in_every_style() {
    let expected = "list: `item` list; list:";
    for text in [
        "list -> item list | ε",
        "<list> ::= <item><list> | LAMBDA",
        "list := 'item' list\nlist := nil",
        "list → “item” list |\n\nEpsilon",
        "list\n  : item list\n  | /* empty */\n  ;\n",
        "# a comment\nlist : \"item\" list | \"\" ;",
        "list -> item\n  list\n| λ",
        "list：＝item\u{a0}list｜",
    ] {
        check_read(None, text, expected);
    }
}

#[test]
fn primes_hyphens_and_operators() {
    check_read(None, "E' -> '+' E' | E'-E'", "E': `+` E'; E': E' `-` E'");
    check_read(None, "<e>' ::= <e>'+'<e>' | x", "e': `e` `+` e'; e': `x`");
    check_read(None, "decl -> x |\n  id : type", "decl: `x`; decl: `id` `:` `type`");
    check_read(None, "if-stmt -> end-if if-stmt", "if-stmt: `end-if` if-stmt");
    check_read(
        None,
        "<a b> ::= x < y > z <= <a b> || id := n ;",
        "a b: `x` `<` `y` `>` `z` `<=` a b `||` `id` `:=` `n` `;`",
    );
}

#[test]
fn brackets() {
    check_read(None, "s -> ( s ) [ x ]", "s: `(` s `)` s_opt; s_opt: `x`; s_opt:");
    check_read(None, "s -> ( 'a' | b ) ( c d )", "s: s_group `c` `d`; s_group: `a`; s_group: `b`");
    check_read(None, "s -> { a | b }", "s: s_list; s_list: `a` s_list; s_list: `b` s_list; s_list:");
    check_read(None, "s -> ('a')+", "s: s_group s_list; s_group: `a`; s_list: `a` s_list; s_list:");
    check_read(Some(Notation::Bnf), "s -> { 'a' ]", "s: `{` `a` `]`");
    check_read(Some(Notation::Ebnf), "s -> ( a b )", "s: `a` `b`");
}

#[test]
fn compact_notation() {
    check_read(None, "S → aS'b | epsilon\nS' → [S]||λ", "S: `a` S' `b`; S:; S': `[` S `]`; S':; S':");
    check_read(None, "S → ab | a b", "S: `ab`; S: `a` `b`");
    check_read(Some(Notation::Bnf), "S → id", "S: `id`");
    check_read(Some(Notation::Compact), "S → ab S", "S: `a` `b` S");
}

#[test]
fn conflicts_have_their_cause() {
    for (text, cause) in [
        ("s -> s x | y", "left recursion"),
        ("s -> x y | x z", "FIRST/FIRST"),
        ("s -> t x\nt -> x | ε", "FIRST/FOLLOW"),
        ("s -> t | ε\nt -> ε", "FOLLOW/FOLLOW"),
    ] {
        let grammar = read(text, None).unwrap();
        let causes: Vec<_> =
            Analysis::new(&grammar).conflicts().iter().map(|conflict| conflict.cause.name()).collect();
        assert_eq!(causes, [cause], "{text}");
    }
}

#[test]
fn rewriting_reaches_ll1_through_indirection_and_hidden_prefixes() {
    for text in ["s -> t x | y\nt -> s z | w", "s -> t | u\nt -> x y\nu -> x z", "s -> t\nt -> s | x"] {
        let rewritten = rewrite(&read(text, None).unwrap()).unwrap();
        assert!(Analysis::new(&rewritten).is_ll1(), "{text}");
    }
}

const LONGEST: usize = 5;

/// Small grammars, rich in empty rules, cycles and left recursion.
fn grammar_text() -> impl Strategy<Value = String> {
    let rule = prop::collection::vec("[SABab]{0,3}", 1..4).prop_map(|bodies| bodies.join(" | "));
    [rule.clone(), rule.clone(), rule].prop_map(|[s, a, b]| format!("S -> {s}\nA -> {a}\nB -> {b}"))
}

/// The short sentences of a grammar, found by brute force and not by parsing.
fn language(grammar: &Grammar) -> BTreeSet<String> {
    let mut known = vec![BTreeSet::<String>::new(); grammar.rules.len()];
    loop {
        let before = known.clone();
        for Production { head, body, .. } in &grammar.productions {
            let derived = body.iter().fold(BTreeSet::from([String::new()]), |starts, &symbol| {
                let ends = if let Symbol::Rule(rule) = symbol {
                    known[rule].clone()
                } else {
                    [grammar.name(symbol).to_owned()].into()
                };
                let joined = starts.iter().flat_map(|start| {
                    ends.iter()
                        .filter(|end| start.len() + end.len() <= LONGEST)
                        .map(move |end| format!("{start}{end}"))
                });
                joined.collect()
            });
            known[*head].extend(derived);
        }
        if known == before {
            return known.swap_remove(0);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_rewritten_grammar_reads_back_with_the_same_language(text in grammar_text()) {
        let original = read(&text, None).unwrap();
        let rewritten = rewrite(&original).unwrap();
        let read_back = read(&listing::rewritten(&Analysis::new(&rewritten)), None).unwrap();
        prop_assert_eq!(language(&read_back), language(&original));

        prop_assert!(Analysis::new(&read_back).left_recursive_rules().is_empty());
        for numbers in read_back.alternatives() {
            let starts: std::collections::HashSet<_> = numbers.iter().map(|&n| read_back.productions[n].body.first()).collect();
            prop_assert_eq!(starts.len(), numbers.len());
        }
    }

    #[test]
    fn the_parsers_accept_exactly_the_language(text in grammar_text(), sentences in prop::collection::vec("[ab]{0,5}", 20)) {
        let grammar = read(&text, None).unwrap();
        let (analysis, language) = (Analysis::new(&grammar), language(&grammar));
        for text in sentences.iter().chain(&language) {
            let sentence = Sentence::read(&grammar, text);
            let parsed = parse(&analysis, &sentence);
            prop_assert_eq!(parsed.is_ok(), language.contains(text), "{}", text);
            if analysis.is_ll1() {
                prop_assert_eq!(trace(&analysis, &sentence).unwrap().ends_with("accept"), parsed.is_ok());
                prop_assert!(!parsed.is_ok_and(|parse| parse.is_ambiguous));
            }
        }
    }
}
