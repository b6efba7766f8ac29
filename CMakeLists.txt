# For FetchContent and add_subdirectory. Ladder's own programs and tests build with Meson.
cmake_minimum_required(VERSION 3.14)
project(ladder LANGUAGES CXX)

add_library(ladder INTERFACE)
add_library(ladder::ladder ALIAS ladder)
target_include_directories(ladder INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/include")
target_compile_features(ladder INTERFACE cxx_std_20)
