# cmake -S examples/embedding -B build/examples -DCMAKE_PREFIX_PATH=<where zgas is installed>
cmake_minimum_required(VERSION 3.20)
project(zgas_examples LANGUAGES C CXX)

find_package(zgas REQUIRED)

add_executable(from_c from_c.c)
target_link_libraries(from_c PRIVATE zgas::zgas)

add_executable(cell_loop cell_loop.cpp)
target_link_libraries(cell_loop PRIVATE zgas::headers)

add_executable(gas_flow gas_flow.cpp)
target_link_libraries(gas_flow PRIVATE zgas::headers)

include(CheckLanguage)
check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_executable(from_fortran from_fortran.f90)
  target_link_libraries(from_fortran PRIVATE zgas::zgas)
endif()
