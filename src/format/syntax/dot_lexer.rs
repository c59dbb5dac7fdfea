//! The tokens of DOT.

use super::enclosed::string_length;
use crate::format::toolkit::*;

#[derive(Clone, PartialEq)]
pub(crate) enum Token<'a> {
    /// A name or a numeral, which may be a keyword.
    Word(&'a [u8]),
    /// What was in quotes or angle brackets.
    String(Cow<'a, [u8]>),
    /// `->` if it is true, else `--`.
    Link(bool),
    Sign(u8),
    End,
}

impl Token<'_> {
    pub(crate) fn is_keyword(&self, keywords: &[&str]) -> bool {
        matches!(self, Self::Word(word) if is_any(word, keywords))
    }
}

pub(crate) struct Lexer<'a> {
    pub(crate) token: Token<'a>,
    /// The text from the token on.
    pub(crate) here: Text<'a>,
    rest: Text<'a>,
}

/// Whether a text starts as `strict digraph G {` does.
pub(crate) fn begins_graph(text: Text) -> bool {
    let start = text.without_comments().bytes.first();
    start.is_some_and(|byte| b"sgdSGD".contains(byte)) && Lexer::new(text).is_ok_and(|mut all| all.open_graph().is_ok())
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: Text<'a>) -> Result<Self> {
        let mut lexer = Self { token: Token::End, here: text, rest: text };
        lexer.advance().map(|_| lexer)
    }

    /// Reads up to the graph's `{`, which it leaves, and tells whether the graph is strict and whether it is directed.
    pub(crate) fn open_graph(&mut self) -> Result<(bool, bool)> {
        let is_strict = self.token.is_keyword(&["strict"]) && self.advance().map(|_| true)?;
        if !self.token.is_keyword(&["graph", "digraph"]) {
            return Err(self.expected("\"graph\" or \"digraph\""));
        }
        let is_directed = self.advance()?.is_keyword(&["digraph"]);
        self.name()?;
        if self.token == Token::Sign(b'{') { Ok((is_strict, is_directed)) } else { Err(self.expected("\"{\"")) }
    }

    /// The text after the token and any comments.
    pub(crate) fn after(&self) -> Text<'a> {
        self.rest.without_comments()
    }

    /// Moves to the next token, and returns the one before.
    pub(crate) fn advance(&mut self) -> Result<Token<'a>> {
        let here = self.after();
        let is_wordy = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..);
        let word = |start: usize| start + here.bytes[start..].iter().take_while(is_wordy).count();
        let (token, length) = match here.bytes {
            [] => (Token::End, 0),
            [b'-', second @ (b'-' | b'>'), ..] => (Token::Link(*second == b'>'), 2),
            [b'"', ..] => string(here)?,
            [b'<', ..] => markup(here)?,
            [b'-', next, ..] | [next, ..] if is_wordy(&next) => (Token::Word(&here.bytes[..word(1)]), word(1)),
            [sign, ..] => (Token::Sign(*sign), 1),
        };
        let last_line = if token == Token::End { self.here.line } else { here.line };
        (self.here, self.rest) = (Text { line: last_line, ..here }, here.after(length));
        Ok(std::mem::replace(&mut self.token, token))
    }

    /// Takes the token if it is this sign.
    pub(crate) fn take(&mut self, sign: u8) -> Result<bool> {
        Ok(self.token == Token::Sign(sign) && self.advance().map(|_| true)?)
    }

    /// Takes the token if it is a name. Strings may be joined with `+`.
    pub(crate) fn name(&mut self) -> Result<Option<Cow<'a, [u8]>>> {
        let mut name = match &self.token {
            Token::Word(word) => (*word).into(),
            Token::String(string) => string.clone(),
            _ => return Ok(None),
        };
        while matches!(self.advance()?, Token::String(_)) && self.take(b'+')? {
            let Token::String(more) = &self.token else { return Err(self.expected("a string")) };
            put(name.to_mut(), more)?;
        }
        Ok(Some(name))
    }

    pub(crate) fn require(&mut self, what: &str) -> Result<Cow<'a, [u8]>> {
        self.name()?.ok_or_else(|| self.expected(what))
    }

    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Error {
        match self.token {
            Token::End => refusal!(self.here.line, "expected {what}, but the file ends, so it may be cut short"),
            _ => expected(what, Some(self.here.first_line())).at(self.here.line, 0),
        }
    }
}

/// In quotes, a backslash guards a quote or drops a line break, and is otherwise kept.
fn string(text: Text<'_>) -> Result<(Token<'_>, usize)> {
    let length = string_length(text.bytes).ok_or_else(|| refusal!(text.line, "this string never ends"))?;
    let (inside, mut is_escaped) = (&text.bytes[1..length - 1], false);
    let is_kept = |&at: &usize| {
        let was_escaped = is_escaped;
        is_escaped = inside[at] == b'\\' && !was_escaped;
        !(is_escaped && b"\"\n".contains(&inside[at + 1]) || was_escaped && inside[at] == b'\n')
    };
    let kept = (0..inside.len()).filter(is_kept).map(|at| inside[at]);
    Ok((Token::String(if inside.contains(&b'\\') { memory::collect(kept)?.into() } else { inside.into() }), length))
}

fn markup(text: Text<'_>) -> Result<(Token<'_>, usize)> {
    let mut depth = 0;
    let end = text.bytes.iter().position(|&byte| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        depth == 0
    });
    let end = end.ok_or_else(|| refusal!(text.line, "this \"<\" is never closed"))?;
    Ok((Token::String(text.bytes[1..end].into()), end + 1))
}
