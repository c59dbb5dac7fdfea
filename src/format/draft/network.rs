//! A graph from a format that declares its vertices and gives things named attributes, of which one may be the label.

use super::attributes::{Attributes, Mark};
use super::edges::Draft;
use super::vertices::Vertices;
use crate::base::text::Texts;
use crate::format::fields::{malformed, quoted};
use crate::format::glossary::Glossary;
use crate::format::names::Names;
use crate::format::settings::{Settings, Weights};
use crate::format::warning::WarningKind;
use crate::{Result, memory};

pub(crate) struct Network {
    pub(crate) draft: Draft,
    pub(crate) vertex_attributes: Attributes,
    pub(crate) edge_attributes: Attributes,
    /// Empty if the vertices are numbered from 1, in which case the draft has their count.
    identifiers: Glossary,
    is_declared: Vec<bool>,
    /// Names that stand in for the identifiers, if every vertex has its own.
    captions: Texts,
    /// The attribute that the captions come from.
    pub(crate) caption_title: &'static [u8],
    captioned: Vec<(u32, u64)>,
    vertex_marks: Vec<(u32, Mark, u64)>,
    /// Beside the draft's edges.
    edges: Vec<Mark>,
}

impl Network {
    /// `weights` are the attributes that may be an edge's weight, best first.
    pub(crate) fn new(settings: &Settings, weights: &[&str], line: u64) -> Self {
        let mut draft = Draft::new(settings, line);
        draft.states_repeats = true;
        let weights = if settings.edge_colors || settings.weights == Weights::Keep { weights } else { &[] };
        Self {
            draft,
            vertex_attributes: Attributes::new(settings.vertex_label.as_deref(), &[]),
            edge_attributes: Attributes::new(settings.edge_label.as_deref(), weights),
            identifiers: Glossary::default(),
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

    /// The number of vertices so far.
    pub(crate) fn declared(&self) -> usize {
        self.is_declared.len()
    }

    pub(crate) fn caption(&mut self, vertex: u32, caption: &[u8], line: u64) -> Result<()> {
        self.captions.push(caption)?;
        memory::push(&mut self.captioned, (vertex, line))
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

    /// Offers another label for an edge.
    pub(crate) fn mark_edge(&mut self, edge: usize, mark: Mark) {
        self.edges[edge] = self.edges[edge].then(mark);
    }

    pub(crate) fn finish(mut self) -> Result<Draft> {
        self.label_edges()?;
        self.label_vertices()?;
        let caption_title = self.name_vertices()?.then_some(self.caption_title);
        let Self { mut draft, vertex_attributes, edge_attributes, .. } = self;
        let unread = if edge_attributes.chosen().is_some() || draft.takes_weights {
            WarningKind::Ignored
        } else {
            WarningKind::ThirdColumn
        };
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

    fn label_edges(&mut self) -> Result<()> {
        let (draft, attributes) = (&mut self.draft, &self.edge_attributes);
        if attributes.chosen().is_none() && !self.edges.is_empty() {
            attributes.require("edge", draft.settings.edge_label.as_deref(), draft.line)?;
            if draft.settings.edge_colors {
                let message = || "--edge-colors cannot apply, since no edge has a weight".into();
                draft.warnings.add(WarningKind::UnusedOption, draft.line, message);
            }
        }
        let mut labels =
            self.edges.iter().enumerate().filter_map(|(edge, &mark)| Some((edge, attributes.label(mark)?)));
        labels.try_for_each(|(edge, label)| draft.set_label(edge, label))
    }

    fn label_vertices(&mut self) -> Result<()> {
        let attributes = &self.vertex_attributes;
        if attributes.chosen().is_none() && (self.draft.vertex_count > 0 || !self.is_declared.is_empty()) {
            attributes.require("vertex", self.draft.settings.vertex_label.as_deref(), self.draft.line)?;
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
        let identifiers = memory::collect(self.identifiers.entries())?;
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
        let are_own = |(vertices, _): &(Vertices, _)| vertices.survey().distinct == count as u64 && !vertices.has(b"");
        let by_caption = identify(&captions).ok().filter(are_own);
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
