# The jobs of .ci/run: a name, what it waits for, and its command. As many run at once as there are cores, in the order
# written here, so the long ones come first.
#
# Compiling the crate is most of the cost. A check should use the build that `release` stages, and make none of its own.

PREFIX = $(CURDIR)/target/release/stage

all:

# $(call job,NAME,WAITS FOR,COMMAND). An extra job runs only when it is named.
extra = $(eval .PHONY: $(1))$(eval $(1): $(2); .ci/job $(1) $(3))
job = $(eval all: $(1))$(call extra,$(1),$(2),$(3))

$(call job,release,,make stage wheel)
$(call job,test-rust,,make test-rust)
$(call job,lint,,make --keep-going lint)
$(call job,memory,release,tests/checks/memory.sh "$(PREFIX)")
$(call job,git-routes,release,tests/checks/git-routes.sh)
$(call job,python,release,tests/checks/python.sh)
$(call job,snippets,release,target/python/bin/python tests/checks/snippets.py "$(PREFIX)")
$(call job,test-wrappers,release,make --keep-going test-wrappers)
$(call job,bindings,release,tests/checks/bindings.sh)
$(call job,compat,release,tests/checks/compat.sh "$(PREFIX)")
$(call job,installing,release,tests/checks/install.sh)
$(call job,refusals,release,tests/checks/refusals.sh)
$(call job,shards,release,tests/checks/shards.sh)
# This installs rankle on the machine for a while, which could hide a fault from the jobs that look for a private copy.
$(call job,debian,snippets test-wrappers bindings compat installing refusals shards,tests/checks/debian.sh)
$(call job,abi,release,tests/checks/abi.sh "$(PREFIX)")
$(call job,bliss,release,make -C benches/graphs check)
$(call job,nauty,release,tests/checks/nauty.sh "$(PREFIX)/bin/rankle")
$(call job,geng,release,tests/checks/geng.sh "$(PREFIX)/bin/rankle")
$(call job,gap,release,python3 tests/checks/gap.py "$(PREFIX)/bin/rankle")
$(call job,networkx,release,python3 tests/checks/read_back.py "$(PREFIX)/bin/rankle")
$(call job,matching,release,target/python/bin/python tests/checks/matching.py)
$(call job,demo,release,make demo)
$(call job,soname,,tests/checks/soname.sh)
$(call job,workflow,,actionlint)

# Each of these compiles the crate again, for another machine. PROFILE=release optimises manylinux, macos and windows.
$(call extra,aarch64,,tests/checks/aarch64.sh)
$(call extra,cross-cmake,,tests/checks/cross-cmake.sh)
$(call extra,manylinux,,tests/checks/manylinux.sh)
$(call extra,macos,,tests/checks/macos.sh)
$(call extra,windows,,tests/checks/windows.sh)
$(call extra,conda,,tests/checks/conda.sh)
