# import_library(NAME HEADER [DEPENDENCY...]) makes the target lib::NAME for a library that ships no
# CMake package. It finds the header too, so any prefix in CMAKE_PREFIX_PATH serves.
function(import_library name header)
  string(TOUPPER ${name} upper)
  find_library(${upper}_LIBRARY ${name} REQUIRED)
  find_path(${upper}_INCLUDE_DIR ${header} REQUIRED)
  add_library(lib::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(lib::${name} PROPERTIES IMPORTED_LOCATION "${${upper}_LIBRARY}"
                        INTERFACE_INCLUDE_DIRECTORIES "${${upper}_INCLUDE_DIR}"
                        INTERFACE_LINK_LIBRARIES "${ARGN}")
endfunction()
