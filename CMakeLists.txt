# For FetchContent and add_subdirectory: builds the libraries with Cargo, inside CMake's build folder, and defines the
# same targets as find_package(rankle). To install rankle itself, use `make install`.
cmake_minimum_required(VERSION 3.16)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(rankle VERSION ${version} LANGUAGES NONE)

find_program(RANKLE_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
find_program(RANKLE_MAKE NAMES gmake make)
if(NOT RANKLE_CARGO OR NOT RANKLE_MAKE)
  message(FATAL_ERROR "Building rankle needs cargo (from a Rust toolchain) and GNU make")
endif()
set(RANKLE_TARGET_DIR "${PROJECT_BINARY_DIR}/target" CACHE PATH "Where Cargo builds rankle")

set(dist "${RANKLE_TARGET_DIR}/release/dist")
set(soname librankle.so.${PROJECT_VERSION_MAJOR})
# Make cannot name files whose paths hold spaces. A relative path leaves out the folders that the two trees share.
file(MAKE_DIRECTORY "${RANKLE_TARGET_DIR}")
get_filename_component(source_dir "${PROJECT_SOURCE_DIR}" REALPATH)
get_filename_component(target_dir "${RANKLE_TARGET_DIR}" REALPATH)
file(RELATIVE_PATH target_dir "${source_dir}" "${target_dir}")

add_custom_target(rankle_build ALL
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${RANKLE_MAKE}" -s libraries PROFILE=release
    "CARGO=${RANKLE_CARGO}" "CARGO_TARGET_DIR=${target_dir}" CARGO_FLAGS=--no-default-features
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  BYPRODUCTS "${dist}/${soname}" "${dist}/librankle.a"
  COMMENT "Building rankle"
  USES_TERMINAL VERBATIM)

include(packaging/cmake/rankle-targets.cmake)
set(headers "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/bindings/cpp/include")
_rankle_add_targets("${dist}" ${soname} "${headers}" GLOBAL)
add_dependencies(rankle::rankle rankle_build)
add_dependencies(rankle::static rankle_build)
