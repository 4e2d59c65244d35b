# The Python package, laid out in python/ of the build folder so that PYTHONPATH can name it.

# Unless told otherwise, take the interpreter that the system's packages serve, not the first in PATH.
if(NOT Python_EXECUTABLE AND NOT Python_ROOT_DIR AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/arete)
file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
Python_add_library(arete_python MODULE WITH_SOABI ${sources})
arete_settings(arete_python)
set_target_properties(arete_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}
                                              CXX_VISIBILITY_PRESET hidden)
# The binding is templates that only pass calls on: optimising it harder would only lengthen the build.
target_compile_options(arete_python PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
target_link_libraries(arete_python PRIVATE arete_command pybind11::headers)
target_link_options(arete_python PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB modules CONFIGURE_DEPENDS arete/*.py arete/*.pyi arete/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(module IN LISTS modules)
  get_filename_component(name ${module} NAME)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()

# Where Debian's interpreter looks, and where the command does.
if(ARETE_INSTALL AND ARETE_COMMAND)
  set(destination lib/python3/dist-packages/arete)
  install(TARGETS arete_python LIBRARY DESTINATION ${destination} OPTIONAL)
  install(FILES ${modules} DESTINATION ${destination})
endif()

if(ARETE_TESTS)
  add_test(NAME python COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider
                               ${PROJECT_SOURCE_DIR}/tests/python)
  set_tests_properties(python PROPERTIES TIMEOUT 600
                       ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;ARETE_COMMAND=$<TARGET_FILE:arete>")
  # The sanitizer must come first in the interpreter, and needs the C++ library to follow exceptions. The
  # interpreter itself frees little at its exit.
  if(ARETE_SANITIZE MATCHES address)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libasan.so OUTPUT_VARIABLE runtime
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
    set_property(TEST python APPEND PROPERTY ENVIRONMENT "LD_PRELOAD=${runtime} libstdc++.so.6"
                                                         ASAN_OPTIONS=detect_leaks=0)
  endif()
endif()
