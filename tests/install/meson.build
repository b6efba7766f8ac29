# A project that uses Ladder. It is no part of Ladder's own build.
project('user', 'cpp', default_options: 'cpp_std=c++20')
executable('solve', 'solve.cpp', dependencies: dependency('ladder'))
