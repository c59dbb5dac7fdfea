//! A graph from a format that declares its vertices and gives things named attributes, of which one may be the label.

use super::edges::{NO_LABEL, set};
use crate::format::toolkit::*;

#[derive(Default)]
pub(crate) struct Network {
    pub(crate) draft: Draft,
    pub(crate) vertex_attributes: Attributes,
    pub(crate) edge_attributes: Attributes,
    /// Empty if the vertices are numbered from 1, in which case the draft has their count.
    identifiers: Glossary,
    pub(crate) is_declared: Vec<bool>,
    /// Names that stand in for the identifiers, if every vertex has its own.
    captions: Glossary,
    /// The attribute that the captions come from.
    pub(crate) caption_title: &'static [u8],
    captioned: Vec<u32>,
    vertex_marks: Vec<(u32, Mark, u64)>,
    /// Beside the draft's edges.
    pub(crate) edges: Vec<Mark>,
}

impl Network {
    /// `weights` are the attributes that may be an edge's weight, best first.
    pub(crate) fn new(settings: &Settings, weights: &[&str], line: u64) -> Self {
        let mut this = Self { draft: Draft::new(settings, line), caption_title: b"label", ..Self::default() };
        let weights = if settings.edge_colors || settings.weights == Weights::Keep { weights } else { &[] };
        this.vertex_attributes = Attributes::new(settings.vertex_label.as_deref(), &[]);
        this.edge_attributes = Attributes::new(settings.edge_label.as_deref(), weights);
        this.draft.states_repeats = true;
        this
    }

    /// The vertex with this identifier, and whether it is new.
    pub(crate) fn vertex(&mut self, identifier: &[u8], line: u64) -> Result<(u32, bool)> {
        let vertex = self.identifiers.identify(identifier, line)?;
        let is_new = vertex as usize == self.is_declared.len();
        if is_new {
            memory::push(&mut self.is_declared, false)?;
        }
        Ok((vertex, is_new))
    }

    /// Once any vertex is declared, each must be, and just once.
    pub(crate) fn declare(&mut self, identifier: &[u8], line: u64) -> Result<u32> {
        let (vertex, _) = self.vertex(identifier, line)?;
        let is_again = std::mem::replace(&mut self.is_declared[vertex as usize], true);
        if is_again { Err(refusal!(line, "the node {} is declared twice", quoted(identifier))) } else { Ok(vertex) }
    }

    pub(crate) fn caption(&mut self, vertex: u32, caption: &[u8], line: u64) -> Result<()> {
        // A caption that cannot be a name is as good as none.
        let is_name = !caption.is_empty() && self.captions.identify(caption, line).is_ok();
        if is_name { memory::push(&mut self.captioned, vertex) } else { Ok(()) }
    }

    /// Offers a label for a vertex. The last of the best counts.
    pub(crate) fn mark(&mut self, vertex: u32, mark: Mark, line: u64) -> Result<()> {
        if mark == Mark::NONE { Ok(()) } else { memory::push(&mut self.vertex_marks, (vertex, mark, line)) }
    }

    /// Adds an edge, with what it says of its own direction.
    pub(crate) fn edge(&mut self, ends: [u32; 2], mark: Mark, directed: Option<bool>, line: u64) -> Result<()> {
        self.draft.add(ends, None, line)?;
        self.draft.direct(directed)?;
        memory::push(&mut self.edges, mark)
    }

    /// The vertices with these identifiers.
    pub(crate) fn ends(&mut self, ends: [Option<impl AsRef<[u8]>>; 2], line: u64) -> Result<[u32; 2]> {
        let [Some(from), Some(to)] = ends else { return Err(refusal!(line, "this edge lacks a source or target")) };
        Ok([self.vertex(from.as_ref(), line)?.0, self.vertex(to.as_ref(), line)?.0])
    }

    pub(crate) fn finish(mut self) -> Result<Draft> {
        let caption_title = self.label().and_then(|()| self.name_vertices())?.then_some(self.caption_title);
        let Self { mut draft, vertex_attributes: vertices, edge_attributes: edges, .. } = self;
        (draft.names.vertex_attribute, draft.names.edge_attribute) = (vertices.chosen(), edges.chosen());
        if let Some((names, line)) = edges.unread(None) {
            let is_weight = edges.chosen().is_none() && !draft.takes_weights;
            let kind = if is_weight { WarningKind::ThirdColumn } else { WarningKind::Ignored };
            draft.warnings.add(kind, line, || format!("these attributes of edges are ignored: {names}"));
        }
        if let Some((names, line)) = vertices.unread(caption_title) {
            let advice = if vertices.chosen().is_none() { "; --vertex-label reads one" } else { "" };
            caution!(draft.warnings, Ignored, line, "these attributes of vertices are ignored: {names}{advice}");
        }
        draft.edge_labels = edges.labels;
        if vertices.chosen().is_some() {
            draft.vertex_labels = vertices.labels;
        }
        Ok(draft)
    }

    fn label(&mut self) -> Result<()> {
        let Self { draft, vertex_attributes: vertices, edge_attributes: edges, vertex_marks: marks, .. } = self;
        let (settings, line) = (&draft.settings, draft.line);
        let has_vertices = draft.vertex_count > 0 || !self.is_declared.is_empty();
        vertices.require("vertex", settings.vertex_label.as_deref().filter(|_| has_vertices), line)?;
        edges.require("edge", settings.edge_label.as_deref().filter(|_| !self.edges.is_empty()), line)?;
        if settings.edge_colors && edges.chosen().is_none() && !self.edges.is_empty() {
            caution!(draft.warnings, UnusedOption, line, "--edge-colors cannot apply, since no edge has a weight");
        }
        marks.retain(|&(_, mark, _)| vertices.label(mark).is_some());
        marks.sort_by_key(|&(vertex, ..)| vertex);
        for &(vertex, mark, line) in marks.chunk_by(|a, b| a.0 == b.0).filter_map(<[_]>::last) {
            memory::push(&mut draft.marks, (vertex, vertices.label(mark).unwrap_or(0), line))?;
        }
        let mut labels = self.edges.iter().enumerate().filter_map(|(edge, &mark)| Some((edge, edges.label(mark)?)));
        labels.try_for_each(|(edge, label)| set(&mut draft.labels, edge, label, NO_LABEL))
    }

    /// Tells whether the captions became the names.
    fn name_vertices(&mut self) -> Result<bool> {
        let mut undeclared = self.identifiers.entries().zip(&self.is_declared).filter(|(_, is)| !**is);
        if let Some(((name, line), _)) = undeclared.next().filter(|_| self.is_declared.contains(&true)) {
            return Err(refusal!(line, "an edge ends at {}, which is not a node", quoted(name)));
        }
        let count = self.is_declared.len().max(self.draft.vertex_count as usize);
        let mut owners = memory::collect(self.captioned.iter().copied())?;
        owners.sort_unstable();
        owners.dedup();
        let counts = [owners.len(), self.captioned.len(), self.captions.entries().len()];
        let has_captions = count > 0 && counts == [count; 3];
        if !has_captions && self.is_declared.is_empty() {
            self.draft.names = Names::from_base(1);
            return Ok(false);
        }
        let (mut vertices, mut all) = (Vertices::new(true), memory::filled(count, 0)?);
        for (at, (name, line)) in if has_captions { &self.captions } else { &self.identifiers }.entries().enumerate() {
            all[if has_captions { self.captioned[at] as usize } else { at }] = vertices.identify(name, line)?;
        }
        self.draft.renumber(|vertex| all[vertex as usize]);
        vertices.finish(&mut self.draft).map(|_| has_captions)
    }
}
