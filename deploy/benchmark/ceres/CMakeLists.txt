cmake_minimum_required(VERSION 3.16)
project(mixloc_ceres_peer CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_BUILD_TYPE Release)
# No -march=native: Eigen's alignment must match that of the packaged library.
find_package(Ceres 2.1 REQUIRED)
add_executable(peer peer.cc)
target_link_libraries(peer Ceres::ceres)
