//! The abstract syntax tree, which all five dialects share.

use smallvec::SmallVec;

use super::{Span, Symbol};

#[derive(Debug)]
pub enum Statement {
    Expression(Expr),
    Definition(Box<Definition>),
}

/// `name(parameters) = body`
#[derive(Debug)]
pub struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Expr,
    pub uses_a_parameter: bool,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    /// An integer literal that fits a machine word.
    Integer(i64),
    /// A short literal with a point: `digits / 10^places`.
    Decimal {
        digits: i64,
        places: u8,
    },
    /// Any other exact literal, in lower-case ASCII without underscores. It may be too
    /// large to compute, so that is left to evaluation.
    Numeral(Box<str>),
    Double(f64),
    Bool(bool),
    Variable(Symbol, Lookup),
    /// The parameter at this index, in a function's body.
    Parameter(usize),
    /// `( … )`. Brackets change no value, but they do settle ambiguities.
    Group(Box<Expr>),
    Unary(Box<Unary>),
    /// `a - b - c`, meaning `(a - b) - c`.
    Chain(Box<Chain>),
    /// `a - b - c`, meaning `a - (b - c)`.
    RightChain(Box<Chain>),
    Conditional(Box<Conditional>),
    Assignment(Box<Assignment>),
    Call(Box<Call>),
}

/// What a name may mean. Each dialect chooses when it builds the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    /// A variable, or else a constant or `ans`.
    VariableOrBuiltIn,
    /// A variable that holds an integer, or else zero.
    IntegerOrZero,
    VariableOnly,
}

#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

/// An operator and its own place, for errors to point at.
#[derive(Clone, Copy, Debug)]
pub struct Operator<Kind> {
    pub kind: Kind,
    /// Empty where the operator is implied, as in `2x` and `x²`.
    pub span: Span,
}

#[derive(Debug)]
pub struct Unary {
    pub operator: Operator<UnaryOp>,
    pub operand: Expr,
}

/// Operators of one precedence level. They are kept in a list and not nested, so that
/// a sum of a million terms is one level deep.
#[derive(Debug)]
pub struct Chain {
    pub first: Expr,
    pub links: Links,
}

pub type Links = SmallVec<[Link; 1]>;

#[derive(Debug)]
pub struct Link {
    pub operator: Operator<BinaryOp>,
    pub operand: Expr,
}

#[derive(Debug)]
pub struct Conditional {
    pub condition: Expr,
    pub question_mark: Span,
    pub then: Expr,
    pub otherwise: Expr,
}

#[derive(Debug)]
pub struct Assignment {
    pub target: Name,
    /// `None` for `=`, `Add` for `+=`, and so on.
    pub operator: Operator<Option<BinaryOp>>,
    pub value: Expr,
    /// Whether the grammar takes it as an operand without brackets, as in `2 * x = 3`.
    pub is_factor: bool,
}

#[derive(Debug)]
pub struct Call {
    pub function: Name,
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
    /// A plus sign built as `0 + x`.
    ZeroPlus,
    /// A minus sign built as `0 - x`.
    ZeroMinus,
    Not,
    Complement,
    Root,
    Factorial,
    Percent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    /// Equal within the tolerance.
    Near,
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    TruncatingDivide,
    FloorDivide,
    Modulo,
    Power,
}

impl Expr {
    #[inline]
    pub fn unary(operator: Operator<UnaryOp>, operand: Self) -> Self {
        let span = Span {
            start: operator.span.start.min(operand.span.start),
            end: operator.span.end.max(operand.span.end),
        };
        Self { kind: ExprKind::Unary(Box::new(Unary { operator, operand })), span }
    }

    /// `first` and its links, as `grouping` groups them; just `first` if there are none.
    #[inline]
    pub fn chain(grouping: fn(Box<Chain>) -> ExprKind, first: Self, links: Links) -> Self {
        match links.last() {
            Some(last) => Self {
                span: first.span.to(last.operand.span),
                kind: grouping(Box::new(Chain { first, links })),
            },
            None => first,
        }
    }

    pub fn binary(left: Self, link: Link) -> Self {
        Self::chain(ExprKind::Chain, left, [link].into())
    }

    pub fn assignment(assignment: Assignment) -> Self {
        Self {
            span: assignment.target.span.to(assignment.value.span),
            kind: ExprKind::Assignment(Box::new(assignment)),
        }
    }

    pub fn without_brackets(&self) -> &Self {
        let mut expr = self;
        while let ExprKind::Group(inner) = &expr.kind {
            expr = inner;
        }
        expr
    }

    /// The expressions directly inside this one.
    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            ExprKind::Group(inner) => vec![inner],
            ExprKind::Unary(unary) => vec![&mut unary.operand],
            ExprKind::Chain(chain) | ExprKind::RightChain(chain) => std::iter::once(&mut chain.first)
                .chain(chain.links.iter_mut().map(|link| &mut link.operand))
                .collect(),
            ExprKind::Conditional(node) => vec![&mut node.condition, &mut node.then, &mut node.otherwise],
            ExprKind::Assignment(assignment) => vec![&mut assignment.value],
            ExprKind::Call(call) => call.arguments.iter_mut().collect(),
            _ => Vec::new(),
        }
    }
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Plus | Self::ZeroPlus => "+",
            Self::Minus | Self::ZeroMinus => "-",
            Self::Not | Self::Factorial => "!",
            Self::Complement => "~",
            Self::Root => "√",
            Self::Percent => "%",
        }
    }

    pub fn is_postfix(self) -> bool {
        matches!(self, Self::Factorial | Self::Percent)
    }
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Near => "=",
            Self::Or => "||",
            Self::And => "&&",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::BitOr => "|",
            Self::BitXor => "xor",
            Self::BitAnd => "&",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide | Self::TruncatingDivide => "/",
            Self::FloorDivide => "//",
            Self::Modulo => "%",
            Self::Power => "^",
        }
    }
}
