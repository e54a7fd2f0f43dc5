#pragma once

// The library compiles these headers once per CPU level. Each build gets its own inline namespace,
// so that the linker cannot hand one level's instructions to another.
#ifndef ZGAS_LEVEL
#define ZGAS_LEVEL portable
#endif

#if defined(_MSC_VER)
#define ZGAS_INLINE __forceinline
#define ZGAS_INLINE_LAMBDA
#elif defined(__OPTIMIZE__)
#define ZGAS_INLINE inline __attribute__((always_inline))
#define ZGAS_INLINE_LAMBDA __attribute__((always_inline))
#else
#define ZGAS_INLINE inline
#define ZGAS_INLINE_LAMBDA
#endif

// Before a short loop whose indices must fold into constants.
#if defined(__GNUC__)
#define ZGAS_UNROLL _Pragma("GCC unroll 8")
#else
#define ZGAS_UNROLL
#endif
