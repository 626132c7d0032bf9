# Tests, benchmarks and the fuzzer. They sit beside the code that they cover, and are found by their names.
include(GoogleTest)

# One level under the build folder, like bin/, so that they find the solver and the data as the program does.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS core/*Test.cpp harness/*Test.cpp meshgen/*Test.cpp
     reports/*Test.cpp solver/*Test.cpp)
# These folders cannot be built without OpenFOAM's libraries.
set(needs_openfoam "/solver/(forces|linearSolver|plugin|reference)/")
set(foam_unit_tests ${unit_tests})
list(FILTER foam_unit_tests INCLUDE REGEX ${needs_openfoam})
list(FILTER unit_tests EXCLUDE REGEX ${needs_openfoam})
file(GLOB system_tests CONFIGURE_DEPENDS tests/*.cpp)
file(GLOB_RECURSE benchmarks CONFIGURE_DEPENDS core/*Benchmark.cpp harness/run/*Benchmark.cpp meshgen/*Benchmark.cpp)

add_library(vofcheckTesting INTERFACE)
target_compile_definitions(vofcheckTesting INTERFACE "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\""
                           "CMAKE_PROGRAM=\"${CMAKE_COMMAND}\"")
target_link_libraries(vofcheckTesting INTERFACE GTest::gmock GTest::gtest_main)

add_executable(unitTests ${unit_tests})
target_link_libraries(unitTests PRIVATE vofcheckCommands vofcheckTesting)
target_link_libraries(unitTests PRIVATE vofcheckManufactured vofcheckMultigrid vofcheckSurface)
add_dependencies(unitTests vofcheckStamp vofcheckGuard)
gtest_discover_tests(unitTests PROPERTIES LABELS unit TIMEOUT 120 DISCOVERY_TIMEOUT 60)

if(OPENFOAM_FOUND)
    add_executable(foamUnitTests ${foam_unit_tests})
    foreach(source plugin/FluxOrigin plugin/GaussCorrection plugin/HostEquation plugin/HostLoop reference/Flow
            reference/Monitor reference/Pimple)
        target_sources(foamUnitTests PRIVATE solver/${source}.cpp)
    endforeach()
    # One of OpenFOAM's macros has a name that gmock uses, so gmock is read first.
    target_compile_options(foamUnitTests PRIVATE -O0 -fopenmp-simd -Wno-psabi -include gmock/gmock.h)
    target_include_directories(foamUnitTests PRIVATE .)
    target_link_libraries(foamUnitTests PRIVATE vofcheckCorrection vofcheckForces vofcheckMeasure vofcheckTesting)
    add_dependencies(unitTests foamUnitTests vofcheckTool)
    # OpenFOAM needs these variables to start at all, so the tests are listed from their sources.
    gtest_add_tests(TARGET foamUnitTests SOURCES ${foam_unit_tests} TEST_LIST names)
    set_tests_properties(${names} PROPERTIES LABELS unit TIMEOUT 120
                         ENVIRONMENT "WM_PROJECT_DIR=${OPENFOAM_PROJECT_DIR};LD_LIBRARY_PATH=${lib_dirs};HOME=/")
endif()

add_library(faultCatalogue STATIC tests/faults/Catalogue.cpp)
target_link_libraries(faultCatalogue PUBLIC vofcheckCommands PRIVATE vofcheckTesting)
add_executable(measureFaults tests/faults/measureFaults.cpp)
target_link_libraries(measureFaults PRIVATE faultCatalogue)

add_executable(mutate tests/faults/mutate.cpp)
target_link_libraries(mutate PRIVATE vofcheckSupport)

add_library(manualTables STATIC tests/manual/Markdown.cpp tests/manual/Pages.cpp tests/manual/Record.cpp
            tests/manual/RecordedTables.cpp tests/manual/StoredForm.cpp tests/manual/Tables.cpp)
target_link_libraries(manualTables PUBLIC vofcheckCommands PRIVATE vofcheckTesting)
add_executable(updateManual tests/manual/updateManual.cpp)
target_link_libraries(updateManual PRIVATE manualTables)

add_executable(systemTests ${system_tests})
target_link_libraries(systemTests PRIVATE faultCatalogue manualTables vofcheckCommands vofcheckTesting)
add_dependencies(systemTests vofcheck)
foreach(label Manual Physics Failure Campaign Scheme Parallel Slurm Audit AuditCase AuditAdvice Package Command
        Foundation Library Host Verdict Cluster Gravity Benchmark Installation Layout Mesh Verify Fault ThirdParty
        Tutorial Curvature FittedMesh OwnScheme Record UsersFiles Dictionary)
    string(TOLOWER ${label} name)
    # MPICH's ranks spin while they wait, and crawl if they must share their cores with another test.
    set(cores 1)
    if(label STREQUAL Parallel)
        set(cores 2)
    endif()
    gtest_discover_tests(systemTests TEST_FILTER ${label}Test.* DISCOVERY_TIMEOUT 60
                         PROPERTIES LABELS ${name} TIMEOUT 900 PROCESSORS ${cores})
endforeach()

if(OPENFOAM_FOUND)
    add_executable(meshQuestions tests/programs/meshQuestions.cpp)
    target_compile_options(meshQuestions PRIVATE -O0)
    target_link_libraries(meshQuestions PRIVATE vofcheckCorrection vofcheckForces)
    add_executable(curvatureOfSpheres tests/programs/curvatureOfSpheres.cpp)
    target_compile_options(curvatureOfSpheres PRIVATE -O0)
    target_link_libraries(curvatureOfSpheres PRIVATE vofcheckForces vofcheckMeasure)
    foreach(plug_in ownLoops takenName)
        add_library(${plug_in} MODULE tests/programs/${plug_in}.cpp)
        set_target_properties(${plug_in} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
        target_compile_options(${plug_in} PRIVATE -O0)
        target_link_libraries(${plug_in} PRIVATE vofcheckCorrection vofcheckForces)
    endforeach()
endif()

# No OpenFOAM with mixed precision is at hand to run, but its headers are the same. The Foundation's line has none.
if(OPENFOAM_API GREATER_EQUAL 2006)
    foreach(target vofcheckLinearSolver vofcheckCorrection vofcheckGeometry vofcheckForces vofcheckPlugin vofcheckFoam)
        add_test(NAME MixedPrecision.${target}Compiles COMMAND_EXPAND_LISTS COMMAND
                 ${CMAKE_CXX_COMPILER} -std=c++17 -fsyntax-only -w "-I$<JOIN:$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>,;-I>"
                 "-D$<JOIN:$<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>,;-D>" -UWM_DP -DWM_SPDP
                 ${PROJECT_BINARY_DIR}/solver/CMakeFiles/${target}.dir/Unity/unity_0_cxx.cxx)
    endforeach()
endif()

add_executable(benchmarks ${benchmarks})
target_link_libraries(benchmarks PRIVATE vofcheckCommands benchmark::benchmark_main)
add_dependencies(benchmarks vofcheck)

# These two are built in earnest elsewhere. Here the compiler and clang-tidy see them.
add_library(fuzzTarget OBJECT core/log/LogParserFuzzer.cpp)
target_link_libraries(fuzzTarget PRIVATE vofcheckSupport)
if(OPENFOAM_FOUND)
    add_library(exampleScheme OBJECT EXCLUDE_FROM_ALL examples/dampedScheme/Damped.cpp)
    target_link_libraries(exampleScheme PRIVATE vofcheckCorrection)
    add_library(exampleCurvature OBJECT EXCLUDE_FROM_ALL examples/smoothedCurvature/Smoothed.cpp)
    target_link_libraries(exampleCurvature PRIVATE vofcheckForces)
endif()

option(VOFCHECK_FUZZ "Build test/logFuzzer with libFuzzer and the sanitizers; needs clang" OFF)
if(VOFCHECK_FUZZ)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_options(vofcheckSupport PUBLIC ${sanitizers} -fsanitize=fuzzer-no-link)
    target_link_options(vofcheckSupport PUBLIC ${sanitizers})
    add_executable(logFuzzer $<TARGET_OBJECTS:fuzzTarget>)
    target_link_libraries(logFuzzer PRIVATE vofcheckSupport -fsanitize=fuzzer)
endif()
