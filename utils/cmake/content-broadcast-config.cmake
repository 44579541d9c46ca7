# Defines the target ns3::content-broadcast.
include(CMakeFindDependencyMacro)
find_dependency(ns3)
include(${CMAKE_CURRENT_LIST_DIR}/content-broadcast-targets.cmake)
