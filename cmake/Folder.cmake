# One library for one folder; the remaining arguments are what it may use.
function(arete_folder folder)
  set(target arete_${folder})
  set(root ${PROJECT_SOURCE_DIR}/${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/*.cpp)
  add_library(${target} STATIC ${sources})
  arete_settings(${target})
  # Fit for a shared object such as a Python module, without giving up inlining.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                              $<BUILD_INTERFACE:${root}/public>)
  target_link_libraries(${target} PUBLIC ${ARGN})
endfunction()
