# cmake -B build && cmake --build build && seq 1000 | build/decimate
cmake_minimum_required(VERSION 3.20)
project(decimate C)

find_program(TAPSMITH NAMES tapsmith tapsmith.js PATHS ${CMAKE_CURRENT_SOURCE_DIR}/../../bin REQUIRED)

# Makes NAME.h from NAME.yaml for a target. A spec that cannot be met stops the build, and leaves the old header.
function(add_filter target name)
  set(header ${CMAKE_CURRENT_BINARY_DIR}/filters/${name}.h)
  add_custom_command(
    OUTPUT ${header}
    COMMAND ${TAPSMITH} design ${CMAKE_CURRENT_SOURCE_DIR}/${name}.yaml -o ${header} --depfile ${header}.d --quiet
    DEPFILE ${header}.d
    VERBATIM)
  target_sources(${target} PRIVATE ${header})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/filters)
endfunction()

add_executable(decimate decimate.c)
add_filter(decimate anti_alias)
