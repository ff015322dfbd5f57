//! What can be wrong with a statement's text. The wording is in `report`.

use super::habit::Advice;
use crate::syntax::Span;

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub mistake: Mistake,
    pub span: Span,
    /// A second place that explains the first, such as a bracket's other end.
    pub related: Option<Span>,
    pub advice: Advice,
}

/// Each has a code, which is a promise: an input keeps its mistake when the advice on it improves.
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
    MissingForm,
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
    AssignedLoopVariable,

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
    SpacedIndex,
}

impl SyntaxError {
    pub fn new(mistake: Mistake, span: Span) -> Self {
        Self { mistake, span, related: None, advice: Advice::default() }
    }

    pub fn related(self, span: Span) -> Self {
        Self { related: Some(span), ..self }
    }

    pub fn rewrite<Text: Into<String>>(self, edits: impl IntoIterator<Item = (Span, Text)>) -> Self {
        Self { advice: self.advice.rewrite(edits), ..self }
    }
}

impl Mistake {
    /// Whether the tokens around it may show a likelier cause than its own advice knows.
    pub(super) fn may_be_a_habit(self) -> bool {
        match self {
            Self::Ambiguous(kind) => matches!(kind, Ambiguity::ImpliedProduct | Ambiguity::CommaInNumber),
            Self::Encoding | Self::UnclosedComment | Self::TooLong | Self::TooDeep => false,
            Self::SlashComment | Self::DuplicateParameter | Self::AssignmentInFunction | Self::PercentOf => {
                false
            }
            _ => true,
        }
    }
}
