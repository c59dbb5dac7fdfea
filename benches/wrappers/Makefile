# Range loops through the wrappers, beside what their users would otherwise write. `make bench` in the top folder runs
# this against the checkout; alone, it uses the rankle that pkg-config finds. Go downloads gonum.

OUT = ../../target/bench

.PHONY: all cpp go

all: cpp go

cpp:
	@mkdir -p $(OUT)
	$(CXX) -std=c++20 -O3 -march=native loops.cpp $$(pkg-config --cflags --libs rankle) -o $(OUT)/loops
	$(OUT)/loops

go:
	cd go && go run .
