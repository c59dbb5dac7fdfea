//! Runs each program in `examples/`, and checks its output against published numbers or the rules of its puzzle.
#![cfg(unix)]

mod c;

/// The number that ends each line, where there is one.
fn last_numbers(output: &str) -> Vec<u64> {
    output.lines().filter_map(|line| line.rsplit(' ').next()?.parse().ok()).collect()
}

/// The positions at each distance in face turns, then their sum.
#[test]
fn the_cube_has_its_published_distances() {
    let output = c::succeed(&mut c::program("examples/cube.c"));
    assert!(output.starts_with(&format!("kernel: {}\n", rankle::cpu_path())), "{output}");
    let positions = [1, 9, 54, 321, 1847, 9992, 50136, 227536, 870072, 1887748, 623800, 2644, 3674160];
    assert_eq!(last_numbers(&output), positions);
}

#[test]
fn poker_hands_have_their_published_frequencies() {
    let output = c::succeed(&mut c::program("examples/poker.c"));
    assert_eq!(last_numbers(&output), [40, 624, 3744, 5108, 10200, 54912, 123552, 1098240, 1302540, 2598960]);
    assert!(output.contains("four of a kind       624\nfull house          3744\n"), "{output}");
}

#[test]
fn each_graph_is_generated_once() {
    let output = c::succeed(c::program("examples/graphs.c").arg("8"));
    assert_eq!(last_numbers(&output), [1, 2, 4, 11, 34, 156, 1044, 12346]);
    assert!(output.ends_with("n = 7: 152 asymmetric of 1044\nn = 8: 3696 asymmetric of 12346\n"), "{output}");
}

fn replay_towers(moves: &str, n: usize) {
    let tower: Vec<_> = (1..=n).rev().collect();
    let mut pegs = [tower.clone(), Vec::new(), Vec::new()];
    for line in moves.lines() {
        let words: Vec<_> = line.split(' ').collect();
        let (disk, [from, to]) = (words[1].parse().unwrap(), [3, 5].map(|word| "ABC".find(words[word]).unwrap()));
        assert_eq!(pegs[from].pop(), Some(disk));
        assert!(pegs[to].last().is_none_or(|&below| below > disk), "{line}");
        pegs[to].push(disk);
    }
    assert_eq!((&pegs[2], moves.lines().count()), (&tower, (1 << n) - 1));
}

/// A ring may move if it is the first, or if it follows the first ring that is on.
fn replay_rings(moves: &str, n: usize) {
    let mut on = vec![true; n];
    for line in moves.lines() {
        let words: Vec<_> = line.split(' ').collect();
        let ring = words[1].parse::<usize>().unwrap() - 1;
        assert!(ring == 0 || on.iter().position(|&on| on) == Some(ring - 1), "{line}");
        on[ring] ^= true;
        assert_eq!(on[ring], words[2] == "on");
    }
    assert_eq!((on, moves.lines().count()), (vec![false; n], (2 << n) / 3));
}

#[test]
fn the_towers_and_the_rings_are_solved_in_the_fewest_legal_moves() {
    let program = c::program("examples/hanoi.c");
    for n in 1..=10 {
        let output = c::succeed(std::process::Command::new(program.get_program()).arg(n.to_string()));
        let (towers, rings) = output.strip_prefix("Towers of Hanoi\n").unwrap().split_once("Chinese rings\n").unwrap();
        replay_towers(towers, n);
        replay_rings(rings, n);
    }
}
