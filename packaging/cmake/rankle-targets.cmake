# Defines rankle::rankle (shared) and rankle::static, alike for an installed copy and for one built from source.
function(_rankle_add_targets library_dir soname include_dirs)
  add_library(rankle::rankle SHARED IMPORTED ${ARGN})
  set_target_properties(rankle::rankle PROPERTIES
    IMPORTED_LOCATION "${library_dir}/${soname}"
    IMPORTED_SONAME "${soname}"
    INTERFACE_INCLUDE_DIRECTORIES "${include_dirs}")

  add_library(rankle::static STATIC IMPORTED ${ARGN})
  set_target_properties(rankle::static PROPERTIES
    IMPORTED_LOCATION "${library_dir}/librankle.a"
    INTERFACE_LINK_LIBRARIES "pthread;dl;m"
    INTERFACE_INCLUDE_DIRECTORIES "${include_dirs}")
endfunction()
