# What the wheel holds beside the Python sources: the library, its declarations, and the licences of its crates.
# pip runs this through scikit-build-core, which fetches CMake if the machine has none.
cmake_minimum_required(VERSION 3.16...3.31)
project(rankle LANGUAGES NONE)

if(SKBUILD_STATE STREQUAL "editable")
  message(FATAL_ERROR "rankle cannot be installed as editable, since its library lies in the package; leave out -e")
endif()
separate_arguments(cargo UNIX_COMMAND "$ENV{CARGO}")
if(NOT cargo)
  set(cargo cargo)
endif()
execute_process(COMMAND ${cargo} --version RESULT_VARIABLE is_missing OUTPUT_QUIET)
if(is_missing)
  message(FATAL_ERROR "Building rankle needs Rust's cargo; a wheel that was built elsewhere does not")
endif()
get_filename_component(root ../.. ABSOLUTE)
set(target "$ENV{CARGO_BUILD_TARGET}")

if(RANKLE_LIBRARY)
  # One that was built from this source, under the name that Cargo gives it.
  get_filename_component(library "${RANKLE_LIBRARY}" ABSOLUTE BASE_DIR "${root}")
else()
  set(folder target)
  if(DEFINED ENV{CARGO_TARGET_DIR})
    file(TO_CMAKE_PATH "$ENV{CARGO_TARGET_DIR}" folder)
  endif()
  get_filename_component(folder "${folder}/wheel" ABSOLUTE BASE_DIR "${root}")
  set(library "${folder}/${target}/release/${CMAKE_SHARED_LIBRARY_PREFIX}rankle${CMAKE_SHARED_LIBRARY_SUFFIX}")
  add_custom_target(library ALL
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS ${cargo} rustc --locked --release --lib --crate-type cdylib
      --no-default-features --features all-formats --target-dir "${folder}"
    WORKING_DIRECTORY "${root}" USES_TERMINAL VERBATIM)
endif()

add_custom_target(texts ALL
  COMMAND "${Python_EXECUTABLE}" "${root}/bindings/python/declare.py" __init__.py
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${Python_EXECUTABLE}" "${root}/packaging/notices.py" NOTICES ${target}
  VERBATIM)

get_filename_component(name "${library}" NAME)
get_filename_component(library "${library}" REALPATH)
install(FILES "${library}" DESTINATION rankle/_c RENAME "${name}")
install(FILES "${PROJECT_BINARY_DIR}/__init__.py" DESTINATION rankle/_c)
install(FILES "${PROJECT_BINARY_DIR}/NOTICES" DESTINATION "${SKBUILD_METADATA_DIR}/licenses")
