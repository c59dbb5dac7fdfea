//! A graph from a format that declares its vertices and gives things named attributes, of which one may be the label.

use super::attributes::{Attributes, Mark};
use super::edges::Draft;
use super::interner::Interner;
use super::vertices::Vertices;
use crate::base::text::Texts;
use crate::format::fields::{ambiguous, malformed, quoted};
use crate::format::names::Names;
use crate::format::settings::Settings;
use crate::format::warning::WarningKind;
use crate::{Result, memory};

pub(crate) struct Network<'a> {
    settings: &'a Settings,
    pub(crate) draft: Draft,
    /// What the file says of edges that do not state their own direction.
    pub(crate) directed: Option<bool>,
    pub(crate) vertex_attributes: Attributes,
    pub(crate) edge_attributes: Attributes,
    /// Empty if the vertices are numbered from 1, in which case the draft has their count.
    identifiers: Interner,
    is_declared: Vec<bool>,
    /// Names that stand in for the identifiers, if every vertex has its own.
    captions: Texts,
    /// The attribute that the captions come from.
    pub(crate) caption_title: &'static [u8],
    captioned: Vec<(u32, u64)>,
    vertex_marks: Vec<(u32, Mark, u64)>,
    /// Beside the draft's edges.
    edges: Vec<(Mark, Option<bool>)>,
}

impl<'a> Network<'a> {
    /// `weights` are the attributes that may be an edge's weight, best first.
    pub(crate) fn new(settings: &'a Settings, weights: &[&str], line: u64) -> Self {
        let mut draft = Draft::new(settings, line);
        (draft.has_edge_labels, draft.states_repeats) = (false, true);
        let weights = if settings.options.edge_colors { weights } else { &[] };
        Self {
            settings,
            draft,
            directed: None,
            vertex_attributes: Attributes::new(settings.vertex_label.as_deref(), &[]),
            edge_attributes: Attributes::new(settings.edge_label.as_deref(), weights),
            identifiers: Interner::default(),
            is_declared: Vec::new(),
            captions: Texts::default(),
            caption_title: b"label",
            captioned: Vec::new(),
            vertex_marks: Vec::new(),
            edges: Vec::new(),
        }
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
        match std::mem::replace(&mut self.is_declared[vertex as usize], true) {
            true => Err(malformed(format!("the node {} is declared twice", quoted(identifier))).at(line, 0)),
            false => Ok(vertex),
        }
    }

    pub(crate) fn caption(&mut self, vertex: u32, caption: &[u8], line: u64) -> Result<()> {
        self.captions.push(caption)?;
        memory::push(&mut self.captioned, (vertex, line))
    }

    /// Offers a label for a vertex. The last of the best counts.
    pub(crate) fn mark(&mut self, vertex: u32, mark: Mark, line: u64) -> Result<()> {
        if mark == Mark::NONE { Ok(()) } else { memory::push(&mut self.vertex_marks, (vertex, mark, line)) }
    }

    /// Colours the first `count` vertices 0 and the rest 1, unless another label is asked for.
    pub(crate) fn split_sides(&mut self, count: u32, line: u64) -> Result<()> {
        self.draft.zero_is_default = self.settings.vertex_label.is_none();
        let second = (count..self.draft.vertex_count).filter(|_| self.settings.vertex_label.is_none());
        second.into_iter().try_for_each(|vertex| self.draft.mark(vertex, 1, line))
    }

    /// Adds an edge, and returns its index.
    pub(crate) fn edge(&mut self, ends: [u32; 2], mark: Mark, directed: Option<bool>, line: u64) -> Result<usize> {
        self.draft.add(ends, 0, line)?;
        memory::push(&mut self.edges, (mark, directed)).map(|()| self.edges.len() - 1)
    }

    /// Offers another label for an edge.
    pub(crate) fn mark_edge(&mut self, edge: usize, mark: Mark) {
        self.edges[edge].0 = self.edges[edge].0.then(mark);
    }

    pub(crate) fn finish(mut self) -> Result<Draft> {
        self.settle_directions()?;
        self.label_edges()?;
        self.label_vertices()?;
        let caption_title = self.name_vertices()?.then_some(self.caption_title);
        let Self { mut draft, vertex_attributes, edge_attributes, .. } = self;
        let unread = if draft.has_edge_labels { WarningKind::Ignored } else { WarningKind::ThirdColumn };
        if let Some((names, line)) = edge_attributes.unread(None) {
            draft.warnings.add(unread, line, || format!("these attributes of edges are ignored: {names}"));
        }
        if let Some((names, line)) = vertex_attributes.unread(caption_title) {
            let advice = if vertex_attributes.chosen().is_none() { "; --vertex-label reads one" } else { "" };
            let message = || format!("these attributes of vertices are ignored: {names}{advice}");
            draft.warnings.add(WarningKind::Ignored, line, message);
        }
        (draft.names.vertex_attribute, draft.names.edge_attribute) =
            (vertex_attributes.chosen(), edge_attributes.chosen());
        (draft.vertex_labels, draft.edge_labels) = (vertex_attributes.into_labels(), edge_attributes.into_labels());
        Ok(draft)
    }

    fn settle_directions(&mut self) -> Result<()> {
        let options = self.settings.options;
        let default = self.directed.unwrap_or(options.directed);
        let first = |wanted| self.edges.iter().position(|(_, directed)| directed.unwrap_or(default) == wanted);
        let (arc, plain) = (first(true), first(false));
        self.draft.directed = arc.is_some() || plain.is_none() && default;
        let Some((arc, plain)) = arc.zip(plain).filter(|_| !options.undirected) else { return Ok(()) };
        if !options.directed {
            let cause = "directed and undirected edges are mixed; \
                         --directed reads an undirected edge as two arcs, and --undirected drops all direction";
            return Err(ambiguous(cause).at(self.draft.lines[arc.max(plain)].into(), 0));
        }
        for edge in 0..self.edges.len() {
            let ((mark, directed), [from, to]) = (self.edges[edge], self.draft.ends[edge]);
            if !directed.unwrap_or(default) && from != to {
                self.edge([to, from], mark, None, self.draft.lines[edge].into())?;
            }
        }
        Ok(())
    }

    fn label_edges(&mut self) -> Result<()> {
        let (draft, attributes) = (&mut self.draft, &mut self.edge_attributes);
        if attributes.chosen().is_none() {
            if !self.edges.is_empty() {
                attributes.require("edge", self.settings.edge_label.as_deref(), draft.line)?;
            }
            if self.settings.options.edge_colors && !self.edges.is_empty() {
                let message = || "--edge-colors cannot apply, since no edge has a weight".into();
                draft.warnings.add(WarningKind::UnusedOption, draft.line, message);
            }
            return Ok(());
        }
        draft.has_edge_labels = true;
        draft.labels = memory::with_capacity(self.edges.len())?;
        for (&(mark, _), &line) in self.edges.iter().zip(&draft.lines) {
            draft.labels.push(attributes.label(mark).map_or_else(|| attributes.missing(line.into()), Ok)?);
        }
        Ok(())
    }

    fn label_vertices(&mut self) -> Result<()> {
        let attributes = &self.vertex_attributes;
        if attributes.chosen().is_none() && (self.draft.vertex_count > 0 || !self.is_declared.is_empty()) {
            attributes.require("vertex", self.settings.vertex_label.as_deref(), self.draft.line)?;
        }
        self.vertex_marks.retain(|&(_, mark, _)| attributes.label(mark).is_some());
        self.vertex_marks.sort_by_key(|&(vertex, ..)| vertex);
        for same in self.vertex_marks.chunk_by(|a, b| a.0 == b.0) {
            let (vertex, mark, line) = same[same.len() - 1];
            self.draft.mark(vertex, attributes.label(mark).unwrap_or(0), line)?;
        }
        Ok(())
    }

    /// Tells whether the captions became the names.
    fn name_vertices(&mut self) -> Result<bool> {
        let identifiers = self.identifiers.entries()?;
        if self.is_declared.contains(&true)
            && let Some(&(name, line)) = self.is_declared.iter().position(|is| !is).map(|vertex| &identifiers[vertex])
        {
            return Err(malformed(format!("an edge ends at {}, which is not a node", quoted(name))).at(line, 0));
        }
        let count = identifiers.len().max(self.draft.vertex_count as usize);
        let mut captions = Vec::new();
        if self.captioned.len() == count {
            captions = memory::filled(count, (&[][..], 0))?;
            let all = self.captioned.iter().zip(self.captions.iter());
            all.for_each(|(&(vertex, line), caption)| captions[vertex as usize] = (caption, line));
        }
        let identify = |names: &[(&[u8], u64)]| {
            let (mut vertices, mut all) = (Vertices::new(true), memory::with_capacity(names.len())?);
            names.iter().try_for_each(|&(name, line)| vertices.identify(name, line).map(|vertex| all.push(vertex)))?;
            Ok::<_, crate::Error>((vertices, all))
        };
        let by_caption = identify(&captions).ok().filter(|(vertices, _)| vertices.survey().distinct == count as u64);
        let has_captions = by_caption.is_some();
        if !has_captions && identifiers.is_empty() {
            self.draft.names = Names::from_base(1);
            return Ok(false);
        }
        let (vertices, all) = by_caption.map_or_else(|| identify(&identifiers), Ok)?;
        self.draft.renumber(|vertex| all[vertex as usize]);
        vertices.finish(&mut self.draft).map(|_| has_captions)
    }
}
