//! Seeded spaces, rules, groups and actions: every method against a flood that is written out here.

use std::collections::{BTreeSet, HashMap};

use rankle::graph::{Group, Solver};
use rankle::orbit::Action::{self, Cells, Positions, Values};
use rankle::orbit::{Method, OUTSIDE_SPACE, Outside, Symmetry};
use rankle::space::Space;
use rankle::{BigUint, ErrorKind};

use super::samples::{Images, Random, closure, generate, images_of};
use super::{objects, space};

/// Spaces on `N` points, where `M + L = N = K + 2`, and the lengths of their stretches that are sorted again.
/// Some are kept by few groups, so that refusals are drawn too.
const VALUES: &[(&str, &[usize])] = &[
    ("combinations:N,3", &[3]),
    ("combinations:N,4:colex", &[4]),
    ("combinations:N,2:relex", &[2]),
    ("combinations:N,3:colex:reverse", &[3]),
    ("combinations:N,1", &[1]),
    ("combinations:N,3:revolving-door", &[3]),
    ("multicombinations:N,4", &[4]),
    ("multicombinations:N,3:relex", &[3]),
    ("multiset-combinations:4,2^N", &[4]),
    ("multiset-combinations:3,1^M,2^L", &[3]),
    ("tuples:N^3", &[]),
    ("tuples:N,M,N:colex", &[]),
    ("tuples:N^3:gray", &[]),
    ("tuples:N^3:by(1,2,0)", &[]),
    ("permutations:N,3", &[]),
    ("permutations:N,3:colex", &[]),
    ("permutations:N,2:relex", &[]),
    ("deals:N,2,1,1", &[2, 1, 1]),
    ("deals:N,1,2", &[1, 2]),
    ("combinations:N,2*combinations:N,2:colex", &[2, 2]),
    ("(combinations:N,2:relex*tuples:N*multicombinations:N,2):colex", &[2, 1, 2]),
    ("combinations:N,2*tuples:N:shuffle=3", &[2, 1]),
    ("tuples:N^3:distinct", &[]),
    ("tuples:N^4:shape(2,2)", &[]),
    ("tuples:N^3:sum%2=0", &[]),
    ("tuples:N^3:by(1,2,0):any(apart(0,1);test(x[2]%2))", &[]),
    ("deals:N,1,1,2:test((x[0]-x[1])%N not in (1,2))", &[1, 1, 2]),
    ("tuples:N^3:colex:count(0,1)=1", &[]),
    ("combinations:N,3:count(0,1)=1", &[3]),
    ("combinations:N,3:colex:sum%3=0", &[3]),
    ("multicombinations:N,4:sizes=2", &[4]),
    ("(combinations:N,2*combinations:N,2):distinct", &[2, 2]),
    ("(combinations:N,2*tuples:N^2):sum%2=0", &[2, 1, 1]),
];

/// Spaces whose positions are `N` in all or in each factor, and their number of values.
const POSITIONS: &[(&str, u32)] = &[
    ("subsets:N", 2),
    ("subsets:N:colex", 2),
    ("subsets:N:relex", 2),
    ("subsets:N:gray", 2),
    ("tuples:3^N", 3),
    ("tuples:2^M,3^L:colex", 3),
    ("subsets:M*tuples:3^L:relex", 3),
    ("subsets:M*subsets:L:colex", 2),
    ("subsets:M:relex*subsets:L", 2),
    ("(subsets:M*subsets:L):colex", 2),
    ("multiset-permutations:M,L", 2),
    ("multiset-permutations:1,1,K", 3),
    ("multiset-permutations:K,1,1:relex", 3),
    ("weak-compositions:3,N", 4),
    ("compositions:9,N", 0),
    ("weak-compositions:2,M*weak-compositions:2,L", 3),
    ("weak-compositions:1,N*subsets:N:colex", 2),
    ("multiset-permutations:M,L:relex*weak-compositions:1,N", 2),
    ("subsets:N:sum=M", 2),
    ("subsets:N:colex:sum%2=0", 2),
    ("tuples:3^N:sum=N", 3),
    ("tuples:3^N:relex:count(0)=1..2", 3),
    ("tuples:3^N:sizes=2..", 3),
    ("subsets:N:avoid(1,1):sum(1,0^K,1)=..1", 2),
    ("tuples:3^N:avoid(0,0)", 3),
    ("tuples:3^N:apart(0,1):apart(1,2):apart(0,2)", 3),
    ("tuples:3^N:by(S):sum%2=0", 3),
    ("subsets:N:by(S):reverse", 2),
    ("subsets:N:sum(1^M,2^L)=3", 2),
    ("(subsets:M*subsets:L):sum=2", 2),
    ("subsets:M:sum=1*subsets:L:sum=1", 2),
    ("(subsets:N*weak-compositions:1,N):sum=3", 2),
];

pub struct Case {
    pub name: String,
    pub action: Action,
    pub group: Group,
    pub sorted: &'static [usize],
    radix: u32,
}

impl Case {
    pub fn image(&self, object: &[u32], images: &[u32]) -> Vec<u32> {
        let mut image = object.to_vec();
        if self.action == Values {
            image.iter_mut().for_each(|element| *element = images[*element as usize]);
            let mut rest = &mut image[..];
            self.sorted.iter().for_each(|&len| rest.split_off_mut(..len).unwrap().sort());
            return image;
        }
        let radix = if self.action == Cells { self.radix } else { 1 };
        let len = images.len() / radix as usize;
        for (position, &value) in object.iter().enumerate() {
            let cell = images[position % len * radix as usize + (value % radix) as usize];
            image[position / len * len + (cell / radix) as usize] = if radix == 1 { value } else { cell % radix };
        }
        image
    }

    /// Each rank's lowest fellow, or `None` if some image is not in the space.
    fn flood(&self, all: &[Vec<u32>]) -> Option<Vec<usize>> {
        let (ranks, generators): (HashMap<_, _>, _) = (all.iter().zip(0..).collect(), images_of(&self.group));
        let mut lowest = vec![usize::MAX; all.len()];
        for start in 0..all.len() {
            let mut waiting = vec![start];
            while let Some(rank) = waiting.pop() {
                if lowest[rank] == usize::MAX {
                    lowest[rank] = start;
                    for images in &generators {
                        waiting.push(*ranks.get(&self.image(&all[rank], images))?);
                    }
                }
            }
        }
        Some(lowest)
    }
}

/// A group on `degree` points: named, random, or random within the two halves.
fn draw_group(degree: u32, random: &mut Random) -> Group {
    let half = degree / 2;
    match random.below(9) {
        name @ 0..4 => {
            format!("{}:{degree}", ["cyclic", "dihedral", "symmetric", "alternating"][name as usize]).parse().unwrap()
        }
        4 | 5 => generate(&random.generators(degree)),
        6 => generate(&[(0..degree).rev().collect()]),
        _ => {
            let high = |images: Images| (0..half).chain(images.into_iter().map(|image| image + half)).collect();
            let mut generators: Vec<Images> = random.generators(degree - half).into_iter().map(high).collect();
            generators.extend(
                random.generators(half).into_iter().map(|images| images.into_iter().chain(half..degree).collect()),
            );
            generate(&generators)
        }
    }
}

pub fn draw_case(random: &mut Random) -> Case {
    let (n, action) = (4 + random.below(3), [Values, Values, Positions, Positions, Cells][random.below(5) as usize]);
    let (name, sorted, radix) = match action {
        Values => Some(VALUES[random.below(VALUES.len() as u32) as usize]).map(|(name, sorted)| (name, sorted, 0)),
        _ => Some(POSITIONS[random.below(POSITIONS.len() as u32) as usize]).map(|(name, radix)| (name, &[][..], radix)),
    }
    .unwrap();
    let sizes = [('N', n), ('M', n / 2), ('L', n - n / 2), ('K', n - 2)];
    let name = sizes.iter().fold(name.to_string(), |name, (letter, size)| name.replace(*letter, &size.to_string()));
    // S is a sequence of the positions: the odd ones descending, then the even ones.
    let sequence = (0..n).rev().filter(|at| at % 2 == 1).chain((0..n).step_by(2)).map(|at| at.to_string());
    let name = name.replace('S', &sequence.collect::<Vec<_>>().join(","));
    let (mut group, radix) = (draw_group(n, random), if radix == 0 { 11 - n } else { radix });
    if action == Cells && random.below(2) == 0 {
        group = Group::on_cells(&group, &draw_group(radix, random)).unwrap();
    } else if action == Cells {
        // Each generator renames the values too: alike at all positions, or now and then differently at each.
        let twist = |moves: &Images| {
            let (is_alike, alike) = (random.below(4) > 0, random.permutation(radix));
            let mut names = || if is_alike { alike.clone() } else { random.permutation(radix) };
            moves.iter().flat_map(|to| names().into_iter().map(move |name| to * radix + name)).collect::<Images>()
        };
        group =
            Group::from_generators(n * radix, &images_of(&group).iter().flat_map(twist).collect::<Images>()).unwrap();
    }
    Case { name, action, group, sorted, radix }
}

pub fn list(symmetry: &Symmetry, shard: Option<(u64, u64)>) -> Vec<(Vec<u32>, u64)> {
    let (solver, width) = (Solver::new(), symmetry.space().width());
    let mut cursor = symmetry.representatives(&solver).unwrap();
    shard.inspect(|&(index, shards)| drop(cursor.set_shard(index, shards, &solver).unwrap()));
    let (mut objects, mut sizes, mut found) = (vec![0u32; 7 * width], [0; 7], Vec::new());
    loop {
        let count = cursor.fill(7, &mut objects, Some(&mut sizes), &solver).unwrap();
        found.extend(objects.chunks(width).map(<[u32]>::to_vec).zip(sizes).take(count));
        if count < 7 {
            return found;
        }
    }
}

fn check_method(case: &Case, symmetry: &Symmetry, all: &[Vec<u32>], lowest: &[usize], random: &mut Random) {
    let (solver, mut sizes) = (Solver::new(), vec![0; all.len()]);
    lowest.iter().for_each(|&rank| sizes[rank] += 1);
    let leaders: Vec<_> = (0..all.len()).filter(|&rank| lowest[rank] == rank).collect();
    let expected: Vec<_> = leaders.iter().map(|&rank| (all[rank].clone(), sizes[rank])).collect();
    assert_eq!(list(symmetry, None), expected);
    assert_eq!((0..3).flat_map(|index| list(symmetry, Some((index, 3)))).collect::<Vec<_>>(), expected);
    let table = symmetry.orbits(&solver).unwrap();
    assert!(
        table
            .iter()
            .map(|orbit| (orbit.lowest_rank as usize, orbit.size))
            .eq(leaders.iter().map(|&rank| (rank, sizes[rank])))
    );
    if all.is_empty() {
        return;
    }

    let count =
        if symmetry.method(&solver) == Ok(Method::Listed) { [7, 70, 600][random.below(3) as usize] } else { 16 };
    let picked: Vec<_> = (0..count).map(|_| random.below(all.len() as u32) as usize).collect();
    let indexes: Vec<_> = picked.iter().map(|&rank| leaders.binary_search(&lowest[rank]).unwrap() as u64).collect();
    let (mut batch, mut found): (Vec<_>, _) =
        (picked.iter().flat_map(|&rank| &all[rank]).map(|&element| element as u8).collect(), vec![0; count]);
    table.find_batch(&batch, &mut found).unwrap();
    assert_eq!((&found, table.find(picked[0] as u64)), (&indexes, Ok(indexes[0])));
    symmetry.least_batch(count, &mut batch, Some(&mut found), &solver).unwrap();
    assert!(
        batch.iter().map(|&element| u32::from(element)).eq(picked.iter().flat_map(|&rank| all[lowest[rank]].clone()))
    );
    assert!(found.iter().eq(picked.iter().map(|&rank| &sizes[lowest[rank]])));

    let (rank, mut element) = (picked[0], vec![0; case.group.vertex_count() as usize]);
    let mut object = all[rank].clone();
    assert_eq!(symmetry.least(&mut object, Some(&mut element), &solver), Ok(sizes[lowest[rank]].into()));
    assert_eq!((&object, &case.image(&all[rank], &element)), (&all[lowest[rank]], &object));
    assert_eq!(case.group.contains(&element), Ok(true));
    let stabilizer = symmetry.stabilizer(&all[rank], &solver).unwrap();
    assert_eq!(stabilizer.order() * sizes[lowest[rank]], *case.group.order());
    let members = images_of(&stabilizer);
    assert!(
        members
            .iter()
            .all(|images| case.image(&all[rank], images) == all[rank] && case.group.contains(images) == Ok(true))
    );
    if *stabilizer.order() < 200u8.into() {
        assert_eq!(BigUint::from(closure(stabilizer.vertex_count(), &members).len()), *stabilizer.order());
    }
    let [objects, least] = [false, true].map(|is_least| {
        picked.iter().flat_map(|&rank| all[if is_least { lowest[rank] } else { rank }].clone()).collect::<Vec<_>>()
    });
    let (mut stored, mut stored_sizes) = (vec![0; least.len()], vec![0; count]);
    table.unrank_batch(&indexes, &mut stored, Some(&mut stored_sizes)).unwrap();
    assert_eq!((&stored, &stored_sizes), (&least, &found));
    check_masks(symmetry, [&objects, &least], &found, &indexes);
    check_marks(case, symmetry, objects, random);
}

/// The masks of objects that lie end to end, worked out from the space's name; `None` if it has none.
pub fn masks_of(space: &Space, objects: &[u32]) -> Option<Vec<u64>> {
    // For each position: the first bit of its set, and whether the element is a flag.
    let (name, mut places, mut bits) = (space.to_string(), Vec::new(), 0);
    for factor in name.split('*') {
        let mut words = factor.trim_start_matches('(').split([':', ')']);
        let family = words.next().filter(|family| ["subsets", "combinations", "deals"].contains(family))?;
        let numbers: Vec<u32> = words.next()?.split(',').map(|number| number.parse().unwrap()).collect();
        if family == "subsets" {
            places.extend((bits..bits + numbers[0]).map(|bit| (bit, true)));
            bits += numbers[0];
        }
        for &size in &numbers[1..] {
            places.extend(vec![(bits, false); size as usize]);
            bits += numbers[0];
        }
    }
    let mask = |object: &[u32]| {
        let mut words = vec![0; bits.div_ceil(64) as usize];
        for (&element, &(first, is_flag)) in object.iter().zip(&places) {
            let (bit, value) = if is_flag { (first, element) } else { (first + element, 1) };
            words[bit as usize / 64] |= u64::from(value) << (bit % 64);
        }
        words
    };
    Some(objects.chunks(space.width()).flat_map(mask).collect())
}

/// `sides` are some objects, and their representatives.
fn check_masks(symmetry: &Symmetry, sides: [&[u32]; 2], sizes: &[u64], indexes: &[u64]) {
    let (solver, space) = (Solver::new(), symmetry.space());
    let [Some(mut masks), Some(least)] = sides.map(|objects| masks_of(space, objects)) else {
        return assert_eq!(symmetry.least_masks(&mut [0], None, &solver).unwrap_err().kind(), ErrorKind::Unsupported);
    };
    let (table, mut found) = (symmetry.orbits(&solver).unwrap(), vec![0; masks.len()]);
    table.find_masks(&masks, &mut found).unwrap();
    assert_eq!(found, indexes);
    table.unrank_masks(indexes, &mut found, None).unwrap();
    assert_eq!(found, least);
    symmetry.least_masks(&mut masks, Some(&mut found), &solver).unwrap();
    assert_eq!((masks, &found[..]), (least, sizes));
    let mut listed = vec![0; 1 << 9];
    let count = symmetry.representatives(&solver).unwrap().fill_masks(&mut listed, None, &solver).unwrap();
    let objects: Vec<_> = list(symmetry, None).into_iter().flat_map(|(object, _)| object).collect();
    assert_eq!(listed[..count], masks_of(space, &objects).unwrap());
}

/// Spoils some of the objects. A batch must mark those that are then outside, and answer for the rest as single calls do.
fn check_marks(case: &Case, symmetry: &Symmetry, mut objects: Vec<u32>, random: &mut Random) {
    let (solver, width, degree) = (Solver::new(), symmetry.space().width(), case.group.vertex_count() as usize);
    let (table, count) = (symmetry.orbits(&solver).unwrap(), objects.len() / width);
    for _ in 0..count / 2 {
        objects[random.below((count * width) as u32) as usize] = [0, 1, 2, 3, 5, 9, u32::MAX][random.below(7) as usize];
    }
    let (mut sizes, mut indexes, identity) = (vec![1; count], vec![0; count], Vec::from_iter(0..degree as u32));
    // An object that is only out of order is refused all the same.
    while let Err(error) = table.locate_batch(&objects, &mut indexes, None, Outside::Mark, &solver) {
        let reduced =
            symmetry.reduce_batch(count, &mut objects.clone(), Some(&mut sizes), None, Outside::Mark, &solver);
        assert_eq!(reduced.unwrap_err().index(), error.index());
        let object = &mut objects[error.index().unwrap() * width..][..width];
        assert!(symmetry.space().rank(object).is_err());
        object.copy_from_slice(&case.image(object, &identity));
        assert!(symmetry.space().rank(object).is_ok());
    }
    let (mut least, mut elements) = (objects.clone(), vec![0; count * degree]);
    symmetry.reduce_batch(count, &mut least, Some(&mut sizes), Some(&mut elements), Outside::Mark, &solver).unwrap();
    for (at, (object, element)) in objects.chunks(width).zip(elements.chunks(degree)).enumerate() {
        let mut single = object.to_vec();
        let size = symmetry.least(&mut single, None, &solver).unwrap_or_default();
        let index = table.locate(object).map_or(OUTSIDE_SPACE, |(index, _)| index);
        assert_eq!((&least[at * width..][..width], sizes[at].into(), indexes[at]), (&single[..], size, index));
        assert_eq!(index == OUTSIDE_SPACE, symmetry.space().rank(object).is_err());
        assert!(if index == OUTSIDE_SPACE { element.is_sorted() } else { case.image(object, element) == single });
    }
    let refused = table.find_batch(&objects, &mut vec![0; count]).err().and_then(|error| error.index());
    assert_eq!(refused, indexes.iter().position(|&index| index == OUTSIDE_SPACE));
}

/// Names the case if a check fails.
pub struct Blame<'a>(pub &'a Case, pub Option<Method>);

impl Drop for Blame<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{} on {:?} by {:?} under {:?}", self.0.name, self.0.action, self.1, images_of(&self.0.group));
        }
    }
}

/// `RANKLE_ROUNDS=N` runs N times as many.
#[test]
fn every_method_agrees_with_flooding() {
    let rounds = 400 * std::env::var("RANKLE_ROUNDS").map_or(1, |factor| factor.parse().unwrap());
    let (mut used, mut refused) = (BTreeSet::new(), 0);
    for seed in 0..rounds {
        let (random, solver) = (&mut Random::new(seed), Solver::new());
        let case = draw_case(random);
        let mut blame = Blame(&case, None);
        let space: Space = space(&case.name);
        let (all, made) = (objects(&space), Symmetry::new(&space, case.action, &case.group, &solver));
        let Some(lowest) = case.flood(&all) else {
            assert_eq!(made.unwrap_err().kind(), ErrorKind::BadAction);
            refused += 1;
            continue;
        };
        let symmetry = made.unwrap();
        assert_eq!(symmetry.count(&solver), Ok(BTreeSet::from_iter(&lowest).len().into()));
        for method in [Method::Listed, Method::Search, Method::Sort, Method::Flood] {
            let symmetry = symmetry.with_method(method);
            let is_slow = method == Method::Listed && *case.group.order() > 400u32.into();
            if !is_slow && symmetry.method(&solver) == Ok(method) {
                blame.1 = Some(method);
                check_method(&case, &symmetry, &all, &lowest, random);
                used.insert(format!("{:?} {method:?}", case.action));
            }
        }
    }
    assert_eq!(used.len(), 11, "{used:?}");
    assert!((rounds / 10..rounds / 2).contains(&refused), "{refused}");
}
