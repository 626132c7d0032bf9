# A folder may include only those before it; .ci/layers checks that.
vofcheck_library(vofcheckJudge cases solvers solvers/drivers plan judge benchmarks)
target_include_directories(vofcheckJudge PUBLIC .)
target_link_libraries(vofcheckJudge PUBLIC vofcheckMeshgen PRIVATE Boost::boost)

vofcheck_library(vofcheckTerms terms)
target_link_libraries(vofcheckTerms PUBLIC vofcheckJudge)

vofcheck_library(vofcheckCommands run studies studies/audit commands)
target_link_libraries(vofcheckCommands PUBLIC vofcheckTerms vofcheckReports)

add_executable(vofcheck vofcheck.cpp)
set_target_properties(vofcheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(vofcheck PRIVATE vofcheckCommands CLI11::CLI11)
