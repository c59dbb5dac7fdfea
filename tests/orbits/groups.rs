//! Groups from generators, names and text. tests/checks/gap.py compares larger ones with GAP.

use rankle::graph::Group;
use rankle::{BigUint, ErrorKind};

use super::samples::{self, Images, Random, closure, generate, images_of};
use super::{Solver, graph, graph_on_pairs};

fn factorial(n: u32) -> BigUint {
    (1..=n).map(BigUint::from).product()
}

/// Compares a group with the closure of its generators.
fn check(group: &Group, random: &mut Random) {
    let degree = group.vertex_count();
    let elements = closure(degree, &images_of(group));
    assert_eq!(*group.order(), elements.len().into());
    let members = elements.iter().step_by(elements.len().div_ceil(20)).cloned();
    for images in members.chain((0..20).map(|_| random.permutation(degree))) {
        assert_eq!(group.contains(&images), Ok(elements.contains(&images)), "{group:?} {images:?}");
    }
    let least = |point: usize| elements.iter().map(|element| element[point]).min().unwrap();
    assert_eq!(group.orbits(), (0..degree as usize).map(least).collect::<Images>());
}

#[test]
fn order_and_membership_agree_with_the_closure() {
    let mut random = Random::new(1);
    for round in 0..120 {
        let generators = random.generators(1 + round % 7);
        let group = generate(&generators);
        assert!(generators.iter().all(|images| group.contains(images).unwrap()));
        check(&group, &mut random);
    }
    for degree in 0..7 {
        for name in ["cyclic", "dihedral", "symmetric", "alternating"] {
            check(&format!("{name}:{degree}").parse().unwrap(), &mut random);
        }
    }
    for graph in [graph_on_pairs(5, 0), graph(5, |from, _| from == 0), graph(6, |from, to| from / 2 == to / 2)] {
        check(&Solver::new().automorphisms(&graph).unwrap(), &mut random);
    }
    check(&Group::on_cells(&Group::dihedral(4).unwrap(), &Group::cyclic(3).unwrap()).unwrap(), &mut random);
}

#[test]
fn known_groups_have_their_published_orders() {
    let order = |generators: Vec<Images>| generate(&generators).order().to_string();
    assert_eq!(order(samples::cube()), "43252003274489856000");
    assert_eq!([order(samples::fcc(2)), order(samples::fcc(3))], ["1536", "5184"]);
    assert_eq!([order(samples::board(8)), order(samples::suits(13))], ["8", "24"]);
    assert_eq!(order(samples::torus(100)), "80000");
    let mathieu = "(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23), (3,17,10,7,9)(4,13,14,19,5)\
        (8,18,11,12,23)(15,20,22,21,16), (1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19)";
    assert_eq!(*Group::parse_for(mathieu, 1, None, None).unwrap().order(), 244_823_040u32.into());
}

#[test]
fn giants_and_long_rings_are_recognised_from_generators() {
    let from = |named: rankle::Result<Group>| generate(&images_of(&named.unwrap()));
    assert_eq!(*from(Group::symmetric(2000)).order(), factorial(2000));
    let even = from(Group::alternating(2000));
    assert_eq!(*even.order(), factorial(2000) / 2u32);
    assert_eq!([even.contains_text("(5 1999 7)", 0), even.contains_text("(5 1999)", 0)], [Ok(true), Ok(false)]);
    assert_eq!(*from(Group::dihedral(30_000)).order(), 60_000u32.into());
}

#[test]
fn text_gives_cycles_or_images() {
    let read = |text, degree| Group::parse(text, degree).map(|group| (group.vertex_count(), images_of(&group)));
    let expected = Ok((5, vec![vec![1, 2, 0, 4, 3], vec![1, 0, 2, 3, 4]]));
    for text in [
        "(0 1 2)(3 4),(0 1)",
        " (1,2,0) (4, 3) , (), (1 0)(2) ",
        "# two\r\n(0 1 2)(3 4),\r\n\r\n(0 1) # a swap\r\n",
        "1 2 0 4 3\n[1, 0, 2, 3, 4]",
        "\u{feff}1,2,0,4,3\n(0 1)\n",
    ] {
        assert_eq!(read(text, None), expected, "{text}");
    }
    assert_eq!(read("(0 1)", Some(3)), Ok((3, vec![vec![1, 0, 2]])));
    assert_eq!(read("()", None), Ok((0, vec![])));
}

#[test]
fn bad_text_is_refused_with_its_place() {
    use ErrorKind::{BadArgument, Syntax, TooLarge};
    for (text, degree, kind, message) in [
        ("", None, Syntax, "column 1: expected cyclic:n"),
        ("cyclic", None, Syntax, "column 8: expected the number of points"),
        ("ring:4", None, Syntax, "column 1: expected cyclic:n"),
        ("cyclic:4", Some(5), BadArgument, "column 8: the group has 4 points, but there are 5"),
        ("cyclic:99999999999", None, TooLarge, "a group may have at most"),
        ("symmetric:1000000", None, TooLarge, "a symmetric or alternating group may have at most"),
        ("(0 1", None, Syntax, "column 5: expected a point or ')'"),
        ("(0 1,)", None, Syntax, "column 6: expected a point"),
        ("(0 1),", None, Syntax, "column 7: expected '('"),
        ("(0 1)x", None, Syntax, "column 6: expected '(' or ','"),
        ("(0 1)(1 2)", None, BadArgument, "column 7: 1 comes twice"),
        ("(0 1),(2 4)", Some(4), BadArgument, "column 10: 4 is not among the 4 points"),
        ("(0 4294967296)", None, TooLarge, "column 4: a group may have at most"),
        ("1 0 2\n0 2 2\n", None, BadArgument, "line 2, column 5: not a permutation: 2 is the image of two points"),
        ("1 2 3", None, BadArgument, "column 5: not a permutation: 3 is not among its 3 points"),
        ("1 0\n0 2 1", None, BadArgument, "line 2: this generator has 3 images"),
        ("1 0", Some(3), BadArgument, "each generator has 2 images, but there are 3 points"),
        ("order 2\norbits 1\n(0 1)\n", None, Syntax, "line 1, column 1: this is what rankle aut prints"),
        ("@square.txt", None, Syntax, "column 1: only the command line opens files"),
    ] {
        let error = Group::parse(text, degree).unwrap_err();
        assert!(error.kind() == kind && error.to_string().starts_with(message), "{text}: {error}");
    }
    assert_eq!(Group::from_generators(2, &[0, 1, 1]).unwrap_err().kind(), ErrorKind::BadLength);
    let error = Group::from_generators(2, &[1, 0, 1, 1]).unwrap_err();
    assert_eq!(error.cause(), "generator 1 is not a permutation: 1 is the image of two points");
    let ring = Group::cyclic(3).unwrap();
    assert_eq!(ring.contains(&[0, 1]).unwrap_err().kind(), ErrorKind::BadLength);
    assert_eq!(ring.contains(&[0, 1, 1]).unwrap_err().kind(), BadArgument);
}
