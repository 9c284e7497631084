# Lays the package out in the build folder as pip would install it, so that
# PYTHONPATH=build/python serves the tests, and anyone without pip.
set(package ${CMAKE_CURRENT_BINARY_DIR}/quadinv)
file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/quadinv CONFIGURE_DEPENDS quadinv/*.py quadinv/py.typed)
foreach(name ${files})
  configure_file(quadinv/${name} ${package}/${name} COPYONLY)
endforeach()
file(CREATE_LINK ../../bin ${package}/bin SYMBOLIC)
configure_file(../verifier/VERSION ${package}/VERSION COPYONLY)
if(SKBUILD)
  install(FILES ../verifier/VERSION DESTINATION quadinv COMPONENT programs)
endif()
