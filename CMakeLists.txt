cmake_minimum_required(VERSION 3.22)
project(vofcheck VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Verification and benchmarking harness for OpenFOAM two-phase solvers")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(VOFCHECK_WERROR "Treat warnings in our own source as errors" OFF)
option(VOFCHECK_SOLVER "Build what links OpenFOAM. Without it, the commands that only read still work" ON)
option(VOFCHECK_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(BUILD_TESTING "Build the tests and benchmarks" ON)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${VOFCHECK_WERROR}>:-Werror>)
if(VOFCHECK_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
endif()

# The build tree has the layout of an installation, so that the program finds its parts in one way.
set(VOFCHECK_PRIVATE_DIR lib/vofcheck)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${VOFCHECK_PRIVATE_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${VOFCHECK_PRIVATE_DIR})
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
set(CMAKE_INSTALL_RPATH $ORIGIN)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

include(cmake/Libraries.cmake)
include(cmake/OpenFOAM.cmake)

# Compiling the headers of OpenFOAM and of the JSON library costs far more than our code, so files are built in groups.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Sets `result` to all sources in the folders but their tests.
function(vofcheck_sources result)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB sources CONFIGURE_DEPENDS ${patterns})
    list(FILTER sources EXCLUDE REGEX "[a-z](Test|Benchmark|Fuzzer)[.]cpp$")
    set(${result} ${sources} PARENT_SCOPE)
endfunction()

# A static library of the folders' sources. It is one object file, so that recipes, drivers, benchmarks and models,
# which register themselves and which nothing names, are always linked.
function(vofcheck_library name)
    vofcheck_sources(sources ${ARGN})
    add_library(${name} STATIC ${sources})
endfunction()

add_subdirectory(solver)
add_subdirectory(core)
add_subdirectory(harness)
add_subdirectory(meshgen)
add_subdirectory(reports)
if(OPENFOAM_FOUND AND OPENFOAM_LINE STREQUAL "esi")
    include(cmake/Rebuilt.cmake)
endif()
include(cmake/Data.cmake)
include(cmake/Install.cmake)
if(BUILD_TESTING)
    enable_testing()
    include(cmake/Tests.cmake)
endif()
