# The C and C++ suites against an installed rankle, with any compiler that CMake knows. `ctest` runs them.
cmake_minimum_required(VERSION 3.21)
project(suites C CXX)
enable_testing()
find_package(rankle REQUIRED)
find_package(Threads REQUIRED)

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 20)
if(MSVC)
  add_compile_options(/utf-8)
else()
  add_compile_options(-pedantic -Wall -Wextra -Wvla -Werror)
endif()

function(suite name library)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE ${library} Threads::Threads)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

get_filename_component(root ../../.. ABSOLUTE)
file(GLOB sources "${root}/ctests/*.c")
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # These rely on how Linux caps memory and unloads a library.
  list(FILTER sources EXCLUDE REGEX "/(capped_[a-z]*|unload)[.]c$")
endif()
foreach(source IN LISTS sources)
  get_filename_component(name "${source}" NAME_WE)
  suite(${name} rankle::rankle "${source}")
endforeach()

file(GLOB sources "${root}/bindings/cpp/tests/*.cpp")
suite(cpp rankle::rankle ${sources})
# As one unit, so that the standard headers are compiled once.
set_target_properties(cpp PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(cpp PRIVATE $<$<BOOL:${MSVC}>:/bigobj> $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)

if(WIN32)
  add_custom_command(TARGET cpp POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_FILE:rankle::rankle> $<TARGET_FILE_DIR:cpp>)
endif()
