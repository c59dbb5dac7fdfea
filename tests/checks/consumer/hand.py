"""A user's program, which also has to pass a type checker."""

import rankle

letters: tuple[str, ...] = rankle.combinations("ABCDE", 2)[3]
hands: rankle.Space[int] = rankle.combinations(52, 5)
last: int = hands.rank(hands[10:][-1])
assert letters == ("A", "E") and rankle.is_isomorphic([(0, 1), (1, 2)], rankle.parse_graph("BW"))
print(rankle.__version__, *hands.unrank([last])[0])
