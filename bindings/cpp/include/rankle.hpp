// rankle for C++20: ranks of combinatorial objects, and isomorphisms of graphs. Link with -lrankle.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Each function calls its namesake in rankle.h, whose comments give costs, limits and the rules for threads. Whatever
// fails throws rankle::error. Every class that owns a C handle adopts one in an explicit constructor, and lends it
// through get(). Names in rankle::detail may change.
//
// An overload that takes `std::integral auto` refuses a size, rank or index that is negative or too large, which would
// otherwise wrap. Seeds, masks and Gray codes are patterns of bits, and convert as usual.
#pragma once

// GCC 10 says 201709 for C++20.
#if __cplusplus <= 201703L
#error "rankle.hpp needs C++20: compile with -std=c++20, or use the C interface in rankle.h"
#else

#include "rankle/big.hpp"
#include "rankle/cursor.hpp"
#include "rankle/data_set.hpp"
#include "rankle/draws.hpp"
#include "rankle/edge_orbits.hpp"
#include "rankle/error.hpp"
#include "rankle/families.hpp"
#include "rankle/formats.hpp"
#include "rankle/generation.hpp"
#include "rankle/graph.hpp"
#include "rankle/grid.hpp"
#include "rankle/group.hpp"
#include "rankle/isomorphism.hpp"
#include "rankle/items.hpp"
#include "rankle/listing.hpp"
#include "rankle/matching.hpp"
#include "rankle/orbits.hpp"
#include "rankle/row.hpp"
#include "rankle/solver.hpp"
#include "rankle/space.hpp"
#include "rankle/symmetry.hpp"
#include "rankle/tools.hpp"
#include "rankle/weights.hpp"

#endif
