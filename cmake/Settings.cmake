# How the project's targets are compiled and linked: warnings, sanitizers, allocator.

find_program(ARETE_CCACHE ccache)
if(ARETE_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths relative to the checkout, several checkouts share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${ARETE_CCACHE})
endif()

function(arete_settings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${ARETE_WERROR}>:-Werror>)
  # GCC 12 wrongly sees an overread where Boost's small_vector is copied. That shows in rete/, and must not
  # fail the build wherever else inlining brings it.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND (ARETE_WERROR OR target MATCHES "^arete_(rete|checked)$"))
    target_compile_options(${target} PRIVATE -Wno-stringop-overread)
  endif()
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # The files of a directory compile as one unit. That is several times faster than reading the same headers
  # for each, and inlines across files. So names in unnamed namespaces must differ within a directory.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${ARETE_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(directory ${source} ABSOLUTE)
    get_filename_component(directory ${directory} DIRECTORY)
    get_filename_component(group ${directory} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  if(ARETE_SANITIZE)
    target_compile_definitions(${target} PRIVATE ARETE_SANITIZED)
    target_compile_options(${target} PRIVATE -fsanitize=${ARETE_SANITIZE} -fno-sanitize-recover=all
                                             -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=${ARETE_SANITIZE})
  endif()
endfunction()

# A program at the top of the build folder.
function(arete_program target)
  add_executable(${target} ${ARGN})
  arete_settings(${target})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

# For programs only: a library must not choose its user's allocator. Sanitizers bring their own.
function(arete_use_mimalloc target)
  if(NOT ARETE_SANITIZE)
    find_package(mimalloc REQUIRED)
    target_link_libraries(${target} PRIVATE mimalloc)
    target_compile_definitions(${target} PRIVATE ARETE_MIMALLOC)
  endif()
endfunction()
