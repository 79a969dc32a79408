cmake_minimum_required(VERSION 3.22)
project(lamella CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(LAMELLA_TESTS "Build the core's tests, with address and undefined-behaviour sanitizers" OFF)
option(LAMELLA_BENCH "Build the kernel benchmarks" OFF)

# Emscripten cannot take a system include folder, which would hide its own C library. So each
# header-only library is linked into a folder of the build.
set(DEPENDENCIES ${CMAKE_BINARY_DIR}/dependencies)
file(MAKE_DIRECTORY ${DEPENDENCIES})
function(use_headers folder header)
  find_path(${folder}_PARENT ${folder}/${header} PATHS /usr/include /usr/local/include
            /opt/homebrew/include PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${${folder}_PARENT}/${folder} ${DEPENDENCIES}/${folder} SYMBOLIC)
endfunction()
use_headers(Eigen Core)
use_headers(unsupported Eigen/FFT)
use_headers(nlohmann json.hpp)
include_directories(SYSTEM ${DEPENDENCIES})

add_compile_options(-Wall -Wextra -Wshadow -Werror)
add_compile_definitions(EIGEN_MPL2_ONLY)

if(EMSCRIPTEN)
  include_directories(SYSTEM wasm/shim)
  add_compile_options(-O3 -DNDEBUG -fwasm-exceptions -msimd128 -msse2)
  # Eigen takes a 32-bit target to have eight registers, and would halve the tile of its products.
  add_compile_definitions(EIGEN_ARCH_DEFAULT_NUMBER_OF_REGISTERS=16)
  add_link_options(-O3 -fwasm-exceptions -msimd128 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB
                   -sTOTAL_STACK=8MB)
elseif(LAMELLA_TESTS)
  # Eigen 3.4 offsets the null pointer of an empty matrix for a block of it, but never reads there.
  add_compile_options(-O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-sanitize=pointer-overflow -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
else()
  add_compile_options(-O3 -DNDEBUG)
endif()

add_subdirectory(core)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
endif()
if(LAMELLA_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
endif()
if(LAMELLA_BENCH)
  add_subdirectory(bench)
endif()
