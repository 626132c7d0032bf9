find_package(CLI11 2.1 REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_library(XXHASH_LIBRARY xxhash REQUIRED)
find_path(UTFCPP_INCLUDE_DIR utf8cpp/utf8.h REQUIRED)

# The layers, each of which uses only those before it.
add_library(vofcheckSupport STATIC
    support/Encoding.cpp support/Files.cpp support/FoamTokens.cpp support/Hash.cpp support/Interrupt.cpp
    support/Json.cpp support/Process.cpp support/Text.cpp
    log/Advice.cpp log/Lines.cpp log/LogParser.cpp log/Loops.cpp install/FoamCase.cpp install/Installation.cpp)
target_compile_features(vofcheckSupport PUBLIC cxx_std_20)
# The harness only waits for solvers; -O3 would cost build time and gain nothing.
target_compile_options(vofcheckSupport PUBLIC -Wpedantic $<$<CONFIG:Release>:-O2>)
target_include_directories(vofcheckSupport PUBLIC . ${PROJECT_SOURCE_DIR} PRIVATE ${UTFCPP_INCLUDE_DIR})
target_link_libraries(vofcheckSupport PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
                      PRIVATE ZLIB::ZLIB ${XXHASH_LIBRARY})

add_library(vofcheckResults STATIC results/Results.cpp results/ResultsFile.cpp results/RunSpec.cpp)
target_link_libraries(vofcheckResults PUBLIC vofcheckSupport)

add_library(vofcheckPlan STATIC
    plan/CaseDefinition.cpp plan/Estimate.cpp plan/Expectation.cpp plan/Filter.cpp plan/Job.cpp plan/Settings.cpp
    plan/Solvers.cpp plan/Suite.cpp)
target_link_libraries(vofcheckPlan PUBLIC vofcheckResults vofcheckMeshgen)

add_library(vofcheckJudge STATIC
    judge/Comparison.cpp judge/Diff.cpp judge/Judge.cpp judge/Motion.cpp judge/References.cpp)
target_link_libraries(vofcheckJudge PUBLIC vofcheckPlan)

add_library(vofcheckRun STATIC
    run/Campaign.cpp run/CaseFiles.cpp run/LocalExecutor.cpp run/Measurement.cpp run/OutputFolder.cpp run/Progress.cpp
    run/RunKey.cpp run/Runner.cpp run/Slurm.cpp)
target_link_libraries(vofcheckRun PUBLIC vofcheckJudge)

add_library(vofcheckCommands STATIC
    audit/Audit.cpp audit/CaseSettings.cpp commands/Inventory.cpp commands/Launching.cpp commands/Reading.cpp)
target_link_libraries(vofcheckCommands PUBLIC vofcheckRun vofcheckReports)

add_executable(vofcheck vofcheck.cpp)
set_target_properties(vofcheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(vofcheck PRIVATE vofcheckCommands CLI11::CLI11)

add_executable(vofcheckGuard vofcheckGuard.cpp)
target_compile_features(vofcheckGuard PRIVATE cxx_std_20)
