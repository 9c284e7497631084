cmake_minimum_required(VERSION 3.18)
file(STRINGS verifier/VERSION version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS verifier/VERSION)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of a release build")
project(quadinv VERSION ${version} LANGUAGES CXX)

option(QUADINV_GENERATOR "Build the generator as well as the verifier" ON)
option(QUADINV_TESTS "Build the tests" OFF)
option(QUADINV_FUZZ "Build the fuzzers (needs clang++)" OFF)
option(QUADINV_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(QUADINV_UNITY "Compile each folder as one unit" ON)
option(QUADINV_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)  # Installed programs find the libraries of any prefix.
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${QUADINV_WERROR}>:-Werror>)
# g++ 12 reports overlapping copies inside std::string that cannot happen (GCC bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(QUADINV_SANITIZE OR QUADINV_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      $<$<BOOL:${QUADINV_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_compile_definitions(QUADINV_SANITIZED)
  add_link_options(-fsanitize=address,undefined)
endif()

include(verifier/library.cmake)
add_subdirectory(verifier)
add_executable(bare EXCLUDE_FROM_ALL tests/bench/bare.cpp)  # for make bench
target_link_libraries(bare PRIVATE verifier)
if(QUADINV_GENERATOR)
  add_subdirectory(generator)
  add_subdirectory(checkers/masked)
  add_subdirectory(python)
endif()
add_subdirectory(tests/leakage EXCLUDE_FROM_ALL)  # for the tests and make bench
if(QUADINV_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(QUADINV_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
# Most of the time of a compiler or a linter goes into library headers. One unit for each folder
# reads them once. That hides a missing #include, so make lint also compiles each file alone.
if(QUADINV_UNITY)
  foreach(target verifier verify shortest generator_base generator_gf2 generator_power generator_sbox generator_masking generator_import
                 generator_export generate unit_tests)
    if(NOT TARGET ${target})
      continue()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    target_compile_options(${target} PRIVATE -Wno-shadow)  # One file would shadow the names of another.
    get_target_property(folder ${target} SOURCE_DIR)
    get_target_property(sources ${target} SOURCES)
    foreach(source ${sources})
      get_filename_component(source ${source} ABSOLUTE BASE_DIR ${folder})
      get_filename_component(parent ${source} DIRECTORY)
      get_filename_component(group ${parent} NAME)
      if(NOT target STREQUAL unit_tests AND NOT group MATCHES "^(expression|formula|logarithm|shorten|optimality)$")
        set(group ${target})  # Only those are large enough for a unit of their own.
      endif()
      file(STRINGS ${source} flint REGEX "^#include <flint/")  # Its macros upset other headers.
      if(NOT flint AND NOT parent STREQUAL ${PROJECT_BINARY_DIR}/generator)
        set_source_files_properties(${source} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
      endif()
    endforeach()
  endforeach()
endif()

include(GNUInstallDirs)
install(FILES schema/quadinv-1.schema.json schema/quadinv-2.schema.json schema/quadinv-3.schema.json
        DESTINATION ${CMAKE_INSTALL_DATADIR}/quadinv)
install(FILES README.md CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The quadinv developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Certified decompositions of inversion in GF(2^n)")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Writes power maps of binary fields as compositions of quadratic or cubic\npower maps, and verifies the certificates with an independent program.")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3, python3-pycparser, yosys, ghdl, iverilog")
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_STRIP_FILES ON)
include(CPack)
