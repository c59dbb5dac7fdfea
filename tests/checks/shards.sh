#!/usr/bin/env bash
# The MPI, threads and Slurm examples give the published figures, however the work is split.
# Needs Debian's libopenmpi-dev, openmpi-bin and pkg-config.
source "$(dirname "$0")/common.sh"
need mpicc libopenmpi-dev
need mpirun openmpi-bin
use_private_install

published="straight flush       41584
four of a kind      224848
full house         3473184
flush              4047644
straight           6180020
three of a kind    6461620
two pair          31433400
one pair          58627800
high card         23294460
total            133784560"

read -ra flags < <(pkg-config --cflags --libs rankle)
mpicc -O2 examples/shards/mpi.c "${flags[@]}" -o "$work/mpi"
cc -O2 -pthread examples/shards/threads.c "${flags[@]}" -o "$work/threads"

# This host only: no remote launcher, messages over shared memory, and the launcher's own channel on loopback.
local_only=(--host localhost --oversubscribe --allow-run-as-root --mca plm isolated --mca oob_tcp_if_include lo
  --mca pml ob1 --mca btl "self,vader" --mca btl_vader_single_copy_mechanism none --mca osc sm)
for processes in 1 3; do
  expect "MPI with $processes" "$published" timeout 120 mpirun "${local_only[@]}" -n $processes "$work/mpi"
done
expect "3 threads" "$published" "$work/threads" 3

# The least and the most unlike bonds are those of a band of three rows, and of a chequerboard.
mpicc -O2 examples/shards/mpi_orbits.c "${flags[@]}" -o "$work/alloys"
alloys() { timeout 120 mpirun "${local_only[@]}" -n 3 "$work/alloys" | sed -n '1p; /^72/,$p'; }
expect "MPI shards the orbits of an alloy" "12 unlike bonds          12
72 unlike bonds           2
9075135300 arrangements in 31566122 orbits" alloys

# Slurm only sets the task's number and runs the script.
export PATH=$work/prefix/bin:$PATH
bracelets() (
  cd "$work"
  for task in {0..15}; do SLURM_ARRAY_TASK_ID=$task "$root/examples/shards/slurm_orbits.sh" 24 12; done
  cat part-{0..15}.tsv | cksum
)
expect "a job array's parts join to the whole listing" \
  "$(rankle orbits combinations:24,12 --group dihedral:24 --sizes | cksum)" bracelets
