//! The tokens of DOT.

use std::borrow::Cow;

use crate::format::fields::{expected, is_any, malformed};
use crate::format::input::Text;
use crate::format::put::put;
use crate::{Error, Result};

#[derive(Clone, PartialEq)]
pub(crate) enum Token<'a> {
    /// A name or a numeral, which may be a keyword.
    Word(&'a [u8]),
    /// What was in quotes or angle brackets.
    String(Cow<'a, [u8]>),
    /// `->` if directed, else `--`.
    Link {
        directed: bool,
    },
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
    let start = without_comments(text).bytes;
    let starts_with = |word: &str| start.get(..word.len()).is_some_and(|start| is_any(start, &[word]));
    ["strict", "graph", "digraph"].into_iter().any(starts_with)
        && Lexer::new(text).and_then(|mut lexer| lexer.open_graph()).is_ok()
}

/// The text from its first token on. A comment that never ends is left.
pub(crate) fn without_comments(mut text: Text) -> Text {
    loop {
        text = text.after(text.bytes.len() - text.bytes.trim_ascii_start().len());
        let length = match text.bytes {
            [b'/', b'/', ..] | [b'#', ..] => memchr::memchr(b'\n', text.bytes),
            [b'/', b'*', rest @ ..] => memchr::memmem::find(rest, b"*/").map(|at| at + 4),
            _ => None,
        };
        let Some(length) = length else { return text };
        text = text.after(length);
    }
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
        without_comments(self.rest)
    }

    /// Moves to the next token, and returns the one before.
    pub(crate) fn advance(&mut self) -> Result<Token<'a>> {
        let here = self.after();
        let is_wordy = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..);
        let word = |start: usize| start + here.bytes[start..].iter().take_while(is_wordy).count();
        let (token, length) = match here.bytes {
            [] => (Token::End, 0),
            [b'-', second @ (b'-' | b'>'), ..] => (Token::Link { directed: *second == b'>' }, 2),
            [b'"', ..] => string(here)?,
            [b'<', ..] => markup(here)?,
            [first, ..] if is_wordy(&first) || *first == b'-' && word(1) > 1 => {
                (Token::Word(&here.bytes[..word(1)]), word(1))
            }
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

    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Error {
        let error = match self.here.bytes.split(|&byte| byte == b'\n').next().filter(|_| self.token != Token::End) {
            Some(found) => expected(what, Some(found)),
            None => malformed(format!("expected {what}, but the file ends, so it may be cut short")),
        };
        error.at(self.here.line, 0)
    }
}

/// In quotes, a backslash guards a quote or drops a line break, and is otherwise kept.
fn string(text: Text<'_>) -> Result<(Token<'_>, usize)> {
    let (mut joined, mut start, mut at) = (Vec::new(), 1, 1);
    loop {
        let found = text.bytes.get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest));
        at += found.ok_or_else(|| malformed("this string never ends").at(text.line, 0))?;
        match &text.bytes[at..] {
            [b'"', ..] if start == 1 => return Ok((Token::String(text.bytes[1..at].into()), at + 1)),
            [b'"', ..] => {
                return put(&mut joined, &text.bytes[start..at]).map(|()| (Token::String(joined.into()), at + 1));
            }
            [_, next @ (b'"' | b'\n'), ..] => {
                put(&mut joined, &text.bytes[start..at])?;
                start = at + 1 + usize::from(*next == b'\n');
            }
            _ => {}
        }
        at += 2;
    }
}

fn markup(text: Text<'_>) -> Result<(Token<'_>, usize)> {
    let mut depth = 0;
    let end = text.bytes.iter().position(|&byte| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        depth == 0
    });
    let end = end.ok_or_else(|| malformed("this \"<\" is never closed").at(text.line, 0))?;
    Ok((Token::String(text.bytes[1..end].into()), end + 1))
}
