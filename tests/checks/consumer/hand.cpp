#include <cstdio>
#include <rankle.hpp>

int main() {
  auto hand = rankle::combinations(52, 5)[2'598'959];
  std::printf("%u %u %u %u %u\n", hand[0], hand[1], hand[2], hand[3], hand[4]);
}
