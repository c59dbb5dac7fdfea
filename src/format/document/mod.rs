//! The formats that declare their vertices and give things named attributes.

mod dot;
pub(super) mod dot_lexer;
pub(super) mod gml;
#[cfg(feature = "all-formats")]
mod graphml;
#[cfg(feature = "all-formats")]
mod json;
#[cfg(feature = "all-formats")]
mod json_values;
mod pajek;
mod syntax;
#[cfg(feature = "all-formats")]
mod xml;

use super::draft::Draft;
use super::input::Text;
use super::options::Format;
use super::settings::Settings;
use crate::{Error, ErrorKind, Result};

/// Reads one or more graphs from the start of `text`, and returns them with the number of bytes that they took.
pub(super) fn read(format: Format, text: Text, settings: &Settings) -> Result<(Vec<Draft>, usize)> {
    let mut rest = text;
    let drafts = match format {
        Format::Dot => vec![dot::read(&mut rest, settings)?],
        Format::Gml => vec![gml::read(&mut rest, settings)?],
        Format::Pajek => vec![pajek::read(&mut rest, settings)?],
        #[cfg(feature = "all-formats")]
        Format::GraphMl => graphml::read(&mut rest, settings)?,
        #[cfg(feature = "all-formats")]
        Format::Json => vec![json::read(&mut rest, settings)?],
        _ => {
            let cause = format!("this is {format}, which a build without the feature all-formats cannot read");
            return Err(Error::new(ErrorKind::Unsupported, cause).at(text.line, 0));
        }
    };
    Ok((drafts, text.bytes.len() - rest.bytes.len()))
}
