//! Cuts a stream of text into statements, holding only the current one in memory.

use super::boundary::{Boundary, Verdict};
use super::{Dialect, Gap, Lexer, Position, Source, Span, Token, TokenKind};

pub const MAX_STATEMENT_BYTES: usize = 16 << 20;

/// The tokens of one statement, not yet parsed.
pub struct Chunk<'a> {
    pub dialect: Dialect,
    pub source: Source<'a>,
    /// The last one is always `End`.
    pub tokens: &'a [Token],
    pub ends_in_semicolon: bool,
    /// For an indented statement, the one on the lines above, unless that ended in `;`.
    pub hangs_from: Option<Span>,
}

/// Takes text in pieces of any shape with `push`, and gives statements with `next`.
#[derive(Debug)]
pub struct Reader {
    name: String,
    dialect: Dialect,
    buffer: String,
    /// How far the buffer has been lexed.
    cursor: usize,
    /// How far it may be lexed: no more text can change a token before here.
    settled: usize,
    /// An offset and its position, from which later positions are counted.
    landmark: (usize, Position),
    /// Up to here, brackets that are open at a `;` or a new line are known never to close.
    hopeless_until: usize,
    /// What has come since the last token.
    gap: Gap,
    line: Line,
    statement: Boundary,
    state: State,
    previous: Option<Span>,
    is_indented: bool,
    is_after_return: bool,
    is_finished: bool,
}

/// What the current line has held so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Line {
    Nothing,
    Comments { indent: u32 },
    Tokens,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Gathering,
    Delivered,
    /// Passing over the rest of a statement that was too long.
    Discarding,
}

impl Reader {
    /// A good size for the pieces given to `push`.
    pub const PIECE_BYTES: usize = 64 << 10;

    pub fn new(name: &str, dialect: Dialect) -> Self {
        Self {
            name: name.to_owned(),
            dialect,
            buffer: String::new(),
            cursor: 0,
            settled: 0,
            landmark: (0, Position::START),
            hopeless_until: 0,
            gap: Gap::None,
            line: Line::Nothing,
            statement: Boundary::default(),
            state: State::Gathering,
            previous: None,
            is_indented: false,
            is_after_return: false,
            is_finished: false,
        }
    }

    /// A reader that has been given all of a short `text`.
    pub fn whole(name: &str, dialect: Dialect, text: &str) -> Self {
        let mut reader = Self::new(name, dialect);
        reader.push(text);
        reader.finish();
        reader
    }

    /// Numbers the first line `line`, where text goes on from earlier input.
    pub fn starting_at(mut self, line: u64) -> Self {
        self.landmark.1.line = line;
        self
    }

    /// Adds text. Call `next` until it gives `None` before adding more.
    pub fn push(&mut self, piece: &str) {
        self.drop_consumed_text();
        let start = self.buffer.len();
        let unpaired = piece.strip_prefix('\n').filter(|_| self.is_after_return).unwrap_or(piece);
        if unpaired.contains('\r') {
            self.buffer.push_str(&unpaired.replace("\r\n", "\n").replace('\r', "\n"));
        } else {
            self.buffer.push_str(unpaired);
        }
        self.is_after_return = piece.ends_with('\r') || piece.is_empty() && self.is_after_return;
        if let Some(last) = self.buffer[start..].rfind(['\n', ';']) {
            self.settled = start + last + 1;
        }
    }

    /// Says that no more text will come.
    pub fn finish(&mut self) {
        self.is_finished = true;
    }

    /// The next complete statement, if the text so far holds one.
    pub fn next(&mut self) -> Option<Chunk<'_>> {
        loop {
            if self.state == State::Delivered {
                self.statement.clear();
                self.state = State::Gathering;
            }
            let terminator = self.scan();
            if self.state == State::Discarding {
                terminator?;
                self.state = State::Delivered;
            } else if self.is_too_long(terminator) {
                return Some(self.give_up(terminator));
            } else {
                return Some(self.deliver(terminator?));
            }
        }
    }

    /// Lexes until a statement ends, and gives the kind of token that ended it.
    fn scan(&mut self) -> Option<TokenKind> {
        let takes_all = self.is_finished || self.state == State::Discarding;
        let text = if takes_all { &self.buffer } else { &self.buffer[..self.settled.max(self.cursor)] };
        let mut lexer = Lexer::new(self.dialect, text, self.cursor);
        while let Some(mut token) = lexer.next() {
            if self.line == Line::Nothing && self.starts_comment_line(token) {
                token = lexer.comment_out(token);
            }
            let end = token.span.end as usize;
            let is_comment = matches!(token.kind, TokenKind::Comment | TokenKind::UnclosedComment);
            if is_comment && end == text.len() && !self.is_finished {
                return None;
            }
            let indent = match self.line {
                Line::Tokens => None,
                Line::Comments { indent } => Some(indent),
                Line::Nothing if token.gap == Gap::None => Some(0),
                Line::Nothing => Some(token.span.start - self.cursor as u32),
            };
            if token.kind == TokenKind::Comment {
                let has_line_end = text[self.cursor..end].contains('\n');
                self.gap = self.gap.max(if has_line_end { Gap::Line } else { Gap::Space });
                self.line = indent.map_or(Line::Tokens, |indent| Line::Comments { indent });
                self.cursor = end;
                continue;
            }
            let verdict = self.statement.judge(self.dialect, token, indent, end <= self.hopeless_until);
            if verdict == Verdict::NextStatement {
                return Some(TokenKind::End);
            }
            let is_first = self.statement.tokens.is_empty();
            if verdict == Verdict::Take {
                self.is_indented = if is_first { indent > Some(0) } else { self.is_indented };
                self.statement.take(Token { gap: self.gap.max(token.gap), ..token }, indent);
            }
            self.cursor = end;
            (self.line, self.gap) = if token.kind == TokenKind::LineEnd {
                (Line::Nothing, Gap::Line)
            } else {
                (Line::Tokens, Gap::None)
            };
            if verdict == Verdict::Terminator && !is_first {
                return Some(token.kind);
            }
        }
        (self.is_finished && !self.statement.tokens.is_empty()).then_some(TokenKind::End)
    }

    /// A `//` line between statements, or a `#!` line at the top, in any dialect.
    fn starts_comment_line(&self, token: Token) -> bool {
        match token.kind {
            TokenKind::SlashSlash => self.statement.tokens.is_empty(),
            TokenKind::Stray => {
                self.landmark == (0, Position::START)
                    && self.cursor == 0
                    && self.buffer[token.span.start as usize..].starts_with("#!")
            }
            _ => false,
        }
    }

    fn deliver(&mut self, mut terminator: TokenKind) -> Chunk<'_> {
        let has_fallen_back = self.statement.fall_back();
        let span = self.span();
        if has_fallen_back {
            (self.hopeless_until, self.cursor) = (self.cursor, span.end as usize);
            (self.line, terminator) = (Line::Tokens, TokenKind::End);
        }
        self.statement.tokens.push(Token { kind: TokenKind::End, gap: Gap::Line, span: span.after() });
        self.state = State::Delivered;
        self.move_landmark(span.start as usize);
        let ends_in_semicolon = terminator == TokenKind::Semicolon;
        let previous = std::mem::replace(&mut self.previous, Some(span).filter(|_| !ends_in_semicolon));
        Chunk {
            dialect: self.dialect,
            source: Source::new(&self.name, &self.buffer, span, self.landmark.1),
            tokens: &self.statement.tokens,
            ends_in_semicolon,
            hangs_from: previous.filter(|_| self.is_indented),
        }
    }

    /// From the first token gathered to the last.
    fn span(&self) -> Span {
        match (self.statement.tokens.first(), self.statement.tokens.last()) {
            (Some(first), Some(last)) => first.span.to(last.span),
            _ => Span::new(self.cursor, self.cursor),
        }
    }

    fn is_too_long(&self, terminator: Option<TokenKind>) -> bool {
        let span = self.span();
        match terminator {
            Some(_) => (span.end - span.start) as usize > MAX_STATEMENT_BYTES,
            None => self.buffer.len() - span.start as usize > MAX_STATEMENT_BYTES + Self::PIECE_BYTES,
        }
    }

    /// Gives one `Overflow` token in place of a statement, and discards the rest of it.
    fn give_up(&mut self, terminator: Option<TokenKind>) -> Chunk<'_> {
        const NOWHERE: Token =
            Token { kind: TokenKind::Overflow, gap: Gap::None, span: Span { start: 0, end: 0 } };
        let span = self.span().before();
        self.move_landmark(span.start as usize);
        self.state = if terminator.is_some() { State::Delivered } else { State::Discarding };
        self.previous = None;
        Chunk {
            dialect: self.dialect,
            source: Source::new(
                &self.name,
                &self.buffer[span.start as usize..],
                NOWHERE.span,
                self.landmark.1,
            ),
            tokens: &[NOWHERE, Token { kind: TokenKind::End, ..NOWHERE }],
            ends_in_semicolon: false,
            hangs_from: None,
        }
    }

    fn move_landmark(&mut self, offset: usize) {
        if let Some(passed) = self.buffer.get(self.landmark.0..offset) {
            self.landmark = (offset, self.landmark.1.after(passed));
        }
    }

    fn drop_consumed_text(&mut self) {
        let needed = match self.state {
            State::Discarding => {
                self.statement.forget_tokens();
                self.shorten_unlexed_text();
                self.cursor
            }
            _ => self.span().start as usize,
        };
        let dropped = self.buffer.floor_char_boundary(needed.saturating_sub(Source::MARGIN));
        if dropped == 0 {
            return;
        }
        self.move_landmark(dropped);
        self.buffer.drain(..dropped);
        for offset in [&mut self.cursor, &mut self.settled, &mut self.hopeless_until, &mut self.landmark.0] {
            *offset = offset.saturating_sub(dropped);
        }
        let shift = |span: Span| match (span.start as usize).checked_sub(dropped) {
            Some(start) => Span::new(start, span.end as usize - dropped),
            None => Span::default(),
        };
        self.previous = self.previous.map(shift);
        self.statement.tokens.iter_mut().for_each(|token| token.span = shift(token.span));
    }

    /// While discarding, what waits to be lexed is spaces or a comment, and only the two
    /// ends of that matter.
    fn shorten_unlexed_text(&mut self) {
        const KEPT: usize = 16;
        let comment = Lexer::new(self.dialect, &self.buffer, self.cursor).next();
        let start = comment.map_or(self.cursor, |comment| comment.span.start as usize);
        let head = self.buffer.ceil_char_boundary(start + KEPT);
        let tail = self.buffer.floor_char_boundary(self.buffer.len().saturating_sub(KEPT));
        if head < tail {
            self.move_landmark(self.buffer.len());
            self.buffer.replace_range(head..tail, " ");
            (self.landmark.0, self.settled) = (self.buffer.len(), 0);
        }
    }
}
