//! A program written against 1.0, which uses the whole Rust interface. It is never edited.

use std::ops::ControlFlow;
use std::time::Duration;

use rankle::graph::format::{self, FirstLine, Format, Names, ReadOptions, Reader, Warning, WarningKind};
use rankle::graph::{Canceller, CustomInvariant, Edge, Graph, GraphBuilder, Group, Invariant, Isomorphisms};
use rankle::graph::{MAX_EDGES, MAX_VERTICES, Partition, SCHEME, Solver};
use rankle::orbit::{Action, MAX_OBJECTS, Orbit, Orbits};
use rankle::space::{Cursor, Element, Order, Sampler, Space};
use rankle::{BigUint, Error, ErrorKind, Result, tools};

macro_rules! show {
    ($($value:expr),*) => { println!("{}", [$(format!("{:?}", $value)),*].join(" ")) };
}

fn big(value: u64) -> BigUint {
    value.into()
}

fn refusal<T>(result: Result<T>) -> Error {
    result.err().expect("a refusal")
}

fn errors() {
    use ErrorKind::*;
    let calls = [Null, BadLength, BadArgument, BadOrder, BadRank, BadObject, TooWide, Overflow, Syntax, Ambiguous];
    let limits = [BufferTooSmall, Unsupported, TooLarge, OutOfMemory, Cancelled, TimeLimit, MemoryLimit];
    show!(calls.map(|kind| kind as i32), limits.map(|kind| kind as i32), [BadAction, Io, Internal].map(|k| k as i32));
    let error = refusal("combinations:6,?".parse::<Space>());
    show!(error.kind(), error.line(), error.column(), error.index(), error.cause().is_empty());
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(Error::from(BadRank));
    show!(boxed.to_string().is_empty(), rankle::cpu_path().is_empty(), SCHEME > 0);
    show!(MAX_VERTICES >= 1 << 28, MAX_EDGES >= 1 << 30, MAX_OBJECTS >= 1 << 36);
}

fn small_tools() -> Result<()> {
    let huge = tools::parse_decimal("3541774862152233910272")?;
    show!(tools::gray_encode(100), tools::gray_decode(100), tools::ruler(48)?, tools::ruler_big(&huge)?);
    show!(tools::to_decimal(&tools::gray_encode_big(&huge)?)?, tools::gray_decode_big(&huge)?);
    let (mut flags, mut more) = ([0; 4], [0; 4]);
    tools::elements_to_flags(&[1, 3], &mut flags)?;
    tools::mask_to_flags(6, &mut more)?;
    show!(flags, more, tools::elements_to_mask(&[1, 3])?, tools::flags_to_mask(&more)?);
    show!(Vec::from_iter(tools::flags_to_elements(&flags)?), Vec::from_iter(tools::mask_to_elements(6)));
    show!(tools::compare(&[1, 2], &[0, 3], Order::Colex)?);
    Ok(())
}

fn families() -> Result<()> {
    let (sizes, lex, pairs) = ([2, 3, 4], Order::default(), "combinations:6,2:colex".parse::<Space>()?);
    for space in [
        Space::subsets(6, Order::Gray)?,
        Space::tuples(&sizes, Order::GrayColex)?,
        Space::combinations(9, 4, Order::RevolvingDoor)?,
        Space::combinations(9, 4, Order::Homogeneous)?,
        Space::permutations(7, 4, Order::MyrvoldRuskey)?,
        Space::permutations(5, 5, Order::PlainChanges)?,
        Space::signed_permutations(4, Order::Colex)?,
        Space::multicombinations(5, 3, Order::Relex)?,
        Space::multiset_permutations(&sizes, Order::Lex)?,
        Space::multiset_combinations(4, &sizes, lex)?,
        Space::compositions(9, 4, lex)?,
        Space::weak_compositions(9, 4, lex)?,
        Space::partitions(9, lex)?,
        Space::partitions_into(12, 4, lex)?,
        Space::set_partitions(6, lex)?,
        Space::set_partitions_into(6, 3, lex)?,
        Space::derangements(6, lex)?,
        Space::dyck_words(5, lex)?,
        Space::product(&[pairs.clone(), pairs.clone()], lex)?,
        pairs.reverse()?,
        pairs.shuffle(7)?,
    ] {
        let mut object = vec![0; space.width()];
        space.unrank_big(&(space.count() / 3u32), &mut object)?;
        show!(space.to_string(), space.max_element(), space.has_changes(), space.rank_big(&object)?, object);
    }
    show!(Order::GrayColex.to_string(), pairs == pairs.clone());
    Ok(())
}

fn batch<E: Element>(space: &Space, objects: &mut [E]) -> Result<[u64; 2]> {
    let mut ranks = [0; 2];
    space.unrank_batch(&[3, 30], objects)?;
    space.rank_batch(objects, &mut ranks)?;
    Ok(ranks)
}

fn ranks() -> Result<()> {
    let space = Space::combinations(8, 3, Order::RevolvingDoor)?;
    let (mut one, mut words, mut bytes, mut changes) = ([0; 3], [0u32; 6], [0u8; 6], [[0; 2]; 2]);
    space.unrank(17, &mut one)?;
    show!(space.next(&mut one)?, space.rank(&one)?, space.previous(&mut one)?, one, space.shard(2, 5)?);
    show!(batch(&space, &mut words)?, batch(&space, &mut bytes)?, words, bytes);
    let error = refusal(space.unrank_batch(&[1, 56], &mut bytes));
    show!(error.kind(), error.index());
    let mut cursor: Cursor = space.cursor()?;
    cursor.set_range(big(2)..big(40))?;
    cursor.seek(big(6))?;
    show!(cursor.fill(2, &mut words)?, cursor.fill_changes(&mut changes)?, words, changes);
    show!(cursor.rank(), cursor.end(), cursor.space().width());
    let samplers: [Sampler; 2] = [space.sampler(42), space.distinct_sampler(42)];
    for mut sampler in samplers {
        show!(sampler.fill(2, &mut bytes)?, bytes);
    }
    Ok(())
}

fn dump(graph: &Graph) {
    let edges = Vec::from_iter(graph.edges().map(|Edge { from, to, color }| [from, to, color]));
    show!(graph.vertex_count(), graph.edge_count(), edges, graph.vertex_colors(), graph.neighbors(1));
    show!(graph.is_directed(), graph.has_loops(), graph.has_parallel_edges(), graph.has_edge_colors());
}

fn read(text: &[u8], format: Format, first_line: Option<FirstLine>) -> Result<Graph> {
    let mut options = ReadOptions::default();
    (options.format, options.first_line) = (Some(format), first_line);
    Ok(Reader::new(text, options).read()?.expect("a graph"))
}

fn texts(path: &Graph) -> Result<()> {
    let builder: GraphBuilder = Graph::builder(3, &[[0, 1], [0, 1], [2, 1]]).directed(true).merge_repeats(true);
    dump(&builder.vertex_colors(&[4, 4, 5][..]).edge_colors(Some(&[1, 1, 2][..])).build()?);
    show!(refusal(Graph::new(2, &[[0, 2]])).kind());
    for kind in [Format::Graph6, Format::Sparse6, Format::Dimacs, Format::EdgeList] {
        let mut text = Vec::new();
        format::write(path, kind, &Names::default(), &mut text)?;
        show!(read(&text, kind, None)? == *path, kind.to_string().is_empty());
    }
    let mut text = Vec::new();
    format::write(path, Format::Dot, &Names::default(), &mut text)?;
    format::write_dot(path, &Names::default(), &[0, 1, 1, 0], &mut text)?;
    dump(&read(b"&BP_", Format::Digraph6, None)?);
    dump(&read(b"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n3 1\n", Format::MatrixMarket, None)?);
    for first_line in [FirstLine::Edge, FirstLine::Counts, FirstLine::Titles] {
        dump(&read(b"3 1\n0 1\n", Format::EdgeList, Some(first_line))?);
    }
    let mut options = ReadOptions::default();
    (options.directed, options.multigraph, options.edge_colors) = (true, true, false);
    let mut reader = Reader::new(&b"ann bob 2\nann bob 3\n"[..], options);
    dump(&reader.read()?.expect("a graph"));
    text.clear();
    reader.names().write(0, &mut text)?;
    reader.names().write_quoted(1, &mut text)?;
    let warning @ Warning { kind, line, message, .. } = &reader.warnings()[0];
    show!(String::from_utf8_lossy(&text), reader.names().is_numbering(), reader.line());
    show!(*kind == WarningKind::ThirdColumn, line, warning.to_string().contains(message));
    show!([WarningKind::EdgeCount, WarningKind::RepeatedEdge, WarningKind::Ignored, WarningKind::Doubt].contains(kind));
    Ok(())
}

fn questions(path: &Graph) -> Result<()> {
    use Invariant::{Degree, Distances, Equitable, NeighborDegrees, Triangles};
    let mut solver = Solver::new();
    solver.set_time_limit(Some(Duration::from_secs(600)));
    solver.set_memory_limit(Some(1 << 30));
    let mark_first = Invariant::custom(|_, values| {
        values[0] = 1;
        ControlFlow::Continue(())
    });
    let Invariant::Custom(custom) = mark_first else { panic!("not custom") };
    let custom: CustomInvariant = custom;
    let invariants = [Degree, NeighborDegrees, Triangles, Distances, Invariant::Custom(custom), Equitable];
    let partition: Partition = solver.partition(path, &invariants)?;
    show!(partition.cell_count(), partition.cell_indices().len(), partition.cells().len());
    show!(solver.partitions_match(path, path, &invariants)?);
    solver.set_invariants(vec![Degree]);
    let canceller: Canceller = solver.canceller();
    canceller.cancel();
    show!(refusal(solver.certificate(path)).kind());
    canceller.clear();

    let (form, mut line) = (solver.canonical_graph(path)?, Vec::new());
    format::write_canonical(path, &mut solver, &mut line)?;
    show!(read(&line, Format::Graph6, None)? == form, path.relabel(solver.canonical_labeling(path)?)? == form);
    show!(Graph::from_certificate(&solver.certificate(path)?)? == form, solver.isomorphism(path, &form)?.is_some());
    let mut all: Isomorphisms = solver.isomorphisms(path, &form)?;
    show!(all.count());
    while let Some(mapping) = all.next_mapping()? {
        show!(path.relabel(mapping)? == form);
    }

    let group: Group = solver.automorphisms(path)?;
    show!(group.vertex_count(), group.order(), group.orbits(), group.orbit_count(), group.generator(0));
    show!(group.generators().len() > 0);
    let pairs = Orbits::new(&Space::combinations(4, 2, Order::Lex)?, Action::Values, &group, &solver)?;
    let sets = Space::subsets(4, Order::Lex)?;
    let necklaces = Orbits::from_generators(&sets, Action::Positions, 4, &[1, 2, 3, 0], &Solver::default())?;
    let facts = |Orbit { lowest_rank, size, .. }| (lowest_rank, size);
    show!(pairs.count(), Vec::from_iter(pairs.iter().map(facts)), necklaces.get(necklaces.find(10)?).map(facts));
    Ok(())
}

fn main() -> Result<()> {
    errors();
    small_tools()?;
    families()?;
    ranks()?;
    let path = Graph::new(4, &[[0, 1], [1, 2], [2, 3]])?;
    texts(&path)?;
    questions(&path)
}
