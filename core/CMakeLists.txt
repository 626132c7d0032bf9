vofcheck_library(vofcheckSupport support log)
target_compile_features(vofcheckSupport PUBLIC cxx_std_20)
# Only reading logs and JSON takes time. The rest waits for solvers, and optimising it would triple its build time.
target_compile_options(vofcheckSupport PUBLIC -Wpedantic PRIVATE $<$<CONFIG:Release>:-O2> INTERFACE -O0)
# The linker keeps the first copy of each template, so the optimised ones go first.
target_link_options(vofcheckSupport INTERFACE LINKER:--whole-archive $<TARGET_FILE:vofcheckSupport> LINKER:--no-whole-archive)
target_include_directories(vofcheckSupport PUBLIC ${PROJECT_SOURCE_DIR} PRIVATE ${UTFCPP_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR})
target_link_libraries(vofcheckSupport PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
                      PRIVATE Boost::boost ZLIB::ZLIB ${XXHASH_LIBRARY})

vofcheck_library(vofcheckCore install run results)
target_link_libraries(vofcheckCore PUBLIC vofcheckSupport)

add_executable(vofcheckGuard vofcheckGuard.cpp)
target_compile_features(vofcheckGuard PRIVATE cxx_std_20)

add_library(vofcheckRedirect MODULE vofcheckRedirect.cpp)
target_compile_features(vofcheckRedirect PRIVATE cxx_std_20)
target_link_options(vofcheckRedirect PRIVATE LINKER:--as-needed)
