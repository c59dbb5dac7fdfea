# On Linux and macOS the Makefile builds the libraries, since it also hides Rust's symbols in the static one.
find_program(RANKLE_MAKE NAMES gmake make NO_CMAKE_FIND_ROOT_PATH)
if(NOT RANKLE_MAKE)
  message(FATAL_ERROR "Building rankle needs GNU make")
endif()

# Make cannot name files whose paths hold spaces. A relative path leaves out the folders that the two trees share.
file(MAKE_DIRECTORY "${RANKLE_TARGET_DIR}")
get_filename_component(source_dir "${PROJECT_SOURCE_DIR}" REALPATH)
get_filename_component(target_dir "${RANKLE_TARGET_DIR}" REALPATH)
file(RELATIVE_PATH target_dir "${source_dir}" "${target_dir}")

include("${CMAKE_CURRENT_LIST_DIR}/cross.cmake")
_rankle_cross_settings(rust_target settings)
if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
  list(APPEND settings "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
endif()
list(JOIN features " " flags)
set(make "${RANKLE_MAKE}" -s PROFILE=release "CARGO=${RANKLE_CARGO}" "CARGO_TARGET_DIR=${target_dir}"
  "CARGO_FLAGS=${flags}" ${settings})

execute_process(COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS ${make} check-platform
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" RESULT_VARIABLE failed ERROR_VARIABLE reason)
if(failed)
  message(FATAL_ERROR "${reason}")
endif()

set(build ${make} libraries)
get_filename_component(dist "${RANKLE_TARGET_DIR}/${rust_target}/release/dist" ABSOLUTE)
set(shared librankle.so.${PROJECT_VERSION_MAJOR})
if(APPLE)
  set(shared librankle.${PROJECT_VERSION_MAJOR}.dylib)
endif()
set(static librankle.a)
set(import "")
