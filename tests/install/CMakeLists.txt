# A project that uses Ladder: fetched from LADDER_URL if that is given, else installed.
cmake_minimum_required(VERSION 3.14)
project(user LANGUAGES CXX)

if(LADDER_URL)
  include(FetchContent)
  FetchContent_Declare(ladder GIT_REPOSITORY "${LADDER_URL}" GIT_TAG HEAD)
  FetchContent_MakeAvailable(ladder)
else()
  find_package(ladder 0.1 REQUIRED)
endif()

add_executable(solve solve.cpp)
target_link_libraries(solve PRIVATE ladder::ladder)
