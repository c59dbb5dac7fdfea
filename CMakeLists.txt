# For FetchContent and add_subdirectory: builds the libraries with Cargo, inside CMake's build folder, and defines the
# same targets as find_package(rankle). To install rankle itself, use `make install`, or on Windows `cmake --install`.
cmake_minimum_required(VERSION 3.16)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(rankle VERSION ${version} LANGUAGES NONE)

if(NOT CMAKE_SYSTEM_NAME MATCHES "^(Linux|Darwin|Windows)$")
  message(FATAL_ERROR "rankle builds for Linux, macOS and Windows, not for ${CMAKE_SYSTEM_NAME}")
endif()

# Cargo runs on this machine, so a cross toolchain's root is not the place to look. The one on the PATH comes first.
find_program(RANKLE_CARGO cargo PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT RANKLE_CARGO)
  message(FATAL_ERROR "Building rankle needs cargo, from a Rust toolchain")
endif()
set(RANKLE_TARGET_DIR "${PROJECT_BINARY_DIR}/target" CACHE PATH "Where Cargo builds rankle")
set(RANKLE_RUST_TARGET "" CACHE STRING "The Rust target to build rankle for; by default, that of the C or C++ compiler")
set(features --no-default-features --features all-formats)

# Each sets `build` to a command, `dist` to the folder where that leaves the libraries, and `shared`, `static` and
# `import` to their names.
if(WIN32)
  include(packaging/cmake/windows.cmake)
else()
  include(packaging/cmake/unix.cmake)
endif()

set(products ${shared} ${static} ${import})
list(TRANSFORM products PREPEND "${dist}/")
add_custom_target(rankle_build ALL
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS ${build}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  BYPRODUCTS ${products}
  COMMENT "Building rankle"
  USES_TERMINAL VERBATIM)

include(packaging/cmake/rankle-targets.cmake)
set(headers "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/bindings/cpp/include")
_rankle_add_targets("${dist}" ${shared} ${static} "${headers}" GLOBAL)
add_dependencies(rankle::rankle rankle_build)
add_dependencies(rankle::static rankle_build)
