//! Counts trees from their centroids: a vertex whose branches all hold less than half, or an edge between two halves.

/// The trees on `n` vertices with no degree above `most_degree`.
pub(super) fn count(n: usize, most_degree: usize) -> u128 {
    if n < 2 || most_degree == 0 {
        return u128::from(n == 1);
    }
    // By their number and then their vertices, the multisets of the branches so far.
    let mut bundles = vec![vec![0u128; n]; most_degree + 1];
    bundles[0][0] = 1;
    let mut halves = 0;
    for size in 1..=n / 2 {
        let branches: u128 = bundles[..most_degree].iter().map(|bundles| bundles[size - 1]).sum();
        if 2 * size == n {
            halves = branches * (branches + 1) / 2;
            break;
        }
        for number in (1..=most_degree).rev() {
            let mut ways = 1;
            for copies in 1..=number.min((n - 1) / size) {
                ways = ways * (branches + copies as u128 - 1) / copies as u128;
                for vertices in copies * size..n {
                    bundles[number][vertices] += ways * bundles[number - copies][vertices - copies * size];
                }
            }
        }
    }
    halves + bundles.iter().map(|bundles| bundles[n - 1]).sum::<u128>()
}
