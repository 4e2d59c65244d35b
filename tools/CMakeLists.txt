# The arete command.
file(GLOB sources CONFIGURE_DEPENDS command/*.cpp)
find_package(CLI11 REQUIRED)
arete_program(arete ${sources})
arete_use_mimalloc(arete)
target_link_libraries(arete PRIVATE arete_api CLI11::CLI11 fmt::fmt Threads::Threads)
target_compile_definitions(arete PRIVATE ARETE_VERSION="${PROJECT_VERSION}")
include(command/page/Page.cmake)
arete_embed_profile_page(arete)
# Flags are read once: optimising CLI11 would only lengthen the build.
set_source_files_properties(command/flags.cpp PROPERTIES COMPILE_OPTIONS -O0)
if(ARETE_INSTALL)
  install(TARGETS arete)
endif()
