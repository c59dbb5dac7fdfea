cmake_minimum_required(VERSION 3.16)
project(hand C CXX)
set(CMAKE_CXX_STANDARD 20)

if(URL)
  include(FetchContent)
  FetchContent_Declare(rankle GIT_REPOSITORY "${URL}" GIT_TAG "${TAG}")
  FetchContent_MakeAvailable(rankle)
else()
  find_package(rankle 1.0 REQUIRED)
endif()

add_executable(hand-c hand.c)
add_executable(hand-cpp hand.cpp)
add_executable(hand-static hand.c)
target_link_libraries(hand-c PRIVATE rankle::rankle)
target_link_libraries(hand-cpp PRIVATE rankle::rankle)
target_link_libraries(hand-static PRIVATE rankle::static)

if(WIN32)
  add_custom_command(TARGET hand-c POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_FILE:rankle::rankle> $<TARGET_FILE_DIR:hand-c>)
endif()
