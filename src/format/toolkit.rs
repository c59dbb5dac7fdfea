//! All that the files of this folder share, to be imported at once.

pub(super) use std::borrow::Cow;

pub(super) use super::codec::{Codec, Labels, Reading};
pub(super) use super::draft::{Attributes, Draft, Mark, Network, Survey, Vertices};
pub(super) use super::fields::*;
pub(super) use super::glossary::Glossary;
pub(super) use super::header::Header;
pub(super) use super::input::{Stream, Text};
pub(super) use super::names::Names;
pub(super) use super::put::*;
pub(super) use super::settings::{FirstLine, Settings, Weights};
pub(super) use super::syntax::separator::SAMPLE;
pub(super) use super::syntax::sheet::{Cell, Row, Sheet};
pub(super) use super::warning::{WarningKind, Warnings, caution};
pub(super) use crate::base::{memory, sort, text::Texts};
pub(super) use crate::graph::{Graph, label};
pub(super) use crate::{Error, ErrorKind, Result};
