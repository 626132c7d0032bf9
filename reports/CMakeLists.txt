vofcheck_library(vofcheckReports .)
target_include_directories(vofcheckReports SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR})
target_link_libraries(vofcheckReports PUBLIC vofcheckCore PRIVATE Boost::filesystem Boost::iostreams)
