find_package(Boost REQUIRED COMPONENTS filesystem iostreams)
find_path(GNUPLOT_IOSTREAM_INCLUDE_DIR gnuplot-iostream.h REQUIRED)

add_library(vofcheckReports STATIC
    AuditSection.cpp Claims.cpp ComparisonSection.cpp Document.cpp Figures.cpp Gnuplot.cpp Html.cpp Junit.cpp
    LogReport.cpp PaperTables.cpp Report.cpp RunSections.cpp Slices.cpp TableWriters.cpp Trends.cpp)
target_include_directories(vofcheckReports SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR})
target_link_libraries(vofcheckReports PUBLIC vofcheckResults PRIVATE Boost::filesystem Boost::iostreams)
