# All micro-benchmarks, compiled once and linked twice: with mimalloc, and with the system's allocator.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
find_package(benchmark REQUIRED)
add_library(arete_benchmarks OBJECT ${sources})
arete_settings(arete_benchmarks)
target_compile_definitions(arete_benchmarks PRIVATE ARETE_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
target_link_libraries(arete_benchmarks PUBLIC arete_api benchmark::benchmark_main ${CMAKE_DL_LIBS})

foreach(program IN ITEMS arete-bench arete-bench-malloc)
  arete_program(${program})
  target_link_libraries(${program} PRIVATE arete_benchmarks)
endforeach()
arete_use_mimalloc(arete-bench)
