if(CMAKE_SIZEOF_VOID_P LESS 8)
  message(FATAL_ERROR "The generator needs a 64-bit target. make verify builds the verifier alone.")
endif()
include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
import_library(mpfr mpfr.h lib::gmp)
import_library(flint flint/flint.h lib::mpfr)
import_library(ecm ecm.h lib::gmp)
import_library(fplll fplll.h lib::mpfr)
# The headers of fplll 5.4 use std::result_of, which libc++ drops in C++20 unless asked.
target_compile_definitions(lib::fplll INTERFACE _LIBCPP_ENABLE_CXX20_REMOVED_TYPE_TRAITS)

file(READ factor/table.txt FACTOR_TABLE)
configure_file(factor/table_text.cpp.in table_text.cpp @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS factor/table.txt)
set(table_text ${CMAKE_CURRENT_BINARY_DIR}/table_text.cpp)

file(GLOB embedded RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS
     ../proof/*.v ../proof/*.in ../page/*.html ../page/*.css ../page/*.js ../certificates/shortest.csv)
foreach(path ${embedded})
  file(READ ../${path} text)
  string(APPEND EMBEDDED "\n{\"${path}\", R\"embedded(${text})embedded\"},")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../${path})
endforeach()
configure_file(export/embedded.cpp.in embedded.cpp @ONLY)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
set_source_files_properties(${table_text} ${embedded} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp */*/*.cpp)
file(GLOB command_line CONFIGURE_DEPENDS cli/*.cpp)
list(REMOVE_ITEM sources ${command_line})

add_library(generator STATIC ${sources} ${table_text} ${embedded})
target_include_directories(generator PUBLIC .)
# Fused multiply-adds would make the lattice search depend on the processor.
target_compile_options(generator PRIVATE -ffp-contract=off)
target_link_libraries(generator PUBLIC lib::flint lib::ecm lib::fplll lib::gmpxx Threads::Threads
                                PRIVATE nlohmann_json::nlohmann_json OpenSSL::Crypto Iconv::Iconv)

add_executable(generate ${command_line})
target_compile_definitions(generate PRIVATE QUADINV_VERSION="${PROJECT_VERSION}")
target_link_libraries(generate PRIVATE generator CLI11::CLI11)

foreach(tool make_factor_table estimates)
  add_executable(${tool} EXCLUDE_FROM_ALL ../tools/${tool}.cpp)
  target_link_libraries(${tool} PRIVATE generator)
endforeach()

# check-masked is one file: a first line for the shell, and then its modules as a ZIP archive, which Python runs.
file(GLOB modules RELATIVE ${PROJECT_SOURCE_DIR}/tools CONFIGURE_DEPENDS ../tools/maskcheck/*.py)
set(packed ${CMAKE_CURRENT_BINARY_DIR}/check-masked)
foreach(module ${modules})
  configure_file(../tools/${module} ${packed}/${module} COPYONLY)
endforeach()
configure_file(../tools/check_masked.py ${packed}/__main__.py COPYONLY)
file(WRITE ${packed}/head "#!/usr/bin/env python3\n")
execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf modules.zip --format=zip __main__.py ${modules}
                WORKING_DIRECTORY ${packed})
execute_process(COMMAND ${CMAKE_COMMAND} -E cat head modules.zip OUTPUT_FILE check-masked WORKING_DIRECTORY ${packed})
file(COPY ${packed}/check-masked DESTINATION ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
     FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

install(TARGETS generate)
install(FILES generate.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
