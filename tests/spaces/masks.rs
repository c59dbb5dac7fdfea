//! Bit masks agree with the objects of the same ranks. The oracle is the conversion of one object at a time.

use rankle::space::{Meaning, Space};
use rankle::tools::{elements_to_mask, flags_to_mask, mask_to_elements};
use rankle::{BigUint, ErrorKind, Result};

use crate::support::{Dice, expected_fill, gather, kind, object_at, space};

fn has_flags(space: &Space) -> bool {
    space.to_string().contains("subsets") && space.meanings().all(|meaning| meaning == Meaning::Flag)
}

fn mask_of(space: &Space, object: &[u32]) -> u64 {
    if has_flags(space) { flags_to_mask(object) } else { elements_to_mask(object) }.unwrap()
}

/// The rank of any word, by way of its object.
fn rank_of(space: &Space, mask: u64) -> Option<u64> {
    let width = space.width().max(64 - mask.leading_zeros() as usize);
    let flags = (0..width).map(|bit| (mask >> bit) as u32 & 1);
    space.rank(&if has_flags(space) { Vec::from_iter(flags) } else { mask_to_elements(mask).collect() }).ok()
}

fn fault(result: Result<()>) -> Option<(ErrorKind, Option<usize>)> {
    result.err().map(|error| (error.kind(), error.index()))
}

fn check_batches(space: &Space, dice: &mut Dice) {
    let (count, len) = (space.count(), 300);
    let last = u64::try_from(count - 1u32).unwrap();
    let draw = |index: usize| match (index % 4, u64::try_from(dice.rank(count)).unwrap(), dice.below(64)) {
        (0, rank, shift) => rank >> shift,
        (1, rank, shift) => last - (rank >> shift),
        (_, rank, _) => rank,
    };
    let mut ranks: Vec<_> = (0..len).map(draw).collect();
    let mut masks: Vec<_> = ranks.iter().map(|&rank| mask_of(space, &object_at(space, &rank.into()))).collect();
    let mut out = vec![7; len + 1];
    assert_eq!((space.unrank_masks(&ranks, &mut out), &out[..len], out[len]), (Ok(()), &masks[..], 7), "{space}");
    assert_eq!((space.rank_masks(&masks, &mut out[..len]), &out[..len]), (Ok(()), &ranks[..]), "{space}");
    let short = [kind(space.rank_masks(&masks, &mut out)), kind(space.unrank_masks(&ranks, &mut out[2..]))];
    assert_eq!(short, [Some(ErrorKind::BadLength); 2], "{space}");
    for flips in [1, 1, 2, 2, 2, 64] {
        let (index, out) = (dice.below(len), &mut vec![7; len]);
        let good = masks[index];
        (0..flips).for_each(|_| masks[index] ^= 1 << dice.below(64));
        let (outcome, expected) = (fault(space.rank_masks(&masks, out)), rank_of(space, masks[index]));
        assert_eq!(outcome, expected.is_none().then_some((ErrorKind::BadObject, Some(index))), "{space}");
        assert!(out[..index] == ranks[..index] && expected.is_none_or(|rank| rank == out[index]), "{space}");
        masks[index] = good;
    }
    for bad in [last.checked_add(1), (last < u64::MAX).then_some(u64::MAX)].into_iter().flatten() {
        let (index, out) = (dice.below(len), &mut vec![7; len]);
        let good = std::mem::replace(&mut ranks[index], bad);
        assert_eq!(fault(space.unrank_masks(&ranks, out)), Some((ErrorKind::BadRank, Some(index))), "{space}");
        assert_eq!(out[..index], masks[..index], "{space}");
        ranks[index] = good;
    }
}

/// Lists a stretch in pieces, as masks and now and then as objects.
fn check_listing(space: &Space, start: BigUint, dice: &mut Dice) {
    let (mut cursor, mut twin) = (space.cursor().unwrap(), space.cursor().unwrap());
    [&mut cursor, &mut twin].into_iter().for_each(|cursor| cursor.seek(start.clone()).unwrap());
    let to_mask = if has_flags(space) { flags_to_mask } else { elements_to_mask };
    for count in [1, 0, dice.below(2500), 2, 70] {
        let due = expected_fill(space, &twin.rank(), count);
        let objects = gather(space, count, |count, out| twin.fill(count, out));
        assert_eq!(objects.len(), due, "{space} from {start}");
        let (expected, mut masks) = (Vec::from_iter(objects.iter().map(|x| to_mask(x).unwrap())), vec![7; count]);
        assert_eq!(cursor.fill_masks(&mut masks), Ok(expected.len()), "{space} from {start}");
        assert!(
            masks[..expected.len()] == expected && masks[expected.len()..].iter().all(|&mask| mask == 7),
            "{space}"
        );
        assert_eq!(cursor.rank(), twin.rank());
        let [ours, theirs] = [&mut cursor, &mut twin].map(|cursor| match count % 3 {
            1 if space.has_changes() => {
                let mut changes = [[0; 2]; 3];
                cursor.fill_changes(&mut changes).map(|_| changes.map(Vec::from).into()).unwrap()
            }
            0 => Vec::new(),
            _ => gather(space, 3, |count, out| cursor.fill(count, out)),
        });
        assert_eq!(ours, theirs, "{space} from {start}, after masks");
    }
}

fn check(bases: &str, suffixes: &str) {
    for base in bases.split_whitespace() {
        for space in suffixes.split(' ').map(|suffix| space(&format!("{base}:{suffix}"))) {
            let (count, dice) = (space.count(), &mut Dice::new(&space.to_string()));
            check_batches(&space, dice);
            for start in [BigUint::ZERO, dice.rank(count), count - count.clone().min(700u32.into())] {
                check_listing(&space, start, dice);
            }
        }
    }
}

#[test]
fn subsets() {
    check(
        "subsets:0 subsets:1 subsets:9 subsets:33 subsets:64",
        "lex colex gray gray-colex relex gray:reverse shuffle=1",
    );
}

#[test]
fn combinations() {
    let sizes =
        "0,0 1,1 5,0 9,4 16,8 17,3 20,19 21,9 25,12 28,14 29,2 33,16 34,17 36,18 37,6 44,22 52,7 55,50 56,28 63,1
        64,0 64,2 64,32 64,61 64,64";
    let names: String = sizes.split_whitespace().map(|size| format!("combinations:{size} ")).collect();
    check(&names, "lex colex");
    let others = "relex colex:reverse revolving-door homogeneous:reverse colex:shuffle=2";
    check("combinations:3,0 combinations:9,4 combinations:52,7 combinations:64,32", others);
}

#[test]
fn ruled_sets() {
    let rules = "sum=4 colex:sum=4 relex:sum=4 sum=0 colex:count(1)=3:reverse count(0)=2 sum=3..4 sum!=4 avoid(1,1)
        colex:sum=4:avoid(1,1) sum=4:shuffle=1";
    check("subsets:9 subsets:64", &rules.split_whitespace().collect::<Vec<_>>().join(" "));
    check("combinations:49,6", "sum=144 colex:each%2=1");
}

#[test]
fn an_empty_space_has_no_mask() {
    for space in ["combinations:3,5", "combinations:64,100000", "subsets:4:sum=5", "subsets:4:sum=-1"].map(space) {
        assert_eq!(fault(space.rank_masks(&[31], &mut [0])), Some((ErrorKind::BadObject, Some(0))), "{space}");
        assert_eq!(fault(space.unrank_masks(&[0], &mut [0])), Some((ErrorKind::BadRank, Some(0))), "{space}");
        assert_eq!(space.cursor().unwrap().fill_masks(&mut [0]), Ok(0));
    }
}

#[test]
fn other_spaces_are_unsupported() {
    let names =
        "subsets:65 combinations:65,1 tuples:2,2 dyck-words:2 multicombinations:4,2 deals:4,2 subsets:2*subsets:2";
    for space in names.split(' ').map(space) {
        let fill = space.cursor().unwrap().fill_masks(&mut []).map(drop);
        let kinds = [space.rank_masks(&[], &mut []), space.unrank_masks(&[0], &mut [0]), fill].map(kind);
        assert_eq!(kinds, [Some(ErrorKind::Unsupported); 3], "{space}");
    }
}

#[test]
fn a_refused_mask_comes_with_the_reason() {
    for (name, mask, cause) in [
        ("combinations:5,2", 0b111, "whose sets have 2 elements, but it has 3"),
        ("subsets:5", 0b100000, "which has 5 points, but bit 5 is set"),
        ("subsets:5:sum=2", 0b111, "sum=2"),
    ] {
        let error = space(name).rank_masks(&[mask], &mut [0]).unwrap_err();
        assert!(error.cause().ends_with(cause), "{error}");
    }
}
