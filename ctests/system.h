/* Threads and a scratch file, alike on Unix and Windows. Include it first. */
#ifndef SYSTEM_H
#define SYSTEM_H

#define _GNU_SOURCE
#include "check.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
/* misuse.h has its own. */
#undef IN
#undef OUT
#undef TEXT

/* As much of POSIX threads as the suite uses. */
typedef struct {
  HANDLE handle;
  void *(*body)(void *), *argument;
} pthread_t;

static inline DWORD WINAPI enter_thread(void *thread) {
  ((pthread_t *)thread)->body(((pthread_t *)thread)->argument);
  return 0;
}

static inline int pthread_create(pthread_t *thread, void *attributes, void *(*body)(void *), void *argument) {
  thread->body = body, thread->argument = argument;
  return !(thread->handle = CreateThread(attributes, 0, enter_thread, thread, 0, NULL));
}

#define pthread_join(thread, result) (WaitForSingleObject((thread).handle, INFINITE) || !CloseHandle((thread).handle))
#define pthread_mutex_t SRWLOCK
#define PTHREAD_MUTEX_INITIALIZER SRWLOCK_INIT
#define pthread_mutex_lock AcquireSRWLockExclusive
#define pthread_mutex_unlock ReleaseSRWLockExclusive
#define pthread_cond_t CONDITION_VARIABLE
#define PTHREAD_COND_INITIALIZER CONDITION_VARIABLE_INIT
#define pthread_cond_broadcast WakeAllConditionVariable
#define pthread_cond_wait(condition, mutex) SleepConditionVariableSRW(condition, mutex, INFINITE, 0)
#else
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

/* Waits until so many threads have come. macOS has no barriers. */
static inline void meet(unsigned threads) {
  static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  static pthread_cond_t arrived = PTHREAD_COND_INITIALIZER;
  static unsigned arrivals;
  pthread_mutex_lock(&mutex);
  unsigned meeting = arrivals++ / threads;
  pthread_cond_broadcast(&arrived);
  while (arrivals / threads == meeting) pthread_cond_wait(&arrived, &mutex);
  pthread_mutex_unlock(&mutex);
}

/* Makes an empty file, for the caller to remove. The path lasts until the next call. */
static inline const char *scratch_file(void) {
  static char path[260];
#ifdef _WIN32
  CHECK(GetTempFileNameA(".", "ran", 0, path));
#else
  CHECK(close(mkstemp(strcpy(path, "/tmp/rankle-XXXXXX"))) == 0);
#endif
  return path;
}

#endif
