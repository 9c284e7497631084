find_package(Catch2 REQUIRED)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_link_libraries(unit_tests PRIVATE generator verifier Catch2::Catch2WithMain)
target_compile_definitions(unit_tests PRIVATE QUADINV_ROOT="${PROJECT_SOURCE_DIR}")
# Both versions of Catch2 pass if a tag matches nothing, unless told otherwise.
set(strict --warn $<IF:$<VERSION_LESS:${Catch2_VERSION},3>,NoTests,UnmatchedTestSpec>)
foreach(tag arithmetic factor logarithm methods short searches optima flags field forgery sbox proofs-even
            proofs-odd)
  add_test(NAME unit.${tag} COMMAND unit_tests ${strict} "[${tag}]")
endforeach()
set_tests_properties(unit.proofs-even unit.proofs-odd unit.optima PROPERTIES LABELS release-only COST 100)

# The first python3 on the path need not be the one that Debian's jsonschema is installed for.
set(python python3)
foreach(candidate python3 /usr/bin/python3)
  execute_process(COMMAND ${candidate} -c "from jsonschema import Draft202012Validator"
                  RESULT_VARIABLE status ERROR_QUIET)
  if(status EQUAL 0)
    set(python ${candidate})
  endif()
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE test_ cli. name ${name})
  add_test(NAME ${name} COMMAND ${python} -B ${script})
  # Exit code 77: nothing failed, but something was skipped.
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
                       ENVIRONMENT "QUADINV_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
# Sanitizers need more address space than these allow, or would only make them slow.
set_tests_properties(cli.limits cli.install cli.committed PROPERTIES LABELS release-only COST 50)
# The slow ones start first, so that no core idles at the end.
set_tests_properties(cli.sbox_export cli.sbox cli.files unit.methods PROPERTIES COST 60)
