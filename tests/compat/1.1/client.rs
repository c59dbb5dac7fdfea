//! A program written against 1.1, which uses what it added to the Rust interface.

use rankle::graph::format::{Format, ReadOptions, Reader, WarningKind};
use rankle::graph::{Graph, Group, Solver};
use rankle::orbit::{Action, Representatives, Symmetry};
use rankle::space::{Meaning, Order, Space};
use rankle::{BigUint, Result};

macro_rules! show {
    ($($value:expr),*) => { println!("{}", [$(format!("{:?}", $value)),*].join(" ")) };
}

fn spaces() -> Result<()> {
    let flags = Space::subsets(6, Order::Lex)?;
    for space in [
        Space::all_compositions(5, Order::Lex)?,
        Space::deals(7, &[2, 3], Order::Lex)?,
        Space::necklaces(2, 6, Order::Lex)?,
        Space::lyndon_words(3, 4, Order::Relex)?,
        Space::hands(13, 4, &[2, 3], Order::BySuit)?,
        flags.with_rules("sum=2:avoid(1,1)")?,
        flags.with_automaton(&[0, 1, 0, Space::REJECT], 2, 0, &[0, 1])?,
    ] {
        let mut object = vec![0; space.width()];
        space.unrank_big(&(space.count() / 2u32), &mut object)?;
        show!(space.to_string(), space.count(), object);
    }
    let mixed: Space = "signed-permutations:1*partitions:1".parse()?;
    show!(mixed.meanings().eq([Meaning::Label, Meaning::Flag, Meaning::Size]));
    show!(flags.check(&[0; 6]).is_ok(), flags.check(&[2; 6]).map_err(|error| error.kind()));

    let sets = Space::combinations(6, 3, Order::Colex)?;
    let (mut masks, mut ranks) = ([0; 3], [0; 3]);
    sets.unrank_masks(&[0, 7, 19], &mut masks)?;
    sets.rank_masks(&masks, &mut ranks)?;
    show!(masks, ranks, sets.cursor()?.fill_masks(&mut masks)?, masks);
    Ok(())
}

fn read(text: &str, format: Format) -> Result<Graph> {
    let mut options = ReadOptions::default();
    (options.format, options.undirected) = (Some(format), true);
    Ok(Reader::new(text.as_bytes(), options).read()?.expect("a graph"))
}

fn graphs() -> Result<()> {
    let path = read("p edge 4 3\nn 2 1\nn 3 1\ne 1 2\ne 2 3\ne 3 4\n", Format::Dimacs)?;
    show!(path.edge_orbits(&Solver::new().automorphisms(&path)?)?);
    let peroxide = path.label_colors(&["H", "O"], &["single"])?;
    let text = |label: Option<&[u8]>| label.map(|label| String::from_utf8_lossy(label).into_owned());
    show!(text(peroxide.vertex_color_label(peroxide.vertex_colors().expect("colours")[1])));
    show!(peroxide.edges().map(|edge| text(peroxide.edge_color_label(edge.color))).collect::<Vec<_>>());

    for (format, text) in [
        (Format::AdjacencyMatrix, "0 1 0\n1 0 1\n0 1 0\n"),
        (Format::AdjacencyList, "1: 2 3\n2: 3\n"),
        (Format::Metis, "3 2\n2\n1 3\n2\n"),
        (Format::Gml, "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]"),
        (Format::GraphMl, "<graphml><graph edgedefault='undirected'><node id='a'/></graph></graphml>"),
        (Format::Pajek, "*Vertices 3\n*Arcs\n1 3\n"),
        (Format::Json, r#"{"nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}]}"#),
    ] {
        let graph = read(text, format)?;
        show!(format, graph.vertex_count(), graph.edge_count(), graph.is_directed());
    }
    let table = "kind,who,whom,who_age,whom_age\nrival,ann,bob,7,8\nfriend,bob,cy,8,9\n";
    let mut reader = Reader::new(table.as_bytes(), ReadOptions::default());
    reader.set_ends("who", "whom");
    reader.set_edge_label("kind");
    reader.set_vertex_label("age");
    let people = reader.read()?.expect("a graph");
    show!(people.edge_count(), people.vertex_colors());
    show!(Format::Csv, Format::Disparse6);
    show!(WarningKind::Direction, WarningKind::SimilarNames, WarningKind::Suspect, WarningKind::UnusedOption);
    Ok(())
}

fn groups() -> Result<()> {
    let ring = Group::from_generators(4, &[1, 2, 3, 0])?;
    let both = Group::on_cells(&ring, &Group::symmetric(2)?)?;
    for group in [&both, &Group::cyclic(5)?, &Group::alternating(5)?, &Group::parse("(0 1 2),(0 1)", Some(4))?] {
        show!(group.vertex_count(), group.order());
    }
    let spins = Space::subsets(4, Order::Lex)?;
    let symmetry = Symmetry::new(&spins, Action::Cells, &both, &Solver::new())?;
    show!(ring.contains(&[2, 3, 0, 1])?, Action::Cells.degree(&spins), symmetry.count(&Solver::new())?);
    Ok(())
}

fn symmetries() -> Result<()> {
    let solver = Solver::new();
    let beads = Symmetry::new(&"combinations:6,3".parse()?, Action::Values, &Group::dihedral(6)?, &solver)?;
    show!(beads.action(), beads.space().to_string(), beads.group().order(), beads.clone().count(&solver)?);
    let (mut object, mut element) = ([1, 4, 5], [0; 6]);
    show!(beads.least(&mut object, Some(&mut element), &solver)?, object, element);
    show!(beads.stabilizer(&[1, 3, 5], &solver)?.order());
    let (mut batch, mut masks, mut sizes, mut indexes) = ([1u8, 3, 5, 3, 4, 5], [0x2a, 0x38], [0; 2], [0; 2]);
    beads.least_batch(2, &mut batch, Some(&mut sizes), &solver)?;
    beads.least_masks(&mut masks, None, &solver)?;
    show!(batch, sizes, masks);

    let mut cursor: Representatives = beads.representatives(&solver)?;
    show!(cursor.set_shard(0, 1, &solver)?, cursor.skip(1, &solver)?, cursor.symmetry().action());
    show!(cursor.fill(2, &mut batch, Some(&mut sizes), &solver)?, batch, sizes);
    cursor.seek(BigUint::ZERO)?;
    show!(cursor.fill_masks(&mut masks, None, &solver)?, masks);
    cursor.set_range(1u32.into()..2u32.into())?;
    show!(cursor.skip(9, &solver)?);

    let numbered = beads.orbits(&solver)?;
    numbered.find_batch(&batch, &mut indexes)?;
    show!(indexes);
    numbered.find_masks(&masks, &mut indexes)?;
    show!(indexes, numbered.iter().map(|orbit| (orbit.lowest_rank, orbit.size)).collect::<Vec<_>>());
    Ok(())
}

fn main() -> Result<()> {
    spaces()?;
    graphs()?;
    groups()?;
    symmetries()
}
