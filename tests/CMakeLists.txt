# Each folder here is one GoogleTest program, <folder>_tests, and one test for ctest.
find_package(GTest REQUIRED)

# Test code is mostly macros, which are slow to optimise and gain little from it.
add_compile_options($<$<NOT:$<CONFIG:Debug>>:-O1>)

set(helpers arete_api)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS support/*.cpp)
if(sources)
  add_library(arete_test_support STATIC ${sources})
  arete_settings(arete_test_support)
  target_link_libraries(arete_test_support PUBLIC arete_api Threads::Threads)
  set(helpers arete_test_support)
endif()

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(TRANSFORM sources REPLACE "^.*/([^/]+)/[^/]+$" "\\1" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders fuzz support)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  arete_program(${folder}_tests ${sources})
  set_target_properties(${folder}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${folder}_tests PRIVATE ${helpers} GTest::gmock GTest::gtest_main)
  target_compile_definitions(${folder}_tests PRIVATE ARETE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_test(NAME ${folder} COMMAND ${folder}_tests --gtest_brief=1)
  set_tests_properties(${folder} PROPERTIES TIMEOUT 1200)
endforeach()
