//! Primes, bits, and the other names of functions. The factors are from PARI/GP.

use crate::support::check;

#[test]
fn primes_agree_with_trial_division() {
    let slow = "slow(n) = n > 1 && all(n % d != 0 for d in 2..floor(sqrt(n)))";
    check(&[], &format!("{slow}; all(isprime(n) == slow(n) for n in 0..3000) ⇒ true"));
    check(&[], "all(product(factor(n)) == n && all(isprime(factor(n))) for n in 10^12..10^12 + 99) ⇒ true");
}

#[test]
fn strong_pseudoprimes_are_composite() {
    check(&[], "isprime([561, 3825123056546413051, 3317044064679887385961981]) ⇒ [false, false, false]");
}

#[test]
fn only_a_prime_without_proof_gets_a_warning() {
    check(
        &[],
        "
        isprime(2^61 - 1); isprime(2^127 - 1) ⇒ true, true, warning: probable_prime
        factor(2^64 + 1); factor(1000003^3)   ⇒ [274177, 67280421310721], [1000003, 1000003, 1000003]
        factor(1); factor(0); factor(2.5)     ⇒ [], error: domain, error: not_an_integer
    ",
    );
}

#[test]
fn bits() {
    check(
        &[],
        "
        popcount(2^100 - 1); popcount(-1)              ⇒ 100, error: domain
        signed(0x80, 8); signed(0x7f, 8); signed(256, 8) ⇒ -128, 127, error: does_not_fit
    ",
    );
}

#[test]
fn other_names_work() {
    check(
        &[],
        "pow(2, 5); factorial(4); ncr(5, 2); npr(5, 2); len([7]); avg(1, 3); ceiling(0.5) ⇒ 32, 24, 10, 20, 1, 2, 1",
    );
    check(&[], "arcsin(1) == pi/2; ARCTANH(0); gamma(21) == 20!; 0.5! == sqrt(pi)/2 ⇒ true, 0, true, true");
}

#[test]
fn a_name_that_the_first_release_left_free_can_be_defined_in_any_way() {
    check(&[], "count(x) = 1; gamma() = 1.4; count(5) + gamma() ⇒ 2.4");
}
