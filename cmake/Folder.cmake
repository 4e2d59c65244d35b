# Compiler settings shared by every target of the project.
function(arete_settings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${ARETE_WERROR}>:-Werror>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
endfunction()

# One library for one folder; the remaining arguments are what it may use.
function(arete_folder folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  add_library(arete_${folder} STATIC ${sources})
  arete_settings(arete_${folder})
  target_include_directories(arete_${folder} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                                    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/${folder}/public>)
  target_link_libraries(arete_${folder} PUBLIC ${ARGN})
endfunction()
