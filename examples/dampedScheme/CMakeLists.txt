cmake_minimum_required(VERSION 3.22)
project(dampedScheme LANGUAGES CXX)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()

find_package(vofcheck REQUIRED)
add_library(dampedScheme MODULE Damped.cpp)
target_link_libraries(dampedScheme PRIVATE vofcheck::correction)
