#pragma once

/// Marks the library's entry point. cmake/Platform.cmake hides what the compiler would not.
#ifdef _WIN32
#define FLOCK_EXPORT __declspec(dllexport)
#else
#define FLOCK_EXPORT __attribute__((visibility("default")))
#endif
