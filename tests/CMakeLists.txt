# Each folder here is one GoogleTest program, <folder>_tests, and one test for ctest.
find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)

# Test code is mostly macros, which are slow to optimise and gain little from it.
add_compile_options($<$<NOT:$<CONFIG:Debug>>:-O1>)
add_compile_definitions(ARETE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

arete_checked_library()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS support/*.cpp)
add_library(arete_test_support STATIC ${sources})
arete_settings(arete_test_support)
target_link_libraries(arete_test_support PUBLIC arete_checked Threads::Threads)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(TRANSFORM sources REPLACE "^.*/([^/]+)/[^/]+$" "\\1" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders consumer fuzz support)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  arete_program(${folder}_tests ${sources})
  set_target_properties(${folder}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${folder}_tests PRIVATE arete_test_support GTest::gmock GTest::gtest_main
                                                nlohmann_json::nlohmann_json)
  add_test(NAME ${folder} COMMAND ${folder}_tests --gtest_brief=1)
  set_tests_properties(${folder} PROPERTIES TIMEOUT 1200)
endforeach()

add_dependencies(tools_tests arete)
target_compile_definitions(tools_tests PRIVATE ARETE_COMMAND="$<TARGET_FILE:arete>")

# The campaign tool, with the interpreter that its script chooses. Its tests gain nothing from a sanitizer.
if(NOT ARETE_SANITIZE)
  add_test(NAME campaign COMMAND sh -c "exec \"\${PYTHON:-/usr/bin/python3}\" -B -m pytest -q -p no:cacheprovider"
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/campaign)
  set_tests_properties(campaign PROPERTIES ENVIRONMENT ARETE_COMMAND=$<TARGET_FILE:arete> TIMEOUT 600)
endif()

# Another project uses the library, in both ways.
function(arete_consumer_test way)
  add_test(NAME consumer_${way}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consumer/run ${way} ${PROJECT_BINARY_DIR} -G ${CMAKE_GENERATOR}
                   -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
                   $<$<BOOL:${ARETE_CCACHE}>:-DCMAKE_CXX_COMPILER_LAUNCHER=${ARETE_CCACHE}>
           COMMAND_EXPAND_LISTS)
  set_tests_properties(consumer_${way} PROPERTIES TIMEOUT 1200)
endfunction()
if(ARETE_INSTALL)
  arete_consumer_test(installed)
endif()
# This one compiles the library anew, so a sanitizer would have no part in it.
if(NOT ARETE_SANITIZE)
  arete_consumer_test(fetched)
  set_tests_properties(consumer_fetched PROPERTIES COST 1000)
endif()

arete_program(pigeonhole ${PROJECT_SOURCE_DIR}/examples/heuristics/pigeonhole.cpp)
target_link_libraries(pigeonhole PRIVATE arete_api)
add_dependencies(procedural_tests arete pigeonhole)
target_compile_definitions(procedural_tests PRIVATE ARETE_COMMAND="$<TARGET_FILE:arete>"
                                                    ARETE_PIGEONHOLE="$<TARGET_FILE:pigeonhole>")

find_package(CLI11 REQUIRED)
arete_program(arete-soak agreement/soak/main.cpp)
target_link_libraries(arete-soak PRIVATE arete_test_support CLI11::CLI11)
target_compile_options(arete-soak PRIVATE -O0)
