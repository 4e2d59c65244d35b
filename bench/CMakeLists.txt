# All micro-benchmarks, as one program.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(sources)
  find_package(benchmark REQUIRED)
  arete_program(arete-bench ${sources})
  arete_use_mimalloc(arete-bench)
  target_link_libraries(arete-bench PRIVATE arete_api benchmark::benchmark_main)
endif()
