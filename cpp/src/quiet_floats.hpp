// The kernels compute with NaN on purpose. This keeps that from a host program which traps
// floating-point exceptions or, as NumPy does, reports their flags.
#pragma once

#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace zgas::detail {

#if defined(__MINGW32__) && defined(__x86_64__)
// MinGW's exp2 and log2 run on the x87 unit, which has flags and traps of its own.
class QuietX87 {
 public:
  QuietX87() { __asm__ volatile("fnstenv %0" : "=m"(saved_) : : "memory"); }  // also masks traps
  ~QuietX87() { __asm__ volatile("fnclex; fldenv %0" : : "m"(saved_) : "memory"); }

 private:
  unsigned char saved_[28];
};
#else
class QuietX87 {};
#endif

class QuietFloats : QuietX87 {
 public:
  QuietFloats(const QuietFloats&) = delete;
  QuietFloats& operator=(const QuietFloats&) = delete;

#if defined(__x86_64__) || defined(_M_X64)
  // <cfenv> would also save the x87 state, which takes longer than a solve.
  QuietFloats() : saved_(_mm_getcsr()) {
    if ((saved_ & _MM_MASK_MASK) != _MM_MASK_MASK) _mm_setcsr(saved_ | _MM_MASK_MASK);
  }
  ~QuietFloats() {
    if (_mm_getcsr() != saved_) _mm_setcsr(saved_);
  }

 private:
  unsigned saved_;
#else
  QuietFloats() { std::feholdexcept(&saved_); }
  ~QuietFloats() { std::fesetenv(&saved_); }

 private:
  std::fenv_t saved_{};
#endif
};

}  // namespace zgas::detail
