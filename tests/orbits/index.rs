//! The index at scale: wide masks, marks, threads, and saved tables.

use std::path::PathBuf;

use rankle::graph::Group;
use rankle::orbit::Action::{self, Positions, Values};
use rankle::orbit::{OUTSIDE_SPACE, Orbits, Outside, Particles, Symmetry};
use rankle::{ErrorKind, Limits};

use super::laws::masks_of;
use super::samples::{Random, board, fcc, generate};
use super::space;

fn symmetry(name: &str, action: Action, group: &Group) -> Symmetry {
    Symmetry::new(&space(name), action, group, &Limits::new()).unwrap()
}

fn file(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn samples(symmetry: &Symmetry, count: usize) -> Vec<u32> {
    let mut objects = vec![0; count * symmetry.space().width()];
    symmetry.space().sampler(1).fill(count, &mut objects).unwrap();
    objects
}

#[test]
fn masks_of_several_words_agree_with_objects() {
    let (limits, ring) = (Limits::new(), |len| Group::cyclic(len).unwrap());
    for (name, action, group, words) in [
        ("combinations:128,3", Values, ring(128), 2),
        ("subsets:100:colex:sum=3", Positions, ring(100), 2),
        ("subsets:70:sum=2*subsets:70:sum=1", Positions, ring(70), 3),
        ("combinations:40,2*combinations:40,2:colex", Values, ring(40), 2),
        ("deals:64,1,2", Values, generate(&board(8)), 2),
    ] {
        let phases = [(1, 2), (0, 1)];
        let sector =
            symmetry(name, action, &group).sector(&phases[..group.generators().len()], Particles::Fermions, &limits);
        let (sector, width) = (sector.unwrap(), space(name).width());
        let table = sector.orbits(&limits).unwrap();
        assert_eq!((sector.mask_words(), sector.count(&limits)), (Ok(words), Ok(table.count().into())));
        assert_eq!(table.find_masks(&[0], &mut [0]).unwrap_err().kind(), ErrorKind::Unsupported);
        for count in [3, 700] {
            let mut objects = samples(&sector, count);
            let mut masks = masks_of(sector.space(), &objects).unwrap();
            let [mut expected, mut found] = [0; 2].map(|_| (vec![0; count], vec![0; count]));
            table.locate_batch(&objects, &mut expected.0, Some(&mut expected.1), Outside::Refuse, &limits).unwrap();
            table.locate_masks(&masks, &mut found.0, Some(&mut found.1), Outside::Refuse, &limits).unwrap();
            assert_eq!(found, expected, "{name}");
            sector.least_batch(count, &mut objects, None, &limits).unwrap();
            sector.reduce_masks(count, &mut masks, None, None, Outside::Refuse, &limits).unwrap();
            assert_eq!(Some(masks), masks_of(sector.space(), &objects), "{name}");
        }
        let (indexes, mut objects): (Vec<_>, _) = ((0..600).collect(), vec![0; 600 * width]);
        let [mut listed, mut unranked] = [0; 2].map(|_| vec![0; 600 * words]);
        assert_eq!(sector.representatives(&limits).unwrap().fill_wide_masks(600, &mut listed, None, &limits), Ok(600));
        table.unrank_masks(&indexes, &mut unranked, None).unwrap();
        table.unrank_batch(&indexes, &mut objects, None).unwrap();
        assert_eq!((&listed, Some(&listed)), (&unranked, masks_of(sector.space(), &objects).as_ref()), "{name}");
    }
    assert_eq!(symmetry("subsets:257", Positions, &ring(257)).mask_words().unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn masks_outside_the_space_are_marked_and_left_alone() {
    let (limits, mut random) = (Limits::new(), Random::new(2));
    for (name, action) in
        [("subsets:18:sum=9", Positions), ("combinations:18,9", Values), ("subsets:18:gray:reverse", Positions)]
    {
        let symmetry = symmetry(name, action, &Group::dihedral(18).unwrap());
        let table = symmetry.orbits(&limits).unwrap();
        for count in [6, 1000] {
            let masks: Vec<_> = (0..count).map(|_| u64::from(random.below(5 << 16))).collect();
            let (mut least, mut indexes, mut sizes) = (masks.clone(), vec![0; count], vec![9; count]);
            table.locate_masks(&masks, &mut indexes, None, Outside::Mark, &limits).unwrap();
            symmetry.reduce_masks(count, &mut least, Some(&mut sizes), None, Outside::Mark, &limits).unwrap();
            for at in 0..count {
                let (mut rank, mut expected) = ([0], (OUTSIDE_SPACE, [masks[at]], [0]));
                if symmetry.space().rank_masks(&masks[at..], &mut rank).is_ok() {
                    expected.0 = table.find(rank[0]).unwrap();
                    table.unrank_masks(&[expected.0], &mut expected.1, Some(&mut expected.2)).unwrap();
                }
                assert_eq!((indexes[at], [least[at]], [sizes[at]]), expected, "{name}");
            }
            let error = table.find_masks(&masks, &mut vec![0; count]).err();
            assert_eq!(error.and_then(|error| error.index()), indexes.iter().position(|&index| index == OUTSIDE_SPACE));
        }
    }
}

#[test]
fn threads_change_nothing() {
    let (men, count) = (symmetry("deals:64,1,2", Values, &generate(&board(8))), 150_000);
    let (table, mut objects) = (men.orbits(&Limits::new()).unwrap(), samples(&men, count));
    objects[3 * 140_000] = 64;
    let [one, three] = [1, 3].map(|threads| {
        let (mut limits, mut least) = (Limits::new(), objects.clone());
        limits.set_threads(threads).unwrap();
        let (mut sizes, mut indexes) = (vec![0; count], vec![0; count]);
        let error = men.least_batch(count, &mut least, Some(&mut sizes), &limits).unwrap_err();
        table.locate_batch(&objects, &mut indexes, None, Outside::Mark, &limits).unwrap();
        assert_eq!(
            (error.kind(), error.index(), indexes[140_000]),
            (ErrorKind::BadObject, Some(140_000), OUTSIDE_SPACE)
        );
        assert!(least[3 * 140_000..] == objects[3 * 140_000..] && sizes[..140_000].iter().all(|&size| size > 0));
        (least, sizes, indexes)
    });
    assert!(one == three);
    assert_eq!(Limits::new().set_threads(1025).unwrap_err().kind(), ErrorKind::BadArgument);
}

#[test]
fn a_saved_table_is_small_and_opens_under_other_generators() {
    let (limits, path, mut generators) = (Limits::new(), file("men.table"), board(8));
    let table = symmetry("deals:64,1,2,1", Values, &generate(&generators)).orbits(&limits).unwrap();
    table.save(&path).unwrap();
    assert!(table.count() == 953_666 && std::fs::metadata(&path).unwrap().len() < table.count() / 2);
    generators[0] = (0..64).map(|square| square ^ 7).collect();
    let men = symmetry("deals:64,1,2,1:lex", Values, &generate(&generators));
    let (opened, mut objects) = (men.open_orbits(&path, &limits).unwrap(), samples(&men, 5000));
    let (mut indexes, mut stored, mut sizes, mut expected) =
        (vec![0; 5000], vec![0; 20_000], vec![0; 5000], vec![0; 5000]);
    opened.find_batch(&objects, &mut indexes).unwrap();
    table.unrank_batch(&indexes, &mut stored, Some(&mut sizes)).unwrap();
    men.least_batch(5000, &mut objects, Some(&mut expected), &limits).unwrap();
    assert!(stored == objects && sizes == expected);
    let error = opened.unrank_batch(&[0, 953_666], &mut stored, None).unwrap_err();
    assert_eq!((error.kind(), error.index()), (ErrorKind::BadRank, Some(1)));
}

#[test]
fn a_damaged_or_foreign_table_is_refused() {
    let (limits, path, ring) = (Limits::new(), file("ring.table"), Group::cyclic(8).unwrap());
    let whole = symmetry("subsets:8", Positions, &ring);
    let sector = |phase| whole.sector(&[(phase, 8)], Particles::Bosons, &limits).unwrap();
    let refusal = |symmetry: &Symmetry| symmetry.open_orbits(&path, &limits).unwrap_err().to_string();
    Orbits::from_generators(whole.space(), Positions, 8, &[3, 4, 5, 6, 7, 0, 1, 2], &limits)
        .unwrap()
        .save(&path)
        .unwrap();
    assert_eq!(whole.open_orbits(&path, &limits).unwrap().find(0b1000_0001), Ok(2));
    assert!(refusal(&symmetry("subsets:8:colex", Positions, &ring)).ends_with("for subsets:8, not subsets:8:colex"));
    for other in ["dihedral:8", "(0 2 4 6)(1 3 5 7)", "(0 2 1 3 4 5 6 7)"] {
        assert!(refusal(&symmetry("subsets:8", Positions, &other.parse().unwrap())).ends_with("another group"));
    }
    assert!(refusal(&sector(1)).ends_with("another sector"));
    sector(3).orbits(&limits).unwrap().save(&path).unwrap();
    assert!(refusal(&sector(1)).ends_with("another sector") && refusal(&whole).ends_with("another sector"));

    let (bytes, third) = (std::fs::read(&path).unwrap(), sector(3));
    assert_eq!(third.open_orbits(&path, &limits).unwrap().count(), 30);
    for at in (0..bytes.len()).step_by(7) {
        let mut flipped = bytes.clone();
        flipped[at] ^= 1 << (at / 8 % 8);
        for damaged in [&flipped[..], &bytes[..at], &[&bytes[..], &bytes[at..]].concat()] {
            std::fs::write(&path, damaged).unwrap();
            let said = refusal(&third);
            assert!(said.contains("damaged") || at < 8 && said.contains("not a saved table"), "{at}: {said}");
        }
    }
    let nowhere = file("no/such/folder");
    assert_eq!(whole.orbits(&limits).unwrap().save(&nowhere).unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(whole.open_orbits(&nowhere, &limits).unwrap_err().kind(), ErrorKind::Io);
}

/// Which way one least image is found depends on the sizes of the group and of the key.
#[test]
fn one_least_image_agrees_with_a_large_batch() {
    let (limits, named) = (Limits::new(), |text: &str| text.parse::<Group>().unwrap());
    for (name, action, group) in [
        ("combinations:32,16", Values, generate(&fcc(2))),
        ("tuples:3^40:colex", Positions, named("dihedral:40")),
        ("deals:64,2,1,2", Values, generate(&board(8))),
        ("combinations:1100,3:colex", Values, named("cyclic:1100")),
    ] {
        let (symmetry, degree) = (symmetry(name, action, &group), group.vertex_count() as usize);
        let mut objects = samples(&symmetry, 512);
        let (mut least, mut sizes, mut elements) = (objects.clone(), [0; 512], vec![0; 512 * degree]);
        symmetry
            .reduce_batch(512, &mut least, Some(&mut sizes), Some(&mut elements), Outside::Refuse, &limits)
            .unwrap();
        let (width, mut element) = (symmetry.space().width(), vec![0; degree]);
        for (at, object) in objects.chunks_mut(width).enumerate().take(64) {
            assert_eq!(symmetry.least(object, Some(&mut element), &limits), Ok(sizes[at].into()), "{name}");
            assert_eq!((&*object, &element[..]), (&least[at * width..][..width], &elements[at * degree..][..degree]));
        }
    }
}
