# The layers, each of which uses only those before it.
vofcheck_library(vofcheckJudge plan drivers judge benchmarks)
target_include_directories(vofcheckJudge PUBLIC .)
target_link_libraries(vofcheckJudge PUBLIC vofcheckMeshgen)

vofcheck_library(vofcheckCommands run audit commands)
target_link_libraries(vofcheckCommands PUBLIC vofcheckJudge vofcheckReports)

add_executable(vofcheck vofcheck.cpp)
set_target_properties(vofcheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(vofcheck PRIVATE vofcheckCommands CLI11::CLI11)
