# What find_package(arete) reads. The archive is static, so its user links what it needs.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(TBB)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/arete-targets.cmake)
