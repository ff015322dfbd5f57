//! How a session reads statements, and what it shows of them.

use crate::number::{Angle, Format, Number, Precision, Style};
use crate::syntax::Dialect;
use crate::view::View;

#[derive(Clone, Debug)]
pub struct Settings {
    pub dialect: Dialect,
    pub format: Format,
    /// `None` for the dialect's default.
    pub precision: Option<Precision>,
    pub angle: Angle,
    /// How far apart the two sides of an equation may be.
    pub tolerance: Number,
    pub views: Vec<View>,
    /// Whether statements are only parsed.
    pub is_checking: bool,
    pub warnings: Warnings,
    /// A list of more items than this is printed without its middle.
    pub most_items: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warnings {
    Show,
    Hide,
    /// Each is an error.
    Deny,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            dialect: Dialect::Standard,
            format: Format::Decimal,
            precision: None,
            angle: Angle::Radians,
            tolerance: Number::from_decimal(1, 2),
            views: vec![View::Value],
            is_checking: false,
            warnings: Warnings::Show,
            most_items: None,
        }
    }
}

impl Settings {
    pub fn evaluates(&self) -> bool {
        !self.is_checking && self.views.iter().any(|view| view.evaluates())
    }

    pub fn style(&self) -> Style {
        let default = Precision::Digits(if self.dialect == Dialect::Float { 6 } else { 20 });
        Style { format: self.format, precision: self.precision.unwrap_or(default) }
    }
}
