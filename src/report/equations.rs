//! The wording of errors of `roots` and `solve`.

use super::phrases::{count, listing, quote};
use super::wording::{Wording, says};
use crate::number::Obstacle;

pub fn malformed(name: &str) -> Wording {
    says(
        "math::equation",
        format!("`{name}` takes an equation, its unknown and two bounds"),
        "not in that form",
    )
    .help(format!("write it like `{name}(x^2 == 2 for x in 0..10)`, with one `for`, and no `by` or `if`"))
}

pub fn reversed_bounds() -> Wording {
    says("math::equation", "the first bound is above the second", "an empty range")
        .help("put the lower one first")
}

pub fn assignment() -> Wording {
    says("math::equation", "an equation cannot assign", "an assignment")
        .help("to say that two sides are equal, write `==`")
}

pub fn depends_on_unknown() -> Wording {
    says(
        "math::depends_on_unknown",
        "this may jump as the unknown changes, so no root can be proved",
        "a condition on the unknown, or a rounding of it",
    )
    .help("solve each smooth piece over its own range; `abs`, `min` and `max` are allowed")
}

/// `points` has the place.
pub fn unproved(obstacle: Obstacle, points: &[String]) -> Wording {
    let place = quote(points.first().map_or("", String::as_str));
    let (reason, help) = match obstacle {
        Obstacle::Touches => (
            "the curve touches zero or lies on it, and does not plainly cross it",
            "look at each side of that place apart, or solve for where the slope is zero",
        ),
        Obstacle::Undefined => {
            ("the curve is undefined or out of range there", "choose bounds that leave that place out")
        }
        Obstacle::TooMuchWork => ("the search reached its limit on work there", "choose closer bounds"),
    };
    says(
        "math::unproved_roots",
        format!("the roots near {place} cannot be proved: {reason}"),
        "no list is given, since it might be short",
    )
    .help(help)
}

/// `points` are the first of the roots.
pub fn not_one_root(roots: usize, points: &[String]) -> Wording {
    if roots == 0 {
        return says("math::not_one_root", "there is no root between these bounds", "0 roots")
            .help("choose wider bounds");
    }
    let more = if roots > points.len() { ", …" } else { "" };
    says(
        "math::not_one_root",
        format!("there are {}: {}{more}", count(roots, "root"), listing(points)),
        "expected one",
    )
    .help("choose bounds around one of them, or use `roots` for them all")
}
