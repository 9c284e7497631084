find_package(Catch2 REQUIRED)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_link_libraries(unit_tests PRIVATE generator_import generator_export shortest Catch2::Catch2WithMain)
target_include_directories(unit_tests PRIVATE support)
target_compile_definitions(unit_tests PRIVATE QUADINV_ROOT="${PROJECT_SOURCE_DIR}")
# Each test case is a test of CTest. Those with the tag [slow] start first, and skip the sanitizers.
# Those with [long] are left to make test-long.
include(Catch)
catch_discover_tests(unit_tests TEST_SPEC "~[slow]~[long]" TEST_PREFIX unit. PROPERTIES LABELS core)
catch_discover_tests(unit_tests TEST_SPEC "[slow]" TEST_PREFIX unit.
                     PROPERTIES LABELS release-only COST 100)

if(TARGET trace AND NOT QUADINV_SANITIZE)
  add_dependencies(unit_tests trace)
endif()

# The first python3 on the path need not be the one that Debian's modules are installed for. Later
# turns win here, so the python3 with the most of the optional modules is taken.
set(python python3)
foreach(more "" "import nbclient, ipykernel")
  foreach(candidate /usr/bin/python3 python3)
    execute_process(COMMAND ${candidate} -c "from jsonschema import Draft202012Validator\n${more}"
                    RESULT_VARIABLE status ERROR_QUIET)
    if(status EQUAL 0)
      set(python ${candidate})
    endif()
  endforeach()
endforeach()

# Here too each case is a test, so that one which lacks a tool is skipped alone, by exit code 77.
file(GLOB scripts CONFIGURE_DEPENDS cli/*/test_*.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
foreach(script ${scripts})
  get_filename_component(group ${script} NAME_WE)
  string(REGEX REPLACE "^test_" "" group ${group})
  file(STRINGS ${script} lines REGEX "^ +(def test_|@slow$)")
  foreach(line ${lines})
    if(line MATCHES "@slow$")
      set(is_slow TRUE)
      continue()
    endif()
    string(REGEX REPLACE "^ +def test_([A-Za-z0-9_]+).*" "\\1" case ${line})
    set(name cli.${group}.${case})
    set(only "")
    if(case MATCHES "^long_")
      set(only CONFIGURATIONS long)  # for make test-long
    endif()
    add_test(NAME ${name} ${only} COMMAND ${python} -B ${script} -k "*.test_${case}")
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
                         ENVIRONMENT "QUADINV_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support")
    if(is_slow)
      set_tests_properties(${name} PROPERTIES LABELS release-only COST 50)
    elseif(script MATCHES "/cli/(verifier|power|project)/[^/]*$")
      set_tests_properties(${name} PROPERTIES LABELS core)  # for make test-core
    endif()
    set(is_slow FALSE)
  endforeach()
endforeach()
