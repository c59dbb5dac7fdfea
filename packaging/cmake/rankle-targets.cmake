# Defines rankle::rankle (shared) and rankle::static, alike for an installed copy and for one built from source.
# `shared` is the file that programs load, from `library_dir`. On Windows, `static` also tells the two toolchains apart.
function(_rankle_add_targets library_dir shared static include_dirs)
  add_library(rankle::rankle SHARED IMPORTED ${ARGN})
  add_library(rankle::static STATIC IMPORTED ${ARGN})
  get_filename_component(location "${library_dir}/${shared}" ABSOLUTE)
  set_target_properties(rankle::rankle PROPERTIES IMPORTED_LOCATION "${location}")
  set_target_properties(rankle::static PROPERTIES IMPORTED_LOCATION "${library_dir}/${static}")
  set_target_properties(rankle::rankle rankle::static PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${include_dirs}")

  if(shared MATCHES "dll$")
    string(REPLACE rankle. rankle.dll. import_library "${static}")
    set_target_properties(rankle::rankle PROPERTIES IMPORTED_IMPLIB "${library_dir}/${import_library}")
    set_target_properties(rankle::static PROPERTIES
      INTERFACE_COMPILE_DEFINITIONS RANKLE_STATIC
      INTERFACE_LINK_LIBRARIES "kernel32;ntdll;userenv;ws2_32;dbghelp")
  elseif(shared MATCHES "dylib$")
    set_target_properties(rankle::rankle PROPERTIES IMPORTED_SONAME "@rpath/${shared}")
  else()
    set_target_properties(rankle::rankle PROPERTIES IMPORTED_SONAME "${shared}")
    set_target_properties(rankle::static PROPERTIES INTERFACE_LINK_LIBRARIES "pthread;dl;m")
  endif()
endfunction()
