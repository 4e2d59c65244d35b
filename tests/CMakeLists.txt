# Each folder here is one GoogleTest program, <folder>_tests, and one test for ctest.
find_package(GTest REQUIRED)

# Test code is mostly macros, which are slow to optimise and gain little from it.
add_compile_options($<$<NOT:$<CONFIG:Debug>>:-O1>)
add_compile_definitions(ARETE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS support/*.cpp)
add_library(arete_test_support STATIC ${sources})
arete_settings(arete_test_support)
target_link_libraries(arete_test_support PUBLIC arete_api Threads::Threads)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(TRANSFORM sources REPLACE "^.*/([^/]+)/[^/]+$" "\\1" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders fuzz support)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  arete_program(${folder}_tests ${sources})
  set_target_properties(${folder}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${folder}_tests PRIVATE arete_test_support GTest::gmock GTest::gtest_main)
  add_test(NAME ${folder} COMMAND ${folder}_tests --gtest_brief=1)
  set_tests_properties(${folder} PROPERTIES TIMEOUT 1200)
endforeach()

add_dependencies(tools_tests arete)
target_compile_definitions(tools_tests PRIVATE ARETE_COMMAND="$<TARGET_FILE:arete>")

find_package(CLI11 REQUIRED)
arete_program(arete-soak agreement/soak/main.cpp)
target_link_libraries(arete-soak PRIVATE arete_test_support CLI11::CLI11)
target_compile_options(arete-soak PRIVATE -O0)
