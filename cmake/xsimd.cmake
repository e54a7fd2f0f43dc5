# Defines zgas_xsimd from, in order: ZGAS_XSIMD_INCLUDE_DIR, an installed xsimd, the pythran wheel.
set(ZGAS_XSIMD_INCLUDE_DIR "" CACHE PATH "The folder that holds xsimd/xsimd.hpp, version 14.1 or later")
add_library(zgas_xsimd INTERFACE)
set(xsimd_headers "${ZGAS_XSIMD_INCLUDE_DIR}")

if(NOT xsimd_headers)
  # xsimd's version file accepts only its own major version, so compare by hand.
  find_package(xsimd CONFIG QUIET)
  if(xsimd_FOUND AND xsimd_VERSION VERSION_GREATER_EQUAL 14.1)
    target_link_libraries(zgas_xsimd INTERFACE xsimd)
    return()
  endif()
  if(NOT Python_EXECUTABLE)
    find_package(Python QUIET COMPONENTS Interpreter)
  endif()
  if(Python_EXECUTABLE)
    execute_process(
      COMMAND ${Python_EXECUTABLE} -c
              "import importlib.util as u; print(u.find_spec('pythran').submodule_search_locations[0])"
      OUTPUT_VARIABLE xsimd_headers OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
endif()

if(NOT EXISTS "${xsimd_headers}/xsimd/xsimd.hpp")
  message(FATAL_ERROR "xsimd 14.1 or later was not found. Install it, or set ZGAS_XSIMD_INCLUDE_DIR, "
                      "or run: pip install pythran==0.19.0")
endif()
target_include_directories(zgas_xsimd SYSTEM INTERFACE "${xsimd_headers}")
