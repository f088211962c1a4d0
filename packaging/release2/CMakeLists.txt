# Written against release 2, and never to be edited: it must build against every later one.
cmake_minimum_required(VERSION 3.25)
project(release2 LANGUAGES CXX)

find_package(talus 0.1 REQUIRED COMPONENTS io)
find_package(glfw3 REQUIRED)

add_executable(every_call every_call.cpp)
target_link_libraries(every_call PRIVATE talus::scene talus::render talus::io glfw)
target_compile_definitions(every_call PRIVATE GLFW_INCLUDE_NONE)
target_compile_options(every_call PRIVATE -Wall -Wextra -Werror)
