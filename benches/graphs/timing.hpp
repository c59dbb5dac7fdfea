// Timing by processor time, so that other work on the machine matters little.
#pragma once
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <ctime>

#include "input.hpp"

template <class Work>
double milliseconds(Work &&work) {
  timespec start, end;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
  work();
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
  return (end.tv_sec - start.tv_sec) * 1e3 + (end.tv_nsec - start.tv_nsec) / 1e6;
}

// The best of up to nine runs in a child process; infinity if the first takes over `limit` milliseconds. That one pays
// for fresh memory, so unless it is long there are at least two.
template <class Work>
double best_milliseconds(Work &&work, double limit) {
  int channel[2];
  require(pipe(channel) == 0 && fflush(stdout) == 0, "cannot make a pipe");
  pid_t child = fork();
  require(child >= 0, "cannot start a process");
  if (child == 0) {
    long microseconds = std::lround(limit * 1e3);
    itimerval timer{{0, 0}, {microseconds / 1000000, microseconds % 1000000}};
    for (double run = 0, spent = 0; run < 9 && spent < (run < 2 ? 200 : 10); run++) {
      setitimer(ITIMER_PROF, &timer, nullptr);
      double time = milliseconds(work);
      spent += time;
      if (write(channel[1], &time, sizeof time) < 0) break;
    }
    _exit(0);
  }
  close(channel[1]);
  double best = INFINITY;
  for (double time; read(channel[0], &time, sizeof time) == sizeof time;) best = std::min(best, time);
  close(channel[0]);
  waitpid(child, nullptr, 0);
  return best;
}
