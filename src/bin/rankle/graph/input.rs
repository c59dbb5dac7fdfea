//! Files of graphs, with their messages.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use rankle::Error;
use rankle::graph::Graph;
use rankle::graph::format::{Names, Reader, Warning, WarningKind};

pub use super::options::GraphOptions;
use super::options::Unread;
use crate::failure::Failure;
use crate::output::Output;

pub fn is_standard_input(path: impl AsRef<Path>) -> bool {
    path.as_ref().as_os_str() == "-"
}

/// Puts a file's name before an error, and `line` too unless the error has its own.
pub fn locate(name: &str, line: u64, error: &Error) -> Failure {
    let line = if error.line().is_none() && line > 0 { format!("line {line}: ") } else { String::new() };
    Failure::Message(format!("{name}: {line}{error}"))
}

/// One file of graphs.
pub struct Source {
    pub name: Arc<str>,
    pub reader: Reader<Box<dyn Read + Send>>,
    unread: Unread,
}

impl Source {
    pub fn open(path: &Path, options: &GraphOptions) -> Result<Self, Failure> {
        let (name, stream): (Arc<str>, Box<dyn Read + Send>) = if is_standard_input(path) {
            ("standard input".into(), Box::new(io::stdin()))
        } else {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| Failure::Message(format!("{name}: cannot open: {error}")))?;
            (name.into(), Box::new(file))
        };
        Ok(Self { name, reader: options.reader(stream), unread: options.unread })
    }

    /// The next graph, once its warnings are shown.
    pub fn read(&mut self, output: &mut Output) -> Result<Option<Graph>, Failure> {
        if self.reader.may_wait() {
            output.flush()?;
        }
        let graph = self.reader.read().map_err(|error| locate(&self.name, 0, &error))?;
        if graph.is_some() {
            self.warnings()?.for_each(|warning| output.tell(&warning));
        }
        Ok(graph)
    }

    /// The next graph, which must be there, and its vertices' names.
    pub fn require(&mut self, output: &mut Output) -> Result<(Graph, Names), Failure> {
        let graph = self.read(output)?.ok_or_else(|| Failure::Message(self.lack()))?;
        Ok((graph, self.reader.names().clone()))
    }

    pub fn require_end(&mut self, output: &mut Output) -> Result<(), Failure> {
        self.read(output)?.map_or(Ok(()), |_| Err(self.refuse("one graph too many for this command")))
    }

    /// What to say when a graph is missing.
    pub fn lack(&self) -> String {
        format!("{}: there is no {}graph", self.name, if self.reader.line() > 0 { "second " } else { "" })
    }

    /// A warning if the file has ended without a graph. A generator may well find none, so a pipe passes.
    pub fn warning_at_end(&self) -> Option<String> {
        (self.reader.line() == 0 && &*self.name != "standard input").then(|| format!("warning: {}", self.lack()))
    }

    /// What to tell the user about the latest graph. It fails if a part was not read, and the command is to keep all.
    pub fn warnings(&self) -> Result<impl Iterator<Item = String>, Failure> {
        let is_loss = |warning: &&Warning| matches!(warning.kind, WarningKind::Ignored | WarningKind::ThirdColumn);
        if let Some(loss) = self.reader.warnings().iter().find(is_loss).filter(|_| self.unread == Unread::Refuse) {
            return Err(
                format!("{}: {loss}. The output would lack that; --drop-attributes allows it", self.name).into()
            );
        }
        let told =
            self.reader.warnings().iter().filter(move |warning| self.unread == Unread::Warn || !is_loss(warning));
        Ok(told.map(|warning| {
            let advice = match warning.kind {
                WarningKind::RepeatedEdge => "; --multigraph keeps them",
                WarningKind::ThirdColumn if warning.message.starts_with("the third") => {
                    "; --edge-colors reads it as colours"
                }
                WarningKind::ThirdColumn => "; --edge-colors reads the weight, and --edge-label any other",
                _ => "",
            };
            format!("warning: {}: {warning}{advice}", self.name)
        }))
    }

    /// Refuses the latest graph.
    pub fn refuse(&self, cause: &str) -> Failure {
        Failure::Message(format!("{}: line {}: {cause}", self.name, self.reader.line()))
    }

    /// An error about the latest graph.
    pub fn blame(&self, error: &Error) -> Failure {
        locate(&self.name, self.reader.line(), error)
    }
}
