//! Where a statement ends, judged from its tokens alone.
//!
//! The judgement must also hold for a statement with a mistake in it, so that one
//! mistake costs one statement, and must need no token beyond the end, so that a
//! program on the other side of a pipe gets its answer at once.

use super::{Dialect, Token, TokenKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// The token is part of the statement.
    Take,
    /// The token is a line end inside the statement.
    Skip,
    /// The token is the `;` or line end that closes the statement.
    Terminator,
    /// The token starts the next statement, and this one is broken.
    NextStatement,
}

/// The statement being gathered.
#[derive(Debug, Default)]
pub(super) struct Boundary {
    pub tokens: Vec<Token>,
    open_brackets: u32,
    is_after_operand: bool,
    indent: u32,
    /// How many tokens came before the first place where the statement would have ended
    /// but for an open bracket. If the bracket never closes, it ends there after all.
    fallback: Option<usize>,
}

impl Boundary {
    /// `indent` is given for the first token of a line. `is_hopeless` says that an open
    /// bracket here is already known never to close.
    #[inline]
    pub fn judge(
        &mut self,
        dialect: Dialect,
        token: Token,
        indent: Option<u32>,
        is_hopeless: bool,
    ) -> Verdict {
        let is_open = self.open_brackets > 0;
        match (token.kind, indent) {
            (TokenKind::LineEnd, _) if dialect != Dialect::Standard => Verdict::Terminator,
            (TokenKind::LineEnd, _) if is_open || !self.is_after_operand => Verdict::Skip,
            (TokenKind::LineEnd, _) => Verdict::Terminator,
            (TokenKind::Semicolon, _) if !is_open || is_hopeless => Verdict::Terminator,
            (TokenKind::Semicolon, _) => self.take_doubtfully(),
            (_, Some(indent))
                if !self.tokens.is_empty() && indent <= self.indent && self.cannot_go_on_with(token) =>
            {
                if indent == 0 || is_hopeless || !is_open {
                    Verdict::NextStatement
                } else {
                    self.take_doubtfully()
                }
            }
            _ => Verdict::Take,
        }
    }

    #[inline]
    pub fn take(&mut self, token: Token, indent: Option<u32>) {
        use TokenKind::*;
        if self.tokens.is_empty() && self.open_brackets == 0 {
            self.indent = indent.unwrap_or(0);
        }
        self.is_after_operand = match token.kind {
            Open | ForeignOpen => {
                self.open_brackets += 1;
                false
            }
            Close | ForeignClose => {
                self.open_brackets = self.open_brackets.saturating_sub(1);
                true
            }
            Number | Name | True | False | Superscript | Semicolon => true,
            Bang | Percent => self.is_after_operand,
            Comma => self.open_brackets == 0,
            kind => kind.is_invalid(),
        };
        self.tokens.push(token);
    }

    /// If a bracket is still open, drops what follows the fallback, and says so.
    pub fn fall_back(&mut self) -> bool {
        let fallback = self.fallback.filter(|_| self.open_brackets > 0);
        fallback.map(|length| self.tokens.truncate(length)).is_some()
    }

    /// Keeps only what is needed to find the end.
    pub fn forget_tokens(&mut self) {
        self.tokens.drain(..self.tokens.len().saturating_sub(1));
        self.fallback = None;
    }

    pub fn clear(&mut self) {
        self.tokens.clear();
        (self.open_brackets, self.is_after_operand, self.fallback) = (0, false, None);
    }

    fn take_doubtfully(&mut self) -> Verdict {
        self.fallback.get_or_insert(self.tokens.len());
        Verdict::Take
    }

    /// Whether `token`, on a new line, is certainly a syntax error.
    fn cannot_go_on_with(&self, token: Token) -> bool {
        let is_after_semicolon = self.tokens.last().is_some_and(|last| last.kind == TokenKind::Semicolon);
        if self.is_after_operand {
            token.kind.starts_operand()
                || token.kind.is_invalid() && token.kind != TokenKind::ForeignClose
                || is_after_semicolon && token.kind != TokenKind::Close
        } else {
            self.open_brackets == 0 && ends_in_idle_equals(&self.tokens)
        }
    }
}

/// Whether the tokens end in an `=` with nothing to assign to, as in `2 + 2 =`.
fn ends_in_idle_equals(tokens: &[Token]) -> bool {
    use TokenKind::*;
    let Some((_, left)) = tokens.split_last().filter(|(last, _)| last.kind == Equal) else {
        return false;
    };
    match left {
        [.., before, last] if last.kind == Name => !(before.kind.is_assignment() || before.kind == Question),
        [only] => only.kind != Name,
        [name, open, parameters @ .., close] if (name.kind, open.kind, close.kind) == (Name, Open, Close) => {
            !parameters.iter().all(|token| matches!(token.kind, Name | Comma))
        }
        _ => true,
    }
}
