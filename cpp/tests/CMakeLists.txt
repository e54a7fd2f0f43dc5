# Part of the main build, or on its own against an installed zgas, such as a wheel's.
if(NOT TARGET zgas::zgas)
  cmake_minimum_required(VERSION 3.20)
  project(zgas_checks LANGUAGES CXX)
  find_package(zgas CONFIG REQUIRED)
  find_package(Threads REQUIRED)
  enable_testing()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(zgas_checks ${sources})
target_link_libraries(zgas_checks PRIVATE zgas::zgas zgas::headers Threads::Threads)
get_filename_component(data ../../tests/data ABSOLUTE)
target_compile_definitions(zgas_checks PRIVATE "ZGAS_TEST_DATA=\"${data}\"")
# Windows looks for a DLL beside the program.
set_target_properties(zgas_checks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})

foreach(level baseline avx2 avx512)
  add_test(NAME checks_${level} COMMAND zgas_checks)
  set_tests_properties(checks_${level} PROPERTIES ENVIRONMENT ZGAS_SIMD=${level} SKIP_RETURN_CODE 77)
endforeach()
