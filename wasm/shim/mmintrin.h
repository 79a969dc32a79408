#pragma once
// Eigen's SSE2 kernels run on WebAssembly SIMD, but include this header, which Emscripten lacks,
// and then use x86 assembly unless they believe that the compiler is not GCC-like.
#undef EIGEN_COMP_GNUC
#define EIGEN_COMP_GNUC 0
