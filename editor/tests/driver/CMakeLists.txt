add_library(talus_faulty_driver MODULE faulty_driver.cpp)
target_link_libraries(talus_faulty_driver PRIVATE talus_glad ${CMAKE_DL_LIBS})
talus_compile_options(talus_faulty_driver)
if(TALUS_SANITIZE)
    # Every child process preloads it too. That includes the symbolizer, which has no sanitizer runtime.
    target_compile_options(talus_faulty_driver PRIVATE -fno-sanitize=all)
    target_link_options(talus_faulty_driver PRIVATE -fno-sanitize=all)
endif()
