# Compiles the kernels once per CPU level, into zgas_engine. The baseline comes first, so that the
# linker keeps its copy of any standard-library function that the levels share.
function(zgas_add_level level arch lookup_arch)
  if(ZGAS_TARGET_IS_X86_64 AND NOT level IN_LIST ZGAS_LEVELS)
    return()
  endif()
  string(TOUPPER ${level} upper)
  target_compile_definitions(zgas_engine PUBLIC ZGAS_HAS_${upper})
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cpp/src/kernels/*.cpp)
  add_library(zgas_${level} OBJECT ${sources})
  target_link_libraries(zgas_${level} PRIVATE zgas_headers zgas_xsimd)
  target_compile_definitions(zgas_${level} PRIVATE ZGAS_LEVEL=${level}
                             "ZGAS_ARCH=${arch}" "ZGAS_LOOKUP_ARCH=${lookup_arch}")
  target_compile_options(zgas_${level} PRIVATE ${ARGN})
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # Scheduling before register allocation spills fewer lanes, and saves a tenth of the time.
    target_compile_options(zgas_${level} PRIVATE -fschedule-insns -fsched-pressure)
  endif()
  # Reading xsimd takes most of a small kernel's time. A compiler cache saves more, but by default
  # it passes over whatever uses a precompiled header.
  if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
    target_precompile_headers(zgas_${level} PRIVATE <xsimd/xsimd.hpp>)
  endif()
  target_sources(zgas_engine PRIVATE $<TARGET_OBJECTS:zgas_${level}>)
endfunction()

# Ask the compiler, since CMAKE_SYSTEM_PROCESSOR names the host in some cross builds.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("
  #if !defined(__x86_64__) && !defined(_M_X64)
  #error
  #endif
  int main() {}" ZGAS_TARGET_IS_X86_64)

if(ZGAS_TARGET_IS_X86_64)
  if(MSVC)
    set(avx2_flags /arch:AVX2 /D__FMA__)
    set(avx512_flags /arch:AVX512 /D__FMA__)
  else()
    set(avx2_flags -mavx2 -mfma)
    if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
      # GCC spills wide registers with aligned moves, to a stack that it cannot align on Windows.
      list(APPEND avx2_flags -Wa,-muse-unaligned-vector-move)
    endif()
    set(avx512_flags ${avx2_flags} -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
      # GCC 12 warns about the deliberately undefined values in its own intrinsics.
      list(APPEND avx512_flags -Wno-maybe-uninitialized -Wno-uninitialized)
    endif()
  endif()
  zgas_add_level(baseline sse2 sse2)
  zgas_add_level(avx2 "fma3<xsimd::avx2>" "fma3<xsimd::avx2>" ${avx2_flags})
  zgas_add_level(avx512 avx512bw "fma3<xsimd::avx2>" ${avx512_flags})
else()
  zgas_add_level(baseline neon64 neon64)
endif()
