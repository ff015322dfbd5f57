//! A value together with its text.

use crate::eval::Value;
use crate::number::{Angle, Context, Printed, Style};

#[derive(Clone, Debug)]
pub struct Answer {
    pub value: Value,
    pub printed: Printed,
    pub style: Style,
}

impl Answer {
    /// The items of a list, each printed as it is in the whole.
    pub fn items(&self) -> Option<impl Iterator<Item = Self>> {
        let (list, style) = (self.value.as_list()?, self.style);
        let mut context = Context::new(style.precision.count(), Angle::Radians);
        // Each has been printed once already, so this cannot fail.
        Some((0..list.len()).map_while(move |index| {
            let value = list.get(index, &mut context).ok()?;
            Some(Self { printed: value.print(style, &mut context).ok()?, value, style })
        }))
    }
}
