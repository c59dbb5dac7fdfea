//! What a pattern's labels are called in one target, and whether the edges of one fit those of the other.

use super::net::{self, Bunch};
use crate::base::Budget;
use crate::base::text::Texts;
use crate::graph::{Graph, label};
use crate::{Error, ErrorKind, Result};

/// Refuses two graphs that cannot have been meant for each other.
pub(super) fn check_alike(pattern: &Graph, target: &Graph) -> Result<()> {
    let refuse = |cause: String| Err(Error::new(ErrorKind::BadArgument, cause));
    let sides = |is_pattern| if is_pattern { ["pattern", "target"] } else { ["target", "pattern"] };
    if pattern.directed != target.directed {
        let [one, other] = sides(pattern.directed);
        return refuse(format!("the {one} is directed and the {other} is not"));
    }
    for (graph, bare, is_pattern) in [(pattern, target, true), (target, pattern, false)] {
        let lacks_vertex_labels = !(bare.given.vertex_colors || bare.has_vertex_labels() || bare.vertex_count() == 0);
        let lacks_edge_labels = !(bare.given.edge_colors || bare.has_edge_labels() || bare.edge_count == 0);
        let kind = match () {
            () if lacks_vertex_labels && graph.has_vertex_labels() => "vertex",
            () if lacks_edge_labels && graph.has_edge_labels() => "edge",
            () => continue,
        };
        let [one, other] = sides(is_pattern);
        return refuse(format!("the {one} has {kind} labels and the {other} has none"));
    }
    Ok(())
}

/// The colours of a pattern's vertices, or of its edges. A colour's class is its place among them.
#[derive(Clone, Debug, Default)]
pub(super) struct Palette {
    /// Each colour of the pattern, ascending, and the target's colour for the same label.
    colors: Vec<[u32; 2]>,
}

impl Palette {
    fn of(colors: &[u32], count: usize, budget: &Budget) -> Result<Self> {
        let mut all = Vec::new();
        budget.room(&mut all, colors.len().max(1))?;
        all.extend(colors.iter().map(|&color| [color; 2]).chain((colors.is_empty() && count > 0).then_some([0; 2])));
        budget.sort_by(&mut all, Ord::cmp)?;
        all.dedup();
        Ok(Self { colors: all })
    }

    pub(super) fn len(&self) -> usize {
        self.colors.len()
    }

    pub(super) fn class(&self, color: u32) -> u32 {
        self.colors.partition_point(|pair| pair[0] < color) as u32
    }

    /// The target's colour for a class.
    #[inline]
    pub(super) fn wanted(&self, class: u32) -> u32 {
        self.colors[class as usize][1]
    }

    /// Looks up each label in the target, and tells whether it may have them all.
    fn bind(&mut self, own: Option<&Texts>, target: Option<&Texts>, is_colored: bool) -> bool {
        let [own, target] = [own, target].map(|texts| texts.filter(|texts| !texts.is_empty()));
        self.colors.iter_mut().all(|[color, wanted]| {
            let found = match (own.and_then(|own| own.get(*color as usize)), target) {
                (None, None) => Some(*color),
                (None, Some(target)) => position(target, itoa::Buffer::new().format(*color).as_bytes()),
                (Some(text), None) => label::as_color(text),
                (Some(text), Some(target)) => position(target, text),
            };
            found.inspect(|&found| *wanted = found).is_some_and(|found| is_colored || found == 0)
        })
    }
}

fn position(ascending: &Texts, text: &[u8]) -> Option<u32> {
    let (mut low, mut high) = (0, ascending.len());
    while low < high {
        let middle = low.midpoint(high);
        match ascending.get(middle)?.cmp(text) {
            std::cmp::Ordering::Less => low = middle + 1,
            std::cmp::Ordering::Equal => return Some(middle as u32),
            std::cmp::Ordering::Greater => high = middle,
        }
    }
    None
}

/// A pattern's labels, bound to one target at a time.
#[derive(Clone, Debug, Default)]
pub(super) struct Labels {
    pub(super) vertices: Palette,
    pub(super) edges: Palette,
}

impl Labels {
    pub(super) fn of(pattern: &Graph, budget: &Budget) -> Result<Self> {
        Ok(Self {
            vertices: Palette::of(&pattern.vertex_colors, pattern.vertex_count() as usize, budget)?,
            edges: Palette::of(&pattern.edge_colors, pattern.edge_count, budget)?,
        })
    }

    /// Turns to a target. False if it is plain at once that there is no match.
    pub(super) fn bind(&mut self, pattern: &Graph, target: &Graph) -> bool {
        let (own, other) = (pattern.legend.as_deref(), target.legend.as_deref());
        let has_colors = !target.vertex_colors.is_empty();
        pattern.vertex_count() <= target.vertex_count()
            && pattern.edge_count <= target.edge_count
            && (target.has_loops || !pattern.has_loops)
            && (target.has_parallel_edges || !pattern.has_parallel_edges)
            && self.vertices.bind(own.map(|all| &all.vertices), other.map(|all| &all.vertices), has_colors)
            && self.edges.bind(own.map(|all| &all.edges), other.map(|all| &all.edges), target.has_edge_colors())
    }
}

/// A pattern and the target that its labels are bound to.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub(super) pattern: &'a Graph,
    pub(super) target: &'a Graph,
    pub(super) labels: &'a Labels,
    pub(super) induced: bool,
}

impl Pair<'_> {
    /// Whether links must be compared by [`Self::link_fits`], since their kinds do not tell all.
    #[inline]
    pub(super) fn is_deep(&self) -> bool {
        net::hides_edges(self.target)
    }

    /// Whether vertices must be compared by [`Self::loops_fit`].
    #[inline]
    pub(super) fn minds_loops(&self) -> bool {
        self.target.has_loops && (self.induced || self.pattern.has_loops)
    }

    pub(super) fn loops_fit(&self, vertex: u32, image: u32) -> bool {
        self.bunch_fits([vertex; 2], [image; 2])
    }

    /// Whether the edges between two vertices of the pattern fit those between their images.
    pub(super) fn link_fits(&self, [a, b]: [u32; 2], [x, y]: [u32; 2]) -> bool {
        self.bunch_fits([a, b], [x, y]) && (!self.target.directed || self.bunch_fits([b, a], [y, x]))
    }

    fn bunch_fits(&self, [a, b]: [u32; 2], [x, y]: [u32; 2]) -> bool {
        let (needed, there) = (Bunch::between(self.pattern, a, b), Bunch::between(self.target, x, y));
        let edges = &self.labels.edges;
        (!self.induced || needed.len == there.len)
            && needed.runs().all(|(color, count)| there.count(edges.wanted(edges.class(color))) >= count)
    }

    /// The test that the kind of a link in the target's net must pass, for a link of the pattern that leads the ways of
    /// `arrows`, or else has a colour of `class`.
    #[inline]
    pub(super) fn need(&self, arrows: u32, class: u32) -> Need {
        match self.target {
            Graph { directed: true, .. } => Need { mask: if self.induced { !0 } else { arrows }, bits: arrows },
            Graph { has_parallel_edges: true, .. } => Need::default(),
            _ => Need { mask: !0, bits: self.labels.edges.wanted(class) },
        }
    }
}

/// A test of some bits of a word.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Need {
    pub(super) mask: u32,
    pub(super) bits: u32,
}

impl Need {
    #[inline]
    pub(super) fn is_met_by(self, word: u32) -> bool {
        word & self.mask == self.bits
    }
}
