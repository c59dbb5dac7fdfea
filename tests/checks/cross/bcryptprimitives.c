/* Rust and Go take random bytes from this DLL, which Windows 10 has and Wine 8.0 lacks. */
#include <stddef.h>

unsigned char SystemFunction036(void *bytes, unsigned long len);

int ProcessPrng(void *bytes, size_t len) { return SystemFunction036(bytes, (unsigned long)len); }
