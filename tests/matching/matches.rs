//! Seeded random instances of every kind, in sizes that reach each of the searches.

use std::collections::BTreeSet;

use rankle::graph::{Graph, Pattern, Solver};

use crate::brute::{Matrix, induce};
use crate::graphs::sketch::{Mix, Random, bunch};
use crate::{Sketch, count, list, on_threads};

/// Compares every answer with brute force, unless that takes too long. Tells whether there was a match.
fn check(pattern: &Sketch, target: &Sketch, padding: u32, effort: usize) -> Option<bool> {
    let [own, other] = [pattern, target].map(Matrix::of);
    let symmetries = own.matches(&own, true, effort)?;
    // Vertices of a colour that no pattern has make the target too large for bit sets.
    let mut padded = target.clone();
    padded.colors.resize((target.len() + padding) as usize, if pattern.edges.is_empty() { 7 } else { 0 });
    let is_joined = |vertex| pattern.edges.iter().any(|edge| edge[0] != edge[1] && edge[..2].contains(&vertex));
    if !(0..pattern.len()).all(is_joined) {
        padded.colors[target.len() as usize..].fill(7);
    }
    let (graph, padded, mut any) = (pattern.graph(), padded.graph(), false);
    for induced in [false, true] {
        let all = own.matches(&other, induced, effort)?;
        let case = format!("induced {induced}, padding {padding}, {pattern:?} in {target:?}");
        let question = Pattern::new(&graph).induced(induced);
        assert_eq!(count(question, &padded), all.len() as u64, "{case}");
        assert_eq!(
            question.distinct(true).count(&padded, &on_threads(2)),
            Ok((all.len() / symmetries.len()).into()),
            "{case}"
        );
        let first = question.find(&padded, &Solver::new()).unwrap();
        assert!(first.map_or(all.is_empty(), |first| all.binary_search(&first).is_ok()), "{case}");
        let mut listed = list(question, &padded);
        listed.sort_unstable();
        assert!(listed == all, "{case}");
        // The classes of the distinct matches are all the matches, once each.
        let classes = list(question.distinct(true), &padded).into_iter().flat_map(|mapping| {
            symmetries.iter().map(move |symmetry| symmetry.iter().map(|&it| mapping[it as usize]).collect::<Vec<_>>())
        });
        listed = classes.collect();
        listed.sort_unstable();
        assert!(listed == all, "{case}");
        any |= !all.is_empty();
    }
    Some(any)
}

/// A graph in which each vertex has about `degree` neighbours, and the first few have more.
fn network(n: u32, degree: u32, mix: Mix, random: &mut Random) -> Sketch {
    let mut sketch = Sketch { directed: mix.directed, ..Sketch::new(n, []) };
    sketch.colors.fill_with(|| u32::from(mix.vertex_colors && random.below(4) == 0));
    for (a, b) in (0..n).flat_map(|a| (0..n).map(move |b| (a, b))) {
        let chance = if a == b { n / 4 * u32::from(mix.loops) } else { degree * (1 + 2 * u32::from(a.min(b) < 2)) };
        if (a <= b || mix.directed) && random.below(n << u32::from(mix.directed)) < chance {
            sketch.join(a, b, &bunch(mix, random));
        }
    }
    sketch
}

/// A part of a graph that is mostly connected, less some edges.
fn piece(target: &Sketch, size: u32, random: &mut Random) -> Sketch {
    let mut vertices = vec![random.below(target.len())];
    while vertices.len() < size as usize {
        let ends = target.edges.iter().flat_map(|&[a, b, _]| [[a, b], [b, a]]);
        let next: Vec<_> = ends.filter(|[a, b]| vertices.contains(a) && !vertices.contains(b)).collect();
        let vertex = match next.len() as u32 {
            len if len > 0 && random.below(12) > 0 => next[random.below(len) as usize][1],
            _ => random.below(target.len()),
        };
        vertices.extend(Some(vertex).filter(|vertex| !vertices.contains(vertex)));
    }
    let (mut piece, loss) = (induce(target, &vertices), random.below(3));
    piece.edges.retain(|_| random.below(10) >= loss);
    piece
}

fn rounds(usual: u32) -> u32 {
    usual * std::env::var("RANKLE_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}

#[test]
fn tiny_graphs_of_every_kind() {
    let (mut random, mut outcomes) = (Random::new(1), BTreeSet::new());
    for mix in Mix::all() {
        for _ in 0..rounds(30) {
            let [pattern, target] = [5, 8].map(|most| Sketch::random(random.below(most), mix, &mut random));
            outcomes.insert(check(&pattern, &target, 0, usize::MAX));
        }
    }
    assert!(outcomes.into_iter().eq([Some(false), Some(true)]));
}

/// Checks pieces of one random graph in it or in another, and that enough of them could be checked.
fn pieces(seed: u64, each: u32, mut shape: impl FnMut(&mut Random) -> [u32; 4]) {
    let (mut random, mut checked) = (Random::new(seed), 0);
    // Plain graphs have the most symmetry and the most paths of their own.
    for mix in Mix::all().chain((0..8).flat_map(|_| Mix::all().take(2))) {
        for _ in 0..rounds(each) {
            let [size, n, degree, padding] = shape(&mut random);
            let targets = [(); 2].map(|()| network(n, degree, mix, &mut random));
            let pattern = piece(&targets[usize::from(random.below(4) == 0)], size, &mut random);
            checked += u32::from(check(&pattern, &targets[0], padding, 1 << 20).is_some());
        }
    }
    assert!(checked >= 12 * rounds(each), "only {checked} were checked");
}

#[test]
fn small_patterns_in_networks() {
    pieces(2, 2, |random| [2 + random.below(5), 20 + random.below(30), 2 + random.below(4), 5000]);
}

#[test]
fn patterns_in_dense_graphs() {
    pieces(3, 2, |random| [3 + random.below(6), 14 + random.below(8), 9 + random.below(8), 0]);
}

#[test]
fn sets_of_several_words() {
    pieces(4, 1, |random| [8 + random.below(2), 30, 3, [40, 110, 180, 300][random.below(4) as usize]]);
}

#[test]
fn patterns_with_more_levels_than_marks() {
    pieces(5, 1, |random| [16 + random.below(4), 21, 2, 5000 * random.below(2)]);
}

fn random_graph(n: u32, percent: u32, random: &mut Random) -> Sketch {
    Sketch::by_rule(n, |_, _| random.below(100) < percent)
}

#[test]
fn hard_instances_have_one_answer_on_any_number_of_threads() {
    let mut random = Random::new(6);
    for (k, n, induced) in [(20, 40, false), (16, 50, true), (13, 140, true), (13, 200, true)] {
        let target = random_graph(n, 40, &mut random);
        let pattern = induce(&target, &random.permutation(n)[..k]);
        let graph = pattern.graph();
        let find = |threads| Pattern::new(&graph).induced(induced).find(&target.graph(), &on_threads(threads));
        let found = find(1).unwrap().unwrap();
        assert!(Matrix::of(&pattern).is_match(&Matrix::of(&target), &found, induced));
        assert_eq!(find(3).unwrap(), Some(found));
    }
}

#[test]
fn threads_and_searches_agree_on_long_counts() {
    let mut random = Random::new(7);
    let dense = random_graph(70, 35, &mut random);
    let padded = Sketch::union(&[&dense, &Sketch::new(5000, [])]).graph();
    let house = Graph::new(5, &[[0, 1], [1, 2], [2, 3], [3, 0], [0, 4], [1, 4]]).unwrap();
    for (pattern, induced) in [(&house, true), (&house, false), (&crate::ring(5), false), (&crate::path(4), true)] {
        let question = Pattern::new(pattern).induced(induced);
        let counts = [1, 3].map(|threads| {
            [&dense.graph(), &padded]
                .map(|it| u64::try_from(question.count(it, &on_threads(threads)).unwrap()).unwrap())
        });
        assert!(counts[0][0] > 100_000);
        assert_eq!(counts, [[counts[0][0]; 2]; 2]);
    }
}

#[test]
fn many_targets_get_the_answers_of_each() {
    let mut random = Random::new(8);
    let mix = Mix { directed: false, loops: false, parallel: false, vertex_colors: true, edge_colors: true };
    let sketches: Vec<_> = (0..200).map(|_| network(4 + random.below(30), 3, mix, &mut random)).collect();
    let targets: Vec<_> = sketches.iter().map(Sketch::graph).collect();
    let pattern = piece(&sketches[0], 4, &mut random);
    let brute = |target| Matrix::of(&pattern).matches(&Matrix::of(target), false, usize::MAX).unwrap().len() as u64;
    let (graph, expected) = (pattern.graph(), sketches.iter().map(brute).collect::<Vec<_>>());
    assert!(expected.contains(&0) && expected[0] > 0);
    for solver in [1, 3].map(on_threads) {
        let (question, mut counts, mut found) = (Pattern::new(&graph), [0; 200], [false; 200]);
        question.count_many(&targets, &mut counts, &solver).unwrap();
        question.find_many(&targets, &mut found, &solver).unwrap();
        assert_eq!((&counts[..], found), (&expected[..], counts.map(|count| count > 0)));
    }
}
