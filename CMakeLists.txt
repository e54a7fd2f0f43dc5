cmake_minimum_required(VERSION 3.20)
project(zgas VERSION 0.1.0 LANGUAGES CXX)

option(ZGAS_PYTHON "Build the Python extension" OFF)
option(ZGAS_TESTS "Build the C++ checks" OFF)
option(ZGAS_WERROR "Treat warnings as errors" OFF)
option(ZGAS_UNITY "Compile the bindings as one file" ON)
set(ZGAS_LEVELS "baseline;avx2;avx512" CACHE STRING "The x86-64 levels to build")
set(ZGAS_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
# Link-time optimisation could move one CPU level's instructions into another.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)

if(MSVC)
  if(MSVC_VERSION LESS 1930)
    message(FATAL_ERROR "zgas needs Visual Studio 2022 or later: older ones fuse multiply-adds at will")
  endif()
  # Under C++17, lambdas and name lookup follow the standard only with /permissive-.
  add_compile_options(/W3 /permissive- /bigobj /fp:precise $<$<BOOL:${ZGAS_WERROR}>:/WX>
                      $<$<CXX_COMPILER_ID:Clang>:/clang:-ffp-contract=off>)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS NOMINMAX)
  # Python does not bring msvcp140.dll, and another package may have loaded an older one.
  if(NOT DEFINED CMAKE_MSVC_RUNTIME_LIBRARY)
    set(CMAKE_MSVC_RUNTIME_LIBRARY "MultiThreaded$<$<CONFIG:Debug>:Debug>")
  endif()
else()
  # Fusing is spelled out in the source, so that every path gives a point the same bits.
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-math-errno
                      $<$<BOOL:${ZGAS_WERROR}>:-Werror>)
endif()
if(MINGW)
  # So that the compiler's own DLLs need not be found.
  add_link_options(-static)
endif()
if(ZGAS_SANITIZE)
  add_compile_options(-fsanitize=${ZGAS_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${ZGAS_SANITIZE})
endif()

if(ZGAS_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
endif()
find_package(Threads REQUIRED)
include(cmake/xsimd.cmake)

add_library(zgas_headers INTERFACE)
target_compile_features(zgas_headers INTERFACE cxx_std_17)
target_include_directories(zgas_headers INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include> $<INSTALL_INTERFACE:include>)
# MSVC would read the headers' symbols in the system's code page, where one can swallow a line's end.
target_compile_options(zgas_headers INTERFACE $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/utf-8>)
set_target_properties(zgas_headers PROPERTIES EXPORT_NAME headers)
add_library(zgas::headers ALIAS zgas_headers)

file(GLOB engine_sources CONFIGURE_DEPENDS cpp/src/*.cpp)
add_library(zgas_engine STATIC ${engine_sources})
target_include_directories(zgas_engine PUBLIC cpp/src)
target_link_libraries(zgas_engine PUBLIC zgas_headers Threads::Threads PRIVATE zgas_xsimd)
include(cmake/levels.cmake)

file(GLOB c_sources CONFIGURE_DEPENDS cpp/src/c/*.cpp)
add_library(zgas SHARED ${c_sources})
target_compile_definitions(zgas PRIVATE ZGAS_BUILDING)
target_include_directories(zgas PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(zgas PRIVATE zgas_engine)
include(cmake/exports.cmake)
add_library(zgas::zgas ALIAS zgas)

if(ZGAS_PYTHON)
  find_package(pybind11 CONFIG REQUIRED)
  file(GLOB binding_sources CONFIGURE_DEPENDS cpp/bindings/*.cpp)
  pybind11_add_module(_core NO_EXTRAS ${binding_sources})
  # pybind11 takes longer to compile than any file of bindings, and each file would repeat it.
  set_target_properties(_core PROPERTIES UNITY_BUILD ${ZGAS_UNITY} UNITY_BUILD_BATCH_SIZE 0
                        UNITY_BUILD_RELOCATABLE ON)
  target_link_libraries(_core PRIVATE zgas_engine)
  target_compile_definitions(_core PRIVATE ZGAS_VERSION="${PROJECT_VERSION}"
    ZGAS_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
  install(TARGETS _core DESTINATION .)
endif()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(zgasConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS zgas zgas_headers EXPORT zgas
  LIBRARY DESTINATION lib ARCHIVE DESTINATION lib RUNTIME DESTINATION bin)
install(DIRECTORY cpp/include/ DESTINATION include)
install(EXPORT zgas NAMESPACE zgas:: FILE zgasConfig.cmake DESTINATION lib/cmake/zgas)
install(FILES ${PROJECT_BINARY_DIR}/zgasConfigVersion.cmake DESTINATION lib/cmake/zgas)
if(NOT ZGAS_PYTHON)  # a wheel has them in its metadata
  install(FILES LICENSE licenses/xsimd.txt DESTINATION share/licenses/zgas)
endif()

if(ZGAS_TESTS)
  enable_testing()
  add_subdirectory(cpp/tests)
endif()
