//! What can be wrong with a statement's text. The wording is in `report`.

use super::Span;

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub mistake: Mistake,
    pub span: Span,
    /// A second place that explains the first, such as a bracket's other end.
    pub related: Option<Span>,
    /// The likely fixes, or for an ambiguity its readings.
    pub rewrites: Vec<Rewrite>,
}

/// Changes to the user's own text, in order. Each puts text in place of a span, or at an empty one.
pub type Rewrite = Vec<(Span, String)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    StrayCharacter,
    Encoding,
    MalformedNumber,
    NumberOutOfRange,
    UnclosedComment,
    TooLong,
    TooDeep,

    MissingOperand,
    MissingNumberOrName,
    MissingOperator,
    MissingComma,
    MissingColon,
    MissingEquals,
    UnclosedBracket,
    StrayBracket,
    TrailingText,
    NotAssignable,
    ReservedName,
    DuplicateParameter,
    AssignmentInFunction,

    ForeignBracket,
    /// An operator of another language, and the one to use instead.
    ForeignOperator(&'static str),
    Currency,
    PercentOf,
    SlashComment,
    BareArgument,
    SplitNumber,
    LeadingEquals,
    TrailingEquals,

    Ambiguous(Ambiguity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    ImpliedProduct,
    AddedPercent,
    PercentOrModulo,
    ChainedComparison,
    DoubleFactorial,
    CommaInNumber,
    CommaInCall,
    SpacedExponent,
    IndentedSign,
}

impl SyntaxError {
    pub fn new(mistake: Mistake, span: Span) -> Self {
        Self { mistake, span, related: None, rewrites: Vec::new() }
    }

    pub fn related(self, span: Span) -> Self {
        Self { related: Some(span), ..self }
    }

    pub fn rewrite<Text: Into<String>>(mut self, edits: impl IntoIterator<Item = (Span, Text)>) -> Self {
        self.rewrites.push(edits.into_iter().map(|(span, text)| (span, text.into())).collect());
        self
    }
}
