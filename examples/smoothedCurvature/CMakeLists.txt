cmake_minimum_required(VERSION 3.22)
project(smoothedCurvature LANGUAGES CXX)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()

find_package(vofcheck REQUIRED)
add_library(smoothedCurvature MODULE Smoothed.cpp)
target_link_libraries(smoothedCurvature PRIVATE vofcheck::forces)
