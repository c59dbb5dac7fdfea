/* Classifies every seven-card poker hand. Each MPI process takes one shard, and the counts are summed.
 *
 *   mpicc -O2 mpi.c $(pkg-config --cflags --libs rankle) -o poker && mpirun -n 3 ./poker
 */
#include <mpi.h>

#include "tally.h"

int main(int argc, char **argv) {
  int process, processes;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &process);
  MPI_Comm_size(MPI_COMM_WORLD, &processes);

  /* Every process makes the same space, so no object is ever sent. */
  rankle_space *hands = NULL;
  uint64_t mine[KINDS] = {0}, all[KINDS];
  rankle_status status = rankle_combinations(DECK, HAND, RANKLE_LEX, &hands);
  if (status == RANKLE_OK) status = tally_shard(hands, process, processes, mine);
  rankle_space_free(hands);
  if (status != RANKLE_OK) {
    fprintf(stderr, "process %d: %s\n", process, rankle_status_message(status));
    MPI_Abort(MPI_COMM_WORLD, 1);
  }

  MPI_Reduce(mine, all, KINDS, MPI_UINT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
  if (process == 0) print_counts(all);
  MPI_Finalize();
  return 0;
}
