add_executable(zgas_checks checks.cpp)
target_link_libraries(zgas_checks PRIVATE zgas::zgas zgas::headers Threads::Threads)

foreach(level baseline avx2 avx512)
  add_test(NAME checks_${level} COMMAND zgas_checks)
  set_tests_properties(checks_${level} PROPERTIES ENVIRONMENT ZGAS_SIMD=${level} SKIP_RETURN_CODE 77)
endforeach()
